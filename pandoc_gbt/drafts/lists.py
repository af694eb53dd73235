"""Find the typed lists among the lines of a document."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile
from typing import NamedTuple

from pandoc_gbt.base.problems import Location, Report
from pandoc_gbt.library.record import Source
from pandoc_gbt.library.typed_lists.lines import (
    entries,
    is_heading,
    label_of,
    looks_like_reference,
)
from pandoc_gbt.library.typed_lists.syntax import cleaned
from pandoc_gbt.library.typed_lists.wrapping import joined

_CHAPTER_NUMBER = (
    r"^(?:第.{1,3}(?:[章节]|部分)|[\d.]+|[(（]?[一二三四五六七八九十]+[)）]?)[、.． ]*"
)
_TITLE = r"(?i)(?<!文)(?:参 ?考|參 ?考|引 ?用)|references?|bibliography|cited|литератур"
_NEXT_SECTION = re.compile(
    r"(?i)\W{0,3}(?:致 ?谢|谢 ?辞|后 ?记|附 ?[录件]|攻读|在[读学校]"
    r"|(?:作者|个人)简[介历]|第.{1,3}章|acknowledge?ments?|appendi(?:x|ces))"
)
_LONGEST_HEADING = 40
# No list has more lines in a row that neither have a number nor look like a reference.
_MOST_OTHER_LINES = 5
_TAG = r"</?(?:i|su[bp])>"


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


class TypedList(NamedTuple):
    entries: list[TypedEntry]
    # The indices of its title's line, and of headings such as 中文文献 among its entries.
    title: int = -1
    subheadings: tuple[int, ...] = ()
    # Its entries have no numbers, and where they end had to be inferred.
    is_guessed: bool = False


def find_lists(lines: Sequence[Line]) -> list[TypedList]:
    """Give what stands under each title such as 参考文献, if that is references."""
    titles = [index for index, line in enumerate(lines) if is_title(line.text)]
    if not titles:
        # A list may have only the headings of its parts, such as 中文文献.
        parts = (index for index, line in enumerate(lines) if "文献" in line.text[:12])
        titles = [index for index in parts if _is_heading(lines[index].text)][:1]
    found = (list_in(lines, title + 1, lines[title].level) for title in titles)
    return [typed for typed in found if typed.entries]


def as_source(name: str, lists: Sequence[TypedList]) -> Source | None:
    """Write lists as a text file would have them, with each entry on its line for messages."""
    lines: list[str] = []
    for count, entry in enumerate(entry for typed in lists for entry in typed.entries):
        lines += [""] * (entry.place[1] - 1 - len(lines))
        # A higher number might be taken for a year.
        lines.append(f"[{count % 999 + 1}] {entry.text}")
    return Source(name, "\n".join(lines)) if lines else None


def is_title(text: str) -> bool:
    return len(text) < _LONGEST_HEADING and _is_heading(text) and bool(re.search(_TITLE, text))


def _is_heading(text: str) -> bool:
    return is_heading(re.sub(_CHAPTER_NUMBER, "", cleaned(re.sub(_TAG, "", text))))


def list_in(lines: Sequence[Line], start: int, level: int = 0) -> TypedList:
    """Read the list that starts at a line, under a title of this level. It may have no entries."""
    section = dict(dropwhile(_leads_in, _section(lines, start, level)))
    texts: list[str] = []
    indices: dict[int, int] = {}
    for index, text in section.items():
        texts += ["", text] if lines[index].starts_paragraph else [text]
        indices[len(texts)] = index
    cuts = [
        TypedEntry(cut.number, cut.text, range(first, last + 1), lines[first].place)
        for cut in entries(Source("", "\n".join(texts)), Report())
        for first, last in [(indices[cut.line], indices[cut.last_line])]
    ]
    is_numbered = 2 * sum(bool(cut.number) for cut in cuts) > sum(map(_is_reference, cuts))
    found = _numbered(cuts) if is_numbered else _counted(cuts)
    if not any(map(_is_reference, found)):
        return TypedList([])
    others = (n for n in range(start, found[-1].lines.stop) if n not in section)
    subheadings = tuple(n for n in others if lines[n].level or _is_heading(lines[n].text))
    unclear = (entry for entry in found if len(entry.lines) > 1 or not _is_reference(entry))
    is_guessed = not is_numbered and not all(label_of(section[e.lines.start]) for e in unclear)
    return TypedList(found, start - 1, subheadings, is_guessed)


def _section(lines: Sequence[Line], start: int, level: int) -> Iterator[tuple[int, str]]:
    """Give the lines that may belong to the list, with their numbers typed out."""
    others = 0
    for index in range(start, len(lines)):
        line = lines[index]
        text = cleaned(re.sub(rf"^{_TAG}(\W?\d+\W{{0,2}}){_TAG}", r"\1", line.text.strip()))
        # An endnote's number may stand between typed brackets.
        text = re.sub(r"^[\[［] ?[\]］] ?", "", text)
        is_reference = looks_like_reference(text)
        is_named = len(text) < _LONGEST_HEADING and _NEXT_SECTION.match(text)
        if is_title(text) or (is_named and not is_reference):
            return
        is_subheading = _is_heading(text) or (0 < level < line.level and not is_reference)
        if is_subheading or not (text or line.number):
            continue
        if line.number and not label_of(text).startswith(("[", "［")):
            text = f"[{line.number}] {text}"
        others = 0 if is_reference or label_of(text) else others + 1
        if others > _MOST_OTHER_LINES or (line.level and not is_reference):
            return
        yield index, text


def _leads_in(line: tuple[int, str]) -> bool:
    _, text = line
    return text.endswith((":", "：")) and not (label_of(text) or looks_like_reference(text))


def _is_reference(entry: TypedEntry) -> bool:
    return looks_like_reference(entry.text)


def _numbered(cuts: list[TypedEntry]) -> list[TypedEntry]:
    """What stands between two numbers that follow each other belongs to the first."""
    found: list[TypedEntry] = []
    waiting: list[TypedEntry] = []
    for cut in cuts:
        if not cut.number:
            waiting.append(cut)
            continue
        if found and waiting and cut.number == found[-1].number + 1:
            found[-1] = _as_one([found[-1], *waiting])
        elif not found:
            found += filter(_is_reference, waiting)
        elif _is_reference(cut) or all(map(_is_reference, waiting)):
            found += waiting
        else:
            break
        found.append(cut)
        waiting = []
    while waiting and _is_reference(waiting[0]):
        found.append(waiting.pop(0))
    return [entry for entry in found if entry.text]


def _as_one(parts: list[TypedEntry]) -> TypedEntry:
    lines = range(parts[0].lines.start, parts[-1].lines.stop)
    return parts[0]._replace(text=joined([part.text for part in parts]), lines=lines)


def _counted(cuts: list[TypedEntry]) -> list[TypedEntry]:
    """Number a list that has no numbers. A remark after it is no part of it."""
    references = [at for at, cut in enumerate(cuts) if _is_reference(cut)]
    if 2 * len(references) < len(cuts):
        return []
    listed = cuts[: references[-1] + 1] if references else []
    return [cut._replace(number=number) for number, cut in enumerate(listed, 1)]
