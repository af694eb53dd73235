"""One walk that replaces the raw HTML of a document."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.citation import LABEL_PREFIX
from pandoc_gbt.filter.mending import looks
from pandoc_gbt.filter.mending.html.elements import Converter
from pandoc_gbt.filter.mending.html.flow import as_blocks, as_inlines, has_blocks
from pandoc_gbt.filter.mending.html.tags import nested
from pandoc_gbt.pandoc.elements import PARAGRAPHS, Elements, plain_text
from pandoc_gbt.pandoc.walk import all_lists, lists_in

_LABEL = rf"""(?:\bid *= *["']?|\{{#){LABEL_PREFIX}[:-]"""


class Html:
    def __init__(self, raw: Elements, converter: Converter) -> None:
        """Only the elements in `raw` are replaced."""
        self._raw, self._converter = set(map(id, raw)), converter

    def replace(self, elements: Elements, holder: pf.Element | None = None) -> None:
        """Replace it all, from the inside out."""
        for element in elements:
            for inner in () if type(element) in (pf.Str, pf.Space) else lists_in(element):
                self.replace(inner, element)
        is_of_blocks = bool(elements) and isinstance(elements[0], pf.Block)
        if is_of_blocks:
            elements[:] = [block for old in elements for block in _parted(old)]
        if self._raw.isdisjoint(map(id, elements)):
            return
        mixed = self._converter.content(nested(elements, self._raw))
        if is_of_blocks:
            is_tight = isinstance(holder, (pf.ListItem, pf.TableCell, pf.Table, pf.Figure))
            elements[:] = as_blocks(mixed, pf.Plain if is_tight else pf.Para)
        else:
            if isinstance(holder, pf.Header) and mixed and isinstance(mixed[0], pf.Div):
                holder.attributes["align"] = looks.side(mixed[0].attributes)
            elements[:] = mixed if isinstance(holder, PARAGRAPHS) else as_inlines(mixed)

    def replace_labelled(self, roots: Elements) -> None:
        """A browser takes the tags as they are, but only an element can get a number."""
        for elements in all_lists(roots):
            start = 0
            while start < len(elements):
                end = self._end_of_float(elements, start)
                if end and re.search(_LABEL, plain_text(elements[start:end])):
                    part = elements[start:end]
                    self.replace(part)
                    elements[start:end] = part
                start += 1

    def _end_of_float(self, elements: Elements, start: int) -> int:
        is_tag = id(elements[start]) in self._raw
        tag = re.match(r"(?i)<(table|figure|img)\b", elements[start].text) if is_tag else None
        if not tag:
            return 0
        tags = (n for n in range(start, len(elements)) if id(elements[n]) in self._raw)
        ends = (n for n in tags if f"</{tag[1]}" in elements[n].text)
        return start + 1 if tag[1] == "img" else next(ends, start) + 1


def _parted(block: pf.Element) -> Elements:
    """The tags in a paragraph may have made blocks."""
    if isinstance(block, PARAGRAPHS) and (has_blocks(block.content.list) or not block.content):
        return as_blocks(block.content.list, type(block))
    return [block]
