"""Put an entry's text as a style prints it in the place of the typed one, in the same fonts."""

from __future__ import annotations

from collections.abc import Sequence
from copy import deepcopy

from lxml import etree

from pandoc_gbt.base.characters import is_cjk
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.formats.common.citations import safe_url
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.draft.paragraph import Character, Paragraph, is_page_break
from pandoc_gbt.formats.docx.package import W, Xml, parsed, remove

# A run's properties that the new text takes over or brings, in the order that the schema demands.
_PROPERTIES = (
    "rStyle rFonts b bCs i iCs smallCaps color spacing w kern sz szCs highlight vertAlign lang"
).split()
_OF_THE_STYLE = frozenset("b bCs i iCs smallCaps vertAlign".split())
_TRACKED = tuple(W + name for name in "ins del moveFrom moveTo rPrChange".split())


def can_restyle(paragraphs: Sequence[Paragraph]) -> bool:
    """It cannot if the entry has a tracked change, a formula, a picture or a note."""
    if any(next(own.element.iter(*_TRACKED), None) is not None for own in paragraphs):
        return False
    return all(character.holder is not None for own in paragraphs for character in own.characters)


def restyle(paragraphs: Sequence[Paragraph], label_length: int, body: Text) -> None:
    first = paragraphs[0]
    is_label_alone = len(first.text) <= label_length and len(paragraphs) > 1
    if is_label_alone:
        paragraphs, label_length = paragraphs[1:], 0
    main, *others = paragraphs
    old = [own for p in paragraphs for own in p.characters[label_length if p is main else 0 :]]
    runs = _runs(body, _model(old, is_chinese=True), _model(old, is_chinese=False))
    of_label = {link for own in main.characters[:label_length] for link in own.links}
    inner = {link for own in old for link in own.links} - of_label
    for paragraph in paragraphs:
        paragraph.replace(
            label_length if paragraph is main else 0, len(paragraph.text.rstrip("\n")), ""
        )
    for element in (element for link in inner for element in link.elements):
        _unwrap(element)
    # The text goes before whatever closes the entry, such as the end of a comment.
    closing = (
        at for at, e in enumerate(main.element) if _closes(e, main.characters[:label_length])
    )
    position = next(closing, len(main.element))
    main.element[position:position] = runs
    for other in others:
        _join(main.element, other.element)


def _join(first: Xml, later: Xml) -> None:
    """Take in what is left of a wrapped entry's later paragraph, unless that must stay."""
    if later.find(f"{W}pPr/{W}sectPr") is None and later.getparent() is first.getparent():
        first.extend([element for element in later if element.tag != f"{W}pPr"])
        remove(later)


def _unwrap(element: Xml) -> None:
    """Remove a part of a field or a hyperlink, but not the ends of bookmarks and comments in it."""
    for inner in list(element) if element.tag != f"{W}r" else ():
        element.addprevious(inner)
    remove(element)


def _closes(element: Xml, label: Sequence[Character]) -> bool:
    is_break = any(map(is_page_break, element.iter()))
    holders = {own.holder for own in label}
    later = (inner for sibling in element.itersiblings() for inner in sibling.iter())
    is_end = is_break or element.tag == f"{W}commentRangeEnd"
    return is_end and holders.isdisjoint((*element.iter(), *later))


def _model(old: Sequence[Character], is_chinese: bool) -> Xml:
    """Give the run of the first Chinese or Western letter that is in no link, else of any."""
    letters = (own for own in old if own.shown.isalpha() and not own.links)
    chosen = next((own for own in letters if is_cjk(own.shown) == is_chinese), old[0])
    assert chosen.holder is not None
    return deepcopy(next(chosen.holder.iterancestors()))


def _runs(body: Text, chinese: Xml, western: Xml) -> list[Xml]:
    has_chinese_marks = ooxml.has_chinese_marks(str(body))
    made = []
    for run in body.merged():
        pieces = [(run.text, True)] if run.url else ooxml.by_script(run.text)
        for text, is_western in pieces:
            xml = ooxml.text_runs(text, run.marks, has_chinese_marks and not is_western)
            if run.url:
                xml = ooxml.field(f'HYPERLINK "{safe_url(run.url)}"', xml, run.marks)
            made += [_dressed(new, western if is_western else chinese) for new in parsed(xml)]
    return made


def _dressed(run: Xml, model: Xml) -> Xml:
    own = {etree.QName(e).localname: e for e in run.iterfind(f"{W}rPr/*")}
    for old in model.iterfind(f"{W}rPr/*"):
        if (name := etree.QName(old).localname) not in _OF_THE_STYLE:
            kept = deepcopy(old)
            kept.attrib.update(own[name].attrib if name in own else {})
            own[name] = kept
    remove(*run.iterchildren(f"{W}rPr"))
    if found := [own[name] for name in _PROPERTIES if name in own]:
        run.insert(0, etree.Element(f"{W}rPr"))
        run[0].extend(found)
    return run
