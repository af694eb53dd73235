"""Recognise Chinese names written in Latin letters, without loading pypinyin."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

# Each row: initials, and the finals that follow all of them. "-" is no initial.
_TABLE = (
    ("-", "a ai an ang ao e ei en eng er o ou"),
    ("b p m", "a ai an ang ao ei en eng i ian iao ie in ing o u"),
    ("p m f", "ou"),
    ("m", "e iu"),
    ("f", "a an ang ei en eng o u"),
    ("d t n l", "a ai an ang ao e eng i ian iao ie ing ong ou u uan uo"),
    ("d t", "ui un"),
    ("d n l", "ei iu"),
    ("n l", "iang in v ve ue yu"),
    ("l", "ia un"),
    ("g k h zh ch sh", "a ai an ang ao e en eng ou u ua uai uan uang ui un uo"),
    ("g h z sh", "ei"),
    ("g k h zh ch", "ong"),
    ("j q x", "i ia ian iang iao ie in ing iong iu u uan ue un"),
    ("zh ch sh", "i"),
    ("r z c s", "an ang ao e en eng i ong ou u uan ui un uo"),
    ("z c s", "a ai"),
    ("y", "a an ang ao e i in ing ong ou u uan ue un"),
    ("w", "a ai an ang ei en eng o u"),
)
_SYLLABLES = frozenset(
    initial.strip("-") + final
    for initials, finals in _TABLE
    for initial in initials.split()
    for final in finals.split()
)
_COMPOUND_SURNAMES = frozenset(
    "ouyang sima shangguan zhuge dongfang huangfu yuchi gongsun murong zhangsun yuwen situ sikong"
    " xiahou linghu duanmu shentu huyan chunyu nangong ximen tantai".split()
)
# Those of them that are given names too.
_ALSO_GIVEN = ("dongfang", "yuchi", "yuwen", "chunyu")
# Those that are not also given names in the West.
_COMMON_SURNAMES = frozenset(
    "wang li zhang liu chen yang huang zhao wu zhou xu sun zhu hu guo he luo gao zheng liang xie"
    " song tang feng deng cao peng zeng xiao tian dong yuan pan cai jiang du cheng ding shen yao"
    " cui zhong liao xia fang zou xiong meng qin qiu hou".split()
)
_WESTERN_GIVEN_NAMES = frozenset(
    "susan diana anna anne hanna jane julie mike duncan dana luke".split()
)
# They hardly end a given name: Zhenyu is zhen-yu, Yane is yan-e, and Pingan is ping-an.
_RARE_LAST = frozenset("nyu nv nve nue ne nei nen nai nao nou nang gai gan gei gou".split())
_LONGEST_SYLLABLE = 6
_TONES = dict.fromkeys((0x300, 0x301, 0x304, 0x30C))


def split_syllables(word: str) -> list[str] | None:
    """The word as one or two syllables in lower case, if it is pinyin."""
    letters = unicodedata.normalize("NFD", word.lower()).replace("u\u0308", "v").translate(_TONES)
    if letters in _SYLLABLES:
        return [letters]
    cuts = [
        [letters[:cut], letters[cut:]]
        for cut in range(1, _LONGEST_SYLLABLE + 1)
        if letters[:cut] in _SYLLABLES and letters[cut:] in _SYLLABLES
    ]
    # A second syllable that starts with a vowel should have had an apostrophe, so is less likely.
    return min(cuts, key=lambda pair: (pair[1] in _RARE_LAST, pair[1][0] in "aeo"), default=None)


def is_pinyin(word: str, most: int = 4) -> bool:
    """Whether it is a run of syllables, as the name of a place is."""
    word = word.lower().lstrip("'")
    cuts = range(min(len(word), _LONGEST_SYLLABLE), 0, -1) if most else ()
    # Inside a word, a syllable with no initial needs an apostrophe.
    return word in _SYLLABLES or any(
        word[:cut] in _SYLLABLES and word[cut:][:1] not in "aeo" and is_pinyin(word[cut:], most - 1)
        for cut in cuts
    )


@lru_cache(maxsize=1024)
def given_syllables(family: str, given: str) -> list[str] | None:
    """The syllables of the given name, if the whole name is pinyin."""
    if len(split_syllables(family) or ()) != 1 and family.lower() not in _COMPOUND_SURNAMES:
        return None
    if given.lower() in _WESTERN_GIVEN_NAMES:
        return None
    syllables: list[str] = []
    for word in re.split("[-'’ ]", given):
        # "A" and "E" are syllables too, but alone they are far more often initials.
        found = split_syllables(word) if len(word) > 1 or "-" in given else None
        if found is None or (word.isupper() and len(word) == 2 and len(found) == 2):
            return None
        syllables += found
    return syllables if len(syllables) <= 2 else None


def is_surname_first(first: str, second: str) -> bool:
    """Whether it is like "WANG Hua" or "Wang Xinya". The doubtful "Li Hua" is left to BibTeX."""
    shouted = first.isupper() and len(first) > 1 and not second.isupper()
    compound = first.lower() in _COMPOUND_SURNAMES and first.lower() not in _ALSO_GIVEN
    sure = shouted or (compound and not second.isupper())
    if not (sure or first.lower() in _COMMON_SURNAMES) or second.lower() in _COMPOUND_SURNAMES:
        return False
    return len(given_syllables(first, second) or ()) >= (1 if sure else 2)
