"""Turn a manuscript into a finished document, by running pandoc with the filter.

Libraries are looked for beside the manuscript. Word files get A4 pages with 宋体 and 黑体,
and PDFs come from xelatex with ctex, else Typst. Other arguments go on to pandoc.

examples:
  pandoc-gbt convert thesis.md -o thesis.docx
  pandoc-gbt convert ch1.md ch2.md -o thesis.pdf --toc -M gbt-style=gbt7714-2025-numeric
  pandoc-gbt convert thesis.tex -o thesis.docx --reference-doc school.docx
"""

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


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s INPUT… -o OUT [pandoc's arguments]"
    parser.add_argument("-o", "--output", metavar="OUT", help="the file to write")
    parser.set_defaults(passed_on=[])


def run(args: argparse.Namespace, report: Report) -> int:
    arguments = PandocArguments(args.passed_on, scratch_file)
    arguments.inputs = expanded(arguments.inputs)
    output = args.output or arguments.last("output")
    remedy = "run `pandoc-gbt convert thesis.md -o thesis.docx`"
    if not arguments.inputs:
        raise GbtError(Problem("no-input", "no manuscript is named", remedy))
    if not output:
        raise GbtError(Problem("no-output", "no output is named", remedy))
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
    except GbtError as error:
        raise sources.explained(error) from None
    finally:
        report.relocate(
            lambda problem: sources.located(problem) if problem.key or problem.file else problem
        )
    return 0
