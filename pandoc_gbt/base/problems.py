"""Problems as data, and the one place that words and prints them."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

# As for argparse's usage errors; 1 is for the findings of `check`.
EXIT_ERROR = 2
_RECURSION_LIMIT = 10_000


class Problem(NamedTuple):
    """Something wrong with the user's input. `code` is stable; the wording is not."""

    code: str
    what: str
    remedy: str
    file: str = ""
    line: int = 0
    key: str = ""
    # A repair that cannot change meaning: `check` lists it, other runs keep quiet.
    harmless: bool = False

    def describe(self, level: str = "warning") -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        parts = (place, level, self.key, f"{self.what}; {self.remedy}")
        return " ".join(": ".join(filter(None, parts)).splitlines())


class GbtError(Exception):
    """Input that stops the run. Its text names the place and the remedy."""

    def __init__(self, problem: Problem, preface: str = "") -> None:
        super().__init__(problem.describe("error"))
        self.problem = problem
        # What another program said of it.
        self.preface = preface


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
        return [p for p in self._problems if (p.key, p.code) not in self._withdrawn]

    @property
    def warnings(self) -> list[Problem]:
        return [problem for problem in self.problems if not problem.harmless]

    def print(self) -> None:
        for problem in () if self.quiet else self.warnings:
            say(problem.describe())

    def withdraw(self, key: str, code: str) -> None:
        """Drop the problems that a later stage has found to be none."""
        self._withdrawn.add((key, code))

    def relocate(self, place: Callable[[Problem], Problem]) -> None:
        """Add what the reporter could not know, such as a line in the manuscript."""
        self._problems = dict.fromkeys(map(place, self._problems))

    def fail_on_warnings(self) -> None:
        if count := len(self.warnings):
            self.quiet = False  # They are the errors now.
            what = f"`strict` is on and the run gave {plural(count, 'warning')}"
            raise GbtError(Problem("strict", what, "mend the input, or turn `strict` off"))


@contextmanager
def bounded_depth() -> Iterator[None]:
    """Allow deep nesting, and make an error with a remedy of what is deeper still."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    try:
        yield
    except RecursionError:
        what, remedy = (
            "the input is nested too deeply",
            "look for a bracket, `:::` or `>` that never ends",
        )
        raise GbtError(Problem("limit", what, remedy)) from None


def say_error(error: GbtError, report: Report) -> int:
    """Print an error after the warnings that came before it, and give the exit status."""
    report.print()
    if error.preface.strip():
        print(error.preface.rstrip(), file=sys.stderr)
    say(str(error))
    return EXIT_ERROR


def say(message: str) -> None:
    print(f"pandoc-gbt: {message}", file=sys.stderr)


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` is most likely a slip for."""
    from difflib import get_close_matches

    by_lower = {candidate.lower(): candidate for candidate in known}
    matches = get_close_matches(word.lower(), by_lower, n=1)
    return by_lower[matches[0]] if matches else None
