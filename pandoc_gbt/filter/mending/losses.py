"""The raw elements that are left when all is done, and that the output format would drop."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.mending.formulas import DISPLAY, as_formula, with_printed_tag
from pandoc_gbt.formats.common.citations import CitationWriter
from pandoc_gbt.pandoc.elements import Elements, holding, inlines_of, plain_text
from pandoc_gbt.pandoc.walk import all_lists
from pandoc_gbt.tex.cursor import Cursor, replaced
from pandoc_gbt.tex.definitions import DEFINERS
from pandoc_gbt.tex.layout import LAYOUT
from pandoc_gbt.tex.mathjax import parted_definitions
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.tex.tokens import Token, Tokens, fragment, source, walk

_LONGEST_EXAMPLE = 40
# These have been obeyed, or print nothing in LaTeX either.
_UNSEEN = dict.fromkeys(("appendix", "frontmatter", "mainmatter", "backmatter"), "")
_UNSEEN |= dict.fromkeys("newpage clearpage cleardoublepage par begingroup endgroup".split(), "")
_UNSEEN |= {"label": "m", "usepackage": "om", "setcounter": "mm", "addtocounter": "mm"}
_UNSEEN |= {"hspace": "sm", "let": "mm"}
_DEFINITION = rf"\s*\\(?:{'|'.join(DEFINERS)})(?![A-Za-z])"
# Such as the \IP of TCP\IP, or \n.
_OF_TEXT = r"(?:[A-Za-z0-9]\\[A-Za-z]+|\\[A-Za-z])\d* *$"
# The numbering has reported these.
_LABELLED_FLOAT = r"(?s)\s*\\begin\{\w*(?:figure|table)(?=.*\\caption).*\\label"


class Losses:
    def __init__(self, writer: CitationWriter, report: Report, is_numbered: bool) -> None:
        self._writer, self._report, self._is_numbered = writer, report, is_numbered

    def settle(self, roots: Elements, dropped: Elements) -> None:
        """Print the text of those `dropped` elements that are still there, or report them."""
        waiting = set(map(id, dropped))
        for elements in all_lists(roots):
            if not waiting.isdisjoint(map(id, elements)):
                made: Elements = []
                for element in elements:
                    made += (
                        self._settled(element, made[-1:]) if id(element) in waiting else [element]
                    )
                elements[:] = made

    def _settled(self, raw: pf.Element, before: Elements) -> Elements:
        if raw.format not in ("tex", "latex"):
            if re.sub(r"(?s)<!--.*?-->|<(?!img\b)[^<>]*>|^#.*", "", raw.text.strip()).strip():
                self._lost(raw)
            return [raw]
        is_reported = self._is_numbered and re.match(_LABELLED_FLOAT, raw.text)
        rest = parted_definitions(raw.text)[1]
        if is_reported or re.match(_DEFINITION, rest):
            return [raw]
        tokens = replaced(fragment(rest), _without_layout)
        if not source(tokens).strip("{} \n"):
            return [raw]
        if raw.format == "tex" and re.match(DISPLAY, rest):
            raw.text = with_printed_tag(rest)
            return [as_formula(raw)]
        unknown = [token.name for token in walk(tokens) if token.name in ("begin", "end")]
        text = from_tex(source(tokens), unknown.append)
        is_text = isinstance(raw, pf.Inline) and re.search(_OF_TEXT, plain_text([*before, raw]))
        if unknown and is_text:
            return inlines_of(raw.text)
        # It is too late for a citation in it.
        if unknown or raw.format == "latex" or re.search(r"(?<![A-Za-z0-9])@\w", rest):
            self._lost(raw)
            return [raw]
        inlines = self._writer.inlines(text, {})
        return [holding(pf.Para(), inlines)] if isinstance(raw, pf.Block) else inlines

    def _lost(self, raw: pf.Element) -> None:
        start = " ".join(raw.text.split())[:_LONGEST_EXAMPLE]
        if raw.format == "tex":
            self._report.add(Problem("not-shown.tex", example=start))
        else:
            self._report.add(Problem("not-shown.raw", example=start, format=raw.format))


def _without_layout(token: Token, cursor: Cursor) -> Tokens | None:
    form = _UNSEEN.get(token.text, LAYOUT.get(token.text))
    if form is None:
        return None
    kept = zip(form, cursor.arguments(form), strict=True)
    texts = (tokens for letter, tokens in kept if letter in "KO")
    return [inner for tokens in texts for inner in replaced(tokens, _without_layout)]
