"""A list of inlines as a passage: its text, with what is raised and what links to an entry."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import panflute as pf

from pandoc_gbt.drafts import marks
from pandoc_gbt.drafts.marks import Passage, as_ascii
from pandoc_gbt.filter.citations.typed.carets import number_in, with_carets_paired
from pandoc_gbt.pandoc.crossrefs import remark_of
from pandoc_gbt.pandoc.elements import GAPS, Elements, inlines_of, is_tex, plain_text
from pandoc_gbt.pandoc.flat import Flat
from pandoc_gbt.pandoc.walk import lists_in

_OF_A_MARK = r"[\[\]()\d,，、;:^ pP.页第-]+"
_WRAPPERS = (pf.Superscript, pf.Link, pf.Span, pf.Emph, pf.Strong, pf.Underline, pf.SmallCaps)
_OPENING_TAG = (
    r"""(?i)<(sup|a|span|font|small|code|kbd|samp|tt)\b(?:[^<>]*href=["']?([^"'\s>]*))?"""
)
_CODE_TAG = r"(?i)<(?:code|kbd|samp|tt)"
# Between an opening tag and its closing one, no more elements are looked at.
_MOST_IN_TAGS = 100
# A formula that only raises a mark. Typora's users also put the word before it inside.
_RAISED_IN_TEX = (
    r"(?P<word>[A-Za-z]{3}[\w-]*|[^\x00-\x7f]{2,}|\\(?:text|mathrm)\{[^{}]{3,}\})?(?:\{ ?\}|\\ )? ?"
    r"(?:\^|\\textsuperscript)(?P<mark>.+)"
)
_TEX_DRESS = r"\\(?:left|right|text[a-z]*|math[a-z]+|rm|small|[,;! ])|[{} ]|\\(?=[][])"
# The marks inside an element are found in its own passage, and so are hidden in the outer one.
_HIDDEN = dict.fromkeys(map(ord, marks.OPENING + marks.DIGIT_FORMS[2]), marks.OTHER)


class Targets(NamedTuple):
    """How the text can point at an entry, other than by its number."""

    is_entry_link: Callable[[str], bool]
    # The numbers of the footnotes that are entries, by their identity.
    notes: Mapping[int, int]


class _Stretch(NamedTuple):
    text: str
    is_raised: bool = False
    is_linked: bool = False


class Inlines(Flat):
    def __init__(self, host: Elements, targets: Targets, position: tuple[int, ...]) -> None:
        self.host, self._targets = host, targets
        self._length = 0
        self._raised: set[int] = set()
        self._linked: set[int] = set()
        self._raised_pieces: set[int] = set()
        # The elements that have passages of their own, by their offsets.
        self.inner: list[tuple[int, pf.Element]] = []
        super().__init__(with_carets_paired(host))
        self.passage = Passage(self.string, self._raised, self._linked, position)

    def add_all(self, inlines: Elements) -> None:
        index = 0
        while index < len(inlines):
            tagged = _between_tags(inlines, index)
            is_added = bool(tagged) and self._add_tagged(tagged)
            if not is_added:
                self.add(inlines[index])
            index += len(tagged) if is_added else 1

    def add(self, inline: pf.Element) -> None:
        if type(inline) is pf.Str or isinstance(inline, GAPS):
            self.put("\n" if isinstance(inline, pf.LineBreak) else plain_text(inline), inline)
        elif isinstance(inline, pf.Math) or is_tex(inline):
            self._add_tex(inline)
        elif isinstance(inline, pf.Note):
            self._add_note(inline)
        elif isinstance(inline, pf.Link) and (remark := _remark_after_mark(inline)):
            self.add_all(inlines_of(f"[{plain_text(inline)}]{remark}"))
        elif isinstance(inline, pf.Link) and _is_numbered_address(inline):
            self.put(f"[{plain_text(inline)}]", inline)
        elif isinstance(inline, pf.Code):
            self.put(marks.CODE, inline)
        elif not (isinstance(inline, _WRAPPERS) and self._add_dressed(inline)):
            self._add_whole(inline)

    def put(self, text: str, piece: object) -> None:
        super().put(text, piece)
        self._length += len(text)

    def part_of(self, piece: object, text: str) -> Elements:
        inlines = inlines_of(text)
        return [pf.Superscript(*inlines)] if id(piece) in self._raised_pieces else inlines

    def _put_stretches(self, stretches: list[_Stretch], element: pf.Element) -> None:
        start = self._length
        for text, is_raised, is_linked in stretches:
            offsets = range(start, start + len(text))
            self._raised.update(offsets if is_raised else ())
            self._linked.update(offsets if is_linked else ())
            start = offsets.stop
        if any(stretch.is_raised for stretch in stretches):
            self._raised_pieces.add(id(element))
        self.put("".join(stretch.text for stretch in stretches), element)

    def _add_whole(self, element: pf.Element) -> None:
        """Its words are only context for the marks around it."""
        is_prose = isinstance(element, (*_WRAPPERS, pf.Quoted, pf.Strikeout))
        if not (isinstance(element, pf.Cite) or "literal" in getattr(element, "classes", ())):
            self.inner.append((self._length, element))
        self.put((is_prose and plain_text(element).translate(_HIDDEN)) or marks.OTHER, element)

    def _add_tagged(self, tagged: Elements) -> bool:
        if re.match(_CODE_TAG, tagged[0].text):
            self.put(marks.CODE, pf.Span(*tagged))
            return True
        return self._add_dressed(pf.Span(*tagged))

    def _add_dressed(self, wrapper: pf.Element) -> bool:
        """Add raised text, or a mark or a part of one in other markup."""
        stretches = list(self._stretches([wrapper], _Stretch("")))
        text = as_ascii("".join(stretch.text for stretch in stretches))
        is_raised = all(stretch.is_raised for stretch in stretches) and marks.OTHER not in text
        if not (text and (is_raised or re.fullmatch(_OF_A_MARK, text))):
            return False
        self._put_stretches(stretches, wrapper)
        return True

    def _stretches(self, elements: Elements, look: _Stretch) -> Iterator[_Stretch]:
        looks = [look]
        for element in elements:
            if isinstance(element, (pf.Str, *GAPS)):
                yield looks[-1]._replace(text=plain_text(element))
            elif tag := _opening_tag(element):
                looks.append(self._inside(looks[-1], tag[1].lower() == "sup", tag[2]))
            elif _is_html(element) and element.text.startswith("</") and len(looks) > 1:
                looks.pop()
            elif isinstance(element, _WRAPPERS) and not _must_stay(element):
                raises, url = isinstance(element, pf.Superscript), getattr(element, "url", "")
                yield from self._stretches(
                    lists_in(element)[0], self._inside(looks[-1], raises, url)
                )
            else:
                yield _Stretch(marks.OTHER)

    def _inside(self, look: _Stretch, raises: bool, url: str | None) -> _Stretch:
        is_linked = bool(url and self._targets.is_entry_link(url))
        return _Stretch("", look.is_raised or raises, look.is_linked or is_linked)

    def _add_tex(self, tex: pf.Element) -> None:
        found = re.fullmatch(_RAISED_IN_TEX, tex.text.strip())
        mark = re.sub(_TEX_DRESS, "", found["mark"].replace(r"\sim", "-")) if found else ""
        if not (found and re.fullmatch(_OF_A_MARK, as_ascii(mark))):
            self.put(marks.FORMULA, tex)
        elif not found["word"]:
            self._put_stretches([_Stretch(mark, is_raised=True)], tex)
        elif mark.startswith("["):
            self.put(marks.FORMULA, pf.Math(found["word"], "InlineMath"))
            self._add_tex(pf.Math(f"{{}}^{found['mark']}", "InlineMath"))
        else:
            self.put(marks.FORMULA, tex)

    def _add_note(self, note: pf.Note) -> None:
        if number := self._targets.notes.get(id(note)):
            self._put_stretches([_Stretch(f"[{number}]", is_linked=True)], note)
        elif mark := number_in(note):
            self._put_stretches([_Stretch(mark, is_raised=True)], note)
        else:
            self._add_whole(note)


def passages_in(
    element: pf.Element, targets: Targets, position: tuple[int, ...]
) -> Iterator[Inlines]:
    """Give those that an element holds, at any depth."""
    for index, inner in enumerate(lists_in(element)):
        if inner and isinstance(inner[0], pf.Inline):
            inlines = Inlines(inner, targets, (*position, index))
            yield inlines
            held = inlines.inner
        else:
            held = list(enumerate(inner))
        for offset, part in held:
            yield from passages_in(part, targets, (*position, index, offset))


def _is_html(element: pf.Element) -> bool:
    return isinstance(element, pf.RawInline) and element.format == "html"


def _opening_tag(element: pf.Element) -> re.Match[str] | None:
    return re.match(_OPENING_TAG, element.text) if _is_html(element) else None


def _between_tags(inlines: Elements, start: int) -> Elements:
    """Give an HTML element that starts here, with its tags. Only some formats get them mended."""
    if tag := _opening_tag(inlines[start]):
        for end, inline in enumerate(inlines[start : start + _MOST_IN_TAGS], start + 1):
            if _is_html(inline) and inline.text.lower() == f"</{tag[1].lower()}>":
                return inlines[start:end]
    return []


def _must_stay(wrapper: pf.Element) -> bool:
    return isinstance(wrapper, pf.Span) and ("literal" in wrapper.classes)


def _is_numbered_address(link: pf.Link) -> bool:
    """Pandoc makes a link of each [1] if the manuscript has a line `[1]: https://…`."""
    content = link.content.list
    return (
        "://" in link.url and [type(e) for e in content] == [pf.Str] and content[0].text.isdecimal()
    )


def _remark_after_mark(link: pf.Link) -> str | None:
    """Pandoc takes [3](图2) for a link."""
    return remark_of(link) if re.fullmatch(r"\d[\d,，、 -]*", as_ascii(plain_text(link))) else None
