"""The elements of a GB/T 7714 entry, each formatted alone. An absent one is empty."""

from __future__ import annotations

import re

from pandoc_gbt.normalise.case import capitalise_subtitle
from pandoc_gbt.normalise.language import is_cjk_language
from pandoc_gbt.normalise.names import Names
from pandoc_gbt.normalise.numbers import edition_number, ordinal
from pandoc_gbt.normalise.work import Work
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import abridged, with_and
from pandoc_gbt.styles.elements import CommonElements
from pandoc_gbt.styles.gbt.access import Access
from pandoc_gbt.styles.gbt.names import format_person
from pandoc_gbt.text.punctuation import FULL, GB, HALF, bracketed, join, without_stray_mark
from pandoc_gbt.text.richtext import EMPTY, Part, Text
from pandoc_gbt.text.terms import Terms

TYPE_MARKS = {
    "book": "M", "collection": "G", "conference": "C", "article": "J", "periodical": "J",
    "newspaper": "N", "thesis": "D", "report": "R", "standard": "S", "patent": "P", "online": "EB",
    "software": "CP", "database": "DB", "dataset": "DS", "archive": "A", "map": "CM",
    "preprint": "PP", "misc": "Z",
}  # fmt: skip
# The older editions have no mark for preprints.
_PREPRINT_MARKS = {"2025": "PP", "2015": "A", "2005": "Z"}
_PUBLISHER_FIELDS = {
    "thesis": ("school", "institution", "publisher", "organization"),
    "report": ("publisher", "institution", "school", "organization"),
    "archive": ("publisher", "institution", "organization"),
    "online": ("publisher",),
    "conference": ("publisher", "organization"),
}


def publisher_fields(work: Work) -> tuple[str, ...]:
    return _PUBLISHER_FIELDS.get(work.kind, ("publisher", "institution", "organization", "school"))


class Elements(CommonElements):
    def __init__(self, work: Work, settings: Settings, terms: Terms) -> None:
        super().__init__(work, settings, terms)
        self.access = Access(work, settings)
        by_language = FULL if work.language in ("zh", "ja") else HALF
        self.marks = {"GB": GB, "half": HALF}.get(settings.bib_punct, by_language)

    @property
    def title_colon(self) -> str:
        """The colon before a volume is inside the title, so it follows `convert-punct`."""
        converted = self.settings.convert_punct or is_cjk_language(self.work.language)
        return self.marks.colon if converted else HALF.colon

    def field(self, *names: str) -> Text:
        return self._converted(without_stray_mark(self.work.text(*names)))

    def _converted(self, text: Text) -> Text:
        return self.marks.converted(text) if text and self.settings.convert_punct else text

    def names(self, names: Names) -> Text:
        settings, comma = self.settings, self.marks.comma
        people, cut = abridged(names, settings.max_bib_names, settings.min_bib_names)
        shown: list[Part] = []
        for person in people:
            name = format_person(person, settings, settings.uppercase_family)
            if person.suffix:
                name += comma + person.suffix.rstrip(".")
            shown.append(self._converted(Text(name)) if person.whole else name)
        if cut and shown:
            shown.append(self.term("et-al"))
        elif settings.bib_final_and and len(shown) > 1:
            return with_and(shown, comma, self.term("and"))
        return join(comma, shown)

    def translators(self) -> Text:
        names = self.names(self.work.names("translator"))
        return join(self.marks.comma, (names, self.term("translator"))) if names else EMPTY

    def title(self, prefix: str = "") -> Text:
        """The title with its subtitle; `prefix` is "book" or "main" for the container's."""
        settings, work = self.settings, self.work
        colon = self.marks.colon if is_cjk_language(work.language) else HALF.colon
        title = join(
            colon, (work.text(prefix + part) for part in ("title", "subtitle", "titleaddon"))
        )
        lower = settings.sentence_case_booktitle if prefix else settings.sentence_case
        return self._cased(title, f"{prefix}title", lower)

    def event(self) -> Text:
        return self._cased(
            self.work.text("eventtitle"), "eventtitle", self.settings.sentence_case_booktitle
        )

    def _cased(self, title: Text, field: str, lower: bool) -> Text:
        title = without_stray_mark(title, is_title=True)
        if self.work.language == "en":
            if lower:
                title = self.work.sentence_cased(title, field, self.settings.capitalize_subtitle)
            if self.settings.capitalize_subtitle:
                title = capitalise_subtitle(title)
        return self._converted(title)

    def journal(self) -> Text:
        settings, work = self.settings, self.work
        journal = join(
            ": ",
            (
                without_stray_mark(work.journal(settings.short_journal)),
                work.text("journalsubtitle"),
            ),
        )
        if settings.sentence_case_journal and work.language == "en":
            journal = work.sentence_cased(journal, "journal")
        if not settings.journal_dots and "." in str(journal):
            journal = journal.substituted(re.compile(r"\.(?=[ A-Z-]|$)"), _undotted)
        journal = self.emphasised(self._converted(journal), settings.emph_journal)
        return journal.linked(work.link) if settings.link_journal else journal

    def type_mark(self) -> Text:
        settings, work = self.settings, self.work
        if not settings.entry_type_id:
            return EMPTY
        usual = _PREPRINT_MARKS[self.edition] if work.kind == "preprint" else TYPE_MARKS[work.kind]
        mark, _, medium = (work.plain("mark") or usual).partition("/")
        medium = work.plain("medium") or medium or ("OL" if self.access.online else "")
        space = " " if settings.space_before_type_id else ""
        return space + bracketed(
            f"{mark}/{medium}" if medium and settings.entry_medium_id else mark
        )

    def volume(self) -> Text:
        """A book's volume: a bare number gets its word."""
        volume = self.field("volume")
        if str(volume).isdecimal():
            return Text(self.terms.counted("volume", self.work.language, str(volume)))
        return volume

    def edition_statement(self) -> Text:
        """The first edition is not stated."""
        work = self.work
        number = edition_number(work.plain("edition"))
        if number is None:
            return self.field("edition")
        if number == 1:
            return EMPTY
        shown = ordinal(number) if self.terms.are_english(work.language) else str(number)
        return Text(self.terms.counted("edition", work.language, shown))

    def version(self) -> Text:
        version = self.work.plain("version")
        return Text(re.sub(r"^[vV]?\.? ?(?=\d)", "V", version)) if version else EMPTY

    def serial_range(self) -> Text:
        """A whole serial's years, volumes and issues, such as 1957(1)-1990(4)."""
        marks = self.marks
        span = re.sub(r" ?[-–—]+ ?", marks.dash, self.work.plain("volume"))
        if self.settings.convert_punct:
            span = re.sub(r" ?[,，] ?", marks.comma, span)
            span = re.sub(r"[)）]", marks.closing, re.sub(r" ?[(（]", marks.opening, span))
        return Text(span)

    def publisher(self) -> Text:
        return self.field(*publisher_fields(self.work))

    def country(self) -> Text:
        return Text(self.country_code("address")) or self.field("address", "country")

    def imprint(self) -> Text:
        """Place and publisher."""
        place, publisher, colon = self.field("address"), self.publisher(), self.marks.colon
        only_online = self.access.online and not (place or publisher)
        if self.settings.unknown_publisher and not only_online:
            return self.imprint_with_unknowns(place, publisher, colon)
        return join(colon, (place, publisher))

    def pages(self, cited: str) -> str:
        pages = cited or self.work.pages or self.work.plain("eid")
        if not (cited or self.settings.page_ranges):
            pages = re.split("[-,]", pages)[0]
        return pages.replace("-", self.settings.page_range_delim).replace(", ", self.marks.comma)

    def preprint_source(self) -> str:
        work = self.work
        server = work.plain("archiveprefix", "publisher", "institution", "journal")
        number = work.fields.get("eprint", "") if self.settings.eprint else ""
        return ":".join(filter(None, (server, number)))


def _undotted(dot: re.Match[str]) -> str:
    return " " if dot.string[dot.end() : dot.end() + 1].isalpha() else ""
