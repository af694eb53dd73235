"""One walk over the blocks that show a sign of TeX, replacing each command that is ours."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.citations.elements import SWITCH, TexSetup, boundary, is_ready, typed_slot
from pandoc_gbt.filter.citations.tex.commands import UNITS, UNREAD, Commands
from pandoc_gbt.filter.citations.tex.lists import ignored
from pandoc_gbt.filter.citations.tex.syntax import Command, outer_commands, without_comments
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.tree import Document, Node, is_tex, plain_text, words

_TEXT = ("Str", "Space", "SoftBreak")
_PARAGRAPHS = ("Para", "Plain")
_BLOCKS = frozenset(
    "Para Plain Header LineBlock BlockQuote Div Table Figure BulletList OrderedList"
    " DefinitionList RawBlock".split()
)
_DEFINITION = r"\s*\\(?:(?:re)?new(?:command|environment)|provide|def(?![a-z])|let|Declare)"
_BURIED = (
    r"\\(?:[A-Za-z]*[cC]ite[a-z]*|bibentry|bibitem|bibliography)\*?(?:\[[^\]]{0,80}\]){0,2}"
    r"\{[^{}#]{1,200}\}|\\(?:printbibliography|newrefsection)"
)


class Lowering:
    def __init__(self, report: Report, keys_are_text: bool) -> None:
        self._report, self._keys_are_text = report, keys_are_text
        self._commands = Commands(report)
        self._api_version: tuple[int, ...] = ()
        # Blocks that came of a command among inlines, and follow the block that held it.
        self._hoisted: list[Node] = []
        self._inline = False

    def run(self, document: Document, sign: re.Pattern[str]) -> TexSetup:
        self._api_version, metadata = document.api_version, Metadata(document.meta)
        preamble = plain_text(document.meta.get("header-includes"))
        self._commands.note_title(preamble)
        blocks: list[Any] = [n for n in self._split(preamble, "tex") if n["t"] == SWITCH]
        for field in metadata.text_fields().values():
            self._content(field)
        for block in document.blocks:
            opened = document.opened(block, sign)
            blocks += self._top_level(opened) if opened else [block]
        document.blocks[:] = blocks
        self._commands.finish()
        return self._commands.wishes

    def _top_level(self, block: Any) -> list[Node]:
        if block["t"] == "Div" and (units := UNITS.keys() & block["c"][0][1]):
            unit = UNITS[units.pop()]
            inner = [new for old in block["c"][1] for new in self._top_level(old)]
            return [boundary(unit, "begin"), *inner, boundary(unit, "end")]
        if self._keys_are_text and block["t"] in (*_PARAGRAPHS, "RawBlock"):
            if slot := typed_slot(block):
                return [slot]
            if re.fullmatch(r"\\(?:printbib|bibliography|newref)\S*( .*[]}])?", plain_text(block)):
                block = {"t": "RawBlock", "c": ["tex", plain_text(block)]}
        return [
            new
            for old in self._block(block)
            for new in (self._read(*old["c"]) if old["t"] == UNREAD else [old])
        ]

    def _block(self, block: Node) -> list[Node]:
        outer, self._hoisted = self._hoisted, []
        if is_tex(block):
            blocks = _paragraphs(self._raw(block), "Para")
        elif block["t"] in _PARAGRAPHS:
            has_blocks = self._list(block["c"], may_hold_blocks=True)
            blocks = _paragraphs(block["c"], block["t"]) if has_blocks else [block]
        else:
            self._content(block)
            blocks = [block]
        blocks, self._hoisted = blocks + self._hoisted, outer
        return blocks

    def _content(self, node: Node) -> None:
        kind, content = node.get("t"), node.get("c")
        if kind is None or kind == "MetaMap":
            # One of a Cite's items, or a map: their values are what holds elements.
            self._list(list((content or node).values()))
        elif kind == "Math":
            self._check_buried(node["c"][1])
        elif type(content) is list and not (kind == "Span" and "literal" in content[0][1]):
            inline = self._inline
            self._list(content[:1] if kind == "Cite" else content)
            if kind == "Span" and self._inline != inline:
                # A group of TeX's, to whose end \citestyle holds.
                self._inline = inline
                content[1].append(self._commands.baseline(inline))

    def _list(self, items: list[Any], may_hold_blocks: bool = False) -> bool:
        """Whether a command among inlines has become a block."""
        result: list[Any] = []
        in_text = has_blocks = False
        for item in items:
            if type(item) is dict:
                kind = item.get("t")
                if kind in _TEXT:
                    in_text = in_text or (kind == "Str" and "\\" in item["c"])
                elif kind in _BLOCKS:
                    result += self._nested(self._block(item))
                    continue
                elif (nodes := self._inline_command(item)) is not None:
                    _untie(result, nodes)
                    blocks = list(filter(_is_block, nodes))
                    has_blocks = has_blocks or bool(blocks)
                    result += [node for node in nodes if may_hold_blocks or not _is_block(node)]
                    self._hoisted += [] if may_hold_blocks else blocks
                    continue
                else:
                    self._content(item)
            elif type(item) is list:
                self._list(item)
            result.append(item)
        items[:] = self._in_text(result) if in_text else result
        return has_blocks

    def _nested(self, blocks: list[Node]) -> Iterator[Node]:
        """Only the top level can be cut into sections."""
        for block in blocks:
            if block["t"] == UNREAD:
                yield from self._nested(self._read(*block["c"]))
            elif block["t"] == SWITCH and _is_block(block):
                what = f"a {block['c'][0]} inside another element"
                self._report.add(ignored(what, "move it to the top level"))
            else:
                yield block

    def _inline_command(self, node: Node) -> list[Node] | None:
        if node.get("t") == "RawInline" and is_tex(node):
            return self._raw(node)
        # Pandoc's LaTeX reader keeps the command, which says more than the items that it makes.
        if node.get("t") == "Cite" and node["c"][1] and is_tex(source := node["c"][1][0]):
            command = Command(source["c"][1])
            return self._commands.inlines(command)
        return None

    def _raw(self, node: Node) -> list[Node]:
        form, source = node["c"]
        if "name" in source or "Strings" in source or "bibsection" in source:
            self._commands.note_title(source)
        nodes = list(self._split(source, form, node["t"]))
        for kept in nodes:
            if is_tex(kept) and not is_ready(kept):
                self._check_buried(kept["c"][1])
        return nodes

    def _split(self, source: str, form: str, kind: str = "RawBlock") -> Iterator[Node]:
        """What our commands mean, and the rest of the source as raw elements between them."""
        start = 0
        for command in outer_commands(source):
            unread = command.end
            nodes = self._commands.inlines(command)
            if nodes is None and (nodes := self._commands.blocks(command)) is None:
                command.end = unread
                continue
            yield from _rest(source[start : command.start], form, kind)
            for node in nodes:
                if node["t"] == SWITCH and not _is_block(node):
                    self._inline = node["c"][1]
                yield {"t": UNREAD, "c": (form, *node["c"])} if node["t"] == UNREAD else node
            start = command.end
        yield from (
            _rest(source[start:], form, kind) if start else [{"t": kind, "c": [form, source]}]
        )

    def _in_text(self, inlines: list[Node]) -> Iterator[Node]:
        """Commands that came as text: from another reader, or with a full-width comma in them."""
        for is_text, group in groupby(inlines, lambda node: node["t"] in _TEXT):
            nodes = list(group)
            text, start = plain_text(nodes) if is_text else "", 0
            for found in re.finditer(r"\\(?:[A-Za-z]*[cC]ite|bibentry)", text):
                command = Command(text, found.start())
                if found.start() >= start and self._was_meant(command):
                    meaning = self._commands.inlines(command)
                    if meaning is not None:
                        before = words(text[start : command.start])
                        _untie(before, meaning)
                        yield from before + meaning
                        start = command.end
            yield from words(text[start:]) if start else nodes

    def _was_meant(self, command: Command) -> bool:
        """In Markdown, a command that pandoc could have read was escaped to be shown."""
        typed = command.source[command.start :].partition("}")[0]
        return self._keys_are_text or "，" in typed or " " not in typed

    def _check_buried(self, source: str) -> None:
        if re.match(_DEFINITION, source):
            return
        if found := re.search(_BURIED, without_comments(source)):
            what = f"{found[0]} stands inside raw LaTeX or is unknown, so it is not formatted"
            cites = "ite" in found[0].partition("{")[0] or "bibentry" in found[0]
            remedy = "cite with [@key], outside LaTeX" if cites else "put it on a line of its own"
            self._report.add(Problem("buried-citation", what, remedy))

    def _read(self, form: str, body: str, environment: str) -> list[Node]:
        """Pandoc leaves all of an environment raw, which most formats would drop."""
        from panflute import run_pandoc

        reader = "markdown" if form == "tex" else "latex+raw_tex"
        try:
            source = run_pandoc(body, [f"--from={reader}", "--to=json"])
            tree = json.loads(source)
        except (OSError, ValueError):
            source, tree = "", None
        # The pandoc on PATH may be newer than the one that runs, and only pandoc 3 has figures.
        if not tree or ('"Figure"' in source and self._api_version < (1, 23)):
            what = f"the text in {environment.partition('}')[0]}}} is raw LaTeX, and not formatted"
            self._report.add(Problem("buried-citation", what, r"write \newrefsection instead"))
            return [{"t": "RawBlock", "c": [form, environment]}]
        return [new for old in tree["blocks"] for new in self._top_level(old)]


def _is_block(node: Node) -> bool:
    kind = node["t"]
    return kind in _BLOCKS or kind == UNREAD or (kind == SWITCH and node["c"][0] in UNITS)


def _paragraphs(nodes: list[Node], kind: str) -> list[Node]:
    """Blocks, with the inlines between them in paragraphs."""
    blocks: list[Node] = []
    for are_blocks, group in groupby(nodes, _is_block):
        run = list(group)
        shown = [n for n, node in enumerate(run) if node["t"] not in ("Space", "SoftBreak")]
        run = run[shown[0] : shown[-1] + 1] if shown else []
        stand_alone = are_blocks or all(node["t"] == SWITCH for node in run)
        blocks += run if stand_alone else [{"t": kind, "c": run}]
    return blocks


def _rest(source: str, form: str, kind: str) -> list[Node]:
    """Pandoc gives a command that it does not know the groups that follow it, which are text."""
    if not without_comments(source).strip():
        return []
    if "\\" in source:
        return [{"t": kind, "c": [form, source.strip()]}]
    return words(re.sub("[{}]", "", source))


def _untie(before: list[Any], nodes: list[Node]) -> None:
    """In Markdown the ~ that LaTeX writers put before \\cite stays a tilde."""
    last = before[-1] if before and nodes and is_ready(nodes[0]) else None
    if last and last["t"] == "Str" and last["c"].endswith("~"):
        before[-1] = {"t": "Str", "c": last["c"][:-1] + "\u00a0"}
