"""Make a typed entry a record: choose its type, and write its values in TeX."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.numerals import chinese
from pandoc_gbt.base.problems import Problem
from pandoc_gbt.base.punctuation import HALF
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.library.fields import field_value, thesis_type
from pandoc_gbt.library.kinds import KINDS, kind_of
from pandoc_gbt.library.record import VERBATIM_FIELDS, Record
from pandoc_gbt.library.typed_lists.entry import parse
from pandoc_gbt.library.typed_lists.markup import (
    Marked,
    keeping_formulas,
    with_tags,
    without_markup,
)
from pandoc_gbt.library.typed_lists.syntax import (
    FULL_DATE,
    MONTH_DATE,
    NAME_FIELDS,
    Entry,
    Fields,
    NotUnderstood,
    iso_date,
    pattern,
)
from pandoc_gbt.tex.from_html import formulas_as_tags, to_tex

_KINDS = {kind.mark: name for name, kind in reversed(KINDS.items())}
_PART_TYPES = {"M": "incollection", "G": "incollection", "C": "inproceedings"}
_ORDER = (
    "author title translator editor booktitle eventtitle journal edition version address publisher"
    " archiveprefix year date volume number pages".split()
)
_PROSE_FIELDS = frozenset({"title", "booktitle", "eventtitle", "journal", "publisher", "address"})
_AS_TYPED = VERBATIM_FIELDS | {"number"}
# A mark with no letters on either side of its slash prints as nothing.
_NO_MARK = "/"
_FULL_DATE = pattern(rf"{FULL_DATE}|{MONTH_DATE}|\d{{6}}")
_NUMBERED_EDITION = re.compile(
    r"第? ?(\d{1,3}) ?(?:[版판]|(?:st|nd|rd|th) ?(?i:edition|edn?\.?)|-е изд\.)"
)
_DIGITS = {chinese(number): str(number) for number in range(1, 100)}
_DASH = pattern("—")
_VOLUME = pattern(r"(?<=.)：(?:第 ?(\d{1,4}) ?卷|(第 ?\d{1,4} ?册))$")
# Not in 1,000, 1:25000, N,N-dimethyl or Nd:YAG.
_UNSPACED = re.compile(
    r"(?<!\b[A-Z])(?<!\b[A-Z][a-z](?=:))(?<!arXiv)[,:;](?=[^\W\d]|[“\"《])"
    r"|(?<=[^\W\d])(?<!arXiv)[,:;](?=\d)|,(?=\d{4})"
)


def to_record(text: str, file: str, line: int) -> Record:
    try:
        entry = parse(text)
    except NotUnderstood as error:
        return _kept_whole(text, error.args[0], file, line)
    publisher = KINDS[_KINDS.get(entry.mark, "misc")].own_publisher
    marked = without_markup(text)
    fields = _in_tex(_settled(entry), publisher, marked)
    entry_type = _type_of(entry, fields)
    record = Record("", entry_type, fields | _marks(entry, entry_type, fields), file, line)
    return record._replace(problems=tuple(_doubts(entry, marked.plain, record)))


def _doubts(entry: Entry, text: str, record: Record) -> Iterator[Problem]:
    if entry.guessed:
        yield record.problem("guessed-type", mark=entry.mark)
    for name in ("url", "doi", "cstr"):
        if entry.fields.get(name, "").split("://", 1)[-1] not in text:
            yield record.problem("spaced-address", field=name)


def _kept_whole(text: str, reason: Message, file: str, line: int) -> Record:
    fields = {"title": f"{{{keeping_formulas(with_tags(text), to_tex)}}}", "mark": _NO_MARK}
    record = Record("", "misc", fields, file, line)
    return record._replace(problems=(record.problem("unparsed-entry", reason=reason),))


def _settled(entry: Entry) -> Fields:
    fields = {name: value.strip() for name, value in entry.fields.items() if value.strip()}
    _settle_dates(fields)
    # No style prints the count of all of a journal's issues.
    fields.pop("running", None)
    if numbered := _NUMBERED_EDITION.fullmatch(fields.get("edition", "")):
        fields["edition"] = numbered[1]
    for name in fields.keys() & {"volume", "number"}:
        fields[name] = _DIGITS.get(fields[name], fields[name])
    if "pages" in fields:
        fields["pages"] = _DASH.sub(
            "-", re.sub(r"^[Pp]{1,2}\. ?|^第 ?(?=\d.*页$)|(?<=\d) ?页$", "", fields["pages"])
        )
    if entry.mark == "M" and "pages" in fields:
        fields["pages"] = re.sub(r"(?i)\bp(?=\d)", "", fields["pages"])
    if entry.mark == "N" and "number" in fields and "pages" not in fields:
        fields["pages"] = fields.pop("number")
    whole = "booktitle" if "booktitle" in fields else "title"
    if entry.mark in _PART_TYPES and (volume := _VOLUME.search(fields[whole])):
        fields[whole], fields["volume"] = fields[whole][: volume.start()], volume[1] or volume[2]
    return fields


def _settle_dates(fields: Fields) -> None:
    """`year` for BibTeX's styles, and `date` too where more than the year is known."""
    date = fields.pop("date", "")
    if _FULL_DATE.fullmatch(date):
        fields["date"] = iso_date(date)
        date = fields["date"][:4]
    elif date and fields.get("year", date)[:4] != date[:4]:
        fields["date"] = date
    if year := fields.get("year", date):
        # The style gives out the letters of 2020a and 2020b again.
        fields["year"] = _DASH.sub("-", re.sub(r"(?<=\d{4})(?:[a-z](?![a-z])|年$)", "", year))
    if "urldate" in fields:
        fields["urldate"] = iso_date(fields["urldate"])


def _in_tex(fields: Fields, publisher: str, marked: Marked) -> Fields:
    respace = not re.search("[,:] ", marked.plain)
    written = {}
    for name in [*(name for name in _ORDER if name in fields), *fields]:
        value = fields[name]
        if name in _PROSE_FIELDS:
            value = keeping_formulas(marked.tagged(value), partial(_prose, name, respace))
        elif name not in NAME_FIELDS:
            value = field_value(name, value if name in _AS_TYPED else _narrowed(value))
        else:
            value = _narrowed(value)
        written[publisher if name == "publisher" else name] = value
    return written


def _prose(name: str, respace: bool, text: str) -> str:
    text = _UNSPACED.sub(r"\g<0> ", text) if respace else text
    text = formulas_as_tags(text) if name == "title" else text
    return field_value(name, _narrowed(text), keep_capitals=True)


def _narrowed(text: str) -> str:
    """The full-width marks of a 2025 list are the style's, not the work's."""
    return text if has_cjk(text) else str(HALF.converted(Text(text)))


def _type_of(entry: Entry, fields: Fields) -> str:
    if entry.is_whole_serial:
        return "periodical"
    if "archiveprefix" in fields:
        return "preprint"
    if entry.mark == "D":
        return thesis_type(fields.get("type", ""))
    is_part = "booktitle" in fields or "eventtitle" in fields
    return (is_part and _PART_TYPES.get(entry.mark)) or KINDS[
        _KINDS.get(entry.mark, "misc")
    ].entry_type


def _marks(entry: Entry, entry_type: str, fields: Fields) -> Fields:
    """The parts of the typed mark that a style would not arrive at by itself."""
    marks = {}
    usual = _KINDS.get(entry.mark)
    if kind_of(entry_type, fields) not in (usual, "preprint", "periodical"):
        marks["mark"] = entry.mark
    if entry.medium and not (entry.medium == "OL" and {"url", "doi", "cstr"} & fields.keys()):
        marks["medium"] = entry.medium
    return marks
