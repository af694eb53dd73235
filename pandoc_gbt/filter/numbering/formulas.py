"""Display formulas in TeX: their rows, and the labels and tags in them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.filter.numbering.labels import TEX_LABEL
from pandoc_gbt.formats.common.numbered import Formula, Row

_NAMES = "equation|align|alignat|flalign|eqnarray|gather|multline"
_ENVIRONMENT = rf"(?s)\\begin\{{({_NAMES}|aligned|gathered)(\*?)\}}(.*)\\end\{{\1\2\}}"
_SUBEQUATIONS = (
    r"(?s)\\begin\{subequations\}(.*?)(\\begin.*\\end\{[a-z*]+\})(.*)\\end\{subequations\}"
)
_TAG = r"\\tag\*?\s*\{((?:[^{}]|\{[^{}]*\})*)\}"
_NO_NUMBER = r"\\(?:nonumber|notag)\b"
_TOKEN = r"\\\\(?:\*?\[[^\]]*\])?|\\begin\b|\\end\b|\\.|[{}&]"
_NESTING = {"{": 1, "\\begin": 1, "}": -1, "\\end": -1}


def is_environment(tex: str) -> bool:
    """Whether raw TeX is a formula that LaTeX could number."""
    return re.match(rf"\s*\\begin\{{(?:{_NAMES}|subequations)\*?\}}", tex) is not None


def parse(tex: str, label: str = "") -> Formula | None:
    """`label` stands outside the formula, and names all of it. None if it is not understood."""
    tex = re.sub(r"(?<!\\)%.*", "", tex).strip()
    shared = None
    if lettered := re.fullmatch(_SUBEQUATIONS, tex):
        tex, shared = lettered[2], tuple(re.findall(TEX_LABEL, lettered[1] + lettered[3]))
    found = re.fullmatch(_ENVIRONMENT, tex)
    if found and not _is_balanced(found[3]):
        found = None
    if not found and is_environment(tex):
        return None
    name, body, argument = (found[1], found[3], "") if found else ("equation", tex, "")
    if name == "alignat" and (columns := re.match(r"\s*\{\d+\}", body)):
        argument, body = columns[0], body[columns.end() :]
    elif name == "eqnarray":
        name, body = "align", re.sub(r"&([^&\n]{1,12})&", r"&\1", body)
    if name.endswith("ed") and "\\\\" in body and len(re.findall(f"{TEX_LABEL}|{_TAG}", body)) < 2:
        name, body = "equation", tex
    if name == "equation":
        formula = Formula(name, [_row(body, shared is not None)], shared=shared)
    else:
        rows = [_row(line, shared is not None) for line in _lines(body) if line.strip()]
        formula = Formula(name.removesuffix("ed"), rows or [Row("")], argument, shared)
    if label or name == "multline":
        labels = [label, *(own for row in formula.rows for own in row.labels)]
        tag = next((row.tag for row in formula.rows if row.tag), "")
        whole = Row(_joined(formula, formula.rows), tuple(filter(None, labels)), tag)
        return Formula("equation", [whole])
    return formula


def ended(tex: str, mark: str) -> str:
    """With the mark that ends its sentence, on its last row."""
    if not mark:
        return tex
    tex = re.sub(r"(?<!\\)%.*", "", tex)
    end = re.search(r"(?:\\\\\s*)?(\\end\{(?:aligned|gathered|split)\})?\s*\Z", tex)
    assert end
    return rf"{tex[: end.start()]} \text{{{mark}}}{end[1] or ''}"


def _row(tex: str, lettered: bool) -> Row:
    """In `subequations` a row needs no label of its own; an empty one stands for it."""
    tag = re.search(_TAG, tex)
    labels = re.findall(TEX_LABEL, tex) or [""] * (lettered and not re.search(_NO_NUMBER, tex))
    bare = re.sub(f"{TEX_LABEL}|{_TAG}|{_NO_NUMBER}", "", tex)
    # An empty line would end LaTeX's paragraph.
    lines = "\n".join(filter(str.strip, bare.splitlines())).strip()
    return Row(lines, tuple(labels), re.sub(r"\\text|[{}$]", "", tag[1]).strip("()") if tag else "")


def _depths(tex: str) -> Iterator[tuple[re.Match[str], int]]:
    depth = 0
    for token in re.finditer(_TOKEN, tex):
        depth += _NESTING.get(token[0], 0)
        yield token, depth


def _is_balanced(tex: str) -> bool:
    """Two environments in a row look like one, from its first \\begin to its last \\end."""
    return all(depth >= 0 for _, depth in _depths(tex))


def _lines(body: str) -> Iterator[str]:
    start = 0
    for token, depth in _depths(body):
        if depth == 0 and token[0].startswith("\\\\"):
            yield body[start : token.start()]
            start = token.end()
    yield body[start:]


def _joined(formula: Formula, rows: list[Row]) -> str:
    if len(rows) == 1:
        tex = rows[0].tex
        points = [mark.start() for mark, depth in _depths(tex) if mark[0] == "&" and not depth]
        for at in reversed(points if formula.environment != "equation" else []):
            tex = tex[:at] + r"\qquad " * (points.index(at) % 2) + tex[at + 1 :]
        return tex
    name = "aligned" if "align" in formula.environment else "gathered"
    return rf"\begin{{{name}}}" + " \\\\\n".join(row.tex for row in rows) + rf"\end{{{name}}}"


def _end(rows: list[Row], end: int) -> int:
    """Past the rows that only continue a numbered one, as `&= c` does."""
    while not rows[end].target and rows[end].tex.startswith("&"):
        end += 1
    return end


def displays(formula: Formula) -> list[Row]:
    """For formats that give a formula one number: each numbered row has a display."""
    ends = [index + 1 for index, row in enumerate(formula.rows) if row.target]
    targets = [formula.rows[end - 1].target for end in ends] or [None]
    bounds = [0, *(_end(formula.rows, end) for end in ends[:-1]), len(formula.rows)]
    return [
        Row(_joined(formula, formula.rows[start:end]), target=target)
        for start, end, target in zip(bounds, bounds[1:], targets, strict=False)
    ]
