"""One item of a citation, with its entry looked up and its locator formatted."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pandoc_gbt.base.citation import Item, Mode
from pandoc_gbt.base.punctuation import spaced
from pandoc_gbt.base.richtext import Part, Text
from pandoc_gbt.citing.locator import Locator, split_suffix
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.entry import Entry


class Cited(NamedTuple):
    entry: Entry
    mode: Mode
    prefix: Text
    # As a citation prints it, and bare as an entry does.
    locator: str
    pages: str
    remark: Text
    is_pages: bool = False

    @classmethod
    def of(cls, item: Item, entry: Entry, style: Style, own_pages: bool) -> Cited:
        locator, remark = split_suffix(item.suffix)
        if own_pages and not locator:
            locator = Locator(entry.work.pages, is_pages=True)
        shown = locator.text
        if locator and locator.is_pages:
            shown = style.cited_pages(shown).replace(", ", style.number_separator)
        return cls(
            entry, item.mode, item.prefix.strip(), shown, locator.text, remark, locator.is_pages
        )

    def link(self, text: Part) -> Text:
        return Text(text).pointing_to(self.entry.work.key)

    def framed(self, text: Part) -> Text:
        """The text between this item's prefix and remark."""
        return spaced(self.prefix, text) + self.remark


def chunks(
    items: Sequence[Cited], breaks: Callable[[Cited, Cited], object]
) -> Iterator[list[Cited]]:
    """The items in groups, parted wherever `breaks` holds for two neighbours."""
    chunk: list[Cited] = []
    for item in items:
        if chunk and breaks(chunk[-1], item):
            yield chunk
            chunk = []
        chunk.append(item)
    if chunk:
        yield chunk
