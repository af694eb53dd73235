"""Word: real hanging indents, and cross-reference fields in place of blue links."""

from __future__ import annotations

from functools import cached_property
from itertools import groupby
from typing import ClassVar

import panflute as pf

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.base.richtext import ENTRY_LABEL, NOTE_MARK, SUPERSCRIPT, Run, Text
from pandoc_gbt.formats.common.citations import LABEL_GAP, POINTS_PER_EM, CitationWriter, safe_url
from pandoc_gbt.formats.common.cited import Anchor, Links, Listed, NoteMarks, ReferenceList
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.template import Template
from pandoc_gbt.pandoc.caller import callers_template
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.pandoc.facts import TEMPLATE_KEY

_LAST_CIRCLE = 50
_HINTED_RUN = '<w:r><w:rPr><w:rFonts w:hint="eastAsia"/></w:rPr><w:t>%s</w:t></w:r>'
_STYLE = "Bibliography"
_TWIPS_PER_EM = 20 * POINTS_PER_EM


class DocxCitations(CitationWriter):
    raw_format = "openxml"
    chinese_quotes: ClassVar = {mark: _HINTED_RUN % mark for mark in "“”‘’"}

    @cached_property
    def _template(self) -> Template:
        path = self.metadata.value(TEMPLATE_KEY) or callers_template()
        return Template.named_by(path, self.settings.resource_path, self.report)

    def citation(self, text: Text, keys: list[str], links: Links) -> Elements:
        """Write a citation. Words stay pandoc's elements, to take the emphasis around them."""
        chinese = ooxml.has_chinese_marks(str(text))
        if self.settings.word_fields != "ref":
            links = {}

        elements: Elements = []
        for is_xml, runs in groupby(text.merged(), key=_needs_xml):
            if is_xml:
                elements.append(self.raw("".join(self._xml(run, links, chinese) for run in runs)))
            else:
                elements += self.inlines(Text(*runs), links)
        return elements

    def run(self, run: Run, links: Links) -> Elements:
        """Write a run. Pandoc would join é to its Chinese neighbours, and give it their font."""
        if run.text.isascii() or run.foreign is not None or run.target in links:
            return super().run(run, links)
        elements: Elements = []
        for piece, is_western in ooxml.by_script(run.text):
            apart = [self.raw("")] if is_western and not piece.isascii() else []
            elements += [*apart, *super().run(run._replace(text=piece), links), *apart]
        return elements

    def link(self, run: Run, target: Anchor) -> Elements:
        return [
            self.raw(_link_start(target)),
            *self.run(Run(run.text), {}),
            self.raw("</w:hyperlink>"),
        ]

    def anchor(self, target: Anchor) -> Elements:
        return [self.raw("".join(ooxml.bookmark(target.serial)))]

    def marked_note(self, note: pf.Element, target: Anchor) -> Elements:
        start, end = ooxml.bookmark(target.serial)
        return [self.raw(start), note, self.raw(end)]

    def note_restart(self) -> str:
        """Tell where the marks restart, which takes `finish_docx` or the template."""
        is_set = self.settings.is_set("note-restart")
        wanted = self.settings.note_restart if is_set else self._template.note_restart
        if self.converting:
            return wanted
        # Pandoc writes one section, so a template cannot restart them in each chapter.
        given = "page" if self._template.note_restart == "page" else "none"
        if is_set and wanted != given:
            self.report.add(Problem("note-restart", value=wanted))
            # Whether or not that is done, a repeat that names no number stays true.
            return "page"
        return given

    def note_prologue(self, marks: NoteMarks) -> Elements:
        if not self.converting:
            return []
        restart = self.note_restart()
        if marks.circled and restart != "page" and max(marks.numbers, default=0) > _LAST_CIRCLE:
            self.report.add(Problem("note-marks", limit=_LAST_CIRCLE))
        return [
            self.raw_block(
                ooxml.request(
                    "notes", marks="circled" if marks.circled else "plain", restart=restart
                )
            )
        ]

    def chapter_prologue(self) -> Elements:
        return [self.raw_block(ooxml.request("chapter"))]

    def _xml(self, run: Run, links: Links, chinese: bool) -> str:
        result = ooxml.text_runs(run.text, run.marks, chinese and not run.url)
        if run.url:
            return ooxml.field(f'HYPERLINK "{safe_url(run.url)}"', result, run.marks)
        if run.target not in links:
            return result
        target = links[run.target]
        name = ooxml.bookmark_name(target.serial)
        if run.marks & NOTE_MARK:
            circle = r" \* CIRCLENUM" if ooxml.is_circled(run.text) else ""
            return ooxml.field(rf"NOTEREF {name} \h{circle}", result, run.marks)
        if run.marks & ENTRY_LABEL and run.text == _number_in_list(target):
            return ooxml.field(rf"REF {name} \h \* MERGEFORMAT", result, run.marks)
        return f"{_link_start(target)}{result}</w:hyperlink>"

    def list_div(self, references: ReferenceList) -> pf.Element:
        div = super().list_div(references)
        # Pandoc adds a style that is asked for by name, should the template lack it.
        div.content.append(pf.Div(attributes={"custom-style": _STYLE}))
        return div

    def entry(self, item: Listed, indent: float | None) -> pf.Element:
        right = self.settings.align == "right" and bool(item.marker) and bool(indent)
        lines = self.entry_lines(item)
        if right:
            lines[0] = ooxml.TAB + lines[0]
        if indent is None:
            content = self.raw("<w:r><w:br/></w:r>".join(lines))
            return pf.Div(pf.Para(content), attributes={"custom-style": _STYLE})
        width = round(indent * _TWIPS_PER_EM)
        stop = max(width - round(LABEL_GAP * _TWIPS_PER_EM), 1) if right else 0
        style_id = self._template.style_id(_STYLE)
        return pf.RawBlock(ooxml.hanging_paragraphs(lines, style_id, width, stop), "openxml")

    def entry_lines(self, item: Listed) -> list[str]:
        lines = []
        for line in _lines(item.body):
            chinese = ooxml.has_chinese_marks(str(line))
            lines.append("".join(self._xml(run, item.links, chinese) for run in line.merged()))
        lines[0] = self._label(item) + lines[0]
        return lines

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


def _needs_xml(run: Run) -> bool:
    special = run.marks & (SUPERSCRIPT | ENTRY_LABEL | NOTE_MARK) or run.url
    return run.foreign is None and bool(special or ooxml.has_shared_marks(run.text))


def _number_in_list(target: Anchor) -> str:
    """What a REF field will show once it is updated, which for ① is not the 1 of [1]."""
    runs = target.entry.marker.runs if target.entry else ()
    return "".join([run.text for run in runs if run.marks & ENTRY_LABEL])


def _lines(text: Text) -> list[Text]:
    lines = []
    while (end := str(text).find("\n")) >= 0:
        lines.append(text.cut(0, end))
        text = text.cut(end + 1)
    return [*lines, text]


def _link_start(target: Anchor) -> str:
    return f'<w:hyperlink w:anchor="{ooxml.bookmark_name(target.serial)}">'


CITATIONS = DocxCitations
