"""The editors' Markdown is read as they show it, and pandoc's own stays as it is."""

import re

import pytest
from support import BUNDLED, run

from pandoc_gbt.base.problems import Report
from pandoc_gbt.markdown.manuscript import Dialect, line_typed, without_slips


def translated(text, file="a.md", report=None):
    report = report or Report()
    return Dialect(report).translated(without_slips(text, file, report), file)


def html(text):
    done = run(BUNDLED, "-f", "markdown-auto_identifiers", "--wrap=none", "--mathjax", given=text)
    return re.sub(r'\n| (?:class|type)="[^"]*"|</?span>', "", done.stdout)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("甲\n## 乙\n丙", "<p>甲</p><h2>乙</h2><p>丙</p>"),
        ("#标题", "<h1>标题</h1>"),
        ("###1.1 Data", "<h3>1.1 Data</h3>"),
        ("##\u3000标题", "<h2>标题</h2>"),
        ("甲\n\n  ## 标题", "<p>甲</p><h2>标题</h2>"),
        ("- 甲\n## 乙", "<ul><li>甲</li></ul><h2>乙</h2>"),
        ("甲：\n- 乙\n- 丙", "<p>甲：</p><ul><li>乙</li><li>丙</li></ul>"),
        ("甲：\n3. 乙\n4. 丙", '<p>甲：</p><ol start="3"><li>乙</li><li>丙</li></ol>'),
        ("> 甲：\n> 1. 乙", "<blockquote><p>甲：</p><ol><li>乙</li></ol></blockquote>"),
        ("甲\n> 乙", "<p>甲</p><blockquote><p>乙</p></blockquote>"),
        ("甲\n***\n乙", "<p>甲</p><hr /><p>乙</p>"),
        ("甲\n\n---\n# 乙\n\n---\n丙", "<p>甲</p><hr /><h1>乙</h1><hr /><p>丙</p>"),
        ("甲。\n\u3000\u3000乙。", "<p>甲。</p><p>\u3000\u3000乙。</p>"),
        ("如下：\n![](a.png)\n图1 甲", '<p>如下：</p><p><img src="a.png" /></p><p>图1 甲</p>'),
        ("# 甲\r\r乙\r", "<h1>甲</h1><p>乙</p>"),
        ("---\n\ntitle: 甲\n---\n\n乙", "<p>乙</p>"),
        ("==甲==，a==b和c==d", "<p><mark>甲</mark>，a==b和c==d</p>"),
        ("甲%%私话%%乙", "<p>甲<!-- -->乙</p>"),
        ("甲 ^a1b2c3", "<p>甲</p>"),
        ("> [!TIP]\n> 甲", "<blockquote><p><strong>Tip</strong></p><p>甲</p></blockquote>"),
        ("甲^[1]^乙", "<p>甲<sup>[1]</sup>乙</p>"),
        ("**3~5天**，6~7次", "<p><strong>3~5天</strong>，6~7次</p>"),
        ("![](图\\1.png =30x)", '<p><img src="图/1.png" width="30" /></p>'),
        ("见![甲|30](a.png)", '<p>见<img src="a.png" width="30" alt="甲" /></p>'),
        ("![[a b.png|30x20]]", '<p><img src="a%20b.png" width="30" height="20" /></p>'),
        ("<td>m^2</td><td>s^a</td>", "<td>m^2</td><td>s^a</td>"),
        ("姓名：张三\n学号：1", "<p>姓名：张三</p><p>学号：1</p>"),
        ("[1] 甲\n[2] 乙", "<p>[1] 甲</p><p>[2] 乙</p>"),
        ("如下：\n（1）甲\n（2）乙", "<p>如下：</p><p>（1）甲</p><p>（2）乙</p>"),
        ("见[3]\n\n[3]: 王五. 水库", "<p>见[3]</p><p>[3]: 王五. 水库</p>"),
        ("- 甲\n  > 乙", "<ul><li><p>甲</p><blockquote><p>乙</p></blockquote></li></ul>"),
        ("甲\n\n---\nNote: 乙\n---", "<p>甲</p><hr /><h2>Note: 乙</h2>"),
        ("```Plain Text\n*a*\n\nb\n```", "<pre><code>*a*b</code></pre>"),
        ("1<sup>*</sup>2<sup>*</sup>", "<p>1<sup>*</sup>2<sup>*</sup></p>"),
        ("6~8，T~max~", "<p>6~8，T<sub>max</sub></p>"),
        ("%%改 TODO%%甲%%补图3%%乙", "<!-- --><p>甲<!-- -->乙</p>"),
        ("甲^[1]45-50^", "<p>甲<sup>[1]45-50</sup></p>"),
        ("SVM==好==", "<p>SVM<mark>好</mark></p>"),
        ("如下：\n1.甲\n2.乙", "<p>如下：</p><p>1.甲</p><p>2.乙</p>"),
        ("使用<table>标签", "<p>使用&lt;table&gt;标签</p>"),
        ("[[笔记\\|别名]]", "<p>别名</p>"),
        ("[[笔记#节|别名]]", "<p>别名</p>"),
        ("@[TOC](文章目录)", "<p>[TOC]</p>"),
        ("<div>\n    甲\n</div>", "<div><p>甲</p></div>"),
        ("<td>1. 甲</td><td>- 乙</td>", "<td>1. 甲</td><td>- 乙</td>"),
    ],
)
def test_editors_markdown(typed, shown):
    assert html(translated(typed)) == shown


def test_a_table_between_lines():
    page = html(translated("甲：\n| 乙 |\n|-|\n| 丙 |\n丁"))
    assert page.startswith("<p>甲：</p><table>") and page.endswith("</table><p>丁</p>")


@pytest.mark.parametrize(
    "text",
    [
        "60%~70%，3~5天",
        "1~2、3~4",
        "1~2,3~4",
        "1990~2000年和2001~2010年",
        "图1~图3和表1~表2",
        "A~C和D~F",
        "周一~周五，周六~周日",
        "20℃~30℃和pH5~7",
        "(1~2)×(3~4)",
        "5mg~10mg/3~4",
        "x^2+y^2",
        "10^3×10^4",
        "kg·m^-2·s^-1",
        "e^{x}和e^{y}",
        "2^n-1和2^m",
        "^_^",
        "http://example.org/~a/~b",
        r"D:\data\new 文件",
        r"C:\Program Files\R\bin",
        r"见data\raw\a.csv",
        r"是\否",
        "票价 $5 或 $8，$3-$4",
        "#1机组运行正常。",
        "#话题#很热",
        "#include",
        "S1~S3，S4~S6",
        "[1]~[3]，[5]~[7]",
        "20~30cm，N~P比",
        r"D:\论文\_data\1.txt，E:\实验\，\\server\share",
        "价格($)与成本($)",
        "注：***、**、*分别表示",
    ],
)
def test_marks_that_are_text(text):
    assert html(translated(text)) == f"<p>{text}</p>"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r"方差\(\sigma\)与\( x \)", r"方差$\sigma$与$x$"),
        (r"\[ a = b \]", "$$ a = b $$"),
        ("\\[\nx\n\\]", "$$\nx\n$$"),
        (r"甲\[a_1\]乙", "甲$$a_1$$乙"),
        (r"$ \alpha $与$ n $，$x $", r"$\alpha$与$n$，$x$"),
        ("票价$5，公式$x$，$1，2$", r"票价\$5，公式$x$，$1，2$"),
        (r"$10^3 $，\[a_1。\]", "$10^3$，$$a_1。$$"),
        (r"$\pm$3", r"$\pm$&#51;"),
        ("$$\na\n\nb\n$$", "$$ a  b $$"),
        ("> $$\n> a\n>\n> b\n> $$", "> $$ a  b $$"),
        ("1. $$\n   a\n   + b\n   $$", "1. $$    a    + b    $$"),
        ("---\nabstract: |\n  甲\\(x_1\\)\n---", "---\nabstract: |\n  甲$x_1$\n---"),
        ("```math\na\n```", "$$\na$$"),
        (r"$$\newcommand{\E}{e} \E$$", r"\providecommand{\E}{e}$$\E$$"),
    ],
)
def test_formulas(typed, meant):
    assert translated(typed) == meant


@pytest.mark.parametrize(
    "text",
    [
        "H~2~O，PM~2.5~，SO~2~3倍，Q~洪峰~，面积~总~，x~i,j~，1010~2~，~~旧~~，~~CO~2~~~",
        "10^3^，m^-2^，^14^C，张三^1，2^，e^x+1^，x^2^+y^2^，0.5^**^",
        "甲[^1]乙[^2]，丙^[注]丁^[又注]\n\n[^1]: 一\n\n[^2]: 二",
        r"附件\[甲\]，\[1\]，\[J\]，\[EB/OL\]，\[0, 1\]，样本\[n=30\]",
        "\\(1\\) 甲\n\n\\(a\\) 乙",
        "It ended in\n2020. Then\nJ. Smith had\n>5 of them.",
        "标题\n---\n\n正文",
        "- 甲\n  - 乙\n- 丙\n\n  丁",
        "`1~2，3~4` $a^2+b^2$ [甲](a~1,b~2) \\textbf{1~2，3~4}",
        "```\n#标题\n- 1~2，3~4\n```",
        "````\n```\n#标题\n```\n````",
        "- 甲\n\n  ```\n  #标题\n  ```",
        "甲\n\n    #标题\n    1~2，3~4",
        "- 甲\n\n      1~2，3~4",
        "<pre>\n#标题\n    1~2，3~4\n</pre>",
        "<!--\n#标题\n-->",
        "+-----------+---+\n| 1~2，3~4  | - |\n+-----------+---+",
        "甲         乙\n--------- ---\n1~2，3~4   5\n- 1        6",
        "---\ntitle: 甲\nauthor:\n- 乙\n# 注释\n---\n\n丙",
        "术语\n:   定义\n\n术语\n~ H~2~O",
        "::: {#fig:a}\n![甲](a.png)\n![乙](b.png)\n\n丙\n:::",
        "\\begin{align}\na\n- b\n\\end{align}",
        "[[1, 2], [3, 4]] 与 [[@lin]] 与 a[[i]]",
        "^87^Sr/^86^Sr，f^(n)^(x)，a^m+n^b，e^-kt^C，m~样品~g，浓度~初始浓度~",
        r"\[H^+^\]，\[see _Nature_\]，f\(x\)，\(see _Nature_\)，A:\quad B",
        r"\(a\) first and \(b\) second",
        "from $5[^1] to $6\n\n$10/m^2^ or $20/m^2^\n\n$1M = $1,000k\n\n$var := $x\n\n[^1]: n",
        "| a | b |\n|-|-|\n| $ 1 | $ 2 |\n| 5 $ | 6 $ |",
        "in Table\n1. They agree, and x is\n> 5 as A\n+ B\nSee\n[^1]: it says.\n\n[^1]: n",
        "试验选用\n#3锅炉进行\n测试。\n\n#1机组的负荷较高",
        "> quote\nlazy\n> more\n\n甲[^1]\n\n[^1]: > a\n    > b",
        "1. 引言\n---",
        r"node\_net.cc 与 a\-b.txt",
        '[a][b][c]\n\n[a]: <图 1>\n[b]: b_\\(1\\) "标题"\n[c]: 附件/表',
        "---\n# 基本信息\n\n摘要: 论文\n---\n---\ntitle: 甲\n---\n\n乙",
        "::: x\nA    B\n---- ----\n1    2\n:::\n\n> A    B\n> ---- ----\n> 1    2",
        "# 甲\n+---------+---+\n| 1~2 3~4 | b |\n+---------+---+",
        "--------\nA   B\n--- ----\na   1\n\nb   2\n    - 3\n--------",
        "用 %% 取余，再用%%time与%%timeit。\n\n若变量==0且计数==1则返回，*@fig:a shows* this",
        "\\def\\norm#1{\\|#1\\|^2 + \\|y\\|^2}\n\n$\\norm{x}$ `![a|1](x.png)` `a\n1~2 3~4`",
        "# 甲\n    1~2 3~4\n\n1.  a\n\n    - b\n\n    c\n\n        1~2 3~4",
        "术语\n:   ```\n    1~2 3~4\n    ```\n\n```\n> ```\n1~2 3~4\n```",
        "<div>\n\n    <b>code</b>\n\n</div>",
        "![a](a.png) " * 40 + "如上。",
        "$$ " + "\\a " * 99 + "$" + "\\text{a}" * 99,
        "$$\n\n甲。\n\n$$a$$",
    ],
)
def test_pandocs_markdown_stays_as_it_reads(text):
    assert html(translated(text)) == html(text)


def test_labels_of_two_files_stay_apart():
    dialect = Dialect(Report())
    text = "{0}[^1]，[文][a]，[a]。\n\n[^1]: {0}注\n\n[a]: {0}.html\n\n"
    page = html("".join(dialect.translated(text.format(name), f"{name}.md") for name in "甲乙"))
    assert re.findall(r"(\w)\.html|(\w)注", page) == [
        *[("甲", "")] * 2,
        *[("乙", "")] * 2,
        ("", "甲"),
        ("", "乙"),
    ]


def test_each_file_has_the_pictures_beside_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("a", "b"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "p.png").touch()
    dialect, text = Dialect(Report(), ["a", "b"]), '![](p.png#pic_center) <img src="/p.png">'
    assert dialect.translated("[甲](p.png#2)", "b/0.md") == "[甲](p.png#2)"
    assert dialect.translated(text, "a/1.md") == '![](p.png) <img src="p.png">'
    assert dialect.translated(text, "b/2.md") == '![](b/p.png) <img src="b/p.png">'


def test_a_vault_is_searched_for_pictures_and_its_links_are_words(tmp_path):
    for folder in (".obsidian", "附件", "论文"):
        (tmp_path / folder).mkdir()
    (tmp_path / "附件" / "图.png").touch()
    text = translated("![[图.png]] [[笔记|别名]] [[笔记#一]]", str(tmp_path / "论文" / "a.md"))
    assert text == f"![](<{(tmp_path / '附件' / '图.png').as_posix()}>) 别名 笔记 > 一"


@pytest.mark.parametrize(
    ("text", "file", "id"),
    [
        ("| 甲 |\n|-|\n| 1 | 多余 |", "a.md", "not-shown.cell"),
        ("甲\n\n\tCO2浓度升高[@lin]。", "a.md", "not-shown.indented"),
        ("![[笔记]]", "a.md", "not-shown.embed"),
        ("```mermaid\ngraph\n```", "a.md", "not-shown.diagram"),
        ("```{r}\n1\n```\n\n见\\@ref(a)与`r 1`", "a.Rmd", "unknitted"),
    ],
)
def test_what_cannot_be_shown_is_reported_once(text, file, id):
    report = Report()
    translated(text, file, report)
    assert [problem.what.id for problem in report.warnings] == [id]


def test_a_line_is_traced_back():
    typed = "甲\n# 乙\n丙\n- 丁\n\n[^1]: 戊"
    given = translated(typed)
    assert line_typed(typed, given, len(given.split("\n"))) == 6
