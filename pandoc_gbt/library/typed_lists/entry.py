"""Take one typed entry apart: find its type mark, and hand each side to its reader."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial

from pandoc_gbt.base.messages import Message
from pandoc_gbt.library.kinds import preprint_server
from pandoc_gbt.library.typed_lists import details, head, imprint, serials
from pandoc_gbt.library.typed_lists.addresses import without_access
from pandoc_gbt.library.typed_lists.containers import CONTAINER, names_proceedings, read_container
from pandoc_gbt.library.typed_lists.judge import judge
from pandoc_gbt.library.typed_lists.markup import without_markup
from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.people import SURE, person
from pandoc_gbt.library.typed_lists.syntax import (
    MAX_ENTRY_CHARACTERS,
    NAME_FIELDS,
    TYPE_MARK,
    Entry,
    Fields,
    NotUnderstood,
    pattern,
    trimmed,
)
from pandoc_gbt.library.typed_lists.vocabulary import is_place

_AFTER_MARK = pattern(r"。|，|：| ?/|（|［|$")
# CNKI lists what a paper cites as `Title[J]. Names. Source. 2019(3)`.
_NAMES_AFTER_MARK = pattern(r"[^\d:：]{2,300}。[^\d.,，]{2,120}(?<! )(?:。| )\d{4}")
# Some put the mark after the source, so that no name follows it.
_AFTER_SOURCE = re.compile(r"[\W\d年月日第卷期页版]*(?:$|http|(?i:doi|vol|pp)\b)")
_TWO_WORDS = re.compile(r"\{((?:[^\W\d][a-zß-ž]+-?){1,2} (?:v[ao]n |der? )*[\w'’-]+)\}")
# What is typed for a mark, and the mark that is meant.
_ODD_MARKS = (
    (pattern(r"［((?i:EB|DB|[JMNRSZ])) ?[/\\|.-]? ?[Oo0][Ll]］"), r"[\1/OL]"),
    (pattern(r"［(?:OL|E|W|EB/O|E/OL)］"), "[EB/OL]"),
    (pattern(r"(?:[(（{]|［)([JMDNCR])\.?(?:[)）}]|］)(?=[.。,，]|//)"), r"[\1]"),
)


def parse(text: str) -> Entry:
    """Read an entry. Raises NotUnderstood unless all of the text finds plausible fields."""
    if len(text) > MAX_ENTRY_CHARACTERS:
        raise NotUnderstood(Message("typed.too-long", limit=MAX_ENTRY_CHARACTERS))
    text = _with_usual_mark(without_markup(text).plain)
    failures = []
    for read in _readers(text):
        try:
            entry = read()
            judge(text, entry)
            return entry
        except NotUnderstood as failure:
            failures.append(failure)
    raise failures[0]


def main_mark(text: str) -> re.Match[str] | None:
    """The first mark that ends an area, since a title may hold `[N]` or `[C]` as a formula."""
    marks = list(TYPE_MARK.finditer(text))
    ending = (mark for mark in marks if _AFTER_MARK.match(text, mark.end()))
    return next(ending, marks[0] if marks else None)


def _with_usual_mark(text: str) -> str:
    for odd, usual in _ODD_MARKS:
        text = text if TYPE_MARK.search(text) else odd.sub(usual, text, count=1)
    return text


def _readers(text: str) -> Iterator[Callable[[], Entry]]:
    """Each way to read the entry, the likeliest first."""
    mark = medium = ""
    if found := main_mark(text):
        mark, medium = found["mark"].upper(), (found["medium"] or "").upper()
        before, after = text[: found.start()], text[found.end() :]
        yield partial(_marked, before, after, mark, medium)
        if not _AFTER_SOURCE.match(after):
            return
        text = f"{trimmed(before)}. {trimmed(after)}"
    # Most lists have no use for it, and its patterns take time to compile.
    from pandoc_gbt.library.typed_lists.other_styles import readings

    for entry, tail in readings(text, mark, medium):
        yield partial(_unmarked, entry, tail)


def _marked(before: str, after: str, mark: str, medium: str) -> Entry:
    fields: Fields = {}
    tail = without_access(after, fields)
    if mark == "A" and (whole := main_mark(tail)):
        # Before 2005, [A] marked a part, and the whole had the mark of its kind.
        mark, medium = whole["mark"].upper(), (whole["medium"] or medium).upper()
        tail = f"{tail[: whole.start()]}. {trimmed(tail[whole.end() :])}"
        tail = tail if CONTAINER.search(tail) else f"//{tail}"
    head.read_head(before, mark, fields)
    if fields.keys().isdisjoint(NAME_FIELDS) and _NAMES_AFTER_MARK.match(tail):
        named: Fields = {}
        source = head.without_names(tail, named)
        if read_names(tail.removesuffix(source)).personal and not is_place(named.get("author", "")):
            fields, tail = fields | named, source
    return _with_tail(Entry(mark, medium, fields), tail)


def _unmarked(entry: Entry, tail: str) -> Entry:
    mark, fields = entry.mark, entry.fields
    if not mark:
        raise NotUnderstood(Message("typed.no-source"))
    # Alone, `Tarn Oakes` could be in either order, but other styles mark a family name that leads.
    lone = _TWO_WORDS.fullmatch(fields.get("author", ""))
    if lone and mark in ("J", "C", "D") and not entry.guessed:
        fields["author"] = person(lone[1], SURE) or lone[0]
    head.read_title(fields["title"], mark, fields)
    entry = _with_tail(entry, tail)
    has_year = any(map(fields.get, ("year", "date"))) or (mark == "S" and "number" in fields)
    if not has_year and "url" not in fields:
        raise NotUnderstood(Message("typed.no-year"))
    # Only GB/T tells a meeting from its proceedings.
    if "eventtitle" in fields:
        fields["booktitle"] = fields.pop("eventtitle")
    return entry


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
    if container := CONTAINER.search(tail):
        if before := details.without_translators(trimmed(tail[: container.start()]), fields):
            raise NotUnderstood.at(before)
        whole = trimmed(tail[container.end() :])
        whole = whole[again.end() :] if (again := CONTAINER.match(whole)) else whole
        read_container(whole, mark == "C", fields)
    elif mark == "P":
        imprint.read_patent(tail, fields)
    elif TYPE_MARK.search(tail):
        raise NotUnderstood(Message("typed.two-marks"))
    elif mark == "C" and names_proceedings(tail):
        read_container(tail, True, fields)
    else:
        tail = head.without_standard_number(tail, fields, may_be_all=True) if mark == "S" else tail
        imprint.read_imprint(details.lifted(details.DEGREE, tail, fields), fields)
        if mark == "PP" or (mark == "A" and preprint_server(fields)):
            fields["archiveprefix"] = fields.pop("publisher", "")
