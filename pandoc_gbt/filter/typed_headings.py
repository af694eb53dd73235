"""Headings from Word, whose numbers are text, under pandoc's --number-sections."""

from __future__ import annotations

from pandoc_gbt.filter.citations.default_place import is_list_title
from pandoc_gbt.filter.numbering.counter import typed_number
from pandoc_gbt.filter.numbering.nodes import SPACES, headings
from pandoc_gbt.pandoc.tree import Document, Node, plain_text


def number_afresh(document: Document) -> None:
    """Where chapters show 1, 2, 3, pandoc's numbers replace the old, and the rest get none."""
    nodes = list(headings(document.blocks))
    top = min((node["c"][0] for node in nodes), default=1)
    ends = [_end_of_number(node, top) for node in nodes]
    has_typed = any(end for node, end in zip(nodes, ends, strict=True) if node["c"][0] == top)
    for node, end in zip(nodes, ends, strict=True):
        _, (_, classes, _), inlines = node["c"]
        if has_typed and end:
            # Word's bookmarks stay.
            inlines[:end] = [inline for inline in inlines[:end] if not _is_shown(inline)]
        elif has_typed or is_list_title(node):
            classes.append("unnumbered")


def _end_of_number(heading: Node, top: int) -> int:
    """The index of the first inline past the number and its space, or 0."""
    level, _, inlines = heading["c"]
    number = typed_number(heading, level - top)
    gap = next((n for n, inline in enumerate(inlines) if inline["t"] in SPACES), 0)
    return gap + 1 if number and plain_text(inlines[:gap]).rstrip(".") == number else 0


def _is_shown(inline: Node) -> bool:
    return inline["t"] != "Span" or bool(inline["c"][1])
