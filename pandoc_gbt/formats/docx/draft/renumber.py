"""Put a Word draft's numbers and list in the order of citation, or refuse with the reason."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, NoReturn

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.drafts.draft import Use, about
from pandoc_gbt.drafts.lists import TypedEntry, entries_of
from pandoc_gbt.drafts.marks import OTHER, Passage, marks_in
from pandoc_gbt.drafts.order import Renumbering, in_order_of_citation
from pandoc_gbt.drafts.records import add_entries
from pandoc_gbt.formats.docx.draft import entries, marks
from pandoc_gbt.formats.docx.draft.fields import field_problems, manager_of, stale_numbers
from pandoc_gbt.formats.docx.draft.read import WordDraft
from pandoc_gbt.formats.docx.draft.restyle import can_restyle, restyle
from pandoc_gbt.formats.docx.draft.stories import is_merged, is_split
from pandoc_gbt.formats.docx.ooxml import BODY
from pandoc_gbt.formats.docx.package import Package, W


class Renumbered(NamedTuple):
    docx: bytes
    # The entries that have another number, with that number.
    moved: dict[TypedEntry, int]
    total: int


def renumber(data: bytes, name: str, report: Report, formatter: Formatter | None) -> Renumbered:
    """With a `formatter`, its style prints the entries too, and may sort them."""
    return _Run(data, name, report, formatter).result()


class _Run:
    def __init__(self, data: bytes, name: str, report: Report, formatter: Formatter | None) -> None:
        self._data, self._report, self._formatter = data, report, formatter
        self._word = WordDraft(Package(data), name)
        self._changed: set[str] = set()

    def result(self) -> Renumbered:
        self._refuse_what_is_no_draft()
        self._update_fields()
        draft = self._word.draft
        self._report.extend(draft.findings())
        is_in_order = not self._renumbering(in_order_of_citation(draft)).moved
        if (self._formatter or not is_in_order) and entries.break_into_paragraphs(self._word):
            self._read_again()
        order, bodies = self._styled()
        renumbering = self._renumbering(order)
        if renumbering.moved or bodies:
            self._report.extend(self._left_behind(renumbering))
            self._edit(renumbering, bodies)
        docx = self._word.package.saved(self._changed) if self._changed else self._data
        return Renumbered(docx, renumbering.moved, len(draft.entries))

    def _refuse(self, id: str, **details: Any) -> NoReturn:
        raise GbtError(Problem(id, self._word.name, **details))

    def _refuse_what_is_no_draft(self) -> None:
        word = self._word
        if word.package.is_strict:
            self._refuse("cannot-renumber.strict")
        if manager := manager_of(word):
            self._refuse("cannot-renumber.managed", program=manager)
        if not word.lists:
            has_endnotes = word.endnote_list().entries
            self._refuse("cannot-renumber.endnotes" if has_endnotes else "cannot-renumber.no-list")
        if not word.draft.citations and not self._formatter:
            self._refuse("cannot-renumber.no-marks")
        for fault in word.draft.faults():
            raise GbtError(fault)

    def _read_again(self) -> None:
        self._word = self._word.read_again()

    def _update_fields(self) -> None:
        """A field that has not been updated shows an old number, but its bookmark is right."""
        self._report.extend(field_problems(self._word))
        stale = list(stale_numbers(self._word))
        for paragraph, number, entry in reversed(stale):
            paragraph.renumber(number.start, number.end, entry.number)
            self._changed.add(paragraph.part)
        if stale:
            self._read_again()

    def _renumbering(self, order: list[TypedEntry]) -> Renumbering:
        word = self._word
        is_typed = all(re.search(r"\w", word.label_of(entry)) for entry in order)
        return Renumbering(word.draft, order, keeps_gaps=not is_typed)

    def _styled(self) -> tuple[list[TypedEntry], dict[TypedEntry, Text]]:
        """Give the order of the entries, and the text of those that are to be printed anew."""
        word, formatter = self._word, self._formatter
        order = in_order_of_citation(word.draft)
        if not formatter:
            texts = {entry: re.sub(r"\W", "", entry.text) for entry in word.draft.entries}
            self._report.extend(word.draft.repeats(texts))
            return order, {}
        keys = add_entries(formatter, word.draft.entries)
        self._report.extend(word.draft.repeats(keys))
        cited = list(dict.fromkeys(keys[entry] for entry in [*order, *keys]))
        printed = {entry.work.key: entry for entry in formatter.bibliography(cited).entries}
        if not all(entry.label.isdecimal() for entry in printed.values()):
            self._refuse("cannot-renumber.style", style=formatter.settings.style.name)
        if list(printed) != cited and len(printed) == len(cited):
            order.sort(key=lambda entry: printed[keys[entry]].number)
        bodies = {}
        for entry, key in keys.items():
            if not can_restyle(word.paragraphs_of(entry)):
                self._report.add(about(entry, "typed-list.not-restyled"))
            elif key in printed and not printed[key].work.record.is_kept_whole:
                bodies[entry] = printed[key].body
        return order, bodies

    def _left_behind(self, renumbering: Renumbering) -> Iterator[Problem]:
        """Report the numbers that are not changed, and would be wrong if they are citations."""
        word = self._word
        for use in word.draft.doubtful:
            if new := _new_numbers(use, renumbering):
                yield use.about("typed-doubtful.moved", numbers=new)
        for paragraph in word.stories.paragraphs:
            text = OTHER.join(paragraph.deleted)
            passage = Passage(text, place=(word.name, paragraph.line))
            for mark in marks_in(passage) if text else ():
                use = Use(passage, mark, word.listed_for(paragraph), "doubtful", is_inline=False)
                if new := _new_numbers(use, renumbering):
                    yield use.about("typed-doubtful.deleted", numbers=new)

    def _edit(self, renumbering: Renumbering, bodies: Mapping[TypedEntry, Text]) -> None:
        word, moved = self._word, renumbering.moved
        blocks = [entries.blocks_of(word, typed) for typed in word.lists]
        for entry in (entry for own in blocks for entry in entries.tangled(own)):
            raise GbtError(about(entry, "cannot-renumber.tangled"))
        self._refuse_what_cannot_move(moved)
        expected = _meanings(word, renumbering)
        editor = marks.MarkEditor(word, renumbering)
        self._changed |= {BODY, *editor.edit()}
        entries.hold_bookmarks(word, word.linked_bookmarks)
        for entry in word.draft.entries:
            if entry in bodies:
                restyle(word.paragraphs_of(entry), len(word.label_of(entry)), bodies[entry])
            if entry in moved:
                entries.relabel(word, entry, moved[entry])
        for own in blocks:
            attached = {e: [b for b in own[e] if b.getparent() is not None] for e in own}
            entries.move(attached, renumbering.successors)
        successors = [renumbering.successors.get(entry, entry) for entry in word.draft.entries]
        self._read_again()
        arrived = entries_of(self._word.lists)
        numbers = [renumbering.numbers.get(entry, 0) for entry in successors]
        if [entry.number for entry in arrived] != numbers:
            self._refuse("cannot-renumber.unsure")
        self._add_bookmarks(editor.wanted, dict(zip(successors, arrived, strict=True)))
        if _meanings(self._word, None) != expected or any(stale_numbers(self._word)):
            self._refuse("cannot-renumber.unsure")

    def _refuse_what_cannot_move(self, moved: Mapping[TypedEntry, int]) -> None:
        word = self._word
        for typed in (typed for typed in word.lists if not moved.keys().isdisjoint(typed.entries)):
            for line in typed.subheadings:
                if line > typed.entries[0].lines.start:
                    self._refuse("cannot-renumber.parts", example=word.lines[line].text.strip())
            numbered = [entry for entry in typed.entries if entry.number]
            for entry in numbered:
                if word.numbering_of(entry) != word.numbering_of(numbered[0]):
                    raise GbtError(about(entry, "cannot-renumber.mixed"))
                elements = [own.element for own in word.paragraphs_of(entry)]
                if any(is_merged(own) or is_split(own) for own in elements):
                    raise GbtError(about(entry, "cannot-renumber.tracked"))

    def _add_bookmarks(
        self, wanted: Mapping[str, tuple[TypedEntry, str]], now: Mapping[TypedEntry, TypedEntry]
    ) -> None:
        word = self._word
        ids = [start.get(f"{W}id", "") for start in word.bookmark_starts()]
        highest = max((int(id) for id in ids if id.isdecimal()), default=0)
        for id, (name, (old, need)) in enumerate(wanted.items(), highest + 1):
            pattern = {marks.NUMBER: r"\d+", marks.LABEL: r"\S+"}.get(need, "")
            found = re.search(pattern, word.label_of(now[old]))
            span = range(*found.span()) if found else range(0)
            entries.add_bookmark(word.paragraphs_of(now[old])[0], span, name, id)


def _new_numbers(use: Use, renumbering: Renumbering) -> str:
    """Give what a mark would have to read, if that is not what it reads."""
    typed = [number.value for number in use.mark.numbers]
    values = use.mark.values if all(value in use.listed for value in typed) else typed
    new = sorted(renumbering.of(values, use.listed))
    return ",".join(map(str, new)) if new != sorted(values) else ""


def _meanings(word: WordDraft, renumbering: Renumbering | None) -> list[set[int]]:
    """Give the numbers of each citation, or those that it is to get."""
    return [
        set(renumbering.of(group.values, use.listed) if renumbering else group.values)
        for use in word.draft.citations
        for group in use.mark.groups
    ]
