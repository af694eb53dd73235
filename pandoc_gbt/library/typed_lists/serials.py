"""What follows the type mark of an article, of a newspaper's, and of a whole serial."""

from __future__ import annotations

from pandoc_gbt.library.typed_lists.books import read_imprint, without_translators
from pandoc_gbt.library.typed_lists.syntax import (
    DATE,
    PAGES,
    YEAR,
    Fields,
    NotUnderstood,
    pattern,
    peel,
    trimmed,
)

_VOLUME = (
    r"(?:(?i:vol)\.? ?|第 ?)?"
    r"(?P<volume>[A-Z]?\d[\dA-Za-z]{0,11}(?:(?:—|/)\d{1,4})?(?: Suppl\.? ?\d?)?"
    r"|[IVXLC]{1,7})(?: ?卷)?"
)
# With a digit, or (自然科学版) would be an issue.
_ISSUE = r"[^()（）\d]{0,12}\d[^()（）]{0,16}|[增专特]刊.?|Suppl\.?|[A-Z]{1,2}"
_DATED = pattern(
    rf"(?:^|，|。| )(?P<date>{DATE})(?:(?:，|；){_VOLUME})?"
    rf"(?:(?:，|。)?（(?P<number>[^()（）]{{0,24}})）"
    r"|，?(?:(?i:no)\. ?|第 ?)(?P<issue>\d{1,4}) ?期?)?"
    rf"(?:(?:：|，|。)(?P<pages>{PAGES}))?$"
)
_UNDATED = pattern(
    rf"(?:，(?!\d{{1,4}}—\d{{1,4}}(?:\+|$)){_VOLUME})?(?:，?（(?P<number>{_ISSUE})）)?"
    rf"(?:(?:：|，)(?P<pages>{PAGES}))?$"
)
# With its day, since (2020-3) may be an issue.
_UPDATED = pattern(r"（(?P<date>\d{4}-\d\d-\d\d)）$")
# What is left for the journal must hold no numbering. An arXiv identifier is none.
_STRAY_NUMBERS = pattern(
    r"(?:，|：|。)\d{1,4}(?![\dA-Za-z]|\.\d{4})(?<!\.\d{4})|\d（\d|（\d{1,3}）|［"
)
_HOLDING = rf"{YEAR}(?:，\d{{1,4}})?(?:（[^()（）]{{1,12}}）)?"
_SERIAL_RANGE = pattern(rf"(?P<volume>{_HOLDING}—(?:{_HOLDING})?)(?:。|$)")


def read_article(text: str, fields: Fields) -> None:
    updated: Fields = {}
    text = peel(_UPDATED, without_translators(text, fields), updated)
    numbering: Fields = {}
    journal = peel(_DATED, text, numbering)
    # In an author-year list, the 1024 of `Ice Letters, 1024: 7` is a volume.
    is_other_year = fields.get("year", "")[:4] not in numbering.get("date", "")
    if not numbering or is_other_year:
        numbering = {}
        journal = peel(_UNDATED, text, numbering)
    if _STRAY_NUMBERS.search(journal):
        raise NotUnderstood.at(text)
    if "issue" in numbering:
        numbering["number"] = numbering.pop("issue")
    if updated and "date" in numbering:
        numbering["year"] = numbering["date"]
    abbreviated = "." in journal and text[len(journal) :].startswith(".")
    fields.update(numbering | updated, journal=f"{journal}." if abbreviated else journal)


def is_whole_serial(text: str) -> bool:
    return bool(_SERIAL_RANGE.match(text))


def read_whole_serial(text: str, fields: Fields) -> None:
    """Read a whole serial, as in `1957(1)-1990(4). Place: Publisher, 1957-1990`."""
    if match := _SERIAL_RANGE.match(text):
        fields["volume"] = match["volume"].strip()
        text = trimmed(text[match.end() :])
    read_imprint(text, fields)
