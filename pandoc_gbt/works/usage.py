"""How the libraries themselves write a word or a journal.

Their text is searched, not parsed, and only its start. So the answer is the same whatever is
cited, and the time hardly depends on a library's size.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from pandoc_gbt.base.capitals import is_sentence_case, telling_words
from pandoc_gbt.library.record import Source

_SEARCHED_CHARACTERS = 2_000_000
_SEARCHED_TITLES = 20
# In braces, in quotes, or to the end of the line.
_VALUE = (
    r'["}]?[ \t]{0,40}[=:][ \t]{0,40}(?:\{([^{}]*(?:\{[^{}]*(?:\{[^{}]*\}[^{}]*)*\}[^{}]*)*)\}'
    r'|"([^"]{1,400})"|([^\n{"]{1,400}))'
)
_BETWEEN_RECORDS = r'\n(?:@|\n|TY  -|%0 |- id:)|\},\s*\{\s*"id"'
_GROUP = r"\{[^{}]*\}"


class Usage:
    def __init__(self, sources: Sequence[Source] = ()) -> None:
        self._sources = sources
        self._capitals: dict[str, bool | None] = {}

    def keeps_capital(self, word: str) -> bool | None:
        """Whether other titles show `word` to be a name or a common word. None if they don't."""
        if word not in self._capitals:
            meant = any(_is_meant(word, title) for title in self._titles_with(word))
            common = any(self._titles_with(word.lower()))
            self._capitals[word] = meant if meant != common else None
        return self._capitals[word]

    @cached_property
    def venues(self) -> Counter[str]:
        """The journals and containers, in each of their spellings."""
        names = ("ournal", "ournaltitle", "ooktitle", "container-title")
        return Counter(self._values(names, "%J|JF|JO"))

    def records_with(self, name: str) -> list[str]:
        """The text of some of the records that hold `name`. Where no end shows, of several."""
        return [record for record in self._records if name in record][:_SEARCHED_TITLES]

    @cached_property
    def _records(self) -> list[str]:
        texts = (source.text[:_SEARCHED_CHARACTERS] for source in self._sources)
        return [record for text in texts for record in re.split(_BETWEEN_RECORDS, text)]

    @cached_property
    def _titles(self) -> str:
        return "\n".join(["", *self._values(("itle",), "%T|T1|TI"), ""])

    def _values(self, name_endings: Sequence[str], tags: str) -> list[str]:
        """A search is fast if it starts with fixed letters, so a name's first is left out."""
        values: list[str] = []
        for source in self._sources:
            text = source.text[:_SEARCHED_CHARACTERS]
            present = (ending for ending in name_endings if ending in text)
            found = ["".join(v) for ending in present for v in re.findall(ending + _VALUE, text)]
            values += found or re.findall(rf"\n(?:{tags})[ -]+(.*)", text)
        return [" ".join(value.split()) if "\n" in value else value for value in values]

    def _titles_with(self, word: str) -> list[str]:
        titles, found, at = self._titles, [], 0
        for _ in range(_SEARCHED_TITLES):
            at = titles.find(word, at + 1)
            if at < 0:
                break
            if not (titles[at - 1].isalpha() or titles[at + len(word)].isalpha()):
                found.append(titles[titles.rfind("\n", 0, at) + 1 : titles.find("\n", at)])
        return found


def _is_meant(word: str, title: str) -> bool:
    """A capital tells if it is braced where others are not, or stands in sentence case."""
    outside = re.sub(_GROUP, "_", re.sub(_GROUP, "_", title))
    if word not in outside and telling_words(outside.split()[1:]):
        return True
    plain = title.replace("{", "").replace("}", "")
    inside = re.search(rf"[^.:?!] {re.escape(word)}", plain)
    return bool(inside) and is_sentence_case(plain.split()[1:])
