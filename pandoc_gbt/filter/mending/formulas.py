"""Formulas, as the program that is to set them takes them."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import Elements, is_display, plain_text
from pandoc_gbt.pandoc.walk import all_lists

DISPLAY = (
    r"\s*\\begin\{(?:equation|align(?:at)?|flalign|eqnarray|gather|multline|subequations)\*?\}"
)
# MathJax takes these without dollars, where LaTeX would stop.
_INNER = r"\s*\\begin\{(?:aligned|gathered|split|array|[dr]?cases|[pbBvV]?matrix)\}"
# What pandoc leaves out of a formula without a word, by our message.
_DROPPED = {
    "not-shown.look": r"\\(?:text)?color *\{\w*\}",
    "not-shown.rule": r"\\begin\{array\} *\{[lcr ]*\|[lcr| ]*\}|\\h(?:dash)?line\b",
}


def mend_formulas(
    document: Document, roots: Elements, for_latex: bool, preamble: str, report: Report
) -> bool:
    """Say whether elements were replaced."""
    raw = [e for e in document.came_with(pf.RawInline, pf.RawBlock) if e.format == "tex"]
    bare = {id(element) for element in raw if re.match(_INNER, element.text)}
    displays = [e for e in raw if id(e) in bare or re.match(DISPLAY, e.text)]
    formulas = [e for e in (*document.came_with(pf.Math), *displays) if _has_tex(e.text)]
    if formulas:
        from pandoc_gbt.tex.mathjax import MathJax

        included = plain_text(document.metadata.fields.get("header-includes", ()))
        mathjax = MathJax(for_latex, preamble + included)
        for formula in formulas:
            for message, pattern in () if for_latex else _DROPPED.items():
                if found := re.search(pattern, formula.text):
                    report.add(Problem(message, example=found[0]))
            tex = mathjax.mended(formula.text, formula.format != "InlineMath")
            document.rewrite_formula(formula, tex)
    for elements in all_lists(roots) if bare else ():
        elements[:] = [as_formula(e) if id(e) in bare else e for e in elements]
    return bool(bare)


def as_formula(raw: pf.Element) -> pf.Element:
    formula = pf.Math(raw.text.strip(), "DisplayMath")
    return pf.Para(formula) if isinstance(raw, pf.Block) else formula


def print_tags(document: Document, for_latex: bool) -> None:
    r"""Print each \tag that the numbering has left. LaTeX does it itself, in a display."""
    for formula in document.came_with(pf.Math):
        if "\\tag" in formula.text and not (for_latex and is_display(formula)):
            formula.text = with_printed_tag(formula.text)


def with_printed_tag(tex: str) -> str:
    return re.sub(r"\\tag\*? *\{(?:\(([^{}$()]*)\)|([^{}$]*))\}", r"\\qquad\\text{(\1\2)}", tex)


def _has_tex(tex: str) -> bool:
    return "\\" in tex or "%" in tex or "&" in tex or not tex.isascii()
