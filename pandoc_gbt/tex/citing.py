"""LaTeX's commands for citations and lists, as natbib, biblatex and the GB/T packages have them."""

from __future__ import annotations

import re
from collections.abc import Callable

from pandoc_gbt.base.citation import Citation, Item, Mode
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, listed

_MEANINGS: tuple[tuple[str, Mode, Citation], ...] = (
    ("cite citep autocite upcite supercite smartcite", "normal", Citation(())),
    ("citet textcite authornumcite", "narrative", Citation(())),
    ("citeasnoun possessivecite citeN citeA", "narrative", Citation(())),
    ("citealp citeal citeNP", "normal", Citation((), bare=True)),
    ("citealt", "narrative", Citation((), bare=True)),
    ("citeyearpar yearcite", "no-author", Citation(())),
    ("pagescite", "normal", Citation((), own_pages=True)),
    ("yearpagescite", "no-author", Citation((), own_pages=True)),
    ("parencite inlinecite onlinecite citeonline", "normal", Citation((), inline=True)),
    ("citen citens refcite", "normal", Citation((), inline=True)),
    ("citeauthor", "normal", Citation((), form="author")),
    ("citefullauthor", "normal", Citation((), form="author", all_names=True)),
    ("citeyear", "normal", Citation((), form="year")),
    ("citetitle", "normal", Citation((), form="title")),
    ("citenum", "normal", Citation((), form="number")),
    ("fullcite bibentry", "normal", Citation((), form="full")),
    ("footfullcite", "normal", Citation((), form="full", footnote=True)),
    ("footcite footcitetext", "normal", Citation((), footnote=True)),
    ("nocite", "normal", Citation((), form="none")),
)
_COMMANDS = {name: (mode, form) for names, mode, form in _MEANINGS for name in names.split()}
# A star drops the author in biblatex's commands, and asks for all the authors in natbib's.
_STAR_DROPS_AUTHOR = ("autocite", "parencite")
_STAR_NAMES_ALL = ("cite", "citep", "citet", "citealp", "citealt", "citeauthor")
# These print the writer's own words.
WORDED = ("citetext", "citetalias", "citepalias")
# The references that a formula or the note of a citation may hold.
REFERRING = ("ref", "eqref", "autoref", "cref", "Cref")
STYLE_COMMANDS = ("citestyle", "setcitestyle")
# By their arguments, as `Cursor.arguments` reads them.
LIST_COMMANDS = by_name(
    {
        "": "endrefsection endrefsegment newrefsegment",
        "o": """printbibliography newrefsection printbibheading bibbysection bibbysegment
            bibbycategory printshorthands""",
        "m": "bibliography DeclareBibliographyCategory",
        "om": "printbiblist",
        "mm": "defbibentryset addtocategory defbibfilter defbibnote defcitealias",
        "mom": "defbibheading",
    }
)
LIBRARY_COMMANDS = by_name(
    {"m": "bibliography", "sm": "nobibliography", "om": "addbibresource addglobalbib"}
)
# These change how citations or entries look, in ways that we cannot follow.
IGNORED_COMMANDS = by_name(
    {
        "ommmmmm": "bibpunct",
        "somm": "DeclareFieldFormat DeclareNameFormat DeclareListFormat DeclareDelimFormat",
        "smoom": "renewbibmacro",
        "mm": "DeclareNameAlias DeclareBibliographyDriver newcites defbibcheck",
        "smommmm": "DeclareCiteCommand",
        "om": "DeclareSourcemap AtEveryBibitem AtEveryCitekey",
        "omm": "DeclareSortingTemplate DeclareSortingScheme",
        "mmmm": "defbibenvironment",
    }
)
# Names that have `cite` in them and cite nothing.
_NOT_CITING = (
    r"(?i)style|font|colou?r|form|set|new|declare|hook|punct|delim|^at|^(?:ex|re|in)cite[ds]?$"
)
_KEYS = r"[^\s,，。\\]+(?: ?[,，] ?[^\s,，。\\]*)*"


def _known_as(name: str) -> tuple[str, bool]:
    """Give a command's name in the table, and whether it takes several groups, as \\cites."""
    for spelt in (name, name.lower()):
        if spelt in _COMMANDS:
            return spelt, False
    single = name.lower().removesuffix("s")
    return (single, True) if single in _COMMANDS else ("", False)


def is_citing(name: str) -> bool:
    return name in WORDED or bool(_known_as(name)[0])


def seems_to_cite(name: str, cursor: Cursor) -> bool:
    """Whether the name and the argument of a command that is not known suggest a citation."""
    if "cite" not in name.lower() or re.search(_NOT_CITING, name):
        return False
    notes = cursor.raw_arguments("soo")
    keys = cursor.peek()
    cursor.push(notes)
    return keys.kind == "group" and bool(re.fullmatch(_KEYS, bare_text(keys.children)))


def take_arguments(name: str, cursor: Cursor) -> list[Token]:
    """Take the arguments of a citing command, with their brackets."""
    tokens, several = list(cursor.raw_arguments("s")), _known_as(name)[1]
    while several and cursor.take_text(r"\s*\("):
        tokens += (Token("text", "("), *cursor.until([Token("text", ")")]), Token("text", ")"))
    while True:
        notes = cursor.raw_arguments("oo")
        if cursor.peek().kind != "group":
            cursor.push(notes)
            return tokens
        tokens += (*notes, cursor.take())
        if not several:
            return tokens


def citation_of(name: str, arguments: Tokens, note: Callable[[Tokens], Text]) -> Citation | None:
    """Read what `take_arguments` took. `note` gives the text of the words before and after."""
    known, cursor = _known_as(name)[0] or "cite", Cursor(arguments)
    (mode, citation), starred = _COMMANDS[known], cursor.star()
    if starred and known in _STAR_DROPS_AUTHOR:
        mode = "no-author"
    around_all: list[Tokens] = []
    while cursor.take_text(r"\("):
        around_all.append(cursor.until([Token("text", ")")]))
    items: list[Item] = []
    while cursor.peek().kind == "group" or cursor.touches("["):
        notes = [given for _ in range(2) if (given := cursor.option()) is not None]
        items += _with_notes([Item(key, mode) for key in listed(cursor.argument())], notes, note)
    if not items:
        return None
    return citation._replace(
        items=tuple(_with_notes(items, around_all, note)),
        all_names=citation.all_names or (starred and known in _STAR_NAMES_ALL),
        capital=name[0].isupper(),
    )


def _with_notes(
    items: list[Item], notes: list[Tokens], note: Callable[[Tokens], Text]
) -> list[Item]:
    """Of two notes the first comes before the works. One alone comes after."""
    before, after = [(), (), *notes][-2:]
    if items and before:
        prefix = items[0].prefix
        items[0] = items[0]._replace(prefix=note(before) + (" " + prefix if prefix else ""))
    if items and after:
        items[-1] = items[-1]._replace(suffix=items[-1].suffix + ", " + note(after))
    return items
