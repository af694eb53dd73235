"""A reference list alone, in a format that needs pandoc."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from panflute.elements import Para, RawBlock, RawInline, Str

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.cli.convert.scratch import scratch_file
from pandoc_gbt.filter.citations.elements import headed_slot
from pandoc_gbt.formats import make_writer
from pandoc_gbt.formats.common.citations import Writer, words
from pandoc_gbt.formats.common.cited import Listed, ReferenceList, Target
from pandoc_gbt.formats.docx.reference_docx import reference_docx
from pandoc_gbt.formats.latex.citations import raw
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.program import find_pandoc
from pandoc_gbt.pandoc.tree import Document
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.entry import Entry

# `^^` spells any other character.
_NOT_IN_TEX_KEYS = r"[\\{}%#~,]|\^\^"


def bare_list(
    entries: Sequence[Entry], style: Style, to: str, standalone: bool, report: Report
) -> bytes:
    pandoc = find_pandoc()
    document = Document(pandoc.output(["--from=markdown", "--to=json"]).decode("utf-8"))
    writer = make_writer(to, style.settings, Metadata({}), document.api_version)
    items = [Listed(e, Target(f"ref-{e.work.key}", n, e)) for n, e in enumerate(entries, 1)]
    if to == "latex":
        blocks = _thebibliography(items, writer, report)
    elif to == "markdown":
        blocks = [writer.entry(item, None).walk(_kept_from_smart) for item in items]
    else:
        blocks = writer.reference_list(ReferenceList("refs", headed_slot({}), {}, None, items))
    document.blocks += [block.to_json() for block in blocks]
    arguments = [
        "--from=json",
        f"--to={to}{'-smart' * (to == 'markdown')}",
        "--wrap=none",
        "-o",
        "-",
    ]
    if to == "docx":
        arguments.append("--reference-doc=" + scratch_file("reference.docx", reference_docx()))
    elif to == "html" and standalone:
        arguments += ["--standalone", f"--metadata=pagetitle:{style.heading}"]
    return pandoc.output(arguments, document.dump().encode("utf-8", "replace"))


def _kept_from_smart(element: Any, _: object) -> list[Any] | None:
    """Whoever reads the Markdown would make a dash of the `--` in a DOI."""
    # An address that stands for itself is written as <address>, which is safe.
    if not isinstance(element, Str) or getattr(element.parent, "url", None) == element.text:
        return None
    pieces = re.split(r"((?<=-)-|(?<=\.\.)\.)", element.text)
    return [RawInline(f"\\{p}", "markdown") if n % 2 else Str(p) for n, p in enumerate(pieces) if p]


def _thebibliography(items: Sequence[Listed], writer: Writer, report: Report) -> list[Any]:
    """What any LaTeX document can \\input: pandoc's own environment needs its template."""
    widest = "9" * max((len(item.entry.label) for item in items), default=1)
    blocks = [RawBlock(rf"\begin{{thebibliography}}{{{widest}}}", "latex")]
    if not any(item.marker for item in items):
        hang = r"\setlength{\itemindent}{-\leftmargin}\setlength{\labelsep}{0pt}"
        blocks.append(
            RawBlock(rf"\expandafter\def\csname @biblabel\endcsname#1{{}}{hang}", "latex")
        )
    for item in items:
        entry, key = item.entry, re.sub(_NOT_IN_TEX_KEYS, "-", item.entry.work.key)
        if key != entry.work.key:
            what = f"LaTeX cannot take this key, and it was written as `{key}`"
            report.add(Problem("changed-key", what, "cite it so, or rename it", key=entry.work.key))
        label = [] if entry.label.isdigit() else [raw("["), *words(entry.label), raw("]")]
        start = [raw(r"\bibitem"), *label, raw(f"{{{key}}} ")]
        blocks.append(Para(*start, *writer.inlines(item.body, {})))
    return [*blocks, RawBlock(r"\end{thebibliography}", "latex")]
