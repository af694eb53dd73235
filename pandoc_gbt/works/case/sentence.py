"""Sentence case that spares names, acronyms, formulas and what braces protect."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from pandoc_gbt.base.capitals import telling_words
from pandoc_gbt.base.richtext import KEEP_CASE, SUBSCRIPT, SUPERSCRIPT, VERBATIM, Text
from pandoc_gbt.works.case.lexicon import (
    COMMON,
    DOUBTFUL_ELEMENTS,
    ELEMENTS,
    NAME,
    UNKNOWN,
    USUALLY_LOWER,
    is_surely_common,
)
from pandoc_gbt.works.case.proper import (
    CaseClues,
    NameFinder,
    Word,
    in_phrases,
    sort_of,
    split_words,
)

_SPARED = KEEP_CASE | VERBATIM
# After these, "A" is a label and not the article.
_LABELLED = frozenset(
    "vitamin type part hepatitis influenza class group series appendix bisphenol"
    " cyclosporin cyclosporine protein kinase immunoglobulin ochratoxin phase grade section"
    " review".split()
)
_ABBREVIATIONS = frozenset("mrs vol etc spp var gen nov subsp".split())
_ADDED = frozenset("doped implanted substituted rich based containing bearing".split())
_OF_AN_ELEMENT = frozenset(
    "ion atom removal doping adsorption alloy contamination isotope nanoparticle irradiation"
    " implantation content concentration speciation oxide uptake accumulation bubble plasma gas"
    " addition toxicity exposure pollution".split()
)
_PREPOSITIONS = frozenset("of for by with on in to from".split())
_NO_CLUES = CaseClues()


class Lowered(NamedTuple):
    """A word that loses its capital. It is `doubtful` if nothing says that it is no name."""

    start: int
    word: str
    doubtful: bool


def lowered(title: Text, capitals: Sequence[Lowered]) -> Text:
    return title.edited(((at, at + 1, word[0].lower()) for at, word, _ in capitals), VERBATIM)


def needless_capitals(
    title: Text, capital_after_colon: bool = False, clues: CaseClues = _NO_CLUES, guess: bool = True
) -> list[Lowered]:
    """Find the capitals to lower. Without `guess`, only braces and `keep-case` make a name."""
    words = split_words(str(title))
    marks = list(chain.from_iterable([run.marks] * len(run.text) for run in title.runs))
    braced = {at for at, word in enumerate(words) if marks[word.start] & _SPARED}
    at_risk = [
        at
        for at in range(1, len(words))
        if words[at].text[0].isupper()
        and (at not in braced or _is_braced_article(words, at, braced))
        and not _starts_sentence(words[at], words[at - 1].text, capital_after_colon)
        and not _is_symbol(words, at, marks)
    ]
    if not guess:
        kept = in_phrases(words, clues.keep_case)
        return [
            Lowered(words[at].start, words[at].text, False) for at in at_risk if not kept.get(at)
        ]
    free = (word for at, word in enumerate(words) if at and at not in braced)
    if at_risk and not _is_title_case([word for word in free if word.gap[-1:] in " \u00a0"]):
        at_risk = [at for at in at_risk if _opens_subtitle_plainly(words, at)]
    if not at_risk:
        return []
    sorts = NameFinder(words, clues, braced).sorts
    return [
        Lowered(words[at].start, words[at].text, sorts[at] == UNKNOWN or _may_be_element(words, at))
        for at in at_risk
        if sorts[at] != NAME
    ]


def _is_title_case(words: Sequence[Word]) -> bool:
    """Only common words tell: a name has its capital either way, and a species never."""
    inner = (word.text for word in words if not _follows_colon(word))
    common = [text for text in telling_words(inner) if sort_of(text) in USUALLY_LOWER]
    lower = sum(map(str.islower, common))
    if lower:
        return not common[0].islower() and lower < sum(map(str.istitle, common))
    # Without a telling word, "On the Go" has a short one.
    return any(
        word.text.istitle() and sort_of(word.text) in USUALLY_LOWER and not _follows_colon(word)
        for word in words
    )


def _follows_colon(word: Word) -> bool:
    return ":" in word.gap or "：" in word.gap


def _opens_subtitle_plainly(words: Sequence[Word], at: int) -> bool:
    """In sentence case "Floods: Great Bend and beyond" shows a name by its second capital."""
    word, following = words[at], words[at + 1 : at + 2]
    if not _follows_colon(word) or sort_of(word.text) not in USUALLY_LOWER:
        return False
    # As in "Co-operation" and "Task-based".
    joined = any(w.gap == "-" and w.text.islower() for w in following)
    if not (is_surely_common(word.text) or (joined and sort_of(word.text) == COMMON)):
        return False
    goes_on = any(w.gap == " " and w.text.istitle() and sort_of(w.text) != NAME for w in following)
    return word.text in ("A", "An", "The") or not (goes_on or word.gap[-1] in '“‘"')


def _is_braced_article(words: Sequence[Word], at: int, braced: set[int]) -> bool:
    """DBLP braces every lone capital, so also the "A" that opens a subtitle."""
    word = words[at]
    return word.text == "A" and _follows_colon(word) and not {at - 1, at + 1} <= braced


def _starts_sentence(word: Word, word_before: str, capital_after_colon: bool) -> bool:
    gap = word.gap
    if gap == " ":
        return False
    if _follows_colon(word):
        return capital_after_colon
    abbreviation = len(word_before) <= 2 or word_before.lower() in _ABBREVIATIONS
    numeral = word_before.isdigit() or not word_before.strip("IVX")
    return "? " in gap or "! " in gap or (". " in gap and (numeral or not abbreviation))


def _is_symbol(words: Sequence[Word], at: int, marks: Sequence[int]) -> bool:
    """An acronym, a formula or a letter: DNA, LiDAR, Fe2O3, Cu, or the C of "vitamin C"."""
    text, start, gap, _ = words[at]
    if text == "Net" and gap == "-" and words[at - 1].text.isupper():
        return True
    if len(text) > 2:
        return not text[1:].islower() or (not text.isalpha() and any(map(str.isdigit, text)))
    following = words[at + 1] if at + 1 < len(words) else None
    if len(text) == 1:
        is_article = text == "A" and following and following.gap[:1] == " " and gap != "-"
        return not is_article or (gap == " " and words[at - 1].text.lower() in _LABELLED)
    if not text[1].islower() or text in ELEMENTS:
        return True
    if text in DOUBTFUL_ELEMENTS and _is_element(words, at):
        return True
    # A short word before a subscript.
    return any(m & (SUBSCRIPT | SUPERSCRIPT) for m in marks[start : start + 3])


def _is_element(words: Sequence[Word], at: int) -> bool:
    """Of a symbol that is also a word or a prefix."""
    word, before = words[at], words[at - 1].text
    after = words[at + 1] if at + 1 < len(words) else Word("", 0, ".")
    if (word.gap in "-–/" and before in ELEMENTS) or (
        after.gap in "-–/" and after.text in ELEMENTS
    ):
        return True
    opens = before.lower() in _PREPOSITIONS or _follows_colon(word)
    if after.gap == "-":
        # After other elements, as in "N and S Co-Doped", it is the prefix.
        return after.text.lower() in _ADDED and (word.text != "Co" or opens)
    if after.gap == "(" or word.text in ("Co", "Bi", "Er"):
        return True
    if after.text.lower() == "doped" and before.lower() == "and":
        return True
    listed = before.lower() == "and" or word.gap == ", "
    if after.text.lower().removesuffix("s") in _OF_AN_ELEMENT:
        return opens or word.text not in ("In", "As", "Be") or (listed and word.text != "In")
    beside = [w.text for w in words[max(at - 2, 0) : at + 3]]
    goes_on = after.text.lower() == "and" or after.gap == ", "
    return (goes_on or (listed and word.text != "In")) and not ELEMENTS.isdisjoint(beside)


def _may_be_element(words: Sequence[Word], at: int) -> bool:
    if words[at].text not in ("As", "He", "Be") or words[at - 1].text.lower() not in ("of", "by"):
        return False
    return not any(word.gap == "-" for word in words[at + 1 : at + 2])
