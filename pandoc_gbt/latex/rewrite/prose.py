"""Quotations, notes, links, breaks and rules."""

from __future__ import annotations

import re
import time
from collections.abc import Iterator

import panflute as pf

from pandoc_gbt.base.numerals import circled
from pandoc_gbt.latex.rewrite.images import TEXT_WIDTH_CM, Images
from pandoc_gbt.latex.rewrite.labels import anchored
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.units import QUANTITIES, quantity
from pandoc_gbt.latex.rewrite.vocabulary import ALIASES, QUAD
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, source, walk

_NAMES = "contentsname figurename tablename bibname refname"
# Runs of Zapf Dingbats: the first number for \ding, how many, and the first character.
_DINGBATS = [(172, 10, "①"), (182, 31, "❶"), (51, 21, "✓"), (72, 1, "★"), (73, 35, "✩")]
_DINGBATS += [(108, 1, "●"), (110, 1, "■"), (115, 1, "▲"), (116, 1, "▼"), (117, 1, "◆")]
_UNDERSCORES_IN_A_CM = 5


class Prose:
    def __init__(self, rewriter: Rewriter, images: Images) -> None:
        self._rewriter, self._marks, self._images = rewriter, rewriter.marks, images
        rewriter.within("quote quotation verse displayquote", self._quotation)
        rewriter.on("footnote thanks footnotetext marginpar tablefootnote", self._note)
        rewriter.on("cleardoublepage", lambda t, c: rewriter.kept(t, c, "o") + "\n\n")
        rewriter.on(_NAMES, lambda token, _: rewriter.word(token.text))
        if rewriter.chinese:
            rewriter.on("today", lambda *_: "{}年{}月{}日".format(*time.localtime()))
        rewriter.on("\\ newline linebreak tabularnewline and", self._line_break)
        rewriter.on("hspace hskip", self._space)
        rewriter.on(
            "tnote", lambda _, c: rewriter.styled("textsuperscript", rewriter.text(c.argument()))
        )
        rewriter.on(QUANTITIES, self._quantity)
        rewriter.on("textcircled", self._circled)
        rewriter.on("url href nolinkurl", self._link)
        rewriter.on("char symbol string", self._character)
        rewriter.on("obeylines alltt", self._by_lines)
        rewriter.within("obeylines", self._by_lines)
        rewriter.on("ding", self._dingbat)
        rewriter.on("hl", self._highlight)
        rewriter.on("rule hrule hrulefill", self._rule)
        underlining = [name for name, meaning in ALIASES.items() if meaning == "underline"]
        rewriter.on(["underline", *underlining], self._underline)

    def _quotation(self, token: Token, cursor: Cursor) -> str:
        blocks = self._rewriter.blocks(cursor)
        return self._marks.mark(lambda: [pf.BlockQuote(*blocks())])

    def _note(self, token: Token, cursor: Cursor) -> str:
        labels, outer = self._rewriter.labels, self._rewriter.labels.current
        target = labels.target("footnote")
        labels.step("footnote")
        blocks = self._rewriter.blocks(cursor.arguments("om")[1])
        labels.current = outer
        return self._marks.mark(lambda: [pf.Note(*anchored(target, blocks()))])

    def _line_break(self, token: Token, cursor: Cursor) -> str:
        cursor.skip_spacing()
        return self._rewriter.line_break()

    def _space(self, token: Token, cursor: Cursor) -> str:
        length = bare_text(cursor.arguments("sm" if token.text == "hspace" else "sd")[1])
        return "" if length.startswith(("-", "0pt")) else QUAD[:2]

    def _quantity(self, token: Token, cursor: Cursor) -> str:
        inlines: Elements = []
        for shown, power in quantity(token, cursor):
            inlines += [pf.Str(shown), pf.Superscript(pf.Str(power))] if power else [pf.Str(shown)]
        return self._marks.fixed(*inlines)

    def _circled(self, token: Token, cursor: Cursor) -> str:
        content = cursor.argument()
        digits = re.sub(r"\\[a-z]+|\s", "", bare_text(content))
        if digits.isdecimal() and 1 <= int(digits) <= 20:
            return circled(int(digits))
        return f"({self._rewriter.text(content)})"

    def _character(self, token: Token, cursor: Cursor) -> str:
        """By its code, or as it is typed after \\string."""
        given = Cursor(cursor.argument()) if token.text == "symbol" else cursor
        if token.text == "string" or given.take_text(r"\s*`"):
            shown = source(given.argument())
            return self._marks.fixed(pf.Str(shown if token.text == "string" else shown[-1:]))
        if not (code := given.take_text(r"\s*(?:(\d{1,5})|\"([\dA-F]{1,5})|'([0-7]{1,5})) ?")):
            return self._rewriter.unknown(token, given)
        number = int(code[code.lastindex or 1], (10, 16, 8)[(code.lastindex or 1) - 1])
        return self._marks.fixed(pf.Str(chr(number))) if chr(number).isprintable() else ""

    def _by_lines(self, token: Token, cursor: Cursor) -> str:
        """To the end of the group, each line's end is a break. alltt keeps its spaces too."""
        tokens, is_code = list(cursor), token.text == "alltt"
        shown = self._rewriter.text(_with_breaks(tokens, is_code))
        return f"\n\n\\texttt{{{shown}}}\n\n" if is_code else shown

    def _dingbat(self, token: Token, cursor: Cursor) -> str:
        typed = cursor.raw_arguments("m")
        number = int(bare_text(typed)) if bare_text(typed).isdecimal() else 0
        for first, count, character in _DINGBATS:
            if 0 <= number - first < count:
                return chr(ord(character) + number - first)
        return self._rewriter.unknown(token, Cursor(typed))

    def _highlight(self, token: Token, cursor: Cursor) -> str:
        """Bold, where pandoc has no highlighting."""
        rewriter, content = self._rewriter, self._rewriter.inlines(cursor.argument())

        def build() -> Elements:
            if rewriter.has_figures and rewriter.writer.startswith(("docx", "html", "epub")):
                return [pf.Span(*content(), classes=["mark"])]
            return [pf.Strong(*content())]

        return self._marks.mark(build)

    def _rule(self, token: Token, cursor: Cursor) -> str:
        """A strut, a line across the page, a square, or a blank to fill in."""
        if token.text == "hrulefill":
            return self._blank([])
        if token.text == "hrule":
            return self._rewriter.kept(token, cursor, "d") + self._marks.fixed(pf.HorizontalRule())
        _, width, height = cursor.arguments("omm")
        if any(re.fullmatch(r"[0.]+ ?[a-z]*|\\z@", bare_text(side)) for side in (width, height)):
            return ""
        if self._images.share_of(width) > 0.8:
            return self._marks.fixed(pf.HorizontalRule())
        return "■" if bare_text(width) == bare_text(height) else self._blank(width)

    def _underline(self, token: Token, cursor: Cursor) -> str:
        content = cursor.arguments("som")[2]
        if (shown := self._rewriter.text(content)).strip():
            return self._rewriter.styled("underline", shown)
        return self._blank(max(([t] for t in walk(content)), key=self._images.share_of, default=[]))

    def _blank(self, width: Tokens) -> str:
        centimetres = min(self._images.share_of(width), 1) * TEXT_WIDTH_CM or 2
        return "\\_" * max(round(centimetres * _UNDERSCORES_IN_A_CM), 1)

    def _link(self, token: Token, cursor: Cursor) -> str:
        return self.link(token.text, bare_text(cursor.argument()), cursor)

    def link(self, command: str, address: str, cursor: Cursor) -> str:
        address = re.sub(r"\\(?=[_&#%~])", "", address.strip())
        if command == "nolinkurl":
            return self._marks.fixed(pf.Str(address))
        if command == "url":
            return self._marks.fixed(pf.Link(*inlines_of(address), url=address, classes=["uri"]))
        shown = self._rewriter.inlines(cursor.argument())
        return self._marks.mark(lambda: [pf.Link(*shown(), url=address)])


def _with_breaks(tokens: Tokens, keeps_spaces: bool) -> Iterator[Token]:
    for token in tokens:
        if token.kind != "text":
            yield token
            continue
        typed = token.text.expandtabs(4)
        if keeps_spaces:
            typed = re.sub(r" {2,}|(?<=\n) ", lambda gap: QUAD[0] * len(gap[0]), typed)
        for part in re.split(r"(\n)" if keeps_spaces else r"(\n\s*\n|\n)", typed):
            if part == "\n":
                yield token._replace(kind="command", text="newline")
                yield token._replace(kind="group", text="")
            else:
                yield token._replace(text=part)
