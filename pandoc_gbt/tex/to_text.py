"""Field values in TeX become rich text. No command survives, so none can run in any output."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.limits import MAX_BRACE_DEPTH
from pandoc_gbt.base.quotes import with_quotes_paired
from pandoc_gbt.base.richtext import ITALIC, KEEP_CASE, SUBSCRIPT, SUPERSCRIPT, VERBATIM, Run, Text
from pandoc_gbt.tex import citing, symbols
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.escapes import unescape_verbatim
from pandoc_gbt.tex.tokens import Token, Tokens, field, source, walk

_SPECIAL = re.compile(r"""[\\{}$~'"`<&]|--""")
_LIGATURE = re.compile(r"---?|``?|''?")
_LIGATURES = {"---": "—", "--": "–", "``": "“", "`": "‘", "''": "”", "'": "’"}


# Gives the text for a citing command, by its name and what it asks for.
Cite = Callable[[str, Citation], Text]
# These are signs only for the sake of a command's arguments.
_TEXT_SIGNS = ("[", "]", "#")


def from_tex(
    value: str,
    unknown: Callable[[str], None] | None = None,
    cite: Cite | None = None,
) -> Text:
    """Read a value as rich text.

    `unknown` is told of each command that has no meaning here. Without `cite`, a citing
    command counts as one of those.
    """
    if not _SPECIAL.search(value):
        return Text(value)
    if "<" in value or ";" in value or "less" in value or "~(" in value:
        from pandoc_gbt.tex.foreign_markup import as_tex

        value = as_tex(value)
    tokens = field(re.sub(r"\$\$([^$]+)\$\$", r"$\1$", value) if "$$" in value else value)
    reader = _Reader(unknown or (lambda name: None), cite)
    if "$" in value:
        reader.dollars = sum(token.is_sign("$") for token in walk(tokens))
    reader.read(Cursor(tokens), 0, math=False)
    runs = with_quotes_paired(reader.runs) if '"' in value else reader.runs
    return Text(*runs).strip(" ")


def text_of_tokens(tokens: Tokens | None) -> Text:
    return from_tex(source(tokens or ()))


class _Reader:
    def __init__(self, unknown: Callable[[str], None], cite: Cite | None) -> None:
        self._unknown, self._cite = unknown, cite
        self.runs: list[Run] = []
        # How many are still to come. A lone $ is a price, as in "US$5".
        self.dollars = 0
        self._depth = 0

    def read(
        self, cursor: Cursor, marks: int, math: bool, until: tuple[str, str] = ("", "")
    ) -> None:
        """Read to the end, or to a token of the kind and text in `until`."""
        for token in cursor:
            if (token.kind, token.text) == until:
                return
            if token.name in symbols.SWITCHES:
                marks = symbols.SWITCHES[token.name](marks)
            else:
                self._token(token, cursor, marks, math)

    def _token(self, token: Token, cursor: Cursor, marks: int, math: bool) -> None:
        if self._depth > MAX_BRACE_DEPTH:
            self._emit(source([token]), marks)
            return
        self._depth += 1
        if token.kind == "group":
            # The braces of BibTeX's "special character", such as {\"U}, do not protect its case.
            first = token.children[0].name if token.children else ""
            is_letter = first in symbols.ACCENTS or first in symbols.LETTERS
            self.read(Cursor(token.children), marks if is_letter else marks | KEEP_CASE, math)
        elif token.name == "(":
            self.read(cursor, marks | VERBATIM | KEEP_CASE, True, ("command", ")"))
        elif token.is_sign("$") and not math and self._opens_formula(cursor):
            self.read(cursor, marks | VERBATIM | KEEP_CASE, True, ("sign", "$"))
        elif token.kind == "command":
            self._command(token, cursor, marks, math)
        elif math and token.text in ("^", "_"):
            self._script(token.text, cursor, marks)
        elif token.text == "~":
            # Between digits Chinese writers mean a range, not a tie.
            is_range = self._last().isdigit() and cursor.ahead().text[:1].isdigit()
            self._emit("~" if is_range else "\u00a0", marks)
        elif math:
            self._formula(token.text, marks)
        elif token.text not in ("{", "}"):
            self._text(token.text, cursor, marks)
        self._depth -= 1

    def _emit(self, text: str, marks: int) -> None:
        self.runs.append(Run(text, marks & ~symbols.UPRIGHT))

    def _last(self) -> str:
        return self.runs[-1].text[-1:] if self.runs else ""

    def _text(self, text: str, cursor: Cursor, marks: int) -> None:
        self._emit(_LIGATURE.sub(self._ligature, text + _rest_of_text(cursor)), marks)

    def _ligature(self, match: re.Match[str]) -> str:
        text, start = match.string, match.start()
        before = text[start - 1] if start else self._last()
        opens = match[0] == "'" and before in ("", " ", "(") and text.find("'", match.end()) > 0
        return "‘" if opens else _LIGATURES[match[0]]

    def _opens_formula(self, cursor: Cursor) -> bool:
        is_price = re.fullmatch(r"\d\S* .*[ A-Z]", cursor.ahead().text)
        opens = self.dollars > 1 and not (is_price and cursor.ahead(1).is_sign("$"))
        self.dollars -= 2 if opens else 1
        return opens

    def _formula(self, text: str, marks: int) -> None:
        for piece in re.findall(r"[A-Za-z]+|[^A-Za-z]+", text):
            variable = len(piece) == 1 and piece.isalpha() and piece.isascii()
            italic = ITALIC if variable and not marks & symbols.UPRIGHT else 0
            self._emit(piece.replace("'", "′").replace("-", "−"), marks | italic)

    def _script(self, sign: str, cursor: Cursor, marks: int) -> None:
        script = self._argument(cursor, marks | (SUPERSCRIPT if sign == "^" else SUBSCRIPT), True)
        if str(script) == "∘":
            self._emit("°", marks)
        else:
            self.runs += script.runs

    def _argument(self, cursor: Cursor, marks: int, math: bool) -> Text:
        start, is_group = len(self.runs), cursor.peek().kind == "group"
        tokens = cursor.argument()
        if is_group or not (tokens and tokens[0].name):
            self.read(Cursor(tokens), marks, math)
        else:
            # A command without braces around it still takes its own arguments.
            self._token(tokens[0], cursor, marks, math)
        text = Text(*self.runs[start:])
        del self.runs[start:]
        return text

    def _command(self, token: Token, cursor: Cursor, marks: int, math: bool) -> None:
        name = token.text
        if citing.is_citing(name) or (self._cite and citing.seems_to_cite(name, cursor)):
            self._citation(name, cursor, marks)
            return
        if name.isalpha() and not token.gap and cursor.ahead().text[:1] == "*":
            cursor.take_text(r"\* ?")
        if name in symbols.ACCENTS:
            self._accent(name, self._argument(cursor, marks, math), marks)
        elif name in symbols.STYLES:
            style, is_math = symbols.STYLES[name]
            self.runs += self._argument(cursor, style(marks), is_math).runs
        elif name in symbols.QUOTES:
            opening, closing = symbols.QUOTES[name]
            self.runs += Text(opening, self._argument(cursor, marks, math), closing).runs
        elif name in symbols.TYPESETTING:
            self._typesetting(name, cursor, marks, math)
        elif name in ("url", "nolinkurl", "href", "doi"):
            self._link(name, cursor, marks)
        elif name in ("frac", "tfrac", "dfrac", "sqrt", "ce", "mathbb"):
            self._construct(name, cursor, marks | VERBATIM | KEEP_CASE)
        else:
            self._symbol(token, cursor, marks, math)

    def _symbol(self, token: Token, cursor: Cursor, marks: int, math: bool) -> None:
        name, symbol = token.text, symbols.lookup(token.text)
        if symbol is None:
            self._unknown(name)
            if not cursor.ahead().children:
                self._emit(source([token]), marks | KEEP_CASE)
            return
        # In a formula the space after a command stays where one stands before it.
        if math and token.gap and (symbol == name or self._last() == " "):
            symbol += " "
        self._emit(symbol, marks if name in symbols.LETTERS else marks | KEEP_CASE)

    def _typesetting(self, name: str, cursor: Cursor, marks: int, math: bool) -> None:
        if name in symbols.FORMS:
            for letter in symbols.FORMS[name]:
                if letter == "K":
                    self.runs += self._argument(cursor, marks, math).runs
                elif letter == "m":
                    _raw_argument(cursor)
                elif cursor.touches("["):
                    cursor.option()
        elif name in symbols.CASES:
            runs = self._argument(cursor, marks | KEEP_CASE, math).runs
            self.runs += (run._replace(text=symbols.CASES[name](run.text)) for run in runs)
        elif name in symbols.KERNS:
            cursor.take_text(symbols.LENGTH)
            self._emit(symbols.KERNS[name], marks)
        elif name in ("else", "iffalse") or (name == "ifmmode" and not math):
            _skip_branch(cursor)
        elif name == "begin" and _raw_argument(cursor).startswith("CJK"):
            cursor.arguments("mm")

    def _citation(self, name: str, cursor: Cursor, marks: int) -> None:
        citation = citing.citation_of(name, citing.take_arguments(name, cursor), text_of_tokens)
        if citation and self._cite:
            self.runs += self._cite(name, citation).marked(marks).runs
            return
        self._unknown(name)
        keys = ",".join(item.key for item in citation.items) if citation else ""
        self._emit(f"[{keys}]", marks | KEEP_CASE | VERBATIM)

    def _accent(self, name: str, base: Text, marks: int) -> None:
        letters = str(base).replace("ı", "i").replace("ȷ", "j")
        if letters:
            accented = letters[0] + symbols.ACCENTS[name] + letters[1:]
            self._emit(unicodedata.normalize("NFC", accented), base.runs[0].marks)
        elif not name.isalpha():
            self._emit(name, marks)

    def _link(self, name: str, cursor: Cursor, marks: int) -> None:
        address = unescape_verbatim(_raw_argument(cursor))
        shown = Text(Run(address, VERBATIM))
        if name == "href":
            shown = self._argument(cursor, marks, False)
        self.runs += shown.linked(address).runs

    def _construct(self, name: str, cursor: Cursor, marks: int) -> None:
        if name == "ce":
            from pandoc_gbt.tex.chemistry import chemical_formula

            formula = Cursor(field(f"{{{chemical_formula(_raw_argument(cursor))}}}"))
            # Its dashes are bonds and hyphens.
            for run in self._argument(formula, marks, True).runs:
                self._emit(run.text.replace("−", "-"), run.marks)
        elif name == "mathbb":
            self._emit(symbols.double_struck(str(self._argument(cursor, marks, False))), marks)
        elif name == "sqrt":
            self.runs += Text("√", self._operand(cursor, marks)).runs
        else:
            self.runs += Text(self._operand(cursor, marks), "/", self._operand(cursor, marks)).runs

    def _operand(self, cursor: Cursor, marks: int) -> Text:
        text = self._argument(cursor, marks, True)
        return text if str(text).isalnum() else Text("(", text, ")").marked(marks)


def _rest_of_text(cursor: Cursor) -> str:
    """Take the text that goes on past brackets, since a quotation may end there."""
    text = ""
    for token in cursor:
        if not (token.kind == "text" or (token.kind == "sign" and token.text[0] in _TEXT_SIGNS)):
            cursor.push([token])
            break
        text += token.text
    return text


def _raw_argument(cursor: Cursor) -> str:
    return source(cursor.take().children) if cursor.ahead().kind == "group" else ""


def _skip_branch(cursor: Cursor) -> None:
    """Pass over a branch of a condition, up to its \\else or \\fi."""
    depth = 0
    for token in cursor:
        if not depth and token.name in ("else", "fi"):
            return
        depth += (token.name in symbols.CONDITIONS) - (token.name == "fi")
