"""Write records as a .bib that this package, pybtex and BibTeX all read back alike."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from pybtex.database.input.bibtex import month_names

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Report
from pandoc_gbt.library.library import split_keys
from pandoc_gbt.library.record import Record

# Each of these ends a key for at least one of the readers.
_NOT_IN_KEY = re.compile(r"[\s,，{}=@\x00-\x1f\x7f]+")
_NOT_IN_ALIAS = re.compile(r"[\s,，{}\x00-\x1f\x7f]")
_NOT_IN_NAME = re.compile(r"^[^a-z]|[^a-z0-9_:.+/-]")
_LINK_FIELDS = ("crossref", "xdata", "entryset", "related")


def write_bib(records: Iterable[Record], keep_undefined: bool = False) -> str:
    """The text of a .bib. To report the names that must change, call `writable` first.

    With `keep_undefined`, a bare name that no @string defined stays bare, for a BibTeX style
    to define (`journal = cacm`). Pybtex refuses such a file.
    """
    ready = writable(records, Report())
    blocks = [f"@preamble{{{_braced(preamble)}}}\n" for preamble in _preambles(ready)]
    blocks += (_entry(record, keep_undefined) for record in _children_first(ready))
    return "\n".join(blocks)


def writable(records: Iterable[Record], report: Report) -> list[Record]:
    """The records with keys and field names that a .bib can hold. Each change is reported."""
    given = list(records)
    keys = _distinct_keys(given)
    # A link means the entry of that key in its own file, else the first one anywhere.
    targets: dict[tuple[str | None, str], str] = {}
    settled = []
    for record, key in zip(given, keys, strict=True):
        is_first = (None, record.key) not in targets
        targets.setdefault((None, record.key), key)
        targets.setdefault((record.file, record.key), key)
        settled.append(record if key == record.key else _renamed(record, key, is_first, report))
    return [_with_plain_names(_relinked(record, targets), report) for record in settled]


def _distinct_keys(records: list[Record]) -> list[str]:
    """Distinct even in lower case, which is how BibTeX compares them."""
    reserved = {record.key.lower() for record in records}
    used: set[str] = set()
    copies: Counter[str] = Counter()
    keys = []
    for record in records:
        key = stem = _NOT_IN_KEY.sub("-", record.key) or "untitled"
        while key.lower() in used or (key != record.key and key.lower() in reserved):
            copies[stem.lower()] += 1
            key = f"{stem}-{copies[stem.lower()] + 1}"
        used.add(key.lower())
        keys.append(key)
    return keys


def _renamed(record: Record, key: str, is_first: bool, report: Report) -> Record:
    fields, remedy = record.fields, None
    if not is_first:
        id = "duplicate-key.written"
    elif _NOT_IN_KEY.search(record.key) or not record.key:
        id = "unwritable-key"
    else:
        id = "duplicate-key.case"
    if is_first and record.key and not _NOT_IN_ALIAS.search(record.key):
        fields = fields | {"ids": ", ".join([*split_keys(fields.get("ids", "")), record.key])}
        remedy = Message("remedy.old-key-works", written=key)
    report.add(record.problem(id, remedy=remedy, written=key))
    return record._replace(key=key, fields=fields)


def _relinked(record: Record, targets: dict[tuple[str | None, str], str]) -> Record:
    fields = dict(record.fields)
    for name in fields.keys() & _LINK_FIELDS:
        old = [fields[name]] if name == "crossref" else split_keys(fields[name])
        new = [targets.get((record.file, key)) or targets.get((None, key), key) for key in old]
        if new != old:
            fields[name] = ", ".join(new)
    return record._replace(fields=fields)


def _with_plain_names(record: Record, report: Report) -> Record:
    """Our reader accepts a type or a field named in Chinese; pybtex does not."""
    plain = {name: _plain_name(name) for name in (record.type, *record.fields)}
    for name, written in plain.items():
        if written != name:
            report.add(record.problem("unwritable-name", name=name, written=written))
    fields = {plain[name]: value for name, value in record.fields.items()}
    return record._replace(type=plain[record.type], fields=fields)


def _plain_name(name: str) -> str:
    return _NOT_IN_NAME.sub(lambda char: f"u{ord(char[0]):04x}", name.lower())


def _preambles(records: list[Record]) -> list[str]:
    """A later library's preamble begins with the earlier ones, which need no repeating."""
    distinct = list(dict.fromkeys(record.preamble for record in records if record.preamble))
    return [
        preamble
        for preamble in distinct
        if not any(other != preamble and other.startswith(preamble) for other in distinct)
    ]


def _children_first(records: list[Record]) -> Iterator[Record]:
    """In the given order, except that a crossref parent waits for its last child."""
    unwritten_children = Counter(map(_parent, records))
    waiting: dict[str, Record] = {}
    for record in records:
        key = record.key.lower()
        waiting[key] = record
        while key in waiting and not unwritten_children[key]:
            ready = waiting.pop(key)
            yield ready
            key = _parent(ready)
            unwritten_children[key] -= 1
    yield from waiting.values()  # those in a cycle


def _parent(record: Record) -> str:
    return record.fields.get("crossref", "").lower()


def _entry(record: Record, keep_undefined: bool) -> str:
    lines = [f"@{record.type}{{{record.key},"]
    for name, value in record.fields.items():
        symbols = [symbol for field, symbol in record.symbols if field == name]
        lines.append(f"  {name} = {_value(value, symbols, keep_undefined)},")
    return "\n".join(lines) + "\n}\n"


def _value(value: str, symbols: list[str], keep_undefined: bool) -> str:
    """Braced, but for the names that were bare: `jan # {/} # feb`."""
    parts: list[str] = []
    for symbol in symbols:
        if keep_undefined and value.lower() == symbol and not parts:
            return value
        if symbol in month_names:
            before, month, after = value.partition(month_names[symbol])
            if month and before.count("{") == before.count("}"):
                parts += [_braced(before), symbol] if before else [symbol]
                value = after
    return " # ".join([*parts, _braced(value)] if value or not parts else parts)


def _braced(value: str) -> str:
    """On one line, since an `@` that starts a line would start an entry."""
    pieces = re.split(r"(\\?[{}])", re.sub(r"\s+", " ", value))
    opened: list[int] = []
    for position in range(1, len(pieces), 2):
        if pieces[position].endswith("{"):
            opened.append(position)
        elif opened:
            opened.pop()
        else:
            pieces[position] = r"\textbraceright{}"
    for position in opened:
        pieces[position] = r"\textbraceleft{}"
    return f"{{{''.join(pieces)}}}"
