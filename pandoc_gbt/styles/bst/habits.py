"""What a .bst does not declare, learnt by letting it format two made-up articles."""

from __future__ import annotations

from typing import NamedTuple

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library.record import Record
from pandoc_gbt.styles.bst import bbl, machine
from pandoc_gbt.styles.bst.program import Program
from pandoc_gbt.works.work import Work

_FIELDS = {"title": "Title", "journal": "Journal", "year": "2000", "volume": "1", "pages": "1--2"}
# Cited in this order, which no sorting keeps.
_AUTHORS = ("Zeller, Zoe", "Abel, Ann")


class CitingHabits(NamedTuple):
    system: str
    # gbt, gost or bibtex: whose citations and heading go with the list.
    family: str
    edition: str = ""


def habits_of(program: Program) -> CitingHabits:
    records = [
        Record(f"sample{n}", "article", _FIELDS | {"author": author})
        for n, author in enumerate(_AUTHORS)
    ]
    try:
        output = machine.run(program, [Work(record, Report()) for record in records])
    except GbtError as error:
        raise GbtError(error.problem.changed(key="")) from None
    _, items = bbl.parse(output.bbl)
    if not items:
        raise GbtError(Problem("bad-bst.no-bibitem", program.file, 1))
    # Numeric styles for natbib carry names and years too, for \citet; but they do not sort.
    by_name = bool(items[0].names) and items[0].key != records[0].key
    system, body = "author-year" if by_name else "numeric", items[0].body
    if "[J]" in body.replace("{", "").replace("}", ""):
        return CitingHabits(system, "gbt", "2025" if "，" in body else "2015")
    return CitingHabits(system, "gost" if "//" in body else "bibtex")
