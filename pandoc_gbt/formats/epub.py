"""EPUB: HTML in one file for each chapter, with no style sheet in the body."""

from __future__ import annotations

from pandoc_gbt.formats.common.cited import NoteMarks
from pandoc_gbt.formats.html import HtmlWriter
from pandoc_gbt.pandoc.tree import Node


class EpubWriter(HtmlWriter):
    def note_restart(self) -> str:
        return "chapter"

    def note_prologue(self, marks: NoteMarks) -> list[Node]:
        return []


WRITER = EpubWriter
