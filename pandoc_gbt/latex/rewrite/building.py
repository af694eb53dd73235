"""Inlines and blocks put together, as LaTeX's constructs need them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from panflute.base import Element
from panflute.elements import (
    BulletList,
    Code,
    CodeBlock,
    DefinitionList,
    LineBreak,
    OrderedList,
    Para,
    Plain,
    Space,
    Span,
)

from pandoc_gbt.pandoc.elements import PARAGRAPHS, Elements
from pandoc_gbt.pandoc.walk import lists_in


def joined(parts: Iterable[Elements], between: Element) -> Elements:
    """Join those of the parts that are not empty."""
    return [element for part in parts if part for element in (between, *part)][1:]


def spaced(*parts: Elements) -> Elements:
    return joined(parts, Space())


def as_inlines(blocks: Elements) -> Elements:
    """Make a line of each paragraph, at any depth, for a place that takes no blocks."""
    return joined(_lines(blocks), LineBreak())


def _lines(elements: Elements) -> Iterator[Elements]:
    for element in elements:
        if isinstance(element, PARAGRAPHS):
            yield element.content.list
        elif isinstance(element, CodeBlock):
            yield [Code(element.text, classes=element.classes)]
        else:
            for inner in lists_in(element):
                yield from _lines(inner)


def compact(blocks: Elements) -> Elements:
    """Take the space from around a lone paragraph, in a cell or an item."""
    lists = (BulletList, OrderedList, DefinitionList)
    if blocks and isinstance(blocks[0], Para) and all(isinstance(b, lists) for b in blocks[1:]):
        return [Plain(*blocks[0].content.list), *blocks[1:]]
    return blocks


def led_by(lead: Elements, blocks: Elements) -> Elements:
    """Put `lead` at the start of the first paragraph, unless that is an equation."""
    if blocks and isinstance(blocks[0], PARAGRAPHS) and not isinstance(blocks[0].content[0], Span):
        return [Para(*spaced(lead, blocks[0].content.list)), *blocks[1:]]
    return [Para(*lead), *blocks] if lead else blocks
