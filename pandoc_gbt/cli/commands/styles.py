"""List the styles that `style` and --style accept, or print one as a house style to start from.

examples:
  pandoc-gbt styles
  pandoc-gbt styles gbt7714-2015-numeric -o school.yaml
  pandoc-gbt styles 东南大学
  pandoc-gbt styles --elements
"""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from itertools import takewhile

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.cli.commands.output import refuse_overwriting, write_text
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import base_style, fold, resolve
from pandoc_gbt.settings.styles import BUILT_IN, DEFAULT_STYLE, SHIPPED, StyleName, shipped_path
from pandoc_gbt.styles import make_style

_GOST = {"2008": "GOST R 7.0.5-2008", "2003": "GOST 7.1-2003", "780": "GOST 7.80-2000"}
_VARIANTS = {"l": "all authors", "n": "author-year", "s": "sorted"}
_FILES = {"yaml": "your own house style", "csl": "any CSL style", "bst": "any BibTeX style"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="print this style's format lines")
    parser.add_argument("--elements", action="store_true", help="list what a format line may name")
    parser.add_argument("-o", "--output", metavar="OUT", help="by default, standard output")


def run(args: argparse.Namespace, report: Report) -> int:
    refuse_overwriting(args.output, [args.name] if args.name else [])
    if args.elements:
        lines = element_tables()
    else:
        lines = _house_style(args.name, report) if args.name else _listing()
    write_text("".join(f"{line}\n" for line in lines), args.output)
    return 0


def _listing() -> Iterator[str]:
    rows = [(style.name, _describe(style)) for style in dict.fromkeys(BUILT_IN.values())]
    for name, chinese in SHIPPED.items():
        summary = next(_comment(name)).strip("# .")
        rows.append((name, f"{summary}; also {chinese}" if chinese else summary))
    rows += [(f"FILE.{ending}", description) for ending, description in _FILES.items()]
    return (f"{name:30}{description}" for name, description in rows)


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


def _comment(name: str) -> Iterator[str]:
    """What a shipped style says of itself."""
    if path := shipped_path(name):
        with open(path, encoding="utf-8") as file:
            yield from map(str.rstrip, takewhile(lambda line: line.startswith("#"), file))


def _house_style(name: str, report: Report) -> Iterator[str]:
    """A file that prints what the style prints, with all its lines written out."""
    chosen = [GivenSetting("style", name)]
    base, inherited = base_style(chosen)
    if base.family != "gbt":
        remedy = "name a GB/T 7714 style, or a house style that builds on one"
        raise GbtError(Problem("no-lines", f"`{name}` has no format lines", remedy))
    style = make_style(resolve(chosen, report), report)
    yield from _comment(name)
    yield "# Change the lines that differ from your guide. Those that you delete are inherited."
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

    def row(name: str, *cells: str | None) -> str:
        return (
            " | ".join((f"| `{name}`", *((cell or "").replace("|", "\\|") for cell in cells)))
            + " |"
        )

    yield "| Element | Also | Formats | What it prints |\n|-|-|-|-|"
    for name, element in ELEMENTS.items():
        formats = ", ".join(f"`{format}`" for format in element.formats)
        yield row(name, ", ".join(element.second_names), formats, element.value.__doc__)
    yield "\n| Condition | It holds if |\n|-|-|"
    yield from (row(name, test.__doc__) for name, test in CONDITIONS.items())
