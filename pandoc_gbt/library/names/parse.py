"""Lists of names, however they were typed, become persons and organisations."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeVar

from pybtex.database import Person as BibtexName

from pandoc_gbt.base.characters import has_cjk, is_cjk, is_kana
from pandoc_gbt.library.names.han import (
    COMPOUND_SURNAMES,
    FOREIGN_GIVEN_NAMES,
    is_transliterated,
    space_separated,
    unbraced_list,
)
from pandoc_gbt.library.names.pinyin import is_surname_first, split_syllables
from pandoc_gbt.tex.to_text import from_tex

T = TypeVar("T")
_AND = re.compile(r"[{}]|(?<![!-~À-ɏ])(?:and|AND|And)(?![!-~À-ɏ])|(?<=, )\\?& |(?<!\\)[;；、]")
_COMMA = re.compile(r"[{}]|(?<!\\)[,，]")
_SPACE = re.compile(r"[{}]| ")
_OTHERS = re.compile(r"(?:^|[, ，] ?)(?:others|et\.? al\.?|и др\.?|等人?)$", re.IGNORECASE)
# The a of "a. Ager" and "Ager, a", but not of "Ortega y Gasset", "v. Berg" or "Kim, H.-j.".
_SMALL_INITIAL = r"(?<![^ .,])(?:[a-uw-z](?=\.)|(?<=, )[a-z]\b(?!['’])|(?<=[A-Za-z][. ])[a-z]\.?$)"
_SUFFIXES = frozenset({"Jr", "Jr.", "Sr", "Sr.", "II", "III", "IV", "2nd", "3rd", "4th"})
# DBLP's number for a namesake, and the years of a life in a catalogue.
_NO_PART_OF_A_NAME = r"(?: 00\d\d|, 1\d{3}\??-(?:\d{4}\??)?\.?)(?= and |,|$)"
_PATRONYMIC_ENDINGS = ("вич", "ьич", "вна", "ична")
_ORGANISATION_WORDS = frozenset(
    "academy administration agency association bureau center centre collaboration commission"
    " committee company consortium corp corporation council department federation foundation gmbh"
    " group inc institute institution laboratory llc ltd ministry nations office organisation"
    " organization society team union university".split()
)


class Person(NamedTuple):
    """A name in plain text. One that is `whole` stands in `family` and is never abridged."""

    family: str
    given: str = ""
    particle: str = ""
    suffix: str = ""
    # An organisation, or a name in Chinese, Japanese or Korean script.
    whole: bool = False

    @property
    def surname(self) -> str:
        return f"{self.particle} {self.family}" if self.particle else self.family

    def initials(self) -> list[list[str]]:
        """The initials of each given name: "Jean-Luc M." gives [["J", "L"], ["M"]]."""
        groups = []
        for word in re.split(r"[ .\u00a0]+(?!-)", self.given):
            if word.isupper() and word.isalpha() and len(word) <= 3 and not self._shouts():
                groups += [[letter] for letter in word]
                continue
            parts = ([char for char in part if char.isalpha()] for part in word.split("-"))
            if letters := [part[0] for part in parts if part]:
                groups.append([letters[0], *(letter.upper() for letter in letters[1:])])
        return groups

    def _shouts(self) -> bool:
        """In "SMITH, TOM" the capitals are a name, in "SMITH, RM" they are initials."""
        return self.family.isupper() and len(self.given) > 2 and bool({*"AEIOU"} & {*self.given})


class Names(NamedTuple):
    people: tuple[Person, ...] = ()
    # The list ended in "and others".
    others: bool = False
    # Separators other than " and " had to be interpreted.
    guessed: bool = False

    def __bool__(self) -> bool:
        return bool(self.people)

    def each(self, shown: Callable[[Person], T], others: T) -> list[T]:
        """Show each person, and end with `others` if the list did."""
        return [*map(shown, self.people), *([others] if self.others else [])]


def parse_names(value: str) -> Names:
    value = value.replace("\u2010", "-").replace("\u2011", "-")
    if " 00" in value or ", 1" in value:
        value = re.sub(_NO_PART_OF_A_NAME, "", value)
    if "{" in value and not value.isascii():
        value = re.sub(r"\{([^{}\\]{5,200})\}", unbraced_list, value)
    pieces = [name for piece in _split(value, _AND) for name in _split_at_ampersand(piece)]
    # "Food and Agriculture Organization" is one body.
    if (
        len(pieces) == 2
        and pieces[0].isalpha()
        and pieces[0].istitle()
        and _is_organisation(pieces[1])
    ):
        pieces = [value]
    guessed = len(pieces) > value.lower().count(" and ") + 1
    others = False
    if pieces and (tail := _OTHERS.search(pieces[-1])):
        others, pieces[-1] = True, pieces[-1][: tail.start()]
    # "Rita Halden, Tom Oakes and Nora Brill": the last name shows how all are written.
    prose = len(pieces) == 2 and " " in pieces[1] and not {*",{"} & {*pieces[1]}
    names = [name for piece in pieces for name in _names_in(piece, prose)]
    people = tuple(person for name in names if (person := _person(name)).family)
    return Names(people, others, guessed or len(names) > len(pieces))


def _split(value: str, separator: re.Pattern[str]) -> list[str]:
    """Split outside braces, dropping empty pieces."""
    if "{" not in value and "}" not in value:
        return list(filter(None, map(str.strip, separator.split(value))))
    pieces, start, depth = [], 0, 0
    for match in separator.finditer(value):
        if match[0] in "{}":
            depth += 1 if match[0] == "{" else -1
        elif depth <= 0:
            pieces.append(value[start : match.start()])
            start = match.end()
    return [piece.strip() for piece in (*pieces, value[start:]) if piece.strip()]


def _split_at_ampersand(piece: str) -> list[str]:
    """It parts whole names, but is in the name of "Ernst & Young"."""
    if "&" not in piece or _is_organisation(piece):
        return [piece]
    parts = _split(piece, re.compile(r"[{}]| \\?& |(?<![ -~])\\?&"))
    if all(has_cjk(part) or " " in part or "," in part for part in parts):
        return parts
    return [piece if "," in piece or len(parts) == 1 else f"{{{piece}}}"]


@lru_cache(maxsize=4096)
def _names_in(piece: str, prose: bool) -> tuple[str, ...]:
    return tuple(_split_at_commas(piece, prose))


def _split_at_commas(piece: str, prose: bool) -> Iterator[str]:
    """A comma may part two names, or the halves of one."""
    if piece.isalpha():
        yield piece
        return
    parts = _split(piece, _COMMA)
    if not parts:
        return
    if "family=" in piece.replace(" ", ""):
        yield _from_named_parts(parts)
    elif any(is_cjk(part[-1]) for part in parts):
        yield from _cjk_names(parts)
    elif len(parts) == 1 or _is_organisation(piece):
        yield piece.strip(",， ")
    elif _is_one_name(parts) and not (prose and all(map(_is_given_first, parts))):
        yield ", ".join(parts)
    elif all(" " in part or "." in part[:-1] for part in parts) and not _is_initials(parts[1]):
        yield from parts
    elif len(parts) % 2 == 0 and (_is_initials(parts[1]) or len(parts) > 4):
        yield from (f"{parts[i]}, {parts[i + 1]}" for i in range(0, len(parts), 2))
    else:
        yield from parts


def _from_named_parts(parts: list[str]) -> str:
    """biblatex's `family=Berg, given=Jan, prefix=van den`."""
    named = {name.strip(): value.strip() for name, _, value in (p.partition("=") for p in parts)}
    surname = f"{named.get('prefix', '')} {named.get('family', '')}".strip()
    return ", ".join(filter(None, (surname, named.get("suffix"), named.get("given"))))


def _cjk_names(parts: list[str]) -> list[str]:
    """Join the halves of "林, 望舒"; part those of "林望舒,顾清和"."""
    # A foreigner goes by the surname alone.
    if len(parts) == 2 and parts[1] in FOREIGN_GIVEN_NAMES and is_transliterated(parts[0]):
        return parts[:1]
    names: list[str] = []
    wants_given = False
    for part in parts:
        if names and (wants_given or _is_initials(part)):
            names[-1] += part if wants_given else " " + " ".join(re.findall("[A-Z]", part))
            wants_given = False
            continue
        surname = part.strip("{}")
        japanese = len(parts) == 2 and any(is_kana(char) or char == "々" for char in "".join(parts))
        short = len(surname) == 1 or (len(parts) == 2 and len(parts[1]) == 1 and parts[1] != "等")
        wants_given = japanese or (short and is_cjk(surname[:1])) or surname in COMPOUND_SURNAMES
        names += space_separated(part)
    return names


def _is_one_name(parts: list[str]) -> bool:
    if len(parts) == 3:
        return parts[1] in _SUFFIXES or parts[2] in _SUFFIXES
    if len(parts) != 2:
        return False
    first, second = (_split(part, _SPACE) for part in parts)
    # "R. Halden, T. Oakes" and "Halden R, Oakes T" are two; "Des Marais, David J." is one.
    given_first = len(first) > 1 and len(second) > 1 and "." in first[0] and first[0] != "St."
    middle_initial = len(first) > 2 and len(second) > 1 and _is_initials(first[1])
    initials_last = (
        len(first) > 1
        and len(second) > 1
        and _is_initials(first[-1])
        and first[-1] not in _SUFFIXES
    )
    return not (given_first or middle_initial or initials_last)


def _is_given_first(part: str) -> bool:
    words = part.split()
    return len(words) > 1 and words[0][0].isupper() and not _is_initials(words[-1])


def _is_initials(word: str) -> bool:
    letters = re.sub(r"[ .~-]", "", word)
    return letters.isalpha() and letters.isupper() and len(letters) <= 3


def _is_organisation(name: str) -> bool:
    if "{" in name:
        return False
    words = name.lower().replace(".", " ").replace(",", " ").split()
    return len(words) > 1 and not _ORGANISATION_WORDS.isdisjoint(words) and _reads_on(name)


def _reads_on(name: str) -> bool:
    """Tells "Acme, Inc." and "Acme Group, Paris" from the person "Council, Ann"."""
    family, comma, given = name.partition(",")
    return not comma or " " in family or given.strip(" .").lower() in ("inc", "ltd", "llc")


def _plain(words: list[str]) -> str:
    text = " ".join(words)
    return text if text.isalpha() or not text else str(from_tex(text))


@lru_cache(maxsize=4096)
def _person(name: str) -> Person:
    if name.isalpha() and is_cjk(name[0]):
        return Person(name, whole=True)
    if name[0].isascii() and name[-1] in ")）":
        # Journals add the name in characters, as in "Wang, Xinya (王新亚)".
        name = re.sub(r" ?[(（][^\x00-\u2fff]{1,6}[)）]$", "", name) or name
    if has_cjk(name):
        whole = _plain([name])
        words = whole.split()
        padded = all(map(is_cjk, "".join(words))) and len(whole) <= 6
        if len(words) == 2 and len(words[0]) > 1 and words[0] not in COMPOUND_SURNAMES:
            padded = padded and not is_transliterated(whole)
        return Person("".join(words) if padded else whole, whole=True)
    words = _split(name, _SPACE)
    if _is_organisation(name) or (len(words) == 1 and name[0] == "{" and name[-1] == "}"):
        return Person(_plain([name]), whole=True)
    family, _, first = name.partition(", ")
    if family.isalpha() and first.isalpha() and name.istitle() and first not in _SUFFIXES:
        return Person(family, first)
    if "{" in name:
        # BibTeX would take {J}ohn for a particle.
        name = re.sub(r"(?<![^ ])\{([A-Z][a-z]?)\}(?=[a-z])", r"\1", name)
    if not name.istitle():
        name = re.sub(_SMALL_INITIAL, lambda initial: initial[0].upper(), name)
    words = _split(name, _SPACE)
    parsed = BibtexName(_with_comma(name, words))
    given = parsed.first_names + parsed.middle_names
    particle, suffix = _plain(parsed.prelast_names), _plain(parsed.lineage_names)
    return Person(_plain(parsed.last_names), _plain(given), particle, suffix)


def _with_comma(name: str, words: list[str]) -> str:
    """Rewrite the forms that BibTeX misreads into its "Last, Jr, First"."""
    parts = _split(name, _COMMA)
    if len(parts) == 3 and parts[2] in _SUFFIXES:
        return f"{parts[0]}, {parts[2]}, {parts[1]}"
    family, _, last = parts[0].rpartition(" ") if parts else ("", "", "")
    if len(parts) == 2 and family and last in _SUFFIXES:
        return f"{family}, {last}, {parts[1]}"
    given, _, last = parts[-1].rpartition(" ") if parts else ("", "", "")
    if len(parts) == 2 and given and last in _SUFFIXES:
        return f"{parts[0]}, {last}, {given}"
    if len(parts) == 2 and parts[1] in _SUFFIXES:
        words = [*_split(parts[0], _SPACE), parts[1]]
    elif len(parts) > 1:
        return ", ".join(parts[:3])
    suffix = f"{words.pop()}, " if len(words) > 2 and words[-1] in _SUFFIXES else ""
    if len(words) == 1 and (glued := re.fullmatch(r"((?:\w\.-?)+)(\w\w.*)", words[0])):
        words = [glued[1], glued[2]]
    trailing = next((n for n, word in enumerate(reversed(words)) if not _is_initials(word)), 0)
    # "Halden RM" ends in initials, but "Wei LI" in a surname typed in capitals.
    if trailing and not (trailing == 1 and _is_capital_surname(words[-1])):
        return f"{' '.join(words[:-trailing])}, {suffix}{' '.join(words[-trailing:])}"
    if _ends_in_patronymic(words):
        return f"{words[0]}, {words[1]} {words[2]}"
    if len(words) == 2 and is_surname_first(*words):
        return f"{words[0].title()}, {words[1]}"
    # "Ortega y Gasset" is one surname.
    if len(words) > 3 and words[-2] in ("y", "i") and words[-3].istitle() and "." not in words[-3]:
        return f"{{{' '.join(words[-3:])}}}, {suffix}{' '.join(words[:-3])}"
    if suffix:
        return f"{words[-1]}, {suffix}{' '.join(words[:-1])}"
    return " ".join(words)


def _ends_in_patronymic(words: list[str]) -> bool:
    """As "Орлов Пётр Ильич" does, but neither "Пётр Ильич Маркевич" nor "П. И. Маркевич"."""
    if len(words) != 3 or not words[2].endswith(_PATRONYMIC_ENDINGS):
        return False
    return not words[1].endswith((*_PATRONYMIC_ENDINGS, ".")) and not _is_initials(words[1])


def _is_capital_surname(word: str) -> bool:
    syllables = split_syllables(word) or []
    return len(word) > 1 and len(syllables) == 1 and word[0] not in "AEO"
