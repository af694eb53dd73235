"""What comes before the type mark: names, the year of an author-year list, title and number."""

from __future__ import annotations

import re

from pandoc_gbt.base.messages import Message
from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.syntax import (
    YEAR,
    Fields,
    NotUnderstood,
    full_stops,
    is_initial,
    pattern,
    peel,
    trimmed,
    word_before,
)

_NO_DATE = r"(?:无日期|n\. ?d)(?:\.?-?[a-z](?![a-z]))?"
_YEAR_AFTER_NAMES = pattern(
    rf"(?:，|。|(?<=[^\W\d]) (?=\d)|(?P<open>（))(?:(?P<year>{YEAR})|{_NO_DATE})(?(open)）。?|。)"
)
_STANDARD_NUMBER = (
    r"(?P<number>(?:[A-ZА-Я]{2,6}(?:\d\d)?(?:/[A-Z]{1,6}){0,2}|[TQ]/[A-Z]{2,8})(?: [A-ZА-Я]{1,4})?"
    r" ?[A-Z]{0,2}-?\d(?:[\dA-Za-z/]|(?:[.:：]|—)(?=[A-Z]?\d)|: (?=\d{4})){0,30}(?:（[a-z]{2}）)?)"
)
_LEADING_STANDARD = pattern(rf"{_STANDARD_NUMBER}(?:，|。| |(?<=[)）])|(?=[^\x00-\x7f]))")
_CODE = r"(?:[A-Z][A-Z\d/.]{0,9} ){0,3}[A-Za-z/.-]{0,20}\d(?:[A-Za-z\d/.()]|—|:(?=\d)){0,40}"
_NUMBERS = {
    "S": pattern(rf"：{_STANDARD_NUMBER}$"),
    "R": pattern(rf"：(?!\d{{4}}(?:—\d{{4}})?$)(?P<number>{_CODE})$"),
    "A": pattern(rf"：(?!\d{{4}}(?:—\d{{4}})?$)(?P<number>{_CODE}|[^:：]{{1,30}}\d ?号)$"),
    "P": pattern(
        r"：(?:(?P<address>[^\d,，:：]{1,20})，)?"
        rf"(?P<number>{_CODE}|[A-Z][A-Za-z. ]{{1,30}} \d[\d,/]{{3,20}})$"
    ),
}
_SCALE = pattern(r"。(?P<scale>1：\d[\d ,]{0,12}万?)$")
_MORE_NAMES = re.compile(r" ?(?:and |et al|Jr\b)")
_MORE_INITIALS = re.compile(
    r"(?: ?[^\W\d_]\.){1,3}(?: ?[,，;；(（]| ?[^\sa-z]| and |$)| ?[A-Z][,，]"
)
_ONLY_INITIALS = re.compile(r"(?:and |& )?(?:[^\W\d_]\.[ -]?){0,3}[^\W\d_]")
_UNDOTTED_INITIAL = re.compile(r" [A-ZА-Я][ ,，]")
_FIRM = re.compile(r"\b(?:Inc|Ltd|Corp|Co)\.(?! ?(?:[,，;；&]|Ltd))")
_LONGEST_NAME = 60


def read_head(text: str, mark: str, fields: Fields) -> None:
    text = peel(_SCALE, text, fields) if mark == "CM" else text
    title = _without_standard_number(text, mark, fields)
    if "number" not in fields:
        title = _without_standard_number(without_names(text, fields), mark, fields)
    if mark in _NUMBERS and "number" not in fields:
        title = peel(_NUMBERS[mark], title, fields)
    fields["title"] = trimmed(title)
    if not fields["title"]:
        raise NotUnderstood(Message("typed.no-title"))


def starts_with_standard_number(text: str) -> bool:
    return bool(_LEADING_STANDARD.match(text))


def _without_standard_number(text: str, mark: str, fields: Fields) -> str:
    match = _LEADING_STANDARD.match(text) if mark == "S" else None
    if not match or not trimmed(text[match.end() :]):
        return text
    fields["number"] = match["number"]
    return text[match.end() :]


def without_names(text: str, fields: Fields) -> str:
    """What follows the names and their year, which go to `fields`. All, if there are no names."""
    end = end_of_names(text)
    dated = _YEAR_AFTER_NAMES.search(text)
    follows_names = dated and (end is None or dated.start() <= end + bool(dated["open"]))
    if dated and follows_names and _precede_year(text, dated):
        names, rest = text[: dated.start()], text[dated.end() :]
        fields["year"] = dated["year"] or ""
    elif end is not None:
        names, rest = text[: end + 1], text[end + 1 :]
    else:
        return text
    typed = read_names(names)
    fields[typed.role] = typed.value
    return rest.strip()


def _precede_year(text: str, dated: re.Match[str]) -> bool:
    """A title may hold a year too: `Ice report 2020. Part one`, `Ice (2020) revisited`."""
    if not trimmed(text[dated.end() :]) or not _could_be_names(text[: dated.start()]):
        return False
    return dated[0].lstrip()[0] in ",，.。" or read_names(text[: dated.start()]).personal


def end_of_names(text: str) -> int | None:
    """Where the full stop is that ends the names at the start of the text."""
    # In `Acme, Inc. Annual report` one dot serves the abbreviation and the area.
    for stop in sorted([*full_stops(text), *(firm.end() - 1 for firm in _FIRM.finditer(text))]):
        if not (is_initial(word_before(text, stop)) and _name_goes_on(text, stop)):
            return stop if trimmed(text[stop:]) and _could_be_names(text[:stop]) else None
    return None


def _could_be_names(text: str) -> bool:
    return any(map(str.isalpha, text)) and not re.search(r"[:：?？!！]", text)


def _name_goes_on(text: str, stop: int) -> bool:
    """After an initial: as in `Halden R. M.` and `U.S. Navy`, but not `Halden R. E. coli`."""
    before = text[max(stop - _LONGEST_NAME, 0) : stop]
    *earlier, current = (piece.strip() for piece in re.split("[,，;；]| (?=and |& )", before))
    if _MORE_NAMES.match(text, stop + 1):
        return True
    if _ONLY_INITIALS.fullmatch(current):
        inverted = earlier and "." not in earlier[-1] and not current.startswith(("and", "&"))
        if not inverted:
            return True
    return bool(_MORE_INITIALS.match(text, stop + 1)) and not _UNDOTTED_INITIAL.search(before)
