"""GOST 7.0.5-2008, 7.1-2003 and 7.80-2000, with the variants s, l and n."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pandoc_gbt.base.characters import is_cyrillic
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.library.names.parse import Names, Person
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.entry import Entry
from pandoc_gbt.styles.gost.layout import FORMS_WITHOUT_HEADING, GostLayout, form_of
from pandoc_gbt.styles.gost.names import heading_names, surname_first
from pandoc_gbt.styles.gost.words import WORDS
from pandoc_gbt.works.language import group_of
from pandoc_gbt.works.work import Work

_MOST_CITED_WORDS = 4


class GostStyle(Style):
    heading = "Список литературы"
    language = "ru"
    words = WORDS

    def order(self, works: Sequence[Work]) -> list[Work]:
        """Order the list. Only the s variants sort, even in author-year."""
        return self.sorted(works) if "s" in self.settings.style.variant else list(works)

    def sorted(self, works: Sequence[Work]) -> list[Work]:
        from pandoc_gbt.works.order.sorting import sort_works

        titles = {work.key: _filed_title(work) for work in works if work.language == "en"}
        return sort_works(works, self.settings, titles, self._filed_under)

    def _filed_under(self, work: Work) -> tuple[str, Names]:
        """What a reader looks the entry up by. Its script counts, not the work's language."""
        if self.system == "author-year":
            names = self.creators(work)
        elif form_of(work) in FORMS_WITHOUT_HEADING:
            names = Names()
        else:
            names = heading_names(work.names("author"), self.settings.style)
        lead = names.people[0].surname if names else work.plain("title")
        if is_cyrillic(next(filter(str.isalpha, lead), "")):
            return "ru", names
        return "en" if group_of(work.language) == "ru" else work.language, names

    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        if any(field == "journal" for field, _ in work.record.symbols):
            from pandoc_gbt.styles.bibtex.classic import with_macros
            from pandoc_gbt.styles.gost.journals import JOURNALS

            work = with_macros(work, JOURNALS)
        return GostLayout(work, self.settings, self.terms, entry.letter, pages).text()

    def page_prefix(self, several: bool) -> str:
        return "с.\u00a0"

    def creators(self, work: Work) -> Names:
        """Give those whom a citation names: for a patent its inventors, not its holder."""
        return work.names("author") or work.creators

    def anonymous(self, work: Work) -> str:
        """Give the first words of the title, by which a work without names is cited."""
        words = work.plain("shorttitle", "title").partition(":")[0].split()
        if len(words) <= _MOST_CITED_WORDS or work.has("shorttitle"):
            return " ".join(words)
        # The cut should not leave a preposition or a conjunction hanging.
        return re.sub(
            r"(?: [a-zа-яі]{1,3})*[,.;]?$", "…", " ".join(words[:_MOST_CITED_WORDS]), count=1
        )

    def initialled(self, person: Person) -> str:
        return surname_first(person)


def _filed_title(work: Work) -> str:
    return re.sub(r"^(?:The|An?) ", "", work.plain("sorttitle", "title"))


STYLE = GostStyle
