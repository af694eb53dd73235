"""All that is known of an element before any work is: its locale, options and look."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from pandoc_gbt.base.richtext import BOLD, ITALIC, SMALL_CAPS, SUBSCRIPT, SUPERSCRIPT, Run
from pandoc_gbt.styles.csl.case import cased
from pandoc_gbt.styles.csl.context import Context, Render
from pandoc_gbt.styles.csl.locales import Locale
from pandoc_gbt.styles.csl.output import CLOSING_QUOTE, HOLDING_QUOTE, Runs, plain
from pandoc_gbt.styles.csl.stylesheet import Stylesheet
from pandoc_gbt.styles.csl.tree import Element

# For each attribute: the marks that it governs, and those that its values set.
_LOOKS = {
    "font-style": (ITALIC, {"italic": ITALIC, "oblique": ITALIC}),
    "font-weight": (BOLD, {"bold": BOLD}),
    "font-variant": (SMALL_CAPS, {"small-caps": SMALL_CAPS}),
    "vertical-align": (SUPERSCRIPT | SUBSCRIPT, {"sup": SUPERSCRIPT, "sub": SUBSCRIPT}),
}
_DISPLAYS = {"block": ("\n", "\n"), "indent": ("\n", ""), "left-margin": ("", " ")}
Decorate = Callable[[Runs, Context], Runs]


class Scope(NamedTuple):
    style: Stylesheet
    # The <citation> or <bibliography>.
    section: Element
    locale: Locale
    marks: int = 0
    quote_depth: int = 0
    # The <key> whose sort value is being made.
    key: Element | None = None
    # The <names> whose <substitute> this is in.
    names: Element | None = None

    def inside(self, element: Element) -> Scope:
        marks = self.marks
        for name in element.attributes.keys() & _LOOKS.keys():
            governed, values = _LOOKS[name]
            marks = marks & ~governed | values.get(element.get(name), 0)
        depth = self.quote_depth + element.flag("quotes")
        if (marks, depth) == (self.marks, self.quote_depth):
            return self
        return self._replace(marks=marks, quote_depth=depth)

    def option(self, name: str) -> str | None:
        return self.section.attributes.get(name, self.style.root.attributes.get(name))

    def runs(self, text: str, marks: int = 0) -> Runs:
        return [plain(text, self.marks | marks)] if text else []

    def quotes(self, level: int, marks: int) -> tuple[Run, Run]:
        """The pair for a quotation that stands in `level` others, besides those of the style."""
        opening, closing = self.locale.quotes[(self.quote_depth + level) % 2]
        # As in Zotero, the style's main locale decides this for every layout.
        main = self.style.locale(self.style.default_locale)
        holding = HOLDING_QUOTE if main.option("punctuation-in-quote") else 0
        return plain(opening, marks), plain(closing, marks | CLOSING_QUOTE | holding)

    def decorator(self, element: Element) -> Decorate | None:
        """What gives non-empty content the element's case, quotes and affixes; None if nothing."""
        opening, closing = _DISPLAYS.get(element.get("display"), ("", ""))
        before = self.runs(opening) + self.runs(element.get("prefix"))
        after = self.runs(element.get("suffix")) + self.runs(closing)
        if element.flag("quotes"):
            quotes = self.quotes(0, self.inside(element).marks)
            before, after = [*before, quotes[0]], [quotes[1], *after]
        case, strip = element.get("text-case"), element.flag("strip-periods")
        if not (case or strip):
            return (lambda runs, _: before + runs + after) if before or after else None

        def decorate(runs: Runs, context: Context) -> Runs:
            if strip:
                runs = [run._replace(text=run.text.replace(".", "")) for run in runs]
            if case:
                runs = cased(runs, case, context.variables.work)
            return before + runs + after

        return decorate

    def decorated(self, element: Element, render: Render) -> Render:
        decorate = self.decorator(element)
        if decorate is None:
            return render
        return lambda context: decorate(runs, context) if (runs := render(context)) else runs
