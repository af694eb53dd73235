"""What a format line is made of."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any, Literal, NamedTuple

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem

# The format that an element gets where the line has words for it, as in 第{volume}卷.
BARE = "bare"


class Written(NamedTuple):
    """A line as its author typed it, and where. `column` is that of its first character."""

    name: str
    text: str
    file: str = ""
    line: int = 0
    column: int = 1

    def error(self, at: int, id: str, **details: Any) -> GbtError:
        """Make the error for a fault at an offset in the text."""
        problem = self.problem(id, **details)
        where = "phrase.column-of-text" if self.column == 1 else "phrase.column"
        what = Message(where, column=self.column + at, what=problem.what)
        return GbtError(problem.changed(what=what))

    def problem(self, id: str, **details: Any) -> Problem:
        return Problem(id, self.file, self.line, self.name, **details)


class Vocabulary(NamedTuple):
    """What the lines of one layout may name."""

    # With the formats that each takes.
    elements: Mapping[str, Collection[str]]
    conditions: Collection[str]
    # Second names of elements and of lines.
    aliases: Mapping[str, str] = {}
    # Whether an element takes a format that no list can hold, such as a date's pattern.
    takes: Callable[[str, str], bool] = lambda element, format: False
    # Elements that keep the mark before them, whichever others are missing.
    keep_mark: Collection[str] = ()
    # Elements that follow with no mark, like a bracket.
    clinging: Collection[str] = ()


class Mark(NamedTuple):
    """Punctuation between elements. Of several that meet, the highest rank is printed."""

    text: str
    rank: int
    # The field of `Marks` that takes the place of the text, if it was typed in half width.
    name: str = ""
    # In its group.
    place: Literal["first", "inner", "last"] = "inner"


class Words(NamedTuple):
    text: str
    # `text` names one of the style's terms.
    is_term: bool = False
    at: int = 0


class Element(NamedTuple):
    """A value of the work, or another line."""

    name: str
    formats: tuple[str, ...]
    at: int
    # Words that vanish with it.
    before: str = ""
    after: str = ""
    # The mark straight before it. Once the line is linked, only if the element keeps it.
    mark: Mark | None = None
    # For one and for several, to be printed in place of the value.
    counted: tuple[str, ...] = ()
    clings: bool = False
    # The quotation mark that it stands in.
    quoted_by: str = ""


class Test(NamedTuple):
    name: str
    wanted: bool
    at: int


class Choice(NamedTuple):
    nodes: tuple[Node, ...]
    # The names of those in it. With none, it always prints.
    elements: frozenset[str]
    # It holds if all the tests of any one member do.
    condition: tuple[tuple[Test, ...], ...] = ()


class Group(NamedTuple):
    """`<…|…>`, or a pair of brackets or quotation marks."""

    choices: tuple[Choice, ...]
    opening: str = ""
    closing: str = ""
    before: str = ""
    after: str = ""
    # It follows what is printed before it with no mark, as (3) does in 2020(3).
    clings: bool = False


Node = Mark | Words | Element | Group


def walk(node: Node) -> Iterator[Node | Test]:
    yield node
    if isinstance(node, Group):
        for choice in node.choices:
            yield from (test for tests in choice.condition for test in tests)
            yield from (inner for child in choice.nodes for inner in walk(child))


def elements_in(nodes: Iterable[Node]) -> frozenset[str]:
    names: set[str] = set()
    for node in nodes:
        if isinstance(node, Element):
            names.add(node.name)
        elif isinstance(node, Group):
            names.update(*(choice.elements for choice in node.choices))
    return frozenset(names)
