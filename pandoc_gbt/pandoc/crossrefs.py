"""Keys that name a part of the document, not a work: pandoc-crossref's @fig:x, Quarto's @fig-x."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.characters import is_cjk
from pandoc_gbt.pandoc.document import Document

# The kinds that both know, then Quarto's theorems and callouts.
KINDS = frozenset(
    "fig tbl eq sec lst thm lem cor prp cnj def exm exr sol rem alg tip nte wrn imp cau".split()
)
# What the reader of LaTeX asks of the numbering.
# The attributes of an element that steps a counter: its name, the one that restarts it, and
# whether it counts in `chinese` or `roman` numerals. `heading_counter` names a heading's.
COUNTER, WITHIN, NUMERALS = "gbt-counter", "gbt-within", "gbt-numerals"
# The attribute of one that only notes where a counter stands.
CURRENT = "gbt-current"
# The text of a reference until it is numbered.
UNRESOLVED = "??"
# The class of a Div whose equations share its number, each with a letter.
SUBEQUATIONS = "gbt-subequations"


def heading_counter(level: int) -> str:
    return f"heading {level}"


def label_kind(key: str) -> str | None:
    """Tell what a label names: "fig" for `fig:x`, `fig-x` and `Fig:x`; None for other keys."""
    # LaTeX's usual prefix for a table.
    kind = key[:4].lower().replace("tab:", "tbl:").replace("-", ":").partition(":")[0]
    return kind if kind in KINDS and len(key) > len(kind) + 1 else None


def may_be_same_label(typed: str, known: str) -> bool:
    """Labels that differ in a number or in a last single letter name two things of one series."""
    one, other = (re.findall(r"\d+|(?<=[-_:])[a-z]$", label) for label in (typed, known))
    return one == other or not (one and other)


def has_prefix(key: str) -> bool:
    """Whether it has any prefix, as `ch:intro` has. It is a label only where something has it."""
    prefix, _, name = key.partition(":")
    return bool(name) and prefix.isascii() and prefix.isalpha()


def is_declared(key: str, document: Document) -> bool:
    """Whether something in the document has this prefixed key for its label."""
    forms = (f"{{#{key}}}", f"{{#{key} ", f"\\label{{{key}}}")
    is_given = key in document.identifiers or any(form in document.text for form in forms)
    return has_prefix(key) and is_given


def before_chinese(word: str) -> str:
    """Give the key at the start of a word, which pandoc runs on into Chinese text."""
    return word[: next((n for n, char in enumerate(word) if is_cjk(char)), 0) or len(word)]


def remark_of(link: pf.Link) -> str | None:
    """Give the (见下) of [@a](见下) or the (b) of [@fig:a](b), which pandoc takes for a URL."""
    if re.search(r"[/#]|^\w+:|\.[A-Za-z]{2,5}$", link.url):
        return None
    from urllib.parse import unquote

    return f"({unquote(link.url)})"
