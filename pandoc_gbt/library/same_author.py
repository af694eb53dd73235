"""Whether two keys may be of one author. A key that is offered in error cites the wrong work."""

from __future__ import annotations

import re

from pandoc_gbt.library.names.pinyin import is_pinyin

# Shorter names that differ in one letter are often two families: Miller and Muller, Hall and Hull.
_LONG_NAME = 7
_NAME = re.compile(r"[\W\d_]*([^\W\d_]*)")


def may_be_same_author(typed_key: str, known_key: str) -> bool:
    """Compare the names that they start with. The year and the words after it may differ."""
    typed, known = _name(typed_key), _name(known_key)
    if typed == known:
        return True
    if not (typed.isascii() and known.isascii()):
        # With no year, a name runs on into its title.
        return typed[:3] == known[:3]
    # Song and Dong, or Lin and Ling, are both spelt right.
    if is_pinyin(typed) and is_pinyin(known):
        return False
    return typed[:1] == known[:1] and _is_slip(typed, known)


def _name(key: str) -> str:
    """Better BibTeX starts the title with a capital: linFloodRouting2020."""
    letters = "".join(_NAME.findall(key)[:1])
    return re.split(r"(?<=[a-z]{2})(?<!^Mac)(?=[A-Z])", letters)[0].lower()


def _is_slip(typed: str, known: str) -> bool:
    """Whether a letter is dropped or added, two are swapped, or a long name has a wrong one."""
    shorter, longer = sorted((typed, known), key=len)
    at = next((n for n, char in enumerate(shorter) if char != longer[n]), len(shorter))
    if len(shorter) < len(longer):
        return shorter[at:] == longer[at + 1 :]
    is_swap = shorter[at : at + 2] == longer[at : at + 2][::-1]
    if is_swap:
        return shorter[at + 2 :] == longer[at + 2 :]
    return len(known) >= _LONG_NAME and shorter[at + 1 :] == longer[at + 1 :]
