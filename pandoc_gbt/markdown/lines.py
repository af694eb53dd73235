"""What a line of Markdown is, by how it starts."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.markdown.draft import Draft
from pandoc_gbt.markdown.verbatim import ITEM

_NUMERAL = "[一二三四五六七八九十]{1,3}"
_COUNT = rf"(?:\d{{1,3}}|{_NUMERAL})[、）．]|\d{{1,2}}\.(?=[^\x00-\x7f])"
# The first that matches counts, and any other line is text.
_KINDS = {
    "blank": r"$",
    "heading": r"#{1,6}(?:[ \t]|$)",
    "rule": r"(?:- *){3,}$|(?:\* *){3,}$|(?:_ *){3,}$",
    "dashes": r"(?=.*\|)\|?(?: *:?-+:? *(?:[|+]|$))+ *$",
    "item": ITEM,
    # The definition of a footnote, or of a link.
    "note": r"\[[^\]\s]+\]:",
    "request": r"(?i:\[toc\]|\\(?:(?:new|clear|cleardouble)page|pagebreak))\s*$",
    "picture": r"(?:!\[.*\]\(.*[)}]|<img\b.*>) ?$",
    "indented": r"\u3000|&emsp;|(?:&ensp;|&nbsp;){2}|\u200b",
    # A point or a reference with a typed number, and a short field such as 姓名：张三.
    "point": rf"[\[［（]\d{{1,3}}[\]］）]|（{_NUMERAL}）|{_COUNT}|[①-⑳]",
    "field": r"\**[^\s，。：；、]{1,8}(?: [^\s，。：])?：|\*\*[\w ]{1,12}(?:\*\*[:：]|[:：]\*\*)",
    "fence": r"~~~",
    "markup": r":::|</?[A-Za-z][^<>]*>\s*$",
}
_KIND = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items())
_TEXTS = ("text", "point", "field", "indented")
_UNSPACED_HEADING = r"(#{1,6})(?:[\u3000\xa0]\s*|(?=[^\s#!.]))(.*)"
_DEFINITION = r"\[(\^?)[^\[\]]+\]([:：])"
# A path or a URL, a file with a title, or one Western word. A reference has a type mark.
_ADDRESS = (
    r"(?![^/]*\[[A-Z]{1,2}[]/])"
    r""" *(?:<|[^\s/#]*[/#:]|.*\.[A-Za-z]{2,5}(?: +["'(].*)?$|[!-~]*(?: +["'(].*)?$)"""
)


class Line(NamedTuple):
    # The marks of the quotations that it stands in.
    margin: str
    indent: str
    text: str
    kind: str

    @property
    def is_text(self) -> bool:
        return self.kind in _TEXTS

    @property
    def is_flush(self) -> bool:
        return self.kind != "blank" and len(self.indent) <= bool(self.margin)

    @property
    def ends_sentence(self) -> bool:
        return self.is_text and self.text.rstrip().endswith(tuple("。：:.；"))

    @property
    def is_wrapped(self) -> bool:
        """Whether it breaks off in the middle of a Western sentence."""
        return self.is_text and re.search(r"[A-Za-z,]$", self.text) is not None


BLANK = Line("", "", "", "blank")


def lines_of(draft: Draft) -> list[Line]:
    """Give them with the marks of their headings and definitions mended."""
    lines = [BLANK]
    for line in draft.text.split("\n"):
        lines.append(_read(line, lines[-1], draft) if line else BLANK)
    return lines[1:]


def _read(line: str, before: Line, draft: Draft) -> Line:
    text = line.lstrip(" \t>")
    start = line[: len(line) - len(text)]
    margin = start[: start.rfind(">") + 1]
    indent = start[len(margin) :]
    if text.startswith("#") and len(indent) < 4:
        text = _heading(text, may_go_on=before.is_text and not before.ends_sentence)
    elif text.startswith("["):
        text = _definition(text, draft)
    return Line(margin, indent, text, _kind(text, draft))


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


def _definition(text: str, draft: Draft) -> str:
    """Pandoc would take `[3]: 王五. 水库[J]` for the address of a link, and print none of it."""
    found = re.match(_DEFINITION, text)
    if not found:
        return text
    label, rest = text[: found.start(2)], text[found.end() :]
    if found[1]:
        return text if found[2] == ":" else f"{label}: {rest}"
    is_text = found[2] == ":" and not re.match(_ADDRESS, draft.shown(rest))
    return f"{label}\\:{rest}" if is_text else text
