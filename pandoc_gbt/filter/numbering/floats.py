"""Figures and tables, in each of the shapes that pandoc's readers and versions give them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

import panflute as pf

from pandoc_gbt.base.numerals import letters
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.numbering.counter import Counter
from pandoc_gbt.filter.numbering.labels import (
    Register,
    label_of,
    named_kind,
    take_labels,
    tex_labels,
)
from pandoc_gbt.filter.numbering.panels import arrange, caption_of
from pandoc_gbt.formats.common.numbered import Panel, Target
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.pandoc.elements import (
    OLD_FIGURE,
    PARAGRAPHS,
    Elements,
    holding,
    images_of,
    plain_text,
)

_TYPED_NUMBER = (
    r"(?i)(?:[图圖表]|(?:figure|fig\.|table)\s)\s*((?:[A-Z][-.])?\d+(?:[-.]\d+)*)(?:[\s:：.]|$)"
)
_PANELS_IN_A_ROW = 2
# Attributes that fix a number, or make it one of a lettered series.
_OURS = ("number", "label", "tag", "sub")


def typed_in(caption: Iterable[pf.Element]) -> str:
    """Give the number that a caption starts with, if the author has typed one."""
    found = re.match(_TYPED_NUMBER, plain_text(caption))
    return found[1] if found else ""


class Floats:
    def __init__(
        self,
        counter: Counter,
        register: Register,
        writer: NumberWriter,
        report: Report,
        is_label: Callable[[str], bool],
        visit: Callable[[Elements, str], None],
    ) -> None:
        """`visit` is called with their content, and with the id of the one that holds it."""
        self._counter, self._register, self._writer = counter, register, writer
        self._report, self._is_label, self._visit = report, is_label, visit
        # The captions that get no number, and have none typed.
        self.unnumbered: list[str] = []
        self._by_number: dict[tuple[str, str], Target] = {}

    def image(self, image: pf.Image, label: str = "") -> Elements:
        """Number an image that is a figure, as before pandoc 3, or that has a label among text."""
        caption, writer = image.content.list, self._writer
        given = {name: image.attributes.pop(name) for name in _OURS if name in image.attributes}
        figure = pf.Figure(pf.Plain(image), identifier=label or image.identifier, attributes=given)
        image.identifier, image.title = "", image.title.removeprefix(OLD_FIGURE)
        target = self._target("figure", figure, caption)
        self._visit(caption, figure.identifier)
        if writer.in_cell:
            image.content = []
            return self._in_cell(figure, caption, target)
        if not writer.has_figures:
            image.identifier, image.title = figure.identifier, OLD_FIGURE + image.title
            return writer.captioned(pf.Para(image), caption, target)
        image.content = [pf.Str(plain_text(caption))] if caption else []
        figure.caption = pf.Caption(holding(pf.Plain(), caption))
        return writer.captioned(figure, caption, target)

    def figure(self, figure: pf.Figure) -> Elements:
        caption, body = caption_of(figure), figure.content.list
        if any(isinstance(inner, pf.Figure) for inner in body):
            return self._group("figure", figure, caption, _PANELS_IN_A_ROW)
        for image in images_of(body):
            # Its description repeats the caption.
            take_labels(image.content.list)
            if not figure.identifier:
                figure.identifier, image.identifier = image.identifier, ""
            figure.attributes |= {k: v for k, v in image.attributes.items() if k in _OURS}
        target = self._target("figure", figure, caption)
        self._visit(figure.caption.content.list, figure.identifier)
        self._visit(body, figure.identifier)
        if self._writer.in_cell and target:
            return self._in_cell(figure, caption, target)
        if not (caption or target):
            figure.caption.content = []
        return self._writer.captioned(figure, caption, target)

    def _in_cell(self, figure: pf.Figure, caption: Elements, target: Target | None) -> Elements:
        """Pandoc drops the caption command of a figure in a table."""
        return self._writer.group("figure", [[Panel("", figure.content.list, [])]], caption, target)

    def table(self, table: pf.Table) -> Elements:
        caption, writer = caption_of(table), self._writer
        target = self._target("table", table, caption)
        self._visit(table.caption.content.list, table.identifier)
        outer = writer.in_cell, writer.line_share
        writer.in_cell, writer.line_share = True, writer.line_share / max(len(table.colspec), 1)
        self._visit([table.head, *table.content.list, table.foot], table.identifier)
        writer.in_cell, writer.line_share = outer
        writer.fit_table(table)
        if not (caption or target):
            del table.caption.content[0]
            return [table]
        return writer.captioned(table, caption, target)

    def div(self, div: pf.Div) -> Elements | None:
        """Number a div whose label makes it a float. It ends with the caption of what it holds."""
        body = div.content.list
        is_captioned = len(body) == 1 and isinstance(body[0], pf.Table) and body[0].caption.content
        kind = named_kind(div.identifier)
        if not kind and is_captioned and self._is_label(div.identifier):
            kind = "table"
        if kind not in ("figure", "table"):
            return None
        has_caption = body and isinstance(body[-1], PARAGRAPHS) and not images_of(body[-1:])
        caption = body.pop().content.list if has_caption else []
        table = body[0] if kind == "table" and len(body) == 1 else None
        if isinstance(table, pf.Table) and not table.identifier:
            caption_of(table).extend(caption)
            table.identifier = div.identifier
            return self.table(table)
        columns = div.attributes.get("layout-ncol", "")
        return self._group(kind, div, caption, int(columns) if columns.isdecimal() else 0)

    def raw(self, block: pf.RawBlock) -> Elements:
        """Give a float in raw LaTeX its number, though only LaTeX will print it."""
        labels = tex_labels(block.text)
        self._register.foreign.update(labels)
        found = re.match(r"\s*\\begin\{(?:long|sideways|wrap)?(figure|table)", block.text)
        if not (found and labels and "\\caption" in block.text):
            return [block]
        # The captions of subfigures come before that of their figure.
        own = self._register.free(labels[-1:])
        target = self._counter.next(found[1], labels[-1] if self._writer.prints_tex else "")
        self._register.add(own, target)
        if not self._writer.prints_tex:
            self._report.add(Problem("raw-float", key=labels[-1]))
        return self._writer.scoped([block], found[1], target)

    def _group(
        self, kind: str, whole: pf.Div | pf.Figure, caption: Elements, columns: int
    ) -> Elements:
        rows = arrange(whole.content.list, columns)
        if not caption and [len(row) for row in rows] == [1]:
            caption.extend(rows[0][0].caption)
            rows[0][0].caption.clear()
        target = self._target(kind, whole, caption)
        self._visit(caption, whole.identifier)
        lettered = 0
        for row in rows:
            for index, panel in enumerate(row):
                labels = [*filter(None, [label_of(panel.id)]), *take_labels(panel.caption)]
                if labels or panel.caption:
                    lettered += 1
                    row[index] = self._lettered(panel, labels, target, f"({letters(lettered)})")
                self._visit(panel.caption, whole.identifier)
                self._visit(panel.blocks, whole.identifier)
        return self._writer.group(target.kind if target else kind, rows, caption, target)

    def _lettered(self, panel: Panel, labels: list[str], whole: Target | None, part: str) -> Panel:
        labels = self._register.free(labels)
        if whole:
            self._register.add(labels, whole._replace(part=part))
        if not re.match(r"[(（]?[a-z][)）]", plain_text(panel.caption)):
            panel.caption[:0] = [pf.Str(part), pf.Space()] if panel.caption else [pf.Str(part)]
        return panel._replace(id=labels[0] if labels else "")

    def _target(self, kind: str, element: pf.Element, caption: Elements) -> Target | None:
        """None for one without a label. The element is left with the id that links need."""
        own = [element.identifier] if element.identifier else []
        labels = [*map(label_of, filter(self._is_label, own)), *take_labels(caption)]
        typed = typed_in(caption)
        if not labels:
            self._register.plain_ids += own
            if caption and not typed:
                self.unnumbered.append(plain_text(caption))
            return None
        free = self._register.free(labels)
        kind = "table" if named_kind(labels[0]) == "table" else kind
        element.identifier = free[0] if free else ""
        *numbers, sub = (element.attributes.pop(name, "") for name in _OURS)
        fixed = next((number for number in numbers if number != labels[0] and number), "")
        if numbers[0].isdecimal():
            self._report.add(Problem("other-tool.number", key=labels[0], example=fixed))
        target = self._counter.next(kind, element.identifier, fixed, repeats=sub not in ("", "a"))
        if typed:
            target = target._replace(stem=typed, ordinal=0, is_typed=True)
        elif sub:
            target = target._replace(part=f"({sub})")
        self._register.add(free, target)
        self._check_unique(target, labels[0])
        return target

    def _check_unique(self, target: Target, label: str) -> None:
        first = self._by_number.setdefault((target.kind, target.number), target)
        if first is not target and (first.is_typed or target.is_typed):
            self._report.add(Problem("typed-number.caption", key=label, number=target.number))
