"""Beamer, where a block before the first slide would be a slide of its own."""

from __future__ import annotations

from pandoc_gbt.formats.common.numbered import Target
from pandoc_gbt.formats.latex.numbers import LatexWriter
from pandoc_gbt.pandoc.tree import Node

_NO_LABEL = (
    r"\begingroup\setbeamertemplate{caption}{\insertcaption\par}"
    r"\ifdefined\captionsetup\captionsetup{labelformat=empty}\fi"
)


class BeamerWriter(LatexWriter):
    has_caption_command = False

    def prologue(self, kinds_mentioned: set[str]) -> list[Node]:
        return []

    def scoped(self, blocks: list[Node], kind: str, target: Target | None) -> list[Node]:
        return [self.raw_block(_NO_LABEL), *blocks, self.raw_block(r"\endgroup")]

    def link(self, target: Target, inlines: list[Node]) -> list[Node]:
        return inlines


WRITER = BeamerWriter
