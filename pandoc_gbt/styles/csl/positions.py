"""Whether a work is cited for the first time, again, or straight after itself (ibid.)."""

from __future__ import annotations

from collections.abc import Sequence

from pandoc_gbt.base.richtext import Run
from pandoc_gbt.styles.csl.context import Cite, Reference
from pandoc_gbt.styles.csl.stylesheet import Stylesheet


class Positions:
    def __init__(self, style: Stylesheet) -> None:
        self._names_notes = "first-reference-note-number" in style.uses
        self._near = int(style.citation.get("near-note-distance", "5"))
        # Of each work: the mark of the note that first cited it, and the last note that did.
        self._first: dict[Reference, Run | None] = {}
        self._last: dict[Reference, int] = {}
        # The last note that cited anything, with all its cites and those of its last citation.
        self._note = 0
        self._in_note: list[Cite] = []
        # The last citation in the notes (True) and in the text (False).
        self._previous: dict[bool, Sequence[Cite]] = {True: (), False: ()}

    def placed(self, cites: Sequence[Cite], note: int, mark: Run | None) -> list[Cite]:
        """Give cites their positions. `note` is the number of their note, or 0; `mark` names it."""
        before = self._antecedent(note)
        result = []
        for cite in cites:
            result.append(self._placed(cite, before, note, mark))
            before = cite
        self._previous[bool(note)] = cites
        if note:
            self._in_note = [*(self._in_note if note == self._note else ()), *cites]
            self._note = note
        return result

    def _antecedent(self, note: int) -> Cite | None:
        """What an "ibid." at the start of this citation could only mean."""
        cites = self._previous[bool(note)]
        if note and note != self._note:
            cites = self._in_note if note == self._note + 1 else ()
        return cites[-1] if len({cite.reference for cite in cites}) == 1 else None

    def _placed(self, cite: Cite, before: Cite | None, note: int, mark: Run | None) -> Cite:
        reference, last = cite.reference, self._last.get(cite.reference, 0)
        if note:
            self._last[reference] = note
        if reference not in self._first:
            self._first[reference] = mark
            return cite
        position = {"subsequent"}
        if last and 0 <= note - last <= self._near:
            position.add("near-note")
        if before and before.reference is reference:
            if (before.locator, before.label) == (cite.locator, cite.label):
                position.add("ibid")
            elif cite.locator:
                position |= {"ibid", "ibid-with-locator"}
        if note and self._names_notes and not self._first[reference] and "ibid" not in position:
            # There is no note to send the reader to, so the work is given in full again.
            self._first[reference] = mark
            return cite
        return cite._replace(position=frozenset(position), first_note=self._first[reference])
