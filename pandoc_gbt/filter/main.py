"""The filter's entry point."""

from __future__ import annotations

import sys

from pandoc_gbt.document.tree import Document
from pandoc_gbt.filter.find.manuscript import Manuscript
from pandoc_gbt.filter.place.render import Renderer
from pandoc_gbt.report.problems import GbtError, Problem, Report

# Each nested Div takes four frames of the scanner.
_RECURSION_LIMIT = 10_000


def run_filter(source: str, output_format: str, report: Report) -> str:
    """Pandoc's JSON in, and out. A document that cites nothing comes back as it was."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    try:
        manuscript = Manuscript(_parsed(source), report)
        if manuscript.cited():
            Renderer(manuscript, output_format).render()
            source = manuscript.document.dump()
    except RecursionError:
        what = "the document is nested too deeply"
        raise GbtError(Problem("limit", what, "look for `:::` or `>` that never ends")) from None
    if manuscript.settings.strict:
        report.fail_on_warnings()
    return source


def _parsed(source: str) -> Document:
    try:
        return Document(source)
    except ValueError:
        what = "standard input is not pandoc's JSON"
        raise GbtError(
            Problem("bad-input", what, "run `pandoc --filter pandoc-gbt FILE`")
        ) from None
