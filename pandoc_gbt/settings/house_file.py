"""Read a house style's YAML, keeping the place of each setting and of each format line."""

from __future__ import annotations

import yaml

from pandoc_gbt.lines.syntax import Written
from pandoc_gbt.read.files.decode import decode
from pandoc_gbt.read.files.locate import read_bytes
from pandoc_gbt.report.problems import GbtError, Problem, Report
from pandoc_gbt.settings.given import Given

# With every alias written out.
_MAX_CHARACTERS = 1_000_000
_MAX_DEPTH = 20
_REMEDY = "write `style: NAME`, then one `setting: value` a line"
_QUOTES = "put format lines, and values that start with a mark, in straight quotes"


def read_house_style(path: str, folders: tuple[str, ...]) -> list[Given]:
    text = decode(read_bytes(path, folders), path, "", Report()).text
    try:
        node = yaml.compose(text, yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError, ValueError, OverflowError) as error:
        mark = getattr(error, "problem_mark", None)
        what = f"this is not valid YAML ({getattr(error, 'problem', 'unreadable')})"
        line, remedy = mark.line + 1 if mark else 1, f"{_REMEDY}, and {_QUOTES}"
        raise GbtError(Problem("bad-style", what, remedy, path, line)) from None
    if isinstance(node, yaml.MappingNode) and [key.value for key, _ in node.value] == ["gbt"]:
        node = node.value[0][1]
    if not isinstance(node, yaml.MappingNode):
        raise GbtError(Problem("bad-style", "this is no house style", _REMEDY, path, 1))
    values = _Values(path)
    return [values.given(key, value) for key, value in node.value]


class _Values:
    def __init__(self, path: str) -> None:
        self._path = path
        self._size = 0

    def given(self, key: yaml.Node, value: yaml.Node) -> Given:
        name = str(self._plain(key))
        is_layout = name.lower() == "layout" and isinstance(value, yaml.MappingNode)
        built = self._lines(value) if is_layout else self._plain(value)
        return Given(name, built, self._path, key.start_mark.line + 1)

    def _lines(self, node: yaml.Node) -> dict[str, Written]:
        lines = {}
        for key, value in node.value:
            name, text, start = str(self._plain(key)), self._plain(value), value.start_mark
            if not isinstance(text, str):
                raise self._error(value, f"the line `{name}` is not text", _QUOTES)
            if name in lines:
                raise self._error(key, f"the line `{name}` is given twice", "delete one")
            # In a line that is wrapped, columns count from its first character.
            in_one_row = start.line == value.end_mark.line
            column = start.column + bool(value.style) + 1 if in_one_row else 1
            lines[name] = Written(name, text.rstrip("\n"), self._path, start.line + 1, column)
        return lines

    def _plain(self, node: yaml.Node, depth: int = 0) -> object:
        self._size += len(node.value) + 10
        if self._size > _MAX_CHARACTERS or depth > _MAX_DEPTH:
            what = "the style is too large or too deep, with its aliases written out"
            raise self._error(node, what, "write the values without `&` and `*`")
        if isinstance(node, yaml.MappingNode):
            pairs = ((self._plain(k, depth + 1), self._plain(v, depth + 1)) for k, v in node.value)
            return {str(key): value for key, value in pairs}
        if isinstance(node, yaml.SequenceNode):
            return [self._plain(item, depth + 1) for item in node.value]
        return node.value

    def _error(self, node: yaml.Node, what: str, remedy: str) -> GbtError:
        return GbtError(Problem("bad-style", what, remedy, self._path, node.start_mark.line + 1))
