"""A list of inlines as one string, with a mark for each key and for pandoc's own brackets."""

from __future__ import annotations

import re
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.base.citation import Mode
from pandoc_gbt.base.richtext import EMPTY, Run, Text
from pandoc_gbt.filter.citations import wrappers
from pandoc_gbt.filter.citations.elements import TexCitation
from pandoc_gbt.filter.citations.keys import AFTER_EMPHASIS, Key, Keys
from pandoc_gbt.pandoc.elements import SPACES, Elements, inlines_of, plain_text, unsmart
from pandoc_gbt.pandoc.flat import OTHER, Flat

# A key; a citation that is read already; and the brackets and semicolons of a Cite.
KEY, READY, OPEN, CLOSE, NEXT = map(chr, range(0xD801, 0xD806))
MODES: dict[str, Mode] = {
    "NormalCitation": "normal",
    "AuthorInText": "narrative",
    "SuppressAuthor": "no-author",
}


class Classed(NamedTuple):
    """A span such as [@a, 42]{.inline}: its content is one citation."""

    content: Sentence
    classes: list[str]


class Sentence(Flat):
    def __init__(self, inlines: Elements, keys: Keys, nested: bool = False) -> None:
        """`nested` says that the inlines stand inside a citation's brackets."""
        self.keys, self._nested = keys, nested
        super().__init__(inlines)

    def keys_in(self, start: int, end: int) -> list[tuple[int, Key]]:
        """Give the keys between two offsets, each with its own."""
        places = (start + found.start() for found in re.finditer(KEY, self.string[start:end]))
        return [(at, key) for at in places if isinstance(key := self.piece(at), Key)]

    def text(self, start: int, end: int) -> Text:
        return Text(*map(_as_run, self.between(start, end))) if start < end else EMPTY

    def element_of(self, piece: object) -> pf.Element | None:
        return piece.source if isinstance(piece, Key) else super().element_of(piece)

    def add_all(self, inlines: Elements) -> None:
        caret_taken = False
        for index, inline in enumerate(inlines):
            raised = None
            if isinstance(inline, pf.Note):
                raised = wrappers.raised_by_carets(inline, inlines[index + 1 : index + 2])
            if raised:
                self._add_bracketed(raised)
            elif isinstance(inline, pf.Str):
                self._add_string(pf.Str(inline.text[1:]) if caret_taken else inline)
            elif isinstance(inline, pf.Cite):
                self._add_cite(inline)
            elif isinstance(inline, pf.Link) and (
                rest := wrappers.without_mail_link(inline, inlines[index + 1 :], self.keys)
            ):
                self.add_all(rest)
                return
            elif not self._add_wrapper(inline):
                self.add(inline)
            caret_taken = bool(raised)

    def _add_nested(self, inlines: Elements) -> None:
        outer, self._nested = self._nested, True
        self.add_all(inlines)
        self._nested = outer

    def _add_string(self, string: pf.Str) -> None:
        text = string.text
        if text[:1] in "-–—" and self.pieces and isinstance(self.pieces[-1], Key):
            text = self._extend_key(self.pieces[-1], text)
        start = 0
        for sign in re.finditer("[@＠]", text) if has_at_sign(text) else ():
            at = sign.start()
            before = text[max(at - 2, 0) : at] or self._text_before()
            if at >= start and (found := self.keys.in_text(text, at, before)):
                self.add(pf.Str(text[start:at]))
                self.put(KEY, found[0])
                start = found[1]
        self.add(string if text[start:] == string.text else pf.Str(text[start:]))

    def _text_before(self) -> str:
        last = self.pieces[-1] if self.pieces else None
        if isinstance(last, Key):
            return last.key[-1:]
        if isinstance(last, (pf.Emph, pf.Strong)):
            return AFTER_EMPHASIS
        # In Markdown, an @ that starts a Str was escaped.
        return self.texts[-1][-2:] if last and self.keys.are_text else ""

    def _extend_key(self, key: Key, text: str) -> str:
        """Pandoc ends a key before `--`; the library says whether it goes on."""
        tail = re.match(r"[-–—]+[A-Za-z0-9]*", text)
        if tail and self.keys.knows(longer := key.key + unsmart(tail[0])):
            self.pieces[-1] = key._replace(key=longer, kind="work")
            return text[tail.end() :]
        return text

    def _add_key(self, item: pf.Citation, bare: bool) -> None:
        length = self.keys.length_of(item.id)
        key = Key(item.id[:length], MODES[item.mode], bare)
        if self.keys.is_label(key.key):
            alone = pf.Citation(item.id, item.mode, hash=item.hash, note_num=item.note_num)
            source = pf.Cite(pf.Str(typed_key(item.id, key.mode)), citations=[alone])
            key = key._replace(kind="label", source=source)
        self.put(KEY, key)
        if length < len(item.id):
            self._add_string(pf.Str(item.id[length:]))

    def _add_cite(self, cite: pf.Cite) -> None:
        items, nested = cite.citations.list, self._nested
        if len(items) == 1 and _is_bare(items[0], cite):
            self._add_key(items[0], bare=True)
            return
        if not items or (not nested and all(map(self._is_plain_label, items))):
            self.add(cite)
            return
        if items[0].mode == "AuthorInText" and self._stands_apart(items[0].id):
            first, *items = items
            self._add_key(first, bare=True)
            if first.suffix:
                self.add_all([pf.Str("["), *first.suffix.list, pf.Str("]")])
        self.put(OPEN if items and not nested else "", None)
        for index, item in enumerate(items):
            self.put(NEXT if index else "", None)
            self._add_nested(item.prefix.list)
            self._add_key(item, bare=nested)
            self._add_nested(item.suffix.list)
        self.put(CLOSE if items and not nested else "", None)

    def _stands_apart(self, typed: str) -> bool:
        """Pandoc makes one citation of @a提出[@b], and of @fig:x [@b]."""
        return self.keys.length_of(typed) < len(typed) or self.keys.is_label(typed)

    def _is_plain_label(self, item: pf.Citation) -> bool:
        """A cross-reference with no citation among its words."""
        return self.keys.is_label(item.id) and not any(
            has_at_sign(word.text) if isinstance(word, pf.Str) else wrappers.may_hold_citation(word)
            for word in item.prefix.list + item.suffix.list
        )

    def _add_bracketed(self, inlines: Elements) -> None:
        self.put("" if self._nested else OPEN, None)
        self._add_nested(inlines)
        self.put("" if self._nested else CLOSE, None)

    def _add_wrapper(self, element: pf.Element) -> bool:
        """Elements that pandoc makes of a citation and the marks around it."""
        if isinstance(element, TexCitation) and self._nested:
            for item in element.citation.items:
                self.put(KEY, Key(item.key, item.mode))
        elif isinstance(element, TexCitation):
            self.put(READY, element.citation)
        elif isinstance(element, pf.Span):
            return self._add_span(element)
        elif isinstance(element, pf.Link):
            return self._add_link(element)
        elif wrappers.is_raised_citation(element) and self._citing(element):
            self.add_all(element.content.list)
        else:
            return False
        return True

    def _add_span(self, span: pf.Span) -> bool:
        is_classed = not (self._nested or wrappers.FORM_CLASSES.isdisjoint(span.classes))
        inner = self._citing(span) if is_classed or wrappers.is_labelled_bracket(span) else None
        if inner and is_classed:
            self.put(READY, Classed(inner, span.classes))
        elif inner:
            self._add_bracketed(span.content.list)
            label = pf.Span(
                identifier=span.identifier, classes=span.classes, attributes=span.attributes
            )
            self.put(OTHER, label)
        return inner is not None

    def _add_link(self, link: pf.Link) -> bool:
        if self.keys.has_library and (typed := wrappers.wikilink(link)):
            outer, self.keys = self.keys, self.keys._replace(are_text=True)
            self.add_all(typed)
            self.keys = outer
        elif (remark := wrappers.citations_remark(link)) and self._citing(link):
            self._add_bracketed(link.content.list)
            self.add_all(inlines_of(remark))
        else:
            return False
        return True

    def _citing(self, wrapper: pf.Element) -> Sentence | None:
        """The content of a wrapper, if it cites a work."""
        inner = Sentence(wrapper.content.list, self.keys, nested=True)
        found = inner.keys_in(0, len(inner.string))
        return inner if any(key.kind == "work" for _, key in found) else None


def has_at_sign(text: str) -> bool:
    """Whether a Str may hold a citation that pandoc did not see."""
    return "@" in text or "＠" in text


def typed_key(key: str, mode: Mode) -> str:
    return f"-@{key}" if mode == "no-author" else f"@{key}"


def _is_bare(item: pf.Citation, cite: pf.Cite) -> bool:
    if item.prefix or item.suffix:
        return False
    return item.mode == "AuthorInText" or plain_text(cite).startswith(("@", "-@"))


def _as_run(element: pf.Element) -> Run:
    if isinstance(element, (pf.Str, *SPACES)):
        return Run(plain_text(element))
    return Run("\ufffc", foreign=element)
