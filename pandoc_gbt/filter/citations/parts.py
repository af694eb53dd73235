"""What a scan finds: the parts of a document, with their citations and places for lists."""

from __future__ import annotations

from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.richtext import EMPTY
from pandoc_gbt.citing.model import Printed
from pandoc_gbt.pandoc.elements import Elements


class Context(NamedTuple):
    # In one of the writer's own notes.
    in_note: bool = False
    in_link: bool = False
    in_figure: bool = False
    # An image's description, which repeats the caption, or metadata such as keywords.
    text_only: bool = False
    # A heading or metadata, which a writer may print twice or never, so nothing points here.
    unreachable: bool = False


class Site(pf.Inline):
    """A citation in the document. It stands among the elements of its host until it is spliced."""

    def __init__(self, citation: Citation, host: Elements, position: int, context: Context) -> None:
        self.citation, self.host, self.position, self.context = citation, host, position, context
        # What the style prints for it, and that as elements of the output format.
        self.printed = Printed(EMPTY)
        self.elements: Elements = []


class Slot(NamedTuple):
    """A Div that asks for a list, and the blocks that it stands among."""

    div: pf.Div
    siblings: Elements

    @property
    def position(self) -> int:
        return next(n for n, block in enumerate(self.siblings) if block is self.div)


class ChapterStart(NamedTuple):
    """The top-level block that opens a chapter, where a format may restart its notes."""

    block: pf.Element


class Part:
    """An unbroken stretch of the document in one section and segment, as biblatex counts them.

    Each section has its own numbers. Its segments share them, and may have lists of their own.
    """

    def __init__(self, start: int, level: int, section: int = 0, segment: int = 0) -> None:
        # Of the top-level blocks, and of the heading that opens it (0 for none).
        self.start, self.end, self.level = start, start, level
        self.section, self.segment = section, segment
        # Citations, the writer's own notes, and chapter starts, in reading order.
        self.events: list[Site | pf.Note | ChapterStart] = []
        # The top-level blocks that cite.
        self.citing: list[int] = []
        self.nocite: list[str] = []
        self.slots: list[Slot] = []

    @property
    def sites(self) -> list[Site]:
        return [event for event in self.events if isinstance(event, Site)]

    def cited(self) -> list[str]:
        """Give the keys in the order that numbers them. Those that are only listed come last."""
        citations = sorted((site.citation for site in self.sites), key=_is_only_listed)
        return [item.key for citation in citations for item in citation.items] + self.nocite


def _is_only_listed(citation: Citation) -> bool:
    """An alias prints nothing of its work either, but stands in the text."""
    return citation.form == "none" and not citation.inline
