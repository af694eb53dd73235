"""Reading a list of tokens from the front, and taking a command's arguments off it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, singly

_END = Token("sign", "")
_PARAGRAPH = re.compile(r"\n[ \t]*\n")
_UNIT = r"(?:true ?)?(?:pt|pc|bp|mm|cm|in|em|ex|sp|mu|fil+)"
_NUMBER = r"\s*[-+]?[\d.]*\s*"
_AMOUNT = re.compile(rf"\s*(?:=|to|plus|minus|width|height|depth)?{_NUMBER}({_UNIT} ?)?")


class Cursor:
    def __init__(self, tokens: Tokens) -> None:
        self._ahead = list(reversed(tokens))

    def __iter__(self) -> Iterator[Token]:
        while self._ahead:
            yield self._ahead.pop()

    def push(self, tokens: Tokens) -> None:
        self._ahead += reversed(tokens)

    def ahead(self, skipped: int = 0) -> Token:
        """The very next token, or a later one. Past the end it is an empty sign."""
        return self._ahead[-1 - skipped] if skipped < len(self._ahead) else _END

    def peek(self) -> Token:
        """The next token that is no space. The end of a paragraph counts as a token."""
        for token in reversed(self._ahead):
            if not token.is_blank() or _PARAGRAPH.search(token.text):
                return token
        return _END

    def take(self) -> Token:
        """The token that `peek` shows."""
        token = self.peek()
        while token is not _END and self._ahead.pop() is not token:
            pass
        return token

    def take_text(self, pattern: str | re.Pattern[str]) -> re.Match[str] | None:
        """The start of the text that comes next, if it matches."""
        token = self.peek()
        match = re.match(pattern, token.text) if token.kind == "text" else None
        if match and match[0]:
            self.take()
            if rest := token.text[match.end() :]:
                self._ahead.append(token._replace(text=rest))
        return match

    def star(self) -> bool:
        return bool(self.take_text(r"\*"))

    def option(self) -> Tokens | None:
        """What stands in square brackets."""
        if not self.peek().is_sign("["):
            return None
        opening, depth = self.take(), 1
        inner: list[Token] = []
        for token in self:
            depth += token.is_sign("[") - token.is_sign("]")
            if not depth:
                return inner
            inner.append(token)
        # As in `[{]0, 1]`, TeX itself counts no depth.
        end = next((n for n, token in enumerate(inner) if token.is_sign("]")), None)
        self.push([opening, *inner] if end is None else inner[end + 1 :])
        return None if end is None else inner[:end]

    def argument(self) -> Tokens:
        """A group's content, or else one command or character."""
        token = self.peek()
        if token.kind == "text":
            first = self.take_text(r"[ \t]*\n?[ \t]*(\S)")
            return [token._replace(text=first[1])] if first else []
        self.take()
        return token.children if token.kind == "group" else [] if token is _END else [token]

    def until(self, end: Tokens) -> Tokens:
        """What comes before the text or the commands that end an argument of \\def."""
        wanted, taken = [_as_delimiter(token) for token in singly(end)], []
        for token in self:
            if token.kind == "text" and len(token.text) > 1:
                self.push(singly([token]))
                continue
            taken.append(token)
            if [_as_delimiter(last) for last in taken[-len(wanted) :]] == wanted:
                self.push(_joined([*self._letters()]))
                return _joined(taken[: -len(wanted)])
        self.push(_joined(taken))
        return []

    def _letters(self) -> Iterator[Token]:
        while self._ahead and self._ahead[-1].kind == "text":
            yield self._ahead.pop()

    def group(self) -> Tokens | None:
        """The content of a group that comes next on the same line."""
        if self.peek().kind != "group" or "\n" in self._ahead[-1].text:
            return None
        return self.take().children

    def braced(self) -> Tokens | None:
        """The content of a group that comes next in the same paragraph."""
        return self.take().children if self.peek().kind == "group" else None

    def touches(self, sign: str) -> bool:
        """Whether the sign comes next, with no space before it."""
        return self.ahead().is_sign(sign)

    def skip_spacing(self) -> None:
        """Pass over the star and the length that may follow a \\\\ at once."""
        if self.ahead().text.startswith("*"):
            self.star()
        if self.touches("["):
            self.option()

    def raw_arguments(self, form: str) -> Tokens:
        """The arguments as they were typed, brackets and all."""
        tokens: list[Token] = []
        for letter in form:
            if letter == "s" and self.star():
                tokens.append(Token("text", "*"))
            elif letter == "o" and (option := self.option()) is not None:
                tokens += (Token("sign", "["), *option, Token("sign", "]"))
            elif letter == "m":
                tokens.append(Token("group", "", children=self.argument()))
        return tokens

    def arguments(self, form: str) -> list[Tokens]:
        """`form` has `s` for a star, `o` for brackets, `p` for parentheses and `d` for a length
        without braces. Any other letter is an argument. Each gives a list, which may be empty."""
        found: list[Tokens] = []
        for letter in form:
            if letter in "spd":
                {"s": self.star, "p": self._parentheses, "d": self._length}[letter]()
                found.append([])
            else:
                found.append(self.option() or [] if letter in "oO" else self.argument())
        return found

    def _parentheses(self) -> None:
        self.take_text(r"\s*\([^()]*\)")

    def _length(self) -> None:
        while True:
            amount = self.take_text(_AMOUNT)
            has_number = bool(amount and re.search(r"\d", amount[0]))
            if not (amount and amount[1]) and _is_register(self.peek().name):
                self.take()
            elif not has_number:
                return
            if not re.match(r"\s*(?:plus|minus|width|height|depth)\b", self.peek().text):
                return


class Use(NamedTuple):
    """A command with its arguments."""

    token: Token
    arguments: list[Tokens]

    @property
    def value(self) -> str:
        return bare_text(self.arguments[-1])


def uses(tokens: Tokens, forms: Mapping[str, str]) -> Iterator[Use]:
    """Find these commands at any depth. `forms` has the arguments of each, by its name."""
    cursor = Cursor(tokens)
    for token in cursor:
        if token.name in forms:
            yield Use(token, cursor.arguments(forms[token.name]))
        elif token.children:
            yield from uses(token.children, forms)


def replaced(tokens: Tokens, replace: Callable[[Token, Cursor], Tokens | None]) -> list[Token]:
    """Put what `replace` gives in the place of each command, at any depth. None leaves it."""
    cursor, done = Cursor(tokens), []
    for token in cursor:
        if token.children:
            done.append(token._replace(children=replaced(token.children, replace)))
        else:
            new = replace(token, cursor) if token.kind == "command" else None
            done += [token] if new is None else new
    return done


def _joined(tokens: Tokens) -> list[Token]:
    done: list[Token] = []
    for token in tokens:
        if done and done[-1].kind == token.kind == "text":
            done[-1] = done[-1]._replace(text=done[-1].text + token.text)
        else:
            done.append(token)
    return done


def _as_delimiter(token: Token) -> tuple[str, str]:
    return token.kind, " " if token.is_blank() else token.text


def _is_register(name: str) -> bool:
    return name.endswith(("width", "height", "skip", "indent", "sep", "ccwd", "hsize", "fill"))
