"""Full entries in notes, and a short form such as 同①42. for a work that an earlier note gave."""

from __future__ import annotations

from collections.abc import Sequence

from pandoc_gbt.base.numerals import circled
from pandoc_gbt.base.punctuation import final_period, run_together, spaced, without_period
from pandoc_gbt.base.richtext import EMPTY, NOTE_MARK, Run, Text
from pandoc_gbt.citing.cited import Cited
from pandoc_gbt.citing.model import Place
from pandoc_gbt.styles.base import Repeat, Style


class Notes:
    def __init__(self, style: Style) -> None:
        self._style = style
        # The note that gave each work in full, and how many works each note gave.
        self._first: dict[str, Place] = {}
        self._works_in: dict[str, int] = {}
        # The works that each note cites, by its number.
        self._cited_in: dict[int, set[str]] = {}

    def forget(self) -> None:
        """Forget the earlier notes, which cannot be named once the marks have restarted."""
        self._first.clear()
        self._cited_in.clear()

    def entries(self, items: Sequence[Cited], place: Place, may_repeat: bool) -> Text:
        texts = []
        for item in items:
            text = self._repeat(item, place) if may_repeat else None
            if text is None:
                text = self._style.full_text(item.entry, item.pages)
                self._remember(item, place)
            if place.in_note:
                self._cited_in.setdefault(place.note_number, set()).add(item.entry.work.key)
            if item.remark:
                rest = without_period(text) + item.remark
                text = final_period(rest, like=text) if self._style.settings.end_dot else rest
            texts.append(spaced(item.prefix, text))
        return run_together(texts, self._style.settings.cite_delim)

    def _remember(self, item: Cited, place: Place) -> None:
        first = self._first.get(item.entry.work.key)
        if place.in_note and (not first or (place.nameable and not first.nameable)):
            self._first[item.entry.work.key] = place
            self._works_in[place.note_id] = self._works_in.get(place.note_id, 0) + 1

    def _repeat(self, item: Cited, place: Place) -> Text | None:
        key = item.entry.work.key
        first = self._first.get(key)
        if not first or first.note_id == place.note_id:
            return None
        number = (circled if self._style.circles_notes else str)(first.note_number)
        mark = Text(Run(number, NOTE_MARK, target=first.note_id))
        follows = self._cited_in.get(place.note_number - 1) == {key}
        repeat = Repeat(
            mark if first.nameable else EMPTY,
            shared=self._works_in[first.note_id] > 1,
            follows=follows and place.note_number not in self._cited_in,
            pages=item.pages,
        )
        return self._style.repeat(item.entry, repeat)
