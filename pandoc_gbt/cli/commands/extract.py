"""Write the entries that a manuscript cites to a .bib, for sending to a journal."""

from __future__ import annotations

import argparse

from pandoc_gbt.base.problems import Report
from pandoc_gbt.cli.commands.output import refuse_overwriting, write_text
from pandoc_gbt.cli.convert.sources import Sources
from pandoc_gbt.library.bib.write import writable, write_bib
from pandoc_gbt.pandoc.program import find_pandoc

# The other problems of a .tex file concern only its conversion.
_LOSES_CITATIONS = ("tex-missing-input", "tex-lost")

EXAMPLES = """\
pandoc-gbt extract paper.md -o paper.bib
pandoc-gbt extract ch1.tex ch2.tex --bibliography all.bib -o cited.bib
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("manuscripts", nargs="+", metavar="MANUSCRIPT", help="argument.manuscript")
    parser.add_argument(
        "--bibliography",
        action="append",
        default=[],
        metavar="LIBRARY",
        help="argument.bibliography",
    )
    parser.add_argument("-o", "--output", metavar="OUT.bib", help="argument.output")


def run(args: argparse.Namespace, report: Report) -> int:
    sources = Sources(args.manuscripts)
    manuscript = sources.manuscript(find_pandoc(), report, (), args.bibliography)
    formatter, inputs = manuscript.formatter, [*sources.files_read(), *manuscript.libraries]
    refuse_overwriting(args.output, inputs, formatter.settings.resource_path)
    keys = formatter.catalogue.needed_by(manuscript.cited())
    records = writable(map(formatter.library.own_record, keys), report)
    for problem in report.problems:
        if problem.code.startswith(("tex-", "not-shown")) and problem.code not in _LOSES_CITATIONS:
            report.withdraw(problem.key or problem.example, problem.code)
    report.relocate(sources.located)
    if formatter.settings.strict:
        report.fail_on_warnings()
    write_text(write_bib(records, keep_undefined=True), args.output)
    return 0
