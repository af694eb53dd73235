"""EPUB: HTML in one file for each chapter, with no style sheet in the body."""

from __future__ import annotations

from pandoc_gbt.formats.common.cited import NoteMarks
from pandoc_gbt.formats.html import HtmlCitations, HtmlNumbers, HtmlPages
from pandoc_gbt.pandoc.elements import Elements


class EpubCitations(HtmlCitations):
    def note_restart(self) -> str:
        return "chapter"

    def note_prologue(self, marks: NoteMarks) -> Elements:
        return []


CITATIONS = EpubCitations
NUMBERS = HtmlNumbers
PAGES = HtmlPages
