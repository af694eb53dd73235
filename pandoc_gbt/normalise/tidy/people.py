"""Names in capitals or in lower case, and Chinese names with more than the name."""

from __future__ import annotations

import re

from pandoc_gbt.normalise.draft import Draft
from pandoc_gbt.normalise.han_names import FOREIGN_GIVEN_NAMES
from pandoc_gbt.normalise.names import Person, parse_names
from pandoc_gbt.normalise.pinyin import given_syllables
from pandoc_gbt.text.characters import has_cjk

_END = r"(?=\}?(?:$| and |[,，;；、]))"
# A country or dynasty before a name; a role, or the mark of an affiliation, after it.
_COUNTRY = (
    r"(?<![^ {,，;；、])[(（\[〔【［]"
    r"(?:[^\x00-\x7f]|[^\x00-\x7f]{1,3}[国利兰牙典士大亚])[)）\]〕】］] ?"
)
_ROLE = (
    r"(?<=[^\x00-\x7f]{2})(?:[ ,，]?(?:主编|编著|原著)|[ ,，][编撰]|[ ,，]?著|(?<=等)编|[\d*]+)"
    + _END
)


def tidy_people(draft: Draft) -> None:
    if "译" in draft.get("author") and "translator" not in draft.fields and draft.type == "book":
        _take_translator(draft)
    for field in ("author", "editor", "translator"):
        typed = draft.get(field)
        if has_cjk(typed):
            if re.search("[]()（）〕】］著编撰译*0-9·•・]", typed):
                draft.put(field, _without_extras(typed, field), "a name stands alone")
        elif typed and re.search(r"[A-Z]{2}|(?:^|and )[a-z]", typed):
            draft.put(field, _recased(typed), "a name has one capital")


def _take_translator(draft: Draft) -> None:
    """Those between the name that ends in 著 and the 译 at the end are the translators."""
    if found := re.fullmatch(r"(.+著)(?: and |[ ,，;；、]+)(.{2,}?)[ ,，]?译", draft.get("author")):
        draft.put("author", found[1], "the translator has a field of its own")
        draft.put("translator", found[2], "it was typed with the author")


def _without_extras(names: str, field: str) -> str:
    bare = re.sub(_ROLE, "", re.sub(_COUNTRY, "", names))
    bare = re.sub(r"([^\W\d]+)[·•・](?:[^\W\d]+[.·•・]+)*(?=\w)", _unless_given_name, bare)
    return re.sub(r"(?:[ ,，]|(?<=等))译" + _END, "", bare) if field == "translator" else bare


def _unless_given_name(start: re.Match[str]) -> str:
    """A Westerner goes by the surname alone. Uyghur and Mongolian names have the dot too."""
    return "" if start[1] in FOREIGN_GIVEN_NAMES else start[0]


def _recased(names: str) -> str:
    words = {word for person in parse_names(names).people for word in _miscased(person)}
    if not words:
        return names
    # What is in braces is meant.
    return re.sub(r"\{[^{}]*\}|[^\W\d]+", lambda w: _cased(w[0]) if w[0] in words else w[0], names)


def _miscased(person: Person) -> list[str]:
    if person.whole or not person.given:
        return []
    family, given = (re.findall(r"[^\W\d]+", part) for part in (person.family, person.given))
    if f"{person.family}{person.given}".islower():
        return [*family, *given]
    if not person.family.isupper():
        return []
    spelt_out = len(person.initials()) == len(person.given.split())
    if spelt_out or given_syllables(person.family, person.given):
        family += (word for word in given if word.isupper())
    return family


def _cased(word: str) -> str:
    return re.sub("^Mc.", lambda start: f"Mc{start[0][2].upper()}", word.capitalize())
