"""Refuse a style that cannot run, or would run without end; warn of what will be ignored."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.base.suggestions import did_you_mean, nearest
from pandoc_gbt.styles.csl.tree import MAX_DEPTH, MAX_TEXT, Element

# The most elements and characters that printing one work may take: five times the largest style.
_MAX_COST = 250_000
_AFFIXED = "prefix suffix"
_FORMATTED = "font-style font-variant font-weight text-decoration vertical-align"
_DECORATED = f"{_AFFIXED} {_FORMATTED} display text-case strip-periods quotes"
_NAMING = (
    "and delimiter-precedes-et-al delimiter-precedes-last et-al-min et-al-use-first et-al-use-last"
    " et-al-subsequent-min et-al-subsequent-use-first initialize initialize-with"
    " name-as-sort-order sort-separator"
)
_INHERITED = f"{_NAMING} name-form name-delimiter names-delimiter"
_TESTS = "match type variable is-numeric is-uncertain-date locator position disambiguate has-day"
_CITING = (
    f"{_INHERITED} collapse cite-group-delimiter year-suffix-delimiter after-collapse-delimiter"
    " disambiguate-add-names disambiguate-add-givenname disambiguate-add-year-suffix"
    " givenname-disambiguation-rule near-note-distance"
)
_ATTRIBUTES = {
    "style": f"{_INHERITED} class version default-locale default-locale-sort page-range-format"
    " demote-non-dropping-particle initialize-with-hyphen",
    "macro": "name",
    "citation": _CITING,
    "intext": _CITING,
    "bibliography": f"{_INHERITED} hanging-indent second-field-align line-spacing entry-spacing"
    " subsequent-author-substitute subsequent-author-substitute-rule",
    "sort": "",
    "key": "variable macro sort names-min names-use-first names-use-last",
    "layout": f"{_DECORATED} delimiter locale",
    "text": f"{_DECORATED} variable macro term value form plural",
    "number": f"{_DECORATED} variable form",
    "label": f"{_DECORATED} variable form plural",
    "date": f"{_DECORATED} variable form date-parts delimiter",
    "date-part": f"{_DECORATED} name form range-delimiter",
    "names": f"{_DECORATED} variable delimiter",
    "name": f"{_DECORATED} {_NAMING} form delimiter",
    "name-part": f"{_DECORATED} name",
    "institution": "",
    "et-al": f"{_DECORATED} term",
    "substitute": "",
    "group": f"{_DECORATED} delimiter",
    "choose": "",
    "if": f"{_TESTS} has-year-only has-to-month-or-season",
    "else-if": f"{_TESTS} has-year-only has-to-month-or-season",
    "else": "",
}
_KNOWN = {tag: frozenset(names.split()) for tag, names in _ATTRIBUTES.items()}
_COUNTS = frozenset(
    "et-al-min et-al-use-first et-al-subsequent-min et-al-subsequent-use-first names-min"
    " names-use-first near-note-distance".split()
)


class Validator:
    def __init__(self, macros: Mapping[str, Element], file: str, report: Report) -> None:
        self._macros, self._file, self._report = macros, file, report
        # By macro: its cost and depth, or None while it is being measured.
        self._measured: dict[str, tuple[int, int] | None] = {}
        self._warned: set[Message] = set()
        self._unknown_calls: list[Element] = []
        # The values of `variable` and the names of the tests, in the parts that can run.
        self.used: set[str] = set()

    def check(self, root: Element) -> None:
        if not root.child("citation").find("layout"):
            raise GbtError(Problem("bad-style.no-citation", self._file))
        self._check_attributes(root)
        for child in root.children:
            if child.tag == "locale":
                self._check_locale(child)
            elif child.tag not in ("info", "macro"):
                self._measure(child, 0)
        if self._unknown_calls:
            self._report_unknown_macros(root)

    def _check_locale(self, locale: Element) -> None:
        """Its words may be printed many times over."""
        for element in locale.walk():
            if len(element.text.strip()) > MAX_TEXT or len(element.all("date-part")) > 3:
                raise GbtError(
                    Problem("bad-style.long-element", self._file, element.line, tag=element.tag)
                )

    def _report_unknown_macros(self, root: Element) -> None:
        """Zotero ignores them, so published styles have such slips in branches and sort keys."""
        pending = [layout for part in root.children for layout in part.all("layout")]
        always: set[Element] = set()
        while pending:
            element = pending.pop()
            if element not in always and element.tag not in ("choose", "substitute"):
                always.add(element)
                pending += filter(None, (*element.children, self._macros.get(element.get("macro"))))
        for caller in self._unknown_calls:
            name = caller.get("macro")
            remedy = did_you_mean(nearest(name[:80], self._macros))
            if caller in always:
                problem = Problem(
                    "bad-style.macro", self._file, caller.line, remedy=remedy, name=name
                )
                raise GbtError(problem)
            self._warn("csl-ignored.macro", caller, remedy=remedy, name=name)

    def _measure(self, element: Element, above: int) -> tuple[int, int]:
        """The most that it can cost to run, and how deep it goes, with macros written out."""
        if element.tag not in _KNOWN:
            self._warn("csl-ignored.element", element, tag=element.tag)
            return 0, 0
        self._check_attributes(element)
        self._limit(element, 0, above)
        inner = [self._measure(child, above + 1) for child in element.children]
        if "macro" in element.attributes and element.tag in ("text", "key"):
            inner.append(self._macro(element, above + 1))
        cost = 1 + sum(map(len, element.attributes.values()))
        costs, depths = zip(*inner, (0, 0), strict=True)
        # One branch runs, after the tests of those before it.
        cost += max(costs) + len(costs) if element.tag == "choose" else sum(costs)
        self._limit(element, cost, above + max(depths))
        return cost, max(depths) + 1

    def _limit(self, element: Element, cost: int, depth: int) -> None:
        if cost > _MAX_COST or depth > MAX_DEPTH:
            id = "bad-style.macros" if cost > _MAX_COST else "bad-style.deep-macros"
            raise GbtError(Problem(id, self._file, element.line))

    def _macro(self, caller: Element, above: int) -> tuple[int, int]:
        name = caller.get("macro")
        if name not in self._macros:
            self._unknown_calls.append(caller)
            return 0, 0
        if name not in self._measured:
            self._measured[name] = None
            self._measured[name] = self._measure(self._macros[name], above)
        if (measured := self._measured[name]) is None:
            raise GbtError(Problem("bad-style.recursive-macro", self._file, caller.line, name=name))
        return measured

    def _check_attributes(self, element: Element) -> None:
        known = _KNOWN[element.tag]
        for name, value in element.attributes.items():
            if name not in known:
                if not name.startswith("xml") and ":" not in name:
                    self._warn("csl-ignored.attribute", element, name=name, tag=element.tag)
            elif name == "variable" and element.tag in ("text", "number"):
                self.used.add(value)
            elif name in ("position", "disambiguate"):
                self.used.add(name)
            elif name == "text-decoration" and value != "none":
                self._warn("csl-ignored.underline", element)
            elif name in _COUNTS and not (value.strip().isdecimal() and len(value) < 10):
                raise GbtError(
                    Problem("bad-style.count", self._file, element.line, name=name, value=value)
                )

    def _warn(self, id: str, element: Element, **details: Any) -> None:
        problem = Problem(id, self._file, element.line, **details)
        if problem.what not in self._warned:
            self._warned.add(problem.what)
            self._report.add(problem)
