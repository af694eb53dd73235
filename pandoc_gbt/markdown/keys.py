"""Citations that pandoc would read as the items of an example list."""

from __future__ import annotations

import re
from collections.abc import Collection

from pandoc_gbt.markdown.code import FENCED

# A note that starts as `[^1]: @key.` does is never an example.
_NOTE_THAT_CITES = r"(?m)^(\[\^[^\]\n]+\]:[ \t]*\(?)@([\w-]+)(?=[.)](?:\s|$))"
# A line may be a true one.
_LINE_THAT_CITES = (
    rf"(?m){FENCED}"
    r"|^(?P<start> {0,3}(?:> ?|[-+*:] +|\d+[.)] +)*\(?)@(?P<key>[\w-]+)(?=[.)](?:\s|$))"
)


def with_braced_notes(text: str) -> str:
    return re.sub(_NOTE_THAT_CITES, r"\1@{\2}", text) if "[^" in text else text


def keys_starting_lines(text: str) -> set[str]:
    """Give the names that start a line as `(@key)`, `@key)` or `@key.` does."""
    if not re.search(r"@[\w-]+[.)]", text):
        return set()
    return {line["key"] for line in re.finditer(_LINE_THAT_CITES, text) if line["key"]}


def with_braced_keys(text: str, keys: Collection[str]) -> str:
    """Brace those of them that are keys, so that pandoc reads them as citations."""

    def braced(line: re.Match[str]) -> str:
        return f"{line['start']}@{{{line['key']}}}" if line["key"] in keys else line[0]

    return re.sub(_LINE_THAT_CITES, braced, text)
