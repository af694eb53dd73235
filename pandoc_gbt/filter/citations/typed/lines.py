"""A document's blocks as the lines that typed lists are found in, and taken out of."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.drafts.lists import Line, TypedList
from pandoc_gbt.library.typed_lists.lines import label_of, looks_like_reference
from pandoc_gbt.pandoc.elements import (
    PARAGRAPHS,
    QUOTES,
    Elements,
    inlines_of,
    plain_text,
    unsmart,
)
from pandoc_gbt.pandoc.walk import lists_in, walk

_TAGS = {pf.Emph: "i", pf.Superscript: "sup", pf.Subscript: "sub"}
_KEPT_HTML = r"</?(?:i|em|su[bp])>"
# The bare filter gets these as they were typed.
_LIST_HTML = r"(?i)</?(?:[ou]l|li|p|a|span|br)\b"
_WEB_ADDRESS = r"(?:https?|ftp)://[^\s<>]+"


class Leaf(NamedTuple):
    """A block that is no mere container, and those that it stands among."""

    block: pf.Element
    siblings: Elements


class BlockLines:
    def __init__(self, blocks: Elements) -> None:
        self.leaves = list(_leaves(blocks))
        self.lines: list[Line] = []
        # For each line, the index of its leaf, and its inlines.
        self._owners: list[int] = []
        self._inlines: list[Elements] = []
        for index, leaf in enumerate(self.leaves):
            for line, inlines in _lines(leaf.block):
                self.lines.append(line)
                self._owners.append(index)
                self._inlines.append(inlines)

    def leaf_of(self, line: int) -> int:
        return self._owners[line]

    def extent(self, typed: TypedList) -> range:
        """Give the leaves of a list, with the anchors and tags around them."""
        start = self._owners[min((typed.entries[0].lines.start, *typed.subheadings))]
        end = self._owners[typed.entries[-1].lines.stop - 1] + 1
        while start and _is_scaffolding(self.leaves[start - 1].block):
            start -= 1
        while end < len(self.leaves) and _is_scaffolding(self.leaves[end].block):
            end += 1
        return range(start, end)

    def others_in(self, typed: TypedList) -> dict[int, Elements]:
        """Give the lines that a list's blocks hold besides the list, by their indices."""
        taken = {*typed.subheadings, *(index for entry in typed.entries for index in entry.lines)}
        extent = self.extent(typed)
        own = range(bisect_left(self._owners, extent.start), bisect_left(self._owners, extent.stop))
        lines = {index: self._inlines[index] for index in own if self._inlines[index]}
        return {n: line for n, line in lines.items() if n not in taken or _has_image(line)}

    def replace(self, typed: TypedList, new: Elements) -> None:
        """Put other blocks in the place of a list. Whatever else its blocks hold stays."""
        left = {leaf: Elements() for leaf in self.extent(typed)}
        others, first = self.others_in(typed), typed.entries[0].lines.start
        for index in sorted({*others, first}):
            if index == first:
                left[self._owners[index]] += new
            if index in others:
                left[self._owners[index]].append(pf.Para(*others[index]))
        changes = {id(self.leaves[leaf].block): blocks for leaf, blocks in left.items()}
        for siblings in {id(own): own for _, own in map(self.leaves.__getitem__, left)}.values():
            siblings[:] = [block for old in siblings for block in changes.get(id(old), [old])]


def _has_image(elements: Elements) -> bool:
    return any(isinstance(element, pf.Image) for element in walk(elements))


def _leaves(blocks: Elements) -> Iterator[Leaf]:
    for block in blocks:
        if isinstance(block, (pf.Div, pf.BlockQuote)) and block.content:
            yield from _leaves(block.content.list)
        else:
            yield Leaf(block, blocks)


def _is_scaffolding(block: pf.Element) -> bool:
    if isinstance(block, pf.RawBlock):
        return bool(re.match(_LIST_HTML, block.text))
    is_anchor = isinstance(block, (pf.Div, *PARAGRAPHS)) and not typed_text([block]).strip()
    is_own = isinstance(block, pf.Div) and (block.classes or block.identifier == "refs")
    return is_anchor and not is_own and not _has_image([block])


def _lines(block: pf.Element) -> Iterator[tuple[Line, Elements]]:
    if isinstance(block, pf.Header):
        yield Line(typed_text(block.content.list), block.level), block.content.list
    elif isinstance(block, (*PARAGRAPHS, pf.LineItem)):
        for index, inlines in enumerate(_parted(block.content.list)):
            yield Line(typed_text(inlines), starts_paragraph=not index), inlines
    elif isinstance(block, pf.CodeBlock):
        for index, text in enumerate(block.text.split("\n")):
            yield Line(text, starts_paragraph=not index), inlines_of(text)
    elif isinstance(block, pf.TableRow):
        inlines = [e for line in _inner_lines(block) for e in (*line[1], pf.Space())]
        yield Line(typed_text(inlines)), inlines
    elif isinstance(block, (pf.OrderedList, pf.BulletList)):
        for offset, item in enumerate(block.content.list):
            number = block.start + offset if isinstance(block, pf.OrderedList) else 0
            yield from _item_lines(item, number)
    elif not isinstance(block, (pf.Figure, pf.RawBlock)):
        yield from _inner_lines(block)


def _inner_lines(element: pf.Element) -> Iterator[tuple[Line, Elements]]:
    return (line for inner in lists_in(element) for block in inner for line in _lines(block))


def _item_lines(item: pf.Element, number: int) -> Iterator[tuple[Line, Elements]]:
    is_entry = False
    for index, (line, inlines) in enumerate(_inner_lines(item)):
        is_entry = is_entry or (not index and looks_like_reference(line.text))
        if index or line.number:
            # A list inside an entry has remarks on it.
            yield line._replace(number=0) if index and is_entry else line, inlines
        elif number or label_of(line.text):
            yield line._replace(number=number), inlines
        else:
            yield line._replace(text=f"• {line.text}"), inlines


def _parted(inlines: Elements) -> Iterator[Elements]:
    line: Elements = []
    for inline in inlines:
        is_trace = isinstance(inline, pf.Str) and not inline.text
        is_tag = isinstance(inline, pf.RawInline) and re.match(r"(?i)</?br\b", inline.text)
        if is_trace or is_tag or isinstance(inline, (pf.SoftBreak, pf.LineBreak)):
            yield line
            line = []
        else:
            line.append(inline)
    yield line


def typed_text(elements: Elements) -> str:
    """Give the text of an entry for its parser. An address that only a link has comes last."""
    addresses: list[str] = []
    text = "".join(_text(element, addresses) for element in elements)
    if "://" in text:
        text = re.sub(_WEB_ADDRESS, lambda address: unsmart(address[0]), text)
    return " ".join([text, *(address for address in addresses if address not in text)])


def _text(element: pf.Element, addresses: list[str]) -> str:
    if isinstance(element, (pf.RawInline, pf.RawBlock)) and element.format == "html":
        return element.text if re.fullmatch(_KEPT_HTML, element.text) else ""
    if isinstance(element, pf.Math):
        return f"${element.text}$"
    if isinstance(element, (pf.Cite, pf.Image)) or not (inner := lists_in(element)):
        return "" if isinstance(element, pf.Image) else plain_text(element)
    text = "".join(_text(part, addresses) for part in inner[0])
    if isinstance(element, pf.Link):
        return _link_text(element, text, addresses)
    if isinstance(element, pf.Quoted):
        return text.join(QUOTES[element.quote_type])
    if isinstance(element, pf.Note):
        return f" ({text})"
    tag = _TAGS.get(type(element))
    return f"<{tag}>{text}</{tag}>" if tag else text


def _link_text(link: pf.Link, text: str, addresses: list[str]) -> str:
    """Pandoc also takes `[J](2008)` and `[EB/OL](https://…)` for links."""
    from urllib.parse import unquote

    is_type_mark = re.fullmatch("[A-Z]{1,2}(?:/[A-Z]{2})?", text)
    if re.match(_WEB_ADDRESS, link.url):
        address = re.sub(r"^\w+://", "", unquote(link.url))
        if not (text.isdigit() or address in unquote(unsmart(text))):
            addresses.append(link.url)
    elif not link.url.startswith(("#", "mailto:")):
        return f"[{text}]({unquote(link.url)})"
    return f"[{text}]" if is_type_mark or text.isdigit() else text
