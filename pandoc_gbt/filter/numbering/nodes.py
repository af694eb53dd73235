"""Small makers and readers of pandoc's elements."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

from pandoc_gbt.pandoc.tree import Node, string

SPACES = ("Space", "SoftBreak", "LineBreak")
PARAGRAPHS = ("Para", "Plain")


def element(kind: str, *content: Any) -> Node:
    """`content` is the element's arguments. Lists stay the very same, to be filled in later."""
    return {"t": kind, "c": content[0] if len(content) == 1 else list(content)}


def attributes(identifier: str = "", *classes: str, **pairs: str) -> list[Any]:
    return [identifier, list(classes), [[k.replace("_", "-"), v] for k, v in pairs.items()]]


def display(tex: str) -> Node:
    return element("Math", {"t": "DisplayMath"}, tex)


def inlines_of(text: str) -> list[Node]:
    """A line feed is a soft break."""
    gaps = {" ": "Space", "\n": "SoftBreak"}
    pieces = filter(None, re.split("([ \n])", text))
    return [{"t": gaps[piece]} if piece in gaps else string(piece) for piece in pieces]


def trimmed(inlines: list[Node]) -> list[Node]:
    """In place, without the spaces at its ends."""
    for end in (0, -1):
        while inlines and inlines[end]["t"] in SPACES:
            del inlines[end]
    return inlines


def mark_at(inlines: list[Node], start: int) -> str:
    """Take out the punctuation mark that stands at an index, past any space."""
    at = next((n for n in range(start, len(inlines)) if inlines[n]["t"] not in SPACES), None)
    text = inlines[at]["c"] if at is not None and inlines[at]["t"] == "Str" else ""
    if at is None or not re.match(r"[，。；：、．]|[,.;:](?![A-Za-z0-9.])", text):
        return ""
    inlines[start : at + 1] = [string(text[1:])] if text[1:] else []
    return text[0]


def opening_inlines(blocks: list[Node]) -> list[Node]:
    """Those of the first paragraph, which is added if there is none."""
    if not blocks or blocks[0]["t"] not in PARAGRAPHS:
        blocks.insert(0, element("Plain", []))
    inlines: list[Node] = blocks[0]["c"]
    return inlines


def headings(blocks: Iterable[Node | str]) -> Iterator[Node]:
    """Those that divide the document, as one in a quotation or a list does not."""
    for block in blocks:
        if isinstance(block, dict) and block["t"] == "Header":
            yield block
        elif isinstance(block, dict) and block["t"] == "Div":
            yield from headings(block["c"][1])
