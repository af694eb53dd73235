"""Hide the blocks whose lines must stay as they are: code, metadata, and tables set in columns."""

from __future__ import annotations

import re

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.markdown.code import FENCED
from pandoc_gbt.markdown.draft import Draft

ITEM = r"(?:[-+*]|\(?(?:\d{1,9}|[A-Za-z#]|[ivx]+|@[\w-]*)[.)])[ \t]+"
_CODE_INDENT = 4
# Editors draw these.
_DIAGRAMS = ("mermaid", "flow", "sequence", "plantuml", "puml", "echarts", "tikz")
_LINES = r"(?:[ \t]*\S.*\n)"
_COLUMNS = r" *-{2,}(?: +-{2,})+ *$"
_SET_APART = (
    r"(?m)(?:\A\ufeff?\s*|(?<=\n\n))(?:"
    r"---[ \t]*\n(?:#.*\n)*(?:\{|[\"']?[A-Za-z][\w -]*[\"']?:\s)(?s:.*?)^(?:---|\.\.\.)[ \t]*$"
    r"| *\+[-=:]+\+.*(?:\n *[+|].*)+"
    # A table whose rows have several lines, and one whose rows have one each.
    rf"|(?: *-{{3,}} *\n{_LINES}{{1,5}}?)?{_COLUMNS}(?:\n[ \t]*\S.*)+"
    r"(?:(?:\n\n [ \t]*\S.*(?:\n[ \t]*\S.*)*)*\n+ *-{3,}[- ]*$)?"
    rf"|{_LINES}{_COLUMNS}(?:\n[ \t]*\S.*)+)"
)
_PREFORMATTED = r"(?is)<(pre|script|style|textarea)\b[^<>]*>.*?</\1>"
HOLDERS = "table|div|center|figure|p|[uod]l|blockquote|details|section"
# Pandoc would start a list, a heading or a quotation at this mark, and take the next cells into it.
_MARK_AFTER_TAG = (
    r"(?i)(<(?:t[dh]|li|p|div|center|(?:fig)?caption)\b[^<>]*>[ \t]*)"
    r"(\(?\w{1,4}(?=[.)]\s)|(?=>|[-+*#:|]\s))"
)


def hide_blocks(draft: Draft, report: Report) -> None:
    text = draft.text
    if "```" in text or "~~~" in text:
        text = re.sub(f"(?m){FENCED}", lambda code: _fenced(code, draft, report), text)
    if "\n+" in text or "- -" in text or "-  " in text or text.count("---") > 1:
        text = re.sub(_SET_APART, lambda block: draft.hide(block[0]), text)
    if "</" in text:
        text = re.sub(_PREFORMATTED, lambda element: draft.hide(element[0]), text)
    if "<" in text or "    " in text or "\t" in text:
        text = "\n".join(map(_Indents(draft).read, text.split("\n")))
    draft.text = text


def _fenced(code: re.Match[str], draft: Draft, report: Report) -> str:
    language = code["info"].strip().lower()
    if language == "math":
        return f"{code['margin']}$${code['lines']}$$"
    if language in _DIAGRAMS:
        line = code.string.count("\n", 0, code.start()) + 1
        report.add(Problem("not-shown.diagram", draft.file, line, language=language))
    return code["margin"] + draft.hide(code[0].removeprefix(code["margin"]))


class _Indents:
    """Tells indented code from the lines of a list, and from HTML that is indented for the eye."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._after_blank = True
        self._in_code = False
        # The column at which the text of the latest list item or note starts.
        self._margin = 0
        self._open_tags = 0
        self._html_indent = ""

    def read(self, line: str) -> str:
        quoted = re.match(r"(?: {0,3}> ?)*", line)
        prefix = quoted[0] if quoted else ""
        content = line[len(prefix) :].lstrip(" \t")
        indent = line[len(prefix) : len(line) - len(content)]
        after_blank, self._after_blank = self._after_blank, not content
        if not content:
            return line
        if self._open_tags and (content[0] == "<" or not (after_blank or self._in_list(content))):
            indent = self._html_indent
        column = len(indent.expandtabs(_CODE_INDENT))
        self._in_code = (after_blank or self._in_code) and column >= self._margin + _CODE_INDENT
        if self._in_code:
            return prefix + self._draft.hide(indent + content)
        if item := re.match(ITEM, content):
            self._margin = column + len(item[0].expandtabs(_CODE_INDENT))
        elif re.match(r"\[\^[^\]]+\]:|[:~] ", content):
            self._margin = column + _CODE_INDENT
        elif after_blank and not column:
            self._margin = 0
        return prefix + indent + (self._tags(content, indent) if "<" in content else content)

    def _in_list(self, content: str) -> bool:
        return self._margin > len(self._html_indent) or re.match(ITEM, content) is not None

    def _tags(self, content: str, indent: str) -> str:
        if not self._open_tags:
            if content[0] != "<":
                return content
            self._html_indent = indent
        for slash in re.findall(rf"(?i)<(/?)(?:{HOLDERS})\b", content):
            self._open_tags = max(self._open_tags + (-1 if slash else 1), 0)
        return re.sub(_MARK_AFTER_TAG, r"\1\2\\", content)
