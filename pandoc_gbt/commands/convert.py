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
import tempfile
from contextlib import nullcontext

from pandoc_gbt.commands.output import refuse_overwriting, replacing
from pandoc_gbt.conversion.pandoc import find_pandoc
from pandoc_gbt.conversion.pdf import OLDEST_PANDOC_FOR_TYPST
from pandoc_gbt.conversion.run import Conversion, option
from pandoc_gbt.conversion.sources import Sources
from pandoc_gbt.report.problems import GbtError, Problem, Report


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s INPUT… -o OUT [pandoc's arguments]"
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help="the file to write")
    parser.set_defaults(passed_on=[])


def run(args: argparse.Namespace, report: Report) -> int:
    wants_typst = "typst" in (option(args.passed_on, "--pdf-engine") or "")
    pandoc = find_pandoc(OLDEST_PANDOC_FOR_TYPST) if wants_typst else find_pandoc()
    inputs = pandoc.input_files(args.passed_on)
    if not inputs or (inputs == ["-"] and "-" not in args.passed_on):
        remedy = "run `pandoc-gbt convert thesis.md -o thesis.docx`"
        raise GbtError(Problem("no-input", "no manuscript is named", remedy))
    conversion = Conversion(pandoc, Sources(inputs), args.passed_on)
    template = option(args.passed_on, "--reference-doc") or ""
    refuse_overwriting(
        args.output, [*inputs, *conversion.libraries, template], conversion.settings.resource_path
    )
    target = nullcontext("-") if args.output == "-" else replacing(args.output)
    with tempfile.TemporaryDirectory() as scratch, target as output:
        conversion.run(output, os.path.realpath(scratch))
    return 0
