"""The slips of a Chinese keyboard in headers and house styles."""

import pytest
from support import LIBRARY, Filtered, references

from pandoc_gbt import GbtError
from pandoc_gbt.settings.yaml_slips import mended_yaml

BOOK = "@book{a, author={林望舒}, title={水库调度}, year=2020, pages={1--9}}"


@pytest.mark.parametrize(
    ("typed", "meant", "slips"),
    [
        ("title：山洪：预报", "title: 山洪：预报", "1 colon"),
        ("title ： 山洪", "title: 山洪", "1 colon"),
        ("title:山洪", "title: 山洪", "1 space"),
        ("gbt：\n  style：note", "gbt: \n  style: note", "1 colon, 2 colon"),
        ("gbt:\n\u3000style: note", "gbt:\n  style: note", "2 indent"),
        (
            "gbt:\n  terms:\n    zh：\n      et-al：等人",
            "gbt:\n  terms:\n    zh: \n      et-al: 等人",
            "3 colon, 4 colon",
        ),
        (
            "author:\n- name：甲\n  email：a@b.cn",
            "author:\n- name: 甲\n  email: a@b.cn",
            "2 colon, 3 colon",
        ),
        ("gbt:\n  label: “[{}]”", "gbt:\n  label: '[{}]'", "2 quotes"),
        ("gbt-style: ”note“", "gbt-style: 'note'", "1 quotes"),
        ('title: "山洪”\ndate：2020', 'title: "山洪"\ndate: 2020', "1 wrong-quote, 2 colon"),
        ('gbt-style: “note"', "gbt-style: 'note'", "1 quotes"),
        (
            "gbt:\n  names: {form: “Smith, J.”, last: “&”}",
            "gbt:\n  names: {form: 'Smith, J.', last: '&'}",
            "2 quotes",
        ),
        ("lang: ‘zh-CN’", "lang: 'zh-CN'", "1 quotes"),
    ],
)
def test_a_slip_is_mended_and_named_at_its_line(typed, meant, slips):
    text, found = mended_yaml(typed, "a.md")
    assert text == meant
    assert ", ".join(f"{p.line} {p.what.id.removeprefix('keyboard.')}" for p in found) == slips


@pytest.mark.parametrize(
    "text",
    [
        "title: “山洪”",
        "abstract: |\n  目的：研究\n\n  method：试验\n  \u3000\u3000结果：好",
        "abstract:\n  目的：研究\n  方法：试验",
        "abstract:\n  本文研究\n  method：试验",
        "abstract: 研究\n  method：试验",
        "author:\n- 单位：江岚大学\n- fig:a\n- http://example.org",
        'abstract: "所谓“山洪”\nmethod：试验"',
        "abstract: 背景。\n目的：研究",
        "# style：note",
        "gbt:\n  resource-path:\n    C:\\styles",
        "gbt:\n  keep-case:\n  - note：x",
        "gbt:\n  cite-label: “{}”\n  marks:\n    zh:\n      brackets: “”\n      colon: ：",
        "gbt:\n  layout:\n    title: “{title}”\n    book:\n      作者：{author}",
    ],
)
def test_text_is_left_alone(text):
    assert mended_yaml(text, "a.md") == (text, [])


def test_a_house_style_with_slips_prints_what_was_meant(tmp_path):
    house = tmp_path / "school.yaml"
    lines = (
        "style：“numeric”\npage-range-delim：“~”\nlayout：\n　　专著：“{作者}. {题名}: {页码}.”\n"
    )
    house.write_text(lines, encoding="utf-8")
    result = references(tmp_path, BOOK, str(house))
    assert result.references[0].text == "林望舒. 水库调度: 1~9."
    assert "school.yaml:2: warning: the full-width colon after `page-range-delim`" in "".join(
        result.warnings
    )


def test_a_format_line_that_lacks_its_indent(tmp_path):
    (tmp_path / "s.yaml").write_text('layout:\nbook: "{title}."', encoding="utf-8")
    with pytest.raises(GbtError, match="`layout` has no value; give it one, or indent"):
        references(tmp_path, BOOK, str(tmp_path / "s.yaml"))


def filtered(pandoc, header, text="甲[@lin]"):
    return Filtered(pandoc, f"---\nbibliography: {LIBRARY.as_posix()}\n{header}\n---\n\n{text}\n")


@pytest.mark.parametrize(
    ("header", "named"),
    [
        ("gbt:\n  style：author-year\n  url：false", "full-width colon after `style`"),
        ("gbt:\n  style:author-year", "colon after `style` has no space"),
        ("gbt: {style：author-year，url：false}", "full-width colon after `url`"),
        ("gbt:\n  style: “author-year”", "curly quotes round the value of `style`"),
        ("gbt: “author-year”", "curly quotes"),
        ("gbt:\nstyle: author-year", "`style` is not under `gbt:`, and was read as if"),
        ("gbt:\n\u3000\u3000style: author-year", "`style` is not under `gbt:`, and was read as if"),
    ],
)
def test_the_filter_accepts_what_pandoc_lets_through(pandoc, header, named):
    document = filtered(pandoc, header)
    assert "(林望舒, 2020)" in document.text
    assert named in "".join(document.warnings)


@pytest.mark.parametrize(
    "stray", ["max-bib-names: 5", "url: false", "style: 东南大学", "numbering: chapter"]
)
def test_a_setting_outside_gbt_is_named(pandoc, stray):
    [warning] = filtered(pandoc, f"gbt:\n  doi: false\n{stray}", "甲").warnings
    assert f"`{stray.partition(':')[0]}` is not under `gbt:`, and has no effect" in warning


def test_the_fields_of_other_tools_are_no_settings(pandoc):
    header = "url: https://example.org\ndoi: 10.1/x\nlayout: post\nencoding: UTF-8\nanonymous: true"
    assert filtered(pandoc, f"{header}\nstyle: modern\nnote: 草稿\nlabel: x").warnings == []


def test_a_list_of_libraries_with_full_width_marks(pandoc):
    name = LIBRARY.as_posix()
    document = Filtered(pandoc, f"---\nbibliography: [“{name}”，{name}]\n---\n\n甲[@lin]\n")
    assert "水库调度" in document.text
    assert "full-width comma in `bibliography`" in document.warnings[0]


def test_the_filter_names_what_pandoc_has_read_as_text(pandoc):
    text = "---\ntitle：甲\n---\n\n见@fig：a，`@tbl：b`。\n\n![图](a.png){#fig：a}\n"
    header, *labels = (w for w in Filtered(pandoc, text).warnings if "full-width" in w)
    assert "after `title`, so pandoc read it as text" in header
    assert [label.split("`")[1] for label in labels] == ["@fig：a", "#fig：a"]
