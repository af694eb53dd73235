"""JSON and native output: the elements that --citeproc makes, for other filters to work on."""

from __future__ import annotations

from panflute.base import Element
from panflute.elements import Para, Space, Span

from pandoc_gbt.base.richtext import Text
from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.formats.common.cited import Links, Listed
from pandoc_gbt.pandoc.elements import Elements


class StructuredCitations(CitationWriter):
    def citation(self, text: Text, keys: list[str], links: Links) -> Elements:
        content = self.inlines(text, links)
        attributes = {"data-cites": " ".join(keys)}
        return [Span(*content, classes=["citation"], attributes=attributes)] if content else []

    def entry(self, item: Listed, indent: float | None) -> Element:
        body = self.inlines(item.body, item.links)
        if not item.marker:
            return Para(*body)
        label = Span(*self.inlines(item.marker, {}), Space(), classes=["csl-left-margin"])
        return Para(label, Span(*body, classes=["csl-right-inline"]))


CITATIONS = StructuredCitations
