"""Walk a document in citeproc's order, noting each citation and each place for a list."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from pandoc_gbt.citing.model import Citation
from pandoc_gbt.document.tree import Node, is_tex
from pandoc_gbt.filter.find.flat import Knows, has_clue, may_hold_citation
from pandoc_gbt.filter.find.recognise import recognise
from pandoc_gbt.filter.find.texblocks import expand_tex_block
from pandoc_gbt.filter.find.texcite import buried_citation
from pandoc_gbt.report.problems import Problem, Report
from pandoc_gbt.text.characters import is_cjk

_PLAIN_FIELDS = ("keywords", "description", "subject", "pagetitle")


class Context(NamedTuple):
    # The writer's own note that holds this place.
    note: Node | None = None
    in_link: bool = False
    in_figure: bool = False
    # An image's description, which repeats the caption, or metadata such as keywords.
    text_only: bool = False
    # A heading or metadata, which a writer may print twice or never, so nothing points here.
    unreachable: bool = False


class Site(NamedTuple):
    """A citation in the document. It stands among the elements of its host until it is printed."""

    citation: Citation
    host: list[Any]
    position: int
    context: Context


class Slot(NamedTuple):
    """A Div that asks for a list, and the blocks that it stands among."""

    div: Node
    siblings: list[Any]


class ChapterStart:
    """Where a format that restarts its notes in each chapter does so."""


class Part:
    """A stretch of the document with a list of its own: the whole, a chapter or a section."""

    def __init__(self, start: int, level: int) -> None:
        # Of the top-level blocks, and of the heading that opens it (0 for none).
        self.start, self.end, self.level = start, start, level
        # Citations, the writer's own notes, and chapter starts, in reading order.
        self.events: list[Site | Node | ChapterStart] = []
        self.nocite: list[str] = []
        self.slots: list[Slot] = []

    @property
    def sites(self) -> list[Site]:
        return [event for event in self.events if isinstance(event, Site)]

    def cited(self) -> list[str]:
        """The keys in the order that numbers them: those that are only listed come last."""
        citations = sorted((site.citation for site in self.sites), key=lambda c: c.form == "none")
        return [item.key for citation in citations for item in citation.items] + self.nocite


class Scanner:
    def __init__(self, knows: Knows, report: Report) -> None:
        self._knows, self._report = knows, report
        self.parts = [Part(0, 0)]
        # Words that stayed text, as in 如@haldne所述, but may be mistyped keys.
        self.lookalikes: list[str] = []

    def metadata(self, fields: dict[str, Node]) -> None:
        for name, value in fields.items():
            self._node(value, Context(text_only=name in _PLAIN_FIELDS, unreachable=True))

    def blocks(self, blocks: list[Any], split_level: int) -> None:
        """Headings down to `split_level` open a new part."""
        for index, block in enumerate(blocks):
            if not isinstance(block, str):
                level = _opening_level(block)
                if 0 < level <= split_level:
                    self.parts.append(Part(index, level))
                if level == 1:
                    self.parts[-1].events.append(ChapterStart())
                self._element(block, blocks, Context())
            self.parts[-1].end = index + 1

    def _list(self, items: list[Any], context: Context) -> None:
        containers: list[Any] = []
        promising = in_text = False
        for item in items:
            if type(item) is dict:
                kind = item.get("t")
                if kind == "Str":
                    in_text = in_text or has_clue(item["c"])
                elif kind != "Space":
                    containers.append(item)
                    promising = promising or (kind is not None and may_hold_citation(item))
            elif type(item) is list:
                containers.append(item)
        found = recognise(items, self._knows) if promising or in_text else None
        if in_text:
            self._note_lookalikes(found or items)
        if found:
            items[:] = found
            self._with_citations(items, context)
            return
        for item in containers:
            self._element(item, items, context)

    def _note_lookalikes(self, items: list[Any]) -> None:
        for item in items:
            if type(item) is dict and item["t"] == "Str" and "@" in item["c"]:
                for found in re.finditer(
                    r"(.)@([A-Za-z0-9_:-]+)(?![.@]?[A-Za-z0-9_:-])", item["c"]
                ):
                    if is_cjk(found[1]):
                        self.lookalikes.append(found[2])

    def _with_citations(self, items: list[Any], context: Context) -> None:
        for index, item in enumerate(items):
            if isinstance(item, Citation):
                site = items[index] = Site(item, items, index, context)
                self.parts[-1].events.append(site)
                affixes = (text for one in item.items for text in (one.prefix, one.suffix))
                for run in (run for text in affixes for run in text.runs):
                    if isinstance(run.foreign, dict):
                        self._node(run.foreign, context)
            elif item["t"] not in ("Str", "Space"):
                self._node(item, context)

    def _element(self, item: Any, siblings: list[Any], context: Context) -> None:
        if type(item) is list:
            self._list(item, context)
        elif "t" in item:
            if item["t"] == "RawBlock" and is_tex(item):
                expand_tex_block(item)
            if item["t"] == "Div" and _asks_for_list(item):
                self._drop_citeproc_entries(item)
                self.parts[-1].slots.append(Slot(item, siblings))
            self._node(item, context)

    def _node(self, node: Node, context: Context) -> None:
        kind, content = node["t"], node.get("c")
        if kind == "MetaMap":
            for name in sorted(node["c"]):
                self._node(node["c"][name], context)
        elif kind in ("RawInline", "RawBlock"):
            self._check_raw(node)
        elif kind == "Span" and "literal" in node["c"][0][1]:
            node["c"][1] = _as_typed(node["c"][1])
        elif type(content) is list and kind not in ("Cite", "Code", "CodeBlock", "Math"):
            self._list(content, self._inside(node, context))

    def _inside(self, node: Node, context: Context) -> Context:
        kind = node["t"]
        if kind == "Note" and context.note is None and not context.text_only:
            self.parts[-1].events.append(node)
            return context._replace(note=node, in_link=False)
        if kind == "Image":
            # Before pandoc 3 a figure is an image titled "fig:", and its text is the caption.
            is_caption = not context.in_figure and node["c"][2][1].startswith("fig:")
            return context._replace(text_only=not is_caption)
        if kind == "Header":
            return context._replace(unreachable=True)
        if kind == "Link":
            return context._replace(in_link=True)
        return context._replace(in_figure=True) if kind == "Figure" else context

    def _check_raw(self, node: Node) -> None:
        if is_tex(node) and (command := buried_citation(node["c"][1])):
            what = f"{command} stands inside raw LaTeX or is unknown, so it is not formatted"
            self._report.add(Problem("buried-citation", what, "cite with [@key], outside LaTeX"))

    def _drop_citeproc_entries(self, div: Node) -> None:
        content = div["c"][1]
        kept = [b for b in content if not (b["t"] == "Div" and "csl-entry" in b["c"][0][1])]
        if len(kept) < len(content) and any(part.sites for part in self.parts):
            content[:] = kept
            what = "--citeproc ran before this filter, and its list is replaced"
            self._report.add(Problem("citeproc", what, "remove --citeproc from the command"))


def _opening_level(block: Node) -> int:
    """The level of the heading that a block is, or starts with, as under --file-scope."""
    while block["t"] == "Div" and block["c"][1] and not _asks_for_list(block):
        block = block["c"][1][0]
    return int(block["c"][0]) if block["t"] == "Header" else 0


def _asks_for_list(div: Node) -> bool:
    identifier, classes, _ = div["c"][0]
    return bool(identifier == "refs" or identifier.endswith("__refs") or "refs" in classes)


def _as_typed(inlines: list[Node]) -> list[Node]:
    return [part for node in inlines for part in (node["c"][1] if node["t"] == "Cite" else [node])]
