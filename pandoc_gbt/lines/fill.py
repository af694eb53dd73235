"""Print a format line: each element once, and a mark only between things that are printed."""

from __future__ import annotations

from abc import ABC, abstractmethod

from pandoc_gbt.lines.layout import Layout
from pandoc_gbt.lines.syntax import BARE, Choice, Element, Group, Mark, Words
from pandoc_gbt.text.punctuation import BINDING, PERIOD, QUOTES, Line, Marks, quoted_within
from pandoc_gbt.text.richtext import Part, Text

_NO_MARK = Mark("", 0)


class Worded(Text):
    """A value that has its own words, as 第3章 has, and so takes none from the line."""

    __slots__ = ()


class Values(ABC):
    """What the names in a line stand for, in one entry or citation."""

    language: str
    marks: Marks

    def __init__(self) -> None:
        # The elements that have been printed.
        self.printed: set[str] = set()

    @abstractmethod
    def element(self, name: str, formats: tuple[str, ...]) -> Part: ...

    @abstractmethod
    def holds(self, condition: str) -> bool: ...

    @abstractmethod
    def count(self, element: str) -> int:
        """Of persons or pages: 0, 1, or more."""

    @abstractmethod
    def term(self, name: str) -> str: ...


class Filling:
    def __init__(self, layout: Layout, values: Values) -> None:
        self._layout, self._values, self._marks = layout, values, values.marks
        self._line = Line()
        self._elements_printed = 0
        # The mark that ended a group, while it is the last thing seen.
        self._last_mark = _NO_MARK
        # The lines being printed in place of an element, with the formats that it was given.
        self._standing_for: dict[str, tuple[str, ...]] = {}
        self._end = ""
        # The bracket or quotation mark that is open.
        self._inside = ""

    def add(self, name: str) -> Filling:
        """Print a line. The mark that ends the first one is kept for the very end."""
        if line := self._layout.line(name, self._values.language):
            self._group(line)
            if self._last_mark.rank >= PERIOD:
                self._end = self._end or self._typed(self._last_mark)
            self._line.drop_pause()
        return self

    def text(self, with_end: bool = True) -> Text:
        return self._line.text(self._end if with_end else "")

    def _typed(self, mark: Mark) -> str:
        text: str = getattr(self._marks, mark.name) if mark.name else mark.text
        return text

    def _group(self, group: Group) -> None:
        for choice in group.choices:
            if not choice.condition:
                if self._choice(choice, group):
                    return
            elif any(
                all(self._values.holds(t.name) == t.wanted for t in tests)
                for tests in choice.condition
            ):
                self._choice(choice, group)
                return

    def _choice(self, choice: Choice, group: Group) -> bool:
        """False, with nothing changed, if it has elements and all are missing."""
        line = self._line
        before, elements, last_mark = line.state(), self._elements_printed, self._last_mark
        if group.opening:
            if group.clings:
                line.drop_pause(below=PERIOD)
            line.add(group.before + self._marks.bracket(group.opening))
        start, outside = len(line), self._inside
        self._inside = group.opening or outside
        for node in choice.nodes:
            if type(node) is Mark:
                self._mark(node, len(line) > start)
            elif type(node) is Element:
                self._element(node)
            elif type(node) is Group:
                self._group(node)
            elif type(node) is Words:
                self._add(self._values.term(node.text) if node.is_term else node.text)
        self._inside = outside
        if choice.has_elements and elements == self._elements_printed:
            line.restore(before)
            self._last_mark = last_mark
            return False
        if len(line) > start and self._last_mark is _NO_MARK:
            line.drop_pause()
        if group.closing:
            self._add(self._marks.bracket(group.closing) + group.after)
        return True

    def _mark(self, mark: Mark, follows_text: bool) -> None:
        if mark.place == "last":
            self._line.drop_pause()
        if follows_text or mark.place == "first":
            self._line.pause(self._typed(mark), mark.rank)
            self._last_mark = mark if mark.place != "inner" else _NO_MARK

    def _element(self, element: Element) -> None:
        name, values = element.name, self._values
        if element.counted:
            count = values.count(name)
            self._print(element.counted[count > 1] if count else "", element)
        elif name not in self._standing_for and (line := self._layout.line(name, values.language)):
            self._other_line(line, element)
        elif name not in values.printed:
            formats = (*element.formats, *self._standing_for.get(name, ()))
            if self._print(values.element(name, formats), element):
                values.printed.add(name)

    def _other_line(self, line: Group, element: Element) -> None:
        self._standing_for[element.name] = element.formats
        before, elements = self._line.state(), self._elements_printed
        self._add(element.before)
        self._group(line)
        if BARE in element.formats and elements == self._elements_printed:
            self._line.restore(before)
        else:
            self._add(element.after)
        del self._standing_for[element.name]

    def _print(self, value: Part, element: Element) -> bool:
        line, vocabulary = self._line, self._layout.vocabulary
        own_mark = element.name in vocabulary.keep_mark and not element.counted and element.mark
        if not value:
            if own_mark:
                line.drop_pause(below=PERIOD)
            return False
        if own_mark:
            line.drop_pause(below=BINDING)
            line.pause(
                self._marks.page_colon if own_mark.name == "colon" else self._typed(own_mark)
            )
        elif element.name in vocabulary.clinging and not element.mark:
            line.drop_pause(below=PERIOD)
        if (element.before or element.after) and not isinstance(value, Worded):
            value = Text(element.before, value, element.after)
        self._add(quoted_within(Text(value), self._inside) if self._inside in QUOTES else value)
        self._elements_printed += 1
        return True

    def _add(self, part: Part) -> None:
        if part:
            self._line.add(part)
            self._last_mark = _NO_MARK
