"""Find a document's typed lists and marks, and change nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from urllib.parse import unquote

import panflute as pf

from pandoc_gbt.base.problems import Location
from pandoc_gbt.drafts.draft import TypedDraft, Use
from pandoc_gbt.drafts.lists import TypedList, entries_of, find_lists
from pandoc_gbt.drafts.marks import Passage
from pandoc_gbt.drafts.titles import is_title
from pandoc_gbt.filter.citations.typed.lines import BlockLines
from pandoc_gbt.filter.citations.typed.notes import NoteList
from pandoc_gbt.filter.citations.typed.passages import Inlines, Targets, passages_in
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import holding, is_tex
from pandoc_gbt.pandoc.places import Places
from pandoc_gbt.pandoc.walk import walk

# What writers call the anchors of entries, which they often forget to set.
_NAME_OF_ENTRY = r"(?i)ref|bib|cite|anchor|.*文献|r?\d+$"


class Reading:
    def __init__(self, document: Document, texts: Mapping[str, str]) -> None:
        """`texts` are the manuscript's files by their names, where those are known."""
        self.document, self.blocks = document, BlockLines(document.blocks)
        self.lists = find_lists(self.blocks.lines)
        self.notes = None if self.lists else NoteList(document, texts)
        if self.notes:
            self.lists = [self.notes.typed_list] if self.notes.numbers else []
        elif texts:
            lines = iter(Places(texts).of_entries([entry.text for entry in entries_of(self.lists)]))
            self.lists = [_as_typed(own, [next(lines) for _ in own.entries]) for own in self.lists]
        # By the identity of its passage.
        self.inlines: dict[int, Inlines] = {}

    def plain_citations(self) -> list[Use]:
        """Give those that leave no doubt that the draft's citations are typed."""
        if self.notes and not any(is_title(line.text) for line in self.blocks.lines):
            return []
        return [use for use in self.draft.citations if use.mark.form != "bare" or use.is_linked]

    @cached_property
    def draft(self) -> TypedDraft:
        targets = Targets(self._is_entry_link, self.notes.numbers if self.notes else {})
        texts: list[list[Passage]] = [[] for _ in range(len(self.lists) + 1)]
        for passed, position, root in self._roots() if self.lists else ():
            for inlines in passages_in(root, targets, position):
                self.inlines[id(inlines.passage)] = inlines
                texts[passed].append(inlines.passage)
            raw = filter(is_tex, walk([root])) if self._has_tex else ()
            texts[passed] += [
                Passage(tex.text, is_fixed=True) for tex in raw if "^" not in tex.text
            ]
        return TypedDraft(self.lists, texts)

    def _roots(self) -> Iterator[tuple[int, tuple[int, ...], pf.Element]]:
        """Give all that is no list, each with the count of the lists before it and its position."""
        if abstract := self.document.metadata.fields.get("abstract"):
            yield 0, (-1,), abstract
        lists = [] if self.notes else self.lists
        extents = list(map(self.blocks.extent, lists))
        for index, (block, _) in enumerate(self.blocks.leaves):
            if not any(index in extent for extent in extents):
                yield sum(extent.start < index for extent in extents), (index,), block
        for passed, typed in enumerate(lists):
            for line, inlines in self.blocks.others_in(typed).items():
                yield passed, (self.blocks.leaf_of(line), line), holding(pf.Para(), inlines)

    @cached_property
    def _has_tex(self) -> bool:
        return any(map(is_tex, self.document.came_with(pf.RawInline, pf.RawBlock)))

    def _is_entry_link(self, url: str) -> bool:
        """Whether it leads into the list, to an address that the list has, or should."""
        name = unquote(url).removeprefix("#")
        is_known = name in self.document.identifiers or name in self._raw_names
        is_dead = url.startswith("#") and not (is_known or self.notes)
        return name in self._in_lists or bool(is_dead and re.match(_NAME_OF_ENTRY, name))

    @cached_property
    def _raw_names(self) -> set[str]:
        raw = self.document.came_with(pf.RawInline, pf.RawBlock)
        return {name for element in raw for name in _names(element)}

    @cached_property
    def _in_lists(self) -> set[str]:
        names: set[str] = set()
        for typed in () if self.notes else self.lists:
            start, end = self.blocks.leaf_of(typed.title), self.blocks.extent(typed).stop
            blocks = (leaf.block for leaf in self.blocks.leaves[start:end])
            names.update(name for element in walk(blocks) for name in _names(element))
            texts = (entry.text for entry in typed.entries)
            names.update(url.rstrip(".") for text in texts for url in re.findall(r"http\S+", text))
        return names


def _as_typed(typed: TypedList, lines: list[tuple[Location, str]]) -> TypedList:
    """Pandoc counts the items of a list, but a writer who types 1, 2, 4 cites the last as [4].

    One who types the same number for all leaves the counting to the editor.
    """
    labels = [re.match(r"[\s>*+-]*\(?(\d{1,4})[.)]\s", text) for _, text in lines]
    are_meant = len({label[1] for label in labels if label}) > 1
    entries = []
    for entry, label, (place, _) in zip(typed.entries, labels, lines, strict=True):
        number = int(label[1]) if label and are_meant and entry.is_automatic else entry.number
        entries.append(entry._replace(number=number, place=place))
    return typed._replace(entries=entries)


def _names(element: pf.Element) -> list[str]:
    """Give the names that a link could reach it by."""
    if isinstance(element, (pf.RawInline, pf.RawBlock)):
        return re.findall(r"""\b(?:id|name) ?= ?["']?([^"'\s>]+)""", element.text)
    return [element.identifier] if getattr(element, "identifier", "") else []
