"""\\label, and \\ref with its kin."""

from __future__ import annotations

from functools import cached_property, partial

import panflute as pf

from pandoc_gbt.base.suggestions import Spellings, did_you_mean
from pandoc_gbt.latex.rewrite.building import joined
from pandoc_gbt.latex.rewrite.labels import Labelled
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.pandoc.crossrefs import CURRENT, may_be_same_label
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, bare_text

_WITH_WORD = "autoref Autoref cref Cref figref tabref secref chapref algref equref"
# The kinds that no element has the id of.
_UNANCHORED = ("", "subfigure")


class References:
    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter, self._labels = rewriter, rewriter.labels
        rewriter.on("label slabel", self._label)
        rewriter.on(f"ref vref eqref subref nameref pageref labelcref {_WITH_WORD}", self._refer)
        rewriter.on("crefrange Crefrange", self._range)
        rewriter.on("hyperref", self._hyperref)
        rewriter.on(
            "thechapter thesection thesubsection thefigure thetable theequation", self._value
        )

    def _value(self, token: Token, cursor: Cursor) -> str:
        here = Labelled("value", "{}", self._labels.made_up("value"))
        asked = {CURRENT: self._labels.filters_name(token.text.removeprefix("the"))}
        return self._rewriter.marks.fixed(
            pf.Span(*here.name(), identifier=here.identifier, attributes=asked)
        )

    def _label(self, token: Token, cursor: Cursor) -> str:
        label = bare_text(cursor.arguments("om")[1])
        if label in self._labels.targets:
            self._rewriter.warn(token, "tex-label.repeated", label=label)
        self._labels.name(label, self._labels.current or Labelled(""), token)
        return ""

    def _refer(self, token: Token, cursor: Cursor) -> str:
        typed = bare_text(cursor.arguments("sm")[1])
        labels = typed.split(",") if "cref" in token.text.lower() else [typed]

        def build() -> Elements:
            *leading, last = (self._reference(token, label.strip()) for label in labels)
            listed = joined(leading, pf.Str(self._rewriter.word("comma")))
            return joined((listed, last), pf.Str(self._rewriter.word("and")))

        return self._rewriter.marks.mark(build)

    def _range(self, token: Token, cursor: Cursor) -> str:
        ends, single = cursor.arguments("smm")[1:], token._replace(text="cref")
        return self._rewriter.marks.mark(
            lambda: joined((self._reference(single, bare_text(end)) for end in ends), pf.Str("–"))
        )

    def _hyperref(self, token: Token, cursor: Cursor) -> str:
        label, shown = bare_text(cursor.option()), self._rewriter.inlines(cursor.argument())

        def build() -> Elements:
            target = self._labels.targets.get(label)
            if not target or target.kind in _UNANCHORED:
                return shown()
            return [pf.Link(*shown(), url=f"#{target.identifier}")]

        return self._rewriter.marks.mark(build)

    def _reference(self, token: Token, label: str) -> Elements:
        target, command = self._labels.targets.get(label), token.text
        if command == "pageref" and target and target.kind and self._rewriter.writer == "latex":
            return [pf.RawInline(f"\\pageref{{{(target.whole or target).identifier}}}", "latex")]
        if target and command == "nameref" and (title := target.title()):
            return title
        if not (target and target.pattern) or command == "pageref":
            self._warn(token, label, target)
            return [pf.Strong(pf.Str("??"))]
        if command == "subref" and target.whole:
            return [pf.Str(target.position)]
        pattern = target.pattern if command in _WITH_WORD.split() else "{}"
        before, _, after = ("({})" if command == "eqref" else pattern).partition("{}")
        return [*inlines_of(before.replace(" ", "\u00a0")), *target.number(), *inlines_of(after)]

    def _warn(self, token: Token, label: str, target: Labelled | None) -> None:
        remedy = None
        if not target:
            id = "tex-label"
            remedy = did_you_mean(self._spellings.nearest(label, partial(may_be_same_label, label)))
        elif token.text == "pageref":
            id = "tex-page"
        else:
            id = "tex-label.unnumbered"
        self._rewriter.warn(token, id, remedy=remedy, label=label, command=token.shown)

    @cached_property
    def _spellings(self) -> Spellings:
        return Spellings(self._labels.targets)
