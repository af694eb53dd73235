"""Immutable rich text: a flat sequence of runs, free of any output format."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

# Marks that show.
ITALIC = 1
BOLD = 2
SUPERSCRIPT = 4
SUBSCRIPT = 8
SMALL_CAPS = 16
MONOSPACE = 32
# Marks that steer formatting.
KEEP_CASE = 64  # was in braces
VERBATIM = 128  # a formula or an address: neither case nor punctuation may change
# Marks that tell a writer what a run with a `target` repeats, so that it can use a live field.
ENTRY_LABEL = 256
NOTE_MARK = 512

_SAFE_URL = re.compile(r"(?:https?|ftps?)://[^/\s]", re.IGNORECASE)
# Runs are made very often, and this skips NamedTuple's slow constructor.
_new = tuple.__new__


class Run(NamedTuple):
    """A stretch of text with one look. A newline in `text` is a line break."""

    text: str
    marks: int = 0
    url: str = ""
    # The id of a place in the same document.
    target: str = ""
    # The caller's own markup, which the core carries along without looking inside.
    foreign: object = None


class Text:
    __slots__ = ("runs",)

    def __init__(self, *parts: Text | Run | str) -> None:
        runs: list[Run] = []
        for part in parts:
            if isinstance(part, str):
                if part:
                    runs.append(_new(Run, (part, 0, "", "", None)))
            elif isinstance(part, Text):
                runs += part.runs
            elif part.text or part.foreign is not None:
                runs.append(part)
        self.runs: tuple[Run, ...] = tuple(runs)

    def __str__(self) -> str:
        runs = self.runs
        return runs[0][0] if len(runs) == 1 else "".join([run[0] for run in runs])

    def __repr__(self) -> str:
        return f"Text{self.runs!r}"

    def __bool__(self) -> bool:
        return bool(self.runs)

    def __add__(self, other: Text | str) -> Text:
        return Text(self, other)

    def __radd__(self, other: str) -> Text:
        return Text(other, self)

    def marked(self, marks: int) -> Text:
        return _of([_new(Run, (run[0], run[1] | marks, *run[2:])) for run in self.runs])

    def emphasised(self) -> Text:
        """Set the text in italics, except that what was italic stands upright."""
        return Text(*[run._replace(marks=run.marks ^ ITALIC) for run in self.runs])

    def linked(self, url: str) -> Text:
        """A link to `url`, if that is a web address. Any other scheme stays plain text."""
        if not _SAFE_URL.match(url):
            return self
        return _of([_new(Run, (*run[:2], url, *run[3:])) for run in self.runs])

    def pointing_to(self, target: str) -> Text:
        return _of([_new(Run, (*run[:3], target, run[4])) for run in self.runs])

    def merged(self) -> list[Run]:
        """The runs, with neighbours that look alike joined: the least to write out."""
        runs: list[Run] = []
        shown, last = ~(KEEP_CASE | VERBATIM), None
        for text, marks, url, target, foreign in self.runs:
            look = (marks & shown, url, target, foreign)
            start = runs.pop().text if look == last and not foreign else ""
            runs.append(_new(Run, (start + text, *look)))
            last = look
        return runs

    def cut(self, start: int, end: int | None = None) -> Text:
        """The characters from `start` up to `end`."""
        runs, offset = [], 0
        for run in self.runs:
            stop = None if end is None else max(end - offset, 0)
            text = run.text[max(start - offset, 0) : stop]
            if text or (not run.text and start <= offset and stop != 0):
                runs.append(run._replace(text=text))
            offset += len(run.text)
        return Text(*runs)

    def strip(self, characters: str | None = None) -> Text:
        if not self.runs:
            return self
        whole = str(self)
        start, end = len(whole) - len(whole.lstrip(characters)), len(whole.rstrip(characters))
        if end == len(whole):
            return self.cut(start) if start else self
        return self.cut(start, end)

    def edited(self, edits: Iterable[tuple[int, int, str]], spare: int = VERBATIM) -> Text:
        """Replace ascending (start, end, new) spans, except in runs with a mark of `spare`.

        A span may cross runs; the new text takes the look of its first character.
        """
        pending = list(edits)
        if not pending:
            return self
        characters = list(str(self))
        marks: list[int] = []
        for run in self.runs:
            marks += [run.marks] * len(run.text)
        for start, end, new in pending:
            if not (marks[start] | marks[end - 1]) & spare:
                characters[start:end] = [new] + [""] * (end - start - 1)
        runs, offset = [], 0
        for run in self.runs:
            end = offset + len(run.text)
            runs.append(Run("".join(characters[offset:end]), *run[1:]))
            offset = end
        return Text(*runs)

    def substituted(self, pattern: re.Pattern[str], new: Callable[[re.Match[str]], str]) -> Text:
        """Do `re.sub` across runs, for a pattern that cannot match nothing."""
        return self.edited((*match.span(), new(match)) for match in pattern.finditer(str(self)))


def _of(runs: list[Run]) -> Text:
    """Of runs that are known not to be empty."""
    text = Text()
    text.runs = tuple(runs)
    return text


Part = Text | str
EMPTY = Text()
