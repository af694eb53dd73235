"""New pages, asked for in TeX's words or HTML's."""

from __future__ import annotations

import re
from itertools import groupby

import panflute as pf

from pandoc_gbt.filter.mending import looks
from pandoc_gbt.formats.common.pages import PageWriter
from pandoc_gbt.pandoc.elements import PARAGRAPHS, Elements, holding, trimmed
from pandoc_gbt.pandoc.walk import lists_of_blocks

_BREAK = r"\\(?:(?:new|clear|cleardouble)page|pagebreak(?:\[\d\])?)\b(?:\{\})?"
LISTING = r"\\(?:tableofcontents|listoffigures|listoftables)\b(?:\{\})?"
_REQUEST = f"{_BREAK}|{LISTING}"
_CLASSES = {"page-break", "pagebreak", "newpage"}


def break_pages(body: Elements, writer: PageWriter) -> None:
    """Each format's own way of asking is left to it."""
    for blocks in lists_of_blocks(body):
        is_outermost = blocks is body
        if "tex" not in writer.prints:
            blocks[:] = [
                new
                for old in blocks
                for part in _with_requests_apart(old)
                for new in (writer.page_break(is_outermost) if is_command(part, _BREAK) else [part])
            ]
        if "html" not in writer.prints:
            blocks[:] = [new for old in blocks for new in _broken(old, writer, is_outermost)]


def is_command(element: pf.Element, pattern: str) -> bool:
    return _is_typed_tex(element) and re.fullmatch(pattern, element.text.strip()) is not None


def _is_typed_tex(element: pf.Element) -> bool:
    """What is marked `{=latex}` has another format, and is meant for LaTeX alone."""
    return isinstance(element, (pf.RawBlock, pf.RawInline)) and element.format == "tex"


def _broken(block: pf.Element, writer: PageWriter, is_outermost: bool) -> Elements:
    if not isinstance(block, pf.Div):
        return [block]
    places = {"after"} if _CLASSES & set(block.classes) else looks.page_breaks(block.attributes)
    before = writer.page_break(is_outermost) if "before" in places else []
    after = writer.page_break(is_outermost) if "after" in places else []
    return [*before, block, *after] if block.content or not places else before or after


def _with_requests_apart(block: pf.Element) -> Elements:
    """Give each command that asks for a page or a list a block of its own."""
    if isinstance(block, pf.RawBlock) and _is_typed_tex(block):
        # Pandoc joins the commands of neighbouring lines. In braces, one belongs to another.
        is_plain = "\\begin" not in block.text and "command" not in block.text
        parts = re.split(f"(?m)^ *({_REQUEST})", block.text) if is_plain else []
        return (
            [pf.RawBlock(part, "tex") for part in parts if part.strip()] if parts[1:] else [block]
        )
    inlines = block.content.list if isinstance(block, PARAGRAPHS) else []
    if not any(is_command(inline, _REQUEST) for inline in inlines):
        return [block]
    blocks: Elements = []
    for asks, group in groupby(inlines, lambda inline: is_command(inline, _REQUEST)):
        if asks:
            blocks += [pf.RawBlock(inline.text, "tex") for inline in group]
        elif text := trimmed(list(group)):
            blocks.append(holding(type(block)(), text))
    return blocks
