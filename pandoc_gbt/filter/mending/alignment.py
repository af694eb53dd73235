"""Text that HTML sets in the middle of its line, or at one end."""

from __future__ import annotations

from itertools import groupby

import panflute as pf

from pandoc_gbt.filter.mending import looks
from pandoc_gbt.formats.common.pages import PageWriter
from pandoc_gbt.pandoc.elements import PARAGRAPHS, Elements, holding
from pandoc_gbt.pandoc.walk import lists_in


def align(elements: Elements, writer: PageWriter, outer_side: str = "") -> None:
    """Figures, tables and lists keep their own place on the line."""

    def side_of(element: pf.Element) -> str:
        own = looks.side(element.attributes) if isinstance(element, pf.Header) else ""
        return own or (outer_side if isinstance(element, (*PARAGRAPHS, pf.Header)) else "")

    for element in elements:
        if isinstance(element, pf.TableCell):
            _align_cell(element)
        side = (looks.side(element.attributes) or outer_side) if isinstance(element, pf.Div) else ""
        for inner in lists_in(element):
            align(inner, writer, side)
    aligned: Elements = []
    for side, group in groupby(elements, side_of):
        blocks = list(group)
        aligned += writer.aligned(list(map(_loose, blocks)), side) if side else blocks
    elements[:] = aligned


def _loose(block: pf.Element) -> pf.Element:
    return holding(pf.Para(), block.content.list) if isinstance(block, pf.Plain) else block


def _align_cell(cell: pf.TableCell) -> None:
    """In a table it is the cell that is aligned, since LaTeX takes no paragraph in most cells."""
    blocks: Elements = []
    for block in cell.content.list:
        is_bare = isinstance(block, pf.Div) and not (block.identifier or block.classes)
        if is_bare and block.attributes.keys() <= {"align", "style"}:
            if side := looks.side(block.attributes):
                cell.alignment = f"Align{side.capitalize()}"
            inner = block.content.list
            is_one_line = len(cell.content) == len(inner) == 1 and isinstance(inner[0], pf.Para)
            blocks += [holding(pf.Plain(), inner[0].content.list)] if is_one_line else inner
        else:
            blocks.append(block)
    holding(cell, blocks)
