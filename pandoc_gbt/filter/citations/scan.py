"""Walk a document, noting each citation and each place for a list."""

from __future__ import annotations

from collections import Counter

import panflute as pf

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.filter.citations.elements import (
    BRACKETED,
    Baseline,
    Boundary,
    Change,
    Unit,
    held_by,
    is_slot,
)
from pandoc_gbt.filter.citations.keys import Keys
from pandoc_gbt.filter.citations.parts import ChapterStart, Context, Part, Site, Slot
from pandoc_gbt.filter.citations.recognise import Found, recognise
from pandoc_gbt.filter.citations.sentence import has_at_sign
from pandoc_gbt.filter.citations.wrappers import (
    join_split_brackets,
    lone_citation,
    may_hold_citation,
)
from pandoc_gbt.pandoc.elements import Elements, is_old_figure
from pandoc_gbt.pandoc.flat import Flat
from pandoc_gbt.pandoc.walk import lists_in
from pandoc_gbt.settings.options import Settings

_PLAIN_FIELDS = ("keywords", "description", "subject", "pagetitle")
_SPLIT_LEVELS = {"none": 0, "chapter": 1, "section": 2}


class Scanner:
    def __init__(self, keys: Keys, settings: Settings, inline: bool = False) -> None:
        """`inline` puts citations on the baseline until a `Baseline` raises them."""
        self._keys, self._settings, self._inline = keys, settings, inline
        # The text of a link may be a handle or an address.
        self._keys_in_links = keys._replace(are_text=False)
        self.parts = [Part(0, 0)]
        # Words that stayed text but may be mistyped keys, and whether that is sure.
        self.lookalikes: dict[str, bool] = {}
        # Whether pandoc may have taken a key for the label of an example list.
        self.lost_key = False
        self._block = -1
        self._sections = 0
        self._segments: Counter[int] = Counter()

    def metadata(self, fields: dict[str, pf.Element]) -> None:
        for name, value in fields.items():
            self._element(value, [], Context(text_only=name in _PLAIN_FIELDS, unreachable=True))

    def blocks(self, blocks: Elements) -> None:
        """Scan the body. Headings down to the level that the settings name open a new part."""
        unit: Unit = "refsegment" if self._settings.refsegment != "none" else "refsection"
        split_level = _SPLIT_LEVELS[getattr(self._settings, unit)]
        kept: Elements = []
        for block in blocks:
            self._block = len(kept)
            level = _opening_level(block)
            if 0 < level <= split_level:
                self._open_part(unit, "new", level)
            if level == 1:
                self.parts[-1].events.append(ChapterStart(block))
            self._element(block, blocks, Context())
            if not isinstance(block, (Boundary, Baseline)):
                kept.append(block)
                self.parts[-1].end = len(kept)
        blocks[:] = kept

    def _open_part(self, unit: Unit, change: Change, level: int = 0) -> None:
        last = self.parts[-1]
        is_open = last.section if unit == "refsection" else last.segment
        # A heading and a command at one place open one section.
        if level and last.start == self._block and len(self.parts) > 1 and is_open:
            last.level = level
            return
        section, segment = last.section, 0
        if unit == "refsection":
            self._sections += change != "end"
            section = 0 if change == "end" else self._sections
        elif change != "end":
            self._segments[section] += 1
            segment = self._segments[section]
        self.parts.append(Part(self._block, level, section, segment))

    def _list(self, elements: Elements, context: Context) -> None:
        if context.in_note:
            # No format has notes in notes, so a citation that asks for one stays in the outer.
            elements[:] = [(isinstance(e, pf.Note) and lone_citation(e)) or e for e in elements]
        if self._keys.are_text:
            join_split_brackets(elements)
        others, in_text = [], False
        for element in elements:
            if type(element) is pf.Str:
                in_text = in_text or "@" in element.text or "＠" in element.text
            elif type(element) is not pf.Space:
                others.append(element)
        keys = self._keys_in_links if context.in_link else self._keys
        is_promising = in_text or any(map(may_hold_citation, others))
        if is_promising and (found := recognise(elements, keys)):
            self._with_citations(elements, found, context)
        else:
            for element in others:
                self._element(element, elements, context)
            if any(isinstance(element, Baseline) for element in others):
                elements[:] = [element for element in elements if not isinstance(element, Baseline)]
        if in_text:
            self._note_lookalikes(Flat(elements).string, keys)

    def _note_lookalikes(self, text: str, keys: Keys) -> None:
        for word, sure in keys.lookalikes(text) if has_at_sign(text) else ():
            self.lookalikes[word] = sure or self.lookalikes.get(word, False)

    def _with_citations(self, host: Elements, found: Found, context: Context) -> None:
        host.clear()
        for item in found:
            if isinstance(item, Citation):
                host.append(self._site(item, host, context))
                continue
            host.append(item)
            if type(item) is not pf.Str and type(item) is not pf.Space:
                self._element(item, host, context)

    def _site(self, citation: Citation, host: Elements, context: Context) -> Site:
        if self._inline and not citation.form:
            citation = citation._replace(inline=True)
        site = Site(citation, host, len(host), context)
        self.parts[-1].events.append(site)
        self.parts[-1].citing.append(self._block)
        for text in (
            text for item in citation.items for text in (item.prefix, item.suffix) if text
        ):
            self._note_lookalikes(f"[{text}]", self._keys)
            for run in text.runs:
                if isinstance(run.foreign, pf.Element):
                    self._element(run.foreign, [], context)
        return site

    def _element(self, element: pf.Element, siblings: Elements, context: Context) -> None:
        if isinstance(element, Boundary):
            self._open_part(element.unit, element.change)
        elif isinstance(element, Baseline):
            self._inline = element.inline
        elif isinstance(element, pf.Span) and "literal" in element.classes:
            element.content = [part for inner in element.content.list for part in _as_typed(inner)]
        elif not isinstance(element, pf.Cite) and (lists := lists_in(element)):
            self._note(element, siblings, context)
            context = self._inside(element, context)
            for inner in lists:
                self._list(inner, context)

    def _note(self, element: pf.Element, siblings: Elements, context: Context) -> None:
        if is_slot(element):
            self.parts[-1].slots.append(Slot(element, siblings))
            self.parts[-1].nocite += held_by(element)
        elif isinstance(element, pf.Span) and BRACKETED in element.classes:
            is_numeric = self._settings.style.system == "numeric"
            brackets = (
                "[]" if is_numeric else "（）" if self._settings.cite_punct == "full" else "()"
            )
            element.classes.clear()
            element.content.list[:] = [
                pf.Str(brackets[0]),
                *element.content.list,
                pf.Str(brackets[1]),
            ]
        elif isinstance(element, pf.OrderedList) and element.style == "Example":
            # `@a.` at the start of a line opens an example list. Those who mean one write `(@)`.
            is_like_key = context.in_note or element.delimiter == "Period"
            self.lost_key |= is_like_key and len(element.content) == 1

    def _inside(self, element: pf.Element, context: Context) -> Context:
        if isinstance(element, pf.Note) and not (context.in_note or context.text_only):
            self.parts[-1].events.append(element)
            return context._replace(in_note=True, in_link=False)
        if isinstance(element, pf.Image):
            return context._replace(text_only=context.in_figure or not is_old_figure(element))
        if isinstance(element, pf.Header):
            return context._replace(unreachable=True)
        if isinstance(element, pf.Link):
            return context._replace(in_link=True)
        return context._replace(in_figure=True) if isinstance(element, pf.Figure) else context


def _opening_level(block: pf.Element) -> int:
    """The level of the heading that a block is, or starts with, as under --file-scope."""
    while isinstance(block, pf.Div) and block.content and not is_slot(block):
        block = block.content.list[0]
    return int(block.level) if isinstance(block, pf.Header) else 0


def _as_typed(inline: pf.Element) -> Elements:
    return list(inline.content.list) if isinstance(inline, pf.Cite) else [inline]
