"""What a writer of citations is given."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.citing.bibliography import Bibliography
from pandoc_gbt.citing.model import Place
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.styles.entry import Entry


class Anchor(NamedTuple):
    """A place that can be linked to. `serial` makes names for formats that restrict them."""

    id: str
    serial: int
    entry: Entry | None = None


# By the `target` of a run. A run whose target is not here is plain text.
Links = Mapping[str, Anchor]


class Citing(NamedTuple):
    """What a printed citation was made from."""

    citation: Citation
    bibliography: Bibliography
    place: Place

    @property
    def keys(self) -> list[str]:
        return [item.key for item in self.citation.items]


class NoteMarks(NamedTuple):
    circled: bool
    # Of each note of the document, in order.
    numbers: list[int]


class Listed:
    def __init__(self, entry: Entry, target: Anchor) -> None:
        self.entry, self.target = entry, target
        self.marker, self.body = entry.marker, entry.body
        self.links: dict[str, Anchor] = {}


class ReferenceList:
    def __init__(
        self,
        id: str,
        div: pf.Div,
        attributes: dict[str, str],
        heading: pf.Header | None,
        items: list[Listed],
    ) -> None:
        self.id, self.attributes, self.heading, self.items = id, attributes, heading, items
        self.classes: list[str] = [name for name in div.classes if name != "refs"]
        # What the writer's own Div held.
        self.content: Elements = div.content.list

    @property
    def is_labelled(self) -> bool:
        return any(item.marker for item in self.items)

    @cached_property
    def _targets(self) -> dict[str, Anchor]:
        return {item.entry.work.key: item.target for item in self.items}

    def targets_of(self, text: Text) -> dict[str, Anchor]:
        """Give the entries of this list that an entry's text refers to, as in "In Knuth [3]"."""
        keys = (run.target for run in text.runs if run.target)
        return {key: self._targets[key] for key in keys if key in self._targets}
