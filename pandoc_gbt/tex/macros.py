"""Expand the simple commands that a library's @preamble defines."""

from __future__ import annotations

import re
from functools import lru_cache

from pandoc_gbt.base import limits
from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.library.record import Record
from pandoc_gbt.tex.symbols import HIDDEN

_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|[gex]?def)\*?\s?"
    r"\{?\\([A-Za-z]+)\}?\s?(?:\[(\d)\]|((?:#\d){0,9}))\s?(?=\{)"
)
_COMMAND = re.compile(r"\\([A-Za-z]+) ?")
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+\Z")
_MAX_EXPANSIONS = 1000


def expand(value: str, record: Record) -> str:
    commands = _commands(record.preamble)
    position = expansions = 0
    while call := _COMMAND.search(value, position):
        position = call.end()
        if call[1] not in commands:
            continue
        count, body = commands[call[1]]
        for number in range(1, count + 1):
            argument, position = _group(value, position)
            if body.count(f"#{number}") * len(argument) > limits.MAX_FIELD_CHARACTERS:
                expansions = _MAX_EXPANSIONS
                break
            body = body.replace(f"#{number}", argument)
        if _ENDS_IN_COMMAND.search(body):
            body += " "  # or the letters that follow would become part of its name
        value, position = value[: call.start()] + body + value[position:], call.start()
        expansions += 1
        if expansions > _MAX_EXPANSIONS or len(value) > limits.MAX_FIELD_CHARACTERS:
            what = f"\\{call[1]} from the @preamble expands without end"
            raise GbtError(record.problem("limit", what, "mend its definition"))
    return value


@lru_cache(maxsize=4)
def _commands(preamble: str) -> dict[str, tuple[int, str]]:
    """By name: the number of arguments, and the body."""
    commands, position = {}, 0
    while match := _DEFINITION.search(preamble, position):
        body, position = _group(preamble, match.end())
        # Fallbacks for packages, such as \url, and bodies that are TeX programs are passed over.
        if match[1] not in (*HIDDEN, "url", "href", "doi") and "\\if" not in body:
            commands[match[1]] = (int(match[2] or len(match[3]) // 2), body)
    return commands


def _group(text: str, start: int) -> tuple[str, int]:
    """The next argument as TeX takes it: a group, a command or a character, after any space."""
    start += text.startswith(" ", start)
    if command := _COMMAND.match(text, start):
        return command[0], command.end()
    if text[start : start + 1] != "{":
        return text[start : start + 1], start + 1
    depth = 0
    for brace in re.compile("[{}]").finditer(text, start):
        depth += 1 if brace[0] == "{" else -1
        if not depth:
            return text[start + 1 : brace.start()], brace.end()
    return text[start + 1 :], len(text)
