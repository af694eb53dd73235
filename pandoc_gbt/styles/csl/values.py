"""The names and dates of CSL, read from the shapes that CSL JSON has for them."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base import dates
from pandoc_gbt.base.characters import has_cjk, is_cjk
from pandoc_gbt.library.csl.values import date_ends, text_of
from pandoc_gbt.library.names.parse import Person, parse_names
from pandoc_gbt.tex.from_html import to_tex

# Year, month and day; 0 for what is not known. The months 13 to 16 are seasons.
Day = tuple[int, int, int]


class Name(NamedTuple):
    family: str
    given: str = ""
    # The "van" that stays with "Gogh", and the one that stays with "Ludwig".
    particle: str = ""
    dropping: str = ""
    suffix: str = ""
    comma_suffix: bool = False
    # An organisation, or a name in Chinese, Japanese or Korean script: `family` has it all.
    whole: bool = False


# Ends a list whose other names are not known.
OTHERS = Name("others", whole=True)


class Date(NamedTuple):
    start: Day = (0, 0, 0)
    # All zeros for a range that is still open.
    end: Day | None = None
    literal: str = ""
    circa: bool = False
    # A season in the record's own words.
    season: str = ""


def name_of(person: Person) -> Name:
    given = person.given
    if given.isupper() and given.isalpha() and len(person.initials()) > 1:
        given = " ".join(f"{letter}." for letter in given)
    return Name(person.family, given, person.particle, "", person.suffix, whole=person.whole)


def read_names(value: object) -> tuple[Name, ...]:
    names: list[Name] = []
    for each in value if isinstance(value, list) else [value]:
        if isinstance(each, dict):
            name = _name({key: _as_printed(text_of(part)) for key, part in each.items()}, each)
            names += _listed_in(name)
        else:
            names += map(name_of, parse_names(to_tex(text_of(each))).people)
    return tuple(name for name in names if name.family)


def _listed_in(name: Name) -> list[Name]:
    """Several Chinese names may be typed in one field, as in 张三,李四."""
    if name.whole and has_cjk(name.family) and not name.family.isalpha():
        listed = parse_names(f"{{{to_tex(name.family)}}}")
        if len(listed.people) > 1:
            return listed.each(name_of, OTHERS)
    return [name]


def _as_printed(text: str) -> str:
    text = text.replace("'", "’")
    return re.sub(r"</?[a-z]+(?: [^<>]*)?>", "", text) if "<" in text else text


def _name(parts: dict[str, str], raw: dict[str, object]) -> Name:
    family, given = parts.get("family", ""), parts.get("given", "")
    particle, dropping = parts.get("non-dropping-particle", ""), parts.get("dropping-particle", "")
    if literal := parts.get("literal") or parts.get("name"):
        return Name(literal, whole=True)
    if not family or not (given or particle or dropping):
        return Name(family or given, whole=not family or has_cjk(family) or " " in family)
    if is_cjk(family[-1]) and is_cjk(given[:1]):
        return Name(family + given, whole=True)
    suffix, comma = parts.get("suffix", ""), raw.get("comma-suffix") in (True, "true")
    if family[0] == family[-1] == '"':
        family = family[1:-1]
    elif raw.get("parse-names") not in (False, "false"):
        if not suffix and "," in given:
            given, _, suffix = given.partition(",")
            suffix, comma = suffix.lstrip("! "), suffix.startswith("!")
        if not (particle or dropping):
            particle, family = _split_family(family)
            given, dropping = _split_given(given)
    return Name(family, given, particle, dropping, suffix, comma)


def _split_family(family: str) -> tuple[str, str]:
    """Zotero has no field for particles: they are the words in lower case before the name."""
    if family[0].isupper():
        return "", family
    end = 0
    for word in re.finditer(r"['’]?[^ '’-]+[ '’-]+", family):
        if not word[0].lstrip("'’")[0].islower():
            break
        end = word.end()
    return (family[:end].rstrip(), family[end:]) if end < len(family) else ("", family)


def _split_given(given: str) -> tuple[str, str]:
    words = given.split(" ")
    end = len(words)
    while end > 1 and words[end - 1].lstrip("'’")[:1].islower():
        end -= 1
    return " ".join(words[:end]), " ".join(words[end:])


def date_of(date: dates.Date) -> Date | None:
    if not date:
        return None
    end = None if date.end is None else (int(date.end or 0), 0, 0)
    return Date((int(date.year or 0), date.month, date.day), end, date.literal)


def read_date(value: object) -> Date | None:
    if isinstance(value, list):
        value = {"date-parts": value}
    if not isinstance(value, dict):
        return _parsed(text_of(value))
    start, *rest = map(_day, date_ends(value))
    literal, season = text_of(value.get("literal")), text_of(value.get("season"))
    if season in ("1", "2", "3", "4"):
        start, season = (start[0], start[1] or 12 + int(season), start[2]), ""
    if start[0] or literal:
        date: Date | None = Date(start, rest[0] if rest else None, literal, season=season)
    else:
        date = _parsed(text_of(value.get("raw")))
    return date and date._replace(circa=value.get("circa") not in (None, False, "", "false"))


def _parsed(text: str) -> Date | None:
    first, _, last = text.partition("/")
    if "-" in first and "-" in last:
        start, end = (date_of(dates.parse_date(part)) for part in (first, last))
        if start and end and not (start.literal or end.literal):
            return Date(start.start, end.start)
    return date_of(dates.parse_date(text))


def _day(parts: list[str]) -> Day:
    year, month, day = (int(part) if re.fullmatch("-?[0-9]{1,6}", part) else 0 for part in parts)
    if 13 <= month <= 24:
        return year, 13 + (month - 13) % 4, 0
    return (year, month, day if 0 < day <= 31 else 0) if 0 < month <= 12 else (year, 0, 0)
