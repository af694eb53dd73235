"""Word: real hanging indents, and cross-reference fields in place of blue links."""

from __future__ import annotations

from itertools import groupby

from panflute.elements import Div, Para, RawBlock, RawInline

from pandoc_gbt.filter.writers.base import LABEL_GAP, POINTS_PER_EM, Element, Writer, safe_url
from pandoc_gbt.filter.writers.model import Links, Listed, Target
from pandoc_gbt.text.richtext import ENTRY_LABEL, NOTE_MARK, SUPERSCRIPT, Run, Text
from pandoc_gbt.word import ooxml

_TWIPS_PER_EM = 20 * POINTS_PER_EM


def _raw(xml: str) -> Element:
    return RawInline(xml, "openxml")


class DocxWriter(Writer):
    def citation(self, text: Text, keys: list[str], links: Links) -> list[Element]:
        """Words stay pandoc's own elements, so that they take the emphasis around them."""
        chinese = ooxml.is_chinese(str(text))

        def needs_xml(run: Run) -> bool:
            special = run.marks & (SUPERSCRIPT | ENTRY_LABEL | NOTE_MARK) or run.url
            return run.foreign is None and bool(special or ooxml.has_shared_marks(run.text))

        elements: list[Element] = []
        for is_xml, runs in groupby(text.merged(), key=needs_xml):
            if is_xml:
                elements.append(_raw("".join(self._xml(run, links, chinese) for run in runs)))
            else:
                elements += self.inlines(Text(*runs), links)
        return elements

    def link(self, run: Run, target: Target) -> list[Element]:
        return [_raw(_link_start(target)), *self.run(Run(run.text), {}), _raw("</w:hyperlink>")]

    def anchor(self, target: Target) -> list[Element]:
        return [_raw("".join(ooxml.bookmark(target.serial)))]

    def marked_note(self, note: Element, target: Target) -> list[Element]:
        start, end = ooxml.bookmark(target.serial)
        return [_raw(start), note, _raw(end)]

    def _xml(self, run: Run, links: Links, chinese: bool) -> str:
        result = ooxml.text_runs(run.text, run.marks, chinese and not run.url)
        if run.url:
            return ooxml.field(f'HYPERLINK "{safe_url(run.url)}"', result, run.marks)
        if run.target not in links:
            return result
        target = links[run.target]
        name = ooxml.bookmark_name(target.serial)
        if run.marks & NOTE_MARK:
            return ooxml.field(rf"NOTEREF {name} \h \* CIRCLENUM", result, run.marks)
        if run.marks & ENTRY_LABEL:
            return ooxml.field(rf"REF {name} \h \* MERGEFORMAT", result, run.marks)
        return f"{_link_start(target)}{result}</w:hyperlink>"

    def entry(self, item: Listed, indent: float | None) -> Element:
        chinese = ooxml.is_chinese(str(item.body))
        body = "".join(self._xml(run, item.links, chinese) for run in item.body.merged())
        right = self.settings.align == "right" and bool(item.marker) and bool(indent)
        content = ooxml.TAB * right + self._label(item) + body
        if indent is None:
            # Only pandoc knows the id that a school's template gives this style.
            return Div(Para(_raw(content)), attributes={"custom-style": "Bibliography"})
        width = round(indent * _TWIPS_PER_EM)
        stop = max(width - round(LABEL_GAP * _TWIPS_PER_EM), 1) if right else 0
        return RawBlock(ooxml.hanging_paragraphs([content], "Bibliography", width, stop), "openxml")

    def _label(self, item: Listed) -> str:
        """The bookmark holds the number alone, since REF fields copy what it holds."""
        start, end = ooxml.bookmark(item.target.serial)
        runs = item.marker.merged()
        if not runs:
            return start + end
        xml = [ooxml.text_runs(run.text, run.marks, False) for run in runs]
        number = next((n for n, run in enumerate(runs) if run.marks & ENTRY_LABEL), 0)
        xml[number] = start + xml[number] + end
        gap = ooxml.text_runs("\u2002", 0, False) if self.settings.align == "item" else ooxml.TAB
        return "".join(xml) + gap


def _link_start(target: Target) -> str:
    return f'<w:hyperlink w:anchor="{ooxml.bookmark_name(target.serial)}">'


WRITER = DocxWriter
