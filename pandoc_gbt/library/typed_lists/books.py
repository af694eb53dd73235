"""What follows the type mark of all but serials: container, edition, imprint, date and pages."""

from __future__ import annotations

import re

from pandoc_gbt.library.typed_lists.head import end_of_names
from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.syntax import (
    DATE,
    PAGES,
    TYPE_MARK,
    Fields,
    NotUnderstood,
    areas,
    pattern,
    peel,
    trimmed,
)

_TRANSLATORS = pattern(
    r"(?P<names>[^:：/\d]{2,120}?)(?:，?(?:翻?译|訳|譯)|，(?:역|trans|tr|пер))(?:。|$)"
)
_DIMENSIONS = pattern(r"。(?P<dimensions>\d[\d.]{0,6} ?(?:[cm]m)? ?[×x] ?\d[\d.]{0,6} ?[cm]m)$")
_UPDATED = pattern(rf"（(?P<date>{DATE})）$")
_DATE_AND_PAGES = pattern(
    rf"(?:^|(?P<comma>，)|。)(?P<date>{DATE})"
    rf"(?:(?:：|。|，)(?P<pages>{PAGES}))?$"
)
_PAGES = pattern(rf"(?:^(?=\d+(?:—\d+)?$)|：)(?P<pages>{PAGES})$")
_EDITION = pattern(
    r"[^:：,，]{0,20}[版本판](?<!出版)(?<!日本)(?:（[^()（）]{1,12}）)?"
    r"|[^:：]{1,30}(?<![A-Za-z])(?:(?i:ed|edn|edition|Aufl|éd)|изд)\.?"
)
_NUMBERED_EDITION = re.compile(r"第? ?(\d{1,3}) ?(?:[版판]|(?:st|nd|rd|th) ?ed\.?|-е изд\.)")
_VERSION = re.compile(r"(?:[Vv]|[Vv]ersion )(\d[\w.]{0,12})")
_NOT_KNOWN = pattern(
    r"(?i)［?(?:出版[地者]不详|\b(?:s\. ?l|s\. ?n|б\. ?[ми])\.)］?|［(?:s\. ?[ln]|б\. ?[ми])］"
)
_PLACE = pattern(r"(?P<address>[^:：]{0,60}?)：")
_NOT_A_NAME = pattern(rf"(?:^|，|：|。)(?:{DATE}|\d{{1,4}})(?:[-(（,，:：.]|$)|//")
_SUPERVISOR = pattern(r"(?:^|。)导师：(?P<supervisor>[^.。]{1,40})。")
_PATENT_NUMBER = pattern(
    r"^(?:(?P<address>[^\d,，:：]{1,20}?)(?:专利)?(?:：|，))?"
    r"(?P<number>[A-Z]{0,4} ?\d[\dA-Z./-]{4,24})$"
)


def without_translators(text: str, fields: Fields) -> str:
    match = _TRANSLATORS.match(text)
    if not match or len(areas(match["names"])) > 1:
        return text
    fields["translator"] = read_names(match["names"]).value
    return trimmed(text[match.end() :])


def read_imprint(text: str, fields: Fields) -> None:
    """Read the place, publisher and year of a work that stands alone."""
    text = without_translators(text, fields)
    if match := _SUPERVISOR.match(text):
        fields["supervisor"] = match["supervisor"]
        text = text[match.end() :]
    text, _ = _without_date_and_pages(text, fields)
    parts = areas(_known(text))
    while parts and _read_edition(parts[0], fields):
        del parts[0]
    _read_publisher(parts, fields)


def read_patent(text: str, fields: Fields) -> None:
    """Read a patent. In CNKI the number follows the mark: `[P]. 中国: 881056073, 1989-07-26`."""
    text, _ = _without_date_and_pages(text, fields)
    if "number" not in fields:
        text = peel(_PATENT_NUMBER, text, fields)
    if text:
        raise NotUnderstood.at(text)


def read_container(text: str, is_conference: bool, fields: Fields) -> None:
    """What follows `//`: the names, title and imprint of the whole that a part is in."""
    text, after_comma = _without_date_and_pages(text, fields)
    text = _known(text)
    end = end_of_names(text)
    names = read_names(text[:end]) if end is not None else None
    # Until the imprint is counted, only persons can be told from a title.
    if names and names.personal and not (names.value.isalpha() and len(areas(text)) == 2):
        fields["editor"], text = names.value, text[(end or 0) + 1 :]
    parts = areas(text)
    # A date that is not at the end has something after it, which is no publisher.
    if not fields.keys() & {"date", "year"} and any(map(_DATE_AND_PAGES.search, parts)):
        raise NotUnderstood.at(parts[-1])
    has_imprint = len(parts) > 1 and (after_comma or not fields.get("date"))
    start = next((n for n in range(1, len(parts)) if _read_edition(parts[n], fields)), None)
    if start is not None:
        _read_publisher(parts[start + 1 :], fields)
        del parts[start:]
    elif has_imprint or (len(parts) > 2 and _PLACE.match(parts[-1])):
        _read_publisher([parts.pop()], fields)
    if len(parts) > 1 and "editor" not in fields and end is not None:
        fields["editor"] = read_names(parts.pop(0)).value
    title = ". ".join(part.removesuffix(".") for part in parts)
    if not title or TYPE_MARK.search(title) or any(map(_PAGES.search, parts[:-1])):
        raise NotUnderstood.at(text)
    # Since 2025 a meeting without proceedings is followed directly by its year.
    alone = start is None and not has_imprint and "editor" not in fields
    is_event = is_conference and alone and (after_comma or not fields.get("date"))
    fields["eventtitle" if is_event else "booktitle"] = title


def _without_date_and_pages(text: str, fields: Fields) -> tuple[str, bool]:
    """The rest, and whether a comma stood before the date."""
    text = peel(_UPDATED, peel(_DIMENSIONS, text, fields), fields)
    found: Fields = {}
    rest = peel(_DATE_AND_PAGES, text, found)
    if not found:
        rest = peel(_PAGES, text, fields)
    elif "date" in fields:
        found["year"] = found.pop("date")
    after_comma = bool(found.pop("comma", ""))
    fields.update(found)
    return rest, after_comma


def _known(text: str) -> str:
    """With `?` for `[S.l.]` and its like, which a style writes itself where it is asked to."""
    return _NOT_KNOWN.sub("?", text)


def _read_edition(area: str, fields: Fields) -> bool:
    if "version" not in fields and (version := _VERSION.fullmatch(area)):
        fields["version"] = version[1]
    elif "edition" not in fields and _EDITION.fullmatch(area):
        numbered = _NUMBERED_EDITION.fullmatch(area)
        fields["edition"] = numbered[1] if numbered else area
    else:
        return False
    return True


def _read_publisher(parts: list[str], fields: Fields) -> None:
    """One area, unless its full stops belong to abbreviations: `Oslo: Fjell Sci. Press`."""
    if not parts:
        return
    text = "".join(part.removesuffix(".") + ". " for part in parts[:-1])
    abbreviated = text.isascii() and all(len(part.split()[-1]) <= 6 for part in parts[:-1])
    text += parts[-1]
    place = _PLACE.match(text)
    if _NOT_A_NAME.search(text) or (
        len(parts) > 1 and not (abbreviated and _PLACE.match(parts[0]))
    ):
        raise NotUnderstood.at(text)
    imprint = (
        {"address": place["address"], "publisher": text[place.end() :]}
        if place
        else {"publisher": text}
    )
    fields.update({name: value for name, value in imprint.items() if value.strip("?[]［］ ")})
