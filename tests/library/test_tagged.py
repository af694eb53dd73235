"""RIS, EndNote, RefWorks and NoteExpress text."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pandoc_gbt.base.problems import Report
from pandoc_gbt.library import formats
from pandoc_gbt.library.record import Record, Source
from pandoc_gbt.library.tagged import records as tagged
from pandoc_gbt.library.tagged.tables import DIALECTS


def read(text: str, report: Report | None = None) -> list[Record]:
    """`|` stands for a line end."""
    source = Source("refs.txt", text.replace("|", "\n"))
    return [stub.load() for stub in formats.index(source, report or Report(), {})]


@pytest.mark.parametrize(
    "text",
    [
        "TY  - JOUR|AU  - 林望舒|AU  - 顾, 清和|TI  - 水库调度|JO  - 山地水文|PY  - 2020///"
        "|VL  - 12|IS  - 03|SP  - 45|EP  - 50|ER  - |Exported by Fernhill",
        "%0 Journal Article|%A 林望舒 %A 顾清和|%+ 江岚大学;|%T 水库|调度"
        "|%J 山地水文|%D 2020|%V 12|%N 03|%P 6|%P 45-50|PageCount-页码 0|%W CNKI",
        "RT Journal Article|SR 1|A1林望舒;顾清和;|T1 水库调度|JF 山地水文|YR 2020|vo 12|IS 03"
        "|OP 45-50|DS CNKI",
        "{Reference Type}: Journal Article|{Title}：水库调度|{Author}:林望舒,顾清和"
        "|{Author Address}: 江岚大学|||,江岚|{Journal}: 山地水文|{Year}: 2020|{Volume}: 12"
        "|{Issue}: 03|{Pages}: 45-50|{DOI}: CNKI:SUN:SDSW.0.2020-03-001",
    ],
)
def test_one_article_in_every_format(text: str) -> None:
    [record] = read(f"||{text}")
    assert record[:2] == ("林望舒2020水库调度", "article")
    assert (record.line, record.problems) == (3, ())
    assert record.fields == {
        "author": "林望舒 and 顾清和",
        "title": "水库调度",
        "journal": "山地水文",
        "year": "2020",
        "volume": "12",
        "number": "03",
        "pages": "45-50",
    }


@pytest.mark.parametrize(
    ("text", "kind", "fields"),
    [
        (
            "%0 Thesis|%Y 顾清和|%J 江大|%9 碩士",
            "mastersthesis",
            {"school": "江大", "type": "碩士"},
        ),
        (
            "RT Dissertation/Thesis|A3 顾清和|PB 江大|CL 博士|YR 2015|IS 06",
            "phdthesis",
            {"school": "江大", "type": "博士", "year": "2015"},
        ),
        ("TY – BOOK|TI – 泥沙", "book", {"title": "泥沙"}),
        ("RT\xa0Journal\xa0Article|T1\xa0泥沙", "article", {"title": "泥沙"}),
        ("{Reference Type}: Thesis|{Journal}: 江大", "thesis", {"school": "江大"}),
        (
            "%0 Legal Rule or Regulation|%T 钢板|%V GB/T 1-2023|%~ 国家标准|%P 12",
            "standard",
            {"title": "钢板", "number": "GB/T 1-2023", "pagetotal": "12"},
        ),
        (
            "%0 Legal Rule or Regulation|%J 江岚年鉴|%V 978-7-00-000000-0|%~ 年鉴|%P 12",
            "incollection",
            {"booktitle": "江岚年鉴", "isbn": "978-7-00-000000-0", "pages": "12"},
        ),
        (
            "%0 Newspaper Article|%I 江岚日报|%D 2021/3/9|%P A01",
            "newspaper",
            {"journal": "江岚日报", "year": "2021", "date": "2021-03-09", "number": "A01"},
        ),
        (
            "RT Patent|T1 滤网|A2 江岚公司|ID CN1A|CL 发明公开",
            "patent",
            {"title": "滤网", "holder": "江岚公司", "number": "CN1A"},
        ),
        (
            "{Reference Type}: Conference Proceedings|{Secondary Title}: 年会"
            "|{Tertiary Title}: 文集|{Place Published}: 南京|{Subsidiary Author,}: 学会",
            "inproceedings",
            {"eventtitle": "年会", "booktitle": "文集", "venue": "南京"},
        ),
        (
            "TY  - BOOK|T2  - Guides|SP  - 320|SN  - 9780000000002|KW  - a|KW  - b;c|ER  -",
            "book",
            {
                "series": "Guides",
                "pagetotal": "320",
                "isbn": "9780000000002",
                "keywords": "a, b, c",
            },
        ),
        (
            "TY  - ELEC|UR  - http://a.example/?a=1&amp;copy=2&reg=3|PY  - 2020|DA  - Mar 9",
            "online",
            {"url": "http://a.example/?a=1&copy=2&reg=3", "year": "2020", "date": "2020-03-09"},
        ),
    ],
)
def test_tags_mean_what_the_type_says(text: str, kind: str, fields: dict[str, str]) -> None:
    [record] = read(text)
    assert (record.type, record.fields) == (kind, fields)


@pytest.mark.parametrize(
    ("typed", "tex"),
    [
        ("R.M. Halden;;Nora Voss", "R.M. Halden and Nora Voss"),
        ("Voss, Nora, Jr.", "Voss, Jr., Nora"),
        ("Fernhill Trust,", "{Fernhill Trust}"),
        ("Fern and Moss Society", "{Fern and Moss Society}"),
        ("林望舒、顾清和，韩川", "林望舒 and 顾清和 and 韩川"),
    ],
)
def test_names(typed: str, tex: str) -> None:
    assert read(f"%0 Book|%A {typed}")[0].fields["author"] == tex


@pytest.mark.parametrize(
    ("typed", "tex"),
    [
        ("Ca~(2+)与H_3PO_4", r"Ca\textsuperscript{2+}与H\textsubscript{3}PO\textsubscript{4}"),
        ("1990~2000年 my_file", r"1990\textasciitilde{}2000年 my\_file"),
        ("Heavy rainfall in|England", "Heavy rainfall in {England}"),
        ("Counting DNA and CO_2 in Ferns", r"Counting {DNA} and {CO\textsubscript{2}} in Ferns"),
    ],
)
def test_titles(typed: str, tex: str) -> None:
    assert read(f"%0 Book|%T {typed}")[0].fields["title"] == tex


def test_wrapped_line_that_starts_like_a_tag() -> None:
    [record] = read("RT Journal Article|T1 Ferns|AB We follow|ISO rules and|RT-PCR.|IS 2")
    assert record.fields["abstract"] == "We follow ISO rules and RT-PCR."


def test_keys() -> None:
    records = read(
        "TY  - BOOK|ID  - voss|TI  - Moss|ER  -|TY  - BOOK|ID  - 2|TI  - Ferns|ER  -|"
        "TY  - BOOK|TI  - Ferns|ER  -|TY  - BOOK|TI  - Lakes I|TY  - BOOK|TI  - Lakes II"
    )
    assert [record.key.partition("-")[0] for record in records] == ["voss", "ferns", *["lakes"] * 2]
    assert len({record.key for record in records}) == 4


def test_faults_spare_the_neighbours() -> None:
    report = Report()
    odd, untyped = read("TY  - WHAT|TI  - Moss|ER  -|TI  - Ferns|ER  -", report)
    assert [(problem.code, problem.key) for problem in odd.problems] == [("unknown-type", "moss")]
    assert untyped.fields == {"title": "Ferns"}
    assert [(problem.code, problem.line) for problem in report.warnings] == [("missing-type", 4)]


def test_lone_number_in_a_cnki_conference_paper_is_doubted() -> None:
    [record] = read("%0 Conference Proceedings|%T 泥沙|%P 6|%W CNKI")
    assert [problem.code for problem in record.problems] == ["page-count"]


SPELLINGS = {
    "RIS": "{}  - ",
    "EndNote": "%{} ",
    "RefWorks": "{} ",
    "NoteExpress": "{{{}}}: ",
    "PubMed": "{:4}- ",
    "Web of Science": "{} ",
}


@pytest.mark.parametrize("name", SPELLINGS)
@settings(derandomize=True, max_examples=60, deadline=None)
@given(data=st.data())
def test_any_values_give_balanced_tex(name: str, data: st.DataObject) -> None:
    tags = list(DIALECTS[name].roles)
    lines = data.draw(st.lists(st.tuples(st.sampled_from(tags), st.text(max_size=15))))
    text = "\n".join(
        SPELLINGS[name].format(tag) + value for tag, value in [(DIALECTS[name].opening, ""), *lines]
    )
    for stub in tagged.index(Source("refs", text), Report(), name):
        for value in stub.load().fields.values():
            assert value.count("{") == value.count("}")
