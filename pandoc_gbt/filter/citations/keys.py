"""Where a key is in text: pandoc misses some, runs others into Chinese, or has not looked."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

import panflute as pf

from pandoc_gbt.base.characters import is_cjk
from pandoc_gbt.base.citation import Mode
from pandoc_gbt.pandoc.crossrefs import before_chinese, is_declared, label_kind
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import unsmart
from pandoc_gbt.pandoc.metadata import KEYS_ARE_TEXT

OPENING, CLOSING = "[［【", "]］】"
# What stands for an emphasis as the text before an @.
AFTER_EMPHASIS = "\0"
_LONGEST_KEY = 120
# As pandoc reads one.
_WORD = r"\w+(?:[:.#$%&+?<>~/-]\w+)*"
_GOES_ON = r"[._:-]?[A-Za-z0-9]"


class Key(NamedTuple):
    key: str
    mode: Mode
    # Pandoc saw no brackets around it, so it is narrative only if there are none.
    bare: bool = False
    # A label is a cross-reference. A guess is unknown, and only brackets make it a citation.
    kind: Literal["work", "label", "guess"] = "work"
    # What stays in the document if it proves to be no citation.
    source: pf.Element | None = None


class Keys(NamedTuple):
    knows: Callable[[str], bool]
    has_library: bool
    # The reader has no citations, so an @ in text was not escaped on purpose.
    are_text: bool
    document: Document

    def is_label(self, key: str) -> bool:
        return ("-" in key or ":" in key) and self._names_part(key) and not self.knows(key)

    def _names_part(self, key: str) -> bool:
        """Chinese words may have run into it."""
        if label_kind(key):
            return True
        if ":" not in key or self.knows(key):
            return False
        return any(is_declared(label, self.document) for label in {key, before_chinese(key)})

    def in_text(self, text: str, at: int, before: str) -> tuple[Key, int] | None:
        """Find the key at an @, and its end. `before` is the text that leads up to it."""
        if not (text[at] == "＠" or self._may_follow(before)):
            return None
        rest = text[at + 1 : at + 1 + _LONGEST_KEY]
        if braced := re.match(r"\{([^{}]+)\}", rest):
            key, length = unsmart(braced[1]), braced.end()
        elif length := self._known_prefix(rest):
            key = unsmart(rest[:length])
        elif word := re.match(_WORD, rest):
            key = word[0] if self._names_part(word[0]) else before_chinese(word[0])
            length = len(key)
        else:
            return None
        found = Key(key, "narrative", bare=True, source=pf.Str(text[at : at + 1 + length]))
        if not self.knows(key):
            opens_item = before[-1:] in f"{OPENING};；,，、 -"
            if not (self._names_part(key) or (self.are_text and self.has_library and opens_item)):
                return None
            found = found._replace(kind="label" if self._names_part(key) else "guess")
        return found, at + 1 + length

    def length_of(self, typed: str) -> int:
        """Measure the key. In @a提出 pandoc takes the Chinese text for a part of it."""
        if typed.isascii() or self.knows(typed):
            return len(typed)
        known = self._known_prefix(typed[:_LONGEST_KEY])
        if known and is_cjk(typed[known : known + 1]):
            return known
        return len(typed if self._names_part(typed) else before_chinese(typed))

    def lookalikes(self, text: str) -> Iterator[tuple[str, bool]]:
        """Give the words that may be mistyped keys, and whether brackets make that sure."""
        for found in re.finditer(rf"[@＠]\{{?({_WORD})(?![\w(@])", text):
            before, word = text[: found.start()], before_chinese(found[1])
            if dated := re.match(r"[^\x00-\x7f]+\d{4}[a-z]?", word):
                word = dated[0]
            is_address = re.search(r"\.[A-Za-z]{2,}$", word)
            if (
                is_address
                or not self._may_follow(before)
                or self.knows(word)
                or self.is_label(word)
            ):
                continue
            opened = max(map(before.rfind, OPENING)) > max(map(before.rfind, CLOSING))
            bracketed = opened and any(mark in text[found.end() :] for mark in CLOSING)
            if re.search("[A-Za-z0-9]", word):
                yield word, bracketed and (self.has_library or self.are_text)
            elif bracketed:
                yield word, False

    def _may_follow(self, before: str) -> bool:
        """Pandoc sees no citation in 如@a所述, nor in *see*@a."""
        last = before.removesuffix("-")[-1:]
        if is_cjk(last) or before == AFTER_EMPHASIS:
            return True
        return self.are_text and not (last.isalnum() or before[-1:] in tuple("._/\\@+="))

    def _known_prefix(self, text: str) -> int:
        """The length of the longest known key, if what follows is no mail domain or longer key."""
        for length in range(len(text), 0, -1):
            if self.knows(unsmart(text[:length])) and not re.match(_GOES_ON, text[length:]):
                return length
        return 0


def keys_are_text(document: Document) -> bool:
    """Whether the reader left citations as text, as those of HTML, GFM and Word do."""
    if KEYS_ARE_TEXT in document.metadata.fields:
        are_text = document.metadata.flag(KEYS_ARE_TEXT, False)
    else:
        are_text = _reader_leaves_keys()
    # JSON, native and a custom reader such as Quarto's do not tell what they can do, but show it.
    starts = (start for cite in document.came_with(pf.Cite) for start in cite.content.list[:1])
    return are_text and not any(
        isinstance(start, pf.RawInline) or (isinstance(start, pf.Str) and "@" in start.text)
        for start in starts
    )


def _reader_leaves_keys() -> bool:
    try:
        extensions = set(json.loads(os.environ["PANDOC_READER_OPTIONS"])["extensions"])
    except (KeyError, TypeError, ValueError):
        return False
    if "all_symbols_escapable" in extensions:
        return "citations" not in extensions
    # Word's citations are fields, but LaTeX, Org and Typst have a syntax of their own for them.
    is_word = "auto_identifiers" in extensions and "task_lists" not in extensions
    return "latex_macros" not in extensions and (is_word or "citations" not in extensions)
