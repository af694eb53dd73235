"""A scanned document: its settings, its libraries, and where it cites."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from pandoc_gbt.document.metadata import Metadata
from pandoc_gbt.document.tree import Document, unsmart
from pandoc_gbt.filter.find.scan import Scanner
from pandoc_gbt.filter.find.texblocks import hoist_list_commands, libraries_in_tex
from pandoc_gbt.formatter import Formatter
from pandoc_gbt.report.problems import Report, nearest
from pandoc_gbt.settings.resolve import Given, resolve

_SPLIT_LEVELS = {"none": 0, "chapter": 1, "section": 2}


class Manuscript:
    def __init__(
        self,
        document: Document,
        report: Report,
        settings: Sequence[Given] = (),
        libraries: Sequence[str] = (),
    ) -> None:
        """`settings` and `libraries` win over those that the document names."""
        self.document, self.report = document, report
        document.blocks[:] = [new for old in document.blocks for new in hoist_list_commands(old)]
        self.metadata = Metadata(document.meta)
        self.libraries = list(libraries) or named_libraries(document)
        self.settings = resolve([*self.metadata.given(), *settings], report)
        scanner = Scanner(self._knows, report)
        scanner.metadata(self.metadata.text_fields())
        units = (self.settings.refsection, self.settings.refsegment)
        scanner.blocks(document.blocks, max(_SPLIT_LEVELS[unit] for unit in units))
        self.parts = scanner.parts
        for word in dict.fromkeys(scanner.lookalikes):
            if nearest(word, self.formatter.library.keys()):
                report.add(self.formatter.library.unknown(word))
        last = next((part for part in reversed(self.parts) if part.sites), self.parts[-1])
        if any(part.sites for part in self.parts):
            report.extend(self.metadata.misplaced_settings())
        last.nocite = [key if self._knows(key) else unsmart(key) for key in self.metadata.nocite()]

    @cached_property
    def formatter(self) -> Formatter:
        """Libraries are read only once the document proves to need them."""
        formatter = Formatter(self.libraries, self.settings, self.report)
        if references := self.metadata.references():
            from pandoc_gbt.read.csl.items import index_items

            formatter.library.add(index_items(references, "references", self.report), override=True)
        return formatter

    def cited(self) -> list[str]:
        return [key for part in self.parts for key in part.cited()]

    def _knows(self, key: str) -> bool:
        return self.formatter.catalogue.knows(key)


def named_libraries(document: Document) -> list[str]:
    """In the metadata, else in \\bibliography{refs}, which in Markdown stays raw TeX."""
    return Metadata(document.meta).libraries() or libraries_in_tex(document.blocks)
