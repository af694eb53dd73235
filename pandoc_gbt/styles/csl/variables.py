"""A work's CSL variables, each read when a style first asks for it."""

from __future__ import annotations

import re
from functools import cached_property

from pandoc_gbt.base.dates import parse_date
from pandoc_gbt.base.richtext import EMPTY, Text
from pandoc_gbt.library.csl import tables
from pandoc_gbt.library.csl.values import text_of
from pandoc_gbt.library.kinds import BORN_ONLINE
from pandoc_gbt.library.record import ORIGINAL
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.csl import from_fields
from pandoc_gbt.styles.csl.values import OTHERS, Date, Name, date_of, name_of, read_date, read_names
from pandoc_gbt.tex.from_html import to_tex
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.works.work import Work

NAME_VARIABLES = tables.NAME_VARIABLES | {
    "original-author", "original-editor", "original-translator"
}  # fmt: skip
DATE_VARIABLES = frozenset(
    "accessed available-date event-date issued original-date submitted".split()
)
# Older names, which records and styles still use.
_SYNONYMS = {
    "title-short": "shorttitle",
    "container-title-short": "journalabbreviation",
    "event-title": "event",
    "event": "event-title",
}
_SWITCHES = {"url": "url", "doi": "doi", "accessed": "urldate"}
_TITLES = {"title": "title", "title-short": "title", "container-title": "booktitle"}


def rich_text(text: str) -> Text:
    """Make rich text of text with Zotero's tags."""
    if "'" in text:
        text = re.sub(r"(?<![^\s(\[“\"])'(?=\S.*')", "‘", text).replace("'", "’")
    return from_tex(to_tex(text)) if "<" in text else Text(text)


class Variables:
    def __init__(self, work: Work, settings: Settings | None = None, pages: str = "") -> None:
        """Without settings, every value is as the library has it."""
        self.work, self._settings = work, settings
        # A whole CSL item, or only the lines of Zotero's Extra field that a .bib kept.
        self._own = work.record.variables or {}
        self._is_item = "id" in self._own
        self._tidied = work.tidied
        own_type = "" if "type" in self._tidied else text_of(self._own.get("type"))
        self.type = own_type or from_fields.type_of(work)
        self._texts: dict[str, Text] = {"page": Text(pages)} if pages else {}
        self._names: dict[str, tuple[Name, ...]] = {}
        self._dates: dict[str, Date | None] = {}

    def present(self) -> list[str]:
        """Give all the variables that may have a value."""
        return list(dict.fromkeys((*from_fields.variables_of(self.work), *self._own)))

    def text(self, variable: str) -> Text:
        if (text := self._texts.get(variable)) is None:
            text = EMPTY if self._is_off(variable) else self._read_text(variable)
            self._texts[variable] = text
        return text

    def plain(self, variable: str) -> str:
        runs = self.text(variable).runs
        return runs[0][0] if len(runs) == 1 else "".join([run[0] for run in runs])

    def names(self, variable: str) -> tuple[Name, ...]:
        if variable not in self._names:
            self._names[variable] = self._read_names(variable)
        return self._names[variable]

    def date(self, variable: str) -> Date | None:
        if variable not in self._dates:
            self._dates[variable] = None if self._is_off(variable) else self._read_date(variable)
        return self._dates[variable]

    def citation_label(self) -> str:
        """Give a label such as Doe65 or DoRo78, unless the record has its own."""
        if own := self.plain("citation-label"):
            return own
        names = (self.names("author") or self.names("editor"))[:4]
        widths = ((), (4,), (2, 2), (2, 1, 1), (1, 1, 1, 1))[len(names)]
        letters = "".join(name.family[:n] for name, n in zip(names, widths, strict=True))
        date = self.date("issued")
        return (letters or self.plain("title")[:4]) + (f"{date.start[0] % 100:02}" if date else "")

    def _is_off(self, variable: str) -> bool:
        if not self._settings or variable not in _SWITCHES:
            return False
        needed = variable == "url" and self.work.kind in BORN_ONLINE
        return not (needed or getattr(self._settings, _SWITCHES[variable]))

    def _given(self, variable: str) -> object:
        """The record's own value. None if the work's fields have the say."""
        if self._tidied and not self._tidied.isdisjoint(from_fields.fields_of(self.work, variable)):
            return None
        value = self._own.get(variable) or self._own.get(_SYNONYMS.get(variable, ""))
        return value or ("" if self._is_item else None)

    @cached_property
    def _original(self) -> Variables | None:
        """The work in its second language, which styles know by the `original-` variables."""
        work = self.work.original() or self.work.version
        return Variables(work, self._settings) if work else None

    def _read_text(self, variable: str) -> Text:
        given = self._given(variable)
        if variable == "page-first" and not given:
            return Text(re.split("[-–,&]", self.plain("page"))[0].strip())
        if variable == "citation-key":
            return Text(self.work.key)
        if variable == "container-title-short" and not given and self._settings:
            # `tidy` knows the abbreviations of journals.
            return self.work.journal(short=True) if self.work.kind == "article" else EMPTY
        if given is None:
            return self._from_fields(variable)
        text = text_of(given[0] if isinstance(given, list) else given)
        if variable in ("url", "doi"):
            return Text(self.work.doi if variable == "doi" else text)
        # CNKI pads these with zeros.
        padded = variable == "issue" or (variable == "page" and self.work.kind == "newspaper")
        return rich_text(text.lstrip("0") if padded and text.isdecimal() else text)

    def _from_fields(self, variable: str) -> Text:
        work, settings = self.work, self._settings
        if variable.startswith(ORIGINAL):
            own, original = variable.removeprefix(ORIGINAL), self._original
            text = original.text(own) if original else EMPTY
            return EMPTY if str(text) == self.plain(own) else text
        text = from_fields.text_of(work, "event-title" if variable == "event" else variable)
        # Zotero stores titles in sentence case, and styles add capitals where they want them.
        if text and settings and work.language == "en" and (field := _TITLES.get(variable)):
            lower = settings.sentence_case
            if field == "booktitle":
                lower = settings.sentence_case_booktitle and self.type == "chapter"
            return work.sentence_cased(text, field, settings.capitalize_subtitle) if lower else text
        return text

    def _read_names(self, variable: str) -> tuple[Name, ...]:
        if (given := self._given(variable)) is not None:
            names = read_names(given) if given else ()
        elif variable.startswith(ORIGINAL):
            own, original = variable.removeprefix(ORIGINAL), self._original
            names = original.names(own) if original else ()
            names = () if names == self.names(own) else names
        else:
            field = next(filter(self.work.has, from_fields.fields_of(self.work, variable)), "")
            names = tuple(self.work.names(field).each(name_of, OTHERS))
        if variable == "editor-translator" and self.names("editor") == self.names("translator"):
            return names or self.names("editor")
        return () if names == (OTHERS,) else names

    def _read_date(self, variable: str) -> Date | None:
        if (given := self._given(variable)) is not None:
            return read_date(given) if given else None
        if variable == "issued":
            return date_of(self.work.date)
        return date_of(parse_date(self.work.plain(*from_fields.fields_of(self.work, variable))))
