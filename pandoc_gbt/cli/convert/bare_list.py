"""A reference list alone, in a format that needs pandoc."""

from __future__ import annotations

import re
from collections.abc import Sequence

import panflute as pf

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.cli.convert.scratch import scratch_file
from pandoc_gbt.formats import citation_writer
from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.formats.common.cited import Anchor, Listed, ReferenceList
from pandoc_gbt.formats.docx.reference_docx import reference_docx
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.pandoc.program import find_pandoc
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.entry import Entry

# `^^` spells any other character.
_NOT_IN_TEX_KEYS = r"[\\{}%#~,]|\^\^"


def bare_list(
    entries: Sequence[Entry], style: Style, to: str, standalone: bool, report: Report
) -> bytes:
    pandoc = find_pandoc()
    document = Document.load(pandoc.output(["--from=markdown", "--to=json"]).decode("utf-8"))
    writer = citation_writer(to, style.settings)(document, style.settings, Report())
    items = [Listed(e, Anchor(f"ref-{e.work.key}", n, e)) for n, e in enumerate(entries, 1)]
    if to == "latex":
        blocks = _thebibliography(items, writer, report)
    elif to == "markdown":
        blocks = [writer.entry(item, None).walk(_kept_from_smart) for item in items]
    else:
        blocks = writer.reference_list(ReferenceList("refs", pf.Div(), {}, None, items))
    document.blocks += blocks
    arguments = ["--from=json", "--to=markdown-smart" if to == "markdown" else f"--to={to}"]
    arguments += ["--wrap=none", "-o", "-"]
    if to == "docx":
        arguments.append("--reference-doc=" + scratch_file("reference.docx", reference_docx()))
    elif to == "html" and standalone:
        arguments += ["--standalone", f"--metadata=pagetitle:{style.heading}"]
    return pandoc.output(arguments, document.dump().encode("utf-8", "replace"))


def _kept_from_smart(element: pf.Element, _: object) -> Elements | None:
    """Whoever reads the Markdown would make a dash of the `--` in a DOI."""
    # An address that stands for itself is written as <address>, which is safe.
    if not isinstance(element, pf.Str) or getattr(element.parent, "url", None) == element.text:
        return None
    pieces = re.split(r"((?<=-)-|(?<=\.\.)\.)", element.text)
    return [
        pf.RawInline(f"\\{p}", "markdown") if n % 2 else pf.Str(p)
        for n, p in enumerate(pieces)
        if p
    ]


def _thebibliography(items: Sequence[Listed], writer: CitationWriter, report: Report) -> Elements:
    """What any LaTeX document can \\input: pandoc's own environment needs its template."""
    widest = "9" * max((len(item.entry.label) for item in items), default=1)
    blocks = [pf.RawBlock(rf"\begin{{thebibliography}}{{{widest}}}", "latex")]
    if not any(item.marker for item in items):
        hang = r"\setlength{\itemindent}{-\leftmargin}\setlength{\labelsep}{0pt}"
        blocks.append(
            pf.RawBlock(rf"\expandafter\def\csname @biblabel\endcsname#1{{}}{hang}", "latex")
        )
    for item in items:
        entry, key = item.entry, re.sub(_NOT_IN_TEX_KEYS, "-", item.entry.work.key)
        if key != entry.work.key:
            report.add(Problem("changed-key", key=entry.work.key, written=key))
        label = (
            []
            if entry.label.isdigit()
            else [writer.raw("["), *inlines_of(entry.label), writer.raw("]")]
        )
        start = [writer.raw(r"\bibitem"), *label, writer.raw(f"{{{key}}} ")]
        blocks.append(pf.Para(*start, *writer.inlines(item.body, {})))
    return [*blocks, pf.RawBlock(r"\end{thebibliography}", "latex")]
