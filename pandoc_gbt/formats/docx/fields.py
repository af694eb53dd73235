"""Find the fields in a part of a .docx, and replace them in place."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

_TOKEN = re.compile(
    r'(?s)<w:fldChar\s[^>]*?fldCharType="(?P<step>\w+)"[^>]*?(?:/>|>(?P<inside>.*?)</w:fldChar>)'
    r"|<w:instrText(?:\s[^>]*)?(?<!/)>(?P<code>[^<]*)</w:instrText>"
)
_SIMPLE = r'(?s)<w:fldSimple\s[^>]*?w:instr="([^"]*)"[^>]*?(?:/>|>(.*?)</w:fldSimple>)'
_DATA = r"<w:fldData[^>]*>([^<]+)"
# What a result may hold whole. The tags that it only opens or closes must stay.
_CONTENT = r"(?s)<(w:(?:p|hyperlink|r|t|instrText|fldChar))(?:\s[^>]*)?(?<!/)>.*?</\1>"
_EMPTY_CONTENT = r"<w:(?:fldChar\s[^>]*|tab\s*|br\s*)/>"
_TEXT = r"<w:t(?:\s[^>]*)?>([^<]*)"


class Field(NamedTuple):
    """One that stands in no other. It starts and ends inside runs."""

    start: int
    end: int
    code: str
    # In base64, where a code would be too long.
    data: str
    shown: str


def without_simple_fields(xml: str) -> str:
    """Word's short notation, spelled out."""

    def spelled(found: re.Match[str]) -> str:
        step = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
        code = f"<w:r><w:instrText>{found[1]}</w:instrText></w:r>"
        return step("begin") + code + step("separate") + (found[2] or "") + step("end")

    return re.sub(_SIMPLE, spelled, xml)


def fields_in(xml: str) -> Iterator[Field]:
    depth, start, code, data = 0, 0, "", ""
    for token in _TOKEN.finditer(xml):
        if token["step"] == "begin":
            if not depth:
                start, code, data = token.start(), "", ""
            depth += 1
            data = data or "".join(re.findall(_DATA, token["inside"] or ""))
        elif token["step"] == "end" and depth:
            depth -= 1
            if not depth:
                shown = unescape("".join(re.findall(_TEXT, xml[start : token.end()])))
                yield Field(start, token.end(), unescape(code).strip(), data, shown)
        elif depth == 1:
            code += token["code"] or ""


def as_runs(old: str, runs: str) -> str:
    """What to put in the place of a field's XML, so that these runs stand there."""
    return f"</w:r>{runs}<w:r>{_emptied(old)}"


def as_paragraph(old: str, runs: str) -> str:
    """Likewise for a paragraph of their own: a list's field may start in its heading."""
    first, closed, rest = _emptied(old).partition("</w:p>")
    return f"{first}{closed}<w:p>{runs}</w:p>{rest}" if closed else as_runs(old, runs)


def _emptied(old: str) -> str:
    return re.sub(_EMPTY_CONTENT, "", re.sub(_CONTENT, "", old))
