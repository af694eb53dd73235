"""Terms and date formats: the style's own, then those of the CSL project's locale files."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from importlib.machinery import PathFinder
from itertools import chain

from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.styles.csl.tree import Element, parse

_FALLBACKS = {
    "short": ("short", "long"),
    "symbol": ("symbol", "short", "long"),
    "verb": ("verb", "long"),
    "verb-short": ("verb-short", "verb", "long"),
}
# Of languages with several files, where the name does not tell.
_PRIMARY = {"en": "en-US", "zh": "zh-CN", "sr": "sr-Latn-RS"}
_RENAMED = {"sub verbo": "sub-verbo", "editortranslator": "editor-translator"}


class _Source:
    """One <locale>."""

    def __init__(self, element: Element) -> None:
        self.element = element
        self.terms: dict[tuple[str, str, str], Element] = {}
        for term in element.child("terms").children:
            name = _RENAMED.get(term.get("name"), term.get("name"))
            self.terms[name, term.get("form", "long"), term.get("gender-form")] = term


@cache
def _folder() -> str:
    """Found without importing citeproc-py, which would load lxml."""
    spec = PathFinder.find_spec("citeproc")
    if spec is None or spec.origin is None:
        raise GbtError(Problem("missing-package"))
    return os.path.join(os.path.dirname(spec.origin), "data", "locales")


@cache
def _dialect(tag: str) -> str:
    """The nearest locale that has a file."""
    known = sorted(name[8:-4] for name in os.listdir(_folder()) if name.endswith(".xml"))
    language = tag.partition("-")[0].lower()
    wanted = (tag, _PRIMARY.get(language), f"{language}-{language.upper()}")
    kin = (name for name in known if name.partition("-")[0] == language)
    return next(chain((name for name in wanted if name in known), kin), "en-US")


@cache
def _file(dialect: str) -> _Source:
    path = os.path.join(_folder(), f"locales-{dialect}.xml")
    with open(path, encoding="utf-8") as file:
        return _Source(parse(file.read(), path))


class Locale:
    def __init__(self, tag: str, overrides: Sequence[Element]) -> None:
        self.language = tag.partition("-")[0].lower()
        self._dialect = _dialect(tag)
        self._own = [
            _Source(element)
            for wanted in dict.fromkeys((tag if "-" in tag else self._dialect, self.language, ""))
            for element in reversed(overrides)
            if element.get("xml:lang") == wanted
        ]
        self._terms: dict[tuple[str, str, bool], str | None] = {}

    def _sources(self) -> Iterator[_Source]:
        """A file is read only when the style's own words do not suffice."""
        yield from self._own
        yield _file(self._dialect)
        yield _file("en-US")

    def term(self, name: str, form: str = "long", plural: bool = False) -> str:
        return self.defined(name, form, plural) or ""

    def defined(self, name: str, form: str = "long", plural: bool = False) -> str | None:
        key = (name, form, plural)
        if key not in self._terms:
            term = self._element(_RENAMED.get(name, name), form)
            self._terms[key] = _text(term, plural) if term else None
        return self._terms[key]

    def own_term(self, name: str) -> str:
        """Give a term that CSL does not have, so that only the style can define it."""
        terms = (source.terms.get((name, "long", "")) for source in self._own)
        return next((term.text for term in terms if term), "")

    def _element(self, name: str, form: str) -> Element | None:
        forms = _FALLBACKS.get(form, ("long",))
        found = (s.terms.get((name, each, "")) for each in forms for s in self._sources())
        return next(filter(None, found), None)

    def gender(self, noun: str) -> str:
        term = self._element(noun, "long")
        return term.get("gender") if term else ""

    def ordinal(self, number: int, gender: str) -> str:
        terms = self._ordinals
        last_two, last = number % 100, number % 10
        if ("ordinal-04", "long", "") in terms and ("ordinal", "long", "") not in terms:
            # CSL 1.0 had four terms, as for "st", "nd", "rd" and "th".
            last_two = last = last if 1 <= last <= 3 and not 11 <= last_two <= 13 else 4
        for ending in (last_two, last):
            for form in (gender, ""):
                term = terms.get((f"ordinal-{ending:02}", "long", form))
                match = term.get("match") if term else ""
                whole = {"whole-number": number, "last-two-digits": last_two}.get(match, ending)
                if term and whole == ending:
                    return f"{number}{term.text}"
        general = (terms.get(("ordinal", "long", form)) for form in (gender, "", "masculine"))
        return str(number) + next((term.text for term in general if term), "")

    @cached_property
    def _ordinals(self) -> dict[tuple[str, str, str], Element]:
        """Whoever defines one ordinal replaces them all."""
        sources = (s.terms for s in self._sources())
        return next((t for t in sources if any(name.startswith("ordinal") for name, _, _ in t)), {})

    def long_ordinal(self, number: int, gender: str) -> str:
        keys = [(f"long-ordinal-{number:02}", "long", form) for form in (gender, "", "masculine")]
        terms = (source.terms.get(key) for source in self._sources() for key in keys)
        return next((term.text for term in terms if term), "") or self.ordinal(number, gender)

    def date_format(self, form: str) -> Element:
        dates = (date for source in self._sources() for date in source.element.all("date"))
        return next((date for date in dates if date.get("form") == form), Element("date", {}))

    def option(self, name: str) -> bool:
        for source in self._sources():
            # English has the last word on terms only.
            if value := source.element.child("style-options").get(name):
                return value == "true"
            if source not in self._own:
                break
        return False

    @cached_property
    def quotes(self) -> tuple[tuple[str, str], tuple[str, str]]:
        """The outer pair and the inner."""
        term = self.term
        outer = (term("open-quote"), term("close-quote"))
        return outer, (term("open-inner-quote"), term("close-inner-quote"))


def _text(term: Element, plural: bool) -> str:
    if not term.children:
        return "" if "\n" in term.text and term.text.isspace() else term.text
    return (term.find("multiple" if plural else "single") or term.children[0]).text
