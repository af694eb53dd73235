"""What the lowering hands to the scanner: elements in the tree, and wishes beside it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, Literal

from pandoc_gbt.citing.model import Citation
from pandoc_gbt.pandoc.tree import Node, plain_text

# The attribute of a list's Div that makes it bring its own heading.
HEADED = "gbt-headed"
# Its value where the Div stands for the heading alone.
HEADING_ONLY = "only"
# The attribute that has the works which a list holds, cited or not.
HOLDS = "gbt-holds"
# The class of a Span that goes into the style's citation brackets.
BRACKETED = "gbt-bracketed"
# The type of an element that changes the scanner's state, and is gone after the scan.
SWITCH = "Switch"
Unit = Literal["refsection", "refsegment"]
Change = Literal["new", "begin", "end"]


class TexSetup:
    """What TeX's commands ask of the whole document."""

    def __init__(self) -> None:
        self.libraries: list[str] = []
        self.sets: dict[str, tuple[str, ...]] = {}
        self.title = ""
        # Of \bibliographystyle, and of \citestyle with its source.
        self.style = ""
        self.systems: dict[str, str] = {}
        # The elements of \citestyle{super} and {numbers}, which override `inline`.
        self.switches: list[Node] = []
        self.no_list = False
        # Each thebibliography, in a type that is imported only when there is one.
        self.handwritten: list[Any] = []


class Read(list[str]):
    """The content of a RawInline whose command has been read. As JSON it is still pandoc's."""

    def __init__(self, source: str, citation: Citation) -> None:
        super().__init__(("tex", source))
        self.citation = citation


def ready(source: str, citation: Citation) -> Node:
    return {"t": "RawInline", "c": Read(source, citation)}


def is_ready(node: Node) -> bool:
    return type(node.get("c")) is Read


def boundary(unit: Unit, change: Change) -> Node:
    """Between two top-level blocks."""
    return {"t": SWITCH, "c": (unit, change)}


def headed_slot(options: Iterable[tuple[str, str]] = (), headed: str = "") -> Node:
    attributes = [*map(list, options), [HEADED, headed]]
    return {"t": "Div", "c": [["", ["refs"], attributes], []]}


def is_slot(node: Node) -> bool:
    """Whether it is a Div that asks for a list."""
    if node["t"] != "Div":
        return False
    identifier, classes, _ = node["c"][0]
    return bool(identifier == "refs" or identifier.endswith("__refs") or "refs" in classes)


def typed_slot(block: Node) -> Node | None:
    """`::: {#refs}` and its closing fence, or HTML's div, from a reader that knows neither."""
    pattern = r"\s*(?::{3,} *\{([^{}]*)\}\s*:{3,}|<div ([^<>]*)>\s*</div>)\s*"
    found = re.fullmatch(pattern, plain_text(block))
    if not found:
        return None
    typed = re.sub(r"(?<!\S)#", "id=", re.sub(r"(?<!\S)\.", "class=", found[1] or found[2] or ""))
    values = re.findall(r"""([\w-]+)=(?:["'“]([^"'”]*).|(\S+))""", typed)
    pairs = [[name, quoted or bare] for name, quoted, bare in values]
    classes = [word for name, value in pairs if name == "class" for word in value.split()]
    identifier = next((value for name, value in pairs if name == "id"), "")
    rest = [pair for pair in pairs if pair[0] not in ("id", "class")]
    div = {"t": "Div", "c": [[identifier, classes, rest], []]}
    return div if is_slot(div) else None
