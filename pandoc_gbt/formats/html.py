"""HTML. Styles stand on the elements, so that they hold in any template and in fragments."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.base.numerals import circled
from pandoc_gbt.base.richtext import Run, Text
from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.formats.common.cited import Anchor, Links, Listed, NoteMarks, ReferenceList
from pandoc_gbt.formats.common.numbered import Heading, Panel, Target
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.formats.common.pages import PageWriter
from pandoc_gbt.formats.structured import StructuredCitations
from pandoc_gbt.pandoc.elements import Elements, holding, inlines_of

_LABEL_BOX = "display:inline-block;float:none;box-sizing:border-box;text-indent:0"
_NOTE_MARKS = """<style>
@counter-style gbt-mark {
  system: fixed; suffix: " ";
  symbols: %s;
}
body { counter-reset: gbt-note; }
a.footnote-ref { counter-increment: gbt-note; text-decoration: none; }
a.footnote-ref sup { font-size: 0; }
a.footnote-ref sup::after { content: counter(gbt-note, gbt-mark); font-size: 0.75rem; }
.footnotes ol { list-style-type: gbt-mark; }
%s</style>"""
_RESTART = """a[id$="fnref{0}"] {{ counter-increment: none; counter-set: gbt-note 1; }}
li[id$="fn{0}"] {{ counter-increment: list-item 0; counter-set: list-item 1; }}
"""

_EQUATION = {"style": "display: grid; grid-template-columns: 1fr auto 1fr; align-items: center"}
_AT_RIGHT = {"style": "justify-self: end; white-space: nowrap"}
_ROW = "display: flex; justify-content: space-evenly; align-items: flex-end; text-align: center"


class HtmlCitations(StructuredCitations):
    raw_format = "html"

    def citation(self, text: Text, keys: list[str], links: Links) -> Elements:
        elements = super().citation(text, keys, links)
        # A range shows only its ends, so the whole citation has a title too.
        entries = [target.entry for key in keys if (target := links.get(key)) and target.entry]
        if elements and len(entries) > 1:
            titles = (f"{entry.marker} {entry.body}".strip() for entry in entries)
            elements[0].attributes["title"] = "\n".join(titles)
        return elements

    def link(self, run: Run, target: Anchor) -> Elements:
        title = str(target.entry.body) if target.entry else ""
        look = {"style": "text-decoration:none"}
        return [
            pf.Link(
                *inlines_of(run.text, pf.LineBreak),
                url=f"#{target.id}",
                title=title,
                attributes=look,
            )
        ]

    def note_restart(self) -> str:
        """Tell where the marks restart, which on the web is never on a page."""
        return "chapter" if self.settings.note_restart == "chapter" else "none"

    def note_prologue(self, marks: NoteMarks) -> Elements:
        numbers = range(1, max(marks.numbers, default=1) + 1)
        symbols = " ".join(f'"{circled(n) if marks.circled else n}"' for n in numbers)
        firsts = (n for n, number in enumerate(marks.numbers, 1) if number == 1 and n > 1)
        return [self.raw_block(_NOTE_MARKS % (symbols, "".join(map(_RESTART.format, firsts))))]

    def entry(self, item: Listed, indent: float | None) -> pf.Element:
        if self.settings.align == "item" or indent is None:
            return CitationWriter.entry(self, item, indent)
        paragraph = super().entry(item, indent)
        if item.marker:
            label, body = paragraph.content
            # The space after the label would else stand outside its box.
            label.content[-1] = pf.Str("\u00a0")
            is_right = self.settings.align == "right"
            right = ";text-align:right;padding-right:0.25em" if is_right else ""
            label.attributes["style"] = f"{_LABEL_BOX};min-width:{indent}em{right}"
            body.attributes["style"] = "display:inline;margin:0;padding:0"
        return paragraph

    def list_div(self, references: ReferenceList) -> pf.Element:
        div, indent = super().list_div(references), self.indent(references)
        if indent is not None:
            # Pandoc's template indents this class as a whole.
            div.attributes.setdefault("style", "margin-left:0;text-indent:0")
            style = f"margin:0 0 0.3em {indent}em;text-indent:-{indent}em;overflow-wrap:anywhere"
            for entry in div.content.list[len(references.content) :]:
                entry.attributes["style"] = style
        return div


class HtmlNumbers(NumberWriter):
    raw_format = "html"

    def group(
        self, kind: str, rows: list[list[Panel]], caption: Elements, target: Target | None
    ) -> Elements:
        self.label(caption, target)
        body = [block for row in rows for block in self.row(row)]
        opening, closing = self.raw_block("<figcaption>"), self.raw_block("</figcaption>")
        title = [opening, holding(pf.Plain(), caption), closing]
        blocks = title + body if kind == "table" else body + title
        figure = [self.raw_block("<figure>"), *blocks, self.raw_block("</figure>")]
        return [pf.Div(*figure, identifier=target.id if target else "")]

    def row(self, panels: list[Panel]) -> Elements:
        cells = []
        for panel in panels:
            look = {"style": f"width: {panel.share}%"}
            cells.append(
                pf.Div(*self.panel(panel), identifier=panel.id, classes=["panel"], attributes=look)
            )
        return [pf.Div(*cells, classes=["panels"], attributes={"style": _ROW})]

    def numbered(self, tex: str, target: Target) -> Elements:
        math = pf.Span(pf.Math(tex), attributes={"style": "grid-column: 2"})
        number = pf.Span(
            pf.Str(self.tag(target)), classes=["equation-number"], attributes=_AT_RIGHT
        )
        return [
            pf.Span(math, number, identifier=target.id, classes=["equation"], attributes=_EQUATION)
        ]

    def mark(self, heading: Heading) -> Elements:
        return [pf.Span(*inlines_of(heading.mark), classes=["header-section-number"]), pf.Space()]


class HtmlPages(PageWriter):
    raw_format = "html"
    prints = ("html", "html4", "html5")

    def page_break(self, is_outermost: bool) -> Elements:
        return [pf.Div(attributes={"style": "break-after: page"})]


CITATIONS = HtmlCitations
NUMBERS = HtmlNumbers
PAGES = HtmlPages
