"""Start each chapter of a book on a new page in Word and Typst, as LaTeX does."""

from __future__ import annotations

import re
from typing import Any

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.numbering.layout import is_book, layout_of
from pandoc_gbt.filter.numbering.nodes import element
from pandoc_gbt.formats.docx.numbers import hairline
from pandoc_gbt.formats.docx.template import TEMPLATE_KEY, Template
from pandoc_gbt.pandoc.facts import RunFacts
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.tree import Document
from pandoc_gbt.settings.options import Settings

# Unlike a break, this makes no empty page where a page begins anyway.
_NEW_PAGE = hairline("<w:keepNext/><w:pageBreakBefore/>")
_TYPST_PAGE = "#pagebreak(weak: true)"
_OWN_BREAK = 'w:type="page"|<w:sectPr|<w:pageBreakBefore'


def break_pages(
    document: Document, output_format: str, settings: Settings, facts: RunFacts
) -> None:
    metadata = Metadata(document.meta)
    if not is_book(metadata, facts):
        return
    deepest = layout_of(document, output_format, settings, facts).chapter_level
    if output_format == "typst":
        # It allows none inside a div.
        for index, block in reversed(list(enumerate(document.blocks))):
            if isinstance(block, dict) and block["t"] == "Header" and block["c"][0] <= deepest:
                document.blocks.insert(index, element("RawBlock", "typst", _TYPST_PAGE))
        return
    # One that cannot be read starts no pages, which is no fault here.
    template = Template.named_by(metadata.value(TEMPLATE_KEY), settings.resource_path, Report())
    shifted = {level: level + facts.heading_shift for level in range(1, deepest + 1)}
    levels = {
        level
        for level, final in shifted.items()
        if final > 0 and not template.breaks_before(f"heading {final}")
    }
    _insert_breaks(document.blocks, levels)


def _insert_breaks(blocks: list[Any], levels: set[int]) -> None:
    for index, block in reversed(list(enumerate(blocks))):
        kind = "" if isinstance(block, str) else block["t"]
        if kind == "Div":
            _insert_breaks(block["c"][1], levels)
        elif kind == "Header" and block["c"][0] in levels:
            before = blocks[index - 1] if index else None
            is_raw = isinstance(before, dict) and before["t"] == "RawBlock"
            if not (is_raw and re.search(_OWN_BREAK, str(before and before["c"][1]))):
                blocks.insert(index, element("RawBlock", "openxml", _NEW_PAGE))
