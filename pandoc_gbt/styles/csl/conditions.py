"""The tests of <if> and <else-if>."""

from __future__ import annotations

from collections.abc import Callable

from pandoc_gbt.library.csl.values import variable_name
from pandoc_gbt.styles.csl.context import Context
from pandoc_gbt.styles.csl.numbers import is_numeric
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.tree import Element
from pandoc_gbt.styles.csl.values import Date
from pandoc_gbt.styles.csl.variables import DATE_VARIABLES, NAME_VARIABLES

Test = Callable[[Context], object]
_OF_DATES: dict[str, Callable[[Date], object]] = {
    "is-uncertain-date": lambda date: date.circa,
    "has-day": lambda date: date.start[2],
    "has-to-month-or-season": lambda date: (date.start[1] or date.season) and not date.start[2],
    "has-year-only": lambda date: not (date.start[1] or date.season),
}


def compile_condition(branch: Element, scope: Scope) -> Test:
    match, types = branch.get("match", "all"), frozenset(branch.get("type").split())
    tests: list[Test] = []
    if types:
        # No work has two types, so a list of them means any, whatever `match` says.
        tests.append(lambda context: context.variables.type in types)
    for name, values in branch.attributes.items():
        tests += filter(None, (_test(name, value, scope) for value in values.split()))
    if len(tests) == 1:
        only = tests[0]
        return (lambda context: not only(context)) if match in ("none", "nand") else only
    combine, wanted = (any if match in ("any", "none") else all), match not in ("none", "nand")
    return lambda context: combine(test(context) for test in tests) == wanted


def _test(name: str, value: str, scope: Scope) -> Test | None:
    variable = variable_name(value)
    if name == "variable":
        return _has(variable)
    if name == "is-numeric":
        return lambda context: is_numeric(context.value(variable))
    if name in _OF_DATES:
        holds = _OF_DATES[name]
        return lambda context: (date := context.variables.date(variable)) and holds(date)
    if name == "position":
        cited = scope.section.tag != "bibliography"
        return lambda context: cited and value in context.cite.position
    if name == "locator":
        return lambda context: _is_locator(context, value)
    return _is_ambiguous if name == "disambiguate" else None


def _has(variable: str) -> Test:
    if variable in NAME_VARIABLES:
        return lambda context: context.variables.names(variable)
    if variable in DATE_VARIABLES:
        return lambda context: context.variables.date(variable)
    return lambda context: context.value(variable)


def _is_locator(context: Context, label: str) -> bool:
    if context.cite.label != label:
        return False
    # A style that asks for the unit has its own way to show it.
    context.label_shown = True
    return True


def _is_ambiguous(context: Context) -> bool:
    context.tests_met += 1
    return context.tests_met <= context.detail.tests
