"""The types of settings: how a value from YAML or the command line is read and checked."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping
from operator import add
from typing import Generic, TypeVar

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.punctuation import MARK_NAMES
from pandoc_gbt.settings.format_lines.syntax import Written

T = TypeVar("T")


class Kind(Generic[T]):
    """`parse` raises ValueError for a bad value; `accepts` tells the user the good ones.

    `merge` joins the value of a house style and a later one.
    """

    def __init__(
        self,
        accepts: Message,
        parse: Callable[[object], T],
        merge: Callable[[T, T], T] = lambda earlier, later: later,
    ) -> None:
        self.accepts, self.parse, self.merge = accepts, parse, merge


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

    return Kind(Message("value.count", least=least), parse)


def choice(*names: str, older: Mapping[str, str] | None = None) -> Kind[str]:
    """Make a setting's kind: one of some words. `older` has the LaTeX packages' values."""

    def parse(value: object) -> str:
        word = "none" if value is False else _text(value).strip().lower()
        word = (older or {}).get(word, word)
        for name in names:
            if name.lower() == word:
                return name
        raise ValueError(value)

    return Kind(Message("value.choice", names=names), parse)


def ranking(*names: str) -> Kind[tuple[str, ...]]:
    """Make a setting's kind: some names, which the rest follow in their usual order."""
    one = choice(*names)
    return Kind(
        Message("value.ranking", names=names),
        lambda value: tuple(dict.fromkeys([*map(one.parse, _words(value)), *names])),
    )


def mapping(keys: Kind[str], values: Kind[T]) -> Kind[dict[str, T]]:
    def parse(value: object) -> dict[str, T]:
        if not isinstance(value, dict):
            raise ValueError(value)
        return {keys.parse(key): values.parse(inner) for key, inner in value.items()}

    def merge(earlier: dict[str, T], later: dict[str, T]) -> dict[str, T]:
        both = {key: values.merge(earlier[key], later[key]) for key in later if key in earlier}
        return earlier | later | both

    return Kind(Message("value.map", keys=keys.accepts, values=values.accepts), parse, merge)


def _label(value: object) -> str:
    """To YAML a bare [{}] is a list that holds an empty map."""
    pattern = "[{}]" if value == [{}] else "{}" if value == {} else _text(value)
    if pattern != "circled" and pattern.count("{}") != 1:
        raise ValueError(value)
    return pattern


def _type_mark(value: object) -> str:
    if not re.fullmatch("[A-Z]{1,3}(?:/[A-Z]{2})?", mark := _text(value).strip("[] ")):
        raise ValueError(value)
    return mark


def _lines(value: object) -> tuple[tuple[Written, ...], ...]:
    """One layer. A house style's lines come as `Written`, with their places in its file."""
    if not isinstance(value, dict):
        raise ValueError(value)
    lines = (v if isinstance(v, Written) else Written(str(k), _text(v)) for k, v in value.items())
    return (tuple(lines),)


TEXT = Kind(Message("value.text"), _text)
FLAG = Kind(Message("value.flag"), _flag)
MARK = Kind(Message("value.mark"), _mark)
WORDS = Kind(Message("value.words"), _words)
MORE_WORDS = Kind(Message("value.words"), _words, add)
LABEL = Kind(Message("value.label"), _label)
TYPE_MARK = Kind(Message("value.type-mark"), _type_mark)
LINES = Kind(Message("value.lines"), _lines, add)
FOLDERS = Kind(Message("value.folders"), _folders)
SETS = Kind(Message("value.sets"), _sets)
LENGTH = Kind(Message("value.length"), _length)
ENCODING = Kind(Message("value.encoding"), _encoding)
_SINGLE_MARKS = mapping(choice(*MARK_NAMES), MARK)


def _marks(value: object) -> dict[str, str]:
    marks = _SINGLE_MARKS.parse(value)
    if any(len(marks.get(pair, "()").strip()) != 2 for pair in ("parentheses", "brackets")):
        raise ValueError(value)
    return marks


MARKS = mapping(
    choice("zh", "en", "cite", "cite.zh", "cite.en"),
    Kind(Message("value.marks", names=tuple(MARK_NAMES)), _marks, _SINGLE_MARKS.merge),
)
