"""Counters, labels, and the references to them."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field

from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.nodes import Nodes, attributes, node
from pandoc_gbt.pandoc.tree import string
from pandoc_gbt.tex.tokens import Token

# The filter numbers what has these prefixes, and prints that number for a link to it.
_PREFIXES = {"figure": "fig:", "table": "tbl:", "equation": "eq:"}


@dataclass
class Target:
    """Something that has a number."""

    kind: str
    number: str
    # What \autoref prints, with {} for the number.
    pattern: str = "{}"
    identifier: str = ""
    # For a subfigure: its figure, whose number leads its own.
    whole: Target | None = None
    title: Later = field(default=list)
    # Whether the filter counts it too, and so has the last word on its number.
    is_counted: bool = False
    # Its \label.
    place: Token | None = None


class Labels:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        # By counter: the one whose step starts it afresh.
        self.within: dict[str, str] = {}
        # By counter: its number as it was last printed.
        self.printed: dict[str, str] = {}
        # What a \label names.
        self.current: Target | None = None
        self.targets: dict[str, Target] = {}
        self._identifiers: set[str] = set()

    def step(self, counter: str, between: str = ".") -> str:
        """The next number, such as 2.1."""
        self.counts[counter] += 1
        self.restart_within(counter)
        outer = self.printed.get(self.within.get(counter, ""), "")
        self.printed[counter] = between.join(filter(None, (outer, str(self.counts[counter]))))
        return self.printed[counter]

    def restart_within(self, counter: str) -> None:
        for inner, outer in self.within.items():
            if outer == counter and inner != counter:
                self.counts[inner], self.printed[inner] = 0, ""
                self.restart_within(inner)

    def target(self, kind: str, number: str, pattern: str = "{}") -> Target:
        """From here on, a label names it."""
        identifier = self._unique(f"{_PREFIXES.get(kind, '')}gbt-{kind}-{number}".rstrip("-"))
        self.current = Target(kind, number, pattern, identifier, is_counted=kind in _PREFIXES)
        return self.current

    def name(self, label: str, target: Target, place: Token) -> None:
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


def anchored(target: Target | None, blocks: Nodes) -> Nodes:
    """With a place for links to lead to, if there are any."""
    if not (target and target.place):
        return blocks
    # Typst drops a label that stands on nothing.
    has_text = blocks and blocks[0]["t"] == "Para"
    first, rest = (blocks[0]["c"], blocks[1:]) if has_text else ([string("\u00a0")], blocks)
    return [node("Para", [node("Span", [attributes(target.identifier), first])]), *rest]


def letter(number: int) -> str:
    """a, b, … z, aa."""
    rest, last = divmod(number - 1, 26)
    return (letter(rest) if rest > 0 else "") + chr(ord("a") + last)


def chinese(number: int) -> str:
    tens, units = divmod(number, 10)
    if not 0 < number < 100:
        return str(number)
    digits = ["", *"一二三四五六七八九"]
    return digits[tens] * (tens > 1) + "十" * bool(tens) + digits[units]
