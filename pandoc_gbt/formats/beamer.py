"""Beamer: LaTeX where a list may need several slides, and a prologue would be a slide itself."""

from __future__ import annotations

from pandoc_gbt.formats.common.citations import Element
from pandoc_gbt.formats.common.cited import NoteMarks, ReferenceList, Target
from pandoc_gbt.formats.latex.citations import CIRCLE, LatexWriter, raw
from pandoc_gbt.pandoc.tree import Node


class BeamerWriter(LatexWriter):
    def note_restart(self) -> str:
        return "none"

    def note_prologue(self, marks: NoteMarks) -> list[Node]:
        return []

    def note_mark(self, mark: str, target: Target) -> list[Element]:
        number = rf"\ref{{{target.id}}}"
        return [raw(number if mark.isdecimal() else CIRCLE % number)]

    def heading(self, references: ReferenceList) -> list[Element]:
        if references.heading:
            references.heading["c"][1][1].append("allowframebreaks")
        return super().heading(references)


WRITER = BeamerWriter
