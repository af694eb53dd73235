"""What pandoc itself would leave out of a Word file: footnotes, formulas and pictures."""

from __future__ import annotations

import re
from collections.abc import Iterator

import panflute as pf

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.cli.convert.sources import Sources
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.mending.pictures import is_remote, path_of
from pandoc_gbt.filter.numbering.formulas import is_environment, parse
from pandoc_gbt.pandoc.elements import is_tex
from pandoc_gbt.pandoc.program import Pandoc


def unconverted(manuscript: Manuscript, sources: Sources, pandoc: Pandoc) -> Iterator[Problem]:
    document, said = manuscript.document, sources.said
    every = document.came_with(pf.Math, pf.RawInline, pf.RawBlock)
    typed = [
        e.text for e in every if isinstance(e, pf.Math) or (is_tex(e) and is_environment(e.text))
    ]
    if typed:
        # MathML has the same reader of TeX as Word's formulas, and needs no pictures.
        tree = document.dump_only([pf.Para(*(pf.Math(row) for tex in typed for row in _rows(tex)))])
        said += pandoc.run(["--from=json", "--to=html", "--mathml"], tree.encode())[1]
    yield from sources.complaints().warnings(said)[0]
    for image in document.came_with(pf.Image):
        if not (is_remote(image) or path_of(image, manuscript.settings.resource_path)):
            yield Problem("missing-image", example=image.url)


def _rows(tex: str) -> list[str]:
    """Give a formula as the numbering hands it on."""
    tex = re.sub(r"\\[A-Za-z]*ref\*?\{[^{}]*\}", "1", tex)
    formula = parse(tex) if re.search(r"\\(?:label|tag|begin)", tex) else None
    return [row.tex for row in formula.displays()] if formula else [tex]
