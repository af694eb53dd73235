"""Formulas that will not fit the page."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.filter.numbering import formulas
from pandoc_gbt.tex.width import LINE, folded, width

# The ems in a line of each format's default page, with some room for a wrong guess.
_LINES = {"docx": 1.05 * LINE, "typst": 1.15 * LINE, "latex": 1.25 * LINE}
# In pandoc's JSON. A shorter formula fits.
_DISPLAY = r'(?:"DisplayMath"\},|tex",(?="\\\\begin))("(?:[^"\\]|\\.){40,}")'


def too_wide(source: str, output_format: str, is_folded: bool) -> Iterator[Problem]:
    for found in re.finditer(_DISPLAY, source) if output_format in _LINES else ():
        tex = json.loads(found[1])
        is_formula = found[0].startswith('"') or formulas.is_environment(tex)
        if not (is_formula and (formula := formulas.parse(tex))):
            continue
        folds = is_folded and formula.environment == "equation"
        for row in formula.rows:
            if width(folded(row.tex) if folds else row.tex) > _LINES[output_format]:
                start = " ".join(row.tex.split())[:40]
                what = f"the formula `{start}…` seems wider than the page, and may be cut off"
                remedy = r"break it with \\ inside \begin{aligned}…\end{aligned}"
                yield Problem("wide-formula", what, remedy)
