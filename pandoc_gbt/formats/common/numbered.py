"""What a writer of numbers is given: what is numbered, and how the document is divided."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.pandoc.elements import Elements, images_of
from pandoc_gbt.tex.displays import without_columns

# The kinds of target, which are the names of their terms, by the prefix of their labels.
KINDS = {"fig": "figure", "tbl": "table", "eq": "equation"}
# A heading without a number, which a reference names by its words.
TITLE = "title"
# What a LaTeX manuscript counts for itself, such as its theorems.
DECLARED = "declared"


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
    # What pandoc will still add to the headings' levels.
    heading_shift: int = 0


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
    # Its caption has the number already.
    is_typed: bool = False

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
    header: pf.Header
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
    blocks: Elements
    caption: Elements
    # Of the line, in per cent.
    share: int = 100

    @property
    def is_table(self) -> bool:
        return bool(self.blocks) and isinstance(self.blocks[0], pf.Table)

    @property
    def images(self) -> list[pf.Image]:
        """Its image, if it is one image and nothing else."""
        images = images_of(self.blocks)
        return images if len(images) == len(self.blocks) == 1 else []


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

    def joined(self, rows: list[Row]) -> str:
        """Write some of its rows as the TeX of one formula."""
        if len(rows) > 1:
            name = "aligned" if "align" in self.environment else "gathered"
            lines = " \\\\\n".join(row.tex for row in rows)
            return rf"\begin{{{name}}}{lines}\end{{{name}}}"
        return rows[0].tex if self.environment == "equation" else without_columns(rows[0].tex)

    def displays(self) -> Iterator[Row]:
        """Give each numbered row a display, for the formats that give a formula one number."""
        numbered = [index for index, row in enumerate(self.rows) if row.target]
        start = 0
        for index in numbered[:-1]:
            end = index + 1
            # Rows such as `&= c` only continue the numbered one.
            while not self.rows[end].target and self.rows[end].tex.startswith("&"):
                end += 1
            yield Row(self.joined(self.rows[start:end]), target=self.rows[index].target)
            start = end
        target = self.rows[numbered[-1]].target if numbered else None
        yield Row(self.joined(self.rows[start:]), target=target)
