"""Find a document's typed lists and marks, and change nothing."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise
from urllib.parse import unquote

import panflute as pf

from pandoc_gbt.drafts.draft import TypedDraft
from pandoc_gbt.drafts.lists import TypedList, find_lists
from pandoc_gbt.drafts.marks import Passage
from pandoc_gbt.filter.citations.typed.lines import BlockLines
from pandoc_gbt.filter.citations.typed.notes import NoteList
from pandoc_gbt.filter.citations.typed.passages import Inlines, Targets, passages_in
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.places import Places
from pandoc_gbt.pandoc.walk import walk


class Reading:
    def __init__(self, document: Document, texts: Mapping[str, str]) -> None:
        """`texts` are the manuscript's files by their names, where those are known."""
        self.document, self.blocks = document, BlockLines(document.blocks)
        lists = find_lists(self.blocks.lines)
        self.notes = None if lists else NoteList(document, texts)
        if self.notes and self.notes.numbers:
            lists = [self.notes.as_list()]
        self.lists = self._located(lists, Places(texts)) if texts else lists
        # By the identity of its passage.
        self.inlines: dict[int, Inlines] = {}

    @cached_property
    def draft(self) -> TypedDraft:
        extents = [] if self.notes else list(map(self.blocks.extent, self.lists))
        targets = Targets(self._is_entry_link, self.notes.numbers if self.notes else {})
        texts: list[list[Passage]] = [[] for _ in self.lists]
        abstract = self.document.metadata.fields.get("abstract")
        roots = [
            *([(-1, abstract)] if abstract else ()),
            *enumerate(b for b, _ in self.blocks.leaves),
        ]
        for index, root in roots if texts else ():
            if any(index in extent for extent in extents):
                continue
            passed = sum(extent.start < index for extent in extents[:-1])
            for inlines in passages_in(root, targets, (index,)):
                self.inlines[id(inlines.passage)] = inlines
                texts[passed].append(inlines.passage)
        return TypedDraft(self.lists, texts)

    def _is_entry_link(self, url: str) -> bool:
        """Whether it leads into the list, to an address that the list has, or nowhere."""
        name = unquote(url).removeprefix("#")
        is_known = name in self.document.identifiers or name in self._raw_names
        return name in self._in_lists or (url.startswith("#") and not is_known)

    @cached_property
    def _raw_names(self) -> set[str]:
        return {
            name
            for raw in self.document.came_with(pf.RawInline, pf.RawBlock)
            for name in _names(raw)
        }

    @cached_property
    def _in_lists(self) -> set[str]:
        names: set[str] = set()
        for typed in () if self.notes else self.lists:
            leaves = self.blocks.leaves[
                self.blocks.leaf_of(typed.title) : self.blocks.extent(typed).stop
            ]
            names.update(name for e in walk(leaf.block for leaf in leaves) for name in _names(e))
            texts = (entry.text for entry in typed.entries)
            names.update(url.rstrip(".") for text in texts for url in re.findall(r"http\S+", text))
        return names

    def _located(self, lists: list[TypedList], places: Places) -> list[TypedList]:
        if self.notes:
            # Their definitions may stand in any order.
            found = [places.of_entries([e.text])[0] for typed in lists for e in typed.entries]
        else:
            found = places.of_entries([entry.text for typed in lists for entry in typed.entries])
        lines = iter(found)
        return [_as_typed(typed, [next(lines) for _ in typed.entries]) for typed in lists]


def _as_typed(typed: TypedList, lines: list[tuple[tuple[str, int], str]]) -> TypedList:
    """Pandoc counts the items of a list, but a writer who types 1, 2, 4 cites the last as [4]."""
    labels = [re.match(r"[\s>]*\(?(\d{1,4})[.)]\s+(?!\\?[\[［]\d)", text) for _, text in lines]
    numbers = [int(label[1]) for label in labels if label]
    is_meant = len(numbers) == len(lines) and any(1 < a < b for a, b in pairwise(numbers))
    if not is_meant:
        numbers = [entry.number for entry in typed.entries]
    return typed._replace(
        entries=[
            entry._replace(number=number, place=place)
            for entry, number, (place, _) in zip(typed.entries, numbers, lines, strict=True)
        ]
    )


def _names(element: pf.Element) -> list[str]:
    """Give the names that a link could reach it by."""
    if isinstance(element, (pf.RawInline, pf.RawBlock)):
        return re.findall(r"""\b(?:id|name) ?= ?["']?([^"'\s>]+)""", element.text)
    return [element.identifier] if getattr(element, "identifier", "") else []
