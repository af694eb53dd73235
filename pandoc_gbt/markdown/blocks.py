"""Editors start a block at any line that looks like one. Pandoc wants an empty line before it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.markup import INLINE_TAG
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.markdown.draft import HIDDEN, Draft
from pandoc_gbt.markdown.verbatim import HOLDERS, ITEM

# What a line is, by how it starts. The first that matches counts, and any other line is text.
_KINDS = {
    "blank": r"$",
    "heading": r"#{1,6}(?:[ \t]|$)",
    "rule": r"(?:- *){3,}$|(?:\* *){3,}$|(?:_ *){3,}$",
    "dashes": r"(?=.*\|)\|?(?: *:?-+:? *(?:[|+]|$))+ *$",
    "item": ITEM,
    "note": r"\[\^[^\]\s]+\]:",
    "request": r"(?i:\[+_?toc_?\]+|\\(?:(?:new|clear|cleardouble)page|pagebreak))\s*$",
    "picture": r"(?:!\[.*\]\(.*[)}]|<img\b.*>) ?$",
    "indented": r"\u3000|&emsp;|(?:&ensp;|&nbsp;){2}|\u200b",
    "fence": r"~~~",
    "markup": r":::|</?[A-Za-z][^<>]*>\s*$",
}
_KIND = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items())
_UNSPACED_HEADING = r"(#{1,6})(?:[\u3000\xa0]\s*|(?=[^\s#!.]))(.*)"


class _Line(NamedTuple):
    # The marks of the quotations that it stands in.
    margin: str
    indent: str
    text: str
    kind: str


def with_blocks_apart(draft: Draft, report: Report) -> str:
    lines = [_read(line, draft) for line in draft.text.split("\n")]
    return "\n".join(_spaced(lines, draft, report))


def _read(line: str, draft: Draft) -> _Line:
    text = line.lstrip(" \t>")
    start = line[: len(line) - len(text)]
    margin = start[: start.rfind(">") + 1]
    indent = start[len(margin) :]
    if text.startswith("#") and len(indent) < 4 and (heading := _heading(text)):
        text, indent = heading, indent if margin else ""
    elif text.startswith("[^"):
        text = re.sub(r"^(\[\^[^\]\s]+\])：", r"\1: ", text)
    # Most lines start with a word, and are soon told.
    is_plain = text[:2].isalpha() and text[0] not in "ivx"
    found = None if is_plain else re.match(_KIND, draft.shown(text).partition("\n")[0])
    return _Line(margin, indent, text, found.lastgroup or "text" if found else "text")


def _heading(text: str) -> str:
    """Give it as pandoc takes a heading, unless it is a #tag, a #topic# or a sentence."""
    found = re.match(_UNSPACED_HEADING, text)
    if not found:
        return text if re.match(_KINDS["heading"], text) else ""
    marks, title = found.groups()
    if len(marks) == 1 and not text[1].isspace():
        is_title = has_cjk(title) or re.match(r"[A-Z][a-z]|\d[\d.]* [A-Z]", title)
        if not is_title or re.search(r"#.*[^#\s]|[。；，.]\s*$|。", title):
            return ""
    return f"{marks} {title}"


def _spaced(lines: list[_Line], draft: Draft, report: Report) -> Iterator[str]:
    blank = _Line("", "", "", "blank")
    in_list, columns = False, 0
    for before, line, after in zip([blank, *lines], lines, [*lines[1:], blank], strict=False):
        starts_table = not columns and after.kind == "dashes" and "|" in line.text
        ends_table = bool(columns) and "|" not in line.text
        columns = len(_cells(after.text)) if starts_table else 0 if ends_table else columns
        if columns and any(surplus := _cells(line.text)[columns:]):
            words = draft.shown("|".join(surplus))
            report.add(Problem("not-shown.cell", example=draft.shown(line.text), words=words))
        if "blank" not in (before.kind, line.kind) and (
            starts_table or ends_table or _starts_block(before, line, after, in_list)
        ):
            yield min(before.margin, line.margin, key=len)
        if line.kind == "item":
            in_list = in_list or before.kind != "text" or _starts_list(line, after)
        elif line.kind in ("heading", "note") or (before.kind == "blank" and _is_flush(line)):
            in_list = False
        is_one_line = columns or line.kind == "heading" or re.match(r"\*+[^\s*]", line.text)
        text = _with_inline_tags(line.text, draft) if is_one_line else line.text
        yield line.margin + line.indent + text


def _with_inline_tags(text: str, draft: Draft) -> str:
    """At a tag such as <center>, pandoc would end a heading or an emphasis, and empty a cell."""

    def renamed(hidden: re.Match[str]) -> str:
        return re.sub(
            rf"(?i)^</?(?=(?:{HOLDERS}|li|h[r1-6])\b)",
            rf"\g<0>{INLINE_TAG}",
            draft.shown(hidden[0]),
        )

    return re.sub(HIDDEN, renamed, text)


def _is_flush(line: _Line) -> bool:
    return line.kind != "blank" and len(line.indent) <= bool(line.margin)


def _starts_block(before: _Line, line: _Line, after: _Line, in_list: bool) -> bool:
    if len(line.margin) > len(before.margin):
        # A wrapped line may well start with `>5`.
        return not in_list or not line.margin.startswith(" ") if line.indent else _is_word(line)
    if before.kind in ("rule", "request") or line.kind in ("heading", "note", "request"):
        return not (in_list and line.indent and before.kind == "item")
    if line.kind == "rule":
        # Dashes under a line of text make it a heading.
        return line.text[0] != "-" or before.kind in ("heading", "item", "picture")
    if line.kind == "item":
        return not in_list and _starts_list(line, after)
    if in_list or before.kind == "markup" or before.text.endswith(("  ", "\\")):
        return False
    if line.kind == "picture":
        return before.kind == "text" and before.text.rstrip().endswith(tuple("。：:.；"))
    if before.kind == "picture":
        return line.kind != "markup" and (line.text[0].isupper() or has_cjk(line.text[:3]))
    return line.kind in ("indented", "fence")


def _is_word(line: _Line) -> bool:
    return not line.text[0].isdigit() and line.text[0] != "="


def _starts_list(line: _Line, after: _Line) -> bool:
    """A wrapped line may start with `2020. ` or `J. `, so only a bullet or a count will do."""
    number = re.match(r"(\d+)[.)]", line.text)
    if not number:
        return line.text[0] in "-+*"
    return number[1] == "1" or after.text.startswith(f"{int(number[1]) + 1}{number[0][-1]}")


def _cells(row: str) -> list[str]:
    parted = re.split(r"\||(?<=[-:])\+(?=[-:])", row.strip().removeprefix("|").removesuffix("|"))
    return [cell.strip() for cell in parted]
