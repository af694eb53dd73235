"""What `tidy` adds and changes."""

import sys

import pytest
from support import references

from pandoc_gbt.works import tables
from pandoc_gbt.works.tidy import iso4
from pandoc_gbt.works.tidy.places import seat_of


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
        ("东北大学秦皇岛分校", "秦皇岛"),
        ("山东大学青岚校区", ""),
        ("中国科学院大学（中国科学院南京土壤研究所）", "南京"),
        ("中国科学院研究生院（武汉岩土力学研究所）", "武汉"),
        ("中国科学院研究生院（海洋研究所）", "青岛"),
        ("中国科学院大学（青岚研究所）", ""),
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
        ("publisher={MIT press Cambridge}", "Cambridge, MA: MIT Press"),
        ("publisher={Wiley New York}", "New York: Wiley"),
        (
            "publisher={Prentice hall Upper Saddle River, NJ}",
            "Upper Saddle River, NJ: Prentice Hall",
        ),
        ("publisher={Fernhill London}", "Fernhill London"),
        ("publisher={F}, address={NEW YORK}", "New York: F"),
        ("publisher={F}, address={SAN MATEO, CA}", "San Mateo, CA: F"),
        (
            "school={Harvard University}, address={United States -- Massachusetts}",
            "Cambridge, MA: Harvard University",
        ),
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
        ("Ann Oncol", "Ann Oncol"),
        ("MATH ANN", "Math Ann"),
        ("Sem Hematol", "Sem Hematol"),
        ("Cad Saude Publica", "Cad Saude Publica"),
        ("Zhong Cao Yao", "Zhong Cao Yao"),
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
    bib = "\n".join(
        f"@article{{k{n}, title={{X}}, journal={{{name}}}, issn={{1234-5678}}}}"
        for n, name in enumerate(names)
    )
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
            "inproceedings",
            "booktitle={Rivers, 1999. The Proceedings of the Seventh Conference on}",
            "Proceedings of the Seventh Conference on Rivers",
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
        ("Poverty after the {Long} {Drought}", "Poverty after the Long Drought"),
        ("On {Long} {Valley} {Water} floods", "On Long Valley Water floods"),
        ("Deep {Learning} under {Noise}", "Deep learning under noise"),
        ("Handbook of {Ice}", "Handbook of ice"),
        ("Trade and {Wages}", "Trade and wages"),
        ("Mask r-cnn and u-net", "Mask R-CNN and U-Net"),
        ("WHO GETS SICK", "Who gets sick"),
        ("WHO GUIDELINES ON WATER", "WHO guidelines on water"),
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
        ("林望舒撰 and 顾清和集解 and 沈岚校注", "林望舒，顾清和，沈岚"),
        ("本报记者 王明 and 记者 王五", "王明，王五"),
        ("本报记者 and 王著", "本报记者，王著"),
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


@pytest.mark.parametrize("role", ["译", "主译", "译注", " 编译"])
def test_a_translator_typed_as_an_author(entry, role):
    fields = f"author={{(美)哈尔登著 and 林望舒{role}}}, title={{甲}}"
    assert entry("book", fields, tidy=True) == "哈尔登. 甲[M]. 林望舒, 译."


def test_a_thesis_from_google_scholar(entry):
    fields = "title={基于 BP 网络的预报}, school={河海大学博士学位论文}"
    assert entry("phdthesis", fields, tidy=True) == "基于BP网络的预报[D]. 南京: 河海大学."


@pytest.mark.parametrize(
    ("short", "full", "printed"),
    [
        ("", "", "Nat Mater"),
        ("issn={1111-1111}", "issn={2222-2222}", "Nat Mater"),
        ("doi={10.1000/nmat12}", "doi={10.1000/natm13}", "Nat Mater"),
        ("doi={10.1000/nmat12}", "doi={10.1000/nmat13}", "Natural Materials"),
        ("", "shortjournal={Nat. Mater.}", "Natural Materials"),
    ],
)
def test_an_abbreviation_is_expanded_only_on_evidence(tmp_path, short, full, printed):
    bib = f"@article{{a, title={{X}}, journal={{Nat. Mater.}}, {short}}}\n"
    bib += f"@article{{b, title={{Y}}, journal={{Natural Materials}}, {full}}}"
    assert f". {printed}." in references(tmp_path, bib, keys=["a"], tidy=True).references[0].text


@pytest.mark.parametrize(
    ("kind", "fields", "printed"),
    [
        ("article", "title={X}, journal={Annual meeting of rivers}, volume=33", "33"),
        ("article", "title={X}, journal={IEEE Std 1.3-2018 (Revision of 1.3)}", "1.3-2018[S]"),
        ("article", "title={X}, journal={Available at SSRN 3456789}", "X[A/OL]. SSRN"),
        ("incollection", "title={X}, booktitle={River {Flow} – {ICRF} 2015}", "River Flow – ICRF"),
        ("incollection", "title={Chapter 3 - Soil Water}, booktitle={Y}", "Soil water[M]"),
        ("book", "author={林岚撰 and 顾清集解 and 沈和译注}, title={甲}", "顾清. 甲[M]. 沈和, 译."),
        ("book", "title={经济学(第19版)}", "经济学[M]. 19版."),
        ("book", "title={学习方法.第2版}", "学习方法[M]. 2版."),
        ("book", "title={学习方法(第2版)}, edition=3", "(第2版)[M]. 3版."),
    ],
)
def test_values_in_the_wrong_field(entry, kind, fields, printed):
    assert printed in entry(kind, fields, tidy=True)


@pytest.mark.parametrize(
    ("fields", "printed"),
    [
        ("address={Berlin, Heidelberg}, publisher={F}", "Berlin: F"),
        ("address={Albany, New York}, publisher={F}", "Albany, New York: F"),
        ("address={Redmond, Washington}, publisher={F}", "Redmond, Washington: F"),
        ("address={Leeds, UK, UK}, publisher={F}", "Leeds, UK: F"),
        ("address={Republic and Canton of Geneva, CHE}, publisher={F}", "Geneva: F"),
        ("address={1 ELM ST, FERN HILL, NJ 08000 USA}, publisher={F}", "Fern Hill: F"),
        ("publisher={Springer-Verlag, New York}", "New York: Springer-Verlag"),
        ("publisher={Fernhill, Boston, MA}", "Boston, MA: Fernhill"),
        ("publisher={Fernhill, Bonn}, address={Bonn}", "Bonn: Fernhill"),
        ("publisher={Fernhill, London}, address={Bonn}", "Bonn: Fernhill, London"),
        ("publisher={Fernhill College, London}", "Fernhill College, London"),
        ("publisher={Fernhill Press.}", "Fernhill Press"),
        ("publisher={Fernhill Inc.}", "Fernhill Inc."),
        ("publisher={MOSS}", "MOSS"),
    ],
)
def test_one_place_beside_a_bare_publisher(entry, fields, printed):
    assert (
        entry("book", f"title={{X}}, year=2020, {fields}", tidy=True) == f"X[M]. {printed}, 2020."
    )


@pytest.mark.parametrize(
    ("kind", "fields", "printed"),
    [
        ("article", "journal={J}, volume=3, number={April}", "2020, 3."),
        ("article", "journal={J}, volume=3, number=2020", "2020, 3."),
        ("article", "journal={J}, number={April}", "2020(April)."),
        ("article", "journal={J}, volume=3, number={2, SI}", "3(2)."),
        ("article", "journal={Radar Letters, {IEEE}}", "IEEE Radar Letters,"),
        ("article", "journal={Fern Math.}, fjournal={Fern Mathematics}", "Fern Mathematics,"),
        ("article", "journal={Revista do Rio}", "Revista do Rio,"),
        ("article", "journal={FERN Working Paper No. 12}", "X: 12[R]. FERN, 2020."),
        ("article", "journal={FERN Working Papers}, volume=3, number=2", "X[J]"),
        ("article", "collaboration={Fern Team}", "Fern Team. X"),
        ("inproceedings", "booktitle={in Proc. Radar Conf.}", "//Proc. Radar Conf."),
        ("inproceedings", "booktitle={In Vitro Methods}", "//In Vitro Methods."),
        ("inproceedings", "booktitle={Radar Conference, 2020 IEEE 5th}", "//2020 IEEE 5th Radar"),
        ("book", "subtitle={Floods , droughts : a study}", "floods, droughts: a study"),
        ("book", "subtitle={{Light in a Beam Splitter}}", "beam splitter"),
        ("book", "subtitle={{Neue Messungen an Flüssen Tirols}}", "Messungen"),
    ],
)
def test_habits_of_exports(entry, kind, fields, printed):
    assert printed in entry(kind, f"title={{X}}, year=2020, {fields}", tidy=True)
