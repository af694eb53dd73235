"""The format lines of a style, by name and language. Each is compiled once, when first needed."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from pandoc_gbt.lines.parse import parse
from pandoc_gbt.lines.syntax import BARE, Element, Group, Test, Words, Written, walk
from pandoc_gbt.report.problems import GbtError, Problem, nearest
from pandoc_gbt.text import terms

# Lines that use each other could else multiply without bound.
_MAX_SIZE = 5000
_MAX_CHAIN = 10


class Vocabulary(NamedTuple):
    """What the lines of one layout may name."""

    # With the formats that each takes.
    elements: Mapping[str, Collection[str]]
    conditions: Collection[str]
    # Second names of elements and of lines.
    aliases: Mapping[str, str] = {}
    # Whether an element takes a format that no list can hold, such as a date's pattern.
    takes: Callable[[str, str], bool] = lambda element, format: False
    # Elements that keep the mark before them, whichever others are missing.
    keep_mark: Collection[str] = ()
    # Elements that follow with no mark, like a bracket.
    clinging: Collection[str] = ()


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
        self.vocabulary = vocabulary
        self._written = {(name, ""): Written(name, text) for name, text in built_in.items()}
        self._compiled: dict[Written, Group] = {}
        self._found: dict[tuple[str, str], Group | None] = {}
        self._uses: dict[tuple[str, str], frozenset[str]] = {}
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
        if (name, language) not in self._found:
            written = self._lookup(name, language)
            self._found[name, language] = self._compile(written) if written else None
        return self._found[name, language]

    def uses(self, name: str, language: str) -> frozenset[str]:
        """The elements that a line can print, also through other lines."""
        if (name, language) not in self._uses:
            reached = self._reached(name, language, ())
            self._uses[name, language] = frozenset(element.name for element in reached)
        return self._uses[name, language]

    def _lookup(self, name: str, language: str) -> Written | None:
        for code in (language, terms.script_language(language), ""):
            if (name, code) in self._written:
                return self._written[name, code]
        return None

    def _compile(self, written: Written) -> Group:
        if written not in self._compiled:
            self._compiled[written] = parse(written, self.vocabulary.aliases)
        return self._compiled[written]

    def _reached(self, name: str, language: str, callers: tuple[str, ...]) -> Iterator[Element]:
        written = self._lookup(name, language)
        for node in walk(self._compile(written)) if written else ():
            if not (written and isinstance(node, Element)) or node.counted:
                continue
            yield node
            if node.name not in (*callers, name) and len(callers) < _MAX_CHAIN:
                yield from self._reached(node.name, language, (*callers, name))
            elif node.name not in self.vocabulary.elements:
                chain = " → ".join((*callers, name, node.name))
                what = f"lines use each other without end ({chain})"
                first = self._lookup((*callers, name)[0], language) or written
                raise first.error(0, what, "write one of them out in elements")

    def _key(self, written: Written) -> tuple[str, str]:
        name, _, language = written.name.strip().lower().partition(".")
        if language and language not in terms.LANGUAGES:
            remedy = f"end the name in one of .{', .'.join(terms.LANGUAGES)}"
            raise _misnamed(written, f"`{language}` is no language", remedy)
        return self.vocabulary.aliases.get(name, name), language.replace("western", "en")

    def _check(self, own: Mapping[tuple[str, str], Written], built_in: Collection[str]) -> None:
        names = {name for name, _ in self._written}
        used = {*built_in, *self.vocabulary.elements}
        for written in own.values():
            for node in walk(self._compile(written)):
                self._check_names(node, written, names)
                used.add(node.name if isinstance(node, Element) else "")
        for (name, language), written in own.items():
            if name not in used:
                known = [*built_in, *self.vocabulary.aliases]
                what = f"`{name}` is no type of entry, and no other line uses it"
                raise _misnamed(written, what, _suggestion(name, known, "lines"))
            for code in {language} if language else {code for _, code in own}:
                for size, _ in enumerate(self._reached(name, code, ())):
                    if size > _MAX_SIZE:
                        what = f"with the lines that it uses it has over {_MAX_SIZE} elements"
                        raise written.error(0, what, "name each line once")

    def _check_names(self, node: object, written: Written, lines: Collection[str]) -> None:
        elements = self.vocabulary.elements
        if isinstance(node, Test):
            kind, name, known = "condition", node.name, [*self.vocabulary.conditions, *elements]
        elif isinstance(node, Words) and node.is_term:
            kind, name, known = "term", node.text, list(terms.NAMES)
        elif isinstance(node, Element):
            kind, name, known = "element", node.name, [*elements, *(() if node.counted else lines)]
        else:
            return
        if name not in known:
            similar = [*known, *self.vocabulary.aliases] if kind == "element" else known
            raise written.error(node.at, f"`{name}` is no {kind}", _suggestion(name, similar, kind))
        for format in node.formats if isinstance(node, Element) else ():
            formats = elements.get(name, ())
            if format not in (*formats, BARE) and not self.vocabulary.takes(name, format):
                near = nearest(format, formats)
                remedy = f"it takes {', '.join(formats) or 'none'}"
                at = written.text.find(format, node.at + len(name) * name.isascii())
                what = f"`{format}` is no format of `{name}`"
                raise written.error(at, what, f"did you mean `{near}`?" if near else remedy)


def _suggestion(name: str, known: Iterable[str], kind: str) -> str:
    if near := nearest(name, known):
        return f"did you mean `{near}`?"
    listing = "NAME" if kind == "lines" else "--elements"
    return f"`pandoc-gbt styles {listing}` lists them"


def _misnamed(written: Written, what: str, remedy: str) -> GbtError:
    return GbtError(Problem("bad-layout", what, remedy, written.file, written.line))
