"""Pandoc leaves each tag raw, with the Markdown between them read. This nests them again."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from html.parser import HTMLParser
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.tables import by_name
from pandoc_gbt.pandoc.elements import Elements, inlines_of

VOID = frozenset("area base br col embed hr img input link meta source track wbr".split())
_ROWS = "tr thead tbody tfoot"
# The tags that end an element whose closing tag is left out.
_ENDED_BY = by_name(
    {
        f"td th {_ROWS}": "td th caption colgroup",
        _ROWS: "tr",
        "thead tbody tfoot": "thead tbody tfoot",
        "li": "li",
        "dt dd": "dt dd",
        "p div center table ul ol figure blockquote hr h1 h2 h3 h4 h5 h6": "p",
    }
)


class _Tag(NamedTuple):
    name: str
    # None in a closing tag.
    attributes: dict[str, str] | None
    typed: str


@dataclass
class Node:
    name: str
    attributes: dict[str, str] = field(default_factory=dict)
    # Its opening tag, and its closing tag if it has one.
    opening: str = ""
    closing: str = ""
    children: list[Node | pf.Element] = field(default_factory=list)

    def inner(self, *names: str) -> list[Node]:
        return [node for node in self.children if isinstance(node, Node) and node.name in names]


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[_Tag | str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        self.found.append(_Tag(tag, attributes, self.get_starttag_text() or ""))

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag not in VOID:
            self.found.append(_Tag(tag, None, ""))

    def handle_endtag(self, tag: str) -> None:
        # A browser takes </br> for a break.
        self.found.append(_Tag(tag, {} if tag == "br" else None, f"</{tag}>"))

    def handle_data(self, data: str) -> None:
        self.found.append(data)


@lru_cache(maxsize=1024)
def _read(html: str) -> list[_Tag | str]:
    reader = _Reader()
    try:
        reader.feed(html)
        reader.close()
    except AssertionError:  # So it refuses a declaration such as <![x]>.
        return [html]
    return reader.found


def nested(elements: Elements, is_tag: set[int]) -> list[Node | pf.Element]:
    """Nest a list of elements. `is_tag` has the identities of those that are to be read."""
    items = [item for e in elements for item in (_read(e.text) if id(e) in is_tag else [e])]
    tags = [item for item in items if isinstance(item, _Tag)]
    unclosed = Counter(tag.name for tag in tags if tag.attributes is not None)
    unclosed.subtract(tag.name for tag in tags if tag.attributes is None)
    stack = [Node("")]
    for item in items:
        if isinstance(item, str):
            _add_text(stack, item)
        elif not isinstance(item, _Tag):
            stack[-1].children.append(item)
        elif item.attributes is None:
            _close(stack, item)
        elif unclosed[item.name] > 1 and _lacks_its_slash(item, stack[-1]):
            unclosed[item.name] -= 2
            _close(stack, item)
        else:
            _open(stack, Node(item.name, item.attributes, item.typed))
    _leave(stack, 1)
    return stack[0].children


def _lacks_its_slash(tag: _Tag, latest: Node) -> bool:
    """Whether it was meant to close, as in `<sup>3<sup>`."""
    return tag.name == latest.name and not tag.attributes and tag.name not in _ENDED_BY


def _add_text(stack: list[Node], text: str) -> None:
    if any(node.name == "pre" for node in stack):
        stack[-1].children.append(pf.Str(text))
    else:
        stack[-1].children += inlines_of(re.sub(r"[ \t\n]+", " ", text))


def _open(stack: list[Node], node: Node) -> None:
    if node.name in _ENDED_BY["td"].split():
        # Whatever a cell has left open ends with it.
        parts = [depth for depth, outer in enumerate(stack) if outer.name in ("table", "td", "th")]
        if parts and stack[parts[-1]].name != "table":
            _leave(stack, parts[-1])
    while node.name in _ENDED_BY.get(stack[-1].name, "").split():
        stack.pop()
    stack[-1].children.append(node)
    if node.name not in VOID:
        stack.append(node)


def _close(stack: list[Node], tag: _Tag) -> None:
    depths = [depth for depth, node in enumerate(stack) if node.name == tag.name]
    if depths:
        _leave(stack, depths[-1] + 1)
        stack.pop().closing = tag.typed or " "


def _leave(stack: list[Node], depth: int) -> None:
    """As in an editor, an element that is never closed ends with its first paragraph."""
    while len(stack) > depth:
        node = stack.pop()
        end = len(node.children) if node.name in ("td", "th") else _first_paragraph(node)
        stack[-1].children += node.children[end:]
        del node.children[end:]


def _first_paragraph(node: Node) -> int:
    """Count the children that it is made of."""
    for index, child in enumerate(node.children):
        if isinstance(child, pf.Block) and not isinstance(child, pf.Plain):
            return index + (isinstance(child, pf.Para) or not index)
    return len(node.children)
