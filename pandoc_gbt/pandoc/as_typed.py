"""Pandoc reads metadata as Markdown. This gives back what was typed, as far as the tree tells.

Dashes, ellipses and apostrophes stay typographic, since they may have been typed so. Backslashes
before punctuation, and runs of spaces, are gone. A code span keeps all of these.
"""

from __future__ import annotations

from typing import Any

from pandoc_gbt.pandoc.tree import Node, plain_text

_AROUND = {
    "Emph": ("*", "*"),
    "Strong": ("**", "**"),
    "Subscript": ("~", "~"),
    "Superscript": ("^", "^"),
    "Strikeout": ("~~", "~~"),
    "SmallCaps": ("[", "]{.smallcaps}"),
    "Underline": ("[", "]{.underline}"),
    "BlockQuote": ("> ", ""),
    "Para": ("", "\n"),
    "Plain": ("", ""),
}


def as_typed(nodes: list[Node]) -> str:
    return "".join(map(_source, nodes))


def _source(node: Node) -> str:
    kind: str = node["t"]
    content: Any = node.get("c")
    if kind == "Str":
        # Pandoc ties an abbreviation such as "p." to the next word.
        return str(content).replace(".\u00a0", ". ")
    if kind in _AROUND:
        return as_typed(content).join(_AROUND[kind])
    if kind == "Quoted":
        return as_typed(content[1]).join("“”" if content[0]["t"] == "DoubleQuote" else "‘’")
    if kind == "Math":
        return str(content[1]).join(["$$" if content[0]["t"] == "DisplayMath" else "$"] * 2)
    if kind == "Note":
        return f"^[{as_typed(content).strip()}]"
    if kind == "Cite":
        return as_typed(content[1])
    if kind == "Span":
        return f"[{as_typed(content[1])}]{{{_attributes(*content[0])}}}"
    if kind in ("Link", "Image"):
        return "!" * (kind == "Image") + _link(*content)
    return plain_text(node)


def _attributes(identifier: str, classes: list[str], pairs: list[list[str]]) -> str:
    named = [f"#{identifier}"] if identifier else []
    return " ".join([*named, *(f".{name}" for name in classes), *map("=".join, pairs)])


def _link(attributes: list[Any], content: list[Node], target: list[str]) -> str:
    from urllib.parse import unquote

    text, (address, title) = as_typed(content), target
    if attributes[1] in (["uri"], ["email"]) or address == text:
        # Most likely bare, under a reader that links every address.
        return text
    if "wikilink" in (*attributes[1], title):
        return f"[[{text}]]"
    # [J] is a link if the document has a heading J.
    if address.startswith("#"):
        return f"[{text}]"
    return f"[{text}]({unquote(address)}" + (f' "{title}")' if title else ")")
