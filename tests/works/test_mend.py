"""Values that are corrected without any setting."""

import pytest
from support import references


@pytest.mark.parametrize(
    ("fields", "end"),
    [
        ("volume=3, pages={129-36}", "3: 129-136."),
        ("volume=3, pages={S1198--204}", "3: S1198-S1204."),
        ("volume=3, pages={129-12}", "3: 129-12."),
        ("volume=3, pages={Article 17}", "3: 17."),
        ("volume=3, number={Article 17}", "3: 17."),
        ("volume={000}, number=2, pages=5", "2020(2): 5."),
        ("volume={034}, number={005}, pages={P.45-50}", "34(5): 45-50."),
        ("volume={PP}, number=99", "2020."),
        ("volume=3, doi={10.1234/a 10.1234/b}", "DOI:10.1234/a."),
        ("volume=3, doi={10.1234/a;2-3, https://doi.org/10.1234/b}", "DOI:10.1234/a;2-3."),
    ],
)
def test_numbers(entry, fields, end):
    assert entry("article", f"title={{X}}, journal={{J}}, year=2020, {fields}").endswith(end)


@pytest.mark.parametrize(
    ("fields", "printed"),
    [
        ("title={X}, edition={Revised}", "X[M]. Rev. ed."),
        ("title={X}, edition={Second revised and enlarged edition}", "X[M]. 2nd rev. and enl. ed."),
        ("title={X}, location={Oslo and Bonn}, publisher={F}", "X[M]. Oslo: F."),
        ("title={甲}, address={北京；上海}, publisher={乙}", "甲[M]. 北京: 乙."),
        ("title={Why Floods?: A Study}", "Why floods? A study[M]."),
        ("title={Why Floods?}, subtitle={A Study}", "Why floods? A study[M]."),
        ("title={调度--基于1990--2000年的资料}", "调度——基于1990—2000年的资料[M]."),
        ("title={对 “以水定城” 的分析}", "对“以水定城”的分析[M]."),
        ("title={甲}, usera={G}", "甲[G]."),
    ],
)
def test_books(entry, fields, printed):
    assert entry("book", fields) == printed


@pytest.mark.parametrize(
    ("kind", "fields", "mark"),
    [
        ("misc", "number={{GB}/T 1—2021}", "[S]"),
        ("misc", "number={HJ 91—2020}", "[S]"),
        ("misc", "number={TR 12-2020}", "[Z]"),
        ("misc", "url={https://example.org}, publisher={乙}", "[EB/OL]"),
        ("article", "journal={青岚日报}, date={2020-11-20}", "[N]"),
        ("article", "journal={青岚水利报}, date={2020-11-20}", "[N]"),
        ("article", "journal={The New York Times}, date={2020-11-20}", "[N]"),
        ("article", "journal={青岚学报}, date={2020-11-20}", "[J]"),
    ],
)
def test_kinds(entry, kind, fields, mark):
    assert mark in entry(kind, f"title={{甲}}, {fields}")


def test_the_event_date_of_a_web_page_is_its_update(entry):
    fields = "title={甲}, eventdate={2012-05-03}, url={http://a.example}, urldate={2013-03-25}"
    assert "(2012-05-03)[2013-03-25]" in entry("online", fields)


def test_bibtex_styles_get_the_values_as_typed(entry):
    fields = "author={A B}, title={X}, publisher={F}, address={Oslo and Bonn}, edition={Revised}"
    assert "Oslo and Bonn, revised edition" in entry("book", fields, "plain")


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("Luo, Zhenyu and Li, Yane and Wu, Pingan", "LUO Z Y, LI Y E, WU P A"),
        ("Li, Yanan and Wu, Zhengang and Ma, Xiaolyu", "LI Y N, WU Z G, MA X L"),
        ("Ager, a. and m. Thorn and Voss, j.k.", "AGER A, THORN M, VOSS J K"),
        ("Ortega y Gasset, Jose and Jan v. Berg", "ORTEGA Y GASSET J, V. BERG J"),
        (r"Rita M. Halden, Tom Oakes \& Nora Brill", "HALDEN R M, OAKES T, BRILL N"),
        ("Halden, R. & Oakes, T.", "HALDEN R, OAKES T"),
        (r"Fern \& Hill", "Fern & Hill"),
        ("{林望舒,顾清和；韩亦川}", "林望舒, 顾清和, 韩亦川"),
        ("{青岚水利局、江岚市}", "青岚水利局、江岚市"),
        ("保尔 哈尔登 and 山田 太郎", "保尔 哈尔登, 山田太郎"),
        ("哈尔登, 保尔 and 马克思, 恩格斯", "哈尔登, 马克思, 恩格斯"),
        ("王伟 李明", "王伟, 李明"),
    ],
)
def test_names(entry, typed, printed):
    assert entry("book", f"author={{{typed}}}, title={{X}}") == f"{printed}. X[M]."


def test_a_version_in_another_language_is_listed_once(tmp_path):
    bib = "@book{en, title={X}}\n@book{zh, title={甲}, related={en}, relatedtype={lanversion}}"
    assert [r.text for r in references(tmp_path, bib).references] == ["甲[M].\nX[M]."]


@pytest.mark.parametrize(
    ("fields", "printed"),
    [
        ("author={Wang, Xiao\u2010Ming and Sartre, Jean\u2011Paul}", "WANG X M, SARTRE J P."),
        ("author={Smith, John A Jr and Jones, Bob 3rd}", "SMITH J A, Jr, JONES B, 3rd."),
        ("author={Ouyang Xiu and Yuwen Li}", "OUYANG X, LI Y W."),
        ("author={Wei Wang 0001 and Smith, Adam, 1723-1790.}", "WANG W, SMITH A."),
        ("title={The wealth of nations /}", "nations[J]"),
        ("title={Repair of DNA.}", "DNA[J]"),
        ("title={Using RNA-seq.}", "RNA-seq[J]"),
        ("title={Made in the U.S.}", "U.S.[J]"),
        ("title={X}, url={<Go to ISI>://WOS:000123}", "X[J]."),
        ("title={X}, url={internal-pdf://1/a.pdf https://example.org}", ". https://example.org."),
        ("pages={1234-45.e6}", "1234-1245.e6."),
        ("pages={816-21; discussion 821-2}", "816-821; discussion 821-822."),
    ],
)
def test_what_databases_add(entry, fields, printed):
    assert printed in entry("article", f"{fields}, journal={{J}}, year=2020, volume=1")


def test_a_piece_of_a_preprints_number_is_no_page(entry):
    assert "01" not in entry("article", "title={X}, journal={bioRxiv}, pages={2020--01}, year=2020")


@pytest.mark.parametrize(
    ("kind", "fields", "printed"),
    [
        ("book", "address={12 Elm St.; Dayton, OH 45402}", "12 Elm St.; Dayton, OH 45402"),
        ("book", "address={Brighton and Hove}, publisher={F}", "Brighton and Hove: F"),
        ("book", "address={Oslo, Bonn, and Leeds}, publisher={F}", ". Oslo: F"),
        ("book", "publisher={F}, pages={xii+310}", "F, 2020."),
        ("article", "journal={J}, volume=3, pages={007--031}", "3: 7-31."),
        ("article", "journal={J}, volume=3, pages={012005-7}", "3: 012005-"),
        ("article", "journal={J}, volume={0123456789}", "J, 2020."),
        ("book", "doi={http://doi.acm.org/10.1145/1.2}", "DOI:10.1145/1.2."),
        ("book", "url={https://a.example/1 https://b.example/2}", "https://a.example/1."),
        ("book", "url={https://a.example/lo%\n ng}", "https://a.example/long."),
        ("book", "author={Nora Brill i Soler}", "BRILL I SOLER N."),
        ("book", "author={Nora B. y Soler}", "SOLER N B."),
        ("patent", "applicant={青岚公司}", "青岚公司. X[P]"),
        ("softwareversion", "version={2}", "X[CP]"),
        ("book", r"subtitle={\pounds 5 for \XeLaTeX}", "£5 for XeLaTeX"),
    ],
)
def test_habits_of_exports(entry, kind, fields, printed):
    assert printed in entry(kind, f"title={{X}}, year=2020, {fields}")


def test_the_settings_of_a_bibtex_style_are_no_work(tmp_path):
    bib = "@IEEEtranBSTCTL{c, CTLuse_url={no}} @book{a, title={X}}"
    assert [reference.text for reference in references(tmp_path, bib).references] == ["X[M]."]


def test_a_misc_with_a_url_keeps_its_container(entry):
    fields = "title={甲}, booktitle={文集}, publisher={乙}, url={https://a.example}"
    assert "甲[Z/OL]//文集" in entry("misc", fields)
