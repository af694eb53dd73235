"""A list of inlines as one string, so that a pattern is found however pandoc had split the text.

Lone surrogates stand for what is no text, since no document can hold one.
"""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate

import panflute as pf

from pandoc_gbt.pandoc.elements import SPACES, Elements, inlines_of

OTHER = "\ud800"


class Flat:
    """A subclass makes marks of its own, or text, of the elements that it knows."""

    def __init__(self, inlines: Elements) -> None:
        self.texts: list[str] = []
        # What each of the texts stands for.
        self.pieces: list[object] = []
        self.add_all(inlines)
        self.string = "".join(self.texts)
        self._starts = [0, *accumulate(map(len, self.texts))][:-1]

    def add_all(self, inlines: Elements) -> None:
        for inline in inlines:
            self.add(inline)

    def add(self, inline: pf.Element) -> None:
        if isinstance(inline, pf.Str):
            self.put(inline.text, inline)
        else:
            self.put(" " if isinstance(inline, SPACES) else OTHER, inline)

    def put(self, text: str, piece: object) -> None:
        if text:
            self.texts.append(text)
            self.pieces.append(piece)

    def index(self, offset: int) -> int:
        """Tell which of the pieces holds an offset."""
        return bisect_right(self._starts, offset) - 1

    def piece(self, offset: int) -> object:
        return self.pieces[self.index(offset)]

    def between(self, start: int, end: int | None = None) -> Elements:
        """Give the very elements between two offsets. Of one that is cut, the text is given."""
        end = len(self.string) if end is None else end
        first, last = self.index(start), self.index(end - 1)
        found: Elements = []
        for index in range(first, last + 1) if start < end else ():
            offset, text = self._starts[index], self.texts[index]
            if start > offset or end < offset + len(text):
                part = text[max(start - offset, 0) : end - offset]
                found += self.part_of(self.pieces[index], part)
            elif (element := self.element_of(self.pieces[index])) is not None:
                found.append(element)
        return found

    def part_of(self, piece: object, text: str) -> Elements:
        """What stays in the document of a piece that is cut, given the text that is left of it."""
        return inlines_of(text)

    def element_of(self, piece: object) -> pf.Element | None:
        """What stays in the document of a piece that proves to be nothing special."""
        return piece if isinstance(piece, pf.Element) else None
