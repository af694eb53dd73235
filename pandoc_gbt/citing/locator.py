"""Find the cited place at the start of a citation's suffix."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.text.characters import has_cjk
from pandoc_gbt.text.richtext import EMPTY, Text

_LEAD = re.compile(r"\s*(?:[,，:：]\s*)?")
_NUMBER = r"(?:[A-Z]?\d+(?:\.\d+)?[a-z]?|[ivxlc]+)"
_RANGE = rf"{_NUMBER}(?:\s?[-–—~～－至]+\s?{_NUMBER})?"
# Compiled on first use: many documents cite no page.
_PAGES = (
    rf"(?:(?:[pP][pP]?\.?|[pP]ages?|[сС][сС]?\.|页|頁|第)\s?)?"
    rf"({_RANGE}(?:\s?[,，、]\s?{_RANGE}){{0,50}})\s?[页頁]?(?=\s?(?:[,，;；]|\Z))"
)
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
    if not suffix:
        return Locator(), EMPTY
    whole = str(suffix).rstrip()
    lead = _LEAD.match(whole)
    start = lead.end() if lead else 0
    if whole[start : start + 1] == "{" and (end := whole.find("}", start)) > 0:
        return _locator(whole[start + 1 : end]), suffix.cut(end + 1, len(whole))
    if pages := re.compile(_PAGES).match(whole, start):
        return _locator(pages[0]), suffix.cut(pages.end(), len(whole))
    place = re.split("[,，;；]", whole[start:], maxsplit=1)[0]
    numbered = any(map(str.isdigit, place)) or re.search("第.{1,6}[章节卷册篇回条款]", place)
    named = has_cjk(place) and len(place) <= _LONGEST_PLACE_NAME and whole[:start].strip()
    marked_up = any(run.foreign for run in suffix.cut(start, start + len(place)).runs)
    if (numbered or named) and len(place) <= _LONGEST_LOCATOR and not marked_up:
        return Locator(place.strip()), suffix.cut(start + len(place), len(whole))
    return Locator(), suffix.cut(0, len(whole)) if whole[start:] else EMPTY


def _locator(typed: str) -> Locator:
    pages = re.match(_PAGES, typed)
    if not pages or pages.end() < len(typed):
        return Locator(typed)
    ranges = re.sub(r"\s?[-–—~～－至]+\s?", "-", pages[1])
    return Locator(re.sub(r"\s?[,，、]\s?", ", ", ranges), is_pages=True)
