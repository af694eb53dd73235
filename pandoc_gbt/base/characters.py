"""Which writing system a character belongs to.

Comparisons, not regular expressions: a class of CJK ranges takes a millisecond to compile.
"""

from __future__ import annotations


def is_han(char: str) -> bool:
    return (
        "\u3400" <= char <= "\u9fff"
        or "\uf900" <= char <= "\ufaff"
        or "\U00020000" <= char <= "\U000323af"
    )


def is_kana(char: str) -> bool:
    # The middle dot U+30FB also stands in foreign names written in Chinese.
    return "\u3041" <= char <= "\u30fa"


def is_hangul(char: str) -> bool:
    return "\uac00" <= char <= "\ud7af"


def is_cyrillic(char: str) -> bool:
    return "\u0400" <= char <= "\u052f"


def is_cjk(char: str) -> bool:
    return char >= "\u3041" and (is_han(char) or is_kana(char) or is_hangul(char))


def is_wide(char: str) -> bool:
    """Whether it is Chinese or Japanese text or punctuation, which takes no space beside it."""
    return is_han(char) or "\u3000" <= char <= "\u30ff" or "\uff01" <= char <= "\uff60"


def columns(text: str) -> int:
    """Count the columns that it takes in a font of fixed width."""
    return len(text) + sum(map(is_wide, text))


def has_cjk(text: str) -> bool:
    return not text.isascii() and any(map(is_cjk, text))


def joins_without_space(before: str, after: str, is_wrapped: bool = False) -> bool:
    """Whether the end of a line between these characters leaves no space, as under ctex.

    A writer may mean one between Chinese and Western words. A program that has wrapped the text at
    its margin means none.
    """
    wide = [char for char in (before, after) if is_wide(char)]
    if not wide or is_wrapped:
        return bool(wide)
    # These marks are Chinese when they stand beside Chinese.
    has_shared_mark = not set(before + after).isdisjoint("“”‘’…—·")
    return len(wide) == 2 or has_shared_mark or not (is_han(wide[0]) or wide[0].isalpha())
