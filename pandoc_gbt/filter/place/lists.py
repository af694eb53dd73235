"""Decide where each list goes, what it holds, and the ids that citations link to."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pandoc_gbt.document.metadata import Metadata
from pandoc_gbt.document.tree import Node, plain_text, string
from pandoc_gbt.filter.find.scan import Part, Slot
from pandoc_gbt.filter.find.texblocks import HEADED, headed_slot
from pandoc_gbt.filter.place.selection import is_condition, selects
from pandoc_gbt.filter.writers.model import Listed, ReferenceList, Target
from pandoc_gbt.normalise.tex import from_tex
from pandoc_gbt.styles.base import Entry, Style

_LIST_TITLES = ("参考文献", "參考文獻", "references", "bibliography", "списоклитературы")
_LATEX_OPTIONS = (HEADED, "title", "heading")


def add_missing_slots(parts: Sequence[Part], blocks: list[Any]) -> None:
    """A part that cites and has no place for its list gets one at its end."""
    for part in reversed(parts):
        if not part.slots and (part.sites or part.nocite):
            end = part.end
            while end > part.start and _is_comment(blocks[end - 1]):
                end -= 1
            end = _under_empty_heading(blocks, range(part.start, end)) or end
            blocks.insert(end, headed_slot({}))
            part.slots.append(Slot(blocks[end], blocks))


def _under_empty_heading(blocks: list[Any], span: range) -> int:
    """A heading such as 参考文献 with 致谢 straight after it is waiting for the list."""
    for index in reversed(span[1:]):
        pair = blocks[index - 1 : index + 1]
        if all(isinstance(block, dict) and block["t"] == "Header" for block in pair):
            title = "".join(plain_text(pair[0]).split()).lower()
            if title in _LIST_TITLES and pair[1]["c"][0] <= pair[0]["c"][0]:
                return index
    return 0


def _is_comment(block: Node | str) -> bool:
    return isinstance(block, dict) and block["t"] == "RawBlock" and block["c"][1].startswith("<!--")


class Lists:
    def __init__(self, metadata: Metadata, style: Style) -> None:
        title = metadata.heading()
        self._title = [string(style.heading)] if title is None else title
        self._uses: dict[str, int] = {}
        self._serial = 0
        self.placed: list[tuple[Slot, ReferenceList]] = []

    def place(self, part: Part, entries: Sequence[Entry]) -> dict[str, Target]:
        """Fill the part's slots. Returns the targets, by key."""
        targets: dict[str, Target] = {}
        for slot in part.slots:
            identifier, _, pairs = slot.div["c"][0]
            attributes = dict(pairs)
            chosen = (entry for entry in entries if selects(attributes, entry.work))
            listed = [
                Listed(entry, self.target(f"ref-{entry.work.key}", entry)) for entry in chosen
            ]
            for item in listed:
                targets.setdefault(item.entry.work.key, item.target)
            ours = _LATEX_OPTIONS if HEADED in attributes else ()
            kept = {k: v for k, v in attributes.items() if not is_condition(k) and k not in ours}
            identifier = self._unique(identifier or "refs")
            heading = self._heading(slot, part, attributes) if listed else None
            reference_list = ReferenceList(identifier, slot.div, kept, heading, listed)
            self.placed.append((slot, reference_list))
        return targets

    def target(self, name: str, entry: Entry | None = None) -> Target:
        self._serial += 1
        return Target(self._unique(name), self._serial, entry)

    def _unique(self, name: str) -> str:
        unique = name
        while unique in self._uses:
            self._uses[name] += 1
            unique = f"{name}--{self._uses[name]}"
        self._uses[unique] = 1
        return unique

    def _heading(self, slot: Slot, part: Part, attributes: dict[str, str]) -> Node | None:
        """Only a list that the writer did not place in Markdown brings a heading."""
        if HEADED not in attributes or attributes.get("heading") == "none":
            return None
        at = next(n for n, block in enumerate(slot.siblings) if block is slot.div)
        before = slot.siblings[at - 1] if at else None
        if isinstance(before, dict) and before["t"] == "Header" and before["c"][0] > part.level:
            classes = before["c"][1][1]
            classes += [] if "unnumbered" in classes else ["unnumbered"]
            if "title" not in attributes:
                return None
        title = (
            [string(str(from_tex(attributes["title"])))] if "title" in attributes else self._title
        )
        level = max(part.level + 1, 2 if "sub" in attributes.get("heading", "") else 1)
        attr = [self._unique("bibliography"), ["unnumbered"], []]
        return {"t": "Header", "c": [level, attr, title]} if title else None
