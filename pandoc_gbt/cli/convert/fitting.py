"""Fit a filtered document to the page that `convert` gives it, which no filter could know."""

from __future__ import annotations

import re
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.mending.text import WIDE_SPACES, drop_indents
from pandoc_gbt.pandoc.elements import is_display
from pandoc_gbt.pandoc.walk import walk

# Latin fonts lack ℃, Ⅳ, ① and ■, and xeCJK takes them for Latin.
_SYMBOLS = "[℃℉Ⅰ-ⅿ①-⓿■-➿]"
_SYMBOLS_IN_CHINESE_FONT = (
    r"\ifdefined\xeCJKDeclareCharClass\xeCJKDeclareCharClass{CJK}"
    r'{"2103,"2109,"2160->"217F,"2460->"24FF,"25A0->"27BF}\fi'
)


class Page(NamedTuple):
    output_format: str
    to_pdf: bool
    # The user's own, for Word.
    template: str
    has_chinese: bool


def fit_to_page(manuscript: Manuscript, page: Page, is_markdown: bool) -> None:
    document, folders = manuscript.document, manuscript.settings.resource_path
    if page.to_pdf and any(document.came_with(pf.Image)):
        from pandoc_gbt.cli.convert.pictures import fit_pictures

        fit_pictures(document, folders, page.output_format, manuscript.report)
    if page.to_pdf and page.output_format == "typst":
        from pandoc_gbt.cli.convert.typst_formulas import with_marked_limits

        # It is still there if nothing is cited, and Typst would look for the file.
        document.metadata.drop("bibliography")
        for formula in filter(is_display, walk(document.blocks)):
            document.rewrite_formula(formula, with_marked_limits(formula.text))
    if page.output_format == "docx" and not page.template:
        from pandoc_gbt.formats.docx.pages import style_lists

        style_lists(document)
    if page.output_format == "latex" and page.has_chinese and re.search(_SYMBOLS, document.text):
        document.start_with(pf.RawBlock(_SYMBOLS_IN_CHINESE_FONT, "latex"))
    has_spaces = any(space in document.text for space in WIDE_SPACES)
    if is_markdown and has_spaces and _indents(manuscript, page):
        abstract = document.metadata.fields.get("abstract")
        drop_indents([*document.blocks, *([abstract] if abstract else [])])


def _indents(manuscript: Manuscript, page: Page) -> bool:
    """Whether the page indents each paragraph by itself."""
    if page.output_format == "docx":
        from pandoc_gbt.formats.docx.template import Template

        folders = manuscript.settings.resource_path
        return not page.template or Template.named_by(page.template, folders, Report()).indents
    if page.output_format == "latex":
        return page.has_chinese and manuscript.metadata.value("indent") is True
    return page.has_chinese and page.to_pdf and page.output_format == "typst"
