"""Figures and tables, in each of the shapes that pandoc's readers and versions give them."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from typing import Any

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.numbering.counter import Counter, letter
from pandoc_gbt.filter.numbering.labels import SIGN, TEX_LABEL, Register, label_of, labels_in
from pandoc_gbt.filter.numbering.nodes import PARAGRAPHS, element, opening_inlines
from pandoc_gbt.filter.numbering.panels import arrange, images_of
from pandoc_gbt.formats.common.numbered import KINDS, Panel, Target
from pandoc_gbt.formats.common.numbers import Writer
from pandoc_gbt.pandoc.crossrefs import label_kind
from pandoc_gbt.pandoc.tree import Node, plain_text, string

_TYPED_NUMBER = (
    r"(?i)(?:[图圖表]|(?:figure|fig\.|table) )\s*(?:[A-Z][-.])?\d+(?:[-.]\d+)*(?:[\s:：.]|$)"
)
_PANELS_IN_A_ROW = 2
# Attributes that fix a number, or make it one of a lettered series.
_OURS = ("number", "sub")


def kind_of(label: str) -> str:
    """Empty for a label without the prefix of a figure, a table or an equation."""
    return KINDS.get(label_kind(label_of(label)) or "", "")


class Floats:
    def __init__(
        self,
        counter: Counter,
        register: Register,
        writer: Writer,
        report: Report,
        is_label: Callable[[str], bool],
        visit: Callable[[Any, str], None],
    ) -> None:
        """`visit` is called with their content, and with the id of the one that holds it."""
        self._counter, self._register, self._writer = counter, register, writer
        self._report, self._is_label, self._visit = report, is_label, visit
        # The captions that get no number, and have none typed.
        self.unnumbered: list[str] = []

    def image(self, image: Node, label: str = "") -> list[Node]:
        """One that is a figure, as before pandoc 3, or that has a label among text."""
        attr, caption, link = image["c"]
        link[1] = link[1].removeprefix("fig:")
        own: list[Any] = [label or attr[0], [], [p for p in attr[2] if p[0] in _OURS]]
        attr[0], attr[2] = "", [pair for pair in attr[2] if pair not in own[2]]
        target = self._target("figure", own, caption)
        self._visit(caption, own[0])
        if self._writer.in_cell:
            image["c"][1] = []
            return self._in_cell([element("Plain", [image])], caption, target)
        if self._writer.has_figures:
            image["c"][1] = [string(plain_text(caption))] if caption else []
            body = [element("Plain", [image])]
            block = element("Figure", own, [None, [element("Plain", caption)]], body)
        else:
            attr[0], link[1] = own[0], "fig:" + link[1]
            block = element("Para", [image])
        return self._writer.captioned(block, caption, target)

    def figure(self, block: Node) -> list[Node]:
        attr, (_, captions), body = block["c"]
        caption = opening_inlines(captions)
        if any(inner["t"] == "Figure" for inner in body):
            return self._group("figure", attr, body, caption, _PANELS_IN_A_ROW)
        for image in (image for inner in body for image in images_of(inner)):
            # Its description repeats the caption.
            labels_in(image["c"][1])
            if not attr[0]:
                attr[0], image["c"][0][0] = image["c"][0][0], ""
            attr[2] += [pair for pair in image["c"][0][2] if pair[0] in _OURS]
        target = self._target("figure", attr, caption)
        self._visit(captions, attr[0])
        self._visit(body, attr[0])
        if self._writer.in_cell and target:
            return self._in_cell(body, caption, target)
        if not (caption or target):
            captions.clear()
        return self._writer.captioned(block, caption, target)

    def _in_cell(self, body: list[Node], caption: list[Node], target: Target | None) -> list[Node]:
        """Pandoc drops the caption command of a figure in a table."""
        return self._writer.group("figure", [[Panel("", body, [])]], caption, target)

    def table(self, block: Node) -> list[Node]:
        attr, (_, captions), *content = block["c"]
        caption = opening_inlines(captions)
        target = self._target("table", attr, caption)
        self._visit(captions, attr[0])
        # Most tables hold nothing of ours, and a search is faster than a walk.
        if SIGN.search(json.dumps(content, ensure_ascii=False)):
            was_in_cell, self._writer.in_cell = self._writer.in_cell, True
            share = self._writer.line_share
            self._writer.line_share = share / max(len(content[0]), 1)
            self._visit(content, attr[0])
            self._writer.in_cell, self._writer.line_share = was_in_cell, share
            self._writer.filled(block)
        if not (caption or target):
            del captions[0]
            return [block]
        return self._writer.captioned(block, caption, target)

    def div(self, block: Node) -> list[Node] | None:
        """One with a label holds a table or pictures, and ends with their caption."""
        attr, body = block["c"]
        tables = [inner for inner in body if inner["t"] == "Table"]
        captioned = len(body) == len(tables) == 1 and tables[0]["c"][1][1]
        kind = kind_of(attr[0]) or ("table" if captioned and self._is_label(attr[0]) else "")
        if kind not in ("figure", "table"):
            return None
        has_caption = bool(body) and body[-1]["t"] in PARAGRAPHS and not images_of(body[-1])
        caption = body.pop()["c"] if has_caption else []
        if kind == "table" and len(body) == len(tables) == 1 and not tables[0]["c"][0][0]:
            opening_inlines(tables[0]["c"][1][1]).extend(caption)
            tables[0]["c"][0][0] = attr[0]
            return self.table(tables[0])
        columns = dict(attr[2]).get("layout-ncol", "")
        return self._group(kind, attr, body, caption, int(columns) if columns.isdecimal() else 0)

    def raw(self, block: Node) -> list[Node]:
        """A float in raw LaTeX takes its number, though only LaTeX will print it."""
        tex = block["c"][1]
        labels = re.findall(TEX_LABEL, tex)
        self._register.foreign.update(labels)
        found = re.match(r"\s*\\begin\{(?:long|sideways|wrap)?(figure|table)", tex)
        if not (found and labels and "\\caption" in tex):
            return [block]
        # The captions of subfigures come before that of their figure.
        own = self._register.free(labels[-1:])
        target = self._counter.next(found[1], labels[-1] if self._writer.prints_tex else "")
        self._register.add(own, target)
        if not self._writer.prints_tex:
            what = f"this {found[1]} is raw LaTeX, so this format leaves it out"
            self._report.add(Problem("raw-float", what, "write it in Markdown", key=labels[-1]))
        return self._writer.scoped([block], found[1], target)

    def _group(
        self, kind: str, attr: list[Any], body: list[Node], caption: list[Node], columns: int
    ) -> list[Node]:
        rows = arrange(body, columns)
        if not caption and [len(row) for row in rows] == [1]:
            caption.extend(rows[0][0].caption)
            rows[0][0].caption.clear()
        target = self._target(kind, attr, caption)
        self._visit(caption, attr[0])
        lettered = 0
        for row in rows:
            for index, panel in enumerate(row):
                labels = [*filter(None, [label_of(panel.id)]), *labels_in(panel.caption)]
                if labels or panel.caption:
                    lettered += 1
                    row[index] = self._lettered(panel, labels, target, letter(lettered))
                self._visit(panel.caption, attr[0])
                self._visit(panel.blocks, attr[0])
        return self._writer.group(target.kind if target else kind, rows, caption, target)

    def _lettered(self, panel: Panel, labels: list[str], whole: Target | None, mark: str) -> Panel:
        labels = self._register.free(labels)
        if whole:
            self._register.add(labels, whole._replace(part=f"({mark})"))
        if not re.match(r"[(（]?[a-z][)）]", plain_text(panel.caption)):
            panel.caption[:0] = [string(f"({mark})"), *[{"t": "Space"}] * bool(panel.caption)]
        return panel._replace(id=labels[0] if labels else "")

    def _target(self, kind: str, attr: list[Any], caption: list[Node]) -> Target | None:
        """None for one without a label. Leaves the id that links need in `attr`."""
        labels = [*map(label_of, filter(self._is_label, attr[:1])), *labels_in(caption)]
        if not labels:
            self._register.plain_ids += filter(None, attr[:1])
            if caption and not re.match(_TYPED_NUMBER, plain_text(caption)):
                self.unnumbered.append(plain_text(caption))
            return None
        if re.match(_TYPED_NUMBER, plain_text(caption)):
            what = "the caption has a number typed by hand, and now a second one"
            remedy = "delete the typed number, or the label"
            self._report.add(Problem("typed-number", what, remedy, key=labels[0]))
        free, given = self._register.free(labels), dict(attr[2])
        kind = "table" if kind_of(labels[0]) == "table" else kind
        attr[0] = free[0] if free else ""
        attr[2] = [pair for pair in attr[2] if pair[0] not in _OURS]
        sub = given.get("sub", "")
        target = self._counter.next(kind, attr[0], given.get("number", ""), sub > "a")
        target = target._replace(part=f"({sub})" if sub else "")
        self._register.add(free, target)
        return target
