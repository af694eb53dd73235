"""The macros that are in force, each to the end of its group, and their expansion."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache

from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.tex.cursor import Cursor, replaced
from pandoc_gbt.tex.definitions import DEFINERS, Macro
from pandoc_gbt.tex.symbols import HIDDEN
from pandoc_gbt.tex.tokens import Token, Tokens, field, source, walk

# What one line of a manuscript, or one value, may expand to. Ten characters count as a token.
_MOST_TOKENS = 200_000
# A preamble defines these for documents that lack their packages.
_BUILT_IN = (*HIDDEN, "url", "href", "doi")


class Macros:
    def __init__(self, macros: Mapping[str, Macro] | None = None) -> None:
        self.in_force = dict(macros or {})
        # The last definition of each name, even if its group has ended.
        self.latest: dict[str, Macro] = {}
        # For each open group: what the names that it has changed meant before.
        self._saved: list[dict[str, Macro | None]] = []
        self._spent: Counter[tuple[str, int]] = Counter()

    def begin_group(self) -> None:
        self._saved.append({})

    def end_group(self) -> None:
        for name, macro in self._saved.pop().items() if self._saved else ():
            self._put(name, macro)

    def define(self, name: str, macro: Macro | None, is_global: bool = False) -> None:
        """Give a name a meaning, or with None take it away."""
        if is_global:
            for saved in self._saved:
                saved.pop(name, None)
        elif self._saved:
            self._saved[-1].setdefault(name, self.in_force.get(name))
        self._put(name, macro)
        if macro:
            self.latest[name] = macro

    def _put(self, name: str, macro: Macro | None) -> None:
        if macro:
            self.in_force[name] = macro
        else:
            self.in_force.pop(name, None)

    def call(self, macro: Macro, token: Token, cursor: Cursor) -> None:
        """Put the macro's body in the place of its arguments."""
        if macro.defaults[:1] == ([],):
            cursor.star()
        body = macro.expansion(token, cursor)
        self._spent[token.file, token.line] += 1 + sum(1 + len(t.text) // 10 for t in walk(body))
        if self._spent[token.file, token.line] > _MOST_TOKENS:
            raise GbtError(token.problem("limit.macro", command=token.shown))
        cursor.push(body)

    def expanded(self, tokens: Tokens) -> list[Token]:
        """Expand the macros and do nothing else, as \\edef does."""

        def expand(token: Token, cursor: Cursor) -> Tokens | None:
            if token.text == "noexpand":
                return [cursor.take()]
            if token.text not in self.in_force:
                return None
            self.call(self.in_force[token.text], token, cursor)
            return []

        return replaced(tokens, expand)


@lru_cache(maxsize=4)
def defined_in(preamble: str) -> dict[str, Macro]:
    """Read the simple commands that a library or a .bbl defines. Of two the last one counts."""
    return {
        macro.name: macro
        for macro in _definitions(field(preamble))
        if macro.name.isalpha() and macro.name not in _BUILT_IN and "\\if" not in source(macro.body)
    }


def _definitions(tokens: Tokens) -> Iterator[Macro]:
    cursor = Cursor(tokens)
    for token in cursor:
        if token.name in DEFINERS:
            yield from DEFINERS[token.name](cursor)
        else:
            yield from _definitions(token.children)
