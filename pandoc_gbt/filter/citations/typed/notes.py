"""Footnotes whose definitions are the list: `[^1]: 林望舒. 水库调度[M]. …`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

import panflute as pf

from pandoc_gbt.drafts.lists import TypedEntry, TypedList
from pandoc_gbt.filter.citations.typed.lines import typed_text
from pandoc_gbt.library.typed_lists.lines import label_of, looks_like_reference
from pandoc_gbt.library.typed_lists.record import to_record
from pandoc_gbt.library.typed_lists.syntax import TYPE_MARK, cleaned
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.tex.from_html import markdown_as_tags

_DEFINITION = r"(?m)^ {0,3}\[\^([^\]\s]+)\][:：](.*)"
_MENTION = r"\[\^([^\]\s]+)\](?![:：])|(?<=[^\n ])\[\^([^\]\s]+)\]"


class NoteList:
    """The notes that are references. Those that explain something stay notes."""

    def __init__(self, document: Document, texts: Mapping[str, str]) -> None:
        # The number of each note's entry, by the note's identity.
        self.numbers: dict[int, int] = {}
        # The labels of those that the text never mentions, which pandoc leaves out of the tree.
        self.unused: list[str] = []
        self._by_text: dict[str, int] = {}
        for note in document.came_with(pf.Note):
            if len(note.content) == 1 and (number := self._number(typed_text(note.content.list))):
                self.numbers[id(note)] = number
        for label, text in _unused(texts) if self.numbers else ():
            if self._number(markdown_as_tags(text)):
                self.unused.append(label)

    def as_list(self) -> TypedList:
        numbered = self._by_text.items()
        return TypedList([TypedEntry(number, text, range(0), ("", 0)) for text, number in numbered])

    def _number(self, typed: str) -> int:
        text = cleaned(typed)
        text = text.removeprefix(label_of(text)) if text.startswith(("[", "［")) else text
        if text in self._by_text or _is_reference(text):
            return self._by_text.setdefault(text, len(self._by_text) + 1)
        return 0


def _is_reference(text: str) -> bool:
    if TYPE_MARK.search(text):
        return True
    is_likely = "[@" not in text and (looks_like_reference(text) or "《" in text)
    return is_likely and not to_record(text, "", 0).problems


def _unused(texts: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    mentioned = {a or b for text in texts.values() for a, b in re.findall(_MENTION, text)}
    definitions = (found for text in texts.values() for found in re.findall(_DEFINITION, text))
    return ((label, text) for label, text in definitions if label not in mentioned)
