"""Plain text into TeX, and an address out of it."""

from __future__ import annotations

import re

_TEX_ESCAPES = {
    "\\": r"\textbackslash{}",
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    **{char: "\\" + char for char in "&%$#_"},
}


def escape_tex(text: str) -> str:
    """Write plain text as a TeX field value that reads back as that text."""
    escaped = re.sub(r"[\\{}~^`&%$#_]", lambda match: _TEX_ESCAPES[match[0]], text)
    return re.sub(r"(['-])(?=\1)", r"\1{}", escaped)


def unescape_verbatim(value: str) -> str:
    """An address or identifier without the TeX that exports wrap it in."""
    if "\\" not in value and "{" not in value:
        return value
    if wrapped := re.fullmatch(r"\{*\\(?:url|href|doi)\s*\{([^{}]*)\}.*", value):
        value = wrapped[1]
    value = re.sub(r"\\text(?:asciitilde|tilde) ?|\$\\sim\$", "~", value)
    value = re.sub(r"\\textunderscore ?", "_", value)
    return re.sub(r"\\(?=[_%&#$~])|[{}]", "", value)
