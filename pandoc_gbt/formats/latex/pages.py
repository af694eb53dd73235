"""LaTeX: page breaks, alignment and lists, and what its packages would drop."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.formats.common.pages import Listing, PageWriter
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import PARAGRAPHS, SPACES, Elements, holding, inlines_of
from pandoc_gbt.pandoc.walk import all_lists, walk

_ENVIRONMENTS = {"center": "center", "left": "flushleft", "right": "flushright"}
_TITLES = {"heading": "contentsname", "figure": "listfigurename", "table": "listtablename"}
# Under unicode-math these take the text's font, which has no Greek for them, or are not bold.
_SYMBOL = r" *(?:\{[^{}]*)?(?:\\[A-Za-z]|[Α-ω])"
_ALPHABETS = {
    r"\\boldsymbol": r"\let\boldsymbol\symbfit",
    rf"\\mathrm{_SYMBOL}": r"\let\mathrm\symup",
    rf"\\mathbf{_SYMBOL}": r"\let\mathbf\symbfup",
    rf"\\mathit{_SYMBOL}": r"\let\mathit\symit",
}
# What goes round each piece of a text that is underlined, struck out or highlighted.
_LINES = {
    "Underline": (r"\underline{\smash{", r"}\vphantom{g}}"),
    "Strikeout": (r"\mbox{\sbox0{", r"}\rlap{\rule[.6ex]{\wd0}{.4pt}}\usebox0}"),
    "mark": (r"{\fboxsep0pt\colorbox{yellow}{\vphantom{(}", "}}"),
}
# A Western word or a Chinese character, with the marks that may not be parted from it.
_PIECE = r"[（《“‘]*(?:[\x00-\u2e7f]+|.)[，。、；：？！）》”’]*"
_HOLDERS = (pf.Emph, pf.Strong, pf.Span, pf.Link, pf.Superscript, pf.Subscript, pf.Quoted)


class LatexPages(PageWriter):
    raw_format = "latex"
    prints = ("latex", "tex")

    def page_break(self, is_outermost: bool) -> Elements:
        return [self.raw_block(r"\newpage")]

    def aligned(self, blocks: Elements, side: str) -> Elements:
        name = _ENVIRONMENTS[side]
        return [self.raw_block(rf"\begin{{{name}}}"), *blocks, self.raw_block(rf"\end{{{name}}}")]

    def listing(self, listing: Listing, title: str, body: Elements) -> Elements:
        name, command = _TITLES[listing.kind], listing.command
        opening, closing = self.raw(rf"\renewcommand{{\{name}}}{{"), self.raw(rf"}}\{command}")
        return [pf.Plain(opening, *inlines_of(title), closing)]

    def guard(self, document: Document, roots: Elements) -> None:
        formulas = " ".join(e.text for e in document.came_with(pf.Math, pf.RawInline, pf.RawBlock))
        if lets := "".join(let for sign, let in _ALPHABETS.items() if re.search(sign, formulas)):
            document.start_with(self.raw_block(rf"\ifdefined\symup{lets}\fi"))
        self._draw_lines(document, roots)
        for header in document.came_with(pf.Header):
            if any(isinstance(inner, (pf.Note, pf.Image)) for inner in walk([header])):
                self._keep_formulas_from_bookmark(header)
        for table in document.came_with(pf.Table):
            _align_columns(table)
        for cell in document.came_with(pf.TableCell):
            cell.content.list[:] = [line for block in cell.content.list for line in _lines(block)]

    def _keep_formulas_from_bookmark(self, header: pf.Header) -> None:
        """Pandoc gives such a heading a short form, whose symbols would stop hyperref."""
        for inlines in list(all_lists(header.content.list)):
            for index in reversed(range(len(inlines))):
                if isinstance(formula := inlines[index], pf.Math):
                    inlines[index] = self.raw(rf"\texorpdfstring{{\({formula.text}\)}}{{}}")

    def _draw_lines(self, document: Document, roots: Elements) -> None:
        """Draw them piece by piece. Pandoc would take the package soul, which drops Chinese."""
        has_lines = any(map(_line_of, document.came_with(pf.Underline, pf.Strikeout, pf.Span)))
        for inlines in all_lists(roots) if has_lines and has_cjk(document.text) else ():
            for index, inline in enumerate(inlines):
                if around := _line_of(inline):
                    inlines[index] = pf.Span(*self._in_pieces(inline.content.list, *around))

    def _in_pieces(self, inlines: Elements, opening: str, closing: str) -> Elements:
        made: Elements = []
        for inline in inlines:
            if isinstance(inline, _HOLDERS) or _line_of(inline):
                made.append(holding(inline, self._in_pieces(inline.content.list, opening, closing)))
            elif isinstance(inline, (pf.Str, pf.Math, pf.Code, *SPACES)):
                for piece in self._pieces(inline):
                    made += [self.raw(opening), piece, self.raw(closing + r"\hspace{0pt plus 1pt}")]
            else:
                made.append(inline)
        return made

    def _pieces(self, inline: pf.Element) -> Elements:
        if isinstance(inline, pf.Str):
            return list(map(pf.Str, re.findall(_PIECE, inline.text)))
        return [self.raw("~") if isinstance(inline, SPACES) else inline]


def _align_columns(table: pf.Table) -> None:
    """Pandoc aligns only whole columns, so each gets the side that all its cells ask for."""
    rows = [row.content.list for body in table.content.list for row in body.content.list]
    whole = [cells for cells in rows if len(cells) == len(table.colspec)]
    for column, cells in enumerate(zip(*whole, strict=True)):
        side, width = table.colspec[column]
        sides = {cell.alignment for cell in cells if cell.content}
        if side == "AlignDefault" and len(sides) == 1:
            table.colspec[column] = sides.pop(), width


def _lines(block: pf.Element) -> Elements:
    """Give a table inside a table as a line for each row, since LaTeX's cannot be nested."""
    if not isinstance(block, pf.Table):
        return [block]
    rows = [row for row in walk([block]) if isinstance(row, pf.TableRow)]
    lines = [
        [p for p in walk([part]) if isinstance(p, PARAGRAPHS)] for part in (block.caption, *rows)
    ]
    gap = pf.Str("\u2003")
    return [
        pf.Para(*(e for cell in line for e in (*cell.content.list, gap))) for line in lines if line
    ]


def _line_of(inline: pf.Element) -> tuple[str, str] | None:
    is_mark = isinstance(inline, pf.Span) and "mark" in inline.classes
    return _LINES.get("mark" if is_mark else inline.tag)


PAGES = LatexPages
