"""Read a house style's YAML, keeping the place of each setting and of each format line."""

from __future__ import annotations

import yaml

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library.files import yaml_tree
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.settings.format_lines.syntax import Written
from pandoc_gbt.settings.given import GivenSetting

_REMEDY = "write `style: NAME`, then one `setting: value` a line"


def read_house_style(path: str, folders: tuple[str, ...]) -> list[GivenSetting]:
    node = yaml_tree.compose(decode(read_bytes(path, folders), path, "", Report()).text, path)
    if isinstance(node, yaml.MappingNode) and [key.value for key, _ in node.value] == ["gbt"]:
        node = node.value[0][1]
    if not isinstance(node, yaml.MappingNode):
        raise GbtError(Problem("bad-style", "this is no house style", _REMEDY, path, 1))
    return [_given(key, value, path) for key, value in node.value]


def _given(key: yaml.Node, value: yaml.Node, path: str) -> GivenSetting:
    name = str(key.value)
    if name.lower() == "layout" and isinstance(value, yaml.MappingNode):
        return GivenSetting(name, _lines(value, path), path, key.start_mark.line + 1)
    try:
        built = yaml.BaseLoader("").construct_object(value, deep=True)
    except yaml.YAMLError:
        raise _error(value, path, f"`{name}` has a map for a key", "put it in quotes") from None
    return GivenSetting(name, built, path, key.start_mark.line + 1)


def _lines(node: yaml.Node, path: str) -> dict[str, Written]:
    lines = {}
    for key, value in node.value:
        name, start = str(key.value), value.start_mark
        if not isinstance(value, yaml.ScalarNode):
            raise _error(value, path, f"the line `{name}` is not text", "put it in straight quotes")
        if name in lines:
            raise _error(key, path, f"the line `{name}` is given twice", "delete one")
        # In a line that is wrapped, columns count from its first character.
        column = start.column + bool(value.style) + 1 if start.line == value.end_mark.line else 1
        lines[name] = Written(name, value.value.rstrip("\n"), path, start.line + 1, column)
    return lines


def _error(node: yaml.Node, path: str, what: str, remedy: str) -> GbtError:
    return GbtError(Problem("bad-style", what, remedy, path, node.start_mark.line + 1))
