"""Cut a typed list into entries: drop its numbers and headings, and join its wrapped lines."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from pandoc_gbt.base.characters import columns
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.progress import counted
from pandoc_gbt.library.record import Source
from pandoc_gbt.library.typed_lists.syntax import TYPE_MARK, cleaned, pattern
from pandoc_gbt.library.typed_lists.wrapping import (
    LineClues,
    continues,
    full_width,
    is_left_open,
    joined,
)

_HEADING = pattern(
    r"(?i)[#*_=\-\[［【 ]{0,9}(?:(?:（?[一二三四五六\d]）?|附录?)[、.:： ]{0,2})?"
    r"(?:(?:主要)?(?:参 ?考|引 ?用|[中外英西日俄]文)(?:参考)? ?(?:文 ?献|书目|资料|部分)(?:列?表)?"
    r"|(?:专著|著作|期刊|期刊论文|学位论文|论文|报纸|网络|电子文献|其他)类?|注 ?释"
    r"|references?|bibliography|works cited|literature cited|(?:список )?литератур[аы])"
    r"(?:（?references）?)?[#*_=\-\]］】:： ]{0,80}(?:\{[^{}]{0,30}\})?"
    r"|[-=_*—]{3,200}"
)
_BRACKETED = r"\\?［\^?(\d{1,4})\\?］"
# By style. Only the first is never the start of a wrapped line.
_LABELS = {
    "[1]": pattern(rf"(?:[-*] )?{_BRACKETED}[ .、:：]{{0,2}}"),
    "(1)": pattern(r"（(\d{1,4})）(?!：|，|［|\.?$)[ .]{0,2}"),
    "1.": pattern(r"(\d{1,4}) ?[.、)）] ?"),
    "1": pattern(r"(\d{1,3}) (?=[^\W\d])"),
}
_SYMBOL_LABEL = re.compile("[①-⒛⓫-⓴㉑-㉟㊱-㊿❶-❿][ .、]{0,2}|[•·●▪] ?|[-*] ")
_RUN_ON = pattern(rf"(?<=[.。]){_BRACKETED}")
_YEAR = re.compile(r"[,，.．(（] ?(?:1[5-9]|20)\d\d[a-z年]?(?:[,，.．:：;；()（）]|\Z)")
_STOP = re.compile("[.．,，:：]")
_FIRST_YEAR = 1000


class _Line(NamedTuple):
    number: int
    text: str
    after_blank: bool


class _Label(NamedTuple):
    style: str
    value: int
    length: int


class Cut(NamedTuple):
    """An entry's lines, from the first to the last, and its text on one line."""

    line: int
    last_line: int
    # The value of its label; 0 for a bullet, or for none.
    number: int
    text: str


def entries(source: Source, report: Report) -> list[Cut]:
    found: list[tuple[int, list[_Line]]] = []
    last: _Label | None = None
    is_labelled = False
    lines = list(_lines(source.text))
    full = full_width([line.text for line in lines])
    for line in counted(lines, "progress.reading-line"):
        current = [earlier.text for earlier in found[-1][1]] if found else []
        clues = LineClues(
            is_labelled, line.after_blank, bool(current) and columns(current[-1]) >= full
        )
        label = _label(line.text)
        if label and _is_next(label, last, line, current):
            last, is_labelled = label, True
            found.append((label.value, [line._replace(text=line.text[label.length :].strip())]))
        elif _HEADING.fullmatch(line.text) and not (current and _ends_in_word(current[-1])):
            report.add(
                Problem("heading", source.name, line.number, harmless=True, example=line.text)
            )
        elif current and continues(current, line.text, clues):
            found[-1][1].append(line)
        else:
            is_labelled = False
            found.append((0, [line]))
    return [
        Cut(own[0].number, own[-1].number, number, joined([line.text for line in own]))
        for number, own in found
    ]


def is_heading(line: str) -> bool:
    return bool(_HEADING.fullmatch(line))


def label_of(line: str) -> str:
    """Give the number or bullet that a line starts with, as it is typed."""
    label = _label(line)
    return line[: label.length] if label else ""


def bracketed_label(line: str) -> str:
    """Give a label only if it has square brackets, which no entry itself starts with."""
    return label_of(line) if line.startswith(("[", "［")) else ""


def looks_like_reference(text: str) -> bool:
    """Whether it has a type mark, or a year among parts that periods or commas set off."""
    return bool(TYPE_MARK.search(text) or (_YEAR.search(text) and len(_STOP.findall(text)) > 2))


def _ends_in_word(line: str) -> bool:
    """A wrapped line may be a heading's word by chance, if the line before ends in mid-air."""
    return line[-1:].isalpha() and "/" not in line


def _lines(text: str) -> Iterator[_Line]:
    after_blank = False
    for number, raw in enumerate(text.split("\n"), 1):
        line = cleaned(raw)
        for piece in _split_run_on(line) if line else ():
            yield _Line(number, piece, after_blank)
        after_blank = not line


def _split_run_on(line: str) -> Iterator[str]:
    """Text copied from a web page may have lost its line ends: `….[2] …`."""
    label, start = _label(line), 0
    if label and label.style == "[1]":
        expected = label.value + 1
        for match in _RUN_ON.finditer(line):
            if int(match[1]) == expected:
                yield line[start : match.start()]
                start, expected = match.start(), expected + 1
    yield line[start:].strip()


def _label(text: str) -> _Label | None:
    if symbol := _SYMBOL_LABEL.match(text):
        return _Label("①", int(unicodedata.numeric(text[0], 0)), symbol.end())
    for style, label in _LABELS.items():
        if match := label.match(text):
            return _Label(style, int(match[1]), match.end())
    return None


def _is_next(label: _Label, last: _Label | None, line: _Line, current: list[str]) -> bool:
    """Whether what looks like a label is one, and not a wrapped `2020.`, `(3)` or `[1936]`."""
    rest = line.text[label.length :]
    if label.style == "①" or (label.style == "[1]" and label.value < _FIRST_YEAR):
        return True
    if last and label.style == last.style and label.value == last.value + 1:
        return bool(rest) or not current or not is_left_open(current[-1])
    if label.value >= _FIRST_YEAR or not rest or rest[0].isdigit():
        return not current and label.value == 1
    if label.style == "1" and label.value != 1 and not (last and last.style == "1"):
        return False
    return not current or not continues(current, rest, LineClues(False, line.after_blank, False))
