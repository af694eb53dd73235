"""Find the typed lists among the lines of a document."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile
from typing import NamedTuple

from pandoc_gbt.base.problems import Location, Report
from pandoc_gbt.drafts.titles import ends_list, is_subheading, is_title, may_be_subheading
from pandoc_gbt.library.record import Source
from pandoc_gbt.library.typed_lists.lines import (
    bracketed_label,
    entries,
    label_of,
    looks_like_reference,
)
from pandoc_gbt.library.typed_lists.syntax import cleaned
from pandoc_gbt.library.typed_lists.wrapping import is_left_open, joined, parsed

# No list has more lines in a row that neither have a number nor look like a reference.
_MOST_OTHER_LINES = 5
_LABEL_IN_TAGS = r"^<(?:i|sup)>(\W?\d+\W{0,2})</(?:i|sup)>"


class Line(NamedTuple):
    # Italics and scripts are in HTML's tags.
    text: str
    # Of a heading, else 0.
    level: int = 0
    # The number that Word or a Markdown list prints before it, else 0.
    number: int = 0
    starts_paragraph: bool = True
    place: Location = ("", 0)


class TypedEntry(NamedTuple):
    # By which the text cites it; 0 if it lacks one among entries that have.
    number: int
    text: str
    # The indices of its lines.
    lines: range
    place: Location
    # Its number is that of its first line, and is no part of the text.
    is_automatic: bool = False


class TypedList(NamedTuple):
    entries: list[TypedEntry]
    # The indices of its title's line, and of headings such as 中文文献 among its entries.
    title: int = -1
    subheadings: tuple[int, ...] = ()
    # Its entries have no numbers, and where they end had to be inferred.
    is_guessed: bool = False
    # Only links can cite its entries, since the numbers that the writer saw are not known.
    is_for_links: bool = False


def find_lists(lines: Sequence[Line]) -> list[TypedList]:
    """Give what stands under each title such as 参考文献, if that is references."""
    titles = [index for index, line in enumerate(lines) if is_title(line.text)]
    if not titles:
        # A list may have only the headings of its parts, such as 中文文献.
        parts = (index for index, line in enumerate(lines) if "文献" in line.text[:12])
        titles = [index for index in parts if is_subheading(lines[index].text)][:1]
    found = (list_in(lines, title + 1, lines[title].level) for title in titles)
    return [typed for typed in found if typed.entries]


def list_in(lines: Sequence[Line], start: int, level: int = 0) -> TypedList:
    """Read the list that starts at a line, under a title of this level. It may have no entries."""
    return _Section(lines, start, level).typed_list()


def entries_of(lists: Sequence[TypedList]) -> list[TypedEntry]:
    return [entry for typed in lists for entry in typed.entries]


def as_source(name: str, lists: Sequence[TypedList]) -> Source | None:
    """Write lists as a text file would have them, with each entry on its line for messages."""
    lines: list[str] = []
    for count, entry in enumerate(entries_of(lists)):
        lines += [""] * (entry.place[1] - 1 - len(lines))
        # A higher number might be taken for a year.
        lines.append(f"[{count % 999 + 1}] {entry.text}")
    return Source(name, "\n".join(lines)) if lines else None


class _Section:
    def __init__(self, lines: Sequence[Line], start: int, level: int) -> None:
        self._lines, self._start = lines, start
        self._subheadings: list[int] = []
        # The lines that may belong to the list, by their indices.
        self._texts = dict(dropwhile(_leads_in, self._read(level)))
        self._automatic = self._type_numbers_out()

    def _read(self, level: int) -> Iterator[tuple[int, str]]:
        others, before = 0, ""
        for index in range(self._start, len(self._lines)):
            line = self._lines[index]
            text = cleaned(re.sub(_LABEL_IN_TAGS, r"\1", line.text.strip()))
            # An endnote's number may stand between typed brackets.
            text = re.sub(r"^[\[［] ?[\]］] ?", "", text)
            is_reference = looks_like_reference(text)
            is_entry = is_reference or (bool(line.number or label_of(text)) and not line.level)
            if is_title(text) or (ends_list(text) and not is_entry):
                return
            is_inner = 0 < level < line.level or (
                may_be_subheading(text) and looks_like_reference(before)
            )
            if is_subheading(text) or (is_inner and not is_entry):
                self._subheadings.append(index)
            elif text or line.number:
                others, before = 0 if is_entry else others + 1, text
                if others > _MOST_OTHER_LINES or (line.level and not is_entry):
                    return
                yield index, text

    def _type_numbers_out(self) -> set[int]:
        """Give lines the numbers that the program prints, unless each has one typed as well."""
        counted = {n: text for n, text in self._texts.items() if self._lines[n].number}
        typed = {n: bracketed_label(text) for n, text in counted.items()}
        if len(set(typed.values()) - {""}) == len(counted):
            return set()
        for index, text in counted.items():
            self._texts[index] = f"[{self._lines[index].number}] {text.removeprefix(typed[index])}"
        return set(counted)

    def typed_list(self) -> TypedList:
        cuts = self._cuts()
        references = list(filter(_is_reference, cuts))
        if not references:
            return TypedList([])
        is_numbered = references[0].number or 2 * sum(bool(cut.number) for cut in cuts) > len(cuts)
        found = self._numbered(cuts) if is_numbered else _counted(cuts)
        if not any(map(_is_reference, found)):
            return TypedList([])
        subheadings = tuple(n for n in self._subheadings if n < found[-1].lines.start)
        unclear = (entry for entry in found if len(entry.lines) > 1 or not _is_reference(entry))
        is_clear = is_numbered or all(label_of(self._texts[e.lines.start]) for e in unclear)
        return TypedList(found, self._start - 1, subheadings, is_guessed=not is_clear)

    def _cuts(self) -> list[TypedEntry]:
        texts: list[str] = []
        indices: dict[int, int] = {}
        for index, text in self._texts.items():
            texts += ["", text] if self._lines[index].starts_paragraph else [text]
            indices[len(texts)] = index
        cuts = []
        for cut in entries(Source("", "\n".join(texts)), Report()):
            first, last = indices[cut.line], indices[cut.last_line]
            place, is_automatic = self._lines[first].place, first in self._automatic
            cuts.append(
                TypedEntry(cut.number, cut.text, range(first, last + 1), place, is_automatic)
            )
        return cuts

    def _numbered(self, cuts: list[TypedEntry]) -> list[TypedEntry]:
        """What stands between two numbers that follow each other belongs to the first."""
        found: list[TypedEntry] = []
        waiting: list[TypedEntry] = []
        is_bilingual = False
        for cut in cuts:
            if not cut.number:
                waiting.append(cut)
                continue
            has_words_before = not all(map(_is_reference, waiting))
            if not found:
                found += filter(_is_reference, waiting)
            elif waiting and cut.number == found[-1].number + 1:
                found[-1] = _as_one([found[-1], *waiting])
                is_bilingual = is_bilingual or not has_words_before
            elif has_words_before and (cut.number == 1 or not _is_reference(cut)):
                break
            else:
                found += waiting
            found.append(cut)
            waiting = []
        last = self._without_what_follows(found.pop())
        if waiting and self._goes_on(last, waiting[0], is_bilingual):
            last = _as_one([last, waiting.pop(0)])
        found.append(last)
        while waiting and _is_reference(waiting[0]):
            found.append(waiting.pop(0))
        return [entry for entry in found if entry.text]

    def _goes_on(self, last: TypedEntry, later: TypedEntry, is_bilingual: bool) -> bool:
        """Whether what follows the last entry is more of it, such as its translation."""
        if self._lines[later.lines.start].starts_paragraph:
            return is_bilingual and _is_reference(later)
        return last.is_automatic or _is_reference(later)

    def _without_what_follows(self, last: TypedEntry) -> TypedEntry:
        """No later number shows where the last entry ends, and it may lack its full stop."""
        own = [index for index in last.lines if index in self._texts]
        texts = [self._texts[index] for index in own]
        texts[0] = texts[0].removeprefix(label_of(texts[0]))
        for count in range(len(own), 1, -1):
            before = joined(texts[: count - 1])
            is_needed = not looks_like_reference(before) or is_left_open(before)
            if is_needed or parsed(joined(texts[:count])):
                break
            last = last._replace(text=before, lines=range(own[0], own[count - 2] + 1))
        return last


def _leads_in(line: tuple[int, str]) -> bool:
    _, text = line
    return text.endswith((":", "：")) and not (label_of(text) or looks_like_reference(text))


def _is_reference(entry: TypedEntry) -> bool:
    return looks_like_reference(entry.text)


def _as_one(parts: list[TypedEntry]) -> TypedEntry:
    lines = range(parts[0].lines.start, parts[-1].lines.stop)
    return parts[0]._replace(text=joined([part.text for part in parts]), lines=lines)


def _counted(cuts: list[TypedEntry]) -> list[TypedEntry]:
    """Number a list that has no numbers. A remark after it is no part of it."""
    references = [at for at, cut in enumerate(cuts) if _is_reference(cut)]
    listed = cuts[: references[-1] + 1]
    if 2 * len(references) < len(listed):
        return []
    return [cut._replace(number=number) for number, cut in enumerate(listed, 1)]
