"""Typst."""

from __future__ import annotations

import json

from pandoc_gbt.filter.numbering.nodes import attributes, display, element
from pandoc_gbt.formats.common.numbered import Panel, Target
from pandoc_gbt.formats.common.numbers import Writer
from pandoc_gbt.pandoc.tree import Node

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


class TypstWriter(Writer):
    raw_format = "typst"
    has_pages = formulas_end_paragraphs = True
    gaps = "\u2002", "\u2002"

    def scoped(self, blocks: list[Node], kind: str, target: Target | None) -> list[Node]:
        return [self.raw_block("#[#set figure(numbering: none)"), *blocks, self.raw_block("]")]

    def group(
        self, kind: str, rows: list[list[Panel]], caption: list[Node], target: Target | None
    ) -> list[Node]:
        self.label(caption, target)
        body = [block for row in rows for block in self.row(row)]
        opening = f"#figure(kind: {'table' if kind == 'table' else 'image'}, numbering: none, ["
        title = [self.raw_block("], caption: ["), element("Plain", caption)]
        figure = [self.raw_block(opening), *body, *title, self.raw_block("])")]
        return [*figure, *self._anchor(target)]

    def row(self, panels: list[Panel]) -> list[Node]:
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

    def _anchor(self, target: Target | None) -> list[Node]:
        """Pandoc writes the label, as it does in the links; it belongs to what stands before."""
        span = element("Span", attributes(target.id), []) if target and target.id else None
        return [element("Plain", [span])] if span else []

    def numbered(self, tex: str, target: Target) -> list[Node]:
        tag = json.dumps(self.tag(target), ensure_ascii=False)
        anchor = [node for block in self._anchor(target) for node in block["c"]]
        return [
            self.raw("#{let it = ["),
            display(tex),
            self.raw(f"]; {_NUMBERED % tag}}};"),
            *anchor,
        ]

    def continuation(self, paragraph: Node) -> list[Node]:
        opening = self.raw_block("#[#set par(first-line-indent: 0em)")
        return [opening, paragraph, self.raw_block("]")]

    def link(self, target: Target, inlines: list[Node]) -> list[Node]:
        """Closed, or Typst would take a full stop and the word after it for a field."""
        return [self.raw("#["), *super().link(target, inlines), self.raw("];")]


WRITER = TypstWriter
