"""What follows the type mark of an article, of a newspaper's, and of a whole serial."""

from __future__ import annotations

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.library.typed_lists.details import without_translators
from pandoc_gbt.library.typed_lists.imprint import PLACE, read_imprint
from pandoc_gbt.library.typed_lists.numbering import without_numbering
from pandoc_gbt.library.typed_lists.syntax import YEAR, Fields, pattern, peel, trimmed, unwrapped
from pandoc_gbt.library.typed_lists.vocabulary import is_place

# With its day, since (2020-3) may be an issue.
_UPDATED = pattern(r"（(?P<date>\d{4}-\d\d-\d\d)）$")
# The humanities put a journal's place or series after it: 《江河学报》（自然科学版）.
_IN_TITLE_MARKS = pattern(r"^(?:原?[载刊]于?：? ?)?《([^《》]{1,60})》")
_YEAR_FIRST = pattern(rf"^(?P<year>{YEAR})(?:，|。)(?=[^\W\d])(?![A-Za-z]{{1,6}}\.? ?\d|第)")
_HOLDING = rf"{YEAR}(?:，\d{{1,4}})?(?:（[^()（）]{{1,12}}）)?"
_SERIAL_RANGE = pattern(rf"(?P<volume>{_HOLDING}—(?:{_HOLDING})?)(?:。|$)")


def read_article(text: str, fields: Fields) -> None:
    updated: Fields = {}
    text = peel(_UPDATED, without_translators(text, fields), updated)
    text = _IN_TITLE_MARKS.sub(r"\1", text)
    if "year" not in fields and (first := _YEAR_FIRST.match(text)):
        fields["year"], text = first["year"], text[first.end() :]
    place = PLACE.match(text)
    if place and has_cjk(text) and is_place(place["address"]):
        fields["address"], text = place["address"], text[place.end() :]
    journal = without_numbering(text, fields)
    if updated and "date" in fields:
        fields["year"] = fields["date"]
    abbreviated = "." in journal and text[len(journal) :].startswith(".")
    fields.update(updated, journal=f"{journal}." if abbreviated else unwrapped(journal))


def is_whole_serial(text: str) -> bool:
    return bool(_SERIAL_RANGE.match(text))


def read_whole_serial(text: str, fields: Fields) -> None:
    """Read a whole serial, as in `1957(1)-1990(4). Place: Publisher, 1957-1990`."""
    if match := _SERIAL_RANGE.match(text):
        fields["volume"] = match["volume"].strip()
        text = trimmed(text[match.end() :])
    read_imprint(text, fields)
