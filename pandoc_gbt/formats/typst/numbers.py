"""Numbers in Typst, which are text: its own counters are turned off."""

from __future__ import annotations

import json

import panflute as pf

from pandoc_gbt.formats.common.numbered import Panel, Target
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.formats.common.pages import Listing
from pandoc_gbt.formats.typst.pages import FIGURE_KINDS, outline
from pandoc_gbt.pandoc.elements import Elements, holding
from pandoc_gbt.tex.width import LINE

# Typst would print the number over a wide formula, so there it goes below. A formula that is
# wider than the line shrinks. A number is else set in the font of the formula.
_NUMBERED = (
    "layout(line => {let tag = text(font: text.font, %s); let wide = measure(it).width;"
    " if wide + 2 * measure(tag).width + 1em.to-absolute() <= line.width"
    " {set math.equation(numbering: _ => tag); it} else {"
    "let ratio = calc.min(1, line.width / wide) * 100%%; block(breakable: false, width: 100%%,"
    " stack(spacing: 0.65em, align(center, scale(ratio, reflow: true, box(width: wide, it))),"
    " align(right, tag)))}})"
)


class TypstNumbers(NumberWriter):
    raw_format = "typst"
    numbers_captions = formulas_end_paragraphs = True
    line = 1.15 * LINE
    gaps = "\u2002", "\u2002"

    def break_pages(self, blocks: Elements) -> None:
        """Break the page before each chapter that is in no div, where Typst allows no break."""
        for index, block in reversed(list(enumerate(blocks))):
            if isinstance(block, pf.Header) and block.level <= self.divisions.chapter_level:
                blocks.insert(index, self.raw_block("#pagebreak(weak: true)"))

    def float_list(self, listing: Listing, title: str) -> Elements:
        return [self.raw_block(outline(listing.kind, title))]

    def scoped(self, blocks: Elements, kind: str, target: Target | None) -> Elements:
        return [self.raw_block("#[#set figure(numbering: none)"), *blocks, self.raw_block("]")]

    def group(
        self, kind: str, rows: list[list[Panel]], caption: Elements, target: Target | None
    ) -> Elements:
        self.label(caption, target)
        body = [block for row in rows for block in self.row(row)]
        opening = f"#figure(kind: {FIGURE_KINDS[kind]}, numbering: none, ["
        title = [self.raw_block("], caption: ["), holding(pf.Plain(), caption)]
        figure = [self.raw_block(opening), *body, *title, self.raw_block("])")]
        return [*figure, *map(pf.Plain, self._anchor(target))]

    def row(self, panels: list[Panel]) -> Elements:
        gutter = min(4, (100 - sum(panel.share for panel in panels)) // len(panels))
        columns = "".join(f"{panel.share}%, " for panel in panels)
        blocks = [
            self.raw_block(
                f"#grid(columns: ({columns}), gutter: {gutter}%, align: center + bottom,"
            )
        ]
        for panel in panels:
            opening = self.raw_block("[#set par(first-line-indent: 0em, spacing: 0.65em)")
            blocks += [opening, *self.panel(panel), self.raw_block("],")]
        return [*blocks, self.raw_block(")")]

    def _anchor(self, target: Target | None) -> Elements:
        """Pandoc writes the label, as it does in the links; it belongs to what stands before."""
        return [pf.Span(identifier=target.id)] if target and target.id else []

    def numbered(self, tex: str, target: Target) -> Elements:
        tag = json.dumps(self.tag(target), ensure_ascii=False)
        closing = self.raw(f"]; {_NUMBERED % tag}}};")
        return [self.raw("#{let it = ["), pf.Math(tex), closing, *self._anchor(target)]

    def continuation(self, paragraph: pf.Element) -> Elements:
        opening = self.raw_block("#[#set par(first-line-indent: 0em)")
        return [opening, paragraph, self.raw_block("]")]

    def link(self, target: Target, inlines: Elements) -> Elements:
        """Write a closed link, or Typst would take a full stop and the next word for a field."""
        return [self.raw("#["), *super().link(target, inlines), self.raw("];")]


NUMBERS = TypstNumbers
