"""Dates in every usual spelling. What is no date is kept as written."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

MONTH_NAMES = (
    "January February March April May June July August September October November December"
).split()
_MONTHS = [name[:3].lower() for name in MONTH_NAMES]
_RUSSIAN_MONTHS = "янв фев мар апр ма июн июл авг сен окт ноя дек".split()
_CHINESE_MONTHS = "一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月".split()
_NUMERIC = (
    r"(\d{4})(?: ?[-/.年] ?(\d\d?)(?: ?[-/.月] ?(?:(\d\d?) ?[日号]?)?)?| ?年)?"
    r"(?:[T ]\d\d?:\d\d.*|\.|[/ ]+)?"
)
_RANGE = r"(\d{4})(?:-\d\d){0,2} ?(?:/|-+|[–—~]) ?(?:(\d{4})(?:-\d\d){0,2}|\.\.)?"
_DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


class Date(NamedTuple):
    year: str = ""
    month: int = 0
    day: int = 0
    # The last year of a range: "" when it is open, None when this is no range.
    end: str | None = None
    # All of a date that is more than its numbers, such as 1865（清同治四年） or c1980.
    literal: str = ""

    def __bool__(self) -> bool:
        return bool(self.year or self.literal)

    def iso(self) -> str:
        parts = [self.year, *(f"{part:02}" for part in (self.month, self.day) if part)]
        return self.literal or "-".join(parts)

    def years(self, dash: str = "-") -> str:
        """The year as a list prints it."""
        return self.literal or (self.year if self.end is None else f"{self.year}{dash}{self.end}")


def parse_date(value: str) -> Date:
    if not value or (len(value) == 4 and value.isascii() and value.isdigit()):
        return Date(value)
    # The letter of 2018a is for the style to give.
    if re.fullmatch(r"[0-9]{4}[a-z]", value):
        return Date(value[:4])
    text = " ".join(unicodedata.normalize("NFKC", value).split())
    if date := _numeric(text) or _range(text) or _day_first(text) or _in_words(text):
        return date
    year = re.search(r"(?<!\d)\d{4}(?!\d)", text)
    return Date(year[0] if year else "", literal=value)


def date_within(text: str) -> Date:
    """Read as much of a date as a text has, such as `2020/03/09/Spring` or `2020 Mar 9-12`."""
    text = text[:40]
    year = re.search(r"(?<![0-9])[0-9]{4}(?![0-9])|^[0-9]{4}(?=[01][0-9][0-3][0-9]$)", text)
    if not year:
        return Date()
    if (exact := parse_date(text)).month:
        return exact
    words = re.findall(r"[a-z]{3,}|[0-9]+", text.replace(year[0], " ", 1).lower())
    months = [month for word in words if word.isalpha() and (month := month_number(word))]
    # In 03/09/2020, nothing tells the month from the day.
    numbers = [int(word) for word in words if word.isdigit() and (months or not year.start())]
    month, day, *_ = *months[:1], *numbers, 0, 0
    return _valid(year[0], month, day) or _valid(year[0], month, 0) or Date(year[0])


def month_number(value: str) -> int:
    """Give a month's number from 1 to 12, or 0 for what names no month."""
    word = value.strip().lower()
    if digits := re.fullmatch(r"([0-9]{1,2}) ?月?", word):
        return int(digits[1]) if int(digits[1]) <= 12 else 0
    for names in (_MONTHS, _RUSSIAN_MONTHS, _CHINESE_MONTHS):
        for number, name in enumerate(names, 1):
            if word.startswith(name):
                return number
    return 0


def _valid(year: str, month: int, day: int) -> Date | None:
    fits = month <= 12 and day <= (_DAYS[month - 1] if month else 0)
    return Date(year, month, day) if fits else None


def _numeric(text: str) -> Date | None:
    if re.fullmatch(r"\d{4}/", text):
        return None
    match = re.fullmatch(_NUMERIC, text) or re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text)
    return _valid(match[1], int(match[2] or 0), int(match[3] or 0)) if match else None


def _range(text: str) -> Date | None:
    match = re.fullmatch(_RANGE, text)
    if match and match[1] == match[2]:
        return _numeric(text.partition("/")[0])
    return Date(match[1], end=match[2] or "") if match else None


def _day_first(text: str) -> Date | None:
    match = re.fullmatch(r"(\d\d?)([./-])(\d\d?)\2(\d{4})", text)
    if not match:
        return None
    first, second = int(match[1]), int(match[3])
    if match[2] == "." or first > 12 or first == second:
        return _valid(match[4], second, first)
    # 01/02/2024 is January or February: better as typed, and reported, than guessed.
    return _valid(match[4], first, second) if second > 12 else None


def _in_words(text: str) -> Date | None:
    """As in "9 March 2021", "Mar. 9th, 2021", "2021-Mar-09"."""
    words = re.findall(r"[^\W\d]+|[0-9]+", re.sub(r"(?<=\d)(?:st|nd|rd|th)\b| г\.$", "", text))
    years = [word for word in words if word.isdigit() and len(word) == 4]
    days = [int(word) for word in words if word.isdigit() and len(word) <= 2]
    months = [month_number(word) for word in words if not word.isdigit()]
    if len(years) == len(months) == 1 and months[0] and len(words) == 2 + len(days) <= 3:
        return _valid(years[0], months[0], days[0] if days else 0)
    return None
