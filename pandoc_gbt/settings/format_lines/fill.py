"""Print a format line: each element once, and a mark only between things that are printed."""

from __future__ import annotations

from abc import ABC, abstractmethod

from pandoc_gbt.base.punctuation import BINDING, PERIOD, Line, Marks, quoted_within
from pandoc_gbt.base.richtext import Part, Text
from pandoc_gbt.settings.format_lines.layout import Layout
from pandoc_gbt.settings.format_lines.syntax import Choice, Element, Group, Mark, Words

_NO_MARK = Mark("", 0)


class Worded(Text):
    """A value that has its own words, as 第3章 has, and so takes none from the line."""

    __slots__ = ()


class Values(ABC):
    """What the names in a line stand for, in one entry or citation."""

    language: str
    marks: Marks
    # Elements that are known to be empty, and need not be asked for.
    missing: frozenset[str] = frozenset()

    def __init__(self) -> None:
        # The elements that have been printed.
        self.printed: set[str] = set()

    @abstractmethod
    def element(self, name: str, formats: tuple[str, ...]) -> Part: ...

    @abstractmethod
    def holds(self, condition: str) -> bool: ...

    @abstractmethod
    def count(self, element: str) -> int:
        """Count the persons or pages of an element: 0, 1, or more."""

    @abstractmethod
    def term(self, name: str) -> str: ...


class Filling:
    def __init__(self, layout: Layout, values: Values) -> None:
        self._layout, self._values, self._marks = layout, values, values.marks
        self._line = Line()
        # The strongest mark since the last part, held back for the next.
        self._pending = _NO_MARK
        self._elements_printed = 0
        self._end = ""

    def add(self, name: str) -> Filling:
        """Print a line. The mark that ends the first one is kept for the very end."""
        if line := self._layout.line(name, self._values.language):
            self._group(line)
            if self._pending.rank >= PERIOD:
                self._end = self._end or self._typed(self._pending)
            self._pending = _NO_MARK
        return self

    def text(self, with_end: bool = True) -> Text:
        return self._line.text(self._end if with_end else "")

    def _group(self, group: Group) -> None:
        for choice in group.choices:
            if choice.condition and not self._holds(choice):
                continue
            may_print = not choice.elements or not choice.elements <= self._values.missing
            if (may_print and self._choice(choice, group)) or choice.condition:
                return

    def _holds(self, choice: Choice) -> bool:
        for tests in choice.condition:
            for name, wanted, _ in tests:
                if self._values.holds(name) != wanted:
                    break
            else:
                return True
        return False

    def _choice(self, choice: Choice, group: Group) -> bool:
        """False, with nothing changed, if it has elements and all are missing."""
        parts, values = self._line.parts, self._values
        length, pending, elements = len(parts), self._pending, self._elements_printed
        if group.opening or group.before:
            self._add(group.before + self._marks.bracket(group.opening), group.clings)
        start = len(parts)
        for node in choice.nodes:
            if type(node) is Element:
                self._element(node)
            elif type(node) is Mark:
                wins = node.rank >= self._pending.rank or node.place == "last"
                if wins and (len(parts) > start or node.place == "first"):
                    self._pending = node
            elif type(node) is Group:
                self._group(node)
            elif type(node) is Words:
                self._add(values.term(node.text) if node.is_term else node.text)
        if choice.elements and elements == self._elements_printed:
            del parts[length:]
            self._pending = pending
            return False
        if len(parts) > start and self._pending.place == "inner":
            self._pending = _NO_MARK
        if group.closing or group.after:
            self._add(self._marks.bracket(group.closing) + group.after)
        return True

    def _element(self, element: Element) -> None:
        name, values, own_mark = element.name, self._values, element.mark
        if name in values.missing or (name in values.printed and not element.counted):
            value: Part = ""
        elif element.counted:
            count = values.count(name)
            value = element.counted[count > 1] if count else ""
        elif value := values.element(name, element.formats):
            values.printed.add(name)
        if not value:
            if own_mark and self._pending.rank < PERIOD:
                self._pending = _NO_MARK
            return
        if own_mark and self._pending.rank < BINDING:
            is_colon = own_mark.name == "colon"
            self._pending = Mark(self._marks.page_colon, 0) if is_colon else own_mark
        if (element.before or element.after) and not isinstance(value, Worded):
            value = Text(element.before, value, element.after)
        if element.quoted_by:
            value = quoted_within(Text(value), element.quoted_by)
        self._add(value, element.clings)
        self._elements_printed += 1

    def _add(self, part: Part, clings: bool = False) -> None:
        mark = self._pending
        self._line.add(part, "" if clings and mark.rank < PERIOD else self._typed(mark))
        self._pending = _NO_MARK

    def _typed(self, mark: Mark) -> str:
        text: str = getattr(self._marks, mark.name) if mark.name else mark.text
        return text
