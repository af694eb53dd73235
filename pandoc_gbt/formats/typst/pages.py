"""Typst: page breaks, alignment and lists, and the text that it would take for code."""

from __future__ import annotations

import json
import re

import panflute as pf

from pandoc_gbt.formats.common.pages import DEPTH, Listing, PageWriter
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import GAPS, Elements, holding, inlines_of
from pandoc_gbt.pandoc.walk import all_lists, walk

FIGURE_KINDS = {"figure": "image", "table": "table"}
# Pandoc writes a label for these alone.
_LABELLED = (pf.Header, pf.Div, pf.Span, pf.Figure, pf.Table)
_STARTS_BLOCK = r"(?:[-+/]|[0-9]+\.)$|=(?==*$)"
_CARRIES_ON = rf"[.(;]|{_STARTS_BLOCK}"
# It writes both with the same bars, which Typst refuses.
_BARS = {"vmatrix": "|", "Vmatrix": r"\|"}


def outline(kind: str, title: str) -> str:
    quoted = json.dumps(title, ensure_ascii=False)
    if kind not in FIGURE_KINDS:
        return f"#outline(title: {quoted}, depth: {DEPTH})"
    listed = f"outline(title: {quoted}, target: figure.where(kind: {FIGURE_KINDS[kind]}))"
    return f"#{{show outline.entry: it => if it.element.caption != none {{ it }}; {listed}}}"


class TypstPages(PageWriter):
    raw_format = "typst"
    prints = ("typst",)

    def page_break(self, is_outermost: bool) -> Elements:
        """Inside a box, Typst allows only the break of a column."""
        return [self.raw_block(f"#{'page' if is_outermost else 'col'}break(weak: true)")]

    def aligned(self, blocks: Elements, side: str) -> Elements:
        opening = f"#align({side})[#set par(first-line-indent: 0em, justify: false)"
        return [self.raw_block(opening), *blocks, self.raw_block("]")]

    def listing(self, listing: Listing, title: str, body: Elements) -> Elements:
        return [self.raw_block(outline(listing.kind, title))]

    def guard(self, document: Document, roots: Elements) -> None:
        for image in document.came_with(pf.Image):
            for side in image.attributes.keys() & {"width", "height"}:
                # Typst has no pixels, and older pandoc hands them on.
                if pixels := re.fullmatch(r"(\d+(?:\.\d+)?)(?:px)?", image.attributes[side]):
                    image.attributes[side] = f"{float(pixels[1]) * 0.75:g}pt"
        links = (element for element in walk(roots) if isinstance(element, pf.Link))
        linked = {link.url[1:] for link in links if link.url.startswith("#")}
        reached: set[str] = set()
        for elements in all_lists(roots):
            for index in reversed(range(len(elements))):
                element = elements[index]
                if type(element) is pf.Str:
                    elements[index : index + 1] = self._as_text(elements, index)
                elif isinstance(element, pf.Math):
                    element.text = _with_plain_grids(element.text)
                elif isinstance(element, pf.Link) and _is_empty(element):
                    elements[index] = holding(pf.Span(), element.content.list)
                elif getattr(element, "identifier", "") in linked:
                    elements[index] = self._reachable(element, reached)

    def _as_text(self, inlines: Elements, index: int) -> Elements:
        """Escape a mark that would carry on a call such as #emph[…], or start a list."""
        word = inlines[index]
        follows_call = index and not isinstance(inlines[index - 1], (pf.Str, *GAPS))
        marked = re.match(_CARRIES_ON if follows_call else _STARTS_BLOCK, word.text)
        if not marked:
            return [word]
        escaped = self.raw(f"{marked[0][:-1]}\\{marked[0][-1]}")
        return [escaped, *inlines_of(word.text[marked.end() :])]

    def _reachable(self, element: pf.Element, reached: set[str]) -> pf.Element:
        """A link needs just one thing with its label, and that thing cannot be empty."""
        label, is_first = element.identifier, element.identifier not in reached
        reached.add(label)
        if not (is_first and isinstance(element, _LABELLED)):
            element.identifier = ""
        if is_first and not element.identifier:
            holder = pf.Span if isinstance(element, pf.Inline) else pf.Div
            return holding(holder(identifier=label), [element])
        if isinstance(element, pf.Span) and not element.content:
            element.content.list.append(self.raw("#metadata(none);"))
        return element


def _is_empty(link: pf.Link) -> bool:
    """Pandoc would drop the anchors that such a link holds."""
    inner = list(walk(link.content.list))
    return bool(inner) and all(isinstance(element, pf.Span) for element in inner)


def _with_plain_grids(tex: str) -> str:
    """Give a determinant its bars, and a case a gap before its condition."""
    if "\\begin" not in tex:
        return tex
    tex = re.sub(r"\\(begin|end)\{([vV]matrix)\}", _barred, tex)
    cases = r"(?s)\\begin\{cases\}(?:(?!\\begin).)*?\\end"
    return re.sub(cases, lambda found: re.sub(r"(?<!\\)&", r"&\\quad ", found[0]), tex)


def _barred(end: re.Match[str]) -> str:
    bar = _BARS[end[2]]
    return (
        rf"\left{bar}{{\begin{{matrix}}" if end[1] == "begin" else rf"\end{{matrix}}}}\right{bar}"
    )


PAGES = TypstPages
