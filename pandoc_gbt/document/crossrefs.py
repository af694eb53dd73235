"""Keys that name a part of the document, not a work: pandoc-crossref's @fig:x, Quarto's @fig-x."""

from __future__ import annotations

# The kinds that both know, then Quarto's theorems and callouts.
KINDS = frozenset(
    "fig tbl eq sec lst thm lem cor prp cnj def exm exr sol rem alg tip nte wrn imp cau".split()
)


def label_kind(key: str) -> str | None:
    """What a label names, such as "fig" for `fig:x`, `fig-x` and `Fig:x`; None for other keys."""
    kind = key[:4].replace("-", ":").partition(":")[0].lower()
    return kind if kind in KINDS and len(key) > len(kind) + 1 else None
