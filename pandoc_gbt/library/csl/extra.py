"""Zotero's Extra field, whose `name: value` lines hold what an item has no field for."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.library.csl import tables
from pandoc_gbt.library.csl.values import variable_name
from pandoc_gbt.library.fields import field_value
from pandoc_gbt.library.record import ORIGINAL
from pandoc_gbt.tex.from_html import tidy

_LINE = re.compile(r"([A-Za-z][\w .-]{0,60})([:：=])(.*)")
_CHEATER_SYNTAX = re.compile(r"\{:([\w-]{1,40}:[^{}]*)\}")
_TEX_LABEL = r"(?:tex|bibtex|biblatex)\.([a-z][a-z0-9_-]*) ?"


class Extra(NamedTuple):
    variables: dict[str, object]
    # Better BibTeX's `tex.` lines, as fields. An empty value removes one.
    tex_fields: dict[str, str]
    # Each line that no field takes, and whether it is a variable nonetheless.
    remarks: list[tuple[str, bool]]

    def laid_over(self, own: dict[str, object]) -> dict[str, object]:
        """Lay Extra over an item. As in Zotero, only a type or a date overrides the item's."""
        merged = {name: value for name, value in own.items() if name != "note"}
        for name, value in self.variables.items():
            repeats_issue = name == "number" and value == str(own.get("issue"))
            if not repeats_issue and (_overrides(name) or not merged.get(name)):
                merged[name] = value
        if note := "\n".join(line for line, is_variable in self.remarks if not is_variable):
            merged["note"] = note
        return merged


def parse_extra(note: str) -> Extra:
    extra = Extra({}, {}, [])
    names: dict[str, list[object]] = {}
    for line in filter(None, map(tidy, _CHEATER_SYNTAX.sub(r"\n\1\n", note).splitlines())):
        match = _LINE.fullmatch(line)
        label, mark, value = match.groups() if match else ("", "", "")
        value, variable = value.strip(), variable_name(label)
        variable = tables.NOTE_LABELS.get(variable, variable)
        if variable == "type" and value not in tables.TYPES:
            variable = "genre"
        if tex := re.fullmatch(_TEX_LABEL, label.lower()):
            field = tables.TEX_SYNONYMS.get(tex[1], tex[1])
            extra.tex_fields[field] = _tex_value(field, value, raw=mark == "=")
            continue
        is_variable = bool(value) and (
            variable in tables.VARIABLES or variable.startswith(ORIGINAL)
        )
        if is_variable and variable.removeprefix(ORIGINAL) in tables.NAME_VARIABLES:
            family, bars, given = map(str.strip, value.partition("||"))
            name = {"family": family, "given": given} if bars else {"literal": value}
            names.setdefault(variable, []).append(name)
        elif is_variable and (_overrides(variable) or variable not in extra.variables):
            extra.variables[variable] = value
        if not is_variable or not (variable in tables.PLACED or variable.startswith(ORIGINAL)):
            extra.remarks.append((line, is_variable))
    extra.variables.update(names)
    return extra


def _overrides(variable: str) -> bool:
    return variable == "type" or variable in tables.DATE_FIELDS


def _tex_value(field: str, value: str, raw: bool) -> str:
    """Better BibTeX takes `tex.field= value` as TeX, and `tex.field: value` as text."""
    depth = 0
    for brace in re.findall("[{}]", value) if raw else ():
        depth += 1 if brace == "{" else -1
        if depth < 0:
            break
    return value if raw and depth == 0 else field_value(field, value, keep_capitals=True)
