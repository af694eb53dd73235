"""JSON and native output: the elements that --citeproc makes, for other filters to work on."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.base.richtext import Text
from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.formats.common.cited import Links, Listed
from pandoc_gbt.pandoc.elements import Elements


class StructuredCitations(CitationWriter):
    def citation(self, text: Text, keys: list[str], links: Links) -> Elements:
        content = self.inlines(text, links)
        attributes = {"data-cites": " ".join(keys)}
        return [pf.Span(*content, classes=["citation"], attributes=attributes)] if content else []

    def entry(self, item: Listed, indent: float | None) -> pf.Element:
        body = self.inlines(item.body, item.links)
        if not item.marker:
            return pf.Para(*body)
        label = pf.Span(*self.inlines(item.marker, {}), pf.Space(), classes=["csl-left-margin"])
        return pf.Para(label, pf.Span(*body, classes=["csl-right-inline"]))


CITATIONS = StructuredCitations
