"""Give the marks their new numbers, in the form in which they were typed."""

from __future__ import annotations

import re
from itertools import count, pairwise

from pandoc_gbt.drafts.draft import Listed, Use
from pandoc_gbt.drafts.lists import TypedEntry
from pandoc_gbt.drafts.marks import DASHES, Group, Number, written_like
from pandoc_gbt.drafts.order import Renumbering, with_ranges
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.draft import links
from pandoc_gbt.formats.docx.draft.fields import holds_several
from pandoc_gbt.formats.docx.draft.paragraph import Link, Paragraph
from pandoc_gbt.formats.docx.draft.read import WordDraft
from pandoc_gbt.formats.docx.package import Xml, remove

# What a bookmark must hold for a link: anything of its entry, the number, or the whole label.
ANYTHING, NUMBER, LABEL = "anything", "number", "label"


class MarkEditor:
    def __init__(self, word: WordDraft, renumbering: Renumbering) -> None:
        self._word, self._renumbering = word, renumbering
        self._bookmarks: dict[tuple[TypedEntry, str], str] = {}
        for use in word.draft.citations:
            paragraph = word.paragraphs[id(use.passage)]
            for number in use.mark.numbers:
                if link := word.link_at(paragraph, number.start):
                    entry = word.bookmarks[links.bookmark_of(link)][0]
                    self._bookmarks[entry, _need(paragraph, link)] = links.bookmark_of(link)
        taken = word.bookmark_names
        self._names = (name for n in count(1) if (name := ooxml.bookmark_name(n)) not in taken)
        # The bookmarks that the entries must get, by their names.
        self.wanted: dict[str, tuple[TypedEntry, str]] = {}

    def edit(self) -> set[str]:
        """Give the names of the parts that have changed."""
        parts = set()
        for use in reversed(self._word.draft.citations):
            for group in reversed(use.mark.groups):
                if self._renumbering.of(group.values, use.listed) != group.values:
                    paragraph = self._word.paragraphs[id(use.passage)]
                    self._edit_group(paragraph, group, use)
                    parts.add(paragraph.part)
        return parts

    def _edit_group(self, paragraph: Paragraph, group: Group, use: Use) -> None:
        values = self._renumbering.of(group.values, use.listed)
        pairs = zip(values, group.values, strict=True)
        cited = {value: use.listed[old] for value, old in pairs if old in use.listed}
        has_range = any(number.ends_range for number in group.numbers)
        # Pages belong to the last number.
        in_order = values if group.pages else sorted(values)
        new = with_ranges(values) if has_range else [(value, False) for value in in_order]
        if [ends for _, ends in new] == [number.ends_range for number in group.numbers]:
            for number, (value, _) in reversed(list(zip(group.numbers, new, strict=True))):
                self._set(paragraph, number, value, cited)
        else:
            self._set(paragraph, group.numbers[-1], new[-1][0], cited)
            self._rebuild_middle(paragraph, group, new, cited)
            self._set(paragraph, group.numbers[0], new[0][0], cited)

    def _set(self, paragraph: Paragraph, number: Number, value: int, cited: Listed) -> None:
        link = self._word.link_at(paragraph, number.start)
        paragraph.renumber(number.start, number.end, value)
        is_ambiguous = link and links.is_updated(link) and holds_several(paragraph, link)
        if link and value in cited and not is_ambiguous:
            links.lead_to(link, self._bookmark(cited[value], _need(paragraph, link)))

    def _rebuild_middle(
        self, paragraph: Paragraph, group: Group, new: list[tuple[int, bool]], cited: Listed
    ) -> None:
        """A range has broken up, or closed. Only its first and last numbers keep their XML."""
        first, *inner, last = group.numbers
        text = paragraph.text
        opening, closing = (self._own_link(paragraph, group, number) for number in (first, last))
        start = paragraph.span_of(opening).stop if opening else first.end
        end = paragraph.span_of(closing).start if closing else last.start
        joints = _joints(text, group, new)
        # A field that shows a paragraph's number brings its own brackets.
        joints[0] = joints[0].removeprefix(text[first.end : start])
        joints[-1] = joints[-1].removesuffix(text[end : last.start])
        values = [value for value, _ in new[1:-1]]
        dropped = [self._own_link(paragraph, group, number) for number in inner]
        if opening:
            made = self._linked(paragraph, opening, joints, [(n, cited.get(n)) for n in values])
            paragraph.replace(start, end, "")
            for element in reversed(made):
                opening.elements[-1].addnext(element)
        else:
            typed = [written_like(text[first.start], value) for value in values]
            pairs = zip(joints, [*typed, ""], strict=True)
            paragraph.replace(start, end, "".join(joint + number for joint, number in pairs))
        remove(*(element for link in dropped if link for element in link.elements))

    def _own_link(self, paragraph: Paragraph, group: Group, number: Number) -> Link | None:
        """Give the link of a number, unless it covers another number too."""
        link = self._word.link_at(paragraph, number.start)
        covered = [
            other for other in group.numbers if link and other.start in paragraph.span_of(link)
        ]
        return link if len(covered) == 1 else None

    def _linked(
        self,
        paragraph: Paragraph,
        model: Link,
        joints: list[str],
        numbers: list[tuple[int, TypedEntry | None]],
    ) -> list[Xml]:
        """Make the joints, with a link like the `model` between each two."""
        span, shown = paragraph.span_of(model), paragraph.shown_by(model)
        before, _, after = re.split(r"(\d+)", shown, maxsplit=1)
        if not (before and after and all(joint.endswith(before) for joint in joints[:-1])):
            before = after = ""
        holder = paragraph.characters[span.start].holder
        run = model.elements[0] if holder is None else next(holder.iterancestors())
        made: list[Xml] = []
        for index, (value, entry) in enumerate(numbers):
            made += links.plain(joints[index].removesuffix(before), run)
            joints[index + 1] = joints[index + 1].removeprefix(after)
            text = f"{before}{value}{after}"
            if entry:
                bookmark = self._bookmark(entry, _need(paragraph, model))
                made += links.like(model, shown, bookmark, text, run)
            else:
                made += links.plain(text, run)
        return made + links.plain(joints[-1], run)

    def _bookmark(self, entry: TypedEntry, need: str) -> str:
        if (entry, need) not in self._bookmarks:
            name = self._bookmarks[entry, need] = next(self._names)
            self.wanted[name] = entry, need
        return self._bookmarks[entry, need]


def _need(paragraph: Paragraph, link: Link) -> str:
    if not links.copies_text(link):
        return ANYTHING
    return NUMBER if paragraph.shown_by(link).isdigit() else LABEL


def _joints(text: str, group: Group, new: list[tuple[int, bool]]) -> list[str]:
    """Give what stands between the new numbers, spelt as it is between the old."""
    typed = {b.ends_range: text[a.end : b.start] for a, b in pairwise(group.numbers)}
    comma = "，" if "［" in text[group.numbers[0].start - 1 : group.numbers[0].start] else ","
    typed.setdefault(False, re.sub(f" ?[{DASHES}]+ ?", comma, typed[True]))
    return [typed[ends_range] for _, ends_range in new[1:]]
