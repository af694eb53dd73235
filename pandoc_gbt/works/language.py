"""The language of a work: as its record says, else by its script and its small words."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pandoc_gbt.base.characters import is_cyrillic, is_han, is_hangul, is_kana

_SPELLINGS = {
    "zh": "zh cn chi zho chinese pinyin simplifiedchinese 中文 汉语 简体中文 繁體中文 中",
    "ja": "ja jp jpn japanese 日文 日语 日本語",
    "ko": "ko kr kor korean 韩文 韩语 한국어",
    "ru": "ru rus russian русский 俄文 俄语",
    "uk": "uk ukr ukrainian ukraineb українська",
    "en": "en eng english american british usenglish ukenglish australian canadian 英文 英语",
    "de": "de ger deu german ngerman germanb austrian deutsch 德文 德语",
    "fr": "fr fre fra french francais français 法文 法语",
    "it": "it ita italian italiano",
    "es": "es spa spanish español",
    "pt": "pt por portuguese portuges brazilian brazil",
    "und": "nl dutch pl polish cs czech sv swedish da danish norsk fi finnish la latin tr turkish",
}
_CODES = {name: code for code, names in _SPELLINGS.items() for name in names.split()}
_SMALL_WORDS = {
    "en": "the of and for with on in to from by a an at its",
    "de": "der die das und für über von zur zum im mit ein eine einer den dem des bei auf zu",
    "fr": "le la les et des du de pour dans sur une un aux au l d",
    "it": "il della delle degli dei di e per nel nella gli del la",
    "es": "el los las y del para una por de la en",
}
_WORD_SETS = {code: frozenset(words.split()) for code, words in _SMALL_WORDS.items()}
_GROUPS = {"zh": "zh", "ja": "ja", "ko": "other", "ru": "ru", "uk": "ru", "other": "other"}
_NAME_FIELDS = ("author", "editor", "holder")
_CONTAINER_FIELDS = ("journal", "booktitle", "publisher", "school", "institution", "address")


def language_code(name: str) -> str | None:
    """The code for a spelling such as `zh-CN`, `american` or `中文;`."""
    word = re.split(r"[-_;；,， ]", name.strip("{} ").lower())[0]
    return _CODES.get(word)


def language_of(fields: Mapping[str, str]) -> str:
    """An ISO 639-1 code; "und" for another language in Latin script, "other" for the rest."""
    for field in ("langid", "language", "hyphenation"):
        if field in fields and (code := language_code(fields[field])):
            return code
    title = _without_asides(fields.get("title", ""))
    names = _without_asides("".join(fields.get(field, "") for field in _NAME_FIELDS))
    container = "".join(fields.get(field, "") for field in _CONTAINER_FIELDS)
    script = _script(title)
    if script and not _script(names + container) and _is_mostly_latin(title):
        script = None  # An English title may quote a Chinese word.
    script = script or _script(names) or _script(fields.get("journal", "") if title else container)
    if script == "zh" and _is_japanese(names + container, fields.get("address", "")):
        return "ja"
    return script or _latin_language(title)


def group_of(language: str) -> str:
    """The group of `language-order` that a language sorts in."""
    return _GROUPS.get(language, "western")


def is_cjk_language(language: str) -> bool:
    return language in ("zh", "ja", "ko")


def _without_asides(text: str) -> str:
    """A quoted word or a gloss, as in 助词「の」研究 or "Wang (王)", may be in any language."""
    if text.isascii() or not ("(" in text or "“" in text or "「" in text):
        return text
    return re.sub(r"「[^「」]{1,4}」|“[^“”]{1,4}”|\([^()]{1,6}\)", "", text) or text


def _script(text: str) -> str | None:
    if text.isascii():
        return None
    if min(text) >= "\u4e00" and max(text) <= "\u9fff":
        return "zh"
    characters = set(text)
    # Kana and Hangul lie outside the main block of Han characters, which need no second look.
    rare = [char for char in characters if not "\u4e00" <= char <= "\u9fff"]
    for code, belongs, among in (
        ("ja", is_kana, rare),
        ("ko", is_hangul, rare),
        ("zh", is_han, text),
    ):
        if any(map(belongs, among)):
            return code
    if any(map(is_cyrillic, characters)):
        return "ru" if characters.isdisjoint("іїєґІЇЄҐ") else "uk"
    # Greek letters are left out: they stand in formulas more often than in Greek.
    return "other" if any("\u0530" <= char < "\u1100" for char in characters) else None


def _is_mostly_latin(title: str) -> bool:
    foreign = sum(char >= "\u0400" and char.isalpha() for char in title)
    return len(re.findall("[A-Za-z]{2,}", title)) > foreign


def _is_japanese(rest: str, address: str) -> bool:
    return _script(rest) == "ja" or address in ("東京", "大阪") or "株式会社" in rest


def _latin_language(title: str) -> str:
    words = set(re.findall(r"\w+", title.lower()))
    scores = {code: len(words & small) for code, small in _WORD_SETS.items()}
    best = max(scores, key=lambda code: scores[code])
    # One word alone, as in "De Novo Assembly" or "Die Casting", proves nothing.
    return best if scores[best] > 1 or not title.isascii() else "en"
