"""Parts, chapters and sections, in the front matter, the body and the appendices."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.latex.rewrite.building import spaced
from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import UNITS
from pandoc_gbt.pandoc.crossrefs import NUMERALS
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text

_COUNTED = (*UNITS, "figure", "table", "equation", "footnote", "enumi", "enumii", "enumiii")


class Headings:
    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter, self._labels = rewriter, rewriter.labels
        self.units = self._labels.units
        self._matter = "mainmatter"
        # LaTeX's secnumdepth, in which a chapter is 0.
        self._deepest = 3
        self._last_title = ""
        self.any_numbered = self.has_contents = False
        # By unit: the TeX that goes before each of its headings.
        self.before: dict[str, str] = {}
        rewriter.on(UNITS, self._heading)
        rewriter.on("part", self._part)
        rewriter.on("frontmatter mainmatter backmatter appendix", self._switch)
        rewriter.within("appendix appendices Appendix", self._appendices)
        rewriter.on("tableofcontents", self._contents)
        rewriter.on("setcounter addtocounter", self._set_counter)

    def unnumbered(self, title: str) -> str:
        """Give a first-level heading such as the abstract's, unless it has just been typed."""
        if title.lower() == self._last_title:
            self._last_title = ""
            return "\n\n"
        return self._header(1, lambda: inlines_of(title), "heading", ["unnumbered"])

    def _header(self, level: int, title: Later, kind: str, classes: list[str]) -> str:
        target = self._labels.target(kind, "" if kind == "heading" else self._rewriter.word(kind))
        target.title = title
        return self._rewriter.marks.mark(
            lambda: [
                pf.Header(*title(), level=level, identifier=target.identifier, classes=classes)
            ]
        )

    def _title(self, cursor: Cursor) -> Later:
        short, title = cursor.arguments("om")
        self._rewriter.losses.excuse(short)
        self._last_title = re.sub(r"\\[a-z]*|[\s~]", "", bare_text(title)).lower()
        # hithesis gives the English title after the Chinese one, for its second table of contents.
        if cursor.touches("["):
            self._rewriter.losses.excuse(cursor.option())
        # A label in the title is read after the heading has its number.
        cursor.push([t for n, t in enumerate(title) if _is_label(title, n)])
        return self._rewriter.inlines(t for n, t in enumerate(title) if not _is_label(title, n))

    def _heading(self, token: Token, cursor: Cursor) -> str:
        unit, starred, title = token.text, cursor.star(), self._title(cursor)
        unit = unit if unit in self.units else self.units[0]
        level, before = self.units.index(unit) + 1, self.before.get(unit, "")
        outside = self._matter in ("frontmatter", "backmatter")
        if starred or outside or UNITS.index(unit) > self._deepest:
            # A label still names the section around it.
            around = self._labels.current
            header = self._header(level, title, "heading", ["unnumbered"])
            if around and around.kind in ("chapter", "section") and level > 1:
                self._labels.current = around
            return before + header
        self._labels.step(unit)
        self.any_numbered = True
        if self._matter == "appendix" and level == 1:
            return before + self._header(level, title, "appendix", ["appendix"])
        return before + self._header(
            level, title, "chapter" if unit == "chapter" else "section", []
        )

    def _part(self, token: Token, cursor: Cursor) -> str:
        """On the level of the chapters, which lists and numbers go by."""
        starred, title, before = cursor.star(), self._title(cursor), self.before.get("part", "")
        if starred:
            return before + self._header(1, title, "heading", ["unnumbered", "part"])
        target = self._labels.target("part", self._rewriter.word("part"))
        target.title = title
        asked = self._labels.step("part") | {
            NUMERALS: "chinese" if self._rewriter.chinese else "roman"
        }

        def build() -> Elements:
            inlines, classes = spaced(target.name(), title()), ["unnumbered", "part"]
            return [
                pf.Header(*inlines, identifier=target.identifier, classes=classes, attributes=asked)
            ]

        return before + self._rewriter.marks.mark(build)

    def _switch(self, token: Token, cursor: Cursor) -> str:
        cursor.star()
        self._matter = token.text if token.text.endswith("matter") else "appendix"
        if self._matter == "appendix":
            self._labels.stepped.discard(self.units[0])
        return "\n\n"

    def _appendices(self, token: Token, cursor: Cursor) -> str:
        self._switch(token, cursor)
        content = self._rewriter.text(cursor)
        self._matter = "backmatter"
        return content

    def _contents(self, token: Token, cursor: Cursor) -> str:
        self.has_contents = True
        return ""

    def _set_counter(self, token: Token, cursor: Cursor) -> str:
        counter, value = map(bare_text, cursor.arguments("mm"))
        is_idle = value == "0" and (
            token.text != "setcounter" or counter not in self._labels.stepped
        )
        if (token.text, counter) == ("setcounter", "secnumdepth") and value.lstrip("-").isdecimal():
            self._deepest = int(value)
        elif counter in _COUNTED and not is_idle:
            self._rewriter.warn(token, "tex-ignored.counter", command=token.shown, counter=counter)
        return ""


def _is_label(tokens: Tokens, index: int) -> bool:
    return any(token.name == "label" for token in tokens[max(index - 1, 0) : index + 1])
