"""Pandoc's JSON, opened only as far as needed: blocks with nothing of ours stay source text."""

from __future__ import annotations

import json
import re
from typing import Any

# An element, as JSON has it: {"t": "Str", "c": "word"}.
Node = dict[str, Any]

_CLUES = ("@", "＠", '"Cite"', '"Note"', '"Header"', '"Raw', "refs", '"Example"')
_BLANK = re.compile(r"[\s,:]*")
_decode = json.JSONDecoder().raw_decode
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


class Document:
    def __init__(self, source: str) -> None:
        """Raises ValueError if the text is no pandoc document."""
        self.source = source
        self.blocks: list[Node | str] = []
        # By id: each opened block, which so keeps that id, and where it is in the source.
        self._places: dict[int, tuple[Node, int, int]] = {}
        self._parts: dict[str, Any] = {}
        position = _expect("{", source, 0)
        while source[position : position + 1] != "}":
            name, position = _decode(source, position)
            position = _skip(source, position)
            if name == "blocks":
                position = self._read_blocks(source, position)
            else:
                self._parts[str(name)], position = _decode(source, position)
            position = _skip(source, position)
        if not self._parts.keys() >= {"meta", "pandoc-api-version"}:
            raise ValueError("no pandoc document")
        self.meta: dict[str, Node] = self._parts["meta"]
        self.api_version = tuple(self._parts["pandoc-api-version"])

    def _read_blocks(self, source: str, position: int) -> int:
        position = _expect("[", source, position)
        while source[position : position + 1] != "]":
            block, end = _decode(source, position)
            text = source[position:end]
            if any(map(text.__contains__, _CLUES)):
                self.blocks.append(block)
                self._places[id(block)] = block, position, end
            else:
                self.blocks.append(text)
            position = _skip(source, end)
        return position + 1

    def opened(self, block: Node | str, sign: re.Pattern[str]) -> Node | None:
        """One of the top-level blocks as an element, if its JSON showed the sign when read."""
        if isinstance(block, str):
            return as_element(block) if sign.search(block) else None
        place = self._places.get(id(block))
        return block if not place or sign.search(self.source, *place[1:]) else None

    def dump(self) -> str:
        blocks = ",".join(b if isinstance(b, str) else _encode(b) for b in self.blocks)
        return f'{_encode(self._parts)[:-1]},"blocks":[{blocks}]}}'


def _skip(source: str, position: int) -> int:
    blank = _BLANK.match(source, position)
    return blank.end() if blank else position


def _expect(character: str, source: str, position: int) -> int:
    position = _skip(source, position)
    if source[position : position + 1] != character:
        raise ValueError(f"{character} expected")
    return _skip(source, position + 1)


def as_element(block: Node | str) -> Node:
    element: Node = json.loads(block) if isinstance(block, str) else block
    return element


def string(text: str) -> Node:
    return {"t": "Str", "c": text}


def words(text: str) -> list[Node]:
    parts = re.split("([ \t\n]+)", text)
    return [{"t": "Space"} if n % 2 else string(part) for n, part in enumerate(parts) if part]


def is_tex(node: Node) -> bool:
    return node["t"] in ("RawInline", "RawBlock") and node["c"][0] in ("tex", "latex")


def plain_text(node: Any, tags: dict[str, tuple[str, str]] | None = None) -> str:
    """The text of elements. `tags` gives what to put around those of a type."""
    if isinstance(node, list):
        return "".join(plain_text(child, tags) for child in node)
    if not isinstance(node, dict):
        return ""
    kind, content = node.get("t"), node.get("c")
    if kind == "Str":
        return str(content)
    if kind in ("Space", "SoftBreak", "LineBreak"):
        return (tags or {}).get(kind, (" ", ""))[0]
    if kind in ("Code", "Math", "RawInline", "RawBlock", "CodeBlock"):
        inner = str(node["c"][1])
    else:
        inner = "" if kind == "Note" else plain_text(content, tags)
    if kind == "Quoted":
        return f"“{inner}”" if node["c"][0]["t"] == "DoubleQuote" else f"‘{inner}’"
    opening, closing = (tags or {}).get(str(kind), ("", ""))
    return opening + inner + closing


def unsmart(text: str) -> str:
    """As typed, before pandoc's `smart` extension made dashes."""
    return text.replace("—", "---").replace("–", "--")
