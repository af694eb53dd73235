"""Pandoc's elements, as JSON has them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from pandoc_gbt.pandoc.tree import Node, string

Nodes = list[Node]
BLOCKS = frozenset(
    "Para Plain Header Div Figure Table CodeBlock RawBlock BlockQuote LineBlock BulletList"
    " OrderedList DefinitionList HorizontalRule".split()
)
PARAGRAPHS = ("Para", "Plain")
GAPS = ("Space", "SoftBreak", "LineBreak")


def node(kind: str, content: object = None) -> Node:
    return {"t": kind} if content is None else {"t": kind, "c": content}


def attributes(identifier: str = "", classes: Sequence[str] = (), **pairs: str) -> list[object]:
    named = [[name.replace("_", "-"), value] for name, value in pairs.items() if value]
    return [identifier, list(classes), named]


def text(typed: str) -> Nodes:
    return joined(([string(word)] for word in typed.split(" ") if word), node("Space"))


def joined(parts: Iterable[Nodes], between: Node) -> Nodes:
    return [item for part in parts if part for item in (dict(between), *part)][1:]


def spaced(*parts: Nodes) -> Nodes:
    return joined(parts, node("Space"))


def trimmed(inlines: Nodes) -> Nodes:
    start, end = 0, len(inlines)
    while start < end and _is_gap(inlines[start]):
        start += 1
    while start < end and _is_gap(inlines[end - 1]):
        end -= 1
    return inlines[start:end]


def _is_gap(inline: Node) -> bool:
    return inline["t"] in GAPS or (inline["t"] == "Str" and not inline["c"].strip())


def as_inlines(blocks: Nodes) -> Nodes:
    """For a place that takes no blocks: each paragraph, at any depth, becomes a line."""
    return joined(_lines(blocks), node("LineBreak"))


def _lines(value: object) -> Iterable[Nodes]:
    if isinstance(value, list):
        for item in value:
            yield from _lines(item)
    elif isinstance(value, dict) and value["t"] in PARAGRAPHS:
        yield value["c"]
    elif isinstance(value, dict) and value["t"] == "CodeBlock":
        yield [node("Code", value["c"])]
    elif isinstance(value, dict):
        yield from _lines(value.get("c"))


def compact(blocks: Nodes) -> Nodes:
    """For a cell or an item, where a lone paragraph takes no space around it."""
    is_lone = blocks and blocks[0]["t"] == "Para" and all("List" in b["t"] for b in blocks[1:])
    return [node("Plain", blocks[0]["c"]), *blocks[1:]] if is_lone else blocks


def led_by(lead: Nodes, blocks: Nodes) -> Nodes:
    """The blocks, with `lead` at the start of the first paragraph."""
    if blocks and blocks[0]["t"] in PARAGRAPHS and blocks[0]["c"][0]["t"] != "Span":
        return [node("Para", spaced(lead, blocks[0]["c"])), *blocks[1:]]
    return [node("Para", lead), *blocks] if lead else blocks
