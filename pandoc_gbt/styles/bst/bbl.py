"""Take a .bbl apart: its definitions, and the key, label and TeX of each entry."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.styles.bibtex.strings import pieces
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import field, source

_ITEM = re.compile(r"\\(bibitem|harvarditem)(?![A-Za-z@]) ?(?=[\[{])")
# A % in the middle of a line came from a field, such as an address: lines are not wrapped here.
_COMMENT = re.compile(r"(?m)^[ \t]*%.*\n?|(?<!\\)%[ \t]*\n[ \t]*")
_HEX_BYTES = re.compile(r"(?:\^\^[0-9a-f]{2})+")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_END = re.compile(r"\\end ?\{\w*bibliography\w*\}")
_NAMES_AND_YEAR = re.compile(r"\\(?:citeauthoryear|astroncite|citeauthoryearfull)(?![A-Za-z]) ?")
_APALIKE = re.compile(r"(?:\\protect ?\\citename ?)?(.*)(?:, ?\}| ?,) ?([^,]*\d{4}[^,]*|)")


class Bibitem(NamedTuple):
    key: str
    body: str
    # Either a label such as Vos01, or names and a year, or nothing: all in TeX.
    label: str = ""
    names: str = ""
    year: str = ""


def parse(bbl: str) -> tuple[str, list[Bibitem]]:
    """What comes before the first entry, and the entries."""
    bbl = _HEX_BYTES.sub(_decoded, _COMMENT.sub("", bbl))
    bbl = re.sub("[ \t\n\r]+", " ", _CONTROL.sub("", bbl))
    preamble, *rest = _ITEM.split(_END.split(bbl)[0])
    return preamble, [_bibitem(*pair) for pair in zip(rest[::2], rest[1::2], strict=True)]


def _decoded(escapes: re.Match[str]) -> str:
    """TeX's ^^d0 notation, in which the GOST styles spell their Cyrillic."""
    data = bytes.fromhex(escapes[0].replace("^", ""))
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1251", "ignore")


def _bibitem(command: str, text: str) -> Bibitem:
    cursor = Cursor(field(text))
    label = source(cursor.option() or ()).strip()
    if command == "harvarditem":
        names, year, key = _groups(cursor, 3)
        return Bibitem(key.strip(), source(cursor), names=label or names, year=year)
    key, body = _groups(cursor, 1)[0].strip(), source(cursor)
    if names_and_year := _author_year(label):
        return Bibitem(key, body, "", *names_and_year)
    return Bibitem(key, body, label)


def _groups(cursor: Cursor, count: int) -> list[str]:
    """The next brace groups, which are empty where there are too few."""
    return [source(cursor.braced() or ()) for _ in range(count)]


def _author_year(label: str) -> tuple[str, str] | None:
    """The short names and the year, from any form of label that natbib reads."""
    if label.startswith("{") and next(pieces(label)) == label:
        label = label[1:-1]
    if command := _NAMES_AND_YEAR.search(label):
        first, second, third = _groups(Cursor(field(label[command.end() :])), 3)
        return (second, third) if third else (first, second)
    outer = "".join("_" * len(piece) if piece[0] == "{" else piece for piece in pieces(label))
    # A name may have parentheses too, so those around a year are preferred.
    pairs = [pair for pair in re.finditer(r"\([^()]*\)", outer) if pair.start()]
    dated = [pair for pair in pairs if re.search(r"\d{4}", label[pair.start() : pair.end()])]
    if pair := next(iter(dated or pairs), None):
        return label[: pair.start()], label[pair.start() + 1 : pair.end() - 1]
    if parted := _APALIKE.fullmatch(label):
        return parted[1], parted[2]
    return None
