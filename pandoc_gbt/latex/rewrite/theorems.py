"""Theorems and their kin, as \\newtheorem or a thesis class declares them."""

from __future__ import annotations

from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.latex.rewrite.building import led_by
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, bare_text

_OF_CLASSES = {
    "theorem": "定理", "lemma": "引理", "corollary": "推论", "proposition": "命题",
    "definition": "定义", "assumption": "假设", "axiom": "公理", "conjecture": "猜想",
    "example": "例", "exercise": "练习", "problem": "问题", "remark": "注", "assertion": "断言",
    "fact": "事实", "property": "性质",
}  # fmt: skip


class _Kind(NamedTuple):
    title: str
    # Empty for one without numbers.
    counter: str


class Theorems:
    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter, self._labels = rewriter, rewriter.labels
        self._kinds = {"proof": _Kind(rewriter.word("proof"), "")}
        for name, chinese in _OF_CLASSES.items():
            self._kinds[name] = _Kind(chinese if rewriter.chinese else name.capitalize(), name)
            self._labels.within[name] = "chapter" if "chapter" in self._labels.units else ""
        rewriter.within(self._kinds, self._theorem)
        rewriter.on("newtheorem", self._declare)

    def _declare(self, token: Token, cursor: Cursor) -> str:
        starred = cursor.star()
        name, shared, title, within = map(bare_text, cursor.arguments("momo"))
        # A class takes the title from a command of its own.
        if "\\" in title:
            title = self._kinds[name].title if name in self._kinds else name.capitalize()
        if shared in ("equation", "section", "subsection"):
            shared, within = f"theorems like {shared}", self._labels.within.get(shared, "")
        counter = self._kinds[shared].counter if shared in self._kinds else shared or name
        self._kinds[name] = _Kind(title, "" if starred else counter)
        if within or counter == name:
            self._labels.within[counter] = within
        self._rewriter.within([name], self._theorem)
        return ""

    def _theorem(self, token: Token, cursor: Cursor) -> str:
        rewriter, (title, counter) = self._rewriter, self._kinds[token.text]
        pattern = title + ("{}" if is_wide(title[-1:]) else " {}")
        target = self._labels.target("theorem", pattern) if counter else None
        asked = self._labels.step(counter) if counter else {}
        note, body = rewriter.inlines(cursor.option() or ()), rewriter.blocks(cursor)
        opening, closing = rewriter.word("aside").split("{}")

        def build() -> Elements:
            head, aside = target.name() if target else inlines_of(title), note()
            if token.text == "proof":
                head, aside = aside or head, []
            lead = [
                pf.Strong(*head),
                *([pf.Str(opening), *aside, pf.Str(closing)] if aside else []),
            ]
            identifier, blocks = target.identifier if target else "", led_by(lead, body())
            return [pf.Div(*blocks, identifier=identifier, classes=[token.text], attributes=asked)]

        return rewriter.marks.mark(build)
