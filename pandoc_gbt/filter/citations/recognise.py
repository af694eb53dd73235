"""Split a list of inlines into citations and the elements between them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.base.richtext import EMPTY, Text
from pandoc_gbt.citing.locator import split_suffix
from pandoc_gbt.citing.model import Citation, Form, Item, Mode
from pandoc_gbt.filter.citations.elements import is_ready
from pandoc_gbt.filter.citations.flat import CLOSE, KEY, MODES, NEXT, OPEN, READY, Classed, Flat
from pandoc_gbt.filter.citations.keys import OPENING, Key, Keys
from pandoc_gbt.filter.citations.wrappers import FORM_CLASSES, may_hold_citation
from pandoc_gbt.pandoc.tree import Node, plain_text, string

Found = list[Node | Citation]
_INSIDE = rf"[^\[\]［］【】{OPEN}{CLOSE}{READY}]"
# Compiled on first use: many documents have only simple citations.
_CITATION = (
    rf"{OPEN}(?P<parsed>[^{CLOSE}]*){CLOSE}"
    rf"|[\[［【](?=(?:(?!{KEY}){_INSIDE})*{KEY})(?P<typed>{_INSIDE}*)[\]］】]"
    rf"|{READY}|{KEY}(?:(?P<gap> ?)\[(?P<page>(?:(?!{KEY}){_INSIDE}){{1,30}})\])?"
)
_OPENER = re.compile(r"[@＠\[［【]")
_CLASSES = r"\{ *((?:\.[a-z]+ *)+)\}"
_FORMS: tuple[Form, ...] = ("author", "year", "title", "number", "full")


class _Typed(NamedTuple):
    """A key between brackets, and where the words before and after it are."""

    key: Key
    mode: Mode
    prefix: tuple[int, int]
    suffix: tuple[int, int]


def recognise(inlines: list[Node], keys: Keys) -> Found | None:
    """None if there is no citation."""
    found: Found = []
    done, at = 0, _next_of_interest(inlines, 0)
    while at < len(inlines) and (citation := _simple(inlines[at], keys)):
        _add(found, inlines[done:at], [citation])
        done, at = at + 1, _next_of_interest(inlines, at + 1)
    if at == len(inlines):
        return found + inlines[done:] if done else None
    start = max(at - 1, done)
    found += inlines[done:start]
    flat = Flat(inlines[start:], keys)
    position = 0
    for match in re.finditer(_CITATION, flat.string):
        bracketed = match["parsed"] is not None or match["typed"] is not None
        if read := _bracket(flat, match) if bracketed else _alone(flat, match):
            first, new, end = read
            _add(found, flat.nodes(position, first), new)
            position = end
    return found + flat.nodes(position, len(flat.string)) if position or done else None


def _next_of_interest(inlines: list[Node], start: int) -> int:
    """Most of a paragraph is before or after its citations, and need not be flattened."""
    for index in range(start, len(inlines)):
        node = inlines[index]
        kind = node["t"]
        if (
            _OPENER.search(node["c"])
            if kind == "Str"
            else kind != "Space" and may_hold_citation(node)
        ):
            return index
    return len(inlines)


def _simple(node: Node, keys: Keys) -> Citation | None:
    """Most citations are like [@a; @b, p. 4] or \\cite{a}, and just what they seem."""
    if node["t"] != "Cite":
        return node["c"].citation if is_ready(node) else None
    items = []
    for item in node["c"][0]:
        key, page = item["citationId"], _single_page(item["citationSuffix"])
        worded = item["citationPrefix"] or (item["citationSuffix"] and not page)
        if worded or item["citationMode"]["t"] != "NormalCitation" or keys.is_label(key):
            return None
        if keys.length_of(key) < len(key):
            return None
        items.append(Item(key, suffix=page))
    return Citation(tuple(items)) if items else None


def _single_page(suffix: list[Node]) -> Text:
    if not suffix or any(node["t"] not in ("Str", "Space") for node in suffix):
        return EMPTY
    typed = plain_text(suffix)
    page = typed.removeprefix(", ").removeprefix("p.").lstrip()
    return Text(typed) if typed.startswith(", ") and page.isdecimal() else EMPTY


def _add(found: Found, between: list[Node], new: Found) -> None:
    if found and not between and (merged := _merged(found[-1], new[0])):
        found[-1:] = [merged, *new[1:]]
    else:
        found += between + new


def _alone(flat: Flat, match: re.Match[str]) -> tuple[int, Found, int] | None:
    """A key with no brackets around it, or what is a citation already; and its extent."""
    start, piece = match.start(), flat.piece(match.start())
    if isinstance(piece, Classed):
        inner = piece.content
        return start, _group(inner, 0, len(inner.string), piece.classes), match.end()
    if isinstance(piece, Citation):
        return start, [piece], match.end()
    assert isinstance(piece, Key)
    if piece.kind != "work":
        return None
    item = Item(piece.key, piece.mode)
    # Where pandoc has read the key, it has taken the page of `@a [42]` already.
    if match["page"] and (flat.keys.are_text or piece.source or not match["gap"]):
        page = flat.text(*match.span("page"))
        if split_suffix(page)[0]:
            return start, [Citation((item._replace(suffix=page),))], match.end()
    return start, [Citation((item,))], start + 1


def _bracket(flat: Flat, match: re.Match[str]) -> tuple[int, Found, int] | None:
    """What brackets hold, and their extent with the marks around them that belong to them."""
    text, (start, end) = flat.string, match.span()
    first, last = start + 1, end - 1
    if KEY not in match[0] or (match["typed"] is not None and not _cites(flat, first, last)):
        return None
    classes: list[str] = []
    words: Found = []
    if text[start - 1 : start] == "[" and text[end : end + 1] == "]":
        start, end = start - 1, end + 1
        if text[start - 1 : start] == "^":
            start, classes = start - 1, ["in-note"]
        elif text[first : first + 2] == f"{KEY}|" and KEY not in text[first + 1 : last]:
            bar, (_, key) = first + 1, flat.keys_in(first, last)[0]
            # Obsidian shows these words in the link's place.
            if split_suffix(page := flat.text(bar + 1, last))[0].is_pages:
                return start, [Citation((Item(key.key, suffix=page),))], end
            words, last = [*flat.nodes(bar + 1, last)], bar
    elif text[start - 1 : start] == "^" == text[end : end + 1]:
        start, end = start - 1, end + 1
    if text[end : end + 1] == "{" and (typed := re.compile(_CLASSES).match(text, end)):
        named = typed[1].replace(".", " ").split()
        if "literal" in named:
            shown = {"t": "Span", "c": [["", ["literal"], []], flat.nodes(first, last)]}
            return start, [shown], typed.end()
        if FORM_CLASSES.issuperset(named):
            classes, end = named, typed.end()
    return start, words + _group(flat, first, last, classes), end


def _cites(flat: Flat, start: int, end: int) -> bool:
    """With no key that is known, typed brackets are a citation only in the form [@a …]."""
    keys = flat.keys_in(start, end)
    if any(key.kind == "work" for _, key in keys):
        return True
    return keys[0][1].kind == "guess" and flat.string[start : keys[0][0]] in ("", "-")


def _group(flat: Flat, start: int, end: int, classes: Sequence[str]) -> Found:
    """The citation between brackets. Cross-references leave it, with their words and in order."""
    found: Found = []
    for are_labels, group in groupby(_typed(flat, start, end), lambda one: one.key.kind == "label"):
        run = list(group)
        found += _separator(flat.string[slice(*run[0].prefix)].strip()) if found else []
        if are_labels:
            found.append(_cross_references(flat, run))
        else:
            items = tuple(item for one in run for item in _items(flat, one))
            found.append(_classed(items, classes) if classes else Citation(items))
    return found


def _classed(items: tuple[Item, ...], classes: Sequence[str]) -> Citation:
    form: Form = next((form for form in _FORMS if form in classes), "")
    return Citation(
        items,
        form="full" if "footnote" in classes and not form else form,
        inline="inline" in classes,
        own_pages="pages" in classes,
        footnote="footnote" in classes or "in-note" in classes,
    )


def _separator(words: str) -> list[Node]:
    if not words:
        return [{"t": "Space"}]
    return [string("；")] if is_wide(words[0]) else [string(";"), {"t": "Space"}]


def _typed(flat: Flat, start: int, end: int) -> Iterator[_Typed]:
    keys = flat.keys_in(start, end)
    for index, (at, key) in enumerate(keys, 1):
        is_last = index == len(keys)
        suffix_end, next_start = (end, end) if is_last else _boundary(flat, at + 1, keys[index][0])
        mode, prefix_end = "normal" if key.bare and key.mode == "narrative" else key.mode, at
        if at > start and flat.string[at - 1] == "-":
            mode, prefix_end = "no-author", at - 1
        yield _Typed(key, mode, (start, prefix_end), (at + 1, suffix_end))
        start = next_start


def _boundary(flat: Flat, start: int, end: int) -> tuple[int, int]:
    """Where one item ends and the next begins, between two keys."""
    for marks in (NEXT, ";；", ",，、"):
        at = max(flat.string.rfind(mark, start, end) for mark in marks)
        if at == start and "," in marks:
            # In [@a, p. 3 and @b] the only comma leads to the page.
            page, rest = split_suffix(flat.text(start, end))
            if page.is_pages:
                at = start + len(flat.string[start:end].rstrip()) - len(str(rest))
                return at, at
        if at >= 0:
            return at, at + 1
    return start, start


def _items(flat: Flat, typed: _Typed) -> list[Item]:
    prefix, suffix = flat.text(*typed.prefix).strip(), flat.text(*typed.suffix)
    more = _keys_without_at(str(suffix), flat.keys) if suffix else []
    return [Item(typed.key.key, typed.mode, prefix, EMPTY if more else suffix), *map(Item, more)]


def _keys_without_at(suffix: str, keys: Keys) -> list[str]:
    """[@a,b] is a habit from LaTeX. What could be a page is never taken for a key."""
    first, *words = (word.strip() for word in re.split("[,，;；]", suffix))
    are_keys = (keys.knows(word) and not split_suffix(Text(word))[0].is_pages for word in words)
    return words if not first and all(are_keys) else []


def _cross_references(flat: Flat, labels: list[_Typed]) -> Node:
    """The Cite that pandoc would make of them alone."""
    items: list[Node] = []
    shown: list[Node] = []
    for key, mode, (start, end), suffix in labels:
        blank = len(flat.string[start:end]) - len(flat.string[start:end].lstrip())
        before, after = flat.nodes(start + blank, end), flat.nodes(*suffix)
        words = before[:-1] if before and before[-1]["t"] == "Space" else before
        # Pandoc drops the space before a key that it has read.
        gap = [{"t": "Space"}] if before and before is words and not key.bare else []
        shown += [string(";"), {"t": "Space"}] if shown else [string(OPENING[0])]
        shown += [*before, *gap, string("-" * (mode == "no-author") + f"@{key.key}"), *after]
        items.append(
            {
                "citationId": key.key,
                "citationPrefix": words,
                "citationSuffix": after,
                "citationMode": {"t": next(name for name in MODES if MODES[name] == mode)},
                "citationNoteNum": 0,
                "citationHash": 0,
            }
        )
    return {"t": "Cite", "c": [items, [*shown, string("]")]]}


def _merged(first: Node | Citation, second: Node | Citation) -> Citation | None:
    """[@a][@b] means [@a; @b]."""
    if not (isinstance(first, Citation) and isinstance(second, Citation)):
        return None
    alike = first[1:] == second[1:] and not first.form
    if alike and all(item.mode == "normal" for item in (first.items[-1], second.items[0])):
        return first._replace(items=first.items + second.items)
    return None
