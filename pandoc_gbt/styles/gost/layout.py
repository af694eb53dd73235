"""The order of a GOST entry's areas: one method for each type of entry."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy

from pandoc_gbt.base.punctuation import HALF, ended, join
from pandoc_gbt.base.richtext import EMPTY, Part, Text
from pandoc_gbt.base.terms import Terms
from pandoc_gbt.library.kinds import BORN_ONLINE
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.gost.elements import Elements
from pandoc_gbt.styles.gost.names import NameLists
from pandoc_gbt.works.language import language_code
from pandoc_gbt.works.work import Work

Areas = tuple[Part, ...]

_SLASH, _DOUBLE_SLASH = "\u00a0/ ", "\u00a0// "
# Entry types that GOST lays out under their own names. Any other goes by its kind.
_OWN_FORMS = frozenset(
    "article book booklet inbook incollection proceedings inproceedings manual unpublished online"
    " report misc".split()
)
_FORM_OF_KIND = {
    "article": "article", "newspaper": "article", "thesis": "thesis", "report": "report",
    "patent": "patent", "conference": "proceedings", "preprint": "misc", "misc": "misc",
}  # fmt: skip
_FORM_OF_ALIAS = {"conference": "inproceedings", "techreport": "report"}
_DEGREES = (("bachelor", "bathesis"), ("master", "mathesis"), (("doc", "dsci"), "docthesis"))
_CONTAINERS = {"article": "journal", "incollection": "booktitle", "inproceedings": "booktitle"}
# These start with their title, whoever wrote them.
FORMS_WITHOUT_HEADING = frozenset({"proceedings", "report", "patent"})


def form_of(work: Work) -> str:
    """The name of the method that lays the work out."""
    if work.kind == "standard":
        return "book"
    if work.type in _OWN_FORMS and (work.type, work.kind) != ("misc", "article"):
        return work.type
    if form := _FORM_OF_ALIAS.get(work.type) or _FORM_OF_KIND.get(work.kind):
        return form
    if work.kind in BORN_ONLINE:
        return "online"
    return "incollection" if work.is_in_a_book else "book"


def _in_language_of_host(work: Work) -> Work:
    language = language_code(work.plain("booklanguage"))
    if not (language and work.has("booktitle", "journal", "eventtitle", "howpublished")):
        return work
    host = copy(work)
    host.language = language
    return host


class GostLayout:
    def __init__(
        self, work: Work, settings: Settings, terms: Terms, letter: str, cited_pages: str
    ) -> None:
        self.work, self.settings, self.form = work, settings, form_of(work)
        # The opening is in the work's own language, and what follows // in that of its host.
        self.own = Elements(work, settings, terms)
        self.own_names = NameLists(work, settings.style, terms)
        host = _in_language_of_host(work)
        self.get = Elements(host, settings, terms)
        self.names = NameLists(host, settings.style, terms)
        self.date = self.get.date(letter)
        self.pages = self.get.pages(cited_pages)
        # For the types that have no pages of their own.
        self.cited_pages = cited_pages and self.pages

    def text(self) -> Text:
        work, settings = self.work, self.settings
        self._warn_of_gaps()
        areas: Callable[[], Areas] = getattr(self, f"_{self.form}")
        text = ended(join(self.get.dash, areas()), "." if settings.end_dot else "")
        return join("\n", (text, work.text("translation"))) if settings.translation else text

    def _warn_of_gaps(self) -> None:
        work = self.work
        needed = [] if self.form == "misc" and work.has("note", "howpublished") else ["title"]
        if self.form in _CONTAINERS and not work.has("eprint", "eventtitle", "shortjournal"):
            needed.append(_CONTAINERS[self.form])
        for field in needed:
            if not work.has(field):
                work.warn("missing-field.gost", type=work.type, field=field)

    def _title(self, *details: Part) -> Text:
        """The title, its medium, and what else follows it after colons."""
        work, settings, get = self.work, self.settings, self.own
        title = get.emphasised(
            work.text("title"), settings.emph_booktitle and self.form in ("book", "proceedings")
        )
        title = get.linked(title, self.form != "article", settings.link_title)
        if work.kind == "standard" and work.plain("number") not in str(title):
            title = join(". ", (work.text("number"), title))
        if title and self.form != "unpublished":
            title = join(" ", (title, get.medium("eresource" if self.form == "online" else "text")))
        return join(get.colon, (title, work.text("subtitle"), *details))

    def _credited(self, title: Part, *responsible: Part) -> Text:
        return join(_SLASH, (title, join(self.get.semicolon, responsible)))

    def _opening(self, *responsible: Part, details: Areas = ()) -> Text:
        """Heading, title and statement of responsibility."""
        return join(
            ". ", (self.own_names.heading(), self._own_title(*responsible, details=details))
        )

    def _own_title(self, *responsible: Part, details: Areas = ()) -> Text:
        title = self._title(*details, self.work.text("titleaddon"))
        names = self.own_names
        authors, translators = names.authors_after_title(), names.in_role("translator")
        return self._credited(title, authors, translators, *responsible)

    def _editors(self) -> Areas:
        roles = map(self.names.in_role, ("compiler", "editor"))
        return (*roles, self.work.text("organization"))

    def _in_book(self, *book_authors: Part) -> Text:
        """The opening of a part, and the book that holds it."""
        work, get = self.work, self.get
        book = get.title("book") or work.text("eventtitle")
        if not book:
            return self._opening(*book_authors, *self._editors())
        book = get.emphasised(book, self.settings.emph_booktitle)
        book = join(get.colon, (book, work.text("booktitleaddon")))
        host = self._credited(book, *book_authors, *self._editors())
        return join(_DOUBLE_SLASH, (self._opening(), host))

    def _dated(self, *parts: Part) -> Text:
        return join(", ", (*parts, self.date))

    def _notes(self) -> Text:
        return join(". ", (self.get.note(), self.get.address()))

    def _article(self) -> Areas:
        opening = join(_DOUBLE_SLASH, (self._opening(), self.get.journal()))
        return opening, self.date, self.get.volume_and_issue(), self.pages, self._notes()

    def _book(self) -> Areas:
        return self._opening(*self._editors()), *self._of_book()

    def _of_book(self) -> Areas:
        get = self.get
        published = (get.edition_statement(), self._dated(get.imprint()))
        return *published, get.volume(), self.pages, get.series(), get.isbn(), self._notes()

    def _booklet(self) -> Areas:
        published = self._dated(self.work.text("howpublished"), self.work.text("address"))
        return self._opening(*self._editors()), published, self.cited_pages, self._notes()

    def _inbook(self) -> Areas:
        get = self.get
        listed = self.names.all if get.edition == "2003" else self.names.some
        return self._in_book(listed(self.work.names("bookauthor"))), *self._of_book()

    def _incollection(self) -> Areas:
        return self._in_book(), *self._of_collection()

    _inproceedings = _incollection

    def _proceedings(self) -> Areas:
        title = self._title(self.work.text("titleaddon"))
        return self._credited(title, *self._editors()), *self._of_collection()

    def _of_collection(self) -> Areas:
        get = self.get
        return self._dated(get.imprint()), get.volume(), self.pages, get.series(), self._notes()

    def _manual(self) -> Areas:
        """Without authors, the organisation heads the entry."""
        work, title = self.work, self._own_title()
        heading: Part = self.names.heading()
        issuer = join(", ", (work.text("organization"), work.text("address")))
        if work.has("organization") and not work.has("author"):
            heading, issuer = issuer, EMPTY
        published = self._dated(issuer or title, self.get.edition_statement())
        return heading, title if issuer else EMPTY, published, self.cited_pages, self._notes()

    def _misc(self) -> Areas:
        how = self.work.text("howpublished")
        return self._opening(), how, self.date, self.cited_pages, self._notes()

    def _unpublished(self) -> Areas:
        return self._opening(*self._editors()), self.date, self.cited_pages, self._notes()

    def _online(self) -> Areas:
        get, site = self.get, self.work.text("howpublished")
        if site:
            site = Text("[", site, "]") if get.edition == "2003" else site
            opening = join(_DOUBLE_SLASH, (self._opening(), self._credited(site, *self._editors())))
        else:
            opening = self._opening(*self._editors())
        notes = join(". ", (get.address(), get.note()))
        return opening, self._dated(get.imprint()), self.cited_pages, notes

    def _thesis(self) -> Areas:
        work, get = self.work, self.get
        degree = next((word for lead, word in _DEGREES if work.type.startswith(lead)), "phdthesis")
        details = (get.type(degree), work.text("specialitycode", "number"))
        opening = self._opening(work.text("institution", "school"), details=details)
        return opening, self._dated(get.imprint(published=False)), self.pages, self._notes()

    def _report(self) -> Areas:
        work, get, names = self.work, self.get, self.names
        kind = get.type("techreport" if work.type == "techreport" else "")
        opening = self._credited(
            self._title(work.text("titleaddon"), kind, work.text("number")),
            work.text("institution", "school"),
            names.in_role("supervisor", "editor"),
            names.in_role("executor", "author"),
        )
        imprint = join(get.colon, (work.text("address"), work.text("organization", "publisher")))
        notes = (join(". ", (self.pages, get.address())), get.series(), get.note())
        return opening, self._dated(imprint), *notes

    def _patent(self) -> Areas:
        work, get, names = self.work, self.get, self.names
        number = join(" ", (get.type("patent"), work.text("number"))) if work.has("number") else ""
        document = join(" ", (number, get.country("address")))
        country = HALF.parenthesised(get.country("authorcountry"))
        opening = self._credited(
            self._title(work.text("titleaddon"), document, work.text("ipc")),
            join(" ", (names.some(names.authors), country)),
            work.text("holder"),
            work.text("credits"),
        )
        return opening, self._patent_history(), self._notes(), self.pages

    def _patent_history(self) -> Text:
        work, get = self.work, self.get
        published = get.counted("published", get.day("publicationdate"))
        priority = (
            get.counted("priority", get.day("prioritydate")),
            work.text("prioritynumber"),
            HALF.parenthesised(get.country("prioritycountry")),
        )
        steps = (
            get.counted("number", work.plain("requestnumber")),
            get.counted("filed", get.day("requestdate")),
            join(", ", (published or self.date, work.text("publication"))),
            join(", ", priority),
        )
        return join(get.semicolon, steps)
