"""Quotation marks in a document with Chinese text.

Pandoc sees no opening mark straight after a Chinese character, so it reads 说"好" as 说”好”. And
Chinese and Western text share these characters, so each must be told which font to take.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import panflute as pf

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import QUOTES, Elements, holding, plain_text
from pandoc_gbt.pandoc.walk import walk

_MARK = '([“”"‘’])'
_DOUBLE = ("“", "”", '"')
_WRAPPERS = (pf.Emph, pf.Strong, pf.Underline, pf.Strikeout, pf.SmallCaps, pf.Span, pf.Link)


class _Mark:
    """A quotation mark, which is a Str of its own at `index` among the `inlines`."""

    def __init__(self, inlines: Elements, index: int, text: str, is_chinese: bool) -> None:
        self.inlines, self.index, self.text, self.is_chinese = inlines, index, text, is_chinese

    @property
    def follows_digit(self) -> bool:
        return self.text != "“" and self.before.isdigit()

    @property
    def before(self) -> str:
        return plain_text(self.inlines[self.index - 1])[-1:] if self.index else ""

    @property
    def after(self) -> str:
        return plain_text(self.inlines[self.index + 1 : self.index + 2])[:1]

    def turn(self, text: str) -> None:
        self.text, self.is_chinese = text, True
        self.inlines[self.index] = pf.Str(text)


def mend_quotes(document: Document, writer: CitationWriter, to_pdf: bool = False) -> None:
    western = writer.western_quotes if to_pdf else {}
    # Western marks may also have come with the list.
    if not (western or re.search('[“”’"]', document.text) or any(document.came_with(pf.Quoted))):
        return
    # The title and the abstract are printed too. Other fields may be values for a template.
    fields = map(document.metadata.fields.get, ("title", "subtitle", "abstract"))
    for block in walk([*filter(None, fields), *document.blocks]):
        if isinstance(block, (pf.Para, pf.Plain, pf.Header)):
            for mark in _mended(block, writer.chinese_quotes, western):
                quotes = writer.chinese_quotes if mark.is_chinese else western
                if written := quotes.get(mark.text):
                    mark.inlines[mark.index] = writer.raw(written)
        elif isinstance(block, pf.MetaInlines):
            # A title also goes into the file's properties, which drop what is raw.
            _mended(block, {}, {})


def _mended(block: pf.Element, chinese: dict[str, str], western: dict[str, str]) -> list[_Mark]:
    """The marks of a paragraph, each facing the right way; none if it can stay as it is."""
    text = plain_text(block)
    if not re.search('[“”"‘’]', text):
        return []
    in_chinese = has_cjk(text)
    astray = in_chinese and not _is_paired(text)
    has_singles = in_chinese and text.count("’") > text.count("‘") + 1
    if not (astray or has_singles or western or (chinese and in_chinese)):
        return []
    marks = _marks_in(block, in_chinese)
    if astray:
        for number, mark in enumerate(_to_pair([m for m in marks if m.text in _DOUBLE])):
            mark.turn("“”"[number % 2])
    if in_chinese:
        _pair_singles([mark for mark in marks if mark.text in "‘’" and not mark.is_chinese])
    return marks


def _pair_singles(marks: list[_Mark]) -> None:
    """One after a Western letter or a digit may be an apostrophe or a prime, and opens nothing."""
    opening = None
    for mark in marks:
        follows_western = mark.before.isascii() and mark.before.isalnum()
        if follows_western and mark.after.isascii() and mark.after.isalnum():
            continue
        if opening and mark.text == "’":
            if opening.text == "’" or has_cjk(opening.after + mark.before):
                opening.turn("‘")
                mark.turn("’")
            opening = None
        elif mark.text == "‘" or not (follows_western or mark.before.islower()):
            opening = mark


def _to_pair(marks: list[_Mark]) -> list[_Mark]:
    """Those that are to open and close by turns. One after a digit may mean inches or seconds."""
    if _is_paired("".join(mark.text for mark in marks if not mark.follows_digit)):
        return []
    quoting: list[_Mark] = []
    for mark in marks:
        is_open = len(quoting) % 2 == 1
        if is_open or not mark.follows_digit:
            quoting.append(mark)
    for chosen in (quoting, marks):
        if len(chosen) % 2 == 0:
            return [] if _is_paired("".join(mark.text for mark in chosen)) else chosen
    return []


def _split(inlines: Elements, in_chinese: bool, into: Elements) -> Iterator[_Mark]:
    """Put the inlines `into` a list, with each mark as a Str of its own."""

    def added(text: str, is_chinese: bool) -> _Mark:
        into.append(pf.Str(text))
        return _Mark(into, len(into) - 1, text, is_chinese)

    for inline in inlines:
        if isinstance(inline, pf.Quoted):
            (opening, closing), is_chinese = QUOTES[inline.quote_type], has_cjk(plain_text(inline))
            yield added(opening, is_chinese)
            yield from _split(inline.content.list, in_chinese, into)
            yield added(closing, is_chinese)
        elif isinstance(inline, pf.Str):
            for number, piece in enumerate(re.split(_MARK, inline.text)):
                if number % 2:
                    yield added(piece, in_chinese and piece in _DOUBLE)
                elif piece:
                    into.append(pf.Str(piece))
        else:
            if isinstance(inline, _WRAPPERS):
                yield from _marks_in(inline, in_chinese)
            into.append(inline)


def _marks_in(element: pf.Element, in_chinese: bool) -> list[_Mark]:
    inlines = element.content.list
    return list(_split(inlines, in_chinese, holding(element, []).content.list))


def _is_paired(text: str) -> bool:
    """A quotation that runs on to the next paragraph is left open."""
    depth = 0
    for mark in re.findall('[“”"]', text):
        depth += 1 if mark == "“" else -1
        if depth < 0 or mark == '"':
            return False
    return True
