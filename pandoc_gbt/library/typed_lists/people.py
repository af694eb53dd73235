"""One typed name: whether it is a person's, and which part is the family name."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.library.names.parse import parse_names
from pandoc_gbt.library.names.pinyin import given_syllables, split_syllables
from pandoc_gbt.library.typed_lists.vocabulary import GIVEN_NAMES, SURNAMES, SURNAMES_ALSO_GIVEN
from pandoc_gbt.tex.escapes import escape_tex

GENERATIONS = frozenset({"Jr", "Sr", "II", "III", "IV"})
PARTICLES = frozenset("van von der den de del della di da du dos la le ten ter".split())
# They end the names of firms, and look like initials.
_FIRM_ENDINGS = frozenset({"AG", "AI", "BV", "NV", "PLC", "UK", "USA"})
_STATES = frozenset({"EU", "UK", "UN", "US"})
_FAMILY_WORD = re.compile(r"[^\W\d_]+(?:['’-][^\W\d_]+)*\.?")
_LONGEST_FAMILY = 4
# A leaning of this size needs no support from the other names of the list.
SURE = 2


def person(piece: str, list_leaning: int = 0, alone: bool = False) -> str:
    """As `Family, Given`; empty unless it is surely a person, and surely which part is which."""
    if has_cjk(piece):
        return piece if 2 <= len(piece) <= 3 and piece.isalpha() else ""
    name, *after = re.sub(r"\.(?=[A-Z][a-z])", ". ", piece).split(", ")
    words = name.split()
    if len(words) > 2 and words[-1].rstrip(".") in GENERATIONS:
        after.append(words.pop())
    generation = next((one.rstrip(".") for one in after if one.rstrip(".") in GENERATIONS), "")
    after = [one for one in after if one.rstrip(".") != generation]
    if after and not is_organisation(piece):
        family, given = words, given_names(after[0].split()) if is_family(words) else ""
    elif (
        not 2 <= len(words) <= 2 * _LONGEST_FAMILY
        or is_organisation(piece)
        or (alone and (words[-1] in _FIRM_ENDINGS or words[0] in _STATES))
    ):
        return ""
    else:
        own = leaning(name)
        family, given = _family_and_given(words, own if abs(own) >= SURE else list_leaning, alone)
    return ", ".join(filter(None, (_in_usual_case(family), generation, given))) if given else ""


def leaning(name: str) -> int:
    """Above 0 if a name in full seems to start with the given name, below 0 if to end with it."""
    words = name.split()
    if len(words) < 2 or "," in name or _is_initial(words[0]):
        return 0
    first, *middle, last = words
    if initials(last) and _as_surname(last) <= 0:
        return -SURE if middle and middle[0].lower() in GIVEN_NAMES else 0
    if any(map(_is_initial, middle)):
        return 2 * SURE
    # Only a family name is typed in capitals.
    shouted = last.isupper() - first.isupper()
    signs = _as_surname(last) - _as_surname(first)
    is_pinyin = all(split_syllables(part) for word in words for part in word.split("-"))
    is_chinese = is_pinyin and max(_as_surname(first), _as_surname(last)) > 0
    if is_chinese or not GIVEN_NAMES.isdisjoint((first.lower(), last.lower())):
        return signs + 2 * SURE * shouted
    # `BBC News` and `China Daily` show such signs too.
    return max(-1, min(1, signs + shouted))


def _is_initial(word: str) -> bool:
    return bool(initials(word)) and len(word.split(".")[0]) == 1


def _as_surname(word: str) -> int:
    word = word.lower()
    if word in GIVEN_NAMES or len(split_syllables(word.replace("-", "")) or ()) == 2:
        return -SURE if word in GIVEN_NAMES or len(word) > 4 else 0
    return SURE if word in SURNAMES else int(word in SURNAMES_ALSO_GIVEN)


def initials(text: str) -> str:
    """`R M`, `RM` and `R.M.` as `R. M.`; empty if the text is anything else."""
    words = re.sub(r"\.(?!-)", " ", text).replace(".", "").split()
    letters = []
    for word in words:
        if word.isalpha() and word.isupper() and len(word) <= (3 if len(words) == 1 else 2):
            letters += [f"{letter}." for letter in word]
        elif all(len(part) == 1 and part.isalpha() for part in word.split("-")):
            letters.append(word.replace("-", ".-") + ".")
        else:
            return ""
    return " ".join(letters) if letters and letters[0][0].isupper() else ""


def given_names(words: list[str]) -> str:
    """As `Nora K.`, `J. Paul` or `R. M.`; empty if the words are anything else."""
    names = [initials(word) or (word.rstrip(".") if is_family([word]) else "") for word in words]
    is_given = all(names) and sum("." not in name for name in names) <= 2
    spelt = " ".join(name.title() if name.isupper() else name for name in names)
    return initials(" ".join(words)) or (spelt if is_given else "")


def is_family(words: list[str]) -> bool:
    return (
        0 < len(words) <= _LONGEST_FAMILY
        and all(_FAMILY_WORD.fullmatch(word) and len(word.rstrip(".")) > 1 for word in words)
        and all(not word.islower() or word in PARTICLES for word in words)
        and not words[-1].islower()
        and not has_cjk(words[0])
    )


def is_organisation(name: str) -> bool:
    return any(one.whole for one in parse_names(escape_tex(name)).people)


def _family_and_given(words: list[str], order: int, alone: bool) -> tuple[list[str], str]:
    family, *given = [words[-1], *words[:-1]] if order > 0 else words
    # `WANG YU` and `Li AN` are more often initials.
    is_short = given[0].isupper() and len(given[0]) <= 2
    if len(given) <= 2 and not is_short and given_syllables(family, " ".join(given)):
        return [family.capitalize()], " ".join(word.capitalize() for word in given)
    # As in `Voss Nora K.`
    is_first_family = is_family(words[:1]) and words[0].lower() not in GIVEN_NAMES | PARTICLES
    is_second_given = words[1].lower() in GIVEN_NAMES or (order < 0 and words[1].istitle())
    if is_first_family and is_second_given and len(words[1]) > 2 and initials(" ".join(words[2:])):
        return words[:1], given_names(words[1:])
    # The longest family name first, or the LA of `DE LA RUE P` would be initials.
    for cut in range(len(words) - 1, 0, -1):
        is_shouted = order >= SURE and _as_surname(words[-1]) > 0
        if is_family(words[:cut]) and (short := initials(" ".join(words[cut:]))) and not is_shouted:
            return words[:cut], short
    for cut in range(1, len(words)):
        is_short = len(words[0].split(".")[0]) <= (1 if words[-1].isupper() else 2)
        if is_short and is_family(words[cut:]) and (short := initials(" ".join(words[:cut]))):
            return words[cut:], short
    return _in_full(words, order) if order and (abs(order) >= SURE or not alone) else ([], "")


def _in_full(words: list[str], order: int) -> tuple[list[str], str]:
    if order < 0:
        family, given = words[:1], words[1:]
    else:
        cut = next((n for n, word in enumerate(words) if n and word.lower() in PARTICLES), -1)
        family, given = words[cut:], words[:cut]
    return family, given_names(given) if is_family(family) else ""


def _in_usual_case(family: list[str]) -> str:
    """`MCKAY` as McKay, `O'NEIL` as O'Neil, `VAN DER BERG` as van der Berg."""
    if not "".join(family).isupper():
        return " ".join(family)
    leading = [word.lower() if word.lower() in PARTICLES else word.title() for word in family[:-1]]
    last = re.sub(r"\bMc(\w)", lambda match: f"Mc{match[1].upper()}", family[-1].title())
    return " ".join([*leading, last])
