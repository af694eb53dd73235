"""Every kind of work, in each edition and system."""

import pytest

BOOK = "author={林望舒}, title={水库调度}, address={北京}, publisher={青岚出版社}, year=2020"
IMPRINT = "address={南京}, publisher={江岚出版社}, year=2009"
WEB = "url={https://example.org/a}, urldate={2024-01-05}"
ARTICLE = "author={顾清和}, title={洪水}, journal={水文}, year=2016"

# The type, the fields, and the entry in 2015 and in 2025.
KINDS = [
    (
        "book",
        f"{BOOK}, volume=2, edition={{Third}}, translator={{沈书禾}}, pages={{5--9}}",
        "林望舒. 水库调度: 第2卷[M]. 沈书禾, 译. 3版. 北京: 青岚出版社, 2020: 5-9.",
        "林望舒. 水库调度：第2卷[M]. 沈书禾，译. 3版. 北京：青岚出版社，2020：5-9.",
    ),
    (
        "book",
        f"{BOOK}, {WEB}, edition=1",
        "林望舒. 水库调度[M/OL]. 北京: 青岚出版社, 2020[2024-01-05]. https://example.org/a.",
        "林望舒. 水库调度[M/OL]. 北京：青岚出版社，2020. https://example.org/a.",
    ),
    (
        "book",
        "title={县志}, edition={刻本}, address={江岚}, publisher={书局}, year={1865（清同治四年）}",
        "县志[M]. 刻本. 江岚: 书局, 1865（清同治四年）.",
        "县志[M]. 刻本. 江岚：书局，1865（清同治四年）.",
    ),
    (
        "book",
        "editor={Voss, Ann}, title={Sets}, subtitle={A Primer, Revised}, volume=1, edition=22,"
        " location={Ames, Iowa}, publisher={Fernhill, Inc.}, date={2001-04}",
        "VOSS A. Sets: a primer, revised: Vol. 1[M]. 22nd ed. Ames, Iowa: Fernhill, Inc., 2001.",
        "Voss A. Sets：a primer，revised：v.1[M]. 22nd ed. Ames，Iowa：Fernhill，Inc.，2001.",
    ),
    (
        "book",
        f"series={{江河志}}, volume=3, title={{支流}}, {IMPRINT}",
        "江河志: 第3卷\u3000支流[M]. 南京: 江岚出版社, 2009.",
        "江河志：第3卷\u3000支流[M]. 南京：江岚出版社，2009.",
    ),
    (
        "inbook",
        "author={温以宁}, title={序}, bookauthor={苏若岩}, booktitle={文集}, pages=3, " + IMPRINT,
        "温以宁. 序[M]//苏若岩. 文集. 南京: 江岚出版社, 2009: 3.",
        "温以宁. 序[M]//苏若岩. 文集. 南京：江岚出版社，2009：3.",
    ),
    (
        "collection",
        f"editor={{苏若岩}}, title={{汇编}}, {IMPRINT}",
        "苏若岩. 汇编[G]. 南京: 江岚出版社, 2009.",
        "苏若岩. 汇编[G]. 南京：江岚出版社，2009.",
    ),
    (
        "inproceedings",
        "author={温以宁}, title={洪水}, eventtitle={水文年会}, year=2022, pages=2",
        "温以宁. 洪水[C]//水文年会. 2022: 2.",
        "温以宁. 洪水[C]//水文年会，2022：2.",
    ),
    (
        "article",
        f"{ARTICLE}, volume=12, number={{03}}, eid={{045017}}, doi={{https://doi.org/10.5555/x}}",
        "顾清和. 洪水[J/OL]. 水文, 2016, 12(3): 045017. DOI:10.5555/x.",
        "顾清和. 洪水[J/OL]. 水文，2016，12（3）：045017. DOI:10.5555/x.",
    ),
    (
        "article",
        f"{ARTICLE}, date={{2016-05-09}}, {WEB}",
        "顾清和. 洪水[J/OL]. 水文, 2016[2024-01-05]. https://example.org/a.",
        "顾清和. 洪水[J/OL]. 水文，2016-05-09. https://example.org/a.",
    ),
    (
        "periodical",
        "title={水文}, volume={1984, 1(1)-}, address={武汉}, publisher={学会}, date={1984/}",
        "水文[J]. 1984, 1(1)-. 武汉: 学会, 1984-.",
        "水文[J]. 1984，1（1）—. 武汉：学会，1984—.",
    ),
    (
        "article",
        "title={老桥，何去？}, journal={日报}, date={2021-03-09}, pages={004}, note={news}",
        "老桥, 何去?[N]. 日报, 2021-03-09(4).",
        "老桥，何去？[N]. 日报，2021-03-09（4）.",
    ),
    (
        "thesis",
        "author={仇知远}, title={产流}, address={江岚}, institution={江岚大学}, year=2018,"
        " cstr={1.2}",
        "仇知远. 产流[D/OL]. 江岚: 江岚大学, 2018. CSTR:1.2.",
        "仇知远. 产流[D/OL]. 江岚：江岚大学，2018. CSTR:1.2.",
    ),
    (
        "techreport",
        f"author={{水文局}}, title={{年报}}, number={{R-7}}, date={{2023-09-30}}, {WEB}",
        "水文局. 年报: R-7[R/OL]. (2023-09-30)[2024-01-05]. https://example.org/a.",
        "水文局. 年报：R-7[R/OL]. 2023-09-30. https://example.org/a.",
    ),
    (
        "misc",
        f"author={{委员会}}, title={{钢板}}, number={{GB/T 99109—2009}}, {IMPRINT}",
        "委员会. 钢板: GB/T 99109—2009[S]. 南京: 江岚出版社, 2009.",
        "GB/T 99109—2009 钢板[S].",
    ),
    (
        "patent",
        "author={韩亦川}, holder={仪器公司}, title={雨量计}, number={CN1.5}, date={2023-04-11}",
        "仪器公司. 雨量计: CN1.5[P]. 2023-04-11.",
        "仪器公司. 雨量计：CN1.5[P]. 2023-04-11.",
    ),
    (
        "online",
        f"title={{公告}}, date={{2023年3月6日}}, {WEB}",
        "公告[EB/OL]. (2023-03-06)[2024-01-05]. https://example.org/a.",
        "公告[EB/OL]. （2023-03-06）[2024-01-05]. https://example.org/a.",
    ),
    (
        "software",
        f"title={{水算}}, medium={{DK}}, {IMPRINT}",
        "水算[CP/DK]. 南京: 江岚出版社, 2009.",
        "水算[CP/DK]. 南京：江岚出版社，2009.",
    ),
    (
        "database",
        f"title={{雨量库}}, {WEB}",
        "雨量库[DB/OL]. [2024-01-05]. https://example.org/a.",
        "雨量库[DB/OL]. [2024-01-05]. https://example.org/a.",
    ),
    (
        "dataset",
        f"title={{雨量}}, version={{1.0}}, publisher={{数据中心}}, year=2021, {WEB}",
        "雨量[DS/OL]. V1.0. 数据中心, 2021[2024-01-05]. https://example.org/a.",
        "雨量[DS/OL]. V1.0. 数据中心（2021）[2024-01-05]. https://example.org/a.",
    ),
    (
        "archive",
        "title={布告}, number={L-1}, address={武汉}, institution={档案馆}, date={1931-11-07}",
        "布告: L-1[A]. 武汉: 档案馆, 1931.",
        "布告：L-1[A]. 武汉：档案馆，1931-11-07.",
    ),
    (
        "map",
        f"title={{地形图}}, scale={{1:25000}}, dimensions={{90cm×60cm}}, {IMPRINT}",
        "地形图. 1:25000[CM]. 南京: 江岚出版社, 2009. 90cm×60cm.",
        "地形图. 1:25000[CM]. 南京：江岚出版社，2009. 90cm×60cm.",
    ),
    (
        "article",
        "author={Ann Voss}, title={Mixing}, journal={CoRR}, volume={abs/2401.99999}, year=2024",
        "VOSS A. Mixing[A/OL]. arXiv, 2024. https://arxiv.org/abs/2401.99999.",
        "Voss A. Mixing[PP/OL]. arXiv（2024）. https://arxiv.org/abs/2401.99999.",
    ),
    ("misc", "title={手稿}, year=1990", "手稿[Z]. 1990.", "手稿[Z]. 1990."),
]


@pytest.mark.parametrize(("kind", "fields", "old", "new"), KINDS)
def test_kinds_of_work(entry, kind, fields, old, new):
    assert entry(kind, fields) == old
    assert entry(kind, fields, "gbt7714-2025-numeric") == new


@pytest.mark.parametrize(
    ("style", "kind", "fields", "expected"),
    [
        ("2015", "book", f"{BOOK}, pages=8", "林望舒, 2020. 水库调度[M]. 北京: 青岚出版社: 8."),
        ("2005", "book", BOOK, "林望舒. 2020. 水库调度[M]. 北京: 青岚出版社."),
        ("2025", "article", f"{ARTICLE}, number=3", "顾清和，2016. 洪水[J]. 水文（3）."),
        ("2015", "book", "title={县志}", "佚名, 无日期. 县志[M]."),
        ("2015", "book", "title={Notes}", "Anon, n.d. Notes[M]."),
        (
            "2015",
            "patent",
            "author={韩}, title={计}, date={2023-04-11}",
            "韩, 2023. 计[P]. 2023-04-11.",
        ),
    ],
)
def test_author_year_moves_the_year(entry, style, kind, fields, expected):
    assert entry(kind, fields, f"gbt7714-{style}-author-year") == expected


def test_2005_names_the_country_and_has_no_doi(entry):
    fields = "author={韩亦川}, title={计}, address={中国}, number={1.5}, year=2003, doi={10.5555/x}"
    assert entry("patent", fields, "gbt7714-2005-numeric") == "韩亦川. 计: 中国, 1.5[P]. 2003."


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("author={甲 and others}, title={水}", "甲, 等. 水[M]."),
        ("author={森田 and others}, title={川のはなし}", "森田, 他. 川のはなし[M]."),
        ("author={김하늘 and others}, title={강}", "김하늘, 외. 강[M]."),
        ("author={Петров, Иван and others}, title={Реки}", "Петров И, и др. Реки[M]."),
        (
            "author={Voss, A. and others}, title={The Idea of 道}",
            "VOSS A, et al. The idea of 道[M].",
        ),
        ("author={Voss, A. and others}, title={Sets}, langid={zh-CN}", "VOSS A, 等. Sets[M]."),
        ("title={Über Flüsse und Bäche}", "Über Flüsse und Bäche[M]."),
    ],
)
def test_words_follow_the_language_of_the_entry(entry, fields, expected):
    assert entry("book", fields) == expected


def test_doi_is_not_repeated_after_its_url(entry):
    fields = f"{ARTICLE}, number=1, doi={{10.5555/X}}, url={{https://doi.org/10.5555/x}}"
    assert entry("article", fields).endswith("2016(1). https://doi.org/10.5555/x.")


def test_marks_inside_numbers_and_formulas_keep_their_width(entry):
    fields = "title={Poly(ethylene) at 1,000 K (a review): 3:1 blends}"
    expected = "Poly(ethylene) at 1,000 K（a review）：3:1 blends[M]."
    assert entry("book", fields, "gbt7714-2025-numeric") == expected


@pytest.mark.parametrize(
    ("kind", "fields", "expected"),
    [
        (
            "article",
            "title={Of things.}, journal={Hum.-Mach. Res.,}",
            "Of things[J]. Hum-Mach Res.",
        ),
        ("book", "title={论水[M]}, address={北京:}, publisher={青岚,}", "论水[M]. 北京: 青岚."),
        ("book", "title={Made in the U.S.}", "Made in the U.S.[M]."),
        ("book", "title={中文\n  换行}, year={2018a}", "中文换行[M]. 2018."),
        (
            "article",
            "title={T}, journal={J}, volume={n/a}, number=0, pages={436+}",
            "T[J]. J: 436.",
        ),
        ("article", "title={T}, journal={J}, volume={Vol. 5}, number={第2期}", "T[J]. J, 5(2)."),
        ("article", "title={T}, booktitle={J}, article-number=12", "T[J]. J: 12."),
        ("inproceedings", "title={T}, journal={NIPS}, pages={第1-2页}", "T[C]//NIPS: 1-2."),
        (
            "book",
            "author={张三 and others}, title={助词「の」研究}",
            "张三, 等. 助词「の」研究[M].",
        ),
        (
            "misc",
            r"title={T}, journal={Site}, note={\url{https://a.org/n} Accessed: 5 May 2023}",
            "T[EB/OL]. [2023-05-05]. https://a.org/n.",
        ),
    ],
)
def test_what_exports_leave_in_fields(entry, kind, fields, expected):
    assert entry(kind, fields) == expected


@pytest.mark.parametrize(
    ("kind", "fields", "wanted"),
    [
        ("periodical", "year={1957/1990}, volume={1-34}, number={1-4}", "1957, 1(1)-1990, 34(4)."),
        ("periodical", "date={1957/}, number=1", "[J]. 1957(1)-."),
        ("techreport", "type={AD}, number=730029", "山: AD 730029[R]"),
        ("techreport", "type={Working paper}, number=7", "山: 7[R]"),
        ("inproceedings", "booktitle={集}, institution={学会}, year=1997", "//集. 学会, 1997."),
        ("book", "subtitle={40年:回顾, 1:25000}", "山: 40年: 回顾, 1:25000[M]"),
    ],
)
def test_habits_of_the_latex_packages(entry, kind, fields, wanted):
    assert wanted in entry(kind, f"title={{山}}, {fields}")


@pytest.mark.parametrize("kind", ["online", "software", "standard"])
def test_an_editor_alone_makes_no_container(entry, kind):
    assert "顾" not in entry(kind, "author={林望舒}, editor={顾清和}, title={山}, year=2020")


def test_a_map_in_an_atlas_keeps_its_scale(entry):
    assert entry("map", "title={山}, scale={1:25000}, booktitle={图集}") == "山. 1:25000[CM]//图集."
