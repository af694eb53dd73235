"""A thebibliography: entries that the writer has formatted and ordered, and we only number."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pandoc_gbt.filter.find.tex.syntax import Command, without_comments
from pandoc_gbt.formatter import Formatter
from pandoc_gbt.normalise.tex import from_tex
from pandoc_gbt.normalise.work import Work
from pandoc_gbt.read.record import Record, Stub
from pandoc_gbt.report.problems import Problem, Report
from pandoc_gbt.styles.base import Entry, Style
from pandoc_gbt.text.characters import is_wide
from pandoc_gbt.text.richtext import Text

# Key, label and text.
BibItem = tuple[str, str, str]
# natbib's label: Jones et al.(1990)Jones, Baker and Williams
_NAMES_AND_YEAR = r"(.+?)\s*\(([^()]*)\).*"
# What BibTeX's styles write into a .bbl, which writers paste.
_BBL = (
    (r"\\newblock\b|\\(?:allowbreak|protect)\b ?|\\penalty-?\d+ ?|\\natexlab\b", ""),
    (r"\\bib(?:info|field)\s*\{\w*\}", ""),
    (r"(?<!DOI:)(?<!DOI: )\\doi\b", "DOI:"),
    (r"\\doi\b", ""),
)


def read_items(body: str, report: Report) -> list[BibItem]:
    items: dict[str, BibItem] = {}
    for source in re.split(r"(?=\\bibitem(?![A-Za-z]))", without_comments(body))[1:]:
        command = Command(source)
        label, key = command.optional() or "", (command.argument() or "").strip()
        if not key or key in items:
            what = f"{command} has no key of its own, so it cannot be cited"
            report.add(Problem("duplicate-key", what, "give it one", key=key))
            key = f"{key}--item{len(items) + 1}"
        items[key] = (key, label, source[command.end :])
    return list(items.values())


def add_handwritten(formatter: Formatter, lists: Sequence[Sequence[BibItem]]) -> None:
    """Make the keys known, and have their entries printed as they were typed."""
    records = [Record(key, "misc", {"title": text}) for items in lists for key, _, text in items]
    stubs = (Stub(record.key, "", 0, record._replace) for record in records)
    formatter.library.add(stubs, override=True)
    formatter.style = _Handwritten(formatter.style, lists)


def _text(source: str) -> Text:
    for pattern, replacement in _BBL:
        source = re.sub(pattern, replacement, source)
    lines = [line.strip() for line in source.splitlines() if line.strip()]
    # A line break in Chinese text is no space.
    spaces = (
        "" if is_wide(line[-1]) and is_wide(following[:1]) else " "
        for line, following in zip(lines, [*lines[1:], ""], strict=False)
    )
    return from_tex(" ".join("".join(map(str.__add__, lines, spaces)).split()))


class _Handwritten(Style):
    """Cites as the chosen style does, which also formats the works of a library."""

    takes_entry_lines = True

    def __init__(self, chosen: Style, lists: Sequence[Sequence[BibItem]]) -> None:
        super().__init__(chosen.settings, chosen.report)
        self._chosen = chosen
        self.heading, self.language, self.terms = chosen.heading, chosen.language, chosen.terms
        self.number_separator, self.number_range = chosen.number_separator, chosen.number_range
        self.words_in_brackets = chosen.words_in_brackets
        self._labels = {key: str(_text(label)) for items in lists for key, label, _ in items}
        self._bodies = {key: _text(text) for items in lists for key, _, text in items}
        self._numbers = {key: n for items in lists for n, (key, _, _) in enumerate(items, 1)}
        named = all(re.fullmatch(_NAMES_AND_YEAR, label) for label in self._labels.values())
        self.system = "author-year" if named and chosen.system == "author-year" else "numeric"

    def make_list(self, works: Sequence[Work]) -> list[Entry]:
        by_key = {work.key: work for work in works}
        own = [by_key[key] for key in self._numbers if key in by_key]
        entries = [Entry(work, number) for number, work in enumerate(own, 1)]
        for entry in entries:
            self._label(entry)
        others = self._chosen.make_list([work for work in works if work.key not in self._numbers])
        for entry in others:
            entry.number += len(own)
            entry.label = str(entry.number) if entry.label.isdigit() else entry.label
            self._bodies[entry.work.key] = entry.body
        for entry in entries + others:
            entry.marker, entry.body = self.marker(entry), self._bodies[entry.work.key]
        return entries + others

    def _label(self, entry: Entry) -> None:
        key = entry.work.key
        named = re.fullmatch(_NAMES_AND_YEAR, self._labels[key])
        entry.label = (
            self._labels[key] if self._labels[key] and not named else str(self._numbers[key])
        )
        if named:
            entry.names, entry.year = named.groups()

    def cite_names(self, work: Work, initials: bool = False, whole: bool = False) -> str:
        if work.key not in self._numbers:
            return self._chosen.cite_names(work, initials, whole)
        what = r"its \bibitem gives no author or year to cite"
        remedy = r"write \bibitem[Name(2020)]{…}"
        self.report.add(Problem("no-label", what, remedy, key=work.key))
        return ""

    def page_prefix(self, several: bool) -> str:
        return self._chosen.page_prefix(several)

    def full_text(self, entry: Entry, pages: str = "") -> Text:
        return self.lay_out(entry.work, entry, pages)

    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        return self._bodies[work.key]
