"""What kind of work a record describes, whatever its entry type calls it."""

from __future__ import annotations

import re
from collections.abc import Mapping

_TYPES = {
    "book": "book mvbook booklet manual reference mvreference monograph inbook incollection"
    " bookinbook suppbook suppcollection inreference chapter",
    "collection": "collection mvcollection",
    "conference": "proceedings mvproceedings inproceedings conference",
    "article": "article review suppperiodical",
    "periodical": "periodical",
    "newspaper": "newspaper news",
    "thesis": "thesis phdthesis mastersthesis masterthesis mastersthsis bachelorthesis"
    " bachelorsthesis docthesis dscithesis dissertation",
    "report": "report techreport",
    "standard": "standard",
    "patent": "patent",
    "online": "online electronic internet www webpage website image video audio",
    "software": "software program softwareversion softwaremodule codefragment artifactsoftware",
    "database": "database",
    "dataset": "dataset data artifactdataset",
    "archive": "archive letter legislation legal jurisdiction manuscript",
    "map": "map",
    "preprint": "preprint",
    "misc": "misc unpublished other artwork movie music performance customa set xdata",
}
KINDS = {name: kind for kind, names in _TYPES.items() for name in names.split()}
# Kinds of work that live on the network, and so are dated by when they were read.
BORN_ONLINE = frozenset({"online", "software", "database", "dataset", "preprint"})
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


def kind_of(entry_type: str, fields: Mapping[str, str]) -> str:
    kind = KINDS.get(entry_type, "misc")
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
