"""Typst. Text always goes through pandoc, which escapes it; only our own calls are raw."""

from __future__ import annotations

from itertools import groupby

from panflute.elements import Para

from pandoc_gbt.document.tree import Node
from pandoc_gbt.filter.writers.base import Element, Untouched, Writer, words
from pandoc_gbt.filter.writers.model import Links, Listed, Target
from pandoc_gbt.text.richtext import SUPERSCRIPT, Run, Text

# Joined to its word and unbroken. Typst would else raise digits and brackets in different ways.
_RAISED = "#sym.wj#box(super(typographic: false)["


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
        return [_raw(f'#context numbering("①", ..counter(footnote).at({_label(target)}));')]

    def circle_notes(self) -> list[Node]:
        setting = {"t": "RawBlock", "c": ["typst", '#set footnote(numbering: "①")']}
        return [setting]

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
