"""LaTeX. Text always goes through pandoc, which escapes it; only our own commands are raw."""

from __future__ import annotations

import re
import unicodedata
from itertools import groupby
from typing import ClassVar

import panflute as pf

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.richtext import MONOSPACE, SUPERSCRIPT, Run, Text
from pandoc_gbt.formats.common.citations import CitationWriter, safe_url
from pandoc_gbt.formats.common.cited import Anchor, Links, Listed, NoteMarks, ReferenceList
from pandoc_gbt.pandoc.elements import PARAGRAPHS, Elements, inlines_of

# Drawn, since few fonts have the circled numbers past ten.
CIRCLE = (
    r"\begingroup\leavevmode\setlength{\unitlength}{1em}\begin{picture}(1,0.8)"
    r"\put(0.5,0.33){\circle{0.92}}\put(0.5,0.33){\makebox(0,0){\normalfont"
    r"\fontsize{0.62em}{0pt}\selectfont %s}}\end{picture}\endgroup{}"
)
_CIRCLED_NOTES = "\n".join(
    (
        rf"\DeclareRobustCommand{{\gbtcircled}}[1]{{{CIRCLE % '#1'}}}",
        r"\renewcommand{\thefootnote}{\gbtcircled{\arabic{footnote}}}",
    )
)
# The class's own restarts would make repeats ambiguous, and one given with -V is hidden from us.
_OUR_RESTARTS = r"\ifdefined\chapter\counterwithout*{footnote}{chapter}\fi"
# Each note labels its page, and LaTeX's next run compares it with that of the note before.
# The perpage package does the same, but loads only in the preamble.
_RESTART_ON_EACH_PAGE = r"""\makeatletter
\ifdefined\gbt@notes\else
\newcount\gbt@notes \gdef\gbt@page{}
\gdef\gbt@second#1#2#3\@nil{#2}
\g@addto@macro\cl@footnote{\global\advance\gbt@notes\@ne
\protected@write\@auxout{}{\string\newlabel{gbt-page-\the\gbt@notes}{{}{\thepage}{}{}{}}}%
\@ifundefined{r@gbt-page-\the\gbt@notes}{}{%
\expandafter\let\expandafter\gbt@label\csname r@gbt-page-\the\gbt@notes\endcsname
\protected@edef\gbt@here{\expandafter\gbt@second\gbt@label\@nil}%
\ifx\gbt@here\gbt@page\else\global\let\gbt@page\gbt@here\global\c@footnote\@ne\fi}}
\fi
\makeatother"""
# Circled numbers; marks that both scripts have; and the seam between a title and its [M].
_SPECIAL = r"([①-⑳㉑-㉟㊱-㊿]|[“”‘’]+|[—…]+|(?<=[^\x00-\xff])(?=\[))"
_LIGATURES = {"“": "``", "”": "''", "‘": "`", "’": "'", "—": "---", "…": r"\ldots{}"}
_ADDRESS_PIECE = re.compile(r"[/.?&=_#-]*[^/.?&=_#-]{1,8}|[/.?&=_#-]+")


def _special(piece: str, chinese: bool) -> str:
    if not piece:
        # xeCJK would put a space here.
        return r"\allowbreak{}"
    if piece.isnumeric():
        return CIRCLE % round(unicodedata.numeric(piece))
    # xeCJK sets the marks wide and their ligatures narrow, and pandoc writes one kind for all.
    return piece if chinese else "{}".join(_LIGATURES[mark] for mark in piece)


class LatexCitations(CitationWriter):
    raw_format = "latex"
    scopes_the_abstract = True
    chinese_quotes: ClassVar = {mark: mark for mark in "“”‘’"}
    # Pandoc writes these itself, but not on the way to a PDF.
    western_quotes: ClassVar = {mark: f"{{{_LIGATURES[mark]}}}" for mark in "“”‘’"}

    def citation(self, text: Text, keys: list[str], links: Links) -> Elements:
        """Write a citation. A raised one takes no gap on either side, and no break before it."""
        elements: Elements = []
        for raised, runs in groupby(text.runs, key=lambda run: run.marks & SUPERSCRIPT):
            inner = self.inlines(Text(*runs), links)
            elements += (
                [self.raw(r"\unskip\nobreak{}"), *inner, self.raw(r"\kern0pt{}")]
                if raised
                else inner
            )
        return elements

    def run(self, run: Run, links: Links) -> Elements:
        is_plain = not (run.url or run.target in links or run.marks & MONOSPACE)
        if run.text.isascii() or run.foreign is not None or not is_plain:
            return super().run(run, links)
        chinese = has_cjk(run.text)
        elements: Elements = []
        pieces = re.split(_SPECIAL, run.text)
        for n, piece in enumerate(pieces):
            if n % 2 and (piece or chinese):
                is_apostrophe = piece == "’" and re.match("[A-Za-z]", pieces[n + 1])
                elements.append(self.raw(_special(piece, chinese and not is_apostrophe)))
            elif piece:
                elements += inlines_of(piece, pf.LineBreak)
        return elements

    def link(self, run: Run, target: Anchor) -> Elements:
        """Write a link. xeCJK would drop a plain space between Chinese characters: 张三 等."""
        tied = re.sub(r"(?<=[^\x00-\u2fff]) (?=[^\x00-\u2fff])", "\u00a0", run.text)
        return [pf.Link(*self.run(Run(tied), {}), url=f"#{target.id}")]

    def address(self, run: Run) -> Elements:
        """Write an address that may break between any two pieces, and is never hyphenated."""
        if " " in run.text:
            return super().address(run)
        elements: Elements = []
        for piece in _ADDRESS_PIECE.findall(run.text):
            gap = r"\hskip0pt plus.4pt" if elements else ""
            elements += [self.raw(gap + r"\mbox{"), pf.Str(piece), self.raw("}")]
        return [pf.Link(*elements, url=safe_url(run.url))]

    def marked_note(self, note: pf.Element, target: Anchor) -> Elements:
        blocks = note.content.list
        if not (blocks and isinstance(blocks[0], PARAGRAPHS)):
            blocks.insert(0, pf.Para())
        blocks[0].content.insert(0, self.raw(rf"\label{{{target.id}}}"))
        return [note]

    def note_mark(self, mark: str, target: Anchor) -> Elements:
        return [self.raw(rf"\ref{{{target.id}}}")]

    def note_restart(self) -> str:
        if self.settings.is_set("note-restart"):
            return self.settings.note_restart
        return "chapter" if self.metadata.has_book_class() else "none"

    def note_prologue(self, marks: NoteMarks) -> Elements:
        lines = [_CIRCLED_NOTES, _OUR_RESTARTS] if marks.circled else [_OUR_RESTARTS]
        if self.note_restart() == "page":
            lines.append(_RESTART_ON_EACH_PAGE)
        return [self.raw_block("\n".join(lines))]

    def chapter_prologue(self) -> Elements:
        return [self.raw_block(r"\setcounter{footnote}{0}")]

    def reference_list(self, references: ReferenceList) -> Elements:
        if not references.items:
            return list(references.content)
        div, indent = self.list_div(references), self.indent(references)
        if indent is None:
            indent = self.natural_indent(references)
        div.classes = list(dict.fromkeys([*div.classes, "hanging-indent"]))
        div.attributes.setdefault("entry-spacing", "0")
        # Pandoc's list environment takes nothing before its first entry.
        div.content[: len(references.content)] = []
        setting = [pf.RawBlock(rf"\setlength{{\cslhangindent}}{{{indent}em}}", "latex")]
        templated = self.settings.hanging_indent is False and not references.is_labelled
        before = [*references.content, *([] if templated else setting)]
        return [*self.heading(references), *before, div]

    def entry(self, item: Listed, indent: float | None) -> pf.Element:
        # Pandoc 3 makes the entry's Div a \bibitem, which a link cannot reach.
        start = self.anchor(item.target) if self.has_figures else []
        label = self.inlines(item.marker, {})
        if label and self.settings.align == "item":
            label.append(self.raw(r"\enspace{}"))
        elif label:
            right = self.settings.align == "right"
            box = rf"\makebox[\cslhangindent][{'r' if right else 'l'}]{{"
            label = [self.raw(box), *label, self.raw(r"\enspace}" if right else "}")]
        return pf.Para(*start, *label, *self.inlines(item.body, item.links))


CITATIONS = LatexCitations
