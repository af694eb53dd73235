"""GB/T 7714, in its editions of 2025, 2015 and 2005."""

from __future__ import annotations

from pandoc_gbt.normalise.names import Person
from pandoc_gbt.normalise.work import Work
from pandoc_gbt.report.problems import Report
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import Entry, Style
from pandoc_gbt.styles.gbt.layout import Layout
from pandoc_gbt.styles.gbt.names import format_person
from pandoc_gbt.text.richtext import Text
from pandoc_gbt.text.terms import Terms


class GbtStyle(Style):
    heading = "参考文献"
    number_separator = ","
    number_range = "-"
    words_in_brackets = False

    def __init__(self, settings: Settings, report: Report) -> None:
        super().__init__(settings, report)
        self.language = "en" if settings.cite_lang == "english" else "zh"
        if settings.style.edition == "2025":
            self.terms = Terms({"en": {"volume": "v.{}"}}, settings.terms)

    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        return Layout(work, self.settings, self.terms, entry.letter, pages).text()

    def page_prefix(self, several: bool) -> str:
        return ""

    def initialled(self, person: Person) -> str:
        return format_person(person, self.settings, capitals=False)


STYLE = GbtStyle
