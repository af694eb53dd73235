"""Argparse, with its help and its complaints in the user's language."""

from __future__ import annotations

import argparse
import re
from typing import Any, NoReturn

from pandoc_gbt.base.console import show, wrapped
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem

# Argparse tells what is wrong only in words.
_COMPLAINTS = {
    "usage.required": r"the following arguments are required: (?P<names>.*)",
    "usage.unknown": r"unrecognized arguments: (?P<words>.*)",
    "usage.no-value": r"argument (?P<name>\S+): expected one argument",
    "usage.choice": r"argument (?P<name>\S+): invalid choice: (?P<value>.*)"
    r" \(choose from (?P<choices>.*)\)",
    "usage": r"(?P<reason>.*)",
}


class CommandParser(argparse.ArgumentParser):
    """The `help` of each argument is an id of the catalogues."""

    def __init__(self, command: str, examples: str) -> None:
        self._command, self._examples = command, examples
        self._described: list[argparse.Action] = []
        super().__init__(f"pandoc-gbt {command}", add_help=False, allow_abbrev=False)
        self.add_argument("-h", "--help", action="help", help="argument.help")

    def add_argument(self, *names: Any, **how: Any) -> argparse.Action:
        self._described.append(super().add_argument(*names, **how))
        return self._described[-1]

    def print_help(self, file: object = None) -> None:
        usage = " ".join(self.format_usage().split()[1:])
        lines = [str(Message("help.usage", usage=usage)), ""]
        lines += [wrapped(Message(f"help.{self._command}")), "", str(Message("help.arguments"))]
        for action in (*self._described[1:], self._described[0]):
            lines += [f"  {_as_typed(action)}", wrapped(Message(str(action.help)), indent=6)]
        lines += ["", str(Message("help.examples"))]
        show("\n".join([*lines, *(f"  {line}" for line in self._examples.splitlines())]))

    def error(self, message: str) -> NoReturn:
        matches = ((id, re.fullmatch(p, message, re.DOTALL)) for id, p in _COMPLAINTS.items())
        id, found = next((id, found) for id, found in matches if found)
        named: dict[str, Any] = found.groupdict()
        remedy = Message("remedy.see-help", command=self.prog)
        raise GbtError(Problem(id, remedy=remedy, **named))


def _as_typed(action: argparse.Action) -> str:
    value = action.metavar or "|".join(action.choices or ())
    return f"{', '.join(action.option_strings)} {value}".strip()
