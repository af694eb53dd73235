"""The whole that a part is in: the editors, title and imprint of a book or of proceedings."""

from __future__ import annotations

import re

from pandoc_gbt.library.typed_lists import details, imprint
from pandoc_gbt.library.typed_lists.details import lifted, without_translators
from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.names_end import end_of_names
from pandoc_gbt.library.typed_lists.syntax import (
    PAGES,
    Fields,
    NotUnderstood,
    areas,
    pattern,
    peel,
    unwrapped,
)
from pandoc_gbt.library.typed_lists.vocabulary import ACRONYM, MEETING, PUBLISHER, is_place

CONTAINER = pattern(
    r"/ ?/|(?:^|。|，)(?:(?:见|载|In|in)：|In (?=[A-Z\d]))"
    r"|(?:^|，|。)(?:原?载|见|收入)于?(?=[^《》]{0,40}《)"
)
_IMPRINT = pattern(r"[^\s:：]{1,12}(?: [A-Z][a-z]+)?：")
_SHORT_NAME = r"(?:[A-Z]\.[ -]?){1,3}[^\s.,]{2,30}(?: [^\s.,]{2,30}){0,2}?"
EDITORS = (
    pattern(
        r"^(?P<editor>[^《》()（）]{2,200}?)"
        r"(?:（[Ee]d(?:itor)?s?\.?）[.,:]? ?|(?:(?<=编)|：|，|。)(?=《))"
    ),
    pattern(r"(?:[,.] [Ee]dited by|\. Eds?\.) (?P<editor>(?:\b[A-Z]\.|, and|[^.,:]){2,200})[.,]"),
    pattern(rf"，(?P<editor>{_SHORT_NAME}(?:(?:,? and |, ){_SHORT_NAME}){{0,9}})，Eds?\."),
    pattern(r"，(?P<editor>[^,()]{2,100})（[Ee]ds?\.）"),
    pattern(r"（eds?\.? (?P<editor>[^()]{2,200})）"),
)
_IN_TITLE_MARKS = pattern(r"^(《[^《》]{1,100}》)，")
_FINAL_PLACE = pattern(r" [(\[](?P<address>[^()\[\]]{2,40})[)\]]$")
_BARE_PAGES = pattern(r"(?:，|。|(?<=[a-z)]) )(?P<pages>(?!\d{4}—(?:19|20))\d+—\d+)(?=\. |$)")
# Google Scholar numbers some proceedings as a journal: `2016, 32(1): 1-9`.
_NUMBERING = pattern(
    r"(?<=(?:19|20)\d\d), (?P<volume>\d{1,5})(?=[(:])"
    rf"(?:（(?P<number>\d{{1,3}})）)?(?:：(?P<pages>{PAGES}))?$"
)
_SERIES = pattern(r"(?:，|。)(?P<series>LN[A-Z]{2,3}|Lecture Notes in [A-Za-z ]{5,40})(?=，|。|$)")
_ABBREVIATED = re.compile(r"\b(?:Proc|Conf|Int|Symp|Annu)\. ")
_WESTERN_IMPRINT = re.compile(r"[A-Z][a-z]+(?: [A-Z][a-z]+)?: [A-Z][^,:]{2,40}$")
_YEAR_OF_MEETING = re.compile(r"(?<=[A-Z]{2})[ '-]?(?P<year>(?:19|20)\d\d)$")
_VENUE = pattern(r"(?<=[会议坛集])，(?P<address>[^\x00-\x7f]{2,4})$")
_COMMA = re.compile(", ")


def names_proceedings(tail: str) -> bool:
    """Many write a full stop for the `//` before the proceedings."""
    first, second, *_ = *areas(tail), "", ""
    is_named = MEETING.search(f"{first} {second}") or _ABBREVIATED.search(tail)
    name = first.partition(",")[0]
    is_acronym = ACRONYM.match(name) and not PUBLISHER.search(name)
    return bool(is_named or is_acronym) and not _IMPRINT.match(first)


def read_container(text: str, is_conference: bool, fields: Fields) -> None:
    text, after_comma = imprint.without_date_and_pages(_without_details(text, fields), fields)
    text = imprint.known(lifted(_BARE_PAGES, text, fields))
    end = None if "editor" in fields or _ABBREVIATED.search(text[:30]) else end_of_names(text)
    names = read_names(text[:end]) if end is not None else None
    # Until the imprint is counted, only persons can be told from a title.
    if names and names.personal and not (names.value.isalpha() and len(areas(text)) == 2):
        fields["editor"], text = names.value, text[(end or 0) + 1 :]
    parts = _areas(text)
    # A date that is not at the end has something after it, which is no publisher.
    if not fields.keys() & {"date", "year"} and any(map(imprint.DATE_AND_PAGES.search, parts)):
        raise NotUnderstood.at(parts[-1])
    may_be_event = after_comma or not fields.get("date")
    title = _without_imprint(parts, may_be_event, fields)
    if len(title) > 1 and "editor" not in fields and end is not None and not _is_meeting(title):
        fields["editor"] = read_names(title.pop(0)).value
    if not title or any(map(imprint.FINAL_PAGES.search, title[:-1])):
        raise NotUnderstood.at(text)
    # CNKI puts a meeting's host, which is its editor too, where the place belongs.
    host = re.split("[、,，]", fields.get("address", ""))[0]
    if host and host in fields.get("editor", "").split(" and "):
        fields.setdefault("publisher", fields.pop("address"))
    # Since 2025 a meeting without proceedings is followed directly by its year.
    is_event = is_conference and may_be_event and title == parts and "editor" not in fields
    whole = unwrapped(". ".join(part.removesuffix(".") for part in title))
    if fields.keys().isdisjoint(("date", "year")):
        whole = peel(_YEAR_OF_MEETING, whole, fields)
    if is_conference and "address" not in fields:
        whole = peel(_VENUE, whole, fields)
    fields["eventtitle" if is_event else "booktitle"] = whole


def _without_details(text: str, fields: Fields) -> str:
    text = _IN_TITLE_MARKS.sub(r"\1. ", _without_editors(text, fields))
    for detail in (_SERIES, details.PAGES, details.EDITION):
        text = lifted(detail, text, fields)
    # In GB/T, which has no label for pages, a volume belongs to the title.
    if "pages" in fields or "(Vol" in text:
        text = lifted(details.VOLUME, without_translators(text, fields), fields)
    return peel(_NUMBERING, text, fields)


def _without_editors(text: str, fields: Fields) -> str:
    """Those that the text calls so, or that stand before a title in 《》."""
    for form in EDITORS if "editor" not in fields else ():
        found: Fields = {}
        rest = lifted(form, text, found)
        if found:
            fields["editor"] = read_names(found["editor"]).value
            return rest
    return text


def _areas(text: str) -> list[str]:
    """In `Proc. Int. Conf. Ice Eng. Oslo: Fjell`, only the stop before an imprint ends an area."""
    parts = areas(text)
    if not _ABBREVIATED.search(text) or len(parts) < 2:
        return parts
    is_imprint = imprint.PLACE.match(parts[-1]) or PUBLISHER.search(parts[-1])
    return [text[: text.rindex(parts[-1])].strip(" ."), parts[-1]] if is_imprint else [text]


def _is_meeting(title: list[str]) -> bool:
    """Whether the first area names the proceedings, and not the body that edited them."""
    return title[0].isascii() and bool(MEETING.search(title[0])) and not MEETING.search(title[1])


def _without_imprint(parts: list[str], has_imprint: bool, fields: Fields) -> list[str]:
    """The areas before the edition, the place and the publisher."""
    for n in range(1, len(parts)):
        if imprint.read_edition(parts[n], fields):
            imprint.read_publisher(parts[n + 1 :], fields)
            return parts[:n]
    if len(parts) > 1:
        last = parts[-1]
        is_plain = PUBLISHER.search(last) or is_place(last) or is_place(last.partition(", ")[2])
        if not (has_imprint or is_plain or (len(parts) > 2 and imprint.PLACE.match(last))):
            return parts[:]
        start = -2 if len(parts) > 2 and ":" not in last and is_place(parts[-2]) else -1
        imprint.read_publisher(parts[start:], fields)
        return parts[:start]
    place = _FINAL_PLACE.search("".join(parts))
    if place and is_place(place["address"]):
        return [peel(_FINAL_PLACE, parts[0], fields)]
    for comma in _COMMA.finditer("".join(parts)[:400]):
        title, rest = parts[0][: comma.start()], parts[0][comma.end() :]
        is_placed = is_place(rest.partition(":")[0]) or _WESTERN_IMPRINT.match(rest)
        if is_placed or PUBLISHER.search(rest.partition(",")[0]):
            imprint.read_publisher([rest], fields)
            return [title]
    return parts[:]
