"""Set in a written .docx what is out of a filter's reach: above all, the marks of its footnotes.

The filter leaves requests in the body (`ooxml.request`), saying what it wants and where.
"""

from __future__ import annotations

from copy import deepcopy

from lxml import etree

from pandoc_gbt.base.numerals import circled
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.ooxml import BODY, FOOTNOTES, STYLES
from pandoc_gbt.formats.docx.package import Package, W, Xml, parsed, remove, value_at
from pandoc_gbt.formats.docx.styles import NO_INDENT, own_style
from pandoc_gbt.formats.docx.template import RESTARTS

_OURS = f"{{{ooxml.REQUESTS}}}"
_CHAPTER, _SECTION, _NOTE = f"{_OURS}chapter", f"{W}sectPr", f"{W}footnoteReference"
# What each of these comments asks for the paragraph that it starts.
_PROPERTIES = {ooxml.UNINDENTED: NO_INDENT} | {
    comment: f'{NO_INDENT}<w:jc w:val="{side}"/>' for side, comment in ooxml.ALIGNED.items()
}
# A file that has none of these is finished already, and is not parsed.
_SIGNS = (ooxml.REQUESTS, *_PROPERTIES, "FigureTable")


def finish_docx(docx: bytes) -> bytes:
    """Carry out the requests. Raises ValueError if the file's XML is not well-formed."""
    package = Package(docx)
    xml = b"".join(package.read(BODY, FOOTNOTES).values())
    if not any(sign.encode() in xml for sign in _SIGNS):
        return docx
    body, styles = package.part(BODY), package.part(STYLES)
    _set_paragraphs(body)
    _set_paragraphs(package.part(FOOTNOTES))
    if styles.find(f"{W}style[@{W}styleId='FigureTable']") is None:
        # Pandoc names this style for a figure of several parts, but does not define it.
        remove(*body.findall(f".//{W}tblStyle[@{W}val='FigureTable']"))
    for title in body.iter(f"{_OURS}title"):
        old = (text for text in body.iter(f"{W}t") if text.text == title.get("old"))
        next(old, title).text = title.get("new")
    if (notes := body.find(f".//{_OURS}notes")) is not None:
        _mark_notes(package, notes.get("marks") == "circled", notes.get("restart", ""))
    remove(*body.iter(f"{_OURS}*"))
    return package.saved()


def _set_paragraphs(root: Xml) -> None:
    """A paragraph of a list has more properties than its style, and keeps its indents."""
    for comment in list(root.iter(etree.Comment)):
        if asked := _PROPERTIES.get(f"<!--{comment.text}-->"):
            properties = next(comment.itersiblings(f"{W}pPr", preceding=True), None)
            if properties is not None and [child.tag for child in properties] == [f"{W}pStyle"]:
                properties.extend(parsed(asked))
            remove(comment)


def _mark_notes(package: Package, circles: bool, restart: str) -> None:
    body, styles = package.part(BODY), package.part(STYLES)
    for section in filter(_is_in_force, list(body.iter(_SECTION))):
        _set_marks(section, circles, restart)
    _split_sections(body)
    if restart != "page":
        _type_marks(package, circles, restart)
    # A template that never had a footnote lacks these, and the marks would not be raised.
    known = {(value_at(style, "name") or "").lower() for style in styles.iter(f"{W}style")}
    for name in ("footnote text", "footnote reference"):
        if name not in known:
            styles.extend(parsed(own_style(name)))


def _is_in_force(element: Xml) -> bool:
    """A tracked change keeps a section's old properties inside the new."""
    return next(element.iterancestors(_SECTION), None) is None


def _set_marks(section: Xml, circles: bool, restart: str) -> None:
    (new,) = parsed(f'<w:footnotePr><w:numRestart w:val="{RESTARTS[restart]}"/></w:footnotePr>')
    position, number_format = (section.findall(f"{W}footnotePr/{W}{n}") for n in ("pos", "numFmt"))
    if circles:
        # The format that ends in Chinese stops at ten.
        number_format = parsed('<w:numFmt w:val="decimalEnclosedCircle"/>')
    new[:0] = position + number_format
    remove(*section.findall(f"{W}footnotePr"))
    _insert(section, new)


def _insert(section: Xml, child: Xml) -> None:
    """Where the schema wants the notes' properties, and then the type: after the few before."""
    earlier = ["headerReference", "footerReference"]
    if child.tag == f"{W}type":
        earlier += ["footnotePr", "endnotePr"]
    section.insert(sum(len(section.findall(W + name)) for name in earlier), child)


def _split_sections(body: Xml) -> None:
    """Split each section at the chapters that follow a note, leaving the pages as they were."""
    chapters: list[Xml] = []
    has_notes, last_split = False, None
    for element in filter(_is_in_force, list(body.iter(_NOTE, _CHAPTER, _SECTION))):
        if element.tag == _CHAPTER and has_notes:
            chapters.append(element)
        elif element.tag == _SECTION:
            for chapter in chapters:
                chapter.addprevious(_ending(element))
                _continue(element)
                last_split = chapter, element
            chapters = []
        has_notes = element.tag == _NOTE
    if last_split:
        # LibreOffice numbers notes anew only when the rule changes, as this empty section's does.
        empty = _ending(last_split[1])
        for rule in empty.iter(f"{W}numRestart"):
            rule.set(f"{W}val", RESTARTS["none"])
        last_split[0].addnext(empty)


def _ending(section: Xml) -> Xml:
    """A section ends with a paragraph. This one takes no room."""
    (paragraph,) = parsed(ooxml.hairline('<w:snapToGrid w:val="0"/>'))
    paragraph[0].append(deepcopy(section))
    return paragraph


def _continue(section: Xml) -> None:
    """Leave a section no new page, first page or page number of its own."""
    remove(*section.findall(f"{W}type"), *section.findall(f"{W}titlePg"))
    for numbers in section.findall(f"{W}pgNumType"):
        numbers.attrib.pop(f"{W}start", "")
    _insert(section, *parsed('<w:type w:val="continuous"/>'))


def _type_marks(package: Package, circles: bool, restart: str) -> None:
    """Give a mark of its own to each note that Word would count wrong, or leave uncircled."""
    notes = {note.get(f"{W}id"): note for note in package.part(FOOTNOTES)}
    our_count = words_count = 0
    for element in list(package.part(BODY).iter(_NOTE, _CHAPTER, _SECTION)):
        if element.tag == _NOTE:
            our_count += 1
            mark = circled(our_count) if circles else str(our_count)
            if our_count == words_count + 1 and (ooxml.is_circled(mark) or not circles):
                words_count += 1
            else:
                _type_mark(element, notes[element.get(f"{W}id")], mark)
        elif restart == "chapter" and element.tag == _CHAPTER:
            our_count = 0
        elif restart == "chapter":
            words_count = 0


def _type_mark(reference: Xml, note: Xml, mark: str) -> None:
    reference.set(f"{W}customMarkFollows", "1")
    reference.addnext(*parsed(f"<w:t>{mark}</w:t>"))
    for counted in list(note.iter(f"{W}footnoteRef")):
        # As text, LibreOffice would print it twice. Every Windows has these two fonts.
        for char in mark:
            font = "Times New Roman" if char.isascii() else "MS Gothic"
            counted.addprevious(*parsed(f'<w:sym w:font="{font}" w:char="{ord(char):04X}"/>'))
        remove(counted)
