"""Find the typed list in the XML of a Word file."""

from __future__ import annotations

import re
from html import unescape
from typing import NamedTuple

from pandoc_gbt.library.typed_lists.lines import has_label, is_heading, looks_like_reference
from pandoc_gbt.library.typed_lists.syntax import cleaned

_TOKEN = re.compile(r"<w:t(?: [^<>]*)?>([^<]*)|<(/?w:\w+|/?mc:Fallback)\b([^<>]*)>")
_CHARACTERS = {"w:tab": " ", "w:br": "\n", "w:cr": "\n", "w:noBreakHyphen": "-"}
# Their text is shown elsewhere, or a second time, or not at all.
_HIDDEN = ("w:moveFrom", "mc:Fallback", "w:pPrChange", "w:rPrChange")
_MAIN_HEADING = re.compile(r"(?i)文 ?献|书目|references?|bibliography|cited|литератур")
_NEXT_SECTION = re.compile(
    r"(?i)\W{0,3}(?:致 ?谢|谢 ?辞|后 ?记|附 ?[录件]|攻读|在[读学校]"
    r"|(?:作者|个人)简[介历]|第.{1,3}章|acknowledge?ments?|appendi(?:x|ces))"
)
_LONGEST_HEADING = 40


class _Paragraph(NamedTuple):
    number: int
    text: str
    is_heading: bool
    # Word prints its number, which is then no part of the text.
    is_numbered: bool


def list_text(body: str, endnotes: str = "") -> str:
    """The lists under headings such as 参考文献, else the endnotes or the one that ends the file.

    Each entry is on the line that has its paragraph's number, for messages to name.
    """
    paragraphs = [paragraph for paragraph in _paragraphs(body) if paragraph.text]
    listed = _under_headings(paragraphs)
    if not any(looks_like_reference(paragraph.text) for paragraph in listed):
        notes = [note._replace(is_numbered=True) for note in _paragraphs(endnotes) if note.text]
        listed = notes if _last_references(notes) else _last_references(paragraphs)
    lines: list[str] = []
    for count, paragraph in enumerate(listed):
        lines += [""] * (paragraph.number - 1 - len(lines))
        text = re.sub(r"^[\[［]\s*[\]］]\s*", "", paragraph.text)
        needs_label = paragraph.is_numbered and not (has_label(text) or is_heading(text))
        lines += (f"[{count % 999 + 1}] " * needs_label + text).split("\n")
    return "\n".join(lines)


def _under_headings(paragraphs: list[_Paragraph]) -> list[_Paragraph]:
    listed, is_inside = [], False
    for paragraph in paragraphs:
        text = re.sub(r"^(?:第.{1,3}章|\d{1,2}\.?) ?", "", paragraph.text)
        if is_heading(text):
            is_inside = is_inside or bool(_MAIN_HEADING.search(text))
        elif _ends_list(paragraph):
            is_inside = False
        elif is_inside:
            listed.append(paragraph)
    return listed


def _ends_list(paragraph: _Paragraph) -> bool:
    is_named = len(paragraph.text) < _LONGEST_HEADING and _NEXT_SECTION.match(paragraph.text)
    return bool(paragraph.is_heading or is_named) and not looks_like_reference(paragraph.text)


def _last_references(paragraphs: list[_Paragraph]) -> list[_Paragraph]:
    """The last run of references. One other paragraph may stand between two of them."""
    found = [at for at, paragraph in enumerate(paragraphs) if looks_like_reference(paragraph.text)]
    if not found:
        return []
    start = end = found.pop()
    while found and start - found[-1] <= 2:
        start = found.pop()
    return paragraphs[start : end + 1]


def _paragraphs(xml: str) -> list[_Paragraph]:
    paragraphs: list[_Paragraph] = []
    pieces: list[str] = []
    # The properties of the paragraph, and of its current run.
    seen: dict[str, str] = {}
    hidden = 0
    for text, tag, attributes in _TOKEN.findall(xml):
        if tag.lstrip("/") in _HIDDEN and not attributes.endswith("/"):
            hidden += -1 if tag[0] == "/" else 1
        elif hidden:
            continue
        elif text:
            script = re.search("(su[bp])(?:er)?script", seen.get("w:vertAlign", ""))
            pieces.append(f"<{script[1]}>{text}</{script[1]}>" if script and pieces else text)
        elif tag == "/w:p":
            paragraphs.append(_paragraph(len(paragraphs) + 1, unescape("".join(pieces)), seen))
            pieces, seen = [], {}
        elif tag in _CHARACTERS:
            pieces += [_CHARACTERS[tag]] if pieces else []
        else:
            seen[tag] = attributes
            if tag == "w:r":
                seen.pop("w:vertAlign", None)
    return paragraphs


def _paragraph(number: int, text: str, properties: dict[str, str]) -> _Paragraph:
    # Chinese versions of Word number the styles of headings.
    has_style = re.search(r'(?i)"(?:heading ?)?[1-3]"', properties.get("w:pStyle", ""))
    has_level = re.search(r'"[0-8]"', properties.get("w:outlineLvl", ""))
    text = "\n".join(filter(None, map(cleaned, text.split("\n"))))
    return _Paragraph(number, text, bool(has_style or has_level), "w:numPr" in properties)
