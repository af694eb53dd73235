"""One sequence of numbers: the works that a text cites, their list, and their citations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.punctuation import join, spaced, without_period, without_stray_mark
from pandoc_gbt.base.richtext import BOLD, EMPTY, ENTRY_LABEL, Run, Text
from pandoc_gbt.citing import numeric
from pandoc_gbt.citing.cited import Cited
from pandoc_gbt.citing.model import Place, Printed
from pandoc_gbt.citing.notes import Notes
from pandoc_gbt.citing.wording import names_of
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.entry import Entry
from pandoc_gbt.works.catalogue import Catalogue
from pandoc_gbt.works.work import Work


class Bibliography:
    def __init__(
        self, keys: Iterable[str], catalogue: Catalogue, style: Style, report: Report
    ) -> None:
        """`keys` come in the order of their first citation; "*" stands for all."""
        self.style = style
        self.notes = Notes(style)
        self._csl = None
        if style.settings.style.family == "csl":
            from pandoc_gbt.citing.csl import CslCitations

            self._csl = CslCitations(style)
        works: dict[str, Work] = {}
        for cited in dict.fromkeys(keys):
            for key in catalogue.all_keys() if cited == "*" else (cited,):
                if work := catalogue.work(key):
                    works.setdefault(key, work)
                else:
                    report.add(catalogue.library.unknown(key))
        # A work that is in a listed set goes by the set's number.
        sets = {member.key: work for work in works.values() for member in work.members}
        works = {key: sets.get(work.key, work) for key, work in works.items()}
        made = style.make_list(list(dict.fromkeys(works.values())))
        # A CSL style may cite a work, such as a letter, and keep it out of its list.
        self.entries = [entry for entry in made if entry.marker or entry.body]
        listed = {entry.work.key: entry for entry in made}
        self._by_key = listed | {k: listed[w.key] for k, w in works.items() if w.key in listed}

    def entry(self, key: str) -> Entry | None:
        return self._by_key.get(key)

    def entries_of(self, keys: Iterable[str]) -> list[Entry]:
        """The part of the list that these keys cite."""
        cited = {self._by_key[key] for key in keys if key in self._by_key}
        return [entry for entry in self.entries if entry in cited]

    def cite(self, citation: Citation, place: Place) -> Printed:
        if citation.form == "none":
            return Printed(EMPTY)
        in_note_style = self.style.system == "note" and not citation.form
        known = any(item.key in self._by_key for item in citation.items)
        if place.in_note or not (citation.footnote or (in_note_style and known)):
            return Printed(self._text(citation, place))
        first, lead = citation.items[0], EMPTY
        if in_note_style and first.mode == "narrative" and (entry := self.entry(first.key)):
            lead = names_of(entry, citation, self.style)
        if in_note_style:
            # The sentence has named the author, but the note is read by itself.
            items = (
                i._replace(mode="normal") if i.mode == "no-author" else i for i in citation.items
            )
            citation = citation._replace(items=tuple(items))
        return Printed(lead, self._text(citation, place._replace(in_note=True, runs_on=False)))

    def _text(self, citation: Citation, place: Place) -> Text:
        known = [(item, entry) for item in citation.items if (entry := self.entry(item.key))]
        if not known:
            text = EMPTY
        elif self._csl and not citation.form:
            text = self._csl.cite(known, citation, place)
        else:
            cited = [Cited.of(*each, self.style, citation.own_pages) for each in known]
            text = self._known(cited, citation, place)
        unknown = (
            spaced(item.prefix.strip(), Text(Run(f"{item.key}?", BOLD))) + item.suffix
            for item in citation.items
            if item.key not in self._by_key
        )
        return join(" ", (text, *unknown))

    def _known(self, items: Sequence[Cited], citation: Citation, place: Place) -> Text:
        style = self.style
        if citation.form in ("author", "year", "title", "number"):
            return self._part(items, citation)
        if citation.form == "full" or style.system == "note":
            short = not citation.form and style.settings.note_repeat == "short"
            text = self.notes.entries(items, place, may_repeat=short)
            return without_period(text) if place.runs_on else text
        if style.system == "author-year":
            from pandoc_gbt.citing import author_year

            return author_year.cite(items, style, citation)
        return numeric.cite(items, style, citation.inline or style.settings.inline, citation)

    def _part(self, items: Sequence[Cited], citation: Citation) -> Text:
        comma = self.style.cite_marks.comma
        shown = ((self._part_of(item.entry, citation), item) for item in items)
        firsts = (next(group) for _, group in groupby(shown, key=lambda pair: str(pair[0])))
        return join(comma, (i.framed(join(comma, (text, i.locator))) for text, i in firsts))

    def _part_of(self, entry: Entry, citation: Citation) -> Text:
        if citation.form == "author":
            return names_of(entry, citation, self.style)
        if citation.form == "title":
            return without_stray_mark(entry.work.text("shorttitle", "title"), is_title=True)
        if citation.form == "number":
            # Only a label that the list prints can be the target of a field.
            marks = ENTRY_LABEL if entry.marker else 0
            return Text(Run(entry.label, marks, target=entry.work.key))
        self.style.name(entry)
        return Text(entry.lettered_year)
