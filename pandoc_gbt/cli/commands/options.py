"""List the settings, with their values, their defaults and their names in the LaTeX packages."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from pandoc_gbt.base.console import show, wrapped
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Report
from pandoc_gbt.settings.options import OPTIONS, Option

_TAGS = {"bibtex": Message("options.bibtex"), "gost": "GOST"}

EXAMPLES = """\
pandoc-gbt options
pandoc-gbt options --markdown
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--markdown", action="store_true", help="argument.markdown")


def run(args: argparse.Namespace, report: Report) -> int:
    show("\n".join(markdown_lines() if args.markdown else _plain_lines()).strip())
    return 0


def _plain_lines() -> Iterator[str]:
    for group, options in groupby(OPTIONS, key=lambda option: option.group):
        yield f"\n{Message(f'group.{group}')}"
        for option in options:
            yield f"  {option.name}  [{_defaults(option)}]"
            text = Message("options.line", effect=option.effect, accepts=option.kind.accepts)
            if option.older:
                text = Message("options.older", line=text, names=tuple(option.older))
            yield wrapped(text, indent=6)


def markdown_lines() -> Iterator[str]:
    for group, options in groupby(OPTIONS, key=lambda option: option.group):
        yield f"\n### {Message(f'group.{group}')}\n\n{Message('options.head')}\n|-|-|-|-|-|"
        for option in options:
            older = ", ".join(f"`{name}`" for name in option.older)
            cells = (option.kind.accepts, _defaults(option), option.effect, older)
            yield f"| `{option.name}` | {' | '.join(map(str, cells))} |"


def _defaults(option: Option[Any]) -> str:
    if option.follows:
        return str(Message("options.follows", name=option.follows))
    others = (f"{_TAGS.get(tag, tag)}: {_shown(value)}" for tag, value in option.by_tag.items())
    return "; ".join([_shown(option.default), *others])


def _shown(value: object) -> str:
    if isinstance(value, (bool, int)):
        return str(value).lower()
    text = ", ".join(value) if isinstance(value, (tuple, dict)) else str(value)
    return text or str(Message("phrase.none"))
