"""Set in a written .docx what is out of a filter's reach: above all, the marks of its footnotes.

The filter leaves comments in the body, saying what it wants and where the chapters start.
"""

from __future__ import annotations

import re

from pandoc_gbt.base.numerals import circled
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.package import BODY, FOOTNOTES, STYLES, read_parts, with_parts
from pandoc_gbt.formats.docx.styles import NO_INDENT, own_style
from pandoc_gbt.formats.docx.template import RESTARTS, Template

CHAPTER = "<!--gbt-chapter-->"
_WISH = r"<!--gbt-notes (\w+) (\w+)-->"
_TITLE = r"<!--gbt-title ([\w ]+): ([0-9a-f]+)-->"
_SECTION = r"<w:sectPr\b[^>]*/>|<w:sectPr\b(?:<w:sectPrChange.*?</w:sectPrChange>|.)*?</w:sectPr>"
_NOTE = r'<w:footnoteReference w:id="(\d+)" ?/>'
# A section ends with a paragraph; this one is a point high.
_SLIVER = (
    '<w:p><w:pPr><w:snapToGrid w:val="0"/>'
    '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>{}</w:pPr></w:p>'
)


def wish(circles: bool, restart: str) -> str:
    return f"<!--gbt-notes {'circled' if circles else 'plain'} {restart}-->"


def retitled(old: str, new: str) -> str:
    """The wish for another heading over one of pandoc's lists."""
    return f"<!--gbt-title {old}: {new.encode().hex()}-->"


def finish_docx(docx: bytes) -> bytes:
    parts = read_parts(docx, BODY, FOOTNOTES, STYLES)
    written, parts = parts, {name: _unindented(xml) for name, xml in parts.items()}
    if 'styleId="FigureTable"' not in parts[STYLES]:
        # Pandoc names this style for a figure of several parts, but does not define it.
        parts[BODY] = re.sub('<w:tblStyle w:val="FigureTable" ?/>', "", parts[BODY])
    parts[BODY] = _with_titles(parts[BODY])
    if wanted := re.search(_WISH, parts[BODY]):
        _mark_notes(parts, wanted, Template.of(docx))
    return docx if parts == written else with_parts(docx, parts)


def _unindented(xml: str) -> str:
    """A paragraph of a list has more properties than its style, and keeps its indents."""
    if ooxml.UNINDENTED not in xml:
        return xml
    styled = rf"(<w:pStyle [^>]*/>\s*)(</w:pPr>\s*){ooxml.UNINDENTED}"
    return re.sub(styled, rf"\1{NO_INDENT}\2", xml).replace(ooxml.UNINDENTED, "")


def _with_titles(body: str) -> str:
    for old, new in re.findall(_TITLE, body):
        title = ooxml.escape(bytes.fromhex(new).decode())
        body = body.replace(f">{old}</w:t>", f">{title}</w:t>", 1)
    return re.sub(_TITLE, "", body)


def _mark_notes(parts: dict[str, str], wanted: re.Match[str], template: Template) -> None:
    circles, restart = wanted[1] == "circled", wanted[2]
    body = _with_chapter_sections(re.sub(_WISH, "", parts[BODY]))
    parts[BODY] = re.sub(_SECTION, lambda s: _marked(s[0], circles, restart), body, flags=re.DOTALL)
    if restart == "chapter":
        parts[BODY] = _with_recount(parts[BODY])
    if restart != "page":
        _type_marks(parts, circles, restart)
    parts[BODY] = parts[BODY].replace(CHAPTER, "")
    # A template that never had a footnote lacks these, and the marks would not be raised.
    known = template.style_ids
    lacking = (name for name in ("footnote text", "footnote reference") if name not in known)
    end = "</w:styles>"
    parts[STYLES] = parts[STYLES].replace(end, "".join(map(own_style, lacking)) + end)


def _with_chapter_sections(body: str) -> str:
    """Split each section at the chapters that follow a note, leaving the pages as they were."""
    pieces = re.split(f"({_SECTION})", body, flags=re.DOTALL)
    for index in range(1, len(pieces), 2):
        section, (text, *chapters) = pieces[index], pieces[index - 1].split(CHAPTER)
        has_notes = re.search(_NOTE, text)
        for chapter in chapters:
            if has_notes:
                text, section = text + _SLIVER.format(section), _continued(section)
            text, has_notes = text + CHAPTER + chapter, re.search(_NOTE, chapter)
        pieces[index - 1 : index + 1] = text, section
    return "".join(pieces)


def _with_recount(body: str) -> str:
    """An empty section before the last: LibreOffice numbers notes only when the rule changes."""
    before, ending, last = body.rpartition("</w:sectPr></w:pPr></w:p>" + CHAPTER)
    if not ending:
        return body
    section = re.findall(_SECTION, last, flags=re.DOTALL)[0]
    return before + ending + _SLIVER.format(section.replace("eachSect", "continuous")) + last


def _continued(section: str) -> str:
    """With no new page, first page or page number of its own."""
    section = re.sub(r"<w:(?:type|titlePg)\b[^>]*/>", "", section)
    section = re.sub(r'(<w:pgNumType\b[^>]*?)\sw:start="\d+"', r"\1", section)
    return _inserted(section, '<w:type w:val="continuous"/>', ("footnotePr", "endnotePr"))


def _marked(section: str, circles: bool, restart: str) -> str:
    old = re.search(r"(?s)<w:footnotePr\s*/>|<w:footnotePr>.*?</w:footnotePr>", section)
    position, number_format = (
        "".join(re.findall(rf"<w:{name}\b[^>]*/>", old[0] if old else ""))
        for name in ("pos", "numFmt")
    )
    if circles:
        # The format that ends in Chinese stops at ten.
        number_format = '<w:numFmt w:val="decimalEnclosedCircle"/>'
    rule = f'<w:numRestart w:val="{RESTARTS[restart]}"/>'
    new = f"<w:footnotePr>{position}{number_format}{rule}</w:footnotePr>"
    return section.replace(old[0], new) if old else _inserted(section, new, ())


def _inserted(section: str, child: str, after: tuple[str, ...]) -> str:
    """Where the schema wants it: past the headers, the footers and the elements of `after`."""
    section = re.sub(r"^(<w:sectPr\b[^>]*?)\s*/>", r"\1></w:sectPr>", section)
    earlier = [r"<w:sectPr\b[^>]*>(?:\s*<w:(?:head|foot)erReference\b[^>]*/>)*"]
    earlier += (rf"(?:\s*<w:{name}\s*/>|\s*<w:{name}>.*?</w:{name}>)?" for name in after)
    return re.sub("".join(earlier), lambda found: found[0] + child, section, count=1, flags=re.S)


def _symbol(char: str) -> str:
    """As text, LibreOffice would print it twice. Every Windows has these two fonts."""
    font = "Times New Roman" if char.isascii() else "MS Gothic"
    return f'<w:sym w:font="{font}" w:char="{ord(char):04X}"/>'


def _type_marks(parts: dict[str, str], circles: bool, restart: str) -> None:
    """Give a mark of its own to each note that Word would count wrong, or leave uncircled."""
    typed: dict[str, str] = {}
    ours = words = 0

    def counted(found: re.Match[str]) -> str:
        nonlocal ours, words
        if not found[1]:
            if restart == "chapter":
                ours, words = (0, words) if found[0] == CHAPTER else (ours, 0)
            return found[0]
        ours += 1
        mark = circled(ours) if circles else str(ours)
        if ours == words + 1 and (ooxml.is_circled(mark) or not circles):
            words += 1
            return found[0]
        typed[found[1]] = "".join(map(_symbol, mark))
        return f'<w:footnoteReference w:customMarkFollows="1" w:id="{found[1]}"/><w:t>{mark}</w:t>'

    def retyped(note: re.Match[str]) -> str:
        return re.sub("<w:footnoteRef ?/>", lambda mark: typed.get(note[1], mark[0]), note[0])

    parts[BODY] = re.sub(f"{_NOTE}|{CHAPTER}|</w:sectPr>", counted, parts[BODY])
    notes = r'(?s)<w:footnote\s[^>]*?w:id="(-?\d+)".*?</w:footnote>'
    parts[FOOTNOTES] = re.sub(notes, retyped, parts[FOOTNOTES])
