"""The date, volume, issue and pages that end an article's source, in any order and style."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.library.typed_lists.syntax import (
    FULL_DATE,
    LABELLED_PAGES,
    MONTH_DATE,
    PAGE,
    PAGES,
    YEAR,
    Fields,
    pattern,
    trimmed,
)

_NUMBER = r"(?:[A-Z]|[A-Z]{2,4}-)?\d[\dA-Za-z]{0,11}(?:(?:—|/)\d{1,4})?"
_COUNT = r"\d{1,4}(?:(?:—|[/、])\d{1,4})?|[一二三四五六七八九十]{1,3}"
# The first that fits is taken. A `bare` number is told by its place among the others.
_PARTS = [
    ("pages", pattern(rf"：(?:[Pp]{{1,2}}\.? ?|第 ?)?(?P<value>{PAGES})(?: ?页)?")),
    ("pages", pattern(LABELLED_PAGES.replace("<pages>", "<value>"))),
    ("pages", pattern(rf"(?:Article|Art\.)(?: (?i:no\.?|id|number))?：? ?(?P<value>{PAGE})")),
    ("pages", pattern(r"第? ?(?P<value>[A-Z]?\d{1,3}) ?版")),
    ("volume", pattern(rf"(?i:vol(?:ume)?\.?|v\.) ?(?P<value>{_NUMBER}|[IVXLC]{{1,7}})")),
    ("volume", pattern(rf"第? ?(?P<value>{_COUNT}) ?卷")),
    # CNKI's `No.245(06)` counts the issues since the first.
    ("running", pattern(r"(?:No\.|（?总第?)(?P<value>\d{1,4})(?:期）?|(?=（\d{1,2}）))")),
    ("number", pattern(rf"(?i:nos?|iss(?:ue)?)\.? ?(?P<value>{_NUMBER})")),
    ("number", pattern(rf"（?第? ?(?P<value>{_COUNT}) ?[期辑]）?")),
    ("date", pattern(rf"(?P<value>{FULL_DATE}|{MONTH_DATE})")),
    ("date", pattern(rf"（(?P<value>{MONTH_DATE})）")),
    ("bracketed", pattern(r"（(?:No\. ?)?(?P<value>[^()（）]{0,24})）")),
    ("bare", pattern(rf"(?P<value>{YEAR})(?:(?<=年)|(?![\dA-Za-z+-]|\.\d{{4}})(?<![-–—]))")),
    ("volume", pattern(r"(?P<value>[A-Z]{2,4}-\d{1,2}(?!\d)|PP(?=\())")),
    # MLA's `5.1 (2017)`.
    ("volume", pattern(r"(?P<value>\d{1,4})\.(?=\d{1,4}(?:—\d{1,4})?（\d{4}）)")),
    ("bare", pattern(rf"(?P<value>{PAGE}(?:(?:—|/| ?\+ ?){PAGE}){{0,5}}(?: Suppl\.? ?\d?)?)")),
]
_GAP = re.compile("[ ,，.。;；]{0,4}")
# Not in the middle of a word, or of an identifier such as `arXiv:1409.1556` and `abs/1409.1556`.
_IDENTIFIER = r" ?\d{4}\.\d{4}"
_FIRST_PART = r"[\d第总]|[A-Za-z]{1,9}\.? ?\d|(?<=, )[A-Z]+-\d"
_START = re.compile(
    rf"(?<![A-Za-z\d/&:：-])(?<!\d\.)(?!{_IDENTIFIER})(?={_FIRST_PART})"
    rf"|(?=[(（]|[:：](?!{_IDENTIFIER}))|(?<=[:：])(?!{_IDENTIFIER})(?=\d{{4}})"
)
# With a digit, or (自然科学版) would be an issue.
_ISSUE = pattern(r"[^\d]{0,12}\d.{0,16}|[增专特]刊.?|Suppl\.?|[A-Z]{1,2}")
_YEAR = pattern(YEAR)
_LONGEST_NUMBERING = 120
_MOST_ISSUES = 24


class _Part(NamedTuple):
    kind: str
    value: str


def without_numbering(text: str, fields: Fields) -> str:
    """The name of the source. The longest ending that reads as numbering goes to `fields`."""
    for start in _START.finditer(text, max(len(text) - _LONGEST_NUMBERING, 0)):
        name, ending = text[: start.start()], text[start.start() :]
        parts = _parts(ending)
        if not parts or _belongs_to_name(parts[0], name):
            continue
        if found := _as_fields(parts, fields.get("year") or fields.get("date", "")):
            _mend_databases(
                found, is_old_cnki=has_cjk(name) and f",{found.get('volume')}" in ending
            )
            if has_cjk(name) and found.keys().isdisjoint(("volume", "number")):
                found |= _year_and_issue(found.get("date", ""))
            fields.update(found)
            return trimmed(name)
    return text


def _parts(text: str) -> list[_Part]:
    """Empty unless all of the text is numbering."""
    parts, position = [], 0
    while position < len(text):
        for kind, form in _PARTS:
            if match := form.match(text, position):
                parts.append(_Part(kind, match["value"].strip()))
                break
        else:
            return []
        gap = _GAP.match(text, match.end())
        position = gap.end() if gap else match.end()
    return parts


def _belongs_to_name(first: _Part, name: str) -> bool:
    if first.kind == "bracketed":
        return not _ISSUE.fullmatch(first.value)
    if first.kind == "pages":
        return bool(_YEAR.match(first.value)) and len(first.value) == len("2020")
    return first.kind == "bare" and first.value[0].isalpha() and not name.rstrip().endswith(",")


def _as_fields(parts: list[_Part], known_year: str) -> Fields:
    """Empty if two parts ask for one field."""
    kinds = [part.kind for part in parts]
    if "date" not in kinds and (year := _place_of_year(parts, known_year)) is not None:
        kinds[year] = "date"
    kinds = ["number" if kind == "bracketed" else kind for kind in kinds]
    bare = [n for n, kind in enumerate(kinds) if kind == "bare"]
    if bare and "pages" not in kinds and _is_pages(parts[bare[-1]].value, kinds[: bare[-1]]):
        kinds[bare.pop()] = "pages"
    free = [kind for kind in ("volume", "number") if kind not in kinds]
    for n, kind in zip(bare, free, strict=False):
        # In `2021(41)3`, nothing says which is the volume.
        kinds[n] = "bare" if "number" in kinds[:n] else kind
    if "bare" in kinds or len(set(kinds)) < len(kinds):
        return {}
    return {kind: part.value for kind, part in zip(kinds, parts, strict=True)}


def _place_of_year(parts: list[_Part], known: str) -> int | None:
    """In an author-year list, the 1024 of `Ice Letters, 1024: 7` is a volume."""
    years = [
        (part.kind == "bare", part.value[:2] not in ("19", "20"), n)
        for n, part in enumerate(parts)
        if part.kind in ("bare", "bracketed") and _YEAR.fullmatch(part.value)
        if known[:4] in part.value
    ]
    return min(years)[-1] if years else None


def _is_pages(last: str, before: list[str]) -> bool:
    """The last bare number is pages if it is a range, or if the volume or the issue has come."""
    is_range = bool(re.search(r"\d ?[^\w/ ]+ ?[A-Za-z]?\d", last))
    return is_range or not {"bare", "volume", "number"}.isdisjoint(before)


def _year_and_issue(date: str) -> Fields:
    """A Chinese journal's `2011.3` is its third issue."""
    found = re.fullmatch(r"(?P<date>\d{4})\.(?P<number>\d\d?)", date)
    return found.groupdict() if found else {}


def _mend_databases(found: Fields, is_old_cnki: bool) -> None:
    """Baidu pads as in `000(005)`, and CNKI used to write an issue as `2009,06:`."""
    if re.fullmatch(r"0\d\d", found.get("number", "")) and "volume" in found:
        found["number"] = found["number"].lstrip("0")
    volume = found.pop("volume", "")
    is_low = volume.isdecimal() and int(volume) <= _MOST_ISSUES
    if "number" not in found and (re.fullmatch(r"0\d", volume) or (is_old_cnki and is_low)):
        found["number"] = volume
    elif volume.lstrip("0"):
        found["volume"] = volume.lstrip("0")
