"""The HTML and the formula notation that publishers leave in their .bib exports, as TeX."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.tex import from_html
from pandoc_gbt.tex.publishers import as_simple_tags

_LESS = r"\{\\textless\}|\\textless(?:\{\}| )?|\{?\$(?:\\less|<)\$\}?|\\?&lt;"
_GREATER = r"\{\\textgreater\}|\\textgreater(?:\{\}| )?|\{?\$(?:\\greater|>)\$\}?|\\?&gt;"
# Zotero braces each word that has a capital, also within a tag.
_ESCAPED_TAG = re.compile(
    rf"(?:{_LESS})(/?\{{?[A-Za-z:-]{{1,20}}\}}?(?: \{{?[\w:}}-]{{1,30}}=[^<>\\$&]{{1,200}}?)?/?)"
    rf"(?:{_GREATER})"
)
_ELEMENT = re.compile(
    rf"(?i)<({'|'.join(from_html.COMMANDS)})( [^<>]{{0,100}})?>((?:[^<]|<(?![a-z/])){{0,500}})</\1>"
)
_MAX_NESTING = 5


def as_tex(value: str) -> str:
    if "~(" in value and has_cjk(value):
        value = from_html.formulas_as_tags(value)
    value = _ESCAPED_TAG.sub(lambda tag: f"<{re.sub('[{}]', '', tag[1])}>", value)
    value = as_simple_tags(value)
    for _ in range(_MAX_NESTING):
        value, found = _ELEMENT.subn(_as_command, value)
        if not found:
            break
    return from_html.without_entities(value, in_tex=True)


def _as_command(element: re.Match[str]) -> str:
    return f"{from_html.opening_command(element[1], element[2] or '')}{element[3]}}}"
