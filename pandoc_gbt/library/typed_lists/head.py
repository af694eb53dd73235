"""What comes before the type mark: names, the year of an author-year list, title and number."""

from __future__ import annotations

import re

from pandoc_gbt.library.typed_lists import details
from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.names_end import (
    could_be_names,
    end_of_names,
    end_of_unstopped_names,
)
from pandoc_gbt.library.typed_lists.syntax import (
    DATE_OF_NAMES,
    Fields,
    pattern,
    peel,
    trimmed,
    unwrapped,
)

_YEAR_AFTER_NAMES = pattern(
    rf"(?:，|。|(?<=[^\W\d]) (?=\d)|(?P<open>（)){DATE_OF_NAMES}"
    r"(?(open)）(?:。|，|：)?|(?:。|(?<=\.) |(?:(?<=[,，]\d{4})|(?<=, \d{4}))(?:，|：)))"
)
_STANDARD_NUMBER = (
    r"(?P<number>(?:[A-ZА-Я]{2,6}(?:\d\d)?(?:/[A-Z]{1,6}){0,2}|[TQ]/[A-Z]{2,8})(?: [A-ZА-Я]{1,4})?"
    r" ?[A-Z]{0,2}-?\d(?:[\dA-Za-z/]|(?:[.:：]|—)(?=[A-Z]?\d)|: (?=\d{4})){0,30}(?:（[a-z]{2}）)?)"
)
_LEADING_STANDARD = pattern(
    rf"（?{_STANDARD_NUMBER}(?:）|，|。|：| |$|(?<=[)）])|(?=[^\x00-\x7f]))"
)
_CODE = r"(?:[A-Z][A-Z\d/.]{0,9} ){0,3}[A-Za-z/.-]{0,20}\d(?:[A-Za-z\d/.()]|—|:(?=\d)){0,40}"
_NUMBERS = {
    "S": pattern(rf"(?:：|，|。|（| |(?<=[^\x00-\x7f])){_STANDARD_NUMBER}(?:）|］)?$"),
    "R": pattern(rf"：(?!\d{{4}}(?:—\d{{4}})?$)(?P<number>{_CODE})$"),
    "A": pattern(rf"：(?!\d{{4}}(?:—\d{{4}})?$)(?P<number>{_CODE}|[^:：]{{1,30}}\d ?号)$"),
    "P": pattern(
        r"：(?:(?P<address>[^\d,，:：]{1,20})，)?"
        rf"(?P<number>{_CODE}|[A-Z][A-Za-z. ]{{1,30}} \d[\d,/]{{3,20}})$"
    ),
}
_SCALE = pattern(r"。(?P<scale>1：\d[\d ,]{0,12}万?)$")
_TRANSLATORS = pattern(
    r"(?:(?<=著)[ ,，;；]*|[,，;；](?=[^,，;；]*$))(?P<names>[^著]{2,60}?)，? ?译$"
)


def read_head(text: str, mark: str, fields: Fields) -> None:
    text = peel(_SCALE, text, fields) if mark == "CM" else text
    title = without_standard_number(text, fields) if mark == "S" else text
    if "number" not in fields:
        title = without_names(text, fields)
    if title == text and (end := end_of_unstopped_names(text)) and trimmed(text[end:]):
        read_lead(text[:end], fields)
        title = text[end:]
    read_title(title, mark, fields)


def read_title(text: str, mark: str, fields: Fields) -> None:
    """Read a title, and what is typed with it: a number, an edition, or the translators."""
    title = trimmed(text)
    if mark == "S":
        title = without_standard_number(title, fields)
    if mark in _NUMBERS and "number" not in fields:
        title = peel(_NUMBERS[mark], title, fields)
    if mark == "D":
        title = peel(details.FINAL_DEGREE, title, fields)
    if mark == "M":
        title = _without_translators(title, fields)
        title = details.lifted(details.VOLUME, title, fields) if "(Vol" in title[-10:] else title
        title = peel(details.FINAL_EDITION, title, fields)
    fields["title"] = unwrapped(trimmed(title))


def _without_translators(title: str, fields: Fields) -> str:
    """Only persons, since a title may well end in 译."""
    found: Fields = {}
    rest = details.without_translators(title, found)
    if not (rest and found and read_names(found["translator"].replace(" and ", ",")).personal):
        return title
    fields.update(found)
    return rest


def read_lead(text: str, fields: Fields) -> None:
    """Read the names that an entry starts with."""
    text = trimmed(text)
    if translators := _TRANSLATORS.search(text):
        fields["translator"] = read_names(translators["names"]).value
        text = text[: translators.start()]
    names = read_names(text)
    fields[names.role] = names.value


def starts_with_standard_number(text: str) -> bool:
    return bool(_LEADING_STANDARD.match(text))


def without_standard_number(text: str, fields: Fields, may_be_all: bool = False) -> str:
    match = _LEADING_STANDARD.match(text) if "number" not in fields else None
    if not match or not (may_be_all or trimmed(text[match.end() :])):
        return text
    fields["number"] = match["number"]
    return trimmed(text[match.end() :])


def without_names(text: str, fields: Fields) -> str:
    """What follows the names and their year, which go to `fields`. All, if there are no names."""
    end = end_of_names(text)
    dated = _YEAR_AFTER_NAMES.search(text)
    follows_names = dated and (end is None or dated.start() <= end + bool(dated["open"]))
    if dated and follows_names and _precede_year(text, dated):
        names, rest = text[: dated.start()], text[dated.end() :]
        fields["year"] = dated["year"] or ""
        fields.update({"date": dated["date"]} if dated["date"] else {})
    elif end is not None:
        names, rest = text[: end + 1], text[end + 1 :]
    else:
        return text
    read_lead(names, fields)
    return rest.strip()


def _precede_year(text: str, dated: re.Match[str]) -> bool:
    """A title may hold a year too: `Ice report 2020. Part one`, `Ice (2020) revisited`."""
    names = text[: dated.start()]
    if not trimmed(text[dated.end() :]) or not could_be_names(names):
        return False
    is_set_off = dated[0].lstrip()[0] in ",，.。" or names.endswith(".") or ")." in dated[0]
    return (is_set_off and "," not in dated[0][-2:]) or read_names(names).personal
