"""The order of plain, abbrv and alpha, and the labels of alpha."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.numerals import letters
from pandoc_gbt.library.names.parse import Names, Person, parse_names
from pandoc_gbt.styles.bibtex.names import given_names, label_letters
from pandoc_gbt.styles.bibtex.strings import purify
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.works.work import Work

# The fields that may stand for a work, best first.
_HEADS = {
    "book": ("author", "editor", "key"),
    "inbook": ("author", "editor", "key"),
    "proceedings": ("editor", "organization", "key"),
    "manual": ("author", "organization", "key"),
}
_USUAL_HEADS = ("author", "key")
_NAME_FIELDS = ("author", "editor")
_HIDDEN_KEY = re.compile(r"\{\\noop(?:sort)? ?\{([^{}]*)\}\}|\\noop(?:sort)? ?\{([^{}]*)\}")
_ARTICLES = re.compile("^(?:The )?(?:An )?(?:A )?")
# Letters that have no accent to take off, as their TeX commands sort; and й, which is no и.
_BASE_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "æ": "ae", "œ": "oe", "ı": "i", "й": "и\u04ff"}
)


class Order:
    """Keys for works that `as_classic` has prepared."""

    def __init__(self, abbreviated: bool, chinese_order: str) -> None:
        self._abbreviated = abbreviated
        self._chinese_order = chinese_order

    def key(self, work: Work) -> str:
        # Wider gaps part larger units, so that a name sorts before any that it begins.
        title = _ARTICLES.sub("", work.fields.get("title", ""))
        rest = (self._sortable(value) for value in (work.fields.get("year", ""), title))
        return "    ".join((self._head(work), *rest))

    def label_key(self, work: Work) -> str:
        """The label with its century: works that share this get letters."""
        return self._sortable(_label_head(work, hidden_keys=True) + _year(work)[-4:])

    def labels(self, works: Sequence[Work]) -> list[str]:
        """The labels of works that are in order."""
        labels = [_label_head(work, hidden_keys=False) + _year(work)[-2:] for work in works]
        for _, group in groupby(range(len(works)), key=lambda n: self.label_key(works[n])):
            if len(alike := list(group)) > 1:
                for rank, n in enumerate(alike):
                    labels[n] += letters(rank + 1)
        return labels

    def _head(self, work: Work) -> str:
        fields = _HEADS.get(work.type, _USUAL_HEADS)
        field = next(filter(work.has, fields), "")
        if not field:
            work.warn("missing-field.sort", fields=tuple(f"`{name}`" for name in fields))
            return ""
        if field not in _NAME_FIELDS:
            return self._sortable(_without_the(work, field))
        names = _sort_names(work, field)
        return "   ".join(names.each(self._person, "et al"))

    def _person(self, person: Person) -> str:
        parts = (person.surname, given_names(person, self._abbreviated), person.suffix)
        return "  ".join(self._sortable(part, is_person=True) for part in parts if part)

    def _sortable(self, value: str, is_person: bool = False) -> str:
        text = purify(value).casefold()
        if text.isascii():
            return text
        if has_cjk(text):
            from pandoc_gbt.works.order.collate import text_key

            # Behind the alphabets, where BibTeX has it too, but by reading.
            units = text_key(text, self._chinese_order, is_person and len(text) <= 4)
            return "".join(
                f"\u4e00{sound}\x01{tone}{char}" if char else f"{sound} "
                for sound, tone, char in units
            )
        decomposed = unicodedata.normalize("NFKD", text.translate(_BASE_LETTERS))
        return "".join(char for char in decomposed if not unicodedata.combining(char))


def _sort_names(work: Work, field: str) -> Names:
    """The names with what \\noopsort hides in them."""
    value = work.fields[field]
    if "\\noop" not in value:
        return work.names(field)
    return parse_names(_HIDDEN_KEY.sub(lambda key: key[1] or key[2] or "", value))


def _without_the(work: Work, field: str) -> str:
    value = work.fields[field]
    return value.removeprefix("The ") if field == "organization" else value


def _label_head(work: Work, hidden_keys: bool) -> str:
    # In a label, unlike in sorting, `key` comes before `organization`.
    for field in sorted(_HEADS.get(work.type, _USUAL_HEADS), key="organization".__eq__):
        if field in _NAME_FIELDS and work.names(field):
            names = _sort_names(work, field) if hidden_keys else work.names(field)
            return label_letters(names, work.fields[field])
        if work.has(field):
            return str(from_tex(_without_the(work, field)))[:3]
    return work.key[:3]


def _year(work: Work) -> str:
    return purify(work.fields.get("year", "")).strip()
