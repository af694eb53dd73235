"""Find what has the form of a typed citation, such as [1], ［2，4-6］ or [1]-[3]."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

from pandoc_gbt.base.problems import Location

# What stands in a passage for a formula, for code, and for anything else that is no text.
OTHER, FORMULA, CODE = "\ud800", "\ud801", "\ud802"
DIGIT_FORMS = ("0123456789", "０１２３４５６７８９", "⁰¹²³⁴⁵⁶⁷⁸⁹")
OPENING, CLOSING = "[［【〔", "]］】〕"
DASHES = "-‐‑–—―−－~～〜⁻至到"
_RAISED_CHARACTERS = DIGIT_FORMS[2] + "⁽⁾⁻"
_SPACES = "\xa0\u2002\u2003\u2009\u200a\u200b\u200c\u202f\u2060\u3000\ufeff"
_AS_ASCII = str.maketrans(
    "".join(DIGIT_FORMS) + OPENING + CLOSING + DASHES + "；：（）⁽⁾" + _SPACES,
    DIGIT_FORMS[0] * 3 + "[[[[]]]]" + "-" * len(DASHES) + ";:()()" + " " * len(_SPACES),
)

_NUMBERS = r"\d{1,4}(?: {0,3}(?:[,，、;和]|-{1,2}) {0,3}\d{1,4}){0,99}"
_PAGES = r"\d{1,5}(?: ?[-,，] ?\d{1,5}){0,9}"
_NAMED_PAGES = rf"[pP]{{1,2}}\.? ?{_PAGES}|第? ?{_PAGES} ?页"
_BRACKET = re.compile(
    rf"\[(?P<double>\[)?\^? {{0,3}}(?P<numbers>{_NUMBERS})\^?"
    rf"(?:[,，:]? ?(?P<pages>{_NAMED_PAGES}))?[,，]? {{0,3}}\](?(double)\])"
)
_RAISED_PAGES = re.compile(rf"[: ]?(?P<open>\()?(?P<pages>{_NAMED_PAGES}|{_PAGES})(?(open)\))")
_IRREGULAR = re.compile(r"\[(?P<numbers>\d{1,3}(?!\d)[^\[\]\n]{1,25})\]")
_AFTER_WORD = re.compile(
    rf"(?<=文献)(?P<numbers>{_NUMBERS})(?![\d.%])(?! ?[余多]?[篇条年种个份项部本余多])"
)
_BARE = re.compile(rf"(?P<open>\()?(?P<numbers>{_NUMBERS})(?(open)\))")
# What may stand between two brackets of one mark. A Chinese comma may as well end a clause.
_JOINT = re.compile(r" ?(?:[,、]|-{1,2})? ?")
_RAISED_JOINT = re.compile(r" ?[，;] ?")


class Passage(NamedTuple):
    """The text of a paragraph, or of a part of one."""

    text: str
    # The offsets of the characters that are raised, and of those that link to an entry.
    raised: Container[int] = ()
    linked: Container[int] = ()
    # Sorts passages as they are read. That of a note starts with the position of its anchor.
    position: tuple[int, ...] = ()
    place: Location = ("", 0)
    # Its marks cannot be changed, as in raw TeX or inside an entry.
    is_fixed: bool = False

    def links(self, mark: Mark) -> bool:
        """Whether one of a mark's numbers links to an entry."""
        return any(number.start in self.linked for number in mark.numbers)


class Number(NamedTuple):
    value: int
    start: int
    end: int
    # A dash leads to it from the number before.
    ends_range: bool


class Group(NamedTuple):
    """Numbers that are cited together. Brackets that have pages are a group of their own."""

    numbers: tuple[Number, ...]
    pages: str = ""

    @property
    def values(self) -> list[int]:
        """Give every number that it stands for, those inside its ranges too."""
        values: list[int] = []
        for number in self.numbers:
            values += range(values[-1] + 1, number.value) if number.ends_range else ()
            values.append(number.value)
        return values

    @property
    def runs_backwards(self) -> bool:
        return any(b.ends_range and b.value <= a.value for a, b in pairwise(self.numbers))


class Mark(NamedTuple):
    start: int
    end: int
    groups: tuple[Group, ...]
    is_raised: bool
    # An irregular one has more in its brackets than we can read, as [2, 定理3] does.
    form: Literal["brackets", "bare", "irregular"] = "brackets"

    @property
    def numbers(self) -> list[Number]:
        return [number for group in self.groups for number in group.numbers]

    @property
    def values(self) -> list[int]:
        return [value for group in self.groups for value in group.values]


def as_ascii(text: str) -> str:
    """Give brackets, dashes and digits one form each. Offsets stay as they are."""
    return text.translate(_AS_ASCII)


def written_like(digit: str, value: int) -> str:
    """Write a number in digits of the same kind as this one."""
    form = next((form for form in DIGIT_FORMS if digit in form), DIGIT_FORMS[0])
    return "".join(form[int(own)] for own in str(value))


def marks_in(passage: Passage) -> list[Mark]:
    return _Reader(passage).marks()


class _Reader:
    def __init__(self, passage: Passage) -> None:
        self._passage, self._text = passage, as_ascii(passage.text)

    def marks(self) -> list[Mark]:
        marks: list[Mark] = []
        for found in _BRACKET.finditer(self._text):
            mark = self._bracket(found)
            if marks and self._are_joined(marks[-1], mark):
                mark = self._joined(marks.pop(), mark)
            marks.append(mark)
        marks = list(map(self._with_carets, marks))
        others = (*self._irregular(), *self._without_brackets(marks), *self._after_word())
        taken = {at for mark in marks for at in range(mark.start, mark.end)}
        for mark in others:
            if taken.isdisjoint(span := range(mark.start, mark.end)):
                marks.append(mark)
                taken.update(span)
        return sorted(marks)

    def _irregular(self) -> Iterator[Mark]:
        for found in _IRREGULAR.finditer(self._text):
            group = Group(self._numbers(found)[:1])
            yield Mark(*found.span(), (group,), self._is_raised(found.start()), "irregular")

    def _after_word(self) -> Iterator[Mark]:
        for found in _AFTER_WORD.finditer(self._text):
            yield Mark(*found.span(), (Group(self._numbers(found)),), is_raised=False, form="bare")

    def _is_raised(self, at: int) -> bool:
        return at in self._passage.raised or self._passage.text[at] in _RAISED_CHARACTERS

    def _numbers(self, found: re.Match[str]) -> tuple[Number, ...]:
        each = re.compile(r"(-)? *(\d+)").finditer(self._text, *found.span("numbers"))
        return tuple(Number(int(one[2]), *one.span(2), bool(one[1])) for one in each)

    def _bracket(self, found: re.Match[str]) -> Mark:
        end, pages = found.end(), found["pages"]
        # Only raising tells the pages of [1]42 from a number that starts the next words.
        stop = end
        while stop < len(self._text) and self._is_raised(stop) and self._text[stop] != "[":
            stop += 1
        if not pages and (after := _RAISED_PAGES.match(self._text, end, stop)):
            end, pages = after.end(), after["pages"]
        group = Group(self._numbers(found), pages or "")
        is_raised = self._is_raised(found.start("numbers")) or "^" in found[0]
        return Mark(found.start(), end, (group,), is_raised)

    def _are_joined(self, first: Mark, second: Mark) -> bool:
        between = self._text[first.end : second.start]
        if "-" in between and (first.groups[-1].pages or second.groups[0].pages):
            return False
        is_raised = _RAISED_JOINT.fullmatch(between) and self._is_raised(first.end)
        return bool(is_raised or _JOINT.fullmatch(between))

    def _joined(self, first: Mark, second: Mark) -> Mark:
        *earlier, last = first.groups
        groups = (last, *second.groups)
        if not any(group.pages for group in groups):
            opening, *rest = second.numbers
            opening = opening._replace(ends_range="-" in self._text[first.end : second.start])
            groups = (Group((*last.numbers, opening, *rest)),)
        return Mark(first.start, second.end, (*earlier, *groups), first.is_raised)

    def _with_carets(self, mark: Mark) -> Mark:
        """Some readers leave the carets of ^[1]^ in the text."""
        if self._text[mark.start - 1 : mark.start] != "^":
            return mark
        *earlier, last = mark.groups
        end = mark.end
        if closing := re.compile(rf"({_PAGES})?\^").match(self._text, end):
            end, last = closing.end(), last._replace(pages=closing[1] or last.pages)
        return Mark(mark.start - 1, end, (*earlier, last), is_raised=True)

    def _without_brackets(self, bracketed: list[Mark]) -> Iterator[Mark]:
        """Give the numbers that are raised or linked, and stand outside the other marks."""
        passage = self._passage
        if not (passage.raised or passage.linked or set(passage.text) & set(_RAISED_CHARACTERS)):
            return
        shown = [
            char if self._is_raised(at) or at in passage.linked else "\0"
            for at, char in enumerate(self._text)
        ]
        for mark in bracketed:
            shown[mark.start : mark.end] = "\0" * (mark.end - mark.start)
        for stretch in re.finditer(r"[^\0 ](?:[^\0]*[^\0 ])?", "".join(shown)):
            if found := _BARE.fullmatch(self._text, *stretch.span()):
                group, is_raised = Group(self._numbers(found)), self._is_raised(found.start())
                yield Mark(*found.span(), (group,), is_raised, "bare")
