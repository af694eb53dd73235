"""OpenDocument. A filter cannot define styles there, so indents are up to a reference file."""

from __future__ import annotations

from panflute.elements import Div, Para, RawInline

from pandoc_gbt.formats.common.citations import Element, Writer, words
from pandoc_gbt.formats.common.cited import ReferenceList

# LibreOffice's "Bibliography 1".
_STYLE = "Bibliography_20_1"


class OdtWriter(Writer):
    def reference_list(self, references: ReferenceList) -> list[Element]:
        """Entries are bookmarked paragraphs: pandoc would make each Div a section."""
        div = self.list_div(references)
        paragraphs = []
        for item in references.items:
            gap = (
                words(" ")
                if self.settings.align == "item"
                else [RawInline("<text:tab/>", "opendocument")]
            )
            label = [*self.inlines(item.marker, {}), *gap] if item.marker else []
            paragraphs.append(
                Para(*self.anchor(item.target), *label, *self.inlines(item.body, item.links))
            )
        div.content[len(references.content) :] = [
            Div(*paragraphs, attributes={"custom-style": _STYLE})
        ]
        return [*self.heading(references), div]


WRITER = OdtWriter
