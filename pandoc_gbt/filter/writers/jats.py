"""JATS. Pandoc moves the Div named `refs` into <back>, as a <ref-list>."""

from __future__ import annotations

from pandoc_gbt.filter.writers.base import Element, Writer
from pandoc_gbt.filter.writers.model import ReferenceList


class JatsWriter(Writer):
    def reference_list(self, references: ReferenceList) -> list[Element]:
        return [*self.heading(references), self.list_div(references)]


WRITER = JatsWriter
