"""Org, whose writer drops a Div named `refs` wherever it stands."""

from __future__ import annotations

from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.formats.common.cited import ReferenceList
from pandoc_gbt.pandoc.elements import Elements


class OrgCitations(CitationWriter):
    def reference_list(self, references: ReferenceList) -> Elements:
        return [*self.heading(references), *self.list_div(references).content]


CITATIONS = OrgCitations
