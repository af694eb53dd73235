"""Correct the values that would print wrongly as exports give them. Nothing is added."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import has_cjk, is_wide
from pandoc_gbt.base.dates import parse_date
from pandoc_gbt.library.kinds import KIND_OF_TYPE, preprint_server
from pandoc_gbt.works.draft import Draft, unwrapped
from pandoc_gbt.works.numbers import edition_statement

_TEXT_FIELDS = ("title", "subtitle", "booktitle", "eventtitle", "journal")
_MARKS = re.compile(r"[?!？！] ?[:：]|-[-{]| [“《—]|[”》—] |``")
_ARTICLE_NUMBER = r"(?i)(?:article|art\.|paper)(?: ?(?:no\.?|number|id))?[:# ]*([a-z]?\d[\w.-]*)"
# As PubMed has them: "129-36", "1234-45.e6", "816-21; discussion 821-2".
_SHORT_RANGE = r"(?<![^ ,;])([A-Za-z]?)([1-9]\d+) ?[-–]+ ?(\d+)(?=$|\.e\d|[,;])"
# "004-025", but not an article's number and its length, as in "012005-7".
_PADDED_RANGE = r"(?=\d{2,4}[-–])0+([1-9]\d*)[-–]+0*([1-9]\d*)"
# Mendeley takes the last for a volume, from a mark on Springer's early pages.
_NO_ISSUE_YET = ("00", "000", "0000", "ahead-of-print", "0123456789")
_BETWEEN_PLACES = r" and (?!Tobago|Herzegovina|Labrador|Canton of|Hove\b)| ?(?<!\\)[;；]"
_DAILIES = ("日报", "晚报", "晨报", "早报", "时报", "商报", "都市报", "青年报", "日報", "時報")
_JOURNALS_CALLED_BAO = "学通导快简情公年季月预汇会"
_NEWSPAPERS = frozenset(
    "new york times, washington post, wall street journal, los angeles times, financial times,"
    " guardian, times, usa today, china daily, people's daily, global times, daily telegraph,"
    " south china morning post, le monde, 参考消息, 南方周末".split(", ")
)


def mend(draft: Draft) -> None:
    for rule in (_pages, _volume, _edition, _place, _marks, _newspaper, _update):
        rule(draft)


def _pages(draft: Draft) -> None:
    """Take away words and padding, and write the last page in full. An article's number counts."""
    for field in ("pages", "number", "eid"):
        value = draft.get(field)
        if value[:1] in ("A", "a", "P", "p", "{") and KIND_OF_TYPE.get(draft.type) != "archive":
            found = re.fullmatch(_ARTICLE_NUMBER, unwrapped(value).replace("~", " "))
            if found and (field != "number" or "journal" in draft.fields):
                draft.put(field, "")
                if "pages" not in draft.fields:
                    draft.put("pages", found[1])
    if draft.get("pages").startswith("P."):
        draft.put("pages", draft.get("pages")[2:].lstrip())
    pages = unwrapped(draft.get("pages"))
    # Google Scholar makes "2020--01" of a preprint's number, 2020.01.22.914952.
    if "rxiv" in draft.get("journal").lower() and preprint_server(draft.fields):
        if re.fullmatch(r"20\d\d[-–]+[01]\d", pages):
            draft.put("pages", "")
    # MathSciNet gives a book's length, with its preliminaries, as "xiv+122".
    elif "+" in pages and draft.type == "book" and re.fullmatch(r"[ivxl]+\+\d+", pages):
        draft.put("pages", "")
    elif pages[:1] == "0" and (padded := re.fullmatch(_PADDED_RANGE, pages)):
        draft.put("pages", f"{padded[1]}--{padded[2]}")
    elif (full := re.sub(_SHORT_RANGE, _in_full, pages)) != pages:
        draft.put("pages", full)


def _in_full(short: re.Match[str]) -> str:
    letter, first, last = short.groups()
    full = first[: -len(last)] + last
    return (
        f"{letter}{first}--{letter}{full}" if len(last) < len(first) and full > first else short[0]
    )


def _volume(draft: Draft) -> None:
    """An article that is in no issue yet has no volume, and a volume is not padded."""
    # IEEE Xplore's early access.
    if draft.get("volume") == "PP" and draft.get("number") in ("", "99"):
        draft.put("volume", "")
        draft.put("number", "")
    for field in ("volume", "number"):
        if draft.get(field).strip("{}").lower() in _NO_ISSUE_YET:
            draft.put(field, "")
    volume = draft.get("volume")
    if draft.type == "article" and volume[:1] == "0" and volume.isdigit():
        draft.put("volume", volume.lstrip("0"))


def _edition(draft: Draft) -> None:
    if typed := draft.get("edition"):
        draft.put("edition", edition_statement(typed))


def _place(draft: Draft) -> None:
    """Only the first place is given."""
    place = draft.get("address")
    if (" and " in place or ";" in place or "；" in place) and draft.type != "patent":
        first = re.split(_BETWEEN_PLACES, place)[0]
        first = first.partition(",")[0] if first.endswith(",") else first
        # With a number it is a postal address, whose first part is no city.
        is_list = "&" not in first and not any(map(str.isdigit, place))
        if is_list and first.count("{") == first.count("}"):
            draft.put("address", first)


def _marks(draft: Draft) -> None:
    """No colon follows a question, and a catalogue's slash is no part of a title."""
    for field in _TEXT_FIELDS:
        if not _MARKS.search(text := draft.get(field)):
            continue
        if "$" not in text:
            text = re.sub(r"(?<=[?!？！]) ?[:：]", "", text)
        if has_cjk(text):
            text = _with_chinese_marks(text)
        draft.put(field, text)
    if draft.get("title").endswith(" /"):
        draft.put("title", draft.get("title")[:-2])
    title = draft.get("title")
    if "subtitle" in draft.fields and title.rstrip("}").endswith(("?", "!", "？", "！")):
        space = "" if has_cjk(title) else " "
        draft.put("title", title + space + draft.get("subtitle"))
        draft.put("subtitle", "")


def _with_chinese_marks(text: str) -> str:
    def beside(match: re.Match[str]) -> tuple[str, str]:
        return text[: match.start()].rstrip("}")[-1:], text[match.end() :].lstrip("{")[:1]

    def dash(match: re.Match[str]) -> str:
        before, after = beside(match)
        # A range of years takes the short dash.
        if after.isdigit() and (before.isdigit() or before in "年月日"):
            return "—"
        return "——" if is_wide(before) or is_wide(after) or before == "”" else match[0]

    def quote(match: re.Match[str]) -> str:
        return match[0].strip() if any(map(is_wide, beside(match))) else match[0]

    text = re.sub(r" ?-(?:(?:\{\})?-)+ ?", dash, text)
    return re.sub(r" ?(?:[“”《》]|——|``|'') ?", quote, text)


def _newspaper(draft: Draft) -> None:
    """Zotero writes a newspaper as an article."""
    name = draft.get("journal")
    if draft.type != "article" or "volume" in draft.fields or "entrysubtype" in draft.fields:
        return
    name = re.sub(r"[{}《》]|[(（].*", "", name).strip().lower().removeprefix("the ")
    called_so = name[-1:] in ("报", "報") and name[-2:-1] not in _JOURNALS_CALLED_BAO + "學導"
    if name.endswith(_DAILIES) or name in _NEWSPAPERS or called_so:
        dated = parse_date(draft.get("date")).day or "day" in draft.fields
        if dated or name.endswith(_DAILIES):
            draft.put("entrysubtype", "newspaper")


def _update(draft: Draft) -> None:
    """biblatex-gb7714-2015 takes a web page's `eventdate` for the date of its update."""
    if "eventdate" in draft.fields and KIND_OF_TYPE.get(draft.type) == "online":
        updated = parse_date(draft.get("eventdate"))
        given = parse_date(draft.get("date") or draft.get("year"))
        if not given or (given.year == updated.year and not given.day):
            draft.put("date", draft.get("eventdate"))
