"""The HTML and the formula notation that publishers leave in their .bib exports, as TeX."""

from __future__ import annotations

import html
import re

from pandoc_gbt.read.markup import formulas_as_tags
from pandoc_gbt.read.record import escape_tex
from pandoc_gbt.text.characters import has_cjk

_COMMANDS = {
    **dict.fromkeys(("i", "em", "italic"), "textit"),
    **dict.fromkeys(("b", "strong"), "textbf"),
    **dict.fromkeys(("sub", "inf"), "textsubscript"),
    "sup": "textsuperscript",
    "scp": "textsc",
}
_ESCAPED_TAG = re.compile(
    r"(?:\{\\textless\}|\\textless ?|\$\\less\$|\$<\$|\\?&lt;)(/?[a-z:]{1,12})"
    r"(?:\{\\textgreater\}|\\textgreater ?|\$\\greater\$|\$>\$|\\?&gt;)"
)
_ELEMENT = re.compile(rf"<({'|'.join(_COMMANDS)})>([^<]{{0,500}})</\1>", re.IGNORECASE)
_ENTITY = re.compile(r"\\?&\\?(#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6}|[A-Za-z]{2,8});")


def as_tex(value: str) -> str:
    if "~(" in value and has_cjk(value):
        value = formulas_as_tags(value)
    value = re.sub(r"</?mml:[^<>]{1,200}>", "", _ESCAPED_TAG.sub(r"<\1>", value))
    for _ in range(2):  # An element may hold another.
        value = _ELEMENT.sub(lambda tag: f"\\{_COMMANDS[tag[1].lower()]}{{{tag[2]}}}", value)
    return _ENTITY.sub(lambda entity: escape_tex(html.unescape(f"&{entity[1]};")), value)
