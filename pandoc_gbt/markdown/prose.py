"""Marks in running text that editors and pandoc read in different ways."""

from __future__ import annotations

import re
from collections.abc import Callable

from pandoc_gbt.base.markup import is_script
from pandoc_gbt.markdown.draft import Draft

# What takes the mark for another purpose: striking out, a definition, and footnotes.
_OTHER_USES = {"~": r"~~|^ *~ ", "^": r"\[\^[^\]\s]+\]|\^\["}
# So many characters on each side help to tell what a mark is.
_CONTEXT = 8
# Newer pandoc would read a footnote and a caret.
_RAISED_BRACKETS = r"(?<!\[)\^((?:\[[^\[\]^\n]+\][\d,，、–~-]*)+)\^(?!\[)"
# After a name or a bracket the signs compare, unless Chinese follows.
_HIGHLIGHT = (
    r"(?:(?<![A-Za-z0-9=)\]])==(?![\s=>])|(?<!=)==(?=[^\x00-\x7f]))"
    r"((?:[^=\n]|=(?!=))+)(?<![\s<])==(?![=>0-9A-Za-z])"
)
_CALLOUT = r"(?m)^( *(?:> ?)+)\[!(\w+)\][-+]?[ \t]*(.*?)[ \t]*$"
# Obsidian's name for a paragraph that something links to.
_BLOCK_ID = r"(?m)(?:^| )\^(?=[a-z]*\d)(?=\d*[a-z])[a-z0-9]{6}$"
# In pandoc-fignos the star asks for a capital. Two of them would be emphasis.
_STARRED_MENTION = (
    r"(?<![*\w])\*(?=@(?:fig|tbl|eq|sec):[\w:-]+(?![\w:*-]))(?!(?:[^*\n]|\*@)*\*(?!@))"
)
# The note under a table that explains its stars.
_STARS = r"(?<!\*)\*{1,3}(?:[、，,和与] ?\*{1,3}){1,2}(?= ?(?:分别|表示|代表))"
_CONTENTS = r"(?im)^ *(?:\[\[_?toc_?\]\]|@\[toc\W.*|\{:toc\}) *$"
_TITLED_DIV = r"(?m)^(:::+ *[a-z]+) +([^\s:{].*)$"


def mended_prose(draft: Draft) -> str:
    text = draft.text
    # Each starts with a text that any match has, and that is quicker to look for.
    rules: tuple[tuple[str, str, str | Callable[[re.Match[str]], str]], ...] = (
        ("toc", _CONTENTS, "[TOC]"),
        ("TOC", _CONTENTS, "[TOC]"),
        ("==", _HIGHLIGHT, r"<mark>\1</mark>"),
        ("[!", _CALLOUT, _callout),
        (":::", _TITLED_DIV, r"\1\n**\2**\n"),
        ("*@", _STARRED_MENTION, "+"),
        ("表", _STARS, lambda stars: stars[0].replace("*", r"\*")),
        ("^", _BLOCK_ID, ""),
        ("^[", _RAISED_BRACKETS, r"<sup>\1</sup>"),
    )
    for sign, pattern, replacement in rules:
        if sign in text:
            text = re.sub(pattern, replacement, text)
    for mark in filter(text.__contains__, _OTHER_USES):
        lines = text.split("\n")
        text = "\n".join(
            _escaped(line, mark, draft) if line.count(mark) > 1 else line for line in lines
        )
    return text


def _callout(found: re.Match[str]) -> str:
    margin, kind, title = found.groups()
    return f"{margin}**{title.strip('*') or kind.capitalize()}**\n{margin}"


def _escaped(line: str, mark: str, draft: Draft) -> str:
    """Escape each tilde or caret that neither opens nor closes lowered or raised text."""
    own = re.escape(mark)
    uses = re.compile(rf"(?P<other>{_OTHER_USES[mark]})|{own}(?:(?P<text>[^\s{own}]+){own})?")
    pieces, at = [], 0
    while use := uses.search(line, at):
        start, end = use.span()
        around = (
            line[max(start - _CONTEXT, 0) : start],
            use["text"] or "",
            line[end : end + _CONTEXT],
        )
        before, text, after = map(draft.shown, around)
        if use["other"] or (text and is_script(before, mark, text, after)):
            pieces.append(line[at:end])
            at = end
        else:
            pieces.append(f"{line[at:start]}\\{mark}")
            at = start + 1
    return "".join(pieces) + line[at:]
