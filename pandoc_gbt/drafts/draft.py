"""Pair a draft's marks with the entries of its lists, and find what an examiner would mark."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.drafts.context import Context, Habits, Verdict
from pandoc_gbt.drafts.lists import TypedEntry, TypedList, entries_of
from pandoc_gbt.drafts.marks import Mark, Passage, marks_in
from pandoc_gbt.drafts.titles import without_tags

# The entries that one sequence of numbers serves, by their numbers.
Listed = dict[int, TypedEntry]
_QUOTED_WORDS = 10
_NOT_QUOTED = "[][［］【】\ud800-\udfff\n]"
_QUOTED_OF_ENTRY = 30
# Such an entry means something only where it stands.
BY_PLACE = r"(?i)同[上前]|同 ?(?:注|文献)? ?[\[［]?\d|ibid\b"


class Use(NamedTuple):
    """A mark in its passage, and the entries that its numbers may mean."""

    passage: Passage
    mark: Mark
    listed: Listed
    verdict: Verdict
    is_inline: bool

    @property
    def is_linked(self) -> bool:
        return self.passage.links(self.mark)

    def about(self, id: str, **details: Any) -> Problem:
        """Quote the mark with the words before it, or if there are few, those after it too."""
        text, (start, end, *_) = self.passage.text, self.mark
        before = re.split(_NOT_QUOTED, text[max(start - _QUOTED_WORDS, 0) : start])[-1]
        after = re.split(_NOT_QUOTED, text[end : end + _QUOTED_WORDS - len(before)])[0]
        quote = (before + text[start:end] + after).strip("，。；、,.; ")
        return Problem(id, *self.passage.place, example=quote, **details)


class TypedDraft:
    def __init__(self, lists: Sequence[TypedList], texts: Sequence[Sequence[Passage]]) -> None:
        """`texts` has the passages that lead up to each list, and then those after the last."""
        self.lists, self.entries = lists, entries_of(lists)
        self.listed = _by_number(lists)
        self.citations: list[Use] = []
        self.doubtful: list[Use] = []
        # What look like the entries of a list that was not found, and that marks may be meant for.
        self._strays: list[Use] = []
        marks = [[(passage, marks_in(passage)) for passage in text] for text in texts]
        self._habits = Habits.of([pair for text in marks for pair in text], len(self.entries))
        for index, text in enumerate(marks if lists else ()):
            own = min(index, len(lists) - 1)
            self._sort(self._uses(text, own), lists[own], follows_lists=index > own)
        for index, typed in enumerate(lists):
            inner = (Passage(e.text, place=e.place, is_fixed=True) for e in typed.entries)
            uses = self._uses([(passage, marks_in(passage)) for passage in inner], index)
            self.doubtful += [use for use in uses if use.is_inline and use.verdict == "doubtful"]
        self.citations.sort(key=_position)

    def _uses(self, text: Sequence[tuple[Passage, list[Mark]]], list_index: int) -> list[Use]:
        listed = self.listed[list_index]
        uses: list[Use] = []
        for passage, marks in text:
            inline_before = None
            for mark in marks:
                context = Context(passage, mark)
                is_inline = context.stays_on_baseline(inline_before)
                verdict = context.verdict(listed, self._habits)
                if verdict == "citation" and uses and _numbers_next_point(uses[-1], passage, mark):
                    verdict = "doubtful"
                uses.append(Use(passage, mark, listed, verdict, is_inline))
                inline_before = mark if is_inline else None
        return sorted(uses, key=_position)

    def _sort(self, uses: list[Use], typed: TypedList, follows_lists: bool) -> None:
        """After the list, a thesis may number its author's own papers, and refer to those."""
        has_other_list = False
        for use in uses:
            is_unsure = typed.is_for_links or (
                follows_lists and (has_other_list or Context(use.passage, use.mark).fills_passage)
            )
            if use.verdict == "label":
                if not follows_lists:
                    self._strays.append(use)
                has_other_list = True
            elif use.verdict == "citation" and (use.is_linked or not is_unsure):
                self.citations.append(use)
            elif use.verdict != "text":
                self.doubtful.append(use)

    def first_citations(self) -> dict[TypedEntry, Use]:
        """Give the entries that are cited, in that order."""
        first: dict[TypedEntry, Use] = {}
        for use in self.citations:
            for entry in filter(None, map(use.listed.get, use.mark.values)):
                first.setdefault(entry, use)
        return first

    def faults(self) -> Iterator[Problem]:
        """Report what makes it unsafe to change the order of the entries."""
        for typed, listed in zip(self.lists, self.listed, strict=True):
            for entry in typed.entries:
                if entry.number and listed[entry.number] is not entry:
                    yield about(entry, "typed-list.number-twice", number=entry.number)
                if re.match(BY_PLACE, entry.text):
                    yield about(entry, "typed-list.ibid")

    def findings(self) -> Iterator[Problem]:
        first = self.first_citations()
        yield from _out_of_order(first)
        for use in self.citations:
            for number in use.mark.values:
                if number not in use.listed:
                    yield use.about("typed-missing", number=str(number))
        yield from (about(entry, "uncited.typed") for entry in self.entries if entry not in first)
        yield from (use.about("typed-list.untitled") for use in self._strays)
        for typed in self.lists:
            if typed.is_guessed and first:
                yield about(typed.entries[0], "typed-list.counted", count=len(typed.entries))

    def doubts(self) -> Iterator[Problem]:
        for use in self.doubtful:
            is_beyond_us = use.passage.is_fixed or use.mark.form == "irregular"
            yield use.about("typed-doubtful.unread" if is_beyond_us else "typed-doubtful")

    def repeats(self, works: Mapping[TypedEntry, str]) -> Iterator[Problem]:
        """Report the entries that are copies of earlier ones. `works` names the work of each."""
        firsts: dict[tuple[int, str], TypedEntry] = {}
        for typed, listed in zip(self.lists, self.listed, strict=True):
            for entry in typed.entries:
                if (first := firsts.setdefault((id(listed), works[entry]), entry)) is not entry:
                    yield about(entry, "duplicate-work.typed", number=str(first.number))


def about(entry: TypedEntry, id: str, **details: Any) -> Problem:
    return Problem(id, *entry.place, example=quoted(entry), **details)


def quoted(entry: TypedEntry) -> str:
    text = without_tags(entry.text)
    return text[:_QUOTED_OF_ENTRY] + ("…" if len(text) > _QUOTED_OF_ENTRY else "")


def _by_number(lists: Sequence[TypedList]) -> list[Listed]:
    """Lists whose numbers run on from one to the next share their entries."""
    every: list[Listed] = []
    for typed in lists:
        own = {entry.number: entry for entry in reversed(typed.entries) if entry.number}
        runs_on = bool(every) and min(own, default=0) > max(every[-1], default=0)
        every.append(every[-1] if runs_on else {})
        every[-1].update(own)
    return every


def _numbers_next_point(before: Use, passage: Passage, mark: Mark) -> bool:
    """Whether a mark goes on from a doubtful one, as in a question's 【1】满意 【2】一般."""
    is_next = before.passage is passage and mark.values == [before.mark.values[-1] + 1]
    is_set_off = passage.text[mark.start - 1].isspace() and not mark.is_raised
    return before.verdict == "doubtful" and is_next and is_set_off


def _position(use: Use) -> tuple[int, ...]:
    return (*use.passage.position, use.mark.start)


def _out_of_order(first: dict[TypedEntry, Use]) -> Iterator[Problem]:
    """Report each step back. The numbers within one mark have no order."""
    before: tuple[TypedEntry, Use] | None = None
    rank = {id(use): n for n, use in enumerate(first.values())}
    for entry, use in sorted(first.items(), key=lambda pair: (rank[id(pair[1])], pair[0].number)):
        if before and before[1].listed is use.listed and entry.number < before[0].number:
            number, higher = str(entry.number), str(before[0].number)
            yield use.about("typed-order", harmless=True, number=number, higher=higher)
        before = entry, use
