"""Citations and lists as elements, for any format.

As it is, this writer suits JATS, where pandoc makes #refs a <ref-list>.
"""

from __future__ import annotations

import re
from itertools import groupby
from typing import ClassVar

import panflute as pf

from pandoc_gbt.base import richtext
from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.richtext import Run, Text
from pandoc_gbt.formats.common.cited import Anchor, Citing, Links, Listed, NoteMarks, ReferenceList
from pandoc_gbt.formats.common.writer import Writer
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import Style

POINTS_PER_EM = 12
_UNLABELLED_INDENT = 2.0
LABEL_GAP = 0.5
_WRAPPERS = (
    (richtext.SUPERSCRIPT, pf.Superscript),
    (richtext.SUBSCRIPT, pf.Subscript),
    (richtext.BOLD, pf.Strong),
    (richtext.ITALIC, pf.Emph),
    (richtext.SMALL_CAPS, pf.SmallCaps),
)
_UNSAFE_IN_URL = re.compile(r'[\x00-\x20"<>\\^`{|}]')


class CitationWriter(Writer):
    # Whether the abstract comes before the body takes effect, and so needs `note_prologue` too.
    scopes_the_abstract = False
    # How quotation marks are written in Chinese text, and in Western text on the way to a PDF,
    # if pandoc's own way gives them the wrong font.
    chinese_quotes: ClassVar[dict[str, str]] = {}
    western_quotes: ClassVar[dict[str, str]] = {}

    def __init__(
        self, document: Document, settings: Settings, report: Report, converting: bool = False
    ) -> None:
        """`converting` says that `convert` runs pandoc, and so can finish the file afterwards."""
        super().__init__(document, settings)
        self.report, self.converting = report, converting

    def properties(self, style: Style) -> dict[str, str]:
        """Give the metadata to add, once all is written."""
        return {}

    # Text

    def inlines(self, text: Text, links: Links) -> Elements:
        return self._wrapped(text.merged(), links, 0)

    def _wrapped(self, runs: list[Run], links: Links, depth: int) -> Elements:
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

    def run(self, run: Run, links: Links) -> Elements:
        """Write a run's content, without its look."""
        if run.foreign is not None:
            return [run.foreign]
        if run.target in links and run.marks & richtext.NOTE_MARK:
            return self.note_mark(run.text, links[run.target])
        if run.target in links:
            return self.link(run, links[run.target])
        if run.url:
            return self.address(run)
        return (
            [pf.Code(run.text)]
            if run.marks & richtext.MONOSPACE
            else inlines_of(run.text, pf.LineBreak)
        )

    def link(self, run: Run, target: Anchor) -> Elements:
        return [pf.Link(*inlines_of(run.text, pf.LineBreak), url=f"#{target.id}")]

    def address(self, run: Run) -> Elements:
        return [pf.Link(*inlines_of(run.text, pf.LineBreak), url=safe_url(run.url))]

    def anchor(self, target: Anchor) -> Elements:
        return [pf.Span(identifier=target.id)]

    # Citations and notes

    def cite(self, text: Text, citing: Citing, links: Links) -> Elements:
        """Write the text that stands for the works: the note's, if the citation makes a note."""
        return self.citation(text, citing.keys, links)

    def citation(self, text: Text, keys: list[str], links: Links) -> Elements:
        """Write a citation. Some writers, and a later --citeproc, would overwrite a Cite."""
        return self.inlines(text, links)

    def note(self, content: Elements, target: Anchor | None) -> Elements:
        """Make a note. `target` is given if a later note names this one."""
        note = pf.Note(pf.Para(*content))
        return self.marked_note(note, target) if target else [note]

    def marked_note(self, note: pf.Element, target: Anchor) -> Elements:
        return [note]

    def note_mark(self, mark: str, target: Anchor) -> Elements:
        return [pf.Str(mark)]

    def note_restart(self) -> str:
        """Tell where the marks will really start again: none, chapter or page."""
        return "none"

    def note_prologue(self, marks: NoteMarks) -> Elements:
        """Give the blocks that start the body. In the metadata, -H would override them."""
        return []

    def chapter_prologue(self) -> Elements:
        """Give the blocks that restart the marks."""
        return []

    # Lists

    def reference_list(self, references: ReferenceList) -> Elements:
        return [*self.heading(references), self.list_div(references)]

    def heading(self, references: ReferenceList) -> Elements:
        return [references.heading] if references.heading else []

    def list_div(self, references: ReferenceList) -> pf.Element:
        """Make the list, with the ids and classes that --citeproc gives."""
        indent = self.indent(references)
        entries = (
            pf.Div(self.entry(item, indent), identifier=item.target.id, classes=["csl-entry"])
            for item in references.items
        )
        classes = ["references", "csl-bib-body"]
        if indent is not None and not references.is_labelled:
            classes.append("hanging-indent")
        return pf.Div(
            *references.content,
            *entries,
            identifier=references.id,
            classes=list(dict.fromkeys(references.classes + classes)),
            attributes=references.attributes,
        )

    def entry(self, item: Listed, indent: float | None) -> pf.Element:
        return pf.Para(
            *self.inlines((item.marker + " " if item.marker else Text()) + item.body, item.links)
        )

    def indent(self, references: ReferenceList) -> float | None:
        """Give the indent in ems, as set or as the labels need. None leaves it to a template."""
        wanted = self.settings.hanging_indent
        if not isinstance(wanted, bool):
            return round(wanted / POINTS_PER_EM, 3)
        return self.natural_indent(references) if wanted else None

    def natural_indent(self, references: ReferenceList) -> float:
        widest = max((label_width(str(item.marker)) for item in references.items), default=0)
        return round(widest + LABEL_GAP, 2) if widest else _UNLABELLED_INDENT


def label_width(label: str) -> float:
    """Guess a label's width in ems, generous enough for any usual text face."""
    return sum(map(_width, label))


def _width(char: str) -> float:
    if char in "[]().,:il ":
        return 0.36
    # From the circled numbers on, characters are as wide as Chinese ones.
    return 1.0 if char >= "①" else 0.58 if char.isdigit() or char.islower() else 0.9


def safe_url(url: str) -> str:
    """Percent-encode what could end an attribute, a field code or a TeX group."""
    return _UNSAFE_IN_URL.sub(lambda match: f"%{ord(match[0]):02X}", url)


CITATIONS = CitationWriter
