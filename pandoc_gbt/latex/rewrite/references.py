"""\\label, and \\ref with its kin."""

from __future__ import annotations

from pandoc_gbt.latex.rewrite.labels import Target
from pandoc_gbt.latex.rewrite.nodes import Nodes, attributes, joined, node
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.pandoc.tree import string
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, words

# Those that formulas and the notes of citations may hold.
REFERRING = ("ref", "eqref", "autoref", "cref")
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
            "thechapter thesection thesubsection thefigure thetable theequation",
            lambda token, _: self._labels.printed.get(token.text[3:]) or "0",
        )

    def _label(self, token: Token, cursor: Cursor) -> str:
        label = words(cursor.arguments("om")[1])
        if label in self._labels.targets:
            what = f"the label `{label}` is given twice, and this one is used"
            self._rewriter.report.add(token.problem("tex-label", what, "rename one of them"))
        self._labels.name(label, self._labels.current or Target("", ""), token)
        return ""

    def _refer(self, token: Token, cursor: Cursor) -> str:
        typed = words(cursor.arguments("sm")[1])
        labels = typed.split(",") if "cref" in token.text.lower() else [typed]

        def build() -> Nodes:
            *leading, last = (self._reference(token, label.strip()) for label in labels)
            listed = joined(leading, string(self._rewriter.word("comma")))
            return joined((listed, last), string(self._rewriter.word("and")))

        return self._rewriter.marks.mark(build)

    def _range(self, token: Token, cursor: Cursor) -> str:
        ends, single = cursor.arguments("smm")[1:], token._replace(text="cref")
        return self._rewriter.marks.mark(
            lambda: joined((self._reference(single, words(end)) for end in ends), string("–"))
        )

    def _hyperref(self, token: Token, cursor: Cursor) -> str:
        label, shown = words(cursor.option()), self._rewriter.inlines(cursor.argument())

        def build() -> Nodes:
            target = self._labels.targets.get(label)
            if not target or target.kind in _UNANCHORED:
                return shown()
            return [node("Link", [attributes(), shown(), [f"#{target.identifier}", ""]])]

        return self._rewriter.marks.mark(build)

    def _reference(self, token: Token, label: str) -> Nodes:
        target, command = self._labels.targets.get(label), token.text
        if command == "pageref" and target and target.kind and self._rewriter.writer == "latex":
            return [
                node("RawInline", ["latex", f"\\pageref{{{(target.whole or target).identifier}}}"])
            ]
        if target and command == "nameref":
            return target.title() or link(target)
        if not (target and target.number) or command == "pageref":
            self._warn(token, label, target)
            return [node("Strong", [string("??")])]
        if command == "subref" and target.whole:
            return [string(target.number)]
        pattern = target.pattern if command in _WITH_WORD.split() else "{}"
        before, _, after = ("({})" if command == "eqref" else pattern).partition("{}")
        parts = [string(before.replace(" ", "\u00a0")), *link(target), string(after)]
        return [part for part in parts if part["c"]]

    def _warn(self, token: Token, label: str, target: Target | None) -> None:
        if not target:
            what, remedy = f"no \\label is `{label}`", "mend the name"
        elif token.text == "pageref":
            what, remedy = f"the page of `{label}` is not known", "refer to its number instead"
        else:
            what, remedy = f"`{label}` labels nothing that has a number", "move the \\label"
        what = f"{what}, so {token.shown} prints ??"
        code = "tex-page" if target and token.text == "pageref" else "tex-label"
        self._rewriter.report.add(token.problem(code, what, remedy))


def link(target: Target) -> Nodes:
    """The bare number, and for the filter in the form that pandoc gives a \\ref."""
    if target.whole:
        return [*link(target.whole), string(target.number)]
    if target.kind in _UNANCHORED:
        return [string(target.number)]
    counted = {"reference_type": "ref", "reference": target.identifier}
    pairs = attributes("", (), **(counted if target.is_counted else {}))
    return [node("Link", [pairs, [string(target.number)], [f"#{target.identifier}", ""]])]
