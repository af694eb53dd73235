"""A setting before it is checked, without the slips of a Chinese keyboard."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from pandoc_gbt.base.problems import Problem

# An input method gives the two marks of a pair in turn, so either may come first.
_IN_CURLY_QUOTES = re.compile(r"[“”]([^“”]+)[“”\"]|[‘’]([^‘’]+)[‘’]")


class GivenSetting(NamedTuple):
    """A setting as the user wrote it."""

    name: str
    value: object
    file: str = ""
    line: int = 0
    # What was mended on the way.
    slips: tuple[Problem, ...] = ()

    def problem(self, id: str, **details: Any) -> Problem:
        return Problem(id, self.file, self.line, setting=self.name, **details)

    def with_slip(self, id: str) -> GivenSetting:
        slip = Problem(id, self.file, self.line, example=self.name)
        return self._replace(slips=(*self.slips, slip))

    def unquoted(self) -> GivenSetting:
        """Take curly quotes off its value. Those of a format line may be meant for print."""
        value = self.value if self.name.lower() == "layout" else without_curly_quotes(self.value)
        if value == self.value:
            return self
        return self._replace(value=value).with_slip("keyboard.quotes")


def without_curly_quotes(value: Any) -> Any:
    """Take them off a text that they enclose, and off all such texts in a list or a map."""
    if isinstance(value, dict):
        return {name: without_curly_quotes(inner) for name, inner in value.items()}
    if isinstance(value, list):
        return [without_curly_quotes(inner) for inner in value]
    found = isinstance(value, str) and _IN_CURLY_QUOTES.fullmatch(value)
    # In the label “{}” they are the brackets.
    return (found[1] or found[2]) if found and value[1:-1] != "{}" else value
