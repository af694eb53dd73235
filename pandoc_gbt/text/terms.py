"""The fixed words of entries and citations, by language. `{}` stands for a number."""

from __future__ import annotations

from collections.abc import Mapping

_ENGLISH = {
    "et-al": "et al.",
    "and": "and",
    "anonymous": "Anon",
    "no-date": "n.d.",
    "translator": "trans.",
    "in": "In",
    "edition": "{} ed.",
    "volume": "Vol. {}",
    "no-place": "S.l.",
    "no-publisher": "s.n.",
    "same-as": "See note {}",
    "cited-at": "cited at",
    "access-mode": "URL",
    "figure": "Figure {}",
    "table": "Table {}",
    "equation": "Equation ({})",
    "chapter": "Chapter {}",
    "section": "Section {}",
    "appendix": "Appendix {}",
}
_CHINESE = {
    "et-al": "等",
    "and": "和",
    "anonymous": "佚名",
    "no-date": "无日期",
    "translator": "译",
    "in": "见",
    "edition": "{}版",
    "volume": "第{}卷",
    "no-place": "出版地不详",
    "no-publisher": "出版者不详",
    "same-as": "同{}",
    "cited-at": "引用处",
    "figure": "图{}",
    "table": "表{}",
    "equation": "式({})",
    "chapter": "第{}章",
    "section": "第{}节",
    "appendix": "附录{}",
}
_TERMS = {
    "zh": _CHINESE,
    "ja": _CHINESE | {"et-al": "他", "and": "と", "translator": "訳", "volume": "第{}巻"},
    "ko": _ENGLISH
    | {"et-al": "외", "and": "및", "translator": "역", "edition": "{}판", "volume": "제{}권"},
    "ru": _ENGLISH
    | {"et-al": "и др.", "and": "и", "translator": "пер.", "in": "В", "edition": "{}-е изд."}
    | {"volume": "т. {}", "no-place": "Б.м.", "no-publisher": "б.и.", "cited-at": "цит."},
    "en": _ENGLISH,
}
_WESTERN = ("en", "de", "fr", "it")
LANGUAGES = tuple(dict.fromkeys((*_TERMS, "uk", *_WESTERN, "western")))
NAMES = tuple(_ENGLISH)


class Terms:
    """The built-in words, under any number of layers that replace them or add others."""

    def __init__(self, *layers: Mapping[str, Mapping[str, str]]) -> None:
        self._terms = {language: dict(words) for language, words in _TERMS.items()}
        for layer in layers:
            for language, words in layer.items():
                for code in _WESTERN if language == "western" else (language,):
                    self._terms.setdefault(code, {}).update(words)

    def get(self, name: str, language: str) -> str:
        """A word that the language lacks is English, or Russian for Ukrainian."""
        for code in (language, "ru") if language == "uk" else (language,):
            if name in self._terms.get(code, ()):
                return self._terms[code][name]
        return self._terms["en"][name]

    def are_english(self, language: str) -> bool:
        """Languages without words of their own use the English ones."""
        return language == "en" or language not in (*_TERMS, "uk")

    def counted(self, name: str, language: str, number: str) -> str:
        word = self.get(name, language)
        return word.replace("{}", number) if "{}" in word else f"{number} {word}"
