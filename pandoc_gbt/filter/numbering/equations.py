"""Display formulas in their paragraphs: the labels and marks after them, and their numbers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext

import panflute as pf

from pandoc_gbt.base.numerals import letters
from pandoc_gbt.filter.numbering import formulas
from pandoc_gbt.filter.numbering.counter import Counter
from pandoc_gbt.filter.numbering.labels import (
    LONGEST_RUN,
    Register,
    label_of,
    past_gaps,
    take_label,
    tex_labels,
)
from pandoc_gbt.formats.common.numbered import Target
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.pandoc.elements import Elements, inlines_of, is_display, is_tex, plain_text

# Among the attributes of its label, as pandoc-eqnos and pandoc-crossref write it.
_FIXED_NUMBER = r"""\s*\{ *#[^{}]* (?:tag|label|number)=["“”]?([^\s"“”{}]+)"""


class Equations:
    def __init__(self, counter: Counter, register: Register, writer: NumberWriter) -> None:
        self._counter, self._register, self._writer = counter, register, writer
        # Inside `subequations`: the labels of the whole, and how many equations it has had.
        self._shared: tuple[str, ...] | None = None
        self._members = 0

    @contextmanager
    def lettered(self, labels: tuple[str, ...]) -> Iterator[None]:
        """Give the equations that come meanwhile one number, which the labels name, and letters."""
        self._shared, self._members = labels, 0
        yield
        self._shared = None
        self._register.foreign.update(labels)

    def written(self, inlines: Elements, index: int) -> Elements | None:
        """Write the display at an index, if there is one. Its label is taken out of the list."""
        inline = inlines[index]
        if isinstance(inline, pf.Span) and inline.identifier and len(inline.content) == 1:
            if not is_display(math := inline.content[0]):
                return None
            mark = self._take_mark(inlines, index + 1)
            return self._equation(math.text, label_of(inline.identifier), inline.attributes, mark)
        if not (is_display(inline) or (is_tex(inline) and formulas.is_environment(inline.text))):
            return None
        tex, is_environment = inline.text, formulas.is_environment(inline.text)
        # A mark cannot join a formula that is not understood.
        is_known = not is_environment or formulas.parse(tex) is not None
        mark = self._take_mark(inlines, index + 1) if is_known else ""
        following = plain_text(inlines[index + 1 : index + LONGEST_RUN])
        fixed = re.match(_FIXED_NUMBER, following) if "=" in following else None
        label = take_label(inlines, index + 1, any_name=True)
        mark = mark or (self._take_mark(inlines, index + 1) if is_known else "")
        if label or is_environment or "\\label" in tex or "\\tag" in tex:
            return self._equation(tex, label, {"number": fixed[1]} if fixed else {}, mark)
        return [pf.Math(self._writer.fitted(formulas.with_final_mark(tex, mark)))]

    def _take_mark(self, inlines: Elements, start: int) -> str:
        """Take out the mark that follows a formula, where it would start the next line."""
        at = past_gaps(inlines, start)
        text = "".join(word.text for word in inlines[at : at + 1] if isinstance(word, pf.Str))
        is_mark = re.match(r"[，。；：、．]|[,.;:](?![A-Za-z0-9.])", text)
        if not (is_mark and self._writer.sets_formulas_apart):
            return ""
        inlines[start : at + 1] = inlines_of(text[1:])
        return text[0]

    def _equation(self, tex: str, label: str, given: dict[str, str], mark: str) -> Elements | None:
        formula = formulas.parse(tex, label)
        if formula is None:
            self._register.foreign.update(tex_labels(tex))
            return None
        rows = formula.rows
        last = formulas.with_final_mark(rows[-1].tex, mark)
        is_whole = formula.environment == "equation"
        rows[-1] = rows[-1]._replace(tex=self._writer.fitted(last) if is_whole else last)
        with nullcontext() if formula.shared is None else self.lettered(formula.shared):
            for index, row in enumerate(rows):
                if row.labels or row.tag:
                    fixed, part = row.tag or given.get("number", ""), given.get("sub", "")
                    rows[index] = row._replace(target=self.target(row.labels, fixed, part))
        return self._writer.equation(formula)

    def target(self, labels: Iterable[str], fixed: str, part: str = "") -> Target:
        """Count an equation, unless its number is `fixed`. `part` is a letter that it asks for."""
        own = self._register.free(list(filter(None, labels)))
        is_member = self._shared is not None and not fixed
        if is_member:
            self._members += 1
            part = letters(self._members)
        target = self._counter.next("equation", "".join(own[:1]), fixed, part not in ("", "a"))
        if is_member and self._members == 1:
            shared = self._register.free(list(self._shared or ()))
            target = target._replace(id="".join([*own, *shared][:1]))
            self._register.add(shared, target)
        target = target._replace(part="" if fixed else part)
        self._register.add(own, target)
        return target
