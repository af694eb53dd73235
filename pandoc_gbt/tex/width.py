"""A guess at how wide a formula is set, and lines for one that no page would hold."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import ceil

from pandoc_gbt.base.characters import is_wide

# All widths are in ems of TeX's spacing. This is a line of A4 with the usual margins.
LINE = 36.0
_LETTER, _OPERATOR, _BRACKET, _SCRIPT = 0.55, 1.2, 0.35, 0.7
_TOKEN = r"\\(?:begin|end)\{[^{}]*\}|\\(?:left|right)\b\s*(?:\\[A-Za-z]+|\\?.)|\\[A-Za-z]+|\\.|\S"
_RELATIONS = frozenset(r"= < > \le \leq \ge \geq \ne \neq \approx \equiv \sim \to \in".split())
_BREAKS = _RELATIONS | {"+", "-", r"\pm", r"\times"}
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
    """That of its widest row."""
    return _group(iter(re.findall(_TOKEN, tex)))


def _group(tokens: Iterator[str]) -> float:
    rows = [0.0]
    for token in tokens:
        if token == "}" or token.startswith(r"\end{"):
            break
        if token == "\\\\":
            rows.append(0)
        else:
            rows[-1] += _item(token, tokens)
    return max(rows)


def _item(token: str, tokens: Iterator[str]) -> float:
    if token == "{" or token.startswith(r"\begin{"):
        return _group(tokens)
    if token in ("^", "_"):
        return _SCRIPT * _item(next(tokens, ""), tokens)
    if token in _STACKED:
        return _BRACKET + max(_item(next(tokens, ""), tokens) for _ in "ab")
    if re.fullmatch(_FUNCTION, token):
        return _LETTER * (len(token) - 1)
    if re.fullmatch(_UNSEEN, token):
        return 0
    return _WIDTHS.get(token, 1 if is_wide(token[:1]) else _LETTER)


def folded(tex: str) -> str:
    """In even lines, broken before its outermost operators. As it was, if that cannot be done."""
    if len(tex) < LINE or re.search(_UNBREAKABLE, tex):
        return tex
    whole = width(tex)
    if whole <= LINE:
        return tex
    share, start = whole / ceil(whole / (0.75 * LINE)), 0
    lines = []
    for at in _breaks(tex):
        if width(tex[start:at]) >= 0.9 * share and width(tex[at:]) > share / 4:
            lines.append(tex[start:at])
            start = at
    # LibreOffice takes an empty cell, or an operator that starts a row, for an error.
    rows = " \\\\\n\\text{ }".join(map(str.strip, [*lines, tex[start:]]))
    return rf"\begin{{gathered}}{rows}\end{{gathered}}" if lines else tex


def _breaks(tex: str) -> Iterator[int]:
    depth, last = 0, "^"
    for found in re.finditer(_TOKEN, tex):
        token = found[0]
        if token in _BREAKS and not depth and last not in (*_BREAKS, "^", "_", "(", "[", r"\not"):
            yield found.start()
        depth += bool(re.match(r"\{|\\begin\{|\\left\b", token))
        depth -= bool(re.match(r"\}|\\end\{|\\right\b", token))
        last = token
