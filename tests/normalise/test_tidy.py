"""What `tidy` adds and changes."""

import sys

import pytest
from support import references

from pandoc_gbt.normalise import tables
from pandoc_gbt.normalise.tidy import iso4
from pandoc_gbt.normalise.tidy.places import seat_of


@pytest.mark.parametrize(
    ("name", "city"),
    [
        ("河海大学", "南京"),
        ("中山大学出版社", "广州"),
        ("江苏大学出版社", "镇江"),
        ("江苏人民出版社", "南京"),
        ("内蒙古科学技术出版社", "赤峰"),
        ("洛阳理工学院", "洛阳"),
        ("中国地质大学（武汉）", "武汉"),
        ("中国石油大学(华东)", "青岛"),
        ("中国科学院大连化学物理研究所", "大连"),
        ("中国科学院大学(中国科学院物理研究所)", "北京"),
        ("清华大学计算机系", "北京"),
        ("人民交通出版社股份有限公司", "北京"),
        ("John Wiley & Sons, Inc.", "Hoboken"),
        ("The University of Chicago Press", "Chicago"),
        ("Harbin Institute of Technology", "Harbin"),
        ("中国地质大学", ""),
        ("厦门大学嘉庚学院", ""),
        ("北京师范大学珠海分校", ""),
        ("北海道大学", ""),
        ("青岚出版社", ""),
        ("Fernhill University Press", ""),
    ],
)
def test_seats(name, city):
    assert seat_of(name, "2020").city == city


def test_no_name_has_two_seats():
    lines = [
        line.split(": ") for table in ("publishers", "universities") for line in tables.lines(table)
    ]
    names = [name for city, names in lines if "<" not in city for name in names.split(", ")]
    assert sorted(names) == sorted(set(names))


@pytest.mark.parametrize(
    ("fields", "printed"),
    [
        ("publisher={Wiley}, year=1990", "New York: Wiley, 1990"),
        ("publisher={Cambridge university press}", "Cambridge: Cambridge University Press"),
        ("publisher={Ieee}", "Piscataway: IEEE"),
        ("publisher={北京: 青岚出版社}", "北京: 青岚出版社"),
        ("publisher={科学出版社}, address={上海}", "上海: 科学出版社"),
        ("publisher={ACM}, address={1 MAIN ST, NEW YORK, NY 10036 USA}", "New York: ACM"),
        ("doi={10.1007/978-3-030-00000-1}", "Cham: Springer"),
    ],
)
def test_imprints(entry, fields, printed):
    assert f"]. {printed}." in entry("book", f"title={{X}}, {fields}", tidy=True)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        (
            "IEEE transactions on river and lake systems",
            "IEEE Transactions on River and Lake Systems",
        ),
        ("{JOURNAL OF RIVER RESEARCH-PART A}", "Journal of River Research-Part A"),
        ("River Systems, IEEE Transactions on", "IEEE Transactions on River Systems"),
        ("Ieee Journal Of Rivers", "IEEE Journal of Rivers"),
        (r"ACS RIVERS \& LAKES", "ACS Rivers & Lakes"),
        ("Physical review e", "Physical Review E"),
        ("PloS one", "PLoS ONE"),
        ("npj clean rivers", "npj Clean Rivers"),
        ("JAMA", "JAMA"),
        ("NATURE", "Nature"),
        ("Revue des sciences de la mer", "Revue des sciences de la mer"),
        ("山地学报 (自然科学版)", "山地学报(自然科学版)"),
        ("《山地水文》", "山地水文"),
    ],
)
def test_journals(entry, typed, printed):
    assert entry("article", f"title={{X}}, journal={{{typed}}}", tidy=True) == f"X[J]. {printed}."


def test_a_journal_takes_the_spelling_of_the_library(tmp_path):
    names = ["J. River Lake Res.", r"The journal of river \& lake research"]
    names += ["Journal of River and Lake Research"]
    bib = "\n".join(f"@article{{k{n}, title={{X}}, journal={{{j}}}}}" for n, j in enumerate(names))
    listed = references(tmp_path, bib, keys=["k0", "k1"], tidy=True).references
    assert {reference.text for reference in listed} == {f"X[J]. {names[2]}."}


@pytest.mark.parametrize(
    ("kind", "fields", "printed"),
    [
        (
            "inproceedings",
            "booktitle={2019 9TH CONFERENCE ON RIVERS (ICRM)}",
            "2019 9th Conference on Rivers (ICRM)",
        ),
        (
            "inproceedings",
            "booktitle={Rivers, 2009. ICR 2009. IEEE Conference on}",
            "IEEE Conference on Rivers (ICR 2009). Piscataway: IEEE",
        ),
        (
            "inproceedings",
            "booktitle={IEEE/ACM symposium on rivers}",
            "IEEE/ACM Symposium on Rivers",
        ),
        (
            "article",
            "journal={International conference on rivers}",
            "International Conference on Rivers",
        ),
    ],
)
def test_conferences(entry, kind, fields, printed):
    assert entry(kind, f"title={{X}}, {fields}", tidy=True) == f"X[C]//{printed}."


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("A GIS STUDY OF CU IN THE YANGTZE RIVER", "A GIS study of Cu in the Yangtze River"),
        ("{Mixing of CO$_2$ in Small Lakes of Peru}", "Mixing of CO2 in small lakes of Peru"),
        ("Small {Lakes} of {Peru}: {A} {DNA} {Study}", "Small lakes of Peru: a DNA study"),
        ("{{Small Lakes}} and {{Large Rivers}}", "Small lakes and large rivers"),
        ("Small Lakes of the {Long} {Valley}", "Small lakes of the Long Valley"),
        ("Small lakes of the {Long} {Valley}", "Small lakes of the Long Valley"),
        ("Using gans and 3d markov maps in china", "Using GANs and 3D Markov maps in China"),
        ("Imagenet: A monte carlo view of the sun", "ImageNet: a Monte Carlo view of the sun"),
        ("Feeding turkey and python", "Feeding turkey and python"),
        ("{Bureau of Rivers}", "Bureau of Rivers"),
        ("Programming in {Rust}", "Programming in Rust"),
        ("山区洪水预报(英文)", "山区洪水预报"),
        ("《诗经》与《楚辞》", "《诗经》与《楚辞》"),
    ],
)
def test_titles(entry, typed, printed):
    assert entry("book", f"title={{{typed}}}", tidy=True) == f"{printed}[M]."


def test_a_style_that_lowers_every_word_keeps_the_names(entry):
    fields = "author={A B}, title={FLOODS AND GIS IN PERU}, journal={J}, year=2020"
    assert "Floods and GIS in Peru" in entry("article", fields, "plain", tidy=True)


@pytest.mark.parametrize(
    ("fields", "end"),
    [
        ("number={31-36}", "2020: 31-36."),
        ("volume=5, number={3-4}", "2020, 5(3-4)."),
        ("volume={12(3)}, pages={45--45}", "2020, 12(3): 45."),
        ("volume={v.40;No.300}, number={05}", "2020, 40(5)."),
        ("pages={1-1}", "2020."),
    ],
)
def test_numbers(entry, fields, end):
    text = entry("article", f"title={{X}}, journal={{J}}, year=2020, {fields}", tidy=True)
    assert text == f"X[J]. J, {end}"


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("MCVOSS, RM and WANG, XINYA and {NASA}", "McVoss R M，Wang Xinya，NASA"),
        ("约翰·R.哈尔登 and 艾力·买买提", "哈尔登，艾力·买买提"),
        ("[美]哈尔登 and 林望舒主编", "哈尔登，林望舒"),
    ],
)
def test_names(entry, typed, printed):
    text = entry("book", f"author={{{typed}}}, title={{X}}", "gbt7714-2025-numeric", tidy=True)
    assert text == f"{printed}. X[M]."


def test_iso_4(entry):
    fields = "title={X}, journal={Journal of Mountain Hydrology}"
    assert entry("article", fields, tidy=True, short_journal=True) == "X[J]. J Mt Hydrol."
    assert "Mountain" in entry("article", fields, short_journal=True)


def test_iso_4_without_its_extra_warns(tmp_path, monkeypatch):
    iso4._abbreviator.cache_clear()
    monkeypatch.setitem(sys.modules, "pyiso4.ltwa", None)
    bib = "@article{a, title={X}, journal={Journal of Lakes}}"
    result = references(tmp_path, bib, tidy=True, short_journal=True)
    assert result.references[0].text == "X[J]. Journal of Lakes."
    assert "pandoc-gbt[iso4]" in result.warnings[0]


def test_a_translator_typed_as_an_author(entry):
    fields = "author={(美)哈尔登著 and 林望舒译}, title={甲}"
    assert entry("book", fields, tidy=True) == "哈尔登. 甲[M]. 林望舒, 译."


def test_a_thesis_from_google_scholar(entry):
    fields = "title={基于 BP 网络的预报}, school={河海大学博士学位论文}"
    assert entry("phdthesis", fields, tidy=True) == "基于BP网络的预报[D]. 南京: 河海大学."
