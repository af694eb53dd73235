"""A line break in Chinese text stands for no space.

Pandoc's `east_asian_line_breaks` does this too, but adds a fifth to the time of a whole run.
"""

from __future__ import annotations

import json
import re
from typing import Any

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.pandoc.tree import Document, plain_text

_SIGN = re.compile('"SoftBreak"')
_BREAK = {"t": "SoftBreak"}
# These are Chinese when they stand beside Chinese.
_SHARED_MARKS = tuple("“”‘’…—·")


def join_lines(document: Document) -> None:
    # In a record, each line of a note may set a field.
    _walk([value for name, value in document.meta.items() if name != "references"])
    for index, block in enumerate(document.blocks):
        if element := document.opened(block, _SIGN):
            _walk([element])
            if isinstance(block, str):  # It stays closed, and so the filter passes over it.
                document.blocks[index] = json.dumps(
                    element, ensure_ascii=False, separators=(",", ":")
                )


def _walk(nodes: list[Any]) -> None:
    for index in reversed(range(len(nodes))):
        node = nodes[index]
        content = node.get("c") if isinstance(node, dict) else node
        if isinstance(content, (list, dict)):
            _walk(content if isinstance(content, list) else list(content.values()))
        elif node == _BREAK and _joins(nodes[index - 1 : index], nodes[index + 1 : index + 2]):
            del nodes[index]


def _joins(before: list[Any], after: list[Any]) -> bool:
    ends = (plain_text(before)[-1:], plain_text(after)[:1])
    return any(map(is_wide, ends)) and all(is_wide(end) or end in _SHARED_MARKS for end in ends)
