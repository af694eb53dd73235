"""A list of inlines as one string, so that citations can be found however pandoc split them.

Lone surrogates mark what is no text, since no document can hold one.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from pandoc_gbt.citing.model import Citation, Mode
from pandoc_gbt.document.tree import Node, is_tex, plain_text, string, unsmart
from pandoc_gbt.filter.find.texcite import parse_citation
from pandoc_gbt.text.characters import is_cjk
from pandoc_gbt.text.richtext import EMPTY, Run, Text

OTHER, KEY, READY, OPEN, CLOSE, NEXT = map(chr, range(0xD800, 0xD806))
FORM_CLASSES = frozenset({"inline", "pages", "author", "year", "full", "footnote"})
_MODES: dict[str, Mode] = {"AuthorInText": "narrative", "SuppressAuthor": "no-author"}
_CROSSREF_PREFIXES = ("fig:", "tbl:", "eq:", "sec:", "lst:")
_LONGEST_KEY = 120
Knows = Callable[[str], bool]


class Key(NamedTuple):
    key: str
    mode: Mode
    # Pandoc saw no brackets around it, so it is narrative only if there are none.
    bare: bool = False


class Classed(NamedTuple):
    """A span such as [@a, 42]{.inline}: its content is one citation."""

    content: Flat
    classes: list[str]


Piece = Node | Key | Citation | Classed | None


class Flat:
    def __init__(self, inlines: list[Node], knows: Knows, nested: bool = False) -> None:
        self.knows = knows
        self._texts: list[str] = []
        self._pieces: list[Piece] = []
        self._add_all(inlines, nested)
        self.string = "".join(self._texts)
        self._starts = [0, *accumulate(map(len, self._texts))][:-1]

    def piece(self, offset: int) -> Piece:
        return self._pieces[bisect_right(self._starts, offset) - 1]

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
            elif kind == "Note" and (raised := _raised_by_carets(inlines, index)):
                self._add_bracketed(raised, nested)
                caret_taken = True
                continue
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
        # A full-width comma among its keys keeps pandoc from seeing a command.
        if (command := re.search(r"\\[A-Za-z]*cite", text)) and parse_citation(
            text[command.start() :]
        ):
            self._add_string(string(text[: command.start()]))
            self._add_tex(
                text[command.start() :], nested=self._texts.count(OPEN) > self._texts.count(CLOSE)
            )
            return
        start = 0
        for at in re.finditer("[@＠]", text):
            if at.start() >= start and (found := self._key_in_text(text, at.start())):
                self._put(text[start : at.start()], string(text[start : at.start()]))
                self._put(KEY, Key(found[0], "narrative", bare=True))
                start = found[1]
        self._put(text[start:], node if text[start:] == node["c"] else string(text[start:]))

    def _extend_key(self, key: Key, text: str) -> str:
        """Pandoc ends a key before `--`; the library says whether it goes on."""
        tail = re.match(r"[-–—]+[A-Za-z0-9]*", text)
        if tail and self.knows(longer := key.key + unsmart(tail[0])):
            self._pieces[-1] = key._replace(key=longer)
            return text[tail.end() :]
        return text

    def _key_in_text(self, text: str, at: int) -> tuple[str, int] | None:
        """Pandoc sees no citation in 如@a所述. Elsewhere a plain @ was escaped on purpose."""
        before = self._pieces[-1] if self._pieces and not at else None
        after_emphasis = isinstance(before, dict) and before["t"] in ("Emph", "Strong")
        if not (is_cjk(text[:at].removesuffix("-")[-1:]) or text[at] == "＠" or after_emphasis):
            return None
        if braced := re.match(r".\{([^{}]+)\}", text[at:]):
            key = unsmart(braced[1])
            return (key, at + braced.end()) if self.knows(key) else None
        length = self._known_prefix(text[at + 1 : at + 1 + _LONGEST_KEY])
        return (unsmart(text[at + 1 : at + 1 + length]), at + 1 + length) if length else None

    def _known_prefix(self, text: str) -> int:
        """The length of the longest known key, if what follows is no mail domain or longer key."""
        for length in range(len(text), 0, -1):
            goes_on = re.match(r"[._:-]?[A-Za-z0-9]", text[length : length + 2])
            if not goes_on and self.knows(unsmart(text[:length])):
                return length
        return 0

    def _add_key(self, typed: str, mode: Mode, bare: bool) -> None:
        """In @a提出 pandoc takes the Chinese text for part of the key."""
        length = len(typed)
        if not typed.isascii() and not self.knows(typed):
            chinese = next((index for index, char in enumerate(typed) if is_cjk(char)), 0)
            known = self._known_prefix(typed[:_LONGEST_KEY])
            length = known if is_cjk(typed[known : known + 1]) and known else chinese or length
        self._put(KEY, Key(typed[:length], mode, bare))
        if length < len(typed):
            self._add_string(string(typed[length:]))

    def _add_cite(self, node: Node, nested: bool) -> None:
        items, content = node["c"]
        if content and is_tex(content[0]) and self._add_tex(content[0]["c"][1], nested):
            return
        foreign = [item for item in items if self._is_crossref(item["citationId"])]
        if foreign:
            source = [string("[" + "; ".join(f"@{item['citationId']}" for item in foreign) + "]")]
            self._put(OTHER, node if foreign == items else {"t": "Cite", "c": [foreign, source]})
            items = [item for item in items if item not in foreign]
        if len(items) == 1 and _is_bare(items[0], content):
            self._add_key(items[0]["citationId"], _mode(items[0]), bare=True)
        elif items:
            self._put("" if nested else OPEN, None)
            for index, item in enumerate(items):
                self._put(NEXT if index else "", None)
                self._add_all(item["citationPrefix"], nested=True)
                self._add_key(item["citationId"], _mode(item), bare=nested)
                self._add_all(item["citationSuffix"], nested=True)
            self._put("" if nested else CLOSE, None)

    def _is_crossref(self, key: str) -> bool:
        return key.lower().startswith(_CROSSREF_PREFIXES) and not self.knows(key)

    def _add_tex(self, source: str, nested: bool) -> bool:
        parsed = parse_citation(source)
        if parsed and nested:
            for item in parsed[0].items:
                self._put(KEY, Key(item.key, item.mode))
        elif parsed:
            self._untie()
            self._put(READY, parsed[0])
        # Pandoc gives an unknown command the groups that follow it.
        if parsed and parsed[1].strip() and not self._add_tex(parsed[1], nested):
            self._add_string(string(re.sub("[{}]", "", parsed[1])))
        return bool(parsed)

    def _untie(self) -> None:
        """In Markdown the ~ that LaTeX writers put before \\cite stays a tilde."""
        if self._texts and self._texts[-1].endswith("~") and self._texts[-1] != "~":
            self._texts[-1] = self._texts[-1][:-1] + "\u00a0"
            self._pieces[-1] = string(self._texts[-1])

    def _add_bracketed(self, inlines: list[Node], nested: bool) -> None:
        self._put("" if nested else OPEN, None)
        self._add_all(inlines, nested=True)
        self._put("" if nested else CLOSE, None)

    def _add_wrapper(self, node: Node, nested: bool) -> bool:
        """Elements that pandoc makes of a citation and the marks around it."""
        kind, content = node["t"], node.get("c", [])
        if is_tex(node):
            return self._add_tex(content[1], nested)
        if kind == "Span" and not nested and not FORM_CLASSES.isdisjoint(content[0][1]):
            inner = Flat(content[1], self.knows, nested=True)
            if KEY in inner.string:
                self._put(READY, Classed(inner, content[0][1]))
            return KEY in inner.string
        if kind == "Link" and _is_false_link(content):
            from urllib.parse import unquote

            self._add_bracketed(content[1], nested)
            self._add_string(string(f"({unquote(content[2][0])})"))
            return True
        if kind == "Superscript" and len(content) == 1 and _is_citation(content[0]):
            self._add_all(content, nested)
            return True
        return False


def has_clue(text: str) -> bool:
    """Whether a Str may hold a citation that pandoc did not see."""
    return "@" in text or "＠" in text or "\\" in text


def may_hold_citation(node: Node) -> bool:
    """A quick look at an element other than a Str, to spare most lists the flattening."""
    kind = node["t"]
    if kind == "Span":
        return not FORM_CLASSES.isdisjoint(node["c"][0][1])
    if kind == "Link":
        return _is_false_link(node["c"])
    if kind == "Superscript":
        return len(node["c"]) == 1 and _is_citation(node["c"][0])
    return kind in ("Cite", "Note") or (kind == "RawInline" and "cite" in node["c"][1].lower())


def _is_citation(node: Node) -> bool:
    return node["t"] == "Cite" or (is_tex(node) and parse_citation(node["c"][1]) is not None)


def _is_false_link(link: list[list[Node]]) -> bool:
    """[@a](见下) is a citation and a remark, since 见下 is no address."""
    cites = any(node["t"] == "Cite" for node in link[1])
    return cites and not re.search(r"[/#]|^\w+:|\.[A-Za-z]{2,5}$", str(link[2][0]))


def _raised_by_carets(inlines: list[Node], index: int) -> list[Node] | None:
    """Pandoc 3 reads ^[@a]^ as a note and a stray caret."""
    following, blocks = inlines[index + 1 : index + 2], inlines[index]["c"]
    if not (following and following[0]["t"] == "Str" and following[0]["c"].startswith("^")):
        return None
    content: list[Node] = blocks[0]["c"] if len(blocks) == 1 and blocks[0]["t"] == "Para" else []
    return content if any(node["t"] == "Cite" for node in content) else None


def _mode(item: Node) -> Mode:
    return _MODES.get(item["citationMode"]["t"], "normal")


def _is_bare(item: Node, content: list[Node]) -> bool:
    if item["citationPrefix"] or item["citationSuffix"]:
        return False
    return _mode(item) == "narrative" or plain_text(content).startswith(("@", "-@"))


def _as_run(node: Node) -> Run:
    if node["t"] in ("Str", "Space", "SoftBreak"):
        return Run(node.get("c", " "))
    return Run("\ufffc", foreign=node)
