"""Join the lines of a value that was wrapped."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import joins_without_space
from pandoc_gbt.library.record import NAME_FIELDS

# A line break, or the indentation that is left of one.
_BREAK = r"(?<!\s)(?:\s{2,}|\n)"
_PADDED_ELEMENT = (
    rf"(?i)({_BREAK})?(<((?:jats:)?(?:su[bp]|inf|i|italic|em|b|scp|sc))>([^<>]{{0,200}})</\3>)"
    rf"({_BREAK}(?!<(?:jats:)?(?:su[bp]|inf|i|italic|em|b|scp|sc)>))?"
)
_ELEMENT_SYMBOL = r"(?:[A-Z][a-z]?)+(?![a-z])"


def unwrapped(value: str, field: str) -> str:
    """Join lines, with no space inside an address or beside Chinese text other than names."""
    pieces: list[str] = []
    for line in filter(None, map(str.strip, value.split("\n"))):
        if pieces and field not in ("url", "doi"):
            closes_up = joins_without_space(pieces[-1][-1], line[0], is_wrapped=True)
            pieces.append("" if closes_up and field not in NAME_FIELDS else " ")
        # BibTeX marks its break of a long address with `%`.
        elif pieces and pieces[-1][-1] == "%" and not re.match("[0-9A-Fa-f]{2}", line):
            pieces[-1] = pieces[-1][:-1]
        pieces.append(line)
    return "".join(pieces)


def closed_up_at_tags(text: str) -> str:
    """Join the lines that Crossref makes of each tag, guessing where a space stood."""
    return re.sub(_PADDED_ELEMENT, _closed_up, text) if "\n" in text or "  " in text else text


def _closed_up(element: re.Match[str]) -> str:
    before = element.string[max(element.start() - 5, 0) : element.start()]
    after = element.string[element.end() : element.end() + 20]
    gap_before, gap_after = bool(element[1]), bool(element[5])
    if element[3].lower().endswith(("sub", "sup", "inf")):
        in_formula = bool(re.match(_ELEMENT_SYMBOL, after))
        after_word = re.search(r"(?:\b[a-z]{2}|[a-z]{3}|[,:;])\Z", before)
        # The mass of an isotope belongs to the symbol after it.
        gap_before &= bool(in_formula and after_word and element[4].isdigit())
        gap_after &= not in_formula
    gap_before &= before[-1:] not in "([/-‐–—“‘"
    gap_after &= after[:1] not in ")],.:;?/-‐–—”’@"
    return (" " if gap_before else "") + element[2] + (" " if gap_after else "")
