"""Signs that a manuscript was not in UTF-8, so that pandoc has read it as Latin-1."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.base.problems import Problem

# What the full stop and the comma of GBK and Big5 start with, as Latin-1.
_MARKS = "¡£"
_SHORT = 20_000
_AROUND = 200


def misread_encoding(text: str) -> Iterator[Problem]:
    start = text[:_SHORT]
    if re.search("(?m)^(?:ÿþ|þÿ)", start) or start.count("\0") > 2:
        yield Problem("encoding.utf-16")
    elif not text.isascii():
        places = [0, *(at for mark in _MARKS if (at := text.find(mark)) >= _SHORT)]
        for at in places:
            if garbage := _garbage(text[max(at - _AROUND, 0) : at + _SHORT]):
                yield Problem("encoding", garbage=garbage[:12])
                return


def _garbage(text: str) -> str | None:
    """No language has such runs of accented letters and signs, and no Chinese is read near them."""
    for run in re.finditer("[\xa1-\xff]{4,}", text):
        near = text[max(run.start() - _AROUND, 0) : run.end() + _AROUND]
        is_alphabet = run[0].isalpha() and len(re.findall("[\xc0-\xff]{4,}", near)) < 3
        is_sorted = list(run[0]) == sorted(run[0])
        if len(set(run[0])) > 3 and max(near) < "\u3000" and not (is_alphabet or is_sorted):
            return run[0]
    return None
