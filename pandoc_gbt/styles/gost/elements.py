"""The elements of a GOST entry, each formatted alone. An absent one is empty."""

from __future__ import annotations

import re

from pandoc_gbt.base.dates import month_number, parse_date
from pandoc_gbt.base.punctuation import bracketed, enclose, join
from pandoc_gbt.base.richtext import EMPTY, VERBATIM, Part, Run, Text
from pandoc_gbt.base.terms import Terms
from pandoc_gbt.library.kinds import BORN_ONLINE
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.elements import CommonElements
from pandoc_gbt.styles.entry import lettered
from pandoc_gbt.works.language import is_cjk_language
from pandoc_gbt.works.numbers import edition_number
from pandoc_gbt.works.work import Work, doi_link

# Keywords in `media` and `medium`, with GB/T's codes for a library that serves both standards.
_MEDIA = {"text": "text", "eresource": "eresource", "online": "online"} | dict.fromkeys(
    ("OL", "CD", "DK", "MT"), "eresource"
)
# Keywords in `type`, which stand for words of the entry's language.
_TYPES = frozenset(
    "bathesis mathesis phdthesis docthesis phdautoref docautoref techreport patent patreq".split()
)
_SAYS_EDITION = r"(?i)изд|вид\b|видання|\b[eé]dn?\b|[eé]di[tz]ion|aufl|ausg"


class Elements(CommonElements):
    def __init__(self, work: Work, settings: Settings, terms: Terms) -> None:
        super().__init__(work, settings, terms)
        space = "" if self.edition == "780" else "\u00a0"
        self.colon, self.semicolon = f"{space}: ", f"{space}; "
        self.dash = ".\u00a0— " if settings.gost_dash else ". "
        # The styles of 7.80 know no identifiers: neither ISBN nor eprint nor DOI.
        self.has_identifiers = self.edition != "780"

    def counted(self, name: str, value: str) -> str:
        return self.terms.counted(name, self.work.language, value) if value else ""

    def title(self, prefix: str = "") -> Text:
        """Give the title with its subtitle. `prefix` is "book" for the container's."""
        return join(self.colon, (self.work.text(prefix + part) for part in ("title", "subtitle")))

    def linked(self, text: Text, to_doi: bool, to_any_address: bool) -> Text:
        if to_any_address:
            return text.linked(self.work.link)
        wanted = to_doi and self.settings.doi and self.has_identifiers
        return text.linked(doi_link(self.work.doi)) if wanted else text

    def journal(self) -> Text:
        settings, work = self.settings, self.work
        short = work.text("shortjournal") if settings.short_journal else EMPTY
        full = (work.text("journal", "shortjournal"), work.text("journalsubtitle"))
        journal = self.emphasised(short or join(self.colon, full), settings.emph_journal)
        return self.linked(journal, True, settings.link_journal)

    def medium(self, usual: str) -> Text:
        """Give the medium, which 7.1 always names, and 7.0.5 where `media` asks for it."""
        work = self.work
        given = work.plain("media")
        if self.edition == "2003":
            given = given or work.plain("medium") or usual
        if self.edition == "780" or not self.settings.entry_medium_id:
            return EMPTY
        return bracketed(self.term(_MEDIA[given]) if given in _MEDIA else given)

    def type(self, usual: str = "") -> Part:
        keyword = self.work.plain("type") or usual
        if keyword not in _TYPES:
            return self.work.text("type")
        # `science` names the branch, as in "канд. техн. наук".
        return self.term(keyword).replace("наук", self.work.plain("science") or "наук")

    def edition_statement(self) -> Part:
        edition = self.work.plain("edition")
        if is_cjk_language(self.work.language):
            number = edition_number(edition)
            return self.counted("edition", str(number)) if number else edition
        if re.search(_SAYS_EDITION, edition):
            return self.work.text("edition")
        return self.counted("edition", edition)

    def imprint(self, published: bool = True) -> Text:
        """Place and publisher. 7.1 says so when one is unknown, if the work was published."""
        place, publisher = self.work.text("address"), self.work.text("publisher")
        if not (published and (self.edition == "2003" or self.settings.unknown_publisher)):
            return join(self.colon, (place, publisher))
        return self.imprint_with_unknowns(place, publisher, self.colon)

    def date(self, letter: str) -> Text:
        """The year, with its letter in an author-year list, and then the month."""
        year = self.work.date.years("–")
        if letter and not year:
            year = self.term("no-date")
        return join(self.dash, (lettered(year, letter), self._day() or self._month()))

    def _month(self) -> str:
        """One that is named in English, as `month = jul` is, takes the entry's language."""
        typed = self.work.plain("month")
        number = month_number(typed) if re.fullmatch(r"[A-Za-z]+\.?", typed) else 0
        return self.term("months").split("|")[number - 1] if number else typed

    def _day(self) -> str:
        """A newspaper is found by its day."""
        date = self.work.date
        if self.work.kind != "newspaper" or not date.day:
            return ""
        month = (self.term("months-after-day") or self.term("months")).split("|")[date.month - 1]
        return f"{month}{date.day}日" if self.work.language == "zh" else f"{date.day}\u00a0{month}"

    def volume_and_issue(self) -> Text:
        issue = self.work.plain("number", "issue")
        issue = self.work.issue if issue.isdecimal() else issue
        volume = self.counted("volume", self.work.plain("volume"))
        return join(", ", (volume, self.counted("number", issue)))

    def volume(self) -> Text:
        """A book's volume, and a number that belongs to no series."""
        number = "" if self.work.has("series") else self._number("number-alone")
        return join(", ", (self.counted("volume", self.work.plain("volume")), number))

    def series(self) -> Text:
        """Give the series, an area of its own in parentheses, with the number in it (7.1, 5.7)."""
        series = self.work.text("series")
        return enclose("(", series and join(self.semicolon, (series, self._number("number"))), ")")

    def _number(self, word: str) -> str:
        """A standard's number leads its title instead."""
        number = "" if self.work.kind == "standard" else self.work.plain("number")
        return number if re.match(r"[^\W\d]+\.|№", number) else self.counted(word, number)

    def day(self, field: str) -> str:
        """Day, month and year, as in 01.02.2020 (7.0.5, 10.4.4). Other words stay as typed."""
        typed = self.work.plain(field)
        date = parse_date(typed)
        if date.literal or not date.month:
            return typed
        return "".join(f"{part:02}." for part in (date.day, date.month) if part) + date.year

    def pages(self, cited: str) -> str:
        """The pages that the work takes up in another, or else how many it has."""
        pages = cited or self.work.plain("eid")
        if not pages:
            pages = self.work.pages
            pages = pages if self.settings.page_ranges else re.split("[-,]", pages)[0]
        pages = pages.replace("-", self.settings.page_range_delim)
        return self.counted("pages", pages) or self.page_count()

    def page_count(self) -> str:
        count = self.work.plain("pagetotal")
        has_its_word = re.search(r"[\d\]]\s?(?:(?:[сcpSл]|pp|стр)\.|页)", count)
        return count if has_its_word else self.counted("page-count", count)

    def isbn(self) -> Text:
        return enclose("ISBN:\u00a0", self.work.plain("isbn") if self.has_identifiers else "", "")

    def note(self) -> Text:
        """Give the note, unless it only marks a kind of work."""
        note = self.work.text("note")
        return EMPTY if str(note).lower() in ("standard", "news", "newspaper") else note

    def address(self) -> Text:
        """The eprint number, or else the URL; neither if another field has spelt it out."""
        work, settings = self.work, self.settings
        spelt_out = " ".join(work.plain(field) for field in ("note", "howpublished", "journal"))
        eprint = work.fields.get("eprint", "") if settings.eprint and self.has_identifiers else ""
        if eprint:
            return EMPTY if eprint in spelt_out else self._eprint(eprint)
        only_online = work.kind in BORN_ONLINE
        url = work.link if only_online else work.url
        if not url or url in spelt_out or not (settings.url or only_online):
            return EMPTY
        label = "" if self.edition == "780" else self.term("access-mode")
        date = self.day("urldate") if settings.urldate else ""
        accessed = enclose(f" ({self.term('accessed')}: ", date, ")")
        return join(": ", (label, Text(Run(url, VERBATIM)).linked(url))) + accessed

    def _eprint(self, number: str) -> Text:
        work = self.work
        path = join("/", (work.plain("primaryclass"), Text(Run(number, VERBATIM)).linked(work.url)))
        return join(self.colon, (work.plain("archiveprefix"), path))

    def country(self, field: str) -> Part:
        return self.country_code(field) or self.work.text(field)
