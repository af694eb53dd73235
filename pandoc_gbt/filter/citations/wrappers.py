"""The links, notes and spans that pandoc makes of a citation and the marks around it."""

from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate, groupby
from typing import Any

from pandoc_gbt.filter.citations.elements import is_ready
from pandoc_gbt.filter.citations.keys import Keys
from pandoc_gbt.pandoc.crossrefs import label_kind
from pandoc_gbt.pandoc.tree import Node, plain_text, string, words

FORM_CLASSES = frozenset("inline pages author year title number full footnote".split())


def may_hold_citation(node: Node) -> bool:
    """A quick look at an element other than a Str, to spare most lists the flattening."""
    kind = node["t"]
    if kind == "Span":
        return not FORM_CLASSES.isdisjoint(node["c"][0][1]) or is_labelled_bracket(node)
    if kind == "Link":
        return "@" in node["c"][2][0] or "%40" in node["c"][2][0] or is_false_link(node["c"])
    return kind in ("Cite", "Note") or is_ready(node) or is_raised_citation(node)


def is_labelled_bracket(node: Node) -> bool:
    """A caption's [@a]{#tbl:x} is a citation and then a label, which pandoc reads as one span."""
    if node["t"] != "Span" or not label_kind(node["c"][0][0]):
        return False
    cites = (inner["c"][0] for inner in node["c"][1] if inner["t"] == "Cite")
    modes = {item["citationMode"]["t"] for items in cites for item in items}
    return bool(modes) and "NormalCitation" not in modes


def is_raised_citation(node: Node) -> bool:
    """^\\cite{a}^ or <sup>[@a]</sup>, which would be raised twice."""
    if node["t"] != "Superscript":
        return False
    if len(node["c"]) == 1 and (node["c"][0]["t"] == "Cite" or is_ready(node["c"][0])):
        return True
    is_text = all(inner["t"] in ("Str", "Space") for inner in node["c"])
    return is_text and bool(re.fullmatch(r"\[.*@.*\]", plain_text(node)))


def is_false_link(link: list[Any]) -> bool:
    """[@a](见下) is a citation and a remark, since 见下 is no address."""
    cites = any(n["t"] == "Cite" or (n["t"] == "Str" and "@" in n["c"]) for n in link[1])
    return cites and not re.search(r"[/#]|^\w+:|\.[A-Za-z]{2,5}$", link[2][0])


def wikilink(link: list[Any]) -> list[Node] | None:
    """Obsidian's [[@a]] or [[@a|words]] as it was typed."""
    (_, classes, _), content, (target, title) = link
    is_internal = title == "wikilink" or not {"wikilink", "internal-link"}.isdisjoint(classes)
    if not is_internal and not target.startswith(("@", "%40")):
        return None
    from urllib.parse import unquote

    note = re.fullmatch(r"(?:[^@]*/)?(@[^#]+?)(?:\.md|\.html)?(?:#.*)?", unquote(target))
    if not note:
        return None
    alias = [] if note[1] in plain_text(content) else [string("|"), *content]
    return [*words(f"[[{note[1]}"), *alias, string("]]")]


def without_mail_links(inlines: list[Node], keys: Keys) -> list[Node] | None:
    """R Markdown reads 如@a所述 as an address. If the first element is that, all with it undone."""
    text = plain_text(inlines[0])
    if inlines[0]["c"][2][0] != f"mailto:{text}" or "@" not in text:
        return None
    # The address ends at a colon, and the key need not.
    joined = 1 + (len(inlines) > 1 and inlines[1]["t"] == "Str")
    at, text = text.index("@"), plain_text(inlines[:joined])
    found = keys.in_text(text, at, text[:at])
    return [string(text), *inlines[joined:]] if found and found[0].kind != "guess" else None


def raised_by_carets(inlines: list[Node], index: int) -> list[Node] | None:
    """Pandoc 3 reads ^[@a]^ as a note and a stray caret."""
    following, blocks = inlines[index + 1 : index + 2], inlines[index]["c"]
    if not (following and following[0]["t"] == "Str" and following[0]["c"].startswith("^")):
        return None
    content: list[Node] = blocks[0]["c"] if len(blocks) == 1 and blocks[0]["t"] == "Para" else []
    return content if any(node["t"] == "Cite" for node in content) else None


def lone_citation(note: Node) -> Node | None:
    """Of a note that is nothing else, as pandoc makes of \\footcite, with a period of its own."""
    blocks = note["c"]
    inlines = blocks[0]["c"] if len(blocks) == 1 and blocks[0]["t"] == "Para" else []
    if inlines and inlines[1:] in ([], [string(".")]):
        first: Node = inlines[0]
        return first if first["t"] == "Cite" or is_ready(first) else None
    return None


def join_split_brackets(items: list[Any]) -> None:
    """Editors cut [@a] wherever the font or the language changes, into spans that say no more."""
    if not any(type(item) is dict and item.get("t") == "Span" for item in items):
        return
    texts = [plain_text(item) if _is_text(item) else "\ufffc" for item in items]
    ends = list(accumulate(map(len, texts)))
    brackets = re.finditer(r"\[[^\[\]@\ufffc]*@[^\[\]\ufffc]*\]", "".join(texts))
    joined: set[int] = set()
    for found in brackets:
        first, last = bisect_right(ends, found.start()), bisect_right(ends, found.end() - 1)
        joined.update(range(first, last + 1) if first < last else ())
    result: list[Node] = []
    for is_joined, group in groupby(range(len(items)), joined.__contains__):
        run = list(group)
        result += words("".join(texts[n] for n in run)) if is_joined else [items[n] for n in run]
    items[:] = result


def _is_text(node: Node) -> bool:
    if node["t"] == "Span":
        identifier, classes, _ = node["c"][0]
        is_plain = not identifier and FORM_CLASSES.isdisjoint(classes) and "literal" not in classes
        return is_plain and all(map(_is_text, node["c"][1]))
    return node["t"] in ("Str", "Space", "SoftBreak")
