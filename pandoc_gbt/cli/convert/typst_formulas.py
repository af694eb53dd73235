"""Mend the formulas that pandoc has written for Typst, where Typst would stop at them."""

from __future__ import annotations

import re
from collections.abc import Callable

from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.pandoc.program import Pandoc

_STRING = r'"(?:\\.|[^"\\])*"'
# Code, comments, escapes and the texts in calls are matched only to be passed over.
_FORMULA = (
    rf"(?s)(?P<ticks>`+).*?(?P=ticks)|//[^\n]*|\\.|(?<=\(){_STRING}"
    rf'|\$(?P<math>(?:\\.|{_STRING}|[^$\\"])*)\$'
)
# What pandoc writes in a formula and Typst refuses, with its mend.
_SLIPS = (
    r'(?P<bars>delim: "\|\|")'
    r"|(?P<empty>(?<=[a-z]\()(?=\)|, )|(?<=[^\\], )(?=\)))"
    r"|(?P<mark> ;(?=[ )]))"
)
_MENDS = {"bars": 'delim: "‖"', "empty": '""', "mark": r" \;"}
_NAME = r"(?<![A-Za-z.#\\])[A-Za-z]{2,}(?:\.[A-Za-z]+)*(?![A-Za-z:])"


def without_slips(text: str) -> str:
    return _in_formulas(text, _SLIPS, lambda slip: _MENDS[slip.lastgroup or ""])


def with_characters(text: str, said: str, pandoc: Pandoc) -> str:
    """Put characters for the names of symbols, if Typst has `said` that it does not know one.

    Each release of Typst renames some. Pandoc's reader of Typst knows those that its writer uses.
    """
    unknown = re.search(r"unknown variable: (\w+)|unknown symbol modifier", said)
    if not unknown:
        return text
    formulas = (re.sub(_STRING, "", found["math"] or "") for found in re.finditer(_FORMULA, text))
    every = {name for math in formulas for name in re.findall(_NAME, math)}
    names = sorted(name for name in every if "." in name or name == unknown[1])
    question = "\n\n".join(f"x#sym.{name};" for name in names).encode()
    try:
        answer = pandoc.output(["--from=typst", "--to=plain"], question).decode()
    except GbtError:
        return text
    meant = dict(zip(names, re.findall(r"(?m)^x(.*?)\r?$", answer), strict=False))
    signs = {
        name: sign for name, sign in meant.items() if sign.isprintable() and not sign.isascii()
    }
    # An accent is called by its name.
    return _in_formulas(text, rf"{_NAME}(?![.(])", lambda name: signs.get(name[0], name[0]))


def _in_formulas(text: str, pattern: str, mend: Callable[[re.Match[str]], str]) -> str:
    def outside_strings(found: re.Match[str]) -> str:
        return found[0] if found["passed"] else mend(found)

    def mended(found: re.Match[str]) -> str:
        if not found["math"]:
            return found[0]
        return re.sub(rf"{pattern}|(?P<passed>\\.|{_STRING})", outside_strings, found[0])

    return re.sub(_FORMULA, mended, text)
