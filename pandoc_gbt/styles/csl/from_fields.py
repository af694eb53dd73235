"""The CSL type and variables that Zotero would give a work that came as BibTeX's fields."""

from __future__ import annotations

import re
from collections.abc import Callable

from pandoc_gbt.base.degrees import degree_term
from pandoc_gbt.base.punctuation import FULL, HALF, join, without_stray_mark
from pandoc_gbt.base.richtext import EMPTY, Part, Text
from pandoc_gbt.library.kinds import KINDS
from pandoc_gbt.works.numbers import edition_number
from pandoc_gbt.works.work import Work

# The fields that may hold each variable; the first that has a value counts.
_FIELDS = {
    variable: tuple(fields.split())
    for variable, fields in {
        "author": "author",
        "editor": "editor",
        "translator": "translator",
        "container-author": "bookauthor",
        "issued": "date year",
        "accessed": "urldate",
        "event-date": "eventdate",
        "original-date": "origdate",
        "title": "title",
        "title-short": "shorttitle",
        "container-title": "booktitle maintitle",
        "container-title-short": "shortjournal",
        "collection-title": "series",
        "event-title": "eventtitle",
        "event-place": "venue",
        "edition": "edition",
        "version": "version",
        "volume": "volume",
        "number-of-volumes": "volumes",
        "number": "number",
        "chapter-number": "chapter",
        "page": "pages",
        "number-of-pages": "pagetotal",
        "publisher": "publisher",
        "publisher-place": "address",
        "genre": "type",
        "medium": "medium",
        "status": "pubstate",
        "scale": "scale",
        "dimensions": "dimensions",
        "url": "url",
        "doi": "doi",
        "cstr": "cstr",
        "isbn": "isbn",
        "issn": "issn",
        "pmid": "pmid",
        "pmcid": "pmcid",
        "language": "langid language",
        "keyword": "keywords",
        "abstract": "abstract",
        "annote": "annote annotation",
        "note": "note",
        "citation-label": "shorthand label",
    }.items()
}
_SERIAL = {"container-title": ("journal", "shortjournal"), "issue": ("number", "issue")}
_IN_SERIES = {"collection-number": ("number",), "number": ()}
_FIELDS_BY_KIND: dict[str, dict[str, tuple[str, ...]]] = {
    "article": _SERIAL | {"number": (), "page": ("pages", "eid")},
    "periodical": {"issue": ("number", "issue"), "number": ()},
    "newspaper": {"container-title": ("journal",), "page": ("pages", "number"), "number": ()},
    "book": _IN_SERIES,
    "collection": _IN_SERIES,
    "conference": _IN_SERIES,
    "patent": {"author": ("holder", "author"), "jurisdiction": ("address", "country")}
    | {"publisher-place": ()},
    "online": {"container-title": ("organization", "journal", "booktitle")}
    | {"publisher": ("publisher", "institution")},
    "archive": {"archive": ("institution", "publisher", "organization"), "publisher": ()}
    | {"archive-place": ("address",), "archive-location": ("number",), "number": ()},
    "preprint": {"publisher": ("archiveprefix", "publisher", "institution", "journal")}
    | {"number": ("eprint", "number")},
    "misc": {"publisher": ("publisher", "institution", "organization", "howpublished")},
}
_DEGREES = {
    "doctoral": ("博士学位论文", "PhD thesis"),
    "masters": ("硕士学位论文", "Master’s thesis"),
    "bachelors": ("学士学位论文", "Bachelor’s thesis"),
}


def type_of(work: Work) -> str:
    kind = KINDS[work.kind]
    own = kind.csl_types.get(work.type, kind.csl_types[kind.entry_type]).split()[0]
    if own not in ("book", "chapter"):
        return own
    if not work.is_in_a_book:
        return "book"
    return "paper-conference" if work.kind == "conference" else "chapter"


def variables_of(work: Work) -> list[str]:
    return [*(_FIELDS | _FIELDS_BY_KIND.get(work.kind, {}))]


def fields_of(work: Work, variable: str) -> tuple[str, ...]:
    if variable in (special := _FIELDS_BY_KIND.get(work.kind, {})):
        return special[variable]
    return work.publisher_fields if variable == "publisher" else _FIELDS.get(variable, ())


def text_of(work: Work, variable: str) -> Text:
    fields = fields_of(work, variable)
    if variable != "genre" and not work.has(*fields):
        return EMPTY
    field = next(filter(work.has, fields), "")
    if field in ("title", "booktitle", "maintitle"):
        if variable != "title" and work.fields[field] == work.fields.get("title"):
            return EMPTY
        parts = (field.replace("title", part) for part in ("title", "subtitle", "titleaddon"))
        colon = (FULL if work.language in ("zh", "ja") else HALF).colon
        return without_stray_mark(join(colon, map(work.text, parts)), is_title=True)
    special = _SPECIAL.get(variable)
    return without_stray_mark(Text((special and special(work)) or work.text(field)))


def _genre(work: Work) -> str:
    typed = work.plain("type")
    term, is_phrase = degree_term(typed, "" if typed else work.type)
    if work.kind != "thesis" or is_phrase or term not in _DEGREES:
        return ""
    return _DEGREES[term][work.language != "zh"]


def _page(work: Work) -> str:
    """CNKI pads a newspaper's page with zeros."""
    return (work.pages or work.issue).lstrip("0") if work.kind == "newspaper" else work.pages


def _edition(work: Work) -> str:
    return str(edition_number(work.plain("edition")) or "")


def _number(work: Work) -> str:
    if work.kind != "preprint" or not work.has("eprint"):
        return ""
    return ":".join(filter(None, (work.plain("archiveprefix"), work.fields["eprint"])))


def _jurisdiction(work: Work) -> str:
    keyword = re.fullmatch("country([a-z]{2})", work.plain("address"))
    return keyword[1].upper() if keyword else ""


# Where a field's text will not do as it stands.
_SPECIAL: dict[str, Callable[[Work], Part]] = {
    "page": _page,
    "issue": lambda work: work.issue,
    "volume": lambda work: work.serial_volume,
    "url": lambda work: work.url,
    "doi": lambda work: work.doi,
    "cstr": lambda work: work.fields["cstr"],
    "genre": _genre,
    "edition": _edition,
    "number": _number,
    "jurisdiction": _jurisdiction,
}
