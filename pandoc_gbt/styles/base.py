"""What all styles share: the steps from works to entries, and names as citations give them."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from pandoc_gbt.normalise.language import is_cjk_language
from pandoc_gbt.normalise.names import Names, Person
from pandoc_gbt.normalise.work import Work
from pandoc_gbt.order.labels import disambiguate
from pandoc_gbt.report.problems import Report
from pandoc_gbt.report.progress import counted
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.text.characters import is_wide
from pandoc_gbt.text.punctuation import FULL, HALF, Marks, bracketed, join, spaced
from pandoc_gbt.text.richtext import ENTRY_LABEL, Run, Text
from pandoc_gbt.text.terms import Terms


class Entry:
    """A work's place in one list."""

    def __init__(self, work: Work, number: int) -> None:
        self.work = work
        self.number = number
        # What stands in the brackets of a numeric citation.
        self.label = str(number)
        # What an author-year citation is made of.
        self.names = ""
        self.year = ""
        self.letter = ""
        # What the list prints: "[1]" and the rest.
        self.marker = Text()
        self.body = Text()

    @property
    def lettered_year(self) -> str:
        return lettered(self.year, self.letter)


def lettered(year: str, letter: str) -> str:
    """2020a, 1984a—1990, 1865a（清同治四年）, n.d.-a."""
    if letter and (digits := re.search(r"\d{4}", year)):
        return year[: digits.end()] + letter + year[digits.end() :]
    return year + "-" * bool(letter and (year.isascii() or year.endswith("."))) + letter


class Style(ABC):
    heading = "References"
    # Of the words that belong to the document and not to an entry.
    language = "en"
    # Replacements for the built-in words, by language.
    words: ClassVar[dict[str, dict[str, str]]] = {}
    # How citations look; the settings decide the rest.
    number_separator = ", "
    number_range = "–"
    # [see 1], not see [1]
    words_in_brackets = True

    def __init__(self, settings: Settings, report: Report) -> None:
        self.settings, self.report = settings, report
        self.system = settings.style.system
        self.terms = Terms(self.words, settings.terms)
        self.cite_marks: Marks = FULL if settings.cite_punct == "full" else HALF

    @property
    def circles_notes(self) -> bool:
        """Whether footnotes are marked ①②."""
        return self.system == "note"

    @property
    def adds_list(self) -> bool:
        """Whether a list follows even if the document has no place for it."""
        return self.system != "note"

    def make_list(self, works: Sequence[Work]) -> list[Entry]:
        """The entries for these works, which come in the order of their first citation."""
        entries = [Entry(work, number) for number, work in enumerate(self.order(works), 1)]
        self.label(entries)
        for entry in counted(entries, "formatting"):
            entry.marker = self.marker(entry)
            entry.body = self.full_text(entry)
        return entries

    def order(self, works: Sequence[Work]) -> list[Work]:
        """The works of the list. A style may add some, such as crossref parents."""
        return self.sorted(works) if self.system == "author-year" else list(works)

    def sorted(self, works: Sequence[Work]) -> list[Work]:
        from pandoc_gbt.order.sorting import sort_works

        anonymous = {work.key: self.anonymous(work) for work in works if not work.creators}
        return sort_works(works, self.settings, anonymous)

    def label(self, entries: Sequence[Entry]) -> None:
        if self.system == "author-year":
            for entry in entries:
                self.name(entry)
            disambiguate(entries, lambda entry: self.cite_names(entry.work, initials=True))

    def name(self, entry: Entry) -> None:
        """Give the entry the names and year that citations use, if it has none yet."""
        entry.names = entry.names or self.cite_names(entry.work)
        entry.year = entry.year or self.cite_year(entry.work)

    def marker(self, entry: Entry) -> Text:
        if self.system == "author-year" and not self.settings.numbered_list:
            return Text()
        return bracketed(Text(Run(entry.label, ENTRY_LABEL)))

    def full_text(self, entry: Entry, pages: str = "") -> Text:
        """The entry without its marker; a set has a line for each member."""
        works = entry.work.members or (entry.work,)
        return join("\n", (self.lay_out(work, entry, pages) for work in works))

    @abstractmethod
    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        """One work's text. Cited `pages`, if any, take the place of its own."""

    def cited_pages(self, pages: str) -> str:
        """Bare pages as a citation gives them, such as "pp. 3–5"."""
        several = "-" in pages or "," in pages
        return self.page_prefix(several) + pages.replace("-", self.settings.page_range_delim)

    def page_prefix(self, several: bool) -> str:
        """What a citation puts before cited pages."""
        return "pp.\u00a0" if several else "p.\u00a0"

    def anonymous(self, work: Work) -> str:
        """The word for a missing author, or nothing if the title takes that place."""
        return self.terms.get("anonymous", work.language) if self.settings.anonymous else ""

    def cite_year(self, work: Work) -> str:
        date = work.date
        if date.literal:
            # Of 1865（清同治四年） the gloss stays in the list.
            return date.year if date.year and date.literal.startswith(date.year) else date.literal
        return date.years(self.cite_marks.dash) or self.terms.get("no-date", work.language)

    def creators(self, work: Work) -> Names:
        """Those whom a citation names."""
        return work.creators

    def cite_names(self, work: Work, initials: bool = False) -> str:
        settings, names = self.settings, self.creators(work)
        if not names:
            return self.anonymous(work) or work.plain("shorttitle", "title") or work.key
        language = {"chinese": "zh", "english": "en"}.get(settings.cite_lang, work.language)
        people, cut = abridged(names, settings.max_cite_names, settings.min_cite_names)
        shown = [person.surname for person in people]
        if initials and not people[0].whole:
            shown[0] = self.initialled(people[0])
        comma = self.cite_marks.comma
        if cut:
            close = is_cjk_language(language) and not settings.space_before_et_al
            return comma.join(shown) + ("" if close else " ") + self.terms.get("et-al", language)
        if settings.cite_final_and and len(shown) > 1:
            return str(with_and(shown, comma, self.terms.get("and", language)))
        return comma.join(shown)

    def initialled(self, person: Person) -> str:
        """A name that is told from its namesakes in a citation."""
        initials = " ".join("-".join(f"{x}." for x in group) for group in person.initials())
        return f"{person.surname} {initials}".strip()


def abridged(names: Names, most: int, kept: int) -> tuple[tuple[Person, ...], bool]:
    """The names to print, and whether "et al." follows. `most` is 0 for no limit."""
    if most and len(names.people) > most:
        return names.people[: min(kept, most)], True
    return names.people, names.others


def with_and(names: Sequence[Text | str], comma: str, word: str) -> Text:
    """As in 甲，乙和丙 or "A, B, and C"."""
    leading = join(comma, names[:-1])
    if len(names) > 2 and word == "and":
        return Text(leading, comma, word, " ", names[-1])
    if is_wide(word[:1]):
        return spaced(leading, word, names[-1])
    return join(" ", (leading, word, names[-1]))
