"""The formats that PubMed, Web of Science and CNKI each have for themselves."""

from __future__ import annotations

import re

from pandoc_gbt.library.tagged.dialect import UNSTATED, Dialect, Tags, table, value_of

# No file can hold this tag, so it is free for the type that `mend` works out.
_KIND = "="
# As in "Proceedings (Fernhill Medical Center)".
_NO_NAMES_ALONE = ("Proceedings", "Journal", "Bulletin", "Transactions", "Annals", "Report")


def _mend_pubmed(given: Tags) -> Tags:
    tags = dict(given)
    tags[_KIND] = ["JOUR" if "BTI" not in tags else "CHAP" if "TI" in tags else "BOOK"]
    # A title in brackets was translated into English.
    title = " ".join(value_of(tags, "TI", "BTI").split()).removesuffix(".")
    tags["TI"] = [title[1:-1].removesuffix(".") if re.fullmatch(r"\[[^][]*\]", title) else title]
    # The catalogue adds a journal's other names, its sponsor and its place.
    journal = " ".join(value_of(tags, "JT").split())
    name = re.split(r" [=:] | \([^()]*\)$", journal)[0]
    tags["JT"] = [journal if name in _NO_NAMES_ALONE else name]
    names = tags.get("FAU", tags.get("AU", []))
    tags["FAU"] = [
        *names,
        *(" ".join(body.split()).rstrip(".") + "," for body in tags.get("CN", ())),
    ]
    for identifier in (*tags.get("LID", ()), *tags.get("AID", ())):
        number, _, scheme = identifier.rpartition(" ")
        if scheme == "[doi]":
            tags.setdefault("DOI", ["".join(number.split())])
        elif (
            scheme == "[pii]" and "PG" not in tags and re.fullmatch(r"[A-Za-z]{0,5}\d{1,8}", number)
        ):
            tags.setdefault("PG", [number])
    tags["IS"] = [value_of(tags, "IS").partition(" ")[0]]
    return tags


PUBMED = Dialect(
    r"([A-Z][A-Z0-9]{1,3}) {0,2}[-–—](?!\S)",
    "PMID",
    table(
        kind=_KIND,
        author="FAU|AU",
        editor="FED|ED",
        title="TI",
        original_title="TT",
        container="JT|BTI|TA",
        series="CTI",
        edition="EN",
        year="DP",
        volume="VI",
        number="IP",
        pages="PG",
        publisher="PB",
        doi="DOI",
        serial="ISBN|IS",
        keywords="OT",
        abstract="AB",
    ),
    {"book": table(address="PL"), "incollection": table(address="PL")},
    indents=True,
    short_journal=("TA",),
    mend=_mend_pubmed,
)


def _mend_web_of_science(given: Tags) -> Tags:
    tags = dict(given)
    medium, genre = value_of(tags, "PT"), value_of(tags, "DT")
    kind = {"J": "JOUR", "C": "CONF", "P": "PAT", "D": "THES"}.get(medium, "JOUR")
    if medium in ("B", "S"):
        is_whole = genre == "Book" or value_of(tags, "SO").lower() == value_of(tags, "TI").lower()
        kind = "CONF" if "Proceedings" in genre or "CT" in tags else "BOOK" if is_whole else "CHAP"
    tags[_KIND] = [kind]
    people = [name for name in tags.pop("AF", tags.get("AU", [])) if name != "[Anonymous]"]
    # GP is the body behind the whole volume.
    bodies = value_of(tags, "CA") if people else value_of(tags, "CA", "GP")
    tags["AF"] = tags["AU"] = [*people, *(f"{body}," for body in bodies.split("\n") if body)]
    if supplement := value_of(tags, "SU"):
        number = re.sub(r"(?i)^(?:suppl\w*\.?|S$) ?", "", supplement)
        tags["IS"] = [f"{value_of(tags, 'IS')} Suppl {number}".strip()]
    # A paper that is in no issue yet has only the date of its early access.
    tags.setdefault("PY", tags.get("EA", []))
    return tags


WEB_OF_SCIENCE = Dialect(
    r"([A-Z][A-Z0-9])(?!\S)",
    "PT",
    table(
        kind=_KIND,
        author="AF|AU",
        editor="BE",
        title="TI",
        container="SO",
        series="SE",
        year="PY",
        date="PD",
        volume="VL",
        number="IS",
        eid="AR",
        pages="BP",
        lastpage="EP",
        doi="DI",
        serial="BN|SN|EI",
        keywords="DE",
        abstract="AB",
    ),
    {
        "book": table(publisher="PU", address="PI"),
        "incollection": table(publisher="PU", address="PI"),
        "inproceedings": table(publisher="PU", address="PI", eventtitle="CT", venue="CL"),
        "thesis": table(publisher="C3|PU"),
        "patent": table(number="PN", holder="AE"),
    },
    indents=True,
    short_journal=("JI", "J9"),
    mend=_mend_web_of_science,
)

# By a word in the name of the sub-database.
_CNKI_TYPES = {
    "[博硕碩]士|学位": "Thesis",
    "会议": "Conference Proceedings",
    "报纸": "Newspaper Article",
    "年鉴|标准": "Standard",
    "专利": "Patent",
    "成果|报告": "Report",
    "图书": "Book",
    "[期辑]刊": "Journal Article",
}
# What the labels that only one type has say, where the export leaves out the sub-database.
_CNKI_CLUES = {
    "DEGREE": "学位",
    "TEACHER": "学位",
    "MEETING": "会议",
    "PERIOD": "期刊",
    "VOLUME": "期刊",
}


def _mend_cnki(given: Tags) -> Tags:
    tags = dict(given)
    clues = (word for tag, word in _CNKI_CLUES.items() if value_of(tags, tag))
    database = value_of(tags, "SRCDATABASE") or next(clues, "")
    kinds = (kind for words, kind in _CNKI_TYPES.items() if re.search(words, database))
    tags[_KIND] = [next(kinds, database or UNSTATED)]
    return tags


CNKI = Dialect(
    r"([A-Z][A-Za-z]{1,20})-(?:[^\x00-\x7f]{1,10}|[A-Z]{2,4}) ?[:：]"
    r"|(DataType|DOI|URL|Link) ?[:：]",
    "",
    table(
        kind=_KIND,
        database="SrcDatabase",
        author="Author",
        title="Title",
        container="Source",
        year="Year",
        date="PubTime",
        volume="Volume|Roll",
        number="Period",
        pages="Page|PageCount",
        address="City",
        publisher="Publisher",
        url="URL|Link",
        doi="DOI",
        serial="ISBN|ISSN",
        keywords="Keyword",
        abstract="Summary",
    ),
    {
        "thesis": table(publisher="Source|Organ", type="Degree"),
        "inproceedings": table(eventtitle="Meeting", venue="City"),
        "book": table(publisher="Publisher|Source"),
        "techreport": table(publisher="Organ|Source"),
        "standard": table(number="StdNo|StandardNo|Number"),
        "patent": table(number="PubNo|Number", holder="Applicant"),
        "misc": table(journal="Source"),
    },
    indents=True,
    mend=_mend_cnki,
)
