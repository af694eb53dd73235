"""Parts, chapters and sections, in the front matter, the body and the appendices."""

from __future__ import annotations

import re

from pandoc_gbt.base.numerals import roman
from pandoc_gbt.latex.rewrite.labels import chinese, letter
from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.nodes import Nodes, attributes, node, spaced, text
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, words

UNITS = ("chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph")
_COUNTED = (*UNITS, "figure", "table", "equation", "footnote", "enumi", "enumii", "enumiii")


class Headings:
    def __init__(self, rewriter: Rewriter, has_chapters: bool) -> None:
        self._rewriter, self._labels = rewriter, rewriter.labels
        self.units = UNITS if has_chapters else UNITS[1:]
        self._labels.within |= dict(zip(self.units[1:], self.units, strict=False))
        if has_chapters:
            self._labels.within |= dict.fromkeys(("figure", "table", "equation"), "chapter")
            self._labels.within["algorithm"] = self._labels.within["listing"] = "chapter"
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
        """A first-level heading such as the abstract's, unless the author has just typed it."""
        if title.lower() == self._last_title:
            self._last_title = ""
            return "\n\n"
        return self._header(1, "", lambda: text(title), ["unnumbered"], "heading")

    def _header(
        self, level: int, number: str, title: Later, classes: list[str], kind: str, lead: str = ""
    ) -> str:
        pattern = self._rewriter.word(kind) if number else "{}"
        target = self._labels.target(kind, number, pattern)
        target.title, target.is_counted = title, not classes

        def build() -> Nodes:
            own = attributes(target.identifier, classes)
            return [node("Header", [level, own, spaced(text(lead), title())])]

        return self._rewriter.marks.mark(build)

    def _title(self, cursor: Cursor) -> Later:
        short, title = cursor.arguments("om")
        self._rewriter.losses.excuse(short)
        self._last_title = re.sub(r"\\[a-z]*|[\s~]", "", words(title)).lower()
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
            header = self._header(level, "", title, ["unnumbered"], "heading")
            if around and around.kind in ("chapter", "section") and level > 1:
                self._labels.current = around
            return before + header
        number, kind = self._labels.step(unit), "chapter" if unit == "chapter" else "section"
        if self._matter != "appendix":
            self.any_numbered = True
            return before + self._header(level, number, title, [], kind)
        lead = number
        if level == 1:
            number = self._labels.printed[unit] = letter(self._labels.counts[unit]).upper()
            kind, lead = "appendix", self._rewriter.word("appendix").format(number)
        return before + self._header(level, number, title, ["unnumbered", "appendix"], kind, lead)

    def _part(self, token: Token, cursor: Cursor) -> str:
        """On the level of the chapters, which lists and numbers go by."""
        starred, title, number = cursor.star(), self._title(cursor), ""
        if not starred:
            count = int(self._labels.step("part"))
            number = chinese(count) if self._rewriter.chinese else roman(count).upper()
        lead = self._rewriter.word("part").format(number) if number else ""
        header = self._header(1, number, title, ["unnumbered", "part"], "part", lead)
        return self.before.get("part", "") + header

    def _switch(self, token: Token, cursor: Cursor) -> str:
        cursor.star()
        self._matter = token.text if token.text.endswith("matter") else "appendix"
        if self._matter == "appendix":
            self._labels.counts[self.units[0]] = 0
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
        counter, value = map(words, cursor.arguments("mm"))
        unchanged = str(self._labels.counts[counter] * (token.text == "setcounter"))
        if (token.text, counter) == ("setcounter", "secnumdepth") and value.lstrip("-").isdecimal():
            self._deepest = int(value)
        elif counter in _COUNTED and value != unchanged:
            what = f"{token.shown}{{{counter}}} is ignored, and the numbers run on"
            self._rewriter.warn_once(token, "tex-ignored", what, "check the numbers")
        return ""


def _is_label(tokens: Tokens, index: int) -> bool:
    return any(token.name == "label" for token in tokens[max(index - 1, 0) : index + 1])
