"""A paragraph as the text that it shows, which can be changed however its runs are cut."""

from __future__ import annotations

import re
from copy import deepcopy
from itertools import groupby
from typing import NamedTuple

from lxml import etree

from pandoc_gbt.drafts.marks import written_like
from pandoc_gbt.formats.docx.ooxml import KEEPS_SPACES
from pandoc_gbt.formats.docx.package import W, Xml, remove


class Link:
    """A field or a hyperlink. Either may lead to a bookmark."""

    def __init__(self, first: Xml) -> None:
        # The runs of a field, or the one element that is a hyperlink or a simple field.
        self.elements = [first]
        self.instructions: list[Xml] = []
        self.is_in_runs = first.tag == f"{W}r"
        # Whether its code is over, so that the text which follows is shown.
        self.is_showing = not self.is_in_runs

    @property
    def code(self) -> str:
        first = self.elements[0]
        if first.tag == f"{W}hyperlink":
            return rf'HYPERLINK \l "{first.get(f"{W}anchor", "")}"'
        parts = (part.text or "" for part in self.instructions)
        return (first.get(f"{W}instr") or "".join(parts)).strip()


class Character(NamedTuple):
    shown: str
    # The element that has it, if one does, and its offset in the text of that.
    holder: Xml | None = None
    offset: int = 0
    # Of `i`, `sup` and `sub`.
    tags: tuple[str, ...] = ()
    # The fields and hyperlinks that it stands in, the outermost first.
    links: tuple[Link, ...] = ()


class Paragraph:
    def __init__(self, element: Xml, part: str, position: tuple[int, ...], line: int) -> None:
        """`line` is its number in the body, or that of the paragraph which its note belongs to."""
        self.element, self.part, self.position, self.line = element, part, position, line
        self.characters: list[Character] = []
        # What tracked changes have deleted.
        self.deleted: list[str] = []
        # Its level as a heading, and the number that Word prints before it. Either may be 0.
        self.level = self.number = 0

    @property
    def text(self) -> str:
        return "".join([character.shown for character in self.characters])

    def note_deletion(self, text: str) -> None:
        """Numbers that are deleted from between brackets are noted with those."""
        is_inside = re.fullmatch(r"[\d,，-]+", text) and re.search(r"[\[［][\d,，-]*$", self.text)
        self.deleted.append(f"[{text.strip(',，-')}]" if is_inside else text)

    def tagged(self) -> str:
        """Give the text with HTML's tags for italics and scripts, and without what is no text."""
        shown = (own for own in self.characters if not "\ud800" <= own.shown <= "\udfff")
        pieces = []
        for tags, own in groupby(shown, key=lambda own: () if own.shown == "\n" else own.tags):
            text = "".join(character.shown for character in own)
            for tag in tags if text.strip() else ():
                text = f"<{tag}>{text}</{tag}>"
            pieces.append(text)
        return "".join(pieces)

    def span_of(self, link: Link) -> range:
        offsets = [at for at, own in enumerate(self.characters) if link in own.links]
        return range(offsets[0], offsets[-1] + 1)

    def shown_by(self, link: Link) -> str:
        return "".join(own.shown for own in self.characters if link in own.links)

    def renumber(self, start: int, end: int, value: int) -> None:
        self.replace(start, end, written_like(self.characters[start].shown, value))

    def set_apart(self, span: range) -> tuple[Xml, Xml]:
        """Cut the runs at both ends of a span. Give its first and last element, fields included."""
        first, last = self.characters[span.start], self.characters[span.stop - 1]
        closing = _cut_run(last, last.offset + 1)[0]
        opening = _cut_run(first, first.offset)[1]
        closing = opening if last.holder is first.holder else closing
        return (
            first.links[0].elements[0] if first.links else opening,
            last.links[0].elements[-1] if last.links else closing,
        )

    def replace(self, start: int, end: int, new: str) -> None:
        """Change the XML. Offsets are those of the old text, so change later text first."""
        old = [own for own in self.characters[start:end] if own.holder is not None]
        for index in reversed(range(len(old))):
            _put(old[index], "" if index else new)


def is_page_break(element: Xml) -> bool:
    return element.tag == f"{W}br" and element.get(f"{W}type") == "page"


def _cut_run(character: Character, offset: int) -> tuple[Xml, Xml]:
    """Cut a character's run at an offset of its text, and give the two halves."""
    holder = character.holder
    assert holder is not None
    run = next(holder.iterancestors())
    later, index = deepcopy(run), run.index(holder)
    text = holder.text or ""
    holder.text, later[index].text = text[:offset], text[offset:]
    for half in (holder, later[index]):
        half.set(KEEPS_SPACES, "preserve")
    remove(*holder.itersiblings(), *(part for part in later[:index] if part.tag != f"{W}rPr"))
    run.addnext(later)
    return run, later


def _put(character: Character, new: str) -> None:
    holder, offset = character.holder, character.offset
    assert holder is not None
    if etree.QName(holder).localname != "t":
        holder.tag, holder.text = f"{W}t", " "
        holder.attrib.clear()
    old = holder.text or ""
    holder.text = text = old[:offset] + new + old[offset + 1 :]
    if text != text.strip():
        holder.set(KEEPS_SPACES, "preserve")
    if not text and (run := holder.getparent()) is not None:
        remove(holder)
        if all(etree.QName(part).localname == "rPr" for part in run):
            remove(run)
