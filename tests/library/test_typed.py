"""Typed reference lists become records. Every record here is invented."""

import json
import re
import textwrap
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pandoc_gbt import format_references
from pandoc_gbt.base.problems import Report
from pandoc_gbt.library.bib.write import write_bib
from pandoc_gbt.library.record import Source
from pandoc_gbt.library.typed_lists import read_list

SUITES = Path(__file__).resolve().parents[3] / "shared" / "conformance" / "suites"

NUMERIC_2015 = [
    "林望舒, 顾清和, 沈知远, 等. 水库调度: 方法与实践[J]. 江河学报, 2020, 41(3): 12-18.",
    "HALDEN R M, MCKAY J, Jr. Ice of the High Tatras[M]. 2nd ed. Oslo: Fjell Press, 1999: 5.",
    "哈尔登. 冰川史: 第2卷[M]. 林望舒, 顾清和, 译. 修订本. 北京: 江河出版社, 2012.",
    "OAKES T. Tarns[M]//HALDEN R M. Lakes. Washington, D.C.: A. B. Fjell, c1980: 117-211.",
    "林望舒. 闸门[C]//江河学会. 江河学会年会论文集. 南京: 江河出版社, 2011: 45-52.",
    "顾清和. 融雪径流[D/OL]. 兰州: 河西大学, 2003[2013-10-14]. http://example.org/a?b=1&c=%20.",
    "沈知远. 春汛将至?[N]. 江河日报, 2013-01-12(2).",
    "江河设备有限公司. 一种闸门: 200610000001.3[P]. 2006-12-13.",
    "江河标准委员会. 水位观测: GB/T 99001—2010[S]. 北京: 江河出版社, 2010.",
    "U.S. Bureau of Tarns. Ice survey: PB 91-000001[R]. Boulder: Tarn Service, 1990.",
    "Fjell Data, Inc. About ice[EB/OL]. (2012-01-16)[2013-03-26]. https://example.org/ice.",
    "江河学会. 江河通讯[J]. 1957(1)-1990(4). 北京: 江河学会, 1957-1990.",
    "Snow and its uses[J/OL]. Ice Letters, 1981, 28: 6[2020-01-02]. DOI:10.1000/ice_1.",
    "Ледов А Я. Озёра севера[J]. Вестник льда, 1993(7): 50-58.",
    "江河年鉴[DB/CD]. 北京: 江河出版社, 2010.",
]
NUMERIC_2025 = [
    "Wang Xiaolan，Halden R M. Ice（v2）maps：a review[J]. Ice Letters，2023，12：e067.",
    "GB/T 99001.2—2016 水位观测 第2部分：冰期[S].",
    "林望舒. 冰期调度[J/OL]. 江河学报，2024-05-09. https://example.org/a.",
    "林望舒. 闸门[C]//第31届江河年会，2022：2.",
    "顾清和. 河西冰川图. 1:25000[CM]. 北京：江河出版社，2021. 128cm×84cm.",
    "沈知远. 冰厚[DS/OL]. V1.0. 江河数据中心（2023-09-10）[2025-07-15]. CSTR:1.11.ice.",
    "Oakes T. Thin ice[PP/OL]. V2. SSRN（2012-03-18）[2020-06-24]. https://example.org/1.",
    "河道总督. 奏报凌汛事：04-01-0001[A]. 北京：江河档案馆，1887（光绪十三年三月）.",
    "林望舒. 冰[M]. 顾清和，译//江河学会. 水. 北京：江河出版社，2023：序2-3.",
]
AUTHOR_YEAR_2015 = [
    "林望舒, 2020a. 冰期调度[J]. 江河学报(3): 12-18.",
    "林望舒, 2020b. 水库调度[M]. 北京: 江河出版社: 29.",
    "佚名, 1962. 河渠志[M]. 影印本. 北京: 江河出版社.",
    "HALDEN R M, OAKES T, LI P, et al., 2014. Ice[J]. Ice Letters, 1024: 356-362.",
    "OAKES T, n.d. Tarns[M]//HALDEN R M. Lakes. Oslo: Fjell Press: 17-38.",
]


def read(text):
    return read_list(Source("list.txt", text), Report())


def contents(text):
    return [(record.type, record.fields) for record in read(text)]


def printed(records, style, folder):
    keyed = [record._replace(key=f"k{n}") for n, record in enumerate(records)]
    (folder / "refs.bib").write_text(write_bib(keyed), encoding="utf-8")
    texts = {r.key: r.text for r in format_references(folder / "refs.bib", style=style).references}
    return [texts[record.key] for record in keyed]


@pytest.mark.parametrize(
    ("style", "lines"),
    [
        ("gbt7714-2015-numeric", NUMERIC_2015),
        ("gbt7714-2025-numeric", NUMERIC_2025),
        ("gbt7714-2015-author-year", AUTHOR_YEAR_2015),
    ],
)
def test_formatting_gives_the_text_back(style, lines, tmp_path):
    records = read("\n".join(lines))
    assert not any(record.problems for record in records)
    assert printed(records, style, tmp_path) == lines


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "林望舒,顾清和等.水库:方法[J].江河学报,2020,41(03):12-18+25.DOI:10.1000/j.1.",
            "article|author=林望舒 and 顾清和 and others|title=水库: 方法|journal=江河学报"
            "|year=2020|volume=41|number=03|pages=12-18+25|doi=10.1000/j.1",
        ),
        (
            "林望舒.冰[J/OL].江河学报,1-12[2024-05-01].https://example.org/a.",
            "article|author=林望舒|title=冰|journal=江河学报|pages=1-12|urldate=2024-05-01"
            "|url=https://example.org/a",
        ),
        (
            "林望舒.冰[D].导师：顾清和.河西大学,2020.",
            "thesis|author=林望舒|title=冰|school=河西大学|year=2020|supervisor=顾清和",
        ),
        (
            "林望舒. 闸门[P]. 江苏省：CN110000001A,2020-1-5.",
            "patent|author=林望舒|title=闸门|address=江苏省|number=CN110000001A|year=2020"
            "|date=2020-01-05",
        ),
        ("GB/T 99001-2015, 水位观测[S].", "standard|title=水位观测|number=GB/T 99001-2015"),
        (
            "Oakes T. Ice[C]//Proceedings of the ICE workshop. 2016: 770-778.",
            "inproceedings|author=Oakes, T.|title=Ice|booktitle=Proceedings of the {ICE} workshop"
            "|year=2016|pages=770-778",
        ),
        (
            "Oakes T. Ice[C]. Conference on tarns. Oslo: Fjell, 2020.",
            "inproceedings|author=Oakes, T.|title=Ice|booktitle=Conference on tarns|address=Oslo"
            "|publisher=Fjell|year=2020",
        ),
        (
            "Oakes T. Ice[J]. arXiv preprint arXiv:1401.00001, 2014.",
            "article|author=Oakes, T.|title=Ice|journal=arXiv preprint arXiv:1401.00001|year=2014",
        ),
        (
            "林望舒．冰［Ｍ］．北京：江河出版社，１９５７．3～18．",
            "book|author=林望舒|title=冰|address=北京|publisher=江河出版社|year=1957|pages=3-18",
        ),
        (
            "林望舒. 冰[A]. 见: 顾清和, 主编. 年会论文集[C]. 西安: 江河出版社, 1996. 468-471.",
            "inproceedings|author=林望舒|title=冰|editor=顾清和|booktitle=年会论文集|address=西安"
            "|publisher=江河出版社|year=1996|pages=468-471",
        ),
        (
            "林望舒. 冰[EB/OL]. http://example.org/a.html, 1998-08-16/1998-10-04.",
            "online|author=林望舒|title=冰|year=1998|date=1998-08-16|urldate=1998-10-04"
            "|url=http://example.org/a.html",
        ),
        (
            "Halden R, Oakes T, eds. Ice[M]. [S.l.: s.n.], 1999.",
            "book|editor=Halden, R. and Oakes, T.|title=Ice|year=1999",
        ),
        (
            "佚名. 冰[M]. [出版地不详]: 冰社, [1936].",
            "book|title=冰|publisher=冰社|year=[1936]",
        ),
        (
            "Oakes T. E. coli on [N] sites & 5% DNA[J]. J. Ice Res., 2020, 2(Suppl 1): S1.",
            r"article|author=Oakes, T.|title=E. coli on [{N}] sites \& 5\% {DNA}"
            "|journal=J. Ice Res.|year=2020|volume=2|number=Suppl 1|pages=S1",
        ),
    ],
)
def test_fields(line, expected):
    entry_type, *fields = expected.split("|")
    assert contents(line) == [(entry_type, dict(field.split("=", 1) for field in fields))]


@pytest.mark.parametrize(
    ("typed", "author"),
    [
        ("MCKAY J-P, O'NEIL T", "McKay, J.-P. and O'Neil, T."),
        ("VAN DER BERG H, DE LA RUE P", "van der Berg, H. and de la Rue, P."),
        ("Halden RM, Oakes T A Jr", "Halden, R. M. and Oakes, Jr, T. A."),
        ("Halden, R. M., Oakes, T", "Halden, R. M. and Oakes, T."),
        ("R. M. Halden, T. Oakes and P. Li", "Halden, R. M. and Oakes, T. and Li, P."),
        ("WANG Xiaolan, et al", "Wang, Xiaolan and others"),
        ("Ruth Halden;Tom Oakes", "{Ruth Halden} and {Tom Oakes}"),
        ("Office of Ice and Snow, Fjell AG", "{Office of Ice and Snow} and Fjell, A. G."),
        ("Fjell AG", "{Fjell AG}"),
        ("林望舒、顾清和 编著", "林望舒 and 顾清和"),
        ("王著", "王著"),
        ("[挪]哈尔登", "{[挪]哈尔登}"),
    ],
)
def test_names(typed, author):
    assert read(f"{typed}. Ice[M]. Oslo: Fjell, 1999.")[0].fields["author"] == author


@pytest.mark.parametrize(
    ("line", "entry_type"),
    [
        ("林望舒. 冰. 江河学报, 2020, 41(3): 12~18", "article"),
        ("林望舒. 冰. 北京: 江河出版社, 1999", "book"),
        ("林望舒. 冰. 兰州: 河西大学, 1999", "thesis"),
        ("林望舒. 冰. 江河日报, 1999-01-02(3)", "newspaper"),
        ("林望舒. 冰. 见: 顾清和编. 水. 北京: 江河出版社, 1999. 1-9", "incollection"),
        ("林望舒. 冰. https://example.org/", "online"),
    ],
)
def test_a_missing_type_mark_is_guessed_and_reported(line, entry_type):
    (record,) = read(line)
    assert (record.type, record.fields["title"]) == (entry_type, "冰")
    assert [problem.code for problem in record.problems] == ["guessed-type"]


@pytest.mark.parametrize(
    "line",
    [
        "同上, 第3页 {50% \\x}.",
        "林望舒. 冰[M]. 顾清和, 点校. 北京: 江河出版社, 1959.",
        "Oakes T. Ice[J]. Ice Letters, 2020, 3(1): 1-9, Read Twice.",
        "Oakes T. Ice[EB/OL]. https://example.org/ Seen Yesterday.",
        "Oakes T. Ice[C]//Proceedings of the ice workshop. 2016: 770-778. 待核对.",
        "Oakes T. " + "Ice " * 1200 + "age[M]. Oslo: Fjell, 1999.",
    ],
    ids=range(6),
)
def test_what_is_not_understood_is_kept_whole_and_prints_as_typed(line, tmp_path):
    records = read(f"[1] {NUMERIC_2015[0]}\n[2] {line}\n[3] {NUMERIC_2015[1]}")
    assert printed(records, "gbt7714-2015-numeric", tmp_path)[1] == line
    assert [(p.code, p.file, p.line) for record in records for p in record.problems] == [
        ("unparsed-entry", "list.txt", 2)
    ]


@pytest.mark.parametrize("stray", ["待补充", "林望舒. 冰期调度. 未刊稿.", "See the appendix"])
@pytest.mark.parametrize("following", [NUMERIC_2015[1], NUMERIC_2015[8]], ids=["person", "body"])
def test_a_stray_line_in_a_list_without_numbers_stays_apart(stray, following):
    lines = [NUMERIC_2015[0], stray, following]
    assert contents("\n".join(lines)) == [contents(line)[0] for line in lines]


def test_spaces_in_an_address_are_taken_out_and_reported():
    (record,) = read("冰[EB/OL]. [2020-01-02]. https://example.org/a? id = 1.")
    assert record.fields["url"] == "https://example.org/a?id=1"
    assert [problem.code for problem in record.problems] == ["spaced-address"]


@pytest.mark.parametrize(
    "label", ["[{}] ", "［{}］", "{}. ", "{}、", "({}) ", "{}\t", "①", "- ", ""]
)
@pytest.mark.parametrize("width", [30, 47, 1000])
@pytest.mark.parametrize("lines", [NUMERIC_2015, AUTHOR_YEAR_2015], ids=["numeric", "author-year"])
def test_numbers_headings_and_wrapping_change_nothing(label, width, lines):
    wrapped = (
        textwrap.fill(label.format(n) + line, width, break_long_words=False)
        for n, line in enumerate(lines, 1)
    )
    assert contents("参 考 文 献：\n\n" + "\n".join(wrapped)) == contents("\n".join(lines))


def test_a_wrapped_address_may_hold_another():
    (record,) = read("冰[EB/OL]. https://example.org/web/2019/\nhttp://example.com/a.")
    assert record.fields["url"] == "https://example.org/web/2019/http://example.com/a"


def test_missing_spaces_change_nothing():
    text = "\n".join(NUMERIC_2015[:3] + AUTHOR_YEAR_2015[:4])
    assert contents(re.sub("(?<=[.,:]) ", "", text)) == contents(text)


@pytest.mark.parametrize(
    "text",
    [
        "[1] 林望舒. 水库\n调度[M/OL]. 北京: 江河出版社, 2011:\n1.\n"
        "http://example.org/a-\nB.\n[2] 冰[Z].",
        "1.\n林望舒. 水库调度[M/\nOL]. 北京: 江河出版社,\n2011: 1. http://example.\norg/a-B.\n2.\n冰[Z].",
        "[1]林望舒.水库调度[M/OL].北京:江河出版社,2011:1.http://example.org/a-B.[2]冰[Z].",
    ],
    ids=["page alone on a line", "number alone on a line", "no line ends"],
)
def test_awkward_line_ends(text):
    line = "林望舒. 水库调度[M/OL]. 北京: 江河出版社, 2011: 1. http://example.org/a-B."
    assert contents(text) == contents(f"{line}\n冰[Z].")


# Words that are no role, placeholder, heading or label, and so must all come out again.
WORDS = ["Oakes", "林望舒", "tarn", "江河", "1987", "4321"]
MARKS = [*".,:;()[]{}\\%-?。，： \n", ". ", ", ", "//", "[J]", "[M]", "[C]", "[A]", "[P]", "[S]"]
MARKS += [" T", " et al", "译", "DOI:", "http://", "[2020-01-02]", "\n[7] ", "见:", "[S.l.]"]


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(st.tuples(st.sampled_from(WORDS), st.sampled_from(MARKS)), max_size=12))
def test_no_word_is_dropped(pairs):
    text = "x " + "".join(word + mark for word, mark in pairs)
    written = write_bib(read(text))
    assert all(word in written for word, _ in pairs)


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.sampled_from(NUMERIC_2015 + NUMERIC_2025), st.integers(0, 90), st.text(max_size=4))
def test_damage_crashes_nothing(line, at, damage):
    assert read(line[:at] + damage + line[at + 2 :])


def _comparable(text):
    text = unicodedata.normalize("NFC", re.sub("</?i>", "", text))
    return re.sub(r" (?=[^ -~])|(?<=[^ -~]) ", "", text).replace("'", "’")


@pytest.mark.skipif(not SUITES.is_dir(), reason="needs the conformance suites")
@pytest.mark.parametrize("edition", ["2015", "2025"])
def test_the_standards_examples_come_back(edition, tmp_path):
    suite = json.loads((SUITES / f"gbt{edition}-numeric.json").read_text(encoding="utf-8"))
    lines = [entry["exact"][0] for entry in suite["runs"][0]["entries"].values()]
    records = read("\n".join(lines))
    texts = printed(records, f"gbt7714-{edition}-numeric", tmp_path)
    same = [_comparable(a) == _comparable(b) for a, b in zip(lines, texts, strict=True)]
    assert not any(record.problems for record in records)
    assert sum(same) >= 0.98 * len(lines)


def test_a_line_that_lacks_its_full_stop_still_ends_an_entry():
    text = "林望舒，山洪研究，河西大学硕士论文，2016\nTom Oakes, Nora Voss. Floods[C]. WOI 2013."
    assert len(read_list(Source("list.txt", text), Report())) == 2
