"""Whether the capitals of a title are there for a reason, or by the rules of Title Case."""

from __future__ import annotations

from collections.abc import Iterable

# Title Case leaves these in lower case too.
_LONG_SMALL_WORDS = frozenset(
    "about above across after against along among around based before behind below between beyond"
    " during from into near onto over than that their through toward towards under until upon"
    " using versus with within without".split()
)


def is_sentence_case(words: Iterable[str]) -> bool:
    """`words` are those after the first."""
    telling = [
        w for w in words if len(w) > 3 and w.isalpha() and w.lower() not in _LONG_SMALL_WORDS
    ]
    if telling and telling[0].islower():
        return True
    return sum(map(str.islower, telling)) > sum(map(str.istitle, telling))
