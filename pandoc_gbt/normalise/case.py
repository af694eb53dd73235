"""Sentence case that spares what braces protect, and acronyms and formulas even unbraced."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.text.capitals import is_sentence_case
from pandoc_gbt.text.richtext import KEEP_CASE, SUBSCRIPT, SUPERSCRIPT, VERBATIM, Text

_WORD = re.compile(r"[^\W_]+")
# Symbols of elements, less those that are also English words or prefixes.
_ELEMENTS = frozenset(
    "Li Ne Na Mg Al Si Cl Ar Ca Sc Ti Cr Mn Fe Ni Cu Zn Ga Ge Se Br Kr Rb Sr Zr Nb Mo Ru Rh Pd Ag"
    " Cd Sn Sb Te Xe Cs Ba Ce Pr Nd Sm Eu Gd Tb Dy Yb Hf Ta Ir Pt Au Hg Tl Pb Th Pu".split()
)
# Names that are nothing else in lower case. Any other needs braces.
_PROPER = frozenset(
    "China Chinese Beijing Shanghai Tibet Tibetan Yangtze Taiwan Asia Asian Europe European Africa"
    " African America American Australia Australian Antarctica Japan Japanese Korea Korean India"
    " Indian Russia Russian Germany German France French Britain British England English Italy"
    " Italian Spain Spanish Canada Canadian Brazil Bayesian Gaussian Markov Fourier Euler Kalman"
    " Hilbert Poisson Laplace Alzheimer Parkinson".split()
)
_PROPER_PHRASES = re.compile(
    r"Monte Carlo|New (?:York|Zealand)|Hong Kong|United (?:States|Kingdom|Nations)"
    r"|(?:North|South|Latin) America|(?:Int|Conf|Proc|Symp|Natl|Annu)\."
    r"|(?:(?:Jan|Febr)uary|March|April|May|June|July|August|(?:Sept|Nov|Dec)ember|October) \d"
)
# After these, "A" is a label and not the article.
_LABELLED = frozenset("vitamin type part hepatitis influenza class group series appendix".split())


def sentence_case(title: Text, capital_after_colon: bool = False, guess: bool = True) -> Text:
    """With `guess`, well-known names and a title already in sentence case keep their capitals."""
    whole = str(title)
    marks = [run.marks for run in title.runs for _ in run.text]
    if guess:
        later = re.finditer(r"(?<= )\w+", whole)
        if is_sentence_case(word[0] for word in later if not marks[word.start()] & KEEP_CASE):
            return title
    names = _PROPER_PHRASES.finditer(whole) if guess else ()
    spared = {at for name in names for at in range(*name.span())}
    edits = (
        (start, start + 1, whole[start].lower())
        for start in _needless_capitals(whole, marks, capital_after_colon, guess)
        if start not in spared
    )
    return title.edited(edits, spare=KEEP_CASE | VERBATIM)


def capitalise_subtitle(title: Text) -> Text:
    """A capital after each colon, except in words such as "pH"."""
    starts = re.finditer(r"(?<=: )[a-z](?=[a-z]*\b)", str(title))
    return title.edited(((*start.span(), start[0].upper()) for start in starts), KEEP_CASE)


def _needless_capitals(
    whole: str, marks: list[int], capital_after_colon: bool, guess: bool
) -> Iterator[int]:
    previous = None
    for match in _WORD.finditer(whole):
        word, before = match[0], previous
        previous = match
        if before is None or not word[0].isupper():
            continue
        gap = whole[before.end() : match.start()]
        if gap != " " and _starts_sentence(gap, before[0], capital_after_colon):
            continue
        if len(word) == 1:
            is_article = word == "A" and whole[match.end() : match.end() + 1] == " "
            if is_article and gap != "-" and (gap != " " or before[0].lower() not in _LABELLED):
                yield match.start()
        elif not _is_symbol(word, marks[match.start() : match.end() + 1]) and not (
            guess and word in _PROPER
        ):
            yield match.start()


def _starts_sentence(gap: str, word_before: str, capital_after_colon: bool) -> bool:
    if ":" in gap or "：" in gap:
        return capital_after_colon
    abbreviation = len(word_before) <= 2 or word_before.lower() in ("vol", "etc")
    return "? " in gap or "! " in gap or (". " in gap and not abbreviation)


def _is_symbol(word: str, marks: list[int]) -> bool:
    """An acronym or a formula: DNA, LiDAR, Fe2O3, Cu, or a short word before a subscript."""
    scripted = len(word) <= 2 and marks[-1] & (SUBSCRIPT | SUPERSCRIPT)
    return not (word[1:].islower() and word.isalpha()) or word in _ELEMENTS or bool(scripted)
