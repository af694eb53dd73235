"""An entry with no type mark: APA, IEEE, MLA and their like, `作者：《题名》`, or plain GB/T.

Only its names and title are found here. What follows tells the kind, and is read as after a mark.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.library.typed_lists import details, head
from pandoc_gbt.library.typed_lists.addresses import without_access
from pandoc_gbt.library.typed_lists.containers import CONTAINER, EDITORS
from pandoc_gbt.library.typed_lists.names_end import end_of_unstopped_names
from pandoc_gbt.library.typed_lists.numbering import without_numbering
from pandoc_gbt.library.typed_lists.syntax import (
    DATE_OF_NAMES,
    FULL_DATE,
    YEAR,
    Entry,
    Fields,
    areas,
    ends_of_areas,
    pattern,
    peel,
    trimmed,
)
from pandoc_gbt.library.typed_lists.vocabulary import ACRONYM, MEETING, PUBLISHER, SCHOOL, SERIAL

_IN_TITLE_MARKS = pattern(
    r"(?:^|：|，|。| |(?<=[著编)）]))《(?P<title>(?:[^《》]|《[^《》]{1,60}》){1,200})》"
    r"(?=，|。|；|（|//|[《载]|$| |\w{2,4}：)"
)
_QUOTED = (
    pattern(r"(?:^|[,.:，：] ?|\) )[“\"](?P<title>.{2,400}?)(?:[,.]|(?<=[?!])|(?=.[,.，。]))[”\"]"),
    pattern(r"(?:^|[,.)] )[‘'](?P<title>.{2,400}?)(?:[,.][’'] |[’'][,.] )"),
)
_YEAR_BEFORE_TITLE = pattern(rf"(?:^|，|。|（| ){DATE_OF_NAMES}）?$")
# It belongs to the title, but the humanities write it after the 》.
_PART_OF_BOOK = pattern(r"》(?:(第.{1,3}[卷册辑])|(（.{1,4}[卷册辑]）|（[上中下]）))(?=，)")
_INNER_TITLE_MARKS = str.maketrans("〈〉", "《》")
_QUESTION = re.compile(r"[?？!] ?(?![ .,a-z])")
# Where no full stop follows the title: the first comma in Chinese, else the one before the source.
_BEFORE_NUMBERS = rf"[A-Z][^,\d]{{1,100}} (?:\d+ )?\({YEAR}\)"
_BEFORE_PUBLISHER = r"[A-Z][a-z]+(?:,? [A-Z][A-Za-z]+\.?)?: [^:]+$"
_COMMA = pattern(
    rf"[^,，.。]+(?=，[^\x00-\x7f])|[^.]{{1,400}}?(?=, (?:{_BEFORE_NUMBERS}|{_BEFORE_PUBLISHER}))"
)
_ONE_WORD = re.compile(r", (?:[A-Z]\. )?[A-Z][a-z]+(?: [A-Z][a-z]+)?")
_FINAL_YEAR = pattern(rf"(?:，|(?<=\?) )\(?{YEAR}\)?$")
# Nature's and Chicago's `(Fjell, 2001)`.
_BRACKETED_IMPRINT = pattern(r"\.?（([^()（）\d]{2,100}，\d{4}年?)）(?=$|，[\d第p])")
# A year in brackets, Vancouver's `2019;7`, or a first name that is not written as in GB/T.
_OTHER_STYLE = pattern(
    rf"\({YEAR}\)|\d{{4}}(?: \w{{3}}(?: \d\d?)?)?;|; \d{{4}}|^[\w-]+, [A-Z]|^[A-Z]\."
)
_IN = pattern(r"^(?:[Ii]n |(?:Paper p|P)resented at (?:the )?)(?!Vi[tv])")
_MEETING_SIGN = re.compile(rf"^[Ii]n:? {ACRONYM.pattern}\w*(?: \d{{4}})?[,.]|\bPMLR\b")
_NEWSPAPER = pattern(
    rf"(?<![学通情])报》?(?:，|。| )?{FULL_DATE}|，{FULL_DATE}（[^()（）]{{1,6}}）$"
    r"|[日晚时]报》|\b(?:Times|Daily|Post|Guardian)[,.]"
)
_PREPRINT = re.compile(r"(?i)(?<![a-z])(?:ar|bior|medr|chemr|china)xiv(?![a-z])|\bCoRR\b")
_STANDARD = pattern(r"(?<![A-Z])(?:[A-Z]{2,4}/[TZ]|GBJ?|JGJ|JTG|ISO) ?[A-Z]?\d[\d.]{0,9}(?:—|：)\d")
_PATENT = re.compile(r"专利|\bPatent\b")
_PLACE_FIRST = pattern(r"[^\d ]：[^\d ]")
_ONLINE_FIRST = pattern(r"。Advance online publication")


class _Cut(NamedTuple):
    """One way to cut an entry into its names, its title and the rest."""

    fields: Fields
    tail: str
    # The entry is in a style that has no type marks, so its kind is no guess.
    is_known_style: bool
    is_quoted: bool = False


def readings(text: str, typed_mark: str, medium: str) -> Iterator[tuple[Entry, str]]:
    """The entry up to its title, and the text that is left. The likeliest reading comes first."""
    access: Fields = {}
    for cut in _cuts(without_access(text, access)):
        fields = access | cut.fields
        mark, tail = _kind_and_source(cut.tail, fields, cut.is_quoted)
        if typed_mark and mark != typed_mark:
            mark, tail = typed_mark, cut.tail
        is_sure = typed_mark or cut.is_known_style or details.DEGREE.search(tail)
        yield Entry(mark, medium, fields, guessed=not is_sure), tail


def _cuts(text: str) -> Iterator[_Cut]:
    text = _BRACKETED_IMPRINT.sub(r". \1", text)
    if "期" not in text:
        text = _PART_OF_BOOK.sub(lambda part: f"：{part[1]}》" if part[1] else f"{part[2]}》", text)
    for form in (_IN_TITLE_MARKS, *_QUOTED):
        if found := form.search(text):
            fields = {"title": found["title"].translate(_INNER_TITLE_MARKS)}
            lead = trimmed(text[: found.start("title") - 1])
            head.read_lead(peel(_YEAR_BEFORE_TITLE, lead, fields), fields)
            yield _Cut(fields, trimmed(text[found.end() :]), True, form in _QUOTED)
            return
    for fields, rest in _after_names(text):
        is_known = "year" in fields or bool(fields and _OTHER_STYLE.search(text))
        for end in _ends_of_title(rest):
            yield _Cut({**fields, "title": trimmed(rest[:end])}, trimmed(rest[end:]), is_known)


def _after_names(text: str) -> list[tuple[Fields, str]]:
    fields: Fields = {}
    ways = [(fields, head.without_names(text, fields))]
    if end := end_of_unstopped_names(text):
        fields = {}
        head.read_lead(text[:end], fields)
        # IEEE has a comma before the title of a book, which could pass for one more name.
        is_likelier = not ways[0][0] or (text[1] == "." and "year" not in ways[0][0])
        ways.insert(0 if is_likelier else 1, (fields, trimmed(text[end:])))
    return ways


def _ends_of_title(text: str) -> list[int]:
    sources = (form.search(text) for form in (CONTAINER, details.DEGREE, _FINAL_YEAR))
    stop = min([*ends_of_areas(text), *(one.start() for one in sources if one), len(text)])
    ends = [stop]
    # A question may be all of a title, or have a subtitle after it.
    for question in list(_QUESTION.finditer(text, 0, stop))[-1:]:
        after = text[question.end() : stop]
        is_source = CONTAINER.match(after) or _IN.match(after) or MEETING.search(after)
        ends.insert(0 if is_source or SERIAL.search(after[:12]) else 1, question.end())
    if comma := _COMMA.match(text):
        # The first stop may be that of an abbreviation: `Title, Adv. Ice Res. 95 (2016)`.
        is_abbreviated = _ONE_WORD.fullmatch(text, comma.end(), stop)
        ends.insert(0 if is_abbreviated else len(ends), comma.end())
    return ends


def _kind_and_source(tail: str, fields: Fields, is_quoted: bool) -> tuple[str, str]:
    """The type mark that suits what follows the title, and that text as the mark would have it."""
    if _ONLINE_FIRST.search(tail):
        return "J", _ONLINE_FIRST.sub("", tail)
    if details.DEGREE.search(tail):
        return "D", tail
    # An article about a standard has an issue.
    if _STANDARD.search(f"{fields['title']} {tail[:20]}") and not re.search(
        r"\d[)）期]", tail[12:]
    ):
        return "S", tail
    if _PATENT.search(tail) and not SERIAL.search(tail) and "《" not in tail:
        return "P", tail
    if _NEWSPAPER.search(tail):
        return "N", tail
    numbering = dict(fields)
    name = without_numbering(tail, numbering)
    is_numbered = bool({"volume", "number"} & numbering.keys())
    has_imprint = bool(PUBLISHER.search(name) or _PLACE_FIRST.search(name))
    if (is_numbered and not has_imprint and "《" in tail) or _PREPRINT.search(tail):
        return "J", tail
    is_edited = any(form.search(tail) for form in EDITORS)
    # IEEE Xplore writes `in` before a journal too.
    if is_numbered and tail.startswith("in ") and not (is_edited or MEETING.search(name)):
        return "J", tail.removeprefix("in ")
    if is_edited or CONTAINER.search(tail) or _IN.match(tail):
        whole = tail if CONTAINER.search(tail) else f"//{_IN.sub('', tail)}"
        is_book = is_edited or has_imprint or has_cjk(tail) or len(areas(name)) > 1
        is_meeting = MEETING.search(tail) or _MEETING_SIGN.search(tail)
        return "M" if is_book and not is_meeting else "C", whole
    if MEETING.search(name) and not is_numbered:
        return "C", f"//{tail}"
    if mark := _kind_of_source(name, is_numbered, numbering):
        return mark, tail
    # Nothing is left but a name. Western styles quote the title of a part, and not that of a book.
    if ACRONYM.match(name):
        return "C", f"//{tail}"
    return ("" if not name or has_cjk(name) else "J" if is_quoted else "M"), tail


def _kind_of_source(name: str, is_numbered: bool, fields: Fields) -> str:
    if PUBLISHER.search(name) and not (is_numbered and SERIAL.search(name)):
        return "M"
    if is_numbered or SERIAL.search(name):
        return "J"
    if SCHOOL.search(name) and has_cjk(name):
        return "D"
    if _PLACE_FIRST.search(name) or details.EDITION.search(name):
        return "M"
    if "url" in fields and "doi.org" not in fields["url"]:
        return "EB"
    return "" if fields.keys().isdisjoint(("pages", "doi", "url")) else "J"
