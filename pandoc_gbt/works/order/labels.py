"""Tell apart the works whose author-year citations would read alike."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeVar

from pandoc_gbt.base.numerals import letters


class Labelled(Protocol):
    names: str
    year: str
    letter: str


Entry = TypeVar("Entry", bound=Labelled)


def disambiguate(entries: Sequence[Entry], with_initials: Callable[[Entry], str]) -> None:
    """Tell works apart: by initials where the first authors differ, else by letters in order."""
    for clash in _clashes(entries):
        fuller = [with_initials(entry) for entry in clash]
        if len(set(fuller)) > 1:
            for entry, names in zip(clash, fuller, strict=True):
                entry.names = names
    for clash in _clashes(entries):
        for number, entry in enumerate(clash, 1):
            entry.letter = letters(number)


def _clashes(entries: Sequence[Entry]) -> Iterator[list[Entry]]:
    groups: dict[tuple[str, str], list[Entry]] = {}
    for entry in entries:
        groups.setdefault((entry.names, entry.year), []).append(entry)
    return (group for group in groups.values() if len(group) > 1)
