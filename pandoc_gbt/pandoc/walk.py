"""The one traversal of the tree. Its order is citeproc's, which decides the citations' numbers.

Panflute's own walk reaches a table's caption last, and rebuilds every list that it passes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import panflute as pf

_LISTS: dict[type, Callable[[Any], list[list[Any]]]] = {
    pf.Table: lambda table: [
        *lists_in(table.caption),
        table.head.content.list,
        table.content.list,
        table.foot.content.list,
    ],
    pf.TableBody: lambda body: [body.head.list, body.content.list],
    pf.Figure: lambda figure: [*lists_in(figure.caption), figure.content.list],
    pf.Caption: lambda caption: [
        part.list for part in (caption.short_caption, caption.content) if part is not None
    ],
    pf.DefinitionItem: lambda item: [item.term.list, item.definitions.list],
    pf.Cite: lambda cite: [cite.citations.list, cite.content.list],
    pf.Citation: lambda citation: [citation.prefix.list, citation.suffix.list],
    pf.MetaMap: lambda fields: [[fields[name] for name in sorted(fields)]],
}


def lists_in(element: pf.Element) -> list[list[pf.Element]]:
    """Give the lists of elements that this one holds. Changing them changes the tree."""
    if special := _LISTS.get(type(element)):
        return special(element)
    content = getattr(element, "content", None)
    return [] if content is None else [content.list]


def walk(elements: Iterable[pf.Element]) -> Iterator[pf.Element]:
    """Give the elements at any depth, each before those that it holds."""
    for element in elements:
        yield element
        if type(element) is not pf.Str and type(element) is not pf.Space:
            for inner in lists_in(element):
                yield from walk(inner)


def all_lists(elements: list[pf.Element]) -> Iterator[list[pf.Element]]:
    """Give this list, and then those at any depth in what it has become."""
    yield elements
    for element in elements:
        if type(element) is not pf.Str and type(element) is not pf.Space:
            for inner in lists_in(element):
                yield from all_lists(inner)


def lists_of_blocks(blocks: list[pf.Element]) -> list[list[pf.Element]]:
    """Give this list and those of blocks at any depth, as they are before any is changed."""
    return [inner for inner in all_lists(blocks) if inner and isinstance(inner[0], pf.Block)]
