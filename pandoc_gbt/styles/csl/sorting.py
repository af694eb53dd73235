"""<sort>. Chinese goes by pinyin or by strokes, whatever the style's locale."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import TypeVar

from pandoc_gbt.base.characters import is_han
from pandoc_gbt.library.csl.values import variable_name
from pandoc_gbt.library.names.parse import Person
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.csl.context import Cite, Context, Reference, Render
from pandoc_gbt.styles.csl.dates import sort_value
from pandoc_gbt.styles.csl.layouts import Section
from pandoc_gbt.styles.csl.output import NAME, Runs, plain, string
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.tree import Element
from pandoc_gbt.styles.csl.variables import DATE_VARIABLES, NAME_VARIABLES
from pandoc_gbt.works.language import group_of

T = TypeVar("T")
# Of each word or Han character: the rank of its script, then as `order.collate` has it.
Value = tuple[tuple[int, str, int, str], ...]
_END_OF_PART = (-1, "", 0, "")


class Sorter:
    def __init__(self, section: Section, settings: Settings) -> None:
        self._section, style = section, section.style
        self.keys = section.element.child("sort").all("key")
        locale = style.root.get("default-locale-sort") or style.default_locale
        self._han_rank = 1 if locale.startswith("zh") else 3
        by_stroke = locale == "zh-TW" and not settings.is_set("chinese-order")
        self._order = "stroke" if by_stroke else settings.chinese_order
        chosen = settings.is_set("language-order") and section.element.tag == "bibliography"
        self._languages = settings.language_order if chosen else ()
        self._renders: dict[Element, Render] = {}
        self._values: dict[tuple[Reference, Element], Value] = {}

    def sorted(self, things: Sequence[T], reference: Callable[[T], Reference]) -> list[T]:
        if self._languages and self.keys and not self._is_by_number(self.keys[0]):
            groups: dict[str, list[T]] = {group: [] for group in self._languages}
            for thing in things:
                groups[group_of(reference(thing).variables.work.language)].append(thing)
            return [each for group in groups.values() for each in self._by(group, reference)]
        return self._by(things, reference)

    @property
    def counts_down(self) -> bool:
        """Whether the list runs from the last number to the first."""
        first = self.keys[0] if self.keys else None
        return bool(first and self._is_by_number(first) and first.get("sort") == "descending")

    def _is_by_number(self, key: Element) -> bool:
        macro = self._section.style.macros.get(key.get("macro"), key)
        return {each.get("variable") for each in macro.walk()} - {""} == {"citation-number"}

    def _by(self, things: Sequence[T], reference: Callable[[T], Reference]) -> list[T]:
        """A later key is read only to break ties, since titles need pypinyin's large tables."""
        groups = [list(things)]
        for key in self.keys:
            groups = [tied for group in groups for tied in self._split(group, reference, key)]
        return [thing for group in groups for thing in group]

    def _split(self, things: list[T], of: Callable[[T], Reference], key: Element) -> list[list[T]]:
        if len(things) < 2:
            return [things]
        pairs = [(self._value(of(thing), key), thing) for thing in things]
        pairs.sort(key=lambda pair: pair[0], reverse=key.get("sort") == "descending")
        # What has no value comes last in either direction.
        pairs.sort(key=lambda pair: not pair[0])
        return [[thing for _, thing in tied] for _, tied in groupby(pairs, lambda pair: pair[0])]

    def _value(self, reference: Reference, key: Element) -> Value:
        if key.get("variable") == "citation-number":
            return ((0, "", reference.number, ""),)
        if (reference, key) not in self._values:
            if key not in self._renders:
                self._renders[key] = self._compile(key)
            runs = self._renders[key](Context(Cite(reference)))
            self._values[reference, key] = self._collated(runs, reference)
        return self._values[reference, key]

    def _compile(self, key: Element) -> Render:
        style, compiler = self._section.style, self._section.compiler
        scope = Scope(style, self._section.element, style.locale(style.default_locale), key=key)
        variable = variable_name(key.get("variable"))
        if key.get("macro"):
            return compiler.macro(key.get("macro"), scope)
        if variable in DATE_VARIABLES:
            return lambda c: [plain(sort_value(d))] if (d := c.variables.date(variable)) else []
        if variable in NAME_VARIABLES:
            names = Element("names", {"variable": variable})
            names.children.append(Element("name", {"form": "long", "et-al-min": "0"}))
            return compiler.element(names, scope)
        return compiler.element(Element("text", {"variable": variable}), scope)

    def _collated(self, runs: Runs, reference: Reference) -> Value:
        from pandoc_gbt.works.order.collate import text_key, typed_key
        from pandoc_gbt.works.order.sorting import person_key

        value: list[tuple[int, str, int, str]] = []
        typed = reference.variables.work.plain("sortkey", "key")
        for is_name, alike in groupby(runs, key=lambda run: run.marks & NAME):
            for text in [run.text for run in alike] if is_name else [string(alike)]:
                if is_name and typed and (self._order == "pinyin" or not typed.isascii()):
                    units, typed = typed_key(typed, text), ""
                elif is_name and not text.isascii():
                    units = person_key(Person(text, whole=True), self._order)
                else:
                    units = text_key(text, self._order)
                value += [(self._rank(unit[0], unit[2]), *unit) for unit in units]
                value += [_END_OF_PART] if is_name else []
        return tuple(value)

    def _rank(self, letters: str, character: str) -> int:
        return self._han_rank if is_han(character[-1:]) else 0 if letters[:1].isdigit() else 2
