"""Editions: numbers however they are spelt, and English ordinals."""

from __future__ import annotations

import re

_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth"
    " fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth".split()
)
_CHINESE = "一 二 三 四 五 六 七 八 九 十 十一 十二 十三 十四 十五".split()
_EDITION_WORDS = {
    **dict.fromkeys(("revised", "rev"), "rev."),
    **dict.fromkeys(("enlarged", "enl"), "enl."),
    **{word: word for word in ("new", "updated", "expanded", "international", "abridged")},
}
_EDITION = (
    r"第? ?([0-9]{1,3}|[a-z]+|[一二三四五六七八九十]+)(?:st|nd|rd|th|\.)?"
    r" ?(?:版|ed\.?|edn\.?|edition)?"
)


def edition_number(edition: str) -> int | None:
    """Read "2", "Second", "2nd ed." or 第二版. One like 修订本 or 2020版 gives None."""
    match = re.fullmatch(_EDITION, edition.lower()) if edition else None
    if not match:
        return None
    for words in (_ORDINALS, _CHINESE):
        if match[1] in words:
            return words.index(match[1]) + 1
    return int(match[1]) if match[1].isdigit() else None


def edition_statement(edition: str) -> str:
    """Abridge "Second revised edition" as "2nd rev. ed.". One with other words stays as it is."""
    words = re.sub(r"[{}.,]|\\?&|\band\b", " ", edition.lower()).split()
    words = [word for word in words if word not in ("ed", "edn", "edition")]
    number = edition_number(words[0]) if words else None
    kinds = [_EDITION_WORDS.get(word, "") for word in words[bool(number) :]]
    if not kinds or not all(kinds):
        return edition
    statement = f"{ordinal(number) if number else ''} {' and '.join(kinds)} ed.".lstrip()
    return statement[0].upper() + statement[1:]


def ordinal(number: int) -> str:
    teen = number % 100 in (11, 12, 13)
    return f"{number}{'th' if teen else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"
