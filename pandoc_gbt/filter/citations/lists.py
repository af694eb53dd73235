"""Make each list of its entries, with its heading and the ids that citations link to."""

from __future__ import annotations

from collections.abc import Sequence

import panflute as pf

from pandoc_gbt.filter.citations.elements import HEADED, HEADING_ONLY, HOLDS
from pandoc_gbt.filter.citations.parts import Part, Slot
from pandoc_gbt.filter.citations.selection import is_condition, selects
from pandoc_gbt.formats.common.cited import Anchor, Listed, ReferenceList
from pandoc_gbt.pandoc.elements import add_class, holding, inlines_of
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.entry import Entry

_SCOPE_OPTIONS = ("section", "segment")
_LATEX_OPTIONS = (*_SCOPE_OPTIONS, HEADED, HOLDS, "title", "heading")


class Lists:
    def __init__(self, metadata: Metadata, style: Style) -> None:
        title = metadata.heading()
        self._title = [pf.Str(style.heading)] if title is None else title
        self._style = style
        self._uses: dict[str, int] = {}
        self._serial = 0
        self.placed: list[tuple[Slot, ReferenceList]] = []

    def place(self, part: Part, slot: Slot, entries: Sequence[Entry]) -> dict[str, Anchor]:
        """Fill a slot with the entries that meet its conditions. Returns their targets, by key."""
        attributes = slot.div.attributes
        if attributes.get(HEADED) == HEADING_ONLY:
            at = slot.position
            slot.siblings[at : at + 1] = filter(None, [self._heading(slot, part, attributes)])
            return {}
        chosen = (entry for entry in entries if selects(attributes.items(), entry.work))
        listed = [Listed(entry, self.target(f"ref-{entry.work.key}", entry)) for entry in chosen]
        bodies = self._style.bodies([item.entry for item in listed])
        for item, body in zip(listed, bodies, strict=True):
            item.body = body
        ours = _LATEX_OPTIONS if HEADED in attributes else _SCOPE_OPTIONS
        kept = {k: v for k, v in attributes.items() if not is_condition(k) and k not in ours}
        identifier = self._unique(slot.div.identifier or "refs")
        heading = self._heading(slot, part, attributes) if listed else None
        self.placed.append((slot, ReferenceList(identifier, slot.div, kept, heading, listed)))
        return {item.entry.work.key: item.target for item in listed}

    def target(self, name: str, entry: Entry | None = None) -> Anchor:
        self._serial += 1
        return Anchor(self._unique(name), self._serial, entry)

    def _unique(self, name: str) -> str:
        unique = name
        while unique in self._uses:
            self._uses[name] += 1
            unique = f"{name}--{self._uses[name]}"
        self._uses[unique] = 1
        return unique

    def _heading(self, slot: Slot, part: Part, attributes: dict[str, str]) -> pf.Header | None:
        """Only a list that the writer did not place in Markdown brings a heading."""
        kind = attributes.get("heading", "")
        if HEADED not in attributes or kind == "none":
            return None
        classes = [] if kind.endswith("numbered") else ["unnumbered"]
        before = slot.siblings[slot.position - 1] if slot.position else None
        if isinstance(before, pf.Header) and before.level > part.level:
            if classes:
                add_class(before, "unnumbered")
            if "title" not in attributes:
                return None
        title = inlines_of(attributes["title"]) if "title" in attributes else self._title
        level = max(part.level + 1, 2 if "sub" in kind else 1)
        header = pf.Header(level=level, identifier=self._unique("bibliography"), classes=classes)
        return holding(header, list(title)) if title else None
