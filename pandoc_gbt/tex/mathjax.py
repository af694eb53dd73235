"""Formulas as MathJax and KaTeX take them, for a program that is stricter."""

from __future__ import annotations

import re

from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.displays import has_columns, rows_of
from pandoc_gbt.tex.formulas import MENDED, OF_TEXT, PlainTex, enclosed, ended, is_of_text
from pandoc_gbt.tex.nest import nested
from pandoc_gbt.tex.tokens import Token, Tokens, fragment, non_blank, source, uncommented

# Each table gives the plain TeX for some commands. Before a | stands the form of their arguments,
# as `Cursor.arguments` reads it, and after it #1 is the first of those.
_NOT_IN_LATEX = by_name(
    {
        "<": "lt",
        ">": "gt",
        "\\\\": "newline cr",
        r"\mathbb": "Bbb",
        r"\mathbf": "bold",
        r"\infty": "infin",
        r"\partial": "part",
        r"\emptyset": "empty",
        r"\exists": "exist",
        r"\wedge": "and",
        r"\vee": "or",
        r"\in": "isin",
        r"\subset": "sub",
        r"\subseteq": "sube",
        r"\pm": "plusmn",
        r"\cdot": "sdot",
        r"\langle": "lang",
        r"\rangle": "rang",
        r"\rightarrow": "rarr",
        r"\leftarrow": "larr",
        r"\leftrightarrow": "harr lrarr",
        r"\Rightarrow": "Rarr rArr",
        r"\Leftarrow": "Larr lArr",
        r"\Leftrightarrow": "Harr hArr Lrarr",
        r"\operatorname*{arg\,max}": "argmax",
        r"\operatorname*{arg\,min}": "argmin",
        r"\text{Å}": "AA",
        r"\ ": "space",
        r"\mathrel{:=}": "coloneqq",
        r"\mathrel{=:}": "eqqcolon",
        r"\hline": "hdashline",
        r"\text{‰}": "permil",
        r"\text{LaTeX}": "LaTeX",
        "m|{#1}": "mathclap mathllap mathrlap",
        "m|": "require",
        "om|{#2}": "bbox",
        "mm|{#2}": "style class",
        r"om|\overset{#2}{=}": "xlongequal",
        r"om|\overset{#2}{\Longrightarrow}": "xRightarrow",
        r"m|\begin{gathered}#1\end{gathered}": "displaylines",
        r"m|\begin{aligned}#1\end{aligned}": "eqalign",
    }
)
_NOT_IN_LATEX |= {name: rf"\mathbb{{{name}}}" for name in "RNZQC"}
_NOT_IN_LATEX |= {name: "m|" + enclosed(name, "#1") for name in ("matrix", "pmatrix", "cases")}
_NOT_IN_PANDOC = by_name(
    {
        "": "LARGE huge Huge hfill hfil mathstrut strut",
        r"\,": "thinspace",
        r"\;": "medspace thickspace",
        r"\!": "negthinspace",
        r"d|\;": "kern mkern hskip mskip",
        r"\dfrac": "cfrac",
        r"\binom": "tbinom dbinom",
        r"\text{§}": "S",
        r"\dagger": "dag",
        "m|": "vphantom",
        r"\phantom": "hphantom",
        "om|{#2}": "smash",
        "m|{#1}": "rlap llap",
        "omm|{#3}": "textcolor colorbox",
        r"sm|\hspace{#2}": "hspace",
        r"m|\boxed{\text{#1}}": "fbox",
        r"mmm|{}#1#3#2": "sideset",
    }
)
# They stand between their arguments.
_FRACTIONS = {"over": r"\frac{#1}{#2}", "atop": r"\substack{#1\\#2}"}
# What stands for each of these inside a formula.
_INNER = by_name(
    {
        "aligned": "align flalign eqnarray",
        "alignedat": "alignat",
        "gathered": "gather multline equation",
    }
)
_ENVIRONMENTS = {"dcases": "cases", "subarray": "array"}
# LaTeX has these itself, with unicode-math, and does them better.
_OF_LATEX = r"sym\w+|[bB]igg?m|[mh]box|lefteqn"
_PACKAGES = by_name(
    {
        "mhchem": "ce",
        "mathtools": "dcases rcases coloneqq eqqcolon mathclap mathllap mathrlap xRightarrow",
        "dsfont": "mathds",
        "bbm": "mathbbm",
        "arydshln": "hdashline",
        "extarrows": "xlongequal",
    }
)
_DEFINED = r"(?:command|def|let|Operator)\*? *\{?\\([A-Za-z]+)"
_DEFINING = dict.fromkeys(("newcommand", "providecommand", "DeclareMathOperator"), "providecommand")
_DEFINING |= {"renewcommand": "renewcommand"}
_PERCENT = r"(?<=\d)%(?![ \t]*\n\s*\S| [^\W\d]{2}.*\n)"


class MathJax(PlainTex):
    def __init__(self, for_latex: bool, preamble: str = "") -> None:
        """What LaTeX takes stays as it is `for_latex`, and so does what the `preamble` defines."""
        super().__init__()
        self._table = _NOT_IN_LATEX | ({} if for_latex else _NOT_IN_PANDOC)
        self._fractions = {} if for_latex else _FRACTIONS
        self._kept = set(re.findall(_DEFINED, preamble))
        if for_latex:
            self._kept |= {name for name in MENDED if re.fullmatch(_OF_LATEX, name)}
            self._kept |= {name for name, package in _PACKAGES.items() if package in preamble}
            self._kept |= {*OF_TEXT, "subarray"}
        self._mended = {*MENDED, *self._table, *self._fractions} - self._kept

    def mended(self, typed: str, is_display: bool) -> str:
        """Give the formula itself if nothing is wrong with it, or too much."""
        tex = re.sub(_PERCENT, r"\\%", typed) if "%" in typed else typed
        if not self._may_need_mending(tex):
            return tex
        faults = Report()
        tokens = nested(uncommented(fragment(tex)), faults)
        if faults.problems:
            return typed
        shown = non_blank(tokens)
        if is_display and len(shown) == 1 and shown[0].kind == "environment":
            return self._outermost(shown[0])
        return self._in_rows(tokens).strip()

    def _outermost(self, token: Token) -> str:
        """Only here may an environment that has numbers stand."""
        name, content = token.text, token.children
        if name == "subequations":
            inner = (
                self._outermost(t) if t.kind == "environment" else source([t]) for t in content
            )
            return enclosed(name, "".join(inner))
        if name.rstrip("*") not in _INNER:
            return self.environment(token)
        return enclosed(name, self._in_rows(content) if "equation" in name else self.tex(content))

    def _may_need_mending(self, tex: str) -> bool:
        return (
            not self._mended.isdisjoint(re.findall(r"\\([A-Za-z]+)", tex))
            or any(sign in tex for sign in ("\\\\", "&", "\\begin"))
            or re.search(r"\\text\w* *\{[^{}]*_", tex) is not None
            or (not tex.isascii() and any(map(is_of_text, tex)))
        )

    def _in_rows(self, tokens: Tokens) -> str:
        """Rows and columns need an environment."""
        breaks, depth = [], 0
        for token in tokens:
            depth += (token.name == "left") - (token.name == "right")
            # MathJax breaks no line between brackets that grow.
            is_break = token.name in ("\\", "newline", "cr")
            breaks.append(Token("command", "quad" if depth else "\\") if is_break else token)
        rows = list(rows_of(breaks, ""))
        tex = r" \\ ".join(self.tex(row).strip() for row in rows)
        if any(map(has_columns, rows)):
            return enclosed("aligned", tex)
        return enclosed("gathered", tex) if len(rows) > 1 else tex

    def tex(self, tokens: Tokens, is_text: bool = False) -> str:
        names = [token.name for token in tokens]
        is_grid = "\\" in names or has_columns(tokens)
        for name in () if is_grid else filter(names.__contains__, self._fractions):
            at = names.index(name)
            return self._filled(self._fractions[name], [tokens[:at], tokens[at + 1 :]])
        if is_text:
            tokens = [
                t._replace(text=t.text.replace("_", r"\_")) if t.kind == "text" else t
                for t in tokens
            ]
        return super().tex(tokens, is_text)

    def environment(self, token: Token) -> str:
        name, content = token.text, Cursor(token.children)
        if name in self._kept:
            return super().environment(token)
        if inner := _INNER.get(name.rstrip("*")):
            return enclosed(inner, self.tex(token.children))
        if name == "rcases":
            return rf"\left.{enclosed('matrix', self.tex(token.children))}\right\}}"
        if name == "array" and not content.touches("["):
            # MathJax needs no letter for a column.
            letters, body = source(content.braced() or ()), list(content)
            counts = (sum(token.is_sign("&") for token in row) + 1 for row in rows_of(body, name))
            if re.fullmatch(r"[lcr| ]*", letters):
                letters += "c" * (max(counts, default=1) - len(re.findall("[lcr]", letters)))
            return enclosed(name, f"{{{letters}}}{self.tex(body)}")
        return enclosed(_ENVIRONMENTS.get(name, name), self.tex(token.children))

    def command(self, token: Token, cursor: Cursor, is_text: bool) -> str:
        name = token.text
        if name in ("label", "tag", "ref", "eqref"):
            return source([token, *cursor.raw_arguments("sm")])
        if name in self._kept:
            text = cursor.raw_arguments("m") if name.endswith("box") else []
            return ended(source([token._replace(gap=""), *text]))
        if name not in self._table:
            return super().command(token, cursor, is_text)
        form, _, plain = self._table[name].rpartition("|")
        return ended(self._filled(plain, cursor.arguments(form), r"\text{#" in plain))

    def _filled(self, plain: str, arguments: list[Tokens], is_text: bool = False) -> str:
        return re.sub(r"#(\d)", lambda slot: self.tex(arguments[int(slot[1]) - 1], is_text), plain)


def parted_definitions(tex: str) -> tuple[str, str]:
    """Give a formula's definitions of macros, and the rest of it."""
    cursor, definitions, rest = Cursor(uncommented(fragment(tex))), [], []
    for token in cursor:
        if token.name in _DEFINING:
            # LaTeX refuses a name that it has, and takes operators only in the preamble.
            star = "*" * cursor.star()
            *name, body = cursor.raw_arguments("moom")
            operator = fragment(f"{{\\operatorname{star}{source([body])}}}")
            definitions += [Token("command", _DEFINING[token.name]), *name]
            definitions += operator if token.name == "DeclareMathOperator" else [body]
        elif token.name == "def":
            definitions.append(token)
            for part in cursor:
                definitions.append(part)
                if part.kind == "group":
                    break
        else:
            rest.append(token)
    return source(definitions), source(rest).strip()
