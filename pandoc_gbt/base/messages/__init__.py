"""Messages as data. Their words stand in one catalogue for each language, beside this file."""

from __future__ import annotations

import errno
import os
from functools import cache, reduce

from pandoc_gbt.base.messages.language import current_language

# In these sections of a catalogue, a message's second line is its remedy.
_PROBLEMS = ("warnings", "errors")


class Message:
    """An id of the catalogues, with the values for its `$names`. It is worded only to be shown.

    A value may be another message, or a tuple, which is worded as a list.
    """

    def __init__(self, id: str, /, **arguments: object) -> None:
        self.id, self.arguments = id, arguments

    def __str__(self) -> str:
        from string import Template

        values = {name: _worded(value) for name, value in self.arguments.items()}
        return Template(catalogue(current_language())[self.id]).substitute(values)

    def __repr__(self) -> str:
        return f"Message({self.id!r}, **{self.arguments!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.id, frozenset(self.arguments.items())))

    def remedy(self) -> Message:
        return Message(f"{self.id}/remedy", **self.arguments)


def _worded(value: object) -> str:
    if isinstance(value, tuple):
        items = [str(item) for item in value] or [""]
        return reduce(lambda a, b: str(Message("phrase.list", earlier=a, next=b)), items)
    return f"{value:,}" if type(value) is int else str(value)


def system_reason(error: OSError) -> Message | str:
    """Tell why the system refused, in our words where we have them, since its own are English."""
    known = f"system.{errno.errorcode.get(error.errno or 0, '').lower()}"
    if known in catalogue(current_language()):
        return Message(known)
    return error.strerror or str(error)


@cache
def catalogue(language: str) -> dict[str, str]:
    wordings: dict[str, str] = {}
    for section, messages in sections(language).items():
        for id, text in messages.items():
            if section in _PROBLEMS and "\n" in text:
                wordings[id], wordings[f"{id}/remedy"] = text.split("\n")
            else:
                wordings[id] = text
    return wordings


def sections(language: str) -> dict[str, dict[str, str]]:
    """Read a catalogue's file as it is written."""
    from configparser import ConfigParser

    parser = ConfigParser(delimiters=("=",), interpolation=None)
    with open(os.path.join(os.path.dirname(__file__), f"{language}.ini"), encoding="utf-8") as file:
        parser.read_file(file)
    return {name: dict(parser.items(name)) for name in parser.sections()}
