"""The commands and environments that a manuscript or a library defines."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, source, tokenize, walk

# A body with any of these is a program, which only TeX can run.
_PROGRAM = re.compile(
    r".+@.*|@.+|if(?:x|num|dim|case|cat|odd|thenelse|def|undef|cs|empty).*|if|csname"
    r"|expandafter|futurelet|[gex]?def|let|catcode|loop|foreach|setbox|If[A-Z].*|the|write"
)

# The usual way to ask for a Roman numeral in capitals, besides \uppercase.
_ROMAN = re.compile(r"\\expandafter\\@slowromancap\\romannumeral ?(#\d) ?@")


class Macro(NamedTuple):
    """An environment's two halves go by `begin NAME` and `end NAME`."""

    name: str
    body: Tokens
    # For each argument: None if it is required, else what stands for it when it is left out.
    defaults: tuple[Tokens | None, ...] = ()
    # False for one whose arguments we cannot take.
    plain: bool = True
    # Of a \def: what must come before its first argument, and what ends each.
    delimiters: Sequence[Tokens] = ()

    def can_expand(self) -> bool:
        """Whether it is no program, in TeX's own commands or expl3's such as \\tl_set:Nn."""
        typed = source(self.body)
        if not self.plain or re.search(r"\\[a-z]+_[a-z_]+", typed):
            return False
        names = [token.text for token in walk(self.body) if token.kind in ("command", "alias")]
        if names.count("expandafter") == typed.count("\\expandafter{"):
            names = [name for name in names if name != "expandafter"]
        return not any(map(_PROGRAM.fullmatch, names))

    def is_a_name(self) -> bool:
        """Whether it holds a name, such as a class's own, and no setting or word for a heading."""
        typed = re.sub(r"\\(?:text[a-z]{2}|-)", "", bare_text(self.body))
        return not (self.defaults or "\\" in typed or self.name.endswith("name"))

    def expansion(self, call: Token, cursor: Cursor) -> list[Token]:
        arguments = []
        lead, *ends = self.delimiters or [()] * (len(self.defaults) + 1)
        cursor.push(cursor.until(lead) if lead else ())
        for default, end in zip(self.defaults, ends, strict=True):
            if end:
                arguments.append(cursor.until(end))
                continue
            given = cursor.argument() if default is None else cursor.option()
            arguments.append(substituted(default or (), call, []) if given is None else given)
        return substituted(self.body, call, arguments)

    def definition(self) -> str:
        count = f"[{len(self.defaults)}]" if self.defaults else ""
        first = self.defaults[0] if self.defaults else None
        default = "" if first is None else f"[{source(first)}]"
        return f"\\providecommand{{\\{self.name}}}{count}{default}{{{source(self.body)}}}"


def substituted(body: Tokens, call: Token, arguments: list[Tokens]) -> list[Token]:
    """Give the body the place of its call, and fill in the arguments."""
    tokens: list[Token] = []
    for token in body:
        number = token.text[1:] if token.kind == "sign" and token.text[0] == "#" else ""
        if number.isdigit() and 0 < int(number) <= len(arguments):
            tokens += arguments[int(number) - 1]
        else:
            text = number if number.startswith("#") else token.text
            inner = substituted(token.children, call, arguments) if token.children else ()
            tokens.append(Token(token.kind, text, call.file, call.line, inner, token.gap))
    return tokens


def _defaults(cursor: Cursor) -> tuple[Tokens | None, ...]:
    count, first = bare_text(cursor.option()), cursor.option()
    return (first, *[None] * 8)[: int(count) if count.isdecimal() else 0]


def _name(cursor: Cursor) -> str:
    cursor.star()
    return bare_text(cursor.argument()).lstrip("\\")


def _command(cursor: Cursor) -> Iterator[Macro]:
    name, defaults, body = _name(cursor), _defaults(cursor), cursor.argument()
    numeral = defaults and _ROMAN.fullmatch(source(body).strip())
    yield Macro(name, tokenize(f"\\RN{{{numeral[1]}}}") if numeral else body, defaults)


def _environment(cursor: Cursor) -> Iterator[Macro]:
    name, defaults = _name(cursor), _defaults(cursor)
    yield Macro(f"begin {name}", cursor.argument(), defaults)
    yield Macro(f"end {name}", cursor.argument())


def _def(cursor: Cursor) -> Iterator[Macro]:
    name = cursor.take().name
    delimiters: list[list[Token]] = [[]]
    for token in cursor:
        if token.kind == "group":
            plain = not any(t.text in ("#", "par") for part in delimiters for t in part)
            defaults = (None,) * (len(delimiters) - 1)
            yield Macro(
                name, token.children, defaults, plain, delimiters if any(delimiters) else ()
            )
            return
        if token.kind == "sign" and re.fullmatch(r"#\d", token.text):
            delimiters.append([])
        else:
            delimiters[-1].append(token)


def _document_command(cursor: Cursor, prefix: str = "") -> Iterator[Macro]:
    name, form = _name(cursor), Cursor(cursor.argument())
    defaults: list[Tokens | None] = []
    plain = True
    for token in form:
        plain = plain and token.kind == "text"
        for letter in re.sub(r"[\s+]", "", token.text):
            defaults.append(form.argument() if letter == "O" else None)
            plain = plain and letter in "mO"
    yield Macro(prefix + name, cursor.argument(), tuple(defaults), plain)
    if prefix:
        yield Macro(f"end {name}", cursor.argument())


def _operator(cursor: Cursor) -> Iterator[Macro]:
    operator = "\\operatorname*" if cursor.star() else "\\operatorname"
    name = _name(cursor)
    # Older pandoc takes no thin space in an operator.
    shown = source(cursor.argument()).replace("\\,", "")
    yield Macro(name, tokenize(f"{operator}{{{shown}}}"))


def _delimiters(cursor: Cursor) -> Iterator[Macro]:
    name, (left, right) = _name(cursor), map(source, cursor.arguments("mm"))
    yield Macro(name, tokenize(f"\\left{left} #2\\right{right} "), ([], None))


def _si_unit(cursor: Cursor) -> Iterator[Macro]:
    _, name, body = cursor.arguments("omm")
    yield Macro(bare_text(name).lstrip("\\"), body)


_FORMS: dict[str, Callable[[Cursor], Iterator[Macro]]] = {
    "newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd": _command,
    "newenvironment renewenvironment provideenvironment": _environment,
    "def gdef edef xdef": _def,
    "NewDocumentCommand RenewDocumentCommand": _document_command,
    "ProvideDocumentCommand DeclareDocumentCommand": _document_command,
    "NewDocumentEnvironment RenewDocumentEnvironment": lambda c: _document_command(c, "begin "),
    "DeclareSIUnit": _si_unit,
    "DeclareOldFontCommand": lambda c: iter([Macro(_name(c), c.arguments("mm")[0])]),
    "DeclareMathOperator": _operator,
    "DeclarePairedDelimiter": _delimiters,
}
DEFINERS = {name: read for names, read in _FORMS.items() for name in names.split()}
