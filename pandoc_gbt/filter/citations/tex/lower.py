"""One walk over a document that shows a sign of TeX, replacing each command that is ours."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

import panflute as pf

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.citations.elements import (
    Baseline,
    Boundary,
    TexCitation,
    TexSetup,
    typed_slot,
)
from pandoc_gbt.filter.citations.tex.commands import UNITS, Commands, Unread
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import (
    PARAGRAPHS,
    SPACES,
    Elements,
    inlines_of,
    is_tex,
    plain_text,
    raw_block,
)
from pandoc_gbt.pandoc.walk import lists_in
from pandoc_gbt.tex.citing import take_arguments
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.definitions import DEFINERS
from pandoc_gbt.tex.nest import with_environments
from pandoc_gbt.tex.tokens import Token, Tokens, field, fragment, non_blank, source

# How many of the commands that follow are being named, not used.
_NAMING = dict.fromkeys(DEFINERS, 1) | {"let": 2}
_CITES = r"[A-Za-z]*[cC]ite[a-z]*|bibentry"
_LISTS = r"bibitem|bibliography|printbibliography|newrefsection"


class Lowering:
    def __init__(self, document: Document, report: Report, keys_are_text: bool) -> None:
        self._document, self._report, self._keys_are_text = document, report, keys_are_text
        self._commands = Commands(report)
        # Blocks that came of a command among inlines, and follow the block that held it.
        self._hoisted: Elements = []
        self._inline = False

    def run(self) -> TexSetup:
        metadata, blocks = self._document.metadata, self._document.blocks
        preamble = plain_text(metadata.fields.get("header-includes", ()))
        self._commands.note_title(preamble)
        early = [
            new for new in self._split(pf.RawBlock(preamble, "tex")) if isinstance(new, Baseline)
        ]
        for value in metadata.text_fields().values():
            self._content(value)
        blocks[:] = [*early, *self._top_level(blocks)]
        self._commands.finish()
        return self._commands.setup

    def _top_level(self, blocks: Elements) -> Iterator[pf.Element]:
        for block in blocks:
            if isinstance(block, pf.Div) and (units := UNITS.keys() & block.classes):
                unit = UNITS[units.pop()]
                yield Boundary(unit, "begin")
                yield from self._top_level(block.content.list)
                yield Boundary(unit, "end")
            else:
                yield from self._block(self._as_meant(block))

    def _as_meant(self, block: pf.Element) -> pf.Element:
        """A reader without citations leaves the place for a list as text too."""
        if not (self._keys_are_text and isinstance(block, (*PARAGRAPHS, pf.RawBlock))):
            return block
        text = plain_text(block)
        if re.fullmatch(r"\\(?:printbib|bibliography|newref)\S*( .*[]}])?", text):
            return pf.RawBlock(text, "tex")
        return typed_slot(block) or block

    def _block(self, block: pf.Element) -> Iterator[pf.Element]:
        outer, self._hoisted = self._hoisted, []
        blocks = [block]
        if is_tex(block):
            blocks = _paragraphs(self._raw(block), pf.Para)
        elif not isinstance(block, PARAGRAPHS):
            self._content(block)
        elif self._list(block.content.list, may_hold_blocks=True):
            blocks = _paragraphs(block.content.list, type(block))
        blocks, self._hoisted = blocks + self._hoisted, outer
        for new in blocks:
            yield from self._read(new) if isinstance(new, Unread) else [new]

    def _content(self, element: pf.Element) -> None:
        if isinstance(element, pf.Math):
            self._check_buried(element.text)
        elif not (isinstance(element, pf.Span) and "literal" in element.classes):
            inline = self._inline
            # The content of a Cite is only its source.
            for inner in (
                [element.citations.list] if isinstance(element, pf.Cite) else lists_in(element)
            ):
                self._list(inner)
            if isinstance(element, pf.Span) and self._inline != inline:
                # A group of TeX's, to whose end \citestyle holds.
                self._inline = inline
                element.content.append(Baseline(inline))

    def _list(self, elements: Elements, may_hold_blocks: bool = False) -> bool:
        """Whether a command among inlines has become a block."""
        result: Elements = []
        in_text = has_blocks = False
        for element in elements:
            if isinstance(element, (pf.Str, *SPACES)):
                in_text = in_text or "\\" in plain_text(element)
                result.append(element)
            elif isinstance(element, pf.Block):
                result += self._without_boundaries(self._block(element))
            elif (meaning := self._inline_command(element)) is None:
                self._content(element)
                result.append(element)
            else:
                _untie(result, meaning)
                for new in meaning:
                    is_block = isinstance(new, pf.Block)
                    has_blocks = has_blocks or is_block
                    (self._hoisted if is_block and not may_hold_blocks else result).append(new)
        elements[:] = self._in_text(result) if in_text else result
        return has_blocks

    def _without_boundaries(self, blocks: Iterator[pf.Element]) -> Iterator[pf.Element]:
        """Only the top level can be cut into sections."""
        for block in blocks:
            if isinstance(block, Boundary):
                self._report.add(Problem("ignored-command.nested", unit=block.unit))
            else:
                yield block

    def _inline_command(self, element: pf.Element) -> Elements | None:
        if is_tex(element):
            return self._raw(element)
        # Pandoc's LaTeX reader keeps the command, which says more than the items that it makes.
        if isinstance(element, pf.Cite) and element.content and is_tex(raw := element.content[0]):
            cursor = Cursor(fragment(raw.text))
            return self._commands.inlines(cursor.take(), cursor)
        return None

    def _raw(self, raw: pf.RawInline | pf.RawBlock) -> Elements:
        if "name" in raw.text or "Strings" in raw.text or "bibsection" in raw.text:
            self._commands.note_title(raw.text)
        elements = self._split(raw)
        for kept in elements:
            if is_tex(kept) and not isinstance(kept, TexCitation):
                self._check_buried(kept.text)
        return elements

    def _split(self, raw: pf.RawInline | pf.RawBlock) -> Elements:
        """What our commands mean, and the rest of the source as raw elements between them."""
        cursor, elements = Cursor(with_environments(fragment(raw.text))), Elements()
        rest: list[Token] = []
        named, is_split = 0, False
        for token in cursor:
            meaning = None if named else self._commands.inlines(token, cursor)
            if meaning is None and not named:
                meaning = self._commands.blocks(token, cursor)
            if meaning is None:
                rest.append(token)
                if not token.is_blank() and token.text != "*":
                    named = named - 1 if named else _NAMING.get(token.name, 0)
                continue
            elements += _rest(rest, raw) + meaning
            rest, is_split = [], True
        for element in elements:
            if isinstance(element, Baseline):
                self._inline = element.inline
            elif isinstance(element, Unread):
                element.format = raw.format
        return elements + _rest(rest, raw) if is_split else [raw]

    def _in_text(self, inlines: Elements) -> Iterator[pf.Element]:
        """Commands that came as text: from another reader, or with a full-width comma in them."""
        for is_text, group in groupby(
            inlines, lambda inline: isinstance(inline, (pf.Str, *SPACES))
        ):
            run = list(group)
            yield from (self._citations_in(plain_text(run)) if is_text else None) or run

    def _citations_in(self, text: str) -> Elements | None:
        cursor, elements, words = Cursor(field(text)), Elements(), list[Token]()
        for token in cursor:
            if token.kind == "group":
                cursor.push([Token("sign", "{"), *token.children, Token("sign", "}")])
            elif self._was_meant(token, cursor) and (
                cited := self._commands.inlines(token, cursor)
            ):
                elements += inlines_of(source(words))
                _untie(elements, cited)
                elements, words = elements + cited, []
            else:
                words.append(token)
        return elements + inlines_of(source(words)) if elements else None

    def _was_meant(self, token: Token, cursor: Cursor) -> bool:
        """In Markdown, a command that pandoc could have read was escaped to be shown."""
        if not re.search("(?i)cite|bibentry", token.name):
            return False
        arguments = take_arguments(token.name, cursor)
        cursor.push(arguments)
        typed = source([token, *arguments])
        return self._keys_are_text or "，" in typed or " " not in typed

    def _check_buried(self, tex: str) -> None:
        if not re.search(rf"\\(?:{_CITES}|{_LISTS})", tex):
            return
        tokens = non_blank(fragment(tex))
        is_definition = tokens and (
            tokens[0].name in _NAMING or tokens[0].name.startswith("Declare")
        )
        if not is_definition and (found := _buried(tokens)):
            cites = re.fullmatch(_CITES, found[0].name)
            remedy = None if cites else Message("remedy.own-line")
            example = source(found).strip()
            self._report.add(Problem("buried-citation", remedy=remedy, example=example))

    def _read(self, unread: Unread) -> Iterator[pf.Element]:
        """Pandoc leaves all of an environment raw, which most formats would drop."""
        reader = "markdown" if unread.format == "tex" else "latex+raw_tex"
        try:
            inner = Document.load(pf.run_pandoc(unread.body, [f"--from={reader}", "--to=json"]))
        except (OSError, ValueError):
            inner = None
        # The pandoc on PATH may be newer than the one that runs, and only pandoc 3 has figures.
        if inner and (self._document.has_figures or not any(inner.came_with(pf.Figure))):
            yield from self._top_level(inner.blocks)
            return
        self._report.add(
            Problem("buried-citation.environment", environment=unread.environment.shown)
        )
        yield raw_block(unread.format, source([unread.environment]))


def _buried(tokens: Tokens) -> Tokens:
    """The first use of a command for citations or lists, with its arguments."""
    cursor = Cursor(tokens)
    for token in cursor:
        if token.name in ("printbibliography", "newrefsection"):
            return [token]
        if re.fullmatch(f"{_CITES}|{_LISTS}", token.name):
            arguments = take_arguments(token.name, cursor)
            if arguments and re.fullmatch("[^{}#]+", source(arguments[-1].children)):
                return [token, *arguments]
            cursor.push(arguments)
        elif found := _buried(token.children):
            return found
    return ()


def _paragraphs(elements: Elements, paragraph: type[pf.Element]) -> Elements:
    """Blocks, with the inlines between them in paragraphs."""
    blocks: Elements = []
    for are_blocks, group in groupby(elements, lambda element: isinstance(element, pf.Block)):
        run = list(group)
        shown = [n for n, element in enumerate(run) if not isinstance(element, SPACES)]
        run = run[shown[0] : shown[-1] + 1] if shown else []
        stand_alone = are_blocks or all(isinstance(element, Baseline) for element in run)
        blocks += run if stand_alone else [paragraph(*run)]
    return blocks


def _rest(tokens: Tokens, raw: pf.RawInline | pf.RawBlock) -> Elements:
    """Pandoc gives a command that it does not know the groups that follow it, which are text."""
    if not non_blank(tokens):
        return []
    if "\\" in source(tokens):
        return [type(raw)(source(tokens).strip(), raw.format)]
    return inlines_of(re.sub("[ \t\n]+", " ", re.sub("[{}]", "", source(tokens))))


def _untie(before: Elements, meaning: Elements) -> None:
    """In Markdown the ~ that LaTeX writers put before \\cite stays a tilde."""
    last = before[-1] if before and meaning and isinstance(meaning[0], TexCitation) else None
    if isinstance(last, pf.Str) and last.text.endswith("~"):
        before[-1] = pf.Str(last.text[:-1] + "\u00a0")
