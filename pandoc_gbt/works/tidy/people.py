"""Names in capitals or in lower case, and Chinese names with more than the name."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.messages import Message
from pandoc_gbt.library.names.han import FOREIGN_GIVEN_NAMES
from pandoc_gbt.library.names.parse import Person, parse_names
from pandoc_gbt.library.names.pinyin import given_syllables
from pandoc_gbt.works.draft import Draft

_SIGNS_OF_MORE = "[]()（）〕】］著编撰译注校解释理记讯*0-9·•・]"
_END = r"(?=\}?(?:$| and |[,，;；、]))"
# A country or dynasty before a name; a role, or the mark of an affiliation, after it.
_COUNTRY = (
    r"(?<![^ {,，;；、])[(（\[〔【［]"
    r"(?:[^\x00-\x7f]|[^\x00-\x7f]{1,3}[国利兰牙典士大亚])[)）\]〕】］] ?"
)
_WROTE = "副?主编|[编原]著|编[撰纂选]|[著撰]"
_ANNOTATED = "集[解注释]|校[注释点订勘]|点校|[笺辑选评]注|注[释疏]|整理"
_TRANSLATED = "[主编翻校选]译|译[注校述]|译"
_AFTER_A_NAME = r"(?<=[^\x00-\x7f，；、]{2})"
_ROLE = rf"{_AFTER_A_NAME}(?:[ ,，]?(?:{_WROTE}|{_ANNOTATED})|[ ,，][编注]|(?<=等)编|[\d*]+){_END}"
_REPORTER = (
    r"(?<![^ {,，;；、])(?:(?:本报|本刊|新华社)(?:特约|见习|实习|首席)?(?:记者|通讯员) ?"
    r"|(?:特约|见习|实习|首席)?(?:记者|通讯员) )(?=[^\x00-\x7f，；、]{2})"
)


def tidy_people(draft: Draft) -> None:
    if "译" in draft.get("author") and "translator" not in draft.fields and draft.type == "book":
        _take_translator(draft)
    if "collaboration" in draft.fields and draft.fields.keys().isdisjoint(("author", "editor")):
        draft.put("author", f"{{{draft.get('collaboration')}}}", Message("reason.collaboration"))
    for field in ("author", "editor", "translator"):
        typed = draft.get(field)
        if has_cjk(typed):
            if re.search(_SIGNS_OF_MORE, typed):
                draft.put(field, _without_extras(typed, field), Message("reason.name-alone"))
        elif typed and re.search(r"[A-Z]{2}|(?:^|and )[a-z]", typed):
            draft.put(field, _recased(typed), Message("reason.one-capital"))


def _take_translator(draft: Draft) -> None:
    """Those between the last 著 or the like and the 译 at the end are the translators."""
    both = rf"(.+(?:{_WROTE}|{_ANNOTATED}))(?: and |[ ,，;；、]+)(.{{2,}}?)[ ,，]?(?:{_TRANSLATED})"
    if found := re.fullmatch(both, draft.get("author")):
        draft.put("author", found[1], Message("reason.translator-field"))
        draft.put("translator", found[2], Message("reason.with-author"))


def _without_extras(names: str, field: str) -> str:
    bare = re.sub(_ROLE, "", re.sub(_COUNTRY, "", names))
    if "记者" in bare or "通讯员" in bare:
        bare = re.sub(_REPORTER, "", bare)
    bare = re.sub(r"([^\W\d]+)[·•・](?:[^\W\d]+[.·•・]+)*(?=\w)", _unless_given_name, bare)
    if field != "translator":
        return bare
    return re.sub(rf"{_AFTER_A_NAME}[ ,，]?(?:{_TRANSLATED}){_END}", "", bare)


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
