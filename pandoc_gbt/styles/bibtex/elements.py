"""The pieces of an entry in the standard styles. Each is empty when its fields are."""

from __future__ import annotations

import re

from pandoc_gbt.base.punctuation import HALF, bracketed, enclose, join
from pandoc_gbt.base.richtext import BOLD, EMPTY, ENTRY_LABEL, KEEP_CASE, VERBATIM, Part, Run, Text
from pandoc_gbt.base.terms import Terms
from pandoc_gbt.library.names.parse import Names
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.bibtex.names import full_name, listed, space_beside
from pandoc_gbt.styles.entry import Entry
from pandoc_gbt.styles.names import abridged
from pandoc_gbt.works.work import Work

_SENTENCE_START = re.compile(r"^\W*\w|:\s+\S")
_DASHES = re.compile("[-–]+")
# Other scripts are left alone: their titles are in sentence case already, with proper names.
_END_OF_LATIN = "\u0250"


def lower_case(text: Text, as_sentence: bool = False) -> Text:
    """Lower a title. Braces protect a capital; a sentence keeps its first, and one after `:`."""
    whole = str(text)
    kept = {start.end() - 1 for start in _SENTENCE_START.finditer(whole)} if as_sentence else ()
    edits = (
        (n, n + 1, char.lower())
        for n, char in enumerate(whole)
        if char.isupper() and char < _END_OF_LATIN and n not in kept
    )
    return text.edited(edits, spare=KEEP_CASE | VERBATIM)


class Elements:
    def __init__(self, work: Work, settings: Settings, terms: Terms) -> None:
        self.work, self.settings, self.terms = work, settings, terms

    def missing(self, fields: str, wanted_by: str = "") -> None:
        """Warn that the entry has none of the fields that its type, or another field, needs."""
        id = "missing-field.any" if " " in fields else "missing-field"
        wanted = tuple(f"`{field}`" for field in fields.split())
        self.work.warn(id, wanted_by=wanted_by or f"@{self.work.type}", fields=wanted)

    def unprinted(self, field: str, rival: str) -> None:
        if self.work.has(field):
            self.work.warn("unused-field", field=field, other=rival)

    def word(self, name: str) -> str:
        return self.terms.get(name, self.work.language)

    def people(self, field: str) -> str:
        abbreviated = self.settings.style.name == "abbrv"
        names, words = self.work.names(field), (self.word("and"), self.word("et-al"))
        kept = abridged(names, self.settings.max_bib_names, self.settings.min_bib_names)
        return listed(Names(*kept), lambda person: full_name(person, abbreviated), *words)

    def editors(self) -> Text:
        names = self.work.names("editor")
        several = len(names.people) + names.others > 1
        return enclose("", self.people("editor"), ", editors" if several else ", editor")

    def title(self) -> Text:
        title = self.work.text("title")
        return self._linked(lower_case(title, True) if self.settings.sentence_case else title)

    def book_title(self) -> Text:
        return self._linked(self.work.text("title").emphasised())

    def _linked(self, title: Text) -> Text:
        return title.linked(self.work.link) if self.settings.link_title else title

    def journal(self) -> Text:
        settings = self.settings
        journal = self.work.text("shortjournal" if settings.short_journal else "journal", "journal")
        if settings.sentence_case_journal:
            journal = lower_case(journal, True)
        return (journal.linked(self.work.link) if settings.link_journal else journal).emphasised()

    def container(self) -> Text:
        if not self.work.has("booktitle"):
            return EMPTY
        book = self.work.text("booktitle").emphasised()
        return f"{self.word('in')} " + join(HALF.comma, (self.editors(), book))

    def date(self) -> Text:
        return join(" ", (self.work.text("month"), self.work.text("year")))

    def numbered(self, word: Part, field: str) -> Text:
        number = self.work.text(field)
        return Text(word, space_beside(str(number)), number) if number else EMPTY

    def volume(self) -> Text:
        if not self.work.has("volume"):
            return EMPTY
        self.unprinted("number", "volume")
        series = self.work.text("series").emphasised()
        return join(" of ", (self.numbered("volume", "volume"), series))

    def series(self, starts_sentence: bool) -> Text:
        work = self.work
        if work.has("volume"):
            return EMPTY
        if work.has("number") and not work.has("series"):
            self.missing("series", "`number`")
        number = self.numbered("Number" if starts_sentence else "number", "number")
        return join(" in ", (number, work.text("series")))

    def edition(self, starts_sentence: bool) -> Text:
        return enclose("", lower_case(self.work.text("edition"), starts_sentence), " edition")

    def page_numbers(self) -> str:
        pages = self.work.plain("pages")
        if not self.settings.page_ranges:
            return re.split("[-–,]", pages)[0]
        return self.settings.page_range_delim.join(_DASHES.split(pages))

    def pages(self) -> str:
        pages = self.page_numbers()
        several = self.settings.page_range_delim in pages or "," in pages or "+" in pages
        return pages and ("pages" if several else "page") + space_beside(pages) + pages

    def place_in_journal(self) -> Part:
        work = self.work
        if work.has("number") and not work.has("volume"):
            self.missing("volume", "`number`")
        volume = work.text("volume").marked(BOLD if self.settings.bold_volume else 0)
        issue = volume + HALF.parenthesised(work.text("number"))
        return join(":", (issue, self.page_numbers())) if issue else self.pages()

    def place_in_book(self) -> Text:
        chapter = self.numbered(lower_case(self.work.text("type")) or "chapter", "chapter")
        return join(HALF.comma, (chapter, self.pages()))

    def thesis(self, usual: str) -> Part:
        return lower_case(self.work.text("type"), True) or usual

    def report(self) -> Text:
        kind = self.work.text("type") or Text("Technical Report")
        return self.numbered(kind, "number") or lower_case(kind, True)

    def eprint(self) -> Text:
        if not self.settings.eprint or not self.work.has("eprint"):
            return EMPTY
        server = self.work.text("archiveprefix", "eprinttype")
        return join(":", (server, self.work.fields["eprint"]))

    def crossref(self, parent: Entry, title_field: str) -> Text:
        """Refer to the parent by editors, key or title: In Knuth [3]; Volume 2 of Knuth [3]."""
        work, lead = self.work, Text(self.word("in"))
        if title_field == "series":
            if work.has("volume"):
                lead = self.numbered("Volume", "volume") + " of"
            else:
                self.missing("volume", "`crossref`")
        name = self._parent_editors() if title_field != "journal" else EMPTY
        name = name or work.text("key") or work.text(title_field).emphasised()
        if not name:
            self.missing(f"key {title_field}", "`crossref`")
        label = Text(Run(parent.label, ENTRY_LABEL, target=parent.work.key))
        return join(" ", (lead, name, bracketed(label)))

    def _parent_editors(self) -> Text:
        editors = self.work.names("editor")
        if editors == self.work.names("author"):
            return EMPTY
        if len(editors.people) + editors.others > 2:
            editors = editors._replace(people=editors.people[:1], others=True)
        words = (self.word("and"), self.word("et-al"))
        return Text(listed(editors, lambda person: person.surname, *words))
