"""The names of styles, and what each stands for."""

from __future__ import annotations

import os
from typing import NamedTuple

DEFAULT_STYLE = "gbt7714-2015-numeric"
HOUSE_FOLDER = os.path.join(os.path.dirname(os.path.dirname(__file__)), "house")
_SYSTEMS = {
    "numeric": "numeric",
    "numerical": "numeric",
    "author-year": "author-year",
    "authoryear": "author-year",
    "note": "note",
}


class StyleName(NamedTuple):
    # The name without aliases, or the path of a .bst or .csl.
    name: str
    # gbt, bibtex, gost, bst or csl
    family: str
    # numeric, author-year or note
    system: str = "numeric"
    edition: str = ""
    # GOST's suffix letters.
    variant: str = ""

    @property
    def tags(self) -> frozenset[str]:
        """What the defaults of settings may depend on."""
        if self.family == "gbt":
            return frozenset({self.edition, self.system})
        return frozenset({"bibtex" if self.family == "bst" else self.family, self.system})


def _built_in() -> dict[str, StyleName]:
    styles = {}
    for edition in ("2025", "2015", "2005"):
        for spelling, system in _SYSTEMS.items():
            style = StyleName(f"gbt7714-{edition}-{system}", "gbt", system, edition)
            styles[f"gbt7714-{edition}-{spelling}"] = style
            if edition == "2015":
                styles[spelling] = styles[f"gbt7714-{spelling}"] = style
        styles[f"gb7714-{edition}"] = styles[f"gbt7714-{edition}-numeric"]
        styles[f"gb7714-{edition}ay"] = styles[f"gbt7714-{edition}-author-year"]
    for name in ("plain", "unsrt", "alpha", "abbrv"):
        styles[name] = StyleName(name, "bibtex")
    for edition in ("2008", "2003", "780"):
        for variant in ("", "s", "l", "ls", "n", "ns", "ln", "lns"):
            name, system = f"gost{edition}{variant}", "author-year" if "n" in variant else "numeric"
            styles[name] = styles[f"u{name}"] = StyleName(name, "gost", system, edition, variant)
    return styles


BUILT_IN = _built_in()


def shipped_house_styles() -> dict[str, str]:
    """Their paths, by name."""
    files = sorted(name for name in os.listdir(HOUSE_FOLDER) if name.endswith(".yaml"))
    return {name.removesuffix(".yaml"): os.path.join(HOUSE_FOLDER, name) for name in files}
