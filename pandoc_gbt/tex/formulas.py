"""Formulas in the plain TeX that Word, browsers and LaTeX all take."""

from __future__ import annotations

import re
from itertools import groupby

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.tex.chemistry import chemical_formula
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.displays import has_columns
from pandoc_gbt.tex.layout import LAYOUT
from pandoc_gbt.tex.tokens import Token, Tokens, non_blank, source, walk

# The plain names for those of bm, unicode-math and the thesis classes.
_PLAINER = by_name(
    {
        "\\boldsymbol": "bm symbf symbfit",
        "\\mathbf": "symbfup",
        "\\mathrm": "symup symrm",
        "\\mathit": "symit",
        "\\mathsf": "symsf symbfsf",
        "\\mathbb": "symbb mathds mathbbm",
        "\\mathcal": "symcal",
        "\\mathscr": "symscr",
        "\\mathtt": "symtt",
        "\\mathfrak": "symfrak",
        "\\big": "bigm",
        "\\Big": "Bigm",
        "\\bigg": "biggm",
        "\\text": "mbox hbox textnormal",
        "\\mathrm{d}": "dif",
        "\\mathrm{e}": "eu",
        "\\mathrm{i}": "iu",
        "\\Delta": "increment",
        "{}^{\\circ}": "degree",
        "": "ensuremath displaybreak qedhere allowbreak protect relax xspace centering lefteqn"
        " adddotsbeforeeqnnum",
    }
)
_OLD_FONTS = "rm bf it cal sf tt scr frak".split()
OF_TEXT = frozenset(
    """vspace setlength zihao tiny scriptsize footnotesize small normalsize large Large wuhao
    xiaowu songti heiti kaishu resizebox scalebox""".split()
)
# The commands that `PlainTex` changes.
MENDED = frozenset((*_PLAINER, *_OLD_FONTS, *OF_TEXT, "ce"))


class PlainTex:
    """Writes a formula's tokens. A subclass adds the commands of its own kind of manuscript."""

    def __init__(self) -> None:
        # The commands and environments that the formulas use, each with its first use.
        self.used: dict[str, Token] = {}

    def tex(self, tokens: Tokens, is_text: bool = False) -> str:
        cursor, parts = Cursor(tokens), list[str]()
        for token in cursor:
            if token.name in _OLD_FONTS and "".join(parts[-1:]).endswith(("_", "^")):
                parts.append(f"{{\\math{token.name}{{{self.tex(cursor.argument())}}}}}")
            elif token.kind == "command":
                parts.append(self.command(token, cursor, is_text))
            elif token.kind == "environment":
                parts.append(self.environment(token))
            elif token.kind in ("group", "math"):
                inner = self.tex(token.children, is_text and token.kind == "group")
                parts.append(inner.join("{}" if token.kind == "group" else "$$"))
            else:
                typed = re.sub(r"\s*\n\s*", " ", token.text)
                parts.append(typed if is_text or typed.isascii() else _chinese_as_text(typed))
        return re.sub(r"\0(?=[^\W\d_])", " ", "".join(parts)).replace("\0", "")

    def environment(self, token: Token) -> str:
        self.used.setdefault(token.text, token)
        name = "aligned" if token.text == "split" else token.text
        return enclosed(name, self.tex(token.children))

    def command(self, token: Token, cursor: Cursor, is_text: bool) -> str:
        name = token.text
        if name in OF_TEXT:
            form = LAYOUT[name]
            kept = non_blank(cursor.arguments(form)[-1]) if form else []
            inner = kept[0].children if len(kept) == 1 and kept[0].kind == "math" else kept
            return self.tex(inner) if form.endswith("K") else ""
        if name in _OLD_FONTS:
            return self._in_font(name, cursor, is_text)
        if name == "ce":
            typed = cursor.argument()
            tex = chemical_formula(source(typed))
            self.used |= {t.name: t for t in walk(typed) if t.name and t.shown in tex}
            return tex
        if name not in _PLAINER:
            self.used.setdefault(name, token)
        tex = _PLAINER.get(name, f"\\{name}")
        if re.fullmatch(r"\\text(?:rm|bf|it|sf|tt)?", tex):
            content = cursor.argument()
            inner = [t for t in non_blank(content) if t.name not in OF_TEXT]
            if [t.name or t.kind for t in inner] == ["boldmath", "math"]:
                return f"\\boldsymbol{{{self.tex(inner[1].children)}}}"
            return f"{tex}{{{self.tex(content, is_text=True)}}}"
        return ended(tex)

    def _in_font(self, name: str, cursor: Cursor, is_text: bool) -> str:
        """A switch holds to the end of its group, or of its cell."""
        tokens = list(cursor)
        ends = (n for n, token in enumerate(tokens) if token.name == "\\" or has_columns([token]))
        end = next(ends, len(tokens))
        cursor.push(tokens[end:])
        inner = self.tex(tokens[:end], is_text)
        return inner if is_text else f"\\math{name}{{{inner}}}"


def enclosed(environment: str, tex: str) -> str:
    return f"\\begin{{{environment}}}{tex}\\end{{{environment}}}"


def ended(tex: str) -> str:
    """Mark the end of a command's name, where `PlainTex.tex` puts a space if a letter follows."""
    return tex + "\0" if tex[-1:].isalpha() else tex


def is_of_text(char: str) -> bool:
    """Whether a font for formulas lacks it, as it does Chinese."""
    return is_wide(char) or char in "℃℉‰" or "Ⅰ" <= char <= "ⅿ" or "①" <= char <= "⓿"


def _chinese_as_text(typed: str) -> str:
    runs = ((wide, "".join(run)) for wide, run in groupby(typed, is_of_text))
    return "".join(f"\\text{{{run}}}" if wide else run for wide, run in runs)
