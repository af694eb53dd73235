"""Lists, quotations, notes, links and breaks."""

from __future__ import annotations

import re
import time

from pandoc_gbt.document.tree import string
from pandoc_gbt.latex.rewrite.labels import Target, letter, roman
from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.nodes import Nodes, attributes, compact, led_by, node, text
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.units import QUANTITIES, quantity
from pandoc_gbt.latex.rewrite.vocabulary import QUAD
from pandoc_gbt.latex.source.cursor import Cursor
from pandoc_gbt.latex.source.tokens import Token, Tokens, key_values, source, words

_ENUMERATED = "enumerate enumerate* compactenum inparaenum asparaenum publist achievements"
_ITEMIZED = "itemize itemize* compactitem tablenotes TableNotes list"
_NAMES = "contentsname figurename tablename bibname refname"
_COUNTERS = {"arabic": "1", "alph": "a", "Alph": "A", "roman": "i", "Roman": "I"}
_STYLES = {"a": "LowerAlpha", "A": "UpperAlpha", "i": "LowerRoman", "I": "UpperRoman"}


class Prose:
    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter, self._marks = rewriter, rewriter.marks
        self._last_item = 0
        rewriter.within(f"{_ENUMERATED} {_ITEMIZED} description compactdesc", self.listed)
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
        rewriter.on("item", lambda token, cursor: f"\n\n{rewriter.kept(token, cursor, 'O')} ")

    def listed(self, token: Token, cursor: Cursor) -> str:
        rewriter, numbered = self._rewriter, token.text in _ENUMERATED.split()
        options = cursor.arguments("mm" if token.text == "list" else "o")[0]
        sample, start = _sample(options), self._start(options)
        before, *bodies = _items(cursor)
        lead = rewriter.text(before)
        items: list[tuple[Later | None, Target | None, Later]] = []
        for count, body in enumerate(map(Cursor, bodies), start):
            term, target = body.option(), None
            if numbered and term is None:
                target = rewriter.labels.target("item", _number(sample, count))
            items.append(
                (None if term is None else rewriter.inlines(term), target, rewriter.blocks(body))
            )
        self._last_item = start + len(items) - 1 if numbered else self._last_item

        def build() -> Nodes:
            built = [(term() if term else [], _anchored(at, body())) for term, at, body in items]
            if token.text not in _ENUMERATED.split() + _ITEMIZED.split():
                return [node("DefinitionList", [[term, [compact(body)]] for term, body in built])]
            # Items that all have their own labels need no bullets.
            if all(term for term, _ in built):
                return [block for item in built for block in led_by(*item)]
            led = [compact(led_by(*item)) for item in built]
            if numbered:
                return [node("OrderedList", [_numbering(sample, start), led])]
            return [node("BulletList", led)]

        return lead + (self._marks.mark(build) if items else "")

    def _start(self, options: Tokens) -> int:
        given = key_values(options)
        start = words(given.get("start"))
        return self._last_item + 1 if "resume" in given else int(start) if start.isdecimal() else 1

    def _quotation(self, token: Token, cursor: Cursor) -> str:
        blocks = self._rewriter.blocks(cursor)
        return self._marks.mark(lambda: [node("BlockQuote", blocks())])

    def _note(self, token: Token, cursor: Cursor) -> str:
        labels, outer = self._rewriter.labels, self._rewriter.labels.current
        target = labels.target("note", labels.step("footnote"))
        blocks = self._rewriter.blocks(cursor.arguments("om")[1])
        labels.current = outer
        return self._marks.mark(lambda: [node("Note", _anchored(target, blocks()))])

    def _line_break(self, token: Token, cursor: Cursor) -> str:
        cursor.star()
        if cursor.touches("["):
            cursor.option()
        return self._rewriter.line_break()

    def _space(self, token: Token, cursor: Cursor) -> str:
        length = words(cursor.arguments("sm" if token.text == "hspace" else "sd")[1])
        return "" if length.startswith(("-", "0pt")) else QUAD[:2]

    def _quantity(self, token: Token, cursor: Cursor) -> str:
        inlines: Nodes = []
        for shown, power in quantity(token, cursor):
            inlines += [string(shown), *[node("Superscript", [string(power)])] * bool(power)]
        return self._marks.fixed(*inlines)

    def _circled(self, token: Token, cursor: Cursor) -> str:
        content = cursor.argument()
        digits = re.sub(r"\\[a-z]+|\s", "", words(content))
        if digits.isdecimal() and 1 <= int(digits) <= 20:
            return chr(ord("①") + int(digits) - 1)
        return f"({self._rewriter.text(content)})"

    def _link(self, token: Token, cursor: Cursor) -> str:
        return self.link(token.text, words(cursor.argument()), cursor)

    def link(self, command: str, address: str, cursor: Cursor) -> str:
        address = re.sub(r"\\(?=[_&#%~])", "", address.strip())
        if command == "nolinkurl":
            return self._marks.fixed(string(address))
        if command == "url":
            return self._marks.fixed(
                node("Link", [attributes("", ["uri"]), text(address), [address, ""]])
            )
        shown = self._rewriter.inlines(cursor.argument())
        return self._marks.mark(lambda: [node("Link", [attributes(), shown(), [address, ""]])])


def _items(cursor: Cursor) -> list[list[Token]]:
    """What comes before the first \\item, and then each item."""
    items: list[list[Token]] = [[]]
    for token in cursor:
        if token.name == "item":
            items.append([])
        elif token.kind == "group" and any(inner.name == "item" for inner in token.children):
            cursor.push(token.children)
        else:
            items[-1].append(token)
    return items


def _sample(options: Tokens) -> str:
    """The first label, such as (a), from the options of enumitem or of enumerate."""
    given = key_values(options)
    label = given.get("label") or ([] if "=" in source(options) or "resume" in given else options)
    sample = re.sub(r"\\([A-Za-z]+)\*?", lambda name: _COUNTERS.get(name[1], ""), words(label))
    return sample if re.fullmatch(r"\W*[1aAiI]\W*", sample) else "1"


def _number(sample: str, count: int) -> str:
    first = re.sub(r"\W", "", sample)
    number = {"a": letter(count), "i": roman(count)}.get(first.lower(), str(count))
    return sample.rstrip(".").replace(first, number.upper() if first.isupper() else number)


def _numbering(sample: str, start: int) -> list[object]:
    style = _STYLES.get(re.sub(r"\W", "", sample), "Decimal")
    mark = "TwoParens" if sample[0] in "(（[" else "OneParen" if sample[-1] in ")）" else "Period"
    return [start, node(style), node(mark)]


def _anchored(target: Target | None, blocks: Nodes) -> Nodes:
    """With a place for links to lead to, if there are any."""
    if not (target and target.place):
        return blocks
    # Typst drops a label that stands on nothing.
    has_text = blocks and blocks[0]["t"] == "Para"
    first, rest = (blocks[0]["c"], blocks[1:]) if has_text else ([string(QUAD[:1])], blocks)
    return [node("Para", [node("Span", [attributes(target.identifier), first])]), *rest]
