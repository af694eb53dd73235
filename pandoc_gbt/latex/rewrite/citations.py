"""Citation and list commands, which reach the filter as they were typed."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.base.richtext import EMPTY
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.tex.citing import (
    LIST_COMMANDS,
    REFERRING,
    STYLE_COMMANDS,
    citation_of,
    is_citing,
    seems_to_cite,
    take_arguments,
)
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.layout import LAYOUT
from pandoc_gbt.tex.tokens import Token, Tokens, non_blank, source

_RAISERS = ("textsuperscript", "mbox", "text", "textrm", "textnormal", "hbox")


class Citations:
    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter = rewriter
        # By key: where it is first cited.
        self.places: dict[str, Token] = {}
        # Whether the style leaves citations on the baseline, for the author to raise.
        self.on_baseline = False
        # Under chapterbib each \include has a list, which `sectionbib` makes a section.
        self.list_per_file = self.list_is_section = False
        rewriter.unclaimed = self._citation
        rewriter.kinds["group"] = self._group
        rewriter.on(LIST_COMMANDS, self._list_command)
        rewriter.on(STYLE_COMMANDS, self._style)
        rewriter.on("textsuperscript", self._superscript)
        rewriter.on(
            "include", lambda *_: self.raw("\\newrefsection") if self.list_per_file else "\n\n"
        )
        rewriter.on("putbib", lambda t, c: rewriter.kept(t, c, "o") + self.raw(_SUBLIST))
        rewriter.within("refsection refsegment bibunit", self._section)
        rewriter.within("thebibliography", self._typed_list)

    def knows(self, token: Token, cursor: Cursor) -> bool:
        """Whether it cites, or its name and its argument suggest so."""
        return is_citing(token.name) or seems_to_cite(token.name, cursor)

    def keys(self, token: Token, cursor: Cursor) -> list[str]:
        """Take the arguments of a citation, and nothing from another command."""
        return _keys(token.text, _arguments(token, cursor)) if self.knows(token, cursor) else []

    def raw(self, tex: str) -> str:
        return self._rewriter.marks.fixed(pf.RawBlock(tex, "latex"))

    def raised(self, tokens: Tokens) -> str:
        """Give a superscript that holds only a citation, which most styles raise themselves."""
        inner = _bare(tokens)
        cursor = Cursor(inner[1:])
        if not (inner and self.knows(inner[0], cursor)):
            return ""
        arguments = _arguments(inner[0], cursor)
        if non_blank(cursor):
            return ""
        if not self.on_baseline or inner[0].text not in ("cite", "citep"):
            text = self._citation(inner[0], Cursor(arguments))
            return (
                text
                if inner[0].text in ("cite", "citep", "upcite")
                else f"\\textsuperscript{{{text}}}"
            )
        return f"\\textsuperscript{{{self._mark(inner[0], 'inlinecite', arguments)}}}"

    def _superscript(self, token: Token, cursor: Cursor) -> str:
        content = cursor.argument()
        return self.raised(content) or self._rewriter.styled(
            token.text, self._rewriter.text(content)
        )

    def _citation(self, token: Token, cursor: Cursor) -> str:
        name = token.text
        if not self.knows(token, cursor):
            return self._rewriter.unknown(token, cursor)
        if not is_citing(name):
            name = "cite"
            self._rewriter.warn(token, "tex-unknown.citation", command=token.shown)
        return self._mark(token, name, _arguments(token, cursor))

    def _mark(self, token: Token, name: str, arguments: Tokens) -> str:
        for key in _keys(name, arguments):
            self.places.setdefault(key, token)
        cursor, typed = Cursor(arguments), [token._replace(text=name)]
        for item in cursor:
            refer = self._rewriter.commands[item.text] if item.name in REFERRING else None
            typed.append(Token("text", refer(item, cursor)) if refer else item)
        tex = " ".join(source(typed).split())

        def build() -> Elements:
            self._rewriter.losses.excuse([token, *arguments])
            return [pf.RawInline(self._rewriter.marks.as_tex(tex), "latex")]

        return self._rewriter.marks.mark(build)

    def _list_command(self, token: Token, cursor: Cursor) -> str:
        arguments = cursor.raw_arguments(LIST_COMMANDS[token.text])
        self._rewriter.losses.excuse(arguments)
        if token.text == "bibliography" and self.list_is_section:
            return self.raw(_SUBLIST)
        return self.raw(" ".join(source([token, *arguments]).split()))

    def _style(self, token: Token, cursor: Cursor) -> str:
        tex = source([token, *cursor.raw_arguments("m")])
        return self._rewriter.marks.fixed(pf.RawInline(tex, "latex"))

    def _group(self, token: Token, cursor: Cursor) -> str:
        """A \\citestyle holds to the end of its group, as it does to the end of a span."""
        if not any(inner.name in STYLE_COMMANDS for inner in token.children):
            return self._rewriter.text(token.children)
        content = self._rewriter.blocks(token.children)

        def build() -> Elements:
            blocks = content()
            is_line = [type(block) for block in blocks] == [pf.Para]
            return [pf.Span(*blocks[0].content.list) if is_line else pf.Div(*blocks)]

        return self._rewriter.marks.mark(build)

    def _section(self, token: Token, cursor: Cursor) -> str:
        name = "refsection" if token.text == "bibunit" else token.text
        cursor.option()
        return (
            self.raw(f"\\begin{{{name}}}")
            + self._rewriter.text(cursor)
            + self.raw(f"\\end{{{name}}}")
        )

    def _typed_list(self, token: Token, cursor: Cursor) -> str:
        self._rewriter.losses.excuse(token.children)
        return self.raw(source([token]))


_SUBLIST = "\\printbibliography[heading=subbibliography]"


def _arguments(token: Token, cursor: Cursor) -> Tokens:
    """In a manuscript, a key of one letter needs no braces."""
    return take_arguments(token.text, cursor) or cursor.raw_arguments("m")


def _keys(name: str, arguments: Tokens) -> list[str]:
    citation = None if name == "citetext" else citation_of(name, arguments, lambda _: EMPTY)
    return [item.key for item in citation.items if "#" not in item.key] if citation else []


def _bare(tokens: Tokens) -> list[Token]:
    """Without the boxes, braces and sizes around it."""
    inner = [token for token in non_blank(tokens) if LAYOUT.get(token.name) != ""]
    if inner and inner[0].name in _RAISERS:
        inner = inner[1:]
    return _bare(inner[0].children) if len(inner) == 1 and inner[0].kind == "group" else inner
