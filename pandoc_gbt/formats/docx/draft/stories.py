"""Read a Word file's paragraphs, with its notes and text boxes where they are anchored."""

from __future__ import annotations

import re
from collections.abc import Iterator

from lxml import etree

from pandoc_gbt.drafts.marks import CODE, FORMULA, OTHER
from pandoc_gbt.formats.docx.draft.looks import ListCounter, Styles
from pandoc_gbt.formats.docx.draft.paragraph import Character, Link, Paragraph
from pandoc_gbt.formats.docx.ooxml import BODY, ENDNOTES, FOOTNOTES, NUMBERING, STYLES
from pandoc_gbt.formats.docx.package import Package, W, Xml

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_SIGNS = {f"{W}tab": "\t", f"{W}br": "\n", f"{W}cr": "\n", f"{W}noBreakHyphen": "-"}
_TEXTS = (f"{W}t", f"{W}delText")
_NOTES = {f"{W}footnoteReference": FOOTNOTES, f"{W}endnoteReference": ENDNOTES}
_DELETIONS = (f"{W}del", f"{W}moveFrom")
_LINKS = (f"{W}hyperlink", f"{W}fldSimple")
_PICTURES = (f"{W}drawing", f"{W}pict", f"{W}object", f"{W}sym")


class Stories:
    def __init__(self, package: Package) -> None:
        self.styles = Styles(package.part(STYLES))
        self.counter = ListCounter(package.part(NUMBERING), self.styles)
        # All, in the order of their starts; those of the body itself; those of each endnote.
        self.paragraphs: list[Paragraph] = []
        self.body: list[Paragraph] = []
        self.endnotes: list[list[Paragraph]] = []
        self._notes = {
            (name, note.get(f"{W}id")): note
            for name in (FOOTNOTES, ENDNOTES)
            for note in package.part(name).iterchildren(f"{W}footnote", f"{W}endnote")
        }
        self._known_tags: dict[bytes, tuple[str, ...] | None] = {}
        # The fields that are open. Each story has its own.
        self._open: list[Link] = []
        self._read_story(package.part(BODY), BODY, None, self.body)

    def _read_story(
        self, root: Xml, part: str, anchor: Paragraph | None, found: list[Paragraph]
    ) -> None:
        outer, self._open = self._open, []
        start = (*anchor.position, len(anchor.characters)) if anchor else ()
        for index, element in enumerate(_outermost(root, f"{W}p")):
            line = anchor.line if anchor else index + 1
            paragraph = Paragraph(element, part, (*start, index), line)
            self.paragraphs.append(paragraph)
            found.append(paragraph)
            self._read_content(element, paragraph)
            paragraph.level = self.styles.level(element)
            if not (anchor or is_merged(element)):
                paragraph.number = self.counter.number(element)
            if self.styles.is_code(element):
                paragraph.characters = [own._replace(shown=CODE) for own in paragraph.characters]
        self._open = outer

    def _read_content(self, holder: Xml, paragraph: Paragraph) -> None:
        for element in holder:
            if element.tag == f"{W}r":
                self._read_run(element, paragraph)
            elif element.tag in _DELETIONS:
                texts = (text.text or "" for text in element.iter(*_TEXTS))
                paragraph.note_deletion("".join(texts))
            elif element.tag == f"{M}oMath":
                paragraph.characters += _formula(element)
            elif element.tag in _LINKS:
                link = Link(element)
                self._open.append(link)
                self._read_content(element, paragraph)
                self._open = [other for other in self._open if other is not link]
            elif element.tag != f"{W}pPr":
                self._read_content(element, paragraph)

    def _read_run(self, run: Xml, paragraph: Paragraph) -> None:
        for link in self._open:
            if link.is_in_runs:
                link.elements.append(run)
        for part in run:
            if part.tag == f"{W}fldChar":
                self._follow_field(part.get(f"{W}fldCharType"), run)
            elif part.tag == f"{W}instrText" and self._open:
                self._open[-1].instructions.append(part)
            elif part.tag in _NOTES:
                self._read_note(_NOTES[part.tag], part.get(f"{W}id"), paragraph)
            elif part.tag == f"{W}t" or part.tag in _SIGNS:
                paragraph.characters += self._shown(part, run)
            elif part.tag in _PICTURES or str(part.tag).endswith("AlternateContent"):
                # A text box is stored twice, the second time for older programs.
                for box in _outermost(part, f"{W}txbxContent"):
                    self._read_story(box, paragraph.part, paragraph, [])
                paragraph.characters.append(Character(OTHER))

    def _follow_field(self, step: str | None, run: Xml) -> None:
        fields = [link for link in self._open if link.is_in_runs]
        if step == "begin":
            self._open.append(Link(run))
        elif fields and step == "separate":
            fields[-1].is_showing = True
        elif fields:
            self._open.remove(fields[-1])

    def _read_note(self, part: str, note_id: str | None, paragraph: Paragraph) -> None:
        found: list[Paragraph] = []
        if (note := self._notes.pop((part, note_id), None)) is not None:
            self._read_story(note, part, paragraph, found)
        if found and part == ENDNOTES:
            self.endnotes.append(found)
        paragraph.characters.append(Character(OTHER))

    def _shown(self, part: Xml, run: Xml) -> list[Character]:
        if not all(link.is_showing for link in self._open):
            return []
        text = _SIGNS.get(str(part.tag)) or part.text or ""
        tags = self._tags(run)
        if tags is None:
            return []
        if "sup" not in tags and self.styles.is_code(run):
            text = CODE * len(text)
        links = tuple(self._open)
        return [Character(shown, part, n, tags, links) for n, shown in enumerate(text)]

    def _tags(self, run: Xml) -> tuple[str, ...] | None:
        """Give a run's italics and scripts, or None if it is hidden. Few runs differ in them."""
        properties, styles = b"".join(map(etree.tostring, run.iterchildren(f"{W}rPr"))), self.styles
        if properties not in self._known_tags:
            is_lowered = styles.value(run, "rPr/vertAlign") == "subscript"
            looks = {"i": styles.is_on(run, "i"), "sup": styles.is_raised(run), "sub": is_lowered}
            tags = tuple(tag for tag, is_on in looks.items() if is_on)
            self._known_tags[properties] = None if styles.is_on(run, "vanish") else tags
        return self._known_tags[properties]


def is_merged(paragraph: Xml) -> bool:
    """Whether a tracked change has deleted its end, so that it runs into the next."""
    return any(paragraph.find(f"{W}pPr/{W}rPr/{tag}") is not None for tag in _DELETIONS)


def is_split(paragraph: Xml) -> bool:
    """Whether a tracked change has inserted its end, but not all of its text."""
    if paragraph.find(f"{W}pPr/{W}rPr/{W}ins") is None:
        return False
    return any(next(t.iterancestors(f"{W}ins"), None) is None for t in paragraph.iter(f"{W}t"))


def _outermost(root: Xml, tag: str) -> Iterator[Xml]:
    for element in root:
        if element.tag == tag:
            yield element
        else:
            yield from _outermost(element, tag)


def _formula(formula: Xml) -> list[Character]:
    """Give the text of one that only raises a mark, as Typora's $^{[1]}$ does."""
    raised = formula.find(f"{M}sSup/{M}sup")
    own = [] if raised is None else list(_in_formula(raised))
    outside = "".join(text.text or "" for text in formula.iter(f"{M}t"))
    outside = outside.removesuffix("".join(c.shown for c in own if c.holder is not None))
    is_mark = re.fullmatch(r"(?:\[[\d,−–-]+\])+", "".join(character.shown for character in own))
    return own if is_mark and not outside.strip(" \u200b") else [Character(FORMULA)]


def _in_formula(element: Xml) -> Iterator[Character]:
    for part in element:
        if part.tag == f"{M}t":
            yield from (Character(c, part, n, ("sup",)) for n, c in enumerate(part.text or ""))
        elif part.tag == f"{M}d":
            ends = (part.find(f"{M}dPr/{M}{name}") for name in ("begChr", "endChr"))
            opening, closing = ("" if end is None else end.get(f"{M}val", "") for end in ends)
            yield from (Character(opening or "("), *_in_formula(part), Character(closing or ")"))
        else:
            yield from _in_formula(part)
