"""Find the typed list in the XML of a Word file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from pandoc_gbt.formats.docx.package import W, Xml, value_at
from pandoc_gbt.library.typed_lists.lines import has_label, is_heading, looks_like_reference
from pandoc_gbt.library.typed_lists.syntax import cleaned

_CHARACTERS = {f"{W}tab": " ", f"{W}br": "\n", f"{W}cr": "\n", f"{W}noBreakHyphen": "-"}
_SCRIPTS = {"superscript": "<sup>{}</sup>", "subscript": "<sub>{}</sub>"}
# Their text is shown elsewhere, or a second time.
_HIDDEN = (f"{W}moveFrom", "{*}Fallback")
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


def list_text(body: Xml, endnotes: Xml) -> str:
    """Give the lists under headings such as 参考文献, else the endnotes or the last list.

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
        lines += (f"[{count % 999 + 1}] {text}" if needs_label else text).split("\n")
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


def _paragraphs(root: Xml) -> Iterator[_Paragraph]:
    etree.strip_elements(root, *_HIDDEN)
    for number, paragraph in enumerate(root.iter(f"{W}p"), 1):
        # Chinese versions of Word number the styles of headings.
        has_style = re.fullmatch("(?i)(?:heading ?)?[1-3]", value_at(paragraph, "pPr/pStyle") or "")
        has_level = re.fullmatch("[0-8]", value_at(paragraph, "pPr/outlineLvl") or "")
        is_numbered = value_at(paragraph, "pPr/numPr") is not None
        lines = filter(None, map(cleaned, _text(paragraph).split("\n")))
        yield _Paragraph(number, "\n".join(lines), bool(has_style or has_level), is_numbered)


def _text(paragraph: Xml) -> str:
    """Without that of the text boxes in it, which have paragraphs of their own."""
    text = ""
    for run in paragraph.iter(f"{W}r"):
        # What is raised at the start is the entry's number.
        pattern = _SCRIPTS.get(value_at(run, "rPr/vertAlign") or "", "{}")
        for part in run if next(run.iterancestors(f"{W}p")) is paragraph else ():
            if part.tag == f"{W}t" and part.text:
                text += pattern.format(part.text) if text else part.text
            elif text:
                text += _CHARACTERS.get(str(part.tag), "")
    return text
