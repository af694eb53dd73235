"""A style at work: works become ordered, numbered references, and those become text."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.csl.citations import Citations
from pandoc_gbt.styles.csl.context import Cite, Context, Reference
from pandoc_gbt.styles.csl.disambiguation import disambiguate
from pandoc_gbt.styles.csl.layouts import Section
from pandoc_gbt.styles.csl.output import AUTHOR, finished
from pandoc_gbt.styles.csl.sorting import Sorter
from pandoc_gbt.styles.csl.stylesheet import Stylesheet
from pandoc_gbt.styles.csl.variables import Variables
from pandoc_gbt.works.work import Work


class Processor:
    def __init__(self, style: Stylesheet, settings: Settings, report: Report) -> None:
        self.style, self._settings, self._report = style, settings, report
        self._lost_a_page = False
        language = settings.cite_lang if settings.is_set("cite-lang") else ""
        if language in ("chinese", "english") and not style.layout_languages:
            style.default_locale = "zh-CN" if language == "chinese" else "en-US"
        own_words = language == "byentry" and not style.layout_languages
        self.citation = Section(style.citation, style, own_words)
        self.citations = Citations(
            self.citation, Sorter(self.citation, settings), self.warn_of_lost_page
        )
        intext = style.root.find("intext")
        self._intext = intext and Section(intext, style, own_words)
        # Without a <bibliography>, a work that must be printed whole is printed as first cited.
        self._list = Section(style.bibliography or style.citation, style, own_words)
        self._sorter = Sorter(self._list, settings)

    def references(self, works: Sequence[Work]) -> list[Reference]:
        """Put works that are in the order of their first citation into the order of the list."""
        cited = [self.reference(work, number) for number, work in enumerate(works, 1)]
        listed = self._sorter.sorted(cited, lambda reference: reference)
        if not self._sorter.counts_down:
            for number, reference in enumerate(listed, 1):
                reference.number = number
        disambiguate(listed, self.citation)
        return listed

    def reference(self, work: Work, number: int, pages: str = "") -> Reference:
        """Make a work's reference. Cited `pages`, if any, take the place of its own."""
        return Reference(Variables(work, self._settings, pages), number)

    def entries(self, references: Iterable[Reference]) -> Iterator[Text]:
        """Print the entries. Each may depend on the one before, whose author it need not repeat."""
        previous: tuple[str, ...] = ()
        for reference in references:
            context = Context(Cite(reference))
            context.previous_names = previous
            layout = self._list.layout(reference)
            runs = layout.render(context)
            previous = context.author_names
            while runs and runs[-1].text in ("\n", " "):
                runs = runs[:-1]
            yield finished(layout.prefix + runs + layout.suffix if runs else ())

    def author(self, cite: Cite) -> Text:
        """What a narrative citation puts in the sentence; nothing if the style has no rule."""
        if self._intext:
            return finished(self._intext.render(cite)[0])
        return finished(run for run in self.citation.render(cite)[0] if run.marks & AUTHOR)

    def warn_of_lost_page(self, key: str, place: str) -> None:
        if not self._lost_a_page:
            self._lost_a_page = True
            file = os.path.basename(self.style.file)
            self._report.add(Problem("csl-locator", file, pages=place, name=key))
