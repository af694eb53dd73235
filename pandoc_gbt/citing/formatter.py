"""The core's front door: from settings and library names to bibliographies."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from pandoc_gbt.base.problems import Report
from pandoc_gbt.citing.bibliography import Bibliography
from pandoc_gbt.library.library import Library
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles import make_style
from pandoc_gbt.works.catalogue import Catalogue
from pandoc_gbt.works.draft import Treatment
from pandoc_gbt.works.usage import Usage

if TYPE_CHECKING:
    from pandoc_gbt.tex.definitions import Macro


class Formatter:
    def __init__(
        self,
        libraries: Sequence[str],
        settings: Settings,
        report: Report,
        macros: Mapping[str, Macro] | None = None,
    ) -> None:
        """`macros` are those of a LaTeX manuscript, which the libraries' values may use."""
        self.settings, self.report = settings, report
        self.style = make_style(settings, report)
        self.library = Library(report)
        for name in dict.fromkeys(libraries):
            self.library.read(name, settings.resource_path, settings.encoding)
        treatment = Treatment(
            mend=settings.style.family in ("gbt", "csl"),
            tidy=settings.tidy,
            keep_case=settings.keep_case,
            usage=Usage(self.library.sources),
            nests_versions=settings.style.family == "gbt",
            macros=macros or {},
        )
        self.catalogue = Catalogue(self.library, settings.sets, report, treatment)

    def bibliography(self, keys: Iterable[str]) -> Bibliography:
        return Bibliography(keys, self.catalogue, self.style, self.report)
