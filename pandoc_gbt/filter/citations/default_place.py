"""Where a list goes when the document has no Div for it, or only the one that --citeproc made."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.filter.citations.elements import headed_slot
from pandoc_gbt.filter.citations.parts import Part, Slot
from pandoc_gbt.pandoc.elements import Elements, plain_text

_LIST_TITLES = (
    *("参考文献", "參考文獻", "主要参考文献", "引用文献", "参考书目", "списоклитературы"),
    *("references", "bibliography", "workscited", "referencelist"),
)
# In Word the number of a heading is often typed, and the title set off with marks.
_AROUND_TITLE = r"^[(（]?[\d一二三四五六七八九十]+[.．、)）]*|[\s\[\]［］【】:：]"
# Of a title that is no heading, with the spaces that set it off.
_MOST_INLINES = 9


def add_slot(part: Part, blocks: Elements, has_markup: bool) -> None:
    """Add a place for the list under a title that waits for it, else at the part's end.

    Without `has_markup` a heading may be a mere paragraph, so a section's end is not known.
    """
    end = part.end
    while end > part.start and _is_comment(blocks[end - 1]):
        end -= 1
    options = []
    at = _under_title(part, blocks, end, has_markup)
    if at and _level(blocks[at - 1]) <= part.level:
        options.append(("heading", "none"))
    elif (part.section or part.segment) and any(map(_level, blocks[part.start : end][:1])):
        options.append(("heading", "subbibliography"))
    blocks.insert(at or end, headed_slot(options))
    part.slots.append(Slot(blocks[at or end], blocks))


def _under_title(part: Part, blocks: Elements, end: int, has_markup: bool) -> int:
    """The place under the last title such as 参考文献 that heads no text with citations."""
    last_citing = max(part.citing, default=-1)
    for index in reversed(range(part.start + bool(part.level), end)):
        if not is_list_title(blocks[index]):
            continue
        level = _level(blocks[index])
        following = range(index + 1, end)
        close = next((n for n in following if 0 < _level(blocks[n]) <= (level or 6)), end)
        if level and close == index + 1:
            return close
        cites = any(index <= block < close for block in part.citing)
        if not cites and (index > last_citing or not has_markup):
            return close if has_markup and level else index + 1
    return 0


def is_list_title(block: pf.Element) -> bool:
    if not isinstance(block, (pf.Header, pf.Para, pf.Plain, pf.Div, pf.BlockQuote, pf.OrderedList)):
        return False
    if len(block.content) > _MOST_INLINES and not isinstance(block, pf.Header):
        return False
    text = "".join(plain_text(block).lower().split())
    near = any(title in text for title in _LIST_TITLES)
    return near and re.sub(_AROUND_TITLE, "", text) in _LIST_TITLES


def _level(block: pf.Element) -> int:
    return int(block.level) if isinstance(block, pf.Header) else 0


def _is_comment(block: pf.Element) -> bool:
    return isinstance(block, pf.RawBlock) and bool(block.text.startswith("<!--"))


def drop_citeproc_lists(part: Part, blocks: Elements) -> bool:
    """Drop the places, and a Div that --citeproc added at the end. Tell if there were any."""
    dropped = False
    for slot in list(part.slots):
        content = slot.div.content.list
        kept = [b for b in content if not (isinstance(b, pf.Div) and "csl-entry" in b.classes)]
        if len(kept) == len(content):
            continue
        dropped, content[:] = True, kept
        if slot.div is blocks[-1] and not kept and not any(map(_level, blocks[-2:])):
            blocks.pop()
            part.slots.pop()
            part.end -= 1
    return dropped
