"""Find and parse a .bst, keeping the line of every word."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from pybtex.bibtex.bst import BstParser
from pybtex.scanner import PybtexSyntaxError

from pandoc_gbt.base.limits import MAX_BRACE_DEPTH
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.styles.bst.bytemap import to_bytes, to_text

_STRING_OR_COMMENT = re.compile(r'("[^"\n]*")|%.*')
_TOKEN = re.compile(r'(\s*)("[^"\n]*"|#[-+]?\d{1,20}|[^#"{}\s]+|\S|\Z)')
_KPSEWHICH_SECONDS = 10


class Word(NamedTuple):
    kind: Literal["name", "quoted", "string", "integer", "block"]
    text: str
    line: int
    body: tuple[Word, ...] = ()

    def value(self) -> str:
        """Give the name, as pybtex's interpreter asks for it."""
        return self.text


class Command(NamedTuple):
    name: str
    groups: list[tuple[Word, ...]]
    line: int


class Program(NamedTuple):
    file: str
    commands: list[Command]

    def error(self, fault: Message, line: int, key: str = "") -> GbtError:
        return GbtError(Problem("bad-bst", self.file, line, key, fault=fault))


def load(name: str, folders: Sequence[str]) -> Program:
    # Its comments may be in any old encoding, which is not worth a warning.
    source = decode(_read(name, folders), name, "", Report()).text
    source = to_bytes(source.partition("\n\\endinput")[0])
    parser = _Parser(_STRING_OR_COMMENT.sub(r"\1", source))
    program = Program(name, [])
    try:
        for command, *groups in parser.parse():
            if len(groups) < parser.COMMANDS[command.upper()]:
                raise PybtexSyntaxError(Message("bst.lacks-part", command=command), parser)
            program.commands.append(Command(command.lower(), groups, parser.command_line))
    except PybtexSyntaxError as error:
        reason = error.args[0]
        fault = Message("bst.syntax", reason=to_text(reason) if isinstance(reason, str) else reason)
        raise program.error(fault, error.lineno) from None
    return program


def _read(name: str, folders: Sequence[str]) -> bytes:
    try:
        return read_bytes(name, folders)
    except GbtError as error:
        if error.problem.code == "missing-file" and (path := installed(name)):
            return read_bytes(path, ())
        raise


def installed(name: str) -> str:
    """Where TeX, if there is one, keeps the style with this bare name."""
    import shutil
    import subprocess

    finder = shutil.which("kpsewhich")
    if not finder or not re.fullmatch(r"\w[\w.+-]*", name):
        return ""
    try:
        found = subprocess.run(
            [finder, name], capture_output=True, timeout=_KPSEWHICH_SECONDS, check=False
        )
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return os.fsdecode(found.stdout).strip()


class _Parser(BstParser):
    """pybtex's grammar of commands, with a quicker reader for what is in their braces."""

    text: str
    pos: int
    lineno: int
    command_line = 1

    def parse_command(self) -> Iterator[object]:
        self.eat_whitespace()
        self.command_line = self.lineno
        for part in super().parse_command():
            yield part if isinstance(part, str) else tuple(part)

    def parse_group(self, depth: int = 0) -> Iterator[Word]:
        opened = self.lineno
        if depth > MAX_BRACE_DEPTH:
            raise PybtexSyntaxError(Message("bst.too-deep", limit=MAX_BRACE_DEPTH), self)
        while match := _TOKEN.match(self.text, self.pos):
            self.pos, token = match.end(), match[2]
            line = self.lineno = self.lineno + match[1].count("\n")
            if token == "}":
                return
            if token == "{":
                yield Word("block", "", line, tuple(self.parse_group(depth + 1)))
            elif not token:
                self.lineno = opened
                raise PybtexSyntaxError(Message("bst.open-brace"), self)
            elif token in '"#':
                id = "bst.open-string" if token == '"' else "bst.no-number"
                raise PybtexSyntaxError(Message(id), self)
            else:
                yield _word(token, line)


def _word(token: str, line: int) -> Word:
    if token[0] == '"':
        return Word("string", token[1:-1], line)
    if token[0] == "#":
        return Word("integer", token[1:], line)
    if token[0] == "'":
        return Word("quoted", token[1:].lower(), line)
    return Word("name", token.lower(), line)
