"""Citation and list commands, which reach the filter as they were typed."""

from __future__ import annotations

import re
from functools import cache

from pandoc_gbt.filter.citations.tex.citations import is_citation
from pandoc_gbt.latex.rewrite.nodes import Nodes, attributes, node
from pandoc_gbt.latex.rewrite.references import REFERRING
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import LAYOUT, by_name
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, non_blank, source, words

# By their arguments.
LIST_COMMANDS = by_name(
    {
        "": "endrefsection endrefsegment newrefsegment",
        "o": """printbibliography newrefsection printbibheading bibbysection bibbysegment
            bibbycategory printshorthands""",
        "m": "bibliography DeclareBibliographyCategory",
        "om": "printbiblist",
        "mm": "defbibentryset addtocategory defbibfilter defbibnote defcitealias",
        "mom": "defbibheading",
    }
)
_STYLE_COMMANDS = ("citestyle", "setcitestyle")
# Names that have `cite` in them and cite nothing.
_NOT_CITING = re.compile(
    r"(?i)style|font|colou?r|form|set|new|declare|hook|punct|delim|^at|^(?:ex|re|in)cite[ds]?$"
)
_KEYS = re.compile(r"[^\s,，。\\]+(?: ?[,，] ?[^\s,，。\\]*)*")
# Those of other packages and classes that are not read as \cite.
_READ_AS = by_name(
    {
        "citet": "citeasnoun possessivecite citeN citeA",
        "inlinecite": "citeonline refcite",
        "citealp": "citeal citeNP",
        "footcite": "footcitetext Footcitetext",
        "footcites": "footcitetexts Footcitetexts",
    }
)
_RAISERS = ("textsuperscript", "mbox", "text", "textrm", "textnormal", "hbox")


@cache
def is_citing(name: str) -> bool:
    return is_citation(f"\\{name}{{key}}")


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
        rewriter.on(_STYLE_COMMANDS, self._style)
        rewriter.on("textsuperscript", self._superscript)
        rewriter.on(
            "include", lambda *_: self.raw("\\newrefsection") if self.list_per_file else "\n\n"
        )
        rewriter.on("putbib", lambda t, c: rewriter.kept(t, c, "o") + self.raw(_SUBLIST))
        rewriter.within("refsection refsegment bibunit", self._section)
        rewriter.within("thebibliography", self._typed_list)

    def knows(self, token: Token, cursor: Cursor) -> bool:
        """Also a command of a class or the author, if its name and its argument suggest so."""
        name = token.name
        if not name or is_citing(name):
            return bool(name)
        if "cite" not in name.lower() or _NOT_CITING.search(name):
            return False
        notes = cursor.raw_arguments("soo")
        keys = cursor.peek()
        cursor.push(notes)
        return keys.kind == "group" and bool(_KEYS.fullmatch(words(keys.children)))

    def keys(self, token: Token, cursor: Cursor) -> list[str]:
        """Takes the arguments of a citation, and nothing from another command."""
        return _keys(token, _arguments(token, cursor)) if self.knows(token, cursor) else []

    def raw(self, tex: str) -> str:
        return self._rewriter.marks.fixed(node("RawBlock", ["latex", tex]))

    def raised(self, tokens: Tokens) -> str:
        """For a superscript that holds only a citation, which most styles raise themselves."""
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
            name = _READ_AS.get(name, "cite")
            what = f"{token.shown} is not known, and is read as \\{name}"
            self._rewriter.warn_once(token, "tex-unknown", what, "define it with \\newcommand")
        return self._mark(token, name, _arguments(token, cursor))

    def _mark(self, token: Token, name: str, arguments: Tokens) -> str:
        for key in _keys(token, arguments):
            self.places.setdefault(key, token)
        cursor, typed = Cursor(arguments), [token._replace(text=name)]
        for item in cursor:
            refer = self._rewriter.commands[item.text] if item.name in REFERRING else None
            typed.append(Token("text", refer(item, cursor)) if refer else item)
        tex = " ".join(source(typed).split())

        def build() -> Nodes:
            self._rewriter.losses.excuse([token, *arguments])
            return [node("RawInline", ["latex", self._rewriter.marks.as_tex(tex)])]

        return self._rewriter.marks.mark(build)

    def _list_command(self, token: Token, cursor: Cursor) -> str:
        arguments = cursor.raw_arguments(LIST_COMMANDS[token.text])
        self._rewriter.losses.excuse(arguments)
        if token.text == "bibliography" and self.list_is_section:
            return self.raw(_SUBLIST)
        return self.raw(" ".join(source([token, *arguments]).split()))

    def _style(self, token: Token, cursor: Cursor) -> str:
        tex = source([token, *cursor.raw_arguments("m")])
        return self._rewriter.marks.fixed(node("RawInline", ["latex", tex]))

    def _group(self, token: Token, cursor: Cursor) -> str:
        """A \\citestyle holds to the end of its group, as it does to the end of a span."""
        if not any(inner.name in _STYLE_COMMANDS for inner in token.children):
            return self._rewriter.text(token.children)
        content = self._rewriter.blocks(token.children)

        def build() -> Nodes:
            blocks = content()
            if [block["t"] for block in blocks] != ["Para"]:
                return [node("Div", [attributes(), blocks])]
            return [node("Span", [attributes(), blocks[0]["c"]])]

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
    """biblatex's \\cites and its kin take notes in parentheses, and any number of keys."""
    tokens = list(cursor.raw_arguments("s"))
    several = token.text.endswith(("cites", "citetexts"))
    if several and (notes := cursor.take_text(r"(?:\([^()]*\))+")):
        tokens.append(Token("text", notes[0]))
    tokens += cursor.raw_arguments("oom")
    while several and (cursor.touches("[") or cursor.peek().kind == "group"):
        tokens += cursor.raw_arguments("oom")
    return tokens


def _keys(token: Token, arguments: Tokens) -> list[str]:
    if token.text == "citetext":
        return []
    cursor, keys = Cursor(arguments), []
    while cursor.option() is not None or cursor.peek().text or cursor.peek().kind == "group":
        if not cursor.peek().is_sign("[") and (item := cursor.take()).kind == "group":
            keys += [key.strip() for key in re.split("[,，]", words(item.children))]
    return [key for key in keys if key and "#" not in key]


def _bare(tokens: Tokens) -> list[Token]:
    """Without the boxes, braces and sizes around it."""
    inner = [token for token in non_blank(tokens) if LAYOUT.get(token.name) != ""]
    if inner and inner[0].name in _RAISERS:
        inner = inner[1:]
    return _bare(inner[0].children) if len(inner) == 1 and inner[0].kind == "group" else inner
