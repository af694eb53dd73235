"""The degree of a thesis, however a record words it."""

from __future__ import annotations

import re

# By the name of the term.
_DEGREES = {
    "doctoral": r"博士|doctor|ph\.? ?d|docthesis|dsci|докт|канд",
    "masters": r"[硕碩修]士|master|mathesis|\bm\.? ?(?:sc?|a|phil|eng)\b|магист",
    "bachelors": r"[学學]士|本科|bachelor",
}


def degree_term(typed: str, entry_type: str) -> tuple[str, bool]:
    """Give a degree's term, and whether `typed` is a whole phrase such as "PhD thesis"."""
    said = f"{typed} {entry_type}".lower()
    term = next((name for name, words in _DEGREES.items() if re.search(words, said)), "thesis")
    return term, bool(re.search("论文|論文|[ -]thesis|dissertation|дис", typed.lower()))
