"""The tags and types of RIS, EndNote, RefWorks and NoteExpress text.

A tag maps to a role, which is a BibTeX field or one of:

    kind        the type of the record, which also starts it
    key         a citation key
    container   the journal, book or proceedings, as the type has it
    lastpage    the end of a range that `pages` starts
    database    CNKI's sub-database, which tells standards from yearbooks
    serial      an ISSN or an ISBN

Where several tags have one role, the first in the table wins.
"""

from __future__ import annotations

from typing import NamedTuple

from pandoc_gbt.read import format_names


class Dialect(NamedTuple):
    # Matches at the start of a line, up to the value. Group 1 is the tag.
    tag_pattern: str
    roles: dict[str, str]
    # Tags that mean something else in records of a type. These come first; "" drops a tag.
    roles_by_type: dict[str, dict[str, str]]


def _table(**tags_by_role: str) -> dict[str, str]:
    """`role="A|B"` gives both tags that role. The role `drop` stands for none."""
    return {
        tag.upper(): "" if role == "drop" else role
        for role, tags in tags_by_role.items()
        for tag in tags.split("|")
    }


TYPES = {
    name.lower(): kind
    for name, kind in _table(
        article="JOUR|JFULL|EJOUR|MGZN|INPR|ABST|Journal Article|Journal|Magazine Article"
        "|Electronic Article|Journal, Electronic|期刊|期刊论文",
        newspaper="NEWS|Newspaper Article|Newspaper|报纸",
        book="BOOK|EBOOK|EDBOOK|CLSWK|Book, Whole|Book, Edited|Edited Book|Electronic Book"
        "|Monograph|Classical Work|图书",
        incollection="CHAP|ECHAP|ENCYC|DICT|Book Section|Book, Section|Book, Chapter"
        "|Electronic Book Section|Encyclopedia|Dictionary",
        inproceedings="CONF|CPAPER|Conference Proceedings|Conference Proceeding|Conference Paper"
        "|Conference|会议论文",
        thesis="THES|Thesis|Dissertation|Dissertation/Thesis|Dissertation/Thesis, Unpublished"
        "|学位论文",
        techreport="RPRT|Report|Other Article",
        standard="STAND|Standard|Legal Rule or Regulation|标准",
        patent="PAT|Patent|专利",
        online="ELEC|WEB|BLOG|Web Page|Blog|Electronic Source",
        software="COMP|Computer Program",
        database="DBASE|AGGR|Online Database|Aggregated Database",
        dataset="DATA|Dataset",
        map="MAP",
        archive="MANSCPT|PCOMM|Manuscript|Personal Communication",
        periodical="SER|Serial",
        preprint="Preprint",
        misc="GEN|UNPB|UNPD|ADVS|ART|BILL|CASE|CHART|CTLG|FIGURE|GOVDOC|GRANT|HEAR|ICOMM|LEGAL"
        "|MPCT|MULTI|MUSIC|PAMP|SLIDE|SOUND|STAT|VIDEO|Generic|Unpublished Work|Artwork"
        "|Unpublished Material|Government Document|Statute|Film or Broadcast|Pamphlet",
    ).items()
}

_RIS = Dialect(
    r"([A-Z][A-Z0-9])[^\S\n]{1,4}[-–—](?![^\s\w])|(TY|ER)-",
    _table(
        kind="TY",
        key="ID",
        author="AU|A1",
        editor="ED|A2",
        translator="A4",
        title="TI|T1|CT",
        container="JF|T2|JO|BT|JA|J2",
        shortjournal="J1",
        series="T3",
        edition="ET",
        year="PY|Y1",
        date="DA",
        urldate="Y2",
        volume="VL",
        number="IS|CP",
        eid="C7",
        pages="SP",
        lastpage="EP",
        address="CY|PP",
        publisher="PB",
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
        "article": _table(drop="ET"),
        "book": _table(title="TI|T1|BT", series="T2", editor="A3|ED|A2", pagetotal="SP"),
        "inproceedings": _table(container="C3|BT|T2|JF|JO"),
        "thesis": _table(type="M3", drop="A2"),
        "techreport": _table(number="SN|M1|IS", series="T2"),
        "standard": _table(number="SN|M1|IS|VL"),
        "patent": _table(number="M1|SN|IS", holder="A2|PB"),
        "software": _table(version="ET"),
        "dataset": _table(version="ET"),
    },
)

_ENDNOTE = Dialect(
    r"%([0-9A-Z?@+~>!#$&()*<=\[\]^])(?:(?<=0)|(?![!-~]))",
    _table(
        kind="0",
        key="F",
        author="A",
        editor="E",
        title="T",
        container="J|B",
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
        "article": _table(drop="7"),
        "book": _table(series="B", translator="?", pagetotal="P"),
        "incollection": _table(translator="?"),
        "inproceedings": _table(container="J|S", eventtitle="B", venue="C"),
        "thesis": _table(publisher="I|J", type="9", drop="B"),
        "standard": _table(number="V|N|@", pagetotal="P"),
        "yearbook": _table(serial="V"),
        "patent": _table(number="@|N", holder="I", drop="V"),
        "software": _table(version="7"),
        "dataset": _table(version="7"),
    },
)

_REFWORKS_TAGS = (
    "RT|SR|ID|A[1-6]|T[1-3]|JF|JO|YR|FD|VO|vo|IS|SP|OP|K1|AB|NO|ED|PB|PP|U[1-9]|SN|AV|AD|AN|LA|CL"
    "|SF|OT|LK|DO|CN|DB|DS|IP|RD|ST|UL|SL|LL|CR|WT|WV|WP|OL|C1|FN|CT|PMID|PMCID"
)
_REFWORKS = Dialect(
    # With no space after it, a tag is told from a wrapped word such as `ISO` by what follows.
    rf"(URL|{_REFWORKS_TAGS})(?:(?![!-~])|(?=[0-9]|[A-Z][a-z]|http)|(?<=[0-9]))",
    _table(
        kind="RT",
        author="A1",
        editor="A2",
        translator="A4",
        title="T1",
        container="JF|T2|JO",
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
        "inproceedings": _table(container="JF", eventtitle="T2", venue="PP", drop="PB|A2"),
        "thesis": _table(publisher="PB|JF", type="CL"),
        "standard": _table(number="ID|C1|SN"),
        "patent": _table(number="ID", holder="A2"),
    },
)

_NOTEEXPRESS = Dialect(
    r"\{([^{}\n]{1,40})\}[^\S\n]?[:：]",
    _table(
        kind="Reference Type",
        key="BibTeX Key",
        author="Author",
        editor="Editor|Secondary Author",
        translator="Translator",
        title="Title",
        container="Journal|Secondary Title",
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
        "inproceedings": _table(
            container="Tertiary Title|Journal",
            eventtitle="Secondary Title",
            venue="Place Published",
        ),
        "thesis": _table(publisher="Publisher|Journal", type="Type of Work"),
        "standard": _table(number="ISBN|ISBN/ISSN|Number"),
        "patent": _table(number="Type of Work|Number", holder="Subsidiary Author"),
    },
)

DIALECTS = {
    format_names.RIS: _RIS,
    format_names.ENDNOTE: _ENDNOTE,
    format_names.REFWORKS: _REFWORKS,
    format_names.NOTEEXPRESS: _NOTEEXPRESS,
}
