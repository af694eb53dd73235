"""Walk a document in order: number what has a label, and note the texts that may refer to it."""

from __future__ import annotations

import re
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.numbering.counter import Counter
from pandoc_gbt.filter.numbering.equations import Equations
from pandoc_gbt.filter.numbering.floats import Floats
from pandoc_gbt.filter.numbering.formulas import is_environment
from pandoc_gbt.filter.numbering.labels import (
    BRACED_LABEL,
    REFERENCES,
    Register,
    label_of,
    named_kind,
    only_use,
    take_label,
    tex_label,
    tex_uses,
)
from pandoc_gbt.filter.numbering.mentions import may_refer
from pandoc_gbt.formats.common.numbered import Heading
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.pandoc.crossrefs import COUNTER, SUBEQUATIONS, has_prefix, label_kind
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import (
    PARAGRAPHS,
    Elements,
    holding,
    is_display,
    is_old_figure,
    is_tex,
    trimmed,
)
from pandoc_gbt.pandoc.walk import all_lists, lists_in
from pandoc_gbt.tex.tokens import listed

_MATTER = dict.fromkeys(("appendix", "frontmatter", "mainmatter", "backmatter"), "")
_NUMBERABLE = frozenset({pf.Image, pf.Math, pf.Span})
# How bookdown says that the appendices begin.
_BOOKDOWN = "(APPENDIX)"


class Place(NamedTuple):
    # Not in a link, a heading or an image's description.
    linkable: bool = True
    # The figure or table that holds it.
    holder: str = ""
    # Headings here divide the document.
    outermost: bool = False


class Survey:
    def __init__(
        self, document: Document, writer: NumberWriter, report: Report, prints_numbers: bool
    ) -> None:
        """Without `prints_numbers`, figures, tables and equations are counted but not changed."""
        self._document, self._writer, self._prints_numbers = document, writer, prints_numbers
        self._counter = Counter(writer.divisions, writer.words, writer.settings.number_delim)
        self._has_tex_links = any(
            "reference-type" in e.attributes for e in document.came_with(pf.Link)
        )
        self.register = Register(report)
        self.headings: list[Heading] = []
        # Lists of inlines, which stay in the tree as they are until references are printed.
        self.hosts: list[tuple[Elements, Place]] = []
        self.floats = Floats(
            self._counter, self.register, writer, report, self._is_label, self._held
        )
        self._equations = Equations(self._counter, self.register, writer)

    def visit(self, elements: Elements, place: Place) -> None:
        """Number what a list of any elements holds, in place."""
        if all(isinstance(element, pf.Inline) for element in elements):
            self._inlines(elements, place)
        else:
            elements[:] = [new for old in elements for new in self._block(old, place)]
            self._writer.keep_apart(elements)

    def _within(self, element: pf.Element, place: Place) -> None:
        for inner in lists_in(element):
            self.visit(inner, place)

    def _held(self, elements: Elements, holder: str) -> None:
        self.visit(elements, Place(holder=holder))

    def _block(self, block: pf.Element, place: Place) -> Elements:
        """What takes its place."""
        if isinstance(block, pf.Header):
            self._heading(block, place)
        elif isinstance(block, pf.Div):
            return self._div(block, place)
        elif is_tex(block):
            return self._raw(block, place)
        elif isinstance(block, pf.CodeBlock):
            cells = re.findall(r"(?m)^\S{1,2}\| *label: *(\S+)", block.text)
            self.register.foreign.update([block.identifier, *cells])
        elif isinstance(block, PARAGRAPHS) and (self._prints_numbers or self._has_tag(block)):
            return self._paragraph(block, place)
        elif self._prints_numbers and isinstance(block, pf.Figure):
            return self.floats.figure(block)
        elif self._prints_numbers and isinstance(block, pf.Table):
            return self.floats.table(block)
        else:
            if isinstance(block, (pf.Figure, pf.Table)):
                self._count(block)
            self._within(block, place._replace(outermost=False))
        return [block]

    def _has_tag(self, block: pf.Element) -> bool:
        """Whether a formula fixes its number, in a way that this format's engine does not know."""
        parts = [block] if is_tex(block) else block.content.list
        formulas = (part.text for part in parts if is_display(part) or is_tex(part))
        return not self._writer.prints_tex and any("\\tag" in tex for tex in formulas)

    def _count(self, element: pf.Element) -> bool:
        """Note the number of an element that is to stay as it is. Says whether it has one."""
        identifier, kind = element.identifier, named_kind(element.identifier)
        if target := self._counter.declared(element):
            self.register.add([identifier], target)
        elif self._prints_numbers or not kind:
            return False
        elif kind == "equation":
            self._equations.target([identifier], element.attributes.get("number", ""))
        else:
            self.register.add([identifier], self._counter.next(kind, identifier))
        return True

    def _is_label(self, identifier: str) -> bool:
        """An id without one of the prefixes is a label only where the text refers to it."""
        if named_kind(identifier) or self._has_tex_links:
            return True
        mentions = [f"ref{{{identifier}}}"]
        if has_prefix(identifier):
            mentions += [f"@{identifier}", f"＠{identifier}", f"@{{{identifier}}}"]
        return any(mention in self._document.text for mention in mentions)

    def _inlines(self, inlines: Elements, place: Place) -> None:
        refers = False
        for inline in inlines:
            if type(inline) is pf.Str:
                refers = refers or "@" in inline.text or "＠" in inline.text
                if "{#" in inline.text:
                    for label in filter(named_kind, re.findall(BRACED_LABEL, inline.text + "}")):
                        self.register.stray(label)
            elif type(inline) is not pf.Space:
                refers = refers or may_refer(inline)
                self._inline(inline, place)
        if refers:
            self.hosts.append((inlines, place))

    def _inline(self, inline: pf.Element, place: Place) -> None:
        if label := tex_label(inline):
            self._label_section(label)
        elif isinstance(inline, pf.Image) or (
            isinstance(inline, pf.Link) and not may_refer(inline)
        ):
            if inline.url.startswith("#"):
                self.register.linked.add(inline.url[1:])
            if named_kind(inline.identifier) and not self._count(inline):
                self.register.stray(inline.identifier)
            self._within(inline, place._replace(linkable=False))
        elif isinstance(inline, pf.Note):
            self._counter.step("footnote")
            self._within(inline, Place())
        elif isinstance(inline, pf.Span):
            if not self._count(inline) and has_prefix(inline.identifier):
                self.register.foreign.add(inline.identifier)
            if "literal" not in inline.classes:
                self._within(inline, place)
        elif not isinstance(inline, (pf.Cite, pf.Link)):
            self._within(inline, place)

    def _label_section(self, label: str) -> None:
        """As in LaTeX, a \\label among text names the section that it stands in."""
        if named_kind(label):
            self.register.stray(label)
        elif self.headings and self.register.targets.get(label) != self.headings[-1].target:
            heading = self.headings[-1]
            identifier = heading.header.identifier = heading.header.identifier or label
            self.headings[-1] = heading._replace(target=heading.target._replace(id=identifier))
            self.register.add(self.register.free([label]), self.headings[-1].target)

    def _heading(self, header: pf.Header, place: Place) -> None:
        inlines, is_counted = header.content.list, place.outermost
        if inlines[:1] == [pf.Str(_BOOKDOWN)]:
            self._counter.matter, inlines[:], is_counted = "appendix", trimmed(inlines[1:]), False
        elif label_kind(header.identifier) and not self.register.free([header.identifier]):
            header.identifier = ""
        if COUNTER in header.attributes:
            self._count(header)
        heading = self._counter.heading(header) if is_counted else self._counter.unnumbered(header)
        self.headings.append(heading)
        if header.identifier:
            self.register.targets.setdefault(label_of(header.identifier), heading.target)
        self._inlines(inlines, Place(linkable=False))

    def _div(self, div: pf.Div, place: Place) -> Elements:
        if SUBEQUATIONS in div.classes:
            div.classes.remove(SUBEQUATIONS)
            with self._equations.lettered((div.identifier,)):
                self._within(div, place)
            return [div]
        is_counted = self._count(div)
        if self._prints_numbers and not is_counted and (blocks := self.floats.div(div)) is not None:
            return blocks
        if "csl-bib-body" not in div.classes:
            self.register.foreign.add(div.identifier)
            self._within(div, place)
        return [div]

    def _raw(self, block: pf.RawBlock, place: Place) -> Elements:
        tex = block.text
        is_ours = self._prints_numbers or self._has_tag(block)
        if only_use(tex, REFERENCES) or (is_ours and is_environment(tex)):
            return self._block(pf.Para(pf.RawInline(tex, "tex")), place)
        self._set_matter(tex)
        if label := tex_label(block):
            self._label_section(label)
            return [block]
        for use in tex_uses(tex, REFERENCES):
            self.register.mentioned.update(listed(use.arguments[-1]))
        return self.floats.raw(block)

    def _set_matter(self, tex: str) -> None:
        for use in tex_uses(tex, _MATTER):
            self._counter.matter = use.token.text
        if "\\begin{appendices}" in tex:
            self._counter.matter = "appendix"

    def _paragraph(self, paragraph: pf.Element, place: Place) -> Elements:
        """A figure leaves its paragraph, and so does a formula in some formats."""
        inlines = paragraph.content.list
        if len(inlines) == 1 and is_old_figure(inlines[0]):
            return self.floats.image(inlines[0])
        pieces: Elements = []
        start, goes_on = 0, False
        index = next((n for n, e in enumerate(inlines) if _may_be_numbered(e)), len(inlines))
        while index < len(inlines):
            inline = inlines[index]
            made = self._numbered(inlines, index) if _may_be_numbered(inline) else None
            is_formula = not isinstance(inline, pf.Image)
            if made and isinstance(made[0], pf.Block):
                pieces += [*self._part(paragraph, inlines[start:index], place, goes_on), *made]
                start, goes_on = index + 1, is_formula
            elif made:
                inlines[index : index + 1] = made
                index += len(made) - 1
                if is_formula and self._writer.formulas_end_paragraphs and inlines[index + 1 :]:
                    pieces += self._part(paragraph, inlines[start : index + 1], place, goes_on)
                    start, goes_on = index + 1, True
            index += 1
        if pieces:
            return pieces + self._part(paragraph, inlines[start:], place, goes_on)
        self._inlines(inlines, place)
        return [paragraph]

    def _part(
        self, paragraph: pf.Element, inlines: Elements, place: Place, goes_on: bool
    ) -> Elements:
        """It `goes_on` if it follows a formula in the same paragraph."""
        if not (inlines := trimmed(inlines)):
            return []
        self._inlines(inlines, place)
        part = holding(type(paragraph)(), inlines)
        return self._writer.continuation(part) if goes_on else [part]

    def _numbered(self, inlines: Elements, index: int) -> Elements | None:
        """Blocks or inlines in place of a labelled image or formula; its label is taken out."""
        inline = inlines[index]
        if isinstance(inline, pf.Image):
            label = take_label(inlines, index + 1)
            has_label = (
                label or named_kind(inline.identifier) or any(map(tex_label, inline.content))
            )
            return self.floats.image(inline, label) if has_label else None
        made = self._equations.written(inlines, index)
        if made is None and is_tex(inline):
            self._set_matter(inline.text)
        # A writer may have put a formula, with its references, deep in elements of its own.
        for host in list(all_lists(made))[1:] if made else ():
            if any(isinstance(math, pf.Math) and may_refer(math) for math in host):
                self.hosts.append((host, Place()))
        return made


def _may_be_numbered(inline: pf.Element) -> bool:
    kind = type(inline)
    return kind in _NUMBERABLE or (kind is pf.RawInline and is_tex(inline))
