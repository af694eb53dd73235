"""BibTeX's standard styles: plain, unsrt, alpha and abbrv."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import ClassVar

from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.bibtex import macros
from pandoc_gbt.styles.bibtex.classic import TYPES, as_classic, with_parents
from pandoc_gbt.styles.bibtex.elements import Elements
from pandoc_gbt.styles.bibtex.layout import BibtexLayout
from pandoc_gbt.styles.bibtex.order import Order
from pandoc_gbt.styles.entry import Entry
from pandoc_gbt.tex.citing import citation_of, is_citing, take_arguments
from pandoc_gbt.tex.cursor import Cursor, replaced
from pandoc_gbt.tex.escapes import escape_tex
from pandoc_gbt.tex.to_text import text_of_tokens
from pandoc_gbt.tex.tokens import Token, Tokens, field, source
from pandoc_gbt.works.work import Work

_ENGLISH = {"and": "and", "et-al": "et al.", "in": "In"}
# The types whose own pages are printed, and so give way to cited ones.
_PAGED = ("article", "conference", "inbook", "incollection", "inproceedings")


class BibtexStyle(Style):
    # These styles are in English whatever the language of a work.
    words: ClassVar = dict.fromkeys(("zh", "ja", "ko", "ru"), _ENGLISH)

    def __init__(self, settings: Settings, report: Report) -> None:
        super().__init__(settings, report)
        self._name = settings.style.name
        self._order = Order(self._name == "abbrv", settings.chinese_order)
        self._parents: dict[Entry, Entry] = {}
        # By entry: the entries of its list, by key.
        self._lists: dict[Entry, dict[str, Entry]] = {}

    def order(self, works: Sequence[Work]) -> list[Work]:
        listed = with_parents(works)
        return listed if self._name == "unsrt" else sorted(listed, key=self._sort_key)

    def label(self, entries: Sequence[Entry]) -> None:
        if self._name == "alpha":
            labels = self._order.labels([self._classic(entry.work) for entry in entries])
            for entry, label in zip(entries, labels, strict=True):
                entry.label = label
        by_key = {entry.work.key: entry for entry in entries}
        self._lists |= dict.fromkeys(entries, by_key)
        by_work = {entry.work: entry for entry in entries}
        for entry in entries:
            if entry.work.parent in by_work and entry.work.parent is not entry.work:
                self._parents[entry] = by_work[entry.work.parent]

    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        classic = self._classic(work)
        cite = partial(self._cited_in_field, work, self._lists.get(entry, {}))
        for name, value in classic.fields.items():
            if "\\" in value and "ite" in value:
                classic.fields[name] = source(replaced(field(value), cite))
        if pages[:1].isdigit() and classic.type in _PAGED:
            classic.fields["pages"], pages = pages, ""
        layout = BibtexLayout(
            Elements(classic, self.settings, self.terms), self._parents.get(entry)
        )
        return layout.text(cited_place(pages, self))

    def _cited_in_field(
        self, work: Work, listed: Mapping[str, Entry], token: Token, cursor: Cursor
    ) -> Tokens | None:
        """TeX for a citation such as that of `note = {See \\cite{b}}`."""
        if not is_citing(token.text):
            return None
        citation = citation_of(token.text, take_arguments(token.text, cursor), text_of_tokens)
        if not citation:
            return None
        for key in (item.key for item in citation.items if item.key not in listed):
            work.warn("unlisted-key", name=key)
        return field(f"{{{escape_tex(str(self.cited_in_entry(listed, token.text, citation)))}}}")

    def _sort_key(self, work: Work) -> tuple[str, str]:
        classic = self._classic(work)
        label = self._order.label_key(classic) if self._name == "alpha" else ""
        return label, self._order.key(classic)

    def _classic(self, work: Work) -> Work:
        classic = as_classic(
            work, macros.ABBREVIATED if self._name == "abbrv" else macros.FULL, TYPES
        )
        # In biblatex, known by its `date`, an @inbook has the book's title in `booktitle`.
        if work.type == "inbook" and work.has("booktitle") and work.has("date"):
            classic.type = "incollection"
        return classic


def cited_place(place: str, style: Style) -> str:
    """A cited place as it ends a full entry."""
    return style.cited_pages(place) if place[:1].isdigit() else place


STYLE = BibtexStyle
