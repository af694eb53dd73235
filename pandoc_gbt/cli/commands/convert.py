"""Turn a manuscript into a finished document, by running pandoc with the filter."""

from __future__ import annotations

import argparse
import os
from typing import TYPE_CHECKING

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.cli.commands.output import refuse_overwriting, writing
from pandoc_gbt.cli.commands.patterns import expanded
from pandoc_gbt.cli.convert.run import Conversion
from pandoc_gbt.cli.convert.scratch import scratch_file
from pandoc_gbt.pandoc.arguments import PandocArguments

if TYPE_CHECKING:
    from pandoc_gbt.filter.citations.manuscript import Manuscript

EXAMPLES = """\
pandoc-gbt convert thesis.md -o thesis.docx
pandoc-gbt convert ch1.md ch2.md -o thesis.pdf --toc -M gbt-style=gbt7714-2025-numeric
pandoc-gbt convert thesis.tex -o thesis.docx --reference-doc school.docx
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s INPUT… -o OUT [PANDOC-OPTION…]"
    parser.add_argument("-o", "--output", metavar="OUT", help="argument.written")
    parser.set_defaults(passed_on=[])


def run(args: argparse.Namespace, report: Report) -> int:
    arguments = PandocArguments(args.passed_on, scratch_file)
    arguments.inputs = expanded(arguments.inputs)
    output = args.output or arguments.last("output")
    if not arguments.inputs:
        raise GbtError(Problem("no-input"))
    if not output:
        raise GbtError(Problem("no-output"))
    conversion = Conversion(arguments, output, report)
    sources = conversion.sources

    def vet(manuscript: Manuscript) -> None:
        read = [*sources.files_read(), *arguments.files_read(), *manuscript.libraries]
        # Pandoc gives a template's name the ending of the format.
        read += [name + os.path.splitext(output)[1] for name in arguments.all("template")]
        refuse_overwriting(output, read, manuscript.settings.resource_path)

    try:
        with writing(output) as path:
            conversion.run(path, vet)
    finally:
        report.relocate(sources.located)
    return 0
