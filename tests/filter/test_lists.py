"""Where lists go and what they hold."""

import pytest
from support import LIBRARY, Filtered, elements, with_metadata

CHAPTERS = "# 一\n\n[@lin]，[@gu]\n\n# 二\n\n[@voss]，[@gu]"


def outline(result):
    """Each line, cut to what tells it from the others."""
    return [line.split(".")[0].split(",")[0] for line in result.lines]


def ids(result):
    return [div["c"][0][0] for div in elements(result.tree["blocks"], "Div")]


@pytest.mark.parametrize(
    ("markdown", "metadata", "expected"),
    [
        ("", {}, ["# 参考文献", "[1] 林望舒"]),
        ("", {"reference-section-title": "文献"}, ["# 文献", "[1] 林望舒"]),
        ("## 书目\n\n<!-- 注 -->", {}, ["## 书目", "[1] 林望舒"]),
        ("::: {#refs}\n说明\n:::\n\n# 附录", {}, ["说明", "[1] 林望舒", "# 附录"]),
        ("\\printbibliography[title=书目]\n\n# 附录", {}, ["# 书目", "[1] 林望舒", "# 附录"]),
        ("# 参考 文献\n\n# 致谢", {}, ["# 参考 文献", "[1] 林望舒", "# 致谢"]),
        ("# 参考文献\n\n说明\n\n# 致谢", {}, ["# 参考文献", "说明", "[1] 林望舒", "# 致谢"]),
        ("**参考文献：**", {}, ["**参考文献：**", "[1] 林望舒"]),
        ("", {"suppress-bibliography": True}, []),
    ],
)
def test_placement(filtered, markdown, metadata, expected):
    assert outline(filtered(f"[@lin]\n\n{markdown}", metadata)) == ["^[1]^", *expected]


def test_ids_and_classes_are_citeprocs(filtered):
    tree = filtered("[@lin]").tree
    assert [div["c"][0][:2] for div in elements(tree, "Div")] == [
        ["refs", ["references", "csl-bib-body"]],
        ["ref-lin", ["csl-entry"]],
    ]
    assert next(elements(tree, "Header"))["c"][1][:2] == ["bibliography", ["unnumbered"]]
    assert "bibliography" not in tree["meta"]


def test_nocite_all_from_the_command_line(pandoc):
    result = Filtered(pandoc, "", "--bibliography", LIBRARY, "-M", "nocite=@*")
    assert len(ids(result)) == 1 + 8


def test_refsection_restarts_and_links_to_its_own_list(filtered):
    result = filtered(CHAPTERS, refsection="chapter")
    assert outline(result) == [
        *("# 一", "^[1]^，^[2]^", "## 参考文献", "[1] 林望舒", "[2] 顾清和"),
        *("# 二", "^[1]^，^[2]^", "## 参考文献", "[1] VOSS J L", "[2] 顾清和"),
    ]
    assert ids(result) == ["refs", "ref-lin", "ref-gu", "refs--2", "ref-voss", "ref-gu--2"]
    links = [link["c"][2][0] for link in elements(result.tree, "Link")]
    assert links == ["#ref-lin", "#ref-gu", "#ref-voss", "#ref-gu--2"]


def test_refsegment_runs_on_and_may_end_in_a_whole_list(filtered):
    lines = outline(filtered(f"{CHAPTERS}\n\n# 全部\n\n::: {{#refs}}\n:::", refsegment="chapter"))
    assert lines[5:10] == ["# 二", "^[3]^，^[2]^", "## 参考文献", "[2] 顾清和", "[3] VOSS J L"]
    assert lines[10:] == ["# 全部", "[1] 林望舒", "[2] 顾清和", "[3] VOSS J L"]


def test_sections(filtered):
    lines = outline(filtered("# 一\n\n## 甲\n\n[@lin]\n\n## 乙\n\n[@gu]", refsection="section"))
    assert lines[2:] == [
        "^[1]^",
        "### 参考文献",
        "[1] 林望舒",
        "## 乙",
        "^[1]^",
        "### 参考文献",
        "[1] 顾清和",
    ]


@pytest.mark.parametrize(
    ("condition", "taken"),
    [
        ("type=book", ["lin", "voss"]),
        ("not-type=book", ["gu"]),
        ("keyword=primary", ["lin"]),
        ("lang=western", ["voss"]),
        ('key="gu,voss"', ["gu", "voss"]),
        ("lang=chinese not-keyword=primary", ["gu"]),
    ],
)
def test_parts_of_the_list(filtered, condition, taken):
    result = filtered(f"[@lin]，[@gu]，[@voss]\n\n::: {{.refs {condition}}}\n:::")
    assert ids(result) == ["refs", *(f"ref-{key}" for key in taken)]
    assert len(result.warnings) == 3 - len(taken)
    assert len(list(elements(result.tree, "Link"))) == len(taken)


def test_a_set_and_its_members_share_one_number(filtered):
    for result in (
        filtered("[@both]，[@lin-en]"),
        filtered("[@x]，[@lin]", sets={"x": ["lin", "lin-en"]}),
    ):
        assert result.lines[0] == "^[1]^，^[1]^"
        assert result.lines[2:] == [
            "[1] 林望舒. 水库调度[M]. 北京: 青岚出版社, 2020: 88.⏎"
            "LIN W S. Reservoir operation[M]. Beijing: Qinglan, 2020."
        ]


def test_backrefs_reach_each_citation(filtered):
    result = filtered("[@lin]，[@gu; @lin]", backref=True)
    assert result.lines[2].endswith("88. (引用处1, 2)")
    anchors = {f"#{span['c'][0][0]}" for span in elements(result.tree, "Span")}
    back = [link["c"][2][0] for link in elements(result.tree["blocks"][-1], "Link")]
    assert len(back) == 3
    assert set(back) <= anchors


def test_a_backref_counts_citations_of_members_and_aliases(filtered):
    result = filtered("[@both]，[@lin-en]，[@voss01]", backref=True)
    assert result.lines[2].endswith("(引用处1, 2)")
    assert result.lines[3].endswith("(引用处1)")


def test_citeproc_before_the_filter_leaves_one_list(pandoc):
    result = Filtered(pandoc, with_metadata("甲[@lin, 4]", {}, {}), "--citeproc")
    assert result.lines[:2] == ["甲^[1]4^", "# 参考文献"]
    assert ids(result) == ["refs", "ref-lin"]
    assert "remove --citeproc" in result.warnings[0]


def test_citeproc_before_the_filter_leaves_each_chapter_its_list(pandoc):
    source = with_metadata(CHAPTERS, {"refsection": "chapter"}, {})
    assert outline(Filtered(pandoc, source, "--citeproc")) == outline(Filtered(pandoc, source))


def test_a_section_on_references_that_citations_follow_is_no_place_for_the_list(filtered):
    lines = outline(filtered("# References\n\nIn C++\n\n# Pointers\n\n[@lin]"))
    assert lines[-2:] == ["# 参考文献", "[1] 林望舒"]


def test_a_div_has_its_own_numbers_and_the_text_around_it_shares_others(filtered):
    lines = outline(filtered("[@gu]\n\n::: refsection\n# 一\n\n[@lin]\n:::\n\n[@voss]"))
    assert lines == [
        *("^[1]^", "# 一", "^[1]^", "## 参考文献", "[1] 林望舒"),
        *("^[2]^", "# 参考文献", "[1] 顾清和", "[2] VOSS J L"),
    ]
