"""Beamer's frames and blocks, with all their overlays shown at once."""

from __future__ import annotations

import re

from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens

_OVERLAY = re.compile(r"\A<(?:[a-z]+[:@])?[-+.\d][-+.,|:@()\w ]*>", re.ASCII)


class Slides:
    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter = rewriter
        rewriter.within("frame", self._frame)
        rewriter.within("block alertblock exampleblock", self._block)
        rewriter.on("frame", lambda _, cursor: rewriter.text(_at_once(cursor.arguments("om")[1])))

    def _frame(self, token: Token, cursor: Cursor) -> str:
        cursor = Cursor(_at_once(token.children))
        cursor.arguments("oo")
        titles: list[Token] = []
        for name in ("frametitle", "framesubtitle"):
            if title := cursor.group():
                titles += (Token("command", name), Token("group", "", children=title))
        return f"\n\n{self._rewriter.text([*titles, *cursor])}\n\n"

    def _block(self, token: Token, cursor: Cursor) -> str:
        title = self._rewriter.styled("textbf", self._rewriter.text(cursor.group() or ()))
        return f"\n\n{title}\n\n{self._rewriter.text(cursor)}\n\n"


def _at_once(tokens: Tokens) -> Tokens:
    """Without the <2-> that follows a command or the start of an environment."""
    done: list[Token] = []
    for token in tokens:
        if token.kind == "text" and (not done or done[-1].name or done[-1].is_sign("]")):
            if text := _OVERLAY.sub("", token.text):
                done.append(token._replace(text=text))
        elif token.kind in ("group", "environment"):
            done.append(token._replace(children=_at_once(token.children)))
        else:
            done.append(token)
    return done
