"""Tell apart the works whose author-year citations would read alike."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeVar


class Labelled(Protocol):
    names: str
    year: str
    letter: str


Entry = TypeVar("Entry", bound=Labelled)


def disambiguate(entries: Sequence[Entry], with_initials: Callable[[Entry], str]) -> None:
    """Initials where the first authors differ, else letters in the order of the list."""
    for clash in _clashes(entries):
        fuller = [with_initials(entry) for entry in clash]
        if len(set(fuller)) > 1:
            for entry, names in zip(clash, fuller, strict=True):
                entry.names = names
    for clash in _clashes(entries):
        for number, entry in enumerate(clash):
            entry.letter = letters(number)


def letters(number: int) -> str:
    """a to z, then aa, ab and so on."""
    higher, last = divmod(number, 26)
    return (letters(higher - 1) if higher else "") + chr(ord("a") + last)


def _clashes(entries: Sequence[Entry]) -> Iterator[list[Entry]]:
    groups: dict[tuple[str, str], list[Entry]] = {}
    for entry in entries:
        groups.setdefault((entry.names, entry.year), []).append(entry)
    return (group for group in groups.values() if len(group) > 1)
