"""Italics, bold, scripts and formulas in a typed entry. The readers see its text without them."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

# Not the stars of `A* and D* search`, nor the underscores of `H_3PO_4`. An address is skipped.
_MARKDOWN = re.compile(
    r"\[(?P<link>(?:http|www)[^\s\[\]]{1,500})\]\([^\s()]{1,500}\)|://[!-~]+|\$[^$]{1,200}\$"
    r"|\\(?P<escaped>[\[\]*_])"
    r"|(?<![A-Za-z\d*_])(?P<mark>\*{1,3}|_{1,3})(?P<inner>[^\s*_].{0,400}?)(?<![\s*_])(?P=mark)"
    r"(?![A-Za-z*_])"
)
_TAGS_BY_LENGTH = {1: "<i>{}</i>", 2: "<b>{}</b>", 3: "<b><i>{}</i></b>"}
_TAG = re.compile(r"<(/?)(i|b|em|strong|sup|sub)>", re.IGNORECASE)
# Word cuts one stretch of italics into several runs.
_SEAM = re.compile(r"</([ib])>( ?)<\1>")
# Pandoc's rule, which leaves `$5 and $10` alone. Its braces must pair, or they would end the field.
_IN_FORMULA = r"[^${}%\\]|\\[^${}]"
_GROUP = rf"\{{(?:{_IN_FORMULA}|\{{(?:{_IN_FORMULA})*\}})*\}}"
_FORMULA = re.compile(rf"\$(?! )(?:{_IN_FORMULA}|{_GROUP}){{1,200}}(?<! )\$(?!\d)")
_STAND_IN = "\ufdd0"


class _Span(NamedTuple):
    start: int
    end: int
    tag: str


class Marked(NamedTuple):
    plain: str
    spans: list[_Span]

    def tagged(self, part: str) -> str:
        """A part of the text with its tags. Italics or bold round all of it are the style's."""
        start = self.plain.find(part)
        if start < 0:
            return part
        end = start + len(part.rstrip(".?!"))
        tags: list[tuple[int, str]] = []
        for span in self.spans:
            if max(span.start, start) < min(span.end, end) and (
                span.start > start or span.end < end
            ):
                tags.insert(0, (max(span.start - start, 0), f"<{span.tag}>"))
                tags.append((span.end - start, f"</{span.tag}>"))
        # Where two spans meet, the first closes before the second opens.
        for position, tag in sorted(tags, key=lambda one: (one[0], "/" not in one[1]))[::-1]:
            part = part[:position] + tag + part[position:]
        return part


def with_tags(text: str) -> str:
    """Write Markdown's emphasis as tags."""

    def as_tags(match: re.Match[str]) -> str:
        if match["mark"]:
            return _TAGS_BY_LENGTH[len(match["mark"])].format(with_tags(match["inner"]))
        return match["link"] or match["escaped"] or match[0]

    return _MARKDOWN.sub(as_tags, text)


def without_markup(text: str) -> Marked:
    plain, *rest = _TAG.split(_SEAM.sub(r"\2", with_tags(text)))
    spans, opened = [], {}
    for closes, tag, piece in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        if not closes:
            opened[tag] = len(plain)
        elif tag in opened:
            spans.append(_Span(opened.pop(tag), len(plain), tag))
        plain += piece.lstrip() if plain[-1:] in ("", " ") else piece
    return Marked(plain.rstrip(), spans)


def keeping_formulas(text: str, to_tex: Callable[[str], str]) -> str:
    """Write a text as TeX, but for its formulas, which are TeX already."""
    text = text.replace(_STAND_IN, "")
    formulas = iter(_FORMULA.findall(text))
    return re.sub(
        _STAND_IN, lambda _: f"{{{next(formulas)}}}", to_tex(_FORMULA.sub(_STAND_IN, text))
    )
