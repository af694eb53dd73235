"""Which words of a title in Title Case are names: by the lexicon, their neighbours and usage."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from pandoc_gbt.library.names.pinyin import is_pinyin
from pandoc_gbt.works import tables
from pandoc_gbt.works.case import lexicon
from pandoc_gbt.works.case.lexicon import COMMON, EITHER, NAME, TERM, UNKNOWN
from pandoc_gbt.works.usage import Usage

# A gap, a word and its possessive ending.
_WORD = re.compile(r"([\W_]*)([^\W_]+(?:['’](?![sS]\b)[^\W_]+)?|$)(['’][sS]?(?!\w))?")
# After an adjective such as Indian only these continue a name: "Indian Ocean", "Indian city".
_GREAT_FEATURES = frozenset(
    "ocean sea plateau peninsula gulf desert basin islands archipelago mountains craton"
    " shield empire republic revolution".split()
)
_FEATURES = _GREAT_FEATURES | frozenset(
    "river lake bay strait straits delta estuary reservoir dam glacier canyon gorge trench"
    " trough island isles mountain hills highlands valley plain coalfield oilfield orogen"
    " terrane massif province county prefecture city district municipality township dynasty"
    " university museum airport observatory creek fjord lagoon park".split()
)
# These follow common words too often to make a name of anything but a rare word.
_RARE_FEATURES = frozenset("formation fault sag depression village town bridge cave temple".split())
_LONG_FEATURES = frozenset(
    {("national", "park"), ("nature", "reserve"), ("autonomous", "region"), ("stock", "exchange")}
    | {("autonomous", "prefecture"), ("new", "area"), ("state", "university"), ("ice", "shelf")}
    | {("fault", "zone")}
)
_NOT_A_PLACE = frozenset("ice level levels bass bream urchin cucumber".split())
_BEFORE_NAMES = frozenset(
    "lake mount cape fort port river saint king queen sir van von de del la le el da north"
    " south east west northeast northwest southeast southwest".split()
)
_BEFORE_OF = frozenset("gulf bay sea strait isle university republic kingdom bank".split())
_DIRECTIONS = frozenset(
    "north south east west northern southern eastern western central northeast northwest"
    " southeast southwest northeastern northwestern southeastern southwestern".split()
)
# What is named after people, in the singular.
_NAMED_THINGS = frozenset(
    "algebra algorithm approximation bound coefficient condition conjecture constant"
    " criterion cycle disease distance distribution effect equation estimator formula"
    " function identity index inequality inequalitie instability integral law lemma"
    " manifold matrix matrice method metric model modulus modulu number operator oscillator"
    " paradox polynomial principle problem rearrangement rule scheme space syndrome test"
    " theorem theory transform type".split()
)
_GENUS_ENDINGS = ("us", "a", "um", "is", "es", "on", "as", "ys", "ix", "ex", "ops")
_SPECIES_ENDINGS = ("i", "a", "us", "um", "is", "ae", "ans", "ens", "oides", "ale", "ense", "or")
_TITLES = frozenset({"Mt", "St", "Dr", "Mr", "Mrs"})
_STORMS = frozenset({"hurricane", "typhoon", "superstorm"})
# Syllables of Chinese names that the lexicon takes for common words.
_SYLLABLES = frozenset("du xi tan song tang yuan sun mu yang yin chi di ma pu".split())
_POULTRY = frozenset(
    "broiler chicken poultry duck meat breast poult hen egg carcass flock breeder".split()
)
_MONTHS = frozenset({"march", "may"})


class Word(NamedTuple):
    # Without a possessive ending.
    text: str
    start: int
    # What stands between it and the word before.
    gap: str
    possessive: bool = False


class CaseClues(NamedTuple):
    """What is known beside the title."""

    keep_case: tuple[str, ...] = ()
    usage: Usage = Usage()
    abstract: str = ""


_NO_WORD = Word("", 0, "")


def split_words(title: str) -> list[Word]:
    words, at = [], 0
    for gap, text, possessive in _WORD.findall(title):
        at += len(gap)
        # This skips NamedTuple's slow constructor.
        words.append(tuple.__new__(Word, (text, at, gap, bool(possessive))))
        at += len(text) + len(possessive)
    return [word for word in words if word[0]]


def in_phrases(words: Sequence[Word], phrases: tuple[str, ...] | None = None) -> dict[int, bool]:
    """Tell for each word of one of the phrases, by default ours, whether it has a capital there."""
    index, found = _index(phrases), dict[int, bool]()
    lower = [word.text.lower() for word in words] if index else []
    for at, first in enumerate(lower):
        for phrase in index.get(first, ()):
            spelt = _split_phrase(phrase)
            met = words[at : at + len(spelt)]
            if len(met) == len(spelt) and all(map(_fits, met[::-1], spelt[::-1])):
                for place, model in enumerate(spelt, at):
                    found[place] = found.get(place, False) or model.text[0].isupper()
    return found


_split_phrase = cache(split_words)


def _fits(word: Word, model: Word) -> bool:
    if word.text.lower() != model.text.lower() or model.possessive > word.possessive:
        return False
    return not model.start or word.gap.strip(" \u00a0-–") in ("", model.gap.strip())


@cache
def _index(phrases: tuple[str, ...] | None) -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for phrase in tables.phrases("phrases") if phrases is None else phrases:
        if (first := _WORD.match(phrase)) and first[2]:
            index.setdefault(first[2].lower(), []).append(phrase)
    return index


class NameFinder:
    """`sorts` ends with NAME for each name, and UNKNOWN for each word that is still in doubt."""

    def __init__(self, words: Sequence[Word], clues: CaseClues, given: Iterable[int] = ()) -> None:
        """`given` are the places of the words that are known to be names."""
        self._words, self._clues = words, clues
        self._lower = [word.text.lower() for word in words]
        self.sorts = [sort_of(word.text) for word in words]
        self._phrases = in_phrases(words) | in_phrases(words, clues.keep_case)
        for at in given:
            if (
                words[at].text[1:].islower()
                and words[at].text.istitle()
                and self.sorts[at] != COMMON
            ):
                self.sorts[at] = NAME
        for at, capital in self._phrases.items():
            self.sorts[at] = NAME if capital else COMMON
        for at in range(len(words)):
            if at not in self._phrases and self.sorts[at] != COMMON:
                self.sorts[at] = self._settled(at)
        for at in range(1, len(words)):
            if len(words[at].text) < 7 and len(words[at - 1].text) < 7 and self._is_chinese(at):
                self._name(at - 1, at)
        for at in range(len(words)):
            if self.sorts[at] == NAME:
                self._extend(at)

    def _word(self, at: int) -> Word:
        return self._words[at] if 0 <= at < len(self._words) else _NO_WORD

    def _after(self, at: int) -> str:
        """The next word in lower case, if only a space stands before it."""
        return self._lower[at + 1] if self._word(at + 1).gap in (" ", "\u00a0") else ""

    def _before(self, at: int) -> str:
        return self._lower[at - 1] if at > 0 and self._after(at - 1) else ""

    def _sort(self, at: int) -> str:
        return self.sorts[at] if 0 <= at < len(self.sorts) else ""

    def _settled(self, at: int) -> str:
        word, sort = self._words[at], self.sorts[at]
        if self._is_species(at) or (word.text == "Turkey" and self._is_bird(at)):
            return COMMON
        if word.text in _TITLES or (self._word(at - 1).text in _TITLES and word.text.istitle()):
            return NAME
        if sort in (EITHER, TERM):
            return NAME if self._is_name_here(at) else sort
        if sort == NAME or not word.text.istitle():
            return sort
        shown = self._in_abstract(word.text, alone=False)
        if shown is None:
            shown = self._clues.usage.keeps_capital(word.text)
        if shown is not None:
            return NAME if shown else COMMON
        return NAME if _looks_like_a_name(word) or self._stands_as_a_name(at) else UNKNOWN

    def _is_chinese(self, at: int) -> bool:
        """Whether it ends a name of two syllables, as in "Du Fu" and "Tan-Lu"."""
        pair = (at - 1, at)
        rare = [self.sorts[place] in (NAME, UNKNOWN) for place in pair]
        return (
            any(rare)
            and self._words[at].gap in (" ", "-")
            and all(
                (is_rare or self._lower[place] in _SYLLABLES)
                and self._words[place].text.istitle()
                and is_pinyin(self._lower[place], most=1)
                for place, is_rare in zip(pair, rare, strict=True)
            )
        )

    def _is_bird(self, at: int) -> bool:
        sides = ((at - 2, self._before(at)), (at + 2, self._after(at)))
        is_place = self._before(at) in ("in", "from", "of")
        paired = [place for place, word in sides if word == "and" and not is_place]
        beside = (self._after(at), *(self._word(place).text.lower() for place in paired))
        return any(word.removesuffix("s") in _POULTRY for word in beside)

    def _is_species(self, at: int) -> bool:
        before, lower = self._word(at - 1).text, self._lower[at]
        if before in lexicon.genera() and self._before(at):
            return self.sorts[at] in (UNKNOWN, TERM) or lower.endswith((*_SPECIES_ENDINGS, "mays"))
        if self.sorts[at] not in (UNKNOWN, TERM) or not lower.endswith(_SPECIES_ENDINGS):
            return False
        abridged = len(before) == 1 and self._words[at].gap.startswith(".")
        after_genus = self._before(at).endswith(_GENUS_ENDINGS) and sort_of(before) == UNKNOWN
        return abridged or after_genus

    def _in_abstract(self, word: str, alone: bool) -> bool | None:
        """Whether the work's abstract gives it a capital inside a sentence.

        With `alone`, not as one of a run, such as "Random Field (CRF)".
        """
        abstract = self._clues.abstract
        if f" {word.lower()}" in abstract:
            return False
        pieces = abstract.split(f" {word}")
        for before, after in pairwise(pieces):
            last, first = before.rpartition(" ")[2].rstrip(","), after.lstrip(" -")[:1]
            goes_on = after[:1].isalnum() or (alone and (first.isupper() or first == "("))
            if last.isalpha() and last.islower() and not goes_on:
                return True
        return None

    def _is_name_here(self, at: int) -> bool:
        """Of a word that may be either."""
        word, before, after = self._words[at], self._word(at - 1).text, self._after(at)
        if self._lower[at] in _MONTHS:
            return before.isdigit() or after[:1].isdigit()
        if (word.possessive and _is_named_thing(after)) or after == "county":
            return True
        if self._before(at) in _STORMS and self.sorts[at] == EITHER and len(after) < 4:
            return True
        if len(before) == 1 and before.isupper() and word.gap == ". ":
            return True
        return bool(self._in_abstract(word.text, alone=True))

    def _stands_as_a_name(self, at: int) -> bool:
        """Of a word that no list has."""
        lower, before, after = self._lower[at], self._before(at), self._after(at)
        following = self._word(at + 1)
        if after in _FEATURES or (after, self._after(at + 1)) in _LONG_FEATURES:
            return True
        if self._sort(at + 1) in (UNKNOWN, TERM) and self._is_species(at + 1):
            return True
        if before in _BEFORE_NAMES or (before == "of" and self._before(at - 1) in _BEFORE_OF):
            return True
        if lexicon.is_compound(lower):
            return False
        paired = (self._words[at].gap in "-–" and self._sort(at - 1) == NAME) or (
            following.gap in ("-", "–") and self._sort(at + 1) == NAME
        )
        if paired or _is_named_thing(after) or after in ("sp", "spp", "gen"):
            return True
        located = before in ("in", "near", "at") or before in _DIRECTIONS
        return located and not after and following.gap != "-" and not lower.endswith("s")

    def _extend(self, at: int) -> None:
        """The common words that belong to a name, as in "Lake Erie" and "Tarim River Basin"."""
        text, before, after = self._words[at].text, self._before(at), self._after(at)
        is_short = len(text) < 3 and not (at and self._is_chinese(at))
        if not text.istitle() or is_short or text in lexicon.genera():
            return
        if (before in _BEFORE_NAMES or before in _STORMS) and self._words[at - 1].gap != "-":
            self._name(at - 1)
        elif before == "of" and self._before(at - 1) in _BEFORE_OF:
            self._name(at - 2)
        if self._words[at].possessive:
            return
        pinyin = is_pinyin(text)
        if (after, self._after(at + 1)) in _LONG_FEATURES:
            self._name(at + 1, at + 2)
        elif not pinyin and text.endswith(("ese", "ish", "ian", "ean", "can", "ic")):
            if after in _GREAT_FEATURES and self._after(at + 1) not in _NOT_A_PLACE:
                self._name(at + 1)
        elif after in _FEATURES or (after in _RARE_FEATURES and sort_of(text) == UNKNOWN):
            self._name(at + 1)

    def _name(self, *places: int) -> None:
        for at in places:
            if at not in self._phrases:
                self.sorts[at] = NAME


@cache
def sort_of(word: str) -> str:
    """Tell a word's sort as the lexicon does, also for what is not all letters."""
    if word.isalpha():
        return lexicon.sort_of(word)
    stem, apostrophe, _ = word.replace("’", "'").partition("'")
    return NAME if apostrophe and is_pinyin(word.replace("’", "'")) and len(stem) > 1 else COMMON


def _is_named_thing(word: str) -> bool:
    return word.removesuffix("s") in _NAMED_THINGS


def _looks_like_a_name(word: Word) -> bool:
    text = word.text
    if word.possessive or not text.isascii() or (len(text) > 3 and is_pinyin(text)):
        return True
    return text.endswith(lexicon.NAME_ENDINGS) and not text.endswith(("arian", "alian"))
