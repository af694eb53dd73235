"""Title, cover data, abstracts, and the chapters that thesis classes make of environments."""

from __future__ import annotations

import re

from pandoc_gbt.document.tree import Node
from pandoc_gbt.latex.rewrite.headings import Headings
from pandoc_gbt.latex.rewrite.lists import Lists
from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.nodes import node
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import WORDS, by_name
from pandoc_gbt.latex.source.cursor import Cursor
from pandoc_gbt.latex.source.tokens import Token, Tokens, filled, key_values, source, words
from pandoc_gbt.text.characters import has_cjk

_FIELDS = by_name(
    {
        "title": "title ctitle ctitlecover titlezh zhtitle",
        "subtitle": "subtitle csubtitle",
        "author": "author cauthor",
        "date": "date cdate",
        "keywords": "keywords ckeywords keywordszh",
        "keywords*": "keywords* ekeywords keywordsen enkeywords KEYWORDS",
    }
)
_SETUPS = """thusetup ustcsetup hitsetup sjtusetup fdusetup njusetup whusetup xdusetup sustechsetup
    BITSetup pkuthssinfo"""
_COVER = """advisor supervisor csupervisor degree degreetype cdegree major cmajor institute school
    department cdepartment studentid confidential TITLE AUTHOR ADVISOR DEGREE DEGREETYPE MAJOR
    INSTITUTE DATE etitle eauthor edate esupervisor emajor edegree affil affiliation schoollogo"""
_ABSTRACTS = "abstract abstract* cabstract eabstract zhabstract enabstract abstractzh abstracten"
_CHAPTERS = by_name(
    {
        "thanks": "acknowledgements acknowledgement acknowledgments acknowledgment ack thanks",
        "notation": "denotation notation nomenclature",
        "conclusions": "conclusions conclusion",
        "resume": "resume",
        "publications": "publications publication",
        "preface": "preface",
        "comments": "comments",
        "committee": "committee",
        "resolution": "resolution",
    }
)


class Front:
    def __init__(self, rewriter: Rewriter, headings: Headings, lists: Lists) -> None:
        self._rewriter, self._headings, self._lists = rewriter, headings, lists
        self._fields: dict[str, list[Later]] = {}
        self._keywords: dict[str, Tokens] = {}
        self._abstract: Later | None = None
        self._left_out: dict[str, Token] = {}
        # Keywords that are given before this is set wait for their abstract.
        self._after_abstract = False
        self.in_body = False
        self.preamble_commands = [*_FIELDS, *_SETUPS.split(), *_COVER.split()]
        rewriter.on(_FIELDS, self._field)
        rewriter.on(_SETUPS, self._setup)
        rewriter.on(_COVER, self._cover)
        rewriter.on("intobmk intotoc", self._contents_line)
        rewriter.within(_ABSTRACTS, self._abstract_environment)
        rewriter.within(_CHAPTERS, self._chapter)

    def metadata(self) -> dict[str, Node]:
        if self._left_out:
            what = f"the cover's data is left out ({', '.join(self._left_out)})"
            first = next(iter(self._left_out.values()))
            self._rewriter.report.add(first.problem("tex-cover", what, "add the cover by hand"))
        meta = {}
        for name, parts in self._fields.items():
            if values := [node("MetaInlines", inlines) for part in parts if (inlines := part())]:
                meta[name] = node("MetaList", values) if name == "author" else values[0]
        return meta | ({"abstract": node("MetaBlocks", self._abstract())} if self._abstract else {})

    def _contents_line(self, token: Token, cursor: Cursor) -> str:
        """ucasthesis puts these before a heading, or gives them a page break and a name."""
        cursor.star()
        cursor.option()
        return self._rewriter.kept(token, cursor, "mm" if cursor.peek().kind == "group" else "")

    def _field(self, token: Token, cursor: Cursor) -> str:
        short, value = cursor.arguments("om")
        self._rewriter.losses.excuse(short)
        if token.text == "title" and not self.in_body and (other := cursor.group()):
            self.leave_out("second title", other, token)
        field = _FIELDS[token.text]
        if field.startswith("keywords") and self.in_body and self._has_text_before():
            return self._keyword_line(value)
        self._set(field, value)
        return ""

    def _has_text_before(self) -> bool:
        return self._after_abstract or self._rewriter.labels.current is not None

    def _set(self, field: str, value: Tokens) -> None:
        if field.startswith("keywords"):
            self._keywords[field] = value
            return
        parts: list[list[Token]] = [[]]
        for token in value:
            if token.name == "and":
                parts.append([])
            else:
                parts[-1].append(token)
        earlier = self._fields.get(field, []) if field == "author" else []
        self._fields[field] = [*earlier, *map(self._rewriter.inlines, parts)]

    def _setup(self, token: Token, cursor: Cursor) -> str:
        for key, value in key_values(cursor.argument()).items():
            name = key.rpartition("/")[2].strip()
            if name in ("info", "style", "cover") and value:
                self._setup(token, Cursor([Token("group", "", children=value)]))
            elif name in _FIELDS and value:
                self._set(_FIELDS[name], value)
            elif value and (has_cjk(source(value)) or " " in words(value)):
                self.leave_out(name, value, token)
        return ""

    def _cover(self, token: Token, cursor: Cursor) -> str:
        if token.text == "degree" and not filled(cursor.peek().children):
            return "°"
        if cursor.peek().kind != "group" and not cursor.touches("["):
            return self._rewriter.unknown(token, cursor)
        if value := filled(cursor.arguments("om")[1]):
            self.leave_out(token.text, value, token)
        return ""

    def leave_out(self, name: str, value: Tokens, token: Token) -> None:
        self._left_out.setdefault(name, token)
        self._rewriter.losses.dropped(value, token)

    def _keyword_line(self, value: Tokens) -> str:
        chinese, text = has_cjk(source(value)), self._rewriter.text(value).strip()
        text = re.sub(r"\s*,\s*", "；", text) if chinese else text
        return f"\n\n\\textbf{{{WORDS['keywords'][not chinese]}}}{text}\n\n"

    def _abstract_environment(self, token: Token, cursor: Cursor) -> str:
        """An article's goes under its title, and a thesis's are chapters."""
        cursor.option()
        chinese = has_cjk(source(token.children))
        is_chapter = self._abstract or "chapter" in self._headings.units or token.text != "abstract"
        heading = self._headings.unnumbered(WORDS["abstract"][not chinese]) if is_chapter else ""
        self._after_abstract = True
        text = self._rewriter.text(cursor)
        field = "keywords" if chinese or not self._rewriter.chinese else "keywords*"
        if keywords := self._keywords.pop(field, None):
            text += self._keyword_line(keywords)
        if is_chapter:
            return heading + text + "\n\n"
        self._abstract = self._rewriter.marks.piece(text)
        return ""

    def _chapter(self, token: Token, cursor: Cursor) -> str:
        has_own = any(inner.name == "chapter" for inner in token.children)
        word = self._rewriter.word(_CHAPTERS[token.text])
        heading = "" if has_own else self._headings.unnumbered(word)
        if any(inner.name == "item" for inner in token.children):
            return heading + self._lists.listed(token, cursor)
        cursor.option()
        return f"{heading}{self._rewriter.text(cursor)}\n\n"
