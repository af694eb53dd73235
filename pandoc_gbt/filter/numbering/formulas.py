"""Read a display formula into rows, with the labels and tags that ask for numbers."""

from __future__ import annotations

from collections.abc import Iterator

import panflute as pf

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.formats.common.numbered import Formula, Row
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import is_display, is_tex
from pandoc_gbt.tex import displays
from pandoc_gbt.tex.cursor import Cursor, replaced
from pandoc_gbt.tex.nest import with_environments
from pandoc_gbt.tex.tokens import (
    Token,
    Tokens,
    bare_text,
    fragment,
    non_blank,
    source,
    uncommented,
    walk,
)
from pandoc_gbt.tex.width import folded, width

_NUMBERED = ("equation", "align", "alignat", "flalign", "eqnarray", "gather", "multline")
# These stand inside a formula, but writers label their rows all the same.
_INNER = ("aligned", "gathered")
# A formula with fewer characters of TeX fits any page.
_SHORTEST_WIDE = 40


def is_environment(tex: str) -> bool:
    """Whether raw TeX starts a formula that LaTeX could number."""
    if not tex.lstrip().startswith("\\begin"):
        return False
    name = Cursor(fragment(tex)).arguments("mm")[1]
    return bare_text(name).removesuffix("*") in (*_NUMBERED, "subequations")


def parse(tex: str, label: str = "") -> Formula | None:
    """Read a formula, or give None if it is not understood. `label` names all of it."""
    tokens, shared = _tokens(tex), None
    if (outer := _sole_environment(tokens)) and outer.text == "subequations":
        tokens = [token for token in outer.children if token.kind == "environment"]
        around = [token for token in outer.children if token.kind != "environment"]
        shared = tuple(displays.labels_of(around))
    environment = _sole_environment(tokens)
    name = environment.text.removesuffix("*") if environment else ""
    if environment and (name in _NUMBERED or (name in _INNER and _has_numbered_rows(environment))):
        formula = _in_rows(name, Cursor(environment.children), shared)
    elif is_environment(tex):
        return None
    else:
        formula = _in_rows("equation", Cursor(tokens), shared)
    if label or name == "multline":
        labels = [label, *(own for row in formula.rows for own in row.labels)]
        tag = next((row.tag for row in formula.rows if row.tag), "")
        whole = Row(formula.joined(formula.rows), tuple(filter(None, labels)), tag)
        return Formula("equation", [whole])
    return formula


def _tokens(tex: str) -> list[Token]:
    return with_environments(uncommented(fragment(tex)))


def _sole_environment(tokens: Tokens) -> Token | None:
    shown = non_blank(tokens)
    return shown[0] if len(shown) == 1 and shown[0].kind == "environment" else None


def _has_numbered_rows(environment: Token) -> bool:
    names = [token.name for token in walk(environment.children)]
    return "\\" not in names or names.count("label") + names.count("tag") > 1


def _in_rows(name: str, body: Cursor, shared: tuple[str, ...] | None) -> Formula:
    argument = source(body.raw_arguments("m")) if name == "alignat" else ""
    lines = [list(body)] if name == "equation" else displays.rows_of(list(body), name)
    rows = [_row(line, lettered=shared is not None) for line in lines] or [Row("")]
    return Formula(
        "align" if name == "eqnarray" else name.removesuffix("ed"), rows, argument, shared
    )


def _row(tokens: Tokens, lettered: bool) -> Row:
    labels = displays.labels_of(tokens)
    if lettered and not (labels or displays.is_unnumbered(tokens)):
        # In `subequations` a row needs no label of its own; an empty one stands for it.
        labels = [""]
    bare = source(replaced(tokens, _without_numbering))
    # An empty line would end LaTeX's paragraph.
    tex = "\n".join(filter(str.strip, bare.splitlines())).strip()
    return Row(tex, tuple(labels), displays.tag_of(tokens))


def _without_numbering(token: Token, cursor: Cursor) -> Tokens | None:
    if token.text not in displays.NUMBERING:
        return None
    cursor.arguments(displays.NUMBERING[token.text])
    return []


def with_final_mark(tex: str, mark: str) -> str:
    """Put the mark that ends a formula's sentence on its last row."""
    return source(_ended(_tokens(tex), mark)) if mark else tex


def _ended(tokens: Tokens, mark: str) -> Tokens:
    kept = list(tokens)
    while kept and (kept[-1].is_blank() or kept[-1].name == "\\"):
        kept.pop()
    if kept and kept[-1].kind == "environment" and kept[-1].text in (*_INNER, "split"):
        return [*kept[:-1], kept[-1]._replace(children=_ended(kept[-1].children, mark))]
    return fragment(rf"{source(kept).rstrip()} \text{{{mark}}}")


def too_wide(document: Document, line: float, is_folded: bool) -> Iterator[Problem]:
    """Report the formulas that are wider than a line of so many ems."""
    for element in document.came_with(pf.Math, pf.RawInline, pf.RawBlock):
        tex = element.text
        is_formula = is_display(element) or (is_tex(element) and is_environment(tex))
        if len(tex) < _SHORTEST_WIDE or not is_formula or not (formula := parse(tex)):
            continue
        folds = is_folded and formula.environment == "equation"
        for row in formula.rows:
            if width(folded(row.tex) if folds else row.tex) > line:
                start = " ".join(row.tex.split())[:40]
                yield Problem("wide-formula", example=start)
