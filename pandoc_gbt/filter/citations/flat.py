"""A list of inlines as one string, so that citations can be found however pandoc split them.

Lone surrogates mark what is no text, since no document can hold one.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate
from typing import NamedTuple

from pandoc_gbt.base.richtext import EMPTY, Run, Text
from pandoc_gbt.citing.model import Citation, Mode
from pandoc_gbt.filter.citations.elements import is_ready
from pandoc_gbt.filter.citations.keys import AFTER_EMPHASIS, Key, Keys
from pandoc_gbt.filter.citations.wrappers import (
    FORM_CLASSES,
    is_false_link,
    is_labelled_bracket,
    is_raised_citation,
    may_hold_citation,
    raised_by_carets,
    wikilink,
    without_mail_links,
)
from pandoc_gbt.pandoc.tree import Node, plain_text, string, unsmart, words

OTHER, KEY, READY, OPEN, CLOSE, NEXT = map(chr, range(0xD800, 0xD806))
MODES: dict[str, Mode] = {
    "NormalCitation": "normal",
    "AuthorInText": "narrative",
    "SuppressAuthor": "no-author",
}


class Classed(NamedTuple):
    """A span such as [@a, 42]{.inline}: its content is one citation."""

    content: Flat
    classes: list[str]


Piece = Node | Key | Citation | Classed | None


class Flat:
    def __init__(self, inlines: list[Node], keys: Keys, nested: bool = False) -> None:
        self.keys = keys
        self._texts: list[str] = []
        self._pieces: list[Piece] = []
        self._add_all(inlines, nested)
        self.string = "".join(self._texts)
        self._starts = [0, *accumulate(map(len, self._texts))][:-1]

    def piece(self, offset: int) -> Piece:
        return self._pieces[bisect_right(self._starts, offset) - 1]

    def keys_in(self, start: int, end: int) -> list[tuple[int, Key]]:
        """Each with its offset."""
        places = (start + found.start() for found in re.finditer(KEY, self.string[start:end]))
        return [(at, key) for at in places if isinstance(key := self.piece(at), Key)]

    def nodes(self, start: int, end: int) -> list[Node]:
        """The elements between two offsets: the very same, except for a Str that is cut."""
        if start >= end:
            return []
        first, last = (bisect_right(self._starts, at) - 1 for at in (start, end - 1))
        pieces = self._pieces[first : last + 1]
        for index in (first, last):
            offset, text = self._starts[index], self._texts[index]
            if start > offset or end < offset + len(text):
                pieces[index - first] = string(text[max(start - offset, 0) : end - offset])
        if KEY in self.string[start:end]:
            pieces = [piece.source if isinstance(piece, Key) else piece for piece in pieces]
        return [piece for piece in pieces if type(piece) is dict]

    def text(self, start: int, end: int) -> Text:
        return Text(*map(_as_run, self.nodes(start, end))) if start < end else EMPTY

    def _put(self, text: str, piece: Piece) -> None:
        if text:
            self._texts.append(text)
            self._pieces.append(piece)

    def _add_all(self, inlines: list[Node], nested: bool) -> None:
        caret_taken = False
        for index, node in enumerate(inlines):
            kind = node["t"]
            if kind == "Str":
                self._add_string(string(node["c"][1:]) if caret_taken else node)
            elif kind in ("Space", "SoftBreak"):
                self._put(" ", node)
            elif kind == "Cite":
                self._add_cite(node, nested)
            elif kind == "Note" and (raised := raised_by_carets(inlines, index)):
                self._add_bracketed(raised, nested)
                caret_taken = True
                continue
            elif kind == "Link" and (rest := without_mail_links(inlines[index:], self.keys)):
                self._add_all(rest, nested)
                return
            elif not self._add_wrapper(node, nested):
                self._put(OTHER, node)
            caret_taken = False

    def _add_string(self, node: Node) -> None:
        text = node["c"]
        if not has_clue(text) and text[:1] not in "-–—":
            self._put(text, node)
            return
        if text[:1] in "-–—" and self._pieces and isinstance(self._pieces[-1], Key):
            text = self._extend_key(self._pieces[-1], text)
        start = 0
        for sign in re.finditer("[@＠]", text):
            at = sign.start()
            before = text[max(at - 2, 0) : at] or self._text_before()
            if at >= start and (found := self.keys.in_text(text, at, before)):
                self._put(text[start:at], string(text[start:at]))
                self._put(KEY, found[0])
                start = found[1]
        self._put(text[start:], node if text[start:] == node["c"] else string(text[start:]))

    def _text_before(self) -> str:
        last = self._pieces[-1] if self._pieces else None
        if isinstance(last, Key):
            return last.key[-1:]
        if isinstance(last, dict) and last["t"] in ("Emph", "Strong"):
            return AFTER_EMPHASIS
        # In Markdown, an @ that starts a Str was escaped.
        return self._texts[-1][-2:] if last and self.keys.are_text else ""

    def _extend_key(self, key: Key, text: str) -> str:
        """Pandoc ends a key before `--`; the library says whether it goes on."""
        tail = re.match(r"[-–—]+[A-Za-z0-9]*", text)
        if tail and self.keys.knows(longer := key.key + unsmart(tail[0])):
            self._pieces[-1] = key._replace(key=longer, kind="work")
            return text[tail.end() :]
        return text

    def _add_key(self, item: Node, bare: bool) -> None:
        typed, mode = item["citationId"], _mode(item)
        length = self.keys.length_of(typed)
        key = Key(typed[:length], mode, bare)
        if self.keys.is_label(key.key):
            alone: Node = item | {"citationPrefix": [], "citationSuffix": []}
            source = [string("-" * (mode == "no-author") + f"@{typed}")]
            key = key._replace(kind="label", source={"t": "Cite", "c": [[alone], source]})
        self._put(KEY, key)
        if length < len(typed):
            self._add_string(string(typed[length:]))

    def _add_cite(self, node: Node, nested: bool) -> None:
        items, content = node["c"]
        if len(items) == 1 and _is_bare(items[0], content):
            self._add_key(items[0], bare=True)
            return
        if not items or (not nested and all(map(self._is_plain_label, items))):
            self._put(OTHER, node)
            return
        if _mode(items[0]) == "narrative" and self._stands_apart(items[0]["citationId"]):
            first, *items = items
            self._add_key(first, bare=True)
            if first["citationSuffix"]:
                self._add_all([string("["), *first["citationSuffix"], string("]")], nested)
        self._put(OPEN if items and not nested else "", None)
        for index, item in enumerate(items):
            self._put(NEXT if index else "", None)
            self._add_all(item["citationPrefix"], nested=True)
            self._add_key(item, bare=nested)
            self._add_all(item["citationSuffix"], nested=True)
        self._put(CLOSE if items and not nested else "", None)

    def _stands_apart(self, typed: str) -> bool:
        """Pandoc makes one citation of @a提出[@b], and of @fig:x [@b]."""
        return self.keys.length_of(typed) < len(typed) or self.keys.is_label(typed)

    def _is_plain_label(self, item: Node) -> bool:
        """A cross-reference with no citation among its words."""
        affixes = item["citationPrefix"] + item["citationSuffix"]
        return self.keys.is_label(item["citationId"]) and not any(
            has_clue(node["c"]) if node["t"] == "Str" else may_hold_citation(node)
            for node in affixes
        )

    def _add_bracketed(self, inlines: list[Node], nested: bool) -> None:
        self._put("" if nested else OPEN, None)
        self._add_all(inlines, nested=True)
        self._put("" if nested else CLOSE, None)

    def _add_wrapper(self, node: Node, nested: bool) -> bool:
        """Elements that pandoc makes of a citation and the marks around it."""
        kind, content = node["t"], node.get("c", [])
        if is_ready(node) and nested:
            for item in content.citation.items:
                self._put(KEY, Key(item.key, item.mode))
        elif is_ready(node):
            self._put(READY, content.citation)
        elif kind == "Span" and not nested and not FORM_CLASSES.isdisjoint(content[0][1]):
            if not (inner := self._citing(content[1])):
                return False
            self._put(READY, Classed(inner, content[0][1]))
        elif is_labelled_bracket(node) and self._citing(content[1]):
            self._add_bracketed(content[1], nested)
            self._put(OTHER, {"t": "Span", "c": [content[0], []]})
        elif kind == "Link" and self.keys.has_library and (typed := wikilink(content)):
            outer, self.keys = self.keys, self.keys._replace(are_text=True)
            self._add_all(typed, nested)
            self.keys = outer
        elif kind == "Link" and is_false_link(content) and self._citing(content[1]):
            from urllib.parse import unquote

            self._add_bracketed(content[1], nested)
            self._add_all(words(f"({unquote(content[2][0])})"), nested)
        elif is_raised_citation(node) and self._citing(content):
            self._add_all(content, nested)
        else:
            return False
        return True

    def _citing(self, inlines: list[Node]) -> Flat | None:
        """The content of a wrapper, if it cites a work."""
        inner = Flat(inlines, self.keys, nested=True)
        found = inner.keys_in(0, len(inner.string))
        return inner if any(key.kind == "work" for _, key in found) else None


def has_clue(text: str) -> bool:
    """Whether a Str may hold a citation that pandoc did not see."""
    return "@" in text or "＠" in text


def _mode(item: Node) -> Mode:
    return MODES.get(item["citationMode"]["t"], "normal")


def _is_bare(item: Node, content: list[Node]) -> bool:
    if item["citationPrefix"] or item["citationSuffix"]:
        return False
    return _mode(item) == "narrative" or plain_text(content).startswith(("@", "-@"))


def _as_run(node: Node) -> Run:
    if node["t"] in ("Str", "Space", "SoftBreak"):
        return Run(node.get("c", " "))
    return Run("\ufffc", foreign=node)
