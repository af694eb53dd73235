"""A work: one record with settled field names, read as names, dates and rich text on demand."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from pandoc_gbt.base.dates import Date, month_number, parse_date
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.base.richtext import EMPTY, Text
from pandoc_gbt.library import kinds
from pandoc_gbt.library.names.parse import Names, parse_names
from pandoc_gbt.library.record import ORIGINAL, Record
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.tex.tokens import field as field_tokens
from pandoc_gbt.tex.tokens import source
from pandoc_gbt.works.draft import Draft, Treatment
from pandoc_gbt.works.fields import settled
from pandoc_gbt.works.language import language_of
from pandoc_gbt.works.mend import mend

if TYPE_CHECKING:
    from pandoc_gbt.tex.definitions import Macro

_NO_NAMES = Names()
_AS_TYPED = Treatment()
# Fields that a version in another language does not share.
_OF_ONE_LANGUAGE = frozenset(
    "subtitle titleaddon booksubtitle shorttitle shortjournal series type note translation".split()
)
_URL_ESCAPES = {ord(char): f"%{ord(char):02X}" for char in '%"#?<> '}
_DASH = re.compile(r" ?(?:[-‐‑‒–—―−－~～〜]+|\\text(?:endash|asciitilde) ?(?:\{\})?) ?")


class Work:
    def __init__(self, record: Record, report: Report, treatment: Treatment = _AS_TYPED) -> None:
        self.record, self.treatment = record, treatment
        self.key = record.key
        draft = Draft(record.type, settled(record.fields, record.type))
        if treatment.mend or treatment.tidy:
            mend(draft)
        if treatment.tidy:
            from pandoc_gbt.works.tidy import tidy

            tidy(draft, treatment)
        self.fields, self.changes = draft.fields, draft.changes
        # The entry type, and what it is taken for.
        self.type = draft.type
        self.kind = kinds.kind_of(self.type, self.fields)
        if self.kind == "preprint":
            self._settle_preprint()
        self.language = language_of(self.fields)
        # The works printed under this one's label, if it is a set.
        self.members: tuple[Work, ...] = ()
        # The work that `crossref` names, whose fields this one already has.
        self.parent: Work | None = None
        # The same work in another language, which `related` names.
        self.version: Work | None = None
        # The words that sentence case lowered without knowing them.
        self.doubtful_words: dict[str, None] = {}
        self._report = report
        self._names: dict[str, Names] = {}
        self.date = self._issued()

    def warn(self, id: str, **details: Any) -> None:
        self._report.add(self.record.problem(id, **details))

    def withdraw(self, code: str) -> None:
        """Take back the warnings of one kind, when a style knows what the reader did not."""
        self._report.withdraw(self.key, code)

    @property
    def publisher_fields(self) -> tuple[str, ...]:
        return kinds.KINDS[self.kind].publishers

    @property
    def is_in_a_book(self) -> bool:
        return self.has("booktitle") and self.fields["booktitle"] != self.fields.get("title")

    def has(self, *fields: str) -> bool:
        """Whether any of the fields has a value."""
        return not self.fields.keys().isdisjoint(fields)

    def text(self, *fields: str) -> Text:
        """The first of the fields that has a value."""
        for field in fields:
            if field in self.fields:
                return from_tex(self._value(field), self._unknown_command)
        return EMPTY

    def plain(self, *fields: str) -> str:
        return str(self.text(*fields)) if self.has(*fields) else ""

    @property
    def as_typed(self) -> Text:
        """What every style prints of a typed entry that is kept whole. Other works have none."""
        return self.text("title") if self.record.is_kept_whole else EMPTY

    def sentence_cased(self, title: Text, field: str, capital_after_colon: bool = False) -> Text:
        """Put in sentence case the `title` that the work has under `field`, with any subtitle."""
        end = self._start_of_meeting(str(title), field)
        if end == 0:
            return title
        from pandoc_gbt.works.case.proper import CaseClues
        from pandoc_gbt.works.case.sentence import lowered, needless_capitals

        treatment = self.treatment
        clues = CaseClues(treatment.keep_case, treatment.usage, self.fields.get("abstract", ""))
        found = needless_capitals(title, capital_after_colon, clues, guess=field != "journal")
        capitals = [capital for capital in found if capital.start < end]
        self.doubtful_words |= dict.fromkeys(word for _, word, doubtful in capitals if doubtful)
        return lowered(title, capitals)

    def _start_of_meeting(self, title: str, field: str) -> int:
        """A conference's name is a proper name. If there is none, the title's end."""
        if field == "eventtitle" or (field == "booktitle" and self.kind == "conference"):
            return 0
        is_proceedings = self.type in ("proceedings", "mvproceedings") and field == "title"
        if not ((is_proceedings or field == "booktitle") and kinds.names_a_meeting(title)):
            return len(title)
        # The volume may have a title of its own first.
        own = re.match(r"[^:]+: Proceedings of", title)
        return own.end() if own and not kinds.names_a_meeting(own[0].partition(":")[0]) else 0

    def journal(self, short: bool) -> Text:
        if (
            short
            and self.treatment.tidy
            and self.kind == "article"
            and not self.has("shortjournal")
        ):
            from pandoc_gbt.works.tidy.iso4 import abbreviated

            return abbreviated(self.text("journal"), self._report)
        return self.text(*(("shortjournal", "journal") if short else ("journal", "shortjournal")))

    @property
    def tidied(self) -> frozenset[str]:
        """The fields that `tidy` has changed, so that they no longer say what the record does."""
        return frozenset(change.field for change in self.changes if self.treatment.tidy)

    def original(self) -> Work | None:
        """The version that fields such as `original-title` give; the rest is this work's."""
        if f"{ORIGINAL}title" not in self.fields:
            return None
        fields = {
            name: value
            for name, value in self.fields.items()
            if name not in _OF_ONE_LANGUAGE and not name.startswith(ORIGINAL)
        }
        given = (name for name in self.fields if name.startswith(ORIGINAL))
        if "address" not in self.record.fields and "location" not in self.record.fields:
            fields.pop("address", None)  # `tidy` gave it, in this work's language.
        fields |= {name.removeprefix(ORIGINAL): self.fields[name] for name in given}
        fields["langid"] = language_of({"title": fields["title"]})
        return Work(self.record._replace(fields=fields), self._report, self.treatment)

    def names(self, field: str) -> Names:
        if field not in self.fields:
            return _NO_NAMES
        if field not in self._names:
            names = self._names[field] = parse_names(self._value(field))
            # Chinese names are so often parted otherwise that nothing is in doubt.
            if names.guessed and not all(person.whole for person in names.people):
                self.warn("name-separator", harmless=True, field=field, count=len(names.people))
        return self._names[field]

    @property
    def creators(self) -> Names:
        """Those whose names head the entry and stand in citations."""
        if self.members:
            return self.members[0].creators
        if self.kind == "patent" and "holder" in self.fields:
            return self.names("holder")
        # The editors of a part's container are not its makers.
        is_part = self.has("booktitle") and self.fields["booktitle"] != self.fields.get("title")
        return self.names("author") or (_NO_NAMES if is_part else self.names("editor"))

    @property
    def urldate(self) -> Date:
        return self._date("urldate")

    @property
    def url(self) -> str:
        return self.fields.get("url", "")

    @property
    def doi(self) -> str:
        return self.fields.get("doi", "")

    @property
    def link(self) -> str:
        """Where the work is on the web: its URL, else its DOI."""
        return self.url or doi_link(self.doi)

    @property
    def pages(self) -> str:
        """The pages, with `-` in ranges and `, ` between them."""
        pages = _DASH.sub("-", self.fields.get("pages", ""))
        if not pages.replace("-", "").isdigit():
            pages = re.sub(r"\$\\sim\$", "-", pages.rstrip("+"))
            pages = re.sub(r" ?[+,，、] ?", ", ", str(from_tex(pages)))
            pages = re.sub(r"^(?:pp?\.|[Pp]ages?) ?(?=\d)", "", pages.replace("\u00a0", " "))
            pages = re.sub(r"^第? ?([\d, -]{1,40}?) ?页$", r"\1", pages)
        return pages

    @property
    def serial_volume(self) -> str:
        return _bare_number(self.plain("volume"))

    @property
    def issue(self) -> str:
        """A serial's issue, without the zeros that CNKI pads it with."""
        issue = _DASH.sub("-", _bare_number(self.plain("number", "issue")))
        return re.sub(r"(?<![\d.])0(?=\d(?!\d))|^0+(?=\d)", "", issue) if "0" in issue else issue

    def expanded(self, tex: str, macros: Mapping[str, Macro]) -> str:
        """Expand the macros in TeX that belongs to this work."""
        from pandoc_gbt.tex.macros import Macros

        try:
            return source(Macros(macros).expanded(field_tokens(tex)))
        except GbtError as error:
            cause = error.problem.what
        except RecursionError:
            cause = Message("phrase.endless-command")
        raise GbtError(self.record.problem("limit.preamble", cause=cause))

    def _value(self, field: str) -> str:
        value, preamble = self.fields[field], self.record.preamble
        if "\\" not in value or not (preamble or self.treatment.macros):
            return value
        from pandoc_gbt.tex.macros import defined_in

        return self.expanded(value, {**self.treatment.macros, **defined_in(preamble)})

    def _unknown_command(self, name: str) -> None:
        self.warn("unknown-command.field", name=name)

    def _date(self, field: str) -> Date:
        if field not in self.fields:
            return Date()
        date = parse_date(self.plain(field))
        # A year may be words, such as "in press"; numbers that make no date are a slip.
        if date.literal and (field == "urldate" or not re.search(r"[^\d ./-]", date.literal)):
            self.warn("bad-date.unclear", field=field, example=date.literal)
        return date

    def _issued(self) -> Date:
        year, date = self._date("year"), self._date("date")
        if date and not year.literal and (date.year == year.year or not year):
            return date
        if year.year and not year.month and self.has("month"):
            month, day = month_number(self.plain("month")), self.plain("day")
            known_day = month and day.isdecimal() and len(day) <= 2 and int(day) <= 31
            return year._replace(month=month, day=int(day) if known_day else 0)
        return year

    def _settle_preprint(self) -> None:
        fields = self.fields
        server = kinds.preprint_server(fields)
        if server == "arXiv" and (number := kinds.arxiv_id(fields)):
            fields["eprint"] = number
            fields.setdefault("url", f"https://arxiv.org/abs/{number}")
        elif server and fields.get("number", "").startswith(f"{server}:"):
            fields.setdefault("eprint", fields["number"].partition(":")[2])
        if server:
            fields["archiveprefix"] = server
            for name in ("pages", "eid"):
                if fields.get(name, "").startswith(f"{server}:"):
                    del fields[name]


def doi_link(doi: str) -> str:
    """Give the address of a DOI, or nothing if there is none."""
    return f"https://doi.org/{doi.translate(_URL_ESCAPES)}" if doi else ""


def _bare_number(value: str) -> str:
    """The 3 of "Vol. 3", "No.3", 第3期 or "(3)"."""
    if value.isdigit() or not value:
        return value
    labelled = r"(?i)(?:(?:vol(?:ume)?|v|no|issue)\.?\s?|[第(（])?(\d[\d/-]*)[卷期)）]?"
    return found[1] if (found := re.fullmatch(labelled, value)) else value
