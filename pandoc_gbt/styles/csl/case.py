"""The values of `text-case`."""

from __future__ import annotations

import re
from collections.abc import Callable

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.richtext import KEEP_CASE, VERBATIM, Run, Text
from pandoc_gbt.base.title_case import title_case
from pandoc_gbt.styles.csl.output import Runs, string
from pandoc_gbt.works.language import is_cjk_language
from pandoc_gbt.works.work import Work

_FIXED = KEEP_CASE | VERBATIM


def cased(runs: Runs, case: str, work: Work) -> Runs:
    language = work.language
    if case in ("uppercase", "lowercase"):
        return _each(runs, str.upper if case == "uppercase" else str.lower)
    if case == "title":
        # The Latin letters of a Chinese work, as of its second title, are English.
        english = language == "en" or (is_cjk_language(language) and not has_cjk(string(runs)))
        return list(title_case(Text(*runs)).runs) if english else runs
    if case == "sentence":
        if string(runs).isupper():
            runs = _each(runs, str.lower)
        elif language == "en":
            runs = list(work.sentence_cased(Text(*runs), "title").runs)
    return capitalised(runs, every_word=case == "capitalize-all")


def capitalised(runs: Runs, every_word: bool = False) -> Runs:
    """Give a word a capital, unless it has one already, as "eBay" does."""
    whole = string(runs)
    if not every_word and (whole[:1].isupper() or whole[:1] > "\u3000"):
        return runs
    words = list(re.finditer(r"[^\W_]\S*", whole))[: None if every_word else 1]
    edits = ((w.start(), w.start() + 1, w[0][0].upper()) for w in words if w[0].islower())
    return list(Text(*runs).edited(edits, _FIXED).runs)


def _each(runs: Runs, change: Callable[[str], str]) -> Runs:
    return [run if run[1] & _FIXED else Run(change(run[0]), *run[1:]) for run in runs]
