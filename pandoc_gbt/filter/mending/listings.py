"""The contents and the lists of figures and tables, at the place where the manuscript asks."""

from __future__ import annotations

from collections.abc import Collection

import panflute as pf

from pandoc_gbt.filter.mending.breaks import LISTING, is_command
from pandoc_gbt.formats.common.pages import LISTS, Listing, PageWriter
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import PARAGRAPHS, plain_text
from pandoc_gbt.pandoc.walk import lists_of_blocks


def add_lists(document: Document, writer: PageWriter, switched_on: Collection[str]) -> None:
    """Those that are `switched_on` are left to pandoc, which puts them at the start."""
    for blocks in lists_of_blocks(document.blocks):
        asked = [(n, one) for n, block in enumerate(blocks) if (one := _asked_by(block, writer))]
        for index, listing in reversed(asked):
            # A title that is typed above it takes the place of its own.
            typed = plain_text(blocks[index - 1]) if index else ""
            is_titled = _squeezed(typed) in (listing.chinese, _squeezed(listing.english))
            asking = blocks[index - is_titled : index + 1]
            if listing.switch in switched_on or document.metadata.value(listing.switch) is True:
                made = []
            else:
                title = typed if is_titled else listing.title(document)
                body = [block for block in document.blocks if block is not asking[0]]
                made = writer.listing(listing, title, body) or asking
            blocks[index - is_titled : index + 1] = made


def _asked_by(block: pf.Element, writer: PageWriter) -> Listing | None:
    if is_command(block, LISTING) and "tex" not in writer.prints:
        return next(listing for listing in LISTS if listing.command in block.text)
    is_short = isinstance(block, PARAGRAPHS) and len(block.content) <= 3
    is_text = is_short and all(type(inline) is pf.Str for inline in block.content.list)
    return LISTS[0] if is_text and plain_text(block) in ("[TOC]", "[toc]") else None


def _squeezed(title: str) -> str:
    return "".join(title.split()).lower()
