"""Numbers as plain text and links, for any format."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.formats.common.numbered import Divisions, Formula, Heading, Panel, Target, Wording
from pandoc_gbt.formats.common.pages import Listing
from pandoc_gbt.formats.common.words import Words
from pandoc_gbt.formats.common.writer import Writer
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, add_class, holding, inlines_of
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.tex.width import folded


class NumberWriter(Writer):
    """Each list of inlines that it is given stays the same list, since references fill it later."""

    prints_tex = False
    # A display formula has lines of its own, and the text after it is a new paragraph.
    sets_formulas_apart = True
    formulas_end_paragraphs = False
    # Its engine numbers every caption, unless we do.
    numbers_captions = False
    # Whether a formula that is too wide, or a caption that loses its number, is reported.
    warns_of_loss = True
    # The ems in a line of its default page, with room for a wrong guess; 0 if it has no pages.
    line = 0.0
    # Between a number and its caption, in other text and in Chinese. PDF readers would take the
    # wider one for the gap between two columns.
    gaps = "\u2002", "\u3000"

    def __init__(self, document: Document, settings: Settings, divisions: Divisions) -> None:
        super().__init__(document, settings)
        self.words, self.divisions = Words(settings.terms, document.language), divisions
        self.gap = self.gaps[self.words.wide]
        self.in_cell = False
        # The part of the page's line that the text has, which in a cell is less than all.
        self.line_share = 1.0

    def prologue(self, kinds_mentioned: set[str]) -> Elements:
        """Give the blocks that the body must start with."""
        return []

    def break_pages(self, blocks: Elements) -> None:
        """Start each chapter of a book on a new page, if the format does not."""

    def float_list(self, listing: Listing, title: str) -> Elements:
        """Give the blocks for a list of figures or tables that pandoc's own switch asks for."""
        return []

    def keep_apart(self, blocks: Elements) -> None:
        """Mend what numbering has made neighbours."""

    # Figures and tables. Those without a label have no target.

    def captioned(self, block: pf.Element, caption: Elements, target: Target | None) -> Elements:
        self.label(caption, target)
        return self.scoped([block], "table" if isinstance(block, pf.Table) else "figure", target)

    def fit_table(self, table: pf.Table) -> None:
        """Make room in a table, whose cells may now hold figures and equations."""

    def label(self, caption: Elements, target: Target | None) -> None:
        if target and not target.is_typed:
            before, after = self.words.around(target.kind)
            gap = self.gap if caption else ""
            caption[:0] = [*inlines_of(before), *self.number(target), *inlines_of(after + gap)]

    def number(self, target: Target) -> Elements:
        """Write a number where it is given, not where it is mentioned."""
        return [pf.Str(target.number + target.part)]

    def scoped(self, blocks: Elements, kind: str, target: Target | None) -> Elements:
        """Add whatever keeps the format from numbering a float in its own way."""
        return blocks

    def group(
        self, kind: str, rows: list[list[Panel]], caption: Elements, target: Target | None
    ) -> Elements:
        self.label(caption, target)
        body = [block for row in rows for block in self.row(row)]
        title = self.caption(kind, caption)
        blocks = title + body if kind == "table" else body + title
        return [pf.Div(*blocks, identifier=target.id if target else "")]

    def row(self, panels: list[Panel]) -> Elements:
        return [block for panel in panels for block in self.panel(panel)]

    def panel(self, panel: Panel) -> Elements:
        kind = "table" if panel.is_table else "figure"
        title = self.caption(kind, panel.caption)
        return title + panel.blocks if kind == "table" else panel.blocks + title

    def caption(self, kind: str, inlines: Elements) -> Elements:
        return [holding(pf.Para(), inlines)] if inlines else []

    # Equations.

    def equation(self, formula: Formula) -> Elements:
        """Write a formula as inlines, or as blocks that part the paragraph."""
        return [
            node
            for row in formula.displays()
            for node in (self.numbered(row.tex, row.target) if row.target else [pf.Math(row.tex)])
        ]

    def fitted(self, tex: str) -> str:
        return folded(tex) if self.line else tex

    def continuation(self, paragraph: pf.Element) -> Elements:
        """Write the text after a formula, such as 式中…, which only looks like a new paragraph."""
        return [paragraph]

    def numbered(self, tex: str, target: Target) -> Elements:
        math = pf.Math(rf"{tex} \qquad \text{{{self.tag(target)}}}")
        return [pf.Span(math, identifier=target.id)]

    def tag(self, target: Target) -> str:
        opening, closing = self.words.brackets()
        return opening + target.number + target.part + closing

    # Headings and references.

    def counts_headings(self, is_mentioned: bool) -> bool:
        """Whether the format's own numbers for ordinary headings will do."""
        divisions = self.divisions
        return divisions.starts_at_top and not divisions.has_parts and not any(divisions.offset)

    def heading(self, heading: Heading) -> None:
        """Print a heading's number in place of the format's own."""
        add_class(heading.header, "unnumbered")
        if heading.mark:
            heading.header.content.list[:0] = self.mark(heading)

    def mark(self, heading: Heading) -> Elements:
        return inlines_of(heading.mark + self.gap)

    def reachable(self, heading: Heading) -> None:
        """Let references lead to a heading."""

    def reference(self, target: Target, wording: Wording, linked: bool) -> Elements:
        inlines = inlines_of(wording.before + target.number + target.part + wording.after)
        return self.link(target, inlines) if linked and target.id else inlines

    def link(self, target: Target, inlines: Elements) -> Elements:
        return [pf.Link(*inlines, url=f"#{target.id}")]
