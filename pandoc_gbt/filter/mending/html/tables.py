"""An HTML table, with its merged cells."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.characters import columns
from pandoc_gbt.filter.mending import looks
from pandoc_gbt.filter.mending.html.flow import as_blocks, as_inlines
from pandoc_gbt.filter.mending.html.tags import Node
from pandoc_gbt.pandoc.elements import Elements, holding, plain_text, trimmed
from pandoc_gbt.pandoc.walk import walk

Content = Callable[[list[Node | pf.Element]], Elements]
# The cell that covers each column of each row.
Grid = list[list[pf.TableCell | None]]
_PARTS = "caption colgroup col thead tbody tfoot tr td th".split()
# In characters. As with pandoc's own tables, a wider one fills the page, and its cells wrap.
_LINE = 72
_WIDEST_CELL = 40
_MOST_COLUMNS = 63


class _Row(NamedTuple):
    node: Node
    cells: list[Node]
    is_head: bool


def table(node: Node, content: Content, measures_in_cells: bool) -> Elements:
    """`content` converts what a node holds. Text outside the cells comes first, as in a browser."""
    strays: list[Node | pf.Element] = []
    rows = _rows(node, strays)
    caption = trimmed(as_inlines(content([c for n in node.inner("caption") for c in n.children])))
    if not any(row.cells for row in rows):
        return [*content(strays), *caption]
    built = [[_cell(cell, row.node, content) for cell in row.cells] for row in rows]
    heads = _head_rows(rows)
    placed = [*_placed(built[:heads]), *_placed(built[heads:])]
    count = max(map(len, placed))
    for cells, slots in zip(built, placed, strict=True):
        cells += [pf.TableCell() for _ in range(slots.count(None) + count - len(slots))]
    made = pf.Table(identifier=node.attributes.get("id", ""))
    made.caption = pf.Caption(*as_blocks(caption, pf.Plain))
    made.colspec = [("AlignDefault", width) for width in _widths(placed, count, rows[0].cells)]
    made.head.content = [holding(pf.TableRow(), cells) for cells in built[:heads]]
    body = holding(pf.TableBody(), [holding(pf.TableRow(), cells) for cells in built[heads:]])
    _fit_pictures(made.colspec, placed, measures_in_cells)
    return [*as_blocks(content(strays)), holding(made, [body])]


def _rows(node: Node, strays: list[Node | pf.Element]) -> list[_Row]:
    """Cells that have no row get one. What is neither is added to `strays`."""
    rows = [_Row(node, [], False)] if node.name == "tr" else []
    for child in node.children:
        if not isinstance(child, Node) or child.name not in _PARTS:
            strays.append(child)
        elif child.name in ("td", "th"):
            if not rows or rows[-1].node is not node:
                rows.append(_Row(node, [], False))
            rows[-1].cells.append(child)
        elif child.name not in ("caption", "colgroup", "col"):
            inner = _rows(child, strays)
            rows += (
                [row._replace(is_head=True) for row in inner] if child.name == "thead" else inner
            )
    return rows


def _cell(node: Node, row: Node, content: Content) -> pf.TableCell:
    blocks = as_blocks(content(node.children), pf.Plain)
    cell = holding(pf.TableCell(), blocks)
    cell.rowspan, cell.colspan = _span(node, "rowspan"), min(_span(node, "colspan"), _MOST_COLUMNS)
    if side := looks.side(node.attributes) or looks.side(row.attributes):
        cell.alignment = f"Align{side.capitalize()}"
    elif node.name == "th":
        cell.alignment = "AlignCenter"
    return cell


def _span(cell: Node, name: str) -> int:
    number = re.match(r"\s*([0-9]{1,4})", cell.attributes.get(name, ""))
    return max(int(number[1]), 1) if number else 1


def _head_rows(rows: list[_Row]) -> int:
    """Count the first rows that are marked as the head, and those that its cells reach down to."""
    reached = 0
    for index, row in enumerate(rows):
        if not (row.is_head or index < reached or all(cell.name == "th" for cell in row.cells)):
            return index
        reached = max([reached, *(index + _span(cell, "rowspan") for cell in row.cells)])
    # A table that would be all head has none.
    return 0


def _placed(rows: list[list[pf.TableCell]]) -> Grid:
    """Cut each cell short that would cover another, or reach past the last row."""
    grid: Grid = [[] for _ in rows]
    for index, cells in enumerate(rows):
        for cell in cells:
            start = [*grid[index], None].index(None)
            free = [slot is None for slot in grid[index][start : start + cell.colspan]]
            cell.colspan = free.index(False) if False in free else cell.colspan
            cell.rowspan = min(cell.rowspan, len(rows) - index)
            for slots in grid[index : index + cell.rowspan]:
                slots.extend([None] * (start - len(slots)))
                slots[start : start + cell.colspan] = [cell] * cell.colspan
    return grid


def _widths(placed: Grid, count: int, first: list[Node]) -> list[str | float]:
    typed = [_percentage(cell) for cell in first]
    if len(typed) == count and all(typed):
        return [share / max(sum(typed), 100) for share in typed]
    needs = [4.0] * count
    for slots in placed:
        for column, cell in enumerate(slots):
            needs[column] = max(needs[column], _need(cell) / cell.colspan if cell else 0)
    cells = (cell for slots in placed for cell in slots if cell)
    if sum(needs) <= _LINE and not any(map(_has_lines, cells)):
        return ["ColWidthDefault"] * count
    return [need / sum(needs) for need in needs]


def _percentage(cell: Node) -> int:
    width = cell.attributes.get("width") or looks.styles(cell.attributes).get("width", "")
    return int(width[:-1]) if re.fullmatch(r"[0-9]+%", width) else 0


def _need(cell: pf.TableCell) -> int:
    if any(isinstance(inner, pf.Image) for inner in walk([cell])):
        return _WIDEST_CELL
    lines = plain_text(cell, {pf.LineBreak: ("\n", ""), pf.Para: ("", "\n")}).split("\n")
    return min(max(map(columns, lines)) + 2, _WIDEST_CELL)


def _has_lines(cell: pf.TableCell) -> bool:
    """LaTeX sets these only in a column that has a width."""
    return len(cell.content) > 1 or any(
        isinstance(inner, (pf.Image, pf.BulletList, pf.OrderedList, pf.Table, pf.CodeBlock))
        for inner in walk(cell.content.list)
    )


def _fit_pictures(
    colspec: list[tuple[str, str | float]],
    placed: Grid,
    measures_in_cells: bool,
) -> None:
    """A picture with no width of its own fills its cell, as a browser would shrink it to do."""
    cells = {id(cell): (slots.index(cell), cell) for slots in placed for cell in slots if cell}
    for column, cell in cells.values():
        for image in (inner for inner in walk([cell]) if isinstance(inner, pf.Image)):
            own = re.fullmatch(r"([0-9]+)%|", image.attributes.get("width", ""))
            if own and "height" not in image.attributes:
                share = sum(float(width) for _, width in colspec[column : column + cell.colspan])
                whole = 100 if measures_in_cells else 90 * share
                image.attributes["width"] = f"{whole * int(own[1] or 100) / 100:.0f}%"
