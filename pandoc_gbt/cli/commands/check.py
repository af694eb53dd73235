"""Find what an examiner would mark, in libraries and manuscripts.

Libraries that are named here are checked whole. Of those that only a manuscript names, the cited
entries are checked. The exit status is 1 if there are findings, other than changes that `tidy` has
made, and 2 on an error.

examples:
  pandoc-gbt check refs.bib --style gbt7714-2025-numeric
  pandoc-gbt check thesis.md --ignore uncited
  pandoc-gbt check thesis.md refs.bib --json
"""

from __future__ import annotations

import argparse
import json
import sys

from pandoc_gbt.base.problems import Problem, Report, plural, say
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.cli.commands.arguments import add_settings, given_settings
from pandoc_gbt.cli.convert.sources import MANUSCRIPT_ENDINGS, Sources
from pandoc_gbt.cli.lint.library import lint, uncited
from pandoc_gbt.filter.numbering.run import label_problems
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.library.formats import detect
from pandoc_gbt.library.library import split_keys
from pandoc_gbt.pandoc.program import find_pandoc
from pandoc_gbt.settings.resolve import resolve

# The codes of earlier releases, and their successors.
_RENAMED = {"tidied-value": "tidy-change"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a library, a manuscript, or -")
    add_settings(parser)
    parser.add_argument(
        "--ignore",
        type=split_keys,
        default=[],
        metavar="CODE,…",
        help="leave these findings out",
    )
    parser.add_argument("--json", action="store_true", help="print the findings as a JSON list")


def run(args: argparse.Namespace, report: Report) -> int:
    found = Report(thorough=True)
    manuscripts = [name for name in args.files if _is_manuscript(name)]
    libraries = [name for name in args.files if name not in manuscripts]
    if manuscripts:
        formatter = _check_manuscript(Sources(manuscripts), libraries, args, found)
    else:
        formatter = Formatter(libraries, resolve(given_settings(args), found), found)
        lint(formatter, ["*"])
    ignored = {_RENAMED.get(code, code) for code in args.ignore}
    findings = [problem for problem in found.problems if problem.code not in ignored]
    findings.sort(key=lambda problem: (problem.file, problem.line))
    if args.json:
        print(json.dumps(list(map(_as_json, findings)), ensure_ascii=False, indent=1))
    else:
        for problem in findings:
            print(f"{problem.describe()} [{problem.code}]")
        if sys.stderr.isatty():
            say(plural(len(findings), "finding") if findings else "no findings")
    done = "tidy-change" if formatter.settings.tidy else ""
    return 1 if any(problem.code != done for problem in findings) else 0


def _is_manuscript(name: str) -> bool:
    if name == "-":
        return detect(decode(read_bytes(name, ()), name, "", Report()).text) is None
    return name.lower().endswith(MANUSCRIPT_ENDINGS)


def _check_manuscript(
    sources: Sources, libraries: list[str], args: argparse.Namespace, found: Report
) -> Formatter:
    manuscript = sources.manuscript(find_pandoc(), found, given_settings(args), libraries)
    formatter, cited = manuscript.formatter, manuscript.cited()
    lint(formatter, [*cited, "*"] if libraries else cited)
    found.extend(uncited(formatter, set(formatter.catalogue.needed_by(cited))))
    found.extend(label_problems(manuscript.document, manuscript.settings))
    found.relocate(sources.located)
    return formatter


def _as_json(problem: Problem) -> dict[str, object]:
    return {
        "file": problem.file,
        "line": problem.line,
        "key": problem.key,
        "code": problem.code,
        "message": problem.what,
        "remedy": problem.remedy,
    }
