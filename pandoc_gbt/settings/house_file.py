"""Read a house style's YAML, keeping the place of each setting and of each format line."""

from __future__ import annotations

from typing import Any

import yaml

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library.files import yaml_tree
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.settings.format_lines.syntax import Written
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.yaml_slips import mended_yaml


def read_house_style(path: str, folders: tuple[str, ...]) -> list[GivenSetting]:
    typed = decode(read_bytes(path, folders), path, "", Report()).text
    text, slips = mended_yaml(typed, path, is_style=True)
    node = yaml_tree.compose(text, path)
    if isinstance(node, yaml.MappingNode) and [key.value for key, _ in node.value] == ["gbt"]:
        node = node.value[0][1]
    if not isinstance(node, yaml.MappingNode):
        raise GbtError(Problem("bad-style.house", path, 1))
    given = [_given(key, value, path).unquoted() for key, value in node.value]
    return [first._replace(slips=(*slips, *first.slips)) for first in given[:1]] + given[1:]


def _given(key: yaml.Node, value: yaml.Node, path: str) -> GivenSetting:
    name = str(key.value)
    if name.lower() == "layout" and isinstance(value, yaml.MappingNode):
        return GivenSetting(name, _lines(value, path), path, key.start_mark.line + 1)
    try:
        built = yaml.BaseLoader("").construct_object(value, deep=True)
    except yaml.YAMLError:
        raise _error(value, path, "bad-style.map-key", name=name) from None
    return GivenSetting(name, built, path, key.start_mark.line + 1)


def _lines(node: yaml.Node, path: str) -> dict[str, Written]:
    lines = {}
    for key, value in node.value:
        name, start = str(key.value), value.start_mark
        if not isinstance(value, yaml.ScalarNode):
            raise _error(value, path, "bad-style.line-not-text", name=name)
        if name in lines:
            raise _error(key, path, "bad-style.repeated-line", name=name)
        # In a line that is wrapped, columns count from its first character.
        column = start.column + bool(value.style) + 1 if start.line == value.end_mark.line else 1
        lines[name] = Written(name, value.value.rstrip("\n"), path, start.line + 1, column)
    return lines


def _error(node: yaml.Node, path: str, id: str, **details: Any) -> GbtError:
    return GbtError(Problem(id, path, node.start_mark.line + 1, **details))
