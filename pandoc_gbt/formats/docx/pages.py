"""Word: page breaks, alignment, and the fields that list headings and captions."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.formats.common.pages import DEPTH, Listing, PageWriter
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, holding, inlines_of

_FIELDS = {
    "heading": rf'TOC \o "1-{DEPTH}" \h \z \u',
    "figure": r'TOC \h \z \t "Image Caption" \c',
    "table": r'TOC \h \z \t "Table Caption" \c',
}
_HOLDERS = (pf.BulletList, pf.OrderedList, pf.ListItem, pf.Div, pf.BlockQuote)


class DocxPages(PageWriter):
    raw_format = "openxml"
    prints = ("openxml",)
    measures_in_cells = False

    def page_break(self, is_outermost: bool) -> Elements:
        return [self.raw_block(ooxml.NEW_PAGE)]

    def aligned(self, blocks: Elements, side: str) -> Elements:
        for block in blocks:
            block.content.list.insert(0, self.raw(ooxml.ALIGNED[side]))
        return blocks

    def listing(self, listing: Listing, title: str, body: Elements) -> Elements:
        """Write a field that Word offers to fill when it opens the file, as it does pandoc's."""
        heading = pf.Div(pf.Para(*inlines_of(title)), attributes={"custom-style": "TOC Heading"})
        field = ooxml.field(_FIELDS[listing.kind], "", 0).replace(
            '"begin"', '"begin" w:dirty="true"'
        )
        return [heading, self.raw_block(f"<w:p>{field}</w:p>")]


def style_lists(document: Document) -> None:
    """Give the items of the body's tight lists the size of its text."""
    if any(document.came_with(pf.ListItem)):
        _style_items(document.blocks)


def _style_items(blocks: Elements, is_item: bool = False) -> None:
    for index, block in enumerate(blocks):
        if is_item and isinstance(block, pf.Plain):
            paragraph = holding(pf.Para(), block.content.list)
            blocks[index] = pf.Div(paragraph, attributes={"custom-style": ooxml.LIST_STYLE})
        elif isinstance(block, _HOLDERS):
            _style_items(block.content.list, isinstance(block, pf.ListItem))


PAGES = DocxPages
