"""Compare the citations, images and captions of the sources with those that were built."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem
from pandoc_gbt.latex.expand import UNDECIDED
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, walk

_OTHERS = {"includegraphics": ("tex-lost.image", "soom"), "caption": ("tex-lost.caption", "som")}
_OTHERS |= {"includesvg": ("tex-lost.image", "om")}
_OTHERS |= {"bicaption": ("tex-lost.caption", "som"), "subcaption": ("tex-lost.caption", "som")}


class Losses:
    def __init__(self) -> None:
        # By the identity of a token, since two on one line may be equal.
        self._arrived: set[int] = set()
        self._culprits: dict[int, Token] = {}
        # The keys whose citations were lost.
        self.keys: list[str] = []

    def arrived(self, token: Token) -> None:
        self._arrived.add(id(token))

    def excuse(self, tokens: Tokens | None) -> None:
        """Pass over tokens that repeat others, as a short caption does, or were handed on whole."""
        self._arrived.update(map(id, walk(tokens or ())))

    def dropped(self, tokens: Tokens, culprit: Token) -> None:
        self._culprits |= dict.fromkeys(map(id, walk(tokens)), culprit)

    def problems(
        self, tokens: Tokens, keys_of: Callable[[Token, Cursor], list[str]], around: Token | None
    ) -> Iterator[Problem]:
        """Report what was lost. `keys_of` takes a citation's arguments, and no others."""
        cursor, owner = Cursor(tokens), around
        for token in cursor:
            if token.children:
                holder = token if token.kind == "environment" else owner
                yield from self.problems(token.children, keys_of, holder)
            elif token.name and id(token) not in self._arrived:
                yield from self._lost(token, cursor, keys_of(token, cursor), around)
            if token.name or (token.kind == "text" and not token.is_blank()):
                owner = token if token.name else around

    def _lost(
        self, token: Token, cursor: Cursor, keys: list[str], around: Token | None
    ) -> Iterator[Problem]:
        if not keys and token.text not in _OTHERS:
            return
        culprit = self._culprits.get(id(token), around)
        if not culprit:
            place = Message("phrase.outside-text")
        elif culprit.name == UNDECIDED:
            place = Message("phrase.in-else")
        else:
            place = Message("phrase.in-command", command=culprit.shown)
        self.keys += keys
        for key in keys:
            yield token.problem("tex-lost.citation", key=key, place=place)
        if not keys:
            lost, form = _OTHERS[token.text]
            argument = cursor.arguments(form)[-1]
            cursor.push([Token("group", "", children=argument)])
            yield token.problem(lost, example=bare_text(argument)[:40], place=place)
