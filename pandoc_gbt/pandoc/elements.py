"""Small makers and readers of panflute's elements."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeGuard, TypeVar

import panflute as pf

from pandoc_gbt.pandoc.walk import lists_in

E = TypeVar("E", bound=pf.Element)
Elements = list[pf.Element]
SPACES = (pf.Space, pf.SoftBreak)
GAPS = (*SPACES, pf.LineBreak)
PARAGRAPHS = (pf.Para, pf.Plain)
# Those whose content is a text that is no prose.
VERBATIM = (pf.Code, pf.CodeBlock, pf.Math, pf.RawInline, pf.RawBlock)
QUOTES = {"DoubleQuote": ("“", "”"), "SingleQuote": ("‘", "’")}
# Before pandoc 3 a figure is an image whose title starts so, and whose text is the caption.
OLD_FIGURE = "fig:"


def holding(element: E, content: Elements) -> E:
    """Give an element this very list for its content, so that later changes to the list show."""
    element.content.list = content
    return element


def raw_inline(raw_format: str, text: str) -> pf.RawInline:
    """Make a raw inline. Panflute's own constructor refuses formats such as Typst."""
    element = pf.RawInline(text)
    element.format = raw_format
    return element


def raw_block(raw_format: str, text: str) -> pf.RawBlock:
    element = pf.RawBlock(text)
    element.format = raw_format
    return element


def inlines_of(text: str, line_end: type[pf.Element] = pf.SoftBreak) -> Elements:
    if " " not in text and "\n" not in text:
        return [pf.Str(text)] if text else []
    gaps = {" ": pf.Space, "\n": line_end}
    pieces = filter(None, re.split("([ \n])", text))
    return [gaps[piece]() if piece in gaps else pf.Str(piece) for piece in pieces]


def plain_text(
    content: pf.Element | Iterable[pf.Element], tags: Mapping[type, tuple[str, str]] | None = None
) -> str:
    """Give the text of elements, without their notes. `tags` has what goes around each type."""
    if not isinstance(content, pf.Element):
        return "".join([plain_text(element, tags) for element in content])
    if isinstance(content, pf.Str):
        return str(content.text)
    marks = tags.get(type(content)) if tags else None
    if isinstance(content, GAPS):
        return marks[0] if marks else " "
    if isinstance(content, VERBATIM):
        text = str(content.text)
    elif isinstance(content, (pf.Cite, pf.Note)):
        text = plain_text(content.content.list, tags) if isinstance(content, pf.Cite) else ""
    else:
        text = "".join([plain_text(inner, tags) for inner in lists_in(content)])
    if isinstance(content, pf.Quoted):
        return text.join(QUOTES[content.quote_type])
    return text.join(marks) if marks else text


def unsmart(text: str) -> str:
    """Give the text as it was typed, before pandoc's `smart` extension made dashes."""
    return text.replace("—", "---").replace("–", "--")


def is_tex(element: pf.Element) -> TypeGuard[pf.RawInline | pf.RawBlock]:
    return isinstance(element, (pf.RawInline, pf.RawBlock)) and element.format in ("tex", "latex")


def is_display(element: pf.Element) -> TypeGuard[pf.Math]:
    return isinstance(element, pf.Math) and element.format == "DisplayMath"


def is_old_figure(element: pf.Element) -> TypeGuard[pf.Image]:
    return isinstance(element, pf.Image) and element.title.startswith(OLD_FIGURE)


def is_blank(element: pf.Element) -> bool:
    return isinstance(element, GAPS) or (isinstance(element, pf.Str) and not element.text.strip())


def trimmed(inlines: Sequence[pf.Element]) -> Elements:
    """Give the inlines without the blanks at their ends."""
    shown = [index for index, inline in enumerate(inlines) if not is_blank(inline)]
    return list(inlines[shown[0] : shown[-1] + 1]) if shown else []


def images_of(blocks: Iterable[pf.Element]) -> list[pf.Image]:
    """Give the images of those paragraphs that hold nothing else."""
    images = []
    for block in blocks:
        inlines = block.content.list if isinstance(block, PARAGRAPHS) else []
        shown = [inline for inline in inlines if not is_blank(inline)]
        if all(isinstance(inline, pf.Image) for inline in shown):
            images += shown
    return images


def headings(blocks: Iterable[pf.Element]) -> Iterator[pf.Header]:
    """Give those that divide the document, as one in a quotation or a list does not."""
    for block in blocks:
        if isinstance(block, pf.Header):
            yield block
        elif isinstance(block, pf.Div):
            yield from headings(block.content.list)


def add_class(element: pf.Element, name: str) -> None:
    if name not in element.classes:
        element.classes.append(name)


class _Repeated(str):
    """The name of an attribute that is given again, which a dict keeps apart from the first."""

    __eq__, __hash__ = object.__eq__, object.__hash__


def add_attributes(element: pf.Element, pairs: Iterable[Sequence[str]]) -> None:
    """Keep those that repeat too, as a list's conditions may: `keyword=a keyword=b`."""
    for name, value in pairs:
        element.attributes[_Repeated(name) if name in element.attributes else name] = value
