"""EPUB: HTML in one file for each chapter, with no style sheet in the body."""

from __future__ import annotations

from pandoc_gbt.document.tree import Node
from pandoc_gbt.filter.writers.html import HtmlWriter


class EpubWriter(HtmlWriter):
    restarts_notes = True

    def circle_notes(self) -> list[Node]:
        return []


WRITER = EpubWriter
