"""The usual notation of mhchem: counts, charges, bonds and arrows."""

from __future__ import annotations

import re

from pandoc_gbt.base.tables import by_name

_BONDS = by_name({"{-}": "- 1", "{=}": "= 2", "{\\equiv}": "# 3"})
_ARROWS = {
    "<=>": "rightleftharpoons",
    "<->": "leftrightarrow",
    "->": "to",
    "<-": "gets",
    "*": "cdot",
}


def chemical_formula(typed: str) -> str:
    """Write the argument of \\ce as a formula."""
    tex = re.sub(r"\^(\d*[+-])", r"^{\1}", re.sub(r"\$|\\ce\b", "", typed))
    tex = re.sub(r"\\bond\{([^{}]*)\}", lambda bond: _BONDS.get(bond[1], bond[0]), tex)
    tex = re.sub(r"(?<=[A-Za-z)\]])(\d+)", r"_{\1}", tex)
    tex = re.sub(r"(?<=[A-Za-z)\]}])([+-])(?=\s|$|\()", r"^{\1}", tex)
    tex = re.sub(r"->\[([^]]*)\]", r"\\xrightarrow{\1}", tex)
    for arrow, name in _ARROWS.items():
        tex = tex.replace(arrow, f"\\{name} ")
    return f"\\mathrm{{{tex}}}"
