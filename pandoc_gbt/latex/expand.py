"""What TeX does before it typesets: inputs, macros and conditions."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.latex.computed import Computed
from pandoc_gbt.latex.files import ENDINGS, Files
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.definitions import DEFINERS, Macro, substituted
from pandoc_gbt.tex.macros import Macros
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, walk

# The command that holds a branch which was left out though its condition is not known.
UNDECIDED = "else"
_INPUTS = (
    "input include subfile InputIfFileExists import subimport inputfrom loadglsentries".split()
)
_DEFINING = (*DEFINERS, "let", "newif")
_CHANGERS = ("renew", "let", "def", "gdef", "edef", "xdef", "declarerobust")
_KNOWN_FLAGS = {"true": True, "xetex": True, "XeTeX": True, "hmode": True, "mmode": True}
_KNOWN_FLAGS |= dict.fromkeys(("false", "pdf", "luatex", "pdftex", "vmode"), False)
# What follows a primitive condition, as a form for `Cursor.arguments`.
_TESTS = {"ifx": "mm", "if": "mm", "ifcat": "mm", "ifdefined": "m"}
# Of a class or a package, only these and its definitions count.
_FROM_PACKAGES = {"newtheorem": "smomo", "graphicspath": "m", "newacronym": "ommm"}
_FROM_PACKAGES |= {"newglossaryentry": "mm"}


class Expander:
    def __init__(
        self, files: Files, report: Report, may_define: Callable[[Macro, bool], bool]
    ) -> None:
        """`may_define` is asked with a macro, and whether a class or a package defines it."""
        self._files, self._report, self._may_define = files, report, may_define
        self.macros = Macros()
        self._in_force = self.macros.in_force
        # Those that only TeX could expand.
        self.programs: dict[str, Macro] = {}
        # The files that a class or a package inputs.
        self.brought: dict[str, Token] = {}
        self._flags = dict(_KNOWN_FLAGS)
        self._computed = Computed(self._flags, self._in_force, self.expand)
        self._defined: set[tuple[str, str]] = set()
        self._open: list[str] = []
        self._packages: set[str] = set()
        self._in_body = False
        self._only: set[str] | None = None

    def file(self, path: str) -> list[Token]:
        self._open.append(os.path.realpath(path))
        tokens = self.expand(self._files.tokens(path))
        self._open.pop()
        return tokens

    def expand(self, tokens: Tokens) -> list[Token]:
        cursor, done = Cursor(tokens), []
        # The command whose arguments the next groups may be.
        owner = ""
        for token in cursor:
            if token.kind == "group":
                done.append(token._replace(children=self._group(token.children, owner)))
            elif token.kind == "alias":
                done.append(token._replace(kind="command"))
            elif token.kind != "command":
                done.append(token)
                owner = owner if token.is_blank() and "\n\n" not in token.text else ""
            elif token.text == "endinput":
                break
            else:
                done += (kept := self._command(token, cursor))
                owner = token.text if kept == [token] else ""
        return done

    def _group(self, tokens: Tokens, owner: str) -> list[Token]:
        """The braces of a condition's branch, or of \\AtBeginDocument and its kin, end nothing."""
        if re.match("@?[iI]f|not|At|addto", owner) or (owner and not self._in_body):
            return self.expand(tokens)
        self.macros.begin_group()
        expanded = self.expand(tokens)
        self.macros.end_group()
        return expanded

    def _command(self, token: Token, cursor: Cursor) -> Tokens:
        name = token.text
        if name in self._in_force:
            self.macros.call(self._in_force[name], token, cursor)
        elif name in ("begin", "end"):
            return self._environment(token, cursor)
        elif name in _DEFINING:
            self._define(token, cursor)
        elif name == "global" and cursor.peek().name in _DEFINING:
            self._define(cursor.take(), cursor, is_global=True)
        elif name in _INPUTS:
            return self._input(token, cursor)
        elif name in ENDINGS:
            return self._package(token, cursor)
        elif name == "includeonly":
            self._only = {part.strip() for part in bare_text(cursor.argument()).split(",")}
        elif self._is_condition(token, cursor.peek()):
            return self._condition(token, cursor)
        elif not (self._computed.takes(token, cursor) or self._sets_flag(name)):
            self._nest(name)
            return [token]
        return []

    def _nest(self, command: str) -> None:
        if command in ("begin", "begingroup", "bgroup"):
            self.macros.begin_group()
        elif command in ("end", "endgroup", "egroup"):
            self.macros.end_group()

    def _environment(self, token: Token, cursor: Cursor) -> Tokens:
        name = self.expand(cursor.argument())
        macro = self._in_force.get(f"{token.text} {bare_text(name)}")
        if not macro:
            if bare_text(name) == "document":
                self._in_body = True
            else:
                self._nest(token.text)
            return [token, Token("group", "", token.file, token.line, name)]
        if token.text == "end":
            cursor.push([token._replace(text="endgroup")])
        self.macros.call(macro, token, cursor)
        if token.text == "begin":
            cursor.push([token._replace(text="begingroup")])
        return []

    def _define(
        self, token: Token, cursor: Cursor, by_package: bool = False, is_global: bool = False
    ) -> None:
        command = token.text
        if command == "newif":
            self._flags[cursor.take().name.removeprefix("if")] = False
            return
        macros = [self._let(cursor)] if command == "let" else [*DEFINERS[command](cursor)]
        if not macros or not self._may_define(macros[0], by_package):
            return
        first, is_global = macros[0], is_global or command in ("gdef", "xdef")
        # This only makes room for a new definition.
        if command == "let" and bare_text(first.body) in ("\\relax", "\\undefined"):
            self.macros.define(first.name, None, is_global)
            return
        if command.lower().startswith("provide") and first.name in self._in_force:
            return
        # What a class changes of LaTeX's own commands is their look.
        is_change = token.file.endswith(".cls") and command.lower().startswith(_CHANGERS)
        if is_change and not (command == "def" and first.is_a_name()):
            return
        if command in ("edef", "xdef") and not by_package:
            macros = [first._replace(body=self.macros.expanded(first.body))]
        # Which of a package's two definitions holds is not known.
        is_second = by_package and (first.name, token.file) in self._defined
        self._defined.add((first.name, token.file))
        can_expand = not is_second and all(macro.can_expand() for macro in macros)
        for macro in macros:
            self.macros.define(macro.name, macro if can_expand else None, is_global)
        if not can_expand:
            self.programs |= {macro.name: macro for macro in macros}

    def _let(self, cursor: Cursor) -> Macro:
        name = cursor.take().name
        cursor.take_text(r"\s*=")
        meaning = cursor.argument()
        if meaning and meaning[0].name in self._in_force:
            return self._in_force[meaning[0].name]._replace(name=name)
        # It keeps today's meaning, whatever is defined later.
        return Macro(name, [t._replace(kind="alias") if t.name else t for t in meaning])

    def _input(self, token: Token, cursor: Cursor) -> Tokens:
        cursor.star()
        bare = cursor.take_text(r"\s*(\S+)")
        name = bare[1] if bare else bare_text(self.expand(cursor.argument()))
        if token.text in ("import", "subimport", "inputfrom"):
            self._files.folders += [os.path.join(os.path.dirname(token.file), name)]
            name = os.path.join(name, bare_text(self.expand(cursor.argument())))
        if token.text == "include" and self._only is not None and name not in self._only:
            self._report.add(token.problem("tex-includeonly", example=name))
            return []
        path = self._files.find(name, (".tex", ""), token)
        if token.text == "InputIfFileExists":
            found, missing = cursor.arguments("mm")
            cursor.push(found if path else missing)
        elif not path:
            self._report.add(token.problem("tex-missing-input", command=token.shown, name=name))
        if not path:
            return []
        if os.path.realpath(path) in self._open:
            raise GbtError(token.problem("limit.input", name=name))
        self.brought.pop(name, None)
        tokens = self.file(path)
        if token.text == "subfile":
            tokens = _inside_document(tokens)
        # An \include stays, since it starts a page and perhaps a list of its own.
        return [token, *tokens, token._replace(text="par")] if token.text == "include" else tokens

    def _package(self, token: Token, cursor: Cursor) -> Tokens:
        """The command, with its options and names as two groups; then what its own files add."""
        options, names = map(self.expand, cursor.arguments("om"))
        tokens = [token, *(Token("group", "", children=part) for part in (options, names))]
        for name in bare_text(names).split(","):
            path = self._files.find(name.strip(), (ENDINGS[token.text],), token)
            if path and path not in self._packages:
                self._packages.add(path)
                tokens += self._read_package(path)
        return tokens

    def _read_package(self, path: str) -> Tokens:
        """Which branches of its conditions hold is not known, so all are read."""
        whole = self._files.tokens(path, quietly=True)
        cursor, tokens, run = Cursor(whole), list(self._named_files(whole)), set()
        for token in cursor:
            if token.name in DEFINERS or token.name == "let":
                self._define(token, cursor, by_package=True)
            elif token.name == "AtBeginDocument":
                cursor.push([t for t in cursor.argument() if "@" in t.name])
            elif "@" in token.name and token.name not in run:
                # A class may keep the author's commands in a macro, and run that later.
                macro = self._in_force.get(token.name) or self.programs.get(token.name)
                if macro and not macro.defaults:
                    run.add(token.name)
                    cursor.push([*_new_commands(substituted(macro.body, token, []))])
            elif token.name in ENDINGS:
                tokens += self._package(token, cursor)
            elif token.name in _FROM_PACKAGES:
                tokens += [token, *cursor.raw_arguments(_FROM_PACKAGES[token.name])]
        return tokens

    def _named_files(self, tokens: Tokens) -> Iterator[Token]:
        """A class may choose the style and the library, and bring in chapters by itself."""
        for token, following in pairwise(walk(tokens)):
            name = bare_text(following.children)
            if not name or "\\" in name or "#" in name:
                continue
            if token.name == "bibliographystyle":
                yield from (token, following)
            elif token.name in ("bibliography", "addbibresource"):
                if self._files.find(name, (".bib", ""), token):
                    yield from (token._replace(text="addbibresource"), following)
            elif token.name in ("include", "input") and self._files.find(name, (".tex",), token):
                self.brought.setdefault(name, token)

    def _sets_flag(self, name: str) -> bool:
        for ending, value in (("true", True), ("false", False)):
            if name.endswith(ending) and name.removesuffix(ending) in self._flags:
                self._flags[name.removesuffix(ending)] = value
                return True
        return False

    def _is_condition(self, token: Token, following: Token) -> bool:
        """One that ends in \\fi. Those of LaTeX's packages take arguments instead."""
        name = token.name
        if not name.startswith("if") or name == "iff":
            return False
        return name[2:] in self._flags or following.kind != "group"

    def _condition(self, token: Token, cursor: Cursor) -> Tokens:
        """Where we cannot tell, the first branch is taken and the second is handed on."""
        tested = cursor.arguments(_TESTS.get(token.text, ""))
        if token.text in ("ifnum", "ifdim", "ifodd", "ifcase"):
            _skip_comparison(cursor)
        elif token.text == "ifcsname":
            tested = [cursor.until([token._replace(text="endcsname")])]
        holds = self._flags.get(token.text[2:], self._test(token.text, tested))
        first, second = self._branches(cursor)
        if token.text == "ifmmode":
            first = [
                token._replace(text="ensuremath"),
                token._replace(kind="group", children=first),
            ]
        cursor.push(second if holds is False else first)
        if holds is not None:
            return []
        return [token._replace(text=UNDECIDED), Token("group", "", children=second)]

    def _test(self, condition: str, tested: list[Tokens]) -> bool | None:
        """Known only if it is about the manuscript's own macros."""
        names = [bare_text(part).lstrip("\\") for part in tested]
        known = [self._in_force[name] for name in names if name in self._in_force]
        if condition == "ifx" and len(known) == 2:
            return bare_text(known[0].body) == bare_text(known[1].body)
        if condition == "ifx" and known and {"undefined", "relax"} & set(names):
            return False
        return True if condition in ("ifdefined", "ifcsname") and known else None

    def _branches(self, cursor: Cursor) -> tuple[list[Token], list[Token]]:
        first: list[Token] = []
        second: list[Token] = []
        branch, depth = first, 0
        for token in cursor:
            if token.name == "fi" and not depth:
                break
            depth += self._is_condition(token, cursor.peek()) - (token.name == "fi")
            if token.name == "newif":
                branch += (token, cursor.take())
            elif token.name in ("else", "or") and not depth:
                branch = second
            else:
                branch.append(token)
        return first, second


def _new_commands(tokens: Tokens) -> Iterator[Token]:
    cursor = Cursor(tokens)
    for token in cursor:
        if token.name in ("newcommand", "newenvironment"):
            yield from (
                token,
                *cursor.raw_arguments("smoom" if token.name == "newcommand" else "smoomm"),
            )


def _skip_comparison(cursor: Cursor) -> None:
    for _side in range(2):
        if not cursor.take_text(r"\s*-?[\d.]+(?:pt|em|cm|mm)? ?"):
            cursor.take()
            cursor.group()
        if not cursor.take_text(r"\s*[<=>]"):
            return


def _inside_document(tokens: list[Token]) -> list[Token]:
    """A subfile has a preamble of its own."""
    edges = [
        n
        for n, token in enumerate(tokens[:-1])
        if token.name in ("begin", "end") and bare_text([tokens[n + 1]]) == "document"
    ]
    return tokens[edges[0] + 2 : edges[-1]] if len(edges) > 1 else tokens
