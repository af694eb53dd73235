"""Title, cover data, abstracts, and the chapters that thesis classes make of environments."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.latex.rewrite.headings import Headings
from pandoc_gbt.latex.rewrite.lists import Lists
from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import WORDS
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, key_values, non_blank, source

# Each class has its own names for these, so they go by patterns, in any case.
_CHINESE, _ENGLISH = "(?:c|cn|zh|chinese)?", "(?:e|en|english)"
_FIELDS = {
    "title": f"{_CHINESE}title(?:cover|zh|cn)?",
    "subtitle": f"{_CHINESE}subtitle",
    "author": f"{_CHINESE}author",
    "date": f"{_CHINESE}date",
    "keywords": f"{_CHINESE}keywords?(?:zh|cn)?",
    "keywords*": rf"{_ENGLISH}keywords?|keywords?(?:en|\*)",
}
_SETUP = re.compile(r"[A-Za-z]+[Ss]etup|pkuthssinfo")
_COVER = """advisor supervisor csupervisor degree degreetype cdegree major cmajor institute school
    department cdepartment studentid confidential TITLE AUTHOR ADVISOR DEGREE DEGREETYPE MAJOR
    INSTITUTE DATE etitle eauthor edate esupervisor emajor edegree affil affiliation schoollogo"""
_ABSTRACT = re.compile(rf"(?i)(?:{_CHINESE}|{_ENGLISH})abstract(?:zh|cn|en|\*)?")
_CHAPTERS = {
    "thanks": "acknowledge?ments?|ack|thanks",
    "notation": "denotation|notation|nomenclatures?|terminology",
    "conclusions": "conclusions?",
    "publications": r"publications?\*?",
    **{name: name for name in ("resume", "preface", "comments", "committee", "resolution")},
}


def _meaning(name: str, patterns: dict[str, str]) -> str:
    if name == "KEYWORDS":
        return "keywords*" if "keywords" in patterns else ""
    return next((key for key, form in patterns.items() if re.fullmatch(form, name, re.I)), "")


def is_front(name: str, takes_text: bool) -> bool:
    """Whether a name belongs to the front matter. A \\Title that takes no text holds it instead."""
    is_part = _ABSTRACT.fullmatch(name) or _meaning(name, _FIELDS | _CHAPTERS)
    return bool(_SETUP.fullmatch(name) or (takes_text and is_part))


class FrontMatter:
    def __init__(self, rewriter: Rewriter, headings: Headings, lists: Lists) -> None:
        self._rewriter, self._headings, self._lists = rewriter, headings, lists
        self._fields: dict[str, list[Later]] = {}
        self._keywords: dict[str, Tokens] = {}
        self._abstract: Later | None = None
        # Those that a class's setup names.
        self.libraries: dict[str, Token] = {}
        # Keywords that are given before this is set wait for their abstract.
        self._after_abstract = False
        self.in_body = False
        self.preamble_commands = _COVER.split()
        rewriter.on(_COVER, self.cover)
        rewriter.on("intobmk intotoc", self._contents_line)

    def adopt(self, name: str, is_environment: bool) -> None:
        """Take on a command or an environment that is not known, if its name tells what it is."""
        rewriter, field = self._rewriter, _meaning(name, _FIELDS)
        if not is_environment and (field or _SETUP.fullmatch(name)):
            rewriter.on([name], self._field if field else self._setup)
            self.preamble_commands.append(name)
        elif is_environment and field.startswith("keywords"):
            rewriter.within([name], lambda token, _: self._keyword_line(token.children))
        elif is_environment and _ABSTRACT.fullmatch(name):
            rewriter.within([name], self._abstract_environment)
        elif is_environment and _meaning(name, _CHAPTERS):
            rewriter.within([name], self._chapter)

    def metadata(self) -> dict[str, pf.Element]:
        meta = {}
        for name, parts in self._fields.items():
            if values := [pf.MetaInlines(*inlines) for part in parts if (inlines := part())]:
                meta[name] = pf.MetaList(*values) if name == "author" else values[0]
        return meta | ({"abstract": pf.MetaBlocks(*self._abstract())} if self._abstract else {})

    def _contents_line(self, token: Token, cursor: Cursor) -> str:
        """ucasthesis puts these before a heading, or gives them a page break and a name."""
        cursor.star()
        cursor.option()
        return self._rewriter.kept(token, cursor, "mm" if cursor.peek().kind == "group" else "")

    def _field(self, token: Token, cursor: Cursor) -> str:
        if cursor.peek().kind != "group" and not cursor.touches("["):
            return self._rewriter.unknown(token, cursor)
        short, value = cursor.arguments("om")
        self._rewriter.losses.excuse(short)
        field = _meaning(token.text, _FIELDS)
        while not field.startswith("keywords") and (other := cursor.group()) is not None:
            self.leave_out(f"second {field}", other, token)
        if field.startswith("keywords") and self.in_body and self._has_text_before():
            return self._keyword_line(value)
        if field in self._fields and self._headings.any_numbered:
            # That of a paper in an appendix.
            return f"\n\n{self._rewriter.styled('textbf', self._rewriter.text(value))}\n\n"
        # \title{\the\Ctitle} only repeats a field.
        if not any(_meaning(inner.name, _FIELDS) for inner in value if inner.name):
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
        for key, value in key_values(cursor.arguments("om")[1]).items():
            name = key.rpartition("/")[2].strip()
            if name in ("info", "style", "cover", "bib") and value:
                self._setup(token, Cursor([Token("group", "", children=value)]))
            elif name in ("bib-resource", "resource"):
                self.libraries |= {part.strip(): token for part in bare_text(value).split(",")}
            elif value and (field := _meaning(name.replace("-", ""), _FIELDS)):
                self._set(field, value)
            elif value and (has_cjk(source(value)) or " " in bare_text(value)):
                self.leave_out(name, value, token)
        return ""

    def cover(self, token: Token, cursor: Cursor) -> str:
        if token.text == "degree" and not non_blank(cursor.peek().children):
            return "°"
        if cursor.peek().kind != "group" and not cursor.touches("["):
            return self._rewriter.unknown(token, cursor)
        value = list(cursor.arguments("om")[1])
        while (more := cursor.group()) is not None:
            value += more
        if non_blank(value):
            self.leave_out(token.text, value, token)
        return ""

    def leave_out(self, name: str, value: Tokens, token: Token) -> None:
        self._rewriter.gather(token, "tex-cover", name)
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
        field = "keywords" if chinese or not self._rewriter.chinese else "keywords*"
        # seuthesis gives the keywords as an argument.
        if re.match(r"\{[^\\{}\n]*\}[ \t]*\n\s*\S", source(token.children)):
            self._keywords[field] = cursor.argument()
        text = self._rewriter.text(cursor)
        if keywords := self._keywords.pop(field, None):
            text += self._keyword_line(keywords)
        if is_chapter:
            return heading + text + "\n\n"
        self._abstract = self._rewriter.marks.piece(text)
        return ""

    def _chapter(self, token: Token, cursor: Cursor) -> str:
        has_own = any(inner.name == "chapter" for inner in token.children)
        word = self._rewriter.word(_meaning(token.text, _CHAPTERS))
        name = key_values(Cursor(token.children).option()).get("name")
        heading = "" if has_own else self._headings.unnumbered(bare_text(name) or word)
        if any(inner.name == "item" for inner in token.children):
            return heading + self._lists.listed(token, cursor)
        cursor.option()
        return f"{heading}{self._rewriter.text(cursor)}\n\n"
