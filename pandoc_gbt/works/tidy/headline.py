"""Title Case for a value in TeX that was typed in capitals, in lower case or in a mixture."""

from __future__ import annotations

import re
from functools import cache

from pandoc_gbt.base.richtext import KEEP_CASE, Run, Text
from pandoc_gbt.base.title_case import title_case
from pandoc_gbt.library.names.pinyin import is_pinyin
from pandoc_gbt.works import tables
from pandoc_gbt.works.case import lexicon
from pandoc_gbt.works.case.lexicon import NAME, UNKNOWN, USUALLY_LOWER

# What is longer is no title or name, and is left alone.
LONGEST_VALUE = 600
# A word that holds braces, a command or a formula.
_MARKUP = r"(\w*(?:(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|\\[^A-Za-z&]|\$[^$]*\$)\w*)+)"
_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)?")
_SMALL = frozenset("Of And The For In On To With At By From An".split())
_FOREIGN = frozenset(
    "der die das und für zur des du la le les di della del y de et en im voor revue revista"
    " do da dos za".split()
)
# Acronyms that are words, or words cut short, in the names of journals.
_ALSO_WORDS = frozenset("ann bert cad dem fem les mit sar sem sic tem vit".split())
_THE_WHO = (
    r"(?:THE|OF|BY|\d) WHO\b|WHO[-/ ](?:\d|GUIDE|REPORT|CLASSIF|CRITERIA|GRAD|RECOMMENDATION"
    r"|GLOBAL|EXPERT|STANDARD|CONSULTATION|MANUAL|HANDBOOK|FRAMEWORK|REGION|EUROPE|WORLD)"
)


def as_source(value: str) -> Text:
    """The TeX itself as text, in which no change of case touches the markup."""
    if not any(mark in value for mark in "{\\$"):
        return Text(value)
    parts = re.split(_MARKUP, value)
    return Text(*(Run(part, KEEP_CASE if at % 2 else 0) for at, part in enumerate(parts)))


def is_in_capitals(value: str) -> bool:
    """Whether it has a word in capitals and none in lower case. "JAMA" is no word."""
    plain = "".join(run.text for run in as_source(value).runs if not run.marks)
    return plain.isupper() and any(
        len(word) > 3
        and spellings().get(word.lower()) != word
        and (lexicon.sort_of(word) != UNKNOWN or len(word) > 6)
        for word in _WORD.findall(plain)
    )


def headline(value: str, is_name: bool, keep_case: tuple[str, ...] = ()) -> str:
    """Put a title in Title Case. In the name of a venue or publisher, words may be cut short."""
    if len(value) > LONGEST_VALUE:
        return value
    source, capitals = as_source(value), is_in_capitals(value)
    own = {word.lower(): word for phrase in keep_case for word in _WORD.findall(phrase)}
    words = list(_WORD.finditer(value))
    if not capitals and not _FOREIGN.isdisjoint(word[0] for word in words):
        return value
    edits = []
    for word in words:
        spelt = _from_capitals(word, is_name) if capitals else _from_mixed(word)
        if (spelt := own.get(word[0].lower(), spelt)) != word[0]:
            edits.append((*word.span(), spelt))
    cased = str(title_case(source.edited(edits, KEEP_CASE)))
    return re.sub(r"^Npj\b", "npj", cased)


@cache
def spellings() -> dict[str, str]:
    """Give the spellings of acronyms and the like, by their lower case."""
    return {word.lower(): word for word in tables.words("acronyms")}


def _from_capitals(match: re.Match[str], is_name: bool) -> str:
    word, whole = match[0], match.string
    lower = word.lower()
    if re.fullmatch(r"\d+(?:st|nd|rd|th|s)", lower):
        return lower
    if is_name and _is_cut_short(match):
        return lower
    if lower in spellings():
        return spellings()[lower]
    if word == "WHO" and re.search(_THE_WHO, whole):
        return word
    stem = re.split("['’]", word)[0]
    if word == "A" and _is_article(match):
        return lower
    if len(stem) == 1 or not stem.isalpha() or stem == "US":
        return word
    if word.title() in lexicon.ELEMENTS and not is_name:
        return word.title()
    sort = lexicon.sort_of(stem)
    if whole[: match.start()].endswith("(") and whole[match.end() :][:1] in (")", " "):
        is_word = sort in (*USUALLY_LOWER, NAME) and len(stem) > 4
    elif is_name:
        # In "J FLUID MECH" a short unknown word is an abbreviation, in a full name an acronym.
        in_full = sort == UNKNOWN and len(stem) < 5 and re.search("[A-Z]{7}| OF ", whole)
        is_word = sort in USUALLY_LOWER or not (in_full or lexicon.is_listed_acronym(stem))
    else:
        is_word = sort in USUALLY_LOWER or len(stem) > (3 if sort == NAME else 4)
    if is_word and whole.endswith(". ", 0, match.start()):
        return word.capitalize()
    return lower if is_word else word


def _is_cut_short(match: re.Match[str]) -> bool:
    """Of a word in capitals: "SEM HEMATOL" and "MATH ANN", but not "IEEE T CAD" or "MIT PRESS"."""
    word = match[0]
    return word in ("ANN", "LES") or (word in ("CAD", "DEM", "FEM", "SEM") and not match.start())


def _from_mixed(match: re.Match[str]) -> str:
    word = match[0]
    lower = word.lower()
    if word in _SMALL or (word[0].isdigit() and word[-2:] in ("ST", "ND", "RD", "TH")):
        return lower
    if len(word) == 1 and word.islower() and not _is_article(match):
        joined = match.string[match.end() : match.end() + 1] == "-"
        return word if joined else word.upper()
    if word[1:].islower() and lower in spellings():
        # PubMed spells Chinese journals by syllables: "Zhong Cao Yao".
        is_word = lexicon.sort_of(word) in USUALLY_LOWER or is_pinyin(word, most=1)
        is_word = is_word or (lower in _ALSO_WORDS and (lower, match.start()) != ("mit", 0))
        return word if is_word else spellings()[lower]
    return word


def _is_article(match: re.Match[str]) -> bool:
    before, after = match.string[: match.start()], match.string[match.end() :]
    labelled = re.search(r"(?i)(?:part|series|section|vitamin|type|[-.]) ?$", before)
    return match[0] in "aA" and bool(re.match(r" \w", after)) and not labelled
