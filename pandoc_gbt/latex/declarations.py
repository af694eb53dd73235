"""What a manuscript declares: its class, its packages, and the commands that set things up."""

from __future__ import annotations

import os
from typing import NamedTuple

from pandoc_gbt.base.tables import by_name
from pandoc_gbt.tex.citing import IGNORED_COMMANDS, LIBRARY_COMMANDS
from pandoc_gbt.tex.cursor import Use, uses
from pandoc_gbt.tex.tokens import Tokens, bare_text, key_values, source

# By their arguments, of which the last is the value.
SETUP_COMMANDS = {
    "documentclass": "mm",
    "usepackage": "mm",
    "RequirePackage": "mm",
    "PassOptionsToPackage": "mm",
    "bibliographystyle": "m",
    "defaultbibliographystyle": "m",
    "ExecuteBibliographyOptions": "om",
    # \bibliography also stands for the list.
    **{name: form for name, form in LIBRARY_COMMANDS.items() if name != "bibliography"},
    **IGNORED_COMMANDS,
}
_WATCHED = SETUP_COMMANDS | by_name(
    {"m": "bibliography chapter", "mm": "numberwithin counterwithin counterwithout"}
)


class Package(NamedTuple):
    name: str
    options: dict[str, str]
    use: Use
    typed_options: str


class Declarations:
    def __init__(self, tokens: Tokens) -> None:
        self._uses = list(uses(tokens, _WATCHED))
        self.packages = [
            Package(os.path.basename(name.strip()), options(typed), use, source(typed))
            for use in self.uses("usepackage", "RequirePackage", "PassOptionsToPackage")
            for typed in use.arguments[:1]
            for name in use.value.split(",")
        ]

    def uses(self, *commands: str) -> list[Use]:
        return [use for use in self._uses if use.token.text in commands]

    def loaded(self, *names: str) -> list[Package]:
        """Give those that the author loads, since what a class loads may hang on its options."""
        return [
            package for package in self.packages if package.name in names and is_own(package.use)
        ]


def is_own(use: Use) -> bool:
    """Whether the author typed it, and not a class or a package."""
    return not use.token.file.lower().endswith((".cls", ".sty"))


def options(tokens: Tokens) -> dict[str, str]:
    """Read options as text. One without a value is `true`."""
    given = key_values(tokens).items()
    return {name: "true" if value is None else bare_text(value) for name, value in given}
