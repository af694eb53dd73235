"""Read CSL JSON, item by item so that each has its line."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library.csl.items import index_located
from pandoc_gbt.library.record import Source, Stub

# Numbers stay text: version 1.10 is not 1.1.
_DECODER = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str, strict=False)
_AS_PAIRS = json.JSONDecoder(object_pairs_hook=list, parse_int=str, strict=False)
_SEPARATORS = re.compile(r"[\s,]*")
_COLON = re.compile(r"\s*:?\s*")
_LIST_NAMES = ("references", "items")
# Crossref's answers hold an item, or an object with `items`, under this name.
_ENVELOPE = "message"


def index(source: Source, report: Report) -> list[Stub]:
    scanner = _Scanner(source, report)
    try:
        return index_located(scanner.items(), source.name, report)
    except json.JSONDecodeError as error:
        reason = error.msg.removesuffix(" at").removesuffix(" starting")
        raise GbtError(
            Problem(
                "bad-json",
                source.name,
                error.lineno,
                reason=reason[0].lower() + reason[1:],
                column=str(error.colno),
            )
        ) from None
    except RecursionError:
        raise GbtError(Problem("too-deep.json", source.name, scanner.line())) from None


def end_of_value(text: str, start: int) -> int:
    """Where the JSON at `start` ends, or breaks off."""
    try:
        return _DECODER.raw_decode(text, start)[1]
    except json.JSONDecodeError as error:
        return error.pos
    except RecursionError:
        return len(text)


def _holds_items(value: dict[str, object]) -> bool:
    has_list = any(isinstance(value.get(name), list) for name in _LIST_NAMES)
    return (has_list or isinstance(value.get(_ENVELOPE), dict)) and not {
        "type",
        "title",
    } <= value.keys()


class _Scanner:
    """Walks the outermost lists, and leaves each item to the standard parser."""

    def __init__(self, source: Source, report: Report) -> None:
        self.text, self._file, self._report = source.text, source.name, report
        self.position = 0
        self._counted = 0
        self._line = 1

    def line(self) -> int:
        self._line += self.text.count("\n", self._counted, self.position)
        self._counted = self.position
        return self._line

    def items(self) -> Iterator[tuple[int, object]]:
        """Those of a list, an object that holds a list, a lone item, or several of these."""
        while char := self._next_char():
            yield from self._list() if char == "[" else self._object()

    def _object(self) -> Iterator[tuple[int, object]]:
        start, line = self.position, self.line()
        value = self._item()
        if isinstance(value, dict) and _holds_items(value):
            self.position = start
            yield from self._items_in_object()
        elif value != {}:
            yield line, value

    def _list(self) -> Iterator[tuple[int, object]]:
        self.position += 1
        while self._next_char() != "]":
            line, item = self.line(), self._item()
            yield line, item.get(_ENVELOPE, item) if isinstance(item, dict) else item
        self.position += 1

    def _items_in_object(self) -> Iterator[tuple[int, object]]:
        self.position += 1
        while self._next_char() != "}":
            name = self._value()
            opener = self._next_char(_COLON)
            if opener == "[" and name in _LIST_NAMES:
                yield from self._list()
            elif opener == "{" and name == _ENVELOPE:
                yield from self._object()
            else:
                self._value()
        self.position += 1

    def _next_char(self, skipped: re.Pattern[str] = _SEPARATORS) -> str:
        if match := skipped.match(self.text, self.position):
            self.position = match.end()
        return self.text[self.position : self.position + 1]

    def _item(self) -> object:
        """JSON lets the last of two values win, so a lost `}, {` would cost a whole item."""
        start, item = self.position, self._value()
        may_repeat = self._report.thorough or self.text.count('"title"', start, self.position) > 1
        if may_repeat and isinstance(item, dict):
            names = Counter(name for name, _ in _AS_PAIRS.raw_decode(self.text, start)[0])
            for name in [name for name, count in names.items() if count > 1][:1]:
                self._report.add(
                    Problem("duplicate-field.json", self._file, self._line, field=name)
                )
        return item

    def _value(self) -> object:
        value, self.position = _DECODER.raw_decode(self.text, self.position)
        return value
