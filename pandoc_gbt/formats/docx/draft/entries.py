"""Move the entries of a list, and give them their new numbers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy

from lxml import etree

from pandoc_gbt.base.numerals import circled
from pandoc_gbt.drafts.lists import TypedEntry, TypedList, entries_of
from pandoc_gbt.formats.docx.draft.paragraph import Paragraph, is_page_break
from pandoc_gbt.formats.docx.draft.read import WordDraft
from pandoc_gbt.formats.docx.package import W, Xml, remove

# The ends of bookmarks, comments and the like, which pair up by their ids.
_OF_A_RANGE = r"\}(\w+?)(?:Range)?(Start|End|Reference)$"


def break_into_paragraphs(word: WordDraft) -> bool:
    """Give a paragraph to each entry that only a line break sets off. Tell if there was one."""
    starts = {entry.lines.start for entry in entries_of(word.lists)}
    starts |= {typed.entries[-1].lines.stop for typed in word.lists}
    found = (word.break_before(line) for line in sorted(starts, reverse=True))
    breaks = [line_break for line_break in found if line_break is not None]
    for line_break in breaks:
        _split_at(line_break)
    return bool(breaks)


def _split_at(line_break: Xml) -> None:
    run = next(line_break.iterancestors())
    paragraph = next(run.iterancestors())
    if paragraph.tag != f"{W}p":
        return
    later, rest = etree.Element(f"{W}p"), etree.Element(f"{W}r")
    later.extend(map(deepcopy, paragraph.iterchildren(f"{W}pPr")))
    rest.extend([*map(deepcopy, run.iterchildren(f"{W}rPr")), *line_break.itersiblings()])
    later.extend([rest, *run.itersiblings()])
    if is_page_break(line_break):
        rest.insert(len(rest.findall(f"{W}rPr")), line_break)
    else:
        remove(line_break)
    remove(*paragraph.iterfind(f"{W}pPr/{W}sectPr"))
    paragraph.addnext(later)


def relabel(word: WordDraft, entry: TypedEntry, number: int) -> None:
    paragraph, label = word.paragraphs_of(entry)[0], word.label_of(entry)
    if digits := re.search(r"\d+", label):
        paragraph.renumber(*digits.span(), number)
    elif sign := re.search("[①-⑳㉑-㊿]", label):
        paragraph.replace(*sign.span(), circled(number))


def blocks_of(word: WordDraft, typed: TypedList) -> dict[TypedEntry, list[Xml]]:
    """Give the paragraphs, or a table's rows, that make up each entry."""
    paths = {
        entry: [
            [own.element, *own.element.iterancestors()][::-1] for own in word.paragraphs_of(entry)
        ]
        for entry in typed.entries
    }
    every = [path for own in paths.values() for path in own]
    shortest = min(map(len, every))
    depth = next((n for n in range(shortest) if len({path[n] for path in every}) > 1), shortest - 1)
    return {entry: list(dict.fromkeys(p[depth] for p in own)) for entry, own in paths.items()}


def tangled(blocks: Mapping[TypedEntry, list[Xml]]) -> Iterator[TypedEntry]:
    """Give the entries that share a block with another, or that a field reaches out of."""
    uses = Counter(block for own in blocks.values() for block in own)
    for entry, own in blocks.items():
        if any(uses[block] > 1 for block in own) or not _has_whole_fields(own):
            yield entry


def _has_whole_fields(blocks: Sequence[Xml]) -> bool:
    steps = Counter(e.get(f"{W}fldCharType") for block in blocks for e in block.iter(f"{W}fldChar"))
    return steps["begin"] == steps["end"]


def hold_bookmarks(word: WordDraft, names: set[str]) -> None:
    """Bring both ends of these bookmarks inside their entries, to move with them."""
    ends = {end.get(f"{W}id"): end for end in word.body.iter(f"{W}bookmarkEnd")}
    for name in names & word.bookmarks.keys():
        entry, start = word.bookmarks[name]
        own = [paragraph.element for paragraph in word.paragraphs_of(entry)]
        if set(start.iterancestors()).isdisjoint(own):
            put_first(own[0], start)
        end = ends.get(start.get(f"{W}id"))
        if end is not None and set(end.iterancestors()).isdisjoint(own):
            own[-1].append(end)


def move(
    blocks: Mapping[TypedEntry, list[Xml]], successors: Mapping[TypedEntry, TypedEntry]
) -> None:
    """What belongs to the place and not to the entry stays, such as the end of a section."""
    places = [place for place in blocks if successors.get(place, place) is not place]
    staying = {place: list(_staying(blocks[place])) for place in places}
    anchors = {place: etree.Element("anchor") for place in places}
    for place in places:
        blocks[place][0].addprevious(anchors[place])
        remove(*staying[place])
    for place in places:
        arrived = blocks[successors[place]]
        for block in arrived:
            anchors[place].addprevious(block)
        paragraphs = [own for block in arrived for own in block.iter(f"{W}p")]
        for element in staying[place]:
            _put_back(element, paragraphs[0], paragraphs[-1])
        remove(anchors[place])


def _staying(blocks: Sequence[Xml]) -> Iterator[Xml]:
    elements = [element for block in blocks for element in block.iter(f"{W}*")]
    ranges = {e: (found[1], e.get(f"{W}id"), found[2]) for e in elements if (found := _range(e))}
    present = set(ranges.values())
    for element in elements:
        if element in ranges:
            kind, id, _ = ranges[element]
            if ((kind, id, "Start") in present) != ((kind, id, "End") in present):
                is_in_run = element.tag == f"{W}commentReference"
                yield next(element.iterancestors()) if is_in_run else element
        elif element.tag in (f"{W}sectPr", f"{W}pageBreakBefore") or is_page_break(element):
            yield element


def _range(element: Xml) -> re.Match[str] | None:
    return re.search(_OF_A_RANGE, str(element.tag))


def _put_back(element: Xml, first: Xml, last: Xml) -> None:
    if element.tag == f"{W}sectPr":
        _properties(last).insert(_count(last, "(?!pPrChange).*"), element)
    elif element.tag == f"{W}pageBreakBefore":
        _properties(first).insert(_count(first, "pStyle|keepNext|keepLines"), element)
    elif is_page_break(element):
        etree.SubElement(last, f"{W}r").append(element)
    elif str(element.tag).endswith("Start"):
        put_first(first, element)
    else:
        last.append(element)


def _properties(paragraph: Xml) -> Xml:
    if paragraph.find(f"{W}pPr") is None:
        paragraph.insert(0, etree.Element(f"{W}pPr"))
    return paragraph[0]


def _count(paragraph: Xml, names: str) -> int:
    """Count the properties that the schema puts before a new one."""
    return sum(
        bool(re.fullmatch(names, etree.QName(own).localname)) for own in _properties(paragraph)
    )


def put_first(paragraph: Xml, element: Xml) -> None:
    paragraph.insert(len(paragraph.findall(f"{W}pPr")), element)


def add_bookmark(paragraph: Paragraph, span: range, name: str, id: int) -> None:
    """Put it round these characters and their field, or with none at the paragraph's start."""
    start = etree.Element(f"{W}bookmarkStart", {f"{W}id": str(id), f"{W}name": name})
    end = etree.Element(f"{W}bookmarkEnd", {f"{W}id": str(id)})
    if span:
        first, last = paragraph.set_apart(span)
        first.addprevious(start)
        last.addnext(end)
    else:
        put_first(paragraph.element, start)
        paragraph.element.append(end)
