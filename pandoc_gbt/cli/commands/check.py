"""Find what an examiner would mark, in libraries and manuscripts."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterator

from pandoc_gbt.base.console import say, show
from pandoc_gbt.base.messages import Message, sections
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.cli.commands.arguments import add_settings, given_settings
from pandoc_gbt.cli.convert.sources import MANUSCRIPT_ENDINGS, Sources
from pandoc_gbt.cli.lint.library import lint, uncited
from pandoc_gbt.cli.lint.typed import check_word_draft, for_typed_entry
from pandoc_gbt.cli.lint.unconverted import unconverted
from pandoc_gbt.filter.citations.manuscript import Manuscript, TypedCitations
from pandoc_gbt.filter.mending.run import Mending
from pandoc_gbt.filter.numbering.run import label_problems
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.library.formats import detect
from pandoc_gbt.library.library import split_keys
from pandoc_gbt.pandoc.program import find_pandoc
from pandoc_gbt.settings.resolve import resolve

# The codes of earlier releases, and their successors.
_RENAMED = {"tidied-value": "tidy-change"}

EXAMPLES = """\
pandoc-gbt check refs.bib --style gbt7714-2025-numeric
pandoc-gbt check thesis.md --ignore uncited
pandoc-gbt check thesis.md refs.bib --json
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="argument.checked")
    add_settings(parser)
    parser.add_argument(
        "--ignore",
        type=split_keys,
        default=[],
        metavar="CODE,…",
        help="argument.ignore",
    )
    parser.add_argument("--json", action="store_true", help="argument.json")
    parser.add_argument("--codes", action="store_true", help="argument.codes")


def run(args: argparse.Namespace, report: Report) -> int:
    if args.codes:
        show("\n".join(code_table()))
        return 0
    if not args.files:
        remedy = Message("remedy.see-help", command="pandoc-gbt check")
        raise GbtError(Problem("usage.required", remedy=remedy, names="FILE"))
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
        if findings:
            show("\n".join(f"{problem.describe()} [{problem.code}]" for problem in findings))
        if sys.stderr.isatty():
            say(Message("check.count" if findings else "check.none", count=len(findings)))
    done = "tidy-change" if formatter.settings.tidy else ""
    return 1 if any(problem.code != done for problem in findings) else 0


def code_table() -> Iterator[str]:
    """Give the table of codes in Markdown, as the manual has it."""
    yield f"{Message('check.head')}\n|-|-|"
    for id in sections("en")["codes"]:
        yield f"| `{id.removeprefix('code.')}` | {Message(id)} |"


def _is_manuscript(name: str) -> bool:
    if name == "-":
        return detect(decode(read_bytes(name, ()), name, "", Report()).text) is None
    return name.lower().endswith(MANUSCRIPT_ENDINGS)


def _check_manuscript(
    sources: Sources, libraries: list[str], args: argparse.Namespace, found: Report
) -> Formatter:
    pandoc = find_pandoc()
    with sources.explaining():
        document, facts = sources.read(pandoc, found, given_settings(args), libraries)
        # Word is the format that loses most.
        mending = Mending(document, "docx", found, facts)
        mending.before()
        typed: TypedCitations = "leave" if sources.is_word else "check"
        manuscript = Manuscript(document, found, facts, typed)
    if sources.is_markdown:
        found.extend(unconverted(manuscript, sources, pandoc))
    formatter, cited = manuscript.formatter, manuscript.cited()
    if sources.is_word:
        names = (name for name in sources.names if name.lower().endswith(".docx"))
        cited += [key for name in names for key in check_word_draft(name, formatter)]
    lint(formatter, [*cited, "*"] if libraries else cited)
    found.extend(uncited(formatter, set(formatter.catalogue.needed_by(cited))))
    found.extend(label_problems(manuscript.document, manuscript.settings))
    mending.after(manuscript.settings, is_numbered=False)
    found.relocate(sources.located)
    found.relocate(lambda problem: for_typed_entry(problem, sources.names))
    found.relocate(lambda p: p if p.file else p.changed(file=sources.names[0], line=1))
    return formatter


def _as_json(problem: Problem) -> dict[str, object]:
    return {
        "file": problem.file,
        "line": problem.line,
        "key": problem.key,
        "code": problem.code,
        "message": str(problem.statement()),
        "remedy": str(problem.remedy),
    }
