"""Put the typed numbers and the list of a Word draft in the order of citation."""

from __future__ import annotations

import argparse

from pandoc_gbt.base.console import show
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.cli.commands.arguments import add_settings, given_settings
from pandoc_gbt.cli.commands.output import refuse_overwriting, write_bytes
from pandoc_gbt.drafts.draft import quoted
from pandoc_gbt.formats.docx.draft.renumber import renumber
from pandoc_gbt.formats.docx.ooxml import is_word_file
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.settings.options import OPTIONS
from pandoc_gbt.settings.resolve import resolve

EXAMPLES = """\
pandoc-gbt renumber draft.docx -o thesis.docx
pandoc-gbt renumber draft.docx -o thesis.docx --style gbt7714-2025-numeric
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("draft", metavar="DRAFT.docx", help="argument.draft")
    parser.add_argument(
        "-o", "--output", metavar="OUT.docx", required=True, help="argument.renumbered"
    )
    add_settings(parser)


def run(args: argparse.Namespace, report: Report) -> int:
    if not args.output.lower().endswith(".docx"):
        raise GbtError(Problem("cannot-renumber.output", args.output))
    settings = resolve(given_settings(args), report)
    refuse_overwriting(args.output, [args.draft])
    of_the_run = {option.name for option in OPTIONS if option.group == "running"}
    is_styled = args.style or not of_the_run.issuperset(settings.given)
    formatter = Formatter([], settings, report) if is_styled else None
    if formatter and formatter.style.system != "numeric":
        raise GbtError(Problem("cannot-renumber.style", style=settings.style.name))
    data = read_bytes(args.draft, ())
    if not is_word_file(data):
        raise GbtError(Problem("cannot-renumber.no-word", args.draft))
    result = renumber(data, args.draft, report, formatter)
    if settings.strict:
        report.fail_on_warnings()
    write_bytes(result.docx, args.output)
    if not settings.quiet:
        lines = [f"[{old.number}] → [{new}] {quoted(old)}" for old, new in result.moved.items()]
        total = "renumber.count" if lines else "renumber.none"
        show("\n".join([*lines, str(Message(total, moved=len(lines), count=result.total))]))
    return 0
