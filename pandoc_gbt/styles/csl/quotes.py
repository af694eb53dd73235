"""The quotes inside a value become the locale's, outer or inner by how deep they stand."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.richtext import Run
from pandoc_gbt.styles.csl.output import Runs, plain, string
from pandoc_gbt.styles.csl.scope import Scope

_CLOSERS = {"“": "”", "‘": "’", '"': '"', "《": "》", "〈": "〉", "「": "」", "『": "』"}
_QUOTE = re.compile('["“”‘’《》〈〉「」『』]')


def requoted(runs: Runs, scope: Scope) -> Runs:
    whole = string(runs)
    if not _QUOTE.search(whole):
        return runs
    kinds = ["“", "‘", '"']
    if has_cjk(whole) or scope.locale.language in ("zh", "ja", "ko"):
        # These locales may quote with 《》, which must not replace the “” of a quoted word.
        kinds = [pair[0] for pair in scope.locale.quotes] if scope.quote_depth else []
    changes: dict[int, Run] = {}
    for start, end, level in _quotations(whole, kinds):
        changes[start], changes[end] = scope.quotes(level, 0)
    result, offset = [], 0
    for run in runs:
        start = 0
        for at in sorted(at - offset for at in changes if 0 <= at - offset < len(run.text)):
            quote = changes[at + offset]
            result += [run._replace(text=run.text[start:at]), plain(quote[0], quote[1] | run[1])]
            start = at + 1
        result.append(run._replace(text=run.text[start:]))
        offset += len(run.text)
    return [run for run in result if run.text or run.foreign is not None]


def _quotations(whole: str, kinds: list[str]) -> Iterator[tuple[int, int, int]]:
    """Where each starts and ends, and how many others it stands in."""
    opened: list[int] = []
    for match in _QUOTE.finditer(whole):
        mark, at = match[0], match.start()
        in_word = mark == "’" and whole[at + 1 : at + 2].isalnum()
        if opened and mark == _CLOSERS[whole[opened[-1]]] and not in_word:
            yield opened.pop(), at, len(opened)
        elif mark in kinds and mark in _CLOSERS:
            opened.append(at)
