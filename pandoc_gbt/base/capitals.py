"""Whether the capitals of a title are there for a reason, or by the rules of Title Case."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

# Title Case leaves these in lower case too.
_LONG_SMALL_WORDS = frozenset(
    "about above across after against along amid among around based before behind below beneath"
    " between beyond despite during from inside into like near onto outside over than that their"
    " through throughout toward towards under until upon using versus with within without"
    " situ vitro vivo silico novo initio priori posteriori".split()
)


def telling_words(words: Iterable[str]) -> list[str]:
    """Give the words that Title Case would give a capital, and sentence case would not."""
    return [w for w in words if len(w) > 3 and w.isalpha() and w.lower() not in _LONG_SMALL_WORDS]


def is_sentence_case(words: Iterable[str]) -> bool:
    """Whether a title is in sentence case, by its `words` after the first."""
    # Either case may give the word after a colon a capital.
    inner = (word for before, word in pairwise(["", *words]) if not before.endswith(":"))
    telling = telling_words(word.rstrip(",:;?") for word in inner)
    if telling and telling[0].islower():
        return True
    return sum(map(str.islower, telling)) > sum(map(str.istitle, telling))
