"""A figure of several pictures: which they are, and how they stand in rows."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.formats.common.numbered import Panel
from pandoc_gbt.pandoc.elements import OLD_FIGURE, PARAGRAPHS, Elements, images_of

# Of a line, in per cent: the rest parts the pictures.
_FILLED = 94


def caption_of(block: pf.Figure | pf.Table) -> Elements:
    """Give the inlines of the caption's first paragraph, which is added if there is none."""
    blocks = block.caption.content.list
    if not blocks or not isinstance(blocks[0], PARAGRAPHS):
        blocks.insert(0, pf.Plain())
    inlines: Elements = blocks[0].content.list
    return inlines


def arrange(blocks: Elements, columns: int) -> list[list[Panel]]:
    """Make a row of each paragraph, unless the number of columns is given."""
    rows = [_panels(block) for block in blocks]
    if columns:
        every = [panel for row in rows for panel in row]
        rows = [every[start : start + columns] for start in range(0, len(every), columns)]
    return [_side_by_side(row) if len(row) > 1 else row for row in rows]


def _panels(block: pf.Element) -> list[Panel]:
    if not isinstance(block, (pf.Figure, pf.Table)):
        return list(map(_picture, images_of([block]))) or [Panel("", [block], [])]
    content = block.content.list if isinstance(block, pf.Figure) else [block]
    panel = Panel(block.identifier, content, caption_of(block))
    block.identifier, block.caption = "", pf.Caption()
    for image in images_of(content):
        image.content = []
    return [panel]


def _picture(image: pf.Image) -> Panel:
    panel = Panel(image.identifier, [pf.Plain(image)], image.content.list)
    image.identifier, image.content, image.title = "", [], image.title.removeprefix(OLD_FIGURE)
    return panel


def _side_by_side(row: list[Panel]) -> list[Panel]:
    """A width in per cent passes from the picture to its panel, which the picture then fills."""
    shares = []
    for panel in row:
        share = _FILLED // len(row)
        for image in panel.images:
            relative = re.fullmatch(r"(\d+)(?:\.\d*)?%", image.attributes.get("width", ""))
            share = int(relative[1]) or share if relative else share
            if relative or not image.attributes.keys() & {"width", "height"}:
                image.attributes["width"] = "100%"
        shares.append(share)
    scale = min(1.0, _FILLED / max(sum(shares), 1))
    return [p._replace(share=int(share * scale)) for p, share in zip(row, shares, strict=True)]
