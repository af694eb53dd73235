"""The order of a sorted list: by language, then name, year and title."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import groupby

from pandoc_gbt.library.names.han import COMPOUND_SURNAMES
from pandoc_gbt.library.names.parse import Names, Person
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.works.language import group_of
from pandoc_gbt.works.order.collate import Key, text_key, typed_key
from pandoc_gbt.works.work import Work

_ORGANISATION_ENDINGS = tuple("局院所会會部社厅厂署委办組组网")
_UNDATED = "99999"


def sort_works(
    works: Sequence[Work],
    settings: Settings,
    anonymous: dict[str, str],
    filed_under: Callable[[Work], tuple[str, Names]] = lambda work: (work.language, work.creators),
) -> list[Work]:
    """Sort works. `anonymous` has the word for a missing author, by key; else the title counts.

    `filed_under` gives the language and the names that a work sorts by.
    """
    order = settings.chinese_order

    def by_name_and_year(work: Work) -> tuple[int, tuple[Key, ...], str]:
        language, names = filed_under(work)
        group = settings.language_order.index(group_of(language))
        year = _hidden_key(work, "year") or work.plain("sortyear") or _year(work)
        return group, _names_key(work, names.people, order, anonymous.get(work.key, "")), year

    def by_title(work: Work) -> Key:
        return text_key(_hidden_key(work, "title") + work.plain("sorttitle", "title"), order)

    keyed = sorted(((by_name_and_year(work), work) for work in works), key=lambda pair: pair[0])
    result: list[Work] = []
    # Titles are read only to break ties, since Chinese words need pypinyin's large tables.
    for _, group in groupby(keyed, key=lambda pair: pair[0]):
        tied = [work for _, work in group]
        result += sorted(tied, key=by_title) if len(tied) > 1 else tied
    return result


def _names_key(work: Work, people: Sequence[Person], order: str, anonymous: str) -> tuple[Key, ...]:
    typed = work.plain("sortkey", "key") or _hidden_key(work, "author")
    # A key in pinyin says nothing about strokes.
    if typed and not (order == "stroke" and work.language == "zh" and typed.isascii()):
        names = [person.family for person in people]
        keys = re.split(r" ?& ?| and ", typed)
        own = (typed_key(key, "".join(names[n : n + 1])) for n, key in enumerate(keys))
        return (*own, *(person_key(person, order) for person in people[len(keys) :]))
    if sortname := work.names("sortname").people:
        if work.language == "zh" and people and not sortname[0].whole:
            spelt = [f"{person.family} {person.given}" for person in sortname]
            return tuple(typed_key(key, p.family) for key, p in zip(spelt, people, strict=False))
        people = sortname
    if not people:
        return (text_key(anonymous or work.plain("title"), order, is_person=bool(anonymous)),)
    return tuple(person_key(person, order) for person in people)


def person_key(person: Person, order: str) -> Key:
    # Catalogues put a country or a dynasty first, as in [美]罗尔斯.
    name = re.sub(r"^[\[(（［〔【].{1,4}?[\])）］〕】] ?(?=.)", "", person.family)
    if person.whole:
        short = len(name) <= 3 or (len(name) == 4 and name[:2] in COMPOUND_SURNAMES)
        return text_key(name, order, is_person=short and not name.endswith(_ORGANISATION_ENDINGS))
    # The empty unit ends the surname, so that "Li, Z." comes before "Li Ma, A.".
    initials = " ".join(letter for group in person.initials() for letter in group)
    return (*text_key(person.surname), ("", 0, ""), *text_key(initials))


def _year(work: Work) -> str:
    """With the letter that was typed after it, so that 2018a and 2018b keep their order."""
    typed = work.fields.get("year", "")
    return typed if len(typed) == 5 and typed[:4] == work.date.year else work.date.year or _UNDATED


def _hidden_key(work: Work, field: str) -> str:
    """What BibTeX users hide in \\noopsort to steer the order."""
    value = work.fields.get(field, "")
    found = "\\noop" in value and re.search(r"\\noop(?:sort)? ?\{([^{}]*)\}", value)
    return found[1] if found else ""
