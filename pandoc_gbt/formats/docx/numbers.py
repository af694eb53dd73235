"""Word: SEQ fields in captions, and REF fields in the text."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.problems import Report
from pandoc_gbt.formats.common.numbered import Divisions, Heading, Panel, Target, Wording
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.formats.common.pages import Listing
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.template import Template
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, holding, inlines_of, plain_text
from pandoc_gbt.pandoc.facts import TEMPLATE_KEY
from pandoc_gbt.settings.options import Settings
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
_OWN_BREAK = 'w:type="page"|<w:sectPr|<w:pageBreakBefore'
_END_OF_ROW = "</w:tc></w:tr></w:tbl>"
_RIGHT = (
    '<w:pPr><w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/>'
    '<w:ind w:firstLineChars="0" w:firstLine="0"/><w:jc w:val="right"/></w:pPr>'
)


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


def _styled(name: str, *blocks: pf.Element) -> pf.Element:
    """Only pandoc knows the id that a school's template gives a style."""
    return pf.Div(*blocks, attributes={"custom-style": name})


def _has_table_at(block: pf.Element, end: int) -> bool:
    """At its start (0) or its end (-1)."""
    if isinstance(block, pf.RawBlock):
        return bool(block.text.endswith("</w:tbl>") if end else block.text.startswith("<w:tbl>"))
    if isinstance(block, pf.Div):
        return bool(block.content) and _has_table_at(block.content.list[end], end)
    return isinstance(block, pf.Table) and bool(end or not block.caption.content)


class DocxNumbers(NumberWriter):
    raw_format = "openxml"
    formulas_end_paragraphs = True
    line = 1.05 * LINE

    def __init__(self, document: Document, settings: Settings, divisions: Divisions) -> None:
        super().__init__(document, settings, divisions)
        # The serials of the bookmarks that hold a number, which is what a REF field copies.
        self._numbers: set[int] = set()
        self._has_tables = False

    def break_pages(self, blocks: Elements) -> None:
        # One that cannot be read starts no pages, which is no fault here.
        path, shift = self.metadata.value(TEMPLATE_KEY), self.divisions.heading_shift
        template = Template.named_by(path, self.settings.resource_path, Report())
        levels = range(max(1 - shift, 1), self.divisions.chapter_level + 1)
        self._break_before(
            blocks, [n for n in levels if not template.breaks_before(f"heading {n + shift}")]
        )

    def _break_before(self, blocks: Elements, levels: list[int]) -> None:
        for index, block in reversed(list(enumerate(blocks))):
            if isinstance(block, pf.Div):
                self._break_before(block.content.list, levels)
            elif isinstance(block, pf.Header) and block.level in levels:
                before = blocks[index - 1] if index else None
                if not (isinstance(before, pf.RawBlock) and re.search(_OWN_BREAK, before.text)):
                    blocks.insert(index, self.raw_block(ooxml.NEW_PAGE))

    def float_list(self, listing: Listing, title: str) -> Elements:
        """Ask for a new title of the list, which pandoc makes under an English one."""
        request = ooxml.request("title", old=listing.english, new=title)
        return [self.raw_block(request)] if title != listing.english else []

    def label(self, caption: Elements, target: Target | None) -> None:
        if target and target.is_typed:
            caption.insert(0, self._bookmark(target))
        super().label(caption, target)

    def _bookmark(self, target: Target) -> pf.Element:
        return self.raw("".join(ooxml.bookmark(_FIRST_SERIAL + target.serial)))

    def _field(self, code: str, result: str) -> Elements:
        """Its result stays pandoc's own text, so that it takes the emphasis around it."""
        start, end = ooxml.field_start(code), ooxml.field_end()
        return [self.raw(start), pf.Str(result), self.raw(end)]

    def _marked(self, target: Target, inlines: Elements) -> Elements:
        self._numbers.add(target.serial)
        start, end = ooxml.bookmark(_FIRST_SERIAL + target.serial)
        return [self.raw(start), *inlines, self.raw(end)]

    def _sequence(self, target: Target) -> str:
        """Not `\\s 1`, which LibreOffice ignores, and which restarts at unnumbered headings too."""
        code = f"SEQ {_SEQUENCES[target.kind][self.words.wide]} \\* ARABIC"
        if target.repeats:
            return code + r" \c"
        return code + r" \r 1" if target.stem and target.ordinal == 1 else code

    def number(self, target: Target) -> Elements:
        count = self._field(self._sequence(target), str(target.ordinal)) if target.ordinal else []
        return [*self._marked(target, [*inlines_of(target.stem), *count]), *inlines_of(target.part)]

    def row(self, panels: list[Panel]) -> Elements:
        if len(panels) == 1:
            return self.panel(panels[0])
        self._has_tables = True
        total = sum(panel.share for panel in panels) or 1
        shares = [100 * panel.share // total for panel in panels]
        blocks, before = [], _table(shares)
        for panel, share in zip(panels, shares, strict=True):
            for image in panel.images:
                # Pandoc measures against the page, not the cell, and older pandoc not at all.
                if image.attributes.get("width") == "100%":
                    length = f"{panel.share * _GRID // 20}pt"
                    image.attributes["width"] = f"{panel.share}%" if self.has_figures else length
            content = self.panel(panel)
            if not content or _has_table_at(content[-1], -1):
                content.append(self.raw_block(ooxml.hairline()))
            blocks += [self.raw_block(before + _cell(share, "bottom")), *content]
            before = "</w:tc>"
        return [*blocks, self.raw_block(_END_OF_ROW + ooxml.hairline("<w:keepNext/>"))]

    def panel(self, panel: Panel) -> Elements:
        """Write a panel. With a caption's style, a list of figures would take its caption in."""
        if panel.is_table:
            return [_styled("Captioned Figure", holding(pf.Para(), panel.caption)), *panel.blocks]
        images = panel.images
        lines = [holding(pf.Para(), inlines) for inlines in (images, panel.caption) if inlines]
        return [*([] if images else panel.blocks), _styled("Captioned Figure", *lines)]

    def caption(self, kind: str, inlines: Elements) -> Elements:
        name = "Table Caption" if kind == "table" else "Image Caption"
        return [_styled(name, holding(pf.Para(), inlines))] if inlines else []

    def numbered(self, tex: str, target: Target) -> Elements:
        """Set an equation in a table: beside a tab, Word would shrink it to its inline form."""
        self._has_tables = True
        opening, closing = self.words.brackets()
        runs = "".join(
            part.text
            if isinstance(part, pf.RawInline)
            else ooxml.text_runs(plain_text(part), 0, False)
            for part in (pf.Str(opening), *self.number(target), pf.Str(closing))
        )
        number = f"<w:p>{_RIGHT}{runs}</w:p>{_END_OF_ROW}"
        margin = round(_MARGIN / self.line_share)
        # A cell would cut off a wider formula, so that gets the whole line and its number the next.
        if width(tex) > LINE * self.line_share * (100 - 2 * margin) / 100 - 1:
            left, right = _table([100]) + _cell(100), number
        else:
            shares = [margin, 100 - 2 * margin, margin]
            left = f"{_table(shares)}{_cell(margin)}{ooxml.hairline()}</w:tc>{_cell(shares[1])}"
            right = f"</w:tc>{_cell(margin)}{number}"
        formula = _styled("Equation", pf.Para(pf.Math(tex)))
        return [self.raw_block(left), formula, self.raw_block(right)]

    def continuation(self, paragraph: pf.Element) -> Elements:
        paragraph.content.insert(0, self.raw(ooxml.UNINDENTED))
        return [paragraph]

    def keep_apart(self, blocks: Elements) -> None:
        """Add a paragraph after a table that Word would join to another, or that ends a cell."""
        if not self._has_tables:
            return
        for index in reversed(range(len(blocks))):
            first, second = blocks[index], blocks[index + 1 : index + 2]
            if _has_table_at(first, -1) and all(_has_table_at(block, 0) for block in second):
                ours = [isinstance(b, pf.RawBlock) for b in (first, *second)]
                if sum(ours) == 1:
                    blocks.insert(index + 1, self.raw_block(ooxml.hairline()))

    def counts_headings(self, is_mentioned: bool) -> bool:
        """Whether pandoc's numbers will do, which no bookmark could hold."""
        return not is_mentioned and super().counts_headings(is_mentioned)

    def mark(self, heading: Heading) -> Elements:
        before, number, after = heading.mark.rpartition(heading.target.number)
        inlines = [*inlines_of(before), *self._marked(heading.target, [pf.Str(number)])]
        gap = pf.Str(self.gap) if before else self.raw(ooxml.TAB)
        return [
            pf.Span(*inlines, *inlines_of(after), attributes={"custom-style": "Section Number"}),
            gap,
        ]

    def reachable(self, heading: Heading) -> None:
        if heading.target.serial not in self._numbers:
            heading.header.content.insert(0, self._bookmark(heading.target))

    def reference(self, target: Target, wording: Wording, linked: bool) -> Elements:
        name = ooxml.bookmark_name(_FIRST_SERIAL + target.serial)
        if target.serial in self._numbers:
            number = self._field(rf"REF {name} \h \* MERGEFORMAT", target.number)
            return [*inlines_of(wording.before), *number, *inlines_of(target.part + wording.after)]
        return super().reference(target, wording, linked)

    def link(self, target: Target, inlines: Elements) -> Elements:
        """Write a link in XML, since pandoc's own would be blue."""
        name = ooxml.bookmark_name(_FIRST_SERIAL + target.serial)
        return [self.raw(f'<w:hyperlink w:anchor="{name}">'), *inlines, self.raw("</w:hyperlink>")]


NUMBERS = DocxNumbers
