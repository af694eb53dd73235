"""Pandoc reads metadata as Markdown. This gives back what was typed, as far as the tree tells.

Dashes, ellipses and apostrophes stay typographic, since they may have been typed so. Backslashes
before punctuation, and runs of spaces, are gone. A code span keeps all of these.
"""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.pandoc.elements import QUOTES, Elements, is_display, plain_text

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
    "Cite": ("", ""),
}


def as_typed(elements: Elements) -> str:
    return "".join(map(_source, elements))


def _source(element: pf.Element) -> str:
    if isinstance(element, pf.Str):
        # Pandoc ties an abbreviation such as "p." to the next word.
        return str(element.text).replace(".\u00a0", ". ")
    if isinstance(element, pf.Math):
        return plain_text(element).join(("$$", "$$") if is_display(element) else "$$")
    if element.tag not in (*_AROUND, "Quoted", "Note", "Span", "Link", "Image"):
        return plain_text(element)
    text = as_typed(element.content.list)
    if isinstance(element, pf.Quoted):
        return text.join(QUOTES[element.quote_type])
    if isinstance(element, pf.Note):
        return f"^[{text.strip()}]"
    if isinstance(element, pf.Span):
        return f"[{text}]{{{_attributes(element)}}}"
    if isinstance(element, (pf.Link, pf.Image)):
        return ("!" if isinstance(element, pf.Image) else "") + _link(element, text)
    return text.join(_AROUND[element.tag])


def _attributes(span: pf.Span) -> str:
    named = [f"#{span.identifier}"] if span.identifier else []
    classes = (f".{name}" for name in span.classes)
    return " ".join([*named, *classes, *map("=".join, span.attributes.items())])


def _link(link: pf.Link | pf.Image, text: str) -> str:
    from urllib.parse import unquote

    if link.classes in (["uri"], ["email"]) or link.url == text:
        # Most likely bare, under a reader that links every address.
        return text
    if "wikilink" in (*link.classes, link.title):
        return f"[[{text}]]"
    # [J] is a link if the document has a heading J.
    if link.url.startswith("#"):
        return f"[{text}]"
    return f"[{text}]({unquote(link.url)}" + (f' "{link.title}")' if link.title else ")")
