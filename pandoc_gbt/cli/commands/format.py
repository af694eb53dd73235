"""Print a library as a finished reference list, with no manuscript."""

from __future__ import annotations

import argparse
import os

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.cli.commands.arguments import add_settings, given_settings
from pandoc_gbt.cli.commands.output import refuse_overwriting, write_bytes, write_text
from pandoc_gbt.library.library import split_keys
from pandoc_gbt.settings.resolve import resolve

_FORMATS = {".txt": "plain", ".md": "markdown", ".html": "html", ".tex": "latex", ".docx": "docx"}

EXAMPLES = """\
pandoc-gbt format refs.bib
pandoc-gbt format refs.bib --style gbt7714-2025-author-year --set url=false
pandoc-gbt format cnki.txt refs.bib --keys lin2020,gu2016 -o list.docx
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("libraries", nargs="+", metavar="LIBRARY", help="argument.library")
    add_settings(parser)
    parser.add_argument("--keys", type=split_keys, metavar="K,…", help="argument.keys")
    parser.add_argument("--to", choices=list(_FORMATS.values()), help="argument.to")
    parser.add_argument("-o", "--output", metavar="OUT", help="argument.output")


def run(args: argparse.Namespace, report: Report) -> int:
    to_file = args.output not in (None, "-")
    to = args.to or _FORMATS.get(os.path.splitext(args.output or "")[1].lower(), "plain")
    if not args.to and (args.output or "").lower().endswith((".pdf", ".doc", ".odt", ".rtf")):
        raise GbtError(Problem("bad-output", args.output, endings=tuple(_FORMATS)))
    if to == "docx" and not to_file:
        raise GbtError(Problem("no-output.word"))
    formatter = Formatter(args.libraries, resolve(given_settings(args), report), report)
    refuse_overwriting(args.output, args.libraries, formatter.settings.resource_path)
    entries = formatter.bibliography([key.lstrip("@") for key in args.keys or ["*"]]).entries
    if not formatter.library.keys():
        report.add(Problem("empty-file.format", args.libraries[0]))
    if to == "plain":
        lines = (f"{entry.marker} {entry.body}".strip().replace("\n", " ") for entry in entries)
        result = "".join(f"{line}\n" for line in lines).encode("utf-8", "replace")
    else:
        from pandoc_gbt.cli.convert.bare_list import bare_list

        result = bare_list(entries, formatter.style, to, to_file, report)
    if formatter.settings.strict:
        report.fail_on_warnings()
    if to == "docx":
        write_bytes(result, args.output)
    else:
        write_text(result.decode().replace("\r\n", "\n"), args.output)
    return 0
