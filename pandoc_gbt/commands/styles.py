"""List the styles that `style` and --style accept.

example:
  pandoc-gbt styles
"""

from __future__ import annotations

import argparse

from pandoc_gbt.report.problems import Report
from pandoc_gbt.settings.styles import BUILT_IN, DEFAULT_STYLE, StyleName, shipped_house_styles

_GOST = {"2008": "GOST R 7.0.5-2008", "2003": "GOST 7.1-2003", "780": "GOST 7.80-2000"}
_VARIANTS = {"l": "all authors", "n": "author-year", "s": "sorted"}


def configure(parser: argparse.ArgumentParser) -> None:
    """It takes no arguments."""


def run(args: argparse.Namespace, report: Report) -> int:
    rows = [(style.name, _describe(style)) for style in dict.fromkeys(BUILT_IN.values())]
    for name, path in shipped_house_styles().items():
        with open(path, encoding="utf-8") as file:
            rows.append((name, file.readline().strip("# .\n")))
    rows += [("FILE.yaml", "your own house style"), ("FILE.bst", "any BibTeX style")]
    print("\n".join(f"{name:26}{description}" for name, description in rows))
    return 0


def _describe(style: StyleName) -> str:
    if style.family == "gbt":
        parts = [f"GB/T 7714—{style.edition}", style.system]
    elif style.family == "gost":
        parts = [_GOST[style.edition], *(_VARIANTS[letter] for letter in style.variant)]
    else:
        parts = ["BibTeX's standard style"]
    aliases = [name for name, named in BUILT_IN.items() if named == style and name != style.name]
    default = " (default)" if style.name == DEFAULT_STYLE else ""
    return ", ".join(parts) + default + (f"; also {', '.join(aliases)}" if aliases else "")
