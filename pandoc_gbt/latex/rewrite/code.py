"""Verbatim text and listings."""

from __future__ import annotations

import re
from textwrap import dedent

import panflute as pf

from pandoc_gbt.latex.files import Files
from pandoc_gbt.latex.rewrite.floats import Floats
from pandoc_gbt.latex.rewrite.prose import Prose
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.nest import nested
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, key_values, tokenize

_OPTIONS = r"(?:\s*?\[((?:[^]{]|\{(?:[^{}]|\{[^{}]*\})*\})*)\])?"
_LISTING = re.compile(
    rf"\\begin ?\{{([^}}*]+)\*?\}}{_OPTIONS}(?:\{{([^{{}}\n]*)\}})?(?s:(.*))\\end ?\{{.*"
)
_INLINE = re.compile(
    r"\\([Vv]erb|lstinline|mintinline|url|href|nolinkurl)\*? ?(?:\[[^]]*\])?(?s:(.*))"
)


class Listings:
    def __init__(self, rewriter: Rewriter, files: Files, floats: Floats, prose: Prose) -> None:
        self._rewriter, self._files, self._floats, self._prose = rewriter, files, floats, prose
        rewriter.kinds["verbatim"] = self._verbatim
        rewriter.on("lstinputlisting verbatiminput VerbatimInput inputminted", self._from_file)

    def _verbatim(self, token: Token, cursor: Cursor) -> str:
        if inline := _INLINE.match(token.text):
            command, fenced = inline.groups()
            content = (fenced.partition("}")[2] if command == "mintinline" else fenced)[1:-1]
            if command in ("url", "href", "nolinkurl"):
                return self._prose.link(command, content, cursor)
            return self._rewriter.marks.fixed(pf.Code(content))
        listing = _LISTING.match(token.text)
        if not listing or listing[1] in ("comment", "filecontents"):
            return ""
        if listing[1] == "verbatim":
            return self._block(token, [], "", token.text.partition("}")[2].rpartition("\\end")[0])
        options = nested(tokenize(listing[2] or "", token.file, line=token.line))
        return self._block(token, options, listing[3] or "", listing[4])

    def _from_file(self, token: Token, cursor: Cursor) -> str:
        options = cursor.option() or []
        language = bare_text(cursor.argument()) if token.text == "inputminted" else ""
        name = bare_text(cursor.argument())
        if path := self._files.find(name, ("",), token):
            return self._block(token, options, language, self._files.text(path))
        self._rewriter.warn(token, "tex-missing-input", command=token.shown, name=name)
        return ""

    def _block(self, token: Token, options: Tokens, language: str, code: str) -> str:
        given = key_values(options)
        language = (language or bare_text(given.get("language"))).rpartition("]")[2].lower()
        first, last = (bare_text(given.get(name)) for name in ("firstline", "lastline"))
        lines = code.removeprefix("\n").split("\n")[: int(last) if last.isdecimal() else None]
        code = "\n".join(lines[int(first) - 1 if first.isdecimal() else 0 :])
        content = dedent(code).strip("\n").rstrip()
        block = self._rewriter.marks.fixed(pf.CodeBlock(content, classes=language.split()))
        if not (caption := given.get("caption")):
            return block
        return self._floats.titled(token, "listing", caption, bare_text(given.get("label"))) + block
