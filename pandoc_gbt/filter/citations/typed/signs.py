"""A quick look at a document, which spares most runs the search for typed citations."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.filter.citations.default_place import is_list_title
from pandoc_gbt.filter.citations.elements import is_slot
from pandoc_gbt.pandoc.document import Document

_TITLE_WORDS = (
    "文献",
    "文 献",
    "文獻",
    "书目",
    "资料",
    "eference",
    "EFERENCE",
    "ibliograph",
    "ited",
)


def may_be_typed(document: Document) -> bool:
    """Whether it has a title such as 参考文献, and numbers in brackets or no keys at all."""
    text = document.text
    if not any(word in text for word in (*_TITLE_WORDS, "итератур")):
        return False
    if any(document.came_with(pf.Cite)) and not re.search(r"[\[［【〔]\d", text):
        return False
    blocks = document.blocks
    titles = [index for index, block in enumerate(blocks) if is_list_title(block)]
    following = [blocks[index + 1 : index + 2] for index in titles]
    is_empty = all(not after or is_slot(after[0]) for after in following)
    return not (titles and is_empty and any(document.came_with(pf.Cite)))
