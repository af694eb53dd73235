"""What a manuscript declares: its class, its packages, and the commands that set things up."""

from __future__ import annotations

import os
from typing import NamedTuple

from pandoc_gbt.latex.rewrite.vocabulary import by_name
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, key_values, source, words

# These change how citations or entries look, in ways that we cannot follow.
IGNORED_COMMANDS = by_name(
    {
        "ommmmmm": "bibpunct",
        "somm": "DeclareFieldFormat DeclareNameFormat DeclareListFormat DeclareDelimFormat",
        "smoom": "renewbibmacro",
        "mm": "DeclareNameAlias DeclareBibliographyDriver newcites defbibcheck",
        "smommmm": "DeclareCiteCommand",
        "om": "DeclareSourcemap AtEveryBibitem AtEveryCitekey",
        "omm": "DeclareSortingTemplate DeclareSortingScheme",
        "mmmm": "defbibenvironment",
    }
)
# By their arguments, of which the last is the value.
SETUP_COMMANDS = {
    "documentclass": "mm",
    "usepackage": "mm",
    "RequirePackage": "mm",
    "PassOptionsToPackage": "mm",
    "bibliographystyle": "m",
    "defaultbibliographystyle": "m",
    "ExecuteBibliographyOptions": "om",
    "addbibresource": "om",
    "addglobalbib": "om",
    "nobibliography": "sm",
} | IGNORED_COMMANDS
_WATCHED = SETUP_COMMANDS | dict.fromkeys(("bibliography", "ctexset", "chapter"), "m")
_WATCHED |= {"DefineBibliographyStrings": "mm"}
_WATCHED |= {"numberwithin": "mm", "counterwithin": "mm", "counterwithout": "mm"}


class Use(NamedTuple):
    token: Token
    arguments: list[Tokens]

    @property
    def value(self) -> str:
        return words(self.arguments[-1])

    @property
    def is_own(self) -> bool:
        """Not in a class or a package."""
        return not self.token.file.lower().endswith((".cls", ".sty"))


class Package(NamedTuple):
    name: str
    options: dict[str, str]
    use: Use
    typed_options: str


class Declarations:
    def __init__(self, tokens: Tokens) -> None:
        self._uses: list[Use] = []
        self._collect(tokens)
        self.packages = [
            Package(os.path.basename(name.strip()), options(typed), use, source(typed))
            for use in self.uses("usepackage", "RequirePackage", "PassOptionsToPackage")
            for typed in use.arguments[:1]
            for name in use.value.split(",")
        ]

    def _collect(self, tokens: Tokens) -> None:
        cursor = Cursor(tokens)
        for token in cursor:
            if token.name in _WATCHED:
                self._uses.append(Use(token, cursor.arguments(_WATCHED[token.name])))
            elif token.children:
                self._collect(token.children)

    def uses(self, *commands: str) -> list[Use]:
        return [use for use in self._uses if use.token.text in commands]

    def loaded(self, *names: str) -> list[Package]:
        """By the author, since what a class loads may hang on its options."""
        return [
            package for package in self.packages if package.name in names and package.use.is_own
        ]


def options(tokens: Tokens) -> dict[str, str]:
    """One without a value is `true`."""
    given = key_values(tokens).items()
    return {name: "true" if value is None else words(value) for name, value in given}
