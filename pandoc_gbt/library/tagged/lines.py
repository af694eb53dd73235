"""Tell which lines of tagged text start a field, and which continue one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from pandoc_gbt.library.signatures import OPENINGS
from pandoc_gbt.library.tagged.dialect import NAME_ROLES, PROSE_ROLES, TYPES, Dialect
from pandoc_gbt.library.tagged.tables import DIALECTS

CLOSING_TAGS = ("ER", "EF")
# Tags of RIS for which there is no field. Any other without a role is a word or an acronym.
_UNUSED_RIS_TAGS = frozenset("AD AN AV CA CN DP L1 L2 L3 L4 LB M2 NV OP RI RN RP SE ST SV".split())
_ESSENTIAL_ROLES = ("title", "container", "year", "publisher", *NAME_ROLES)
_NUMERIC_ROLES = ("year", "date", "volume", "number", "pages", "lastpage", "urldate")
_ENDS_IN_MID_AIR = re.compile(r"(?:\b(?:a|an|and|between|by|for|from|in|of|on|the|to|with)|,)\Z")


class Field(NamedTuple):
    """A tag and its lines, blank ones included. Text before the first tag has the tag ""."""

    line: int
    tag: str
    lines: list[str]

    @property
    def value(self) -> str:
        return "\n".join(self.lines).strip()


def fields(text: str, format_name: str) -> Iterator[Field]:
    dialect = DIALECTS[format_name]
    pattern = re.compile(rf"([^\S\n]*)(?:{dialect.tag_pattern})")
    field, indent = Field(1, "", []), 0
    for number, line in _lines(text, format_name):
        match = pattern.match(line)
        if match:
            tag = match[match.lastindex or 2].strip(" ,").upper()
            found = Field(number, tag, [line[match.end() :].strip()])
            if not _is_wrapped(found, line, len(match[1]) - indent, field, dialect):
                yield field
                field, indent = found, len(match[1])
                continue
        field.lines.append(line.strip())
    yield field


def goes_on(text: str, position: int, format_name: str, limit: int) -> int:
    """Where the record that is open at `position` has its next tag, if that is before `limit`."""
    dialect = DIALECTS[format_name]
    match = re.compile(rf"(?m)^(?!\w+ *=)(?:{dialect.tag_pattern})").search(text, position, limit)
    is_new = not match or match[match.lastindex or 1].upper() == dialect.opening
    return match.start() if match and not is_new else 0


def _lines(text: str, format_name: str) -> Iterator[tuple[int, str]]:
    """Numbered. Files that were joined may have a record start in the middle of a line."""
    # Text copied from a web page has no-break spaces, even within the names of types.
    text = text.replace("\xa0", " ")
    starts = [match.start() for match in re.finditer(OPENINGS[format_name], text)]
    starts = [start for start in starts if text[max(start - 1, 0)] != "\n" and start]
    number = 1
    for start, end in zip([0, *starts], [*starts, len(text)], strict=True):
        lines = text[start:end].split("\n")
        if end < len(text) and not lines[-1].strip():
            lines[-1] = ""
        yield from enumerate(lines, number)
        number += len(lines) - 1


def _is_wrapped(found: Field, line: str, indented: int, last: Field, dialect: Dialect) -> bool:
    """Whether a line that looks like a tag, as `UK - a survey` does, continues the last field."""
    if not last.tag or not last.lines[-1]:
        return False
    value, role = found.lines[0], dialect.roles.get(found.tag)
    if dialect.indents:
        return indented > 0
    if dialect.roles.get(last.tag) not in PROSE_ROLES:
        return False
    if found.tag in (dialect.opening, *CLOSING_TAGS):
        return bool(value) and value.lower() not in TYPES and value[0].islower()
    if dialect.exact_pattern:
        if re.match(dialect.exact_pattern, line.lstrip()):
            return False
        is_used = role or any(found.tag in roles for roles in dialect.roles_by_type.values())
        if not is_used and found.tag not in _UNUSED_RIS_TAGS:
            return True
    if indented > 0:
        return True
    if role in _NUMERIC_ROLES:
        return not re.search(r"\d", value) and bool(re.search(r"[a-z]{3} [a-z]|^[a-z]{4}", value))
    in_mid_air = _ENDS_IN_MID_AIR.search(last.lines[-1][-10:])
    return (
        bool(in_mid_air)
        and role not in _ESSENTIAL_ROLES
        and bool(re.match("[a-z]+(?![a-z:])", value))
    )
