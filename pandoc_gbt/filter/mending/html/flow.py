"""HTML lets text and blocks stand side by side. Pandoc's tree wants one or the other."""

from __future__ import annotations

from collections.abc import Callable

import panflute as pf

from pandoc_gbt.pandoc.elements import PARAGRAPHS, Elements, holding, trimmed
from pandoc_gbt.pandoc.walk import lists_in

# Pandoc cuts a paragraph that starts with <del> or <ins>, which may be blocks too.
_EITHER = (pf.Strikeout, pf.Underline)


def has_blocks(mixed: Elements) -> bool:
    return not all(isinstance(element, pf.Inline) for element in mixed)


def as_blocks(mixed: Elements, paragraph: type[pf.Element] = pf.Para) -> Elements:
    blocks: Elements = []
    loose: Elements = []
    for element in [*mixed, None]:
        if isinstance(element, pf.Inline):
            loose.append(element)
            continue
        inlines = trimmed(loose)
        if inlines and isinstance(inlines[-1], _EITHER) and isinstance(element, pf.Para):
            element.content.list[:0] = inlines
        elif inlines:
            blocks.append(holding(paragraph(), inlines))
        blocks += [] if element is None else [element]
        loose = []
    return blocks


def as_inlines(mixed: Elements) -> Elements:
    """Each block becomes a line."""
    if not has_blocks(mixed):
        return mixed
    inlines: Elements = []
    for block in as_blocks(mixed):
        lines = [[pf.Code(block.text)]] if isinstance(block, pf.CodeBlock) else lists_in(block)
        for line in filter(None, map(as_inlines, lines)):
            inlines += [pf.LineBreak(), *line] if inlines else line
    return inlines


def wrapped(mixed: Elements, wrapper: Callable[[], pf.Element]) -> Elements:
    """Put text into an inline element, paragraph by paragraph."""
    if not has_blocks(mixed):
        return [holding(wrapper(), mixed)] if mixed else []
    blocks = as_blocks(mixed)
    for block in blocks:
        if isinstance(block, (*PARAGRAPHS, pf.Div)):
            holding(block, wrapped(block.content.list, wrapper))
    return blocks
