"""GB/T 7714, in its editions of 2025, 2015 and 2005, and the house styles that build on them."""

from __future__ import annotations

from collections.abc import Iterator

from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.punctuation import FULL, GB, HALF, join
from pandoc_gbt.base.richtext import EMPTY, Text
from pandoc_gbt.base.terms import Terms, script_language
from pandoc_gbt.library.names.parse import Person
from pandoc_gbt.settings.format_lines.fill import Filling
from pandoc_gbt.settings.format_lines.layout import Layout
from pandoc_gbt.settings.name_rules import NameForm
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import Repeat, Style
from pandoc_gbt.styles.entry import Entry
from pandoc_gbt.styles.gbt import editions
from pandoc_gbt.styles.gbt.elements import VOCABULARY
from pandoc_gbt.styles.gbt.elements.values import EntryValues
from pandoc_gbt.styles.gbt.kinds import line_name
from pandoc_gbt.styles.names import format_person
from pandoc_gbt.styles.own_lines import layers
from pandoc_gbt.works.work import Work


class GbtStyle(Style):
    heading = "参考文献"
    number_separator = ","
    number_range = "-"
    words_in_brackets = False
    takes_entry_lines = True

    def __init__(self, settings: Settings, report: Report) -> None:
        super().__init__(settings, report)
        self.language = "en" if settings.cite_lang == "english" else "zh"
        edition = settings.style.edition
        if edition == "2025":
            self.terms = Terms({"en": {"volume": "v.{}"}}, settings.terms)
        own = layers(settings, for_citations=False)
        self._layout = Layout(VOCABULARY, editions.LINES[edition], own, editions.OPTIONAL_LINES)
        self._marks = {
            code: {"GB": GB, "half": HALF}.get(settings.bib_punct, by_language)
            .changed(settings.marks.get(code, {}))
            ._replace(space_before_pages=settings.space_before_pages)
            for code, by_language in (("zh", FULL), ("en", HALF))
        }

    def lines(self) -> Iterator[tuple[str, str]]:
        yield from self._layout.written()
        yield from super().lines()

    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        text = self._filled(line_name(work), work, entry.letter, pages)
        if second := self._second_language(work, entry.letter, pages):
            return self._filled("bilingual", work, entry=text, translation=second)
        return text

    def repeat(self, entry: Entry, repeat: Repeat) -> Text | None:
        work = (entry.work.members or (entry.work,))[0]
        name = "ibid" if repeat.follows and self._layout.line("ibid", work.language) else "repeat"
        if not repeat.mark and self._layout.uses(name, work.language) & {"same-as", "note-mark"}:
            return None
        before, _, after = self.terms.get("same-as", self.language).partition("{}")
        same_as = Text(before, repeat.mark, after)
        if repeat.shared:
            self.name(entry)
            label = join(self.cite_marks.comma, (entry.names, entry.year))
            same_as += self.cite_marks.parenthesised(label)
        given = {"same-as": same_as, "note-mark": repeat.mark}
        return self._filled(name, work, entry.letter, repeat.pages, **given)

    def _second_language(self, work: Work, letter: str, pages: str) -> Text:
        if work.version:
            return self._filled(line_name(work.version), work.version, letter, pages)
        if not self.settings.translation:
            return EMPTY
        original = None if work.has("translation") else work.original()
        if original:
            return self._filled(line_name(original), original, letter, pages)
        return work.text("translation")

    def _filled(
        self, name: str, work: Work, letter: str = "", pages: str = "", **given: Text
    ) -> Text:
        marks = self._marks[script_language(work.language)]
        facts = EntryValues(work, self, marks, self._layout.uses(name, work.language))
        facts.letter, facts.cited_pages, facts.given = letter, pages, given
        filling = Filling(self._layout, facts).add(name)
        if pages and facts.printed.isdisjoint(("pages", "cited-pages")):
            filling.add("other-pages")
        return filling.text(with_end=self.settings.end_dot)

    def page_prefix(self, several: bool) -> str:
        return ""

    def initialled(self, person: Person) -> str:
        return format_person(person, NameForm(), self.settings)


STYLE = GbtStyle
