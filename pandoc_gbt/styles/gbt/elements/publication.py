"""Where and when a work appeared."""

from __future__ import annotations

import re

from pandoc_gbt.base.dates import Date, parse_date
from pandoc_gbt.base.punctuation import GB, bracketed, join
from pandoc_gbt.base.richtext import EMPTY, Part, Text
from pandoc_gbt.settings.format_lines.fill import Worded
from pandoc_gbt.settings.format_lines.syntax import BARE
from pandoc_gbt.styles.date_patterns import in_pattern, is_date_pattern
from pandoc_gbt.styles.entry import lettered
from pandoc_gbt.styles.gbt.access import is_online_first
from pandoc_gbt.styles.gbt.elements.values import EntryValues, Formats, condition, element
from pandoc_gbt.works.numbers import edition_number, ordinal

DATES = ("date", "urldate", "filed")
_ORDINAL_WORDS = {
    "en": "first second third fourth fifth sixth seventh eighth ninth tenth".split(),
    "zh": list("一二三四五六七八九十"),
}


@element("版本项 版本 版次", "words", fields="edition version")
def edition(of: EntryValues, formats: Formats) -> Part:
    number = edition_number(of.work.plain("edition"))
    if number is None or number == 1:
        version = re.sub(r"^[vV]?\.? ?(?=\d)", "V", of.work.plain("version"))
        return Worded((EMPTY if number else of.field("edition")) or version)
    is_english = of.terms.are_english(of.language)
    words = _ORDINAL_WORDS.get("en" if is_english else of.language, [])
    shown = ordinal(number) if is_english else str(number)
    shown = words[number - 1] if "words" in formats and 0 < number <= len(words) else shown
    return shown if BARE in formats else of.terms.counted("edition", of.language, shown)


@element("出版地 保存地", "known")
def place(of: EntryValues, formats: Formats) -> Part:
    if (text := of.field("address")) or not _says_unknown(of, formats):
        return text
    both = "publisher" in of.in_line and not of.work.has(*of.work.publisher_fields)
    terms = ("no-place", "no-publisher") if both else ("no-place",)
    return bracketed(join(of.marks.colon, map(of.term, terms)))


@element("出版者 出版社 保存单位 学位授予单位 school institution", "known")
def publisher(of: EntryValues, formats: Formats) -> Part:
    text = of.field(*of.work.publisher_fields)
    unknown = not text and "place" in of.printed and of.work.has("address")
    return bracketed(of.term("no-publisher")) if unknown and _says_unknown(of, formats) else text


def _says_unknown(of: EntryValues, formats: Formats) -> bool:
    if not of.settings.unknown_publisher or "known" in formats:
        return False
    return not of.access.online or of.work.has("address", *of.work.publisher_fields)


@element("出版年 年 年份")
def year(of: EntryValues, formats: Formats) -> Part:
    date = of.work.date
    shown = date.years(of.marks.dash)
    if not shown and of.style.system == "author-year" and year_first(of):
        shown = of.term("no-date")
    text = shown and lettered(shown, of.letter)
    return text if shown.isdigit() else Worded(text)


@element("日期 出版日期 公告日期 更新日期")
def date(of: EntryValues, formats: Formats) -> Part:
    return _dated(of, of.work.date, formats, "" if "year" in of.printed else of.letter)


@element("引用日期", fields="urldate")
def urldate(of: EntryValues, formats: Formats) -> Part:
    return _dated(of, of.work.urldate, formats) if of.settings.urldate and web(of) else EMPTY


@element("申请日期")
def filed(of: EntryValues, formats: Formats) -> Part:
    return _dated(of, parse_date(of.work.plain("submitted")), formats)


def _dated(of: EntryValues, when: Date, formats: Formats, letter: str = "") -> Part:
    if when.literal or when.end is not None:
        return Worded(lettered(when.years(of.marks.dash), letter))
    if pattern := next(filter(is_date_pattern, formats), ""):
        return in_pattern(when, pattern, when.year and when.year + letter)
    return when.iso() and lettered(when.iso(), letter)


@element("期 期号", fields="number issue")
def issue(of: EntryValues, formats: Formats) -> Part:
    return of.work.issue


@element("页码 引文页码 析出文献页码 起止页码 版面", "dash")
def pages(of: EntryValues, formats: Formats) -> Part:
    work = of.work
    if of.cited_pages:
        return cited_pages(of, formats)
    if work.kind == "newspaper":
        page = work.pages or work.issue
        return page.lstrip("0") or page
    own = work.pages or work.plain("eid")
    return _paged(of, own if of.settings.page_ranges else re.split("[-,]", own)[0], formats)


@element(formats="dash")
def cited_pages(of: EntryValues, formats: Formats) -> Part:
    return _paged(of, of.cited_pages, formats)


def _paged(of: EntryValues, typed: str, formats: Formats) -> Part:
    dash = GB.dash if "dash" in formats else of.settings.page_range_delim
    shown = typed.replace("-", dash).replace(", ", of.marks.comma)
    # Not 第3章, 扉页 or "fig. 2".
    are_pages = typed.isascii() and " " not in typed.replace(", ", "")
    return shown if are_pages else Worded(shown)


@element("年卷期")
def run(of: EntryValues, formats: Formats) -> Part:
    work, marks = of.work, of.marks
    span = re.sub(r" ?[-–—]+ ?", marks.dash, work.plain("volume"))
    volumes, issues = (f"{span}{marks.dash}".split(marks.dash), f"{work.issue}-".split("-"))
    if work.date.end is not None and (span or issues[0]) and all(len(v) < 4 for v in volumes):
        ends = (
            Text(join(marks.comma, (year, volume)), marks.parenthesised(issue)) if year else EMPTY
            for year, volume, issue in zip(
                (work.date.year, work.date.end), volumes, issues, strict=False
            )
        )
        return Text(next(ends), marks.dash, next(ends))
    if of.settings.convert_punct:
        span = re.sub(r" ?[,，] ?", marks.comma, span)
        span = re.sub(r"[)）]", marks.closing, re.sub(r" ?[(（]", marks.opening, span))
    return span


@element()
def server(of: EntryValues, formats: Formats) -> Part:
    name = of.work.plain("archiveprefix", "publisher", "institution", "journal")
    number = of.work.fields.get("eprint", "") if of.settings.eprint else ""
    return ":".join(filter(None, (name, number)))


@condition
def author_year(of: EntryValues) -> bool:
    return of.style.system == "author-year"


@condition
def year_first(of: EntryValues) -> bool:
    return of.settings.year_before_title and bool(of.work.creators or author_year(of))


@condition
def period_before_year(of: EntryValues) -> bool:
    return of.settings.name_year_delim == "period"


@condition
def month(of: EntryValues) -> int:
    return of.work.date.month


@condition
def day(of: EntryValues) -> int:
    return of.work.date.day


@condition
def web(of: EntryValues) -> bool:
    return of.access.online


@condition
def web_document(of: EntryValues) -> bool:
    published = of.is_part or of.work.has("address", *of.work.publisher_fields)
    return of.access.online and not published and bool(of.work.date.day)


@condition
def online_first(of: EntryValues) -> bool:
    return is_online_first(of.work)


@condition
def held(of: EntryValues) -> bool:
    return of.work.date.iso() != of.work.date.year or not of.work.has("publisher")
