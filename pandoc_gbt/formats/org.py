"""Org, whose writer drops a Div named `refs` wherever it stands."""

from __future__ import annotations

from pandoc_gbt.formats.common.citations import Element, Writer
from pandoc_gbt.formats.common.cited import ReferenceList


class OrgWriter(Writer):
    def reference_list(self, references: ReferenceList) -> list[Element]:
        return [*self.heading(references), *self.list_div(references).content]


WRITER = OrgWriter
