"""Straight double quotes, which TeX and Typst would set facing the wrong way."""

from __future__ import annotations

import re
from itertools import islice

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.richtext import Run


def with_quotes_paired(runs: list[Run]) -> list[Run]:
    """Make “ and ” of straight double quotes that have a partner. A lone one may be inches."""
    text = "".join(" " * len(run.text) if run.url else run.text for run in runs)
    characters = list("".join(run.text for run in runs))
    opened: list[int] = []
    for quote in re.finditer('["“”]', text):
        at = quote.start()
        before, after = text[at - 1 : at], text[at + 1 : at + 2]
        starts_word = before in " \u00a0" and after.strip()
        if quote[0] == "”" or (quote[0] == '"' and opened and not starts_word):
            if opened:
                characters[opened.pop()], characters[at] = "“", "”"
        elif quote[0] == "“" or not (before.isascii() and before.isalnum()) or has_cjk(after):
            opened.append(at)
    remaining = iter(characters)
    return [run._replace(text="".join(islice(remaining, len(run.text)))) for run in runs]
