"""Which of the standard's forms a work takes."""

from __future__ import annotations

from pandoc_gbt.library.kinds import BORN_ONLINE
from pandoc_gbt.works.work import Work

SERIAL_PARTS = frozenset({"article", "newspaper"})
_NEVER_PARTS = SERIAL_PARTS | {"periodical", "patent", "preprint", "online", "thesis"}


def is_part(work: Work) -> bool:
    """Whether the work is printed with `//` and its container."""
    if work.kind in _NEVER_PARTS:
        return False
    if work.has("booktitle"):
        return work.is_in_a_book
    return work.has("eventtitle") and work.type in ("inproceedings", "conference")


def line_name(work: Work) -> str:
    """Name a work's line. Standards and works on the network keep theirs in a container too."""
    if work.kind in (*BORN_ONLINE, "standard") or not is_part(work):
        return work.kind
    return "inproceedings" if work.kind == "conference" else "chapter"
