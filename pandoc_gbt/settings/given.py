"""A setting before it is checked."""

from __future__ import annotations

from typing import NamedTuple

from pandoc_gbt.base.problems import Problem


class GivenSetting(NamedTuple):
    """A setting as the user wrote it."""

    name: str
    value: object
    file: str = ""
    line: int = 0

    def problem(self, code: str, what: str, remedy: str) -> Problem:
        return Problem(code, what, remedy, self.file, self.line)
