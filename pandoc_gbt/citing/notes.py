"""Full entries in notes, and 同①42. for a work that an earlier note gave."""

from __future__ import annotations

from collections.abc import Sequence

from pandoc_gbt.citing.cited import Cited
from pandoc_gbt.citing.model import Place
from pandoc_gbt.styles.base import Style
from pandoc_gbt.text.punctuation import ended, join, spaced, without_period
from pandoc_gbt.text.richtext import NOTE_MARK, Run, Text


def circled(number: int) -> str:
    """Unicode has the numbers up to 50 in circles."""
    for first, last, code in ((1, 20, 0x2460), (21, 35, 0x3251), (36, 50, 0x32B1)):
        if first <= number <= last:
            return chr(code + number - first)
    return f"({number})"


class Notes:
    def __init__(self, style: Style) -> None:
        self._style = style
        self._first: dict[str, Place] = {}
        self._works_in: dict[str, int] = {}

    def forget(self) -> None:
        """Where the marks restart, an earlier one can no longer be named."""
        self._first.clear()

    def entries(self, items: Sequence[Cited], place: Place, may_repeat: bool) -> Text:
        texts = []
        for item in items:
            first = self._first.get(item.entry.work.key) if may_repeat else None
            if first and first.note_id != place.note_id:
                text = self._repeat(item, first)
            else:
                text = self._style.full_text(item.entry, item.pages)
                self._remember(item, place)
            if item.remark:
                text = self._ended(spaced(item.prefix, without_period(text)) + item.remark)
            else:
                text = spaced(item.prefix, text)
            texts.append(text)
        return join(" ", texts)

    def _remember(self, item: Cited, place: Place) -> None:
        if place.in_note and place.nameable and item.entry.work.key not in self._first:
            self._first[item.entry.work.key] = place
            self._works_in[place.note_id] = self._works_in.get(place.note_id, 0) + 1

    def _repeat(self, item: Cited, first: Place) -> Text:
        style = self._style
        language = style.language
        before, _, after = style.terms.get("same-as", language).partition("{}")
        text = Text(before, Run(circled(first.note_number), NOTE_MARK, target=first.note_id), after)
        if self._works_in[first.note_id] > 1:
            style.name(item.entry)
            label = join(style.cite_marks.comma, (item.entry.names, item.entry.year))
            text += style.cite_marks.parenthesised(label)
        return self._ended(join("" if language == "zh" else " ", (text, item.locator)))

    def _ended(self, text: Text) -> Text:
        return ended(text, ".") if self._style.settings.end_dot else text
