"""Word with Zotero's fields: our text, around records that Zotero can print anew."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count, takewhile

import panflute as pf

from pandoc_gbt.base.problems import Problem, one_for_each_cause
from pandoc_gbt.base.richtext import SUPERSCRIPT, Text
from pandoc_gbt.citing.cited import Cited
from pandoc_gbt.formats.common.cited import Citing, Links, Listed, ReferenceList
from pandoc_gbt.formats.docx import ooxml, zotero_codes
from pandoc_gbt.formats.docx.citations import DocxCitations
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.csl.export import csl_item
from pandoc_gbt.works.work import Work

_BETWEEN_GROUPS = ",;，； "


class ZoteroCitations(DocxCitations):
    @cached_property
    def _serials(self) -> Iterator[int]:
        return count(1)

    @cached_property
    def _records(self) -> dict[str, dict[str, object]]:
        """Of the works that some field holds, by key."""
        return {}

    @cached_property
    def _lists(self) -> list[ReferenceList]:
        return []

    def cite(self, text: Text, citing: Citing, links: Links) -> Elements:
        """Write a field. Names of the sentence stay outside it, or Zotero would drop them."""
        citation, bibliography = citing.citation, citing.bibliography
        items = [
            Cited.of(item, entry, bibliography.style, citation.own_pages)
            for item in citation.items
            if (entry := bibliography.entry(item.key))
        ]
        # Zotero has no field for a year or a title alone.
        if not (text and items) or citation.form not in ("", "full"):
            return self.citation(text, [], {})
        in_notes = bibliography.style.system == "note"
        form = "full" if citation.form or (citation.footnote and not in_notes) else ""
        form = form or ("inline" if citation.inline else "")
        note_number = citing.place.note_number if citing.place.in_note else 0
        elements: Elements = []
        for lead, shown, group in (
            [(Text(), text, items)] if in_notes or form == "full" else _groups(text, items)
        ):
            cited = [
                self._item(work, item, bool(lead) and item.mode == "narrative")
                for item in group
                for work in item.entry.work.members or (item.entry.work,)
            ]
            code = zotero_codes.citation_code(
                next(self._serials), cited, str(shown), note_number, form
            )
            elements += [*self.citation(lead, [], {}), self.raw(ooxml.field_start(code))]
            elements += [*self.citation(shown, [], {}), self.raw(ooxml.field_end())]
        return elements

    def _item(self, work: Work, item: Cited, is_named: bool) -> dict[str, object]:
        if work.key not in self._records:
            self._records[work.key] = csl_item(work, self.settings) | {"citation-key": work.key}
        record = self._records[work.key]
        library_id = (work.record.variables or {}).get("id")
        said = {
            "locator": item.pages,
            "label": "page" if item.is_pages else "",
            "prefix": "" if is_named else str(item.prefix),
            "suffix": str(item.remark),
            "suppress-author": is_named or item.mode == "no-author",
        }
        return {
            "id": work.key,
            "uris": [zotero_codes.item_address(library_id, work.key, record.get("title"))],
            "itemData": record,
            **{name: value for name, value in said.items() if value},
        }

    def list_div(self, references: ReferenceList) -> pf.Element:
        self._lists.append(references)
        return super().list_div(references)

    def entry_lines(self, item: Listed) -> list[str]:
        lines, items = super().entry_lines(item), self._lists[-1].items
        if item is items[0]:
            lines[0] = ooxml.field_start(zotero_codes.LIST_CODE) + lines[0]
        if item is items[-1]:
            lines[-1] += ooxml.field_end()
        return lines

    def properties(self, style: Style) -> dict[str, str]:
        works = (item.entry.work for references in self._lists for item in references.items)
        uncited = [w.key for w in works if (w.members or (w,))[0].key not in self._records]
        self.report.extend(
            one_for_each_cause(Problem("word-field.refresh-drops", example=k) for k in uncited)
        )
        if sum(bool(references.items) for references in self._lists) > 1:
            self.report.add(Problem("word-field.one-list"))
        return zotero_codes.preferences(style)


def _groups(text: Text, items: Sequence[Cited]) -> Iterator[tuple[Text, Text, list[Cited]]]:
    """The citation, cut after each name of the sentence: those words, the rest, and its items."""
    whole = str(text)
    group: list[Cited] = []
    lead_start = field_start = 0
    for item in items:
        names = item.entry.names if item.mode == "narrative" else ""
        at = whole.find(names, field_start) if names else -1
        if at < 0 and item.mode == "narrative" and not group:
            # A CSL style words the names itself.
            at, names = 0, _before_brackets(text)
        if at >= 0:
            if group:
                before = whole[:at].rstrip().removesuffix(str(item.prefix))
                end = max(len(before.rstrip(_BETWEEN_GROUPS)), field_start)
                yield text.cut(lead_start, field_start), text.cut(field_start, end), group
                lead_start, group = end, []
            field_start = len(whole) - len(whole[at + len(names) :].lstrip())
        group.append(item)
    yield text.cut(lead_start, field_start), text.cut(field_start), group


def _before_brackets(text: Text) -> str:
    words = "".join(
        run.text for run in takewhile(lambda run: not run.marks & SUPERSCRIPT, text.runs)
    )
    return re.split("[(（\\[［〔【]", words)[0].rstrip()


CITATIONS = ZoteroCitations
