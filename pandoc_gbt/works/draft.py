"""A record while it is being corrected, with an account of what was changed."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from pandoc_gbt.base.messages import Message
from pandoc_gbt.works.usage import Usage

if TYPE_CHECKING:
    from pandoc_gbt.tex.definitions import Macro

# In a `Change`, the name that stands for the entry type.
TYPE = "type"


class Treatment(NamedTuple):
    """What a run does to its records, and what it knows beside each."""

    # Whether slips that would print wrongly are corrected. BibTeX's and GOST styles leave them.
    mend: bool = False
    tidy: bool = False
    keep_case: tuple[str, ...] = ()
    usage: Usage = Usage()
    # Whether the style prints a work's version in another language under the work itself.
    nests_versions: bool = False
    # Those of a LaTeX manuscript, which the values may use.
    macros: Mapping[str, Macro] = {}


class Change(NamedTuple):
    """`typed` is empty for a field that was added, and `value` for one that was removed."""

    field: str
    typed: str
    value: str
    # Why `tidy` made it. What `mend` corrects is never listed, and needs none.
    reason: Message | None


class Draft:
    def __init__(self, entry_type: str, fields: dict[str, str]) -> None:
        self.type, self.fields = entry_type, fields
        self.changes: list[Change] = []

    def get(self, field: str) -> str:
        return self.fields.get(field, "")

    def put(self, field: str, value: str, reason: Message | None = None) -> None:
        if value == self.get(field):
            return
        self.changes.append(Change(field, self.get(field), value, reason))
        if value:
            self.fields[field] = value
        else:
            del self.fields[field]

    def retype(self, entry_type: str, reason: Message) -> None:
        self.changes.append(Change(TYPE, self.type, entry_type, reason))
        self.type = entry_type


def unwrapped(value: str) -> str:
    """Take away braces that enclose all of a value."""
    while value[:1] == "{" and value[-1:] == "}" and value[1:2] != "\\":
        depth = 0
        for char in value[:-1]:
            depth += (char == "{") - (char == "}")
            if not depth:
                return value
        value = value[1:-1]
    return value
