"""TeX as tokens that know their file and line. Braces nest; comments are gone."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Literal, NamedTuple

from pandoc_gbt.base.problems import Problem, Report

Kind = Literal["text", "sign", "command", "group", "environment", "math", "verbatim", "alias"]

# TeX passes over these after a command's name or a comment, but never over an empty line.
_NEXT_LINE = r"(?:\n[ \t]*(?![ \t]*\n))?"
_TOKEN = (
    r"(?P<text>[^\\{}\[\]$&#%]+)"
    rf"|%[^\n]*{_NEXT_LINE}"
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
_MATH_FENCES = {"inline": ("$", "$"), "display": ("\\[", "\\]")}


class Token(NamedTuple):
    """`text` of a command or an environment is its name, and of math `inline` or `display`."""

    kind: Kind
    text: str
    file: str = ""
    line: int = 0
    children: Sequence[Token] = ()

    @property
    def name(self) -> str:
        """Empty unless it is a command."""
        return self.text if self.kind == "command" else ""

    @property
    def shown(self) -> str:
        return f"\\begin{{{self.text}}}" if self.kind == "environment" else f"\\{self.text}"

    def is_sign(self, sign: str) -> bool:
        return self.kind == "sign" and self.text == sign

    def is_blank(self) -> bool:
        return self.kind == "text" and not self.text.strip()

    def problem(self, code: str, what: str, remedy: str, key: str = "") -> Problem:
        return Problem(code, what, remedy, self.file, self.line, key)


Tokens = Sequence[Token]


@cache
def _pattern(listings: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(_TOKEN.replace("OWN", "".join(f"|{re.escape(name)}" for name in listings)))


def tokenize(
    text: str, file: str, report: Report, line: int = 1, listings: tuple[str, ...] = ()
) -> list[Token]:
    """`listings` are more environments whose content is verbatim."""
    tokens: list[Token] = []
    outer: list[list[Token]] = []
    for match in _pattern(listings).finditer(text):
        kind, typed = match.lastgroup, match[0]
        if kind == "text":
            tokens.append(Token("text", typed, file, line))
        elif kind in ("word", "symbol"):
            tokens.append(Token("command", match[kind].strip() or " ", file, line))
        elif kind == "verbatim":
            tokens.append(Token("verbatim", typed, file, line))
        elif kind == "alltt":
            # Only the backslash and braces keep their meaning, and no line's end is passed over.
            plain = re.sub(r"(?<!\\)[%$&#]", r"\\\g<0>", match[kind]).replace("~", "\\~{}")
            plain = re.sub(r"(\\[A-Za-z]+ *)\n", r"\1{}\n", plain)
            inner = tokenize(f"\\alltt{{}}{plain}", file, report, line)
            tokens.append(Token("group", "", file, line, inner))
        elif typed == "{":
            outer.append(tokens)
            tokens = []
            outer[-1].append(Token("group", "", file, line, tokens))
        elif typed == "}" and outer:
            tokens = outer.pop()
        elif typed == "}":
            report.add(Problem("tex-unbalanced", "this } closes nothing", "delete it", file, line))
        elif kind:
            tokens.append(Token("sign", typed, file, line))
        line += typed.count("\n")
    if outer:
        report.add(outer[0][-1].problem("tex-unbalanced", "a { is never closed", "add its }"))
    # What an open brace holds goes on as if the brace were not there.
    for around in reversed(outer):
        tokens = [*around[:-1], *tokens]
    return tokens


def source(tokens: Iterable[Token]) -> str:
    """The tokens as TeX."""
    parts: list[str] = []
    after_word = False
    for token in tokens:
        text = _source(token)
        parts.append(" " + text if after_word and text[:1].isalpha() else text)
        after_word = token.kind in ("command", "alias") and token.text[-1].isalpha()
    return "".join(parts)


def _source(token: Token) -> str:
    if token.kind in ("command", "alias"):
        return "\\" + token.text
    if token.kind == "group":
        return f"{{{source(token.children)}}}"
    if token.kind == "environment":
        return f"{token.shown}{source(token.children)}\\end{{{token.text}}}"
    if token.kind == "math":
        return source(token.children).join(_MATH_FENCES[token.text])
    return token.text


def words(tokens: Iterable[Token] | None) -> str:
    """A name, a key or a path: the source without braces and escapes, on one line."""
    typed = re.sub(r"\\(?:string|detokenize)\b ?|\\(?=[_&#%])|[{}]", "", source(tokens or ()))
    return " ".join(typed.split())


def walk(tokens: Iterable[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        if token.children:
            yield from walk(token.children)


def non_blank(tokens: Iterable[Token]) -> list[Token]:
    return [token for token in tokens if not token.is_blank()]


def key_values(tokens: Tokens | None) -> dict[str, Tokens | None]:
    """Options such as `a, b = {c}`. One that has no value has None."""
    options: dict[str, Tokens | None] = {}
    key: list[Token] = []
    value: list[Token] | None = None
    for token in [*(tokens or ()), Token("text", ",")]:
        for piece in re.split("([,=])", token.text) if token.kind == "text" else [token.text]:
            if token.kind == "text" and piece == ",":
                if name := words(key):
                    options[name] = value and _unbraced(value)
                key, value = [], None
            elif token.kind == "text" and piece == "=" and value is None:
                value = []
            elif piece or token.kind != "text":
                part = token._replace(text=piece) if token.kind == "text" else token
                (key if value is None else value).append(part)
    return options


def _unbraced(tokens: Tokens) -> Tokens:
    inner = non_blank(tokens)
    return inner[0].children if len(inner) == 1 and inner[0].kind == "group" else tokens
