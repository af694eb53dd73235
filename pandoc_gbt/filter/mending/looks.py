"""What the attributes of an HTML element, or of a div or a span, say of its look."""

from __future__ import annotations

import re
from collections.abc import Mapping

Attributes = Mapping[str, str]


def styles(attributes: Attributes) -> dict[str, str]:
    rules = (rule.partition(":") for rule in attributes.get("style", "").lower().split(";"))
    return {name.strip(): value.strip() for name, _, value in rules if value}


def side(attributes: Attributes) -> str:
    """Give `left`, `center` or `right`, or nothing."""
    own = styles(attributes)
    asked = own.get("text-align") or attributes.get("align", "").lower()
    if asked == "middle" or own.get("justify-content", "").startswith(("center", "space")):
        return "center"
    return asked if asked in ("left", "center", "right") else ""


def page_breaks(attributes: Attributes) -> set[str]:
    """Tell whether a page ends `before` the element, or `after` it."""
    found = re.findall(
        r"break-(before|after) *: *(?:always|page)", attributes.get("style", ""), re.I
    )
    return {place.lower() for place in found}


def has_own_font(attributes: Attributes) -> bool:
    """Whether it asks for a colour, a size or a font, which come from the template instead."""
    asked = {*attributes, *styles(attributes)}
    return not asked.isdisjoint(("color", "face", "size", "font-size", "font-family", "bgcolor"))
