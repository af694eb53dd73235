"""The fields in a draft's marks that Word, or a reference manager, would change on updating."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.drafts.lists import TypedEntry
from pandoc_gbt.drafts.marks import Number
from pandoc_gbt.formats.docx.draft.links import bookmark_of, is_updated
from pandoc_gbt.formats.docx.draft.paragraph import Link, Paragraph
from pandoc_gbt.formats.docx.draft.read import WordDraft
from pandoc_gbt.formats.docx.package import W

# By how the code of its fields starts.
_MANAGERS = {
    "ADDIN ZOTERO": "Zotero",
    "ADDIN CSL_CITATION": "Mendeley",
    "ADDIN EN.": "EndNote",
    "ADDIN NE.": "NoteExpress",
    "ADDIN CNKISM": "E-Study",
    "CITATION ": "Word",
    "BIBLIOGRAPHY": "Word",
}
# Of a bookmark or a content control that serves in place of a field.
_MANAGED_NAME = r"(ZOTERO|MENDELEY)_(?:BREF|CITATION|BIBL)"


def manager_of(word: WordDraft) -> str:
    """Name the program that keeps a file's citations, if one does."""
    for paragraph in word.stories.paragraphs:
        digits = (own for own in paragraph.characters if own.links and own.shown.isdigit())
        for code in {link.code for own in digits for link in own.links}:
            names = (name for start, name in _MANAGERS.items() if code.startswith(start))
            if name := next(names, code.split()[1] if code.startswith("ADDIN ") else ""):
                return name
    for element in word.body.iter(f"{W}bookmarkStart", f"{W}tag"):
        name = element.get(f"{W}name") or element.get(f"{W}val", "")
        if managed := re.match(_MANAGED_NAME, name):
            return managed[1].capitalize()
    return ""


def _fields(word: WordDraft) -> Iterator[tuple[Paragraph, Number, Link]]:
    for use in word.draft.citations:
        paragraph = word.paragraphs[id(use.passage)]
        for number in use.mark.numbers:
            for link in filter(is_updated, paragraph.characters[number.start].links[-1:]):
                yield paragraph, number, link


def holds_several(paragraph: Paragraph, link: Link) -> bool:
    return len(re.findall(r"\d+", paragraph.shown_by(link))) > 1


def stale_numbers(word: WordDraft) -> Iterator[tuple[Paragraph, Number, TypedEntry]]:
    """Give those that a field shows for an entry which has another number by now."""
    for paragraph, number, link in _fields(word):
        if word.link_at(paragraph, number.start) is link and not holds_several(paragraph, link):
            entry = word.bookmarks[bookmark_of(link)][0]
            if entry.number and entry.number != number.value:
                yield paragraph, number, entry


def field_problems(word: WordDraft) -> Iterator[Problem]:
    for paragraph, number, entry in stale_numbers(word):
        change = f"[{number.value}] → [{entry.number}]"
        yield Problem("typed-field", word.name, paragraph.line, example=change)
    for paragraph, number, link in _fields(word):
        place, shown = (word.name, paragraph.line), paragraph.shown_by(link)
        if bookmark_of(link) not in word.bookmark_names:
            yield Problem("typed-field.broken", *place, example=shown)
        elif word.link_at(paragraph, number.start) and holds_several(paragraph, link):
            yield Problem("typed-field.several", *place, example=shown)
