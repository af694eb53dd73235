"""What is numbered, and how the document is divided."""

from __future__ import annotations

from typing import NamedTuple

from pandoc_gbt.pandoc.tree import Node

# The kinds of target, which are the names of their terms, by the prefix of their labels.
KINDS = {"fig": "figure", "tbl": "table", "eq": "equation"}
# A heading without a number, which a reference names by its words.
TITLE = "title"


class Divisions(NamedTuple):
    by_chapter: bool
    # Whether pandoc prints the headings' numbers; None if the filter cannot know.
    numbered: bool | None
    # The level of the chapters' headings, as the filter sees them.
    chapter_level: int = 1
    # Whether these are called chapters. An article has only sections.
    has_chapters: bool = False
    has_parts: bool = False
    # Whether pandoc, too, takes that level for the top one.
    starts_at_top: bool = True
    offset: tuple[int, ...] = ()
    # Figures go by the numbers typed in the chapters' headings, even where pandoc adds its own.
    follows_typed: bool = False


class Target(NamedTuple):
    kind: str
    # What links lead to; empty if the output lacks it.
    id: str
    serial: int
    # The number is `stem` and `ordinal`, as in 2-1. One that the author fixed is all stem.
    stem: str
    ordinal: int = 0
    # As the (a) of a subfigure, which shares the number and the serial of its figure.
    part: str = ""
    # The count does not advance here, as in (2-1b).
    repeats: bool = False

    @property
    def number(self) -> str:
        return f"{self.stem}{self.ordinal or ''}"


class Wording(NamedTuple):
    """What a reference prints around its number, and the characters on either side of it."""

    before: str
    after: str
    left: str
    right: str


class Heading(NamedTuple):
    node: Node
    target: Target
    # What stands before its words, if the number is printed by us.
    mark: str = ""
    # Pandoc would number it wrongly, as it does an appendix.
    irregular: bool = False
    # It has a number, which the reader will not see.
    is_hidden: bool = False


class Panel(NamedTuple):
    """One of the pictures of a figure."""

    id: str
    blocks: list[Node]
    caption: list[Node]
    # Of the line, in per cent.
    share: int = 100


class Row(NamedTuple):
    """A line of a formula."""

    tex: str
    labels: tuple[str, ...] = ()
    # A number that the author fixed.
    tag: str = ""
    target: Target | None = None


class Formula(NamedTuple):
    # "align", "gather" and so on, or "equation" for one that is not split into rows.
    environment: str
    rows: list[Row]
    # As the {2} of alignat.
    argument: str = ""
    # The labels of a `subequations` around it, whose rows are lettered.
    shared: tuple[str, ...] | None = None
