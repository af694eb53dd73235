"""Numbers as plain text and links, for any format."""

from __future__ import annotations

from typing import Any

from pandoc_gbt.filter.numbering.formulas import displays
from pandoc_gbt.filter.numbering.nodes import attributes, display, element, inlines_of
from pandoc_gbt.formats.common.numbered import Divisions, Formula, Heading, Panel, Target, Wording
from pandoc_gbt.formats.common.words import Words
from pandoc_gbt.pandoc.tree import Node, string
from pandoc_gbt.tex.width import folded

BLOCKS = frozenset(
    "Plain Para LineBlock CodeBlock RawBlock BlockQuote OrderedList BulletList DefinitionList"
    " Header HorizontalRule Table Figure Div Null".split()
)


class Writer:
    """Each list of inlines that it is given stays the same list, since references fill it later."""

    # The format of its raw elements.
    raw_format = ""
    prints_tex = False
    # A display formula has lines of its own, and the text after it is a new paragraph.
    sets_formulas_apart = True
    formulas_end_paragraphs = False
    # What is wider than the page is lost.
    has_pages = False
    # Between a number and its caption, in other text and in Chinese. PDF readers would take the
    # wider one for the gap between two columns.
    gaps = "\u2002", "\u3000"

    def __init__(self, words: Words, layout: Divisions, api_version: tuple[int, ...]) -> None:
        self.words, self.layout = words, layout
        self.has_figures = api_version >= (1, 23)
        self.gap = self.gaps[words.wide]
        self.in_cell = False
        # The part of the page's line that the text has, which in a cell is less than all.
        self.line_share = 1.0

    def raw(self, code: str) -> Node:
        return element("RawInline", self.raw_format, code)

    def raw_block(self, code: str) -> Node:
        return element("RawBlock", self.raw_format, code)

    def prologue(self, kinds_mentioned: set[str]) -> list[Node]:
        """What the body must start with."""
        return []

    def keep_apart(self, blocks: list[Any]) -> None:
        """Mend what numbering has made neighbours."""

    # Figures and tables. Those without a label have no target.

    def captioned(self, block: Node, caption: list[Node], target: Target | None) -> list[Node]:
        self.label(caption, target)
        return self.scoped([block], "table" if block["t"] == "Table" else "figure", target)

    def filled(self, table: Node) -> None:
        """Its cells may now hold figures and equations."""

    def label(self, caption: list[Node], target: Target | None) -> None:
        if target:
            before, after = self.words.around(target.kind)
            after += self.gap * bool(caption)
            caption[:0] = [*inlines_of(before), *self.number(target), *inlines_of(after)]

    def number(self, target: Target) -> list[Node]:
        """Where it is given, not where it is mentioned."""
        return [string(target.number + target.part)]

    def scoped(self, blocks: list[Node], kind: str, target: Target | None) -> list[Node]:
        """With whatever keeps the format from numbering a float in its own way."""
        return blocks

    def group(
        self, kind: str, rows: list[list[Panel]], caption: list[Node], target: Target | None
    ) -> list[Node]:
        self.label(caption, target)
        body = [block for row in rows for block in self.row(row)]
        title = self.caption(kind, caption)
        blocks = title + body if kind == "table" else body + title
        return [element("Div", attributes(target.id if target else ""), blocks)]

    def row(self, panels: list[Panel]) -> list[Node]:
        return [block for panel in panels for block in self.panel(panel)]

    def panel(self, panel: Panel) -> list[Node]:
        kind = "table" if panel.blocks and panel.blocks[0]["t"] == "Table" else "figure"
        title = self.caption(kind, panel.caption)
        return title + panel.blocks if kind == "table" else panel.blocks + title

    def caption(self, kind: str, inlines: list[Node]) -> list[Node]:
        return [element("Para", inlines)] if inlines else []

    # Equations.

    def equation(self, formula: Formula) -> list[Node]:
        """Inlines, or blocks that part the paragraph."""
        return [
            node
            for row in displays(formula)
            for node in (self.numbered(row.tex, row.target) if row.target else [display(row.tex)])
        ]

    def fitted(self, tex: str) -> str:
        return folded(tex) if self.has_pages else tex

    def continuation(self, paragraph: Node) -> list[Node]:
        """The text after a formula, such as 式中…, which is no new paragraph to the reader."""
        return [paragraph]

    def numbered(self, tex: str, target: Target) -> list[Node]:
        math = display(rf"{tex} \qquad \text{{{self.tag(target)}}}")
        return [element("Span", attributes(target.id), [math])]

    def tag(self, target: Target) -> str:
        opening, closing = self.words.brackets()
        return opening + target.number + target.part + closing

    # Headings and references.

    def counts_headings(self, is_mentioned: bool) -> bool:
        """Whether the format's own numbers for ordinary headings will do."""
        layout = self.layout
        return layout.starts_at_top and not layout.has_parts and not any(layout.offset)

    def heading(self, heading: Heading) -> None:
        """Print its number in place of the format's own."""
        _, (_, classes, _), inlines = heading.node["c"]
        classes += ["unnumbered"] * ("unnumbered" not in classes)
        if heading.mark:
            inlines[:0] = self.mark(heading)

    def mark(self, heading: Heading) -> list[Node]:
        return inlines_of(heading.mark + self.gap)

    def reachable(self, heading: Heading) -> None:
        """A reference will lead to it."""

    def reference(self, target: Target, wording: Wording, linked: bool) -> list[Node]:
        inlines = inlines_of(wording.before + target.number + target.part + wording.after)
        return self.link(target, inlines) if linked and target.id else inlines

    def link(self, target: Target, inlines: list[Node]) -> list[Node]:
        return [element("Link", attributes(), inlines, [f"#{target.id}", ""])]


WRITER = Writer
