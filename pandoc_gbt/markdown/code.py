"""Code in Markdown, which every other pattern passes over."""

from __future__ import annotations

import re

FENCED = (
    r"^(?P<margin>[ \t]*(?P<quoted>>[ \t>]*)?(?:(?:[-+*:]|\w{1,3}[.)]) +)?)"
    r"(?P<fence>`{3,}(?![^\n]*`)|~{3,}(?!~))(?P<info>.*)(?P<lines>(?:\n.*)*?)"
    r"\n(?(quoted)[ \t>]*|[ \t]*)(?P=fence)[`~]*[ \t]*$"
)
SPAN = r"(?P<ticks>`+)(?!`)(?P<span>.*?(?:\n.*?)??[^`\n])(?P=ticks)(?!`)"
CODE = f"{FENCED}|{SPAN}"


def without_code(text: str) -> str:
    """Blank what is not printed as it is read: code, and comments. Raw blocks stay."""

    def blank(found: re.Match[str]) -> str:
        is_raw = "{=" in (found["info"] or text[found.end() : found.end() + 2])
        return found[0] if is_raw else "\n" * found[0].count("\n")

    return re.sub(rf"(?m){CODE}|<!--(?s:.*?)-->", blank, text)


def html_for_browsers(text: str) -> set[str]:
    """Give the code that is marked `{=html}`, without its white space."""
    found = re.finditer(rf"(?m)(?:{CODE})(?P<mark>\{{=html\}})?", text) if "=html" in text else ()
    marked = (code for code in found if code["mark"] or "{=html}" in (code["info"] or ""))
    return {"".join((code["lines"] or code["span"] or "").split()) for code in marked}
