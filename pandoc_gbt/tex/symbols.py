"""What TeX's commands mean as characters and marks."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from functools import cache

from pandoc_gbt.base.richtext import (
    BOLD,
    ITALIC,
    KEEP_CASE,
    MONOSPACE,
    SMALL_CAPS,
    SUBSCRIPT,
    SUPERSCRIPT,
)
from pandoc_gbt.base.tables import by_name

# Used only while reading: letters in this part of a formula are no variables.
UPRIGHT = 1 << 16

Restyle = Callable[[int], int]


def _adding(added: int) -> Restyle:
    return lambda marks: marks | added


def _emphasis(marks: int) -> int:
    return marks ^ ITALIC


def _roman(marks: int) -> int:
    return marks & ~ITALIC | UPRIGHT


def _table(*rows: tuple[str, Restyle]) -> dict[str, Restyle]:
    return {name: restyle for names, restyle in rows for name in names.split()}


SWITCHES = _table(
    ("em", _emphasis),
    ("it itshape sl slshape", _adding(ITALIC)),
    ("bf bfseries", _adding(BOLD)),
    ("sc scshape", _adding(SMALL_CAPS)),
    ("tt ttfamily", _adding(MONOSPACE)),
    ("rm upshape normalfont", _roman),
)
_TEXT_STYLES = _table(
    ("emph mkbibemph", lambda marks: _emphasis(marks) | KEEP_CASE),
    ("textit textsl mkbibitalic", _adding(ITALIC | KEEP_CASE)),
    ("textbf mkbibbold", _adding(BOLD | KEEP_CASE)),
    ("textsc", _adding(SMALL_CAPS | KEEP_CASE)),
    ("texttt", _adding(MONOSPACE | KEEP_CASE)),
    ("textsuperscript mkbibsuperscript", _adding(SUPERSCRIPT | KEEP_CASE)),
    ("textsubscript", _adding(SUBSCRIPT | KEEP_CASE)),
    ("textrm textup textnormal", lambda marks: marks & ~ITALIC | KEEP_CASE),
    ("text textsf mbox hbox NoCaseChange underline uline", _adding(KEEP_CASE)),
)
_MATH_STYLES = _table(
    ("mathrm mathsf mathtt operatorname", _roman),
    ("mathbf boldsymbol bm", _adding(BOLD | UPRIGHT)),
    ("mathit mathcal mathscr mathfrak", _adding(ITALIC)),
    ("ensuremath", _adding(KEEP_CASE)),
)
# Commands with one argument: its marks, and whether it is a formula.
STYLES = {name: (style, False) for name, style in _TEXT_STYLES.items()} | {
    name: (style, True) for name, style in _MATH_STYLES.items()
}
QUOTES = {
    **dict.fromkeys(("enquote", "mkbibquote"), ("“", "”")),
    "mkbibparens": ("(", ")"),
    "mkbibbrackets": ("[", "]"),
}
# Commands whose arguments do not print.
HIDDEN = (
    "noopsort noop sortas selectlanguage hspace vspace index label color phantom hphantom vphantom"
    " fontfamily fontencoding CJKfamily zihao end"
).split()
# By their arguments: o is one in brackets, m one in braces, and K the one that prints.
FORMS = dict.fromkeys(HIDDEN, "om") | by_name(
    {
        "mm": "fontsize",
        "omooK": "textcolor colorbox foreignlanguage raisebox scalebox hyperlink",
        "Km": "texorpdfstring",
    }
)
CASES = {
    **dict.fromkeys(("uppercase", "MakeUppercase", "MakeTextUppercase"), str.upper),
    **dict.fromkeys(("lowercase", "MakeLowercase", "MakeTextLowercase"), str.lower),
}
CONDITIONS = frozenset({"ifmmode", "iftrue", "iffalse"})
# What a command that a length follows leaves behind.
KERNS = {"kern": "", "mkern": "", "penalty": "", "hskip": " "}
TYPESETTING = CONDITIONS.union(FORMS, CASES, KERNS, ("else", "fi", "begin"))
_UNIT = r" ?-?[\d.]+ ?(?:em|ex|pt|mm|cm|in|mu|fil+)"
LENGTH = rf"{_UNIT}(?: ?plus{_UNIT})?(?: ?minus{_UNIT})? ?|-?\d+ ?"

ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306",
    ".": "\u0307", '"': "\u0308", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323",
    "c": "\u0327", "k": "\u0328", "b": "\u0331", "t": "\u0361", "hat": "\u0302", "tilde": "\u0303",
    "bar": "\u0304", "overline": "\u0305", "dot": "\u0307", "ddot": "\u0308", "vec": "\u20d7",
}  # fmt: skip
LETTERS = dict(
    zip(
        "aa AA ae AE oe OE o O l L ss i j dh DH th TH dj DJ ng NG".split(),
        "åÅæÆœŒøØłŁßıȷðÐþÞđĐŋŊ",
        strict=True,
    )
)
_SYMBOLS = {
    **LETTERS,
    **{char: char for char in "&%$#_{}"},
    **dict.fromkeys([" ", "\\", ";", ":", "space", "newblock", "newline", "par", "enspace"], " "),
    **dict.fromkeys("- / ! @ relax protect left right xspace allowbreak unskip".split(), ""),
    **dict.fromkeys("midsentence isdot bibsentence".split(), ""),  # biblatex's punctuation hints
    **dict.fromkeys("displaystyle small large footnotesize sf nobreak ignorespaces".split(), ""),
    **dict.fromkeys("selectfont normalsize scriptsize textstyle limits nolimits".split(), ""),
    **{name: name for name in "TeX LaTeX BibTeX XeTeX log ln exp sin cos tan max min".split()},
    **{name: name for name in "XeLaTeX LuaTeX LuaLaTeX pdfTeX pdfLaTeX ConTeXt".split()},
    "": "\\", ",": "\u202f", "quad": "\u3000", "qquad": "\u3000\u3000", "LaTeXe": "LaTeX2ε",
    "textbackslash": "\\", "textbraceleft": "{", "textbraceright": "}", "textasciitilde": "~",
    "textasciicircum": "^", "textasciigrave": "`", "textunderscore": "_", "textquotesingle": "'",
    "textendash": "–", "textemdash": "—", "ldots": "…", "dots": "…", "times": "×", "circ": "∘",
    "textless": "<", "textgreater": ">", "textbar": "|", "slash": "/", "hyphen": "-", "No": "№",
    "textnumero": "№", "sim": "∼", "lambda": "λ", "Lambda": "Λ",
    "pounds": "£", "textmu": "μ", "textquotedbl": '"', "less": "<", "greater": ">",
}  # fmt: skip


def lookup(name: str) -> str | None:
    if name in _SYMBOLS:
        return _SYMBOLS[name]
    letter = name.removeprefix("var").removeprefix("text")
    case = "CAPITAL" if letter[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {letter.upper()}")
    except KeyError:
        from pandoc_gbt.tex.ads_journals import JOURNALS

        return JOURNALS.get(name) or _rare_symbols().get(name)


@cache
def _rare_symbols() -> dict[str, str]:
    from pylatexenc.latex2text import get_default_latex_context_db

    return {
        spec.macroname: spec.simplify_repl
        for spec in reversed(list(get_default_latex_context_db().iter_macro_specs()))
        if isinstance(spec.simplify_repl, str) and len(spec.simplify_repl) == 1
    }


def double_struck(letters: str) -> str:
    return letters.translate(str.maketrans("CHNPQRZ", "ℂℍℕℙℚℝℤ"))
