"""The format lines of a style, by name and language. Each is compiled once, when first needed."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial

from pandoc_gbt.base import terms
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.base.suggestions import did_you_mean, nearest
from pandoc_gbt.settings.format_lines.link import Linker
from pandoc_gbt.settings.format_lines.parse import parse
from pandoc_gbt.settings.format_lines.syntax import (
    BARE,
    Element,
    Group,
    Test,
    Vocabulary,
    Words,
    Written,
    walk,
)


class Layout:
    def __init__(
        self,
        vocabulary: Vocabulary,
        built_in: Mapping[str, str],
        layers: Sequence[Iterable[Written]] = (),
        optional: Collection[str] = (),
    ) -> None:
        """Later layers win: a line for all languages also replaces earlier ones for a single.

        `optional` names lines that have an effect if a layer gives them.
        """
        self._vocabulary = vocabulary
        self._written = {(name, ""): Written(name, text) for name, text in built_in.items()}
        self._compiled: dict[Written, Group] = {}
        self._linked: dict[tuple[str, str], Group | None] = {}
        own: dict[tuple[str, str], Written] = {}
        for layer in layers:
            new = {self._key(written): written for written in layer}
            own = {key: old for key, old in own.items() if (key[0], "") not in new} | new
        self._written |= own
        if own:
            self._check(own, [*built_in, *optional])

    def written(self) -> Iterator[tuple[str, str]]:
        """Every line in force: its name, as `book` or `book.zh`, and its text."""
        order = list(dict.fromkeys(name for name, _ in self._written))
        for key in sorted(self._written, key=lambda key: order.index(key[0])):
            yield ".".join(filter(None, key)), self._written[key].text

    def line(self, name: str, language: str) -> Group | None:
        """Give a line with the lines that it uses written in."""
        if (name, language) not in self._linked:
            written, linked = self._lookup(name, language), None
            if written:
                linker = Linker(written, partial(self._parsed, language=language), self._vocabulary)
                linked = linker.line(name, self._compile(written))
            self._linked[name, language] = linked
        return self._linked[name, language]

    def uses(self, name: str, language: str) -> frozenset[str]:
        """The elements that a line can print."""
        line = self.line(name, language)
        return line.choices[0].elements if line else frozenset()

    def _parsed(self, name: str, language: str) -> Group | None:
        written = self._lookup(name, language)
        return self._compile(written) if written else None

    def _lookup(self, name: str, language: str) -> Written | None:
        for code in (language, terms.script_language(language), ""):
            if (name, code) in self._written:
                return self._written[name, code]
        return None

    def _compile(self, written: Written) -> Group:
        if written not in self._compiled:
            self._compiled[written] = parse(written, self._vocabulary.aliases)
        return self._compiled[written]

    def _key(self, written: Written) -> tuple[str, str]:
        name, _, language = written.name.strip().lower().partition(".")
        if language and language not in terms.LANGUAGES:
            endings = tuple(f".{code}" for code in terms.LANGUAGES)
            raise GbtError(written.problem("bad-layout.language", name=language, endings=endings))
        return self._vocabulary.aliases.get(name, name), language.replace("western", "en")

    def _check(self, own: Mapping[tuple[str, str], Written], built_in: Collection[str]) -> None:
        names = {name for name, _ in self._written}
        used = {*built_in, *self._vocabulary.elements}
        for written in own.values():
            for node in walk(self._compile(written)):
                self._check_names(node, written, names)
                used.add(node.name if isinstance(node, Element) else "")
        for (name, language), written in own.items():
            if name in built_in:
                _check_shape(written, self._compile(written))
            if name not in used:
                remedy = did_you_mean(nearest(name, [*built_in, *self._vocabulary.aliases]))
                raise GbtError(written.problem("bad-layout.unused", remedy=remedy, name=name))
            for code in {language} if language else {code for _, code in own}:
                self.line(name, code)

    def _check_names(self, node: object, written: Written, lines: Collection[str]) -> None:
        elements = self._vocabulary.elements
        if isinstance(node, Test):
            id, name = "bad-layout.condition", node.name
            known = [*self._vocabulary.conditions, *elements]
        elif isinstance(node, Words) and node.is_term:
            id, name, known = "bad-layout.term", node.text, list(terms.NAMES)
        elif isinstance(node, Element):
            id, name = "bad-layout.element", node.name
            known = [*elements, *(() if node.counted else lines)]
        else:
            return
        if name not in known:
            aliases = self._vocabulary.aliases if isinstance(node, Element) else {}
            remedy = did_you_mean(nearest(name, [*known, *aliases]))
            raise written.error(node.at, id, remedy=remedy, name=name)
        for format in node.formats if isinstance(node, Element) else ():
            formats = elements.get(name, ())
            if format not in (*formats, BARE) and not self._vocabulary.takes(name, format):
                is_date = self._vocabulary.takes(name, "YYYY")
                taken = (*([Message("phrase.date-pattern")] if is_date else []), *formats)
                at = written.text.find(format, node.at + (len(name) if name.isascii() else 0))
                raise written.error(
                    at,
                    "bad-layout.format",
                    remedy=did_you_mean(nearest(format, formats)),
                    name=name,
                    format=format,
                    formats=taken or Message("phrase.none"),
                )


def _check_shape(written: Written, line: Group) -> None:
    """For the slips of copying a line from a guide."""
    nodes = line.choices[0].nodes
    if nodes and not line.choices[0].elements:
        raise written.error(0, "bad-layout.no-element")
    if len(nodes) == 1 and isinstance(nodes[0], Group) and nodes[0].opening in ("“", "‘"):
        raise written.error(0, "bad-layout.curly-quotes")
