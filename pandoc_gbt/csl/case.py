"""The values of `text-case`."""

from __future__ import annotations

import re
from collections.abc import Callable

from pandoc_gbt.csl.output import Runs, string
from pandoc_gbt.normalise.case import sentence_case
from pandoc_gbt.text.richtext import KEEP_CASE, VERBATIM, Run, Text
from pandoc_gbt.text.title_case import title_case

_FIXED = KEEP_CASE | VERBATIM


def cased(runs: Runs, case: str, language: str) -> Runs:
    if case in ("uppercase", "lowercase"):
        return _each(runs, str.upper if case == "uppercase" else str.lower)
    if case == "title":
        return list(title_case(Text(*runs)).runs) if language == "en" else runs
    if case == "sentence":
        shouting = string(runs).isupper()
        runs = _each(runs, str.lower) if shouting else list(sentence_case(Text(*runs)).runs)
    return capitalised(runs, every_word=case == "capitalize-all")


def capitalised(runs: Runs, every_word: bool = False) -> Runs:
    """A word that has a capital already, such as "eBay", stays as it is."""
    whole = string(runs)
    if not every_word and (whole[:1].isupper() or whole[:1] > "\u3000"):
        return runs
    words = list(re.finditer(r"[^\W_]\S*", whole))[: None if every_word else 1]
    edits = ((w.start(), w.start() + 1, w[0][0].upper()) for w in words if w[0].islower())
    return list(Text(*runs).edited(edits, _FIXED).runs)


def _each(runs: Runs, change: Callable[[str], str]) -> Runs:
    return [run if run[1] & _FIXED else Run(change(run[0]), *run[1:]) for run in runs]
