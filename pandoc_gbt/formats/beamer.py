"""Beamer: LaTeX where a list may need several slides, and a prologue would be a slide itself."""

from __future__ import annotations

from pandoc_gbt.formats.common.cited import Anchor, NoteMarks, ReferenceList
from pandoc_gbt.formats.common.numbered import Target
from pandoc_gbt.formats.latex.citations import CIRCLE, LatexCitations
from pandoc_gbt.formats.latex.numbers import LatexNumbers
from pandoc_gbt.formats.latex.pages import LatexPages
from pandoc_gbt.pandoc.elements import Elements

_NO_LABEL = (
    r"\begingroup\setbeamertemplate{caption}{\insertcaption\par}"
    r"\ifdefined\captionsetup\captionsetup{labelformat=empty}\fi"
)


class BeamerCitations(LatexCitations):
    def note_restart(self) -> str:
        return "none"

    def note_prologue(self, marks: NoteMarks) -> Elements:
        return []

    def note_mark(self, mark: str, target: Anchor) -> Elements:
        number = rf"\ref{{{target.id}}}"
        return [self.raw(number if mark.isdecimal() else CIRCLE % number)]

    def heading(self, references: ReferenceList) -> Elements:
        if references.heading:
            references.heading.classes.append("allowframebreaks")
        return super().heading(references)


class BeamerNumbers(LatexNumbers):
    has_caption_command = False
    # A slide is left as its author filled it.
    warns_of_loss = False

    def prologue(self, kinds_mentioned: set[str]) -> Elements:
        return []

    def scoped(self, blocks: Elements, kind: str, target: Target | None) -> Elements:
        return [self.raw_block(_NO_LABEL), *blocks, self.raw_block(r"\endgroup")]

    def link(self, target: Target, inlines: Elements) -> Elements:
        return inlines


CITATIONS = BeamerCitations
NUMBERS = BeamerNumbers
PAGES = LatexPages
