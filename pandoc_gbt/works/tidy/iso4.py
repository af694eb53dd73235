"""Abbreviate a journal by ISO 4, with pyiso4, which the `iso4` extra installs."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.richtext import Text


def abbreviated(journal: Text, report: Report) -> Text:
    """Abridge a journal's name. One in another script, or abridged already, stays."""
    name = str(journal)
    if "." in name or " " not in name or any(c > "\u024f" for c in name if c.isalpha()):
        return journal
    try:
        return Text(_abbreviation(name))
    except ImportError:
        report.add(Problem("missing-extra"))
        return journal


@cache
def _abbreviation(name: str) -> str:
    try:
        return _abbreviator()(name, remove_part=True) or name
    except IndexError:  # pyiso4 fails so on a name that opens with a number.
        return name


@cache
def _abbreviator() -> Callable[..., str]:
    """`Abbreviate.create` reads its list in the locale's encoding, which fails on Windows."""
    from importlib.resources import files

    from pyiso4.ltwa import Abbreviate, Pattern
    from pyiso4.prefix_tree import PrefixTree

    folder = files("pyiso4")
    table = next(file for file in folder.iterdir() if file.name.startswith("LTWA"))
    beginnings = PrefixTree()
    for line in table.read_text("utf-8").splitlines()[1:]:
        if line[:1].isalpha() and ("eng" in line.rpartition("\t")[2] or "mul" in line[-20:]):
            pattern = Pattern.from_line(line)
            beginnings.insert(pattern.to_key(), pattern)
    small_words = (folder / "stopwords.txt").read_text("utf-8").split()
    abbreviate: Callable[..., str] = Abbreviate(beginnings, PrefixTree(), small_words)
    return abbreviate
