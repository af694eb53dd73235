"""Quotation marks in a document with Chinese text.

Pandoc sees no opening mark straight after a Chinese character, so it reads 说"好" as 说”好”. And
Chinese and Western text share these characters, so each must be told which font to take.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.pandoc.tree import Document, Node, plain_text, string

_SIGNS = ('"Quoted"', "“", "”", "’", '\\"')
# A double mark, or an apostrophe in a Western word.
_MARK = re.compile('([“”"]|(?<=[A-Za-z])’(?=[A-Za-z]))')
_DOUBLE = ("“", "”", '"')
_PAIRS = {"DoubleQuote": "“”", "SingleQuote": "‘’"}
_WRAPPERS = ("Emph", "Strong", "Underline", "Strikeout", "SmallCaps")


class _Raw(NamedTuple):
    """How marks are written, in a format where pandoc's own way gives them the wrong font."""

    format: str
    chinese: dict[str, str]
    western: dict[str, str]


_AS_TYPED = {mark: mark for mark in "“”‘’"}
_WORD_RUN = '<w:r><w:rPr><w:rFonts w:hint="eastAsia"/></w:rPr><w:t>%s</w:t></w:r>'
_LATEX = _Raw("latex", _AS_TYPED, {})
# Pandoc writes these itself, but not on the way to a PDF.
_LIGATURES = {"“": "{``}", "”": "{''}", "‘": "{`}", "’": "{'}"}
# Our prelude for a PDF sets these in the Western font.
_SMARTQUOTES = {mark: f'#smartquote(quotes: "{mark}{mark}");' for mark in _AS_TYPED}
_RAW = {
    "docx": _Raw("openxml", {mark: _WORD_RUN % mark for mark in _AS_TYPED}, {}),
    "latex": _LATEX,
    "beamer": _LATEX,
    "typst": _Raw("typst", _AS_TYPED, {}),
}


def mend_quotes(document: Document, output_format: str, to_pdf: bool = False) -> None:
    raw = _RAW.get(output_format)
    if raw and to_pdf:
        raw = raw._replace(western=_LIGATURES if raw is _LATEX else _SMARTQUOTES)
    # Western marks may also have come with the list.
    if not ((raw and raw.western) or any(sign in document.source for sign in _SIGNS)):
        return
    sign = re.compile("|".join(map(re.escape, _SIGNS)))
    for index, block in enumerate(document.blocks):
        if element := document.opened(block, sign):
            document.blocks[index] = element
            _walk(element, raw)
    # The title and the abstract are printed too. Other fields may be values for a template.
    _walk([document.meta.get(name) for name in ("title", "subtitle", "abstract")], raw)


def _walk(node: Any, raw: _Raw | None) -> None:
    if isinstance(node, list):
        for child in node:
            if isinstance(child, (list, dict)):
                _walk(child, raw)
    elif isinstance(node, dict) and isinstance(content := node.get("c"), list):
        if node["t"] in ("Para", "Plain", "MetaInlines", "Header"):
            # A title also goes into the file's properties, which drop what is raw.
            inlines = content[2] if node["t"] == "Header" else content
            _mend(inlines, None if node["t"] == "MetaInlines" else raw)
        _walk(content, raw)


def _mend(inlines: list[Node], raw: _Raw | None) -> None:
    text = plain_text(inlines)
    if not re.search('[“”"‘’]', text):
        return
    in_chinese = has_cjk(text)
    astray = in_chinese and not _is_paired(text)
    if not (astray or (raw and (in_chinese or raw.western))):
        return
    marks = list(_split(inlines, in_chinese))
    double = [mark for mark, _ in marks if mark["c"] in _DOUBLE]
    if astray and len(double) % 2 == 0 and not _is_paired(plain_text(double)):
        marks = [(mark, chinese or mark["c"] in _DOUBLE) for mark, chinese in marks]
        for number, mark in enumerate(double):
            mark["c"] = "“”"[number % 2]
    for mark, chinese in marks:
        if raw and (written := (raw.chinese if chinese else raw.western).get(mark["c"])):
            mark.update(t="RawInline", c=[raw.format, written])


def _split(inlines: list[Node], in_chinese: bool) -> Iterator[tuple[Node, bool]]:
    """Make each mark a Str of its own. With it comes whether it belongs to Chinese text."""
    old, inlines[:] = inlines[:], []
    for node in old:
        if node["t"] == "Quoted":
            opening, closing = map(string, _PAIRS[node["c"][0]["t"]])
            inner, chinese = node["c"][1], has_cjk(plain_text(node))
            yield from [(opening, chinese), *_split(inner, in_chinese), (closing, chinese)]
            inlines += [opening, *inner, closing]
        elif node["t"] == "Str" and _MARK.search(node["c"]):
            pieces = list(map(string, _MARK.split(node["c"])))
            yield from ((mark, in_chinese and mark["c"] != "’") for mark in pieces[1::2])
            inlines += [piece for piece in pieces if piece["c"]]
        else:
            if node["t"] in (*_WRAPPERS, "Span", "Link"):
                yield from _split(node["c"] if node["t"] in _WRAPPERS else node["c"][1], in_chinese)
            inlines.append(node)


def _is_paired(text: str) -> bool:
    """A quotation that runs on to the next paragraph is left open."""
    depth = 0
    for mark in re.findall('[“”"]', text):
        depth += 1 if mark == "“" else -1
        if depth < 0 or mark == '"':
            return False
    return True
