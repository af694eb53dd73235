"""Split an entry that BibTeX would reject into fields whose values it accepts."""

from __future__ import annotations

import re
from bisect import bisect_left
from typing import Any

from pandoc_gbt.base import limits
from pandoc_gbt.base.problems import Problem

_NAME = r"[^\s=＝,，;；{}\"#%()]{1,60}"
_GAP = re.compile(r"(?:[\s,，;；、]|%[^\n]*)*")
# Scopus numbers some fields, as in `funding_text 1`.
_FIELD = re.compile(rf"({_NAME}(?: \d)?)\s{{0,40}}[=＝]\s*")
_NEXT_FIELD = re.compile(rf"[,，\n][ \t]{{0,40}}{_NAME}[ \t]{{0,40}}[=＝][ \t]{{0,40}}[{{\"“\w]")
_AFTER_VALUE = re.compile(rf"\s*(?:[,，;；、%)}}｝]|\Z|{_NAME}\s{{0,40}}[=＝])")
_SYMBOL = re.compile(r"[0-9]+|[A-Za-z][A-Za-z0-9_:.+/-]*")
_BARE = re.compile(r"[^,，\n{}]*")
_JOIN = re.compile(r"\s*#\s*")


def repair(body: str, closer: str) -> tuple[list[tuple[str, str, int]], list[Problem], int]:
    """Each field's (name, value in BibTeX's syntax, line), what was mended, and where it ends.

    Lines count from the start of the text.
    """
    fields, faults, end = _Repairer(body, closer + "｝").run()
    if not faults:
        faults.append(Problem("bad-marks", harmless=True))
    return fields, faults, end


class _Repairer:
    def __init__(self, body: str, closers: str) -> None:
        self.body, self.closers = body, closers
        self.faults: list[Problem] = []
        self.newlines = [match.start() for match in re.finditer("\n", body)]
        self.field_starts = [*(match.start() for match in _NEXT_FIELD.finditer(body)), len(body)]
        self.partner = _pair_braces(body)
        self.unclosed = ")" not in closers and body.count("{") >= body.count("}")

    def run(self) -> tuple[list[tuple[str, str, int]], list[Problem], int]:
        fields: list[tuple[str, str, int]] = []
        position = 0
        while True:
            start, position = position, self._skip_gap(position)
            if field := _FIELD.match(self.body, position):
                self._check_gap(start, position, field[1], first=not fields)
                value, position = self._value(field[1], field.end())
                fields.append((field[1], value, self._line(field.start())))
            elif position == len(self.body):
                if all(fault.code != "unbalanced-braces" for fault in self.faults):
                    self._fault("unclosed-entry", 0, harmless=True)
                return fields, self.faults, position
            elif self.body[position] not in self.closers:
                position = self._skip_junk(position)
            elif _FIELD.match(self.body, self._skip_gap(position + 1)):
                self._fault("stray-brace", position, harmless=True)
                position += 1
            else:
                return fields, self.faults, position

    def _skip_gap(self, position: int) -> int:
        gap = _GAP.match(self.body, position)
        return gap.end() if gap else position

    def _check_gap(self, start: int, end: int, name: str, first: bool) -> None:
        gap = self.body[start:end]
        if "%" in gap:
            self._fault("comment-in-entry", start + gap.index("%"), harmless=True)
        elif gap.strip() != "," and not (first and not gap):
            self._fault("bad-comma", start, harmless=True, field=name)

    def _skip_junk(self, position: int) -> int:
        end = self._next_field(position)
        junk = " ".join(self.body[position:end].split())[:40]
        self._fault("stray-text.no-field", position, example=junk)
        return end

    def _value(self, name: str, start: int) -> tuple[str, int]:
        if (
            _FIELD.match(self.body, start)
            and "\n" in self.body[max(start - 40, 0) : start].rpartition("=")[2]
        ):
            self._fault("bare-value.empty", start, harmless=True, field=name)
            return "{}", start
        parts, position = [], start
        while part := self._part(position):
            parts.append(part[0])
            position = part[1]
            if joined := _JOIN.match(self.body, position):
                position = joined.end()
            elif _AFTER_VALUE.match(self.body, position):
                return " # ".join(parts), position
            else:
                break
        if self.body[start : start + 1] not in ("{", '"', "“", "｛"):
            bare = _BARE.match(self.body, start)
            assert bare is not None
            self._fault("bare-value", start, harmless=True, field=name)
            value = bare[0].strip()
            if ")" in self.closers and value.count(")") > value.count("("):
                value = value[: value.rindex(")")]
            return f"{{{value}}}", start + len(value)
        return self._damaged_value(name, start)

    def _part(self, start: int) -> tuple[str, int] | None:
        """A well-formed braced, quoted or bare part of a value, and its end."""
        opener = self.body[start : start + 1]
        if opener == "{":
            end = self.partner.get(start)
            if end is None or (self.unclosed and self._next_field(start) < end):
                return None
        elif opener in ('"', "“", "｛"):
            end = self._closing_quote(start)
            if end is None:
                return None
        else:
            symbol = _SYMBOL.match(self.body, start)
            return (symbol[0], symbol.end()) if symbol else None
        return f"{{{_balanced(self.body[start + 1 : end])}}}", end + 1

    def _closing_quote(self, start: int) -> int | None:
        limit = self._next_field(start)
        for quote in re.compile(r'(?<!\\)["”｝]').finditer(self.body, start + 1, limit):
            if _AFTER_VALUE.match(self.body, quote.end()) or _JOIN.match(self.body, quote.end()):
                return quote.start()
        return None

    def _damaged_value(self, name: str, start: int) -> tuple[str, int]:
        """Take everything up to the next field."""
        end = self._next_field(start)
        if end == len(self.body) and (last := self.body.rfind("}", start)) > 0:
            end = last
        value = self.body[start + 1 : end].rstrip(",， \t\n").removesuffix('"')
        self._fault("unbalanced-braces", start, field=name)
        return f"{{{_balanced(value)}}}", end

    def _next_field(self, position: int) -> int:
        """Where the separator before the next `name =` stands, else the end."""
        return self.field_starts[bisect_left(self.field_starts, position)]

    def _line(self, position: int) -> int:
        return bisect_left(self.newlines, position)

    def _fault(self, id: str, at: int, harmless: bool = False, **arguments: Any) -> None:
        if sum(f.harmless == harmless for f in self.faults) < limits.MAX_PROBLEMS_PER_ENTRY:
            self.faults.append(Problem(id, line=self._line(at), harmless=harmless, **arguments))


def _pair_braces(text: str) -> dict[int, int]:
    partner, opened = {}, []
    for brace in re.finditer("[{}]", text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif opened:
            partner[opened.pop()] = brace.start()
    return partner


def _balanced(value: str) -> str:
    """Drop the braces that have no partner; an escaped one stays as a character."""
    partner = _pair_braces(value)
    paired = {*partner, *partner.values()}

    def mend(match: re.Match[str]) -> str:
        if match.end() - 1 in paired:
            return match[0]
        return {r"\{": r"\textbraceleft{}", r"\}": r"\textbraceright{}"}.get(match[0], "")

    return re.sub(r"\\?[{}]", mend, value)
