"""The heading that a manuscript's TeX gives its list of references."""

from __future__ import annotations

from collections.abc import Mapping

from pandoc_gbt.tex.cursor import uses
from pandoc_gbt.tex.definitions import Macro
from pandoc_gbt.tex.tokens import Tokens, key_values


def list_title(tokens: Tokens, macros: Mapping[str, Macro], is_book: bool) -> Tokens | None:
    """Find it. A book goes by \\bibname and an article by \\refname, but either may be meant."""
    set_up = uses(tokens, {"ctexset": "m", "DefineBibliographyStrings": "mm"})
    titles = dict(pair for use in set_up for pair in key_values(use.arguments[-1]).items())
    titles |= {name: macros[name].body for name in ("bibname", "refname") if name in macros}
    if "bibsection" in macros:
        for heading in uses(macros["bibsection"].body, {"chapter": "sm", "section": "sm"}):
            titles["bibsection"] = heading.arguments[-1]
    names = ("bibname", "refname") if is_book else ("refname", "bibname")
    wanted = (*names, "bibliography", "references", "bibsection")
    return next((titles[name] for name in wanted if name in titles), None)
