"""Titles, and what stands with them: the number, the type mark, the degree."""

from __future__ import annotations

import re

from pandoc_gbt.base.degrees import degree_term
from pandoc_gbt.base.punctuation import HALF, enclose, join, without_stray_mark
from pandoc_gbt.base.richtext import BOLD, EMPTY, Part, Text
from pandoc_gbt.library.kinds import KINDS
from pandoc_gbt.settings.format_lines.fill import Worded
from pandoc_gbt.settings.format_lines.syntax import BARE
from pandoc_gbt.styles.gbt.editions import OTHER_MARKS
from pandoc_gbt.styles.gbt.elements.values import EntryValues, Formats, condition, element
from pandoc_gbt.styles.gbt.kinds import SERIAL_PARTS
from pandoc_gbt.works.case import capitalise_subtitle
from pandoc_gbt.works.language import is_cjk_language

_CASES = "title-case sentence-case as-typed"
_BOOKS = frozenset({"book", "collection", "conference", "map", "software"})
_NUMBERED = frozenset({"report", "standard", "patent", "archive"})


@element("题名 题目 标题 析出文献题名 篇名 书名 标准名称 专利题名", _CASES)
def title(of: EntryValues, formats: Formats) -> Part:
    work, settings = of.work, of.settings
    if _is_untitled(of):
        return EMPTY
    text = _title(of, "", formats)
    if work.kind not in SERIAL_PARTS and work.kind != "periodical" and not of.is_part:
        wanted = settings.emph_booktitle and work.kind in _BOOKS and "italic" not in formats
        text = of.emphasised(_with_volume(of, text, formats), wanted)
    return text.linked(work.link) if settings.link_title else text


@element(formats=_CASES)
def short_title(of: EntryValues, formats: Formats) -> Part:
    return _cased(of, of.work.text("shorttitle", "title"), "title", formats)


@element("专著题名 论文集名 论文集", _CASES, fields="booktitle eventtitle")
def booktitle(of: EntryValues, formats: Formats) -> Part:
    if not of.is_part:
        return EMPTY
    if not in_book(of):
        return event(of, formats)
    text = _with_volume(of, _title(of, "book", formats), formats)
    return of.emphasised(text, of.settings.emph_booktitle and "italic" not in formats)


@condition
def in_book(of: EntryValues) -> bool:
    return of.work.has("booktitle")


@element("会议名称", _CASES)
def event(of: EntryValues, formats: Formats) -> Part:
    return _cased(of, of.work.text("eventtitle"), "eventtitle", formats)


@element("刊名 期刊名 报纸名 连续出版物题名", _CASES)
def journal(of: EntryValues, formats: Formats) -> Part:
    settings, work = of.settings, of.work
    text = without_stray_mark(work.journal(settings.short_journal))
    if work.has("journalsubtitle"):
        text = join(": ", (text, work.text("journalsubtitle")))
    text = _in_case(of, text, "journal", formats, settings.sentence_case_journal)
    if not settings.journal_dots and "." in str(text):
        text = text.substituted(re.compile(r"\.(?=[ A-Z-]|$)"), _undotted)
    text = of.emphasised(of.converted(text), settings.emph_journal and "italic" not in formats)
    return text.linked(work.link) if settings.link_journal else text


@element("卷 卷号")
def volume(of: EntryValues, formats: Formats) -> Part:
    if of.work.kind in SERIAL_PARTS:
        text = Text(of.work.serial_volume)
        return text.marked(BOLD) if of.settings.bold_volume else text
    text = of.field("volume")
    if not str(text).isdecimal():
        return Worded(text)
    return text if BARE in formats else of.terms.counted("volume", of.language, str(text))


@element("编号 报告编号 标准编号 专利号 档号", fields="number")
def number(of: EntryValues, formats: Formats) -> Part:
    work = of.work
    if work.kind not in _NUMBERED or _is_untitled(of) or not work.has("number"):
        return EMPTY
    # biblatex's users put the series of a report's number, such as AD, in `type`.
    series = work.plain("type") if work.kind == "report" else ""
    is_code = re.fullmatch("[A-Z][A-Z/-]{1,9}", series) and series not in work.fields["number"]
    return join(" ", (series if is_code else "", work.text("number")))


@element("专利国别 国别")
def country(of: EntryValues, formats: Formats) -> Part:
    if of.work.kind != "patent" or _is_untitled(of):
        return EMPTY
    return of.country_code("address") or of.field("address", "country")


@element("文献类型标识", "spaced")
def mark(of: EntryValues, formats: Formats) -> Part:
    settings, work = of.settings, of.work
    if not settings.entry_type_id or _is_untitled(of):
        return EMPTY
    standard = OTHER_MARKS.get((of.edition, work.kind), KINDS[work.kind].mark)
    usual = settings.type_marks.get(work.kind) or standard
    asked = next(filter(is_type_mark, formats), usual)
    letters, _, medium = (work.plain("mark") or asked).partition("/")
    medium = work.plain("medium") or medium or ("OL" if of.access.online else "")
    if medium and settings.entry_medium_id:
        letters += f"/{medium}"
    opening, closing = of.marks.bracket("["), of.marks.bracket("]")
    spaced = settings.space_before_type_id or "spaced" in formats
    return enclose(f" {opening}" if spaced else opening, letters, closing)


def is_type_mark(format: str) -> bool:
    return format.isupper() and bool(re.fullmatch("[A-Z]{1,3}(?:/[A-Z]{2})?", format))


@element("学位 学位类型", "title-case")
def degree(of: EntryValues, formats: Formats) -> Part:
    if of.work.kind != "thesis":
        return EMPTY
    typed = of.work.plain("type")
    term, in_words = degree_term(typed, of.work.type)
    own = in_words and not of.terms.is_replaced(term, of.language)
    return _in_case(of, Text(typed if own else of.term(term)), "type", formats, lower=False)


def _is_untitled(of: EntryValues) -> bool:
    return not of.settings.article_title and of.work.kind in (*SERIAL_PARTS, "patent")


def _title(of: EntryValues, prefix: str, formats: Formats) -> Text:
    """With its subtitle; `prefix` is "book" or "main" for the container's."""
    work = of.work
    text = work.text(f"{prefix}title")
    if work.has(f"{prefix}subtitle", f"{prefix}titleaddon"):
        colon = of.marks.colon if is_cjk_language(of.language) else HALF.colon
        text = join(colon, (text, work.text(f"{prefix}subtitle"), work.text(f"{prefix}titleaddon")))
    return _cased(of, text, f"{prefix}title", formats)


def _cased(of: EntryValues, text: Text, field: str, formats: Formats) -> Text:
    settings = of.settings
    lower = settings.sentence_case if field == "title" else settings.sentence_case_booktitle
    text = _in_case(of, without_stray_mark(text, is_title=True), field, formats, lower)
    if settings.capitalize_subtitle and of.language == "en":
        text = capitalise_subtitle(text)
    return of.converted(text)


def _in_case(of: EntryValues, text: Text, field: str, formats: Formats, lower: bool) -> Text:
    if of.language != "en" or not text or "as-typed" in formats:
        return text
    if "title-case" in formats:
        from pandoc_gbt.base.title_case import title_case

        return title_case(text)
    if not (lower or "sentence-case" in formats):
        return text
    if not of.settings.lower_subtitle and ":" in str(text):
        spared = of.work.sentence_cased(text, field, capital_after_colon=True)
        if str(spared) == str(text):
            return text
    return of.work.sentence_cased(text, field, of.settings.capitalize_subtitle)


def _with_volume(of: EntryValues, text: Text, formats: Formats) -> Text:
    work, is_cjk = of.work, is_cjk_language(of.language)
    if work.kind == "preprint" or not work.has("volume", "maintitle"):
        return text
    whole = _title(of, "main", formats)
    if not whole and work.has("series"):
        # A Chinese volume belongs to a multi-volume work; a Western one numbers a series.
        if not is_cjk:
            return text
        whole = EMPTY if "series" in of.in_line else of.field("series")
    # This colon is inside the title, so it follows `convert-punct`.
    colon = of.marks.colon if of.settings.convert_punct or is_cjk else HALF.colon
    own = EMPTY if "volume" in of.in_line else volume(of, ())
    if whole:
        return join(colon, (whole, join("\u3000" if is_cjk else " ", (own, text))))
    return join(colon, (text, own))


def _undotted(dot: re.Match[str]) -> str:
    return " " if dot.string[dot.end() : dot.end() + 1].isalpha() else ""
