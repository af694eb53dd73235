"""Formulas, in TeX that Word, browsers and LaTeX all take, with an element for each number."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.base.tables import by_name
from pandoc_gbt.latex.rewrite.citations import Citations
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.units import QUANTITIES, quantity
from pandoc_gbt.pandoc.crossrefs import SUBEQUATIONS
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.tex.citing import REFERRING
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.displays import NUMBERING, has_columns, is_unnumbered, rows_of, tag_of
from pandoc_gbt.tex.formulas import PlainTex
from pandoc_gbt.tex.tokens import Token, Tokens, non_blank

# By the environment that holds their lines inside a formula.
_DISPLAYS = by_name(
    {
        "aligned": "align alignat flalign eqnarray subeqnarray IEEEeqnarray dgroup darray",
        "gathered": "gather multline equation displaymath dmath",
    }
)
_ONE_NUMBER = ("multline", "equation", "displaymath", "dmath")


class Formulas(PlainTex):
    def __init__(self, rewriter: Rewriter, citations: Citations) -> None:
        super().__init__()
        self._rewriter, self._labels, self._citations = rewriter, rewriter.labels, citations
        # What cannot stand in a formula, and follows it.
        self._after: list[str] = []
        rewriter.kinds["math"] = self._math
        rewriter.on("ensuremath", lambda token, cursor: self._inline(cursor.argument()))
        rewriter.on("ce", lambda token, cursor: self._inline([token, *cursor.raw_arguments("m")]))
        rewriter.within("math", lambda token, cursor: self._inline(token.children))
        rewriter.within([name + star for name in _DISPLAYS for star in ("", "*")], self._display)
        rewriter.within("subequations subeqnarray", self._subequations)

    def _math(self, token: Token, cursor: Cursor) -> str:
        if token.text == "display":
            return self._display(token._replace(text="displaymath"), Cursor(token.children))
        raised = token.children and token.children[0].text.strip() == "^"
        return (raised and self._citations.raised(token.children[1:])) or self._inline(
            token.children
        )

    def _inline(self, tokens: Tokens) -> str:
        marks, tex = self._rewriter.marks, self.tex(tokens).strip()
        mark = marks.mark(lambda: [pf.Math(marks.as_tex(tex), "InlineMath")])
        return (mark if tex else "") + self._following()

    def _following(self) -> str:
        text, self._after = "".join(self._after), []
        return text

    def _subequations(self, token: Token, cursor: Cursor) -> str:
        family = self._labels.target("subequations", self._rewriter.word("equation"))
        content = list(cursor)
        if token.text == "subeqnarray":
            # Its \label names the whole, and \slabel a line.
            starts = [n for n, inner in enumerate(content) if inner.name == "label"]
            labels = [content.pop(n) for n in reversed(starts) for _ in content[n : n + 2]]
            content = [*labels, token._replace(text="eqnarray", children=content)]
        body = self._rewriter.blocks(content)
        return self._rewriter.marks.mark(
            lambda: [pf.Div(*body(), identifier=family.identifier, classes=[SUBEQUATIONS])]
        )

    def _display(self, token: Token, cursor: Cursor) -> str:
        name = token.text.rstrip("*")
        if name in ("alignat", "IEEEeqnarray"):
            cursor.argument()
        counted = name == token.text and name != "displaymath"
        parts: list[str] = []
        lines: list[Tokens] = []
        for line in rows_of(_with_text_apart(cursor), name):
            if line[0].name == "intertext" or [*map(_is_display, non_blank(line))] == [True]:
                between = [token for token in line if token.name != "intertext"]
                parts += [self._equation(name, lines, False), self._rewriter.text(between)]
                lines = []
                continue
            lines.append(line)
            numbered = tag_of(line) or (counted and not is_unnumbered(line))
            if numbered and name not in _ONE_NUMBER:
                parts.append(self._equation(name, lines, True))
                lines = []
        return "".join([*parts, self._equation(name, lines, counted and name in _ONE_NUMBER)])

    def _equation(self, name: str, lines: list[Tokens], counted: bool) -> str:
        """These lines have one number, or none."""
        if not lines:
            return ""
        tokens, target = [token for line in lines for token in line], None
        tag = tag_of(tokens)
        if tag or (counted and not (name in _ONE_NUMBER and is_unnumbered(tokens))):
            self._labels.step("equation")
            target = self._labels.target("equation", self._rewriter.word("equation"))
        tex = " \\\\\n".join(self.tex(line).strip() for line in lines)
        if len(lines) > 1 or has_columns(lines[0]):
            tex = f"\\begin{{{_DISPLAYS[name]}}}\n{tex}\n\\end{{{_DISPLAYS[name]}}}"
        marks = self._rewriter.marks

        def build() -> Elements:
            formula, fixed = pf.Math(marks.as_tex(tex)), {"number": tag} if tag else {}
            if target:
                formula = pf.Span(formula, identifier=target.identifier, attributes=fixed)
            return [pf.Para(formula)]

        return marks.mark(build) + self._following()

    def command(self, token: Token, cursor: Cursor, is_text: bool) -> str:
        rewriter, name = self._rewriter, token.text
        if name in REFERRING:
            number = rewriter.commands[name](token, cursor)
            return number if is_text else f"\\text{{{number}}}"
        if name in ("nonumber", "notag", "tag"):
            cursor.arguments(NUMBERING[name])
            return ""
        if name in ("label", "slabel", "footnote") or self._citations.knows(token, cursor):
            self._after.append(rewriter.commands.get(name, rewriter.unclaimed)(token, cursor))
            return ""
        # The physics package has a \qty too, with one argument.
        if name in QUANTITIES and (name != "qty" or _has_two_groups(cursor)):
            factors = quantity(token, cursor)
            raised = (
                f"\\text{{{text}}}" + (f"^{{{power}}}" if power else "") for text, power in factors
            )
            return "".join(raised).replace("%", "\\%").replace("−", "-")
        return super().command(token, cursor, is_text)


def _has_two_groups(cursor: Cursor) -> bool:
    groups = [cursor.take() for _ in range(2) if cursor.peek().kind == "group"]
    cursor.push(groups)
    return len(groups) == 2


def _with_text_apart(cursor: Cursor) -> list[Token]:
    """With each \\intertext as a row of its own."""
    tokens, end = [], Token("command", "\\")
    for token in cursor:
        if token.name in ("intertext", "shortintertext"):
            tokens += [end, Token("command", "intertext"), *cursor.raw_arguments("m"), end]
        else:
            tokens.append(token)
    return tokens


def _is_display(token: Token) -> bool:
    """amsmath allows an `align` as a line of a `gather`."""
    return token.kind == "environment" and token.text.rstrip("*") in _DISPLAYS
