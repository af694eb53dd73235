"""LaTeX's citation commands, as natbib, biblatex and the GB/T packages define them."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.citing.model import Citation, Item, Mode
from pandoc_gbt.normalise.tex import from_tex

_PLAIN = Citation(())
_MEANINGS: tuple[tuple[str, Mode, Citation], ...] = (
    ("cite citep autocite upcite supercite smartcite citealp", "normal", _PLAIN),
    ("citet textcite citealt authornumcite", "narrative", _PLAIN),
    ("citeyearpar yearcite", "no-author", _PLAIN),
    ("pagescite", "normal", _PLAIN._replace(own_pages=True)),
    ("yearpagescite", "no-author", _PLAIN._replace(own_pages=True)),
    ("parencite inlinecite onlinecite citen citens", "normal", _PLAIN._replace(inline=True)),
    ("citeauthor", "normal", _PLAIN._replace(form="author")),
    ("citeyear", "normal", _PLAIN._replace(form="year")),
    ("fullcite", "normal", _PLAIN._replace(form="full")),
    ("footfullcite", "normal", _PLAIN._replace(form="full", footnote=True)),
    ("footcite", "normal", _PLAIN._replace(footnote=True)),
    ("nocite", "normal", _PLAIN._replace(form="none")),
)
_COMMANDS = {name: meaning[1:] for meaning in _MEANINGS for name in meaning[0].split()}
_NAME = re.compile(r"\s*\\([A-Za-z]+)(\*?)")
_NOTE = r"(?:\[((?:[^\[\]{}]|\{[^{}]*\})*)\])?"
_ARGUMENTS = rf"\s*{_NOTE}\s*{_NOTE}\s*\{{([^{{}}]*)\}}"
_LIST_COMMANDS = (
    r"\s*\\(printbibliography|bibliography|addbibresource|bibliographystyle)(?![A-Za-z])"
    r"\s*(?:\[([^\]]*)\])?(?:\s*\{([^{}]*)\})?"
)


class ListCommand(NamedTuple):
    name: str
    options: dict[str, str]
    argument: str


def parse_citation(source: str) -> tuple[Citation, str] | None:
    """The citation that `source` starts with, and the rest of it."""
    command = _NAME.match(source)
    if not command:
        return None
    name = command[1].lower()
    # biblatex's \cites and its kin take any number of [before][after]{keys} groups.
    several = name not in _COMMANDS
    if name.removesuffix("s" * several) not in _COMMANDS:
        return None
    mode, citation = _COMMANDS[name.removesuffix("s" * several)]
    if command[2] and name in ("autocite", "parencite"):
        mode = "no-author"
    items: list[Item] = []
    position = command.end()
    while (several or not items) and (group := re.compile(_ARGUMENTS).match(source, position)):
        items += _items(group, mode)
        position = group.end()
    return (citation._replace(items=tuple(items)), source[position:]) if items else None


def _items(group: re.Match[str], mode: Mode) -> list[Item]:
    before, after = (group[1], group[2]) if group[2] is not None else ("", group[1])
    items = [Item(key.strip(), mode) for key in re.split("[,，]", group[3]) if key.strip()]
    if items and before:
        items[0] = items[0]._replace(prefix=from_tex(before))
    if items and after:
        note = re.sub(r"\\p+no\b[~ ]?", "", after)
        items[-1] = items[-1]._replace(suffix=", " + from_tex(note))
    return items


def parse_list_command(source: str) -> tuple[ListCommand, str] | None:
    """\\printbibliography or a kin of it at the start of `source`, and the rest."""
    command = re.match(_LIST_COMMANDS, source)
    if not command:
        return None
    pairs = re.findall(r"(\w+)\s*=\s*(?:\{([^{}]*)\}|([^,]*))", command[2] or "")
    options = {name: (braced or bare).strip() for name, braced, bare in pairs}
    return ListCommand(command[1], options, command[3] or ""), source[command.end() :]


def buried_citation(source: str) -> str | None:
    """A citation command that is unknown, or inside other TeX, where it cannot be replaced."""
    if "cite" not in source or re.match(r"\s*\\(?:(?:re)?new|provide|def|let|Declare)", source):
        return None
    found = re.search(
        r"\\([A-Za-z]*cite[a-z]*)\*?(?:\[[^\]]{0,80}\]){0,2}\{[^{}#]{1,200}\}", source
    )
    return found[0] if found and "style" not in found[1] else None
