"""Names as the standard styles print them, sort them and make labels of them."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from pandoc_gbt.library.names.parse import Names, Person
from pandoc_gbt.styles.bibtex.strings import pieces
from pandoc_gbt.tex.to_text import from_tex

TIE = "\u00a0"
_SHORT_WORD = 3
_MOST_IN_LABEL = 4
_GAP = re.compile(r"[\s-]+")


def space_beside(word: str) -> str:
    """Give the space beside a word: a tie if it is short, as an initial or the 7 of "page 7"."""
    return TIE if len(word) < _SHORT_WORD else " "


def given_names(person: Person, abbreviated: bool) -> str:
    if not abbreviated:
        return person.given
    return TIE.join("-".join(f"{letter}." for letter in group) for group in person.initials())


def full_name(person: Person, abbreviated: bool) -> str:
    name = person.family
    for part in (person.particle, given_names(person, abbreviated)):
        if part:
            name = part + space_beside(part) + name
    return f"{name}, {person.suffix}" if person.suffix else name


def listed(names: Names, shown: Callable[[Person], str], word_and: str, et_al: str) -> str:
    """List names: A and B; A, B, and C; A et al.; A, B, et al."""
    parts = [shown(person) for person in names.people]
    if names.others:
        parts.append(et_al.replace(" ", TIE))
    elif len(parts) > 1:
        parts[-1] = f"{word_and} {parts[-1]}"
    return (", " if len(parts) > 2 else " ").join(parts)


def label_letters(names: Names, typed: str) -> str:
    """Give Knu for one name, AHU for several, ABC+ for too many. `typed` is the field's value."""
    braced = [str(from_tex(piece)) for piece in pieces(typed) if piece[0] == "{"]
    initials = partial(_surname_initials, braced=braced)
    people = names.people
    if len(people) + names.others > _MOST_IN_LABEL:
        return "".join(map(initials, people[:3])) + "+"
    letters = "".join(map(initials, people)) + ("+" if names.others else "")
    return letters if len(letters) > 1 else people[0].family[:3].strip()


def _surname_initials(person: Person, braced: list[str]) -> str:
    """Words that share a pair of braces count as one."""
    surname = person.surname
    for group in braced:
        surname = surname.replace(group, _GAP.sub("", group))
    words = [person.family] if person.whole else _GAP.split(surname)
    return "".join(next(filter(str.isalpha, word), "") for word in words)
