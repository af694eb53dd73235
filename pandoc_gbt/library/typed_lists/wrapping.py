"""Whether a line without a number carries on the entry before it, and how the two join."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from pandoc_gbt.base.characters import columns, joins_without_space
from pandoc_gbt.library.typed_lists.addresses import ADDRESS
from pandoc_gbt.library.typed_lists.entry import main_mark, parse
from pandoc_gbt.library.typed_lists.head import starts_with_standard_number, without_names
from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.names_end import end_of_names
from pandoc_gbt.library.typed_lists.syntax import (
    FULL_DATE,
    MAX_ENTRY_CHARACTERS,
    TYPE_MARK,
    Entry,
    Fields,
    NotUnderstood,
    pattern,
)

# Each line has its entry parsed again, so their number needs a bound.
_MAX_LINES = 40
_FULL_STOPS = (".", "。")
_OPEN_ENDS = tuple(",，:：;；(（[［、&-")
_HALF_A_MARK = re.compile(r"\[[A-Z]{1,2}/?$")
# In a list that is not wrapped, this share of the lines has a type mark.
_UNWRAPPED_SHARE = 0.7
_FULL_SHARE = 0.7
_NEVER_FIRST = pattern(rf"[.。,，:：;；/)）\]］]|(?:［|（){FULL_DATE}|[\d\W]+$")
_URL_PIECE = re.compile(r"[!-~]+(?:$|(?<=[./?=&%]) )")
_SURELY_URL = re.compile(r"[a-z\d][!-~]*(?:$| )|[!-Z]*[/=&%_]")
_OLD_PART = pattern(r"［A］")
_OLD_WHOLE = pattern(r"［[CMG]］")


class LineClues(NamedTuple):
    """What the layout says about a line."""

    # A number stood before the entry so far.
    is_labelled: bool
    after_blank: bool
    # The line before reaches the margin of a list that is wrapped.
    after_full_line: bool


def full_width(lines: Sequence[str]) -> float:
    """Give the width from which a line counts as full. In a list that is not wrapped, none does."""
    marked = sum(bool(TYPE_MARK.search(line)) for line in lines)
    if not 0 < marked < _UNWRAPPED_SHARE * len(lines):
        return math.inf
    return _FULL_SHARE * sorted(map(columns, lines))[len(lines) * 2 // 3]


def is_left_open(text: str) -> bool:
    """Whether a line ends in a mark that no entry ends in."""
    return text.endswith(_OPEN_ENDS) or bool(_HALF_A_MARK.search(text[-4:]))


def joined(lines: Sequence[str]) -> str:
    text = ""
    for line in lines:
        text += line if not text or _closes_up(text, line) else f" {line}"
    return text


def _closes_up(text: str, line: str) -> bool:
    """No space belongs beside Chinese, after a hyphen, or inside an address."""
    if _ends_in_address(text):
        another = ADDRESS.match(line)
        # An archive's URL may hold a second one, after a slash.
        return not another or (text.endswith("/") and not another["doi"])
    if text[-1] in ",:;)":
        return line[:1] in ".,:;[("
    broken_word = text[-1] in "-–—/[" and text[-2:-1] != " "
    is_chinese = joins_without_space(text[-1], line[:1], is_wrapped=True)
    return broken_word or is_chinese or line[:1] in ".,:;)]"


def _ends_in_address(text: str) -> bool:
    last = text[-MAX_ENTRY_CHARACTERS:].rsplit(" ", 2)
    if len(last) > 1 and last[-2].lower().endswith("doi:"):
        return True
    return bool(ADDRESS.search(last[-1]) or re.search("https?:?/?$", last[-1][-7:]))


def continues(lines: Sequence[str], line: str, clues: LineClues) -> bool:
    """Whether a line goes on with the entry whose `lines` have come so far."""
    if len(lines) >= _MAX_LINES or sum(map(len, lines), len(line)) > MAX_ENTRY_CHARACTERS:
        return False
    text = joined(lines)
    mark = main_mark(text)
    if not text or (clues.is_labelled and not mark and not clues.after_blank):
        return True
    if mark and main_mark(line):
        return _awaits_whole(text, line)
    if _NEVER_FIRST.match(line) or ADDRESS.match(line) or is_left_open(text):
        return True
    if _ends_in_address(text):
        piece = _SURELY_URL if text.endswith(_FULL_STOPS) else _URL_PIECE
        has_words = " " in line and _opens_entry(line)
        return bool(piece.match(line)) and not main_mark(line) and not has_words
    if mark:
        return _continues_tail(text, line, clues.is_labelled)
    return not clues.after_blank and _continues_head(text, line, clues.after_full_line)


def _awaits_whole(text: str, line: str) -> bool:
    """An old `[A]. 见: …[C]` entry has two marks."""
    if not (_OLD_PART.search(text) and _OLD_WHOLE.search(line)) or _OLD_WHOLE.search(text):
        return False
    entry = parsed(text)
    return not (entry and entry.fields.get("date"))


def _continues_tail(text: str, line: str, is_labelled: bool) -> bool:
    so_far = parsed(text)
    if so_far and so_far.fields.get("date") and text.endswith(_FULL_STOPS):
        longer = parsed(joined((text, line)))
        return longer is not None and so_far.fields.items() <= longer.fields.items()
    if is_labelled or not text.endswith(_FULL_STOPS):
        return not (so_far and so_far.fields.get("pages") and _opens_entry(line))
    if _year_after_names(line) or starts_with_standard_number(line):
        return False
    if not so_far:
        return not _opens_entry(line) or "//" in text
    # In an author-year list nothing shows that an entry is over, but the next will not fit in it.
    has_source = {"journal", "publisher", "pages"} & so_far.fields.keys()
    is_over = has_source and "year" in so_far.fields and "booktitle" not in so_far.fields
    return not is_over or bool(parsed(joined((text, line))))


def _continues_head(text: str, line: str, after_full_line: bool) -> bool:
    """The text has no type mark: it is the start of an entry, one without a mark, or no entry."""
    if (text.endswith(_FULL_STOPS) or parsed(line)) and parsed(text):
        return False
    first, *others = re.split("[,，]", text)
    if end_of_names(text) is None:
        if read_names(first).personal and (others or after_full_line or not _has_names(line)):
            return True
        if _opens_entry(line):
            return after_full_line and not text.endswith(_FULL_STOPS)
        return after_full_line or line[0].islower()
    # The text has its names, so a line with names of its own starts another entry.
    may_be_over = text.endswith(_FULL_STOPS) or not after_full_line
    return not (_opens_entry(line) or (_has_names(line) and may_be_over))


def _has_names(line: str) -> bool:
    """Of persons or of a body: something stands before the title."""
    mark = main_mark(line)
    return mark is not None and end_of_names(line[: mark.start()]) is not None


def _opens_entry(line: str) -> bool:
    end = end_of_names(line)
    return _year_after_names(line) or (end is not None and read_names(line[:end]).personal)


def _year_after_names(line: str) -> bool:
    fields: Fields = {}
    rest = without_names(line, fields)
    return "year" in fields and not ADDRESS.match(rest) and not _NEVER_FIRST.match(rest)


def parsed(text: str) -> Entry | None:
    try:
        return parse(text)
    except NotUnderstood:
        return None
