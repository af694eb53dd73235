"""Put the core's citations and lists into a scanned document."""

from __future__ import annotations

from collections.abc import Iterator

import panflute as pf

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.punctuation import join, spaced
from pandoc_gbt.base.richtext import NOTE_MARK, Run, Text
from pandoc_gbt.citing.bibliography import Bibliography
from pandoc_gbt.citing.model import Place, Printed
from pandoc_gbt.filter.citations.lists import Lists
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.citations.pairing import Pairing
from pandoc_gbt.filter.citations.parts import ChapterStart, Part, Site
from pandoc_gbt.filter.citations.splice import sentence_goes_on, splice, text_before
from pandoc_gbt.formats import citation_writer
from pandoc_gbt.formats.common.cited import Anchor, Citing, NoteMarks
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.pandoc.metadata import CONSUMED
from pandoc_gbt.pandoc.walk import all_lists


class Renderer:
    def __init__(self, manuscript: Manuscript, output_format: str) -> None:
        self._manuscript, self._settings = manuscript, manuscript.settings
        self._metadata, self._style = manuscript.metadata, manuscript.formatter.style
        self._writer = citation_writer(output_format, self._settings)(
            manuscript.document, self._settings, manuscript.report, manuscript.facts.converting
        )
        self._lists = Lists(self._metadata, self._style)
        self._linking = self._metadata.flag("link-citations", True)
        # Other styles leave the writer's own notes alone, unless asked.
        self._sets_marks = self._style.circles_notes or self._settings.is_set("note-restart")
        counts = self._sets_marks or self._style.system == "note"
        self._restart = self._writer.note_restart() if counts else "none"
        self._note_number = 0
        self._note_numbers: list[int] = []
        self._chapters: list[ChapterStart] = []
        self._notes: dict[str, Anchor] = {}
        self._own_notes: dict[str, pf.Note] = {}
        # The places that cite each listed entry, by the entry's id.
        self._cited_at: dict[str, list[Anchor]] = {}

    def render(self) -> None:
        printed = []
        for part, bibliography, targets in Pairing(self._manuscript, self._lists).parts():
            printed += [(*answer, targets) for answer in self._answers(part, bibliography)]
        repeated = {
            run.target
            for _, _, answer, _ in printed
            for run in answer.text.runs + answer.note.runs
            if run.marks & NOTE_MARK
        }
        for site, citing, answer, targets in printed:
            note = self._notes[citing.place.note_id] if citing.place.note_id in repeated else None
            site.printed, site.elements = (
                answer,
                self._elements(site, citing, answer, targets, note),
            )
        after_punctuation = self._metadata.flag("notes-after-punctuation", False)
        for host in {id(site.host): site.host for site, *_ in printed}.values():
            splice(host, after_punctuation)
        if named := repeated & self._own_notes.keys():
            self._mark_own_notes({id(self._own_notes[name]): self._notes[name] for name in named})
        self._write_lists()
        if self._sets_marks or self._restart != "none":
            self._set_marks()
        self._metadata.drop(*CONSUMED)
        for name, value in self._writer.properties(self._style).items():
            self._metadata.put(name, value)

    def _mark_own_notes(self, anchors: dict[int, Anchor]) -> None:
        """Those that a later note names. `anchors` go by the identity of each."""
        roots = [*self._metadata.fields.values(), *self._manuscript.document.blocks]
        for inlines in list(all_lists(roots)):
            for index, inline in reversed(list(enumerate(inlines))):
                if isinstance(inline, pf.Note) and id(inline) in anchors:
                    inlines[index : index + 1] = self._writer.marked_note(
                        inline, anchors[id(inline)]
                    )

    def _answers(
        self, part: Part, bibliography: Bibliography
    ) -> Iterator[tuple[Site, Citing, Printed]]:
        own_note = Place()
        for event in part.events:
            if isinstance(event, ChapterStart):
                if self._restart == "chapter":
                    self._chapters.append(event)
                    self._note_number = 0
                    bibliography.notes.forget()
            elif not isinstance(event, Site):
                own_note = self._take_note(self._next_note())
                self._own_notes[own_note.note_id] = event
            elif event.context.text_only:
                silent = self._style.system == "note" or event.citation.footnote
                answer = Printed(Text()) if silent else bibliography.cite(event.citation, Place())
                yield event, Citing(event.citation, bibliography, Place()), answer
            else:
                place = own_note if event.context.in_note else self._next_note()
                # Which page a note falls on, and so its mark, is not known here.
                nameable = not event.context.unreachable and self._restart != "page"
                place = place._replace(runs_on=sentence_goes_on(event), nameable=nameable)
                answer = bibliography.cite(self._as_meant(event), place)
                if answer.note:
                    place = self._take_note(place)
                yield event, Citing(event.citation, bibliography, place), answer

    def _next_note(self) -> Place:
        # No key has a space, so these cannot be mistaken for one.
        return Place(self._note_number + 1, f"note {len(self._notes) + 1}")

    def _take_note(self, place: Place) -> Place:
        self._note_number += 1
        self._note_numbers.append(self._note_number)
        self._notes[place.note_id] = self._lists.target(place.note_id.replace("note ", "gbt-note-"))
        return place._replace(in_note=True)

    def _set_marks(self) -> None:
        blocks, writer = self._manuscript.document.blocks, self._writer
        prologue = writer.note_prologue(NoteMarks(self._style.circles_notes, self._note_numbers))
        restarts = {id(chapter.block): writer.chapter_prologue() for chapter in self._chapters}
        blocks[:] = [*prologue, *(new for b in blocks for new in (*restarts.get(id(b), ()), b))]
        if writer.scopes_the_abstract:
            self._metadata.start_abstract_with(prologue)

    def _as_meant(self, site: Site) -> Citation:
        words = self._settings.inline_after
        if words and (text_before(site) + str(site.citation.items[0].prefix)).endswith(words):
            return site.citation._replace(inline=True)
        return site.citation

    def _elements(
        self,
        site: Site,
        citing: Citing,
        answer: Printed,
        targets: dict[str, Anchor],
        note: Anchor | None,
    ) -> Elements:
        if site.context.text_only:
            return [pf.Str(str(answer.text).replace("\ufffc", ""))] if answer.text else []
        linked = self._linking and not site.context.in_link
        wanted = {run.target for run in answer.text.runs + answer.note.runs if run.target}
        links = {name: targets[name] for name in wanted if linked and name in targets}
        links |= {name: self._notes[name] for name in wanted if name in self._notes}
        writer = self._writer
        if answer.note:
            elements = writer.citation(answer.text, citing.keys, links)
            elements += writer.note(writer.cite(answer.note, citing, links), note)
        else:
            elements = writer.cite(answer.text, citing, links)
        if self._settings.backref and elements and not site.context.unreachable:
            elements = self._backref_anchor(site, targets) + elements
        return elements

    def _backref_anchor(self, site: Site, targets: dict[str, Anchor]) -> Elements:
        keys = (item.key for item in site.citation.items)
        listed = dict.fromkeys(targets[key].id for key in keys if key in targets)
        if not listed:
            return []
        anchor = self._lists.target("gbt-cite")
        for entry_id in listed:
            self._cited_at.setdefault(entry_id, []).append(anchor)
        return self._writer.anchor(anchor)

    def _write_lists(self) -> None:
        link_addresses = self._metadata.flag("link-bibliography", True)
        for slot, reference_list in self._lists.placed:
            for item in reference_list.items:
                if not link_addresses:
                    item.body = Text(*(run._replace(url="") for run in item.body.runs))
                item.links = reference_list.targets_of(item.body)
                if places := self._cited_at.get(item.target.id):
                    item.body = join(" ", (item.body, self._backrefs(places)))
                    item.links |= {place.id: place for place in places}
            at = slot.position
            slot.siblings[at : at + 1] = self._writer.reference_list(reference_list)

    def _backrefs(self, places: list[Anchor]) -> Text:
        marks = self._style.cite_marks
        links = (Text(Run(str(n), target=place.id)) for n, place in enumerate(places, 1))
        word = self._style.terms.get("cited-at", self._style.language)
        return marks.parenthesised(spaced(word, join(marks.comma, links)))
