"""Figures and tables, from the captions, subfigures and other blocks that a float holds."""

from __future__ import annotations

from pandoc_gbt.latex.rewrite.nodes import PARAGRAPHS, Nodes, as_inlines, attributes, joined, node
from pandoc_gbt.latex.rewrite.tables import table_of
from pandoc_gbt.latex.rewrite.vocabulary import QUAD
from pandoc_gbt.pandoc.tree import Node, string

# Until their float is assembled, its captions and subfigures are divisions of these classes.
_CAPTION, _PART = "gbt-caption", "gbt-part"
_WIDE_GAP = string(QUAD * 2)


def caption(kind: str, identifier: str, inlines: Nodes) -> Node:
    return node("Div", [attributes(identifier, [_CAPTION, kind]), [node("Plain", inlines)]])


def part(share: float, inlines: Nodes, body: Nodes) -> Node:
    """A subfigure with its caption, taking up this share of a line."""
    return node("Div", [attributes("", [_PART], share=str(share)), [node("Plain", inlines), *body]])


def assembled(blocks: Nodes, has_figures: bool) -> Nodes:
    """Each caption takes what is above it; or what is below, where a caption comes first."""
    blocks = _out_of_cells(blocks)
    places = [n for n, block in enumerate(blocks) if _is(block, _CAPTION)]
    if not places:
        return _in_lines(blocks)
    cuts = places[1:] if places[0] == 0 else [n + 1 for n in places[:-1]]
    done: Nodes = []
    for start, end, place in zip([0, *cuts], [*cuts, len(blocks)], places, strict=True):
        (identifier, (_, kind), _), (title,) = blocks[place]["c"]
        above, below = blocks[start:place], blocks[place + 1 : end]
        if kind == "table":
            done += _table(identifier, title, _in_lines(above + below))
        else:
            done.append(_figure(identifier, title, above or below, has_figures))
            done += _in_lines(below) if above else []
    return done


def _is(block: Node, name: str) -> bool:
    return block["t"] == "Div" and name in block["c"][0][1]


def _is_image(blocks: Nodes) -> bool:
    is_line = len(blocks) == 1 and blocks[0]["t"] in PARAGRAPHS
    return is_line and [inline["t"] for inline in blocks[0]["c"]] == ["Image"]


def _figure(identifier: str, title: Node, body: Nodes, has_figures: bool) -> Node:
    """Pandoc has an element for figures from 3.0 on. Else it is a division, as in Quarto."""
    if len(body) > 1 and all(_is(b, _PART) and _is_image(b["c"][1][1:]) for b in body):
        columns = str(len(_rows(body)[0]))
        panels = [_figure("", b["c"][1][0], b["c"][1][1:], has_figures) for b in body]
        own = attributes(identifier, layout_ncol=columns)
        return node("Div", [own, [*panels, node("Para", title["c"])]])
    body = _in_lines(body)
    if all(block["t"] in PARAGRAPHS for block in body):
        # Word would set the paragraphs of a figure side by side.
        body = [node("Plain", as_inlines(body))]
    if has_figures:
        return node("Figure", [attributes(identifier), [None, [title] * bool(title["c"])], body])
    if not _is_image(body):
        return node("Div", [attributes(identifier), [*body, node("Para", title["c"])]])
    (_, _, size), _, (path, _) = body[0]["c"][0]["c"]
    return node("Para", [node("Image", [[identifier, [], size], title["c"], [path, "fig:"]])])


def _table(identifier: str, title: Node, body: Nodes) -> Nodes:
    """The first table takes the caption. Anything else that stands for one is put in a cell."""
    if not any(block["t"] == "Table" for block in body):
        body = [table_of(body)]
    first = next(block for block in body if block["t"] == "Table")
    first["c"][:2] = [attributes(identifier), [None, [title]]]
    return body


def _out_of_cells(blocks: Nodes) -> Nodes:
    """A table that only lays out captioned boxes gives way to its cells."""
    done: Nodes = []
    for block in blocks:
        rows = [*block["c"][3][1], *block["c"][4][0][3]] if block["t"] == "Table" else []
        inner = [content for _, cells in rows for cell in cells for content in cell[4]]
        done += inner if any(_is(b, _CAPTION) or _is(b, _PART) for b in inner) else [block]
    return done


def _rows(blocks: Nodes) -> list[Nodes]:
    """Subfigures stand side by side as far as they fit. Any other block is a row."""
    rows: list[Nodes] = []
    room = 0.0
    for block in blocks:
        fits = _is(block, _PART) and all(inner["t"] in PARAGRAPHS for inner in block["c"][1])
        share = float(block["c"][0][2][0][1]) if fits else 2
        if share > room:
            rows.append([])
            room = 1.01
        rows[-1].append(block)
        room -= share
    return rows


def _in_lines(blocks: Nodes) -> Nodes:
    """With a line of captions under each row of subfigures."""
    done: Nodes = []
    for row in _rows(blocks):
        if not _is(row[0], _PART):
            done += row
            continue
        titles, bodies = ([block["c"][1][n] for block in row] for n in (0, slice(1, None)))
        beside = [node("Para", joined(map(as_inlines, bodies), node("Space")))]
        done += beside if len(row) > 1 else bodies[0]
        if line := joined((title["c"] for title in titles), _WIDE_GAP):
            done.append(node("Para", line))
    return done
