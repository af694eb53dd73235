"""Pandoc 3 reads the ^[1] of ^[1]^ as a footnote, and then pairs the later carets wrongly."""

from __future__ import annotations

import re
from collections.abc import Iterator

import panflute as pf

from pandoc_gbt.drafts.marks import as_ascii
from pandoc_gbt.pandoc.elements import GAPS, Elements, inlines_of, plain_text

_NUMBERS = r"\[?\d[\d,，、 \[\]-]*"
# As the [2] of ^[1][2]^, or the pages of ^[1]42^.
_UP_TO_A_CARET = r"[\[\]\d,，、~–-]*\^"


def number_in(note: pf.Element) -> str:
    """Give the mark that was typed, if a note holds nothing but numbers."""
    typed = plain_text(note.content.list).strip() if isinstance(note, pf.Note) else ""
    return f"[{typed}]" if re.fullmatch(_NUMBERS, as_ascii(typed)) else ""


def with_carets_paired(inlines: Elements) -> Elements:
    start = next((n for n in range(len(inlines)) if _opens_with_caret(inlines, n)), None)
    if start is None:
        return inlines
    # Each of these but the first comes after a caret.
    stretches: list[Elements] = [inlines[:start]]
    for element in _taken_apart(inlines, start):
        if element is None:
            stretches.append([])
        else:
            stretches[-1].append(element)
    paired, is_closing = stretches[0], False
    for index, stretch in enumerate(stretches[1:], 2):
        has_words = any(isinstance(e, GAPS) for e in stretch) and not _is_mark(stretch)
        is_raised = index < len(stretches) and not has_words
        if is_closing:
            paired += stretch
        else:
            paired += [pf.Superscript(*stretch)] if is_raised else [pf.Str("^"), *stretch]
        is_closing = is_raised and not is_closing
    return paired


def _is_mark(inlines: Elements) -> bool:
    return bool(re.fullmatch(_NUMBERS, as_ascii(plain_text(inlines))))


def _opens_with_caret(inlines: Elements, index: int) -> bool:
    if type(inlines[index]) is not pf.Note or not number_in(inlines[index]):
        return False
    following = plain_text(inlines[index + 1 : index + 3], {pf.Superscript: ("^", "^")})
    return bool(re.match(_UP_TO_A_CARET, following))


def _taken_apart(inlines: Elements, start: int) -> Iterator[pf.Element | None]:
    """Give the elements from this one on, with None for each caret that was typed."""
    for index, inline in enumerate(inlines[start:], start):
        if _opens_with_caret(inlines, index):
            yield from (None, *inlines_of(number_in(inline)))
        elif isinstance(inline, pf.Superscript):
            yield from (None, *inline.content.list, None)
        elif isinstance(inline, pf.Str):
            for piece in filter(None, re.split(r"(\^)", inline.text)):
                yield None if piece == "^" else pf.Str(piece)
        else:
            yield inline
