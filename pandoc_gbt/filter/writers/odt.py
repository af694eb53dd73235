"""OpenDocument. A filter cannot define styles there, so entries use one that editors have."""

from __future__ import annotations

from panflute.elements import Div, Link, Para, RawInline

from pandoc_gbt.filter.writers.base import Element, Writer, words
from pandoc_gbt.filter.writers.model import ReferenceList, Target
from pandoc_gbt.richtext import Run

# Built into LibreOffice, with a hanging indent and a tab stop, even if a file does not define it.
_HANGING = "Hanging_20_indent"


class OdtWriter(Writer):
    def link(self, run: Run, target: Target) -> list[Element]:
        return [Link(*words(run.text), url=f"#{target.id}")]

    def reference_list(self, references: ReferenceList) -> list[Element]:
        """Entries are bookmarked paragraphs: pandoc would make each Div a section."""
        div = self.list_div(references)
        style = "Bibliography" if self.indent(references) is None else _HANGING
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
            Div(*paragraphs, attributes={"custom-style": style})
        ]
        return [*self.heading(references), div]


WRITER = OdtWriter
