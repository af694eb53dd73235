"""What the writers of citations, numbers and pages have in common."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import raw_block, raw_inline
from pandoc_gbt.settings.options import Settings


class RawWriter:
    # The format of its raw elements.
    raw_format = ""

    def raw(self, code: str) -> pf.RawInline:
        return raw_inline(self.raw_format, code)

    def raw_block(self, code: str) -> pf.RawBlock:
        return raw_block(self.raw_format, code)


class Writer(RawWriter):
    def __init__(self, document: Document, settings: Settings) -> None:
        self.metadata, self.settings = document.metadata, settings
        self.has_figures = document.has_figures
