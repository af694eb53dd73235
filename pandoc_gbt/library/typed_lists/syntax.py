"""The marks, dates and full stops that every part of a typed entry is made of.

Parsing takes linear time because entries are no longer than MAX_ENTRY_CHARACTERS, spaces come
singly, and each repeat in a pattern that is searched for has a bound.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pandoc_gbt.base.dates import MONTH_NAMES, date_within
from pandoc_gbt.base.messages import Message
from pandoc_gbt.tex.from_html import tidy

MAX_ENTRY_CHARACTERS = 4000

# Plain text by field name, but for lists of names, which are already in BibTeX's form.
Fields = dict[str, str]
NAME_FIELDS = ("author", "editor", "translator")

_EITHER_WIDTH = {
    "，": "(?: ?[,，] ?)",
    "：": "(?: ?[:：] ?)",
    "；": "(?: ?[;；] ?)",
    "。": "(?: ?[.。] ?)",
    "（": "(?: ?[(（] ?)",
    "）": "(?: ?[)）])",
    "［": r"(?: ?[\[［【〔] ?)",
    "］": r"(?: ?[\]］】〕])",
    "—": "(?: ?[-‐‑–—―−~～〜]{1,2} ?)",
}
_NARROWED = {
    **{code: code - 0xFEE0 for code in (*range(0xFF10, 0xFF1A), *map(ord, "．／－＋"))},
    **{code: code - 0xFEE0 for code in (*range(0xFF21, 0xFF3B), *range(0xFF41, 0xFF5B))},
    **str.maketrans({"∶": "：", "﹕": "：", "﹒": ".", "∥": "//", "‐": "-"}),
    **dict.fromkeys(map(ord, "\u200b\u2060\u00ad\ufeff")),
}
_ABBREVIATIONS = frozenset(
    "assoc bros co conf corp dept dr inc inst int intl ltd mt natl no proc prof pub publ rev soc"
    " st symp univ vol vs".split()
)
_KEEPS_ITS_DOT = re.compile(r"(?:\b(?:Inc|Ltd|Co|Corp|Bros|ed|edn|изд)|\b[A-Z]\.[A-Z])$")
# Not the dot of Node.js, ASP.NET or example.com.
_STOP = re.compile(r"。|\.(?!(?:js|NET|net|com|cn|org|io)(?![A-Za-z]))")
_LAST_WORD = re.compile(r"[^\W\d_]+$")
_LONGEST_WORD = 12


class Entry(NamedTuple):
    # The letters of the type mark, and those after its slash.
    mark: str
    medium: str
    fields: Fields
    is_whole_serial: bool = False
    # Neither a type mark nor the entry's style says what kind of work it is.
    guessed: bool = False


class NotUnderstood(Exception):
    """The entry cannot be taken apart. Its message says which part is in the way."""

    @classmethod
    def at(cls, part: str) -> NotUnderstood:
        return cls(Message("typed.part", part=_shortened(part)))

    @classmethod
    def in_field(cls, part: str, field: str) -> NotUnderstood:
        return cls(Message("typed.field", part=_shortened(part), field=field))


def _shortened(part: str) -> str:
    return part[:40] + "…" if len(part) > 40 else part


def pattern(source: str) -> re.Pattern[str]:
    """Compile a pattern. Outside a [class], a full-width mark is of either width, spaced or not."""
    pieces = re.split(r"(\\.|\[(?:\\.|[^\]\\])*\])", source)
    pieces[::2] = (piece.translate(str.maketrans(_EITHER_WIDTH)) for piece in pieces[::2])
    return re.compile("".join(pieces))


# A letter beyond the Western alphabets. A class of Chinese characters compiles slowly.
HAN = r"[^\W\x00-\u052f]"
_CENTURY = r"(?:1\d|20)\d\d"
# As in 2020a, c1980, [1936], 1995印刷, 1865(清同治四年) and 1957-1990.
YEAR = (
    rf"(?:(?:\[c?{_CENTURY}\??\]|c?{_CENTURY})(?: ?(?:印刷|printing)|年|[a-z](?![a-z]))?"
    r"(?:（[^\x00-\x7f（）][^()（）]{0,18}[年月日]）)?"
    rf"(?:—(?:{_CENTURY}[a-z]?)?)?)"
)
_MONTH, _DAY = r"(?:1[0-2]|0?[1-9])", r"(?:[12]\d|3[01]|0?[1-9])"
# Not the year and pages of an old entry, as in `1957.3-18`.
FULL_DATE = (
    rf"(?:{_CENTURY}[a-z]?(?:—{_MONTH}(?:—{_DAY})?|[./]{_MONTH}[./]{_DAY}"
    rf"| ?年 ?{_MONTH} ?月(?: ?{_DAY} ?日)?)(?!\d))"
)
_MONTH_NAME = rf"\b(?:{'|'.join(f'{name[:3]}(?:{name[3:]})?' for name in MONTH_NAMES)}|Sept)\b\.?"
_DAYS = rf"{_DAY}(?:—{_DAY})?(?!\d)"
# As in `9 March 2019`, `Mar. 9, 2019`, `2019, March 9` and 2019.3, which is no year and page.
MONTH_DATE = (
    rf"(?:(?:{_DAYS} )?{_MONTH_NAME}(?:[-–/]{_MONTH_NAME})?(?: {_DAYS},?)? {_CENTURY}"
    rf"|{_CENTURY}[a-z]?,? {_MONTH_NAME}(?:[-–/]{_MONTH_NAME})?(?: {_DAYS})?"
    rf"|{_CENTURY}[./]{_MONTH}(?=$|[:：]))"
)
DATE = f"(?:{FULL_DATE}|{MONTH_DATE}|{YEAR})"
_NO_DATE = r"(?:无日期|n\. ?d\.?)(?:-?[a-z](?![a-z]))?"
# What follows the names in an author-year list.
DATE_OF_NAMES = rf"(?:(?P<date>{MONTH_DATE}|{FULL_DATE})|(?P<year>{YEAR})|{_NO_DATE})"
PAGE = (
    r"(?:(?:[A-Za-z]{1,8}|[序附录前言封插页增]{1,3} ?)?\d[\dA-Za-z]{0,15}(?:\.e?\d{1,8}){0,2}"
    r"|[ivxlc]{1,7}\b|[IVXL]{1,6}\b)"
)
_PAGE_IN_WORDS = r"(?:[^\s.,:，：()（）]{0,8}(?:页|序|跋|前言|后记|封[面底二三四]))"
# A date after a comma is not one more page.
_NO_PAGE = r"(?:19|20)\d\d(?![\d–-])|\d\d? [A-Z][a-z]{2}"
_MORE_PAGES = rf"(?:(?:—| ?[+、] ?|(?:，|；)(?! |{_NO_PAGE})){PAGE}){{0,11}}"
PAGES = rf"(?:(?:[Pp]{{1,2}}\. ?)?{PAGE}{_MORE_PAGES}|{_PAGE_IN_WORDS})"
_PAGE_LABEL = r"(?:[Pp]p?|PP|[Pp]ages?)(?:[.:：] ?| |(?=\d{1,4}—))"
_CHINESE_PAGE_LABEL = r"第 ?(?=[\d ,，、—–~～-]{1,30}页)|(?=[\d —–~～-]{1,12}页)"
LABELLED_PAGES = rf"(?:{_PAGE_LABEL}|{_CHINESE_PAGE_LABEL})(?P<pages>{PAGE}{_MORE_PAGES})(?: ?页)?"
TYPE_MARK = pattern(
    r"［(?P<mark>(?i:DB|CP|EB|CM|DS|PP)|[MCGNJDRSPAZKmjdn]|[crsz](?=\] ?(?:[.。]|//)))"
    r"(?: ?/ ?(?P<medium>[A-Za-z]{2}))?］"
)
_WRAPPED = re.compile(
    r"[《〈]((?:[^《》]|《[^《》]*》)+)[》〉]|[“\"]([^“”\"\u3400-\u9fff]+?)[,.]?[”\"]"
)
_ISO_PARTS = re.compile(r"(\d{4})[a-z]?\D{0,4}(\d\d?)(?:\D{1,4}(\d\d?))? ?[日月]?")


def cleaned(line: str) -> str:
    """Give a text single spaces, and half-width letters and digits."""
    return " ".join(tidy(line).translate(_NARROWED).split())


def trimmed(text: str) -> str:
    """Take the separators from around a text. The dot of a final abbreviation stays."""
    start = text.lstrip(" .。,，:：;；")
    inner = start.rstrip(" .。,，:：;；")
    dotted = start[len(inner) :].startswith(".") and _KEEPS_ITS_DOT.search(inner[-_LONGEST_WORD:])
    return inner + "." if dotted else inner


def peel(ending: re.Pattern[str], text: str, fields: Fields) -> str:
    """Move the named groups of a pattern that ends the text into `fields`, and give the rest."""
    match = ending.search(text)
    if not match:
        return text
    fields.update({name: value for name, value in match.groupdict().items() if value})
    return trimmed(text[: match.start()])


def iso_date(text: str) -> str:
    """Give a date as YYYY-MM-DD or YYYY-MM, and any other text as it was."""
    if match := _ISO_PARTS.fullmatch(text):
        return "-".join(part.zfill(2) for part in match.groups() if part)
    return date_within(text).iso() if re.search(_MONTH_NAME, text) else text


def unwrapped(title: str) -> str:
    """Without the 《》 or quotation marks round all of it, which are a style's."""
    match = _WRAPPED.fullmatch(title)
    return match[1] or match[2] if match else title


def word_before(text: str, end: int) -> str:
    match = _LAST_WORD.search(text[max(end - _LONGEST_WORD, 0) : end])
    return match[0] if match else ""


def is_initial(word: str) -> bool:
    return len(word) == 1 and word.isupper()


def full_stops(text: str) -> Iterator[int]:
    """Where the dots are that could end an area: all but those of 1.5, `Inc.,` and `Univ. of`."""
    for stop in _STOP.finditer(text):
        position = stop.start()
        following = text[position + 1 : position + 3].lstrip()[:1]
        decimal = text[position - 1 : position].isdigit() and text[position + 1 :][:1].isdigit()
        if decimal or (following and following in ",，:：;；)）-&"):
            continue
        if word_before(text, position).lower() not in _ABBREVIATIONS or not following.isascii():
            yield position


def ends_of_areas(text: str) -> Iterator[int]:
    """Initials, as in `A. B. Fjell`, end nothing."""
    for stop in full_stops(text):
        if (
            not is_initial(word_before(text, stop))
            or not text[stop + 1 : stop + 3].strip()[:1].isascii()
        ):
            yield stop


def areas(text: str) -> list[str]:
    """The text cut at its full stops."""
    cuts = [0, *(stop + 1 for stop in ends_of_areas(text)), len(text)]
    return list(filter(None, (trimmed(text[start:end]) for start, end in pairwise(cuts))))
