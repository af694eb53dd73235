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
        return typed[:3] == known[:3] and not re.search(r"\d", typed_key)
    # Song and Dong, or Lin and Ling, are both spelt right.
    if typed[:1] != known[:1] or (is_pinyin(typed) and is_pinyin(known)):
        return False
    return _is_slip(typed, known)


def _name(key: str) -> str:
    """Better BibTeX starts the title with a capital: linFloodRouting2020."""
    letters = "".join(_NAME.findall(key)[:1])
    return re.split(r"(?<=[a-z]{2})(?<!^Mac)(?=[A-Z])", letters)[0].lower()


def _is_slip(typed: str, known: str) -> bool:
    """Whether a letter is dropped or added, two are swapped, or a long name has a wrong one."""
    shorter, longer = sorted((typed, known), key=len)
    at = next((n for n, char in enumerate(shorter) if char != longer[n]), len(shorter))
    if len(shorter) == len(longer) and shorter[at : at + 2] == longer[at : at + 2][::-1]:
        return shorter[at + 2 :] == longer[at + 2 :]
    if len(shorter) < len(longer):
        is_doubled = longer[at] == longer[at - 1 : at]
        # Clark and Clarke are two families.
        is_ending = at == len(shorter) and longer[at] in "es"
        is_other = is_ending or _differ_in_initials(typed, known)
        return shorter[at:] == longer[at + 1 :] and (is_doubled or not is_other)
    # So are Anderson and Andersen.
    is_other = {shorter[at], longer[at]} <= set("aeiouy") or _differ_in_initials(typed, known)
    return len(known) >= _LONG_NAME and shorter[at + 1 :] == longer[at + 1 :] and not is_other


def _differ_in_initials(typed: str, known: str) -> bool:
    """Whether they are like wangx, wangxy and wangxm."""
    return any(
        typed[:end] == known[:end] and is_pinyin(known[:end], most=1)
        for end in range(max(len(typed), len(known)) - 2, min(len(typed), len(known)) + 1)
    )
