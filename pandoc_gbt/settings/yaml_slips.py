"""Mend YAML that was typed on a Chinese keyboard, before a parser rejects or misreads it.

Only the name of an entry and what follows it are touched. The lines keep their numbers.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from pandoc_gbt.base.characters import columns
from pandoc_gbt.base.problems import Problem
from pandoc_gbt.settings.given import without_curly_quotes

_ENTRY = re.compile(
    r"(?P<indent>[ \t\u3000]*)(?P<dash>- +)?(?P<name>\w[\w.-]*)"
    # The C of C:\styles and the http of an address are no names.
    r"(?P<colon> *：[ \u3000]*| *:(?:[ \t]+|$|(?![/\\])\u3000*))(?P<value>.*)"
)
# Fields of pandoc's that hold no quotation. A title may well be one.
_NEVER_QUOTATIONS = frozenset(
    "lang documentclass classoption fontsize papersize geometry mainfont CJKmainfont toc-title"
    " reference-section-title nocite".split()
)


class _Open(NamedTuple):
    """An entry that the next lines may belong to. If it has text, they go on with that."""

    indent: int
    name: str
    has_text: bool


def mended_yaml(text: str, file: str, is_style: bool = False) -> tuple[str, list[Problem]]:
    """Mend a manuscript's header or a house style, and tell of each slip."""
    lines = text.split("\n")
    slips: list[Problem] = []
    for number, entry, path in _entries(lines):
        is_setting = is_style or (*path, entry["name"])[0].lower().startswith("gbt")
        if _may_be_mended(entry, path, is_setting):
            lines[number], ids = _mended(entry, path, is_setting)
            slips += (Problem(id, file, number + 1, example=entry["name"]) for id in ids)
    return "\n".join(lines), slips


def _entries(lines: list[str]) -> Iterator[tuple[int, re.Match[str], list[str]]]:
    """Give the lines that look like entries and stand in no text, with the names above each."""
    above: list[_Open] = []
    open_quote = ""
    for number, line in enumerate(lines):
        if open_quote or line.lstrip()[:1] in ("", "#"):
            open_quote = "" if open_quote in line else open_quote
            continue
        indent = columns(line) - columns(line.lstrip())
        while above and above[-1].indent >= indent:
            above.pop()
        if above and above[-1].has_text:
            continue
        if entry := _ENTRY.fullmatch(line):
            yield number, entry, [outer.name for outer in above]
            open_quote = _open_quote(entry["value"].rstrip())
            has_text = entry["value"].strip()[:1] not in ("", "#")
            above.append(_Open(indent + len(entry["dash"] or ""), entry["name"], has_text))
        elif above and not line.lstrip().startswith("- "):
            above[-1] = above[-1]._replace(has_text=True)
        else:
            above.append(_Open(indent, "", True))


def _open_quote(value: str) -> str:
    """Give the straight quote that opens a value, if the value goes on in the next line."""
    is_open = value[:1] in ('"', "'") and value[0] not in value[1:]
    return value[0] if is_open and not _is_wrongly_closed(value) else ""


def _is_wrongly_closed(value: str) -> bool:
    return bool(re.fullmatch('"[^"]*”', value)) and value.count("”") > value.count("“")


def _may_be_mended(entry: re.Match[str], path: list[str], is_setting: bool) -> bool:
    """Whether it is surely an entry. Under `abstract:` or in a list, `目的：…` is text."""
    if is_setting:
        # The text of a format line may start on the line after its name.
        return not entry["dash"] and "layout" not in path[:-1]
    if path or entry["dash"]:
        return bool(re.fullmatch("[a-z][a-z-]+", entry["name"])) and "：" in entry["colon"]
    # Pandoc has no field of such a name, so the text would be lost.
    return entry["name"].isascii()


def _mended(entry: re.Match[str], path: list[str], is_setting: bool) -> tuple[str, list[str]]:
    indent, name, colon, value = entry.group("indent", "name", "colon", "value")
    slips = []
    if "\u3000" in indent:
        slips.append("keyboard.indent")
        indent = indent.replace("\u3000", "  ")
    if "：" in colon or (value and not colon.endswith((" ", "\t"))):
        slips.append("keyboard.colon" if "：" in colon else "keyboard.space")
        colon = ": "
    typed = value.rstrip()
    if _is_wrongly_closed(typed):
        slips.append("keyboard.wrong-quote")
        value = typed[:-1] + '"'
    elif (straight := _with_straight_quotes(typed, name, path, is_setting)) != typed:
        slips.append("keyboard.quotes")
        value = straight
    return f"{indent}{entry['dash'] or ''}{name}{colon}{value}", slips


def _with_straight_quotes(value: str, name: str, path: list[str], is_setting: bool) -> str:
    """Replace the curly quotes that were meant for YAML, and not for print."""
    if not (is_setting or name in _NEVER_QUOTATIONS):
        return value
    if "layout" in (name, *path):
        # A line for one part may print them, as `“{title}”` does. A whole entry is no quotation.
        is_entry = value.count("{") > 1 and value[:-1].endswith((".", "．", "。"))
        return _straightened(value) if is_entry or ": " in value else value
    if value[:1] in ("{", "[") and '"' not in value:
        return re.sub(r"(?<=[ \[])“[^“”]+”(?= *[,}\]])", lambda item: _straightened(item[0]), value)
    return _straightened(value)


def _straightened(value: str) -> str:
    inner = without_curly_quotes(value)
    return value if inner == value else "'" + inner.replace("'", "''") + "'"
