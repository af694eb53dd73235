"""Quotation marks in the manuscript's Chinese text.

Pandoc sees no opening mark straight after a Chinese character, so it reads 说"好" as 说”好”.
And it writes the marks that it does pair in a way that sets them in the Western font.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pandoc_gbt.document.tree import Document, Node, plain_text, string
from pandoc_gbt.text.characters import has_cjk

_SIGN = re.compile(r'"Quoted"|[“”]|\\"')
_DOUBLE = re.compile('([“”"])')
_MARKS = {"DoubleQuote": "“”", "SingleQuote": "‘’"}
_WORD_RUN = '<w:r><w:rPr><w:rFonts w:hint="eastAsia"/></w:rPr><w:t>%s</w:t></w:r>'
# By output format: the format of a raw mark, and its text.
_RAW = {
    "docx": ("openxml", _WORD_RUN),
    "latex": ("latex", "%s"),
    "beamer": ("latex", "%s"),
    "typst": ("typst", "%s"),
}
_WRAPPERS = ("Emph", "Strong", "Underline", "Strikeout", "SmallCaps")


def has_quotes(source: str) -> bool:
    return any(sign in source for sign in ('"Quoted"', "“", "”", '\\"'))


def mend_quotes(document: Document, output_format: str) -> None:
    raw = _RAW.get(output_format)
    for index, block in enumerate(document.blocks):
        if element := document.opened(block, _SIGN):
            document.blocks[index] = element
            _walk(element, raw)
    # The title and the abstract are printed too. Other fields may be values for a template.
    fields = [document.meta.get(name) for name in ("title", "subtitle", "abstract")]
    _walk(fields, raw)


def _walk(node: Any, raw: tuple[str, str] | None) -> None:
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


def _mend(inlines: list[Node], raw: tuple[str, str] | None) -> None:
    text = plain_text(inlines)
    if not (re.search('[“”"‘]', text) and has_cjk(text)) or (not raw and _is_paired(text)):
        return
    marks = list(_split(inlines))
    double = [mark for mark, _ in marks if mark["c"] in '“”"']
    if len(double) % 2 == 0 and not _is_paired("".join(mark["c"] for mark in double)):
        for number, mark in enumerate(double):
            mark["c"] = "“”"[number % 2]
        marks = [(mark, True) for mark, _ in marks]
    for mark, chinese in marks:
        if raw and chinese and mark["c"] != '"':
            mark.update(t="RawInline", c=[raw[0], raw[1] % mark["c"]])


def _split(inlines: list[Node]) -> Iterator[tuple[Node, bool]]:
    """Make each mark a Str of its own. With it comes whether it belongs to Chinese text."""
    old, inlines[:] = inlines[:], []
    for node in old:
        if node["t"] == "Quoted":
            opening, closing = map(string, _MARKS[node["c"][0]["t"]])
            inner, chinese = node["c"][1], has_cjk(plain_text(node))
            yield from [(opening, chinese), *_split(inner), (closing, chinese)]
            inlines += [opening, *inner, closing]
        elif node["t"] == "Str" and _DOUBLE.search(node["c"]):
            pieces = [string(piece) for piece in _DOUBLE.split(node["c"]) if piece]
            yield from ((piece, True) for piece in pieces if piece["c"] in '“”"')
            inlines += pieces
        else:
            if node["t"] in (*_WRAPPERS, "Span", "Link"):
                yield from _split(node["c"] if node["t"] in _WRAPPERS else node["c"][1])
            inlines.append(node)


def _is_paired(text: str) -> bool:
    """A quotation that runs on to the next paragraph is left open."""
    depth = 0
    for mark in _DOUBLE.findall(text):
        depth += 1 if mark == "“" else -1
        if depth < 0 or mark == '"':
            return False
    return True
