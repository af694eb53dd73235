"""\\printbibliography's options, and the definitions that they refer to."""

from __future__ import annotations

import re
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.citations.elements import headed_slot
from pandoc_gbt.pandoc.elements import add_attributes, inlines_of
from pandoc_gbt.tex.cursor import Cursor, Use
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.tex.tokens import Tokens, bare_text, field, listed, options, source

Pairs = list[tuple[str, str]]
_TESTS = ("type", "subtype", "keyword", "lang", "category")
_HEADINGS = r"none|(?:sub)?bib(?:liography|intoc|numbered)"
_SECTIONING = ("chapter", "section", "subsection", "subsubsection")


def title_of(tex: str) -> str:
    """Give a title's text, or nothing for the name that LaTeX would look up."""
    return "" if re.search(r"\\(?:bib|ref)name", tex) else str(from_tex(" ".join(tex.split())))


def pairs_of(tokens: Tokens) -> Pairs:
    return [(name, source(value or ()).strip()) for name, value in options(tokens)]


class _Heading(NamedTuple):
    """A \\defbibheading."""

    # One of biblatex's own names.
    like: str
    title: str
    takes_title: bool


class ListCommands:
    """Definitions may follow their use, so the options are read only in the end."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._slots: list[tuple[pf.Div, Pairs]] = []
        self._categories: dict[str, list[str]] = {}
        self._headings: dict[str, _Heading] = {}
        self._filters: dict[str, str] = {}
        self._notes: dict[str, str] = {}

    def slot(self, pairs: Pairs, headed: str = "") -> pf.Div:
        self._slots.append((headed_slot(headed=headed), pairs))
        return self._slots[-1][0]

    def by_category(self) -> list[pf.Div]:
        return [self.slot([("category", name), ("heading", name)]) for name in self._categories]

    def define(self, use: Use) -> None:
        """Take in a definition that lists use."""
        command, name = use.token.text, bare_text(use.arguments[0])
        if command in ("DeclareBibliographyCategory", "addtocategory"):
            keys = self._categories.setdefault(name, [])
            keys += listed(use.arguments[1]) if command == "addtocategory" else []
        elif command == "defbibfilter":
            self._filters[name] = source(use.arguments[1])
        elif command == "defbibnote":
            self._notes[name] = source(use.arguments[1])
        else:
            self._headings[name] = _heading(name, source(use.arguments[1]), use.arguments[2])

    def finish(self, conditions: Pairs) -> None:
        """Give each slot its attributes, with `conditions` for all."""
        for div, pairs in self._slots:
            named = dict(pairs)
            found = [new for pair in pairs for new in self._attributes(div, *pair)]
            found += self._heading(named.get("heading", "bibliography"), named.get("title"))
            add_attributes(div, found + conditions)

    def _attributes(self, div: pf.Div, name: str, value: str) -> Pairs:
        remedy = None
        if name in ("category", "notcategory"):
            if value in self._categories:
                return [(name.replace("category", "key"), ",".join(self._categories[value]))]
            remedy = Message("remedy.fill-category", category=value)
        elif name.removeprefix("not") in _TESTS:
            return [(name, value)]
        elif name in ("section", "segment") and re.fullmatch(rf"\d+|\\theref{name}", value):
            return [(name, value if value.isdigit() else "this")]
        elif name == "prenote" and value in self._notes:
            div.content.append(pf.Para(*inlines_of(title_of(self._notes[value]))))
            return []
        elif name == "filter":
            if tests := _tests(self._filters.get(value, "")):
                return [new for test in tests for new in self._attributes(div, *test)]
            remedy = Message("remedy.plain-filter")
        elif name in ("heading", "title"):
            return []
        option = f"{name}={value}" if value else name
        self._ignore(option, remedy)
        return []

    def _ignore(self, option: str, remedy: Message | None) -> None:
        command = "printbibliography"
        self._report.add(
            Problem("ignored-command.option", remedy=remedy, option=option, command=command)
        )

    def _heading(self, name: str, title: str | None) -> Pairs:
        if name in self._headings:
            name, own_title, takes_title = self._headings[name]
            title = title if title is not None and takes_title else own_title
        elif not re.fullmatch(_HEADINGS, name):
            self._ignore(f"heading={name}", Message("remedy.define-heading"))
        shown = title_of(title or "")
        return [("heading", name), *([("title", shown)] if shown else [])]


def _heading(name: str, default: str, code: Tokens) -> _Heading:
    cursor = Cursor(code)
    unit = next((token.name for token in cursor if token.name in _SECTIONING), "")
    starred, title = cursor.star(), source(cursor.arguments("om")[1] if unit else code)
    if unit:
        # In an article \section is the top level, which the main heading has.
        is_top = unit == "chapter" or (unit == "section" and name == "bibliography")
        like = ("" if is_top else "sub") + ("bibliography" if starred else "bibnumbered")
    else:
        like = "subbibliography" if "#1" in title or title_of(title) else "none"
    return _Heading(like, title.replace("#1", default), "#1" in title)


def _tests(expression: str) -> Pairs:
    """A \\defbibfilter as conditions that must all hold; none if it takes more than that."""
    tests = []
    clauses = re.split(r"\band\b", expression)
    for clause in clauses:
        found = re.fullmatch(r"\s*(not\b)?\s*(\()?([^()]*)\)?\s*", clause)
        choices = pairs_of(field(re.sub(r"\bor\b", ",", found[3]))) if found else []
        names = {name for name, _ in choices}
        if not found or len(names) != 1 or not names <= set(_TESTS):
            return []
        if len(choices) > 1 and (
            "category" in names or (not found[2] and (found[1] or len(clauses) > 1))
        ):
            return []
        tests.append(((found[1] or "") + names.pop(), ",".join(value for _, value in choices)))
    return tests
