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
    "doctoral": "Doctoral dissertation",
    "masters": "Master’s thesis",
    "bachelors": "Bachelor’s thesis",
    "thesis": "Dissertation",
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
    "doctoral": "博士学位论文",
    "masters": "硕士学位论文",
    "bachelors": "学士学位论文",
    "thesis": "学位论文",
    "figure": "图{}",
    "table": "表{}",
    "equation": "式({})",
    "chapter": "第{}章",
    "section": "第{}节",
    "appendix": "附录{}",
}
_JAPANESE = {"et-al": "他", "and": "と", "translator": "訳", "volume": "第{}巻", "figure": "図{}"}
_KOREAN = {
    "et-al": "외", "and": "및", "translator": "역", "edition": "{}판", "volume": "제{}권",
    "figure": "그림 {}", "table": "표 {}", "equation": "식 ({})", "chapter": "제{}장",
    "section": "제{}절", "appendix": "부록 {}",
}  # fmt: skip
_RUSSIAN = {
    "et-al": "и др.", "and": "и", "translator": "пер.", "in": "В", "edition": "{}-е изд.",
    "volume": "т. {}", "no-place": "Б.м.", "no-publisher": "б.и.", "cited-at": "цит.",
    "figure": "Рисунок {}", "table": "Таблица {}", "equation": "формула ({})",
    "chapter": "глава {}", "section": "раздел {}", "appendix": "Приложение {}",
}  # fmt: skip
_TERMS = {
    "zh": _CHINESE,
    "ja": _CHINESE | _JAPANESE,
    "ko": _ENGLISH | _KOREAN,
    "ru": _ENGLISH | _RUSSIAN,
    "en": _ENGLISH,
}
_WESTERN = ("en", "de", "fr", "it")
LANGUAGES = tuple(dict.fromkeys((*_TERMS, "uk", *_WESTERN, "western")))
NAMES = tuple(_ENGLISH)


def script_language(language: str) -> str:
    """Give the language whose rules hold: `zh` for Japanese too, and `en` for every other."""
    return "zh" if language in ("zh", "ja") else "en"


class Terms:
    """The built-in words, under any number of layers that replace them or add others."""

    def __init__(self, *layers: Mapping[str, Mapping[str, str]]) -> None:
        self._terms = {language: dict(words) for language, words in _TERMS.items()}
        self._replaced: set[tuple[str, str]] = set()
        for layer in layers:
            for language, words in layer.items():
                for code in _WESTERN if language == "western" else (language,):
                    self._terms.setdefault(code, {}).update(words)
                    self._replaced.update((name, code) for name in words)

    def get(self, name: str, language: str) -> str:
        """Give a term. One that the language lacks is English, or Russian for Ukrainian."""
        for code in (language, "ru") if language == "uk" else (language,):
            if name in self._terms.get(code, ()):
                return self._terms[code][name]
        return self._terms["en"][name]

    def is_replaced(self, name: str, language: str) -> bool:
        return (name, language) in self._replaced

    def are_english(self, language: str) -> bool:
        """Whether a language uses the English terms, as one without its own does."""
        return language == "en" or language not in (*_TERMS, "uk")

    def counted(self, name: str, language: str, number: str) -> str:
        word = self.get(name, language)
        return word.replace("{}", number) if "{}" in word else f"{number} {word}"
