"""A thebibliography: entries that the writer has formatted and ordered, and we only number."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from pandoc_gbt.base.characters import joins_without_space
from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.punctuation import bracketed
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.library.record import Record, Stub
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.bst import bbl
from pandoc_gbt.styles.bst.markup import Markup
from pandoc_gbt.styles.entry import Entry
from pandoc_gbt.works.work import Work


class Handwritten(NamedTuple):
    # What comes before the first \bibitem, which in a pasted .bbl is definitions.
    preamble: str
    items: list[bbl.Bibitem]


def read_handwritten(body: str, taken: Collection[str], report: Report) -> Handwritten:
    """Read one. Each chapter's may use the same keys, so those that are `taken` get an ending."""
    preamble, items = bbl.parse(re.sub(r"(\S)\s*\n\s*(?=(\S))", _line_break, body))
    own: set[str] = set()
    for index, item in enumerate(items):
        if not item.key or item.key in own:
            report.add(Problem("duplicate-key.bibitem", key=item.key))
        if not item.key or item.key in own or item.key in taken:
            items[index] = item._replace(key=f"{item.key}--{len(taken) + index + 1}")
        own.add(item.key)
    return Handwritten(preamble, items)


def _line_break(found: re.Match[str]) -> str:
    return found[1] + ("" if joins_without_space(found[1], found[2]) else " ")


def add_handwritten(formatter: Formatter, lists: Sequence[Handwritten]) -> None:
    """Make the keys known, and have their entries printed as they were typed."""
    for item in (item for one in lists for item in one.items):
        record = Record(item.key, "misc", {"title": item.body.strip()})
        formatter.library.add([Stub(item.key, "", 0, record._replace)], override=True)
        formatter.report.withdraw(item.key, "missing-year")
    formatter.style = _AsTyped(formatter.style, lists)


class _AsTyped(Style):
    """Cites as the chosen style does, which also formats the works of a library."""

    takes_entry_lines = True

    def __init__(self, chosen: Style, lists: Sequence[Handwritten]) -> None:
        super().__init__(chosen.settings, chosen.report)
        self._chosen = chosen
        self.heading, self.language, self.terms = chosen.heading, chosen.language, chosen.terms
        self.number_separator, self.number_range = chosen.number_separator, chosen.number_range
        self.words_in_brackets = chosen.words_in_brackets
        self._items = {item.key: item for one in lists for item in one.items}
        self._numbers = {item.key: n for one in lists for n, item in enumerate(one.items, 1)}
        self._bodies: dict[str, Text] = {}
        named = all(item.names for item in self._items.values())
        self.system = "author-year" if named and chosen.system == "author-year" else "numeric"
        definitions = "".join(one.preamble for one in lists)
        self._markup = Markup(definitions, self.system == "author-year", "thebibliography")

    def make_list(self, works: Sequence[Work]) -> list[Entry]:
        by_key = {work.key: work for work in works}
        own = [by_key[key] for key in self._numbers if key in by_key]
        entries = [Entry(work, number) for number, work in enumerate(own, 1)]
        for entry in entries:
            self._read(entry)
        others = self._chosen.make_list([work for work in works if work.key not in self._numbers])
        for entry in others:
            entry.number += len(own)
            entry.label = str(entry.number) if entry.label.isdigit() else entry.label
            self._bodies[entry.work.key] = entry.body
        for entry in entries + others:
            entry.marker, entry.body = self.marker(entry), self._bodies[entry.work.key]
        return entries + others

    def _read(self, entry: Entry) -> None:
        key, item = entry.work.key, self._items[entry.work.key]
        label, names, year, self._bodies[key] = (
            self._markup.text(tex, entry.work, self._cite)
            for tex in (item.label, item.names, item.year, item.body)
        )
        entry.label = str(label or self._numbers[key])
        entry.names, entry.year = str(names), str(year)

    def _cite(self, name: str, citation: Citation) -> Text:
        """A citation of one entry in another."""
        labels = (str(self._numbers.get(item.key, f"{item.key}?")) for item in citation.items)
        return bracketed(Text(self.number_separator.join(labels)))

    def cite_names(self, work: Work, initials: bool = False, whole: bool = False) -> str:
        if work.key not in self._numbers:
            return self._chosen.cite_names(work, initials, whole)
        self.report.add(Problem("no-label", key=work.key))
        return ""

    def page_prefix(self, several: bool) -> str:
        return self._chosen.page_prefix(several)

    def full_text(self, entry: Entry, pages: str = "") -> Text:
        return self.lay_out(entry.work, entry, pages)

    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        return self._bodies[work.key]
