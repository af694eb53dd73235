"""A work's place in a list: its number, its names and year, and its text."""

from __future__ import annotations

import re

from pandoc_gbt.base.numerals import circled
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.works.work import Work


class Entry:
    """A work's place in one list."""

    def __init__(self, work: Work, number: int) -> None:
        self.work = work
        self.number = number
        # What stands in the brackets of a numeric citation.
        self.label = str(number)
        # What an author-year citation is made of.
        self.names = ""
        self.year = ""
        self.letter = ""
        # What the list prints: "[1]" and the rest.
        self.marker = Text()
        self.body = Text()

    @property
    def lettered_year(self) -> str:
        return lettered(self.year, self.letter)


def lettered(year: str, letter: str) -> str:
    """Give a year its letter: 2020a, 1984a—1990, 1865a（清同治四年）, n.d.-a."""
    if letter and (digits := re.search(r"\d{4}", year)):
        return year[: digits.end()] + letter + year[digits.end() :]
    is_word = year.isascii() or year.endswith(".")
    return f"{year}-{letter}" if letter and is_word else year + letter


def circled_label(entry: Entry) -> str:
    return circled(entry.number) if entry.label.isdecimal() else entry.label
