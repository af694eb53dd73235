"""Markdown and plain text."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.formats.common.cited import ReferenceList
from pandoc_gbt.formats.common.numbered import Target
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.pandoc.elements import Elements, holding, images_of


class MarkdownCitations(CitationWriter):
    def reference_list(self, references: ReferenceList) -> Elements:
        """Write the list inside another Div, or pandoc's Markdown would drop a final #refs."""
        return [*self.heading(references), pf.Div(self.list_div(references))]


class TextNumbers(NumberWriter):
    gaps = " ", " "
    sets_formulas_apart = False

    def captioned(self, block: pf.Element, caption: Elements, target: Target | None) -> Elements:
        """Write a float. Pandoc prints a figure's description as its caption, and a table's id."""
        self.label(caption, target)
        if target and isinstance(block, pf.Table):
            block.identifier = ""
            return [pf.Div(block, identifier=target.id)]
        images = images_of(block.content.list[:1]) if isinstance(block, pf.Figure) else []
        if target and len(images) == 1:
            holding(images[0], caption)
        return [block]

    def numbered(self, tex: str, target: Target) -> Elements:
        return [pf.Math(tex), pf.Space(), pf.Span(pf.Str(self.tag(target)), identifier=target.id)]


CITATIONS = MarkdownCitations
NUMBERS = TextNumbers
