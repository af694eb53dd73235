"""A line break in Chinese text stands for no space.

Pandoc's `east_asian_line_breaks` does this too, but adds a fifth to the time of a whole run.
"""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.base.characters import joins_without_space
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import plain_text
from pandoc_gbt.pandoc.walk import all_lists


def join_lines(document: Document, leave_trace: bool = False) -> None:
    """The trace is an empty word, by which a typed list can still tell its lines apart."""
    if not any(document.came_with(pf.SoftBreak)):
        return
    # In a record, each line of a note may set a field.
    fields = [value for name, value in document.metadata.fields.items() if name != "references"]
    for inlines in all_lists([*fields, *document.blocks]):
        for index in reversed(range(1, len(inlines) - 1)):
            if type(inlines[index]) is pf.SoftBreak and joins_without_space(
                plain_text(inlines[index - 1])[-1:], plain_text(inlines[index + 1])[:1]
            ):
                inlines[index : index + 1] = [pf.Str("")] if leave_trace else []
