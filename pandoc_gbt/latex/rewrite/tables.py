"""tabular and its kin."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from unicodedata import east_asian_width

import panflute as pf

from pandoc_gbt.base.tables import by_name
from pandoc_gbt.latex.rewrite.building import compact
from pandoc_gbt.latex.rewrite.marks import Later, nothing
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import QUAD
from pandoc_gbt.pandoc.elements import Elements, plain_text
from pandoc_gbt.pandoc.walk import walk
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, key_values, non_blank, source

# By their arguments, of which the last gives the columns.
_TABLES = by_name(
    {
        "om": "tabular longtable longtable* supertabular xtabular tblr longtblr NiceTabular",
        "mom": "tabular* tabularx tabulary",
        "omm": "xltabular",
    }
)
_RULES = by_name(
    {
        "": "hline hdashline morecmidrules",
        "o": "toprule midrule bottomrule addlinespace",
        "m": "cline hhline Xhline cdashline noalign",
        "opm": "cmidrule",
        "mm": "Xcline",
        "mmm": "specialrule",
    }
)
_FULL_RULES = ("hline", "midrule", "Xhline")
_LONG_PARTS = ("endfirsthead", "endhead", "endfoot", "endlastfoot")
_ALIGNMENTS = {"l": "AlignLeft", "c": "AlignCenter", "r": "AlignRight", "S": "AlignCenter"}
_MOST_HEAD_ROWS = 3
# In half-width characters: a table that is wider has to wrap its cells.
_PAGE_WIDTH = 76


@dataclass
class _Row:
    cells: list[list[Token]] = field(default_factory=lambda: [[]])
    # The rules above it, and the parts of a longtable that end there.
    after: list[str] = field(default_factory=list)


@dataclass
class _Cell:
    blocks: Later
    columns: int = 1
    rows: int = 1
    alignment: str = "AlignDefault"
    is_empty: bool = True


class Tables:
    def __init__(self, rewriter: Rewriter, floated: Callable[[str, Tokens], str]) -> None:
        self._rewriter, self._floated = rewriter, floated
        self._depth = 0
        rewriter.within(_TABLES, self._table)
        rewriter.on("multicolumn", lambda token, cursor: rewriter.kept(token, cursor, "mmK"))
        rewriter.on("multirow", lambda token, cursor: rewriter.kept(token, cursor, "omomoK"))
        rewriter.on("diagbox backslashbox slashbox", self._diagonal)

    def _diagonal(self, token: Token, cursor: Cursor) -> str:
        parts = [*cursor.arguments("omm")[1:], cursor.group() or []]
        return " \\textbackslash{} ".join(self._rewriter.text(part) for part in parts if part)

    def _table(self, token: Token, cursor: Cursor) -> str:
        if token.text != "tabular" and any(t.name.endswith("caption") for t in token.children):
            return self._with_caption_outside(token, cursor)
        columns = cursor.arguments(_TABLES[token.text])[-1]
        alignments = list(_alignments(key_values(columns).get("colspec") or columns))
        rows, head = self._parts(_rows(cursor))
        if self._depth or (any(t.name == "includegraphics" for t in token.children) and not head):
            return self._as_lines(rows)
        self._depth += 1
        cells = _merged([[self._cell(cell) for cell in row.cells] for row in rows], head)
        self._depth -= 1
        return self._rewriter.marks.mark(lambda: [_built(cells, head, alignments)] if cells else [])

    def _with_caption_outside(self, token: Token, cursor: Cursor) -> str:
        """A longtable is its own float. Of its captions the first counts."""
        inner = list(cursor.raw_arguments(_TABLES[token.text]))
        caption: list[Token] = []
        for item in cursor:
            if item.name.endswith("caption"):
                typed = [item, *cursor.raw_arguments("som")]
                while "bi" in item.name and (cursor.peek().kind == "group" or cursor.touches("[")):
                    typed += cursor.raw_arguments("om")
                self._rewriter.losses.excuse(typed if caption else None)
                caption = caption or typed
            elif item.name == "label" and caption:
                caption += [item, *cursor.raw_arguments("m")]
            else:
                inner.append(item)
        return self._floated("table", [*caption, token._replace(children=inner)])

    def _parts(self, rows: list[_Row]) -> tuple[list[_Row], int]:
        """The rows to print, and how many of them are the head."""
        parts: dict[str, list[_Row]] = {}
        body: list[_Row] = []
        for row in rows:
            for name in row.after:
                if name in _LONG_PARTS:
                    parts[name], body = body, []
            if any(map(non_blank, row.cells)):
                body.append(row)
        head = parts.pop("endfirsthead", None) or parts.pop("endhead", [])
        body += parts.pop("endlastfoot", [])
        # What is left is repeated on each page.
        for row in (row for part in parts.values() for row in part):
            self._rewriter.losses.excuse([token for cell in row.cells for token in cell])
        ruled = (n for n, row in enumerate(body) if n and set(row.after) & set(_FULL_RULES))
        count = len(head) or next(ruled, 0)
        return head + body, count if head or count <= _MOST_HEAD_ROWS else 0

    def _as_lines(self, rows: list[_Row]) -> str:
        """For a table inside a cell, and one that only lays out images."""
        lines = (QUAD.join(self._rewriter.text(cell).strip() for cell in row.cells) for row in rows)
        return self._rewriter.line_break().join(lines)

    def _cell(self, tokens: Tokens) -> _Cell:
        cell, cursor = _Cell(nothing), Cursor(tokens)
        while (name := cursor.peek().name) in ("multicolumn", "multirow"):
            cursor.take()
            if name == "multicolumn":
                count, columns, content = cursor.arguments("mmm")
                cell.columns, cell.alignment = (
                    _count(count),
                    next(_alignments(columns), cell.alignment),
                )
            else:
                _, count, *_, content = cursor.arguments("omomom")
                cell.rows = _count(count)
            cursor.push(content)
        text = self._rewriter.text(cursor)
        cell.blocks, cell.is_empty = self._rewriter.marks.piece(text), not text.strip(" \n~")
        return cell


def _rows(cursor: Cursor) -> list[_Row]:
    rows = [_Row()]
    for token in cursor:
        if token.is_sign("&"):
            rows[-1].cells.append([])
        elif token.name in ("\\", "tabularnewline", "cr"):
            cursor.skip_spacing()
            rows.append(_Row())
        elif token.name in _RULES or token.name in _LONG_PARTS:
            cursor.arguments(_RULES.get(token.name, ""))
            if any(map(non_blank, rows[-1].cells)):
                rows.append(_Row())
            rows[-1].after.append(token.name)
        elif token.name == "rowcolor":
            cursor.arguments("om")
        elif rows[-1].cells[-1] or not token.is_blank():
            rows[-1].cells[-1].append(token)
    return rows


def _count(tokens: Tokens) -> int:
    typed = bare_text(tokens)
    return max(int(typed), 1) if typed.isdecimal() and len(typed) < 4 else 1


def _alignments(columns: Tokens) -> Iterator[str]:
    cursor, centred = Cursor(columns), False
    for token in cursor:
        if token.is_sign("["):
            cursor.push([token])
            if cursor.option() is None:
                cursor.take()
        for char in re.sub(r"\s", "", token.text) if token.kind == "text" else "":
            if char == "*":
                count, repeated = cursor.arguments("mm")
                cursor.push(list(repeated) * _count(count))
            elif char == ">":
                centred = "centering" in source(cursor.argument())
            elif char.isalpha():
                known = _ALIGNMENTS.get(char) or _ALIGNMENTS.get(char.lower(), "AlignLeft")
                yield "AlignCenter" if centred else known
                centred = False


def _merged(rows: list[list[_Cell]], head: int) -> list[list[_Cell]]:
    """Rows of equal width, without the empty cells that a \\multirow covers."""
    width = max((sum(cell.columns for cell in row) for row in rows), default=0)
    grid: list[dict[int, _Cell]] = []
    for row in rows:
        grid.append({})
        column, cells = 0, iter(row)
        while column < width:
            cell = grid[-1][column] = next(cells, None) or _Cell(nothing)
            column += cell.columns
    for number, placed in enumerate(grid):
        for column, cell in placed.items():
            end = min(number + cell.rows, head if number < head else len(grid))
            cell.rows = 1
            for below in grid[number + 1 : end]:
                covered = below.get(column)
                if not (covered and covered.is_empty and covered.columns == cell.columns):
                    break
                del below[column]
                cell.rows += 1
    return [list(placed.values()) for placed in grid]


def _built(rows: list[list[_Cell]], head: int, alignments: list[str]) -> pf.Table:
    width = sum(cell.columns for cell in rows[0])
    needs, built = [2] * width, []
    for row in rows:
        cells = [
            pf.TableCell(
                *compact(c.blocks()), alignment=c.alignment, rowspan=c.rows, colspan=c.columns
            )
            for c in row
        ]
        if len(row) == width:
            needs = [max(need, _length(cell)) for need, cell in zip(needs, cells, strict=True)]
        built.append(pf.TableRow(*cells))
    has_breaks = any(isinstance(element, pf.LineBreak) for element in walk(built))
    wraps = has_breaks or sum(needs) + 2 * width > _PAGE_WIDTH
    needs = [min(need, _PAGE_WIDTH // 2) + 4 for need in needs]
    widths = [need / sum(needs) if wraps else "ColWidthDefault" for need in needs]
    columns = list(zip([*alignments, *["AlignDefault"] * width], widths, strict=False))
    return pf.Table(pf.TableBody(*built[head:]), head=pf.TableHead(*built[:head]), colspec=columns)


def _length(cell: pf.TableCell) -> int:
    lines = re.sub(r"\\[A-Za-z]+|[{}^_]", "", plain_text(cell, {pf.LineBreak: ("\n", "")}))
    return max(sum(1 + (east_asian_width(c) in "WF") for c in line) for line in lines.split("\n"))


def table_of(blocks: Elements) -> pf.Table:
    """Make a table of one cell."""
    return pf.Table(
        pf.TableBody(pf.TableRow(pf.TableCell(*compact(blocks)))), colspec=[("AlignCenter", 1.0)]
    )
