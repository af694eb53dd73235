"""Pseudocode, as algorithmic, algpseudocode and algorithm2e write it: a line for each step."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.latex.rewrite.building import as_inlines
from pandoc_gbt.latex.rewrite.floats import Floats
from pandoc_gbt.latex.rewrite.rewriter import Handler, Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import QUAD
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, non_blank

# By name in lower case: the words before and after its condition, and those that close its block.
_BLOCKS = {
    "if": ("if", "then", "end if"),
    "for": ("for", "do", "end for"),
    "forall": ("for all", "do", "end for"),
    "foreach": ("for each", "do", "end for"),
    "while": ("while", "do", "end while"),
    "elsif": ("else if", "then", "end if"),
    "elseif": ("else if", "then", "end if"),
    "else": ("else", "", "end if"),
    "loop": ("loop", "", ""),
    "repeat": ("repeat", "", ""),
    "function": ("function", "", ""),
    "procedure": ("procedure", "", ""),
}
_HEADS = {"input": "Require REQUIRE KwIn KwData Input INPUT"}
_HEADS |= {"output": "Ensure ENSURE KwOut KwResult Output OUTPUT"}
_KEYWORDS = "Return RETURN KwRet TO KwTo AND OR NOT TRUE FALSE PRINT And Or"
_SPELLINGS = "If For ForAll ForEach While ElsIf ElseIf Else Loop Repeat Function Procedure".split()
# Starts a line, at this depth.
_LINE = re.compile("\ufdd3(\\d+)\ufdd3")


class Algorithms:
    def __init__(self, rewriter: Rewriter, floats: Floats) -> None:
        self._rewriter, self._floats = rewriter, floats
        self._depth = 0
        self._commands: dict[str, Handler] = {}
        self._add(" ".join([*_SPELLINGS, *map(str.upper, _SPELLINGS)]), self._open)
        self._add(" ".join(f"End{name} END{name.upper()}" for name in _SPELLINGS), self._close)
        self._add("Until UNTIL", self._close)
        self._add("State STATE Statex ; \\ par", lambda *_: self._line())
        self._add(" ".join(_HEADS.values()), self._head)
        self._add(_KEYWORDS, self._keyword)
        self._add("Comment COMMENT tcp tcc", lambda t, c: f" // {rewriter.kept(t, c, 'soK')}")
        self._add("Call", lambda t, c: f"{rewriter.kept(t, c, 'K')}({rewriter.kept(t, c, 'K')})")
        self._nested = dict(self._commands)
        for name in _SPELLINGS:
            self._nested |= dict.fromkeys((name, f"u{name}", f"l{name}", f"e{name}"), self._braced)
        rewriter.within("algorithmic", self._algorithmic)
        rewriter.within("algorithm algorithm* algorithm2e algorithmen", self._algorithm)
        rewriter.on("SetKwInOut SetKwInput SetKw SetKwData SetKwFunction", self._declare)

    def _add(self, names: str, handler: Handler) -> None:
        self._commands |= dict.fromkeys(names.split(), handler)

    def _declare(self, token: Token, cursor: Cursor) -> str:
        name, word = map(bare_text, cursor.arguments("mm"))
        rewriter, is_head = self._rewriter, token.text.startswith("SetKwIn")

        def use(token: Token, cursor: Cursor) -> str:
            argument = rewriter.text(cursor.group() or ())
            if is_head:
                return f"{self._line()}\\textbf{{{word}:}} {argument}{self._line()}"
            return f"\\textbf{{{word}}} " + (f"({argument})" if argument else "")

        self._nested[name] = use
        # It may be declared inside an algorithm, whose commands are already in force.
        if rewriter.commands.get("eIf"):
            rewriter.commands[name] = use
        return ""

    def _algorithmic(self, token: Token, cursor: Cursor) -> str:
        cursor.option()
        return self._steps(list(cursor), self._commands)

    def _algorithm(self, token: Token, cursor: Cursor) -> str:
        """algorithm2e has its steps in the float itself, and its caption often last."""
        cursor.option()
        title: list[Token] = []
        steps: list[Token] = []
        early: list[Token] = []
        for item in cursor:
            if item.name == "AlgoBiCaption":
                title += [item._replace(text="caption"), *cursor.raw_arguments("m")]
                steps[:0] = [*cursor.raw_arguments("m"), item._replace(text="par")]
            elif item.name == "caption" or (item.name == "label" and title):
                title += [item, *cursor.raw_arguments("som")]
            elif item.name == "label" and not non_blank(steps):
                early += [item, *cursor.raw_arguments("m")]
            else:
                steps.append(item)
        title += early
        if any(step.text == "algorithmic" for step in steps):
            return self._floats.floated("algorithm", title + steps)
        return self._floats.floated("algorithm", title) + self._steps(steps, self._nested)

    def _steps(self, tokens: Tokens, commands: dict[str, Handler]) -> str:
        rewriter, outer = self._rewriter, self._rewriter.commands
        rewriter.commands, self._depth = outer | commands, 0
        # Lines have no numbers here, so a label on one has none.
        rewriter.labels.current = None
        text = rewriter.text(tokens)
        rewriter.commands = outer
        _, *parts = _LINE.split(self._line() + text)
        lines = [
            (QUAD * int(depth), rewriter.marks.piece(line))
            for depth, line in zip(parts[::2], parts[1::2], strict=True)
        ]

        def build() -> Elements:
            """A paragraph for each, since Word stretches a line that a break ends."""
            blocks: Elements = []
            for indent, line in lines:
                if inlines := as_inlines(line()):
                    blocks.append(pf.Para(*inlines_of(indent), *inlines))
            return [pf.Div(pf.BlockQuote(*blocks), classes=["algorithm"])]

        return rewriter.marks.mark(build)

    def _line(self) -> str:
        return f"\ufdd3{max(self._depth, 0)}\ufdd3"

    def _opening(self, name: str, condition: Tokens) -> str:
        before, after, _ = _BLOCKS[name]
        line = f"{self._line()}\\textbf{{{before}}} {self._rewriter.text(condition)}"
        self._depth += 1
        return f"{line} \\textbf{{{after}}}" if after else line

    def _open(self, token: Token, cursor: Cursor) -> str:
        name = token.text.lower()
        self._depth -= name.startswith("els")
        cursor.option()
        line = self._opening(name, [] if name in ("else", "loop", "repeat") else cursor.argument())
        if name in ("function", "procedure"):
            line += f"({self._rewriter.text(cursor.argument())})"
        return line

    def _close(self, token: Token, cursor: Cursor) -> str:
        name = token.text.lower()
        self._depth -= 1
        condition = self._rewriter.text(cursor.argument()) if name == "until" else ""
        return f"{self._line()}\\textbf{{{name.replace('end', 'end ')}}} {condition}"

    def _braced(self, token: Token, cursor: Cursor) -> str:
        """algorithm2e's \\If{condition}{steps}. \\eIf has an else, and \\uIf and \\lIf no end."""
        prefix = token.text[0] if token.text[0].islower() else ""
        name, text = token.text[len(prefix) :].lower(), self._rewriter.text
        cursor.arguments("p")
        condition = [] if name == "else" else cursor.argument()
        parts = [
            self._opening(name, [] if name == "repeat" else condition),
            self._line(),
            text(cursor.argument()),
        ]
        if prefix == "e":
            self._depth -= 1
            parts += [self._opening("else", []), self._line(), text(cursor.argument())]
        self._depth -= 1
        if name == "repeat":
            parts += [self._line(), "\\textbf{until} ", text(condition)]
        elif prefix not in ("u", "l"):
            parts += [self._line(), f"\\textbf{{{_BLOCKS[name][2]}}}"]
        return "".join([*parts, self._line()])

    def _head(self, token: Token, cursor: Cursor) -> str:
        word = self._rewriter.word("input" if token.text in _HEADS["input"].split() else "output")
        argument = cursor.group() if token.text.startswith("Kw") else None
        rest = "" if argument is None else self._rewriter.text(argument) + self._line()
        return f"{self._line()}\\textbf{{{word}}} {rest}"

    def _keyword(self, token: Token, cursor: Cursor) -> str:
        word = "return" if token.text == "KwRet" else token.text.lower().removeprefix("kw")
        return (self._line() if word in ("return", "print") else " ") + f"\\textbf{{{word}}} "
