"""Every way to cite, through each version of pandoc."""

import json

import pytest
from support import LIBRARY, Filtered, elements, flatten

FOUR = "[@lin]，[@gu]，[@halden]，[@voss]。\n\n"


@pytest.mark.parametrize(
    ("markdown", "numeric", "author_year"),
    [
        ("甲 [@lin] 乙", "甲^[1]^乙", "甲(林望舒, 2020)乙"),
        ("Known [@voss] now", "Known^[4]^ now", "Known (Voss, 2001) now"),
        ("[@voss; @lin; @gu; @lin]", "^[1-2,4]^", "(Voss, 2001; 林望舒, 2020; 顾清和 等, 2016)"),
        ("[见 @lin, p. 42]", "见^[1]42^", "(见林望舒, 2020)^42^"),
        ("[@lin, pp. 42--45]", "^[1]42-45^", "(林望舒, 2020)^42-45^"),
        ("[@lin, 第42页]", "^[1]42^", "(林望舒, 2020)^42^"),
        ("[@lin, chap. 3]", "^[1]chap.\u00a03^", "(林望舒, 2020)^chap.\u00a03^"),
        ("[@voss, 4, *sic*]", "^[4]4^, *sic*", "(Voss, 2001, *sic*)^4^"),
        ("[@lin, 12; @voss, 34]", "^[1]12,[4]34^", "(林望舒, 2020)^12^(Voss, 2001)^34^"),
        ("如 @lin 所述", "如林望舒^[1]^所述", "如林望舒(2020)所述"),
        ("@halden [15] says", "Halden et al.^[3]15^ says", "Halden et al. (2019)^15^ says"),
        ("林[-@lin, 205]", "林^[1]205^", "林(2020)^205^"),
        ("[@gu]{.pages}", "^[2]45-50^", "(顾清和 等, 2016)^45-50^"),
        ("[-@gu]{.pages}", "^[2]45-50^", "(2016)^45-50^"),
        ("文献[@lin, 4]{.inline}", "文献[1]^4^", "文献(林望舒, 2020)^4^"),
        ("[@gu]{.author}在[@gu]{.year}", "顾清和 等在2016", "顾清和 等在2016"),
        ("甲^[[@lin]]", "甲<note>^[1]^</note>", "甲<note>(林望舒, 2020)</note>"),
        ("[@voss01]", "^[4]^", "(Voss, 2001)"),
    ],
)
def test_forms(filtered, markdown, numeric, author_year):
    assert filtered(FOUR + markdown).lines[1] == numeric
    assert filtered(FOUR + markdown, style="author-year").lines[1] == author_year


@pytest.mark.parametrize(
    ("markdown", "expected"),
    [
        ("如@lin所述", "如林望舒^[1]^所述"),
        ("如@{lin}所述", "如林望舒^[1]^所述"),
        ("@lin提出，@gu也说", "林望舒^[1]^提出，顾清和 等^[2]^也说"),
        ("[见@lin]", "见^[1]^"),
        ("[@lin，42]", "^[1]42^"),
        ("[@lin第42页]", "^[1]42^"),
        ("[@lin；@gu、@voss，@halden]", "^[1-4]^"),
        ("[@lin; 另见@gu]", "^[1]^；另见^[2]^"),
        ("[@lin][@gu][@voss]", "^[1-3]^"),
        ("【＠lin】", "^[1]^"),
        ("[*见*@lin]", "*见*^[1]^"),
        ("[@lin,gu]", "^[1-2]^"),
        (r"甲\cite{lin，gu}乙", "甲^[1-2]^乙"),
        ("[@lin](见下)", "^[1]^(见下)"),
        ("甲^[@lin]^乙", "甲^[1]^乙"),
        ("[@韩亦川2006--]，@韩亦川2006--认为", "^[1]^，韩亦川^[1]^认为"),
        ("**甲[@lin]**", "**甲^[1]^**"),
        ("@lin提出[@gu]", "林望舒^[1]^提出^[2]^"),
        ("@lin提出[见下]", "林望舒^[1]^提出[见下]"),
        ("[@lin, p. 3 and @gu]", "^[1]3^; and^[2]^"),
        ("甲[[@lin]]，[[@gu|顾文]]，[[@voss|42]]", "甲^[1]^，顾文^[2]^，^[3]42^"),
        ("[@lin]{.title}即[@lin]{.number}", "水库调度即1"),
    ],
)
def test_as_chinese_writers_type(filtered, markdown, expected):
    result = filtered(markdown)
    assert (result.lines[0], result.warnings) == (expected, [])


@pytest.mark.parametrize(
    "markdown",
    [
        "写信到王@lin.example.org 或 li@gu",
        "`[@lin]` 与 \\@lin",
        "见 @fig:map 和 [@Tbl:a]",
        "微博@某人，[微博@某人]",
        "[\\@lin] 与 \\[\\@gu\\]",
        "见 @fig-map、[@Tbl-a]、[见 @thm-b]，如@eq-c所示",
        "\\\\printbibliography 与 \\\\cite{lin, gu}",
    ],
)
def test_what_is_no_citation_leaves_the_document_as_it_was(filtered, markdown):
    result = filtered(markdown)
    assert result.tree == json.loads(result.source)


@pytest.mark.parametrize(
    ("markdown", "expected"),
    [
        ("如 @lin [参见 @sec:a] 所述", "如林望舒^[1]^；[参见 @sec:a] 所述"),
        ("[@lin; 另见@fig:a]", "^[1]^；[另见@fig:a]"),
        ("[@lin；@fig-a]", "^[1]^ [@fig-a]"),
        ("[见@fig:a; @lin]", "[见@fig:a]^[1]^"),
        ("[@fig:a；@lin]", "[@fig:a]^[1]^"),
        ("[@lin, 3; see @tbl:a, top; @gu]", "^[1]3^; [see @tbl:a, top]^[2]^"),
        ("@fig:a所示[@lin]", "@fig:a所示^[1]^"),
    ],
)
def test_cross_references_leave_a_citation_with_their_words(filtered, markdown, expected):
    result = filtered(markdown)
    assert (result.lines[0], result.warnings) == (expected, [])
    assert len(list(elements(result.tree, "Cite"))) == 1


def test_a_label_after_a_citation_stays_a_label(filtered):
    result = filtered("误差[@lin, 3]{#tbl:a}")
    assert result.lines[0] == "误差^[1]3^"
    assert result.tree["blocks"][0]["c"][-1] == {"t": "Span", "c": [["tbl:a", [], []], []]}


@pytest.mark.parametrize("start", ["@lin.", "@lin) 页", "(@lin) 页"])
def test_a_note_that_pandoc_reads_as_an_example_list_warns(filtered, start):
    (warning,) = filtered(f"甲[^1]\n\n[^1]: {start}").warnings
    assert "write `@{key}.`" in warning


def test_the_remedy_for_such_a_note_works_and_a_true_example_list_is_silent(filtered):
    result = filtered("甲[^1]\n\n(@) 例\n\n[^1]: @{lin}.")
    assert (result.lines[0], result.warnings) == ("甲<note>林望舒^[1]^.</note>", [])


@pytest.mark.parametrize("markdown", ["[见@zzz9]", "[@lin; 另见@zzz9]"])
def test_an_unknown_key_in_brackets_that_pandoc_did_not_see_warns(filtered, markdown):
    result = filtered(markdown)
    assert "@zzz9" in result.lines[0]
    assert "zzz9: no library has this key" in result.warnings[0]


def test_a_literal_key(filtered):
    assert filtered("[如@lin]{.literal}与[@gu]{.literal}[@voss]").lines[0] == "如@lin与@gu^[1]^"


def test_full_entries(filtered):
    entry = "VOSS J L. Convex sets[M]. London: Fernhill, 2001"
    assert filtered("见[@voss]{.full}。").lines[0] == f"见{entry}。"
    assert filtered("甲[@voss, 3]{.footnote}").lines[0] == f"甲<note>{entry}: 3.</note>"


TEX = [
    (r"甲\cite{lin,gu}乙\upcite{gu}", "甲^[1-2]^乙^[2]^"),
    (r"甲~\cite[见][42]{lin}", "甲见^[1]42^"),
    (r"\citet{lin}说", "林望舒^[1]^说"),
    (r"文献\parencite{lin}与\onlinecite{gu}", "文献[1]与[2]"),
    (r"甲\pagescite{gu}乙\yearpagescite[][205]{gu}", "甲^[1]45-50^乙^[1]205^"),
    (r"\yearpagescite[][205]{gu}", "^[1]205^"),
    (r"\citeauthor{lin}于\citeyear{lin}年", "林望舒于2020年"),
    (r"甲\cites[1]{lin}[2]{gu}", "甲^[1]1,[2]2^"),
    (r"甲\nocite{gu}乙\cite{lin}", "甲乙^[1]^"),
    (r"甲\footfullcite{tang1}", "甲<note>唐知远. 河道整治[M]. 北京: 青岚出版社, 2018.</note>"),
]


@pytest.mark.parametrize(("source", "expected"), TEX)
@pytest.mark.parametrize("reader", ["markdown", "latex+raw_tex"])
def test_latex_commands(pandoc, reader, source, expected):
    result = Filtered(pandoc, source, "-f", reader, "--bibliography", LIBRARY)
    assert result.lines[0] == expected


def test_a_command_in_raw_latex_warns(filtered):
    (warning,) = filtered(r"[@lin] \mbox{见\cite{gu}}").warnings
    assert r"\cite{gu} stands inside raw LaTeX" in warning


def test_an_unknown_key_takes_no_number_and_warns_once(filtered):
    result = filtered("甲[@lni]乙[@lni; @gu]，@lni提出")
    assert result.lines[0] == "甲**lni?**乙^[1]^ **lni?**，**lni?**提出"
    assert result.warnings == ["warning: lni: no library has this key; did you mean @lin?"]


def test_a_slip_in_a_key_that_pandoc_did_not_see_warns(filtered):
    result = filtered("如@haldne所述")
    assert result.lines == ["如@haldne所述"]
    assert "did you mean @halden?" in result.warnings[0]


def test_year_letters_collapse(filtered):
    result = filtered("[@tang2]与[@tang1; @tang2; @voss]", style="gbt7714-2025-author-year")
    assert result.lines[0] == "（唐知远，2018b）与（唐知远，2018a，2018b；Voss，2001）"


def test_gost_letters_read_alike_in_text_and_list(filtered):
    work = {"type": "book", "title": "Реки", "author": [{"family": "Орлов", "given": "П."}]}
    items = [{"id": key, **work} for key in "ab"]
    result = filtered("[@a; @b]", {"references": items}, style="gost2008n")
    lines = [line.replace("\u00a0", " ") for line in result.lines]
    assert lines[0] == "(Орлов, б. г.-a, б. г.-b)"
    assert lines[2].endswith("б. г.-a.")


def test_namesakes_get_initials(filtered):
    items = [
        {"id": given, "title": "T", "author": [{"family": "Oakes", "given": given}], "issued": 2020}
        for given in ("Rita", "Tom")
    ]
    result = filtered("[@Rita; @Tom]", {"references": items}, style="author-year")
    assert result.lines[0] == "(Oakes R, 2020; Oakes T, 2020)"


def test_numbers_follow_citeprocs_order(filtered):
    markdown = (
        "甲^[注[@gu]]乙[@halden]\n\n|头|\n|-|\n|[@tang2]|\n\n: 题[@tang1]\n\n# 标题[@lin]\n\n文"
    )
    result = filtered(markdown, {"abstract": "摘要[@voss]", "nocite": "@lin-en"})
    listed = [div["c"][0][0][4:] for div in elements(result.tree["blocks"], "Div")][1:]
    assert listed == ["voss", "gu", "halden", "tang1", "tang2", "lin", "lin-en"]
    assert flatten(result.tree["meta"]["abstract"]) == "摘要^[1]^"


def test_notes_after_punctuation(filtered):
    assert filtered("甲[@lin]。乙", {"notes-after-punctuation": True}).lines[0] == "甲。^[1]^乙"


def test_links(filtered):
    def targets(metadata):
        return [link["c"][2][0] for link in elements(filtered("[@halden]", metadata).tree, "Link")]

    assert targets({}) == ["#ref-halden", "https://doi.org/10.5555/a_b"]
    assert targets({"link-citations": False}) == ["https://doi.org/10.5555/a_b"]
    assert targets({"link-bibliography": False}) == ["#ref-halden"]
    assert targets({"suppress-bibliography": True}) == []


class TestNotes:
    LIN = "林望舒. 水库调度[M]. 北京: 青岚出版社, 2020"

    def test_a_repeat_names_the_first_note(self, filtered):
        result = filtered("甲^[注]乙[@lin, 12]丙[@lin, 42]，@lin说", style="note")
        assert result.lines == [
            f"甲<note>注</note>乙<note>{self.LIN}: 12.</note>丙<note>同②42.</note>，"
            "林望舒<note>同②.</note>说"
        ]

    def test_inside_a_note(self, filtered):
        result = filtered("甲^[见[@lin]。]乙[@lin, 4]", style="note")
        assert result.lines == [f"甲<note>见{self.LIN}: 88。</note>乙<note>同①4.</note>"]

    def test_a_note_with_two_works_is_named_with_the_author(self, filtered):
        assert filtered("[@lin; @voss]甲[@voss, 4]", style="note").text.endswith(
            "同①(Voss, 2001)4.</note>"
        )

    def test_no_repeat_names_a_note_on_a_heading_or_in_the_metadata(self, filtered):
        result = filtered(
            "# 题[@lin]\n\n甲[@lin]乙[@lin]",
            {"abstract": "摘[@lin]", "keywords": "[@lin]"},
            style="note",
        )
        assert result.lines[1] == f"甲<note>{self.LIN}: 88.</note>乙<note>同③.</note>"

    def test_a_figure_has_one_note(self, filtered):
        result = filtered("![图[@lin]](a.png)\n\n甲[@voss]乙[@voss]", style="note")
        assert result.text.count("水库调度") == 1
        assert result.text.endswith("同②.</note>")

    @pytest.mark.parametrize(
        ("edition", "ending"),
        [("2025", "北京：青岚出版社，2020：7."), ("2005", "北京: 青岚出版社, 2020: 7.")],
    )
    def test_editions(self, filtered, edition, ending):
        assert filtered("[@lin, 7]", style=f"gbt7714-{edition}-note").text.endswith(
            f"{ending}</note>"
        )

    def test_a_list_only_where_one_is_asked_for(self, filtered):
        assert (
            filtered("[@lin]\n\n::: {#refs}\n:::", style="note").lines[1].startswith("[1] 林望舒")
        )


@pytest.mark.parametrize("typed", ["丁@lin [5]。", "丁 @lin [5]。", "丁@lin[5]。"])
def test_a_page_after_a_key_in_chinese_text(filtered, typed):
    assert filtered(typed).lines[0] == "丁林望舒^[1]5^。"
