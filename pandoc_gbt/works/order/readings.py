"""How Han characters are read, from pypinyin, which is loaded on first use."""

from __future__ import annotations

from functools import cache

from pandoc_gbt.base.characters import is_han

# Characters that are read otherwise as surnames than in ordinary words.
_SURNAMES = dict(
    pair.split(":")
    for pair in (
        "曾:zeng1 单:shan4 單:shan4 仇:qiu2 解:xie4 区:ou1 區:ou1 查:zha1 朴:piao2 乐:yue4 樂:yue4"
        " 翟:zhai2 缪:miao4 繆:miao4 盖:ge3 蓋:ge3 种:chong2 都:du1 覃:qin2 任:ren2 华:hua4 華:hua4"
        " 纪:ji3 紀:ji3 燕:yan1 沈:shen3 秘:bi4 繁:po2 句:gou1 员:yun4 員:yun4 召:shao4 折:she2"
        " 黑:he4 隗:wei3 乜:nie4 宁:ning4 寧:ning4 曲:qu1 葛:ge3 哈:ha3 那:na1 过:guo1 過:guo1"
        " 应:ying1 應:ying1 冼:xian3 洗:xian3 阚:kan4 闞:kan4 谌:chen2 諶:chen2 柏:bai3 薄:bo2"
        " 卜:bu3 贲:ben1 车:che1 重:chong2 长:chang2 長:chang2 朝:chao2 传:chuan2 藏:zang1"
        " 宿:su4 尉:wei4 蔚:yu4 郇:huan2 相:xiang4 兴:xing1 行:xing2 要:yao1 幺:yao1 么:yao1"
        " 於:yu1 俞:yu2 粘:nian2 占:zhan1 祭:zhai4 能:nai4 苑:yuan4 逄:pang2 莘:shen1 眭:sui1"
        " 妫:gui1 牟:mou2 佴:nai4 蕃:pi2 番:pan1 干:gan1 勾:gou1 观:guan4 贾:jia3 靳:jin4 令:ling2"
        " 万俟:mo4,qi2 尉迟:yu4,chi2 尉遲:yu4,chi2 长孙:zhang3,sun1 長孫:zhang3,sun1 单于:chan2,yu2"
        " 澹台:tan2,tai2 令狐:ling2,hu2 皇甫:huang2,fu3 乐正:yue4,zheng4 子车:zi3,ju1"
    ).split()
)
# Phrases that pypinyin reads otherwise than the places and bodies named so.
_PLACES = {"朝阳": "cháo yáng", "长江": "cháng jiāng", "长安": "cháng ān", "长城": "cháng chéng"}
_LONGEST_PHRASE = 6


def of_name(name: str) -> list[str]:
    """One syllable for each character, such as "zeng1", with the surname read as a surname."""
    surname = _SURNAMES.get(name[:2]) or _SURNAMES.get(name[:1], "")
    syllables = surname.split(",") if surname else []
    # In given names 长 is nearly always "long", not "grow".
    rest = ("chang2" if char in "长長" else _of_character(char) for char in name[len(syllables) :])
    return [*syllables, *rest]


def of_words(text: str) -> list[str]:
    """One syllable for each character, where the words around it choose among its readings."""
    from pypinyin import Style, lazy_pinyin

    _load_phrases_in(text)
    return lazy_pinyin(text, Style.TONE3, errors=list, neutral_tone_with_five=True)  # type: ignore[arg-type]


@cache
def _of_character(char: str) -> str:
    from pypinyin import Style, lazy_pinyin

    if not is_han(char):
        return char
    return lazy_pinyin(char, Style.TONE3, neutral_tone_with_five=True)[0]


def _load_phrases_in(text: str) -> None:
    """The filter starts pypinyin without its 47,000 phrases; give it those of this text."""
    from pypinyin import load_phrases_dict
    from pypinyin.constants import PHRASES_DICT
    from pypinyin.phrases_dict import phrases_dict

    found = {}
    for start in range(len(text)):
        for end in range(start + 2, min(start + _LONGEST_PHRASE, len(text)) + 1):
            phrase = text[start:end]
            if phrase in _PLACES:
                found[phrase] = [[syllable] for syllable in _PLACES[phrase].split()]
            elif phrase in phrases_dict:
                found[phrase] = phrases_dict[phrase]
    if new := {phrase: read for phrase, read in found.items() if PHRASES_DICT.get(phrase) != read}:
        load_phrases_dict(new)
