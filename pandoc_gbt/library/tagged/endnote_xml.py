"""Read EndNote's XML, whose elements hold what the tags of its text format do.

Each record is parsed alone. So a fault spares the others, and no entity can be declared.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree import ElementTree

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.library import format_names
from pandoc_gbt.library.fields import check_length
from pandoc_gbt.library.record import Record, Source, Stub
from pandoc_gbt.library.tagged.convert import convert
from pandoc_gbt.library.tagged.dialect import UNSTATED, Tags
from pandoc_gbt.library.tagged.records import stubs_of
from pandoc_gbt.library.tagged.tables import DIALECTS

# By the path of an element in its record.
_TAGS = {
    "contributors/authors/author": "A",
    "contributors/secondary-authors/author": "E",
    "contributors/tertiary-authors/author": "Y",
    "contributors/subsidiary-authors/author": "?",
    "contributors/translated-authors/author": "H",
    "titles/title": "T",
    "titles/secondary-title": "B",
    "titles/tertiary-title": "S",
    "titles/translated-title": "Q",
    "periodical/abbr-1": "O",
    "titles/alt-title": "O",
    "periodical/full-title": "B",
    "dates/year": "D",
    "dates/pub-dates/date": "8",
    "urls/related-urls/url": "U",
    "urls/web-urls/url": "U",
    "keywords/keyword": "K",
    "pages": "P",
    "volume": "V",
    "number": "N",
    "issue": "N",
    "edition": "7",
    "pub-location": "C",
    "publisher": "I",
    "isbn": "@",
    "electronic-resource-num": "R",
    "work-type": "9",
    "access-date": "[",
    "remote-database-name": "~",
    "remote-database-provider": "W",
    "custom1": "1",
    "custom3": "3",
    "custom7": "ARTICLE NUMBER",
    "language": "G",
    "label": "F",
    "abstract": "X",
    "notes": "Z",
}
# For a type that comes without its name.
_TYPES = {
    "5": "Book Section", "6": "Book", "9": "Computer Program", "10": "Conference Proceedings",
    "12": "Web Page", "13": "Generic", "17": "Journal Article", "19": "Magazine Article",
    "20": "Map", "23": "Newspaper Article", "25": "Patent", "27": "Report", "28": "Edited Book",
    "32": "Thesis", "47": "Conference Paper", "58": "Standard", "59": "Dataset",
}  # fmt: skip
_FACES = {"italic": "i", "superscript": "sup", "subscript": "sub"}
_BOUNDARY = re.compile(r"(?=<record[\s>])|(?<=</record>)")
_ENVELOPE = re.compile(r"<\?xml[^<>]*>|</?(?:xml|records)>|<!--[^<>]*-->")
# EndNote writes them, though XML forbids it.
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]|&#x0?[0-8BCEF];")


def index(source: Source, report: Report) -> list[Stub]:
    records: list[Record] = []
    line = 1
    for piece in _BOUNDARY.split(source.text):
        if re.match(r"<record[\s>]", piece):
            records += _record(piece, source.name, line, report)
        elif stray := _ENVELOPE.sub("", piece).strip():
            stray = stray.partition("\n")[0][:40]
            at = line + piece.count("\n", 0, max(piece.find(stray), 0))
            report.add(Problem("stray-text.between-records", source.name, at, example=stray))
        line += piece.count("\n")
    return stubs_of(records)


def _record(xml: str, file: str, line: int, report: Report) -> Iterator[Record]:
    try:
        element = ElementTree.fromstring(_CONTROL.sub("", xml))
    except ElementTree.ParseError as error:
        report.add(
            Problem(
                "bad-xml", file, line + error.position[0] - 1, reason=str(error).partition(":")[0]
            )
        )
        return
    holders = [element, *element.findall("titles"), *element.findall("contributors")]
    loose = [text for held in holders for text in (held.text, *(child.tail for child in held))]
    loose += [
        _text(twin) for path in _TAGS if "titles/" in path for twin in element.findall(path)[1:]
    ]
    if stray := next(filter(str.strip, filter(None, loose)), "").strip():
        report.add(Problem("stray-text.in-record", file, line, example=stray[:40]))
    kind = element.find("ref-type")
    stated = "" if kind is None else kind.get("name") or _TYPES.get(kind.text or "", kind.text)
    tags: Tags = {"0": [stated or UNSTATED]}
    for path, tag in _TAGS.items():
        for value in filter(None, map(_text, element.iterfind(path))):
            check_length(value, file, line, "")
            tags.setdefault(tag, []).append(value)
    yield convert(tags, DIALECTS[format_names.ENDNOTE], file, line)


def _text(element: ElementTree.Element) -> str:
    """With the faces of its <style> elements as tags. A face that covers it all is no emphasis."""
    pieces = [element.text or ""]
    for style in element:
        text = "".join(style.itertext())
        for face in style.get("face", "").split() if len(element) > 1 else ():
            text = f"<{_FACES[face]}>{text}</{_FACES[face]}>" if face in _FACES else text
        pieces += [text, style.tail or ""]
    # The indentation of a file that was laid out for reading is no part of the text.
    shown = (piece for piece in pieces if piece.strip() or "\n" not in piece)
    text = "".join(shown)
    # EndNote parts lines by &#xD;, so a line feed in a name is where an editor wrapped the file.
    text = " ".join(text.split("\n")) if element.tag == "author" else text
    return text.replace("\r", "\n").strip()
