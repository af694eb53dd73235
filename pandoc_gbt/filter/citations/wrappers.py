"""The links, notes and spans that pandoc makes of a citation and the marks around it."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.filter.citations.elements import TexCitation
from pandoc_gbt.filter.citations.keys import Keys
from pandoc_gbt.pandoc.crossrefs import label_kind, remark_of
from pandoc_gbt.pandoc.elements import SPACES, Elements, inlines_of, plain_text
from pandoc_gbt.pandoc.flat import OTHER, Flat

FORM_CLASSES = frozenset("inline pages author year title number full footnote".split())


def may_hold_citation(element: pf.Element) -> bool:
    """Take a quick look at an element other than a Str, to spare most lists the flattening."""
    if isinstance(element, pf.Span):
        return not FORM_CLASSES.isdisjoint(element.classes) or is_labelled_bracket(element)
    if isinstance(element, pf.Link):
        return "@" in element.url or "%40" in element.url or bool(citations_remark(element))
    return isinstance(element, (pf.Cite, pf.Note, TexCitation)) or is_raised_citation(element)


def is_labelled_bracket(span: pf.Span) -> bool:
    """Whether it is a caption's [@a]{#tbl:x}: a citation and a label, which pandoc reads as one."""
    if not label_kind(span.identifier):
        return False
    cites = (inner for inner in span.content.list if isinstance(inner, pf.Cite))
    modes = {item.mode for cite in cites for item in cite.citations.list}
    return bool(modes) and "NormalCitation" not in modes


def is_raised_citation(element: pf.Element) -> bool:
    """Whether it is ^\\cite{a}^ or <sup>[@a]</sup>, which would be raised twice."""
    if not isinstance(element, pf.Superscript):
        return False
    content = element.content.list
    if len(content) == 1 and isinstance(content[0], (pf.Cite, TexCitation)):
        return True
    is_text = all(isinstance(inner, (pf.Str, pf.Space)) for inner in content)
    return is_text and bool(re.fullmatch(r"\[.*@.*\]", plain_text(content)))


def citations_remark(link: pf.Link) -> str | None:
    """Give the remark of a link that is none, such as [@a](见下)."""
    content = link.content.list
    cites = any(
        isinstance(n, pf.Cite) or (isinstance(n, pf.Str) and "@" in n.text) for n in content
    )
    return remark_of(link) if cites else None


def wikilink(link: pf.Link) -> Elements | None:
    """Give Obsidian's [[@a]] or [[@a|words]] as it was typed."""
    is_internal = not {"wikilink", "internal-link"}.isdisjoint((*link.classes, link.title))
    if not is_internal and not link.url.startswith(("@", "%40")):
        return None
    from urllib.parse import unquote

    note = re.fullmatch(r"(?:[^@]*/)?(@[^#]+?)(?:\.md|\.html)?(?:#.*)?", unquote(link.url))
    if not note:
        return None
    alias = [] if note[1] in plain_text(link) else [pf.Str("|"), *link.content.list]
    return [*inlines_of(f"[[{note[1]}"), *alias, pf.Str("]]")]


def without_mail_link(link: pf.Link, rest: Elements, keys: Keys) -> Elements | None:
    """Undo a link that R Markdown has made of 如@a所述. The result takes in the `rest` after it."""
    text = plain_text(link)
    if link.url != f"mailto:{text}" or "@" not in text:
        return None
    # The address ends at a colon, and the key need not.
    if rest and isinstance(rest[0], pf.Str):
        text, rest = text + rest[0].text, rest[1:]
    at = text.index("@")
    found = keys.in_text(text, at, text[:at])
    return [pf.Str(text), *rest] if found and found[0].kind != "guess" else None


def _only_paragraph(note: pf.Note) -> Elements:
    blocks = note.content.list
    return blocks[0].content.list if len(blocks) == 1 and isinstance(blocks[0], pf.Para) else []


def raised_by_carets(note: pf.Note, following: Elements) -> Elements | None:
    """Give the content of ^[@a]^, which pandoc 3 reads as a note and a stray caret."""
    if not (following and isinstance(following[0], pf.Str) and following[0].text.startswith("^")):
        return None
    content = _only_paragraph(note)
    return content if any(isinstance(inline, pf.Cite) for inline in content) else None


def lone_citation(note: pf.Note) -> pf.Element | None:
    """Give the citation of a note that is nothing else but a period, as pandoc's \\footcite is."""
    inlines = _only_paragraph(note)
    is_alone = inlines and inlines[1:] in ([], [pf.Str(".")])
    return inlines[0] if is_alone and isinstance(inlines[0], (pf.Cite, TexCitation)) else None


class _WithoutSpans(Flat):
    def add(self, inline: pf.Element) -> None:
        self.put(plain_text(inline) or OTHER if _is_text(inline) else OTHER, inline)


def join_split_brackets(inlines: Elements) -> None:
    """Mend the [@a] that an editor has cut into spans, wherever the font or language changes."""
    if not any(isinstance(inline, pf.Span) for inline in inlines):
        return
    flat, joined, done = _WithoutSpans(inlines), Elements(), 0
    for found in re.finditer(rf"\[[^\[\]@{OTHER}]*@[^\[\]{OTHER}]*\]", flat.string):
        if flat.index(found.start()) != flat.index(found.end() - 1):
            joined += flat.between(done, found.start()) + inlines_of(found[0])
            done = found.end()
    inlines[:] = joined + flat.between(done)


def _is_text(element: pf.Element) -> bool:
    if isinstance(element, pf.Span):
        is_plain = not element.identifier and FORM_CLASSES.isdisjoint(element.classes)
        is_plain = is_plain and "literal" not in element.classes
        return is_plain and all(map(_is_text, element.content.list))
    return isinstance(element, (pf.Str, *SPACES))
