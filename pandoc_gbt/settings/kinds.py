"""The types of settings: how a value from YAML or the command line is read and checked."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from typing import Generic, TypeVar

T = TypeVar("T")


class Kind(Generic[T]):
    """`parse` raises ValueError for a bad value; `accepts` tells the user the good ones."""

    def __init__(self, accepts: str, parse: Callable[[object], T]) -> None:
        self.accepts = accepts
        self.parse = parse


def _text(value: object) -> str:
    if isinstance(value, (dict, list, bool)) or value is None:
        raise ValueError(value)
    return str(value)


def _mark(value: object) -> str:
    """To YAML a bare ~ is no value at all."""
    if not (mark := _text(value)):
        raise ValueError(value)
    return mark


def _flag(value: object) -> bool:
    word = str(value).strip().lower()
    if word in ("true", "yes", "on", "1"):
        return True
    if word in ("false", "no", "off", "0"):
        return False
    raise ValueError(value)


def _words(value: object) -> tuple[str, ...]:
    if value is False or value in ("none", "false"):
        return ()
    items = (
        value if isinstance(value, (list, tuple)) else re.split("[,，、]", _text(value).strip("[]"))
    )
    return tuple(word for item in items if (word := _text(item).strip()))


def _folders(value: object) -> tuple[str, ...]:
    items = value if isinstance(value, (list, tuple)) else [value]
    return tuple(folder for item in items for folder in _text(item).split(os.pathsep) if folder)


def _sets(value: object) -> dict[str, tuple[str, ...]]:
    if not isinstance(value, dict):
        raise ValueError(value)
    return {str(name): tuple(k.lstrip("@") for k in _words(keys)) for name, keys in value.items()}


def _length(value: object) -> float | bool:
    """In points, an em being 12."""
    points = {"pt": 1, "em": 12, "cm": 72 / 2.54, "mm": 7.2 / 2.54, "in": 72, "px": 0.75}
    if match := re.fullmatch(r"(\d{1,3}(?:\.\d+)?|\.\d+) ?([a-z]{2})", str(value).strip()):
        if match[2] in points:
            return float(match[1]) * points[match[2]]
        raise ValueError(value)
    return 0.0 if str(value) == "0" else _flag(value)


def _encoding(value: object) -> str:
    name = _text(value)
    try:
        b"a".decode(name, "ignore")
    except LookupError:
        raise ValueError(value) from None
    return name


def count(least: int) -> Kind[int]:
    def parse(value: object) -> int:
        if (number := int(_text(value))) < least:
            raise ValueError(value)
        return number

    return Kind(f"a whole number from {least}", parse)


def choice(*names: str) -> Kind[str]:
    def parse(value: object) -> str:
        word = "none" if value is False else _text(value).strip().lower()
        return names[[name.lower() for name in names].index(word)]

    return Kind(", ".join(names), parse)


def ranking(*names: str) -> Kind[tuple[str, ...]]:
    """Some of the names; the rest follow in their usual order."""
    one = choice(*names)
    return Kind(
        f"a list of {one.accepts}",
        lambda value: tuple(dict.fromkeys([*map(one.parse, _words(value)), *names])),
    )


def table(languages: tuple[str, ...], names: tuple[str, ...]) -> Kind[dict[str, dict[str, str]]]:
    language, name = choice(*languages), choice(*names)

    def parse(value: object) -> dict[str, dict[str, str]]:
        if not (isinstance(value, dict) and all(isinstance(row, dict) for row in value.values())):
            raise ValueError(value)
        return {
            language.parse(code): {name.parse(term): _text(word) for term, word in row.items()}
            for code, row in value.items()
        }

    return Kind(f"a map from a language ({language.accepts}) to words for {name.accepts}", parse)


FLAG = Kind("true, false", _flag)
MARK = Kind('a mark such as ～ or "~"', _mark)
WORDS = Kind("a list of words", _words)
FOLDERS = Kind("a list of folders", _folders)
SETS = Kind("a map from a new key to a list of keys", _sets)
LENGTH = Kind("true, false, or a length such as 2em, 0.75cm or 21pt", _length)
ENCODING = Kind("an encoding such as utf-8, gb18030, big5, cp1251 or cp1252", _encoding)
