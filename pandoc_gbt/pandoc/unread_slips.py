"""Full-width colons that made pandoc take a header or a label for text.

The commands mend them before pandoc reads. A filter comes too late for that, and can only tell.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import panflute as pf

from pandoc_gbt.base.citation import LABEL_PREFIX
from pandoc_gbt.base.problems import Problem
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import GAPS
from pandoc_gbt.pandoc.walk import walk


def unread_slips(document: Document) -> Iterator[Problem]:
    start = document.blocks[:2]
    # Pandoc takes the `---` of such a header for a rule, or for the top of a table.
    if start and isinstance(start[0], (pf.HorizontalRule, pf.Table)):
        text = _words(start[1:] if isinstance(start[0], pf.HorizontalRule) else start[:1])
        if found := re.search(r"(?<![\w-])(title|bibliography|gbt)：", text):
            yield Problem("keyboard.unread-header", example=found[1])
    # Pandoc ends a key at the colon, so in the JSON a quotation mark may come first.
    if re.search(f"#{LABEL_PREFIX}：", document.text) or re.search(
        f'@{LABEL_PREFIX}[："]', document.text
    ):
        label = rf"#{LABEL_PREFIX}：[\w-]+"
        mention = rf"(?<![A-Za-z0-9])@{LABEL_PREFIX}：[A-Za-z0-9][A-Za-z0-9_-]*"
        for typed in re.findall(f"{label}|{mention}", _words(document.blocks)):
            yield Problem("keyboard.unread-label", example=typed)


def _words(blocks: list[pf.Element]) -> str:
    """Give their text without code, and with a space between any two blocks."""
    return "".join(
        element.text if isinstance(element, pf.Str) else " "
        for element in walk(blocks)
        if isinstance(element, (pf.Str, pf.Block, *GAPS))
    )
