"""The filter's entry points: for pandoc, for `convert`, and for panflute's own runner."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.base.messages.language import in_system_language
from pandoc_gbt.base.problems import GbtError, Problem, Report, bounded_depth, say_error
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.citations.render import Renderer
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.facts import TEMPLATE_KEY, RunFacts, take_facts


def run_filter(source: str, output_format: str, report: Report) -> str:
    """Filter a document in pandoc's JSON."""
    with bounded_depth():
        try:
            document = Document.load(source)
        except ValueError:
            raise GbtError(Problem("bad-input.json")) from None
        filter_document(document, output_format, report, take_facts(document.metadata))
        return document.dump()


def run_in_panfl(doc: pf.Doc) -> None:
    """Filter a document that panfl has loaded, in place."""
    report = Report()
    with in_system_language():
        try:
            with bounded_depth():
                document = Document(doc)
                filter_document(document, doc.format, report, take_facts(document.metadata))
        except GbtError as error:
            raise SystemExit(say_error(error, report)) from None
        report.print()


def filter_document(
    document: Document, output_format: str, report: Report, facts: RunFacts
) -> Manuscript:
    """Put in the citations and lists, and then the numbers.

    The numbers come last, since a library's key is no label, whatever it looks like.
    """
    mending = None
    if facts.mends:
        from pandoc_gbt.filter.mending.run import Mending

        mending = Mending(document, output_format, report, facts)
        mending.before()
    manuscript = Manuscript(document, report, facts)
    settings = manuscript.settings
    if manuscript.cited():
        Renderer(manuscript, output_format).render()
    is_set = settings.is_set("numbering")
    is_numbered = settings.numbering != "none" if is_set else facts.number_by_default
    if is_numbered or facts.converting:
        from pandoc_gbt.filter.numbering.other_tools import obey
        from pandoc_gbt.filter.numbering.run import Numbering

        if is_numbered:
            obey(document, settings, facts, report)
        numbering = Numbering(document, output_format, settings, facts)
        if is_numbered:
            numbering.number(report)
        elif facts.is_latex:
            numbering.only_refer(report)
        if facts.converting:
            numbering.add_pages()
    if mending:
        mending.after(settings, is_numbered)
    # Pandoc would copy it into the file's properties.
    document.metadata.drop(TEMPLATE_KEY)
    if settings.strict:
        report.fail_on_warnings()
    return manuscript
