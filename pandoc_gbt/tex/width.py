"""A guess at how wide a formula is set, and lines for one that no page would hold."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import ceil

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.nest import nested, with_environments
from pandoc_gbt.tex.tokens import Token, Tokens, fragment, singly, source, uncommented

# All widths are in ems of TeX's spacing. This is a line of A4 with the usual margins.
LINE = 36.0
_LETTER, _OPERATOR, _BRACKET, _SCRIPT = 0.55, 1.2, 0.35, 0.7
_RELATIONS = frozenset(r"= < > \le \leq \ge \geq \ne \neq \approx \equiv \sim \to \in".split())
_BREAKS = _RELATIONS | {"+", "-", r"\pm", r"\times"}
_NO_BREAK_AFTER = _BREAKS | {"^", "_", "(", "[", r"\not", r"\left", r"\right"}
_STACKED = frozenset(r"\frac \dfrac \tfrac \cfrac \binom \overset \underset \stackrel".split())
_WIDTHS = dict.fromkeys((*_BREAKS, r"\sum", r"\prod", r"\int", r"\cdots", r"\ldots"), _OPERATOR)
_WIDTHS |= dict.fromkeys("()[]|,.;'", _BRACKET) | {r"\quad": 1, r"\qquad": 2, "&": 0.3}
_UNSEEN = (
    r"\\(?:math[a-z]+|text[a-z]*|b(?:m|oldsymbol)|operatorname|(?:wide)?(?:hat|tilde)|bar|vec"
    r"|d?dot|(?:over|under)(?:line|brace)|(?:no)?limits|displaystyle|[bB]igg?[lr]?|[,;:!])"
)
# Rows of its own, or a command that acts on all that follows it.
_UNBREAKABLE = r"&|\\\\|%|\\(?:eqno|over|atop|choose|color|small|[a-z]+size|script[a-z]+|rm|bf)\b"
_FUNCTION = r"\\(?:arc)?(?:sin|cos|tan|log|ln|exp|lim|max|min|arg|det|sup|inf)h?"


def width(tex: str) -> float:
    """Guess the width of the formula's widest row."""
    return _widest_row(nested(uncommented(fragment(tex))))


def _widest_row(tokens: Tokens) -> float:
    cursor, rows = Cursor(singly(tokens)), [0.0]
    for token in cursor:
        if token.name == "\\":
            rows.append(0)
        elif not token.is_blank():
            rows[-1] += _item(token, cursor)
    return max(rows)


def _item(token: Token, cursor: Cursor) -> float:
    symbol = _symbol(token)
    if token.kind in ("group", "environment", "math"):
        return _widest_row(token.children)
    if symbol in ("^", "_"):
        return _SCRIPT * _item(cursor.take(), cursor)
    if symbol in _STACKED:
        return _BRACKET + max(_item(cursor.take(), cursor), _item(cursor.take(), cursor))
    if token.name in ("left", "right"):
        cursor.take()
    if re.fullmatch(_FUNCTION, symbol):
        return _LETTER * len(token.name)
    if re.fullmatch(_UNSEEN, symbol):
        return 0
    return _WIDTHS.get(symbol, 1 if is_wide(symbol[:1]) else _LETTER)


def _symbol(token: Token) -> str:
    return token.shown if token.name else token.text


def folded(tex: str) -> str:
    """Break a formula that is too wide into even lines, if it has outermost operators."""
    if len(tex) < LINE or re.search(_UNBREAKABLE, tex):
        return tex
    whole = width(tex)
    if whole <= LINE:
        return tex
    share = whole / ceil(whole / (0.75 * LINE))
    lines, filled, left = [""], 0.0, whole
    for term in _terms(tex):
        if filled >= 0.9 * share and left > share / 4:
            lines.append("")
            filled = 0
        lines[-1] += term
        filled, left = filled + width(term), left - width(term)
    # LibreOffice takes an empty cell, or an operator that starts a row, for an error.
    rows = " \\\\\n\\text{ }".join(map(str.strip, lines))
    return rf"\begin{{gathered}}{rows}\end{{gathered}}" if len(lines) > 1 else tex


def _terms(tex: str) -> Iterator[str]:
    """The formula, cut before each operator that is outside all groups and \\left…\\right."""
    term: list[Token] = []
    depth, last = 0, "^"
    for token in singly(with_environments(fragment(tex))):
        symbol = _symbol(token)
        if symbol in _BREAKS and not depth and last not in _NO_BREAK_AFTER:
            yield source(term)
            term = []
        term.append(token)
        depth += (token.name == "left") - (token.name == "right")
        last = last if token.is_blank() else symbol
    yield source(term)
