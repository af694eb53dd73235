"""Markdown, plain text, and any format that has no module of its own."""

from __future__ import annotations

from panflute.elements import Div

from pandoc_gbt.formats.common.citations import Element, Writer
from pandoc_gbt.formats.common.cited import ReferenceList


class MarkdownWriter(Writer):
    def reference_list(self, references: ReferenceList) -> list[Element]:
        """Pandoc's Markdown writer drops a final #refs, unless another Div holds it."""
        return [*self.heading(references), Div(self.list_div(references))]


WRITER = MarkdownWriter
