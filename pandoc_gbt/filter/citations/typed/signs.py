"""A quick look at a document, which spares most runs the search for typed citations."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.filter.citations.default_place import is_list_title
from pandoc_gbt.filter.citations.elements import is_slot
from pandoc_gbt.pandoc.document import Document

_TITLE = r"(?im)^.{0,20}(?:[参參]\s*考|引\s*用|文献|reference|bibliography|cited|литератур).{0,30}$"


def may_be_typed(document: Document) -> bool:
    """Whether it has what could be marks, and a line that could be the title of a typed list."""
    has_keys = any(document.came_with(pf.Cite))
    has_links = not has_keys and any(document.came_with(pf.Note, pf.Link))
    if not (has_links or re.search(r"[\[［【〔]\W?\d", document.text)):
        return False
    blocks = document.blocks
    following = [blocks[n + 1 : n + 2] for n, block in enumerate(blocks) if is_list_title(block)]
    awaits_list = following and all(not after or is_slot(after[0]) for after in following)
    return not (has_keys and awaits_list) and re.search(_TITLE, document.text) is not None
