"""Footnotes whose definitions are the list: `[^1]: 林望舒. 水库调度[M]. …`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

import panflute as pf

from pandoc_gbt.drafts.draft import BY_PLACE
from pandoc_gbt.drafts.lists import TypedEntry, TypedList
from pandoc_gbt.filter.citations.typed.lines import typed_text
from pandoc_gbt.library.typed_lists.lines import bracketed_label, looks_like_reference
from pandoc_gbt.library.typed_lists.record import to_record
from pandoc_gbt.library.typed_lists.syntax import TYPE_MARK, cleaned
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.places import Places
from pandoc_gbt.tex.from_html import markdown_as_tags

_DEFINITION = r"(?m)^ {0,3}\[\^([^\]\s]+)\][:：](.*)"
_EXPLAINS = r"(?:[参详可]|^|[，。])见|笔者|[，。]但|(?i:\bsee\b|\bcf\.)"
_MENTION = r"\[\^([^\]\s]+)\](?![:：])|(?<=[^\n ])\[\^([^\]\s]+)\]"


class NoteList:
    """The notes that are references. Those that explain something stay notes."""

    def __init__(self, document: Document, texts: Mapping[str, str]) -> None:
        found = (note for note in document.came_with(pf.Note) if len(note.content) == 1)
        typed = {id(note): _entry_text(typed_text(note.content.list)) for note in found}
        notes = {identity: text for identity, text in typed.items() if _is_reference(text)}
        # A note such as 同上 would lose what it refers to, and so makes the list fail.
        notes |= {n: text for n, text in typed.items() if notes and re.match(BY_PLACE, text)}
        spare = {label: _entry_text(markdown_as_tags(text)) for label, text in _unused(texts)}
        # The labels of those that the text never mentions, which pandoc leaves out of the tree.
        self.unused = [label for label, text in spare.items() if notes and _is_reference(text)]
        every = list(dict.fromkeys([*notes.values(), *map(spare.__getitem__, self.unused)]))
        self.typed_list = _as_list(every, Places(texts) if texts else None)
        by_text = {entry.text: entry.number for entry in self.typed_list.entries}
        # The number of each note's entry, by the note's identity.
        self.numbers = {identity: by_text[text] for identity, text in notes.items()}


def _as_list(texts: list[str], places: Places | None) -> TypedList:
    """Where the labels are numbers, a typed [1] means the same as [^1]."""
    # The definitions may stand in any order.
    lines = [places.of_entries([text])[0] if places else (("", 0), "") for text in texts]
    labels = (re.match(r" *\[\^([1-9]\d*)\]", line) for _, line in lines)
    numbers = [int(label[1]) for label in labels if label]
    are_known = len(set(numbers)) == len(texts)
    entries = [
        TypedEntry(numbers[index] if are_known else index + 1, text, range(0), lines[index][0])
        for index, text in enumerate(texts)
    ]
    return TypedList(entries, is_for_links=not are_known)


def _entry_text(typed: str) -> str:
    text = cleaned(typed)
    return text.removeprefix(bracketed_label(text))


def _is_reference(text: str) -> bool:
    if "[@" in text or not (looks_like_reference(text) or "《" in text):
        return False
    if TYPE_MARK.search(text) and not re.search(_EXPLAINS, text):
        return True
    return not to_record(text, "", 0).problems


def _unused(texts: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    mentioned = {a or b for text in texts.values() for a, b in re.findall(_MENTION, text)}
    definitions = (found for text in texts.values() for found in re.findall(_DEFINITION, text))
    return ((label, text) for label, text in definitions if label not in mentioned)
