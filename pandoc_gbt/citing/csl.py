"""Citations by a CSL style, in each of the forms that a writer can ask for."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pandoc_gbt.base.citation import Citation, Item
from pandoc_gbt.base.punctuation import separator_after, spaced
from pandoc_gbt.base.richtext import EMPTY, ENTRY_LABEL, NOTE_MARK, SUPERSCRIPT, Run, Text
from pandoc_gbt.citing.locator import Locator, split_suffix
from pandoc_gbt.citing.model import Place
from pandoc_gbt.citing.wording import names_of
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.csl import CslEntry, CslStyle
from pandoc_gbt.styles.csl.case import capitalised
from pandoc_gbt.styles.csl.context import Cite
from pandoc_gbt.styles.csl.locators import read_locator
from pandoc_gbt.styles.csl.positions import Positions
from pandoc_gbt.styles.entry import Entry

_OPENING, _CLOSING = "[(（［〔【", "])）］〕】"


class CslCitations:
    def __init__(self, style: Style) -> None:
        assert isinstance(style, CslStyle)
        self._style, self._processor = style, style.processor
        self._citations = style.processor.citations
        layout = style.processor.style.citation.child("layout")
        self._raised = layout.get("vertical-align") == "sup"
        self._positions = Positions(self._processor.style)
        self._last_note = Place(0)

    def cite(self, items: Sequence[tuple[Item, Entry]], citation: Citation, place: Place) -> Text:
        text = EMPTY
        for group in self._groups(items):
            (first, entry), lead, remark = group[0], EMPTY, EMPTY
            cites = [self._cite(*each, citation) for each in group]
            if first.mode == "narrative" and self._style.system != "note":
                lead = spaced(cites[0].prefix, self._author(cites[0], entry, citation))
                cites[0] = cites[0]._replace(prefix=EMPTY, suppress_author=True)
            if self._raised:
                # Words are not raised with the numbers.
                lead, remark = lead or cites[0].prefix, cites[-1].suffix
                cites = [cite._replace(prefix=EMPTY, suffix=EMPTY) for cite in cites]
            printed = self._printed(cites, citation, place, keep_first=first.mode == "narrative")
            raised = printed and printed.runs[0].marks & SUPERSCRIPT
            printed = (lead + printed if raised else spaced(lead, printed)) + remark
            text += (separator_after(text, printed) if text and lead else "") + printed
        if not items[0][1].marker:
            # A field can only repeat a label that the list prints.
            return Text(*(Run(run[0], run[1] & ~ENTRY_LABEL, *run[2:]) for run in text.runs))
        return text

    def _groups(self, items: Sequence[tuple[Item, Entry]]) -> list[list[tuple[Item, Entry]]]:
        """Each gets its own brackets: words that stand outside them part two groups."""
        groups = [[items[0]]]
        for item, entry in items[1:]:
            before = groups[-1][-1][0]
            worded = self._raised and (item.prefix or split_suffix(before.suffix)[1])
            if worded or (item.mode == "narrative" and self._style.system != "note"):
                groups.append([])
            groups[-1].append((item, entry))
        return groups

    def _cite(self, item: Item, entry: Entry, citation: Citation) -> Cite:
        assert isinstance(entry, CslEntry)
        locator, remark = split_suffix(item.suffix)
        if citation.own_pages and not locator:
            locator = Locator(entry.work.pages, is_pages=True)
        prefix, unnamed = item.prefix.strip() or EMPTY, item.mode == "no-author"
        cite = Cite(entry.reference, "", "", prefix, remark or EMPTY, unnamed, citation.all_names)
        if not locator:
            return cite
        if locator.is_pages:
            return cite._replace(locator=locator.text, label="page")
        label, number = read_locator(locator.text, self._processor.style)
        return cite._replace(locator=number, label=label, typed=locator.text)

    def _author(self, cite: Cite, entry: Entry, citation: Citation) -> Text:
        if author := self._processor.author(cite._replace(suppress_author=False)):
            return Text(*capitalised(list(author.runs))) if citation.capital else author
        # A style that leads with a title or "Anon" keeps it inside the brackets.
        if self._style.system == "author-year":
            return EMPTY
        return names_of(entry, citation, self._style)

    def _printed(
        self, cites: list[Cite], citation: Citation, place: Place, keep_first: bool
    ) -> Text:
        cites = list(
            {(c.reference, c.locator, str(c.prefix), str(c.suffix)): c for c in cites}.values()
        )
        # The name in the sentence belongs to the first year in the brackets.
        fixed = int(keep_first and self._style.system == "author-year")
        cites[fixed:] = self._citations.sorted(cites[fixed:])
        if self._processor.style.uses & {"position", "first-reference-note-number"}:
            cites = self._placed(cites, place)
        text = self._citations.text(cites, enclosed=not citation.bare)
        if self._style.system == "note":
            return _run_on(text) if place.runs_on else text
        settings = self._style.settings
        inline = citation.inline or (settings.is_set("inline") and settings.inline)
        return _lowered(text) if inline else text

    def _placed(self, cites: list[Cite], place: Place) -> list[Cite]:
        if not place.in_note:
            return self._positions.placed(cites, 0, None)
        last, self._last_note = self._last_note, place
        if place.note_id != last.note_id and place.note_number <= last.note_number:
            # The marks have restarted, so an earlier note can no longer be named.
            self._positions = Positions(self._processor.style)
        mark = Run(str(place.note_number), NOTE_MARK, target=place.note_id)
        return self._positions.placed(cites, place.note_number, mark if place.nameable else None)


def _run_on(text: Text) -> Text:
    """The dot of a final abbreviation belongs to its word, and stays."""
    last = text.runs[-1].text if text else ""
    return Text(*text.runs[:-1]) if last in (".", "．", "。") else text


def _lowered(text: Text) -> Text:
    """On the baseline, but for a page after the brackets, as in [1]42."""
    whole, runs, offset = str(text), [], 0
    outside = rf"(?<=[{re.escape(_CLOSING)}])\w[^{re.escape(_OPENING)}]*(?<=\w)"
    pages = {at for page in re.finditer(outside, whole) for at in range(*page.span())}
    for run in text.runs:
        runs.append(run if offset in pages else run._replace(marks=run.marks & ~SUPERSCRIPT))
        offset += len(run.text)
    return Text(*runs)
