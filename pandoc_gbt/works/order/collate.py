"""Sort keys for text in any script: Chinese by pinyin or strokes, the rest by base letters."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from pandoc_gbt.base.characters import is_han
from pandoc_gbt.library.names.pinyin import split_syllables
from pandoc_gbt.works.order import readings

# A word or a Han character: its letters, its tone, and the character, which keeps 张 and 章 apart.
Unit = tuple[str, int, str]
Key = tuple[Unit, ...]
_BASE_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i", "’": ""}
    # Ukrainian letters stand after their nearest kin; "ђ", "љ" and "њ" follow "я" and have no
    # accents to lose.
    | {"'": "", "й": "ињ", "ґ": "гђ", "є": "еђ", "і": "иђ", "ї": "иљ"}
)


def text_key(text: str, order: str = "pinyin", is_person: bool = False) -> Key:
    units: list[Unit] = []
    for word in re.findall(r"[^\W_]+", _folded(text)):
        if word.isascii() or not any(map(is_han, word)):
            units.append((word.zfill(10) if word.isdecimal() else word, 0, ""))
        elif order == "stroke":
            units += [(f"{_strokes(char):02}", 0, _reading(char) + char) for char in word]
        else:
            syllables = readings.of_name(word) if is_person else readings.of_words(word)
            units += [(*_toned(s), char) for s, char in zip(syllables, word, strict=True)]
    return tuple(units)


def typed_key(key: str, name: str) -> Key:
    """A key that the user typed, such as `tan2 ming2`, made comparable with computed ones."""
    characters = [char for char in name if is_han(char)]
    if not characters or any(map(is_han, key)):
        return text_key(key)
    units: list[Unit] = []
    for word in re.findall(r"[^\W\d_]+[1-5]?|\d+", _folded(key.replace("ü", "v"))):
        for syllable in split_syllables(word) or [word]:
            letters, tone = _toned(syllable)
            char = characters[len(units)] if len(units) < len(characters) else ""
            if char and not tone:
                own = readings.of_name("".join(characters))[len(units)]
                tone = _toned(own)[1]
            units.append((letters, tone, char))
    return tuple(units)


def _folded(text: str) -> str:
    text = text.casefold().translate(_BASE_LETTERS)
    if text.isascii():
        return text
    decomposed = unicodedata.normalize("NFKD", text)
    return "".join(char for char in decomposed if not unicodedata.combining(char))


def _toned(syllable: str) -> tuple[str, int]:
    toned = len(syllable) > 1 and syllable[-1] in "12345" and syllable[0].isalpha()
    return (syllable[:-1], int(syllable[-1])) if toned else (syllable, 0)


def _reading(char: str) -> str:
    return readings.of_name(char)[0]


@cache
def _strokes(char: str) -> int:
    from strokes import strokes

    # The package counts the surname 范 in its traditional form.
    return 8 if char == "范" else int(strokes(char)) or 99 * is_han(char)
