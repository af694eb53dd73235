"""What a writer asks of the page: a new one, text in its middle, and the contents."""

from __future__ import annotations

from typing import NamedTuple

import panflute as pf

from pandoc_gbt.formats.common.writer import RawWriter
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, headings, inlines_of, plain_text

# The levels of heading that the contents have, as with pandoc's --toc.
DEPTH = 3


class Listing(NamedTuple):
    # What it lists: each `heading`, `figure` or `table`.
    kind: str
    # How pandoc and LaTeX are asked for it.
    switch: str
    command: str
    chinese: str
    english: str

    def title(self, document: Document) -> str:
        usual = self.chinese if document.language == "zh" else self.english
        return str(document.metadata.value(f"{self.switch}-title") or usual)


LISTS = (
    Listing("heading", "toc", "tableofcontents", "目录", "Contents"),
    Listing("figure", "lof", "listoffigures", "插图目录", "List of Figures"),
    Listing("table", "lot", "listoftables", "表格目录", "List of Tables"),
)


class PageWriter(RawWriter):
    # The formats of the raw elements that it prints.
    prints: tuple[str, ...] = ()
    # Whether a picture's width in per cent is of its table's cell, and not of the page.
    measures_in_cells = True

    def page_break(self, is_outermost: bool) -> Elements:
        return []

    def aligned(self, blocks: Elements, side: str) -> Elements:
        """Set paragraphs and headings `left`, `right` or in the `center`, with no indent."""
        return blocks

    def listing(self, listing: Listing, title: str, body: Elements) -> Elements:
        """Write a list of what the body has, if it can."""
        if listing.kind != "heading":
            return []
        lines = [
            pf.LineItem(
                pf.Str("\u2003" * (header.level - 1)),
                pf.Link(*inlines_of(plain_text(header)), url=f"#{header.identifier}"),
            )
            for header in headings(body)
            if header.level <= DEPTH and "unlisted" not in header.classes
        ]
        return [pf.Para(pf.Strong(*inlines_of(title))), pf.LineBlock(*lines)]

    def guard(self, document: Document, roots: Elements) -> None:
        """Mend what pandoc would write in a way that the format's engine refuses."""
