"""Field values in TeX become rich text. No command survives, so none can run in any output."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from pandoc_gbt.base.limits import MAX_BRACE_DEPTH
from pandoc_gbt.base.quotes import with_quotes_paired
from pandoc_gbt.base.richtext import ITALIC, KEEP_CASE, SUBSCRIPT, SUPERSCRIPT, VERBATIM, Run, Text
from pandoc_gbt.tex import symbols
from pandoc_gbt.tex.escapes import unescape_verbatim

_SPECIAL = re.compile(r"""[\\{}$~'"`<&]|--""")
_TOKEN = re.compile(r"\\[A-Za-z]+\*? ?|\\.?|[{}$^_~]|[^\\{}$^_~]+", re.DOTALL)
_LIGATURE = re.compile(r"---?|``?|''?")
_LIGATURES = {"---": "—", "--": "–", "``": "“", "`": "‘", "''": "”", "'": "’"}


def from_tex(value: str, unknown: Callable[[str], None] | None = None) -> Text:
    """`unknown` is told of each command that has no meaning here."""
    if not _SPECIAL.search(value):
        return Text(value)
    if "<" in value or ";" in value or "less" in value or "~(" in value:
        from pandoc_gbt.tex.foreign_markup import as_tex

        value = as_tex(value)
    reader = _Reader(
        re.sub(r"\$\$([^$]+)\$\$", r"$\1$", value) if "$$" in value else value, unknown
    )
    reader.read(0, math=False)
    runs = with_quotes_paired(reader.runs) if '"' in value else reader.runs
    return Text(*runs).strip(" ")


class _Reader:
    def __init__(self, value: str, unknown: Callable[[str], None] | None) -> None:
        self.tokens: list[str] = _TOKEN.findall(value)[::-1]
        self.runs: list[Run] = []
        self.unknown = unknown
        self.depth = 0
        # A lone $ is a price, as in "US$5".
        self.dollars = self.tokens.count("$")

    def read(self, marks: int, math: bool, until: str = "") -> None:
        while self.tokens:
            token = self.tokens.pop()
            if token == until:
                return
            if token == "}" and until:
                self.tokens.append(token)
                return
            if (switch := symbols.SWITCHES.get(token[1:].rstrip())) and token[0] == "\\":
                marks = switch(marks)
            else:
                self._token(token, marks, math)

    def _token(self, token: str, marks: int, math: bool) -> None:
        if self.depth > MAX_BRACE_DEPTH:
            self._emit(token, marks)
            return
        self.depth += 1
        if token == "{":
            self.read(marks if self._is_accented_letter() else marks | KEEP_CASE, math, "}")
        elif token == r"\(" or (token == "$" and not math and self._opens_formula()):
            self.read(marks | VERBATIM | KEEP_CASE, True, "$" if token == "$" else r"\)")
        elif token in "^_" and math:
            self._script(token, marks)
        elif token == "~":
            self._tilde(marks)
        elif token[0] == "\\":
            self._command(token, marks, math)
        elif math:
            self._formula(token, marks)
        elif token != "}":
            self._emit(_LIGATURE.sub(self._ligature, token), marks)
        self.depth -= 1

    def _emit(self, text: str, marks: int) -> None:
        self.runs.append(Run(text, marks & ~symbols.UPRIGHT))

    def _last(self) -> str:
        return self.runs[-1].text[-1:] if self.runs else ""

    def _ligature(self, match: re.Match[str]) -> str:
        text, start = match.string, match.start()
        before = text[start - 1] if start else self._last()
        opens = match[0] == "'" and before in ("", " ", "(") and text.find("'", match.end()) > 0
        return "‘" if opens else _LIGATURES[match[0]]

    def _is_accented_letter(self) -> bool:
        """BibTeX's "special character", such as {\\"U}, whose braces do not protect its case."""
        name = self.tokens[-1][1:].rstrip() if self.tokens and self.tokens[-1][0] == "\\" else ""
        return name in symbols.ACCENTS or name in symbols.LETTERS

    def _opens_formula(self) -> bool:
        following = self.tokens[-1] if self.tokens else ""
        two_prices = self.tokens[-2:-1] == ["$"] and re.fullmatch(r"\d\S* .*[ A-Z]", following)
        if self.dollars < 2 or two_prices:
            self.dollars -= 1
            return False
        self.dollars -= 2
        return True

    def _tilde(self, marks: int) -> None:
        before = self._last()
        after = self.tokens[-1][:1] if self.tokens else ""
        # Between digits Chinese writers mean a range, not a tie.
        self._emit("~" if before.isdigit() and after.isdigit() else "\u00a0", marks)

    def _formula(self, text: str, marks: int) -> None:
        for piece in re.findall(r"[A-Za-z]+|[^A-Za-z]+", text):
            variable = len(piece) == 1 and piece.isalpha() and piece.isascii()
            italic = ITALIC if variable and not marks & symbols.UPRIGHT else 0
            shown = piece.replace("'", "′").replace("-", "−")
            self._emit(shown, marks | italic)

    def _script(self, token: str, marks: int) -> None:
        start = len(self.runs)
        self._argument(marks | (SUPERSCRIPT if token == "^" else SUBSCRIPT), math=True)
        if [run.text for run in self.runs[start:]] == ["∘"]:
            self.runs[start] = Run("°", marks & ~symbols.UPRIGHT)

    def _argument(self, marks: int, math: bool) -> None:
        while self.tokens and not self.tokens[-1].strip():
            self.tokens.pop()
        if not self.tokens or self.tokens[-1] == "}":
            return
        token = self.tokens.pop().lstrip()
        if token == "{":
            self.read(marks, math, "}")
            return
        if token[0] != "\\" and len(token) > 1:
            self.tokens.append(token[1:])
            token = token[0]
        self._token(token, marks, math)

    def _argument_runs(self, marks: int, math: bool) -> Text:
        start = len(self.runs)
        self._argument(marks, math)
        text = Text(*self.runs[start:])
        del self.runs[start:]
        return text

    def _raw_argument(self) -> str:
        if self.tokens[-1:] != ["{"]:
            return ""
        pieces, depth = [self.tokens.pop()], 1
        while self.tokens and depth:
            pieces.append(self.tokens.pop())
            depth += (pieces[-1] == "{") - (pieces[-1] == "}")
        return "".join(pieces[1:-1])

    def _command(self, token: str, marks: int, math: bool) -> None:
        name = token[1:].rstrip("* ") or token[1:]
        if name in symbols.ACCENTS:
            self._accent(name, marks, math)
        elif name in symbols.STYLES:
            style, is_math = symbols.STYLES[name]
            self._argument(style(marks), is_math)
        elif name in symbols.QUOTES:
            pair = symbols.QUOTES[name]
            self.runs += Text(pair[0], self._argument_runs(marks, math), pair[1]).runs
        elif name in symbols.TYPESETTING:
            self._typesetting(name, marks, math)
        elif name in symbols.CITES:
            self._cite(name, marks)
        elif name in ("url", "nolinkurl", "href", "doi"):
            self._link(name, marks)
        elif name in ("frac", "tfrac", "dfrac", "sqrt", "ce", "mathbb"):
            self._construct(name, marks)
        elif (symbol := symbols.lookup(name)) is not None:
            # In a formula the space after a command stays where one stands before it.
            spaced = math and token[-1] == " " and (symbol == name or self._last() == " ")
            self._emit(
                symbol + " " * spaced, (marks if name in symbols.LETTERS else marks | KEEP_CASE)
            )
        else:
            if self.unknown:
                self.unknown(name)
            if self.tokens[-1:] != ["{"] or self.tokens[-2:] == ["}", "{"]:
                self._emit(token, marks | KEEP_CASE)

    def _typesetting(self, name: str, marks: int, math: bool) -> None:
        if name in symbols.HIDDEN:
            self._skip_options()
            for _ in range(symbols.HIDDEN[name]):
                self._raw_argument()
        elif name in symbols.SET_UP:
            self._skip_options()
            self._raw_argument()
            self._skip_options()
            self._argument(marks, math)
        elif name in symbols.CASES:
            runs = self._argument_runs(marks | KEEP_CASE, math).runs
            self.runs += (run._replace(text=symbols.CASES[name](run.text)) for run in runs)
        elif name in symbols.KERNS:
            self._kern(name, marks)
        elif name in symbols.CONDITIONS:
            self._branch(math if name == "ifmmode" else name == "iftrue")
        elif name in ("else", "fi"):
            self._branch(name == "fi")
        else:
            self._with_hidden_part(name, marks, math)

    def _cite(self, name: str, marks: int) -> None:
        """Only BibTeX's styles give it its label, which they do before it gets here."""
        if self.unknown:
            self.unknown(name)
        self._skip_options()
        self._emit(f"[{unescape_verbatim(self._raw_argument())}]", marks | KEEP_CASE | VERBATIM)

    def _skip_options(self) -> None:
        if self.tokens and (options := re.match(r"(?:\[[^\]]*\] ?)+", self.tokens[-1])):
            self._consume(options.end())

    def _consume(self, length: int) -> None:
        if rest := self.tokens.pop()[length:]:
            self.tokens.append(rest)

    def _kern(self, name: str, marks: int) -> None:
        if self.tokens and (length := re.match(symbols.LENGTH, self.tokens[-1])):
            self._consume(length.end())
        self._emit(symbols.KERNS[name], marks)

    def _branch(self, taken: bool) -> None:
        """Skip a branch of a conditional that is not taken, up to its \\else or \\fi."""
        depth = 0
        while self.tokens and not taken:
            name = self.tokens.pop().rstrip()
            taken = not depth and name in (r"\else", r"\fi")
            depth += (name[1:] in symbols.CONDITIONS and name[0] == "\\") - (name == r"\fi")

    def _with_hidden_part(self, name: str, marks: int, math: bool) -> None:
        if name == "texorpdfstring":
            self._argument(marks, math)
            self._raw_argument()
        elif self._raw_argument().startswith("CJK"):
            self._raw_argument()
            self._raw_argument()

    def _accent(self, name: str, marks: int, math: bool) -> None:
        base = self._argument_runs(marks, math)
        letters = str(base).replace("ı", "i").replace("ȷ", "j")
        if letters:
            accented = letters[0] + symbols.ACCENTS[name] + letters[1:]
            self._emit(unicodedata.normalize("NFC", accented), base.runs[0].marks)
        elif not name.isalpha():
            self._emit(name, marks)

    def _link(self, name: str, marks: int) -> None:
        address = unescape_verbatim(self._raw_argument())
        shown = (
            self._argument_runs(marks, False) if name == "href" else Text(Run(address, VERBATIM))
        )
        self.runs += shown.linked(address).runs

    def _construct(self, name: str, marks: int) -> None:
        marks |= VERBATIM | KEEP_CASE
        if name == "ce":
            for piece in re.split(r"((?<=[A-Za-z)\]])\d+|\^\{?\d*[+-]\}?)", self._raw_argument()):
                script = SUPERSCRIPT if piece[:1] == "^" else SUBSCRIPT * piece.isdigit()
                self._emit(piece.strip("^{}"), marks | script)
        elif name == "mathbb":
            self._emit(symbols.double_struck(str(self._argument_runs(marks, False))), marks)
        elif name == "sqrt":
            self.runs += Text("√", self._operand(marks)).runs
        else:
            self.runs += Text(self._operand(marks), "/", self._operand(marks)).runs

    def _operand(self, marks: int) -> Text:
        text = self._argument_runs(marks, True)
        simple = str(text).isalnum()
        return text if simple else Text("(", text, ")").marked(marks)
