"""What comes before the type mark: names, the year of an author-year list, title and number."""

from __future__ import annotations

import re

from pandoc_gbt.library.names.han import is_transliterated
from pandoc_gbt.library.typed_lists import details
from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.people import PARTICLES
from pandoc_gbt.library.typed_lists.syntax import (
    DATE_OF_NAMES,
    Fields,
    full_stops,
    is_initial,
    pattern,
    peel,
    trimmed,
    unwrapped,
    word_before,
)
from pandoc_gbt.library.typed_lists.vocabulary import GIVEN_NAMES, HAN_SURNAMES

_YEAR_AFTER_NAMES = pattern(
    rf"(?:，|。|(?<=[^\W\d]) (?=\d)|(?P<open>（)){DATE_OF_NAMES}"
    r"(?(open)）(?:。|，|：)?|(?:。|(?<=\.) |(?<=\d)[，：]))"
)
_STANDARD_NUMBER = (
    r"(?P<number>(?:[A-ZА-Я]{2,6}(?:\d\d)?(?:/[A-Z]{1,6}){0,2}|[TQ]/[A-Z]{2,8})(?: [A-ZА-Я]{1,4})?"
    r" ?[A-Z]{0,2}-?\d(?:[\dA-Za-z/]|(?:[.:：]|—)(?=[A-Z]?\d)|: (?=\d{4})){0,30}(?:（[a-z]{2}）)?)"
)
_LEADING_STANDARD = pattern(
    rf"（?{_STANDARD_NUMBER}(?:）|，|。|：| |$|(?<=[)）])|(?=[^\x00-\x7f]))"
)
_DATED_STANDARD = pattern(
    r"(?<![A-Za-z])(?:[A-Z]{2,4}/[TZ]|GBJ?|JGJ|JTG|ISO) ?[A-Z]?\d[\d.]{0,9}(?:—|：)\d"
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
_MORE_NAMES = re.compile(r" ?(?:and |et\.? ?al|Jr\b|v[ao]n |\([Ee]d|\. ?\.|…)")
_MORE_INITIALS = re.compile(
    r"(?: ?[^\W\d_]\.){1,3}(?: ?[,，;；(（]| ?[^\sa-z]| and | et al|$)| ?[A-Z][,，]"
)
_ONLY_INITIALS = re.compile(r"(?:and |& )?(?:[^\W\d_]\.[ -]?){0,3}[^\W\d_]")
_UNDOTTED_INITIAL = re.compile(r" [A-ZА-Я][ ,，]")
_FIRM = re.compile(r"\b(?:Inc|Ltd|Corp|Co)\.(?! ?(?:[,，;；&]|Ltd))")
_LONGEST_NAME = 60
_TRANSLATORS = pattern(
    r"(?:(?<=著)[ ,，;；]*|[,，;；](?=[^,，;；]*$))(?P<names>[^著]{2,60}?)，? ?译$"
)
_FOREIGN_NAME = re.compile(r" ?([\u3400-\u9fff·]{2,8}?) ?(?:[.,，。(（]|等|编?著)")

_CAPITAL = "[A-ZÀ-ÞĀ-Я]"
_WORD = rf"{_CAPITAL}[^\W\d_]*(?:['’-][^\W\d_]+)*(?<=\w\w)"
_FAMILY = rf"(?:(?:{'|'.join(sorted(PARTICLES))}) ){{0,2}}{_WORD}(?: {_WORD})?"
_WESTERN = (
    rf"(?:(?:{_CAPITAL}\.[ -]?){{1,4}}{_FAMILY}"
    rf"|{_FAMILY},? {_CAPITAL}(?:\.?[ -]?{_CAPITAL}){{0,2}}\.?(?![\w.]))"
)
_CHINESE = rf"(?:[{HAN_SURNAMES}][\u3400-\u9fff]{{1,2}}?)"
_ROLE = r"(?:，?(?:等|et\.? ?al\.?))?(?: ?(?:主编|编著|[编著]|\([Ee]ds?\.\))|, [Ee]ds?\.)?"
_UNSTOPPED_NAMES = pattern(
    rf"{_WESTERN}(?:(?:,? (?:and|&) |，|；){_WESTERN}){{0,99}}{_ROLE}"
    rf"(?=(?:，|：)(?! |and |& |et al|[Ee]ds?\.|{_CAPITAL}\.|{_WESTERN})|(?<=al) )"
    rf"|{_CHINESE}(?:(?:，|；|[、 ]){_CHINESE}){{0,99}}{_ROLE}(?=：|，| |《)"
)
_FAMILY_NEXT = re.compile(
    rf" ?{_FAMILY}(?:\.|(?P<more>(?:[,;]{{1,2}} ?| and |, and )(?:{_WORD} |et al)))"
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
        found: Fields = {}
        rest = details.without_translators(title, found)
        if rest and found and read_names(found["translator"].replace(" and ", ",")).personal:
            title = rest
            fields.update(found)
        title = peel(details.FINAL_EDITION, title, fields)
    fields["title"] = unwrapped(trimmed(title))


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


def has_standard_number(fields: Fields, tail: str) -> bool:
    return bool(_DATED_STANDARD.search(fields["title"]) or _DATED_STANDARD.search(tail[:20]))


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
    if not trimmed(text[dated.end() :]) or not _could_be_names(names):
        return False
    is_set_off = dated[0].lstrip()[0] in ",，.。" or names.endswith(".") or ")." in dated[0]
    return is_set_off or read_names(names).personal


def end_of_unstopped_names(text: str) -> int:
    """Where persons' names end in a comma, a colon or a space, for want of a full stop; else 0."""
    match = _UNSTOPPED_NAMES.match(text)
    return match.end() if match else 0


def end_of_names(text: str) -> int | None:
    """Where the full stop is that ends the names at the start of the text."""
    # In `Acme, Inc. Annual report` one dot serves the abbreviation and the area.
    for stop in sorted([*full_stops(text), *(firm.end() - 1 for firm in _FIRM.finditer(text))]):
        if not _is_inside_name(text, stop):
            return stop if trimmed(text[stop:]) and _could_be_names(text[:stop]) else None
    return None


def _is_inside_name(text: str, stop: int) -> bool:
    word = word_before(text, stop)
    if foreign := _FOREIGN_NAME.match(text, stop + 1):
        # A dot is typed for the · of 菲利普·科特勒.
        is_given = is_initial(word) or (is_transliterated(word) and word[-1] not in "著编等")
        return is_given and len(foreign[1]) <= 5 and is_transliterated(foreign[1])
    if word == "et" or text[stop - 1 : stop] in ".…" or text[stop - 2 : stop] in (". ", ", "):
        return True
    return is_initial(word) and (_name_goes_on(text, stop) or _is_middle_initial(text, stop))


def _is_middle_initial(text: str, stop: int) -> bool:
    """As in `Nora K. Voss. Rivers`, but not `Halden R. Ice. Oslo: Fjell, 1999`."""
    *earlier, current = re.split(
        "[,，;；]+ ?(?:and )?| and ", text[max(stop - _LONGEST_NAME, 0) : stop]
    )
    current = re.sub(r"^.{2,4}[\])）】] ?", "", current)
    family = _FAMILY_NEXT.match(text, stop + 1)
    is_inverted = len(earlier) == 1 and " " not in earlier[0] and " and " not in text[:stop]
    if not family or is_inverted or not re.fullmatch(r"[^\W\d_]+[a-z](?: [A-Z]\.?)+", current):
        return False
    if earlier and re.search(r"(?:^| )[A-Z]{1,2}\.?$", earlier[-1]) and " and " not in text[:stop]:
        return False
    if earlier or current.split()[0].lower() in GIVEN_NAMES:
        return True
    rest = text[family.end() :]
    if family["more"]:
        return (
            any(full_stops(rest))
            and read_names(text[: family.end() + next(full_stops(rest))]).personal
        )
    return (
        " " not in family[0].strip() and bool(trimmed(rest)) and not re.search(r"\d{4}", rest[5:])
    )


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
