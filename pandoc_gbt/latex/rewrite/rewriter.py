"""The walk over the tokens. Each other module here adds the commands of its own subject."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from typing import Any

import panflute as pf

from pandoc_gbt.base.problems import Report
from pandoc_gbt.latex.rewrite import vocabulary
from pandoc_gbt.latex.rewrite.building import as_inlines
from pandoc_gbt.latex.rewrite.labels import Labels
from pandoc_gbt.latex.rewrite.losses import Losses
from pandoc_gbt.latex.rewrite.marks import Later, Marks
from pandoc_gbt.latex.rewrite.paraphrases import LANGUAGES, PARAPHRASES, paraphrased
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.layout import LAYOUT
from pandoc_gbt.tex.symbols import lookup
from pandoc_gbt.tex.tokens import Token, Tokens, source, walk

# Takes the token and what follows it, or an environment's content. Gives TeX for pandoc.
Handler = Callable[[Token, Cursor], str]

_PARAGRAPH = re.compile(r"\n[ \t]*\n\s*")
_ESCAPES = {ord("_"): "\\_", ord("^"): "\\^{}"}
_SETTING = re.compile(
    r"[-+\d.\s]*(?:pt|mm|cm|in|em|ex|bp|\\[a-z]*(?:width|height|skip))|[!*]|[\w\s-]+=.*|[lcr|htbpH!]+",
    re.ASCII | re.DOTALL,
)


class Rewriter:
    def __init__(self, report: Report, writer: str, chinese: bool, has_chapters: bool) -> None:
        self.report, self.writer, self.chinese = report, writer, chinese
        units = vocabulary.UNITS if has_chapters else vocabulary.UNITS[1:]
        self.marks, self.labels, self.losses = Marks(), Labels(units), Losses()
        # Pandoc has an element for figures from 3.0 on. Known once it has read the text.
        self.has_figures = True
        self.commands: dict[str, Handler] = {}
        self.environments: dict[str, Handler] = {}
        # For math, verbatim text and groups, and for commands that no name has claimed.
        self.kinds: dict[str, Handler] = {"group": lambda token, _: self.text(token.children)}
        self.unclaimed: Handler = self.unknown
        # The commands that are not known, with every use.
        self._unknown: dict[str, list[Token]] = {}
        self._gathered: dict[str, dict[str, Token]] = {}

    def on(self, names: Iterable[str], handler: Handler) -> None:
        self.commands |= dict.fromkeys(names.split() if isinstance(names, str) else names, handler)

    def within(self, names: Iterable[str], handler: Handler) -> None:
        names = names.split() if isinstance(names, str) else names
        self.environments |= dict.fromkeys(names, handler)

    def word(self, name: str) -> str:
        return vocabulary.WORDS[name][not self.chinese]

    def warn(self, token: Token, id: str, **details: Any) -> None:
        self.report.add(token.problem(id, **details))

    def gather(self, token: Token, id: str, name: str) -> None:
        """Make one warning, at the first place, with all the `$names`."""
        self._gathered.setdefault(id, {}).setdefault(name, token)

    def report_gathered(self) -> None:
        for id, places in self._gathered.items():
            self.warn(next(iter(places.values())), id, names=tuple(places))

    def knows(self, name: str) -> bool:
        return name in self.commands or name in PARAPHRASES or name in vocabulary.COMMANDS

    def text(self, tokens: Iterable[Token]) -> str:
        cursor = Cursor(list(tokens))
        return "".join([self.one(token, cursor) for token in cursor])

    def one(self, token: Token, cursor: Cursor) -> str:
        self.marks.place = token if token.file else self.marks.place
        if token.kind == "text":
            return token.text.translate(_ESCAPES)
        if token.kind == "sign":
            return re.sub("([#&$])", r"\\\1", token.text)
        if token.kind == "command":
            return self.commands.get(token.text, self._command)(token, cursor)
        if token.kind == "environment":
            return self._environment(token)
        return self.kinds[token.kind](token, cursor)

    def blocks(self, tokens: Iterable[Token]) -> Later:
        return self.marks.piece(self.text(tokens))

    def inlines(self, tokens: Iterable[Token]) -> Later:
        blocks = self.blocks(tokens)
        return lambda: as_inlines(blocks())

    def expected(self, token: Token) -> str:
        """Give a mark that prints nothing, and tells that this token's place came through."""

        def build() -> Elements:
            self.losses.arrived(token)
            return []

        return self.marks.mark(build)

    def line_break(self) -> str:
        return self.marks.fixed(pf.LineBreak())

    def styled(self, command: str, text: str) -> str:
        """Apply a command paragraph by paragraph, since pandoc takes no more in an argument."""
        parts = _PARAGRAPH.split(text)
        return "\n\n".join(f"\\{command}{{{part}}}" if part.strip() else part for part in parts)

    def kept(self, token: Token, cursor: Cursor, form: str) -> str:
        """Give the text of those arguments that the form keeps."""
        parts = []
        for letter, argument in zip(form, cursor.arguments(form), strict=True):
            if letter in "KO":
                parts.append(self.text(argument))
            else:
                self.losses.dropped(argument, token)
        return "".join(parts)

    def _command(self, token: Token, cursor: Cursor) -> str:
        name = vocabulary.ALIASES.get(token.text, token.text)
        if name in LAYOUT:
            return self.kept(token, cursor, LAYOUT[name])
        if name in vocabulary.CHARACTERS:
            return vocabulary.CHARACTERS[name]
        if name in vocabulary.SIGNS:
            return f"\\{name}{{}}"
        if name in PARAPHRASES:
            tokens, arguments = paraphrased(token, cursor)
            self.losses.dropped(arguments, token)
            return self.text(tokens)
        if name in vocabulary.SWITCHES:
            return self.styled(vocabulary.SWITCHES[name], self.text(cursor))
        if name in vocabulary.STYLES:
            return self.styled(name, self.text(cursor.arguments("sm")[1]))
        if name in vocabulary.ACCENTS:
            letters = self.text(cursor.argument()).strip().replace("ı", "i")
            return self.styled(name, letters) or vocabulary.BARE_ACCENTS.get(name, "")
        return f"\\{name}" if name in "%&#$_{} " else self.unclaimed(token, cursor)

    def unknown(self, token: Token, cursor: Cursor) -> str:
        """Print a sign, or else keep those arguments that do not look like settings."""
        sign = lookup(token.text)
        if sign and (len(sign) == 1 or token.text.startswith("text")):
            return self.marks.fixed(pf.Str(sign)) if sign.isascii() else sign
        self._unknown.setdefault(token.text, []).append(token)
        if cursor.take_text(r"\s*=(?=\s*[-\d.])"):
            cursor.arguments("d")
        return self._prose(cursor)

    def report_unknown(self, programs: Collection[str]) -> None:
        for name, uses in self._unknown.items():
            id = "tex-unknown.program" if name in programs else "tex-unknown"
            self.report.extend(use.problem(id, name=name) for use in uses)

    def _prose(self, cursor: Cursor) -> str:
        parts: list[str] = []
        cursor.take_text(r"\*$")
        while True:
            option = cursor.option() if cursor.touches("[") else None
            argument = cursor.group() if option is None else option
            if argument is None:
                return " ".join(parts)
            # A bare number in brackets would look like a citation.
            if not (_is_setting(argument) or source(option or ()).isdecimal()):
                text = self.text(argument)
                parts.append(text if option is None else f"[{text}]")

    def _environment(self, token: Token) -> str:
        name, cursor, outer = token.text, Cursor(token.children), self.labels.current
        if name in self.environments:
            text = self.environments[name](token, cursor)
        elif name in vocabulary.WRAPPERS or name in LANGUAGES:
            lead = self.kept(token, cursor, vocabulary.WRAPPERS.get(name, "o"))
            text = f"\n\n{lead}\n\n{self.text(cursor)}\n\n"
        elif name in vocabulary.SWITCHES:
            text = self.styled(vocabulary.SWITCHES[name], self.text(cursor))
        elif name in vocabulary.DRAWINGS:
            self.warn(token, "tex-left-out.drawing", environment=token.shown)
            self.losses.dropped(token.children, token)
            text = ""
        else:
            self.warn(token, "tex-unknown.environment", environment=token.shown)
            text = f"\n\n{self._prose(cursor)} {self.text(cursor)}\n\n"
        self.labels.current = outer
        return text


def _is_setting(argument: Tokens) -> bool:
    """A length, a placement or a list of options, with nothing in it that we count."""
    is_content = any("cite" in t.name or t.name == "includegraphics" for t in walk(argument))
    return not is_content and bool(not argument or _SETTING.fullmatch(source(argument).strip()))
