"""Problems as data, and the report that collects and prints them."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from pandoc_gbt.base.console import say, show
from pandoc_gbt.base.messages import Message

# A file, and a line of it. Either may be unknown, and is then empty or 0.
Location = tuple[str, int]
# 1 is for the findings of `check`.
EXIT_ERROR = 2
_RECURSION_LIMIT = 10_000
# How many more places of one cause a warning names.
_OTHER_PLACES = 4
# Each key that these are about is a slip of its own, though the words are the same. More than so
# many have one cause after all, such as a library or a chapter that was left out.
_ABOUT_THE_KEY = ("unknown-key", "unknown-label", "tex-lost.citation")
_MOST_SLIPS = 30


class Problem:
    """Something wrong with the user's input.

    `id` names its words in the catalogues, and up to its first period it is the stable code.
    `remedy` takes the place of the catalogue's. An argument called `example` only quotes the
    input: problems that differ in no other have one cause.
    """

    def __init__(
        self,
        id: str,
        file: str = "",
        line: int = 0,
        key: str = "",
        *,
        harmless: bool = False,
        remedy: Message | None = None,
        **arguments: object,
    ) -> None:
        self.code = id.partition(".")[0]
        self.what = Message(id, **arguments)
        self.remedy = remedy or self.what.remedy()
        self.file, self.line, self.key = file, line, key
        # A repair that cannot change meaning: `check` lists it, other runs keep quiet.
        self.harmless = harmless
        # The later problems of the same cause, for which this one stands too.
        self.others: tuple[Problem, ...] = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.what, self.file, self.line, self.key))

    def __repr__(self) -> str:
        return f"<Problem {self.describe()}>"

    def changed(self, **attributes: Any) -> Problem:
        """Give a copy with other values, such as its `file` and `line`."""
        copy = object.__new__(Problem)
        vars(copy).update(vars(self), **attributes)
        return copy

    @property
    def example(self) -> str:
        return str(self.what.arguments.get("example", ""))

    def describe(self, level: str = "warning") -> str:
        text = Message("phrase.problem", what=self.statement(), remedy=self.remedy)
        parts = (place_of(self.file, self.line), level, self.key, str(text))
        return " ".join(": ".join(filter(None, parts)).splitlines())

    def statement(self) -> Message:
        """Give what is wrong, with the first few of its other places and their count."""
        if not self.others:
            return self.what
        places = tuple(other._mention(self) for other in self.others[:_OTHER_PLACES])
        if len(self.others) <= _OTHER_PLACES:
            return Message("phrase.few-places", what=self.what, places=places)
        count = len(self.others) + 1
        return Message("phrase.many-places", what=self.what, places=places, count=count)

    def _mention(self, first: Problem) -> str:
        quoted = f"`{self.example}`" if self.example != first.example else ""
        return " ".join(filter(None, (place_of(self.file, self.line), self.key or quoted)))

    def _cause(self, by_key: bool) -> object:
        what, remedy = (
            Message(message.id, **(message.arguments | {"example": ""}))
            for message in (self.what, self.remedy)
        )
        return what, remedy, self.harmless, self.key if by_key else ""


def place_of(file: str, line: int) -> str:
    return f"{file}:{line}" if file and line else file


def one_for_each_cause(problems: Iterable[Problem]) -> list[Problem]:
    """Give one problem for each cause, so that a flood of one does not bury the rest."""
    by_cause: dict[object, list[Problem]] = {}
    distinct = dict.fromkeys(problems)
    counts = Counter(problem.what.id for problem in distinct)
    for problem in distinct:
        by_key = problem.what.id in _ABOUT_THE_KEY and counts[problem.what.id] <= _MOST_SLIPS
        by_cause.setdefault(problem._cause(by_key), []).extend((problem, *problem.others))
    return [first.changed(others=tuple(others)) for first, *others in by_cause.values()]


class GbtError(Exception):
    """Input that stops the run. Its text names the place and the remedy."""

    def __init__(self, problem: Problem, preface: str = "") -> None:
        super().__init__(problem)
        self.problem = problem
        # What another program said of it.
        self.preface = preface

    def __str__(self) -> str:
        return self.problem.describe("error")


class Report:
    """Collects the problems of a run, each once."""

    def __init__(self, thorough: bool = False) -> None:
        # Whether harmless problems are worth a search of their own.
        self.thorough = thorough
        # Set by the `quiet` setting.
        self.quiet = False
        self._problems: dict[Problem, None] = {}
        self._withdrawn: set[tuple[str, str]] = set()

    def add(self, problem: Problem) -> None:
        self._problems[problem] = None

    def extend(self, problems: Iterable[Problem]) -> None:
        for problem in problems:
            self.add(problem)

    @property
    def problems(self) -> list[Problem]:
        withdrawn = self._withdrawn
        return [p for p in self._problems if (p.key or p.example, p.code) not in withdrawn]

    @property
    def warnings(self) -> list[Problem]:
        return [problem for problem in self.problems if not problem.harmless]

    def print(self) -> None:
        for problem in () if self.quiet else one_for_each_cause(self.warnings):
            say(problem.describe())

    def withdraw(self, key: str, code: str) -> None:
        """Drop the problems of a key, or an example, that a later stage has found to be none."""
        self._withdrawn.add((key, code))

    def relocate(self, place: Callable[[Problem], Problem]) -> None:
        """Add what the reporter could not know, such as a line in the manuscript."""
        self._problems = dict.fromkeys(map(place, self._problems))

    def fail_on_warnings(self) -> None:
        if count := len(self.warnings):
            self.quiet = False  # They are the errors now.
            raise GbtError(Problem("strict", count=count))


@contextmanager
def bounded_depth() -> Iterator[None]:
    """Allow deep nesting, and make an error with a remedy of what is deeper still."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    try:
        yield
    except RecursionError:
        raise GbtError(Problem("limit.nesting")) from None


def say_error(error: GbtError, report: Report) -> int:
    """Print an error after the warnings that came before it, and give the exit status."""
    report.print()
    if error.preface.strip():
        show(error.preface.rstrip(), sys.stderr)
    say(error)
    return EXIT_ERROR
