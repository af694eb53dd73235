"""Find the cited place at the start of a citation's suffix."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.richtext import EMPTY, Text

_NUMBER = r"(?:[A-Z]?\d+(?:\.\d+)?[a-z]?|[ivxlc]+)(?![A-Za-z\d])"
_DASH = r"\s?[-–—~～－至]+\s?"
_RANGE = rf"{_NUMBER}(?:{_DASH}{_NUMBER})?"
_COMMA = r"\s?[,，、和及]\s?|\s(?:and|и|&)\s"
# These are compiled on first use: many documents cite no page.
_PAGES = (
    rf"(?P<label>(?:[pP][pP]?\.?|[pP]ages?|[сС][сС]?\.|页|頁|第)\s?)?"
    rf"(?P<pages>{_RANGE}(?:(?:{_COMMA}){_RANGE}){{0,50}})(?P<unit>\s?[页頁])?"
)
_END = r"(?=\s?(?:[,，;；]|\Z))"
# Words that lead on from a place, and are no part of it.
_LEADS_ON = (
    r"\s(?:and|or|for|on|in|with|where|which|but|see|also|esp\w*|и|или)\b"
    r"|\s?(?:[及和与或等中的处]|以及|[(（])"
)
_FOLLOWING_PAGES = r"\s?(?:ff?|sqq?|n|et\sseq)\b"
_LONGEST_LOCATOR = 30
_LONGEST_PLACE_NAME = 4  # 序言, 扉页, 附录一


class Locator(NamedTuple):
    text: str = ""
    # Pages are bare numbers with "-" and ", "; anything else is as typed.
    is_pages: bool = False

    def __bool__(self) -> bool:
        return bool(self.text)


def split_suffix(suffix: Text) -> tuple[Locator, Text]:
    """The locator, and the remark that follows it."""
    locator, remark = _split(suffix) if suffix else (Locator(), EMPTY)
    # Pandoc's Word reader puts a space after the locator, whatever follows.
    gap = re.match(r"\s+(?=[,，;；.。])", str(remark)) if remark else None
    return locator, remark.cut(gap.end(), len(str(remark))) if gap else remark


def _split(suffix: Text) -> tuple[Locator, Text]:
    whole = str(suffix).rstrip()
    rest = whole.lstrip()
    rest = rest[1:].lstrip() if rest.startswith((",", "，", ":", "：")) else rest
    start = len(whole) - len(rest)
    # The usual single page is spared the patterns, which are slow to compile.
    if (page := rest.removeprefix("p.").lstrip()).isascii() and page.isdigit():
        return Locator(page, is_pages=True), EMPTY
    # That reader also calls every place a page.
    if whole.startswith("page ", start) and has_cjk(whole[start + 5 : start + 6]):
        start += 5
    if whole[start : start + 1] == "{" and (end := whole.find("}", start)) > 0:
        return _locator(whole[start + 1 : end]), suffix.cut(end + 1, len(whole))
    if end := _end_of_pages(whole, start):
        return _locator(whole[start:end]), suffix.cut(end, len(whole))
    place = re.split("[,，;；]", whole[start:], maxsplit=1)[0]
    if cut := re.match(rf"(.*(?:\d|[章节卷册篇回条款]))(?:{_LEADS_ON})\D{{2,}}$", place):
        place = cut[1] if _is_numbered(cut[1]) and not _is_numbered(place[cut.end(1) :]) else place
    named = has_cjk(place) and len(place) <= _LONGEST_PLACE_NAME and whole[:start].strip()
    marked_up = any(run.foreign for run in suffix.cut(start, start + len(place)).runs)
    if (_is_numbered(place) or named) and len(place) <= _LONGEST_LOCATOR and not marked_up:
        return Locator(place.strip()), suffix.cut(start + len(place), len(whole))
    return Locator(), suffix.cut(0, len(whole)) if whole[start:] else EMPTY


def _end_of_pages(text: str, start: int) -> int:
    """Pages end at a comma, or where words follow that are no part of the place; else 0."""
    ended = re.compile(_PAGES + _END).match(text, start)
    pages = re.compile(_PAGES).match(text, start)
    if pages and not (ended and ended.end() == pages.end()):
        rest = re.split("[,，;；]", text[pages.end() :], maxsplit=1)[0]
        is_numbered = _is_numbered(rest)
        # 第 alone may lead to any unit, and a bare number may be anything.
        is_sure = pages["unit"] or (pages["label"] or "第").strip() != "第"
        is_bare = pages[0][0].isdigit() and not rest.startswith(tuple("等中的处"))
        if re.match(_LEADS_ON, rest) and (is_sure or (is_bare and not is_numbered)):
            return pages.end()
        is_place = re.match(_FOLLOWING_PAGES, rest) or is_numbered
        is_long = pages.end() - start + len(rest) > _LONGEST_LOCATOR
        if is_sure and (is_long or not is_place):
            return pages.end()
    return ended.end() if ended else 0


def _is_numbered(place: str) -> bool:
    return any(map(str.isdigit, place)) or bool(re.search("第.{1,6}[章节卷册篇回条款]", place))


def _locator(typed: str) -> Locator:
    pages = re.fullmatch(_PAGES + r"\s?", typed)
    if not pages:
        return Locator(typed)
    return Locator(re.sub(_COMMA, ", ", re.sub(_DASH, "-", pages["pages"])), is_pages=True)
