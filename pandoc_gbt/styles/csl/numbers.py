"""Numbers, ranges of pages, and the labels that go with them."""

from __future__ import annotations

import re

from pandoc_gbt.base.numerals import roman
from pandoc_gbt.library.csl.values import variable_name
from pandoc_gbt.styles.csl.context import Context, Render
from pandoc_gbt.styles.csl.output import Runs
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.tree import Element

_NUMBER = r"[A-Za-z]*[0-9]+[A-Za-z]*"
_NUMERIC = re.compile(rf"{_NUMBER}(?: *(?:[-–,&]|, *&|,? and ) *{_NUMBER})*")
_END = r"[A-Za-z0-9]*[0-9][a-z]?|[ivxlcdm]+|[IVXLCDM]+"
_RANGE = rf"(?<![^\W_])(?<![-\\])({_END}) ?(?:-+|–) ?({_END})(?![-A-Za-z0-9])"
_SEVERAL = r"(?i)(?:[0-9][a-z]?|\b[ivxlcdm]+) *(?:[-–,&]|,? and |, &) *(?:[a-z]?[0-9]|[ivxlcdm]+\b)"
# Those in which a hyphen makes a range.
RANGED = frozenset(
    "page locator volume issue chapter-number collection-number edition number-of-pages"
    " number-of-volumes part-number supplement-number".split()
)


def is_numeric(value: str) -> bool:
    return value.isdecimal() or bool(_NUMERIC.fullmatch(value))


def with_ranges(value: str, variable: str, context: Context, scope: Scope) -> str:
    if "-" not in value and "–" not in value:
        return value
    paged = variable == "page" or (variable == "locator" and context.cite.label == "page")
    if not (paged or variable == "locator" or is_numeric(value)):
        return value
    form = scope.style.root.get("page-range-format") if paged else ""
    dash = scope.locale.term("page-range-delimiter") or "–"
    # Styles are tried in Zotero, where pages take the main locale's dash, unless it is a hyphen.
    if paged and (main := scope.style.locale(scope.style.default_locale)) is not scope.locale:
        dash = main.term("page-range-delimiter").strip("-") or dash
    ranged = re.sub(_RANGE, lambda ends: _range(ends[1], ends[2], dash, form), value)
    return ranged.replace("\\-", "-")


def _range(first: str, last: str, dash: str, form: str) -> str:
    ends = [re.fullmatch("(.*?)([0-9]{1,9})", end) for end in (first, last)]
    if not (ends[0] and ends[1]):
        return first + dash + last
    (prefix, start), (last_prefix, end) = ends[0].groups(), ends[1].groups()
    if prefix != last_prefix:
        # As in "e1234-56", or no range at all.
        return f"{first}-{last}"
    end = start[: max(len(start) - len(end), 0)] + end
    if not form or int(end) < int(start):
        return first + dash + last
    if form == "expanded" or len(end) > len(start):
        return first + dash + prefix + end
    changed = next((len(end) - n for n in range(len(end)) if start[n] != end[n]), len(end))
    kept = max(changed, 1 if form == "minimal" else 2)
    if form.startswith("chicago"):
        if int(start) % 100 == 0 or (form != "chicago-16" and len(end) == 4 and changed > 2):
            kept = len(end)
        elif int(start) % 100 < 10:
            kept = changed
    return first + dash + end[-kept:]


def in_form(value: str, form: str, variable: str, scope: Scope) -> str:
    """A numeric value as <number> prints it. A number with letters, such as 2b, stays."""
    if not value.isdecimal():
        value = re.sub(" *([,&]) *", lambda mark: ", " if mark[1] == "," else " & ", value)
    if form not in ("ordinal", "long-ordinal", "roman"):
        return value
    locale, gender = scope.locale, scope.locale.gender(variable)

    def formed(match: re.Match[str]) -> str:
        number = int(match[0])
        if form == "roman":
            return roman(number) if 0 < number < 4000 else match[0]
        return (locale.ordinal if form == "ordinal" else locale.long_ordinal)(number, gender)

    return re.sub(r"\b[0-9]{1,9}\b", formed, value)


def compile_label(element: Element, scope: Scope) -> Render:
    variable, inner = variable_name(element.get("variable")), scope.inside(element)
    form, plural = element.get("form", "long"), element.get("plural", "contextual")

    def label(context: Context) -> Runs:
        value = context.value(variable) or (context.cite.locator if variable == "page" else "")
        # Zotero labels what is missing too. Styles use that for cited pages, and for 2002年版.
        if not (value or variable == "edition") or variable in context.spent:
            return []
        term = variable
        if variable == "locator":
            term, context.label_shown = context.cite.label, True
        several = plural == "always" or (plural != "never" and _is_plural(value, variable))
        # Older locales have "part" for "part-number".
        name = term if scope.locale.defined(term) is not None else term.removesuffix("-number")
        word = scope.locale.term(name, form, several)
        if variable == "locator":
            context.label_word = word
        return [] if "%s" in word else inner.runs(word)

    return scope.decorated(element, label)


def _is_plural(value: str, variable: str) -> bool:
    if value.isdecimal():
        return variable.startswith("number-of-") and value.lstrip("0") not in ("", "1")
    return bool(re.search(_SEVERAL, value)) and (variable != "number" or is_numeric(value))
