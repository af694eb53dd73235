"""BibTeX's view of a value in TeX: letters, brace groups and "special characters" like {\\"o}."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

# Commands that are letters themselves.
LETTER_COMMANDS = frozenset("i j oe OE ae AE aa AA o O l L ss".split())
COMMAND = re.compile(r"\\([^\W\d_]*)")
_BRACE = re.compile("[{}]")
_BREAK = re.compile(r"[\s~-]")
_IMPURE = re.compile(r"[^\w ]|_")


def pieces(value: str) -> Iterator[str]:
    """Each outermost brace group, and the stretches between them."""
    start = depth = 0
    for brace in _BRACE.finditer(value):
        if brace[0] == "{":
            depth += 1
            end = brace.start() if depth == 1 else start
        else:
            end = brace.end() if depth == 1 else start
            depth = max(depth - 1, 0)
        if end > start:
            yield value[start:end]
            start = end
    if start < len(value):
        yield value[start:]


def is_special(piece: str) -> bool:
    return piece.startswith("{\\")


@lru_cache(maxsize=256)
def purify(value: str) -> str:
    """Keep letters, digits and spaces. Arguments stay, which is how \\noopsort steers the order."""
    return "".join(
        _IMPURE.sub("", COMMAND.sub(_own_letters, piece).replace(" ", ""))
        if is_special(piece)
        else _IMPURE.sub("", _BREAK.sub(" ", piece))
        for piece in pieces(value)
    )


def _own_letters(command: re.Match[str]) -> str:
    name = command[1] if command[1] in LETTER_COMMANDS else ""
    return name[0] if name in ("aa", "AA") else name
