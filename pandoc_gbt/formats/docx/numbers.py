"""Word: SEQ fields in captions, and REF fields in the text."""

from __future__ import annotations

from typing import Any

from pandoc_gbt.filter.numbering.nodes import attributes, display, element, inlines_of
from pandoc_gbt.filter.numbering.panels import set_width, sole_image
from pandoc_gbt.formats.common.numbered import Divisions, Heading, Panel, Target, Wording
from pandoc_gbt.formats.common.numbers import Writer
from pandoc_gbt.formats.common.words import Words
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.pandoc.tree import Node, string
from pandoc_gbt.tex.width import LINE, width

# Far above those of the citations.
_FIRST_SERIAL = 1_000_000
# What Word's dialogs call each sequence.
_SEQUENCES = {
    "figure": ("Figure", "图"),
    "table": ("Table", "表"),
    "equation": ("Equation", "公式"),
}
# The room for a number, on each side of a formula, in per cent of the page's line.
_MARGIN = 13
# Only a first guess at the columns, in twentieths of a point for each per cent.
_GRID = 85
_END_OF_ROW = "</w:tc></w:tr></w:tbl>"
_RIGHT = (
    '<w:pPr><w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/>'
    '<w:ind w:firstLineChars="0" w:firstLine="0"/><w:jc w:val="right"/></w:pPr>'
)


def hairline(properties: str = "") -> str:
    """An empty paragraph that takes no room."""
    spacing = '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'
    return f"<w:p><w:pPr>{properties}{spacing}</w:pPr></w:p>"


def _table(shares: list[int]) -> str:
    """The start of a row with no rules."""
    margins = "".join(f'<w:{side} w:w="0" w:type="dxa"/>' for side in ("left", "right"))
    columns = "".join(f'<w:gridCol w:w="{share * _GRID}"/>' for share in shares)
    return (
        '<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{columns}</w:tblGrid>"
        "<w:tr><w:trPr><w:cantSplit/></w:trPr>"
    )


def _cell(share: int, align: str = "center") -> str:
    width = f'<w:tcW w:w="{share * 50}" w:type="pct"/>'
    return f'<w:tc><w:tcPr>{width}<w:vAlign w:val="{align}"/></w:tcPr>'


def _styled(name: str, *blocks: Node) -> Node:
    """Only pandoc knows the id that a school's template gives a style."""
    return element("Div", attributes(custom_style=name), list(blocks))


def _has_table_at(block: Node | str, end: int) -> bool:
    """At its start (0) or its end (-1)."""
    if isinstance(block, str):
        return False
    if block["t"] == "RawBlock":
        xml: str = block["c"][1]
        return xml.endswith("</w:tbl>") if end else xml.startswith("<w:tbl>")
    if block["t"] == "Div":
        return bool(block["c"][1]) and _has_table_at(block["c"][1][end], end)
    return block["t"] == "Table" and bool(end or not block["c"][1][1])


class DocxWriter(Writer):
    raw_format = "openxml"
    has_pages = formulas_end_paragraphs = True

    def __init__(self, words: Words, layout: Divisions, api_version: tuple[int, ...]) -> None:
        super().__init__(words, layout, api_version)
        # The serials of the bookmarks that hold a number, which is what a REF field copies.
        self._numbers: set[int] = set()
        self._has_tables = False

    def _field(self, code: str, result: str) -> list[Node]:
        """Its result stays pandoc's own text, so that it takes the emphasis around it."""
        start, end = ooxml.field(code, "\0", 0).split("\0")
        return [self.raw(start), string(result), self.raw(end)]

    def _marked(self, target: Target, inlines: list[Node]) -> list[Node]:
        self._numbers.add(target.serial)
        start, end = ooxml.bookmark(_FIRST_SERIAL + target.serial)
        return [self.raw(start), *inlines, self.raw(end)]

    def _sequence(self, target: Target) -> str:
        """Not `\\s 1`, which LibreOffice ignores, and which restarts at unnumbered headings too."""
        code = f"SEQ {_SEQUENCES[target.kind][self.words.wide]} \\* ARABIC"
        if target.repeats:
            return code + r" \c"
        return code + r" \r 1" if target.stem and target.ordinal == 1 else code

    def number(self, target: Target) -> list[Node]:
        count = self._field(self._sequence(target), str(target.ordinal)) if target.ordinal else []
        return [*self._marked(target, [*inlines_of(target.stem), *count]), *inlines_of(target.part)]

    def row(self, panels: list[Panel]) -> list[Node]:
        if len(panels) == 1:
            return self.panel(panels[0])
        self._has_tables = True
        total = sum(panel.share for panel in panels) or 1
        shares = [100 * panel.share // total for panel in panels]
        blocks, before = [], _table(shares)
        for panel, share in zip(panels, shares, strict=True):
            for image in sole_image(panel):
                # Pandoc measures against the page, not the cell, and older pandoc not at all.
                if ["width", "100%"] in image["c"][0][2]:
                    length = f"{panel.share * _GRID // 20}pt"
                    set_width(image, f"{panel.share}%" if self.has_figures else length)
            content = self.panel(panel)
            content += [self.raw_block(hairline())] * (
                not content or _has_table_at(content[-1], -1)
            )
            blocks += [self.raw_block(before + _cell(share, "bottom")), *content]
            before = "</w:tc>"
        return [*blocks, self.raw_block(_END_OF_ROW + hairline("<w:keepNext/>"))]

    def panel(self, panel: Panel) -> list[Node]:
        """Its caption has no caption's style, or a list of figures would take it in."""
        if panel.blocks and panel.blocks[0]["t"] == "Table":
            return [_styled("Captioned Figure", element("Para", panel.caption)), *panel.blocks]
        images = sole_image(panel)
        lines = [element("Para", inlines) for inlines in (images, panel.caption) if inlines]
        return [*([] if images else panel.blocks), _styled("Captioned Figure", *lines)]

    def caption(self, kind: str, inlines: list[Node]) -> list[Node]:
        name = "Table Caption" if kind == "table" else "Image Caption"
        return [_styled(name, element("Para", inlines))] if inlines else []

    def numbered(self, tex: str, target: Target) -> list[Node]:
        """In a table, since beside a tab Word would shrink the formula to its inline form."""
        self._has_tables = True
        opening, closing = self.words.brackets()
        runs = "".join(
            node["c"][1]
            if node["t"] == "RawInline"
            else ooxml.text_runs(node.get("c", " "), 0, False)
            for node in (string(opening), *self.number(target), string(closing))
        )
        number = f"<w:p>{_RIGHT}{runs}</w:p>{_END_OF_ROW}"
        margin = round(_MARGIN / self.line_share)
        # A cell would cut off a wider formula, so that gets the whole line and its number the next.
        if width(tex) > LINE * self.line_share * (100 - 2 * margin) / 100 - 1:
            left, right = _table([100]) + _cell(100), number
        else:
            shares = [margin, 100 - 2 * margin, margin]
            left = f"{_table(shares)}{_cell(margin)}{hairline()}</w:tc>{_cell(shares[1])}"
            right = f"</w:tc>{_cell(margin)}{number}"
        formula = _styled("Equation", element("Para", [display(tex)]))
        return [self.raw_block(left), formula, self.raw_block(right)]

    def continuation(self, paragraph: Node) -> list[Node]:
        paragraph["c"].insert(0, self.raw(ooxml.UNINDENTED))
        return [paragraph]

    def keep_apart(self, blocks: list[Any]) -> None:
        """Word joins tables that touch, and wants a paragraph at the end of a cell or a note."""
        if not self._has_tables:
            return
        for index in reversed(range(len(blocks))):
            first, second = blocks[index], blocks[index + 1 : index + 2]
            if _has_table_at(first, -1) and all(_has_table_at(block, 0) for block in second):
                ours = [b["t"] == "RawBlock" for b in (first, *second)]
                if sum(ours) == 1:
                    blocks.insert(index + 1, self.raw_block(hairline()))

    def counts_headings(self, is_mentioned: bool) -> bool:
        """No bookmark could hold a number of pandoc's."""
        return not is_mentioned and super().counts_headings(is_mentioned)

    def mark(self, heading: Heading) -> list[Node]:
        before, number, after = heading.mark.rpartition(heading.target.number)
        inlines = [*inlines_of(before), *self._marked(heading.target, [string(number)])]
        style = attributes(custom_style="Section Number")
        gap = string(self.gap) if before else self.raw(ooxml.TAB)
        return [element("Span", style, inlines + inlines_of(after)), gap]

    def reachable(self, heading: Heading) -> None:
        if heading.target.serial not in self._numbers:
            bookmark = ooxml.bookmark(_FIRST_SERIAL + heading.target.serial)
            heading.node["c"][2].insert(0, self.raw("".join(bookmark)))

    def reference(self, target: Target, wording: Wording, linked: bool) -> list[Node]:
        name = ooxml.bookmark_name(_FIRST_SERIAL + target.serial)
        if target.serial in self._numbers:
            number = self._field(rf"REF {name} \h \* MERGEFORMAT", target.number)
            return [*inlines_of(wording.before), *number, *inlines_of(target.part + wording.after)]
        return super().reference(target, wording, linked)

    def link(self, target: Target, inlines: list[Node]) -> list[Node]:
        """Pandoc's own would be blue."""
        name = ooxml.bookmark_name(_FIRST_SERIAL + target.serial)
        return [self.raw(f'<w:hyperlink w:anchor="{name}">'), *inlines, self.raw("</w:hyperlink>")]


WRITER = DocxWriter
