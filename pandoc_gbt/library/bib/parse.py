"""Parse single .bib entries with pybtex, repairing those that it rejects."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any, NoReturn

from pybtex.database.input.bibtex import LowLevelParser, month_names
from pybtex.scanner import Pattern, PrematureEOF, PybtexSyntaxError, Token

from pandoc_gbt.base import limits
from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.library.record import Record, Source
from pandoc_gbt.library.wrapping import closed_up_at_tags, unwrapped

_PREAMBLE = "@preamble"
_DELIMITER = re.compile(r'[{}"]')
_STRAY_FIELD = re.compile(r"[\s,}]*[\w-]+\s*=|[^\n%]*\}\s*,\s*[\w-]+\s*=")
_STRANDED_FIELD = r'(?m)^[ \t]*([\w-]{1,40})[ \t]*=[ \t]*[{"\d]'


def stranded_field(text: str, start: int, file: str, line: int, key: str = "") -> Iterator[Problem]:
    """Report a field outside the entries. Other text, or an entry with no @, is a comment."""
    stranded = re.compile(_STRANDED_FIELD).search(text, start)
    if stranded and not re.search(
        r"\w ?[{(][^\s,]*,\s*\Z|@", text[start : stranded.start()][-999:]
    ):
        line += text.count("\n", 0, stranded.start())
        yield Problem("stray-text.field", file, line, key, field=stranded[1])


class BibFile:
    """A .bib file's text, and the @string and @preamble definitions met so far."""

    def __init__(self, source: Source, shared: dict[str, str]) -> None:
        self.source = source
        self._shared = shared
        self._inherited = dict(shared)
        # Entries load late and in any order, so each definition keeps its offset.
        self._definitions: dict[str, list[tuple[int, str]]] = {}
        self._expanded = 0

    def macro(self, name: str, offset: int) -> str | None:
        history = self._definitions.get(name, [])
        if earlier := bisect_left(history, (offset, "")):
            return history[earlier - 1][1]
        return self._inherited.get(name, history[0][1] if history else None)

    def define(self, kind: str, start: int, end: int, line: int) -> Iterator[Problem]:
        parser = _Parser(self, range(start, end), line, f"@{kind}")
        if kind == "preamble":
            try:
                parser.parse_value()
            except PybtexSyntaxError:
                yield parser.problem("bad-preamble")
                return
            definitions = [(_PREAMBLE, self._shared.get(_PREAMBLE, "") + parser.value())]
        else:
            # The spaces that end a @string matter when it is joined to more text.
            definitions = [(n, re.sub(r"\s+", " ", text)) for n, text in parser.fields(closer="})")]
        for name, value in definitions:
            self._expanded += len(value)
            if self._expanded > limits.MAX_EXPANDED_CHARACTERS:
                parser.refuse("limit.strings", limits.MAX_EXPANDED_CHARACTERS)
            self._shared[name] = value
            self._definitions.setdefault(name, []).append((start, value))
        # The entries that use a broken definition get the warning.
        yield from (problem.changed(harmless=True) for problem in parser.problems)

    def entry(
        self,
        kind: str,
        key: str,
        body: range,
        line: int,
        head: re.Match[str],
        as_typed: bool = False,
    ) -> Record:
        """Parse an entry. `as_typed` leaves publishers' tags and Zotero's Extra unread."""
        first_line = line + self.source.text.count("\n", head.start(), body.start)
        parser = _Parser(self, body, first_line, key)
        fields: dict[str, str] = {}
        blank, note = [], ""
        for name, typed in parser.fields(closer=")" if head[2] == "(" else "}"):
            value = closed_up_at_tags(typed) if "<" in typed and not as_typed else typed
            value = " ".join((unwrapped(value, name) if "\n" in value else value).split())
            if not value:
                blank.append(name)
            elif name not in fields:
                fields[name] = value
                note = typed if name == "note" else note
            elif name == "keywords":
                fields[name] += f", {value}"
            else:
                problem = parser.problem("duplicate-field.first", field=name)
                parser.problems.append(problem.changed(harmless=value == fields[name]))
        record = Record(
            key,
            kind,
            fields,
            self.source.name,
            line,
            problems=tuple(parser.problems),
            preamble=self._shared.get(_PREAMBLE, ""),
            symbols=tuple(parser.symbols),
            blank=tuple(name for name in blank if name not in fields),
        )
        if (":" in note or "tex." in note) and not as_typed:
            from pandoc_gbt.library.bib.extra import with_extra

            return with_extra(record, note)
        return record


class _Parser(LowLevelParser):
    """pybtex's grammar, with a scanner for values that takes linear time and has bounds."""

    text: str
    pos: int
    end_pos: int
    current_value: list[str]
    current_field_name: str | None

    def __init__(self, file: BibFile, body: range, line: int, key: str) -> None:
        super().__init__(file.source.text[body.start : body.stop])
        self._file, self._offset, self._line, self._key = file, body.start, line, key
        self._expanded = 0
        self.problems: list[Problem] = []
        self.symbols: list[tuple[str, str]] = []

    def fields(self, closer: str) -> list[tuple[str, str]]:
        try:
            parsed = self._clean_fields(closer)
        except PybtexSyntaxError:
            parsed = self._repaired_fields(closer)
        if "=" in self.text[self.pos :] and self._key[:1] != "@":
            file = self._file.source.name
            self.problems += stranded_field(self.text, self.pos, file, self._line, self._key)
        fields = []
        for typed, parts in parsed:
            name, value = typed.lower().strip("\u200b"), "".join(parts)
            if len(value) > limits.MAX_FIELD_CHARACTERS:
                self.refuse("limit.field", limits.MAX_FIELD_CHARACTERS, field=name)
            fields.append((name, value))
        return fields

    def value(self) -> str:
        return "".join(self.current_value)

    def _clean_fields(self, closer: str) -> list[tuple[str, list[str]]]:
        self.current_fields: list[tuple[str, list[str]]] = []
        if self._key[:1] not in "@" and not self.text.lstrip().startswith((",", *closer)):
            raise PrematureEOF(self)
        self.parse_entry_fields()
        self.eat_whitespace()
        rest = self.text[self.pos : self.pos + 1000]
        if not rest or rest[0] not in closer or _STRAY_FIELD.match(rest, 1):
            raise PrematureEOF(self)
        return self.current_fields

    def _repaired_fields(self, closer: str) -> list[tuple[str, list[str]]]:
        from pandoc_gbt.library.bib.repair import repair

        self.symbols, self._expanded = [], 0
        body, first_line = self.text, self._line
        fields, faults, end = repair(body, closer)
        self.problems = [
            fault.changed(file=self._file.source.name, line=first_line + fault.line, key=self._key)
            for fault in faults
        ]
        parsed = []
        for name, value, line in fields:
            self.text, self.pos, self.end_pos = value + ",", 0, len(value) + 1
            self.current_field_name, self._line = name, first_line + line
            self.parse_value()
            parsed.append((name, self.current_value))
        self.text, self.pos, self._line = body, end, first_line
        return parsed

    def get_token(self, patterns: list[Pattern], allow_eof: bool = False) -> Token | None:
        """Give the next token without counting lines, which only a problem needs."""
        text, at = self.text, self.pos
        while text[at : at + 1].isspace():
            at += 1
        self.pos = at
        if at == self.end_pos:
            raise PrematureEOF(self)
        for pattern in patterns:
            if found := pattern.match(text, at):
                self.pos = found.end()
                return Token(found[0], pattern)
        return None

    optional = get_token

    def parse_string(self, string_end: object) -> str:
        start, depth = self.pos, 0
        for match in _DELIMITER.finditer(self.text, start):
            if depth == 0 and match[0] == ('"' if string_end is self.QUOTE else "}"):
                self.pos = match.end()
                return self.text[start : match.start()]
            depth += (match[0] == "{") - (match[0] == "}")
            if depth < 0:
                break
            if depth > limits.MAX_BRACE_DEPTH:
                self.refuse("limit.braces", limits.MAX_BRACE_DEPTH)
        raise PrematureEOF(self)

    def flatten_string(self, parts: str) -> str:
        return parts

    def substitute_macro(self, name: str) -> str:
        field = (self.current_field_name or "").lower()
        value = self._file.macro(name.lower(), self._offset)
        if value is None:
            self.symbols.append((field, name.lower()))
            value = month_names.get(name.lower())
        if value is None:
            value = name
            if len(self.problems) < limits.MAX_PROBLEMS_PER_ENTRY:
                problem = self.problem(
                    "undefined-string", harmless=field == "month", name=name, field=field
                )
                line = problem.line + self.text.count("\n", 0, self.pos)
                self.problems.append(problem.changed(line=line))
        self._expanded += len(value)
        if self._expanded > limits.MAX_EXPANDED_CHARACTERS:
            self.refuse("limit.expansion", limits.MAX_EXPANDED_CHARACTERS)
        return value

    def problem(self, id: str, **details: Any) -> Problem:
        return Problem(id, self._file.source.name, self._line, self._key, **details)

    def refuse(self, id: str, limit: int, **details: Any) -> NoReturn:
        raise GbtError(self.problem(id, limit=limit, **details))
