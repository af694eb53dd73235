"""LaTeX's citation commands, as natbib, biblatex and the GB/T packages define them."""

from __future__ import annotations

import re

from pandoc_gbt.base.richtext import Run, Text
from pandoc_gbt.citing.model import Citation, Item, Mode
from pandoc_gbt.filter.citations.tex.syntax import Command, listed, without_comments
from pandoc_gbt.tex.to_text import from_tex

_PLAIN = Citation(())
_MEANINGS: tuple[tuple[str, Mode, Citation], ...] = (
    ("cite citep autocite upcite supercite smartcite", "normal", _PLAIN),
    ("citet textcite authornumcite", "narrative", _PLAIN),
    ("citealp", "normal", _PLAIN._replace(bare=True)),
    ("citealt", "narrative", _PLAIN._replace(bare=True)),
    ("citeyearpar yearcite", "no-author", _PLAIN),
    ("pagescite", "normal", _PLAIN._replace(own_pages=True)),
    ("yearpagescite", "no-author", _PLAIN._replace(own_pages=True)),
    ("parencite inlinecite onlinecite citen citens", "normal", _PLAIN._replace(inline=True)),
    ("citeauthor", "normal", _PLAIN._replace(form="author")),
    ("citefullauthor", "normal", _PLAIN._replace(form="author", all_names=True)),
    ("citeyear", "normal", _PLAIN._replace(form="year")),
    ("citetitle", "normal", _PLAIN._replace(form="title")),
    ("citenum", "normal", _PLAIN._replace(form="number")),
    ("fullcite bibentry", "normal", _PLAIN._replace(form="full")),
    ("footfullcite", "normal", _PLAIN._replace(form="full", footnote=True)),
    ("footcite", "normal", _PLAIN._replace(footnote=True)),
    ("nocite", "normal", _PLAIN._replace(form="none")),
)
_COMMANDS = {name: meaning[1:] for meaning in _MEANINGS for name in meaning[0].split()}
# A star drops the author in biblatex's commands, and asks for all the authors in natbib's.
_STAR_DROPS_AUTHOR = ("autocite", "parencite")
_STAR_NAMES_ALL = ("cite", "citep", "citet", "citealp", "citealt", "citeauthor")
# These print the writer's own words, which the lowering keeps.
WORDED = ("citetext", "citetalias", "citepalias")


def is_citation(source: str) -> bool:
    """Whether `source` starts with a citation command and its arguments."""
    command = Command(source)
    return bool(command.argument() if command.name in WORDED else read_citation(command))


def read_citation(command: Command) -> Citation | None:
    name = command.name.lower()
    # biblatex's \cites and its kin take any number of [before][after]{keys} groups.
    several = name not in _COMMANDS
    name = name.removesuffix("s" * several)
    if name not in _COMMANDS:
        return None
    mode, citation = _COMMANDS[name]
    if command.starred and name in _STAR_DROPS_AUTHOR:
        mode = "no-author"
    items: list[Item] = []
    end = command.end
    around_all = _notes(command, "()") if several else ("", "")
    while several or not items:
        notes, keys = _notes(command, "[]"), listed(without_comments(command.argument() or ""))
        if not keys:
            break
        items += _with_notes([Item(key, mode) for key in keys], *notes)
        end = command.end
    command.end = end
    if not items:
        return None
    return citation._replace(
        items=tuple(_with_notes(items, *around_all)),
        all_names=citation.all_names or (command.starred and name in _STAR_NAMES_ALL),
        capital=command.name[0].isupper(),
    )


def _notes(command: Command, brackets: str) -> tuple[str, str]:
    """The words before and after. One note alone comes after."""
    first, second = command.argument(brackets), command.argument(brackets)
    return ("", first or "") if second is None else (first or "", second)


def _with_notes(items: list[Item], before: str, after: str) -> list[Item]:
    if before:
        prefix = items[0].prefix
        items[0] = items[0]._replace(prefix=_note(before) + (" " + prefix if prefix else ""))
    if after:
        items[-1] = items[-1]._replace(suffix=items[-1].suffix + ", " + _note(after))
    return items


def _note(source: str) -> Text:
    """A \\ref stays raw, for whatever resolves it."""
    source = re.sub(r"\\p+no\b[~ ]?", "", source)
    references = iter(re.findall(pattern := r"\\(?:eq|auto|[cC])?ref\{[^{}]*\}", source))
    text = from_tex(re.sub(pattern, "\ufffc", source))
    return Text(
        *(
            Run(piece, foreign={"t": "RawInline", "c": ["tex", next(references, "")]})
            if piece == "\ufffc"
            else run._replace(text=piece)
            for run in text.runs
            for piece in re.split("(\ufffc)", run.text)
        )
    )
