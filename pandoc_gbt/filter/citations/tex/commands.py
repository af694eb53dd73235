"""What each of LaTeX's bibliography commands means: elements, or something for the document."""

from __future__ import annotations

import re
from collections.abc import Iterator

import panflute as pf

from pandoc_gbt.base.citation import Citation, Item
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.richtext import Run, Text
from pandoc_gbt.filter.citations.elements import (
    BRACKETED,
    HEADING_ONLY,
    HOLDS,
    Baseline,
    Boundary,
    TexCitation,
    TexSetup,
    Unit,
    headed_slot,
)
from pandoc_gbt.filter.citations.tex.lists import ListCommands, Pairs, pairs_of, title_of
from pandoc_gbt.pandoc.elements import Elements, inlines_of, raw_inline
from pandoc_gbt.tex import citing
from pandoc_gbt.tex.cursor import Cursor, Use, replaced
from pandoc_gbt.tex.list_title import list_title
from pandoc_gbt.tex.macros import defined_in
from pandoc_gbt.tex.to_text import from_tex, text_of_tokens
from pandoc_gbt.tex.tokens import (
    Token,
    Tokens,
    bare_text,
    field,
    fragment,
    listed,
    source,
    uncommented,
)

UNITS: dict[str, Unit] = {"refsection": "refsection", "refsegment": "refsegment"}
_SYSTEMS = {"super": "numeric", "numbers": "numeric", "authoryear": "author-year"}
# natbib's options for what the GB/T styles do anyway.
_NO_CHANGE = ("square", "round", "comma", "semicolon", "sort", "compress", "sort&compress")
_NO_MEANING = (
    *citing.IGNORED_COMMANDS,
    *"printshorthands printbiblist ExecuteBibliographyOptions newrefcontext putbib".split(),
    "defaultbibliography",
)
_FORMS = citing.LIST_COMMANDS | citing.LIBRARY_COMMANDS | {"bibliographystyle": "m"}


class Unread(pf.Block):
    """The text of an environment, which pandoc has left raw."""

    def __init__(self, environment: Token, body: str) -> None:
        self.environment, self.body = environment, body
        # That of the raw element which held it.
        self.format = "tex"


class Commands:
    def __init__(self, report: Report) -> None:
        self.setup, self._report = TexSetup(), report
        self._lists = ListCommands(report)
        self._aliases: dict[str, Tokens] = {}
        self._counts = dict.fromkeys(UNITS, 0)
        # Those since the last thebibliography.
        self._citations: list[TexCitation] = []

    def inlines(self, token: Token, cursor: Cursor) -> Elements | None:
        """Read a command that is a part of a sentence. Any other is left as it is."""
        name = token.name
        if not (citing.is_citing(name) or name in citing.STYLE_COMMANDS):
            return None
        typed = citing.take_arguments(name, cursor)
        arguments, tex = uncommented(typed), source([token, *typed])
        last = arguments[-1].children if arguments else ()
        if last and name in citing.STYLE_COMMANDS:
            return self._cite_style(name, last, tex)
        if last and name in citing.WORDED:
            content = self._text(last) if name == "citetext" else self._alias(bare_text(last), tex)
            return [*content] if name == "citetalias" else [pf.Span(*content, classes=[BRACKETED])]
        if citation := citing.citation_of(name, arguments, _note):
            return [self._cited(tex, citation)]
        cursor.push(typed)
        return None

    def blocks(self, token: Token, cursor: Cursor) -> Elements | None:
        """Read one that stands between paragraphs, or prints nothing."""
        if token.kind == "environment":
            return self._environment(token)
        if token.name in ("begin", "end") and bare_text(cursor.peek().children) in UNITS:
            unit = UNITS[bare_text(cursor.argument())]
            if token.name == "end":
                return [Boundary(unit, "end")]
            return [self._open(Boundary(unit, "begin"), cursor.option())]
        if token.name in _NO_MEANING:
            self._report.add(Problem("ignored-command", command=token.shown))
            return None
        return self._command(token, cursor) if token.name in _FORMS else None

    def _command(self, token: Token, cursor: Cursor) -> Elements:
        if token.text == "nobibliography" and not cursor.star():
            self.setup.no_list = True
        arguments: list[Tokens] = []
        for letter in _FORMS[token.text].removeprefix("s"):
            given = cursor.braced() if letter == "m" else cursor.option() or ()
            if given is None:
                # Pandoc's Markdown ends \defbibheading before its [title].
                self._report.add(Problem("ignored-command.cut-short", command=token.shown))
                return []
            arguments.append(uncommented(given))
        self._define(Use(token, arguments))
        return self._places(token.text, arguments[-1] if arguments else ())

    def _places(self, name: str, given: Tokens) -> Elements:
        """The places for lists, or the boundary, that a command stands for."""
        if name in citing.LIBRARY_COMMANDS:
            self.setup.libraries += listed(given)
            return [self._lists.slot([])] if name == "bibliography" else []
        if name[3:] in UNITS:
            is_end = name.startswith("end")
            boundary = Boundary(UNITS[name[3:]], "end" if is_end else "new")
            return [boundary if is_end else self._open(boundary, given)]
        if name.startswith("printbib"):
            headed = HEADING_ONLY if name == "printbibheading" else ""
            return [self._lists.slot(pairs_of(given), headed)]
        return self._several_lists(name[5:], pairs_of(given)) if name.startswith("bibby") else []

    def _define(self, use: Use) -> None:
        name = use.token.text
        if name == "bibliographystyle":
            self.setup.style = use.value
        elif name == "defcitealias":
            self._aliases[bare_text(use.arguments[0])] = use.arguments[1]
        elif name == "defbibentryset":
            self.setup.sets[bare_text(use.arguments[0])] = tuple(listed(use.arguments[1]))
        elif name.startswith(("defbib", "Declare", "addto")):
            self._lists.define(use)

    def note_title(self, tex: str) -> None:
        """Look for a definition of \\refname or \\bibname, which stays for LaTeX's own use."""
        tokens = uncommented(fragment(tex))
        title = list_title(tokens, defined_in(source(tokens)), is_book=True)
        self.setup.title = title_of(source(title or ())) or self.setup.title

    def finish(self) -> None:
        handwritten = self._handwritten_keys()
        self._lists.finish([("not-key", ",".join(handwritten))] if handwritten else [])

    def _cited(self, tex: str, citation: Citation) -> TexCitation:
        self._citations.append(TexCitation(tex, citation))
        return self._citations[-1]

    def _text(self, tokens: Tokens) -> Iterator[pf.Element]:
        """The words of \\citetext, and the citations among them."""
        cursor, words = Cursor(tokens), list[Token]()
        for token in cursor:
            if (inlines := self.inlines(token, cursor)) is None:
                words.append(token)
                continue
            yield from _spaced_words(words)
            words = []
            for inline in inlines:
                # The text's brackets are on the baseline, and so is all between them.
                if isinstance(inline, TexCitation):
                    inline.citation = inline.citation._replace(inline=True)
                yield inline
        yield from _spaced_words(words)

    def _alias(self, key: str, tex: str) -> Iterator[pf.Element]:
        if key in self._aliases:
            yield from inlines_of(str(text_of_tokens(self._aliases[key])))
            yield self._cited(tex, Citation((Item(key),), form="none", inline=True))
            return
        self._report.add(Problem("no-alias", command=tex, name=key))
        yield self._cited(tex, Citation((Item(key),), form="author"))

    def _cite_style(self, command: str, given: Tokens, tex: str) -> Elements:
        baselines: Elements = []
        for name, _ in pairs_of(given):
            if system := _SYSTEMS.get(name.replace("author-year", "authoryear")):
                self.setup.systems[system] = tex
            elif name not in _NO_CHANGE:
                self._report.add(Problem("ignored-command.option", option=name, command=command))
            if system == "numeric":
                self.setup.has_baselines = True
                baselines.append(Baseline(name == "numbers"))
        return baselines

    def _open(self, boundary: Boundary, libraries: Tokens | None) -> Boundary:
        self._counts[boundary.unit] += 1
        self.setup.libraries += listed(libraries)
        return boundary

    def _several_lists(self, by: str, pairs: Pairs) -> Elements:
        if by == "category":
            return [*self._lists.by_category()]
        numbers = range(1, self._counts[f"ref{by}"] + 1)
        return [self._lists.slot([*pairs, (by, str(number))]) for number in numbers]

    def _environment(self, token: Token) -> Elements | None:
        if token.text == "thebibliography":
            return [self._handwritten(source(uncommented(token.children)))]
        if token.text not in UNITS:
            return None
        unit, body = UNITS[token.text], Cursor(token.children)
        opening = self._open(Boundary(unit, "begin"), body.option() if body.touches("[") else None)
        return [opening, Unread(token, source(body)), Boundary(unit, "end")]

    def _handwritten(self, body: str) -> pf.Element:
        from pandoc_gbt.filter.citations.tex.handwritten import read_handwritten

        taken = set(self._handwritten_keys())
        self.setup.handwritten.append(read_handwritten(body, taken, self._report))
        keys = [item.key for item in self.setup.handwritten[-1].items]
        # The citations since the last list mean this one.
        renamed = {old: key for key in reversed(keys) if (old := key.rpartition("--")[0]) in taken}
        for read in self._citations if renamed else ():
            cited = (i._replace(key=renamed.get(i.key, i.key)) for i in read.citation.items)
            read.citation = read.citation._replace(items=tuple(cited))
        self._citations = []
        return headed_slot([(HOLDS, ",".join(keys))])

    def _handwritten_keys(self) -> list[str]:
        return [item.key for one in self.setup.handwritten for item in one.items]


def _spaced_words(tokens: Tokens) -> Elements:
    """With the spaces at their ends, which the bars keep."""
    return inlines_of(re.sub("[ \n]+", " ", str(from_tex(f"|{source(tokens)}|"))[1:-1]))


def _note(tokens: Tokens) -> Text:
    """The words before or after a work. A \\ref stays raw, for whatever resolves it."""
    references: Elements = []

    def take_out(token: Token, cursor: Cursor) -> Tokens | None:
        if token.text in citing.REFERRING:
            references.append(raw_inline("tex", source([token, *cursor.raw_arguments("m")])))
            return [Token("text", "\ufffc")]
        if token.text in ("pno", "ppno") and cursor.touches("~"):
            cursor.take()
        return [] if token.text in ("pno", "ppno") else None

    text, runs = text_of_tokens(replaced(field(source(tokens)), take_out)), []
    for run in text.runs:
        for piece in re.split("(\ufffc)", run.text):
            is_reference = piece == "\ufffc" and references
            runs.append(
                Run(piece, foreign=references.pop(0)) if is_reference else run._replace(text=piece)
            )
    return Text(*runs)
