"""References in their sentences. In the results ~ is a tie, and _ the gap after a number."""

import json
import re

import pytest
from support import flatten

TARGETS = """# 一 {#sec:one}

![甲](x.png){#fig:a}

![乙](x.png){#fig-b}

![丙](x.png){#fig:流域}

## 二 {#sec:two}

| a |
|-|
| b |

: 丁 {#tbl:t}

$$x$$ {#eq:e}

# 附录 {#sec:app -}

# 致谢 {#sec:thanks -}

"""
CHINESE = {
    "如@fig:a所示": "如图1-1所示",
    "@fig:a给出，见 @tbl:t ，和 @eq:e 可知": "图1-1给出，见表1-1，和式(1-1)可知",
    "见＠fig-b、@{fig:a}与@Fig:a。": "见图1-2、图1-1与图1-1。",
    "如@fig:流域所示，@fig:流域中": "如图1-3所示，图1-3中",
    "见@sec:one、@sec:two、@sec:app和@sec:thanks": "见第1章、第1.1节、附录A和“致谢”",
    "图@fig:a，图 @fig:a，**图**@fig:a，表格@tbl:t": "图1-1，图1-1，**图**1-1，表格1-1",
    "公式@eq:e，式(@eq:e)，式（@eq:e），（@eq:e）": "公式(1-1)，式(1-1)，式（1-1），（式(1-1)）",
    "第@sec:two节，@sec:two节，第@sec:two，第 @sec:one 章": "第1.1节，第1.1节，第1.1节，第1章",
    "附录@sec:app，@sec:two小节": "附录A，第1.1小节",
    "该值代表@tbl:t，地图@fig:a": "该值代表表1-1，地图图1-1",
    "方式@eq:e，试图@fig:a": "方式式(1-1)，试图图1-1",
    "取代表@tbl:t，注意图@fig:a": "取代表1-1，注意图1-1",
    "测试图@fig:a，上方式@eq:e": "测试图1-1，上方式(1-1)",
    "表@fig:a，图@tbl:t": "表图1-1，图表1-1",
    "见[@fig:a; @fig-b; @tbl:t]。": "见图1-1、图1-2、表1-1。",
    "见图[@fig:a；@fig-b]和[@fig:a，@eq:e]": "见图1-1、图1-2和图1-1、式(1-1)",
    "[见@fig:a]，[见 @fig:a 左侧; 另见 @tbl:t]": "见图1-1，见图1-1左侧；另见表1-1",
    "[@fig:a, 左; 另见@tbl:t]": "图1-1, 左；另见表1-1",
    "甲[-@fig:a]，[-@eq:e]，[-@fig:a; -@fig-b]": "甲1-1，1-1，1-1、1-2",
    "见@fig:a-@fig-b，@fig:a至@fig-b，@fig:a(b)": "见图1-1-图1-2，图1-1至图1-2，图1-1(b)",
    "@fig:a和[@tbl:t]，@fig:a所示[注]，@fig:a[注]": "图1-1和表1-1，图1-1所示[注]，图1-1[注]",
    "[@fig:a][@tbl:t]，[@fig:a](a)": "图1-1表1-1，图1-1(a)",
    r"图\ref{fig:a}、图~\ref{fig:a}、式\eqref{eq:e}": "图1-1、图1-1、式(1-1)",
    r"\autoref{tbl:t}，表\autoref{tbl:t}，\cref{fig:a,eq:e}": "表1-1，表1-1，图1-1、式(1-1)",
    r"式$\eqref{eq:e}$": "式(1-1)",
    r"$y\text{见\ref{fig:a}}=\eqref{eq:e}$": r"y\text{见1-1}=\text{(1-1)}",
    "*见@fig:a*^[见@tbl:t]": "*见图1-1*<note>见表1-1</note>",
    "`@fig:a`，[@fig:a]{.literal}，me@fig-x.org": "@fig:a，@fig:a，me@fig-x.org",
    "@fig:a所示[@lin]，如@fig:a和@lin": "图1-1所示^[1]^，如图1-1和林望舒^[1]^",
}
ENGLISH = {
    "See @fig:a, @tbl:t and @eq:e.": "See Figure~1-1, Table~1-1 and Equation~(1-1).",
    "@sec:one, @sec:two, @sec:app": "Chapter~1, Section~1.1, Appendix~A",
    "Figure @fig:a, Fig. @fig:a, table @tbl:t": "Figure 1-1, Fig. 1-1, table 1-1",
    "Eq. @eq:e, equation (@eq:e), Section @sec:two": "Eq. (1-1), equation (1-1), Section 1.1",
    "in the table. @tbl:t is a stable @tbl:t": "in the table. Table~1-1 is a stable Table~1-1",
    "[@fig:a; @tbl:t]": "Figure~1-1 and Table~1-1",
    "[see @fig:a; @fig-b; @tbl:t, left]": "see Figure~1-1, Figure~1-2 and Table~1-1, left",
    "Figures [@fig:a; @fig-b] and @tbl:t": "Figures 1-1 and 1-2 and Table~1-1",
    "Figures @fig:a and @fig-b. @fig:a": "Figures 1-1 and 1-2. Figure~1-1",
    "[Fig. @fig:a] and @fig:a [sic]": "Fig. 1-1 and Figure~1-1 [sic]",
    r"Figure~\ref{fig:a} and [\ref{fig:a}]": "Figure~1-1 and [1-1]",
}


def sentences(numbered, typed, **how):
    done = numbered(TARGETS + "\n\n".join(typed), **how)
    assert done.warnings == []
    return dict(zip(typed, done.text.splitlines()[-len(typed) :], strict=True))


def test_chinese(numbered):
    assert sentences(numbered, CHINESE, metadata={"lang": "zh-CN"}) == CHINESE


def test_english(numbered):
    assert sentences(numbered, ENGLISH, metadata={"lang": "en"}) == ENGLISH


def test_a_reader_that_parses_no_keys(numbered):
    typed = {"见 @fig:a 和[@fig-b; @eq:e]，[-@tbl:t]": "见图1-1和图1-2、式(1-1)，1-1"}
    assert sentences(numbered, typed, reader="markdown-citations") == typed


@pytest.mark.parametrize(
    "typed",
    [
        "[见 @lin, 42; 参见 @fig:a 左侧]",
        "[参见@fig:a左侧; 见 @lin, 42]",
        "[见 @lin, 42；参见@fig:a左侧]",
        "见[@lin, 42][参见 @fig:a 左侧]",
    ],
)
def test_a_mixed_bracket_loses_nothing(numbered, typed):
    last = numbered(TARGETS + typed, metadata={"lang": "zh"}).last
    assert "见^[1]42^" in last
    assert "参见图1-1左侧" in last
    assert "@" not in last


@pytest.mark.parametrize("to", ["html", "docx", "latex"])
def test_a_reference_in_the_note_of_a_cite_command(numbered, to):
    done = numbered(TARGETS + r"甲\cite[见图\ref{fig:a}][]{lin}", to, metadata={"lang": "zh"})
    assert "1-1" in done.last


def test_a_key_that_the_library_has_stays_a_citation(numbered):
    book = {"id": "fig-b", "type": "book", "title": "T"}
    done = numbered(TARGETS + "甲[@fig-b]，见@fig:a", metadata={"references": [book], "lang": "zh"})
    assert done.last == "甲^[1]^，见图1-1"


def test_the_language_is_that_of_most_of_the_text(numbered):
    figure = "![x](x.png){#fig:a}\n\n"
    assert "Figure~1" in numbered(figure + "The gauge at 青岚 is in @fig:a, as one can see.").last
    assert "图1" in numbered(figure + "用 deep learning 的结果见@fig:a。").last
    assert "Рисунок~1" in numbered(figure + "Результаты наблюдений показывает @fig:a").last


def test_terms_and_the_delimiter(numbered):
    terms = {"zh": {"figure": "插图{}", "equation": "公式（{}）", "table": "表格"}}
    done = numbered(TARGETS + "见@fig:a、插图@fig:a、@eq:e、@tbl:t", terms=terms, number_delim=".")
    assert done.last == "见插图1.1、插图1.1、公式（1.1）、表格1.1"
    assert "插图1.1_甲" in done.text
    assert "x（1.1）" in done.text


def test_the_abstract_and_captions_refer_too(numbered):
    done = numbered(
        "![见@fig:b](x.png){#fig:a}\n\n![乙](x.png){#fig:b}", metadata={"abstract": "见@fig:a"}
    )
    assert "图1_见图2" in done.text
    assert flatten(json.loads(done.json)["meta"]["abstract"]) == "见图1"


def test_an_unknown_label_shows_and_names_the_nearest(numbered):
    done = numbered(TARGETS + r"如@fig:aa所示，\ref{tbl:tt}，@fig:河道。", metadata={"lang": "zh"})
    assert done.last == "如**fig:aa?**所示，**tbl:tt?**，**fig:河道?**。"
    assert done.problems == [("unknown-label", key) for key in ("fig:aa", "tbl:tt", "fig:河道")]
    assert "`fig:a`" in done.warnings[0]


def test_what_we_do_not_number_stays_and_warns(numbered):
    done = numbered("::: {#thm-a}\nx\n:::\n\n见 @thm-a")
    assert done.last.endswith("@thm-a")
    assert done.problems == [("foreign-label", "thm-a")]


def test_a_label_may_have_any_prefix(numbered):
    targets = (
        "# 一 {#ch:a}\n\n![甲](x.png){#pic:a}\n\n$$x$$ {#eqn:a}\n\n|a|\n|-|\n|b|\n\n: 丁 {#tab:a}"
    )
    done = numbered(
        f"{targets}\n\n见@tab:a和 @pic:a中，[@eqn:a; @ch:a]，@pic:a", metadata={"lang": "zh"}
    )
    assert (done.last, done.problems) == ("见表1-1和图1-1中，式(1-1)、第1章，图1-1", [])


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("见@tab:none", ("unknown-label", "tab:none")),
        ("见[@ch:none]", ("unknown-key", "ch:none")),
        ("[甲]{#my:a}见[@my:a]", ("foreign-label", "my:a")),
        ("![甲](x.png){#pic-a}\n\n见@pic-a中", ("label-prefix", "pic-a")),
        ("$$x$$ {#mass}\n\n见@mass", ("label-prefix", "mass")),
    ],
)
def test_a_mention_that_cannot_work_warns(numbered, text, problem):
    assert numbered(text).problems == [problem]


def test_a_link_to_a_heading_gives_no_number(numbered):
    done = numbered("# 第一 {#one}\n\n见[上一章](#one)", facts={"number_sections": False})
    assert (done.last, done.problems) == ("见上一章", [])


@pytest.mark.parametrize("to", ["docx", "html", "latex", "typst"])
def test_a_heading_that_holds_a_reference_keeps_its_number(numbered, to):
    done = numbered(TARGETS + "# 论@fig:a {#sec:x .appendix}\n\n见@sec:x", to)
    heading = [block for block in done.blocks if block["t"] == "Header"][-1]
    assert re.search("附录.*A.*论图.*1-1", flatten(heading))
