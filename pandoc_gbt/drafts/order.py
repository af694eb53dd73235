"""The new order of a draft's entries, and the numbers that its marks then have."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import count, groupby

from pandoc_gbt.drafts.draft import Listed, TypedDraft
from pandoc_gbt.drafts.lists import TypedEntry


def in_order_of_citation(draft: TypedDraft) -> list[TypedEntry]:
    """Give the entries that have numbers. Those that are never cited come last."""
    every = dict.fromkeys([*draft.first_citations(), *draft.entries])
    return [entry for entry in every if entry.number]


class Renumbering:
    def __init__(self, draft: TypedDraft, order: Iterable[TypedEntry], keeps_gaps: bool) -> None:
        """Each entry stays in its list. `keeps_gaps` is for lists whose numbers are not typed."""
        rank = {entry: position for position, entry in enumerate(order)}
        self.numbers: dict[TypedEntry, int] = {}
        # The entry that comes to stand where each one stood.
        self.successors: dict[TypedEntry, TypedEntry] = {}
        for _, sharing in groupby(zip(draft.listed, draft.lists, strict=True), lambda p: id(p[0])):
            pairs = list(sharing)
            # A mark whose entry is missing must not come to mean another.
            missing = _missing(draft, pairs[0][0])
            free = (number for number in count(1) if number not in missing)
            for _, typed in pairs:
                old = [entry for entry in typed.entries if entry.number]
                for place, entry in zip(old, sorted(old, key=rank.__getitem__), strict=True):
                    self.successors[place] = entry
                    self.numbers[entry] = place.number if keeps_gaps else next(free)

    @cached_property
    def moved(self) -> dict[TypedEntry, int]:
        """The entries that get another number or place, with that number."""
        stay = {entry for place, entry in self.successors.items() if place is entry}
        return {e: n for e, n in self.numbers.items() if n != e.number or e not in stay}

    def of(self, values: Iterable[int], listed: Mapping[int, TypedEntry]) -> list[int]:
        return [self.numbers[listed[value]] if value in listed else value for value in values]


def _missing(draft: TypedDraft, listed: Listed) -> set[int]:
    own = (use for use in draft.citations if use.listed is listed)
    return {value for use in own for value in use.mark.values} - listed.keys()


def with_ranges(values: Iterable[int]) -> list[tuple[int, bool]]:
    """Give the numbers that a mark types out, each with whether it ends a range."""
    typed: list[tuple[int, bool]] = []
    for value in sorted(set(values)):
        goes_on = bool(typed) and typed[-1][0] == value - 1
        if goes_on and typed[-1][1]:
            typed.pop()
        typed.append((value, goes_on))
    return typed
