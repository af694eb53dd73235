"""Mend the formulas that pandoc has written for Typst, where Typst would stop or err."""

from __future__ import annotations

import re
from collections.abc import Callable

from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.pandoc.program import Pandoc
from pandoc_gbt.tex.cursor import Cursor, replaced
from pandoc_gbt.tex.tokens import Token, Tokens, fragment, non_blank, source

_STRING = r'"(?:\\.|[^"\\])*"'
# Code, comments, escapes and the texts in calls are matched only to be passed over.
_FORMULA = (
    rf"(?s)(?P<ticks>`+).*?(?P=ticks)|//[^\n]*|\\.|(?<=\(){_STRING}"
    rf'|\$(?P<math>(?:\\.|{_STRING}|[^$\\"])*)\$'
)
# Pandoc sets nothing above or below these, but beside them. So texts mark where limits(…) goes.
_STACKING = {"overset": "mm", "underset": "mm", "stackrel": "mm", "mathop": "m"}
_OPENING, _CLOSING = "gbtlimits", "gbtendlimits"
# What pandoc writes in a formula and Typst refuses or sets wrongly, with its mend.
_MENDS = {
    r'delim: "\|\|"': 'delim: "‖"',
    # An empty argument.
    r"(?<=[a-z]\()(?=\)|, )|(?<=[^\\], )(?=\))": '""',
    r" ;(?=[ )])": r" \;",
    # Pandoc rounds \! and \; down to whole ems.
    r"#h\(-1em\)": "#h(-0.17em)",
    r"#h\(0em\)": "#h(0.28em)",
    rf'upright\("{_OPENING}"\)': "limits(",
    rf'upright\("{_CLOSING}"\)': ")",
}
_NAME = r"(?<![A-Za-z.#\\])[A-Za-z]{2,}(?:\.[A-Za-z]+)*(?![A-Za-z:])"


def with_marked_limits(tex: str) -> str:
    def marked(token: Token, cursor: Cursor) -> Tokens | None:
        is_operator = token.name == "operatorname" and cursor.star()
        if not (is_operator or token.name in _STACKING):
            return None
        *over, base = replaced(cursor.raw_arguments(_STACKING.get(token.name, "m")), marked)
        inner = source([token, base] if is_operator else [base])
        whole = (
            rf"{{\text{{{_OPENING}}}{inner}\text{{{_CLOSING}}}}}"
            if non_blank(base.children)
            else inner
        )
        if cursor.peek().name == "limits":
            cursor.take()
        return [token, *over, *fragment(whole)] if over else fragment(whole)

    has_one = any(f"\\{name}" in tex for name in (*_STACKING, "operatorname*"))
    return source(replaced(fragment(tex), marked)) if has_one else tex


def without_slips(text: str) -> str:
    slips, mends = "|".join(f"({slip})" for slip in _MENDS), list(_MENDS.values())
    mended = _in_formulas(text, slips, lambda slip: mends[(slip.lastindex or 1) - 1])
    # A formula that pandoc could not read stands as TeX, with the marks in it.
    return re.sub(rf"\\\\text\{{(?:{_OPENING}|{_CLOSING})\}}", "", mended)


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
