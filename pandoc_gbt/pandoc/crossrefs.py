"""Keys that name a part of the document, not a work: pandoc-crossref's @fig:x, Quarto's @fig-x."""

from __future__ import annotations

# The kinds that both know, then Quarto's theorems and callouts.
KINDS = frozenset(
    "fig tbl eq sec lst thm lem cor prp cnj def exm exr sol rem alg tip nte wrn imp cau".split()
)


def label_kind(key: str) -> str | None:
    """What a label names, such as "fig" for `fig:x`, `fig-x` and `Fig:x`; None for other keys."""
    # LaTeX's usual prefix for a table.
    kind = key[:4].lower().replace("tab:", "tbl:").replace("-", ":").partition(":")[0]
    return kind if kind in KINDS and len(key) > len(kind) + 1 else None


def has_prefix(key: str) -> bool:
    """Any, such as the ch: of `ch:intro`. Such a key is a label only where something has it."""
    prefix, _, name = key.partition(":")
    return bool(name) and prefix.isascii() and prefix.isalpha()


def is_declared(key: str, source: str) -> bool:
    """Whether something in a document's JSON has this prefixed key for its label."""
    forms = (f'["{key}",[', f"{{#{key}}}", f'{{#{key}"', f"\\label{{{key}}}")
    return has_prefix(key) and any(form in source for form in forms)
