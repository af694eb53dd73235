"""Environments and formulas become tokens that hold their content, as groups do."""

from __future__ import annotations

from pandoc_gbt.base.problems import Report
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text

_OPENERS = {"(": "inline", "[": "display", "begingroup": "", "bgroup": ""}
_CLOSERS = {")": "inline", "]": "display", "endgroup": "", "egroup": ""}


def nested(tokens: Tokens, report: Report | None = None) -> list[Token]:
    """Nest them all, closing what the author left open."""
    return _Nest(report or Report()).read(tokens)


def with_environments(tokens: Tokens) -> list[Token]:
    """Nest only the environments outside all groups that have both ends, so nothing is changed."""
    cursor = Cursor(tokens)
    done: list[Token] = []
    starts: list[tuple[str, int]] = []
    for token in cursor:
        name = bare_text(cursor.ahead().children) if token.name in ("begin", "end") else ""
        if token.name == "end" and starts and starts[-1][0] == name:
            start = starts.pop()[1]
            done[start:] = [Token("environment", name, children=done[start + 2 :])]
            cursor.take()
            continue
        if token.name == "begin" and name:
            starts.append((name, len(done)))
        done.append(token)
    return done


class _Nest:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._open: list[Token] = []
        self._lists: list[list[Token]] = [[]]

    def read(self, tokens: Tokens) -> list[Token]:
        cursor = Cursor(tokens)
        for token in cursor:
            name = token.name
            if token.kind == "group":
                # A setting may well hold half an environment, as in `>{$}c<{$}`.
                self._lists[-1].append(token._replace(children=nested(token.children)))
            elif token.is_sign("$"):
                self._dollar(token, cursor)
            elif name == "begin":
                self._begin(token._replace(kind="environment", text=bare_text(cursor.argument())))
            elif name == "end":
                self._end(token, bare_text(cursor.argument()))
            elif name in _OPENERS:
                kind = _OPENERS[name]
                self._begin(token._replace(kind="math" if kind else "group", text=kind))
            elif name in _CLOSERS:
                self._end(token, _CLOSERS[name])
            else:
                self._lists[-1].append(token)
        self._close_to(0)
        return self._lists[0]

    def _dollar(self, token: Token, cursor: Cursor) -> None:
        inner = self._open[-1].text if self._open and self._open[-1].kind == "math" else ""
        double = inner != "inline" and cursor.touches("$")
        if double:
            cursor.take()
        if inner:
            self._end(token, inner)
        else:
            self._begin(token._replace(kind="math", text="display" if double else "inline"))

    def _begin(self, token: Token) -> None:
        children: list[Token] = []
        self._open.append(token)
        self._lists[-1].append(token._replace(children=children))
        self._lists.append(children)

    def _end(self, token: Token, name: str) -> None:
        depths = [depth for depth, opened in enumerate(self._open) if opened.text == name]
        if depths:
            self._close_to(depths[-1] + 1)
            del self._open[-1], self._lists[-1]
        elif token.text == "end" and name != "document":
            self._report.add(token.problem("tex-unbalanced.end", name=name))

    def _close_to(self, depth: int) -> None:
        while len(self._open) > depth:
            token = self._open.pop()
            self._lists.pop()
            if token.kind != "group":
                id = "tex-unbalanced.formula" if token.kind == "math" else "tex-unbalanced.begin"
                self._report.add(token.problem(id, opening=token.shown))
