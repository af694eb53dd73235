"""What a manuscript asks of the page in HTML's words, TeX's or an editor's."""

from __future__ import annotations

import re
from itertools import groupby

import panflute as pf

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.mending import looks
from pandoc_gbt.formats.common.pages import PageWriter
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import PARAGRAPHS, Elements, holding, plain_text, trimmed
from pandoc_gbt.pandoc.walk import all_lists, lists_in, walk

_BREAK = r"\\(?:(?:new|clear|cleardouble)page|pagebreak(?:\[\d\])?)\b(?:\{\})?"
_LISTING = r"\\(?:tableofcontents|listoffigures|listoftables)\b(?:\{\})?"
# What each lists, pandoc's switch for it, and its title in Chinese and in English.
_LISTS = {
    "contents": ("heading", "toc", "目录", "Contents"),
    "figures": ("figure", "lof", "插图目录", "List of Figures"),
    "tables": ("table", "lot", "表格目录", "List of Tables"),
}


def _is_break(div: pf.Element) -> bool:
    return not {"page-break", "pagebreak", "newpage"}.isdisjoint(div.classes)


class Pages:
    def __init__(self, document: Document, writer: PageWriter, report: Report) -> None:
        self._document, self._writer, self._report = document, writer, report
        self._takes_tex, self._takes_html = "tex" in writer.prints, "html" in writer.prints

    def break_pages(self) -> None:
        """Do it before the numbering, which adds no break where there is one."""
        for blocks in list(all_lists(self._document.blocks)):
            if not self._takes_tex and any(map(_holds_request, blocks)):
                blocks[:] = [part for block in blocks for part in _with_requests_apart(block)]
            is_outermost = blocks is self._document.blocks
            blocks[:] = [new for old in blocks for new in self._broken(old, is_outermost)]

    def _broken(self, block: pf.Element, is_outermost: bool) -> Elements:
        places: set[str] = set()
        if isinstance(block, pf.Div) and not self._takes_html:
            places = looks.page_breaks(block.attributes) or (
                {"after"} if _is_break(block) else set()
            )
        elif _is_request(block, _BREAK) and not self._takes_tex:
            return self._writer.page_break(is_outermost)
        if not places:
            return [block]
        before, after = (
            self._writer.page_break(is_outermost) * (p in places) for p in ("before", "after")
        )
        return [*before, block, *after] if block.content else before or after

    def align(self, roots: Elements) -> None:
        """Do it after the numbering, which takes some divs for figures."""
        if self._takes_html:
            return
        for element in list(walk(roots)):
            if isinstance(element, (pf.Div, pf.Span)) and looks.has_own_font(element.attributes):
                style = element.attributes.get("style", "")
                self._report.add(Problem("not-shown.look", example=style))
            if isinstance(element, pf.TableCell):
                _lift_alignment(element)
        self._align(roots, "")

    def _align(self, elements: Elements, outer_side: str) -> None:
        """Figures, tables and lists keep their own place on the line."""

        def side_of(element: pf.Element) -> str:
            own = looks.side(element.attributes) if isinstance(element, pf.Header) else ""
            return own or (outer_side if isinstance(element, (*PARAGRAPHS, pf.Header)) else "")

        for element in elements:
            is_div = isinstance(element, pf.Div)
            for inner in lists_in(element):
                self._align(inner, (looks.side(element.attributes) or outer_side) if is_div else "")
        if elements and isinstance(elements[0], pf.Block):
            groups = [(side, list(group)) for side, group in groupby(elements, side_of)]
            elements[:] = [
                block
                for side, group in groups
                for block in (
                    self._writer.aligned(list(map(_loose, group)), side) if side else group
                )
            ]

    def add_lists(self, switched_on: frozenset[str]) -> None:
        """Put each list where it is asked for, unless pandoc is to put it at the start."""
        metadata = self._document.metadata
        for blocks in list(all_lists(self._document.blocks)):
            for index in reversed(range(len(blocks))):
                if not (name := self._list_asked_by(blocks[index : index + 1])):
                    continue
                kind, switch, chinese, english = _LISTS[name]
                usual = chinese if self._document.language == "zh" else english
                title = str(metadata.value(f"{switch}-title") or usual)
                typed = plain_text(blocks[index - 1]) if index else ""
                is_titled = "".join(typed.split()).lower() in (
                    chinese,
                    english.lower().replace(" ", ""),
                )
                body = [
                    b for b in self._document.blocks if not (is_titled and b is blocks[index - 1])
                ]
                made = self._writer.listing(kind, typed if is_titled else title, body)
                if switch in switched_on or metadata.value(switch) is True:
                    made = []
                if made is not None:
                    blocks[index - is_titled : index + 1] = made

    def _list_asked_by(self, blocks: Elements) -> str:
        for block in blocks:
            if _is_request(block, _LISTING) and not self._takes_tex:
                return next(name for name in _LISTS if name in block.text)
            is_short = isinstance(block, PARAGRAPHS) and len(block.content) <= 3
            is_text = is_short and all(type(inline) is pf.Str for inline in block.content.list)
            if is_text and plain_text(block) in ("[TOC]", "[toc]"):
                return "contents"
        return ""


def _loose(block: pf.Element) -> pf.Element:
    return holding(pf.Para(), block.content.list) if isinstance(block, pf.Plain) else block


def _is_request(element: pf.Element, pattern: str) -> bool:
    is_tex = isinstance(element, (pf.RawBlock, pf.RawInline)) and element.format == "tex"
    return is_tex and re.fullmatch(pattern, element.text.strip()) is not None


def _holds_request(block: pf.Element) -> bool:
    if isinstance(block, PARAGRAPHS):
        return any(_is_request(inline, f"{_BREAK}|{_LISTING}") for inline in block.content.list)
    # Pandoc joins the commands of neighbouring lines. In braces, one is a part of something else.
    is_tex = isinstance(block, pf.RawBlock) and block.format == "tex"
    return is_tex and "\\begin" not in block.text and "command" not in block.text


def _with_requests_apart(block: pf.Element) -> Elements:
    """Give each command that asks for a page or a list a block of its own."""
    if not _holds_request(block):
        return [block]
    if isinstance(block, pf.RawBlock):
        parts = re.split(f"(?m)^ *({_BREAK}|{_LISTING})", block.text)
        return (
            [pf.RawBlock(part, "tex") for part in parts if part.strip()] if parts[1:] else [block]
        )
    blocks: Elements = []
    for asks, group in groupby(
        block.content.list, lambda e: _is_request(e, f"{_BREAK}|{_LISTING}")
    ):
        if asks:
            blocks += [pf.RawBlock(inline.text, "tex") for inline in group]
        elif inlines := trimmed(list(group)):
            blocks.append(holding(type(block)(), inlines))
    return blocks


def _lift_alignment(cell: pf.TableCell) -> None:
    """In a table it is the cell that is aligned. LaTeX takes no paragraph in most cells."""
    blocks = cell.content.list
    for div in [block for block in blocks if isinstance(block, pf.Div) and not block.identifier]:
        if not div.classes and div.attributes.keys() <= {"align", "style"}:
            side, at = looks.side(div.attributes), blocks.index(div)
            cell.alignment = f"Align{side.capitalize()}" if side else cell.alignment
            blocks[at : at + 1] = div.content.list
    if len(blocks) == 1 and isinstance(blocks[0], pf.Para):
        blocks[0] = holding(pf.Plain(), blocks[0].content.list)
