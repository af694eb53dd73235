"""Number a document whose citations are printed, so that the keys that are left are labels."""

from __future__ import annotations

import re
from itertools import pairwise

import panflute as pf

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.numbering.counter import numbered_twice
from pandoc_gbt.filter.numbering.divisions import divisions_of, is_book
from pandoc_gbt.filter.numbering.floats import typed_in
from pandoc_gbt.filter.numbering.formulas import too_wide
from pandoc_gbt.filter.numbering.labels import named_kind, tex_label, tex_labels
from pandoc_gbt.filter.numbering.other_tools import obey
from pandoc_gbt.filter.numbering.references import References
from pandoc_gbt.filter.numbering.survey import Place, Survey
from pandoc_gbt.formats import number_writer
from pandoc_gbt.formats.common.numbered import TITLE
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.formats.common.pages import LISTS
from pandoc_gbt.pandoc import crossrefs
from pandoc_gbt.pandoc.crossrefs import has_prefix, label_kind
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import GAPS, headings
from pandoc_gbt.pandoc.facts import RunFacts
from pandoc_gbt.pandoc.walk import walk
from pandoc_gbt.settings.options import Settings

_MENTION = rf"[@＠]\{{?(?i:{'|'.join(sorted(crossrefs.KINDS))}|tab)[:-]|\\(?:label|[A-Za-z]*ref)\b"


class Numbering:
    def __init__(
        self, document: Document, output_format: str, settings: Settings, facts: RunFacts
    ) -> None:
        self._document, self._settings, self._facts = document, settings, facts
        self._divisions = divisions_of(document, output_format, settings, facts)
        self.writer = number_writer(output_format)(document, settings, self._divisions)

    def number(self, report: Report) -> None:
        """Print the numbers and references. A PDF's engine keeps its own if none is asked of us."""
        document, writer = self._document, self.writer
        if title := numbered_twice(headings(document.blocks), self._divisions):
            report.add(Problem("typed-number.heading", example=title))
        is_left = writer.numbers_captions and not self._settings.is_set("numbering")
        is_ours = not is_left or _has_own_numbers(document)
        if writer.line and writer.warns_of_loss:
            report.extend(too_wide(document, writer.line, is_ours))
        has_tags = "\\tag" in document.text and not writer.prints_tex
        if not (is_ours or has_tags or _has_references(document)):
            return
        unnumbered = self.survey(writer, report, prints_numbers=is_ours).floats.unnumbered
        if unnumbered and writer.numbers_captions and writer.warns_of_loss:
            report.add(Problem("unlabelled-caption", example=unnumbered[0]))

    def only_refer(self, report: Report) -> None:
        """Print the references alone, as links that any format has."""
        plain = NumberWriter(self._document, self._settings, self._divisions)
        self.survey(plain, report, prints_numbers=False)

    def survey(self, writer: NumberWriter, report: Report, prints_numbers: bool) -> Survey:
        document = self._document
        survey = Survey(document, writer, report, prints_numbers)
        survey.visit(list(document.metadata.text_fields().values()), Place())
        survey.visit(document.blocks, Place(outermost=True))
        references = References(survey.register, writer, report)
        for host, place in survey.hosts:
            references.find(host, place)
        survey.register.report_unknown()
        kinds = self._finish_headings(survey, writer, report)
        references.print()
        document.blocks[:0] = writer.prologue(kinds)
        survey.register.unprefixed(document)
        return survey

    def _finish_headings(self, survey: Survey, writer: NumberWriter, report: Report) -> set[str]:
        """Print the numbers that pandoc would get wrong. Returns the kinds that are mentioned."""
        targets = survey.register.targets
        mentioned = {
            t.serial: key for key, t in targets.items() if key in survey.register.mentioned
        }
        named = [heading for heading in survey.headings if heading.target.serial in mentioned]
        in_use = named or any(target.ordinal for target in targets.values())
        ours = self._divisions.numbered and in_use and not writer.counts_headings(bool(named))
        for heading in survey.headings:
            if heading.irregular or (ours and heading.mark):
                writer.heading(heading)
        for heading in named:
            writer.reachable(heading)
            if heading.is_hidden and not self._settings.is_set("numbering"):
                key = mentioned[heading.target.serial]
                report.add(Problem("unnumbered-heading", key=key))
        return {heading.target.kind for heading in named} - {TITLE}

    def add_pages(self) -> None:
        """Add what LaTeX does by itself: a book's page breaks, and lists of figures and tables."""
        document, metadata = self._document, self._document.metadata
        if is_book(metadata, self._facts):
            self.writer.break_pages(document.blocks)
        for listing in reversed(LISTS):
            if listing.kind != "heading" and metadata.value(listing.switch):
                document.blocks[:0] = self.writer.float_list(listing, listing.title(document))


def _has_own_numbers(document: Document) -> bool:
    """Whether a figure, a table or a formula has a label, or a caption has a typed number."""
    for element in document.came_with(pf.Figure, pf.Table, pf.Image, pf.Div, pf.Span):
        is_wrapper = isinstance(element, (pf.Div, pf.Span))
        if named_kind(element.identifier) or (has_prefix(element.identifier) and not is_wrapper):
            return True
        caption = (
            [element]
            if isinstance(element, pf.Image)
            else [getattr(element, "caption", pf.Plain())]
        )
        if typed_in(caption) or any(map(tex_label, walk(caption))):
            return True
    for paragraph in document.came_with(pf.Para, pf.Plain) if "\\label" in document.text else ():
        inlines = [inline for inline in paragraph.content.list if not isinstance(inline, GAPS)]
        if any(isinstance(a, (pf.Image, pf.Math)) and tex_label(b) for a, b in pairwise(inlines)):
            return True
    # Any other \label that stands alone names a section.
    tex = document.came_with(pf.Math, pf.RawInline, pf.RawBlock)
    return "{#" in document.text or any(tex_labels(e.text) and not tex_label(e) for e in tex)


def _has_references(document: Document) -> bool:
    """Whether anything has a label, or asks for one."""
    return (
        any(has_prefix(name) or label_kind(name) for name in document.identifiers)
        or any("reference-type" in link.attributes for link in document.came_with(pf.Link))
        or any("appendix" in header.classes for header in document.came_with(pf.Header))
        or re.search(_MENTION, document.text) is not None
    )


def label_problems(document: Document, settings: Settings) -> list[Problem]:
    """Find the faults in the labels of a document that `check` has scanned. It gets numbered."""
    if settings.is_set("numbering") and settings.numbering == "none":
        return []
    report = Report()
    obey(document, settings, RunFacts(number_sections=True), report)
    # LaTeX is the format that loses nothing.
    numbering = Numbering(document, "latex", settings, RunFacts())
    survey = numbering.survey(numbering.writer, report, prints_numbers=True)
    found = [problem for problem in report.problems if problem.code != "foreign-label"]
    return found + survey.register.unmentioned()
