"""Lists, with the labels and starts of enumitem and enumerate."""

from __future__ import annotations

import re
from collections.abc import Callable

import panflute as pf

from pandoc_gbt.base.numerals import chinese, letters, roman
from pandoc_gbt.latex.rewrite.building import compact, led_by
from pandoc_gbt.latex.rewrite.labels import Labelled, anchored
from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.definitions import substituted
from pandoc_gbt.tex.nest import nested
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, key_values, source, tokenize

_ENUMERATED = "enumerate enumerate* compactenum inparaenum asparaenum publist achievements"
_ENUMERATED += " translationbib patents patents* projects"
_ITEMIZED = "itemize itemize* compactitem tablenotes TableNotes list"
_ARGUMENTS = {"list": "mm", "notationlist": "m"}
_SAMPLES = {"1": "arabic", "a": "alph", "A": "Alph", "i": "roman", "I": "Roman"}
# With pandoc's name for the style, if it has one.
_COUNTERS: dict[str, tuple[Callable[[int], str], str]] = {
    "arabic": (str, "Decimal"),
    "alph": (letters, "LowerAlpha"),
    "Alph": (lambda count: letters(count).upper(), "UpperAlpha"),
    "roman": (roman, "LowerRoman"),
    "Roman": (lambda count: roman(count).upper(), "UpperRoman"),
    "chinese": (chinese, ""),
}
_COUNTER = re.compile(rf"\\({'|'.join(_COUNTERS)}) ?(?:\*|\{{enum(i+)\}})")
_MARKS = {"#": "Period", "#.": "Period", "#)": "OneParen", "#）": "OneParen"}
_MARKS |= {"(#)": "TwoParens", "（#）": "TwoParens"}
_USUAL = ("Decimal", "Period")


class Lists:
    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter, self._last_item = rewriter, 0
        # The numbers of the items that the text is in, from the outermost.
        self._counts: list[int] = []
        rewriter.within(
            f"{_ENUMERATED} {_ITEMIZED} description compactdesc notationlist", self.listed
        )
        rewriter.on("item", lambda token, cursor: f"\n\n{rewriter.kept(token, cursor, 'O')} ")
        rewriter.on("setlist setenumerate", self._set_up)

    def listed(self, token: Token, cursor: Cursor) -> str:
        rewriter, numbered = self._rewriter, token.text in _ENUMERATED.split()
        options = cursor.arguments(_ARGUMENTS.get(token.text, "oo"))[0]
        before, *bodies = _items(cursor)
        label, start = _label(options), self._start(options, before)
        style, outer = _style(label), self._counts
        lead = rewriter.text(before)
        items: list[tuple[Later | None, Labelled | None, Later]] = []
        for count, body in enumerate(map(Cursor, bodies), start):
            body.take_text(r"<[\d,+]*-[\d,-]*>")
            term, target, self._counts = body.option(), None, [*outer, count] if numbered else outer
            if numbered and term is None:
                shown = _filled_in(label, self._counts, token)
                number = re.sub(r"\\[A-Za-z]+ ?", "", bare_text(shown)).rstrip(".:：、")
                target, term = (
                    rewriter.labels.target("item", position=number),
                    None if style else shown,
                )
            items.append(
                (None if term is None else rewriter.inlines(term), target, rewriter.blocks(body))
            )
        self._counts = outer
        self._last_item = start + len(items) - 1 if numbered else self._last_item

        def build() -> Elements:
            built = [(term() if term else [], at, body()) for term, at, body in items]
            if token.text not in _ENUMERATED.split() + _ITEMIZED.split():
                terms = (
                    pf.DefinitionItem(term, [pf.Definition(*compact(body))])
                    for term, _, body in built
                )
                return [pf.DefinitionList(*terms)]
            bodies = [anchored(at, led_by(term, body)) for term, at, body in built]
            # Items that all have their own labels need no bullets.
            if all(term for term, *_ in built):
                return [block for body in bodies for block in body]
            led = [pf.ListItem(*compact(body)) for body in bodies]
            if not numbered:
                return [pf.BulletList(*led)]
            numerals, delimiter = style or _USUAL
            return [pf.OrderedList(*led, start=start, style=numerals, delimiter=delimiter)]

        return lead + (rewriter.marks.mark(build) if items else "")

    def _start(self, options: Tokens, before: list[Token]) -> int:
        """Takes a \\setcounter out of what comes before the first item."""
        for index, token in enumerate(before):
            given = (
                bare_text(before[index + 1 : index + 3]) if token.name.endswith("counter") else ""
            )
            if count := re.fullmatch(r"enum(?:i+|iv)(\d+)", given):
                del before[index : index + 3]
                return int(count[1]) + 1
        named = key_values(options)
        start = bare_text(named.get("start"))
        return self._last_item + 1 if "resume" in named else int(start) if start.isdecimal() else 1

    def _set_up(self, token: Token, cursor: Cursor) -> str:
        if _style(_label(cursor.arguments("som")[2])) != _USUAL:
            self._rewriter.warn(token, "tex-ignored.list-label", command=token.shown)
        return ""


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


def _label(options: Tokens) -> str:
    """As enumitem spells it, such as (\\alph*). The enumerate package gives a sample instead."""
    given = key_values(options)
    label = source(given.get("label") or ())
    first = next(iter(given), "")
    if not label and given.get(first) is None and not re.fullmatch(r"[a-z*]{4,}", first):
        typed = source(options).split(",")[0]
        sample = r"\\[A-Za-z]+|\{[^{}]*\}|(?<![A-Za-z])[1aAiI](?![A-Za-z])"
        label = re.sub(
            sample, lambda m: f"\\{_SAMPLES[m[0]]}*" if m[0] in _SAMPLES else m[0], typed
        )
    return label.strip() if _COUNTER.search(label) else "\\arabic*."


def _style(label: str) -> tuple[str, str] | None:
    """Pandoc's style and mark. Any other label is written out."""
    style = _COUNTERS[_COUNTER.findall(label)[-1][0]][1]
    mark = _MARKS.get(re.sub(r"\\[A-Za-z]+|[{}\s]", "", _COUNTER.sub("#", label)))
    return (style, mark) if style and mark and "circled" not in label else None


def _filled_in(label: str, counts: list[int], at: Token) -> Tokens:
    def shown(counter: re.Match[str]) -> str:
        count = counts[: len(counter[2]) if counter[2] else None][-1]
        return f"{{{_COUNTERS[counter[1]][0](count)}}}"

    typed = _COUNTER.sub(shown, label)
    return substituted(nested(tokenize(typed)), at, [])
