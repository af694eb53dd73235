"""What follows the title of a work that stands alone: edition, place, publisher, date and pages."""

from __future__ import annotations

import re

from pandoc_gbt.library.typed_lists import details
from pandoc_gbt.library.typed_lists.details import lifted, without_translators
from pandoc_gbt.library.typed_lists.syntax import (
    DATE,
    PAGES,
    Fields,
    NotUnderstood,
    areas,
    pattern,
    peel,
    trimmed,
)
from pandoc_gbt.library.typed_lists.vocabulary import PUBLISHER, SCHOOL, is_place

_DIMENSIONS = pattern(r"。(?P<dimensions>\d[\d.]{0,6} ?(?:[cm]m)? ?[×x] ?\d[\d.]{0,6} ?[cm]m)$")
_UPDATED = pattern(rf"（(?P<date>{DATE})）$")
_THEN_PAGES = rf"(?: ?出?版)?(?:(?:：|。|，)(?P<pages>{PAGES}))?$"
DATE_AND_PAGES = pattern(
    rf"(?:^|(?P<comma>，|；)|。|(?<=[^\x00-\x7f])(?:：| )?)(?P<date>{DATE}){_THEN_PAGES}"
)
# After a name, which cannot end in a year as the title of proceedings can.
_SPACED_DATE = pattern(rf"(?:：| )(?P<date>{DATE}){_THEN_PAGES}")
# Chinese imprints give the month, as in `2010,6` and `2010(06)`.
_MONTH = re.compile(r"(?<=[^\x00-\x7f][,，.]\d{4})(?:[,，](0?\d|1[012])|[(（](0\d|1[012])[)）])$")
# CNKI's books end in the month and the number of pages: `:202103.256`.
_CNKI_BOOK = pattern(r"：[,，]? ?(?P<date>20\d\d(?:0\d|1[012]))(?:\.(?P<pagetotal>\d{1,4}))?$")
_DATE_FIRST = pattern(rf"^(?P<date>{DATE})(?:，|。)(?=[^\W\d]{{2}})")
FINAL_PAGES = pattern(rf"(?:^(?=\d+(?:—\d+)?$)|：|(?:，|。)(?=\d+—\d+$))(?P<pages>{PAGES})$")
_EDITION = pattern(
    r"[^:：,，]{0,20}[版本판](?<!出版)(?<!日本)(?<!社\d{4}年版)(?:（[^()（）]{1,12}）)?"
    r"|[^:：]{1,30}(?<![A-Za-z])(?:(?i:ed|edn|edition|Aufl|éd)|изд)\.?"
)
_VERSION = re.compile(r"(?:[Vv]|[Vv]ersion )(\d[\w.]{0,12})")
_NOT_KNOWN = pattern(
    r"(?i)［?(?:出版[地者]不详|\b(?:s\. ?l|s\. ?n|б\. ?[ми])\.)］?|［(?:s\. ?[ln]|б\. ?[ми])］"
)
PLACE = pattern(r"(?P<address>[^:：]{0,60}?)：")
_BETWEEN_NAMES = pattern(r"，|。(?!,)|：|(?<=[^\x00-\x7f]) ")
_TOWN = re.compile(r"(?!Inc|Ltd|Limited|Publi)[A-Z][a-z]+(?: [A-Z][a-z]+)?")
_SUPERVISOR = pattern(r"(?:^|。)导师：(?P<supervisor>[^.。]{1,40})。")
_PATENT_NUMBER = pattern(
    r"^(?:(?P<address>[^\d,，:：]{1,20}?)(?:专利)?(?:：|，|。))??(?:专利号：)?"
    r"(?P<number>[A-Z]{0,4} ?\d[\dA-Z./-]{4,24}(?: [A-Z]\d?)?)$"
)


def read_imprint(text: str, fields: Fields) -> None:
    text = lifted(_SUPERVISOR, without_translators(text, fields), fields)
    text = lifted(details.VOLUME, text, fields)
    text, _ = without_date_and_pages(peel(_CNKI_BOOK, text, fields), fields)
    if "date" not in fields:
        text = lifted(_DATE_FIRST, peel(_SPACED_DATE, text, fields), fields)
    parts = areas(known(text))
    while parts and read_edition(parts[0], fields):
        del parts[0]
    read_publisher(parts, fields)


def read_patent(text: str, fields: Fields) -> None:
    """Read a patent. In CNKI the number follows the mark: `[P]. 中国: 881056073, 1989-07-26`."""
    text, _ = without_date_and_pages(text, fields)
    if "number" not in fields:
        text = peel(_PATENT_NUMBER, text, fields)
    if text:
        raise NotUnderstood.at(text)


def without_date_and_pages(text: str, fields: Fields) -> tuple[str, bool]:
    """The rest, and whether a comma stood before the date."""
    text = _MONTH.sub(r".\1\2", lifted(details.PAGES, text, fields))
    text = peel(details.FINAL_EDITION, text, fields) if re.search(r"\d{4}", text) else text
    text = peel(_UPDATED, peel(_DIMENSIONS, text, fields), fields)
    found: Fields = {}
    rest = peel(DATE_AND_PAGES, text, found)
    if not found and not _SPACED_DATE.search(text):
        rest = peel(FINAL_PAGES, text, fields)
    elif found and "date" in fields:
        found["year"] = found.pop("date")
    after_comma = bool(found.pop("comma", ""))
    fields.update(found)
    return rest, after_comma


def known(text: str) -> str:
    """With `?` for `[S.l.]` and its like, which a style writes itself where it is asked to."""
    return _NOT_KNOWN.sub("?", text)


def read_edition(area: str, fields: Fields) -> bool:
    if "version" not in fields and (version := _VERSION.fullmatch(area)):
        fields["version"] = version[1]
    elif "edition" not in fields and _EDITION.fullmatch(area):
        fields["edition"] = area
    else:
        return False
    return True


def read_publisher(parts: list[str], fields: Fields) -> None:
    """Read the areas that are left for the place and the publisher, in either order."""
    text = "".join(part.removesuffix(".") + ". " for part in parts[:-1]) + "".join(parts[-1:])
    address, publisher = _place_and_publisher(lifted(details.EDITION, text, fields))
    imprint = {"address": address, "publisher": publisher}
    fields.update({name: value for name, value in imprint.items() if value.strip("?[]［］ ")})


def _place_and_publisher(text: str) -> tuple[str, str]:
    if place := PLACE.match(text):
        first, second = place["address"], text[place.end() :]
        is_turned = is_place(second) and (PUBLISHER.search(first) or SCHOOL.search(first))
        return (second, first) if is_turned else (first, second)
    cuts = [(text[: cut.start()], text[cut.end() :]) for cut in _BETWEEN_NAMES.finditer(text[:200])]
    for first, second in cuts:
        if is_place(second) or (PUBLISHER.search(first) and _TOWN.fullmatch(second)):
            return (text, "") if is_place(text) else (second, first)
    for first, second in reversed(cuts):
        if is_place(first):
            return (text, "") if is_place(text) else (first, trimmed(second))
    return (text, "") if is_place(text) else ("", text)
