"""Parse YAML into lists, dicts and strings, within limits.

PyYAML's own loaders recurse, follow aliases without bound, and turn an issue `010` into 8 and
the language `no` into False. So the tree is built here from the parser's events.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

import yaml

from pandoc_gbt.base import limits
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)

# The commonest complaints of PyYAML and of libyaml, which pandoc uses too.
_REASONS = {
    "yaml.colon": "mapping values are not allowed",
    "yaml.no-colon": "could not find expected ':'",
    "yaml.indent": "did not find expected (?:key|'-')|expected <block end>",
    "yaml.first-character": "cannot start any token",
    "yaml.escape": "unknown escape character|hexa?decimal number",
    "yaml.unclosed": "end of stream|document indicator|expected ',' or",
    "yaml.forbidden-character": r"\A\Z|control characters",
}


class Sequence(list[object]):
    """A list that knows the line of each of its items."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[int] = []


class Mapping(dict[str, object]):
    """A dict that knows the names that it was given twice, of which the last counts."""

    def __init__(self) -> None:
        super().__init__()
        self.repeated: list[tuple[str, int]] = []


def parse(text: str, file: str, first_line: int = 1) -> Iterator[object]:
    """The documents in `text`, which starts at `first_line` of `file`."""
    builder = _Builder(file)
    try:
        for event in yaml.parse(text, _LOADER):
            if event.start_mark:
                builder.line = first_line + event.start_mark.line
            builder.take(event)
            if isinstance(event, yaml.DocumentEndEvent):
                yield builder.document
    except (yaml.YAMLError, UnicodeError, ValueError, OverflowError) as error:
        raise builder.invalid(error, first_line) from None


def compose(text: str, file: str) -> yaml.Node | None:
    """PyYAML's nodes of the first document, which know their places, within the same limits."""
    if not list(parse(text, file)):
        return None
    try:
        node: yaml.Node = next(yaml.compose_all(text, yaml.SafeLoader))
    except yaml.YAMLError as error:
        raise _Builder(file).invalid(error, 1) from None
    return node


def yaml_reason(said: str) -> Message | str:
    """Put a parser's complaint in our words, if they have it."""
    known = (Message(id) for id, pattern in _REASONS.items() if re.search(pattern, said))
    return next(known, " ".join(said.split()))


class _Builder:
    def __init__(self, file: str) -> None:
        self.file = file
        self.line = 1
        self.document: object = None
        # For each open collection: its children, its opening event, its line, the size before it.
        self._open: list[tuple[Sequence, yaml.CollectionStartEvent, int, int]] = []
        self._anchors: dict[str | None, tuple[object, int]] = {}
        self._size = 0
        self._aliased_size = 0

    def refusal(self, id: str, **details: Any) -> GbtError:
        return GbtError(Problem(id, self.file, self.line, **details))

    def invalid(self, error: Exception, first_line: int) -> GbtError:
        if mark := getattr(error, "problem_mark", None):
            self.line = first_line + mark.line
        return self.refusal("bad-yaml", reason=yaml_reason(getattr(error, "problem", None) or ""))

    def take(self, event: yaml.Event) -> None:
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in ("~", "null")
            self._size += len(event.value) + 1
            self._add("" if is_null else event.value, self.line, event.anchor, len(event.value) + 1)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self._open) >= limits.MAX_BRACE_DEPTH:
                raise self.refusal("too-deep.yaml", limit=limits.MAX_BRACE_DEPTH)
            self._open.append((Sequence(), event, self.line, self._size))
            self._size += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            children, start, line, size_before = self._open.pop()
            value = _mapping(children) if isinstance(start, yaml.MappingStartEvent) else children
            self._add(value, line, start.anchor, self._size - size_before)
        elif isinstance(event, yaml.AliasEvent):
            self._add(self._aliased(event.anchor), self.line, None, 0)

    def _add(self, value: object, line: int, anchor: str | None, size: int) -> None:
        if anchor:
            self._anchors[anchor] = (value, size)
        if self._open:
            siblings = self._open[-1][0]
            siblings.append(value)
            siblings.lines.append(line)
        else:
            self.document = value

    def _aliased(self, anchor: str | None) -> object:
        if anchor not in self._anchors:
            raise self.refusal("bad-yaml.alias", name=anchor)
        value, size = self._anchors[anchor]
        self._size += size
        self._aliased_size += size
        if self._aliased_size > limits.MAX_EXPANDED_CHARACTERS:
            raise self.refusal("expansion-too-large", limit=limits.MAX_EXPANDED_CHARACTERS)
        return value


def _mapping(children: Sequence) -> Mapping:
    mapping = Mapping()
    for name, value, line in zip(children[::2], children[1::2], children.lines[::2], strict=True):
        if isinstance(name, str):
            if mapping.get(name, value) is not value and name != "<<":
                mapping.repeated.append((name, line))
            mapping[name] = value
    merged = mapping.pop("<<", [])
    for parent in merged if isinstance(merged, list) else [merged]:
        if isinstance(parent, dict):
            for name, value in parent.items():
                mapping.setdefault(name, value)
    return mapping
