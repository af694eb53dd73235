"""Hide the blocks whose lines must stay as they are: code, metadata, and tables set in columns."""

from __future__ import annotations

import re

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.markdown.code import FENCED
from pandoc_gbt.markdown.draft import HIDDEN, Draft

ITEM = r"(?:[-+*]|\(?(?:\d{1,9}|[A-Za-z#]|[ivx]+|@[\w-]*)[.)])[ \t]+"
_CODE_INDENT = 4
# Editors draw these.
_DIAGRAMS = ("mermaid", "flow", "sequence", "plantuml", "puml", "echarts", "tikz")
_YAML = r"---[ \t]*\n(?:#.*\n+)*(?:\{|%s:\s)(?s:.*?)\n(?:---|\.\.\.)[ \t]*(?![^\n])"
_HEADER = r"\s*" + _YAML % r"[^:\n]+"
# Only a name such as pandoc's own tells a later block from text between two rules.
_METADATA = rf"(?<=\n)(?:(?<=\n\n)|(?<={HIDDEN}\n))" + _YAML % r"[\"']?[a-z][\w.-]*[\"']?"
_LINE = r"[ \t>]*[^\s>].*"
_COLUMNS = r"[ >]*-{2,}(?: +-{2,})+ *$"
_LAST_RULE = rf"(?=\n{_LINE})(?s:.*?)\n[ >]*-{{3,}}[- ]*$"
# A grid; rows of several lines, with a head and without; and rows of one line.
_TABLE = (
    r"^(?:[ >]*\+[-=:]+\+.*(?:\n[ >]*[+|].*)+"
    rf"|[ >]*-{{4,}} *(?:\n{_LINE}){{1,5}}?\n[ >]*-{{2,}}[- ]*${_LAST_RULE}"
    rf"|{_COLUMNS}{_LAST_RULE}"
    rf"|{_LINE}\n{_COLUMNS}(?:\n{_LINE})+)"
)
_TABLE_SIGN = r"-(?:[-=]\+|- +--|---\n)"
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
    if header := re.match(_HEADER, text):
        text = draft.hide(header[0]) + text[header.end() :]
    if "\n---" in text:
        text = re.sub(_METADATA, lambda block: draft.hide(block[0]), text)
    if re.search(_TABLE_SIGN, text):
        text = re.sub(f"(?m){_TABLE}", lambda table: draft.hide(table[0]), text)
    if "</" in text:
        text = re.sub(_PREFORMATTED, lambda element: draft.hide(element[0]), text)
    if "<" in text or "    " in text or "\t" in text:
        text = "\n".join(map(_Indents(draft, report).read, text.split("\n")))
    draft.text = text


def _fenced(code: re.Match[str], draft: Draft, report: Report) -> str:
    language = code["info"].strip().lower()
    if language == "math":
        return f"{code['margin']}$${code['lines']}$$"
    if language in _DIAGRAMS:
        line = code.string.count("\n", 0, code.start()) + 1
        report.add(Problem("not-shown.diagram", draft.file, line, language=language))
    # Pandoc takes one word or its own attributes here, and else reads the code as prose.
    is_taken = re.fullmatch(r"\s*(?:[^\s{}]+\s*)?(?:\{\s*(?:[#.=]|[\w-]+=).*\}\s*)?", code["info"])
    info = code["info"] if is_taken else "".join(re.findall(r"[\w+#-]+", language)[:1])
    return code["margin"] + draft.hide(
        code["fence"] + info + code.string[code.end("info") : code.end()]
    )


class _Indents:
    """Tells indented code from the lines of a list, and from HTML that is indented for the eye."""

    def __init__(self, draft: Draft, report: Report) -> None:
        self._draft, self._report = draft, report
        self._after_blank = True
        self._in_code = False
        # The columns at which the text of each open list item or note starts.
        self._margins = [0]
        self._open_tags = 0
        self._html_indent = ""

    def read(self, line: str) -> str:
        quoted = re.match(r"(?: {0,3}> ?)*", line)
        prefix = quoted[0] if quoted else ""
        content = line[len(prefix) :].lstrip(" \t")
        indent = line[len(prefix) : len(line) - len(content)]
        # A heading or a fenced block leaves no paragraph open, as an empty line does not.
        after_blank, self._after_blank = self._after_blank, self._is_whole(content)
        if not content:
            return line
        if self._open_tags:
            indent = self._in_html(indent, content, after_blank)
        column = len(indent.expandtabs(_CODE_INDENT))
        item = re.match(rf"({ITEM})|\[\^[^\]]+\]:|[:~] ", content)
        while (after_blank or item) and column < self._margins[-1]:
            self._margins.pop()
        is_deep = column >= self._margins[-1] + _CODE_INDENT
        self._in_code = is_deep and (after_blank or self._in_code)
        if self._in_code:
            return prefix + self._code(indent, content, is_first=after_blank)
        if item:
            width = len(item[1].expandtabs(_CODE_INDENT)) if item[1] else _CODE_INDENT
            self._margins.append(column + width)
        return prefix + indent + (self._tags(content, indent) if "<" in content else content)

    def _is_whole(self, content: str) -> bool:
        is_hidden = len(content) == 1 and "\n" in self._draft.shown(content)
        return not content or (not self._open_tags and (is_hidden or content.startswith("#")))

    def _code(self, indent: str, content: str, is_first: bool) -> str:
        if is_first and re.match(r"[^=#/{}<>]{6,}。$", content):
            self._report.add(Problem("not-shown.indented", example=content[:20]))
        return self._draft.hide(indent + content)

    def _in_html(self, indent: str, content: str, after_blank: bool) -> str:
        """Give the indent that pandoc is to see. After an empty line, Markdown's own rules hold."""
        if re.match(r"(?i)</|<(?:t[dhr]|tbody|tfoot)", content):
            return self._html_indent
        if after_blank and not indent and content[0] != "<":
            self._open_tags = 0
        in_list = self._margins[-1] > len(self._html_indent) or re.match(ITEM, content)
        return indent if after_blank or in_list or self._in_code else self._html_indent

    def _tags(self, content: str, indent: str) -> str:
        if not self._open_tags:
            if content[0] != "<":
                return content
            self._html_indent = indent
        for slash in re.findall(rf"(?i)<(/?)(?:{HOLDERS})\b", content):
            self._open_tags = max(self._open_tags + (-1 if slash else 1), 0)
        return re.sub(_MARK_AFTER_TAG, r"\1\2\\", content)
