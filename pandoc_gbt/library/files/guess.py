"""Tell GBK, Big5, cp1251, KOI8-R and cp1252 apart, even from a few characters.

Each reading of the bytes gets a cost: roughly the negative logarithm of the chance that a
bibliography in that encoding holds such text. The cheapest wins. General detectors need more
text than a short library has, most of which is ASCII markup.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from pandoc_gbt.base.characters import is_cyrillic, is_han, is_kana

_SAMPLE_BYTES = 8192
# The winner is sure if it costs this much less than any other reading...
_SURE_MARGIN = 4.0
# ...and about this much at most for each character. Above, the encoding may be none of ours.
_PLAUSIBLE_COST = {"gb18030": 8.5, "cp950": 8.8, "cp1251": 4.6, "cp1252": 6.0, "koi8-r": 4.6}
_IMPOSSIBLE = 25.0

_FREQUENT_HAN = frozenset(
    "的与及和在中国大学出版社研究报科技术文化经济会教育工程理论分析方法发展应用基于系统信息"
    "北京上海南华东西人民业生物医水地电子高等新年第一史代现管设计数据模型影响机制性能对期刊"
    "王李张刘陈杨黄赵周吴徐孙马朱胡郭何林明志建小书院"
    "與國學報術經濟會論發應於統華東業醫電現設計數據響機對張劉陳楊黃趙吳孫馬書臺台灣"
)
_CJK_MARKS = frozenset("，。、；：？！（）《》〈〉「」『』【】“”‘’—–…·‧．～－\u3000")
_WESTERN_MARKS = frozenset("‘’“”„–—…«»°±·§©®™×µ€£\xa0")
_FREQUENT_ACCENTED = frozenset("éèêáàâãäåçíîïñóôöøúüß")


class Guess(NamedTuple):
    codec: str
    label: str
    sure: bool


def guess_encoding(data: bytes) -> Guess:
    sample = _sample(data)
    # Readings that agree, as cp1251 and cp1252 do on dashes and quotes, are no rivals.
    readings: dict[str, tuple[float, str, str, str]] = {}
    for codec, label, cost in _CANDIDATES:
        text = sample.decode(codec, "replace")
        reading = (_total_cost(text, cost), codec, label, text)
        readings[text] = min(reading, readings.get(text, reading))
    (least, codec, label, text), *rivals = sorted(readings.values())
    characters = sum(not char.isascii() for char in text)
    plausible = least <= _PLAUSIBLE_COST[codec] * characters + _SURE_MARGIN
    unrivalled = all(rival[0] - least >= _SURE_MARGIN for rival in rivals)
    return Guess(codec, label, plausible and unrivalled)


def _sample(data: bytes) -> bytes:
    """The words that are not ASCII, cut at bytes that no encoding uses within a character."""
    words, size = [], 0
    for match in re.finditer(rb"[0-9@-\xff]+", data):
        if not match[0].isascii():
            words.append(match[0][:_SAMPLE_BYTES])
            size += len(match[0])
            if size > _SAMPLE_BYTES:
                break
    return b" ".join(words)


def _total_cost(text: str, cost: Callable[[str, str, str], float]) -> float:
    return sum(
        _IMPOSSIBLE if char == "\ufffd" else cost(before, char, after)
        for before, char, after in zip(f" {text}", text, f"{text[1:]} ", strict=False)
        if not char.isascii()
    )


# Both Chinese standards set the characters of everyday use apart, in a first level.
def _gb2312_level(char: str) -> int:
    code = char.encode("gb2312", "ignore")
    return 0 if not code else 1 if code < b"\xd8" else 2


def _is_big5_first_level(char: str) -> bool:
    return b"\xa4\x40" <= char.encode("cp950", "ignore") <= b"\xc6\x7e"


def _gbk_cost(before: str, char: str, after: str) -> float:
    if char in _CJK_MARKS:
        return 6
    if not is_han(char):
        return 7 if is_kana(char) or is_cyrillic(char) else 11 if _gb2312_level(char) else 18
    if level := _gb2312_level(char):
        cost = 12 if level == 2 else 5.5 if char in _FREQUENT_HAN else 8.5
    else:
        cost = 9 if char in _FREQUENT_HAN else 12 if _is_big5_first_level(char) else 17
    return cost + _cost_in_latin_word(before, after)


def _big5_cost(before: str, char: str, after: str) -> float:
    if char in _CJK_MARKS:
        return 6
    if not is_han(char):
        return 14
    cost = 5.5 if char in _FREQUENT_HAN else 9 if _is_big5_first_level(char) else 15
    return cost + _cost_in_latin_word(before, after)


def _cost_in_latin_word(before: str, after: str) -> float:
    return 2 * (_is_ascii_letter(before) + _is_ascii_letter(after))


def _cyrillic_cost(before: str, char: str, after: str) -> float:
    if not is_cyrillic(char):
        return _mark_cost(before, char, after)
    letter = char.lower()
    cost = 2.7 if letter in "оеаинтсрвлк" else 4 if "а" <= letter <= "я" else 6
    if letter not in "ёіїєў" and not "а" <= letter <= "я":
        cost += 4
    if is_cyrillic(before):
        cost += 7 if before.islower() and char.isupper() else char.isupper()
    elif not is_cyrillic(after):
        cost += 2
    return cost + 6 * (_is_ascii_letter(before) + _is_ascii_letter(after))


def _cp1252_cost(before: str, char: str, after: str) -> float:
    if not char.isalpha() or char in "µªº":
        return _mark_cost(before, char, after)
    cost = 3 if char.lower() in _FREQUENT_ACCENTED else 6
    if not (_is_ascii_letter(before) or _is_ascii_letter(after)):
        cost += 5
    return cost + 5 * (before.islower() and char.isupper())


def _mark_cost(before: str, char: str, after: str) -> float:
    if char not in _WESTERN_MARKS and char != "№":
        return 10
    return 3 if before.isascii() or after.isascii() else 8


def _is_ascii_letter(char: str) -> bool:
    return char.isascii() and char.isalpha()


_CANDIDATES = (
    ("gb18030", "GBK", _gbk_cost),
    ("cp950", "Big5", _big5_cost),
    ("cp1251", "cp1251", _cyrillic_cost),
    ("cp1252", "cp1252", _cp1252_cost),
    # Rare, but it would otherwise pass for cp1251.
    ("koi8-r", "KOI8-R", lambda *chars: _cyrillic_cost(*chars) + 0.5),
)
