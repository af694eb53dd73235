"""Plain text and Markdown."""

from __future__ import annotations

from pandoc_gbt.filter.numbering.nodes import attributes, display, element
from pandoc_gbt.filter.numbering.panels import images_of
from pandoc_gbt.formats.common.numbered import Target
from pandoc_gbt.formats.common.numbers import Writer
from pandoc_gbt.pandoc.tree import Node, string


class TextWriter(Writer):
    gaps = " ", " "
    sets_formulas_apart = False

    def captioned(self, block: Node, caption: list[Node], target: Target | None) -> list[Node]:
        """Pandoc prints a figure's description for its caption, and a table's id as typed."""
        self.label(caption, target)
        if target and block["t"] == "Table":
            block["c"][0][0] = ""
            return [element("Div", attributes(target.id), [block])]
        images = images_of(block["c"][2][0]) if block["t"] == "Figure" and block["c"][2] else []
        if target and len(images) == 1:
            images[0]["c"][1] = caption
        return [block]

    def numbered(self, tex: str, target: Target) -> list[Node]:
        number = element("Span", attributes(target.id), [string(self.tag(target))])
        return [display(tex), {"t": "Space"}, number]


WRITER = TextWriter
