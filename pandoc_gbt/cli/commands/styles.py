"""List the styles that `style` and --style accept, or print one as a house style to start from."""

from __future__ import annotations

import argparse
import json
import os
from collections.abc import Iterator

from pandoc_gbt.base.console import show
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.cli.commands.output import refuse_overwriting, write_text
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import base_style, fold, resolve
from pandoc_gbt.settings.styles import BUILT_IN, DEFAULT_STYLE, SHIPPED, StyleName, shipped_path
from pandoc_gbt.styles import make_style

_GOST = {"2008": "GOST R 7.0.5-2008", "2003": "GOST 7.1-2003", "780": "GOST 7.80-2000"}
_VARIANTS = {"l": "styles.all-authors", "n": "styles.author-year", "s": "styles.sorted"}
_FILES = {"yaml": "styles.house-file", "csl": "styles.csl-file", "bst": "styles.bst-file"}

EXAMPLES = """\
pandoc-gbt styles
pandoc-gbt styles gbt7714-2015-numeric -o school.yaml
pandoc-gbt styles 东南大学
pandoc-gbt styles --elements
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="argument.style-name")
    parser.add_argument("--elements", action="store_true", help="argument.elements")
    parser.add_argument("-o", "--output", metavar="OUT", help="argument.output")


def run(args: argparse.Namespace, report: Report) -> int:
    refuse_overwriting(args.output, [args.name] if args.name else [])
    if args.elements:
        lines = element_tables()
    else:
        lines = _house_style(args.name, report) if args.name else _listing()
    if args.name or args.output:
        write_text("".join(f"{line}\n" for line in lines), args.output)
    else:
        show("\n".join(lines))
    return 0


def _listing() -> Iterator[str]:
    rows = [(style.name, _describe(style)) for style in dict.fromkeys(BUILT_IN.values())]
    for name, chinese in SHIPPED.items():
        summary = Message(f"style.{name}")
        rows.append((name, _with_aliases(summary, (chinese,) if chinese else ())))
    rows += [(f"FILE.{ending}", Message(id)) for ending, id in _FILES.items()]
    return (f"{name:30}{description}" for name, description in rows)


def _describe(style: StyleName) -> Message:
    parts: tuple[object, ...] = (Message("styles.bibtex"),)
    if style.family == "gbt":
        parts = (f"GB/T 7714—{style.edition}", Message(f"styles.{style.system}"))
    elif style.family == "gost":
        parts = (_GOST[style.edition], *(Message(_VARIANTS[letter]) for letter in style.variant))
    summary = Message(
        "styles.default" if style.name == DEFAULT_STYLE else "styles.one", parts=parts
    )
    aliases = (name for name, named in BUILT_IN.items() if named == style and name != style.name)
    return _with_aliases(summary, tuple(aliases))


def _with_aliases(summary: Message, aliases: tuple[str, ...]) -> Message:
    return Message("styles.aliases", summary=summary, names=aliases) if aliases else summary


def _comments(name: str) -> Iterator[Message]:
    if path := shipped_path(name):
        stem = os.path.basename(path).removesuffix(".yaml")
        yield Message(f"style.{stem}")
        # The others are the styles of LaTeX classes.
        if SHIPPED[stem]:
            yield Message("styles.source")
    yield Message("styles.how-to-edit")


def _house_style(name: str, report: Report) -> Iterator[str]:
    """A file that prints what the style prints, with all its lines written out."""
    chosen = [GivenSetting("style", name)]
    base, inherited = base_style(chosen)
    if base.family != "gbt":
        raise GbtError(Problem("no-lines", name=name))
    style = make_style(resolve(chosen, report), report)
    yield from (f"# {comment}" for comment in _comments(name))
    yield f"style: {name if shipped_path(name) else base.name}"
    own: dict[str, object] = {}
    for item in inherited:
        if fold(item.name) not in ("style", "layout"):
            own[item.name] = _merged(own.get(item.name), item.value)
    yield from (f"{setting}: {_as_yaml(value)}" for setting, value in own.items())
    yield "layout:"
    yield from (f"  {line}: {_as_yaml(text)}" for line, text in style.lines())


def _merged(earlier: object, later: object) -> object:
    if isinstance(earlier, dict) and isinstance(later, dict):
        return earlier | {key: _merged(earlier.get(key), value) for key, value in later.items()}
    return later


def _as_yaml(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_as_yaml(inner)}" for key, inner in value.items()) + "}"
    plain = isinstance(value, str) and value.isascii() and value.replace("-", "").isalnum()
    return str(value) if plain else json.dumps(value, ensure_ascii=False)


def element_tables() -> Iterator[str]:
    """Give the tables of elements in Markdown, as the manual has them."""
    from pandoc_gbt.styles.gbt.elements.values import CONDITIONS, ELEMENTS

    def row(name: str, *cells: object) -> str:
        escaped = (str(cell).replace("|", "\\|") for cell in cells)
        return f"| `{name}` | {' | '.join(escaped)} |"

    yield f"{Message('styles.elements-head')}\n|-|-|-|-|"
    for name, element in ELEMENTS.items():
        formats = ", ".join(f"`{format}`" for format in element.formats)
        yield row(name, ", ".join(element.second_names), formats, Message(f"element.{name}"))
    yield f"\n{Message('styles.conditions-head')}\n|-|-|"
    yield from (row(name, Message(f"condition.{name}")) for name in CONDITIONS)
