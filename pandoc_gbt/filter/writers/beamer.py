"""Beamer: LaTeX where a list may need several slides, and a prologue would be a slide itself."""

from __future__ import annotations

from pandoc_gbt.document.tree import Node
from pandoc_gbt.filter.writers.base import Element
from pandoc_gbt.filter.writers.latex import CIRCLE, LatexWriter, raw
from pandoc_gbt.filter.writers.model import ReferenceList, Target


class BeamerWriter(LatexWriter):
    def circle_notes(self) -> list[Node]:
        return []

    def note_mark(self, mark: str, target: Target) -> list[Element]:
        return [raw(CIRCLE % rf"\ref{{{target.id}}}")]

    def heading(self, references: ReferenceList) -> list[Element]:
        if references.heading:
            references.heading["c"][1][1].append("allowframebreaks")
        return super().heading(references)


WRITER = BeamerWriter
