"""What a house style can reach, the styles that are shipped, and the manual's walk."""

import re

import pytest
from support import LIBRARY, ROOT, gbt, references

from pandoc_gbt import GbtError, format_references
from pandoc_gbt.cli.commands.styles import element_tables
from pandoc_gbt.settings.styles import HOUSE_FOLDER, SHIPPED

MANUAL = (ROOT / "docs" / "house-styles.md").read_text(encoding="utf-8")
THREE = "author={Voss, Nora Kay and Oakes, Jr, Tom and Brill, Jean-Luc}, title={T}"
PAPER = (
    "author={林望舒 and 韩亦川}, editor={顾清和}, title={山洪}, booktitle={文集}, address={北京},"
    "publisher={青岚出版社}, year=2020, pages={5--9}"
)


@pytest.mark.parametrize(
    ("rules", "names"),
    [
        ({"form": "Smith JK"}, "Voss NK, Oakes T, Jr, Brill JL"),
        ({"form": "SMITH, J.K.", "last": "&"}, "VOSS, N.K., OAKES, T., Jr & BRILL, J.L."),
        (
            {"form": "John K. Smith", "last": ", and"},
            "Nora K. Voss, Tom Oakes, Jr, and Jean-Luc Brill",
        ),
        (
            {"form": "Smith, J. K.", "later": "J K Smith", "between": "; "},
            "Voss, N. K.; T Oakes, Jr; J L Brill",
        ),
        ({"max": 2, "min": 1, "before-et-al": " "}, "VOSS N K et al."),
    ],
)
def test_name_forms(entry, rules, names):
    assert entry("book", THREE, names={"en": rules}, layout={"book": "{author}"}) == names


def test_name_rules_by_role_and_the_later_setting_wins(entry):
    fields = "author={Voss, Nora}, editor={Oakes, Tom}, title={T}, booktitle={B}"
    names = {"form": "Smith, J. K.", "editor": {"form": "J. K. Smith"}}
    assert entry("incollection", fields, names=names) == "Voss, N. T[M]//T. Oakes. B."
    assert entry("book", "author={Voss, Nora}", "sjtu", uppercase_family=True).startswith("N VOSS")
    with pytest.raises(GbtError, match=r"`names` cannot have `Doe J`; .*\"Smith, J. K.\""):
        entry("book", fields, names={"en": {"form": "Doe J"}})


@pytest.mark.parametrize(
    ("kind", "fields", "degree"),
    [
        ("phdthesis", "title={山}", "博士学位论文"),
        ("thesis", "title={山}, type={硕士}", "硕士学位论文"),
        ("thesis", "title={山}", "学位论文"),
        ("thesis", "title={Hills}, type={mathesis}", "Master’s thesis"),
        ("phdthesis", "title={Hills}, type={PhD thesis}", "PhD thesis"),
    ],
)
def test_degrees(entry, kind, fields, degree):
    assert entry(kind, fields, layout={"thesis": "{degree}"}) == degree


def test_a_subtitle_may_stay_as_typed(entry):
    assert entry("book", "title={On floods: A review}") == "On floods: a review[M]."
    assert entry("book", "title={On floods: A review}", lower_subtitle=False).count(": A r") == 1
    assert entry("book", "title={On Floods: A Review}", lower_subtitle=False).count(": a r") == 1


def test_the_forms_of_citations(filtered):
    own = {"style": "author-year", "layout": {"cite": "`{author} {year}: {pages}`"}}
    assert filtered("[@lin, 42; @voss]", **own).lines[0] == "(林望舒 2020: 42; Voss 2001)"
    own["layout"] = {"cite": "`{author} {year}`"}
    assert filtered("[@lin, 42]", **own).lines[0] == "(林望舒 2020)^42^"
    assert (
        filtered("[@lin, 4-5]，[@gu, 第3章]", style="sjtu").lines[0]
        == "^[1(pp. 4-5)]^，^[2(第3章)]^"
    )
    names = {"cite": {"italic-et-al": True}}
    assert filtered("@halden", names=names).lines[0] == "Halden *et al.*^[1]^"


def test_repeated_notes(filtered):
    text = "甲[@lin, 3]乙[@lin, 4-5]丙[@voss]丁[@lin, 第2章]"
    line = filtered(text, style="中国社会科学", layout={"ibid": "`同上，{cited}。`"}).lines[0]
    notes = re.findall("<note>(.*?)</note>", line)
    assert notes[0].endswith("2020年，第3页。")
    assert notes[1::2] == ["同上，第4—5页。", "林望舒：《水库调度》，第2章。"]


def test_plain_marks_and_several_works_in_a_note(filtered):
    own = {"note-marks": "plain", "layout": {"repeat": "`同前注〔{note-mark}〕。`"}}
    line = filtered("甲[@lin]乙[@gu; @lin]", style="中国社会科学", **own).lines[0]
    assert line.endswith("年；同前注〔1〕。</note>")


def test_a_line_without_pages_keeps_the_cited_one(filtered):
    line = filtered("[@lin, 42]", style="note", layout={"book": "`{title}.`"}).lines[0]
    assert line == "<note>水库调度: 42.</note>"


def test_second_languages(tmp_path):
    bib = """@article{a, author={林望舒}, title={山洪}, journal={水文}, year=2020, volume=3,
      original-author={Lin, Wangshu}, original-title={Floods}, original-journal={Hydrology}}
    @book{b, title={山}, related={c}, relatedtype={lanversion}} @book{c, title={Hills}}"""

    def texts(**own):
        return [r.text for r in references(tmp_path, bib, keys="ab", **own).references]

    first = "林望舒. 山洪[J]. 水文, 2020, 3."
    assert texts() == [first, "山[M].\nHills[M]."]
    assert texts(translation=True)[0] == f"{first}\nLIN W S. Floods[J]. Hydrology, 2020, 3."
    layout = {"bilingual": "{entry} ({translation} in Chinese)"}
    assert texts(layout=layout)[1] == "山[M]. (Hills[M]. in Chinese)"


@pytest.mark.parametrize(
    ("style", "text"),
    [
        (
            "北京航空航天大学",
            "林望舒, 韩亦川. 山洪[A]. 顾清和. 文集[C]. 北京: 青岚出版社, 2020: 5-9",
        ),
        ("seu", "林望舒，韩亦川．山洪［C］．见：顾清和主编．文集．北京：青岚出版社，2020：5-9．"),
        ("同济大学", "林望舒，韩亦川．山洪．见：顾清和主编．文集．北京：青岚出版社，2020：5～9"),
        ("华中科技大学(理工科)", "林望舒, 韩亦川. 山洪, 见: 文集, 青岚出版社, 2020: 5-9"),
        ("管理世界", "林望舒、韩亦川：《山洪》，载顾清和主编：《文集》，青岚出版社，2020年。"),
        (
            "中国社会科学",
            "林望舒、韩亦川：《山洪》，顾清和主编：《文集》，北京：青岚出版社，2020年，第5—9页。",
        ),
    ],
)
def test_shipped_styles(entry, style, text):
    assert entry("inproceedings", PAPER, style) == text


def test_every_shipped_style_is_named_in_the_manual():
    assert {path.stem for path in (ROOT / HOUSE_FOLDER).iterdir()} == SHIPPED.keys()
    assert all(f"`{name}`" in MANUAL and chinese in MANUAL for name, chinese in SHIPPED.items())


@pytest.mark.slow
@pytest.mark.parametrize("name", ["gbt7714-2025-author-year", "gbt7714-2005-note", *SHIPPED])
def test_a_printed_style_prints_what_the_style_does(tmp_path, name):
    copy = tmp_path / "copy.yaml"
    assert gbt("styles", name, "-o", copy).returncode == 0
    libraries = [ROOT / "samples" / "thesis.bib"]
    assert format_references(libraries, style=str(copy)) == format_references(libraries, style=name)


def test_other_families_have_no_lines():
    assert "has no format lines" in gbt("styles", "plain").stderr
    result = format_references(
        LIBRARY, ["lin"], style="gost2008", settings={"layout": {"book": "x"}}
    )
    assert "`book` has no effect" in result.warnings[0]


def test_aliases_cannot_fill_the_memory(tmp_path):
    rows = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12)]
    house = tmp_path / "school.yaml"
    house.write_text("\n".join(["a0: &a0 [x]", *rows]), encoding="utf-8")
    with pytest.raises(GbtError, match=r"school\.yaml:\d+: error: .*alias"):
        format_references(LIBRARY, style=str(house))


def test_the_walk_in_the_manual(tmp_path):
    style, printed = re.findall(r"(?s)```(?:yaml|text)\n(.*?)```", MANUAL)[:2]
    (tmp_path / "school.yaml").write_text(style, encoding="utf-8")
    bib = """@inproceedings{a, author={林望舒}, title={山洪预警}, editor={顾清和}, pages={5--9},
      booktitle={水文年会论文集}, address={北京}, publisher={青岚出版社}, year=2020}
    @inproceedings{b, author={Nora Kay Voss}, title={Flood routing}, booktitle={River modelling},
      publisher={Fernhill}, year=2019}
    @phdthesis{c, author={韩亦川}, title={滑坡预测}, school={江岚大学}, year=2021}"""
    (tmp_path / "refs.bib").write_text(bib, encoding="utf-8")
    assert gbt("format", "refs.bib", "--style", "school.yaml", cwd=tmp_path).stdout == printed


def test_the_manual_has_the_current_elements():
    assert "\n".join(element_tables()) in MANUAL
