"""The string functions of the .bst language where pybtex's are slow or differ from BibTeX's."""

from __future__ import annotations

import re
from functools import lru_cache

from pandoc_gbt.base.messages import Message
from pandoc_gbt.styles.bibtex.strings import LETTER_COMMANDS, is_special, pieces
from pandoc_gbt.styles.bst.bytemap import CONTINUATION

_COMMAND_OR_TEXT = re.compile(r"\\([^\W\d_]*)(\s*)|[^\\]+")
_AFTER_COLON = re.compile(r":\s+([^\s:])")
_ENDS_IN_COLON = re.compile(r":\s+\Z")
_REST_OF_CHARACTER = re.compile(CONTINUATION)


class StyleError(Exception):
    """A fault in a style, with its message. The interpreter adds the place."""


class _Missing(str):
    """An absent field. Styles in use count on BibTeX's recovery when they take one for a string."""

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return False

    def __add__(self, other: str) -> str:
        return ""

    __radd__ = __add__


MISSING = _Missing()


def substring(text: str, start: int, length: int) -> str:
    if length <= 0:
        return ""
    if start > 0:
        return text[start - 1 : start - 1 + length]
    end = len(text) + start + 1
    return text[max(end - length, 0) : end] if start and end > 0 else ""


def add_period(text: str) -> str:
    return text if not text or text.rstrip("}").endswith((".", "?", "!")) else text + "."


def text_length(text: str) -> int:
    if "{" not in text:
        return len(text) - text.count("}")
    return sum(
        1 if is_special(piece) else len(piece) - piece.count("{") - piece.count("}")
        for piece in pieces(text)
    )


def text_prefix(text: str, count: int) -> str:
    """Give the first bytes, counted as BibTeX does, but with the last character whole."""
    end = 0
    for piece in pieces(text):
        for unit in [piece] if is_special(piece) else piece:
            if count <= 0:
                break
            end += len(unit)
            count -= unit not in "{}"
    rest = _REST_OF_CHARACTER.match(text, end)
    prefix = text[: rest.end() if rest and end else end]
    return prefix + "}" * (prefix.count("{") - prefix.count("}"))


@lru_cache(maxsize=256)
def change_case(text: str, mode: str) -> str:
    mode = mode.lower()
    if mode not in ("l", "u", "t"):
        raise StyleError(Message("bst.case-mode", mode=mode[:20]))
    changed: list[str] = []
    for piece in pieces(text):
        kept = mode == "t" and (not changed or bool(_ENDS_IN_COLON.search(changed[-1])))
        if piece[0] == "{":
            converts = is_special(piece) and not kept
            changed.append(_special_case(piece, mode == "u") if converts else piece)
        elif mode == "t":
            changed.append(_title_case(piece, kept))
        else:
            changed.append(piece.upper() if mode == "u" else piece.lower())
    return "".join(changed)


def _title_case(piece: str, keep_first: bool) -> str:
    letters = list(piece.lower())
    first = [0] if keep_first else []
    for index in first + [after.start(1) for after in _AFTER_COLON.finditer(piece)]:
        letters[index] = piece[index]
    return "".join(letters)


def _special_case(piece: str, upper: bool) -> str:
    def converted(match: re.Match[str]) -> str:
        if match[1] is not None and match[1] not in LETTER_COMMANDS:
            return match[0]
        if upper and match[1] in ("i", "j", "ss"):
            return match[1].upper()
        return match[0].upper() if upper else match[0].lower()

    return _COMMAND_OR_TEXT.sub(converted, piece)
