"""A date in a pattern such as YYYY年M月D日 or `Month D, YYYY`."""

from __future__ import annotations

import re

from pandoc_gbt.base.dates import MONTH_NAMES, Date

_UNIT = r"(YYYY|Month|Mon|MM?|DD?)([年月日]?)"
_MONTHS = ["", *MONTH_NAMES]


def is_date_pattern(text: str) -> bool:
    rest = re.sub(_UNIT, "", text)
    return rest != text and not any(map(str.isalnum, rest))


def in_pattern(date: Date, pattern: str, year: str) -> str:
    """Print a date in a pattern. A missing unit goes with its word and the mark after it."""
    month, day = date.month, date.day
    units = {"YYYY": year, "Month": _MONTHS[month], "Mon": _MONTHS[month][:3]}
    for letter, number in (("M", month), ("D", day)):
        units |= {letter: str(number or ""), letter * 2: f"{number:02}" if number else ""}
    text = pending = ""
    pieces = re.split(_UNIT, pattern)
    for mark, unit, word in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=False):
        pending = pending or mark
        if units[unit]:
            text, pending = text + (pending if text else "") + units[unit] + word, ""
    return text
