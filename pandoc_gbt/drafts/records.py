"""Make a library of a draft's entries."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pandoc_gbt.base.progress import counted
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.drafts.draft import about
from pandoc_gbt.drafts.lists import TypedEntry
from pandoc_gbt.library.fields import check_length, with_key
from pandoc_gbt.library.keys import make_key, unique_keys
from pandoc_gbt.library.library import Library
from pandoc_gbt.library.record import Record, Stub
from pandoc_gbt.library.typed_lists.head import without_names
from pandoc_gbt.library.typed_lists.record import to_record
from pandoc_gbt.tex.escapes import escape_tex
from pandoc_gbt.tex.to_text import from_tex

# Two records of one key, and so of one first author and year, are one work if these agree.
_TELLING_FIELDS = ("title", "volume", "number", "pages", "edition")
_AFTER_LEAD = r"[.．。,，:：(（\[［《》“”\"]"
_LONGEST_LEAD = 20
# Set off by punctuation, unlike one in a title or an address.
_YEAR = r"[,，.．。(（ ]((?:1[5-9]|20)\d\d)(?![\d/])"


def add_entries(formatter: Formatter, entries: Sequence[TypedEntry]) -> dict[TypedEntry, str]:
    """Give each entry's key, which is the one that `import` gives it. Copies share theirs.

    Where the library has the work under that key already, its record is the better one.
    """
    library = formatter.library
    records = {entry: _record(entry) for entry in counted(entries, "progress.reading-entry")}
    keys = {entry: make_key(record.fields) for entry, record in records.items()}
    new = [entry for entry in entries if not _has(library, keys[entry], records[entry])]
    made = unique_keys([records[entry].fields for entry in new], set(library.keys()))
    added: dict[str, Record] = {}
    for entry, proposed in zip(new, made, strict=True):
        key = proposed
        # A key is made of some fields only, and a mark must never lead to another work.
        while key in added and added[key].fields != records[entry].fields:
            key += "x"
        keys[entry] = key
        added.setdefault(key, with_key(records[entry], key))
    if formatter.style.system == "author-year":
        added = {key: _citable(own) if own.is_kept_whole else own for key, own in added.items()}
    library.add(Stub(key, own.file, own.line, own._replace) for key, own in added.items())
    return keys


def _record(entry: TypedEntry) -> Record:
    check_length(entry.text, *entry.place, "")
    record = to_record(entry.text, *entry.place)
    problems = (
        about(entry, "unparsed-entry.draft", reason=problem.what.arguments["reason"])
        if problem.code == "unparsed-entry"
        else problem
        for problem in record.problems
    )
    return record._replace(problems=tuple(problems))


def _citable(record: Record) -> Record:
    """Give an entry that prints as typed a name and a year, to be cited and sorted by."""
    text = str(from_tex(record.fields["title"]))
    names: dict[str, str] = {}
    without_names(text, names)
    lead = next(filter(str.strip, re.split(_AFTER_LEAD, text)), text).strip()
    name = names.get("author") or names.get("editor") or f"{{{escape_tex(lead[:_LONGEST_LEAD])}}}"
    year = {"year": found[1]} if (found := re.search(_YEAR, text)) else {}
    return record._replace(fields=record.fields | {"author": name} | year)


def _has(library: Library, key: str, typed: Record) -> bool:
    if library.resolve(key) != key:
        return False
    own = library.own_record(key).fields
    shared = (name for name in _TELLING_FIELDS if name in own and name in typed.fields)
    return all(_letters(own[name]) == _letters(typed.fields[name]) for name in shared)


def _letters(value: str) -> str:
    return re.sub(r"\W", "", value).lower().lstrip("0")
