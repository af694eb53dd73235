"""Inlines and blocks put together, as LaTeX's constructs need them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import panflute as pf

from pandoc_gbt.pandoc.elements import PARAGRAPHS, Elements
from pandoc_gbt.pandoc.walk import lists_in


def joined(parts: Iterable[Elements], between: pf.Element) -> Elements:
    """Join those of the parts that are not empty."""
    return [element for part in parts if part for element in (between, *part)][1:]


def spaced(*parts: Elements) -> Elements:
    return joined(parts, pf.Space())


def as_inlines(blocks: Elements) -> Elements:
    """Make a line of each paragraph, at any depth, for a place that takes no blocks."""
    return joined(_lines(blocks), pf.LineBreak())


def _lines(elements: Elements) -> Iterator[Elements]:
    for element in elements:
        if isinstance(element, PARAGRAPHS):
            yield element.content.list
        elif isinstance(element, pf.CodeBlock):
            yield [pf.Code(element.text, classes=element.classes)]
        else:
            for inner in lists_in(element):
                yield from _lines(inner)


def compact(blocks: Elements) -> Elements:
    """Take the space from around a lone paragraph, in a cell or an item."""
    lists = (pf.BulletList, pf.OrderedList, pf.DefinitionList)
    if blocks and isinstance(blocks[0], pf.Para) and all(isinstance(b, lists) for b in blocks[1:]):
        return [pf.Plain(*blocks[0].content.list), *blocks[1:]]
    return blocks


def led_by(lead: Elements, blocks: Elements) -> Elements:
    """Put `lead` at the start of the first paragraph, unless that is an equation."""
    if (
        blocks
        and isinstance(blocks[0], PARAGRAPHS)
        and not isinstance(blocks[0].content[0], pf.Span)
    ):
        return [pf.Para(*spaced(lead, blocks[0].content.list)), *blocks[1:]]
    return [pf.Para(*lead), *blocks] if lead else blocks
