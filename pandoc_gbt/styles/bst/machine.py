"""pybtex's interpreter, fed with works, running translated functions within limits."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, repeat
from traceback import walk_tb
from types import CodeType
from typing import Any, NamedTuple, NoReturn

from pybtex.bibtex.exceptions import BibTeXError
from pybtex.bibtex.interpreter import Interpreter

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.base.progress import counted
from pandoc_gbt.styles.bibtex.strings import purify
from pandoc_gbt.styles.bst import builtins, bytemap, names
from pandoc_gbt.styles.bst.builtins import StyleError
from pandoc_gbt.styles.bst.compiler import Function, Line, Translation, Variable
from pandoc_gbt.styles.bst.database import Item, preamble_of, read_items
from pandoc_gbt.styles.bst.program import Program, Word
from pandoc_gbt.works.work import Work

# For one entry in one pass. A step is a call or a turn of a loop.
MAX_STEPS = 5_000_000
MAX_SECONDS = 10
MAX_STRING = 200_000
MAX_STACK = 1_000
MAX_OUTPUT = 50_000_000
_WARNINGS_PER_ENTRY = 50
_STEPS_BETWEEN_CHECKS = 250
# What a style's misuse of a function raises in Python.
_FAULTS = (
    StyleError,
    BibTeXError,
    TypeError,
    AttributeError,
    IndexError,
    ValueError,
    RecursionError,
)

Words = tuple[Word, ...]


class Output(NamedTuple):
    bbl: str
    # Each warning$, with the work that it was about.
    warnings: list[tuple[Work | None, str]]
    # Those that BibTeX too passes over, each with its first line.
    faults: dict[Message, int]


class _Nothing(str):
    """What an empty stack gives. As in BibTeX, joining it to a string leaves nothing."""

    def __add__(self, other: str) -> str:
        return ""

    __radd__ = __add__


def run(program: Program, works: Sequence[Work]) -> Output:
    machine = Machine(program, works)
    for command in program.commands:
        try:
            getattr(machine, f"command_{command.name}")(*command.groups)
        except _FAULTS as fault:
            raise machine.error(fault, Word("name", command.name.upper(), command.line)) from None
    return Output(bytemap.to_text("".join(machine.output_lines)), machine.warnings, machine.faults)


class Machine(Interpreter):
    def __init__(self, program: Program, works: Sequence[Work]) -> None:
        super().__init__(None, None)
        self._program, self._works = program, works
        self.warnings: list[tuple[Work | None, str]] = []
        self.faults: dict[Message, int] = {}
        self.preamble = preamble_of(works)
        self.citations: list[Item] = []
        self.current_entry: Item | None = None
        self.step: Callable[[], None] = lambda: None
        self._written = 0
        self._fields: list[str] = []
        self._globals: dict[str, int | str] = {}
        self._constants: dict[object, str] = {}
        self._functions: dict[Word, Function] = {}
        self._lines: dict[str, list[Line]] = {}
        self._names: dict[str, Any] = {
            "machine": self,
            "push": self.stack.append,
            "pop": self.stack.pop,
            "stack": self.stack,
            "variables": self._globals,
            **_HELPERS,
        }
        self.vars["global.max$"] = Variable(str(MAX_STRING))
        self.vars["entry.max$"] = Variable("500")
        self.vars["sort.key$"] = _entry_variable("sort.key$", "")
        self.vars["crossref"] = _field("crossref")

    # The commands of a style that pybtex's own do not serve.

    def command_entry(self, fields: Words, integers: Words, strings: Words) -> None:
        self._fields = [word.text for word in fields]
        for name in self._fields:
            self.vars[name] = _field(name)
        for words, default in ((integers, 0), (strings, "")):
            for word in words:
                self.vars[word.text] = _entry_variable(word.text, default)

    def command_integers(self, words: Words, default: int | str = 0) -> None:
        for word in words:
            self._globals[word.text] = default
            self.vars[word.text] = Variable(*[f"variables[{word.text!r}]"] * 2)

    def command_strings(self, words: Words) -> None:
        self.command_integers(words, "")

    def command_function(self, name: Words, body: Words) -> None:
        self.add_variable(name[0].text, Function(body))

    def command_read(self) -> None:
        types = {name for name, meaning in self.vars.items() if isinstance(meaning, Function)}
        self.citations = read_items(self._works, self.macros, types, self._fields)

    def command_sort(self) -> None:
        # Ties go by the order of citation, whatever an earlier SORT did.
        self.citations.sort(key=lambda item: (item.variables.get("sort.key$", ""), item.number))

    def command_execute(self, words: Words) -> None:
        self._start(words[0]._replace(line=0), None)

    def _iterate(self, function: str, citations: Iterable[Item]) -> None:
        for item in counted(list(citations), "progress.bst"):
            self._start(Word("name", function, 0), item)

    def _start(self, function: Word, item: Item | None) -> None:
        self.current_entry, self.current_entry_key = item, item.key if item else ""
        self._names["fields"] = item.fields if item else {}
        self._names["entry"] = item.variables if item else {}
        self.step = chain.from_iterable(self._allowance()).__next__
        self.call(function)
        self.stack.clear()
        self.current_entry = None

    def _allowance(self) -> Iterator[Iterator[None]]:
        """Steps in batches, so that counting them costs next to nothing."""
        deadline = time.monotonic() + MAX_SECONDS
        for _ in range(MAX_STEPS // _STEPS_BETWEEN_CHECKS):
            yield repeat(None, _STEPS_BETWEEN_CHECKS)
            if len(self.stack) > MAX_STACK:
                raise StyleError(Message("bst.stack", limit=MAX_STACK))
            if time.monotonic() > deadline:
                raise StyleError(Message("bst.seconds", limit=MAX_SECONDS))
        raise StyleError(Message("bst.steps", limit=MAX_STEPS))

    # What translated code calls.

    def call(self, word: Word) -> None:
        if word not in self._functions:
            body = word.body if word.kind == "block" else (word._replace(kind="name"),)
            self._functions[word] = Function(body)
        self._functions[word].execute(self)

    def call_type(self) -> None:
        for name in (self._entry().type, "default.type"):
            if isinstance(function := self.vars.get(name), Function):
                function.execute(self)
                return

    def assign(self, value: int | str, target: Word) -> None:
        """Set a variable that was not known until the style ran."""
        variable = self.vars.get(target.text)
        if not isinstance(variable, Variable) or not variable.write:
            raise StyleError(Message("bst.not-settable", name=bytemap.to_text(target.text)))
        own = self._names["entry" if variable.write.startswith("entry") else "variables"]
        own[target.text] = value

    def output(self, text: str) -> None:
        self._written += len(text) + 1
        if self._written > MAX_OUTPUT:
            raise StyleError(Message("bst.output", limit=MAX_OUTPUT))
        self.output_lines.append(text + "")  # fails here, with its line, if it is no string

    def warn(self, message: str) -> None:
        if len(self.warnings) < _WARNINGS_PER_ENTRY * (len(self.citations) + 1):
            work = self.current_entry.work if self.current_entry else None
            self.warnings.append((work, bytemap.to_text(message[:500])))

    def lacking(self, line: int) -> str:
        self.faults.setdefault(Message("bst.empty-stack"), line)
        return _Nothing()

    def _entry(self) -> Item:
        if self.current_entry is None:
            raise StyleError(Message("bst.no-entry"))
        return self.current_entry

    # What a translation asks for.

    def meaning(self, name: str, line: int) -> object:
        if name in self.vars:
            return self.vars[name]
        fault = Message("bst.undefined", name=bytemap.to_text(name))
        if not line:
            raise StyleError(fault)
        self.faults.setdefault(fault, line)
        return Function(())

    def constant(self, value: object) -> str:
        """A name by which translated code reaches the value."""
        name = self._constants.setdefault(value, f"c{len(self._constants)}")
        self._names[name] = value
        return name

    def compiled(self, body: Words) -> Callable[[], None]:
        lines = Translation(self, body, body[0] if body else Word("name", "", 0)).lines
        file = f"<bst {len(self._lines)}>"
        self._lines[file] = lines
        exec(_python("\n".join(" " * line.indent + line.code for line in lines), file), self._names)
        function: Callable[[], None] = self._names.pop("run")
        return function

    def error(self, fault: Exception, command: Word) -> GbtError:
        """The fault, placed at the word of the style that was running."""
        word = command
        for frame, number in walk_tb(fault.__traceback__):
            lines = self._lines.get(frame.f_code.co_filename)
            if lines and lines[number - 1].word.line:
                word = lines[number - 1].word
        if isinstance(fault, StyleError):
            what = fault.args[0]
        elif isinstance(fault, RecursionError):
            what = Message("bst.recursion")
        elif isinstance(fault, BibTeXError):
            what = Message("bst.refused", reason=bytemap.to_text(str(fault)))
        else:
            what = Message("bst.wrong-type", name=bytemap.to_text(word.text))
        key = self.current_entry.work.key if self.current_entry else ""
        return self._program.error(what, word.line, key)


def _field(name: str) -> Variable:
    return Variable(f"fields.get({name!r}, MISSING)")


def _entry_variable(name: str, default: int | str) -> Variable:
    return Variable(f"entry.get({name!r}, {default!r})", f"entry[{name!r}]")


@lru_cache(maxsize=1024)
def _python(source: str, file: str) -> CodeType:
    import warnings

    # Python would remark on a faulty style's constants, which fail with their line when they run.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return compile(source, file, "exec")


def _too_long() -> NoReturn:
    raise StyleError(Message("bst.long-string", limit=MAX_STRING))


def _bounded(text: str) -> str:
    return text if len(text) <= MAX_STRING else _too_long()


_HELPERS = {
    "MISSING": builtins.MISSING,
    "MAX_STRING": MAX_STRING,
    "too_long": _too_long,
    "bounded": _bounded,
    "add_period": builtins.add_period,
    "change_case": builtins.change_case,
    "substring": builtins.substring,
    "text_length": builtins.text_length,
    "text_prefix": builtins.text_prefix,
    "byte_of": bytemap.byte_of,
    "byte_value": bytemap.byte_value,
    "format_name": names.format_name,
    "split_names": names.split_names,
    "purify": purify,
}
