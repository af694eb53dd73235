"""What all writers share. Alone it suits JATS, where pandoc makes #refs a <ref-list>."""

from __future__ import annotations

import re
from itertools import groupby
from typing import Any

from panflute.base import Block, Inline
from panflute.elements import (
    Code,
    Div,
    Emph,
    LineBreak,
    Link,
    Note,
    Para,
    SmallCaps,
    Space,
    Span,
    Str,
    Strong,
    Subscript,
    Superscript,
)

from pandoc_gbt.base import richtext
from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.richtext import Run, Text
from pandoc_gbt.formats.common.cited import Citing, Links, Listed, NoteMarks, ReferenceList, Target
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.tree import Node
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import Style

# A panflute element; the library has no type annotations.
Element = Any
POINTS_PER_EM = 12
_UNLABELLED_INDENT = 2.0
LABEL_GAP = 0.5
_WRAPPERS = (
    (richtext.SUPERSCRIPT, Superscript),
    (richtext.SUBSCRIPT, Subscript),
    (richtext.BOLD, Strong),
    (richtext.ITALIC, Emph),
    (richtext.SMALL_CAPS, SmallCaps),
)
_UNSAFE_IN_URL = re.compile(r'[\x00-\x20"<>\\^`{|}]')


class Untouched(Inline, Block):  # type: ignore[misc]
    """JSON that passes through as it is: panflute cannot load every valid element."""

    __slots__ = ("node",)

    def __init__(self, node: object) -> None:
        self.node = node

    def to_json(self) -> object:
        return self.node


class Writer:
    # Whether the abstract comes before the body takes effect, and so needs `note_prologue` too.
    scopes_the_abstract = False

    def __init__(
        self, settings: Settings, metadata: Metadata, api_version: tuple[int, ...], report: Report
    ) -> None:
        self.settings, self.metadata, self.api_version = settings, metadata, api_version
        self.report = report

    def properties(self, style: Style) -> dict[str, str]:
        """Metadata to add, once all is written."""
        return {}

    # Text

    def inlines(self, text: Text, links: Links) -> list[Element]:
        return self._wrapped(text.merged(), links, 0)

    def _wrapped(self, runs: list[Run], links: Links, depth: int) -> list[Element]:
        """Neighbours that share a mark share its element."""
        while depth < len(_WRAPPERS) and not any(run.marks & _WRAPPERS[depth][0] for run in runs):
            depth += 1
        if depth == len(_WRAPPERS):
            return [element for run in runs for element in self.run(run, links)]
        mark, wrapper = _WRAPPERS[depth]
        elements = []
        for marked, group in groupby(runs, key=lambda run: run.marks & mark):
            inner = self._wrapped(list(group), links, depth + 1)
            elements += [wrapper(*inner)] if marked else inner
        return elements

    def run(self, run: Run, links: Links) -> list[Element]:
        """A run's content, without its look."""
        if run.foreign is not None:
            return [Untouched(run.foreign)]
        if run.target in links and run.marks & richtext.NOTE_MARK:
            return self.note_mark(run.text, links[run.target])
        if run.target in links:
            return self.link(run, links[run.target])
        if run.url:
            return self.address(run)
        return [Code(run.text)] if run.marks & richtext.MONOSPACE else words(run.text)

    def link(self, run: Run, target: Target) -> list[Element]:
        return [Link(*words(run.text), url=f"#{target.id}")]

    def address(self, run: Run) -> list[Element]:
        return [Link(*words(run.text), url=safe_url(run.url))]

    def anchor(self, target: Target) -> list[Element]:
        return [Span(identifier=target.id)]

    # Citations and notes

    def cite(self, text: Text, citing: Citing, links: Links) -> list[Element]:
        """The text that stands for the works: the note's, if the citation makes a note."""
        return self.citation(text, citing.keys, links)

    def citation(self, text: Text, keys: list[str], links: Links) -> list[Element]:
        """Never a Cite element, which some writers, and a later --citeproc, would overwrite."""
        return self.inlines(text, links)

    def note(self, content: list[Element], target: Target | None) -> list[Element]:
        """`target` is given if a later note names this one."""
        note = Note(Para(*content))
        return self.marked_note(note, target) if target else [note]

    def mark_own_note(self, note: Node, target: Target) -> None:
        marked = self.marked_note(Untouched(dict(note)), target)
        note.update((marked[0] if len(marked) == 1 else Span(*marked)).to_json())

    def marked_note(self, note: Element, target: Target) -> list[Element]:
        return [note]

    def note_mark(self, mark: str, target: Target) -> list[Element]:
        return [Str(mark)]

    def note_restart(self) -> str:
        """Where the marks will really start again: none, chapter or page."""
        return "none"

    def note_prologue(self, marks: NoteMarks) -> list[Node]:
        """Blocks for the start of the body. Metadata is no place for them: -H would override it."""
        return []

    def chapter_prologue(self) -> list[Node]:
        """Blocks that restart the marks."""
        return []

    # Lists

    def reference_list(self, references: ReferenceList) -> list[Element]:
        return [*self.heading(references), self.list_div(references)]

    def heading(self, references: ReferenceList) -> list[Element]:
        return [Untouched(references.heading)] if references.heading else []

    def list_div(self, references: ReferenceList) -> Element:
        """With the ids and classes that --citeproc gives."""
        indent = self.indent(references)
        entries = (
            Div(self.entry(item, indent), identifier=item.target.id, classes=["csl-entry"])
            for item in references.items
        )
        classes = ["references", "csl-bib-body"]
        if indent is not None and not references.is_labelled:
            classes.append("hanging-indent")
        return Div(
            *map(Untouched, references.content),
            *entries,
            identifier=references.id,
            classes=list(dict.fromkeys(references.classes + classes)),
            attributes=references.attributes,
        )

    def entry(self, item: Listed, indent: float | None) -> Element:
        return Para(*self.inlines(item.marker + " " * bool(item.marker) + item.body, item.links))

    def indent(self, references: ReferenceList) -> float | None:
        """In ems: as set, else wide enough for the longest label. None leaves it to a template."""
        wanted = self.settings.hanging_indent
        if not isinstance(wanted, bool):
            return round(wanted / POINTS_PER_EM, 3)
        return self.natural_indent(references) if wanted else None

    def natural_indent(self, references: ReferenceList) -> float:
        widest = max((label_width(str(item.marker)) for item in references.items), default=0)
        return round(widest + LABEL_GAP, 2) if widest else _UNLABELLED_INDENT


def label_width(label: str) -> float:
    """In ems, generous enough for any usual text face."""
    return sum(map(_width, label))


def _width(char: str) -> float:
    if char in "[]().,:il ":
        return 0.36
    # From the circled numbers on, characters are as wide as Chinese ones.
    return 1.0 if char >= "①" else 0.58 if char.isdigit() or char.islower() else 0.9


def words(text: str) -> list[Element]:
    if " " not in text and "\n" not in text:
        return [Str(text)]
    pieces = filter(None, re.split("( |\n)", text))
    return [Space() if p == " " else LineBreak() if p == "\n" else Str(p) for p in pieces]


def raw_block(output_format: str, code: str) -> Node:
    # panflute's RawBlock refuses Typst.
    return {"t": "RawBlock", "c": [output_format, code]}


def safe_url(url: str) -> str:
    """Percent-encode what could end an attribute, a field code or a TeX group."""
    return _UNSAFE_IN_URL.sub(lambda match: f"%{ord(match[0]):02X}", url)


WRITER = Writer
