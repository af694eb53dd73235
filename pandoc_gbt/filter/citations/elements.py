"""What the lowering of TeX hands to the scanner: elements in the tree, and a setup beside it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, Literal, TypeGuard

import panflute as pf

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.pandoc.elements import add_attributes, plain_text

# The attribute of a list's Div that makes it bring its own heading.
HEADED = "gbt-headed"
# Its value where the Div stands for the heading alone.
HEADING_ONLY = "only"
# The attribute that has the works which a list holds, cited or not.
HOLDS = "gbt-holds"
# The class of a Span that goes into the style's citation brackets.
BRACKETED = "gbt-bracketed"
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
        # Whether there is a \citestyle{super} or {numbers}, which overrides `inline`.
        self.has_baselines = False
        self.no_list = False
        # Each thebibliography, in a type that is imported only when there is one.
        self.handwritten: list[Any] = []


class TexCitation(pf.RawInline):
    """A citation command that has been read."""

    tag = "RawInline"

    def __init__(self, tex: str, citation: Citation) -> None:
        super().__init__(tex, "tex")
        self.citation = citation


class Baseline(pf.Inline):
    """From here on, numeric citations are on the baseline, or are raised. It prints nothing."""

    def __init__(self, inline: bool) -> None:
        self.inline = inline

    def to_json(self) -> Any:
        return pf.Str("").to_json()


class Boundary(pf.Block):
    """Between two top-level blocks, where a section or a segment changes. The scan removes it."""

    def __init__(self, unit: Unit, change: Change) -> None:
        self.unit, self.change = unit, change


def headed_slot(options: Iterable[tuple[str, str]] = (), headed: str = "") -> pf.Div:
    return pf.Div(classes=["refs"], attributes=[*options, (HEADED, headed)])


def is_slot(element: pf.Element) -> TypeGuard[pf.Div]:
    """Whether it is a Div that asks for a list."""
    if not isinstance(element, pf.Div):
        return False
    identifier = element.identifier
    return identifier == "refs" or identifier.endswith("__refs") or "refs" in element.classes


def held_by(slot: pf.Div) -> list[str]:
    """Give the keys of the works that a handwritten list has."""
    return [key for key in slot.attributes.get(HOLDS, "").split(",") if key]


def typed_slot(block: pf.Element) -> pf.Div | None:
    """Read `::: {#refs}` and its closing fence, or HTML's div, from a reader that knows neither."""
    pattern = r"\s*(?::{3,} *\{([^{}]*)\}\s*:{3,}|<div ([^<>]*)>\s*</div>)\s*"
    found = re.fullmatch(pattern, plain_text(block))
    if not found:
        return None
    typed = re.sub(r"(?<!\S)#", "id=", re.sub(r"(?<!\S)\.", "class=", found[1] or found[2] or ""))
    values = re.findall(r"""([\w-]+)=(?:["'“]([^"'”]*).|(\S+))""", typed)
    pairs = [(name, quoted or bare) for name, quoted, bare in values]
    classes = [word for name, value in pairs if name == "class" for word in value.split()]
    div = pf.Div(identifier=dict(pairs).get("id", ""), classes=classes)
    add_attributes(div, (pair for pair in pairs if pair[0] not in ("id", "class")))
    return div if is_slot(div) else None
