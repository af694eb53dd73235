"""LaTeX. All is set in the body, since -H would hide what a filter adds to the preamble."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.characters import is_han
from pandoc_gbt.formats.common.numbered import TITLE, Formula, Heading, Panel, Row, Target, Wording
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.pandoc.elements import Elements, holding, inlines_of, is_tex, plain_text
from pandoc_gbt.pandoc.walk import walk
from pandoc_gbt.tex.width import LINE

# \gbtcaption{figure}{2-1}{图2-1} holds for the rest of its group, and drops LaTeX's colon.
# Figures stay where they are written: longtable forgets a float above it, and overruns the page.
_CAPTIONS = r"""\makeatletter
\providecommand\gbtcaption[3]{%
  \def\@captype{#1}%
  \@namedef{the#1}{#2}\@namedef{fnum@#1}{#3}%
  \ifdefined\captionsetup\captionsetup{labelsep=none}\else
    \long\def\@makecaption##1##2{\par\vskip\abovecaptionskip
      {\centering##1##2\par}\vskip\belowcaptionskip}%
    \def\LT@makecaption##1##2##3{\LT@mcol\LT@cols c{\hbox to\z@{\hss
      \parbox[t]\textwidth{\centering##1{##2}##3\endgraf\vskip.5\baselineskip}\hss}}}%
  \fi
  \renewenvironment{#1}[1][]{\par\addvspace\intextsep\noindent\minipage\linewidth}%
    {\endminipage\par\addvspace\intextsep}}
\makeatother"""
# As the references have it, where ctex would print 第二章.
_CHAPTERS_IN_FIGURES = (
    r"\ifdefined\CTEXthechapter\ifdefined\chapter\ctexset{chapter/number=\arabic{chapter}}\fi\fi"
)
_THIN = r"\hspace{.25em plus .1em minus .08em}"
_SECTIONS = ("section", "subsection", "subsubsection", "paragraph")
_ESCAPES = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}


def _escaped(text: str) -> str:
    return re.sub(r"[\\~^#$%&_{}]", lambda mark: _ESCAPES.get(mark[0], "\\" + mark[0]), text)


def _name(identifier: str) -> str:
    """As pandoc spells an id in \\label."""
    return re.sub(r"[^A-Za-z0-9_+=:;.-]", lambda mark: f"ux{ord(mark[0]):x}", identifier)


def _label(identifier: str) -> str:
    return rf"\label{{{_name(identifier)}}}" if identifier else ""


class LatexNumbers(NumberWriter):
    raw_format = "latex"
    prints_tex = numbers_captions = True
    line = 1.25 * LINE
    gaps = " ", " "
    _has_captions = False

    def prologue(self, kinds_mentioned: set[str]) -> Elements:
        lines = [_CAPTIONS] if self._has_captions else []
        if "chapter" in kinds_mentioned:
            lines.append(_CHAPTERS_IN_FIGURES)
        if any(self.divisions.offset):
            books, articles = (
                "".join(
                    rf"\setcounter{{{name}}}{{{start}}}"
                    for name, start in zip(names, self.divisions.offset, strict=False)
                )
                for names in (("chapter", *_SECTIONS), _SECTIONS)
            )
            lines.append(rf"\ifdefined\chapter{books}\else{articles}\fi")
        return [self.raw_block("\n".join(lines))] if lines else []

    def captioned(self, block: pf.Element, caption: Elements, target: Target | None) -> Elements:
        if target and isinstance(block, pf.Table):
            # Older pandoc writes no label for a table.
            block.identifier = ""
            caption.append(self.raw(_label(target.id) or "{}"))
        return super().captioned(block, caption, target)

    @property
    def has_caption_command(self) -> bool:
        """Whether \\caption can be used. In a cell it is that of the table."""
        return not self.in_cell

    def label(self, caption: Elements, target: Target | None) -> None:
        """Leave the number to LaTeX where it can print it, so that it lists the figure too."""
        if not self.has_caption_command:
            super().label(caption, target)
        elif target and not caption:
            caption.append(self.raw("{}"))

    def scoped(self, blocks: Elements, kind: str, target: Target | None) -> Elements:
        if self.in_cell:
            return blocks
        self._has_captions = True
        number = _escaped(target.number + target.part) if target else ""
        name = ""
        if target and not target.is_typed:
            name = _escaped(self.words.name(target)) + r"\enspace{}"
        opening = rf"\begingroup\gbtcaption{{{kind}}}{{{number}}}{{{name}}}"
        return [self.raw_block(opening), *blocks, self.raw_block(r"\endgroup")]

    def group(
        self, kind: str, rows: list[list[Panel]], caption: Elements, target: Target | None
    ) -> Elements:
        """Write a float of several parts. In a box, their footnotes would be lettered."""
        # The caption package would lose a footnote.
        as_text = not self.has_caption_command or any(isinstance(e, pf.Note) for e in walk(caption))
        command = r"\phantomsection" if as_text else r"\caption"
        if as_text and target:
            entry = (
                rf"\protect\numberline{{{_escaped(target.number)}}}{_escaped(plain_text(caption))}"
            )
            command += rf"\addcontentsline{{lo{kind[0]}}}{{{kind}}}{{{entry}}}"
            super().label(caption, target)
        # Pandoc puts a Span in braces.
        argument = holding(pf.Span(), caption)
        label = self.raw(_label(target.id if target else ""))
        title = pf.Plain(self.raw(command), argument, label)
        body = [block for row in rows for block in self.row(row)]
        gap = self.raw_block(r"\nobreak\medskip")
        blocks = [title, gap, *body] if kind == "table" else [*body, title]
        opening, closing = self.raw_block(r"\begin{center}"), self.raw_block(r"\end{center}")
        return self.scoped([opening, *blocks, closing], kind, target)

    def row(self, panels: list[Panel]) -> Elements:
        # An empty line between two boxes would part them, so one block ends a box and starts one.
        blocks, before = [], r"\noindent\hfil"
        for panel in panels:
            box = rf"\begin{{minipage}}[b]{{{panel.share / 100}\linewidth}}\centering"
            blocks += [self.raw_block(before + box), *self.panel(panel)]
            before = r"\end{minipage}\hfil"
        return [*blocks, self.raw_block(r"\end{minipage}\hfil\par\nobreak\smallskip")]

    def fit_table(self, table: pf.Table) -> None:
        """Give the columns a width if the table holds a display, which needs one."""
        if any(width != "ColWidthDefault" for _, width in table.colspec):
            return
        tex = (element.text for element in walk([table]) if is_tex(element))
        if re.search(r"minipage|\\tag", " ".join(tex)):
            table.colspec = [(align, 1 / len(table.colspec)) for align, _ in table.colspec]

    def equation(self, formula: Formula) -> Elements:
        rows = " \\\\\n".join(map(self._row, formula.rows))
        name = f"{{{formula.environment}*}}"
        return [self.raw(f"\\begin{name}{formula.argument}\n{rows}\n\\end{name}")]

    def _row(self, row: Row) -> str:
        if not row.target:
            return row.tex
        number, whole = row.target.number + row.target.part, self.tag(row.target)
        tag = rf"\tag{{{_escaped(number)}}}" if whole[0] == "(" else rf"\tag*{{{_escaped(whole)}}}"
        return f"{row.tex} {tag}{_label(row.target.id)}"

    def counts_headings(self, is_mentioned: bool) -> bool:
        return self.divisions.starts_at_top

    def mark(self, heading: Heading) -> Elements:
        return [pf.Str(heading.mark + " "), self.raw(r"\enspace{}")]

    def reference(self, target: Target, wording: Wording, linked: bool) -> Elements:
        """Write a reference with xeCJK's spacing between Chinese and figures, which a link ends."""
        if target.kind == TITLE:
            return super().reference(target, wording, linked)
        number = [self.raw(r"\mbox{"), pf.Str(target.number + target.part), self.raw("}")]
        before, after = (wording.left + wording.before)[-1:], (wording.after + wording.right)[:1]
        inlines = self.link(target, number) if linked and target.id else number
        if is_han(before):
            inlines.insert(0, self.raw(rf"\nobreak{_THIN}"))
        if is_han(after):
            inlines.append(self.raw(_THIN))
        return [*inlines_of(wording.before), *inlines, *inlines_of(wording.after)]

    def link(self, target: Target, inlines: Elements) -> Elements:
        """Write a link in braces, since it may stand in the brackets of a short caption."""
        opening = rf"{{\protect\hyperref[{_name(target.id)}]{{"
        return [self.raw(opening), *inlines, self.raw("}}")]


NUMBERS = LatexNumbers
