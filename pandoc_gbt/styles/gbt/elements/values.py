"""One work as its format line sees it, and the tables in which elements and conditions stand."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from pandoc_gbt.base.punctuation import Marks, without_stray_mark
from pandoc_gbt.base.richtext import BOLD, KEEP_CASE, VERBATIM, Part, Text
from pandoc_gbt.library.names.parse import Names
from pandoc_gbt.settings.format_lines.fill import Values, Worded
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.elements import CommonElements
from pandoc_gbt.styles.gbt.access import Access
from pandoc_gbt.styles.gbt.kinds import is_part
from pandoc_gbt.works.work import Work

Formats = tuple[str, ...]
# Those that every element takes.
LOOKS = ("italic", "bold", "upper")


class Element(NamedTuple):
    value: Callable[[EntryValues, Formats], Part]
    second_names: list[str]
    formats: list[str]
    # Without any of these fields it is empty. None are named if it may print all the same.
    fields: list[str]
    # The persons that `{editor?ed.|eds.}` counts.
    people: Callable[[EntryValues], Names] | None


ELEMENTS: dict[str, Element] = {}
CONDITIONS: dict[str, Callable[[EntryValues], object]] = {}


def element(
    second_names: str = "",
    formats: str = "",
    fields: str = "",
    people: Callable[[EntryValues], Names] | None = None,
) -> Callable[[Callable[[EntryValues, Formats], Part]], Callable[[EntryValues, Formats], Part]]:
    """Declare an element. Its line in the manual is `element.NAME` in the catalogues."""

    def declare(
        value: Callable[[EntryValues, Formats], Part],
    ) -> Callable[[EntryValues, Formats], Part]:
        declared = Element(value, second_names.split(), formats.split(), fields.split(), people)
        ELEMENTS[value.__name__.replace("_", "-")] = declared
        return value

    return declare


def condition(test: Callable[[EntryValues], object]) -> Callable[[EntryValues], object]:
    CONDITIONS[test.__name__.replace("_", "-")] = test
    return test


@cache
def _missing(fields: frozenset[str]) -> frozenset[str]:
    needy = ((name, declared.fields) for name, declared in ELEMENTS.items() if declared.fields)
    return frozenset(name for name, needed in needy if fields.isdisjoint(needed))


class EntryValues(CommonElements, Values):
    def __init__(self, work: Work, style: Style, marks: Marks, in_line: frozenset[str]) -> None:
        """`in_line` names the elements that the line has."""
        CommonElements.__init__(self, work, style.settings, style.terms)
        Values.__init__(self)
        self.style, self.marks, self.in_line = style, marks, in_line
        self.language = work.language
        self.access = Access(work, style.settings)
        self.is_part = is_part(work)
        self.missing = _missing(frozenset(work.fields))
        # The a of 2020a, and the place that a note cites.
        self.letter = self.cited_pages = ""
        # Elements that the style has made for this occasion, such as 同①.
        self.given: Mapping[str, Part] = {}

    def element(self, name: str, formats: Formats) -> Part:
        value = ELEMENTS[name].value(self, formats)
        if not (formats and value) or {*formats}.isdisjoint(LOOKS):
            return value
        text = self.emphasised(Text(value), "italic" in formats)
        if "upper" in formats:
            changes = ((at, at + 1, char.upper()) for at, char in enumerate(str(text)))
            text = text.edited(changes, VERBATIM).marked(KEEP_CASE)
        text = text.marked(BOLD) if "bold" in formats else text
        return Worded(text) if isinstance(value, Worded) else text

    def holds(self, condition: str) -> bool:
        if condition in CONDITIONS:
            return bool(CONDITIONS[condition](self))
        if condition in ELEMENTS:
            return bool(self.element(condition, ("known",)))
        return bool(self.settings.named(condition))

    def count(self, element: str) -> int:
        if people := ELEMENTS[element].people:
            names = people(self)
            return len(names.people) + names.others
        value = self.element(element, ())
        if not value or isinstance(value, Worded):
            return 0
        return 1 if str(value).isalnum() else 2

    def field(self, *names: str) -> Text:
        return self.converted(without_stray_mark(self.work.text(*names)))

    def converted(self, text: Text) -> Text:
        return self.marks.converted(text) if text and self.settings.convert_punct else text
