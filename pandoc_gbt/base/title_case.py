"""Title Case, as style guides define it. It only adds capitals, so it cannot harm a name."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.base.richtext import KEEP_CASE, VERBATIM, Text

_SMALL_WORDS = frozenset(
    "a an the and but or nor so yet as at by down for from in into of on onto over till to up via"
    " with about above across after against along amid among around before behind below beneath"
    " beside between beyond despite during except inside near off out outside per since than"
    " through throughout toward towards under until upon versus vs v within without"
    " et al de van von".split()
)
_WORD = re.compile(r"[^\W_]+(?:['’.][^\W_]+)*")
_NEW_START = re.compile(r"[:?!：] |[?!]|—| [-–] |[“‘]")


def title_case(title: Text) -> Text:
    """Put a title in Title Case. Words in braces stay, as do pH, p53 and the x of x-ray."""
    return title.edited(_capitals(str(title)), spare=KEEP_CASE | VERBATIM)


def _capitals(whole: str) -> Iterator[tuple[int, int, str]]:
    words = list(_WORD.finditer(whole))
    end = 0
    for found in words:
        word, start = found[0], found.start()
        opens = not end or _NEW_START.search(whole, end, start)
        end = found.end()
        plain = word.islower() and re.fullmatch("[a-zà-ɏ'’]+", word)
        symbol = len(word) == 1 and word != "a"
        if plain and not symbol and (opens or found is words[-1] or word not in _SMALL_WORDS):
            yield start, start + 1, word[0].upper()
