"""What kind of work a record describes, whatever its entry type calls it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple


class Kind(NamedTuple):
    # GB/T 7714's letters for it.
    mark: str
    # Its entry types, the usual one first, each with its CSL types. A CSL type is read as the
    # first entry type in the table that has it, and an entry type is written as its first CSL type.
    csl_types: dict[str, str]
    # Entry types that say no more than the usual one.
    synonyms: str = ""
    # The fields that may name its publisher, in the order in which they count.
    publishers: tuple[str, ...] = ("publisher", "institution", "organization", "school")
    # The one of those that a reader of another format fills.
    own_publisher: str = "publisher"
    # It lives on the network, and so is dated by when it was read.
    born_online: bool = False

    @property
    def entry_type(self) -> str:
        return next(iter(self.csl_types))


KINDS = {
    "book": Kind(
        "M",
        {
            "book": "book classic",
            "incollection": "chapter entry entry-dictionary entry-encyclopedia",
            "inreference": "entry-encyclopedia",
        },
        "mvbook booklet manual reference mvreference monograph inbook bookinbook suppbook"
        " suppcollection chapter",
    ),
    "collection": Kind("G", {"collection": "book"}, "mvcollection"),
    "conference": Kind(
        "C",
        {
            "proceedings": "book",
            "inproceedings": "paper-conference",
            "conference": "paper-conference",
        },
        "mvproceedings",
        publishers=("publisher", "organization", "institution"),
    ),
    "article": Kind(
        "J",
        {"article": "article-journal article-magazine review review-book"},
        "review suppperiodical",
    ),
    "periodical": Kind("J", {"periodical": "periodical"}),
    "newspaper": Kind("N", {"newspaper": "article-newspaper"}, "news"),
    "thesis": Kind(
        "D",
        {"thesis": "thesis"},
        "phdthesis mastersthesis masterthesis mastersthsis bachelorthesis bachelorsthesis"
        " docthesis dscithesis dissertation",
        publishers=("school", "institution", "publisher", "organization"),
        own_publisher="school",
    ),
    "report": Kind(
        "R",
        {"techreport": "report"},
        "report",
        publishers=("publisher", "institution", "school", "organization"),
        own_publisher="institution",
    ),
    "standard": Kind("S", {"standard": "standard"}),
    "patent": Kind("P", {"patent": "patent"}),
    "online": Kind(
        "EB",
        {"online": "webpage post post-weblog"},
        "electronic internet www webpage website image video audio",
        publishers=("publisher",),
        born_online=True,
    ),
    "software": Kind(
        "CP",
        {"software": "software"},
        "program softwareversion softwaremodule codefragment artifactsoftware",
        born_online=True,
    ),
    "dataset": Kind("DS", {"dataset": "dataset"}, "data artifactdataset", born_online=True),
    "database": Kind("DB", {"database": "dataset"}, born_online=True),
    "archive": Kind(
        "A",
        {
            "archive": "manuscript collection personal_communication",
            "letter": "personal_communication",
            "legislation": "legislation",
            "jurisdiction": "legal_case",
            "legal": "treaty",
        },
        "manuscript",
        publishers=("publisher", "institution", "organization"),
        own_publisher="institution",
    ),
    "map": Kind("CM", {"map": "map"}),
    "preprint": Kind("PP", {"preprint": "article"}, born_online=True),
    "misc": Kind(
        "Z",
        {
            "misc": "document bill broadcast event figure graphic hearing interview motion_picture"
            " musical_score pamphlet performance regulation song speech",
            "unpublished": "manuscript",
            "artwork": "graphic",
            "movie": "motion_picture",
            "music": "song",
            "performance": "performance",
        },
        "other customa set xdata",
    ),
}
KIND_OF_TYPE = {
    entry_type: name
    for name, kind in KINDS.items()
    for entry_type in (*kind.csl_types, *kind.synonyms.split())
}
TYPE_OF_CSL = {
    csl_type: entry_type
    for kind in reversed(KINDS.values())
    for entry_type, csl_types in reversed(kind.csl_types.items())
    for csl_type in csl_types.split()
}
BORN_ONLINE = frozenset(name for name, kind in KINDS.items() if kind.born_online)
_SERVERS = {
    name.lower(): name
    for name in "arXiv bioRxiv medRxiv chemRxiv ChinaXiv PSSXiv TechRxiv PsyArXiv SSRN".split()
} | {"corr": "arXiv"}
_ARXIV_ID = r"\d{4}\.\d{4,5}(?:v\d+)?|[a-z-]{2,10}(?:\.[A-Z]{2})?/\d{7}(?:v\d+)?"
_STANDARD_NUMBER = (
    r"(?:GB[JZ]?|GJB|J[GJT][JGF]|CJJ|ISO|IEC|IEEE|ASTM|ANSI|DIN|JIS|ГОСТ)(?![^\W\d])"
    r"|[A-Z]{2,3} ?\d{0,4}/[TZ](?![A-Za-z])|T/[A-Z]{2,8} ?\d"
    r"|(?:HJ|SL|TB|JT|DL|YY|WS|NY|AQ|GA|DB|EN|BS) ?\d[\d./ ]*[-—–:]+\d{4}$"
)
_MEETING = (
    r"(?i)\b(?:conference|conf\.|symposium|symp\.|workshops?|congress|colloquium|proceedings"
    r"|proc\.|annual meeting)"
    # Springer's "Computer Vision – ECCV 2016".
    r"|[-–—] ?\{?(?-i:[A-Z][A-Za-z]+[A-Z])\}? (?:19|20)\d\d\b"
)


def names_a_meeting(title: str) -> bool:
    return bool(re.search(_MEETING, title))


def publisher_field(entry_type: str) -> str:
    """Give the field in which a reader puts the publisher. A law's stays as it was given."""
    kind = KINDS[KIND_OF_TYPE.get(entry_type, "misc")]
    is_usual = entry_type == kind.entry_type or entry_type not in kind.csl_types
    return kind.own_publisher if is_usual else "publisher"


def kind_of(entry_type: str, fields: Mapping[str, str]) -> str:
    kind = KIND_OF_TYPE.get(entry_type, "misc")
    # biblatex-gb7714-2015 marks two kinds in `note`; Zotero marks them in `entrysubtype`.
    subtypes = {fields.get("note", "").lower(), fields.get("entrysubtype", "").lower()}
    if "standard" in subtypes:
        return "standard"
    if subtypes & {"news", "newspaper"}:
        return "newspaper"
    if kind in ("article", "misc", "online", "report") and preprint_server(fields):
        return "preprint"
    return _kind_of_misc(fields) if kind == "misc" else kind


def _kind_of_misc(fields: Mapping[str, str]) -> str:
    if "number" in fields and re.match(_STANDARD_NUMBER, re.sub("[{}]", "", fields["number"])):
        return "standard"
    if "journal" in fields:
        # Zotero and GitHub put the name of a web site there.
        in_issue = not fields.keys().isdisjoint(("volume", "number", "pages", "doi"))
        return "online" if "url" in fields and not in_issue else "article"
    # A publisher without a place or an ISBN is a web site.
    printed = "publisher" in fields and ("address" in fields or "isbn" in fields)
    # A web page has no container to print.
    is_part = "booktitle" in fields
    return "online" if "url" in fields and not (printed or is_part) else "misc"


def preprint_server(fields: Mapping[str, str]) -> str:
    """The server's name, if the work appeared there and nowhere else."""
    if venue := fields.get("journal") or fields.get("booktitle"):
        return _server_named(venue)
    for field in ("archiveprefix", "publisher", "institution", "howpublished", "number", "note"):
        if server := _server_named(fields.get(field, "")):
            return server
    address = f"{fields.get('url', '')} {fields.get('doi', '')}".lower()
    on_arxiv = any(mark in address for mark in ("arxiv.org/abs/", "arxiv.org/pdf/", "48550/arxiv"))
    bare_id = "eprint" in fields and re.fullmatch(_ARXIV_ID, fields["eprint"])
    return "arXiv" if on_arxiv or (bare_id and "archiveprefix" not in fields) else ""


def _server_named(value: str) -> str:
    words = value[:40].lower().replace("{", "").replace("}", "").replace(":", " ").split()
    return _SERVERS.get(words[0].removesuffix(".org"), "") if words else ""


def arxiv_id(fields: Mapping[str, str]) -> str:
    for field in ("eprint", "journal", "volume", "number", "url", "doi", "howpublished", "note"):
        if found := re.search(_ARXIV_ID, fields.get(field, "").replace("abs/", " ")):
            return found[0]
    return ""
