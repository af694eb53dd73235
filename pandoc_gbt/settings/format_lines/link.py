"""Write the lines that a line uses into it, so that printing needs no look-up."""

from __future__ import annotations

from collections.abc import Callable

from pandoc_gbt.base.punctuation import QUOTES
from pandoc_gbt.settings.format_lines.syntax import (
    Element,
    Group,
    Node,
    Vocabulary,
    Written,
    elements_in,
)

# Lines that use each other could else multiply without bound.
_MAX_ELEMENTS = 5000
_MAX_CHAIN = 10


class Linker:
    def __init__(
        self, first: Written, parsed: Callable[[str], Group | None], vocabulary: Vocabulary
    ) -> None:
        """`parsed` gives a line by its name. Faults are reported at the `first`."""
        self._first, self._parsed, self._vocabulary = first, parsed, vocabulary
        self._size = 0
        # The lines being written in, each with the formats that it was given.
        self._open: dict[str, tuple[str, ...]] = {}

    def line(
        self, name: str, group: Group, formats: tuple[str, ...] = (), quote: str = ""
    ) -> Group:
        self._open[name] = formats
        linked = self._group(group, quote)
        del self._open[name]
        return linked

    def _group(self, group: Group, quote: str) -> Group:
        quote = group.opening if group.opening in QUOTES else quote
        choices = []
        for choice in group.choices:
            nodes = tuple(self._node(node, quote) for node in choice.nodes)
            choices.append(choice._replace(nodes=nodes, elements=elements_in(nodes)))
        return group._replace(choices=tuple(choices))

    def _node(self, node: Node, quote: str) -> Node:
        if isinstance(node, Group):
            return self._group(node, quote)
        if not isinstance(node, Element):
            return node
        self._size += 1
        if self._size > _MAX_ELEMENTS:
            raise self._first.error(0, "bad-layout.too-large", limit=_MAX_ELEMENTS)
        name = node.name
        # In the line that stands for an element, its name is the element's own.
        is_own = node.counted or (name in self._open and name in self._vocabulary.elements)
        other = None if is_own else self._parsed(name)
        if other is None:
            return self._element(node, quote)
        if name in self._open or len(self._open) >= _MAX_CHAIN:
            raise self._first.error(0, "bad-layout.circle", chain=" → ".join((*self._open, name)))
        linked = self.line(name, other, node.formats, quote)
        return linked._replace(before=node.before, after=node.after)

    def _element(self, element: Element, quote: str) -> Element:
        name, vocabulary = element.name, self._vocabulary
        keeps_mark = name in vocabulary.keep_mark and not element.counted
        return element._replace(
            formats=(*element.formats, *self._open.get(name, ())),
            mark=element.mark if keeps_mark else None,
            clings=name in vocabulary.clinging and not element.mark,
            quoted_by=quote,
        )
