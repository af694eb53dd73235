"""`format.name$` and `num.names$`. Unlike BibTeX's, an initial is a whole character."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from pandoc_gbt.base.messages import Message
from pandoc_gbt.styles.bibtex.strings import COMMAND, LETTER_COMMANDS, is_special, pieces
from pandoc_gbt.styles.bst.builtins import StyleError
from pandoc_gbt.styles.bst.bytemap import CONTINUATION, to_text

_AND = re.compile(r"(?<=\s)and(?=\s)", re.IGNORECASE)
_WORD = re.compile(r"([\s,~-]*)([^\s,~-]+)")
_INITIAL = re.compile(rf"\{{\\|[^\W\d_]{CONTINUATION}")
_LETTERS = re.compile(r"[^\W\d_]+")
_LONG_ENOUGH = 3


class _Token(NamedTuple):
    text: str
    # The mark that came before it.
    separator: str


def _masked(text: str) -> str:
    """The text with its brace groups blanked, so that patterns see only the outermost level."""
    if "{" not in text:
        return text
    return "".join("_" * len(piece) if piece[0] == "{" else piece for piece in pieces(text))


@lru_cache(maxsize=256)
def split_names(names: str) -> tuple[str, ...]:
    cuts = [0, *(end for found in _AND.finditer(_masked(names)) for end in found.span()), None]
    return tuple(names[cuts[n] : cuts[n + 1]] for n in range(0, len(cuts), 2)) if names else ()


@lru_cache(maxsize=1024)
def format_name(names: str, number: int, pattern: str) -> str:
    # Asked for a name past the last, BibTeX complains and gives the last.
    chosen = split_names(names)[: max(number, 0)]
    parts = _parts(chosen[-1] if chosen else "")
    return "".join(
        _format_part(piece[1:-1], parts) if piece[0] == "{" else piece for piece in pieces(pattern)
    )


@lru_cache(maxsize=1024)
def _parts(name: str) -> dict[str, list[_Token]]:
    """The first, von, last and junior parts, by their letters in a pattern."""
    sections: list[list[_Token]] = [[]]
    for word in _WORD.finditer(_masked(name)):
        for _ in range(min(word[1].count(","), 3 - len(sections))):
            sections.append([])
        sections[-1].append(_Token(name[word.start(2) : word.end()], word[1][:1]))
    tokens = sections[0]
    particles = [n for n, token in enumerate(tokens[:-1]) if _is_particle(token.text)]
    if len(sections) > 1:
        start, first = 0, sections[-1]
    else:
        start = particles[0] if particles else max(len(tokens) - 1, 0)
        while not particles and start and tokens[start].separator == "-":
            start -= 1
        first = tokens[:start]
    end = particles[-1] + 1 if particles else start
    junior = sections[1] if len(sections) == 3 else []
    return {"f": first, "v": tokens[start:end], "l": tokens[end:], "j": junior}


def _is_particle(token: str) -> bool:
    """Whether its first letter is small. BibTeX skips the É of Émile, and sees the m."""
    if to_text(token)[:1].isupper():
        return False
    for piece in pieces(token):
        special = is_special(piece)
        if special and (command := COMMAND.match(piece, 1)):
            rest = command[1] if command[1] in LETTER_COMMANDS else piece[command.end() :]
        else:
            rest = "" if piece[0] == "{" else piece
        letter = re.search("[A-Za-z]", rest)
        if letter or special:
            return bool(letter and letter[0].islower())
    return False


def _format_part(pattern: str, parts: dict[str, list[_Token]]) -> str:
    letters = _LETTERS.search(_masked(pattern))
    text = pattern
    if letters:
        code = letters[0].lower()
        if code not in ("f", "ff", "v", "vv", "l", "ll", "j", "jj"):
            raise StyleError(Message("bst.name-part", part=letters[0]))
        if not parts[code[0]]:
            return ""
        after, between = pattern[letters.end() :], None
        if after.startswith("{"):
            between = next(pieces(after))[1:-1]
            after = after[len(between) + 2 :]
        text = _joined(pattern[: letters.start()], parts[code[0]], len(code) == 1, between) + after
    if text.endswith("~~"):
        return text[:-1]
    return text[:-1] + " " if text.endswith("~") and _is_long(text[:-1]) else text


def _joined(text: str, tokens: list[_Token], initials: bool, between: str | None) -> str:
    for number, token in enumerate(tokens):
        if number and between is not None:
            text += between
        elif number:
            text += "." if initials else ""
            if token.separator in ("-", "~"):
                text += token.separator
            else:
                text += " " if number < len(tokens) - 1 and _is_long(text) else "~"
        text += _initial(token.text) if initials else token.text
    return text


def _initial(token: str) -> str:
    found = _INITIAL.search(token)
    if found and is_special(found[0]):
        return next(pieces(token[found.start() :]))
    return found[0] if found else ""


def _is_long(text: str) -> bool:
    return sum(1 if is_special(piece) else len(piece) for piece in pieces(text)) >= _LONG_ENOUGH
