"""Typst. Text always goes through pandoc, which escapes it; only our own calls are raw."""

from __future__ import annotations

from itertools import groupby

from panflute.elements import Para

from pandoc_gbt.base.richtext import SUPERSCRIPT, Run, Text
from pandoc_gbt.formats.common.citations import Element, Untouched, Writer, raw_block, words
from pandoc_gbt.formats.common.cited import Links, Listed, NoteMarks, Target
from pandoc_gbt.pandoc.tree import Node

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


def _raw(code: str) -> Element:
    # panflute's RawInline refuses this format.
    return Untouched({"t": "RawInline", "c": ["typst", code]})


def _label(target: Target) -> str:
    """Any key makes a valid label this way."""
    return f"<gbt-{target.serial}>"


class TypstWriter(Writer):
    scopes_the_abstract = True

    def citation(self, text: Text, keys: list[str], links: Links) -> list[Element]:
        elements: list[Element] = []
        for raised, runs in groupby(text.runs, key=lambda run: run.marks & SUPERSCRIPT):
            inner = self.inlines(
                Text(*(r._replace(marks=r.marks & ~SUPERSCRIPT) for r in runs)), links
            )
            elements += [_raw(_RAISED), *inner, _raw("]);")] if raised else inner
        return elements

    def link(self, run: Run, target: Target) -> list[Element]:
        return [_raw(f"#link({_label(target)})["), *words(run.text), _raw("];")]

    def anchor(self, target: Target) -> list[Element]:
        return [_raw(f"#metadata(none){_label(target)}")]

    def marked_note(self, note: Element, target: Target) -> list[Element]:
        return [note, *self.anchor(target)]

    def note_mark(self, mark: str, target: Target) -> list[Element]:
        style = '"1"' if mark.isdecimal() else "gbt-circled"
        return [_raw(f"#context numbering({style}, ..counter(footnote).at({_label(target)}));")]

    def note_restart(self) -> str:
        return self.settings.note_restart

    def note_prologue(self, marks: NoteMarks) -> list[Node]:
        number = _NUMBER_ON_ITS_PAGE if self.note_restart() == "page" else "n"
        style = "gbt-circled.with(raised: true)" if marks.circled else '"1"'
        setting = f"#set footnote(numbering: n => context numbering({style}, {number}))"
        return [raw_block("typst", f"{_CIRCLED * marks.circled}{setting}")]

    def chapter_prologue(self) -> list[Node]:
        return [raw_block("typst", "#counter(footnote).update(0)")]

    def entry(self, item: Listed, indent: float | None) -> Element:
        label = self.inlines(item.marker, {})
        if label and (self.settings.align == "item" or indent is None):
            label.append(_raw("#h(0.5em);"))
        elif label:
            fill = self.settings.align == "right"
            opening = _raw(f"#box(width: {indent}em)[{'#h(1fr);' * fill}")
            label = [opening, *label, _raw(f"{'#h(0.5em)' * fill}];")]
        content = [*self.anchor(item.target), *label, *self.inlines(item.body, item.links)]
        if indent is None:
            return Para(*content)
        paragraph = f"#par(hanging-indent: {indent}em, first-line-indent: 0em)["
        return Para(_raw(paragraph), *content, _raw("]"))


WRITER = TypstWriter
