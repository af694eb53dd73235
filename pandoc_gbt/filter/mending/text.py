"""Running text: tildes and carets, typed indents, and links inside the document."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.markup import is_script
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, plain_text
from pandoc_gbt.pandoc.walk import all_lists, walk

_MARKS = {pf.Subscript: "~", pf.Superscript: "^"}
WIDE_SPACES = "\u3000\u2002\u2003\xa0\u200b"


def restore_marks(roots: Elements) -> None:
    """Give back the tildes and carets that were text, where pandoc has read them unmended."""
    for inlines in all_lists(roots):
        for index in reversed(range(len(inlines))):
            if mark := _MARKS.get(type(inlines[index])):
                content = inlines[index].content.list
                before, after = (plain_text(inlines[n : n + 1]) for n in (index - 1, index + 1))
                if content and not is_script(before, mark, plain_text(content) or " ", after):
                    inlines[index : index + 1] = [pf.Str(mark), *content, pf.Str(mark)]


def drop_indents(blocks: Elements) -> None:
    """Take the wide spaces off the start of each paragraph, which the page indents by itself."""
    for block in blocks:
        if isinstance(block, (pf.Div, pf.MetaBlocks)):
            drop_indents(block.content.list)
        elif isinstance(block, (pf.Para, pf.MetaInlines)):
            _unindent(block.content.list)


def _unindent(inlines: Elements) -> None:
    # A paragraph of nothing but spaces is typed to leave a line empty.
    for index, inline in enumerate(inlines):
        if isinstance(inline, pf.Str) and (text := inline.text.lstrip(WIDE_SPACES)):
            inlines[: index + 1] = [inline if text == inline.text else pf.Str(text)]
            return
        if not isinstance(inline, (pf.Str, pf.Space)):
            del inlines[:index]
            return


def lift_anchors(document: Document) -> None:
    """Lead the links to an anchor in a heading to the heading, since a PDF's can hold none."""
    moved = {}
    for header in document.came_with(pf.Header) if any(document.came_with(pf.Span)) else ():
        for span in walk(header.content.list):
            if isinstance(span, pf.Span) and span.identifier and "label" not in span.attributes:
                header.identifier = header.identifier or span.identifier
                moved[f"#{span.identifier}"], span.identifier = f"#{header.identifier}", ""
    for link in document.came_with(pf.Link) if moved else ():
        link.url = moved.get(link.url, link.url)


def mend_links(document: Document, roots: Elements, for_pdf: bool, report: Report) -> None:
    """Lead each link to the heading that an editor would. In a PDF, one to nothing becomes text."""
    links = [link for link in document.came_with(pf.Link) if link.url[:1] in ("", "#")]
    if all(link.url[1:] in document.identifiers for link in links):
        return
    from urllib.parse import unquote

    elements = list(walk(roots))
    known = {getattr(element, "identifier", "") for element in elements} - {""}
    raw = "".join(e.text for e in elements if isinstance(e, (pf.RawInline, pf.RawBlock)))
    headers = [e for e in document.came_with(pf.Header) if e.identifier]
    by_title = {_letters(plain_text(header)): header.identifier for header in reversed(headers)}
    dead = set()
    for link in links:
        name = unquote(link.url[1:])
        if name in known or (name := by_title.get(_letters(name), "")):
            link.url = f"#{name}"
        elif not link.url[1:] or not re.search(
            rf"""["'<{{]{re.escape(link.url[1:])}["'>}}]""", raw
        ):
            dead.add(id(link))
    for inlines in all_lists(roots) if for_pdf and dead else ():
        for index, link in enumerate(inlines):
            if id(link) in dead:
                inlines[index] = pf.Span(*link.content.list)
                if link.url[1:]:
                    report.add(Problem("dead-link.text", example=unquote(link.url)))


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text).lower()
