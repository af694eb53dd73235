"""All the rewriting of one manuscript, put together."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import pairwise

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.latex.computed import TESTS
from pandoc_gbt.latex.expand import UNDECIDED
from pandoc_gbt.latex.files import Files
from pandoc_gbt.latex.rewrite.acronyms import DEFINING, Acronyms
from pandoc_gbt.latex.rewrite.algorithms import Algorithms
from pandoc_gbt.latex.rewrite.citations import Citations
from pandoc_gbt.latex.rewrite.code import Listings
from pandoc_gbt.latex.rewrite.floats import Floats
from pandoc_gbt.latex.rewrite.formulas import Formulas
from pandoc_gbt.latex.rewrite.front_matter import FrontMatter
from pandoc_gbt.latex.rewrite.headings import Headings
from pandoc_gbt.latex.rewrite.images import Images
from pandoc_gbt.latex.rewrite.lists import Lists
from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.prose import Prose
from pandoc_gbt.latex.rewrite.references import References
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.slides import Slides
from pandoc_gbt.latex.rewrite.tables import Tables
from pandoc_gbt.latex.rewrite.theorems import Theorems
from pandoc_gbt.tex.citing import LIST_COMMANDS
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.definitions import Macro
from pandoc_gbt.tex.layout import LAYOUT
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, source, walk

_IN_PREAMBLE = (
    "newtheorem graphicspath svgpath setlist setenumerate setcounter nocite citestyle setcitestyle"
)
_OF_LOOKS = (
    r"(?i)set|new|declare|define|ctex|at|addto|cref|alg|lst|fancy|else|use|require|documentclass"
    r"|.*(?:set|style|format|font)$"
)
_LEFT_OUT = by_name(
    {
        "s": "printindex printglossaries printnomenclature tableofengcontents",
        "o": "statement authorization declaration printglossary printacronyms printsubindex",
        "om": "includepdf",
    }
)
_PAGES = re.compile(r"listof[a-zA-Z]+|make[a-z]*(?:title|cover|declar|statement|indic).*|.{4,}page")
_STORES = re.compile(r"\s*\\[gx]?def\\\w*@[\w@]*\{#1\}\s*")
_MOST_COVER_CHARACTERS = 100


def up_to_end(tokens: Tokens) -> Tokens:
    """Leave out what follows \\end{document}."""
    return next((tokens[: n + 1] for n, t in enumerate(tokens) if _is_document(t)), tokens)


def _is_document(token: Token) -> bool:
    return (token.kind, token.text) == ("environment", "document")


def _is_of_looks(name: str) -> bool:
    return name in LAYOUT or bool(re.match(_OF_LOOKS, name))


class Subjects:
    """Each subject, such as the theorems, gives the rewriter its commands when it is made."""

    def __init__(self, rewriter: Rewriter, files: Files) -> None:
        self._rewriter = rewriter
        # Whether the document's class is a school's own.
        self.has_cover = False
        self.headings = Headings(rewriter)
        self.citations = Citations(rewriter)
        self.formulas = Formulas(rewriter, self.citations)
        images = self.images = Images(rewriter, files)
        self.floats = Floats(rewriter, images)
        prose = Prose(rewriter, images)
        self.front = FrontMatter(rewriter, self.headings, Lists(rewriter))
        Acronyms(rewriter)
        Slides(rewriter)
        References(rewriter)
        Theorems(rewriter)
        Tables(rewriter, self.floats.floated)
        Algorithms(rewriter, self.floats)
        Listings(rewriter, files, self.floats, prose)
        rewriter.on([*TESTS, UNDECIDED], self._undecided)
        rewriter.on(_LEFT_OUT, self._left_out)

    def adopt(self, tokens: Tokens, programs: Mapping[str, Macro]) -> None:
        """Take on those commands of a class whose names or definitions tell what they stand for."""
        rewriter = self._rewriter
        for kind, name in {(token.kind, token.text) for token in walk(tokens)}:
            if kind == "environment" and name not in rewriter.environments:
                self.front.adopt(name, is_environment=True)
            elif kind == "command" and not rewriter.knows(name):
                self.front.adopt(name, is_environment=False)
        for token, following in pairwise([*walk(tokens), Token("text", "")]):
            if not token.name or rewriter.knows(token.name):
                continue
            if _PAGES.fullmatch(token.name) and (
                following.kind != "group" or "listof" in token.name
            ):
                rewriter.on([token.name], self._left_out)
            elif token.name in programs and _STORES.fullmatch(source(programs[token.name].body)):
                rewriter.on([token.name], self.front.cover)

    def body(self, files: list[Tokens]) -> Later:
        """Rewrite the files. One with no `document` in it, such as a chapter, is all body."""
        parts = []
        for tokens in files:
            is_whole = bool(tokens) and _is_document(tokens[-1])
            parts.append(self._preamble(tokens[:-1]) if is_whole else "")
            self.front.in_body = True
            cursor = Cursor(tokens[-1].children if is_whole else tokens)
            cover = self._cover(cursor) if is_whole and self.has_cover else ""
            parts.append(cover + self._rewriter.text(cursor))
        return self._rewriter.marks.piece("\n\n".join(parts))

    def _cover(self, cursor: Cursor) -> str:
        """Before any text, a command of a thesis class with a short argument is for its cover."""
        rewriter, parts = self._rewriter, []
        for token in cursor:
            name, value = token.name, source(cursor.peek().children)
            if not token.is_blank() and (
                not name or re.search("(?i)chap|section|cite|^part", name)
            ):
                cursor.push([token])
                break
            is_short = cursor.peek().kind == "group" and len(value) < _MOST_COVER_CHARACTERS
            is_data = name == "thanks" or not (token.is_blank() or rewriter.knows(name))
            if is_short and is_data:
                parts.append(self.front.cover(token, cursor))
            else:
                parts.append(rewriter.one(token, cursor))
        return "".join(parts)

    def _preamble(self, tokens: Tokens) -> str:
        """Nearly all of it concerns the look of the pages."""
        rewriter, cursor, parts = self._rewriter, Cursor(tokens), []
        wanted = {*_IN_PREAMBLE.split(), *LIST_COMMANDS, *DEFINING, *self.front.preamble_commands}
        for token in cursor:
            name, argument = token.name, cursor.peek().children
            if name in wanted or name.startswith("SetKw"):
                parts.append(rewriter.commands.get(name, rewriter.unclaimed)(token, cursor))
            elif token.kind == "environment" and "abstract" in token.text.lower():
                parts.append(rewriter.text([token]))
            elif name and not _is_of_looks(name) and has_cjk(source(argument)):
                self.front.leave_out(name, argument, token)
        return "".join(part for part in parts if not part.startswith("\\"))

    def _undecided(self, token: Token, cursor: Cursor) -> str:
        *_, first, second = [
            [],
            *cursor.arguments("m" * (TESTS[token.text] + 2) if token.text in TESTS else "m"),
        ]
        if any(
            inner.kind == "text" and any(map(str.isalpha, bare_text([inner])))
            for inner in walk(second)
        ):
            self._rewriter.warn(token, "tex-condition")
        self._rewriter.losses.dropped(second, token)
        return self._rewriter.text(first)

    def _left_out(self, token: Token, cursor: Cursor) -> str:
        self._rewriter.gather(token, "tex-left-out.pages", token.shown)
        return self._rewriter.kept(token, cursor, _LEFT_OUT.get(token.text, "so"))
