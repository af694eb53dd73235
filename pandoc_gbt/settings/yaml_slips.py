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
    for number, line in enumerate(lines):
        if line.lstrip()[:1] in ("", "#"):
            continue
        indent = columns(line) - columns(line.lstrip())
        while above and above[-1].indent >= indent:
            above.pop()
        if above and above[-1].has_text:
            continue
        if entry := _ENTRY.fullmatch(line):
            yield number, entry, [outer.name for outer in above]
            has_text = entry["value"].strip()[:1] not in ("", "#")
            above.append(_Open(indent + len(entry["dash"] or ""), entry["name"], has_text))
        elif above and not line.lstrip().startswith("- "):
            above[-1] = above[-1]._replace(has_text=True)
        else:
            above.append(_Open(indent, "", True))


def _may_be_mended(entry: re.Match[str], path: list[str], is_setting: bool) -> bool:
    """Whether it is surely an entry. Under `abstract:` or in a list, `目的：…` is text."""
    if is_setting:
        # The text of a format line may start on the line after its name.
        return not entry["dash"] and "layout" not in path[:-1]
    is_field = re.fullmatch("[a-z][a-z-]+", entry["name"]) and entry["colon"].strip() == "："
    return bool(is_field) or not (path or entry["dash"])


def _mended(entry: re.Match[str], path: list[str], is_setting: bool) -> tuple[str, list[str]]:
    indent, name, colon, value = entry.group("indent", "name", "colon", "value")
    slips = []
    if "\u3000" in indent:
        slips.append("keyboard.indent")
        indent = indent.replace("\u3000", "  ")
    if "：" in colon or (value and not colon.endswith((" ", "\t"))):
        slips.append("keyboard.colon" if "：" in colon else "keyboard.space")
        colon = ": "
    inner = without_curly_quotes(value.rstrip())
    if inner != value.rstrip() and _is_meant_as_yaml(name, inner, path, is_setting):
        slips.append("keyboard.quotes")
        value = "'" + inner.replace("'", "''") + "'"
    return f"{indent}{entry['dash'] or ''}{name}{colon}{value}", slips


def _is_meant_as_yaml(name: str, inner: str, path: list[str], is_setting: bool) -> bool:
    """Whether the curly quotes round a value stand for straight ones, and are not to be printed."""
    if is_setting and path[-1:] == ["layout"]:
        # A line for one part may print them, as `“{title}”` does. A whole entry is no quotation.
        return ": " in inner or (inner.count("{") > 1 and inner.endswith((".", "．", "。")))
    return is_setting or name in _NEVER_QUOTATIONS
