"""Walk a document in order: number what has a label, and note the texts that may refer to it."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.numbering import formulas
from pandoc_gbt.filter.numbering.counter import Counter, letter
from pandoc_gbt.filter.numbering.floats import Floats, kind_of
from pandoc_gbt.filter.numbering.labels import (
    BRACED_LABEL,
    TEX_LABEL,
    TEX_REFERENCE,
    Register,
    label_at,
    label_of,
    tex_label,
)
from pandoc_gbt.filter.numbering.mentions import may_refer
from pandoc_gbt.filter.numbering.nodes import PARAGRAPHS, display, element, mark_at, trimmed
from pandoc_gbt.formats.common.numbered import Formula, Heading
from pandoc_gbt.formats.common.numbers import BLOCKS, Writer
from pandoc_gbt.pandoc.crossrefs import has_prefix, label_kind
from pandoc_gbt.pandoc.tree import Node, is_tex

_LEAVES = frozenset(
    ("Space", "SoftBreak", "LineBreak", "Code", "Cite", "Math", "RawInline", "Link")
)
_MATTER = r"\\(appendix|frontmatter|mainmatter|backmatter)\b|\\begin\{(appendices)\}"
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
    def __init__(self, counter: Counter, writer: Writer, report: Report, source: str) -> None:
        """`source` is the document's JSON."""
        self._counter, self._writer, self._source = counter, writer, source
        self.register = Register(report)
        self.headings: list[Heading] = []
        # Lists of inlines, which stay in the tree as they are until references are printed.
        self.hosts: list[tuple[list[Node], Place]] = []
        self.floats = Floats(counter, self.register, writer, report, self._is_label, self._held)

    def block(self, block: Node, place: Place) -> list[Node]:
        """What takes its place."""
        kind = block["t"]
        if kind in PARAGRAPHS:
            return self._paragraph(block, place)
        if kind == "Figure":
            return self.floats.figure(block)
        if kind == "Table":
            return self.floats.table(block)
        if kind == "Header":
            return self._heading(block, place)
        if kind == "RawBlock":
            return self._raw(block, place) if is_tex(block) else [block]
        if kind == "CodeBlock":
            cells = re.findall(r"(?m)^\S{1,2}\| *label: *(\S+)", block["c"][1])
            self.register.foreign.update([block["c"][0][0], *cells])
        elif kind == "Div":
            return self._div(block, place)
        else:
            self.visit(block.get("c"), place._replace(outermost=False))
        return [block]

    def visit(self, content: Any, place: Place) -> None:
        """Any part of the tree, in place."""
        if type(content) is dict:
            inner = content["c"].values() if content.get("t") == "MetaMap" else [content.get("c")]
            for value in inner:
                self.visit(value, place)
        elif type(content) is list and content:
            kind = content[0].get("t", "Meta") if type(content[0]) is dict else "Meta"
            if kind in BLOCKS:
                content[:] = [new for old in content for new in self.block(old, place)]
                self._writer.keep_apart(content)
            elif kind.startswith("Meta") or type(content[-1]) is not dict:
                for item in content:
                    self.visit(item, place)
            else:
                self._inlines(content, place)

    def _held(self, content: Any, holder: str) -> None:
        self.visit(content, Place(holder=holder))

    def _is_label(self, identifier: str) -> bool:
        """An id without one of the prefixes is a label only where the text refers to it."""
        if not identifier or kind_of(identifier):
            return bool(identifier)
        keys = (f"@{identifier}", f"＠{identifier}", f"@{{{identifier}}}") * has_prefix(identifier)
        signs = (*keys, f"ref{{{identifier}}}", '"reference-type"')
        return any(sign in self._source for sign in signs)

    def _inlines(self, inlines: list[Node], place: Place) -> None:
        refers = False
        for node in inlines:
            kind = node["t"]
            if kind == "Str":
                text = node["c"]
                refers = refers or "@" in text or "＠" in text
                if "{#" in text:
                    self._stray_labels(text)
            elif kind != "Space":
                refers = refers or may_refer(node)
                self._inline(node, place)
        if refers:
            self.hosts.append((inlines, place))

    def _inline(self, node: Node, place: Place) -> None:
        kind = node["t"]
        if label := tex_label(node):
            self._label_section(label)
        elif kind == "Image" or (kind == "Link" and not may_refer(node)):
            if node["c"][2][0].startswith("#"):
                self.register.linked.add(node["c"][2][0][1:])
            if kind_of(node["c"][0][0]):
                self.register.stray(node["c"][0][0])
            self.visit(node["c"][1], place._replace(linkable=False))
        elif kind == "Note":
            self.visit(node["c"], Place())
        elif kind == "Span":
            if has_prefix(node["c"][0][0]):
                self.register.foreign.add(node["c"][0][0])
            if "literal" not in node["c"][0][1]:
                self.visit(node["c"][1], place)
        elif kind not in _LEAVES:
            self.visit(node.get("c"), place)

    def _stray_labels(self, text: str) -> None:
        for label in re.findall(BRACED_LABEL, text + "}"):
            if kind_of(label):
                self.register.stray(label)

    def _label_section(self, label: str) -> None:
        """As in LaTeX, a \\label among text names the section that it stands in."""
        if kind_of(label):
            self.register.stray(label)
        elif self.headings and self.register.targets.get(label) != self.headings[-1].target:
            heading = self.headings[-1]
            attr = heading.node["c"][1]
            attr[0] = attr[0] or label
            self.headings[-1] = heading._replace(target=heading.target._replace(id=attr[0]))
            self.register.add(self.register.free([label]), self.headings[-1].target)

    def _heading(self, node: Node, place: Place) -> list[Node]:
        _, attr, inlines = node["c"]
        if inlines[:1] == [{"t": "Str", "c": _BOOKDOWN}]:
            self._counter.matter = "appendix"
            inlines[:] = trimmed(inlines[1:])
            heading = self._counter.unnumbered(node)
        else:
            if label_kind(attr[0]) and not self.register.free(attr[:1]):
                attr[0] = ""
            count = self._counter.heading if place.outermost else self._counter.unnumbered
            heading = count(node)
        self.headings.append(heading)
        if attr[0]:
            self.register.targets.setdefault(label_of(attr[0]), heading.target)
        self._inlines(inlines, Place(linkable=False))
        return [node]

    def _div(self, block: Node, place: Place) -> list[Node]:
        (identifier, classes, _), body = block["c"]
        if (replaced := self.floats.div(block) if identifier else None) is not None:
            return replaced
        if "csl-bib-body" not in classes:
            self.register.foreign.add(identifier)
            self.visit(body, place)
        return [block]

    def _raw(self, block: Node, place: Place) -> list[Node]:
        tex = block["c"][1]
        if formulas.is_environment(tex) or re.fullmatch(TEX_REFERENCE, tex.strip()):
            return self._paragraph(element("Para", [element("RawInline", "tex", tex)]), place)
        self._set_matter(tex)
        if label := tex_label(block):
            self._label_section(label)
            return [block]
        for _, labels in re.findall(TEX_REFERENCE, tex):
            self.register.mentioned.update(map(str.strip, labels.split(",")))
        return self.floats.raw(block)

    def _set_matter(self, tex: str) -> None:
        for command, _ in re.findall(_MATTER, tex):
            self._counter.matter = command or "appendix"

    def _paragraph(self, block: Node, place: Place) -> list[Node]:
        """A figure leaves its paragraph, and so does a formula in some formats."""
        inlines = block["c"]
        if len(inlines) == 1 and inlines[0]["t"] == "Image" and _is_old_figure(inlines[0]):
            return self.floats.image(inlines[0])
        pieces: list[Node] = []
        start = index = 0
        goes_on = False
        while index < len(inlines):
            node = inlines[index]
            made = None if node["t"] in ("Str", "Space") else self._numbered(inlines, index)
            is_formula = made is not None and node["t"] != "Image"
            if made is not None and made[0]["t"] in BLOCKS:
                pieces += [*self._part(block, inlines[start:index], place, goes_on), *made]
                start, goes_on = index + 1, is_formula
            elif made is not None:
                inlines[index : index + 1] = made
                index += len(made) - 1
                if is_formula and self._writer.formulas_end_paragraphs and inlines[index + 1 :]:
                    pieces += self._part(block, inlines[start : index + 1], place, goes_on)
                    start, goes_on = index + 1, True
            index += 1
        if pieces:
            return pieces + self._part(block, inlines[start:], place, goes_on)
        self._inlines(inlines, place)
        return [block]

    def _part(
        self, paragraph: Node, inlines: list[Node], place: Place, goes_on: bool
    ) -> list[Node]:
        """It `goes_on` if it follows a formula in the same paragraph."""
        self._inlines(trimmed(inlines), place)
        if not inlines:
            return []
        part = element(paragraph["t"], inlines)
        return self._writer.continuation(part) if goes_on else [part]

    def _numbered(self, inlines: list[Node], index: int) -> list[Node] | None:
        """Blocks or inlines in place of a labelled image or formula; its label is taken out."""
        node = inlines[index]
        kind = node["t"]
        if kind == "Image":
            label = label_at(inlines, index + 1)
            labelled = label or kind_of(node["c"][0][0]) or any(map(tex_label, node["c"][1]))
            return self.floats.image(node, label) if labelled else None
        if kind == "Span" and len(node["c"][1]) == 1 and _is_display(node["c"][1][0]):
            (label, _, pairs), (math,) = node["c"]
            if label:
                mark = self._mark(inlines, index + 1)
                return self._equation(math["c"][1], label_of(label), dict(pairs), mark)
        elif _is_display(node) or (is_tex(node) and formulas.is_environment(node["c"][1])):
            return self._display(inlines, index)
        elif is_tex(node):
            self._set_matter(node["c"][1])
        return None

    def _display(self, inlines: list[Node], index: int) -> list[Node] | None:
        tex = inlines[index]["c"][1]
        # A mark cannot join a formula that is not understood.
        is_known = not formulas.is_environment(tex) or formulas.parse(tex) is not None
        mark = self._mark(inlines, index + 1) if is_known else ""
        label = label_at(inlines, index + 1, any_name=True)
        mark = mark or (self._mark(inlines, index + 1) if is_known else "")
        if label or formulas.is_environment(tex) or "\\label" in tex or "\\tag" in tex:
            return self._equation(tex, label, {}, mark)
        return [display(self._writer.fitted(formulas.ended(tex, mark)))]

    def _mark(self, inlines: list[Node], start: int) -> str:
        """Take out the mark that follows a formula, where it would start the next line."""
        return mark_at(inlines, start) if self._writer.sets_formulas_apart else ""

    def _equation(
        self, tex: str, label: str, given: dict[str, str], mark: str
    ) -> list[Node] | None:
        formula = formulas.parse(tex, label)
        if formula is None:
            self.register.foreign.update(re.findall(TEX_LABEL, tex))
            return None
        last = formula.rows[-1]
        formula.rows[-1] = last._replace(tex=formulas.ended(last.tex, mark))
        if formula.environment == "equation":
            formula.rows[0] = last._replace(tex=self._writer.fitted(formula.rows[0].tex))
        made = self._writer.equation(self._counted(formula, given))
        if "ref" in tex:
            self.hosts += [(host, Place()) for host in _lists_with_tex(made)]
        return made

    def _counted(self, formula: Formula, given: dict[str, str]) -> Formula:
        rows, lettered = [], 0
        for row in formula.rows:
            if not (row.labels or row.tag):
                rows.append(row)
                continue
            labels = self.register.free(list(filter(None, row.labels)))
            lettered += formula.shared is not None
            sub = letter(lettered) if lettered else given.get("sub", "")
            fixed = row.tag or given.get("number", "")
            target = self._counter.next("equation", "".join(labels[:1]), fixed, sub > "a")
            if formula.shared and lettered == 1:
                shared = self.register.free(list(formula.shared))
                target = target._replace(id="".join([*labels, *shared][:1]))
                self.register.add(shared, target)
            target = target._replace(part="" if fixed else sub)
            self.register.add(labels, target)
            rows.append(row._replace(target=target))
        return formula._replace(rows=rows)


def _is_display(node: Node) -> bool:
    return bool(node["t"] == "Math" and node["c"][0]["t"] == "DisplayMath")


def _is_old_figure(image: Node) -> bool:
    """Before pandoc 3 a figure is an image titled "fig:", and its text is the caption."""
    return bool(image["c"][2][1].startswith("fig:"))


def _lists_with_tex(nodes: Any) -> list[list[Node]]:
    """Where a writer has put a formula that is deep in blocks of its own."""
    if type(nodes) is dict:
        return _lists_with_tex(nodes.get("c"))
    if type(nodes) is not list:
        return []
    if any(type(node) is dict and node["t"] == "Math" for node in nodes):
        return [nodes]
    return [found for node in nodes for found in _lists_with_tex(node)]
