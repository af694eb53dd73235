"""Typst. Text always goes through pandoc, which escapes it; only our own calls are raw."""

from __future__ import annotations

from itertools import groupby
from typing import ClassVar

import panflute as pf

from pandoc_gbt.base.richtext import SUPERSCRIPT, Run, Text
from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.formats.common.cited import Anchor, Links, Listed, NoteMarks
from pandoc_gbt.pandoc.elements import Elements, inlines_of

# Joined to its word and unbroken. Typst would else raise digits and brackets in different ways.
_RAISED = "#sym.wj#box(super(typographic: false)["
# Unicode's circled numbers end at 50.
_CIRCLED = """#let gbt-circled(n, raised: false) = if n <= 50 { numbering("①", n) } else {
  let (size, lift) = if raised { (0.62em, -0.3em) } else { (0.94em, 0.1em) }
  let digits = super(typographic: false, baseline: 0pt, size: 1em, str(n))
  box(baseline: lift, circle(width: size, stroke: 0.03em, inset: 0pt,
    place(center + horizon, text(size * 0.62, tracking: -0.04em, digits))))
}
"""
# Resetting the counter would take the page's header, which is the template's.
_NUMBER_ON_ITS_PAGE = """{
  let pages = query(footnote).map(note => note.location().page())
  if n > pages.len() { n } else { n - pages.position(page => page == pages.at(n - 1)) }
}"""


def _label(target: Anchor) -> str:
    """Any key makes a valid label this way."""
    return f"<gbt-{target.serial}>"


class TypstCitations(CitationWriter):
    raw_format = "typst"
    scopes_the_abstract = True
    chinese_quotes: ClassVar = {mark: mark for mark in "“”‘’"}
    # Our prelude for a PDF sets these in the Western font.
    western_quotes: ClassVar = {mark: f'#smartquote(quotes: "{mark}{mark}");' for mark in "“”‘’"}

    def citation(self, text: Text, keys: list[str], links: Links) -> Elements:
        elements: Elements = []
        for raised, runs in groupby(text.runs, key=lambda run: run.marks & SUPERSCRIPT):
            inner = self.inlines(
                Text(*(r._replace(marks=r.marks & ~SUPERSCRIPT) for r in runs)), links
            )
            elements += [self.raw(_RAISED), *inner, self.raw("]);")] if raised else inner
        return elements

    def link(self, run: Run, target: Anchor) -> Elements:
        return [
            self.raw(f"#link({_label(target)})["),
            *inlines_of(run.text, pf.LineBreak),
            self.raw("];"),
        ]

    def anchor(self, target: Anchor) -> Elements:
        return [self.raw(f"#metadata(none){_label(target)}")]

    def marked_note(self, note: pf.Element, target: Anchor) -> Elements:
        return [note, *self.anchor(target)]

    def note_mark(self, mark: str, target: Anchor) -> Elements:
        style = '"1"' if mark.isdecimal() else "gbt-circled"
        return [self.raw(f"#context numbering({style}, ..counter(footnote).at({_label(target)}));")]

    def note_restart(self) -> str:
        return self.settings.note_restart

    def note_prologue(self, marks: NoteMarks) -> Elements:
        number = _NUMBER_ON_ITS_PAGE if self.note_restart() == "page" else "n"
        style = "gbt-circled.with(raised: true)" if marks.circled else '"1"'
        setting = f"#set footnote(numbering: n => context numbering({style}, {number}))"
        return [self.raw_block(_CIRCLED + setting if marks.circled else setting)]

    def chapter_prologue(self) -> Elements:
        return [self.raw_block("#counter(footnote).update(0)")]

    def entry(self, item: Listed, indent: float | None) -> pf.Element:
        label = self.inlines(item.marker, {})
        if label and (self.settings.align == "item" or indent is None):
            label.append(self.raw("#h(0.5em);"))
        elif label:
            before, after = (
                ("#h(1fr);", "#h(0.5em)") if self.settings.align == "right" else ("", "")
            )
            label = [self.raw(f"#box(width: {indent}em)[{before}"), *label, self.raw(f"{after}];")]
        content = [*self.anchor(item.target), *label, *self.inlines(item.body, item.links)]
        if indent is None:
            return pf.Para(*content)
        paragraph = f"#par(hanging-indent: {indent}em, first-line-indent: 0em)["
        return pf.Para(self.raw(paragraph), *content, self.raw("]"))


CITATIONS = TypstCitations
