"""What each program writes for each type of work, as the printed entry shows it."""

import json

import pytest
from support import references

from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.library import formats
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.record import Source


def read(text):
    """`|` stands for a line end."""
    source = Source("refs", text.replace("|", "\n"))
    [record] = [stub.load() for stub in formats.index(source, Report(), {})]
    assert not [problem for problem in record.problems if not problem.harmless]
    return record


def ris(kind, **tags):
    return "|".join(f"{tag}  - {value}" for tag, value in {"TY": kind, **tags}.items())


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("TY  - JOUR|A1  - A|AU  - B|A1  - C", {"author": "A and B and C"}),
        ("TY  - JOUR|A1  - A|A1  - B|AU  - A|AU  - B", {"author": "A and B"}),
        (ris("CHAP", ED="A", A2="B", A3="C", IS="3"), {"editor": "A and B"}),
        (ris("BOOK", A2="A"), {"editor": "A"}),
        (ris("BOOK", A2="A", T2="guides", A4="B"), {"series": "guides", "translator": "B"}),
        (ris("EDBOOK", AU="A"), {"editor": "A"}),
        (ris("JOUR", T2="Hydrology", J2="Hydr"), {"journal": "Hydrology", "shortjournal": "Hydr"}),
        (
            ris("PAT", A2="专利局", C1="2015/01/02/", C3="中国", M1="CN1", VL="2"),
            {"authority": "专利局", "submitted": "2015-01-02", "address": "中国", "number": "CN1"},
        ),
        (ris("PAT", A2="青岚公司", IS="4", M1="A01D"), {"holder": "青岚公司", "number": "4"}),
        (
            ris("CONF", T2="年会", C3="文集", C1="北京", CY="南京", A4="B"),
            {"eventtitle": "年会", "booktitle": "文集", "address": "北京", "venue": "南京"},
        ),
        (ris("CPAPER", T2="文集", C3="江岚大学", AN="WOS:1"), {"booktitle": "文集"}),
        (ris("ELEC", VL="2023", IS="5 March", A2="A"), {"urldate": "2023-03-05"}),
        (ris("ELEC", UR="http://a.example/|b"), {"url": "http://a.example/b"}),
        (ris("THES", VL="博士", T2="水利系", A3="A"), {"type": "博士"}),
        (ris("RPRT", A2="A", A4="Water Division", SN="7"), {"number": "7"}),
        (ris("VIDEO", A4="A", T2="Rivers"), {"howpublished": "Rivers"}),
        (ris("MANSCPT", DB="档案馆", AN="04"), {"institution": "档案馆", "number": "04"}),
        (ris("MAP", C1="1:500", A2="A"), {"scale": "1:500"}),
        ("%0 Report|%@ TR-7|%E A", {"number": "TR-7"}),
        (
            "%0 Journal Article|%H Lin W|%Q Dams|%J 水文|%J Hydrology",
            {
                "original-author": "Lin W",
                "original-title": "Dams",
                "journal": "水文",
                "original-journal": "Hydrology",
            },
        ),
        (
            "{Reference Type}: Journal Article|{Translated Title}: Dams|{Translated Journal}: Hydr",
            {"original-title": "Dams", "original-journal": "Hydr"},
        ),
    ],
)
def test_tags_by_type(text, fields):
    assert read(text).fields == fields


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("TY  - JOUR|TI  - Lakes of the|UK - a survey", "Lakes of the UK - a survey"),
        ("TY  - JOUR|TI  - Uses of|   CT - a survey", "Uses of CT - a survey"),
        ("TY  - JOUR|TI  - Tumours that are|ER - positive", "Tumours that are ER - positive"),
        ("TY  - JOUR|TI  - Lakes|PY - 2020", "Lakes"),
        ("RT Book|T1 Control of|NO emissions|YR 2020", "Control of NO emissions"),
        ("RT Book|T1 Testing|IS success models|IS 2", "Testing IS success models"),
        ("PT J|TI Routing with|   AI models|ER", "Routing with AI models"),
    ],
)
def test_a_wrapped_line_is_no_tag(text, title):
    assert read(text).fields["title"].replace("{", "").replace("}", "") == title


CROSSREF = {
    "DOI": "10.1234/b",
    "URL": "http://dx.doi.org/10.1234/b",
    "member": "1",
    "type": "book-chapter",
    "title": ["Reeds"],
    "subtitle": ["a review"],
    "container-title": ["Notes on water", "Fens"],
    "publisher": "Fernhill",
    "publisher-location": "Leiden",
    "issued": {"date-parts": [[2001, 12]]},
    "published-print": {"date-parts": [[2002]]},
}
CHAPTER = "Reeds: a review[M/OL]//Fens. Leiden: Fernhill, 2002. DOI:10.1234/b."


@pytest.mark.parametrize(
    ("text", "entry"),
    [
        (
            "PMID- 1|VI  - 12|DP  - 2020 Mar|TI  - [Floods in the|      UK - a survey]."
            "|LID - e45 [pii]|LID - 10.1234/a [doi]|FAU - Voss, Nora|AU  - Voss N"
            "|CN  - Flood Study Group|LA  - chi|JT  - Shui = Water",
            "VOSS N, Flood Study Group. Floods in the UK - a survey[J/OL]. Shui, 2020, 12: e45."
            " DOI:10.1234/a.",
        ),
        (
            "PMID- 2|DP  - 2021|PB  - Fernhill|TI  - Reeds.|BTI - Fens"
            "|FED - Voss, Nora|PL  - Leiden",
            "Reeds[M]//VOSS N. Fens. Leiden: Fernhill, 2021.",
        ),
        (
            "FN Clarivate|VR 1.0|PT C|AU Voss, N|   Oakes, T|TI Floods|SO Fens|PU Fernhill"
            "|PI Leiden|PY 2019|BP 1|EP 9|ER||EF",
            "VOSS N, OAKES T. Floods[C]//Fens. Leiden: Fernhill, 2019: 1-9.",
        ),
        (
            "SrcDatabase-来源库: 硕士|Title-题名: 水库|Author-作者: 林望舒"
            "|Source-文献来源: 江岚学院|PubTime-发表时间: 2020-05-01",
            "林望舒. 水库[D]. 江岚学院, 2020.",
        ),
        (
            "Author-作者: 林望舒|Title-题名: 水库|Source-刊名: 江河|Year-年: 2020|Period-期: 03",
            "林望舒. 水库[J]. 江河, 2020(3).",
        ),
        (
            '<xml><records><record><ref-type>6</ref-type><titles><title><style face="normal">CO'
            '</style><style face="subscript">2</style></title></titles><publisher>A &amp; B'
            "</publisher><dates><year>2020</year></dates></record></records></xml>",
            "CO2[M]. A & B, 2020.",
        ),
        (json.dumps(CROSSREF), CHAPTER),
        (json.dumps({"status": "ok", "message": CROSSREF}), CHAPTER),
        (json.dumps({"status": "ok", "message": {"items": [CROSSREF]}}), CHAPTER),
        (
            "- id: 7|  type: article-journal|  title: Floods|  container-title: Water"
            "|  issued: 2020|  volume: 47|  number: 3|  pages: 12-18",
            "Floods[J]. Water, 2020, 47(3): 12-18.",
        ),
        (
            "- id: a|  type: book|  title: 水文|  volume: 2|  volume-title: 诸河"
            "|  authority: 水利局",
            "水利局. 水文: 第2卷\u3000诸河[M].",
        ),
        (
            "@suppbook{a, crossref={p}, title={Preface}, location={Newtown}}"
            "|@book{p, author={Voss, N}, title={Fens}, subtitle={A guide},"
            " address={Old}, year=2001}",
            "VOSS N. Preface[M]//VOSS N. Fens: a guide. Newtown, 2001.",
        ),
    ],
)
def test_printed_entry(tmp_path, text, entry):
    assert references(tmp_path, text.replace("|", "\n")).references[0].text == entry


def test_extra_lines_in_a_bib():
    record = read(
        r"@misc{a, location={Leiden}, note={Type: book|Pages: 43|{CSTR}: 1.2|Place: Bergen"
        r"|original-author: Zhao {\textbar}{\textbar} Yi|PMID: 7|See \emph{Fens}}}"
    )
    assert record.type == "book"
    assert record.fields == {
        "location": "Leiden",
        "pages": "43",
        "cstr": "1.2",
        "original-author": "Zhao, Yi",
        "note": r"PMID: 7 See \emph{Fens}",
    }
    assert (record.variables["pmid"], "id" in record.variables) == ("7", False)


def test_a_lone_remark_stays_in_the_note():
    assert read("@misc{a, note={Status: accepted}}").fields == {"note": "Status: accepted"}
    assert read("@misc{a, note={Number: 7}}").fields == {"note": "Number: 7", "number": "7"}


def test_a_csl_record_keeps_every_variable():
    note = "status: in press\ncomposer: Voss || Nora\nsection: B\nsubmitted: 2012-04-05\nA remark"
    record = read(json.dumps({"id": "a", "medium": "CD", "note": note}).replace("|", r"\u007c"))
    assert record.variables == {
        "id": "a",
        "medium": "CD",
        "status": "in press",
        "composer": [{"family": "Voss", "given": "Nora"}],
        "section": "B",
        "submitted": "2012-04-05",
        "note": "A remark",
    }
    assert (record.fields["year"], record.fields["submitted"]) == ("in press", "2012-04-05")


def test_xml_declares_no_entities_and_keeps_the_limits():
    body = "<records><record><titles><title>{}</title></titles></record></records>"
    report = Report()
    bomb = '<!DOCTYPE x [<!ENTITY a "aa">]>' + body.format("&a;")
    assert formats.index(Source("refs", bomb), report, {}) == []
    assert "bad-xml" in [problem.code for problem in report.warnings]
    with pytest.raises(GbtError, match="limit of 1,000,000"):
        read(body.format("a" * 1_000_001))


def test_xml_may_declare_its_encoding():
    xml = '<?xml version="1.0" encoding="Shift_JIS"?><title>林</title>'
    assert decode(xml.encode("shift_jis"), "refs", "", Report()).text == xml


def test_web_of_science_gives_a_group_author_and_a_supplement(tmp_path):
    text = "PT J\nAU Voss, C\nCA River Study\nTI X\nSO Rivers\nPY 2012\nVL 12\nSU 1\nER\n"
    printed = references(tmp_path, text).references[0].text
    assert printed == "VOSS C, River Study. X[J]. Rivers, 2012, 12(Suppl 1)."


def test_the_tagged_format_of_ads_is_refused_by_name():
    with pytest.raises(GbtError, match="ADS's tagged format"):
        read("%R 2020A&A...641A...6P\n%T Dust\n%A Voss, C.\n%J Stars, Volume 641\n%D 09/2020\n")


def test_a_missing_type_is_named_as_it_is_typed(tmp_path):
    warnings = references(tmp_path, "%T X\n%A Voss, C.\n%J Rivers\n%D 2020\n").warnings
    assert "`%0`" in warnings[0]


def test_a_wrapped_name_in_xml_is_one_name(tmp_path):
    names = "<contributors><authors><author>Voss,\nC. M.</author></authors></contributors>"
    text = f"<xml><records><record><ref-type>6</ref-type>{names}</record></records></xml>"
    assert references(tmp_path, text).references[0].text.startswith("VOSS C M.")


def test_pubmed_keeps_the_sponsor_of_a_journal_that_has_no_other_name(tmp_path):
    text = "PMID- 1\nTI  - X.\nDP  - 2020\nJT  - Proceedings (Fernhill Clinic)\n"
    assert "Proceedings (Fernhill Clinic)" in references(tmp_path, text).references[0].text


def test_ris_may_give_the_volume_as_vo(tmp_path):
    text = "TY  - JOUR\nTI  - X\nJO  - Rivers\nPY  - 2020\nVO  - 8\nIS  - 3\nER  -\n"
    assert references(tmp_path, text).references[0].text == "X[J]. Rivers, 2020, 8(3)."
