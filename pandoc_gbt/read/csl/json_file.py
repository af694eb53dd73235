"""Read CSL JSON, item by item so that each has its line."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator

from pandoc_gbt.read.csl.items import index_located
from pandoc_gbt.read.record import Source, Stub
from pandoc_gbt.report.problems import GbtError, Problem, Report

# Numbers stay text: version 1.10 is not 1.1.
_DECODER = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str, strict=False)
_SEPARATORS = re.compile(r"[\s,]*")
_COLON = re.compile(r"\s*:?\s*")
_LIST_NAMES = ("references", "items")


def index(source: Source, report: Report) -> Iterable[Stub]:
    scanner = _Scanner(source.text)
    try:
        return index_located(scanner.items(), source.name, report)
    except json.JSONDecodeError as error:
        reason = error.msg.removesuffix(" at").removesuffix(" starting")
        what = f"this is not valid JSON ({reason[0].lower()}{reason[1:]}, at column {error.colno})"
        remedy = "look for a missing quote, comma or bracket, or export the library again"
        raise GbtError(Problem("bad-json", what, remedy, source.name, error.lineno)) from None
    except RecursionError:
        what = "the JSON is nested far more deeply than any CSL item"
        remedy = "export the library as CSL JSON"
        raise GbtError(Problem("too-deep", what, remedy, source.name, scanner.line())) from None


class _Scanner:
    """Walks the outermost lists, and leaves each item to the standard parser."""

    def __init__(self, text: str) -> None:
        self.text = text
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
            if char == "[":
                yield from self._list()
                continue
            start, line = self.position, self.line()
            value = self._value()
            if isinstance(value, dict) and any(isinstance(value.get(n), list) for n in _LIST_NAMES):
                self.position = start
                yield from self._lists_in_object()
            elif value != {}:
                yield line, value

    def _list(self) -> Iterator[tuple[int, object]]:
        self.position += 1
        while self._next_char() != "]":
            yield self.line(), self._value()
        self.position += 1

    def _lists_in_object(self) -> Iterator[tuple[int, object]]:
        self.position += 1
        while self._next_char() != "}":
            name = self._value()
            if self._next_char(_COLON) == "[" and name in _LIST_NAMES:
                yield from self._list()
            else:
                self._value()
        self.position += 1

    def _next_char(self, skipped: re.Pattern[str] = _SEPARATORS) -> str:
        if match := skipped.match(self.text, self.position):
            self.position = match.end()
        return self.text[self.position : self.position + 1]

    def _value(self) -> object:
        value, self.position = _DECODER.raw_decode(self.text, self.position)
        return value
