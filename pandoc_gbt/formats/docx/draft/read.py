"""Find the typed lists and marks of a Word file, and change nothing."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import takewhile

from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.drafts.draft import Listed, TypedDraft
from pandoc_gbt.drafts.lists import Line, TypedEntry, TypedList, entries_of, find_lists, list_in
from pandoc_gbt.drafts.marks import OTHER, Passage, as_ascii
from pandoc_gbt.formats.docx.draft.links import bookmark_of, copies_text, is_updated
from pandoc_gbt.formats.docx.draft.paragraph import Character, Link, Paragraph
from pandoc_gbt.formats.docx.draft.stories import Stories
from pandoc_gbt.formats.docx.ooxml import BODY, ENDNOTES, FOOTNOTES
from pandoc_gbt.formats.docx.package import Package, W, Xml
from pandoc_gbt.library.typed_lists.lines import looks_like_reference

_LABEL = r"\s*(?:[\[(]? ?(?P<number>\d{1,4})(?!\d) ?[\])]?[.．、:]?|[①-⑳㉑-㊿•·●▪*-])\s*"
_COUNTERS = r"NOTEREF|PAGEREF|SEQ|STYLEREF"
# It sorts the passages of a table of contents, which only repeat others, after all the rest.
_LAST = 2**31


class WordDraft:
    def __init__(self, package: Package, name: str) -> None:
        self.package, self.name = package, name
        try:
            self.body = package.part(BODY)
            self.stories = Stories(package)
        except ValueError:
            raise GbtError(Problem("bad-input.docx", name)) from None
        pairs = [(line, own) for own in self.stories.body for line in self._lines_of(own)]
        self.lines = [line for line, _ in pairs]
        self._owners = [paragraph for _, paragraph in pairs]
        self.lists = find_lists(self.lines)
        # By the identity of its passage.
        self.paragraphs: dict[int, Paragraph] = {}

    def read_again(self) -> WordDraft:
        """Read what edits have made of it."""
        return WordDraft(self.package, self.name)

    def paragraphs_of(self, entry: TypedEntry) -> list[Paragraph]:
        return list(dict.fromkeys(self._owners[entry.lines.start : entry.lines.stop]))

    def label_of(self, entry: TypedEntry) -> str:
        """Give the number or bullet that is typed before an entry, with the spaces round it."""
        text = self._owners[entry.lines.start].text
        if entry.is_automatic or not self.lines[entry.lines.start].starts_paragraph:
            return ""
        found = re.match(_LABEL, as_ascii(text))
        is_own = found and int(found["number"] or entry.number) == entry.number
        return text[: found.end()] if found and is_own else ""

    def numbering_of(self, entry: TypedEntry) -> object:
        """Give the list of Word's that numbers an entry, else whether its number is typed."""
        if entry.is_automatic:
            return self.stories.counter.shared_list_of(self._owners[entry.lines.start].element)
        return bool(self.label_of(entry))

    def break_before(self, line: int) -> Xml | None:
        """Give the line break that starts a line, if it starts no paragraph."""
        later = map(self.lines.__getitem__, range(line, len(self.lines)))
        rest = takewhile(lambda own: not own.starts_paragraph, later)
        if not any(own.text.strip() for own in rest):
            return None
        paragraph = self._owners[line]
        breaks = [own.holder for own in paragraph.characters if own.shown == "\n"]
        first = next(at for at in range(line, -1, -1) if self.lines[at].starts_paragraph)
        return breaks[line - first - 1]

    def listed_for(self, paragraph: Paragraph) -> Listed:
        return self.draft.listed[bisect(self._ends[:-1], paragraph.line)]

    @cached_property
    def _ends(self) -> list[int]:
        """The paragraph in which each list's last entry starts."""
        return [typed.entries[-1].place[1] for typed in self.lists]

    @cached_property
    def draft(self) -> TypedDraft:
        listed = {own for entry in entries_of(self.lists) for own in self.paragraphs_of(entry)}
        texts: list[list[Passage]] = [[] for _ in range(len(self.lists) + 1)]
        for paragraph in self.stories.paragraphs if self.lists else ():
            links = (link for own in paragraph.characters[:1] for link in own.links)
            is_copy = any(link.code.startswith("TOC ") for link in links)
            # Which of several lists a copy means is not known. Word mends it on updating.
            if paragraph not in listed and not (is_copy and len(self.lists) > 1):
                passage = self._passage(paragraph, (_LAST,) if is_copy else ())
                self.paragraphs[id(passage)] = paragraph
                texts[bisect(self._ends, paragraph.line)].append(passage)
        return TypedDraft(self.lists, texts)

    def _passage(self, paragraph: Paragraph, start: tuple[int, ...]) -> Passage:
        characters = paragraph.characters
        raised = {at for at, own in enumerate(characters) if "sup" in own.tags}
        linked = {
            at for at, own in enumerate(characters) if own.links and self.link_at(paragraph, at)
        }
        position = (*start, *paragraph.position)
        hidden = {at for at, own in enumerate(characters) if self._counts_else(paragraph, own)}
        hidden -= linked
        text = "".join([OTHER if at in hidden else own.shown for at, own in enumerate(characters)])
        return Passage(text, raised, linked, position, (self.name, paragraph.line))

    def _counts_else(self, paragraph: Paragraph, character: Character) -> bool:
        """Whether it is a digit of a field that numbers a note, a formula or a page."""
        if not (character.links and character.shown.isdecimal()):
            return False
        link = character.links[-1]
        is_of_other = is_updated(link) and bookmark_of(link) in self.bookmark_names
        is_number = is_of_other and paragraph.shown_by(link).strip("[] ").isdecimal()
        return bool(is_number or re.match(_COUNTERS, link.code))

    def link_at(self, paragraph: Paragraph, at: int) -> Link | None:
        """Give the field or hyperlink by which a character leads to an entry."""
        for link in reversed(paragraph.characters[at].links):
            _, start = self.bookmarks.get(bookmark_of(link), (None, None))
            # A field may as well copy an entry's year.
            if start is not None and not (copies_text(link) and _follows_words(start)):
                return link
        return None

    @property
    def linked_bookmarks(self) -> set[str]:
        characters = (own for paragraph in self.stories.paragraphs for own in paragraph.characters)
        return set(map(bookmark_of, {link for own in characters for link in own.links}))

    @cached_property
    def bookmark_names(self) -> set[str]:
        return {start.get(f"{W}name", "") for start in self.bookmark_starts()}

    def bookmark_starts(self) -> Iterator[Xml]:
        for name in (BODY, FOOTNOTES, ENDNOTES):
            yield from self.package.part(name).iter(f"{W}bookmarkStart")

    @cached_property
    def bookmarks(self) -> dict[str, tuple[TypedEntry, Xml]]:
        """The entry that each of the lists' bookmarks starts in, with that start."""
        found = {}
        for entry in entries_of(self.lists):
            for paragraph in self.paragraphs_of(entry):
                starts = (*_just_before(paragraph.element), *paragraph.element.iter())
                for start in (start for start in starts if start.tag == f"{W}bookmarkStart"):
                    found[start.get(f"{W}name", "")] = entry, start
        return found

    def endnote_list(self) -> TypedList:
        lines = [
            line._replace(number=0 if index else number)
            for number, note in enumerate(self.stories.endnotes, 1)
            for index, line in enumerate(line for own in note for line in self._lines_of(own))
        ]
        return list_in(lines, 0)

    def untitled_list(self) -> TypedList:
        """Give the last run of references. One other paragraph may stand between two of them."""
        shown = [at for at, line in enumerate(self.lines) if line.text.strip()]
        found = [n for n, at in enumerate(shown) if looks_like_reference(self.lines[at].text)]
        if not found:
            return TypedList([])
        start = found.pop()
        while found and start - found[-1] <= 2:
            start = found.pop()
        return list_in(self.lines, shown[start])

    def _lines_of(self, paragraph: Paragraph) -> Sequence[Line]:
        first, *others = paragraph.tagged().split("\n")
        parent, place = paragraph.element.getparent(), (self.name, paragraph.line)
        # A list may be a table, with the numbers in a column of their own.
        if first.strip().isdecimal() and parent is not None and parent.tag == f"{W}tc":
            first = f"[{first.strip()}]"
        later = (
            Line(text, paragraph.level, starts_paragraph=False, place=place) for text in others
        )
        return [Line(first, paragraph.level, paragraph.number, place=place), *later]


def _follows_words(start: Xml) -> bool:
    earlier = (text for run in start.itersiblings(preceding=True) for text in run.iter(f"{W}t"))
    return any(char.isalnum() for text in earlier for char in text.text or "")


def _just_before(paragraph: Xml) -> Iterator[Xml]:
    """Give the ends of bookmarks and comments that stand between it and the paragraph before."""
    for element in paragraph.itersiblings(preceding=True):
        if len(element) or element.tag == f"{W}p":
            return
        yield element
