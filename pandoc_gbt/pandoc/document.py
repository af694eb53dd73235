"""A document: panflute's tree, and what it held when it was read."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

import panflute as pf

from pandoc_gbt.base.characters import is_cyrillic, is_han
from pandoc_gbt.pandoc.elements import GAPS, VERBATIM, E, Elements
from pandoc_gbt.pandoc.load import dump, load
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.walk import lists_in

# Enough of a document to tell its language by.
_SAMPLE = 8_000


class Document:
    def __init__(self, doc: pf.Doc) -> None:
        self._doc = doc
        self.blocks: Elements = doc.content.list
        self.metadata = Metadata(doc.metadata.content.dict)
        # Whether this pandoc has an element for figures, as it does from version 3.
        self.has_figures: bool = doc.api_version >= (1, 23)
        # What was typed, by what has been made of it, with single spaces.
        self.typed_formulas: dict[str, str] = {}
        self.take_stock()

    def take_stock(self) -> None:
        """Note what it holds now, as if it had been read so."""
        self._pieces: list[str] = []
        self._elements: Elements = []
        self._note([self._doc.metadata, *self.blocks])
        # All the text that it came with, formulas, code and raw markup included.
        self.text = "".join(self._pieces)
        self._types = set(map(type, self._elements))
        vars(self).pop("identifiers", None)

    @classmethod
    def load(cls, source: str) -> Document:
        """Read pandoc's JSON. Raises ValueError if the text is none."""
        return cls(load(source))

    def dump(self) -> str:
        return dump(self._doc)

    def rewrite_formula(self, formula: pf.Element, tex: str) -> None:
        """Give it other TeX, and keep the old for the messages that quote it."""
        self.typed_formulas.setdefault(" ".join(tex.split()), formula.text)
        formula.text = tex

    def start_with(self, setting: pf.Element) -> None:
        """Put a raw block before the body, and before the abstract, which is set earlier."""
        self.blocks.insert(0, setting)
        self.metadata.start_abstract_with([setting])

    def dump_only(self, blocks: Elements) -> str:
        """Give the JSON of another document for the same pandoc, which has only these blocks."""
        return dump(pf.Doc(*blocks, api_version=self._doc.api_version))

    def _note(self, elements: Elements) -> None:
        pieces = self._pieces
        for element in elements:
            if type(element) is pf.Str:
                pieces.append(element.text)
            elif type(element) is pf.Space:
                pieces.append(" ")
            else:
                self._elements.append(element)
                if isinstance(element, (*VERBATIM, *GAPS, pf.MetaString)):
                    pieces += (getattr(element, "text", ""), "\n")
                for inner in lists_in(element):
                    self._note(inner)
                    pieces.append("\n")

    def came_with(self, *types: type[E]) -> Iterator[E]:
        """Give its elements of these types, as it was read. Words and spaces are in `text`."""
        has_one = any(issubclass(own, types) for own in self._types)
        return (e for e in self._elements if isinstance(e, types)) if has_one else iter(())

    @cached_property
    def identifiers(self) -> set[str]:
        return {getattr(element, "identifier", "") for element in self._elements} - {""}

    @cached_property
    def language(self) -> str:
        """The code of its `lang`, else of the language of most of its text."""
        if (lang := self.metadata.value("lang")) and isinstance(lang, str):
            return re.split("[-_]", lang.lower())[0]
        step = len(self.text) // _SAMPLE + 1
        letters = [char for char in self.text[::step] if char > "\u03ff"]
        spaces = self._pieces.count(" ") / step
        # A Chinese word has about two characters, a Russian one six; only the latter has a space.
        if 2 * sum(map(is_han, letters)) > spaces:
            return "zh"
        return "ru" if sum(map(is_cyrillic, letters)) > 3 * spaces else "en"
