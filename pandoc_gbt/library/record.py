"""What every reader yields, whatever the format of its file."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from pandoc_gbt.base.problems import Problem

NAME_FIELDS = ("author", "editor", "translator", "bookauthor", "holder")
# Before a field's name, as in `original-title`: that field in the entry's second language.
ORIGINAL = "original-"
# Fields whose value is taken as it stands, not as TeX.
VERBATIM_FIELDS = frozenset(
    {"url", "doi", "cstr", "eprint", "file", "crossref", "xdata", "ids", "entryset"}
)
_SYNONYMS = [
    frozenset(names.split())
    for names in (
        "address location",
        "journal journaltitle",
        "school institution",
        "number issue",
        "date year",
        "archiveprefix eprinttype",
        "medium entrymediumid",
    )
]


class Source(NamedTuple):
    """A decoded library, its lines ending in LF. `name` is how the user wrote its path."""

    name: str
    text: str


class Record(NamedTuple):
    """One entry as a .bib would hold it: lower-case type and field names, values in TeX."""

    key: str
    type: str
    fields: dict[str, str]
    file: str = ""
    line: int = 0
    # Reported only if the record is used.
    problems: tuple[Problem, ...] = ()
    # The library's @preamble, whose commands the values may use.
    preamble: str = ""
    # (field, name) where the value was a bare name left to the style, as in `month = jan`.
    symbols: tuple[tuple[str, str], ...] = ()
    # A CSL item's own variables, named in lower case, with those of Zotero's Extra field.
    # A .bib entry has only the latter, and so no `id`.
    variables: Mapping[str, object] | None = None
    # Fields that were written with no value.
    blank: tuple[str, ...] = ()

    @property
    def is_kept_whole(self) -> bool:
        """Whether it is a typed entry that could not be taken apart. Its title is all of it."""
        return any(problem.code == "unparsed-entry" for problem in self.problems)

    def problem(self, id: str, **details: Any) -> Problem:
        return Problem(id, self.file, self.line, self.key, **details)


class Stub(NamedTuple):
    """A record's place in a library. Only those that are needed get loaded."""

    key: str
    file: str
    line: int
    load: Callable[[], Record]
    # Other keys that the record answers to (biblatex's `ids`).
    aliases: Callable[[], list[str]] = list


def synonyms(field: str) -> frozenset[str]:
    """The fields that say what `field` says, itself among them."""
    return next((names for names in _SYNONYMS if field in names), frozenset({field}))
