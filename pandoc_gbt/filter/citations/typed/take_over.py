"""Make a draft's typed list a library, and its marks citations."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

import panflute as pf

from pandoc_gbt.base.citation import Citation, Item
from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.drafts.draft import Use
from pandoc_gbt.drafts.lists import TypedEntry, TypedList
from pandoc_gbt.drafts.records import add_entries
from pandoc_gbt.filter.citations.elements import HOLDS, TexCitation, headed_slot, is_slot
from pandoc_gbt.filter.citations.typed.read import Reading
from pandoc_gbt.pandoc.elements import Elements, add_class

# What may stand between an author's name and the mark, as in 林望舒和顾清和[1] and Voss et al. [2].
_AFTER_NAME = r"(?: ?(?:[、,，和与及&]|and) ?\w{2,20}){0,2},? ?(?:等人?|et\sal\.?|教授)?\s?"
_REACH = 60


def take_over(reading: Reading, formatter: Formatter, is_check: bool) -> list[str]:
    """Change the document and the library. Give the keys of the entries that are not cited."""
    draft, report = reading.draft, formatter.report
    for fault in draft.faults():
        if not is_check:
            raise GbtError(fault)
        report.add(fault)
    keys = add_entries(formatter, draft.entries)
    report.extend((*draft.findings(), *draft.doubts(), *draft.repeats(keys)))
    for label in reading.notes.unused if reading.notes else ():
        report.withdraw(label, "footnote")
    _Citing(reading, formatter, keys).replace_marks()
    for typed in () if reading.notes else reading.lists:
        _replace_list(reading, typed, keys)
        report.extend(_left_out(reading, typed))
    reading.document.take_stock()
    cited = draft.first_citations()
    return [key for entry, key in keys.items() if entry not in cited]


def _replace_list(reading: Reading, typed: TypedList, keys: Mapping[TypedEntry, str]) -> None:
    title = reading.blocks.leaves[reading.blocks.leaf_of(typed.title)].block
    options = [("heading", "none")]
    if isinstance(title, pf.Header):
        add_class(title, "unnumbered")
    if len(reading.lists) > 1:
        options.append((HOLDS, ",".join(keys[entry] for entry in typed.entries)))
    has_place = len(reading.lists) == 1 and any(map(is_slot, reading.document.came_with(pf.Div)))
    reading.blocks.replace(typed, [] if has_place else [headed_slot(options)])


def _left_out(reading: Reading, typed: TypedList) -> Iterator[Problem]:
    for index in typed.subheadings:
        yield Problem("typed-list.heading", example=reading.blocks.lines[index].text.strip())


class _Citing:
    def __init__(
        self, reading: Reading, formatter: Formatter, keys: Mapping[TypedEntry, str]
    ) -> None:
        self._reading, self._formatter, self._keys = reading, formatter, keys
        cites = reading.document.came_with(pf.Cite)
        others = {item.id for cite in cites for item in cite.citations.list}
        # No entry will get a higher number.
        self._highest = len(keys) + len(others)

    def replace_marks(self) -> None:
        by_passage: dict[int, list[Use]] = {}
        for use in self._reading.draft.citations:
            by_passage.setdefault(id(use.passage), []).append(use)
        for identity, uses in by_passage.items():
            inlines, made, done = self._reading.inlines[identity], Elements(), 0
            for use in uses:
                missing = [number for number in use.mark.values if number not in use.listed]
                items = list(self._items(use))
                if not items and min(missing) > self._highest:
                    continue
                start = use.mark.start
                if len(items) == 1:
                    items[0], start = self._without_doubling(items[0], use)
                made += inlines.between(done, max(start, done))
                if items:
                    made.append(TexCitation("", Citation(tuple(items), inline=use.is_inline)))
                made += self._as_typed(missing, use)
                done = use.mark.end
            inlines.host[:] = made + inlines.between(done)

    def _items(self, use: Use) -> Iterator[Item]:
        for group in use.mark.groups:
            for number in (number for number in group.values if number in use.listed):
                has_pages = group.pages and number == group.values[-1]
                suffix = Text(f", {group.pages}" if has_pages else "")
                yield Item(self._keys[use.listed[number]], suffix=suffix)

    def _as_typed(self, missing: list[int], use: Use) -> Elements:
        """A number that another work may now have gets the sign of an unknown key."""
        if not missing:
            return []
        typed: Elements = [pf.Str(f"[{','.join(map(str, missing))}]")]
        if min(missing) <= self._highest:
            typed.append(pf.Strong(pf.Str("?")))
        return [pf.Superscript(*typed)] if use.mark.is_raised else typed

    def _without_doubling(self, item: Item, use: Use) -> tuple[Item, int]:
        """In author-year, do not repeat a name or a year that is typed before the mark.

        Give the item, and where the text starts that it takes the place of.
        """
        text, end = use.passage.text, use.mark.start
        is_by_name = self._formatter.style.system == "author-year"
        work = self._formatter.catalogue.work(item.key) if is_by_name else None
        if not (work and work.creators.people):
            return item, end
        names = rf"(?<![a-z]){re.escape(work.creators.people[0].surname)}{_AFTER_NAME}"
        year, start = re.escape(work.date.year), max(end - _REACH, 0)
        if whole := re.compile(rf"(?i)[(（]{names}[,，]? ?{year}[)）] ?$").search(text, start, end):
            return item, whole.start()
        if named := re.compile(rf"(?i){names}([(（]{year}年?[)）] ?|)$").search(text, start, end):
            return item._replace(mode="no-author"), named.start(1)
        return item, end
