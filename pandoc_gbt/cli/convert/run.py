"""One run of pandoc: our defaults first, so that the user's arguments and metadata win.

Pandoc starts before the filter is imported, and so this module imports little.
"""

from __future__ import annotations

import os
import re
import shutil
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from pandoc_gbt.base.console import show
from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.cli.convert import pdf
from pandoc_gbt.cli.convert.relay import relay_argument, relaying
from pandoc_gbt.cli.convert.scratch import scratch_file, scratch_folder
from pandoc_gbt.cli.convert.sources import Sources
from pandoc_gbt.pandoc.arguments import PandocArguments
from pandoc_gbt.pandoc.program import OLDEST, find_pandoc

if TYPE_CHECKING:
    from pandoc_gbt.filter.citations.manuscript import Manuscript

_WRITERS = {"tex": "latex", "typ": "typst", "htm": "html"}


class Conversion:
    def __init__(self, arguments: PandocArguments, output: str, report: Report) -> None:
        self._arguments, self._report = arguments, report
        self.sources = Sources(arguments.inputs, has_reader=bool(arguments.last("from")))
        ending = os.path.splitext(output)[1].lower().lstrip(".")
        named = arguments.last("to") or ending
        self._writer = re.split("[+-]", _WRITERS.get(named, named))[0]
        self._engine = arguments.last("pdf-engine")
        self._to_pdf = ending == "pdf"
        self._is_verbose = arguments.is_on("verbose")
        if self._to_pdf and not self._engine and self._writer in ("pdf", "typst"):
            typst = self._writer == "typst"
            self._engine = "typst" if typst else pdf.choose_engine(self._is_chinese)
        program = os.path.splitext(os.path.basename(self._engine or "xelatex"))[0]
        # Typst from PyPI is no program that pandoc could call.
        self._through_typst = self._to_pdf and program == "typst"
        if self._through_typst:
            self._writer = "typst"
        elif self._writer == "pdf" and "tex" in program:
            self._writer = "latex"

    def run(self, output: str, vet: Callable[[Manuscript], None]) -> None:
        """Convert. `vet` may stop the run before anything is written."""
        try:
            self._run(output, vet)
        except GbtError as error:
            rest = self._hear(error.preface)
            # What is not recognised is passed on in the program's own words.
            explained = self.sources.explained(GbtError(error.problem, rest))
            preface = rest if self._is_verbose else explained.preface
            raise GbtError(explained.problem, preface) from None

    def _hear(self, said: str) -> str:
        """Report pandoc's warnings in our words, and give the rest of what it said."""
        if "[WARNING]" not in said or self._is_verbose:
            return said
        warnings, rest = self.sources.complaints().warnings(said)
        self._report.extend(warnings)
        return rest

    def _run(self, output: str, vet: Callable[[Manuscript], None]) -> None:
        oldest = pdf.OLDEST_PANDOC_FOR_TYPST if self._through_typst else OLDEST
        pandoc = self.sources.prepare(find_pandoc(oldest), self._report, self._writer or "html")
        self.sources.keep_keys(pandoc, self._arguments.metadata_options())
        crossref = shutil.which("pandoc-crossref")
        named = any("pandoc-crossref" in name for name in self._arguments.all("filter"))
        written = os.path.join(scratch_folder(), "document.typ") if self._through_typst else output
        relay = relay_argument()
        command = [
            *self._defaults(),
            *([relay] if crossref or named else []),
            *self._arguments.options,
            *self.sources.inputs,
            *(relay, "--output", written),
        ]
        if self._through_typst:
            from pandoc_gbt.cli.convert import typst

            command += typst.arguments(written)
        with relaying(pandoc, command) as running:
            from pandoc_gbt.cli.convert.stages import Stages

            stages = Stages(pandoc, self.sources, self._arguments, self._report, self._to_pdf)
            if crossref or named:
                program = None if named else crossref
                running.answer(stages.cross_reference(*running.receive(), program))
            source, manuscript = stages.cite(*running.receive())
            vet(manuscript)
            running.answer(source)
            stages.prepare_to_finish()
            said = running.finish()
        if (rest := self._hear(said).rstrip()) and not self._report.quiet:
            show(rest, sys.stderr)
        stages.finish(written, output)

    def _defaults(self) -> list[str]:
        search = os.pathsep.join([".", *self.sources.folders])
        defaults = [*self.sources.defaults, f"--resource-path={search}", "--standalone"]
        if not self._writer:
            defaults.append("--to=html")
        if self._writer == "docx" and not self._arguments.word_template():
            from pandoc_gbt.formats.docx.reference_docx import reference_docx

            defaults.append("--reference-doc=" + scratch_file("reference.docx", reference_docx()))
        if self._writer in ("latex", "beamer"):
            defaults.append(f"--pdf-engine={self._engine or 'xelatex'}")
        return defaults

    def _is_chinese(self) -> bool:
        """At the cost of a second reading, which only a TeX without ctex calls for."""
        from pandoc_gbt.cli.convert.stages import is_chinese

        manuscript = Sources(self.sources.names).manuscript(find_pandoc(), Report(), (), ())
        return is_chinese(manuscript.settings, manuscript.document)
