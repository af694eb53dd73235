"""Join the cites of a citation: 1–3 for numbers, and "Doe 2000a, b" for one author's works."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from pandoc_gbt.base.richtext import ENTRY_LABEL
from pandoc_gbt.styles.csl.context import Cite
from pandoc_gbt.styles.csl.layouts import CslLayout
from pandoc_gbt.styles.csl.output import YEAR_SUFFIX, Runs, string
from pandoc_gbt.styles.csl.tree import Element


class Shown(NamedTuple):
    cite: Cite
    runs: Runs
    author: str
    layout: CslLayout
    # Whether the locator is part of `runs`.
    located: bool


# A cite, and the delimiter that follows it.
Piece = tuple[Shown, str]
Show = Callable[[Cite], Shown]


def groups_by_author(citation: Element) -> bool:
    collapse = citation.get("collapse")
    return collapse.startswith("year") or "cite-group-delimiter" in citation.attributes


def gathered(cites: Sequence[Shown]) -> list[Shown]:
    """Bring each author's works together, after the first of them."""
    by_author: dict[object, list[Shown]] = {}
    for index, shown in enumerate(cites):
        by_author.setdefault(shown.author or index, []).append(shown)
    return [shown for group in by_author.values() for shown in group]


def collapsed(cites: Sequence[Shown], citation: Element, show: Show) -> list[Piece]:
    pieces = [(shown, shown.layout.delimiter) for shown in cites]
    if citation.get("collapse") == "citation-number" and len(cites) > 2:
        dash = cites[0].layout.scope.locale.own_term("citation-range-delimiter") or "–"
        return _ranged(pieces, _next_number, dash, citation.get("after-collapse-delimiter"))
    if len(cites) < 2 or not groups_by_author(citation):
        return pieces
    groups = [[cites[0]]]
    for one, two in pairwise(cites):
        if one.author == two.author and not (one.cite.suffix or two.cite.prefix):
            groups[-1].append(two)
        else:
            groups.append([two])
    return [piece for group in groups for piece in _one_author(group, citation, show)]


def _one_author(group: list[Shown], citation: Element, show: Show) -> list[Piece]:
    collapse, between = citation.get("collapse"), group[0].layout.delimiter
    after = citation.get("after-collapse-delimiter", between)
    if not collapse.startswith("year"):
        within = citation.get("cite-group-delimiter")
        return [(shown, between if shown is group[-1] else within) for shown in group]
    usual = between if group[0].layout.scope.style.has_notes or not group[0].author else ", "
    within = citation.get("cite-group-delimiter", usual)
    of_letters = citation.get(
        "year-suffix-delimiter", citation.get("cite-group-delimiter", between)
    )
    years = [show(shown.cite._replace(suppress_author=True)) for shown in group]
    pieces = [(group[0], after)]
    for previous, year in pairwise(years):
        if collapse != "year" and _differ_by_letter(previous, year):
            letter = [run for run in year.runs if run.marks & YEAR_SUFFIX]
            delimiter, shown = of_letters, year._replace(runs=letter)
        else:
            delimiter, shown = after if previous.located else within, year
        if shown.runs:
            pieces[-1:] = [(pieces[-1][0], delimiter), (shown, after)]
    return _ranged(pieces, _next_letter, "–", "") if collapse.endswith("ranged") else pieces


def _differ_by_letter(one: Shown, two: Shown) -> bool:
    rests = [[run for run in shown.runs if not run.marks & YEAR_SUFFIX] for shown in (one, two)]
    lettered = len(rests[0]) < len(one.runs) and len(rests[1]) < len(two.runs)
    return lettered and not (one.located or two.located) and string(rests[0]) == string(rests[1])


def _next_letter(one: Shown, two: Shown) -> bool:
    first, second = (shown.cite.reference.year_suffix for shown in (one, two))
    alone = string(two.runs) == second != ""
    return alone and second == first[:-1] + chr(ord(first[-1]) + 1)


def _next_number(one: Shown, two: Shown) -> bool:
    worded = one.located or two.located or one.cite.suffix or two.cite.prefix
    numbered = any(run.marks & ENTRY_LABEL for run in two.runs) and not two.author
    return numbered and not worded and two.cite.reference.number == one.cite.reference.number + 1


def _ranged(
    pieces: Sequence[Piece], follows: Callable[[Shown, Shown], bool], dash: str, after: str
) -> list[Piece]:
    """Three or more in a row become the first and the last."""
    result: list[Piece] = []
    start = 0
    for end in range(1, len(pieces) + 1):
        if end == len(pieces) or not follows(pieces[end - 1][0], pieces[end][0]):
            row, start = pieces[start:end], end
            last, delimiter = row[-1]
            result += [(row[0][0], dash), (last, after or delimiter)] if len(row) > 2 else row
    return result
