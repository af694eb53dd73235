"""Values that are malformed, or that look like slips."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator
from difflib import get_close_matches

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.dates import month_number, parse_date
from pandoc_gbt.base.problems import Problem
from pandoc_gbt.library.names.parse import Person
from pandoc_gbt.library.record import NAME_FIELDS
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.gbt.access import Access
from pandoc_gbt.works.fields import PRIVATE_ADDRESSES
from pandoc_gbt.works.work import Work

_PRINTED_FIELDS = (
    *NAME_FIELDS,
    *"title booktitle journal edition address publisher school institution year date".split(),
    *"volume number pages urldate".split(),
)
# Fields in use whose names are near those above.
_OTHER_FIELDS = frozenset(
    "editora editorb editorc volumes titleaddon subtitle day pubdate update fjournal"
    " translation numpages paper cdate mdate pdate odate pagesize".split()
)
_PAGE_RANGE = r"([^\d-]*)(\d+(?:\.\d+)?)[a-z]?-([^\d-]*)(\d+(?:\.\d+)?)[a-z]?"


def bad_values(work: Work, settings: Settings) -> Iterator[Problem]:
    for rule in (_dates, _pages, _field_names, _title):
        yield from rule(work)
    yield from _addresses(work, settings)
    yield from _names(work, settings)


def _dates(work: Work) -> Iterator[Problem]:
    """What is no date at all was reported when it was read."""
    today, issued, accessed = datetime.date.today(), work.date, work.urldate
    year, date = (parse_date(work.plain(field)) for field in ("year", "date"))
    if year.year and date.year and year.year != date.year:
        yield work.record.problem("bad-date.two-years", year=year.year, other=date.year)
    if date.literal and re.search(r"[^\d ./-]", date.literal) and not date.year:
        yield work.record.problem("bad-date.words", date=date.literal)
    if work.plain("month").isdecimal() and not month_number(work.plain("month")):
        yield work.record.problem("bad-date.month", month=work.plain("month"))
    if issued.year.isdecimal() and int(issued.year) > today.year + 1:
        yield work.record.problem("bad-date.future", year=issued.year)
    if accessed.year and not accessed.literal:
        if not accessed.day:
            yield work.record.problem("bad-date.no-day")
        elif accessed.iso() > (today + datetime.timedelta(days=1)).isoformat():
            yield work.record.problem("bad-date.future-access", date=accessed.iso())
        elif issued.year.isdecimal() and int(accessed.year) < int(issued.year) - 1:
            yield work.record.problem("bad-date.early-access")


def _addresses(work: Work, settings: Settings) -> Iterator[Problem]:
    access = Access(work, settings)
    linked = settings.link_title or settings.link_journal
    if (
        work.doi
        and (access.online or linked)
        and not re.fullmatch(r"10\.\d{4,9}(?:\.\d+)*/\S+(?<![.,;，。])", work.doi)
    ):
        yield work.record.problem("bad-doi", doi=work.doi)
    if (
        work.url
        and (access.url or linked)
        and not re.fullmatch(r"(?i)(?:https?|ftps?)://[^/\s]\S*", work.url)
    ):
        yield work.record.problem("bad-url", url=work.url)
    typed = work.record.fields.get("url", "")
    if typed.startswith(PRIVATE_ADDRESSES) and settings.url and not work.url:
        yield work.record.problem("bad-url.private", url=typed)


def _pages(work: Work) -> Iterator[Problem]:
    # ACM writes 146:1-146:12, Cell 34-45.e12, and PubMed "45-50; discussion 51-52".
    pages = re.sub(r"\.e\d+(?:-e?\d+)?\b", "", work.pages).replace(":", ".")
    for part in re.split(r", |; ?(?:[a-z]+ )*", pages):
        ends = re.fullmatch(_PAGE_RANGE, part)
        if "-" in part and not (ends or re.fullmatch(r"[ivxlc]+-[ivxlc]+|\w+-\d+-\w+-\d+", part)):
            yield work.record.problem("bad-pages", pages=part)
        elif ends and _page_number(ends[4]) <= _page_number(ends[2]) and ends[3] in ("", ends[1]):
            yield work.record.problem("bad-pages.order", pages=part)


def _page_number(page: str) -> list[tuple[int, str]]:
    return [(len(part.lstrip("0")), part.lstrip("0")) for part in page.split(".")]


def _names(work: Work, settings: Settings) -> Iterator[Problem]:
    """Only those that are printed. Two authors may well share a surname and initials."""
    for field in NAME_FIELDS:
        people = work.names(field).people[: settings.max_bib_names or None]
        for number, person in enumerate(people):
            twice = person in people[max(number - 50, 0) : number] and field == "author"
            spelt_out = any(map(str.islower, person.given))
            if doubt := "suspicious-name.twice" if twice and spelt_out else _doubt_about(person):
                name = f"{person.given} {person.surname}".strip()
                yield work.record.problem(doubt, name=name, field=field)


def _doubt_about(person: Person) -> str:
    """Give the id of what is wrong with a name, if anything is."""
    name = f"{person.given} {person.surname}".strip()
    if re.search(r"[%@*†?\ufffd]|\bet al\b", name) or (not person.whole and re.search(r"\d", name)):
        return "suspicious-name.more"
    if has_cjk(name):
        return "suspicious-name.role" if re.search(r"(?:主编|编著|[著译\d])$", name) else ""
    if person.whole:
        return ""
    # E and O are surnames in China and Korea.
    if len(person.family.rstrip(".")) == 1 and person.family not in "EO":
        return "suspicious-name.initial"
    if " " in person.family and len([w for w in person.given.split() if len(w) > 2]) > 1:
        return "suspicious-name.two-people"
    return "suspicious-name.long" if len(person.given.split()) > 4 else ""


def _field_names(work: Work) -> Iterator[Problem]:
    absent = [field for field in _PRINTED_FIELDS if not work.has(field)]
    for name in sorted(work.record.fields.keys() - {*_PRINTED_FIELDS, *_OTHER_FIELDS}):
        for near in get_close_matches(name, absent, n=1, cutoff=0.8):
            if abs(len(near) - len(name)) <= 1:
                yield work.record.problem("misspelt-field", name=name, meant=near)


def _title(work: Work) -> Iterator[Problem]:
    title = work.plain("title")
    if title.isupper() and len(title.split()) > 3 and not has_cjk(title):
        yield work.record.problem("capital-title")
