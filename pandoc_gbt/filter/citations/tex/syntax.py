"""Just enough of TeX's syntax to find a command and read its arguments."""

from __future__ import annotations

import re
from collections.abc import Iterator

_NAME = re.compile(r"\s*\\([A-Za-z]+)(\*?)")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|%.*|[{}]")
_MARK = re.compile(r"\\.|[{}\]),]")
_BLANK = re.compile(r"\s*")
# How many of the commands that follow are being named, not used.
_NAMING = {"let": 2, "def": 1, "gdef": 1, "newcommand": 1, "renewcommand": 1, "providecommand": 1}


class Command:
    """The command at a place in `source`. Reading its arguments moves `end` on."""

    def __init__(self, source: str, start: int = 0) -> None:
        found = _NAME.match(source, start)
        self.source, self.start, self.end = source, start, found.end() if found else start
        self.name, self.starred = (found[1], bool(found[2])) if found else ("", False)

    def __str__(self) -> str:
        return self.source[self.start : self.end].strip()

    def argument(self, brackets: str = "{}") -> str | None:
        """The next one, if it is in these brackets."""
        start = _BLANK.match(self.source, self.end).end() + 1  # type: ignore[union-attr]
        if self.source[start - 1 : start] != brackets[0]:
            return None
        end = _closing(self.source, start, brackets[1])
        if end is None:
            return None
        self.end = end + 1
        return self.source[start:end]

    def optional(self) -> str | None:
        return self.argument("[]")

    def body(self, environment: str) -> str | None:
        """All up to the environment's \\end, if the source has that."""
        closing = re.compile(rf"\\end\s*\{{{environment}\}}").search(self.source, self.end)
        if not closing:
            return None
        start, self.end = self.end, closing.end()
        return self.source[start : closing.start()]


def _closing(source: str, start: int, closer: str) -> int | None:
    depth = 0
    for mark in _MARK.finditer(source, start):
        if mark[0] == closer and not depth:
            return mark.start()
        depth += (mark[0] == "{") - (mark[0] == "}")
    return None


def outer_commands(source: str) -> Iterator[Command]:
    """Those in use outside all groups and environments. What the caller reads is skipped."""
    position = depth = named = 0
    while token := _TOKEN.search(source, position):
        position, name = token.end(), token[0][1:]
        if token[0] in "{}":
            depth, named = max(depth + (1 if token[0] == "{" else -1), 0), 0
        elif token[0][0] == "\\" and name.isalpha():
            if not depth and not named:
                command = Command(source, token.start())
                unread = command.end
                yield command
                if command.end > unread:
                    position = command.end
                    continue
            depth = max(depth + (name == "begin") - (name == "end"), 0)
            named = named - 1 if named else _NAMING.get(name, 0)


def options(text: str) -> list[tuple[str, str]]:
    """`title={A, B}, resetnumbers` as names and values."""
    pairs, start = [], 0
    while start < len(text):
        end = _closing(text, start, ",")
        name, _, value = (part.strip() for part in text[start:end].partition("="))
        if value[:1] == "{" and _closing(value, 1, "}") == len(value) - 1:
            value = value[1:-1]
        pairs += [(name, value)] if name else []
        start = len(text) if end is None else end + 1
    return pairs


def listed(text: str | None) -> list[str]:
    """The keys or file names in an argument."""
    return [word.strip() for word in re.split("[,，]", text or "") if word.strip()]


def without_comments(source: str) -> str:
    return re.sub(
        r"(\\(?:url|href|doi)\{[^{}]*\}|\\.)|%.*\n?[ \t]*", lambda found: found[1] or "", source
    )
