"""Headings from Word, whose numbers are text, under pandoc's --number-sections."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.filter.citations.default_place import is_list_title
from pandoc_gbt.filter.numbering.counter import typed_number
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import GAPS, add_class, headings, plain_text


def number_afresh(document: Document) -> None:
    """Let pandoc's numbers replace the old where chapters show 1, 2, 3. The rest get none."""
    headers = list(headings(document.blocks))
    top = min((header.level for header in headers), default=1)
    ends = [(header, _end_of_number(header, top)) for header in headers]
    has_typed = any(end for header, end in ends if header.level == top)
    for header, end in ends:
        inlines = header.content.list
        if has_typed and end:
            # Word's bookmarks stay.
            inlines[:end] = [e for e in inlines[:end] if isinstance(e, pf.Span) and not e.content]
        elif has_typed or is_list_title(header):
            add_class(header, "unnumbered")


def _end_of_number(header: pf.Header, top: int) -> int:
    """The index of the first inline past the number and its space, or 0."""
    number, inlines = typed_number(header, header.level - top), header.content.list
    gap = next((n for n, inline in enumerate(inlines) if isinstance(inline, GAPS)), 0)
    return gap + 1 if number and plain_text(inlines[:gap]).rstrip(".") == number else 0
