"""The text of CSL and tagged exports as TeX: rich-text tags, formulas and kept capitals."""

from __future__ import annotations

import re

from pandoc_gbt.base.capitals import is_sentence_case
from pandoc_gbt.tex.escapes import escape_tex

COMMANDS = {
    "i": r"\textit{",
    "em": r"\textit{",
    "italic": r"\textit{",
    "b": r"\textbf{",
    "strong": r"\textbf{",
    "sup": r"\textsuperscript{",
    "sub": r"\textsubscript{",
    "inf": r"\textsubscript{",
    "sc": r"\textsc{",
    "scp": r"\textsc{",
    "span": "{",
}
_TAG = re.compile(rf"<(/?)({'|'.join(COMMANDS)})(\s[^<>]{{0,100}})?>", re.IGNORECASE)
# Tags nested deeper are dropped, which keeps the braces well within their limit.
_MAX_TAG_DEPTH = 20
# A word in a script that has capitals.
_WORD = re.compile(r"([0-9A-Za-zÀ-ÖØ-öø-\u052f\u1e00-\u1fff]+)")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
# Exports to .bib put a backslash before the & and the #.
_ENTITY = r"{0}&{0}([A-Za-z]{{2,8}}|#[0-9]{{1,7}}|#[xX][0-9A-Fa-f]{{1,6}});"


def without_entities(text: str, in_tex: bool = False) -> str:
    """Turn HTML's entities into characters."""
    if "&" not in text or ";" not in text:
        return text
    from html import unescape

    def character(entity: re.Match[str]) -> str:
        return escape_tex(unescape(f"&{entity[1]};")) if in_tex else unescape(entity[0])

    # Not `unescape` alone: it would take the `&copy` of `?a=1&copy=2` for an entity.
    return re.sub(_ENTITY.format(r"\\?" if in_tex else ""), character, text)


def tidy(text: str) -> str:
    """One line of text, with HTML entities resolved and nothing that a writer would refuse."""
    text = without_entities(text)
    if text.isprintable() and "  " not in text:
        return text.strip()
    return re.sub(r"[ \t-\r\x85\u2028\u2029]+", " ", _UNPRINTABLE.sub("", text)).strip()


def opening_command(tag: str, attributes: str) -> str:
    return COMMANDS["sc" if re.search("small-?caps", attributes) else tag.lower()]


def to_tex(text: str, keep_capitals: bool = False) -> str:
    """Write text with Zotero's tags as TeX. With `keep_capitals`, no change of case can harm it."""
    pieces: list[str] = []
    open_tags: list[str] = []
    position = 0
    started = False
    # There a capital after a colon is the subtitle's, and the style's rule decides on it.
    in_sentence_case = keep_capitals and ": " in text and is_sentence_case(text.split()[1:])

    def add_text(plain: str) -> None:
        nonlocal started
        if keep_capitals:
            pieces.append(_with_capitals_braced(plain, started, in_sentence_case))
        else:
            pieces.append(escape_tex(plain))
        started = started or bool(plain.strip())

    for tag in _TAG.finditer(text):
        add_text(text[position : tag.start()])
        position = tag.end()
        name = tag[2].lower()
        if tag[1]:
            while name in open_tags:
                pieces.append("}")
                if open_tags.pop() == name:
                    break
        elif len(open_tags) < _MAX_TAG_DEPTH:
            open_tags.append(name)
            pieces.append(opening_command(name, tag[3] or ""))
    add_text(text[position:])
    return "".join(pieces) + "}" * len(open_tags)


def _with_capitals_braced(text: str, started: bool, in_sentence_case: bool) -> str:
    parts = _WORD.split(text)
    for position, part in enumerate(parts):
        if position % 2 == 0:
            parts[position] = part if part in ("", " ") else escape_tex(part)
            continue
        opens_title = position == 1 and not started and not parts[0].strip()
        opens_subtitle = in_sentence_case and parts[position - 1].endswith(": ")
        at_risk = part[1:] if opens_title or opens_subtitle else part
        # An opening `p53` or `mRNA` must not gain a capital either.
        if at_risk != at_risk.lower() or (opens_title and part[0].islower()):
            parts[position] = f"{{{part}}}"
    return "".join(parts)


def formulas_as_tags(text: str) -> str:
    """CNKI's `Ca~(2+)`, `H_3PO_4` and `C_(60)` with <sup> and <sub> tags."""
    if "~" not in text and "_" not in text:
        return text
    # A tilde between numbers, or before one in running text, is a range or means "about".
    text = re.sub(r"~\(([^()]{1,20})\)", r"<sup>\1</sup>", text)
    text = re.sub(r"(?<=[A-Za-z)\]])_\(([^()]{1,20})\)", r"<sub>\1</sub>", text)
    text = re.sub(r"(?<=[A-Za-zα-ω)\]])_([0-9]|[xyzn](?![a-z_]))(?![0-9])", r"<sub>\1</sub>", text)
    return re.sub(r"(?<=[A-Za-z)\]>])~([0-9](?![0-9.])|[-+*])", r"<sup>\1</sup>", text)


def with_acronyms_kept(title: str) -> str:
    """Mark the acronyms and formulas of a title in Title Case, as the user of a .bib would."""

    def kept(match: re.Match[str]) -> str:
        word = match[1] or ""
        at_risk = word if "<" in word else word[1:]
        return f"<span>{word}</span>" if at_risk != at_risk.lower() else match[0]

    token = r"(?i)((?:[a-z0-9]|<su[bp]>[^<>]{1,20}</su[bp]>)+)|<[^<>]{1,100}>"
    return title if title.isupper() and " " in title else re.sub(token, kept, title)


def markdown_as_tags(text: str) -> str:
    """The inline Markdown that pandoc writes into CSL YAML, with Zotero's tags in its place."""
    # Escaped marks hide as entities, which `tidy` resolves.
    text = re.sub(r"\\([!-/:-@\[-`{-~])", lambda escaped: f"&#{ord(escaped[1])};", text)
    for mark, pattern, tagged in (
        ("]{.", r"\[([^\[\]]+)\]\{\.(nocase|smallcaps)\}", r'<span class="\2">\1</span>'),
        ("**", r"\*\*([^\s*][^*]*)(?<!\s)\*\*", r"<b>\1</b>"),
        ("*", r"\*([^\s*][^*]*)(?<!\s)\*", r"<i>\1</i>"),
        ("^", r"\^([^\s^]+)\^", r"<sup>\1</sup>"),
        ("~", r"~([!-}−]+)~", r"<sub>\1</sub>"),
    ):
        if mark in text:
            text = re.sub(pattern, tagged, text)
    return text.replace("---", "—").replace("--", "–")
