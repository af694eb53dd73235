"""A figure of several pictures: which they are, and how they stand in rows."""

from __future__ import annotations

import re

from pandoc_gbt.filter.numbering.nodes import PARAGRAPHS, SPACES, element, opening_inlines
from pandoc_gbt.formats.common.numbered import Panel
from pandoc_gbt.pandoc.tree import Node

# Of a line, in per cent: the rest parts the pictures.
_FILLED = 94


def images_of(block: Node) -> list[Node]:
    """Those of a paragraph that holds nothing else."""
    if block["t"] not in PARAGRAPHS:
        return []
    shown = [n for n in block["c"] if n["t"] not in SPACES and str(n.get("c")).strip()]
    return shown if all(node["t"] == "Image" for node in shown) else []


def arrange(blocks: list[Node], columns: int) -> list[list[Panel]]:
    """Each paragraph is a row, unless the number of columns is given."""
    rows = [_panels(block) for block in blocks]
    if columns:
        every = [panel for row in rows for panel in row]
        rows = [every[start : start + columns] for start in range(0, len(every), columns)]
    return [_side_by_side(row) if len(row) > 1 else row for row in rows]


def _panels(block: Node) -> list[Panel]:
    if block["t"] in ("Figure", "Table"):
        identifier, block["c"][0][0] = block["c"][0][0], ""
        caption, block["c"][1] = opening_inlines(block["c"][1][1]), [None, []]
        content = block["c"][2] if block["t"] == "Figure" else [block]
        for image in (image for inner in content for image in images_of(inner)):
            image["c"][1] = []
        return [Panel(identifier, content, caption)]
    return list(map(_picture, images_of(block))) or [Panel("", [block], [])]


def _picture(image: Node) -> Panel:
    (identifier, *rest), caption, (address, title) = image["c"]
    image["c"] = [["", *rest], [], [address, title.removeprefix("fig:")]]
    return Panel(identifier, [element("Plain", [image])], caption)


def _side_by_side(row: list[Panel]) -> list[Panel]:
    """A width in per cent passes from the picture to its panel, which the picture then fills."""
    shares = []
    for panel in row:
        share = _FILLED // len(row)
        for image in sole_image(panel):
            pairs = dict(image["c"][0][2])
            relative = re.fullmatch(r"(\d+)(?:\.\d*)?%", pairs.get("width", ""))
            share = int(relative[1]) or share if relative else share
            if relative or not pairs.keys() & {"width", "height"}:
                set_width(image, "100%")
        shares.append(share)
    scale = min(1.0, _FILLED / max(sum(shares), 1))
    return [p._replace(share=int(share * scale)) for p, share in zip(row, shares, strict=True)]


def sole_image(panel: Panel) -> list[Node]:
    """One or none."""
    images = images_of(panel.blocks[0]) if len(panel.blocks) == 1 else []
    return images if len(images) == 1 else []


def set_width(image: Node, width: str) -> None:
    pairs = image["c"][0][2]
    pairs[:] = [*(pair for pair in pairs if pair[0] != "width"), ["width", width]]
