"""\\printbibliography's options, and the definitions that they refer to."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.citations.elements import headed_slot
from pandoc_gbt.filter.citations.tex.syntax import Command, listed, options
from pandoc_gbt.pandoc.tree import Node, words
from pandoc_gbt.tex.to_text import from_tex

Pairs = list[tuple[str, str]]
_TESTS = ("type", "subtype", "keyword", "lang", "category")
_HEADINGS = r"none|(?:sub)?bib(?:liography|intoc|numbered)"
_SECTIONING = r"\\(chapter|section|subsection|subsubsection)(?![A-Za-z])"


def ignored(what: str, remedy: str = "delete it") -> Problem:
    return Problem("ignored-command", f"{what} has no effect here", remedy)


def title_of(source: str) -> str:
    """Nothing for the name that LaTeX would look up."""
    return "" if re.search(r"\\(?:bib|ref)name", source) else str(from_tex(source))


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
        self._slots: list[tuple[Node, Pairs]] = []
        self._categories: dict[str, list[str]] = {}
        self._headings: dict[str, _Heading] = {}
        self._filters: dict[str, str] = {}
        self._notes: dict[str, str] = {}

    def slot(self, pairs: Pairs, headed: str = "") -> Node:
        self._slots.append((headed_slot(headed=headed), pairs))
        return self._slots[-1][0]

    def by_category(self) -> list[Node]:
        return [self.slot([("category", name), ("heading", name)]) for name in self._categories]

    def define(self, command: Command) -> bool:
        """Whether it was a definition that lists use."""
        if command.name in ("DeclareBibliographyCategory", "addtocategory"):
            keys = self._categories.setdefault((command.argument() or "").strip(), [])
            keys += listed(command.argument()) if command.name == "addtocategory" else []
        elif command.name in ("defbibfilter", "defbibnote"):
            table = self._filters if command.name == "defbibfilter" else self._notes
            name = (command.argument() or "").strip()
            table[name] = command.argument() or ""
        elif command.name == "defbibheading":
            name, default = (command.argument() or "").strip(), command.optional() or ""
            if (code := command.argument()) is None:
                # Pandoc's Markdown ends the command before [title].
                self._report.add(ignored(str(command), "put it in a ```{=latex} block"))
            else:
                self._headings[name] = _heading(name, default, code)
        else:
            return False
        return True

    def finish(self, conditions: Pairs) -> None:
        """Give each slot its attributes, with `conditions` for all."""
        for div, pairs in self._slots:
            named = dict(pairs)
            found = [new for pair in pairs for new in self._attributes(div, *pair)]
            found += self._heading(named.get("heading", "bibliography"), named.get("title"))
            div["c"][0][2] += map(list, found + conditions)

    def _attributes(self, div: Node, name: str, value: str) -> Pairs:
        remedy = "delete it"
        if name in ("category", "notcategory"):
            if value in self._categories:
                return [(name.replace("category", "key"), ",".join(self._categories[value]))]
            remedy = rf"fill it with \addtocategory{{{value}}}{{…}}"
        elif name.removeprefix("not") in _TESTS:
            return [(name, value)]
        elif name in ("section", "segment") and re.fullmatch(rf"\d+|\\theref{name}", value):
            return [(name, value if value.isdigit() else "this")]
        elif name == "prenote" and value in self._notes:
            div["c"][1].append({"t": "Para", "c": words(title_of(self._notes[value]))})
            return []
        elif name == "filter":
            if tests := _tests(self._filters.get(value, "")):
                return [new for test in tests for new in self._attributes(div, *test)]
            remedy = "choose with `type`, `keyword` or `category`"
        elif name in ("heading", "title"):
            return []
        option = f"{name}={value}" if value else name
        self._report.add(ignored(rf"`{option}` in \printbibliography", remedy))
        return []

    def _heading(self, name: str, title: str | None) -> Pairs:
        if name in self._headings:
            name, own_title, takes_title = self._headings[name]
            title = title if title is not None and takes_title else own_title
        elif not re.fullmatch(_HEADINGS, name):
            what = rf"`heading={name}` in \printbibliography"
            self._report.add(ignored(what, r"define it with \defbibheading"))
        shown = title_of(title or "")
        return [("heading", name), *([("title", shown)] if shown else [])]


def _heading(name: str, default: str, code: str) -> _Heading:
    found = re.search(_SECTIONING, code)
    if not found:
        title = code.replace("#1", default)
        like = "subbibliography" if "#1" in code or title_of(code) else "none"
        return _Heading(like, title, "#1" in code)
    command = Command(code, found.start())
    command.optional()
    title = command.argument() or ""
    # In an article \section is the top level, which the main heading has.
    is_top = found[1] == "chapter" or (found[1] == "section" and name == "bibliography")
    like = ("" if is_top else "sub") + ("bibliography" if command.starred else "bibnumbered")
    return _Heading(like, title.replace("#1", default), "#1" in title)


def _tests(expression: str) -> Pairs:
    """A \\defbibfilter as conditions that must all hold; none if it takes more than that."""
    tests = []
    clauses = re.split(r"\band\b", expression)
    for clause in clauses:
        found = re.fullmatch(r"\s*(not\b)?\s*(\()?([^()]*)\)?\s*", clause)
        choices = options(re.sub(r"\bor\b", ",", found[3])) if found else []
        names = {name for name, _ in choices}
        if not found or len(names) != 1 or not names <= set(_TESTS):
            return []
        if len(choices) > 1 and (
            "category" in names or (not found[2] and (found[1] or len(clauses) > 1))
        ):
            return []
        tests.append(((found[1] or "") + names.pop(), ",".join(value for _, value in choices)))
    return tests
