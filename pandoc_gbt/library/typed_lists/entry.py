"""Take one typed entry apart: find its type mark, and hand each side to its reader."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base.messages import Message
from pandoc_gbt.library.kinds import preprint_server
from pandoc_gbt.library.typed_lists import books, serials
from pandoc_gbt.library.typed_lists.addresses import without_addresses
from pandoc_gbt.library.typed_lists.head import read_head, without_names
from pandoc_gbt.library.typed_lists.syntax import (
    FULL_DATE,
    MAX_ENTRY_CHARACTERS,
    TYPE_MARK,
    Fields,
    NotUnderstood,
    areas,
    full_stops,
    pattern,
    peel,
    trimmed,
)

_ACCESSED = pattern(rf"［(?:引用日期 ?)?(?P<urldate>{FULL_DATE})］$")
_CONTAINER = pattern(r"/ ?/|(?:^|。)(?:(?:见|载|In|in)：|In (?=[A-Z]))")
_AFTER_MARK = pattern(r"。|，|：| ?/|（|［|$")
_LOOKS_LIKE = {
    "N": pattern(rf"，{FULL_DATE}（[^()（）]{{1,6}}）$"),
    "J": pattern(
        r"(?:，\d{1,4}|[^\d ])（[^()（）]{0,6}\d）(?:：|，|$)|\d{4}，\d{1,4}：|[^\d ]，\d{1,3}：\d"
    ),
    "D": pattern(r"(?i)学位论文|[博硕]士论文|dissertation|thesis|(?:大学|学院)，\d{4}"),
    "M": pattern(r"[^\d ]：[^\d ]|出版|书[局店]|印书馆|\b(?:Press|Publish|Verlag|Books)"),
}
_MEETING = pattern(
    r"(?i)会议|论文集|[年大]会|研讨会|论坛|\b(?:proc|conf|symp|workshop|congress|meeting)"
)
_IMPRINT = pattern(r"[^\s:：]{1,12}(?: [A-Z][a-z]+)?：")
_DEGREE = pattern(r"(?:：|。)?［?(?P<type>[博硕]士(?:学位)?论文|学位论文)］?$")


class Entry(NamedTuple):
    # The letters of the type mark, and those after its slash.
    mark: str
    medium: str
    fields: Fields
    is_whole_serial: bool = False
    # No type mark was typed.
    guessed: bool = False


def parse(text: str) -> Entry:
    """Read an entry. Raises NotUnderstood unless every part of the text finds a field."""
    if len(text) > MAX_ENTRY_CHARACTERS:
        raise NotUnderstood(Message("typed.too-long", limit=MAX_ENTRY_CHARACTERS))
    fields: Fields = {}
    found = main_mark(text)
    if not found:
        return _unmarked(text)
    mark, medium = found["mark"].upper(), (found["medium"] or "").upper()
    tail = _without_access(text[found.end() :], fields)
    if mark == "A" and (whole := main_mark(tail)):
        # Before 2005, [A] marked a part, and the whole had the mark of its kind.
        mark, medium = whole["mark"].upper(), (whole["medium"] or medium).upper()
        tail = f"{tail[: whole.start()]}. {trimmed(tail[whole.end() :])}"
        tail = tail if _CONTAINER.search(tail) else f"//{tail}"
    read_head(text[: found.start()], mark, fields)
    return _with_tail(Entry(mark, medium, fields), tail)


def main_mark(text: str) -> re.Match[str] | None:
    """The first mark that ends an area, since a title may hold `[N]` or `[C]` as a formula."""
    marks = list(TYPE_MARK.finditer(text))
    ending = (mark for mark in marks if _AFTER_MARK.match(text, mark.end()))
    return next(ending, marks[0] if marks else None)


def _without_access(text: str, fields: Fields) -> str:
    return peel(_ACCESSED, trimmed(without_addresses(text, fields)), fields)


def _with_tail(entry: Entry, tail: str) -> Entry:
    mark, fields = entry.mark, entry.fields
    if mark in ("J", "N"):
        tail = trimmed(tail.removeprefix("//"))
        if serials.is_whole_serial(tail):
            serials.read_whole_serial(tail, fields)
            return entry._replace(is_whole_serial=True)
        serials.read_article(tail, fields)
    else:
        _read_monograph(mark, tail, fields)
    return entry


def _read_monograph(mark: str, tail: str, fields: Fields) -> None:
    if container := _CONTAINER.search(tail):
        if before := books.without_translators(trimmed(tail[: container.start()]), fields):
            raise NotUnderstood.at(before)
        whole = trimmed(tail[container.end() :])
        whole = whole[again.end() :] if (again := _CONTAINER.match(whole)) else whole
        books.read_container(whole, mark == "C", fields)
    elif mark == "P":
        books.read_patent(tail, fields)
    elif TYPE_MARK.search(tail):
        raise NotUnderstood(Message("typed.two-marks"))
    elif mark == "C" and _names_proceedings(tail):
        books.read_container(tail, True, fields)
    else:
        books.read_imprint(tail, fields)
        if mark == "PP" or (mark == "A" and preprint_server(fields)):
            fields["archiveprefix"] = fields.pop("publisher", "")


def _names_proceedings(tail: str) -> bool:
    """Many write a full stop for the `//` before the proceedings."""
    first = next(iter(areas(tail)), "")
    return bool(_MEETING.search(first)) and not _IMPRINT.match(first)


def _unmarked(text: str) -> Entry:
    """The title ends at its first full stop, and what follows tells the kind of work."""
    fields: Fields = {}
    rest = without_names(_without_access(text, fields), fields)
    container = _CONTAINER.search(rest)
    ends = [*full_stops(rest), *(mark.end() for mark in re.finditer(r"[?？] ?(?![ .a-z])", rest))]
    end = min([*ends, container.start() if container else len(rest)])
    fields["title"], tail = peel(_DEGREE, trimmed(rest[:end]), fields), trimmed(rest[end:])
    mark = _guessed_mark(tail, fields)
    if not (mark and fields["title"]):
        raise NotUnderstood(Message("typed.no-source"))
    entry = _with_tail(Entry(mark, "", fields, guessed=True), tail)
    if not {"year", "date", "url"} & entry.fields.keys():
        raise NotUnderstood(Message("typed.no-year"))
    return entry


def _guessed_mark(tail: str, fields: Fields) -> str:
    if _CONTAINER.search(tail):
        return "C" if _MEETING.search(tail) else "M"
    if "type" in fields:
        return "D"
    guess = next((mark for mark, sign in _LOOKS_LIKE.items() if sign.search(tail)), "")
    return guess or ("EB" if "url" in fields else "")
