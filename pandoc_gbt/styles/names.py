"""Persons and lists of them, in the form that the settings ask for."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from pandoc_gbt.base.characters import is_cyrillic, is_wide
from pandoc_gbt.base.punctuation import join, spaced
from pandoc_gbt.base.richtext import Part, Text
from pandoc_gbt.library.names.parse import Names, Person
from pandoc_gbt.library.names.pinyin import given_syllables
from pandoc_gbt.settings.name_rules import NameForm, NameRules
from pandoc_gbt.settings.options import Settings


def abridged(names: Names, most: int, kept: int) -> tuple[tuple[Person, ...], bool]:
    """The names to print, and whether "et al." follows. `most` is 0 for no limit."""
    if most and len(names.people) > most:
        return names.people[: min(kept, most)], True
    return names.people, names.others


def limits(rules: NameRules, most: int, kept: int) -> tuple[int, int]:
    return most if rules.max is None else rules.max, rules.min or kept


def listed(names: Sequence[str], rules: NameRules, comma: str, final_and: str = "") -> Text:
    """A whole list. `final_and` is the word before the last name, unless the rules have one."""
    between = rules.between or comma
    last = (len(names) == 2 and rules.two) or rules.last
    if len(names) < 2 or not (last or final_and):
        return Text(between.join(names))
    if last:
        return Text(between.join(names[:-1]), last, names[-1])
    return with_and(names, between, final_and)


def with_and(names: Sequence[Part], comma: str, word: str) -> Text:
    """Join names with a word before the last, as in 甲，乙和丙 or "A, B, and C"."""
    leading = join(comma, names[:-1])
    if len(names) > 2 and word == "and":
        return Text(leading, comma, word, " ", names[-1])
    if is_wide(word[:1]):
        return spaced(leading, word, names[-1])
    return join(" ", (leading, word, names[-1]))


def format_person(person: Person, form: NameForm, settings: Settings) -> str:
    """Print a name without its Jr part, which needs the list's comma."""
    if person.whole:
        return person.family
    # As in the LaTeX packages, the capitals are for names in Latin letters.
    upper = form.capitals and not is_cyrillic(person.family[0])
    surname = person.surname.upper() if upper else person.surname
    given = _given(person, form, settings)
    if not given:
        return surname
    comma = "," if form.comma else ""
    return f"{surname}{comma} {given}" if form.family_first else f"{given} {surname}"


@lru_cache(maxsize=4096)
def _given(person: Person, form: NameForm, settings: Settings) -> str:
    syllables = settings.check_pinyin and given_syllables(person.family, person.given)
    words = person.given.split()
    spelt, rest = words[: form.spelt_out], " ".join(words[form.spelt_out :])
    if not syllables:
        groups = person._replace(given=rest).initials()
    elif spelt or not settings.initialize_pinyin:
        return person.given
    else:
        letters = [syllable[0].upper() for syllable in syllables]
        groups = [letters] if "-" in person.given else [[letter] for letter in letters]
    within = form.dot + ("-" if settings.initialize_with_hyphen else form.space)
    return form.space.join([*spelt, *(within.join(group) + form.dot for group in groups)])
