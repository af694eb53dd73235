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

_NUMERAL = "[一二三四五六七八九十]{1,3}"
# What a line is, by how it starts. The first that matches counts, and any other line is text.
_KINDS = {
    "blank": r"$",
    "heading": r"#{1,6}(?:[ \t]|$)",
    "rule": r"(?:- *){3,}$|(?:\* *){3,}$|(?:_ *){3,}$",
    "dashes": r"(?=.*\|)\|?(?: *:?-+:? *(?:[|+]|$))+ *$",
    "item": ITEM,
    "note": r"\[\^[^\]\s]+\]:",
    "request": r"(?i:\[toc\]|\\(?:(?:new|clear|cleardouble)page|pagebreak))\s*$",
    "picture": r"(?:!\[.*\]\(.*[)}]|<img\b.*>) ?$",
    "indented": r"\u3000|&emsp;|(?:&ensp;|&nbsp;){2}|\u200b",
    # A point or a reference with a typed number, and a short field such as 姓名：张三.
    "point": rf"[\[［（]\d{{1,3}}[\]］）]|（{_NUMERAL}）|(?:\d{{1,3}}|{_NUMERAL})[、）．]|[①-⑳]",
    "field": r"\**[^\s，。：；、]{1,8}(?: [^\s，。：])?：",
    "fence": r"~~~",
    "markup": r":::|</?[A-Za-z][^<>]*>\s*$",
}
_KIND = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items())
_TEXTS = ("text", "point", "field", "indented")
_UNSPACED_HEADING = r"(#{1,6})(?:[\u3000\xa0]\s*|(?=[^\s#!.]))(.*)"
# Pandoc would take `[3]: 王五. 水库[J]` for the address of a link, and print none of it.
_NO_ADDRESS = (
    r"^(\[[^\[\]^]+\]):(?= *[^\s<])(?! *[^\s/#]*[/#:]|.*\.[A-Za-z]{2,5}(?: +[\"'(].*)?$| *[!-~]+$)"
)


class _Line(NamedTuple):
    # The marks of the quotations that it stands in.
    margin: str
    indent: str
    text: str
    kind: str


_BLANK = _Line("", "", "", "blank")


def with_blocks_apart(draft: Draft, report: Report) -> str:
    lines = [_BLANK]
    for line in draft.text.split("\n"):
        lines.append(_read(line, lines[-1], draft) if line else _BLANK)
    return "\n".join(_spaced([*lines, _BLANK], draft, report))


def _read(line: str, before: _Line, draft: Draft) -> _Line:
    text = line.lstrip(" \t>")
    start = line[: len(line) - len(text)]
    margin = start[: start.rfind(">") + 1]
    indent = start[len(margin) :]
    if text.startswith("#") and len(indent) < 4:
        text = _heading(text, may_go_on=before.kind in _TEXTS and not _ends_sentence(before))
    elif text.startswith("["):
        text = re.sub(_NO_ADDRESS, r"\1\\:", re.sub(r"^(\[\^[^\]\s]+\])：", r"\1: ", text))
    return _Line(margin, indent, text, _kind(text, draft))


def _kind(text: str, draft: Draft) -> str:
    # Most lines are told without the patterns, which take long to compile.
    if not text or text.startswith(("# ", "## ", "### ")):
        return "heading" if text else "blank"
    if text[:4].isalpha() and text[0] not in "ivx" and "：" not in text[:12]:
        return "text"
    first, has_more, _ = draft.shown(text).partition("\n")
    if has_more and len(text) == 1 and not first.startswith(("~", "$", "\\")):
        return "markup"
    found = re.match(_KIND, first)
    return found.lastgroup or "text" if found else "text"


def _heading(text: str, may_go_on: bool) -> str:
    """Give a heading its space, unless it is a #tag, a #topic#, or a sentence on pump #1."""
    found = not text.lstrip("#").startswith(" ") and re.match(_UNSPACED_HEADING, text)
    if not found:
        return text
    marks, title = found.groups()
    if len(marks) == 1 and not text[1].isspace():
        is_title = has_cjk(title) or re.match(r"[A-Z][a-z]|\d[\d.]* [A-Z]", title)
        is_sentence = re.search(r"[；，.]\s*$|。|^\d+ ?[号机井楼]", title)
        if not is_title or is_sentence or may_go_on or re.search(r"#.*[^#\s]", title):
            return text
    return f"{marks} {title}"


def _spaced(lines: list[_Line], draft: Draft, report: Report) -> Iterator[str]:
    # Whether a list is open; the columns of the open table; the quotations round the paragraph.
    in_list, columns, depth = False, 0, 0
    for before, line, after in zip(lines, lines[1:], lines[2:], strict=False):
        starts_table = not columns and after.kind == "dashes" and "|" in line.text
        ends_table = bool(columns) and "|" not in line.text
        columns = len(_cells(after.text)) if starts_table else 0 if ends_table else columns
        if columns and any(surplus := _cells(line.text)[columns:]):
            words = draft.shown("|".join(surplus))
            report.add(Problem("not-shown.cell", example=draft.shown(line.text), words=words))
        if "blank" not in (before.kind, line.kind) and (
            starts_table
            or ends_table
            or _starts_quotation(before, line, depth)
            or _starts_block(before, line, after, in_list)
        ):
            yield min(before.margin, line.margin, key=len)
        opens = line.margin.count(">") + (line.text.partition(" ")[2].lstrip()[:1] == ">")
        depth = opens if line.kind in ("blank", "heading", "item") else max(depth, opens)
        if line.kind == "item":
            in_list = in_list or before.kind not in _TEXTS or _starts_list(before, line, after)
        elif _is_flush(line) and (before.kind == "blank" or line.kind in ("heading", "note")):
            in_list = False
        is_set_in = line.kind == "heading" and not (in_list or line.margin)
        is_one_line = (
            columns or line.kind == "heading" or (line.text[:1] == "*" and line.kind != "item")
        )
        text = _with_inline_tags(line.text, draft) if is_one_line else line.text
        yield line.margin + ("" if is_set_in else line.indent) + text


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


def _starts_quotation(before: _Line, line: _Line, depth: int) -> bool:
    """A wrapped line may well start with `> 5`."""
    is_comparison = re.match(r"[\d=]", line.text) and not _ends_sentence(before)
    return line.margin.count(">") > depth and not is_comparison


def _starts_block(before: _Line, line: _Line, after: _Line, in_list: bool) -> bool:
    if before.kind in ("rule", "request") or line.kind in ("heading", "request"):
        return True
    if line.kind == "note":
        return not _is_wrapped(before)
    if line.kind == "rule":
        # Dashes under a line of text make it a heading.
        return (
            line.text[0] != "-" or before.kind in ("heading", "picture") or before.text[0] in "-+*"
        )
    if line.kind == "item":
        return not in_list and _starts_list(before, line, after)
    is_joined = in_list or before.kind == "markup" or before.text.endswith(("  ", "\\"))
    return not is_joined and _starts_paragraph(before, line)


def _starts_paragraph(before: _Line, line: _Line) -> bool:
    """Typora and Obsidian show each line by itself. These cannot be the rest of a wrapped one."""
    if before.kind == "picture" and line.kind != "picture":
        return line.kind != "markup" and (line.text[0].isupper() or has_cjk(line.text[:3]))
    if line.kind in ("picture", "point") and _ends_sentence(before):
        return True
    is_series = line.kind in ("point", "field") and before.kind == line.kind
    return (is_series and not before.text.endswith(("，", "、"))) or line.kind in (
        "indented",
        "fence",
    )


def _is_wrapped(line: _Line) -> bool:
    """Whether it breaks off in the middle of a Western sentence."""
    return line.kind in _TEXTS and re.search(r"[A-Za-z,]$", line.text) is not None


def _ends_sentence(line: _Line) -> bool:
    return line.kind in _TEXTS and line.text.rstrip().endswith(tuple("。：:.；"))


def _starts_list(before: _Line, line: _Line, after: _Line) -> bool:
    """A wrapped line may start with `2020. ` or `J. `, so only a bullet or a series will do."""
    if line.text[0] in "-+*" or re.match(r"1[.)]", line.text):
        return after.kind == "item" or len(after.indent) > 1 or not _is_wrapped(before)
    return after.kind == "item" and _ends_sentence(before) and "@" not in line.text[:2]


def _cells(row: str) -> list[str]:
    parted = re.split(r"\||(?<=[-:])\+(?=[-:])", row.strip().removeprefix("|").removesuffix("|"))
    return [cell.strip() for cell in parted]
