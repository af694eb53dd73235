"""List the settings, with their values, their defaults and their names in the LaTeX packages.

A setting goes under `gbt:` in a document's metadata, or on the command line as -M gbt-NAME=VALUE.

examples:
  pandoc-gbt options
  pandoc-gbt options --markdown
"""

from __future__ import annotations

import argparse
import textwrap
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from pandoc_gbt.base.problems import Report
from pandoc_gbt.settings.options import OPTIONS, Option

_TAGS = {"bibtex": "BibTeX styles", "gost": "GOST"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--markdown", action="store_true", help="as the tables of the manual")


def run(args: argparse.Namespace, report: Report) -> int:
    print("\n".join(markdown_lines() if args.markdown else _plain_lines()).strip())
    return 0


def _plain_lines() -> Iterator[str]:
    for group, options in groupby(OPTIONS, key=lambda option: option.group):
        yield f"\n{group}"
        for option in options:
            yield f"  {option.name}  [{_defaults(option)}]"
            older = f" Also: {', '.join(option.older)}." if option.older else ""
            text = f"{option.help} Takes {option.kind.accepts}.{older}"
            yield textwrap.indent(textwrap.fill(text, 72, break_on_hyphens=False), " " * 6)


def markdown_lines() -> Iterator[str]:
    for group, options in groupby(OPTIONS, key=lambda option: option.group):
        yield f"\n### {group}\n\n| Setting | Values | Default | Effect | Older name |\n|-|-|-|-|-|"
        for option in options:
            older = ", ".join(f"`{name}`" for name in option.older)
            cells = (f"`{option.name}`", option.kind.accepts, _defaults(option), option.help, older)
            yield f"| {' | '.join(cells)} |"


def _defaults(option: Option[Any]) -> str:
    if option.follows:
        return f"as {option.follows}"
    others = (f"{_TAGS.get(tag, tag)}: {_shown(value)}" for tag, value in option.by_tag.items())
    return "; ".join([_shown(option.default), *others])


def _shown(value: object) -> str:
    if isinstance(value, (bool, int)):
        return str(value).lower()
    return (", ".join(value) if isinstance(value, (tuple, dict)) else str(value)) or "none"
