"""<text> and <number>, but for macros."""

from __future__ import annotations

import re

from pandoc_gbt.base.richtext import BOLD, ENTRY_LABEL, ITALIC, SMALL_CAPS, VERBATIM, Run, Text
from pandoc_gbt.library.csl.values import variable_name
from pandoc_gbt.styles.csl import numbers
from pandoc_gbt.styles.csl.context import Context, Render
from pandoc_gbt.styles.csl.output import TERM, YEAR_SUFFIX, Runs, plain
from pandoc_gbt.styles.csl.quotes import requoted
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.tree import Element
from pandoc_gbt.styles.csl.variables import rich_text
from pandoc_gbt.works.work import doi_link

# Inside these, the same mark of a value's own stands out by being taken off.
_REVERSING = ITALIC | BOLD | SMALL_CAPS


def compile_text(element: Element, scope: Scope) -> Render:
    inner = scope.inside(element)
    if "variable" in element.attributes:
        return _compile_variable(element, scope)
    if "term" in element.attributes:
        term = scope.locale.term(element.get("term"), element.get("form"), element.flag("plural"))
        runs = inner.runs(term, TERM)
    elif re.search("<[a-z]+[ >]", value := element.get("value")):
        runs = _in_scope(rich_text(value), inner)
    else:
        runs = inner.runs(value)
    return scope.decorated(element, lambda _: runs)


def _compile_variable(element: Element, scope: Scope) -> Render:
    variable = variable_name(element.get("variable"))
    if variable in ("url", "doi"):
        element, content = _address(variable, element, scope)
    else:
        content = _content(variable, element, scope.inside(element))
    # A missing year suffix must not take the "n.d." of its group with it.
    asks = variable != "year-suffix"

    def render(context: Context) -> Runs:
        context.asked += asks
        if variable in context.spent:
            return []
        if runs := content(context):
            context.take(variable)
        return runs

    return scope.decorated(element, render)


def _content(variable: str, element: Element, scope: Scope) -> Render:
    form = element.get("form")
    if variable == "year-suffix":
        return lambda context: scope.runs(context.reference.year_suffix, YEAR_SUFFIX)
    if variable == "first-reference-note-number":
        return lambda context: _first_note(context, scope)
    if variable == "citation-label":
        return lambda context: _citation_label(context, scope)
    if variable == "language" and scope.key:
        return lambda context: scope.runs(context.variables.work.language)
    if element.tag == "number" or variable == "citation-number" or variable in numbers.RANGED:
        return lambda context: _number(variable, element, context, scope)
    short = f"{variable}-short" if form == "short" else variable

    def text(context: Context) -> Runs:
        value = context.variables.text(short) or context.variables.text(variable)
        return _in_scope(value, scope) if value else []

    return text


def _number(variable: str, element: Element, context: Context, scope: Scope) -> Runs:
    if not (value := context.value(variable)):
        return []
    shown = value
    if element.tag == "number" and numbers.is_numeric(value) and not scope.key:
        shown = numbers.in_form(value, element.get("form"), variable, scope)
        # CSL-M lets a term such as 第%s版 frame its number.
        frame = scope.locale.own_term(variable)
        shown = frame.replace("%s", shown) if "%s" in frame else shown
    if variable in numbers.RANGED:
        shown = numbers.with_ranges(shown, variable, context, scope)
    if variable == "citation-number":
        return [Run(shown, scope.marks | ENTRY_LABEL, target=context.reference.key)]
    if variable == "locator":
        context.locator_shown = True
    elif shown == value and not value.isdecimal():
        return _in_scope(context.variables.text(variable), scope)
    return requoted(scope.runs(shown), scope)


def _first_note(context: Context, scope: Scope) -> Runs:
    note = context.cite.first_note
    return [note._replace(marks=note.marks | scope.marks)] if note else []


def _citation_label(context: Context, scope: Scope) -> Runs:
    label, reference = context.variables.citation_label(), context.reference
    if "year-suffix" not in scope.style.uses and not context.year_suffix_shown:
        label, context.year_suffix_shown = label + reference.year_suffix, True
    return [Run(label, scope.marks | ENTRY_LABEL, target=reference.key)]


def _address(variable: str, element: Element, scope: Scope) -> tuple[Element, Render]:
    """A link, and the element without the part of its prefix that belongs to the link."""
    prefix, marks = element.get("prefix"), scope.inside(element).marks | VERBATIM
    resolver = re.search(r"https?://(?:dx\.)?doi\.org/$", prefix) if variable == "doi" else None
    lead = resolver[0] if resolver else ""

    def content(context: Context) -> Runs:
        if not (value := context.variables.plain(variable)):
            return []
        link = doi_link(value) if variable == "doi" else value
        if variable == "url" and element.get("form") == "short":
            value = value.split("://")[-1].partition("/")[0]
        return list(Text(plain(lead + value, marks)).linked(link).runs)

    return Element(element.tag, element.attributes | {"prefix": prefix.removesuffix(lead)}), content


def _in_scope(value: Text, scope: Scope) -> Runs:
    runs, marks = list(value.runs), scope.marks
    if marks:
        runs = [Run(r[0], (r[1] | marks) ^ (r[1] & marks & _REVERSING), *r[2:]) for r in runs]
    return requoted(runs, scope)
