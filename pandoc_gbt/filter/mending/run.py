"""Mend a document before its citations and numbers are printed, and after.

The bare filter does none of this. Each mend's module is loaded only for a document that needs it.
"""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.base.markup import INLINE_TAG
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.mending import formulas, text
from pandoc_gbt.formats import page_writer
from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, holding
from pandoc_gbt.pandoc.facts import RunFacts
from pandoc_gbt.settings.options import Settings

# These keep whatever a manuscript has.
_SOURCE_FORMATS = ("markdown", "commonmark", "gfm", "markua", "json", "native", "xml", "ipynb")
# The fields of the metadata that are printed.
_PRINTED = ("title", "subtitle", "author", "date", "abstract", "thanks")
_SIGNS_OF_PAGES = r"\newpage \clear \pagebreak \tableof \listof [TOC] [toc]".split()


class Mending:
    def __init__(
        self, document: Document, output_format: str, report: Report, facts: RunFacts
    ) -> None:
        self._document, self._report, self._facts = document, report, facts
        self._writer = page_writer(output_format)()
        self._asks_of_pages = False
        self._is_needed = not output_format.startswith(_SOURCE_FORMATS)
        self._for_pdf = self._writer.raw_format in ("latex", "typst")
        fields = filter(None, map(document.metadata.fields.get, _PRINTED))
        # All that is printed. The div holds the document's own list of blocks.
        self._roots = [*fields, holding(pf.Div(), document.blocks)]
        # The raw elements that the output format does not print.
        self._dropped: Elements = []

    def before(self) -> None:
        document, facts, prints = self._document, self._facts, self._writer.prints
        for raw in self._raw("html") if INLINE_TAG in document.text else ():
            raw.text = raw.text.replace(INLINE_TAG, "", 1)
        if not self._is_needed or facts.is_latex:
            return
        if facts.reads_markdown and any(document.came_with(pf.Subscript, pf.Superscript)):
            text.restore_marks(self._roots)
        self._convert_html()
        if self._for_pdf:
            text.lift_anchors(document)
        for_latex = "tex" in prints or "html" in prints
        if formulas.mend_formulas(document, self._roots, for_latex, facts.preamble, self._report):
            document.take_stock()
        if "html" not in prints and any(document.came_with(pf.Image)):
            self._mend_pictures()
        self._asks_of_pages = _may_ask_of_pages(document)
        if self._asks_of_pages:
            from pandoc_gbt.filter.mending.breaks import break_pages

            # Before the numbering, which adds no break where there is one.
            break_pages(document.blocks, self._writer)
            document.take_stock()
        self._dropped = self._to_be_dropped()

    def after(self, settings: Settings, is_numbered: bool) -> None:
        document, writer = self._document, self._writer
        if not self._is_needed:
            return
        if self._asks_of_pages:
            self._lay_out()
        if self._dropped:
            from pandoc_gbt.filter.mending.losses import Losses

            plain = CitationWriter(document, settings, self._report)
            Losses(plain, self._report, is_numbered).settle(self._roots, self._dropped)
        formulas.print_tags(document, for_latex="tex" in writer.prints)
        text.mend_links(document, self._roots, self._for_pdf, self._report)
        writer.guard(document, self._roots)

    def _lay_out(self) -> None:
        """Do it after the numbering, which takes some divs for figures."""
        from pandoc_gbt.filter.mending import alignment, listings, looks

        document = self._document
        listings.add_lists(document, self._writer, self._facts.lists)
        if "html" in self._writer.prints:
            return
        for element in document.came_with(pf.Div, pf.Span):
            if "style" in element.attributes and looks.has_own_font(element.attributes):
                self._report.add(Problem("not-shown.look", example=element.attributes["style"]))
        alignment.align(document.blocks, self._writer)

    def _raw(self, *formats: str) -> Elements:
        every = self._document.came_with(pf.RawInline, pf.RawBlock)
        return [raw for raw in every if not formats or raw.format in formats]

    def _convert_html(self) -> None:
        document, meant = self._document, self._facts.html_for_browsers
        tags = [raw for raw in self._raw("html") if not _is_comment(raw.text)]
        if not (tags := [raw for raw in tags if "".join(raw.text.split()) not in meant]):
            return
        from pandoc_gbt.filter.mending.html.elements import Converter
        from pandoc_gbt.filter.mending.html.run import Html

        converter = Converter(self._report, document.has_figures, self._writer.measures_in_cells)
        html = Html(tags, converter)
        replace = html.replace_labelled if "html" in self._writer.prints else html.replace
        replace(self._roots)
        document.take_stock()

    def _mend_pictures(self) -> None:
        from pandoc_gbt.filter.mending import pictures

        pictures.size_pictures(self._document, self._facts.folders)
        is_ours = self._facts.converting and self._facts.reads_markdown
        if is_ours and pictures.centre_pictures(self._document.blocks):
            self._document.take_stock()

    def _to_be_dropped(self) -> Elements:
        """A writer who gives raw code for this format has meant the rest for other formats."""
        every, prints = self._raw(), self._writer.prints
        marked = {raw.format for raw in every} - {"tex", "html"}
        marked |= {"html"} if self._facts.html_for_browsers else set()
        is_by_format = not marked.isdisjoint(prints)
        return [
            raw
            for raw in every
            if raw.format not in prints
            and not _is_comment(raw.text)
            and (raw.format == "tex" or not is_by_format)
        ]


def _may_ask_of_pages(document: Document) -> bool:
    marked = document.came_with(pf.Div, pf.Span, pf.Header)
    if any(
        e.attributes.keys() & {"style", "align"} or "page" in "".join(e.classes) for e in marked
    ):
        return True
    return any(sign in document.text for sign in _SIGNS_OF_PAGES)


def _is_comment(html: str) -> bool:
    return html.startswith("<!--") and html.find("-->") == len(html.rstrip()) - len("-->")
