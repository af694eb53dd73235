"""The text that pandoc reads, with marks in it for the elements that are built afterwards.

Every piece of running text, be it the body, a caption or a cell, goes to pandoc in one run.
A mark's element is built when the mark comes back, and may then take in other pieces.
Pandoc is given no command but those of the vocabulary, so none can take more than is meant for it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from copy import copy
from itertools import groupby

import panflute as pf

from pandoc_gbt.base.characters import joins_without_space
from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import (
    GAPS,
    PARAGRAPHS,
    SPACES,
    Elements,
    holding,
    plain_text,
    trimmed,
)
from pandoc_gbt.pandoc.walk import walk
from pandoc_gbt.tex.tokens import Token

Later = Callable[[], Elements]
# Runs pandoc with these arguments and this input, and gives its output.
RunPandoc = Callable[[Sequence[str], bytes], bytes]

# Unicode keeps these three out of all text.
_OPEN, _CLOSE, _BETWEEN = "\ufdd0", "\ufdd1", "\ufdd2"
_MARK = re.compile(f"{_OPEN}(\\d+){_CLOSE}")
_HOLDERS = (
    pf.Emph,
    pf.Strong,
    pf.Underline,
    pf.Strikeout,
    pf.Superscript,
    pf.Subscript,
    pf.SmallCaps,
    pf.Span,
    pf.Link,
    pf.Quoted,
)


def nothing() -> Elements:
    return []


class Marks:
    def __init__(self) -> None:
        self._builders: list[Later] = []
        self._pieces: list[str] = []
        self._read: list[Elements] = []
        # The token that is being rewritten, and that of each mark.
        self.place = Token("text", "")
        self._places: list[Token] = []

    def mark(self, build: Later) -> str:
        """Give what stands in the text for the inlines or blocks that `build` will make."""
        self._builders.append(build)
        self._places.append(self.place)
        return f"{_OPEN}{len(self._builders) - 1}{_CLOSE}"

    def fixed(self, *elements: pf.Element) -> str:
        return self.mark(lambda: list(elements))

    def piece(self, tex: str) -> Later:
        """Add running text. The result gives its blocks, once pandoc has read it."""
        if not tex.strip():
            return nothing
        number = len(self._pieces)
        self._pieces.append(tex + "\n\n" + self.mark(nothing))
        return lambda: self._blocks(self._read[number])

    def source(self) -> str:
        return f"\n\n{_BETWEEN}\n\n".join(self._pieces) + "\n"

    def read(self, pandoc: RunPandoc) -> Document:
        """Have pandoc read all the pieces, and make sure that every mark comes back."""
        text = self.source()
        try:
            document = Document.load(pandoc(["--from=latex", "--to=json"], text.encode()).decode())
        except GbtError as error:
            if not (place := re.search(r"line (\d+), column", error.preface)):
                raise
            raise self._unreadable("\n".join(text.split("\n")[int(place[1]) - 1 :])) from None
        self._read = [[]]
        for block in document.blocks:
            if isinstance(block, pf.Para) and block.content.list == [pf.Str(_BETWEEN)]:
                self._read.append([])
            else:
                self._read[-1].append(block)
        returned = set(_MARK.findall(document.text))
        for index, piece in enumerate(self._pieces):
            lost = [mark[0] for mark in _MARK.finditer(piece) if mark[1] not in returned]
            if lost or index >= len(self._read):
                raise self._unreadable("".join(lost) or piece)
        return document

    def verify(self, elements: Elements) -> None:
        """Make sure that no mark is left in the finished document."""
        text = "".join(getattr(element, "text", "") for element in walk(elements))
        if left := re.search(f"[{_OPEN}{_CLOSE}{_BETWEEN}]", text):
            raise self._unreadable(text[left.start() :])

    def _unreadable(self, rest: str) -> GbtError:
        """At the first mark in the text that went wrong."""
        mark = re.search(f"{_OPEN}\\D{{0,60}}(\\d+)", rest)
        place = self._places[min(int(mark[1]), len(self._places) - 1)] if mark else self.place
        return GbtError(place.problem("tex-unreadable"))

    def as_tex(self, tex: str) -> str:
        """Fill in the marks of a formula or a citation, which hold references but no elements."""
        return _MARK.sub(lambda mark: "".join(map(_tex, self._builders[int(mark[1])]())), tex)

    def _blocks(self, blocks: Elements) -> Elements:
        done: Elements = []
        for block in blocks:
            if not isinstance(block, PARAGRAPHS):
                done += self._blocks(block.content.list) if isinstance(block, pf.Div) else [block]
                continue
            for is_block, run in groupby(self._inlines(block.content.list), _is_block):
                if is_block:
                    done += run
                elif inlines := trimmed(_closed_up(list(run))):
                    done.append(holding(pf.Para(), inlines))
        return done

    def _inlines(self, inlines: Elements) -> Elements:
        """With the marks replaced, and so perhaps with blocks among them."""
        done: Elements = []
        for inline in inlines:
            if isinstance(inline, (pf.Str, pf.Code)) and _OPEN in inline.text:
                for number, part in enumerate(_MARK.split(inline.text)):
                    if part:
                        done += self._builders[int(part)]() if number % 2 else [type(inline)(part)]
            elif isinstance(inline, pf.Span) and not (
                inline.identifier or inline.classes or inline.attributes
            ):
                done += self._inlines(inline.content.list)
            elif isinstance(inline, _HOLDERS):
                done += self._around(inline)
            else:
                done.append(inline)
        return done

    def _around(self, holder: pf.Element) -> Elements:
        """A block comes out of the bold text or the like that it stood in."""
        done: Elements = []
        for is_block, run in groupby(self._inlines(holder.content.list), _is_block):
            part = _closed_up(list(run))
            if is_block or not trimmed(part):
                done += part
            else:
                done.append(copy(holder))
                done[-1].content = part
        return done


def _tex(inline: pf.Element) -> str:
    """A number that is yet to be counted stays a \\ref."""
    label = inline.attributes.get("reference") if isinstance(inline, pf.Link) else None
    return f"\\ref{{{label}}}" if label else plain_text(inline)


def _is_block(element: pf.Element) -> bool:
    return isinstance(element, pf.Block)


def _closed_up(inlines: Elements) -> Elements:
    """As under ctex, a space or the end of a line leaves no gap in Chinese text."""
    done: Elements = []
    for index, inline in enumerate(inlines):
        if isinstance(inline, SPACES) and done and index + 1 < len(inlines):
            ahead = (
                other for other in inlines[index + 1 : index + 4] if not isinstance(other, GAPS)
            )
            before, after = _edge(done[-1], -1), _edge(next(ahead, inline), 0)
            if isinstance(done[-1], GAPS) or joins_without_space(before, after):
                continue
        if isinstance(inline, pf.Str) and done and isinstance(done[-1], pf.Str):
            done[-1] = pf.Str(done[-1].text + inline.text)
        else:
            done.append(inline)
    return done


def _edge(inline: pf.Element, end: int) -> str:
    """A citation or a note belongs to the text on its other side."""
    if isinstance(inline, (pf.RawInline, pf.Note)):
        return "字" if end else ""
    shown = plain_text(inline)
    return shown[end] if shown else ""
