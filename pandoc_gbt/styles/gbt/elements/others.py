"""Addresses, fields that print as they stand, and what notes and second languages need."""

from __future__ import annotations

from pandoc_gbt.base.richtext import EMPTY, VERBATIM, Part, Run, Text
from pandoc_gbt.styles.gbt.elements.values import (
    ELEMENTS,
    Element,
    EntryValues,
    Formats,
    condition,
    element,
)
from pandoc_gbt.works.work import doi_link


@element("获取和访问路径 网址", fields="url doi")
def url(of: EntryValues, formats: Formats) -> Part:
    return _address(of.access.url, of.access.url)


@element("数字对象唯一标识符", "url", fields="doi")
def doi(of: EntryValues, formats: Formats) -> Part:
    link = doi_link(of.access.doi)
    return _address(link if "url" in formats else of.access.doi, link)


@element(fields="cstr")
def cstr(of: EntryValues, formats: Formats) -> Part:
    return _address(of.access.cstr, f"https://cstr.cn/{of.access.cstr}")


def _address(shown: str, link: str) -> Text:
    return Text(Run(shown, VERBATIM)).linked(link) if shown else EMPTY


@element("附注", fields="note")
def note(of: EntryValues, formats: Formats) -> Part:
    # These two only tell the kind of work.
    wanted = of.settings.note and of.work.plain("note").lower() not in ("standard", "news")
    return of.field("note") if wanted else EMPTY


@element("比例尺", fields="scale")
def scale(of: EntryValues, formats: Formats) -> Part:
    return of.work.text("scale")


def _as_it_stands(name: str, field: str, second_names: str = "") -> None:
    def value(of: EntryValues, formats: Formats) -> Part:
        return of.field(field)

    ELEMENTS[name] = Element(value, second_names.split(), [], [field], None)


_as_it_stands("series", "series", "丛书名")
_as_it_stands("event-place", "venue", "会议地点")
_as_it_stands("site", "organization", "网站名")
_as_it_stands("page-count", "pagetotal", "总页数")
_as_it_stands("dimensions", "dimensions", "尺寸")
_as_it_stands("howpublished", "howpublished")
_as_it_stands("isbn", "isbn")
_as_it_stands("issn", "issn")


@element()
def entry(of: EntryValues, formats: Formats) -> Part:
    return of.given.get("entry", EMPTY)


@element()
def translation(of: EntryValues, formats: Formats) -> Part:
    return of.given.get("translation", EMPTY)


@element()
def same_as(of: EntryValues, formats: Formats) -> Part:
    return of.given.get("same-as", EMPTY)


@element()
def note_mark(of: EntryValues, formats: Formats) -> Part:
    return of.given.get("note-mark", EMPTY)


@condition
def english_citations(of: EntryValues) -> bool:
    return of.style.language == "en"
