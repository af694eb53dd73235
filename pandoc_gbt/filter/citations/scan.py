"""Walk a document in citeproc's order, noting each citation and each place for a list."""

from __future__ import annotations

from collections import Counter
from typing import Any

from pandoc_gbt.citing.model import Citation
from pandoc_gbt.filter.citations.elements import BRACKETED, HOLDS, SWITCH, is_slot
from pandoc_gbt.filter.citations.flat import has_clue
from pandoc_gbt.filter.citations.keys import Keys
from pandoc_gbt.filter.citations.parts import ChapterStart, Context, Part, Site, Slot
from pandoc_gbt.filter.citations.recognise import recognise
from pandoc_gbt.filter.citations.wrappers import (
    join_split_brackets,
    lone_citation,
    may_hold_citation,
)
from pandoc_gbt.pandoc.tree import Node, string
from pandoc_gbt.settings.options import Settings

_PLAIN_FIELDS = ("keywords", "description", "subject", "pagetitle")
_SPLIT_LEVELS = {"none": 0, "chapter": 1, "section": 2}
_LEAVES = frozenset({"Cite", "Code", "CodeBlock", "Math", "RawInline", "RawBlock"})


class Scanner:
    def __init__(self, keys: Keys, settings: Settings, inline: bool = False) -> None:
        """`inline` puts citations on the baseline until a switch raises them."""
        self._keys, self._settings, self._inline = keys, settings, inline
        # The text of a link may be a handle or an address.
        self._keys_in_links = keys._replace(are_text=False)
        self.parts = [Part(0, 0)]
        # Words that stayed text but may be mistyped keys, and whether that is sure.
        self.lookalikes: dict[str, bool] = {}
        # Whether pandoc may have taken a key for the label of an example list.
        self.lost_key = False
        self._block = -1
        self._sections = 0
        self._segments: Counter[int] = Counter()

    def metadata(self, fields: dict[str, Node]) -> None:
        for name, value in fields.items():
            self._node(value, Context(text_only=name in _PLAIN_FIELDS, unreachable=True))

    def blocks(self, blocks: list[Any]) -> None:
        """Headings down to the level that the settings name open a new part, as boundaries do."""
        unit = "refsegment" if self._settings.refsegment != "none" else "refsection"
        split_level = _SPLIT_LEVELS[getattr(self._settings, unit)]
        kept: list[Any] = []
        for block in blocks:
            self._block = len(kept)
            if not isinstance(block, str):
                if block["t"] == SWITCH:
                    self._switch(*block["c"])
                    continue
                level = _opening_level(block)
                if 0 < level <= split_level:
                    self._switch(unit, "new", level)
                if level == 1:
                    self.parts[-1].events.append(ChapterStart(block))
                self._element(block, blocks, Context())
            kept.append(block)
            self.parts[-1].end = len(kept)
        blocks[:] = kept

    def _switch(self, what: str, change: str | bool, level: int = 0) -> None:
        if isinstance(change, bool):
            self._inline = change
            return
        last = self.parts[-1]
        # A heading and a command at one place open one section.
        if level and last.start == self._block and len(self.parts) > 1 and getattr(last, what[3:]):
            last.level = level
            return
        section, segment = last.section, 0
        if what == "refsection":
            self._sections += change != "end"
            section = 0 if change == "end" else self._sections
        elif change != "end":
            self._segments[section] += 1
            segment = self._segments[section]
        self.parts.append(Part(self._block, level, section, segment))

    def _list(self, items: list[Any], context: Context) -> None:
        if context.note:
            _lift_notes(items)
        if self._keys.are_text:
            join_split_brackets(items)
        containers: list[Any] = []
        promising = in_text = False
        for item in items:
            if type(item) is dict:
                kind = item.get("t")
                if kind == "Str":
                    in_text = in_text or "@" in item["c"] or "＠" in item["c"]
                elif kind != "Space":
                    containers.append(item)
                    promising = promising or (kind is not None and may_hold_citation(item))
            elif type(item) is list:
                containers.append(item)
        keys = self._keys_in_links if context.in_link else self._keys
        found = recognise(items, keys) if promising or in_text else None
        if in_text:
            self._note_lookalikes("".join(map(_text, found or items)), keys)
        if found:
            items[:] = found
            self._with_citations(items, context)
            return
        for item in containers:
            if type(item) is dict and item.get("t") == SWITCH:
                self._switch(*item["c"])
                items.remove(item)
            else:
                self._element(item, items, context)

    def _note_lookalikes(self, text: str, keys: Keys) -> None:
        for word, sure in keys.lookalikes(text) if has_clue(text) else ():
            self.lookalikes[word] = sure or self.lookalikes.get(word, False)

    def _with_citations(self, host: list[Any], context: Context) -> None:
        for index, item in enumerate(host):
            if type(item) is not dict:
                self._site(host, index, context)
            elif (kind := item["t"]) != "Str" and kind != "Space":
                self._node(item, context)

    def _site(self, host: list[Any], index: int, context: Context) -> None:
        citation: Citation = host[index]
        if self._inline and not citation.form:
            citation = citation._replace(inline=True)
        host[index] = Site(citation, host, index, context)
        self.parts[-1].events.append(host[index])
        self.parts[-1].citing.append(self._block)
        for text in (text for item in citation.items for text in (item.prefix, item.suffix)):
            if text.runs:
                self._note_lookalikes(f"[{text}]", self._keys)
                for run in text.runs:
                    if isinstance(run.foreign, dict):
                        self._node(run.foreign, context)

    def _element(self, item: Any, siblings: list[Any], context: Context) -> None:
        if type(item) is list:
            self._list(item, context)
        elif "t" in item:
            if is_slot(item):
                self.parts[-1].slots.append(Slot(item, siblings))
                self.parts[-1].nocite += filter(
                    None, dict(item["c"][0][2]).get(HOLDS, "").split(",")
                )
            self._node(item, context)

    def _node(self, node: Node, context: Context) -> None:
        kind, content = node["t"], node.get("c")
        if kind == "MetaMap":
            for name in sorted(node["c"]):
                self._node(node["c"][name], context)
        elif kind == SWITCH:
            self._switch(*node["c"])
        elif kind == "Span" and "literal" in node["c"][0][1]:
            node["c"][1] = _as_typed(node["c"][1])
        elif type(content) is list and kind not in _LEAVES:
            if kind == "Span" and BRACKETED in content[0][1]:
                opening, closing = self._brackets()
                content[:] = [["", [], []], [string(opening), *content[1], string(closing)]]
            elif kind == "OrderedList":
                self.lost_key |= _may_be_a_key(content, context.note is not None)
            self._list(content, self._inside(node, context))

    def _brackets(self) -> tuple[str, str]:
        if self._settings.style.system == "numeric":
            return "[", "]"
        return ("（", "）") if self._settings.cite_punct == "full" else ("(", ")")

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


def _opening_level(block: Node) -> int:
    """The level of the heading that a block is, or starts with, as under --file-scope."""
    while block["t"] == "Div" and block["c"][1] and not is_slot(block):
        block = block["c"][1][0]
    return int(block["c"][0]) if block["t"] == "Header" else 0


def _lift_notes(items: list[Any]) -> None:
    """No format has notes in notes, so a citation that asks for one stays in the outer."""
    for index, item in enumerate(items):
        if type(item) is dict and item.get("t") == "Note":
            items[index] = lone_citation(item) or item


def _may_be_a_key(ordered_list: list[Any], in_note: bool) -> bool:
    """`@a.` at the start of a line opens an example list. Those who mean one write `(@)`."""
    (_, style, delimiter), items = ordered_list
    return style["t"] == "Example" and len(items) == 1 and (in_note or delimiter["t"] == "Period")


def _text(item: Node | Citation) -> str:
    if isinstance(item, Citation) or item["t"] not in ("Str", "Space", "SoftBreak"):
        return "\ufffc"
    return str(item.get("c", " "))


def _as_typed(inlines: list[Node]) -> list[Node]:
    return [part for node in inlines for part in (node["c"][1] if node["t"] == "Cite" else [node])]
