"""Write the entries that a manuscript cites to a .bib, for sending to a journal.

Crossref parents and the members of sets come along, and every field stays.

examples:
  pandoc-gbt extract paper.md -o paper.bib
  pandoc-gbt extract ch1.tex ch2.tex --bibliography all.bib -o cited.bib
"""

from __future__ import annotations

import argparse

from pandoc_gbt.commands.output import refuse_overwriting, write_text
from pandoc_gbt.export.bibwrite import writable, write_bib
from pandoc_gbt.problems import Report
from pandoc_gbt.publish.pandoc import find_pandoc
from pandoc_gbt.publish.sources import Sources


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("manuscripts", nargs="+", metavar="MANUSCRIPT", help="a file, or -")
    parser.add_argument(
        "--bibliography",
        action="append",
        default=[],
        metavar="LIBRARY",
        help="in place of those that the manuscript names; may be repeated",
    )
    parser.add_argument("-o", "--output", metavar="OUT.bib", help="by default, standard output")


def run(args: argparse.Namespace, report: Report) -> int:
    sources = Sources(args.manuscripts)
    manuscript = sources.manuscript(find_pandoc(), report, (), args.bibliography)
    job, inputs = manuscript.job, [*args.manuscripts, *manuscript.libraries]
    refuse_overwriting(args.output, inputs, job.settings.resource_path)
    keys = job.catalogue.needed_by(manuscript.cited())
    records = writable(map(job.library.own_record, keys), report)
    report.relocate(sources.located)
    if job.settings.strict:
        report.fail_on_warnings()
    write_text(write_bib(records, keep_undefined=True), args.output)
    return 0
