"""Any BibTeX style: the .bst formats and orders the list, and its \\bibitems become entries."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from functools import partial

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.progress import counted
from pandoc_gbt.base.punctuation import HALF, ended, join
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.bibtex import cited_place
from pandoc_gbt.styles.bibtex.classic import with_parents
from pandoc_gbt.styles.bst import bbl, machine, program
from pandoc_gbt.styles.bst.habits import habits_of
from pandoc_gbt.styles.bst.markup import Markup
from pandoc_gbt.styles.entry import Entry
from pandoc_gbt.works.work import Work

_LOST_NAMES = re.compile(r"[,.;:，．。；：]|(?:等|et\sal)[.,．，]")
_LETTERED_YEAR = re.compile(r"(.*\d|)([a-z]{1,2})")


class BstStyle(Style):
    def __init__(self, settings: Settings, report: Report) -> None:
        self._program = program.load(settings.style.name, settings.resource_path)
        self._file = os.path.basename(settings.style.name)
        habits = habits_of(self._program)
        # natbib's styles serve both systems, and `inline` concerns only numbers.
        if habits.family != "gbt" and settings.is_set("inline"):
            habits = habits._replace(system="numeric")
        # Citations take the look and the defaults of the built-in family that the list is like.
        settings.tags = settings.style._replace(**habits._asdict()).tags
        super().__init__(settings, report)
        self.system = habits.system
        self._family = habits.family
        if habits.family == "gbt":
            from pandoc_gbt.styles.gbt import GbtStyle

            self.heading, self.words_in_brackets = GbtStyle.heading, GbtStyle.words_in_brackets
            self.number_separator = GbtStyle.number_separator
            self.number_range = GbtStyle.number_range
        elif habits.family == "gost":
            self.heading = "Список литературы"

    def make_list(self, works: Sequence[Work]) -> list[Entry]:
        if not works:
            return []
        # The style sees the members of a set, which stands where the first of them lands.
        listed = with_parents(works)
        owners = {member.key: work for work in listed for member in work.members or (work,)}
        members = {member.key: member for work in listed for member in work.members or (work,)}
        preamble, items = self._run(members)
        markup = Markup(preamble, self.system == "author-year", self._file)
        entries: dict[Work, Entry] = {}
        for item in items.values():
            if (work := owners[item.key]) not in entries:
                entries[work] = Entry(work, len(entries) + 1)
                self._take_label(entries[work], item, markup)
        cite = partial(self.cited_in_entry, {key: entries[owners[key]] for key in items})
        for work, entry in counted(list(entries.items()), "progress.formatting"):
            own = [member for member in work.members or (work,) if member.key in items]
            entry.marker = self.marker(entry)
            texts = (w.as_typed or markup.text(items[w.key].body, w, cite) for w in own)
            entry.body = join("\n", texts)
        self._warn_of_junk(list(entries.values()))
        return list(entries.values())

    def _warn_of_junk(self, entries: Sequence[Entry]) -> None:
        """A style that its class sets up runs here with all its words and counts empty."""
        texts = [str(entry.body) for entry in entries if entry.work.has("author")]
        if texts and all(map(_LOST_NAMES.match, texts)):
            self.report.add(Problem("bst-needs-class", self._file, example=texts[0][:20]))

    def full_text(self, entry: Entry, pages: str = "") -> Text:
        return self.lay_out(entry.work, entry, pages)

    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        """Give the entry as the style wrote it, which cited pages can only follow."""
        if not pages:
            return entry.body
        body = entry.body.cut(0, len(str(entry.body).removesuffix(".")))
        return ended(join(HALF.comma, (body, cited_place(pages, self))), ".")

    def page_prefix(self, several: bool) -> str:
        return {"gbt": "", "gost": "с.\u00a0"}.get(self._family, super().page_prefix(several))

    def _run(self, works: Mapping[str, Work]) -> tuple[str, dict[str, bbl.Bibitem]]:
        output = machine.run(self._program, list(works.values()))
        for work, message in output.warnings:
            about = work or next(iter(works.values()))
            about.warn("bst-warning", style=self._file, said=message)
        for fault, line in output.faults.items():
            self.report.add(Problem("bst-fault", self._file, line, fault=fault))
        preamble, written = bbl.parse(output.bbl)
        items = {item.key: item for item in written if item.key in works}
        for key, work in works.items():
            if key not in items:
                work.warn("bst-omitted", style=self._file)
        return preamble, items

    def _take_label(self, entry: Entry, item: bbl.Bibitem, markup: Markup) -> None:
        def plain(tex: str) -> str:
            return str(markup.text(tex, entry.work)) if tex else ""

        entry.label = plain(item.label) or entry.label
        entry.names, entry.year = plain(item.names), plain(item.year)
        if lettered := _LETTERED_YEAR.fullmatch(entry.year):
            entry.year, entry.letter = lettered.groups()
        if self.system == "author-year":
            self.name(entry)


STYLE = BstStyle
