"""The order of a GB/T 7714 entry's elements: one method for each way of being published."""

from __future__ import annotations

from pandoc_gbt.normalise.kinds import BORN_ONLINE
from pandoc_gbt.normalise.language import is_cjk_language
from pandoc_gbt.normalise.work import Work
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import lettered
from pandoc_gbt.styles.gbt.access import is_online_first
from pandoc_gbt.styles.gbt.elements import Elements
from pandoc_gbt.text.punctuation import Line, bracketed, join
from pandoc_gbt.text.richtext import BOLD, EMPTY, Part, Text
from pandoc_gbt.text.terms import Terms

_NUMBERED = frozenset({"report", "standard", "patent", "archive"})
_SERIAL_PARTS = frozenset({"article", "newspaper"})
_BOOKS = frozenset({"book", "collection", "conference", "map", "software"})
_NEVER_PARTS = _SERIAL_PARTS | {"periodical", "patent", "preprint", "online", "thesis"}


def is_part(work: Work) -> bool:
    """Whether the work is printed with `//` and its container."""
    if work.kind in _NEVER_PARTS:
        return False
    if work.has("booktitle"):
        return work.fields["booktitle"] != work.fields.get("title")
    return work.has("eventtitle") and work.type in ("inproceedings", "conference")


class Layout:
    def __init__(
        self, work: Work, settings: Settings, terms: Terms, letter: str, cited_pages: str
    ) -> None:
        self.work, self.settings = work, settings
        self.get = Elements(work, settings, terms)
        self.marks = self.get.marks
        self.letter, self.cited_pages = letter, cited_pages
        self.line = Line()
        self.is_2025 = settings.style.edition == "2025"
        self.is_part = is_part(work)
        self.year_is_given = False

    def text(self) -> Text:
        work, settings = self.work, self.settings
        self._heading()
        self._area(self.get.translators())
        if self.is_part:
            self._container()
        self._publication()
        for address in self.get.access.addresses():
            self._area(address)
        if settings.note and work.plain("note").lower() not in ("standard", "news"):
            self._area(self.get.field("note"))
        text = self.line.text(self.marks.period if settings.end_dot else "")
        return join("\n", (text, work.text("translation"))) if settings.translation else text

    def _area(self, part: Part) -> None:
        self.line.add(part, self.marks.period)

    def _heading(self) -> None:
        """Names, year and title. Without names, the title comes before the year."""
        settings, work = self.settings, self.work
        author_year = settings.style.system == "author-year"
        names = self.get.names(work.creators)
        if author_year and not names and settings.anonymous:
            names = Text(self.get.term("anonymous"))
        elif self.is_2025 and work.kind == "standard" and not author_year:
            names = EMPTY
        title = self._title()
        self._area(names or title)
        year = self._year() or (
            lettered(self.get.term("no-date"), self.letter) if author_year else ""
        )
        if settings.year_before_title and (names or author_year):
            comma = settings.name_year_delim == "comma"
            self.line.add(year, self.marks.comma if comma else self.marks.period)
            self.year_is_given = True
        if names:
            self._area(title)

    def _year(self) -> str:
        """With its letter, unless an earlier element gave the year."""
        year = "" if self.year_is_given else self.work.date.years(self.marks.dash)
        return year and lettered(year, self.letter)

    def _full_date(self) -> str:
        """Dates that identify a work are printed even after its year was given."""
        date = self.work.date
        shown = date.iso() if date.end is None else date.years(self.marks.dash)
        return shown if self.year_is_given or not shown else lettered(shown, self.letter)

    def _title(self) -> Text:
        work, settings, get = self.work, self.settings, self.get
        if not settings.article_title and work.kind in (*_SERIAL_PARTS, "patent"):
            return EMPTY
        title = get.title()
        if work.kind not in _SERIAL_PARTS and work.kind != "periodical" and not self.is_part:
            title = get.emphasised(
                self._with_volume(title), settings.emph_booktitle and work.kind in _BOOKS
            )
        if settings.link_title:
            title = title.linked(work.link)
        if work.kind in _NUMBERED:
            title = self._with_number(title)
        return join(self.marks.period, (title, work.text("scale"))) + get.type_mark()

    def _with_volume(self, title: Text) -> Text:
        work, get, colon = self.work, self.get, self.get.title_colon
        if work.kind == "preprint" or not work.has("volume", "maintitle"):
            return title
        whole = get.title("main")
        if not whole and work.has("series"):
            # A Chinese volume belongs to a multi-volume work; a Western one numbers a series.
            if not is_cjk_language(work.language):
                return title
            whole = get.field("series")
        if whole:
            space = "\u3000" if is_cjk_language(work.language) else " "
            return join(colon, (whole, join(space, (get.volume(), title))))
        return join(colon, (title, get.volume()))

    def _with_number(self, title: Text) -> Text:
        work = self.work
        number = work.text("number")
        if work.kind == "standard" and self.is_2025:
            return join(" ", (number, title))
        if work.kind == "patent" and self.settings.patent_country:
            number = join(self.marks.comma, (self.get.country(), number))
        return join(self.marks.colon, (title, number))

    def _container(self) -> None:
        work, settings, get = self.work, self.settings, self.get
        self.line.pause("//" if settings.slash else self.marks.period)
        if settings.in_:
            self.line.add(get.term("in")).pause(self.marks.colon)
        self._area(get.names(work.names("bookauthor") or work.names("editor")))
        if work.has("booktitle"):
            self._area(
                get.emphasised(self._with_volume(get.title("book")), settings.emph_booktitle)
            )
        else:
            self._area(get.event())

    def _publication(self) -> None:
        kind = self.work.kind
        if kind not in _SERIAL_PARTS:
            self._area(self.get.edition_statement() or self.get.version())
        if kind in _SERIAL_PARTS:
            self._in_serial()
        elif kind == "patent":
            self._dated(EMPTY)
        elif self.is_2025:
            self._publication_2025()
        elif kind in BORN_ONLINE or self._is_web_document():
            self._online_2015()
        else:
            self._published()

    def _publication_2025(self) -> None:
        work, get = self.work, self.get
        if work.kind == "standard":
            self._pages(self.cited_pages and get.pages(self.cited_pages))
        elif self._is_on_the_network():
            self._online_2025()
        elif work.kind == "archive" and (
            work.date.iso() != work.date.year or not work.has("publisher")
        ):
            self._dated(join(self.marks.colon, (get.field("address"), get.publisher())))
        elif work.kind == "report" and not get.publisher():
            self._dated(EMPTY)
        elif self.is_part and not work.has("booktitle"):
            self.line.add(self._year(), self.marks.comma)
            self._pages()
        else:
            self._published()

    def _is_on_the_network(self) -> bool:
        """Software and databases may also be published on a disc, like a book."""
        if self.work.kind in BORN_ONLINE:
            return self.get.access.online or not self.work.has("address")
        return self.work.kind == "misc" and self._is_web_document()

    def _is_web_document(self) -> bool:
        """Online with a date of its own, and with no publisher."""
        work = self.work
        unpublished = not (self.is_part or work.has("address") or self.get.publisher())
        return self.get.access.online and unpublished and bool(work.date.day)

    def _published(self) -> None:
        if self.work.kind == "periodical":
            self._area(self.get.serial_range())
        imprint = self.get.imprint() or self.get.field("howpublished")
        self._area(join(self.marks.comma, (imprint, self._year())))
        self._pages()
        self._accessed()
        self._area(self.get.field("dimensions"))

    def _dated(self, imprint: Text) -> None:
        self._area(join(self.marks.comma, (imprint, self._full_date())))
        self._pages()
        self._accessed()

    def _in_serial(self) -> None:
        work, get, marks = self.work, self.get, self.marks
        self._area(get.journal())
        if not work.has("journal", "shortjournal"):
            self.line.pause(marks.period)
        if work.kind == "newspaper":
            self.line.add(self._full_date(), marks.comma)
            page = self.cited_pages or work.pages or work.issue
            self.line.add(marks.parenthesised(page.lstrip("0") or page))
        else:
            by_date = self.is_2025 and is_online_first(work) and work.date.day
            self.line.add(self._full_date() if by_date else self._year(), marks.comma)
            volume = Text(work.serial_volume)
            self.line.add(volume.marked(BOLD) if self.settings.bold_volume else volume, marks.comma)
            self.line.add(marks.parenthesised(work.issue))
            self._pages()
        self._accessed()

    def _online_2025(self) -> None:
        work, get = self.work, self.get
        source: Part = get.preprint_source() if work.kind == "preprint" else get.publisher()
        date = self.marks.parenthesised(self._full_date())
        self._area(Text("" if work.kind == "online" else source, date, self._access_date()))
        self._pages(self.cited_pages and get.pages(self.cited_pages))

    def _online_2015(self) -> None:
        work, get = self.work, self.get
        if work.kind == "preprint":
            imprint = Text(get.preprint_source())
        else:
            imprint = get.imprint() if get.publisher() else EMPTY
        published = work.kind != "preprint" and imprint
        dated = work.date.day or (work.date.month and not published)
        updated = self.marks.parenthesised(self._full_date()) if dated else EMPTY
        lead = join(self.marks.comma, (imprint, self._year() if published or not updated else ""))
        self._area(lead)
        pages = get.pages(self.cited_pages)
        self._pages(pages)
        self.line.add(updated + self._access_date(), "" if lead or pages else self.marks.period)

    def _pages(self, pages: str | None = None) -> None:
        colon = self.marks.colon if self.settings.space_before_pages else self.marks.colon.strip()
        self.line.add(self.get.pages(self.cited_pages) if pages is None else pages, colon)

    def _access_date(self) -> Text:
        shown = self.settings.urldate and self.get.access.online
        return bracketed(self.work.urldate.iso()) if shown else EMPTY

    def _accessed(self) -> None:
        """Since 2025 only works that live on the network carry an access date."""
        if not self.is_2025:
            after_type_mark = self.line.last_character == "]"
            self.line.add(self._access_date(), self.marks.period if after_type_mark else "")
