"""What a manuscript's labels name. Nothing is counted here: the filter's numbering does that."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import panflute as pf

from pandoc_gbt.base.markup import MADE_UP
from pandoc_gbt.formats.common.numbered import KINDS
from pandoc_gbt.latex.rewrite.marks import Later, nothing
from pandoc_gbt.pandoc import crossrefs
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.tex.tokens import Token

# The filter numbers what has these prefixes.
_PREFIXES = {kind: f"{prefix}:" for prefix, kind in KINDS.items()}


@dataclass
class Labelled:
    """Something that a \\label may name."""

    kind: str
    # What \autoref prints, with {} for the number; empty if it has none.
    pattern: str = ""
    identifier: str = ""
    # Of an item or a subfigure: its place in its own list or float, and its figure.
    position: str = ""
    whole: Labelled | None = None
    title: Later = field(default=nothing)
    # Its \label.
    place: Token | None = None

    def number(self) -> Elements:
        """Give a reference to its bare number, in the form that pandoc gives a \\ref."""
        if self.kind == "subfigure":
            return [*(self.whole.number() if self.whole else ()), pf.Str(self.position)]
        asked = {} if self.position else {"reference-type": "ref", "reference": self.identifier}
        shown = pf.Str(self.position or crossrefs.UNRESOLVED)
        return [pf.Link(shown, url=f"#{self.identifier}", attributes=asked)]

    def name(self) -> Elements:
        """Give its word and number, as they head it."""
        before, _, after = self.pattern.partition("{}")
        number = pf.RawInline(f"\\ref{{{self.identifier}}}", "latex")
        return [*inlines_of(before), number, *inlines_of(after)]


class Labels:
    def __init__(self, units: tuple[str, ...]) -> None:
        """`units` are the kinds of heading, from the first level down."""
        self.units = units
        # By counter: the one whose step starts it afresh.
        self.within = dict(zip(units[1:], units, strict=False))
        # The counters that have been stepped since they started afresh.
        self.stepped: set[str] = set()
        # What a \label names.
        self.current: Labelled | None = None
        self.targets: dict[str, Labelled] = {}
        self._identifiers: set[str] = set()

    def step(self, counter: str) -> dict[str, str]:
        """Note a counter's step. The result asks the filter for it, if that does not know it."""
        self._restart_within(counter)
        self.stepped.add(counter)
        within = self.filters_name(self.within.get(counter, ""))
        return {crossrefs.COUNTER: counter, crossrefs.WITHIN: within}

    def filters_name(self, counter: str) -> str:
        is_unit = counter in self.units
        return crossrefs.heading_counter(self.units.index(counter) + 1) if is_unit else counter

    def _restart_within(self, counter: str) -> None:
        for inner, outer in self.within.items():
            if outer == counter and inner in self.stepped:
                self.stepped.remove(inner)
                self._restart_within(inner)

    def made_up(self, kind: str) -> str:
        """Give an id for something that has no label."""
        return self._unique(f"{_PREFIXES.get(kind, '')}{MADE_UP}{kind}-{len(self._identifiers)}")

    def target(self, kind: str, pattern: str = "{}", position: str = "") -> Labelled:
        """Make what a label names from here on."""
        self.current = Labelled(kind, pattern, self.made_up(kind), position)
        return self.current

    def name(self, label: str, target: Labelled, place: Token) -> None:
        self.targets[label] = target
        if not target.place:
            prefix = _PREFIXES.get(target.kind, "")
            bare = re.sub(r"^(?:fig|tab|tbl|eqn?)[:.]", "", label) if prefix else label
            target.identifier, target.place = self._unique(prefix + bare), place

    def _unique(self, wanted: str) -> str:
        identifier = wanted = re.sub(r"[^\w:.-]+", "-", wanted)
        copies = 1
        while identifier in self._identifiers:
            copies += 1
            identifier = f"{wanted}-{copies}"
        self._identifiers.add(identifier)
        return identifier


def anchored(target: Labelled | None, blocks: Elements) -> Elements:
    """Add a place for links to lead to, if there are any."""
    if not (target and target.place):
        return blocks
    # Typst drops a label that stands on nothing.
    has_text = blocks and isinstance(blocks[0], pf.Para)
    first, rest = (blocks[0].content.list, blocks[1:]) if has_text else ([pf.Str("\u00a0")], blocks)
    asked = {} if target.position else {crossrefs.CURRENT: target.kind}
    return [pf.Para(pf.Span(*first, identifier=target.identifier, attributes=asked)), *rest]
