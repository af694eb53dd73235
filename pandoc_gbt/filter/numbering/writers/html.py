"""HTML and EPUB. Styles are inline, since the page's own sheet knows nothing of these."""

from __future__ import annotations

from pandoc_gbt.filter.numbering.nodes import attributes, display, element, inlines_of
from pandoc_gbt.formats.common.numbered import Heading, Panel, Target
from pandoc_gbt.formats.common.numbers import Writer
from pandoc_gbt.pandoc.tree import Node, string

_EQUATION = "display: grid; grid-template-columns: 1fr auto 1fr; align-items: center"
_ROW = "display: flex; justify-content: space-evenly; align-items: flex-end; text-align: center"


class HtmlWriter(Writer):
    raw_format = "html"

    def group(
        self, kind: str, rows: list[list[Panel]], caption: list[Node], target: Target | None
    ) -> list[Node]:
        self.label(caption, target)
        body = [block for row in rows for block in self.row(row)]
        opening, closing = self.raw_block("<figcaption>"), self.raw_block("</figcaption>")
        title = [opening, element("Plain", caption), closing]
        blocks = title + body if kind == "table" else body + title
        figure = [self.raw_block("<figure>"), *blocks, self.raw_block("</figure>")]
        return [element("Div", attributes(target.id if target else ""), figure)]

    def row(self, panels: list[Panel]) -> list[Node]:
        cells = [
            element("Div", attributes(p.id, "panel", style=f"width: {p.share}%"), self.panel(p))
            for p in panels
        ]
        return [element("Div", attributes("", "panels", style=_ROW), cells)]

    def numbered(self, tex: str, target: Target) -> list[Node]:
        math = element("Span", attributes(style="grid-column: 2"), [display(tex)])
        right = attributes("", "equation-number", style="justify-self: end; white-space: nowrap")
        number = element("Span", right, [string(self.tag(target))])
        return [element("Span", attributes(target.id, "equation", style=_EQUATION), [math, number])]

    def mark(self, heading: Heading) -> list[Node]:
        number = element("Span", attributes("", "header-section-number"), inlines_of(heading.mark))
        return [number, {"t": "Space"}]


WRITER = HtmlWriter
