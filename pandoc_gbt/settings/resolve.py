"""From what the user wrote to checked settings: defaults, then house styles, then their own."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from typing import Any

from pandoc_gbt.base.problems import GbtError, Problem, Report, nearest
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.options import OPTIONS, Convert, Option, Settings
from pandoc_gbt.settings.styles import BUILT_IN, DEFAULT_STYLE, SHIPPED, StyleName, shipped_path

_MAX_HOUSE_DEPTH = 10
_PANDOC_KEYS = (
    *("bibliography", "references", "nocite", "reference-section-title", "suppress-bibliography"),
    *("link-citations", "link-bibliography", "notes-after-punctuation"),
)


def fold(name: str) -> str:
    return re.sub(r"[-_. ]", "", name.lower())


def _spellings() -> dict[str, list[tuple[Option[Any], Convert | None]]]:
    table: dict[str, list[tuple[Option[Any], Convert | None]]] = {}
    for option in OPTIONS:
        table[fold(option.name)] = [(option, None)]
        for name, convert in option.older.items():
            table.setdefault(fold(name), []).append((option, convert))
    return table


_SPELLINGS = _spellings()


def from_metadata(metadata: Mapping[str, object]) -> list[GivenSetting]:
    """The settings under `gbt:`, then the flat ones, which win."""
    nested: list[GivenSetting] = []
    flat: list[GivenSetting] = []
    for name, value in metadata.items():
        if name.lower() == "gbt" and isinstance(value, dict):
            nested += [GivenSetting(str(inner), setting) for inner, setting in value.items()]
        elif name.lower() == "gbt" and value not in ("", True):
            nested.append(GivenSetting("style", value))
        elif is_setting(name) and name.lower() != "gbt":
            flat.append(GivenSetting(name[4:], value))
    return nested + flat


def is_setting(metadata_name: str) -> bool:
    return metadata_name.lower()[:4] in ("gbt", "gbt-", "gbt_", "gbt.")


def resolve(given: list[GivenSetting], report: Report) -> Settings:
    """Settle the settings. Of two values for one, the later wins."""
    own = Settings(BUILT_IN[DEFAULT_STYLE])
    _apply(own, [item for item in given if fold(item.name) == "resourcepath"], report)
    style, inherited = base_style(given, own.resource_path)
    settings = Settings(style)
    _apply(settings, inherited + given, report)
    if settings.refsection != "none" and settings.refsegment != "none":
        what = "`refsection` and `refsegment` are both set"
        raise GbtError(Problem("bad-value", what, "keep one of them"))
    report.quiet = settings.quiet
    return settings


def _apply(settings: Settings, given: list[GivenSetting], report: Report) -> None:
    for item in given:
        name = fold(item.name)
        if name not in _SPELLINGS and name != "style":
            near = nearest(item.name, ["style", *(option.name for option in OPTIONS)])
            remedy = f"did you mean `{near}`?" if near else "`pandoc-gbt options` lists them all"
            if item.name in _PANDOC_KEYS:
                remedy = "move it out of `gbt:`, to the top level"
            elif isinstance(item.value, str) and re.search(r"\{\w", item.value):
                remedy = "a format line goes under `layout:`, indented"
            report.add(item.problem("unknown-setting", f"`{item.name}` is no setting", remedy))
        for option, convert in _SPELLINGS.get(name, ()):
            try:
                value = option.kind.parse(convert(item.value) if convert else item.value)
            except ValueError as error:
                # Of a map, the part that is wrong.
                wrong = error.args[0] if isinstance(item.value, dict) else item.value
                what = f"`{item.name}` cannot {'be' if wrong is item.value else 'have'} `{wrong}`"
                remedy = f"`{option.name}` takes {option.kind.accepts}"
                raise GbtError(item.problem("bad-value", what, remedy)) from None
            if settings.is_set(option.name):
                value = option.kind.merge(getattr(settings, option.attribute), value)
            setattr(settings, option.attribute, value)
            settings.given.append(option.name)


def base_style(
    given: list[GivenSetting], folders: tuple[str, ...] = (), depth: int = 0
) -> tuple[StyleName, list[GivenSetting]]:
    """The base style, and the settings of the house styles on the way to it."""
    chosen = [item for item in given if fold(item.name) == "style"]
    item = chosen[-1] if chosen else GivenSetting("style", DEFAULT_STYLE)
    name = str(item.value).strip()
    if name.lower() in BUILT_IN:
        return BUILT_IN[name.lower()], []
    if name.lower().endswith((".bst", ".csl")):
        beside = [os.path.join(folder, name) for folder in folders[:depth]]
        return StyleName(next(filter(os.path.isfile, beside), name), name[-3:].lower()), []
    path = shipped_path(name) or name
    if not path.lower().endswith((".yaml", ".yml")):
        known = [*BUILT_IN, *SHIPPED, *filter(None, SHIPPED.values())]
        longer = [full for full in SHIPPED.values() if name and name in full]
        near = "` or `".join(longer[:2]) or nearest(name, known)
        remedy = f"did you mean `{near}`?" if near else "`pandoc-gbt styles` lists them all"
        raise GbtError(item.problem("unknown-style", f"`{name}` is no style", remedy))
    if depth >= _MAX_HOUSE_DEPTH:
        what = "house styles name each other in a circle"
        raise GbtError(item.problem("bad-style", what, "end the chain with a built-in style"))
    from pandoc_gbt.settings.house_file import read_house_style

    house = read_house_style(path, folders)
    style, inherited = base_style(house, (os.path.dirname(path), *folders), depth + 1)
    return style, inherited + house
