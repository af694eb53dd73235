"""The text that pandoc reads, with marks in it for the elements that are built afterwards.

Every piece of running text, be it the body, a caption or a cell, goes to pandoc in one run.
A mark's element is built when the mark comes back, and may then take in other pieces.
Pandoc is given no command but those of the vocabulary, so none can take more than is meant for it.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import groupby

from pandoc_gbt.base.characters import is_han, is_wide
from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.latex.rewrite.nodes import BLOCKS, PARAGRAPHS, Nodes, node, trimmed
from pandoc_gbt.pandoc.tree import Node, plain_text, string
from pandoc_gbt.tex.tokens import Token

Later = Callable[[], Nodes]

# Unicode keeps these three out of all text.
_OPEN, _CLOSE, _BETWEEN = "\ufdd0", "\ufdd1", "\ufdd2"
_MARK = re.compile(f"{_OPEN}(\\d+){_CLOSE}")
_HOLDERS = frozenset("Emph Strong Underline Strikeout Superscript Subscript SmallCaps".split())
_HOLDERS_WITH_ATTRIBUTES = frozenset(("Span", "Link", "Quoted"))


class Marks:
    def __init__(self) -> None:
        self._builders: list[Later] = []
        self._pieces: list[str] = []
        self._read: list[Nodes] = []
        # The token that is being rewritten, and that of each mark.
        self.place = Token("text", "")
        self._places: list[Token] = []

    def mark(self, build: Later) -> str:
        """What stands for inlines or blocks in the text."""
        self._builders.append(build)
        self._places.append(self.place)
        return f"{_OPEN}{len(self._builders) - 1}{_CLOSE}"

    def fixed(self, *nodes: Node) -> str:
        return self.mark(lambda: [dict(item) for item in nodes])

    def piece(self, tex: str) -> Later:
        """Gives the text's blocks, once pandoc has read it."""
        if not tex.strip():
            return list
        number = len(self._pieces)
        self._pieces.append(tex + "\n\n" + self.mark(list))
        return lambda: self._blocks(self._read[number])

    def source(self) -> str:
        return f"\n\n{_BETWEEN}\n\n".join(self._pieces) + "\n"

    def take(self, blocks: Nodes, as_json: str) -> None:
        """What pandoc made of `source`, in which no mark may be missing."""
        self._read = [[]]
        for block in blocks:
            if block["t"] == "Para" and block["c"] == [string(_BETWEEN)]:
                self._read.append([])
            else:
                self._read[-1].append(block)
        returned = set(_MARK.findall(as_json))
        for index, piece in enumerate(self._pieces):
            lost = [mark[0] for mark in _MARK.finditer(piece) if mark[1] not in returned]
            if lost or index >= len(self._read):
                raise self.unreadable("".join(lost) or piece)

    def verify(self, document: str) -> None:
        """No mark may be left in the finished document."""
        if left := re.search(f"[{_OPEN}{_CLOSE}{_BETWEEN}]", document):
            raise self.unreadable(document[left.start() :])

    def unreadable(self, rest: str) -> GbtError:
        """At the first mark in the text that went wrong."""
        mark = re.search(f"{_OPEN}\\D{{0,60}}(\\d+)", rest)
        place = self._places[min(int(mark[1]), len(self._places) - 1)] if mark else self.place
        what = "pandoc cannot read the text at or before this line"
        return GbtError(place.problem("tex-unreadable", what, "write it in plainer LaTeX"))

    def as_tex(self, tex: str) -> str:
        """For a formula or a citation, which holds no elements but may hold references."""
        return _MARK.sub(lambda mark: "".join(map(_tex, self._builders[int(mark[1])]())), tex)

    def _blocks(self, blocks: Nodes) -> Nodes:
        done: Nodes = []
        for block in blocks:
            if block["t"] not in PARAGRAPHS:
                done += self._blocks(block["c"][1]) if block["t"] == "Div" else [block]
                continue
            for is_block, run in groupby(self._inlines(block["c"]), _is_block):
                if is_block:
                    done += run
                elif inlines := trimmed(_closed_up(list(run))):
                    done.append(node("Para", inlines))
        return done

    def _inlines(self, inlines: Nodes) -> Nodes:
        """With the marks replaced, and so perhaps with blocks among them."""
        done: Nodes = []
        for inline in inlines:
            kind = inline["t"]
            if kind == "Str" and _OPEN in inline["c"]:
                done += self._split(inline["c"], string)
            elif kind == "Code":
                done += self._split(inline["c"][1], lambda code: node("Code", [["", [], []], code]))
            elif kind == "Span" and inline["c"][0] == ["", [], []]:
                done += self._inlines(inline["c"][1])
            elif kind in _HOLDERS or kind in _HOLDERS_WITH_ATTRIBUTES:
                done += self._around(inline)
            else:
                done.append(inline)
        return done

    def _split(self, text: str, make: Callable[[str], Node]) -> Nodes:
        done: Nodes = []
        for number, part in enumerate(_MARK.split(text)):
            done += self._builders[int(part)]() if number % 2 else [make(part)] if part else []
        return done

    def _around(self, holder: Node) -> Nodes:
        """A block comes out of the bold text or the like that it stood in."""
        kind, content = holder["t"], holder["c"]
        done: Nodes = []
        inner = self._inlines(content if kind in _HOLDERS else content[1])
        for is_block, run in groupby(inner, _is_block):
            part = _closed_up(list(run))
            if is_block or not trimmed(part):
                done += part
            else:
                done.append(
                    node(kind, part if kind in _HOLDERS else [content[0], part, *content[2:]])
                )
        return done


def _tex(inline: Node) -> str:
    """A number that the filter has the last word on stays a \\ref."""
    counted = dict(inline["c"][0][2]).get("reference") if inline["t"] == "Link" else None
    return f"\\ref{{{counted}}}" if counted else plain_text(inline)


def _is_block(element: Node) -> bool:
    return element["t"] in BLOCKS


def _closed_up(inlines: Nodes) -> Nodes:
    """As under ctex, a space or the end of a line leaves no gap in Chinese text."""
    done: Nodes = []
    for index, inline in enumerate(inlines):
        if inline["t"] in ("Space", "SoftBreak") and done and index + 1 < len(inlines):
            if done[-1]["t"] in ("Space", "SoftBreak", "LineBreak"):
                continue
            following = next((n for n in inlines[index + 1 : index + 4] if "c" in n), inline)
            if _needs_no_gap(_edge(done[-1], -1), _edge(following, 0)):
                continue
        if inline["t"] == "Str" and done and done[-1]["t"] == "Str":
            done[-1] = string(done[-1]["c"] + inline["c"])
        else:
            done.append(inline)
    return done


def _edge(inline: Node, end: int) -> str:
    """A citation or a note belongs to the text on its other side."""
    if inline["t"] in ("RawInline", "Note"):
        return "字" if end else ""
    shown = inline["c"] if inline["t"] == "Str" else plain_text(inline)
    return shown[end] if shown else ""


def _needs_no_gap(before: str, after: str) -> bool:
    wide = [is_wide(char) for char in (before, after)]
    is_mark = [
        is_wide(char) and not is_han(char) and not char.isalpha() for char in (before, after)
    ]
    shared = before + after
    return all(wide) or any(is_mark) or (any(wide) and not set(shared).isdisjoint("“”‘’—…"))
