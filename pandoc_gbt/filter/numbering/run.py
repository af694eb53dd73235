"""Number a document whose citations are printed, so that the keys that are left are labels."""

from __future__ import annotations

import json
from typing import Any

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.numbering.counter import Counter, numbered_twice
from pandoc_gbt.filter.numbering.labels import SIGN
from pandoc_gbt.filter.numbering.layout import layout_of
from pandoc_gbt.filter.numbering.nodes import headings
from pandoc_gbt.filter.numbering.overruns import too_wide
from pandoc_gbt.filter.numbering.references import References
from pandoc_gbt.filter.numbering.signs import has_own_numbers
from pandoc_gbt.filter.numbering.survey import Place, Survey
from pandoc_gbt.filter.numbering.writers import writer_for
from pandoc_gbt.formats.common.numbered import TITLE, Divisions
from pandoc_gbt.formats.common.numbers import Writer
from pandoc_gbt.formats.common.words import Words, language_of
from pandoc_gbt.pandoc.facts import RunFacts
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.tree import Document, Node, as_element
from pandoc_gbt.settings.options import Settings

# These number every caption themselves, unless we do.
NUMBERED_BY_ENGINE = ("latex", "pdf", "typst")


def number_unless_left(
    document: Document, output_format: str, settings: Settings, facts: RunFacts, report: Report
) -> None:
    """A document that asks nothing of us keeps the numbers that its PDF engine gives."""
    layout = layout_of(document, output_format, settings, facts)
    if title := numbered_twice(headings(document.blocks), layout):
        what = f"the heading `{title}` has a number typed by hand, and gets a second one"
        remedy = "leave out -N and set `numbering: chapter`, or delete the typed numbers"
        report.add(Problem("typed-number", what, remedy))
    is_left = output_format in (*NUMBERED_BY_ENGINE, "beamer") and not settings.is_set("numbering")
    is_ours = not is_left or has_own_numbers(document.source)
    report.extend(too_wide(document.source, output_format, is_ours))
    if is_ours:
        number_document(document, output_format, settings, facts, report)


def number_document(
    document: Document, output_format: str, settings: Settings, facts: RunFacts, report: Report
) -> Survey:
    """In place."""
    metadata, layout = Metadata(document.meta), layout_of(document, output_format, settings, facts)
    words = Words(settings.terms, language_of(metadata.value("lang"), document.source))
    writer = writer_for(output_format)(words, layout, document.api_version)
    counter = Counter(layout, words, settings.number_delim)
    survey = Survey(counter, writer, report, document.source)
    survey.visit(list(metadata.text_fields().values()), Place())
    blocks: list[Node | str] = []
    for block in document.blocks:
        node = document.opened(block, SIGN)
        blocks += survey.block(node, Place(outermost=True)) if node else [block]
    references = References(survey.register, words, writer, report)
    for host, place in survey.hosts:
        references.find(host, place)
    kinds = _finish_headings(survey, layout, writer, report, settings.is_set("numbering"))
    references.print()
    writer.keep_apart(blocks)
    document.blocks[:] = [*writer.prologue(kinds), *blocks]
    survey.register.unprefixed(document)
    if survey.floats.unnumbered and output_format in NUMBERED_BY_ENGINE:
        what = f"a caption without a label gets no number, such as `{survey.floats.unnumbered[0]}`"
        remedy = "give each a label, such as {#fig:a} or {#tbl:a}"
        report.add(Problem("unlabelled-caption", what, remedy))
    return survey


def _finish_headings(
    survey: Survey, layout: Divisions, writer: Writer, report: Report, was_asked: bool
) -> set[str]:
    """Print the numbers that pandoc would get wrong. Returns the kinds that are mentioned."""
    register = survey.register
    mentioned = {t.serial: key for key, t in register.targets.items() if key in register.mentioned}
    named = [heading for heading in survey.headings if heading.target.serial in mentioned]
    in_use = named or any(target.ordinal for target in register.targets.values())
    ours = layout.numbered and in_use and not writer.counts_headings(bool(named))
    for heading in survey.headings:
        if heading.irregular or (ours and heading.mark):
            writer.heading(heading)
    for heading in named:
        writer.reachable(heading)
        if heading.is_hidden and not was_asked:
            what = "the text gives this heading's number, but headings show no numbers"
            key = mentioned[heading.target.serial]
            report.add(Problem("unnumbered-heading", what, "add -N to the command", key=key))
    return {heading.target.kind for heading in named} - {TITLE}


def label_problems(document: Document, settings: Settings) -> list[Problem]:
    """For `check`: of a document that has been scanned for citations, and stays as it is."""
    if settings.is_set("numbering") and settings.numbering == "none":
        return []
    parts = {"pandoc-api-version": list(document.api_version), "meta": document.meta}
    blocks = list(map(as_element, document.blocks))
    copy = Document(json.dumps(_json_only(parts | {"blocks": blocks}), ensure_ascii=False))
    report = Report()
    # LaTeX is the format that loses nothing.
    survey = number_document(copy, "latex", settings, RunFacts(), report)
    of_output = ("foreign-label", "unlabelled-caption")
    found = [problem for problem in report.problems if problem.code not in of_output]
    return found + survey.register.unmentioned()


def _json_only(value: Any) -> Any:
    """Without the citations that the scanner has put among the elements."""
    if type(value) is dict:
        return {name: _json_only(inner) for name, inner in value.items()}
    if type(value) is list:
        kinds = (dict, list, str, int, float, bool, type(None))
        return [_json_only(item) for item in value if type(item) in kinds]
    return value
