"""Split a list of inlines into citations and the elements between them."""

from __future__ import annotations

import re

from pandoc_gbt.citing.locator import split_suffix
from pandoc_gbt.citing.model import Citation, Form, Item
from pandoc_gbt.document.tree import Node
from pandoc_gbt.filter.find.flat import (
    CLOSE,
    KEY,
    NEXT,
    OPEN,
    READY,
    Classed,
    Flat,
    Key,
    Knows,
    may_hold_citation,
)
from pandoc_gbt.text.richtext import EMPTY, Text

_INSIDE = rf"[^\[\]［］【】{OPEN}{CLOSE}{READY}]"
_CITATION = re.compile(
    rf"{OPEN}(?P<parsed>[^{CLOSE}]*){CLOSE}"
    rf"|[\[［【](?=(?:(?!{KEY}){_INSIDE})*{KEY})(?P<typed>{_INSIDE}*)[\]］】]"
    rf"|{READY}|{KEY}(?:\[(?P<page>(?:(?!{KEY}){_INSIDE}){{1,30}})\])?"
)
_OPENER = re.compile(r"[@＠\\\[［【]")
_FORMS: tuple[Form, ...] = ("author", "year", "full")


def recognise(inlines: list[Node], knows: Knows) -> list[Node | Citation] | None:
    """None if there is no citation."""
    start = max(_first_of_interest(inlines) - 1, 0)
    flat = Flat(inlines[start:], knows)
    found: list[Node | Citation] = [*inlines[:start]]
    position = 0
    for match in _CITATION.finditer(flat.string):
        citation, end = _citation(flat, match)
        if citation is None:
            continue
        found += flat.nodes(position, match.start())
        previous = found[-1] if found else None
        if isinstance(previous, Citation) and _can_merge(previous, citation):
            found[-1] = previous._replace(items=previous.items + citation.items)
        else:
            found.append(citation)
        position = end
    return found + flat.nodes(position, len(flat.string)) if position else None


def _first_of_interest(inlines: list[Node]) -> int:
    """Most of a paragraph comes before its citation, and need not be flattened."""
    for index, node in enumerate(inlines):
        kind = node["t"]
        if (
            _OPENER.search(node["c"])
            if kind == "Str"
            else kind != "Space" and may_hold_citation(node)
        ):
            return index
    return len(inlines)


def _citation(flat: Flat, match: re.Match[str]) -> tuple[Citation | None, int]:
    for name in ("parsed", "typed"):
        if match[name] is not None:
            items = _items(flat, *match.span(name))
            return Citation(items) if items else None, match.end()
    piece = flat.piece(match.start())
    if isinstance(piece, Classed):
        return _classed(piece), match.end()
    if isinstance(piece, Citation):
        return piece, match.end()
    assert isinstance(piece, Key)
    item = Item(piece.key, piece.mode)
    if match["page"] and split_suffix(page := flat.text(*match.span("page")))[0]:
        return Citation((item._replace(suffix=page),)), match.end()
    return Citation((item,)), match.start() + 1


def _classed(span: Classed) -> Citation:
    classes = span.classes
    form: Form = next((form for form in _FORMS if form in classes), "")
    return Citation(
        _items(span.content, 0, len(span.content.string)),
        form="full" if "footnote" in classes and not form else form,
        inline="inline" in classes,
        own_pages="pages" in classes,
        footnote="footnote" in classes,
    )


def _items(flat: Flat, start: int, end: int) -> tuple[Item, ...]:
    """The keys between brackets, each with the words before and after it."""
    keys = [start + match.start() for match in re.finditer(KEY, flat.string[start:end])]
    items = []
    for at, following in zip(keys, [*keys[1:], None], strict=False):
        suffix_end, next_start = (
            _boundary(flat.string, at + 1, following) if following else (end, end)
        )
        key = flat.piece(at)
        assert isinstance(key, Key)
        mode = "normal" if key.bare and key.mode == "narrative" else key.mode
        prefix_end = at
        if at > start and flat.string[at - 1] == "-":
            mode, prefix_end = "no-author", at - 1
        prefix, suffix = flat.text(start, prefix_end).strip(), flat.text(at + 1, suffix_end)
        more = _keys_without_at(str(suffix), flat.knows) if suffix else []
        items += [Item(key.key, mode, prefix, EMPTY if more else suffix), *map(Item, more)]
        start = next_start
    return tuple(items)


def _keys_without_at(suffix: str, knows: Knows) -> list[str]:
    """[@a,b] is a habit from LaTeX. What could be a page is never taken for a key."""
    first, *words = (word.strip() for word in re.split("[,，;；]", suffix))
    are_keys = (not split_suffix(Text(word))[0].is_pages and knows(word) for word in words)
    return words if not first and all(are_keys) else []


def _boundary(string: str, start: int, end: int) -> tuple[int, int]:
    """Where one item ends and the next begins, between two keys."""
    for marks in (NEXT, ";；", ",，、"):
        at = max(string.rfind(mark, start, end) for mark in marks)
        if at >= 0:
            return at, at + 1
    return start, start


def _can_merge(first: Citation, second: Citation) -> bool:
    """[@a][@b] means [@a; @b]."""
    alike = first[1:] == second[1:] and not first.form
    return alike and all(item.mode == "normal" for item in (first.items[-1], second.items[0]))
