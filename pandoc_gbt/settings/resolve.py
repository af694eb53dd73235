"""From what the user wrote to checked settings: defaults, then house styles, then their own."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from typing import Any

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.base.suggestions import did_you_mean, nearest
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
            nested += _run_together(str(value)) or [GivenSetting("style", value)]
        elif is_setting(name) and name.lower() != "gbt":
            flat.append(GivenSetting(name[4:], value))
    # YAML takes `{url：false}` for a name with no value, and so does pandoc's -M.
    parted = (one for item in nested + flat for one in _run_together(item.name) or [item])
    return [item.unquoted() for item in parted]


def _run_together(text: str) -> list[GivenSetting]:
    """Part settings whose colons were full-width or had no space, which YAML leaves as one text."""
    if ":" not in text and "：" not in text:
        return []
    starts = [
        found
        for found in re.finditer(r"(?:^|[\s,，])([A-Za-z][\w.-]*) *([:：])", text)
        if is_known(found[1])
    ]
    if not starts or starts[0].start():
        return []
    ends = [*(found.start() for found in starts[1:]), len(text)]
    return [
        GivenSetting(found[1], text[found.end() : end].strip(" \u3000,，")).with_slip(
            "keyboard.colon" if found[2] == "：" else "keyboard.space"
        )
        for found, end in zip(starts, ends, strict=True)
    ]


def is_known(name: str) -> bool:
    return fold(name) in _SPELLINGS or fold(name) == "style"


def would_take(name: str, value: object) -> bool:
    """Whether there is a setting of this name, for which the value is a good one."""
    if fold(name) == "style":
        style = str(value).lower()
        return (
            style in BUILT_IN
            or style.endswith((".yaml", ".csl", ".bst"))
            or bool(shipped_path(style))
        )
    try:
        _apply(Settings(BUILT_IN[DEFAULT_STYLE]), [GivenSetting(name, value)], Report())
    except GbtError:
        return False
    return is_known(name)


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
        raise GbtError(Problem("bad-value.both-units"))
    report.quiet = settings.quiet
    return settings


def _apply(settings: Settings, given: list[GivenSetting], report: Report) -> None:
    for item in given:
        name = fold(item.name)
        report.extend(item.slips)
        if not is_known(name):
            report.add(item.problem("unknown-setting", remedy=_remedy_for_unknown(item)))
        for option, convert in _SPELLINGS.get(name, ()):
            try:
                value = option.kind.parse(convert(item.value) if convert else item.value)
            except ValueError as error:
                # Of a map, the part that is wrong.
                wrong = error.args[0] if isinstance(item.value, dict) else item.value
                id = "bad-value" if wrong is item.value else "bad-value.part"
                id = "bad-value.empty" if item.value == "" else id
                accepts = option.kind.accepts
                problem = item.problem(id, value=str(wrong), name=option.name, accepts=accepts)
                raise GbtError(problem) from None
            if settings.is_set(option.name):
                value = option.kind.merge(getattr(settings, option.attribute), value)
            setattr(settings, option.attribute, value)
            settings.given.append(option.name)


def _remedy_for_unknown(item: GivenSetting) -> Message | None:
    if item.name in _PANDOC_KEYS:
        return Message("remedy.top-level")
    if isinstance(item.value, str) and re.search(r"\{\w", item.value):
        return Message("remedy.under-layout")
    return did_you_mean(nearest(item.name, ["style", *(option.name for option in OPTIONS)]))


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
        if len(longer) > 1:
            remedy = Message("remedy.did-you-mean-either", one=longer[0], other=longer[1])
            raise GbtError(item.problem("unknown-style", remedy=remedy, name=name))
        near = longer[0] if longer else nearest(name, known)
        raise GbtError(item.problem("unknown-style", remedy=did_you_mean(near), name=name))
    if depth >= _MAX_HOUSE_DEPTH:
        raise GbtError(item.problem("bad-style.circle"))
    from pandoc_gbt.settings.house_file import read_house_style

    house = read_house_style(path, folders)
    style, inherited = base_style(house, (os.path.dirname(path), *folders), depth + 1)
    return style, inherited + house
