"""Typed names, such as `HALDEN R M, 林望舒, et al`, as a BibTeX list of names."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.library.names.han import space_separated
from pandoc_gbt.library.names.pinyin import given_syllables
from pandoc_gbt.library.typed_lists.people import (
    GENERATIONS,
    PARTICLES,
    given_names,
    initials,
    is_family,
    is_organisation,
    leaning,
    person,
)
from pandoc_gbt.library.typed_lists.syntax import HAN, pattern, trimmed
from pandoc_gbt.tex.escapes import escape_tex

_ANONYMOUS = frozenset({"佚名", "anon", "anonymous"})
_EDITORS = pattern(r"(?:，?（?(?:主编|编辑|编)）?|(?:，| |（)(?:[Ee]ds?|[Ee]ditors?|ред)\.?）?)$")
_WRITERS = pattern(r"(?:，| )?（?(?:编著|编撰|编写|著|撰)）?$")
_OTHERS = pattern(
    r"(?:(?:，|；|、)?(?:等人?|(?<![A-Za-z])(?i:et\.? ?al|etc)|и др)|，(?:他|ほか|외)| 외)\.?$"
)
_SEPARATOR = re.compile(r"(?:[,，;；]|(?<=[^\x00-\x7f])/)(?![^()（）]{0,80}[)）])")
_AND = re.compile(r"(?:^| )(?:and |& ?)")
# APA leaves out all but the last of a long list's names.
GAP = re.compile(r"[, ]+(?:\.\.\.|\. \. \.|…) ?(?:& )?[^,]{2,40},(?: ?[^\W\d]\b\.?-?){1,4}")
# A name of two characters is spaced to the width of three.
_PADDED = re.compile(rf"(?<![^ ,，、;；])({HAN}) ({HAN})(?![^ ,，、;；])")
# The databases that part names with a bare semicolon write them in either order.
_BARE_SEMICOLON = re.compile(r"[^;];[^; ]")
_COMPANY_FORMS = frozenset({"inc", "ltd", "llc", "co", "corp"})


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
    cut = _without(GAP, _without(_OTHERS, listed))
    pieces = _pieces(_PADDED.sub(r"\1\2", cut.strip()))
    people = _people(pieces, cut)
    names = [one or _whole(piece) for one, piece in zip(people, pieces, strict=True)]
    if cut != listed:
        names.append("others")
    # `Computer Vision and Pattern Recognition` has only the shape of two names.
    is_sure = all(people) and any(person(piece) for piece in pieces)
    return TypedNames(" and ".join(names), role, bool(people) and (is_sure or cut != text))


def _people(pieces: list[str], text: str) -> list[str]:
    """The names of a list are written in one order, so the plain ones speak for the others."""
    order = sum(map(leaning, pieces)) + bool(_AND.search(text) or ";;" in text)
    people = []
    for piece in pieces:
        one = person(piece, order, alone=len(pieces) == 1)
        if len(pieces) > 1:
            one = one or person(piece, order or 1)
        is_open = _BARE_SEMICOLON.search(text) and "," not in piece and _is_western_in_full(one)
        people.append("" if is_open and order >= 0 else one)
    return people


def _is_western_in_full(name: str) -> bool:
    family, _, given = name.partition(", ")
    return bool(given) and "." not in given and not given_syllables(family, given)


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
        opening, *others = _split_further(part.strip(), first=not pieces)
        for piece in (opening, *others):
            bare = piece.rstrip(".")
            is_ending = bare in GENERATIONS or bare.lower() in _COMPANY_FORMS
            if pieces and (is_ending or (piece == opening and _completes(pieces[-1], piece))):
                pieces[-1] += f", {piece}"
            elif piece:
                pieces.append(piece)
    return pieces


def _split_further(part: str, first: bool) -> list[str]:
    """`、` and `and` also stand inside the names of organisations."""
    if has_cjk(part):
        part = part.removeprefix("& ")
        names = part.replace("、", " ").replace(" & ", " ").split()
        shortest = 2 if "、" in part or len(names) > 2 else 3
        listed = "记者" not in part and all(has_cjk(n) and 2 <= len(n) <= 4 for n in names)
        return names if listed and max(map(len, names)) >= shortest else space_separated(part)
    names = _AND.split(part)
    continues = not first and (not names[0] or given_names(names[0].split()))
    return names if continues or all(person(name, 1) for name in names) else [part]


def _completes(family: str, piece: str) -> bool:
    """Whether the piece is the second half of `Halden, R. M.` or of `Halden, Rita`."""
    words = re.sub(r", [JS]r\.?$", "", family).split()
    if not is_family(words) or is_organisation(piece):
        return False
    if initials(piece):
        return "." in piece or " " in piece or len(piece) <= 2
    is_one_word = all(word.lower() in PARTICLES for word in words[:-1])
    is_given = bool(given_names(piece.split())) and not piece.isupper()
    return is_given and (is_one_word or (" " not in piece and not person(family)))


def _whole(name: str) -> str:
    """An organisation, or a name whose parts cannot be told: it prints as typed."""
    tex = escape_tex(name)
    return tex if has_cjk(name) and name.isalpha() and len(name) > 3 else f"{{{tex}}}"
