"""What all styles share: the steps from works to entries, and names as citations give them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import ClassVar, NamedTuple

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.progress import counted
from pandoc_gbt.base.punctuation import FULL, HALF, Marks, bracketed, join
from pandoc_gbt.base.richtext import BOLD, ENTRY_LABEL, Run, Text
from pandoc_gbt.base.terms import Terms, script_language
from pandoc_gbt.library.names.parse import Names, Person
from pandoc_gbt.settings.format_lines.layout import Layout
from pandoc_gbt.settings.name_rules import NameRules, rules_for
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles import own_lines
from pandoc_gbt.styles.entry import Entry, circled_label
from pandoc_gbt.styles.names import abridged, limits, listed
from pandoc_gbt.works.language import is_cjk_language
from pandoc_gbt.works.order.labels import disambiguate
from pandoc_gbt.works.work import Work


class Repeat(NamedTuple):
    """A note cites a work that an earlier one gave in full."""

    # That note's mark; empty if it cannot be named.
    mark: Text
    # That note has other works too.
    shared: bool
    # The note just before this one cites the work, and no other.
    follows: bool
    pages: str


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
    takes_entry_lines = False
    # The address that a CSL style goes by.
    identifier = ""

    def __init__(self, settings: Settings, report: Report) -> None:
        self.settings, self.report = settings, report
        self.system = settings.style.system
        self.terms = Terms(self.words, settings.terms)
        self._name_rules: dict[tuple[str, str], NameRules] = {}
        self._cite_marks = {
            code: (FULL if settings.cite_punct in ("full", wide) else HALF)
            .changed(settings.marks.get("cite", {}))
            .changed(settings.marks.get(f"cite.{code}", {}))
            for code, wide in (("zh", "bylanguage"), ("en", "full"))
        }
        self.cite_marks = self._cite_marks["zh"]
        own_lines.check(settings, self.takes_entry_lines, report)

    @cached_property
    def cite_layout(self) -> Layout:
        return own_lines.cite_layout(self.settings, self.system)

    def lines(self) -> Iterator[tuple[str, str]]:
        """The format lines in force, with their names."""
        return self.cite_layout.written()

    def name_rules(self, role: str, language: str) -> NameRules:
        if (role, language) not in self._name_rules:
            self._name_rules[role, language] = rules_for(self.settings.names, role, language)
        return self._name_rules[role, language]

    def cite_marks_of(self, work: Work) -> Marks:
        return self._cite_marks[script_language(work.language)]

    @property
    def circles_notes(self) -> bool:
        """Whether footnotes are marked ①②."""
        return self.system == "note" and self.settings.note_marks == "circled"

    @property
    def adds_list(self) -> bool:
        """Whether a list follows even if the document has no place for it."""
        return self.system != "note"

    def make_list(self, works: Sequence[Work]) -> list[Entry]:
        """The entries for these works, which come in the order of their first citation."""
        ordered = self._as_asked(self.order(works))
        entries = [Entry(work, number) for number, work in enumerate(ordered, 1)]
        self.label(entries)
        for entry in counted(entries, "progress.formatting"):
            entry.marker = self.marker(entry)
            entry.body = self.full_text(entry)
        return entries

    def order(self, works: Sequence[Work]) -> list[Work]:
        """The works of the list. A style may add some, such as crossref parents."""
        return self.sorted(works) if self.system == "author-year" else list(works)

    def _as_asked(self, works: list[Work]) -> list[Work]:
        """By `list-order`. Works of one year go by name, and those of none come last."""
        wanted = self.settings.list_order
        if wanted == "cited" or self.system == "author-year":
            return works
        sign = {"name": 0, "oldest": 1, "newest": -1}[wanted]

        def by_year(work: Work) -> tuple[bool, int]:
            year = work.date.year
            return (not year.isdecimal(), sign * int(year) if year.isdecimal() else 0)

        return sorted(self.sorted(works), key=by_year) if sign else self.sorted(works)

    def sorted(self, works: Sequence[Work]) -> list[Work]:
        from pandoc_gbt.works.order.sorting import sort_works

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
        if self.settings.label == "circled":
            return Text(Run(circled_label(entry), ENTRY_LABEL))
        before, _, after = self.settings.label.partition("{}")
        return Text(before, Run(entry.label, ENTRY_LABEL), after)

    def bodies(self, entries: Sequence[Entry]) -> list[Text]:
        """Give the texts as one list prints these entries, which may be a part of all."""
        return [entry.body for entry in entries]

    def full_text(self, entry: Entry, pages: str = "") -> Text:
        """The entry without its marker; a set has a line for each member."""
        works = entry.work.members or (entry.work,)
        return join("\n", (work.as_typed or self.lay_out(work, entry, pages) for work in works))

    @abstractmethod
    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        """One work's text. Cited `pages`, if any, take the place of its own."""

    def repeat(self, entry: Entry, repeat: Repeat) -> Text | None:
        """The short form of an entry in a later note. None asks for the full one again."""
        return None

    def warn_of_unheeded(self, lang: str) -> None:
        """Report it if the document's `lang` may be expected to change the style's words."""
        return

    def cited_in_entry(self, entries: Mapping[str, Entry], name: str, citation: Citation) -> Text:
        """Print a citation inside an entry, as in "In Knuth [3]". `name` is its TeX command."""
        items, by_year = citation.items, self.system == "author-year"
        # In natbib's author-year styles, \cite is \citet.
        is_narrative = items[0].mode == "narrative" or (by_year and name == "cite")
        is_unnamed = items[0].mode == "no-author" or citation.form == "year" or name == "shortcite"
        names, labels = [], []
        for item in items:
            entry = entries.get(item.key)
            names.append(
                "" if not entry or is_unnamed else entry.names or self.cite_names(entry.work)
            )
            label = Text(Run(f"{item.key}?", BOLD))
            if entry and by_year:
                label = join(", ", ("" if is_narrative else names[-1], entry.lettered_year))
            elif entry:
                label = Text(Run(entry.label, ENTRY_LABEL))
            labels.append(join(" ", (item.prefix, label.pointing_to(item.key))) + item.suffix)
        if citation.form == "author":
            return join(", ", names)
        inner = join("; " if by_year else ", ", labels)
        if not citation.bare:
            inner = self.cite_marks.parenthesised(inner) if by_year else bracketed(inner)
        return join(" ", (join(", ", names) if is_narrative else "", inner))

    def cited_pages(self, pages: str) -> str:
        """Word bare pages as a citation gives them, such as "pp. 3–5"."""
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

    def cite_names(self, work: Work, initials: bool = False, whole: bool = False) -> str:
        """Name a work's creators in a citation. `whole` gives every name, however many."""
        settings, names = self.settings, self.creators(work)
        if not names:
            return self.anonymous(work) or work.plain("shorttitle", "title") or work.key
        language = self.cite_language(work)
        rules = self.name_rules("cite", language)
        most, kept = limits(rules, settings.max_cite_names, settings.min_cite_names)
        people, cut = abridged(names, 0 if whole else most, kept)
        shown = [person.surname for person in people]
        if initials and not people[0].whole:
            shown[0] = self.initialled(people[0])
        comma = self.cite_marks_of(work).comma
        if not cut:
            final_and = self.terms.get("and", language) if settings.cite_final_and else ""
            return str(listed(shown, rules, comma, final_and))
        gap = "" if is_cjk_language(language) and not settings.space_before_et_al else " "
        before = gap if rules.before_et_al is None else rules.before_et_al
        return (rules.between or comma).join(shown) + before + self.terms.get("et-al", language)

    def cite_language(self, work: Work) -> str:
        return {"chinese": "zh", "english": "en"}.get(self.settings.cite_lang, work.language)

    def initialled(self, person: Person) -> str:
        """A name that is told from its namesakes in a citation."""
        initials = " ".join("-".join(f"{x}." for x in group) for group in person.initials())
        return f"{person.surname} {initials}".strip()
