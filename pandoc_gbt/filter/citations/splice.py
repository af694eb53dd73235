"""Fit printed citations into their sentences: the spaces and punctuation around them."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.base.richtext import SUPERSCRIPT
from pandoc_gbt.citing.model import Printed
from pandoc_gbt.filter.citations.parts import Site
from pandoc_gbt.pandoc.tree import Node, plain_text, string

_SPACES = ("Space", "SoftBreak")
_NOTHING = string("")
_PUNCTUATION = ".,;:!?。，；：！？、"


class Filled(NamedTuple):
    """What takes a site's place."""

    printed: Printed
    nodes: list[Node]

    @property
    def is_raised(self) -> bool:
        runs = self.printed.text.runs
        return bool(runs[0].marks & SUPERSCRIPT if runs else self.printed.note)


def text_before(site: Site) -> str:
    """The word before a site, past any space."""
    for item in reversed(site.host[max(site.position - 2, 0) : site.position]):
        if _is_node(item) and item["t"] not in _SPACES:
            return plain_text(item).rstrip()
    return ""


def sentence_goes_on(site: Site) -> bool:
    """Chinese text, or a mark of the writer's own, follows at once."""
    following = site.host[site.position + 1 : site.position + 2]
    return bool(following) and _is_node(following[0]) and bool(plain_text(following).strip())


def splice(host: list[Any], after_punctuation: bool) -> None:
    """Replace each Filled among the elements of `host` by its own."""
    result: list[Node] = []
    skip_space = False
    for index, item in enumerate(host):
        if not isinstance(item, Filled):
            if item == _NOTHING:
                # It may have had a space on either side.
                skip_space = skip_space or (bool(result) and result[-1]["t"] in _SPACES)
                continue
            if not (skip_space and item["t"] in _SPACES):
                result.append(item)
            skip_space = False
            continue
        _trim_before(result, item)
        if after_punctuation and item.is_raised:
            result += _take_punctuation(host, index + 1)
        result += item.nodes
        following = _first_character(host, index + 2)
        skip_space = is_wide(following) or str(item.printed.text).endswith("）")
    host[:] = result


def _trim_before(result: list[Node], item: Filled) -> None:
    first = str(item.printed.text)[:1]
    tight = item.is_raised or first == "（" or not item.nodes
    if result and result[-1]["t"] in _SPACES:
        if tight or is_wide(plain_text(result[-2:-1])[-1:]):
            result.pop()
    elif result and result[-1]["t"] == "Str" and result[-1]["c"].endswith("\u00a0"):
        # LaTeX writers tie a citation to its word with ~.
        word = result[-1]["c"][:-1]
        if tight or is_wide(word[-1:]):
            result[-1:] = [string(word)] if word else []


def _take_punctuation(host: list[Any], index: int) -> list[Node]:
    if index >= len(host) or not _is_node(host[index]) or host[index]["t"] != "Str":
        return []
    text: str = host[index]["c"]
    marks = re.match(f"[{_PUNCTUATION}]+", text)
    if not marks:
        return []
    host[index] = string(text[marks.end() :])
    return [string(marks[0])]


def _first_character(host: list[Any], index: int) -> str:
    item = host[index] if index < len(host) else None
    if isinstance(item, Filled):
        return str(item.printed.text)[:1]
    return plain_text(item)[:1]


def _is_node(item: object) -> bool:
    return isinstance(item, dict)
