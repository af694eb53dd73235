"""Figures and tables, from the captions, subfigures and other blocks that a float holds."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.latex.rewrite.building import as_inlines, joined, spaced
from pandoc_gbt.latex.rewrite.tables import table_of
from pandoc_gbt.latex.rewrite.vocabulary import QUAD
from pandoc_gbt.pandoc.elements import OLD_FIGURE, PARAGRAPHS, Elements


class FloatCaption(pf.Div):
    """A caption among the blocks of a float that is not assembled yet."""

    tag = "Div"

    def __init__(self, kind: str, identifier: str, title: Elements) -> None:
        super().__init__(pf.Plain(*title), identifier=identifier)
        self.kind, self.title = kind, title


class Subfigure(pf.Div):
    """One with its caption, taking up a share of the line."""

    tag = "Div"

    def __init__(self, share: float, title: Elements, body: Elements) -> None:
        super().__init__(pf.Plain(*title), *body)
        self.share, self.title, self.body = share, title, body


def assembled(blocks: Elements, has_figures: bool) -> Elements:
    """Give each caption what is above it; or what is below, where a caption comes first."""
    blocks = _out_of_cells(blocks)
    captions = {n: block for n, block in enumerate(blocks) if isinstance(block, FloatCaption)}
    if not (places := list(captions)):
        return _in_lines(blocks)
    cuts = places[1:] if places[0] == 0 else [n + 1 for n in places[:-1]]
    done: Elements = []
    for start, end, place in zip([0, *cuts], [*cuts, len(blocks)], places, strict=True):
        caption, above, below = captions[place], blocks[start:place], blocks[place + 1 : end]
        if caption.kind == "table":
            done += _table(caption, _in_lines(above + below))
        else:
            done.append(_figure(caption.identifier, caption.title, above or below, has_figures))
            done += _in_lines(below) if above else []
    return done


def _is_image(blocks: Elements) -> bool:
    is_line = len(blocks) == 1 and isinstance(blocks[0], PARAGRAPHS)
    return is_line and [type(inline) for inline in blocks[0].content] == [pf.Image]


def _figure(identifier: str, title: Elements, body: Elements, has_figures: bool) -> pf.Element:
    """Pandoc has an element for figures from 3.0 on. Else it is a division, as in Quarto."""
    if len(body) > 1 and all(isinstance(part, Subfigure) and _is_image(part.body) for part in body):
        panels = [_figure("", part.title, part.body, has_figures) for part in body]
        columns = {"layout-ncol": str(len(_rows(body)[0]))}
        return pf.Div(*panels, pf.Para(*title), identifier=identifier, attributes=columns)
    body = _in_lines(body)
    if all(isinstance(block, PARAGRAPHS) for block in body):
        # Word would set the paragraphs of a figure side by side.
        body = [pf.Plain(*as_inlines(body))]
    if has_figures:
        return pf.Figure(
            *body, caption=pf.Caption(pf.Plain(*title)) if title else None, identifier=identifier
        )
    if not _is_image(body):
        return pf.Div(*body, pf.Para(*title), identifier=identifier)
    image = body[0].content[0]
    image.identifier, image.content, image.title = identifier, title, OLD_FIGURE
    return pf.Para(image)


def _table(caption: FloatCaption, body: Elements) -> Elements:
    """The first table takes the caption. Anything else that stands for one is put in a cell."""
    if not any(isinstance(block, pf.Table) for block in body):
        body = [table_of(body)]
    first = next(block for block in body if isinstance(block, pf.Table))
    first.identifier, first.caption = caption.identifier, pf.Caption(pf.Plain(*caption.title))
    return body


def _out_of_cells(blocks: Elements) -> Elements:
    """A table that only lays out captioned boxes gives way to its cells."""
    done: Elements = []
    for block in blocks:
        rows = (
            [*block.head.content, *block.content[0].content] if isinstance(block, pf.Table) else []
        )
        inner = [content for row in rows for cell in row.content for content in cell.content]
        done += inner if any(isinstance(b, (FloatCaption, Subfigure)) for b in inner) else [block]
    return done


def _rows(blocks: Elements) -> list[Elements]:
    """Subfigures stand side by side as far as they fit. Any other block is a row."""
    rows: list[Elements] = []
    room = 0.0
    for block in blocks:
        fits = isinstance(block, Subfigure) and all(isinstance(b, PARAGRAPHS) for b in block.body)
        share = block.share if fits else 2
        if share > room:
            rows.append([])
            room = 1.01
        rows[-1].append(block)
        room -= share
    return rows


def _in_lines(blocks: Elements) -> Elements:
    """With a line of captions under each row of subfigures."""
    done: Elements = []
    for row in _rows(blocks):
        if not isinstance(row[0], Subfigure):
            done += row
            continue
        done += (
            [pf.Para(*spaced(*(as_inlines(part.body) for part in row)))] if row[1:] else row[0].body
        )
        if line := joined((part.title for part in row), pf.Str(QUAD * 2)):
            done.append(pf.Para(*line))
    return done
