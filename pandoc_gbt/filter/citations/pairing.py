"""Pair each part of a document with the numbering that it uses, and each list with its entries."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.citing.bibliography import Bibliography
from pandoc_gbt.filter.citations.default_place import add_slot, drop_citeproc_lists
from pandoc_gbt.filter.citations.elements import HEADED, HEADING_ONLY, held_by
from pandoc_gbt.filter.citations.lists import Lists
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.citations.parts import Part, Slot
from pandoc_gbt.formats.common.cited import Anchor
from pandoc_gbt.styles.entry import Entry

# A section and one of its segments, or None for all of them.
Scope = tuple[int, int | None]


class Pairing:
    def __init__(self, manuscript: Manuscript, lists: Lists) -> None:
        self._manuscript, self._lists = manuscript, lists
        self._parts, self._report = manuscript.parts, manuscript.report
        self._listing = not manuscript.metadata.flag("suppress-bibliography", False)
        self._adding = self._listing and manuscript.formatter.style.adds_list
        self._sections: dict[int, list[Part]] = {}
        for part in self._parts:
            self._sections.setdefault(part.section, []).append(part)
        self._bibliographies: dict[int, Bibliography] = {}

    def parts(self) -> Iterator[tuple[Part, Bibliography, dict[str, Anchor]]]:
        """Place the lists, and give each part with the entries that its citations link to."""
        blocks = self._manuscript.document.blocks
        if sum(drop_citeproc_lists(part, blocks) for part in self._parts):
            self._report.add(Problem("citeproc"))
        if self._adding:
            self._add_missing_slots()
        listed = self._place() if self._listing else {}
        for part in self._parts:
            bibliography = self._bibliography(part.section)
            targets = listed.get((part.section, None), {}) | listed.get(
                (part.section, part.segment), {}
            )
            keys = part.cited()
            if self._adding and part.sites:
                self._check_all_listed(self._entries(part.section, keys), targets)
            # An alias, or a member of a set, leads to the entry that it is listed under.
            for key in keys:
                if (entry := bibliography.entry(key)) and entry.work.key in targets:
                    targets[key] = targets[entry.work.key]
            yield part, bibliography, targets

    def _bibliography(self, section: int) -> Bibliography:
        if section not in self._bibliographies:
            keys = _cited(self._sections.get(section, ()))
            self._bibliographies[section] = self._manuscript.formatter.bibliography(keys)
        return self._bibliographies[section]

    def _entries(self, section: int, keys: list[str] | None) -> list[Entry]:
        bibliography = self._bibliography(section)
        return (
            bibliography.entries if keys is None or "*" in keys else bibliography.entries_of(keys)
        )

    def _own_scope(self, part: Part) -> Scope:
        """Under `refsegment`, a list in a part that cites nothing is the list of the whole."""
        by_segment = self._manuscript.settings.refsegment != "none" and part.cited()
        return part.section, part.segment if by_segment else None

    def _scope(self, part: Part, slot: Slot) -> Scope:
        attributes = slot.div.attributes
        section, segment = attributes.get("section", ""), attributes.get("segment", "")
        if not (section.isdecimal() or segment):
            return self._own_scope(part)
        own = part.segment if segment else None
        return (
            int(section) if section.isdecimal() else part.section,
            int(segment) if segment.isdecimal() else own,
        )

    def _add_missing_slots(self) -> None:
        """What is cited and has no place for its list gets one, in its last part."""
        served = {self._scope(part, slot) for part in self._parts for slot in _lists_in(part)}
        by_segment = self._manuscript.settings.refsegment != "none"
        wanted = {
            self._own_scope(part)
            for part in self._parts
            if (part.sites or part.nocite) and (part.section, part.segment) not in served
        }
        for part in reversed(self._parts):
            scope = (part.section, part.segment if by_segment else None)
            if scope in wanted and scope not in served:
                served.add(scope)
                add_slot(part, self._manuscript.document.blocks, not self._manuscript.keys_are_text)

    def _place(self) -> dict[Scope, dict[str, Anchor]]:
        listed: dict[Scope, dict[str, Anchor]] = {}
        for part in self._parts:
            for slot in part.slots:
                section, segment = scope = self._scope(part, slot)
                parts = [p for p in self._sections.get(section, ()) if segment in (None, p.segment)]
                if not parts:
                    self._report.add(Problem("empty-list"))
                entries = self._entries(section, None if segment is None else _cited(parts))
                placed = self._lists.place(part, slot, _held(slot, parts, entries))
                listed[scope] = placed | listed.get(scope, {})
        return listed

    def _check_all_listed(self, entries: list[Entry], targets: dict[str, Anchor]) -> None:
        for entry in entries:
            if entry.work.key not in targets:
                self._report.add(Problem("unlisted", example=entry.work.key))


def _cited(parts: Iterable[Part]) -> list[str]:
    return [key for part in parts for key in part.cited()]


def _lists_in(part: Part) -> list[Slot]:
    return [slot for slot in part.slots if slot.div.attributes.get(HEADED) != HEADING_ONLY]


def _held(slot: Slot, parts: list[Part], entries: list[Entry]) -> list[Entry]:
    """A handwritten list has its own entries, and a library's too if no other list takes them."""
    if not (own := set(held_by(slot.div))):
        return entries
    slots = [other for part in parts for other in _lists_in(part)]
    if slot is slots[-1] and all(held_by(other.div) for other in slots):
        elsewhere = {key for other in slots[:-1] for key in held_by(other.div)}
        return [entry for entry in entries if entry.work.key not in elsewhere]
    return [entry for entry in entries if entry.work.key in own]
