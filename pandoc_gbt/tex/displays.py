"""Display formulas: their rows, and the labels and tags in them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import cycle

from pandoc_gbt.tex.cursor import Cursor, uses
from pandoc_gbt.tex.nest import with_environments
from pandoc_gbt.tex.tokens import Token, Tokens, fragment, non_blank, source, walk

# The commands that give or withhold a number, by their arguments.
NUMBERING = {"label": "m", "tag": "sm", "nonumber": "", "notag": ""}


def rows_of(tokens: Tokens, environment: str) -> Iterator[list[Token]]:
    """Cut the content of an environment at each \\\\."""
    cursor, row = Cursor(tokens), list[Token]()
    for token in cursor:
        if token.name == "\\":
            if non_blank(row):
                yield row
            row = []
            cursor.skip_spacing()
        # eqnarray has a column for the relation, and amsmath's environments have none.
        elif not (environment.endswith("eqnarray") and token.is_sign("&") and has_columns(row)):
            row.append(token)
    if non_blank(row):
        yield row


def has_columns(row: Tokens) -> bool:
    return any(token.is_sign("&") for token in row)


def without_columns(row: str) -> str:
    """Write a row that stands alone. Every second & parts two equations, and leaves a gap."""
    tokens, gaps = with_environments(fragment(row)), cycle(("", r"\qquad "))
    return source(Token("text", next(gaps)) if token.is_sign("&") else token for token in tokens)


def is_unnumbered(tokens: Tokens) -> bool:
    return any(token.name in ("nonumber", "notag") for token in walk(tokens))


def tag_of(tokens: Tokens) -> str:
    """Give the number that a \\tag fixes, without its brackets."""
    tag = next(uses(tokens, {"tag": "sm"}), None)
    typed = tag.value.replace("\\ast", "*").replace("\\star", "⋆") if tag else ""
    return re.sub(r"^\(([^()]*)\)$", r"\1", re.sub(r"\\text|\$", "", typed))


def labels_of(tokens: Tokens) -> list[str]:
    return [use.value for use in uses(tokens, {"label": "m"})]
