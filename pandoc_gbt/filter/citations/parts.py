"""What a scan finds: the parts of a document, with their citations and places for lists."""

from __future__ import annotations

from typing import Any, NamedTuple

from pandoc_gbt.citing.model import Citation
from pandoc_gbt.pandoc.tree import Node


class Context(NamedTuple):
    # The writer's own note that holds this place.
    note: Node | None = None
    in_link: bool = False
    in_figure: bool = False
    # An image's description, which repeats the caption, or metadata such as keywords.
    text_only: bool = False
    # A heading or metadata, which a writer may print twice or never, so nothing points here.
    unreachable: bool = False


class Site(NamedTuple):
    """A citation in the document. It stands among the elements of its host until it is printed."""

    citation: Citation
    host: list[Any]
    position: int
    context: Context


class Slot(NamedTuple):
    """A Div that asks for a list, and the blocks that it stands among."""

    div: Node
    siblings: list[Any]


class ChapterStart:
    """Where a format that restarts its notes in each chapter does so."""

    def __init__(self, block: Node) -> None:
        # The top-level block that opens the chapter.
        self.block = block


class Part:
    """An unbroken stretch of the document in one section and segment, as biblatex counts them.

    Each section has its own numbers. Its segments share them, and may have lists of their own.
    """

    def __init__(self, start: int, level: int, section: int = 0, segment: int = 0) -> None:
        # Of the top-level blocks, and of the heading that opens it (0 for none).
        self.start, self.end, self.level = start, start, level
        self.section, self.segment = section, segment
        # Citations, the writer's own notes, and chapter starts, in reading order.
        self.events: list[Site | Node | ChapterStart] = []
        # The top-level blocks that cite.
        self.citing: list[int] = []
        self.nocite: list[str] = []
        self.slots: list[Slot] = []

    @property
    def sites(self) -> list[Site]:
        return [event for event in self.events if isinstance(event, Site)]

    def cited(self) -> list[str]:
        """The keys in the order that numbers them: those that are only listed come last."""
        citations = sorted((site.citation for site in self.sites), key=_is_only_listed)
        return [item.key for citation in citations for item in citation.items] + self.nocite


def _is_only_listed(citation: Citation) -> bool:
    """An alias prints nothing of its work either, but stands in the text."""
    return citation.form == "none" and not citation.inline
