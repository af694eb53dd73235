"""The filter's entry point."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.citations.render import Renderer
from pandoc_gbt.formats.docx.template import forget_template
from pandoc_gbt.pandoc.facts import RunFacts, take_facts
from pandoc_gbt.pandoc.tree import Document
from pandoc_gbt.settings.options import Settings

# Each nested Div takes four frames of the scanner.
_RECURSION_LIMIT = 10_000


def run_filter(source: str, output_format: str, report: Report) -> str:
    """Pandoc's JSON in, and out. A document with nothing of ours comes back as it was."""
    with _bounded_depth():
        document = _parsed(source)
        names, facts = set(document.meta), take_facts(document)
        manuscript = filter_document(document, output_format, report, facts)
        numbered = _is_numbered(manuscript.settings, facts)
        changed = manuscript.cited() or numbered or names != set(document.meta)
        return document.dump() if changed else source


def filter_document(
    document: Document, output_format: str, report: Report, facts: RunFacts
) -> Manuscript:
    """In place."""
    with _bounded_depth():
        manuscript = Manuscript(document, report, facts.given(document), facts.libraries)
        if manuscript.cited():
            Renderer(manuscript, output_format).render()
        _number(document, output_format, manuscript.settings, facts, report)
    forget_template(document.meta)
    if manuscript.settings.strict:
        report.fail_on_warnings()
    return manuscript


def _is_numbered(settings: Settings, facts: RunFacts) -> bool:
    return settings.numbering != "none" if settings.is_set("numbering") else facts.number_by_default


def _number(
    document: Document, output_format: str, settings: Settings, facts: RunFacts, report: Report
) -> None:
    """After the citations, since a library's key is no label, whatever it looks like."""
    if _is_numbered(settings, facts):
        from pandoc_gbt.filter.numbering.run import number_unless_left

        number_unless_left(document, output_format, settings, facts, report)
    if facts.converting and output_format in ("docx", "typst"):
        from pandoc_gbt.filter.numbering.lists import add_lists
        from pandoc_gbt.filter.numbering.pages import break_pages

        break_pages(document, output_format, settings, facts)
        add_lists(document, output_format)


@contextmanager
def _bounded_depth() -> Iterator[None]:
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    try:
        yield
    except RecursionError:
        what = "the document is nested too deeply"
        raise GbtError(Problem("limit", what, "look for `:::` or `>` that never ends")) from None


def _parsed(source: str) -> Document:
    try:
        return Document(source)
    except ValueError:
        what = "standard input is not pandoc's JSON"
        raise GbtError(
            Problem("bad-input", what, "run `pandoc --filter pandoc-gbt FILE`")
        ) from None
