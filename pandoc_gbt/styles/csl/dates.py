"""<date>: its parts in the style's or the locale's order, alone or as a range."""

from __future__ import annotations

from collections.abc import Sequence

from pandoc_gbt.library.csl.values import variable_name
from pandoc_gbt.styles.csl.context import Context, Render
from pandoc_gbt.styles.csl.output import YEAR_SUFFIX, Runs, joined
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.tree import Element
from pandoc_gbt.styles.csl.values import Date, Day

_UNITS = ("year", "month", "day")


class _Part:
    def __init__(self, element: Element, scope: Scope) -> None:
        self.unit = _UNITS.index(element.get("name"))
        self._form, self._scope = element.get("form"), scope.inside(element)
        self.prefix, self.suffix = (scope.runs(element.get(side)) for side in ("prefix", "suffix"))
        own = scope.locale.own_term("year-range-delimiter") if self.unit == 0 else ""
        self.dash = scope.runs(element.get("range-delimiter", own or "–"))
        look = {k: v for k, v in element.attributes.items() if k in ("text-case", "strip-periods")}
        self._decorate = scope.decorator(Element("", look))

    def runs(self, day: Day, season: str, context: Context) -> Runs:
        """Without its affixes."""
        text = self._text(day) if day[self.unit] else season if self.unit == 1 else ""
        runs = self._scope.runs(text)
        return self._decorate(runs, context) if runs and self._decorate else runs

    def _text(self, day: Day) -> str:
        number, form, locale = day[self.unit], self._form, self._scope.locale
        if self.unit == 0:
            if number < 1000:
                return f"{abs(number)}{locale.term('bc' if number < 0 else 'ad')}"
            return str(number)[-2:] if form == "short" else str(number)
        if self.unit == 1 and number > 12:
            return locale.term(f"season-{number - 12:02}")
        if form == "numeric-leading-zeros":
            return f"{number:02}"
        if self.unit == 1 and form != "numeric":
            return locale.term(f"month-{number:02}", form)
        if form == "ordinal" and (number == 1 or not locale.option("limit-day-ordinals-to-day-1")):
            return locale.ordinal(number, locale.gender(f"month-{day[1]:02}"))
        return str(number)


class _Format:
    def __init__(self, element: Element, scope: Scope) -> None:
        self._variable, self._scope = variable_name(element.get("variable")), scope
        parts, delimiter = element.all("date-part"), element.get("delimiter")
        if form := element.get("form"):
            localised = scope.locale.date_format(form)
            delimiter, scope = localised.get("delimiter"), scope.inside(localised)
            shown = element.get("date-parts", "year-month-day").split("-")
            parts = [_amended(p, parts) for p in localised.children if p.get("name") in shown]
        self._parts = [_Part(part, scope) for part in parts if part.get("name") in _UNITS]
        self._delimiter = scope.runs(delimiter)
        # Of 1865（清同治四年） the gloss stays in the list and the notes.
        self._brief = scope.section.tag != "bibliography" and not scope.style.has_notes
        self._takes_suffix = "year-suffix" not in scope.style.uses and self._variable != "accessed"

    def render(self, context: Context) -> Runs:
        context.asked += 1
        date = context.variables.date(self._variable)
        if date is None or self._variable in context.spent:
            return []
        if self._scope.key:
            runs = self._scope.runs(sort_value(date, [part.unit for part in self._parts]))
        elif date.literal and not (self._brief and date.literal.startswith(str(date.start[0]))):
            runs = self._scope.runs(date.literal) + self._year_suffix(context)
        elif date.end is None or date.end == date.start:
            runs = self._day(self._parts, date.start, date.season, context)
        else:
            runs = self._range(date.start, date.end, context)
        if runs:
            context.take(self._variable)
        return runs

    def _year_suffix(self, context: Context) -> Runs:
        """Unless the style places it, it follows the first year."""
        if context.year_suffix_shown or not self._takes_suffix:
            return []
        context.year_suffix_shown = True
        return self._scope.runs(context.reference.year_suffix, YEAR_SUFFIX)

    def _day(
        self, parts: Sequence[_Part], day: Day, season: str, context: Context, cut: str = ""
    ) -> Runs:
        """`cut` names the outer affix that gives way to the dash of a range."""
        shown = [(part, runs) for part in parts if (runs := part.runs(day, season, context))]
        pieces = []
        for part, runs in shown:
            prefix = [] if cut == "prefix" and part is shown[0][0] else part.prefix
            suffix = [] if cut == "suffix" and part is shown[-1][0] else part.suffix
            letter = self._year_suffix(context) if part.unit == 0 else []
            pieces.append(prefix + runs + letter + suffix)
        return joined(pieces, self._delimiter)

    def _range(self, start: Day, end: Day, context: Context) -> Runs:
        parts = self._parts
        differing = [part for part in parts if start[part.unit] != end[part.unit]]
        if not differing:
            return self._day(parts, start, "", context)
        largest = min(differing, key=lambda part: part.unit)
        ranged = [n for n, part in enumerate(parts) if part.unit >= largest.unit]
        first, stop = ranged[0], ranged[-1] + 1
        span = self._day(parts[first:stop], start, "", context, "suffix") + largest.dash
        span += self._day(parts[first:stop], end, "", context, "prefix")
        before, after = (self._day(p, start, "", context) for p in (parts[:first], parts[stop:]))
        return joined((before, span, after), self._delimiter)


def _amended(localised: Element, own: Sequence[Element]) -> Element:
    """A style may change all of a locale's part but its affixes."""
    attributes = dict(localised.attributes)
    for part in own:
        if part.get("name") == localised.get("name"):
            attributes |= {k: v for k, v in part.attributes.items() if not k.endswith("fix")}
    return Element(localised.tag, attributes)


def sort_value(date: Date, units: Sequence[int] = (0, 1, 2)) -> str:
    if not date.start[0]:
        return date.literal

    def digits(day: Day) -> str:
        year, month, number = (day[unit] if unit in units else 0 for unit in range(3))
        return f" {year + 500_000}{month if month <= 12 else 0:02}{number:02} "

    return digits(date.start) + (digits(date.end) if date.end else "")


def compile_date(element: Element, scope: Scope) -> Render:
    return scope.decorated(element, _Format(element, scope.inside(element)).render)
