"""What each of LaTeX's bibliography commands means: elements, or something for the document."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.citing.model import Citation, Item
from pandoc_gbt.filter.citations.elements import (
    BRACKETED,
    HEADING_ONLY,
    HOLDS,
    SWITCH,
    Read,
    TexSetup,
    Unit,
    boundary,
    headed_slot,
    is_ready,
    ready,
)
from pandoc_gbt.filter.citations.tex.citations import WORDED, read_citation
from pandoc_gbt.filter.citations.tex.lists import ListCommands, ignored, title_of
from pandoc_gbt.filter.citations.tex.syntax import Command, listed, options, without_comments
from pandoc_gbt.pandoc.tree import Node, words
from pandoc_gbt.tex.to_text import from_tex

UNITS: dict[str, Unit] = {"refsection": "refsection", "refsegment": "refsegment"}
# The type of an element that holds the source of an environment, which pandoc has yet to read.
UNREAD = "Unread"
_SYSTEMS = {"super": "numeric", "numbers": "numeric", "authoryear": "author-year"}
# natbib's options for what the GB/T styles do anyway.
_NO_CHANGE = ("square", "round", "comma", "semicolon", "sort", "compress", "sort&compress")
_NO_MEANING = (
    "bibpunct printshorthands printbiblist defbibenvironment defbibcheck"
    " ExecuteBibliographyOptions DeclareCiteCommand DeclareBibliographyDriver DeclareSourcemap"
    " newrefcontext newcites putbib defaultbibliography"
).split()
_TITLE_DEFINITION = (
    r"\\(?:renewcommand\*?|def)\s*\{?\\(?:ref|bib)name\s*\}?\s*(?=\{)"
    r"|\\renewcommand\*?\s*\{?\\bibsection\}?\s*\{[^{}]*\\(?:chapter|section)\*?(?=\{)"
    r"|\\(?:ctexset|DefineBibliographyStrings)(?s:.){0,2000}?\b(?:bibname|bibliography|references)\s*="
)


class Commands:
    def __init__(self, report: Report) -> None:
        self.wishes, self._report = TexSetup(), report
        self._lists = ListCommands(report)
        self._aliases: dict[str, str] = {}
        self._counts = dict.fromkeys(UNITS, 0)
        # Those since the last thebibliography.
        self._citations: list[Read] = []

    def inlines(self, command: Command) -> list[Node] | None:
        """For a command that is a part of a sentence."""
        if citation := read_citation(command):
            return [self._ready(command, citation)]
        if command.name in WORDED and (argument := command.argument()) is not None:
            own = command.name == "citetext"
            content = list(self._text(argument)) if own else self._alias(command, argument.strip())
            span = {"t": "Span", "c": [["", [BRACKETED], []], content]}
            return content if command.name == "citetalias" else [span]
        if command.name in ("citestyle", "setcitestyle") and (argument := command.argument()):
            return self._cite_style(command, argument)
        return None

    def blocks(self, command: Command) -> list[Node] | None:
        """For one that stands between paragraphs, or prints nothing."""
        name, wishes = command.name, self.wishes
        if name in ("begin", "end"):
            return self._environment(command)
        if name.removeprefix("new") in UNITS.keys() - {name}:
            return self._open(command, UNITS[name[3:]], own_end=False)
        if name.removeprefix("end") in UNITS.keys() - {name}:
            return [boundary(UNITS[name[3:]], "end")]
        if name in ("printbibliography", "printbibheading"):
            pairs = options(without_comments(command.optional() or ""))
            return [self._lists.slot(pairs, HEADING_ONLY if name == "printbibheading" else "")]
        if name in ("bibbysection", "bibbysegment", "bibbycategory"):
            return self._several_lists(name[5:], options(command.optional() or ""))
        if name in ("bibliography", "nobibliography", "addbibresource", "addglobalbib"):
            command.optional()
            wishes.libraries += listed(command.argument())
            wishes.no_list |= name == "nobibliography" and not command.starred
            return [self._lists.slot([])] if name == "bibliography" else []
        if name == "bibliographystyle":
            wishes.style = (command.argument() or "").strip()
        elif name in ("defbibentryset", "defcitealias"):
            key, value = (command.argument() or "").strip(), command.argument() or ""
            if name == "defcitealias":
                self._aliases[key] = value
            else:
                wishes.sets[key] = tuple(listed(value))
        elif not self._lists.define(command):
            if name in _NO_MEANING:
                self._report.add(ignored(f"\\{name}", "use the settings under `gbt:`"))
            return None
        return []

    def note_title(self, source: str) -> None:
        """From a definition of \\refname or \\bibname, which stays for LaTeX's own use."""
        for found in re.finditer(_TITLE_DEFINITION, without_comments(source)):
            rest = Command(found.string, found.end())
            rest.end = rest.start
            typed = rest.argument() or re.split("[,}]", found.string[found.end() :])[0]
            self.wishes.title = title_of(typed) or self.wishes.title

    def baseline(self, inline: bool) -> Node:
        """From here on, numeric citations are on the baseline, or are raised."""
        self.wishes.switches.append({"t": SWITCH, "c": ("inline", inline)})
        return self.wishes.switches[-1]

    def finish(self) -> None:
        handwritten = self._handwritten_keys()
        self._lists.finish([("not-key", ",".join(handwritten))] if handwritten else [])

    def _ready(self, command: Command, citation: Citation) -> Node:
        node = ready(str(command), citation)
        self._citations.append(node["c"])
        return node

    def _text(self, source: str) -> Iterator[Node]:
        """The words of \\citetext, and the citations among them."""
        start = 0
        for found in re.finditer(r"\\[A-Za-z]", source):
            command = Command(source, found.start())
            if found.start() >= start and (inlines := self.inlines(command)) is not None:
                yield from _spaced_words(source[start : command.start])
                for read in (node["c"] for node in inlines if is_ready(node)):
                    # The text's brackets are on the baseline, and so is all between them.
                    read.citation = read.citation._replace(inline=True)
                yield from inlines
                start = command.end
        yield from _spaced_words(source[start:])

    def _alias(self, command: Command, key: str) -> list[Node]:
        if key not in self._aliases:
            what = f"{command} has no alias, so the authors are named"
            self._report.add(Problem("no-alias", what, rf"put \defcitealias{{{key}}}{{…}} first"))
            return [self._ready(command, Citation((Item(key),), form="author"))]
        unprinted = Citation((Item(key),), form="none", inline=True)
        return [*words(str(from_tex(self._aliases[key]))), self._ready(command, unprinted)]

    def _cite_style(self, command: Command, argument: str) -> list[Node]:
        switches = []
        for name, _ in options(argument):
            if system := _SYSTEMS.get(name.replace("author-year", "authoryear")):
                self.wishes.systems[system] = str(command)
                switches += [self.baseline(name == "numbers")] if system == "numeric" else []
            elif name not in _NO_CHANGE:
                self._report.add(ignored(f"`{name}` in \\{command.name}"))
        return switches

    def _open(self, command: Command, unit: Unit, own_end: bool) -> list[Node]:
        self._counts[unit] += 1
        if unit == "refsection":
            self.wishes.libraries += listed(command.optional())
        return [boundary(unit, "begin" if own_end else "new")]

    def _several_lists(self, by: str, pairs: list[tuple[str, str]]) -> list[Node]:
        if by == "category":
            return self._lists.by_category()
        numbers = range(1, self._counts[f"ref{by}"] + 1)
        return [self._lists.slot([*pairs, (by, str(number))]) for number in numbers]

    def _environment(self, command: Command) -> list[Node] | None:
        name = command.argument() or ""
        if name in UNITS and command.name == "end":
            return [boundary(UNITS[name], "end")]
        if name in UNITS:
            opening, body = self._open(command, UNITS[name], own_end=True), command.body(name)
            if body is None:
                return opening
            return [
                *opening,
                {"t": UNREAD, "c": (body, str(command))},
                boundary(UNITS[name], "end"),
            ]
        if name == "thebibliography" and (body := command.body(name)) is not None:
            return [self._handwritten(body)]
        return None

    def _handwritten(self, body: str) -> Node:
        from pandoc_gbt.filter.citations.tex.handwritten import read_handwritten

        taken = set(self._handwritten_keys())
        self.wishes.handwritten.append(read_handwritten(body, taken, self._report))
        keys = [item.key for item in self.wishes.handwritten[-1].items]
        # The citations since the last list mean this one.
        renamed = {old: key for key in reversed(keys) if (old := key.rpartition("--")[0]) in taken}
        for read in self._citations if renamed else ():
            cited = (i._replace(key=renamed.get(i.key, i.key)) for i in read.citation.items)
            read.citation = read.citation._replace(items=tuple(cited))
        self._citations = []
        return headed_slot([(HOLDS, ",".join(keys))])

    def _handwritten_keys(self) -> list[str]:
        return [item.key for one in self.wishes.handwritten for item in one.items]


def _spaced_words(source: str) -> list[Node]:
    return words(str(from_tex(f"|{source}|"))[1:-1])
