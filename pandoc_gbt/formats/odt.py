"""OpenDocument. A filter cannot define styles there, so indents are up to a reference file."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.formats.common.cited import Listed, ReferenceList
from pandoc_gbt.pandoc.elements import Elements

# LibreOffice's "Bibliography 1".
_STYLE = "Bibliography_20_1"


class OdtCitations(CitationWriter):
    def reference_list(self, references: ReferenceList) -> Elements:
        """Write the entries as bookmarked paragraphs: pandoc would make each Div a section."""
        div = self.list_div(references)
        entries = pf.Div(
            *map(self._paragraph, references.items), attributes={"custom-style": _STYLE}
        )
        div.content = [*references.content, entries]
        return [*self.heading(references), div]

    def _paragraph(self, item: Listed) -> pf.Para:
        gap = (
            pf.Space()
            if self.settings.align == "item"
            else pf.RawInline("<text:tab/>", "opendocument")
        )
        label = [*self.inlines(item.marker, {}), gap] if item.marker else []
        return pf.Para(*self.anchor(item.target), *label, *self.inlines(item.body, item.links))


CITATIONS = OdtCitations
