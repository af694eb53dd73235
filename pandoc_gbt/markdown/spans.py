"""Hide what is no prose inside a paragraph, and mend formulas, pictures and paths on the way."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from itertools import count

from pandoc_gbt.base.citation import LABEL_PREFIX
from pandoc_gbt.base.markup import MADE_UP
from pandoc_gbt.markdown import formulas, pictures
from pandoc_gbt.markdown.code import SPAN
from pandoc_gbt.markdown.draft import Draft

# It gives what pandoc is to read in place of a match, or None if that is prose after all.
Mend = Callable[[re.Match[str]], str | None]

_TAG = (
    r"""</?[A-Za-z][\w:-]*(?:\s+[A-Za-z][\w:-]*(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s<>"']+))?)*\s*/?>"""
)
# Writers do leave out the end of these others, so they are always tags.
_TAG_AS_A_WORD = r"(?<=[^\s>])<(?!(?:[biup]|su[bp]|[bhw]b?r|center|t[dhr]|li)>)([a-z]+)>"
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_FOLDER = r"\\(?!(?:q?quad|[lc]?dots|hfill|newline|par|LaTeX)\b)[\w.~$-]+"
# After a drive's letter, up to a file's ending, or on a server.
_WINDOWS_PATH = (
    rf"(?<=[A-Za-z]:)(?<![A-Za-z]{{2}}:)(?:{_FOLDER}(?:(?: [A-Za-z0-9()]+){{1,2}}(?=\\))?)+"
    r"(?![\w{\[])|(?<=[\w.])(?:\\[^\W_][\w-]*)+\.(?:[a-z]{1,4}|[A-Z]{1,3})(?![A-Za-z])"
    rf"|(?<!\S[A-Za-z0-9])\\\\[A-Za-z0-9.-]+(?:{_FOLDER})+"
)
# Outside a vault, %% may as well be R's operator or a magic command of Jupyter.
_COMMENT = r"(?m)^%%\s(?s:.*?)%%$|%%[^\x00-\x7f].*?%%"
_serials = count(1)
# A pattern is compiled only for a text that has its mark.
_compiled = cache(re.compile)


def _as_it_is(found: re.Match[str]) -> str:
    return found[0]


def _with_plain_marks(found: re.Match[str]) -> str:
    """Escape the marks that would pair with later ones."""
    return re.sub(r"[$*`]", r"\\\g<0>", found[0])


def _with_plain_backslashes(found: re.Match[str]) -> str:
    """Pandoc would take them for TeX's, and drop the word after each."""
    return re.sub(r"[\\~]", r"\\\g<0>", found[0])


def _before_chinese(found: re.Match[str]) -> str | None:
    is_macro = any(start + found[0] in found.string for start in ("command{", "command", "def"))
    return None if is_macro else _with_plain_backslashes(found)


def _unclosed_as_text(found: re.Match[str]) -> str | None:
    """A sentence may be about the tag <table>."""
    return None if f"</{found[1]}" in found.string else "\\" + found[0]


def _with_a_name(found: re.Match[str]) -> str:
    """In pandoc-fignos, `{#fig:}` asks for a number that nothing refers to."""
    return f"{found[1]}{MADE_UP}{next(_serials)}{found[2]}"


def _rules(vault: pictures.Vault) -> dict[str, list[tuple[str, Mend]]]:
    """By the mark that they start at. The first that matches counts."""
    return {
        "`": [(SPAN, _as_it_is), ("`{3,}", _with_plain_marks), ("`+", _as_it_is)],
        "$$": [(formulas.DISPLAY, formulas.display), (r"\$\$", _as_it_is)],
        "$": [
            (formulas.INLINE, formulas.dollars_inline),
            (r"\$(?=[\d)）/])", _with_plain_marks),
        ],
        "\\(": [(formulas.PARENTHESES, formulas.parentheses), ("..", _as_it_is)],
        "\\[": [(formulas.BRACKETS, formulas.brackets), ("..", _as_it_is)],
        "\\": [
            (r"(?s)\\begin\{([^{}]+)\}.*?\\end\{\1\}", _as_it_is),
            (rf"\\(?:def|[a-z]*command\*?)\{{?\\\w+\}}?[^{{}}\n]*{_GROUP}", _as_it_is),
            (_WINDOWS_PATH, _with_plain_backslashes),
            (r"\\[^\x00-\x7f]", _before_chinese),
            (rf"\\[A-Za-z]+\*?(?:(?:\[[^\[\]\n]*\])*{_GROUP})*|\\.", _as_it_is),
        ],
        "<": [
            (r"<sup>[^<>*]*\*+</sup>", _with_plain_marks),
            (_TAG_AS_A_WORD, _unclosed_as_text),
            (rf"(?=<img){_TAG}", vault.tag),
            (rf"(?s)<!--.*?-->|<(code|math|svg)\b.*?</\1>|{_TAG}|<\w+:[^\s<>]+>", _as_it_is),
        ],
        "![[": [(pictures.EMBED, vault.embed)],
        "[[": [(pictures.WIKILINK, vault.link)],
        "![": [(pictures.SIZED, vault.sized)],
        "](": [(pictures.TARGET, vault.target)],
        "{": [
            (rf"(\{{#{LABEL_PREFIX}:)((?: [^{{}}\n]*)?\}})", _with_a_name),
            (r"\{(?:[#.=]|[\w-]+=)[^{}\n]*\}", _as_it_is),
        ],
        "%%": [
            (r"(?s)%%.*?%%" if vault.root else _COMMENT, lambda found: "<!-- -->"),
            ("%%.*?%%", _as_it_is),
        ],
    }


def hide_spans(draft: Draft, vault: pictures.Vault) -> None:
    text, rules = draft.text, _rules(vault)
    marks = re.compile("|".join(map(re.escape, rules)))
    pieces, done, at = [], 0, 0
    while mark := marks.search(text, at):
        at = mark.end()
        for pattern, mend in rules[mark[0]]:
            found = _compiled(pattern).match(text, mark.start())
            if found and (mended := mend(found)) is not None:
                pieces += [text[done : mark.start()], draft.hide(mended)]
                done = at = found.end()
                break
    draft.text = "".join([*pieces, text[done:]])
