"""Names as GB/T 7714 lists them: family name first, initials without dots."""

from __future__ import annotations

from pandoc_gbt.normalise.names import Person
from pandoc_gbt.normalise.pinyin import given_syllables
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.text.characters import is_cyrillic


def format_person(person: Person, settings: Settings, capitals: bool) -> str:
    """Without the Jr part, which needs the list's comma."""
    if person.whole:
        return person.family
    # As in the LaTeX packages, the capitals are for names in Latin letters.
    upper = capitals and not is_cyrillic(person.family[0])
    surname = person.surname.upper() if upper else person.surname
    return f"{surname} {_given(person, settings)}".rstrip()


def _given(person: Person, settings: Settings) -> str:
    hyphen = "-" if settings.initialize_with_hyphen else " "
    syllables = settings.check_pinyin and given_syllables(person.family, person.given)
    if not syllables:
        return " ".join(hyphen.join(group) for group in person.initials())
    if not settings.initialize_pinyin:
        return person.given
    return (hyphen if "-" in person.given else " ").join(s[0].upper() for s in syllables)
