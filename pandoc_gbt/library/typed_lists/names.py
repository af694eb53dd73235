"""Typed names, such as `HALDEN R M, 林望舒, et al`, as a BibTeX list of names."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.library.names.parse import parse_names
from pandoc_gbt.library.names.pinyin import given_syllables
from pandoc_gbt.library.typed_lists.syntax import pattern, trimmed
from pandoc_gbt.tex.escapes import escape_tex

_ANONYMOUS = frozenset({"佚名", "anon", "anonymous"})
_EDITORS = pattern(r"(?:，?(?:主编|编辑|编)|(?:，| |（)(?:[Ee]ds?|[Ee]ditors?|ред)\.?）?)$")
_WRITERS = pattern(r"(?:，?(?:编著|编撰|编写|著|撰))$")
_OTHERS = pattern(r"(?:，?(?:等人?|(?<![A-Za-z])(?i:et\.? ?al)|и др)|，(?:他|ほか|외)| 외)\.?$")
_SEPARATOR = re.compile(r"[,，;；](?![^()（）]{0,80}[)）])")
_AND = re.compile(r"(?:^| )(?:and|&) ")
_GENERATIONS = frozenset({"Jr", "Sr", "II", "III", "IV"})
_COMPANY_FORMS = frozenset({"inc", "ltd", "llc", "co", "corp"})
# They end the names of firms, and look like initials.
_FIRM_ENDINGS = frozenset({"AG", "AI", "BV", "NV", "PLC", "UK", "USA"})
_PARTICLES = frozenset("van von der den de del della di da du dos la le ten ter".split())
_FAMILY_WORD = re.compile(r"[^\W\d_]+(?:['’-][^\W\d_]+)*\.?")
_LONGEST_FAMILY = 4


class TypedNames(NamedTuple):
    # In BibTeX's form; empty for 佚名.
    value: str
    # "editor" if the list says so, else "author".
    role: str
    # Every name is a person's, or the list ends in a word that only names take.
    personal: bool


def read_names(text: str) -> TypedNames:
    text = trimmed(text)
    if text.lower() in _ANONYMOUS:
        return TypedNames("", "author", True)
    listed = _without(_EDITORS, text)
    role = "author" if listed == text else "editor"
    listed = _without(_WRITERS, listed)
    cut = _without(_OTHERS, listed)
    pieces = _pieces(cut)
    people = [_person(piece, alone=len(pieces) == 1) for piece in pieces]
    names = [person or _whole(piece) for person, piece in zip(people, pieces, strict=True)]
    if cut != listed:
        names.append("others")
    return TypedNames(" and ".join(names), role, bool(people) and (all(people) or cut != text))


def _without(ending: re.Pattern[str], text: str) -> str:
    """One character is no name: 王著 is a person, and 汇编 a word."""
    match = ending.search(text)
    if not match or match.start() < 2 or text.endswith(("汇编", "选编", "简编", "新编")):
        return text
    return text[: match.start()]


def _pieces(text: str) -> list[str]:
    """One name each. A comma also stands before `Jr` and `Inc.`, and in `Halden, R.`."""
    pieces: list[str] = []
    for part in _SEPARATOR.split(text):
        for piece in _split_further(part.strip(), first=not pieces):
            bare = piece.rstrip(".")
            if pieces and (bare in _GENERATIONS or bare.lower() in _COMPANY_FORMS):
                pieces[-1] += f", {piece}"
            elif pieces and _completes(pieces[-1], piece):
                pieces[-1] += f" {piece}"
            elif piece:
                pieces.append(piece)
    return pieces


def _split_further(part: str, first: bool) -> list[str]:
    """`、` and `and` also stand inside the names of organisations."""
    if has_cjk(part):
        names = part.replace("、", " ").split()
        shortest = 2 if "、" in part or len(names) > 2 else 3
        listed = "记者" not in part and all(has_cjk(n) and 2 <= len(n) <= 4 for n in names)
        return names if listed and max(map(len, names)) >= shortest else [part]
    names = _AND.split(part)
    continues = not first and (not names[0] or _initials(names[0]))
    return names if continues or all(_person(name) for name in names) else [part]


def _completes(family: str, piece: str) -> bool:
    dotted_or_short = "." in piece or " " in piece or len(piece) <= 2
    return bool(dotted_or_short and _initials(piece) and _is_family(family.split()))


def _initials(text: str) -> str:
    """`R M`, `RM` and `R.M.` as `R. M.`; empty if the text is anything else."""
    words = re.sub(r"\.(?!-)", " ", text).replace(".", "").split()
    initials = []
    for word in words:
        if word.isalpha() and word.isupper() and len(word) <= (3 if len(words) == 1 else 2):
            initials += [f"{letter}." for letter in word]
        elif all(len(part) == 1 and part.isalpha() for part in word.split("-")):
            initials.append(word.replace("-", ".-") + ".")
        else:
            return ""
    return " ".join(initials) if initials and initials[0][0].isupper() else ""


def _is_family(words: list[str]) -> bool:
    return (
        0 < len(words) <= _LONGEST_FAMILY
        and all(_FAMILY_WORD.fullmatch(word) and len(word.rstrip(".")) > 1 for word in words)
        and all(not word.islower() or word in _PARTICLES for word in words)
        and not words[-1].islower()
        and not has_cjk(words[0])
    )


def _person(piece: str, alone: bool = False) -> str:
    """As `Family, I. I.`; empty unless it is surely a person, and surely which part is which."""
    if has_cjk(piece):
        return piece if 2 <= len(piece) <= 3 and piece.isalpha() else ""
    name, _, generation = piece.partition(", ")
    words = name.split()
    if not generation and len(words) > 2 and words[-1].rstrip(".") in _GENERATIONS:
        generation = words.pop()
    generation = generation.rstrip(".")
    if not 2 <= len(words) <= 2 * _LONGEST_FAMILY or (generation not in {"", *_GENERATIONS}):
        return ""
    if (alone and words[-1] in _FIRM_ENDINGS) or _is_organisation(words):
        return ""
    family, given = _family_and_given(words)
    return ", ".join(filter(None, (_in_usual_case(family), generation, given))) if given else ""


def _is_organisation(words: list[str]) -> bool:
    return any(person.whole for person in parse_names(escape_tex(" ".join(words))).people)


def _family_and_given(words: list[str]) -> tuple[list[str], str]:
    if len(words) <= 3 and given_syllables(words[0], " ".join(words[1:])):
        spelt_out = words[1] if words[1].isupper() and len(words[1]) <= 2 else ""
        if not spelt_out:  # else `WANG YU` or `Li AN`, which are more often initials
            return words[:1], " ".join(word.capitalize() for word in words[1:])
    # The longest family name first, or the LA of `DE LA RUE P` would be initials.
    for cut in range(len(words) - 1, 0, -1):
        if _is_family(words[:cut]) and (given := _initials(" ".join(words[cut:]))):
            return words[:cut], given
    for cut in range(1, len(words)):
        given = _initials(" ".join(words[:cut]))
        if given and len(words[0].split(".")[0]) == 1 and _is_family(words[cut:]):
            return words[cut:], given
    return [], ""


def _in_usual_case(family: list[str]) -> str:
    """`MCKAY` as McKay, `O'NEIL` as O'Neil, `VAN DER BERG` as van der Berg."""
    if not "".join(family).isupper():
        return " ".join(family)
    leading = [word.lower() if word.lower() in _PARTICLES else word.title() for word in family[:-1]]
    last = re.sub(r"\bMc(\w)", lambda match: f"Mc{match[1].upper()}", family[-1].title())
    return " ".join([*leading, last])


def _whole(name: str) -> str:
    """An organisation, or a name whose parts cannot be told: it prints as typed."""
    tex = escape_tex(name)
    return tex if has_cjk(name) and name.isalpha() and len(name) > 3 else f"{{{tex}}}"
