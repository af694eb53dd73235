"""Translate a .bst function into Python, which runs it many times faster than walking its words.

The top of the stack is followed while translating, so most values live in local variables.
Nothing from the style becomes code but through `repr` or `int`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol

from pandoc_gbt.styles.bst.program import Word

# Built-in functions that give one value: the number of their arguments, and the expression.
_EXPRESSIONS = {
    ">": (2, "{0} > {1}"),
    "<": (2, "{0} < {1}"),
    "=": (2, "{0} == {1}"),
    # Plain addition would join two strings.
    "+": (2, "{0} - -{1}"),
    "-": (2, "{0} - {1}"),
    "*": (2, "{0} + {1} if len({0}) + len({1}) <= MAX_STRING else too_long()"),
    "add.period$": (1, "add_period({0})"),
    "change.case$": (2, "change_case({0}, {1})"),
    "chr.to.int$": (1, "byte_value({0})"),
    "empty$": (1, "not str.strip({0})"),
    "format.name$": (3, "bounded(format_name({0}, {1}, {2}))"),
    "int.to.chr$": (1, "byte_of({0})"),
    "int.to.str$": (1, "str(+{0})"),
    "missing$": (1, "{0} is MISSING"),
    "num.names$": (1, "len(split_names({0}))"),
    "preamble$": (0, "machine.preamble"),
    "purify$": (1, "purify({0})"),
    "substring$": (3, "substring({0}, {1}, {2})"),
    "text.length$": (1, "text_length({0})"),
    "text.prefix$": (2, "text_prefix({0}, {1})"),
}
_STATEMENTS = {
    "call.type$": (0, "machine.call_type()"),
    "newline$": (0, "machine.output('\\n')"),
    "stack$": (0, "machine.stack.clear()"),
    "warning$": (1, "machine.warn({0})"),
    "write$": (1, "machine.output({0})"),
}
# Those that only move values: how many they take, and which they put back.
_MOVES = {
    "duplicate$": (1, (0, 0)),
    "pop$": (1, ()),
    "skip$": (0, ()),
    "swap$": (2, (1, 0)),
    "top$": (1, ()),
}
# Python allows only so many loops within each other.
_MAX_NESTING = 16
_MAX_INLINED_WORDS = 12


class Machine(Protocol):
    """What a translation needs of the machine that will run it."""

    def meaning(self, name: str, line: int) -> object: ...

    def constant(self, value: object) -> str: ...

    def compiled(self, body: tuple[Word, ...]) -> Callable[[], None]: ...


class Line(NamedTuple):
    indent: int
    code: str
    # The word of the style that it came from.
    word: Word


class Variable:
    """Something that a style can read and set, given as Python that does so."""

    def __init__(self, read: str, write: str = "") -> None:
        self.read, self.write = read, write


class Function:
    """Translated when first called, since most of a large style never runs."""

    def __init__(self, body: tuple[Word, ...]) -> None:
        self.body = body
        self.code: Callable[[], None] | None = None
        # So small that a call would cost more than its work, as with `and` and `not`.
        self.is_small = sum(1 + len(word.body) for word in body) <= _MAX_INLINED_WORDS

    def execute(self, machine: Machine) -> None:
        if self.code is None:
            self.code = machine.compiled(self.body)
        self.code()


# A Python expression with no effects, or a quoted name or block that may yet be run in place.
Value = str | Word


class Translation:
    def __init__(self, machine: Machine, body: tuple[Word, ...], start: Word) -> None:
        self._machine, self._word = machine, start
        self.lines = [Line(0, "def run():", start)]
        self._stack: list[Value] = []
        self._indent, self._nesting, self._inlined, self._locals = 1, 0, 0, 0
        self._emit("machine.step()")
        self._words(body)
        self._flush()

    def _emit(self, code: str) -> None:
        self.lines.append(Line(self._indent, code, self._word))

    def _local(self, expression: str = "") -> str:
        self._locals += 1
        if expression:
            self._emit(f"v{self._locals} = {expression}")
        return f"v{self._locals}"

    def _code(self, value: Value) -> str:
        return value if isinstance(value, str) else self._machine.constant(value)

    def _take(self, count: int) -> list[Value]:
        pop = f"pop() if stack else machine.lacking({self._word.line})"
        taken = [self._stack.pop() if self._stack else self._local(pop) for _ in range(count)]
        return taken[::-1]

    def _flush(self, keep: int = 0) -> None:
        """Move all but the top `keep` values to the real stack."""
        while len(self._stack) > keep:
            self._emit(f"push({self._code(self._stack.pop(0))})")

    def _words(self, words: Iterable[Word]) -> None:
        for word in words:
            self._word = word
            if word.kind == "name":
                self._call(word.text)
            elif word.kind == "string":
                self._stack.append(repr(word.text))
            else:
                self._stack.append(f"({int(word.text)})" if word.kind == "integer" else word)

    def _call(self, name: str) -> None:
        if name in _MOVES:
            taken = self._take(_MOVES[name][0])
            self._stack += [taken[index] for index in _MOVES[name][1]]
        elif name in _EXPRESSIONS:
            count, expression = _EXPRESSIONS[name]
            self._stack.append(self._local(expression.format(*map(self._code, self._take(count)))))
        elif name in _STATEMENTS:
            count, statement = _STATEMENTS[name]
            arguments = [self._code(value) for value in self._take(count)]
            if not count:
                self._flush()
            self._emit(statement.format(*arguments))
        elif name == "if$":
            self._if(*self._take(3))
        elif name == "while$":
            self._while(*self._take(2))
        elif name == ":=":
            self._assign(*self._take(2))
        else:
            self._call_defined(name)

    def _call_defined(self, name: str) -> None:
        meaning = self._machine.meaning(name, self._word.line)
        if isinstance(meaning, Variable):
            self._stack.append(self._local(meaning.read))
        elif isinstance(meaning, Function) and meaning.is_small and self._inlined < 2:
            self._inlined += 1
            self._words(meaning.body)
            self._inlined -= 1
        else:
            self._flush()
            self._emit(f"{self._machine.constant(meaning)}.execute(machine)")

    def _run(self, value: Value) -> None:
        if isinstance(value, str) or self._nesting >= _MAX_NESTING:
            self._flush()
            self._emit(f"machine.call({self._code(value)})")
            return
        word, self._word = self._word, value
        self._nesting += 1
        if value.kind == "block":
            self._words(value.body)
        else:
            self._call(value.text)
        self._nesting -= 1
        self._word = word

    def _assign(self, value: Value, target: Value) -> None:
        if isinstance(target, Word) and target.kind == "quoted":
            variable = self._machine.meaning(target.text, target.line)
            if isinstance(variable, Variable) and variable.write:
                self._emit(f"{variable.write} = {self._code(value)}")
                return
        self._emit(f"machine.assign({self._code(value)}, {self._code(target)})")

    def _if(self, condition: Value, then: Value, otherwise: Value) -> None:
        lines, before, branches = self.lines, self._stack, []
        self._emit(f"if {self._code(condition)} > 0:")
        self._indent += 1
        for branch in (then, otherwise):
            self.lines, self._stack = [], list(before)
            self._emit("pass")
            self._run(branch)
            branches.append((self.lines, self._stack))
        # What both branches leave on top goes into the same variables.
        shared = [self._local() for _ in range(min(len(stack) for _, stack in branches))]
        for branch_lines, stack in branches:
            self.lines, self._stack = branch_lines, stack
            self._flush(keep=len(shared))
            for name, value in zip(shared, self._stack, strict=True):
                self._emit(f"{name} = {self._code(value)}")
        self._indent -= 1
        lines += (*branches[0][0], Line(self._indent, "else:", self._word), *branches[1][0])
        self.lines, self._stack = lines, list(shared)

    def _while(self, condition: Value, body: Value) -> None:
        self._flush()
        self._emit("while True:")
        self._indent += 1
        self._emit("machine.step()")
        self._run(condition)
        goes_on = self._code(self._take(1)[0])
        self._flush()
        self._emit(f"if {goes_on} <= 0: break")
        self._run(body)
        self._flush()
        self._indent -= 1
