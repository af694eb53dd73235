"""Index a .bib file: find where each entry starts, without parsing any."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.library.bib.parse import BibFile, stranded_field
from pandoc_gbt.library.format_names import BIBTEX
from pandoc_gbt.library.record import Record, Source, Stub
from pandoc_gbt.library.signatures import OPENINGS

_HEAD = re.compile(r"@[ \t]*([A-Za-z][\w-]{0,40})\s{0,40}([{(｛])")
_HEADLESS = (
    r"\n(?:[A-Za-z]{3,20}\{|@(?:\{|[A-Za-z]{3,20}(?: [A-Za-z]{3,20}\{|[ \[])))"
    r"([^\s,={}()]{1,100}),\s{0,40}\w{1,40} {0,20}="
)
SKIPPED_ENTRY = "skipped-entry"
_KEY = re.compile(r"\s*([^,，{}\n=@]*)(=?)")
_IDS = re.compile(r"[iI][dD][sS]\s{0,40}=")
# An `@type{`, which may yet prove to be in a comment or in a value: its match, the braces open
# since the start of the file, whether it starts a line, and whether a % stands before it.
_Head = tuple[re.Match[str], int, bool, bool]


def index(source: Source, report: Report, macros: dict[str, str]) -> list[Stub]:
    """Find the entries. As in BibTeX, `macros` carries @string and @preamble to the next file."""
    text = source.text
    if "＠" in text:
        text = re.sub(r"＠(?=[A-Za-z]+ ?[{｛])", "@", text)
    file = BibFile(source._replace(text=text), macros)
    if report.thorough:
        report.extend(_headless_entries(text, source.name))
    heads = _top_level(text)
    ends = [*(head.start() for head in heads[1:]), len(text)]
    if "=" in (before := text[: heads[0].start() if heads else None]):
        report.extend(stranded_field(before, 0, source.name, 1))
    line, counted = 1, 0
    stubs: list[Stub] = []
    keyless: list[dict[str, str]] = []
    for head, end in zip(heads, ends, strict=False):
        line += text.count("\n", counted, head.start())
        counted = head.start()
        kind = head[1].lower()
        if kind in ("string", "preamble"):
            report.extend(file.define(kind, head.end(), end, line))
        elif kind != "comment":
            key, start = _key(text, head.end(), end)
            load = partial(file.entry, kind, key, range(start, end), line, head)
            if not key:
                keyless.append(load(as_typed=True).fields)
                load = partial(_keyless, load)
            stubs.append(
                Stub(key, source.name, line, load, partial(_aliases, load, text, start, end))
            )
    if keyless:
        from pandoc_gbt.library.naming import with_released_keys

        return with_released_keys(stubs, keyless)
    return stubs


def _aliases(load: Callable[[], Record], text: str, start: int, end: int) -> list[str]:
    """The entry is parsed only if it may have `ids`."""
    if not _IDS.search(text, start, end):
        return []
    return load().fields.get("ids", "").replace(",", " ").split()


def _headless_entries(text: str, file: str) -> Iterator[Problem]:
    """They are not read: deleting the @ is BibTeX's way to switch an entry off."""
    text, line, counted = "\n" + text, 0, 0
    for found in re.finditer(_HEADLESS, text):
        line += text.count("\n", counted, found.start() + 1)
        counted = found.start() + 1
        yield Problem(SKIPPED_ENTRY, file, line, found[1], harmless=True)


def _heads(text: str, matches: list[re.Match[str]]) -> list[_Head]:
    heads: list[_Head] = []
    depth = previous = 0
    for match in matches:
        start = match.start()
        depth += text.count("{", previous, start) - text.count("}", previous, start)
        if text[start - 1 : start] == "\n":
            previous = start
            heads.append((match, depth, True, False))
            continue
        newline = text.rfind("\n", previous, start)
        before = text[max(newline + 1, previous) : start].strip()
        new_line = newline >= 0 or not heads
        # A % in a value earlier on the line starts no comment.
        remark = before.startswith("%") or "%" in before[before.rfind("}") + 1 :]
        commented = remark or (not new_line and heads[-1][3] and heads[-1][1] == depth)
        previous = start
        # After a letter it may be a mail address or a formula, as in Ni@C(OH).
        after_letter = before[-1:].isalnum() and (before[-1].isascii() or match[2] == "(")
        if not after_letter or re.compile(OPENINGS[BIBTEX]).match(text, start):
            heads.append((match, depth, new_line and not before, commented))
    return heads


def _are_set_apart(text: str, heads: list[re.Match[str]]) -> bool:
    """As in an export, each plainly follows the end of an entry. Then no brace needs counting."""
    return all(
        (not head.start() or text.endswith(("}\n\n", "\n}\n"), 0, head.start()))
        and head[1].lower() != "comment"
        for head in heads
    )


def _top_level(text: str) -> list[re.Match[str]]:
    """The heads that start entries. One that starts a line does, even after an unclosed entry."""
    matches = list(_HEAD.finditer(text))
    if _are_set_apart(text, matches):
        return matches
    heads = _heads(text, matches)
    if not heads:
        return []
    tail = heads[-1][0].start()
    depths = [head[1] for head in heads]
    depths.append(depths[-1] + text.count("{", tail) - text.count("}", tail))
    lowest_ahead = list(accumulate(reversed(depths), min))[::-1]
    found: list[re.Match[str]] = []
    outer = 0
    for number, (match, depth, starts_line, commented) in enumerate(heads):
        if found and depth > outer:
            in_comment = found[-1][1].lower() == "comment" and lowest_ahead[number + 1] <= outer
            quoted_in_value = depth > outer + 1 and depths[number + 1] <= outer
            if not starts_line or quoted_in_value or in_comment:
                continue
        if not commented:
            found.append(match)
            outer = depth
    return found


def _key(text: str, start: int, end: int) -> tuple[str, int]:
    """The key, and where the fields begin."""
    match = _KEY.match(text, start, end)
    assert match is not None
    key = match[1].partition(" %")[0].strip()
    if not match[2]:
        return key, match.start(1) + len(key)
    # The last word is the first field's name: the comma or the whole key is missing.
    words = key.rsplit(maxsplit=1)
    key = words[0] if len(words) == 2 else ""
    return key, match.start(1) + len(key)


def _keyless(load: Callable[[], Record]) -> Record:
    record = load()
    problem = record.problem("no-key", harmless=True)
    return record._replace(problems=(problem, *record.problems))
