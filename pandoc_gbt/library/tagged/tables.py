"""The tags of RIS, EndNote, RefWorks and NoteExpress text, as each type of record uses them."""

from __future__ import annotations

import re

from pandoc_gbt.library import format_names
from pandoc_gbt.library.tagged import databases
from pandoc_gbt.library.tagged.dialect import Dialect, Tags, table, value_of

_COMPANY = r"(?i)公司|大学|学院|研究[所院]|\b(?:inc|ltd|llc|gmbh|corp\w*|co|company|univ\w*|ag)\b"
_OFFICE = r"(?i)[部局处司院所]$|\b(?:department|division|office|bureau|section|directorate)\b"


def _mend_ris(given: Tags) -> Tags:
    tags = dict(given)
    kind = value_of(tags, "TY").upper()
    if value_of(tags, "AN").startswith("WOS:"):
        # Web of Science keeps the authors' institutions there.
        tags = {tag: values for tag, values in tags.items() if tag not in ("C1", "C3", "CP")}
    # The first specification of RIS has the assignee where Zotero and EndNote have the office.
    if kind == "PAT" and "PB" not in tags and re.search(_COMPANY, value_of(tags, "A2")):
        tags["PB"] = tags.pop("A2")
    if kind == "RPRT" and re.search(_OFFICE, value_of(tags, "A4")):
        del tags["A4"]
    if kind in ("ELEC", "WEB", "BLOG"):
        _join_access_date(tags, "Y2", value_of(tags, "VL"), value_of(tags, "M1", "IS"))
    if kind == "EDBOOK" and "AU" in tags and tags.keys().isdisjoint(("ED", "A3")):
        tags["ED"] = tags.pop("AU")
    if kind in ("CONF", "CPAPER"):
        _mend_conference(tags)
    if "ED" in tags and "A2" in tags and kind != "BOOK":
        tags["ED"] = list(dict.fromkeys(tags["ED"] + tags["A2"]))
    return tags


def _mend_conference(tags: Tags) -> None:
    """Beside the proceedings and their place, T2 and CY are the conference and its own."""
    if value_of(tags, "C3") and value_of(tags, "T2") not in ("", value_of(tags, "C3")):
        tags["EVENT"] = tags["T2"]
    if value_of(tags, "C1") and "CY" in tags:
        tags["VENUE"] = tags["CY"]


def _mend_endnote(given: Tags) -> Tags:
    tags = dict(given)
    kind = value_of(tags, "0").lower()
    if kind == "edited book" and "A" in tags:
        tags["Y"] = tags.pop("A")
    if kind in ("web page", "blog"):
        _join_access_date(tags, "[", value_of(tags, "V"), value_of(tags, "N"))
    return tags


def _join_access_date(tags: Tags, tag: str, year: str, day: str) -> None:
    """EndNote keeps the year and the day on which a page was read in its volume and its issue."""
    if day and tag not in tags:
        tags[tag] = [day if re.search(r"\d{4}", day) else f"{year} {day}"]


_RIS = Dialect(
    r"([A-Z][A-Z0-9])[^\S\n]{1,4}[-–—](?![^\s\w])|(TY|ER)-",
    "TY",
    table(
        kind="TY",
        key="ID",
        author="AU|A1",
        editor="ED",
        title="TI|T1|CT",
        container="JF|T2|JO|BT|JA|J2",
        original_title="TT",
        original_author="TA",
        series="T3",
        edition="ET",
        year="PY|Y1",
        date="DA",
        urldate="Y2",
        volume="VL|VO",
        number="IS|CP",
        eid="C7",
        pages="SP",
        lastpage="EP",
        address="CY|PP|PI",
        publisher="PB|PU",
        url="UR|LK",
        doi="DO|DI",
        serial="SN",
        langid="LA",
        database="DB",
        keywords="KW",
        abstract="AB|N2",
        note="N1",
    ),
    {
        "article": table(editor="ED|A2", translator="A4", number="IS|CP|M1", drop="ET"),
        "newspaper": table(translator="A4", drop="ET"),
        "book": table(
            title="TI|T1|BT",
            series="T2",
            editor="A3|ED",
            secondary="A2",
            translator="A4",
            pagetotal="SP",
        ),
        "incollection": table(editor="ED|A2", translator="A4", bookauthor="C2", drop="IS"),
        "inproceedings": table(
            container="C3|BT|T2|JF|JO",
            editor="ED|A2",
            address="C1|CY|PP|PI",
            eventtitle="EVENT",
            venue="VENUE",
        ),
        "thesis": table(type="M3|VL"),
        "techreport": table(number="SN|M1|IS", series="T2", translator="A4"),
        "standard": table(number="SN|M1|IS|VL"),
        "patent": table(
            number="IS|M1|SN",
            holder="PB",
            authority="A2",
            address="C3|CY",
            date="DA|C2",
            submitted="C1",
            status="C6",
            drop="VL",
        ),
        "online": table(translator="A4", drop="VL|IS"),
        "software": table(version="ET"),
        "dataset": table(version="ET"),
        "map": table(scale="C1", series="T2"),
        "archive": table(publisher="PB|DB", number="AN|IS", pagetotal="SP"),
        "generic": table(editor="ED|A2", translator="A4", journal="JF|T2|JO"),
        "misc": table(howpublished="JF|T2|JO"),
        # As `number`, it would change the suffixes of generated keys.
        "legislation": table(howpublished="JF|T2|JO", lawnumber="M1"),
    },
    exact_pattern=r"[A-Z][A-Z0-9]  -(?: |$)",
    synonyms=(("A1", "AU"),),
    short_journal=("J1", "J2", "JA", "JI", "JO"),
    mend=_mend_ris,
)

_ENDNOTE = Dialect(
    r"%([0-9A-Z?@+~>!#$&()*<=\[\]^])(?:(?<=0)|(?![!-~]))",
    "0",
    table(
        kind="0",
        key="F",
        author="A",
        editor="E",
        title="T",
        container="J|B",
        original_title="Q",
        original_author="H",
        series="S",
        edition="7",
        year="D",
        date="8",
        urldate="[",
        volume="V",
        number="N",
        pages="P",
        address="C",
        publisher="I",
        url="U",
        doi="R",
        serial="@",
        langid="G",
        database="~",
        keywords="K",
        abstract="X",
        note="Z",
    ),
    {
        "article": table(eid="Article Number", drop="7"),
        "book": table(series="B", editor="Y", secondary="E", translator="?", pagetotal="P"),
        "incollection": table(translator="?"),
        "inproceedings": table(container="J|3|S", eventtitle="B", venue="C", address="1"),
        "thesis": table(publisher="I|J", type="9|V", drop="B|E"),
        "techreport": table(number="@|N", series="B", drop="E"),
        "standard": table(number="V|N|@", pagetotal="P"),
        "yearbook": table(serial="V"),
        "patent": table(number="@|N", holder="I", authority="E", drop="V"),
        "online": table(drop="V|N|E"),
        "map": table(scale="1", series="B", drop="E"),
        "software": table(version="7", drop="E"),
        "dataset": table(version="7", drop="E"),
        "generic": table(journal="J|B"),
        "misc": table(howpublished="J|B"),
    },
    short_journal=("O",),
    mend=_mend_endnote,
)

_REFWORKS_TAGS = (
    "RT|SR|ID|A[1-6]|T[1-3]|JF|JO|YR|FD|VO|vo|IS|SP|OP|K1|AB|NO|ED|PB|PP|U[1-9]|SN|AV|AD|AN|LA|CL"
    "|SF|OT|LK|DO|CN|DB|DS|IP|RD|ST|UL|SL|LL|CR|WT|WV|WP|OL|C1|FN|CT|PMID|PMCID"
)
_REFWORKS = Dialect(
    # With no space after it, a tag is told from a wrapped word such as `ISO` by what follows.
    rf"(URL|{_REFWORKS_TAGS})(?:(?![!-~])|(?=[0-9]|[A-Z][a-z]|http)|(?<=[0-9]))",
    "RT",
    table(
        kind="RT",
        author="A1",
        editor="A2",
        translator="A4",
        title="T1",
        container="JF|T2|JO",
        original_title="OT",
        series="T3",
        edition="ED",
        year="YR",
        date="FD",
        urldate="RD",
        volume="VO",
        number="IS",
        pages="SP",
        lastpage="OP",
        address="PP",
        publisher="PB",
        url="LK|URL|UL",
        doi="DO",
        serial="SN",
        langid="LA",
        database="DB",
        keywords="K1",
        abstract="AB",
        note="NO",
    ),
    {
        "inproceedings": table(container="JF", eventtitle="T2", venue="PP", drop="PB|A2"),
        "thesis": table(publisher="PB|JF", type="CL"),
        "standard": table(number="ID|C1|SN"),
        "patent": table(number="ID", holder="A2"),
        "generic": table(journal="JF|T2|JO"),
        "misc": table(howpublished="JF|T2|JO"),
    },
    short_journal=("JO",),
)

_NOTEEXPRESS = Dialect(
    r"\{([^{}\n]{1,40})\}[^\S\n]?[:：]",
    "REFERENCE TYPE",
    table(
        kind="Reference Type",
        key="BibTeX Key",
        author="Author",
        editor="Editor|Secondary Author",
        translator="Translator",
        title="Title",
        container="Journal|Secondary Title",
        original_title="Translated Title",
        original_author="Translated Author",
        original_journal="Translated Journal",
        edition="Edition",
        year="Year",
        date="Date",
        urldate="Date Accessed|Access Date",
        volume="Volume",
        number="Issue",
        pages="Pages",
        address="Place Published",
        publisher="Publisher",
        url="URL",
        doi="DOI",
        serial="ISBN/ISSN|图书印刷版ISBN|ISBN|ISSN",
        langid="Language",
        database="SrcDatabase",
        keywords="Keywords",
        abstract="Abstract",
    ),
    {
        "inproceedings": table(
            container="Tertiary Title|Journal",
            eventtitle="Secondary Title",
            venue="Place Published",
        ),
        "thesis": table(publisher="Publisher|Journal", type="Type of Work"),
        "standard": table(number="ISBN|ISBN/ISSN|Number"),
        "patent": table(number="Type of Work|Number", holder="Subsidiary Author"),
        "generic": table(journal="Journal|Secondary Title"),
        "misc": table(howpublished="Journal|Secondary Title"),
    },
    exact_pattern=r"\{",
)

DIALECTS = {
    format_names.RIS: _RIS,
    format_names.ENDNOTE: _ENDNOTE,
    format_names.REFWORKS: _REFWORKS,
    format_names.NOTEEXPRESS: _NOTEEXPRESS,
    format_names.PUBMED: databases.PUBMED,
    format_names.WEB_OF_SCIENCE: databases.WEB_OF_SCIENCE,
    format_names.CNKI: databases.CNKI,
}
