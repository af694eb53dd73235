"""What gets a number, and which. In the results _ is the gap after a number."""

import json
import re

import pytest
from support import elements

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.numbering.run import label_problems
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.facts import RunFacts

TABLE = "| a |\n|-|\n| b |\n\n"
ZH = {"lang": "zh"}


def outline(numbered, *headings, **how):
    """The number of a figure under each heading, and the headings as they will print."""
    text = "".join(f"{line}\n\n![图](x.png){{#fig:f{n}}}\n\n" for n, line in enumerate(headings))
    done = numbered(text, metadata=ZH | how.pop("metadata", {}), **how)
    return re.findall(r"图(\S+?)_", done.text), re.findall("(?m)^#+ (.*)", done.text)


@pytest.mark.parametrize(
    ("headings", "numbers"),
    [
        (["# 摘要 {-}", "# 一", "## 甲", "# 二", "# 结论 {-}"], "1 1-1 1-2 2-1 2-2"),
        (["## 一", "### 甲", "## 二"], "1-1 1-2 2-1"),
        (["# 一", "# 甲 {.appendix}", "## 乙", "# 丙 {.appendix}"], "1-1 A-1 A-2 B-1"),
        (["# 一", "\\appendix\n\n# 甲", "# 乙", "# 致谢 {-}"], "1-1 A-1 B-1 B-2"),
        (["# 一", "# (APPENDIX) 附录 {-}\n\n# 甲", "# 乙"], "1-1 A-1 B-1"),
        (["# 附录 {-}", "# 附录 数据", "# 附录D：表", "# 附录五"], "A-1 B-1 D-1 E-1"),
        (["# 附录 {-}\n\n## 附录A 甲 {-}", "## 附录B {-}"], "A-1 B-1"),
        (["\\appendix\n\n# 附录 {-}\n\n# 甲", "# 乙"], "A-1 B-1"),
        (["# Appendix B: Data", "# Appendix removal", "# 附录的写法"], "B-1 1-1 2-1"),
        (['# 甲 {label="C"}', '# 乙 {number="S" -}'], "C-1 S-1"),
        (["\\frontmatter\n\n# 序", "\\mainmatter\n\n# 一"], "1 1-1"),
        (["# 第十二章 甲 {-}", "# 第3章 乙 {-}"], "12-1 3-1"),
        (["# 一", "> # 引文", "::: x\n# 二\n:::"], "1-1 1-2 2-1"),
    ],
)
def test_chapters_and_appendices(numbered, headings, numbers):
    assert outline(numbered, *headings)[0] == numbers.split()


def test_an_appendix_shows_its_letter_once(numbered):
    headings = outline(numbered, "# 一", "# 甲 {.appendix}", "## 乙", "# 附录B 丙")[1]
    assert headings == ["一", "附录A 甲", "A.1 乙", "附录B 丙"]


@pytest.mark.parametrize("number_sections", [False, True])
def test_numbers_typed_in_headings_are_followed(numbered, number_sections):
    headings = "# 摘要", "# Abstract", "# 第一章 绪论", "# 3 方法", "# 结论"
    how = {"facts": {"number_sections": number_sections}, "numbering": "chapter"}
    assert outline(numbered, *headings, **how)[0] == ["1", "2", "1-1", "3-1", "4-1"]


@pytest.mark.parametrize("to", ["docx", "latex"])
@pytest.mark.parametrize("typed", ["# 第一章 绪论", "## 1.1 背景", "# 一、绪论"])
def test_a_heading_that_gets_a_second_number_warns_once(numbered, typed, to):
    (warning,) = numbered(f"# 摘要\n\n{typed}\n\n# 第二章", to).warnings
    assert f"`{typed.lstrip('# ')}` has a number typed by hand" in warning
    assert numbered(f"# 摘要\n\n{typed} {{-}}", to).warnings == []
    assert numbered(typed, to, facts={"number_sections": False}).warnings == []


@pytest.mark.parametrize(
    ("facts", "settings", "numbers"),
    [
        ({}, {}, "1-1 1-2 2-1"),
        ({"number_sections": False}, {}, "1 2 3"),
        ({}, {"numbering": "document"}, "1 2 3"),
        ({"number_sections": False}, {"numbering": "chapter"}, "1-1 1-2 2-1"),
        ({}, {"numbering": "none"}, ""),
        ({"number_by_default": False}, {}, ""),
        ({"number_offset": (4,)}, {}, "5-1 5-2 6-1"),
        ({"top_level_division": "part"}, {}, "1 1-1 1-2"),
        ({"heading_shift": -1}, {}, "1 1-1 1-2"),
    ],
)
def test_the_run_decides(numbered, facts, settings, numbers):
    assert outline(numbered, "# 一", "## 甲", "# 二", facts=facts, **settings)[0] == numbers.split()


def test_the_bare_filter_numbers_only_when_asked(filtered):
    text = "![甲](x.png){#fig:a}\n\n如@fig:a所示"
    assert filtered(text).tree == json.loads(filtered(text).source)
    assert filtered(text, numbering="document").lines[-1] == "如图1所示"


def test_a_heading_without_a_number_to_show_warns(numbered):
    text, facts = "# 一 {#sec:a}\n\n见@sec:a", {"number_sections": False}
    done = numbered(text, facts=facts)
    assert (done.last, done.problems) == ("见第1节", [("unnumbered-heading", "sec:a")])
    assert numbered(text, facts=facts, numbering="chapter").problems == []


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("![甲](x.png){#fig:x width=3cm}", "图1_甲"),
        ("![甲](x.png) {#fig:x}", "图1_甲"),
        (r"![甲\label{fig:x}](x.png)", "图1_甲"),
        (r"![甲](x.png)\label{fig:x}", "图1_甲"),
        ("前文\n![甲](x.png){#fig:x}\n后文", "前文\n图1_甲"),
        ("![](x.png){#fig:x}", "图1"),
        ("| a |\n|-|\n| ![甲](x.png){#fig:x} |", "图1_甲"),
        (TABLE + ": 甲[@lin]{#tbl:x}", "表1_甲^[1]^\n"),
        ("::: {#fig:x}\n![](x.png)\n\n甲\n:::", "图1_甲"),
        ("- ![甲](x.png){#fig:x}", "图1_甲"),
        ("![甲[@lin]](x.png){#fig:x}", "图1_甲^[1]^"),
        (TABLE + ": 甲 {#tbl:x}", "表1_甲\n"),
        (TABLE + ": 甲{#tbl:x .wide}", "表1_甲\n"),
        (TABLE + ": 甲[@lin] {#tbl:x}", "表1_甲^[1]^\n"),
        (TABLE + ": 甲[米]{#tbl:x}", "表1_甲[米]\n"),
        (TABLE + r": 甲\label{tbl:x}", "表1_甲\n"),
        (f"::: {{#tbl:x}}\n{TABLE}甲\n:::", "表1_甲\n"),
        ("![甲](x.png){#tbl:x}", "表1_甲"),
        ("$$y$$ {#eq:x}", "y(1)"),
        ("$$y$${#eq:x}其中", "y(1)其中"),
        ("$$\ny\n$$\n{#eq:x}", "y(1)"),
        (r"$$y \label{eq:x}$$", "y(1)"),
        (r"$$y \tag{3a} \label{eq:x}$$", "y(3a)"),
        ("\\begin{equation}\ny % 注\n\\label{eq:x}\n\\end{equation}", "y(1)"),
    ],
)
def test_labels(numbered, typed, printed):
    label = re.search(r"\w+:x", typed)[0]
    done = numbered(f"{typed}\n\n见@{label}", metadata=ZH)
    assert printed in done.text
    assert done.problems == []
    assert "label" not in done.text
    assert "{#" not in done.text
    assert done.written().count(f'id="{label}"') == 1


def test_ids_under_file_scope(numbered):
    text = "# 一 {#a.md__sec:x}\n\n::: {#a.md__fig:x}\n![](x.png)\n\n甲\n:::\n\n见@sec:x、@fig:x"
    assert numbered(text, metadata=ZH).last == "见第1章、图1-1"


def test_what_has_no_label_has_no_number(numbered):
    text = f"![图7 甲](x.png){{#logo}}\n\n{TABLE}: 表7 乙\n\n{TABLE}$$y$$\n\n![丙](x.png){{#fig:a}}"
    done = numbered(text)
    assert re.findall(r"[图表]\d+_|\(\d\)", done.text) == ["图1_"]
    assert done.written().count("<caption>") == 1


def test_labels_without_a_prefix(numbered):
    text = "# 一\\label{a}\n\n## 二\n\\label{b}\n\n![甲](x.png){#c}\n\n$$y\\label{d}$$\n\n"
    done = numbered(text + r"\autoref{a}\autoref{b}\autoref{c}\autoref{d}", metadata=ZH)
    assert (done.last, done.problems) == ("第1章第1.1节图1-1式(1-1)", [])


@pytest.mark.parametrize(
    ("tex", "lines"),
    [
        (r"\begin{align}a&=b\label{p}\\c&=d\label{q}\end{align}", "a=b(1)c=d(2)"),
        (r"\begin{eqnarray}a&=&b\label{p}\\c&=&d\label{q}\end{eqnarray}", "a=b(1)c=d(2)"),
        (
            r"\begin{align}a&=b\label{p}\\&=c\notag\\[2pt]d&=e\label{q}\end{align}",
            r"\begin{aligned}a&=b\\&=c\end{aligned}(1)d=e(2)",
        ),
        (
            r"\begin{gather}\begin{cases}a\\b\end{cases}\label{p}\\c\label{q}\end{gather}",
            r"\begin{cases}a\\b\end{cases}(1)c(2)",
        ),
        (
            r"\begin{subequations}\label{p}\begin{align}a\\b\label{q}\end{align}\end{subequations}",
            "a(1a)b(1b)",
        ),
        (
            r"\begin{multline}a\\b\label{p}\label{q}\end{multline}",
            r"\begin{gathered}a\\b\end{gathered}(1)",
        ),
    ],
)
def test_rows_of_a_formula(numbered, tex, lines):
    done = numbered(tex + "\n\n" + r"\ref{p}, \ref{q}")
    assert "".join(done.text.split()).startswith(lines)
    assert done.problems == []


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_subfigures(numbered, gap):
    pictures = f"![左](x.png){{#fig:l}}{gap}![右](y.png){{#fig:r}}"
    done = numbered(f"::: {{#fig:w}}\n{pictures}\n\n全\n:::\n\n见@fig:w、@fig:r、\\subref{{fig:l}}")
    assert done.text.split() == ["(a)", "左", "(b)", "右", "图1_全", "见图1、图1(b)、(a)"]
    assert [image["c"][2][0] for image in elements(done.blocks, "Image")] == ["x.png", "y.png"]


def test_what_the_latex_reader_gives(numbered):
    done = numbered(
        r"\newtheorem{thm}{定理}\section{一}\label{s}\begin{thm}\label{h}真\end{thm}"
        r"\begin{figure}\includegraphics{x.png}\caption{甲\label{f}}\end{figure}"
        r"\begin{table}\caption{乙}\label{t}\begin{tabular}{l}a\end{tabular}\end{table}"
        r"\begin{align}a&=b\label{d}\\c&=d\label{e}\end{align}"
        "\n\n"
        r"见图~\ref{f}、\autoref{t}、式\eqref{e}、第\ref{s}章、定理\ref{h}、\ref{none}",
        reader="latex",
    )
    assert done.last == "见图1-1、表1-1、式(1-2)、第1章、定理1、**none?**"
    assert done.problems == [("unknown-label", "none")]


def test_a_float_in_raw_latex_keeps_its_place_in_the_count(numbered):
    text = r"\begin{figure}\caption{甲}\label{r}\end{figure}"
    text += "\n\n![乙](x.png){#fig:a}\n\n\\ref{r}、@fig:a"
    assert numbered(text, metadata=ZH).last == "1、图2"
    assert numbered(text).problems == [("raw-float", "r")]
    assert numbered(text, "latex").problems == []


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("![甲](x.png){#fig:a}\n\n![乙](x.png){#fig:a}", ("repeated-label", "fig:a")),
        ("$$x$$ {#eq:a}\n\n$$y\\label{eq:a}$$", ("repeated-label", "eq:a")),
        ("# 一 {#sec:a}\n\n# 二 {#sec:a}", ("repeated-label", "sec:a")),
        ("$$x$$\n\n{#eq:a}", ("stray-label", "eq:a")),
        ("$x$ {#eq:a}", ("stray-label", "eq:a")),
        ("$$x$$\n\n\\label{eq:a}", ("stray-label", "eq:a")),
    ],
)
def test_faults_warn(numbered, text, problem):
    done = numbered(text)
    assert done.problems == [problem]
    assert done.written().count(f'id="{problem[1]}"') <= 1


def test_check_finds_what_is_never_mentioned(filtered):
    figures = "".join(f"![甲[@lin]](x.png){{#fig:{name}}}\n\n" for name in "abcd")
    cell = "```{.r}\n#| label: fig-cell\n```\n\n"
    text = f"{figures}{cell}{TABLE}: 乙 {{#tbl:t}}\n\n[@lin; @fig:a] [此](#fig:b) @fig:cc @fig-cell"
    manuscript = Manuscript(Document.load(filtered(text).source), Report(), RunFacts())
    found = label_problems(manuscript.document, manuscript.settings)
    unmentioned = [("unmentioned-label", key) for key in ("fig:c", "fig:d", "tbl:t")]
    assert [(p.code, p.key) for p in found] == [("unknown-label", "fig:cc"), *unmentioned]


def test_a_caption_with_a_typed_number_and_a_label_has_one_number(numbered):
    done = numbered("![图2-1 甲](x.png){#fig:a}\n\n见@fig:a。", metadata=ZH)
    assert (done.text.splitlines()[0], done.last, done.problems) == ("图2-1 甲", "见图2-1。", [])


def test_a_typed_number_that_another_figure_has_is_reported(numbered):
    done = numbered("![甲](x.png){#fig:a}\n\n![图1 乙](x.png){#fig:b}", metadata=ZH)
    assert done.problems == [("typed-number", "fig:b")]


def test_a_headings_id_leaves_latex_its_own_numbers(numbered):
    text = "# 绪论 {#sec:a}\n\n\\begin{equation}b=1\\end{equation}\n\n![流域](x.png)\n\n见@sec:a。"
    tex = numbered(text, "latex", metadata=ZH).written()
    assert "\\begin{equation}" in tex and "\\caption{流域}" in tex and "gbtcaption" not in tex
