"""Guess what a name that nothing has was meant to be."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator

from pandoc_gbt.base.messages import Message

# Below this share of common characters, one name is no slip for another.
_LIKENESS = 0.6
_LONGEST_SLIP = 100
# The names on each side of a typed one, in alphabetical order, that are compared with it.
_NEIGHBOURS = 3
_TYPED_BY_MISTAKE = "abcdefghijklmnopqrstuvwxyz0123456789"


def did_you_mean(name: str | None) -> Message | None:
    """Give the remedy that offers a name, if there is one to offer."""
    return Message("remedy.did-you-mean", meant=name) if name else None


def nearest(word: str, known: Iterable[str]) -> str | None:
    """Give the one of a few known words that `word` is most likely a slip for."""
    from difflib import get_close_matches

    by_lower = {candidate.lower(): candidate for candidate in known}
    matches = get_close_matches(word.lower(), by_lower, n=1, cutoff=_LIKENESS)
    return by_lower[matches[0]] if matches else None


class Spellings:
    """Many known names, such as keys. The cost of a guess does not grow with their number."""

    def __init__(self, known: Iterable[str]) -> None:
        self._known: dict[str, str] = {}
        for name in known:
            self._known.setdefault(_bare(name), name)
        self._sorted = sorted(self._known)

    def nearest(self, typed: str, may_be: Callable[[str], bool] = bool) -> str | None:
        """Guess among the names that are one slip away or start alike, and that it `may_be`."""
        bare = _bare(typed)
        if bare in self._known or len(bare) > _LONGEST_SLIP:
            return self._known.get(bare)
        at = bisect(self._sorted, bare)
        neighbours = self._sorted[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]
        alike = sorted(self._known.keys() & {*_one_slip_away(bare), *neighbours})
        candidates = [name for name in map(self._known.__getitem__, alike) if may_be(name)]
        return nearest(typed, candidates) if candidates else None


def _bare(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def _one_slip_away(word: str) -> Iterator[str]:
    for at in range(len(word) + 1):
        start, rest = word[:at], word[at:]
        yield start + rest[1:]
        yield start + rest[1:2] + rest[:1] + rest[2:]
        for char in _TYPED_BY_MISTAKE:
            yield start + char + rest
            yield start + char + rest[1:]
