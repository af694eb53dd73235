"""Editors start a block at any line that looks like one. Pandoc wants an empty line before it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.markup import INLINE_TAG
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.markdown.draft import HIDDEN, Draft
from pandoc_gbt.markdown.lines import BLANK, Line, lines_of
from pandoc_gbt.markdown.verbatim import HOLDERS

_BLOCK_TAG = rf"(?i)^</?(?=(?:{HOLDERS}|li|h[r1-6])\b)"


def with_blocks_apart(draft: Draft, report: Report) -> str:
    return "\n".join(_Blocks(draft, report).spaced([BLANK, *lines_of(draft), BLANK]))


class _Blocks:
    def __init__(self, draft: Draft, report: Report) -> None:
        self._draft, self._report = draft, report
        # What is open: a list, the columns of a table, and the quotations round the paragraph.
        self._in_list, self._columns, self._depth = False, 0, 0

    def spaced(self, lines: list[Line]) -> Iterator[str]:
        for before, line, after in zip(lines, lines[1:], lines[2:], strict=False):
            is_edge = self._follow_table(line, after)
            touches = "blank" not in (before.kind, line.kind)
            if touches and (is_edge or self._starts_block(before, line, after)):
                yield min(before.margin, line.margin, key=len)
            self._follow_containers(before, line, after)
            yield self._written(line)

    def _follow_table(self, line: Line, after: Line) -> bool:
        """Say whether a table starts or ends here."""
        had_columns = bool(self._columns)
        if "|" not in line.text:
            self._columns = 0
        elif not had_columns and after.kind == "dashes":
            self._columns = len(_cells(after.text))
        if self._columns and any(surplus := _cells(line.text)[self._columns :]):
            row, words = map(self._draft.shown, (line.text, "|".join(surplus)))
            self._report.add(Problem("not-shown.cell", example=row, words=words))
        return had_columns != bool(self._columns)

    def _follow_containers(self, before: Line, line: Line, after: Line) -> None:
        # A quotation may also open after the mark of an item or a note.
        depth = line.margin.count(">") + line.text.partition(" ")[2].lstrip().startswith(">")
        is_fresh = line.kind in ("blank", "heading", "item")
        self._depth = depth if is_fresh else max(self._depth, depth)
        if line.kind == "item":
            self._in_list |= not before.is_text or _starts_list(before, line, after)
        elif line.is_flush and (before.kind == "blank" or line.kind in ("heading", "note")):
            self._in_list = False

    def _starts_block(self, before: Line, line: Line, after: Line) -> bool:
        # A wrapped line may well start with `> 5`.
        is_comparison = re.match(r"[\d=]", line.text) and not before.ends_sentence
        if line.margin.count(">") > self._depth and not is_comparison:
            return True
        if before.kind in ("rule", "request") or line.kind in ("heading", "request"):
            return True
        if line.kind == "note":
            return not before.is_wrapped
        if line.kind == "rule":
            # Dashes under a line of text make it a heading.
            may_be_title = before.kind not in ("heading", "picture") and before.text[0] not in "-+*"
            return not (line.text[0] == "-" and may_be_title)
        if self._in_list:
            return False
        if line.kind == "item":
            return _starts_list(before, line, after)
        return _starts_paragraph(before, line)

    def _written(self, line: Line) -> str:
        is_heading = line.kind == "heading"
        indent = "" if is_heading and not (self._in_list or line.margin) else line.indent
        is_emphasis = line.text.startswith("*") and line.kind != "item"
        if is_heading or is_emphasis or self._columns:
            return line.margin + indent + re.sub(HIDDEN, self._as_inline, line.text)
        return line.margin + indent + line.text

    def _as_inline(self, hidden: re.Match[str]) -> str:
        """At a tag such as <center>, pandoc would end a heading or an emphasis, or empty a cell."""
        return re.sub(_BLOCK_TAG, rf"\g<0>{INLINE_TAG}", self._draft.shown(hidden[0]))


def _starts_paragraph(before: Line, line: Line) -> bool:
    """Typora and Obsidian show each line by itself. These cannot be the rest of a wrapped one."""
    if before.kind == "markup" or before.text.endswith(("  ", "\\", "，", "、")):
        return False
    if before.kind == "picture" and line.kind != "picture":
        return line.kind != "markup" and (line.text[0].isupper() or has_cjk(line.text[:3]))
    if line.kind in ("picture", "point") and before.ends_sentence:
        return True
    is_series = line.kind in ("point", "field") and before.kind == line.kind
    return is_series or line.kind in ("indented", "fence")


def _starts_list(before: Line, line: Line, after: Line) -> bool:
    """A wrapped line may start with `2020. ` or `J. `, so only a bullet or a series will do."""
    if line.text[0] in "-+*" or re.match(r"1[.)]", line.text):
        return after.kind == "item" or len(after.indent) > 1 or not before.is_wrapped
    may_lead_in = before.ends_sentence or has_cjk(before.text[-1:])
    return after.kind == "item" and may_lead_in and "@" not in line.text[:2]


def _cells(row: str) -> list[str]:
    parted = re.split(r"\||(?<=[-:])\+(?=[-:])", row.strip().removeprefix("|").removesuffix("|"))
    return [cell.strip() for cell in parted]
