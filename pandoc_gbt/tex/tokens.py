"""TeX as tokens. Braces nest.

`tokenize` reads a manuscript's file, `fragment` raw TeX or a formula, `field` a library's value.
The last two report nothing, and `source` gives their text back as it was typed, comments and all.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import Any, Literal, NamedTuple, cast

from pandoc_gbt.base.problems import Problem, Report

Kind = Literal[
    "text", "sign", "command", "group", "environment", "math", "verbatim", "alias", "comment"
]

# TeX passes over these after a command's name or a comment, but never over an empty line.
_NEXT_LINE = r"(?:\n[ \t]*(?![ \t]*\n))?"
_TOKEN = (
    r"(?P<text>[^\\{}\[\]$&#%]+)"
    rf"|(?P<comment>%[^\n]*{_NEXT_LINE})"
    r"|(?P<verbatim>"
    r"\\begin ?\{(?P<listing>[BL]?[Vv]erbatim\*?|lstlisting|minted|comment|filecontents\*?OWN)\}"
    r"(?s:.*?)\\end ?\{(?P=listing)\}"
    r"|\\(?:[Vv]erb\*?|lstinline(?:\[[^]]*\])?|mintinline(?:\[[^]]*\])?\{\w+\})"
    r"(?:(?P<fence>[^A-Za-z\s{}]).*?(?P=fence)|\{(?:[^{}\n]|\{[^{}\n]*\})*\})"
    r"|\\(?:url|href|nolinkurl) ?\{(?![\\#])[^{}]*\})"
    r"|\\begin ?\{alltt\}(?P<alltt>(?s:.*?))\\end ?\{alltt\}"
    rf"|\\(?P<word>[A-Za-z@]+)[ \t]*{_NEXT_LINE}"
    r"|\\(?P<symbol>(?s:.?))"
    r"|(?P<sign>#+\d?|.)"
)
# In a value, % and & are text, @ is no letter, and nothing is verbatim.
_FIELD_TOKEN = (
    r"(?s)(?P<text>[^\\{}\[\]$#^_~]+)|\\(?P<word>[A-Za-z]+) ?|\\(?P<symbol>.?)|(?P<sign>#+\d?|.)"
)
_MATH_FENCES = {"inline": ("$", "$"), "display": ("\\[", "\\]")}


class Token(NamedTuple):
    """`text` of a command or an environment is its name, and of math `inline` or `display`."""

    kind: Kind
    text: str
    file: str = ""
    line: int = 0
    children: Sequence[Token] = ()
    # The space after a command's name, which only fragments and fields keep.
    gap: str = ""

    @property
    def name(self) -> str:
        """The name of a command. Any other token has none."""
        return self.text if self.kind == "command" else ""

    @property
    def shown(self) -> str:
        return f"\\begin{{{self.text}}}" if self.kind == "environment" else f"\\{self.text}"

    def is_sign(self, sign: str) -> bool:
        return self.kind == "sign" and self.text == sign

    def is_blank(self) -> bool:
        return self.kind == "comment" or (self.kind == "text" and not self.text.strip())

    def problem(self, id: str, key: str = "", **details: Any) -> Problem:
        return Problem(id, self.file, self.line, key, **details)


Tokens = Sequence[Token]


@cache
def _pattern(listings: tuple[str, ...]) -> str:
    return _TOKEN.replace("OWN", "".join(f"|{re.escape(name)}" for name in listings))


def tokenize(
    text: str,
    file: str = "",
    report: Report | None = None,
    line: int = 1,
    listings: tuple[str, ...] = (),
) -> list[Token]:
    """Read a manuscript's text. `listings` are more environments whose content is verbatim."""
    tokens: list[Token] = []
    for token in _read(_pattern(listings), text, file, line, as_typed=False):
        if not (token.is_sign("{") or token.is_sign("}")):
            tokens.append(token)
        elif report and token.text == "{":
            report.add(token.problem("tex-unbalanced.open-brace"))
        elif report:
            report.add(token.problem("tex-unbalanced.close-brace"))
    return tokens


def fragment(text: str) -> list[Token]:
    """Read raw TeX or a formula."""
    return _read(_pattern(("alltt",)).replace("nolinkurl", "nolinkurl|doi"), text)


def field(text: str) -> list[Token]:
    """Read a library's value, or any other text that has commands but no comments."""
    return _read(_FIELD_TOKEN, text)


def _read(
    pattern: str, text: str, file: str = "", line: int = 1, as_typed: bool = True
) -> list[Token]:
    """A brace without its partner is a sign, and what an open one holds follows it."""
    tokens: list[Token] = []
    outer: list[list[Token]] = []
    for match in re.finditer(pattern, text):
        kind, typed = match.lastgroup, match[0]
        if kind in ("word", "symbol") and as_typed:
            tokens.append(Token("command", match[kind], gap=text[match.end(kind) : match.end()]))
        elif kind in ("word", "symbol"):
            tokens.append(Token("command", match[kind].strip() or " ", file, line))
        elif kind == "alltt":
            inner = tokenize(_alltt(match[kind]), file, line=line)
            tokens.append(Token("group", "", file, line, inner))
        elif typed == "{":
            outer.append(tokens)
            tokens = []
            outer[-1].append(Token("group", "", file, line, tokens))
        elif typed == "}" and outer:
            tokens = outer.pop()
        elif kind != "comment" or as_typed:
            tokens.append(Token(cast(Kind, kind), typed, file, line))
        line += typed.count("\n")
    for around in outer:
        around[-1] = Token("sign", "{", file, around[-1].line)
    return [*chain.from_iterable(outer), *tokens]


def _alltt(text: str) -> str:
    """Only the backslash and braces keep their meaning, and no line's end is passed over."""
    plain = re.sub(r"(?<!\\)[%$&#]", r"\\\g<0>", text).replace("~", "\\~{}")
    return "\\alltt{}" + re.sub(r"(\\[A-Za-z]+ *)\n", r"\1{}\n", plain)


def source(tokens: Iterable[Token]) -> str:
    """Write the tokens as TeX."""
    parts: list[str] = []
    needs_gap = False
    for token in tokens:
        text = _source(token)
        # A Chinese character would end the name for us, but not for XeTeX.
        parts.append(" " + text if needs_gap and text[:1].isalpha() else text)
        needs_gap = token.kind in ("command", "alias") and text[-1].isalpha()
    return "".join(parts)


def _source(token: Token) -> str:
    if token.kind in ("command", "alias"):
        return f"\\{token.text}{token.gap}"
    if token.kind == "group":
        return f"{{{source(token.children)}}}"
    if token.kind == "environment":
        return f"{token.shown}{source(token.children)}\\end{{{token.text}}}"
    if token.kind == "math":
        return source(token.children).join(_MATH_FENCES[token.text])
    return token.text


def bare_text(tokens: Iterable[Token] | None) -> str:
    """Give a name, a key or a path: the source without braces and escapes, on one line."""
    typed = re.sub(r"\\(?:string|detokenize)\b ?|\\(?=[_&#%])|[{}]", "", source(tokens or ()))
    return " ".join(typed.split())


def listed(tokens: Iterable[Token] | None) -> list[str]:
    """Give the keys or file names in an argument."""
    return [name.strip() for name in re.split("[,，]", bare_text(tokens)) if name.strip()]


def uncommented(tokens: Iterable[Token]) -> list[Token]:
    return [
        token._replace(children=uncommented(token.children)) if token.children else token
        for token in tokens
        if token.kind != "comment"
    ]


def singly(tokens: Iterable[Token]) -> list[Token]:
    """Give each character of the text a token of its own."""
    return [
        token._replace(text=text)
        for token in tokens
        for text in (token.text if token.kind == "text" else [token.text])
    ]


def walk(tokens: Iterable[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        if token.children:
            yield from walk(token.children)


def non_blank(tokens: Iterable[Token]) -> list[Token]:
    return [token for token in tokens if not token.is_blank()]


def key_values(tokens: Tokens | None) -> dict[str, Tokens | None]:
    return dict(options(tokens))


def options(tokens: Tokens | None) -> Iterator[tuple[str, Tokens | None]]:
    """Read options such as `a, b = {c}`. One that has no value has None."""
    key: list[Token] = []
    value: list[Token] | None = None
    for token in [*(tokens or ()), Token("text", ",")]:
        for piece in re.split("([,=])", token.text) if token.kind == "text" else [token.text]:
            if token.kind == "text" and piece == ",":
                if name := bare_text(key):
                    yield name, value and _unbraced(value)
                key, value = [], None
            elif token.kind == "text" and piece == "=" and value is None:
                value = []
            elif piece or token.kind != "text":
                (key if value is None else value).append(token._replace(text=piece))


def _unbraced(tokens: Tokens) -> Tokens:
    inner = non_blank(tokens)
    return inner[0].children if len(inner) == 1 and inner[0].kind == "group" else tokens
