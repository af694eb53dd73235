"""Split a list of inlines into citations and the elements between them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.base.citation import Citation, Form, Item, Mode
from pandoc_gbt.base.richtext import EMPTY, Text
from pandoc_gbt.citing.locator import split_suffix
from pandoc_gbt.filter.citations.elements import TexCitation
from pandoc_gbt.filter.citations.keys import OPENING, Key, Keys
from pandoc_gbt.filter.citations.sentence import (
    CLOSE,
    KEY,
    MODES,
    NEXT,
    OPEN,
    READY,
    Classed,
    Sentence,
    typed_key,
)
from pandoc_gbt.filter.citations.wrappers import FORM_CLASSES, may_hold_citation
from pandoc_gbt.pandoc.elements import Elements, plain_text

Found = list[pf.Element | Citation]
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


def recognise(inlines: Elements, keys: Keys) -> Found | None:
    """Give the citations and what stands between them, or None if there is no citation."""
    found: Found = []
    done, at = 0, _next_of_interest(inlines, 0)
    while at < len(inlines) and (citation := _simple(inlines[at], keys)):
        _add(found, inlines[done:at], [citation])
        done, at = at + 1, _next_of_interest(inlines, at + 1)
    if at == len(inlines):
        return found + inlines[done:] if done else None
    start = max(at - 1, done)
    found += inlines[done:start]
    sentence = Sentence(inlines[start:], keys)
    position = 0
    for match in re.finditer(_CITATION, sentence.string):
        bracketed = match["parsed"] is not None or match["typed"] is not None
        if read := _bracket(sentence, match) if bracketed else _alone(sentence, match):
            first, new, end = read
            _add(found, sentence.between(position, first), new)
            position = end
    return found + sentence.between(position) if position or done else None


def _next_of_interest(inlines: Elements, start: int) -> int:
    """Most of a paragraph is before or after its citations, and need not be flattened."""
    for index in range(start, len(inlines)):
        inline = inlines[index]
        if type(inline) is pf.Str:
            if _OPENER.search(inline.text):
                return index
        elif type(inline) is not pf.Space and may_hold_citation(inline):
            return index
    return len(inlines)


def _simple(element: pf.Element, keys: Keys) -> Citation | None:
    """Most citations are like [@a; @b, p. 4] or \\cite{a}, and just what they seem."""
    if not isinstance(element, pf.Cite):
        return element.citation if isinstance(element, TexCitation) else None
    items = []
    for item in element.citations.list:
        key, suffix = item.id, item.suffix.list
        page = _single_page(suffix)
        if item.prefix.list or (suffix and not page) or item.mode != "NormalCitation":
            return None
        if keys.is_label(key) or keys.length_of(key) < len(key):
            return None
        items.append(Item(key, suffix=page))
    return Citation(tuple(items)) if items else None


def _single_page(suffix: Elements) -> Text:
    if not suffix or not all(isinstance(inline, (pf.Str, pf.Space)) for inline in suffix):
        return EMPTY
    typed = plain_text(suffix)
    page = typed.removeprefix(", ").removeprefix("p.").lstrip()
    return Text(typed) if typed.startswith(", ") and page.isdecimal() else EMPTY


def _add(found: Found, between: Elements, new: Found) -> None:
    if found and not between and (merged := _merged(found[-1], new[0])):
        found[-1:] = [merged, *new[1:]]
    else:
        found += between + new


def _alone(sentence: Sentence, match: re.Match[str]) -> tuple[int, Found, int] | None:
    """A key with no brackets around it, or what is a citation already; and its extent."""
    start, piece = match.start(), sentence.piece(match.start())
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
    if match["page"] and (sentence.keys.are_text or piece.source or not match["gap"]):
        page = sentence.text(*match.span("page"))
        if split_suffix(page)[0]:
            return start, [Citation((item._replace(suffix=page),))], match.end()
    return start, [Citation((item,))], start + 1


def _bracket(sentence: Sentence, match: re.Match[str]) -> tuple[int, Found, int] | None:
    """What brackets hold, and their extent with the marks around them that belong to them."""
    text, (start, end) = sentence.string, match.span()
    first, last = start + 1, end - 1
    if KEY not in match[0] or (match["typed"] is not None and not _cites(sentence, first, last)):
        return None
    classes: list[str] = []
    words: Found = []
    if text[start - 1 : start] == "[" and text[end : end + 1] == "]":
        start, end = start - 1, end + 1
        if text[start - 1 : start] == "^":
            start, classes = start - 1, ["in-note"]
        elif text[first : first + 2] == f"{KEY}|" and KEY not in text[first + 1 : last]:
            bar, (_, key) = first + 1, sentence.keys_in(first, last)[0]
            # Obsidian shows these words in the link's place.
            if split_suffix(page := sentence.text(bar + 1, last))[0].is_pages:
                return start, [Citation((Item(key.key, suffix=page),))], end
            words, last = [*sentence.between(bar + 1, last)], bar
    elif text[start - 1 : start] == "^" == text[end : end + 1]:
        start, end = start - 1, end + 1
    if text[end : end + 1] == "{" and (typed := re.compile(_CLASSES).match(text, end)):
        named = typed[1].replace(".", " ").split()
        if "literal" in named:
            return (
                start,
                [pf.Span(*sentence.between(first, last), classes=["literal"])],
                typed.end(),
            )
        if FORM_CLASSES.issuperset(named):
            classes, end = named, typed.end()
    return start, words + _group(sentence, first, last, classes), end


def _cites(sentence: Sentence, start: int, end: int) -> bool:
    """With no key that is known, typed brackets are a citation only in the form [@a …]."""
    keys = sentence.keys_in(start, end)
    if any(key.kind == "work" for _, key in keys):
        return True
    return keys[0][1].kind == "guess" and sentence.string[start : keys[0][0]] in ("", "-")


def _group(sentence: Sentence, start: int, end: int, classes: Sequence[str]) -> Found:
    """The citation between brackets. Cross-references leave it, with their words and in order."""
    found: Found = []
    for are_labels, group in groupby(
        _typed(sentence, start, end), lambda one: one.key.kind == "label"
    ):
        run = list(group)
        found += _separator(sentence.string[slice(*run[0].prefix)].strip()) if found else []
        if are_labels:
            found.append(_cross_references(sentence, run))
        else:
            items = tuple(item for one in run for item in _items(sentence, one))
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


def _separator(words: str) -> Elements:
    if not words:
        return [pf.Space()]
    return [pf.Str("；")] if is_wide(words[0]) else [pf.Str(";"), pf.Space()]


def _typed(sentence: Sentence, start: int, end: int) -> Iterator[_Typed]:
    keys = sentence.keys_in(start, end)
    for index, (at, key) in enumerate(keys, 1):
        is_last = index == len(keys)
        suffix_end, next_start = (
            (end, end) if is_last else _boundary(sentence, at + 1, keys[index][0])
        )
        mode, prefix_end = "normal" if key.bare and key.mode == "narrative" else key.mode, at
        if at > start and sentence.string[at - 1] == "-":
            mode, prefix_end = "no-author", at - 1
        yield _Typed(key, mode, (start, prefix_end), (at + 1, suffix_end))
        start = next_start


def _boundary(sentence: Sentence, start: int, end: int) -> tuple[int, int]:
    """Where one item ends and the next begins, between two keys."""
    for marks in (NEXT, ";；", ",，、"):
        at = max(sentence.string.rfind(mark, start, end) for mark in marks)
        if at == start and "," in marks:
            # In [@a, p. 3 and @b] the only comma leads to the page.
            page, rest = split_suffix(sentence.text(start, end))
            if page.is_pages:
                at = start + len(sentence.string[start:end].rstrip()) - len(str(rest))
                return at, at
        if at >= 0:
            return at, at + 1
    return start, start


def _items(sentence: Sentence, typed: _Typed) -> list[Item]:
    prefix, suffix = sentence.text(*typed.prefix).strip(), sentence.text(*typed.suffix)
    more = _keys_without_at(str(suffix), sentence.keys) if suffix else []
    return [Item(typed.key.key, typed.mode, prefix, EMPTY if more else suffix), *map(Item, more)]


def _keys_without_at(suffix: str, keys: Keys) -> list[str]:
    """[@a,b] is a habit from LaTeX. What could be a page is never taken for a key."""
    first, *words = (word.strip() for word in re.split("[,，;；]", suffix))
    are_keys = (keys.knows(word) and not split_suffix(Text(word))[0].is_pages for word in words)
    return words if not first and all(are_keys) else []


def _cross_references(sentence: Sentence, labels: list[_Typed]) -> pf.Element:
    """The Cite that pandoc would make of them alone."""
    items: Elements = []
    shown: Elements = []
    for key, mode, (start, end), suffix in labels:
        blank = len(sentence.string[start:end]) - len(sentence.string[start:end].lstrip())
        before, after = sentence.between(start + blank, end), sentence.between(*suffix)
        words = before[:-1] if before and isinstance(before[-1], pf.Space) else before
        # Pandoc drops the space before a key that it has read.
        gap = [pf.Space()] if before and before is words and not key.bare else []
        shown += [pf.Str(";"), pf.Space()] if shown else [pf.Str(OPENING[0])]
        shown += [*before, *gap, pf.Str(typed_key(key.key, mode)), *after]
        pandocs_mode = next(name for name in MODES if MODES[name] == mode)
        items.append(pf.Citation(key.key, pandocs_mode, words, after))
    return pf.Cite(*shown, pf.Str("]"), citations=items)


def _merged(first: pf.Element | Citation, second: pf.Element | Citation) -> Citation | None:
    """[@a][@b] means [@a; @b]."""
    if not (isinstance(first, Citation) and isinstance(second, Citation)):
        return None
    alike = first[1:] == second[1:] and not first.form
    if alike and all(item.mode == "normal" for item in (first.items[-1], second.items[0])):
        return first._replace(items=first.items + second.items)
    return None
