"""What compiled elements run against: a work in a list, and one printing of it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from pandoc_gbt.base.richtext import EMPTY, Run, Text
from pandoc_gbt.styles.csl.output import Runs
from pandoc_gbt.styles.csl.values import Name
from pandoc_gbt.styles.csl.variables import Variables


class Detail(NamedTuple):
    """What a work's citations add, to tell it from others."""

    # The fewest names to show.
    names: int = 0
    # The names that get initials (1) or their whole given name (2).
    given: Mapping[Name, int] = {}
    # How many of the tests for `disambiguate` hold.
    tests: int = 0


class Reference:
    """A work's place in one list."""

    def __init__(self, variables: Variables, number: int) -> None:
        self.variables, self.number = variables, number
        self.key = variables.work.key
        self.detail = Detail()
        self.year_suffix = ""


class Cite(NamedTuple):
    reference: Reference
    locator: str = ""
    # The term for the locator's unit, such as "page"; empty for one that says so itself.
    label: str = ""
    prefix: Text = EMPTY
    suffix: Text = EMPTY
    suppress_author: bool = False
    all_names: bool = False
    # Those of first, subsequent, ibid, ibid-with-locator and near-note that hold.
    position: frozenset[str] = frozenset({"first"})
    first_note: Run | None = None
    # The locator with its unit, as it was typed, for a style that would print no unit.
    typed: str = ""


class Context:
    """The state of one rendering."""

    # How many variables were asked for, and how many had a value: what groups go by.
    asked = 0
    found = 0
    substituting = False
    # Variables that stood in for a name, and so are not printed again.
    spent: frozenset[str] = frozenset()
    # What the first <names> printed, and each of its names.
    author: Runs | None = None
    author_names: tuple[str, ...] = ()
    # The same of the entry before, for `subsequent-author-substitute`.
    previous_names: tuple[str, ...] = ()
    year_suffix_shown = False
    locator_shown = False
    label_shown = False
    # The term that was printed for its unit.
    label_word = ""
    tests_met = 0

    def __init__(self, cite: Cite, detail: Detail | None = None) -> None:
        self.cite, self.reference = cite, cite.reference
        self.variables = cite.reference.variables
        self.detail = detail or cite.reference.detail
        # Each list of names that was printed, and how many of it.
        self.lists: list[tuple[tuple[Name, ...], int]] = []

    def value(self, variable: str) -> str:
        """Give a variable as plain text, for tests and labels."""
        if variable == "locator":
            return self.cite.locator
        if variable == "citation-number":
            return str(self.reference.number)
        if variable == "year-suffix":
            return self.reference.year_suffix
        if variable == "first-reference-note-number":
            return self.cite.first_note.text if self.cite.first_note else ""
        return self.variables.plain(variable)

    def take(self, variable: str) -> None:
        """Note that a variable is being printed."""
        self.found += 1
        if self.substituting:
            self.spent |= {variable}


Render = Callable[[Context], Runs]
