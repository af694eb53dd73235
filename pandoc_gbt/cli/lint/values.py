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
    for findings in (
        *(rule(work) for rule in (_dates, _pages, _field_names, _title)),
        *(rule(work, settings) for rule in (_addresses, _names)),
    ):
        for code, what, remedy in findings:
            yield work.record.problem(code, what, remedy)


Findings = Iterator[tuple[str, str, str]]


def _dates(work: Work) -> Findings:
    """What is no date at all was reported when it was read."""
    today, issued, accessed = datetime.date.today(), work.date, work.urldate
    year, date = (parse_date(work.plain(field)) for field in ("year", "date"))
    if year.year and date.year and year.year != date.year:
        yield "bad-date", f"`year` is {year.year}, but `date` is in {date.year}", "mend one of them"
    if date.literal and re.search(r"[^\d ./-]", date.literal) and not date.year:
        yield "bad-date", f"`date` is `{date.literal}`", "write it as YYYY-MM-DD"
    if work.plain("month").isdecimal() and not month_number(work.plain("month")):
        yield "bad-date", f"`month` is {work.plain('month')}", "give a month from 1 to 12"
    if issued.year.isdecimal() and int(issued.year) > today.year + 1:
        yield "bad-date", f"the year {issued.year} is in the future", "mend it"
    if accessed.year and not accessed.literal:
        if not accessed.day:
            yield "bad-date", "`urldate` has no day", "write it as YYYY-MM-DD"
        elif accessed.iso() > (today + datetime.timedelta(days=1)).isoformat():
            yield "bad-date", f"`urldate` {accessed.iso()} is in the future", "mend it"
        elif issued.year.isdecimal() and int(accessed.year) < int(issued.year) - 1:
            yield "bad-date", "`urldate` is years before the work appeared", "mend one of them"


def _addresses(work: Work, settings: Settings) -> Findings:
    access = Access(work, settings)
    linked = settings.link_title or settings.link_journal
    if (
        work.doi
        and (access.online or linked)
        and not re.fullmatch(r"10\.\d{4,9}(?:\.\d+)*/\S+(?<![.,;，。])", work.doi)
    ):
        yield "bad-doi", f"`{work.doi}` is no DOI", "write it as 10.1234/…, with no space"
    if (
        work.url
        and (access.url or linked)
        and not re.fullmatch(r"(?i)(?:https?|ftps?)://[^/\s]\S*", work.url)
    ):
        yield "bad-url", f"`{work.url}` is no web address", "write it as https://…, with no space"
    typed = work.record.fields.get("url", "")
    if typed.startswith(PRIVATE_ADDRESSES) and settings.url and not work.url:
        yield "bad-url", f"`{typed}` is no web address, and is left out", "delete or replace it"


def _pages(work: Work) -> Findings:
    # ACM writes 146:1-146:12, Cell 34-45.e12, and PubMed "45-50; discussion 51-52".
    pages = re.sub(r"\.e\d+(?:-e?\d+)?\b", "", work.pages).replace(":", ".")
    for part in re.split(r", |; ?(?:[a-z]+ )*", pages):
        ends = re.fullmatch(_PAGE_RANGE, part)
        if "-" in part and not (ends or re.fullmatch(r"[ivxlc]+-[ivxlc]+|\w+-\d+-\w+-\d+", part)):
            yield "bad-pages", f"`{part}` is no range of pages", "write it as 45--50"
        elif ends and _page_number(ends[4]) <= _page_number(ends[2]) and ends[3] in ("", ends[1]):
            what = f"the range `{part}` does not end after it starts"
            yield "bad-pages", what, "write both numbers in full, or one page alone"


def _page_number(page: str) -> list[tuple[int, str]]:
    return [(len(part.lstrip("0")), part.lstrip("0")) for part in page.split(".")]


def _names(work: Work, settings: Settings) -> Findings:
    """Only those that are printed. Two authors may well share a surname and initials."""
    for field in NAME_FIELDS:
        people = work.names(field).people[: settings.max_bib_names or None]
        for number, person in enumerate(people):
            twice = person in people[max(number - 50, 0) : number] and field == "author"
            spelt_out = any(map(str.islower, person.given))
            if doubt := "stands twice" if twice and spelt_out else _doubt_about(person):
                name = f"{person.given} {person.surname}".strip()
                remedy = "write `Family, Given and …`, and put an organisation in braces"
                yield "suspicious-name", f"`{name}` in `{field}` {doubt}", remedy


def _doubt_about(person: Person) -> str:
    name = f"{person.given} {person.surname}".strip()
    if re.search(r"[%@*†?\ufffd]|\bet al\b", name) or (not person.whole and re.search(r"\d", name)):
        return "holds more than a name"
    if has_cjk(name):
        return "ends in a role or a mark" if re.search(r"(?:主编|编著|[著译\d])$", name) else ""
    if person.whole:
        return ""
    # E and O are surnames in China and Korea.
    if len(person.family.rstrip(".")) == 1 and person.family not in "EO":
        return "has an initial for a family name"
    if " " in person.family and len([w for w in person.given.split() if len(w) > 2]) > 1:
        return "may be two people"
    return "is too long for one person" if len(person.given.split()) > 4 else ""


def _field_names(work: Work) -> Findings:
    absent = [field for field in _PRINTED_FIELDS if not work.has(field)]
    for name in sorted(work.record.fields.keys() - {*_PRINTED_FIELDS, *_OTHER_FIELDS}):
        for near in get_close_matches(name, absent, n=1, cutoff=0.8):
            if abs(len(near) - len(name)) <= 1:
                yield "misspelt-field", f"`{name}` is not printed", f"did you mean `{near}`?"


def _title(work: Work) -> Findings:
    title = work.plain("title")
    if title.isupper() and len(title.split()) > 3 and not has_cjk(title):
        yield "capital-title", "the title is all in capitals", "retype it, or set `tidy: true`"
