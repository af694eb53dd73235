"""What pandoc's writers would drop is mended in the tree, or reported."""

import random
import re

import pytest
from support import LIBRARY, ROOT, run

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.main import filter_document, run_filter
from pandoc_gbt.markdown.code import html_for_browsers
from pandoc_gbt.markdown.manuscript import Dialect
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.facts import RunFacts


@pytest.fixture
def mended(pandoc):
    """The manuscript as `convert` mends it for a format, and its warnings.

    RTF has no raw code of ours, so its tree is shown as HTML.
    """

    def convert(text, to="rtf", reader="markdown"):
        report = Report()
        given = Dialect(report).translated(text, "a.md") if reader == "markdown" else text
        document = Document.load(run(pandoc, "-f", reader, "-t", "json", given=given).stdout)
        facts = RunFacts(
            folders=(str(ROOT / "docs"),),
            libraries=(str(LIBRARY),),
            html_for_browsers=frozenset(html_for_browsers(text)),
            **dict.fromkeys(("converting", "mends", "reads_markdown", "number_by_default"), True),
        )
        document.metadata.suggest({"suppress-bibliography": "true", "link-citations": "false"})
        filter_document(document, to, report, facts)
        writer = {"rtf": "html", "docx": "native", "typst": "native"}.get(to, to)
        arguments = ("-f", "json", "-t", writer, "--wrap=none", "--mathjax")
        page = run(pandoc, *arguments, given=document.dump()).stdout
        tidy = r'\n| (?:class|type|role|aria-hidden)="[^"]*"|</?(?:span|tbody|thead)[^<>]*>'
        page = re.sub(tidy, "", page) if writer == "html" else " ".join(page.split())
        return page, [problem.what.id for problem in report.warnings]

    return convert


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("10<sup>3</sup>，CO<SUB>2</SUB>", "<p>10<sup>3</sup>，CO<sub>2</sub></p>"),
        ("10<sup>3<sup>米", "<p>10<sup>3</sup>米</p>"),
        ("x<sub>i<sub>j</sub></sub>", "<p>x<sub>i<sub>j</sub></sub></p>"),
        ("甲<br>乙</br>丙", "<p>甲<br />乙<br />丙</p>"),
        ("<b>甲*乙*</b><kbd>Ctrl</kbd>", "<p><strong>甲<em>乙</em></strong><code>Ctrl</code></p>"),
        ("<b>甲\\newpage</b>", "<p><strong>甲</strong></p>"),
        ("<del>甲</del>乙", "<p><del>甲</del>乙</p>"),
        ('<a href="a.html">甲</a>', '<p><a href="a.html">甲</a></p>'),
        ("List<T>，a<b and c>d", "<p>List&lt;T&gt;，a&lt;b and c&gt;d</p>"),
        ("标签<img>与<input>", "<p>标签&lt;img&gt;与&lt;input&gt;</p>"),
        ("<h2>甲</h2><ul><li>乙<li>丙</ul>", "<h2>甲</h2><ul><li>乙</li><li>丙</li></ul>"),
        (r"TCP\IP，以 \n 分隔", r"<p>TCP\IP，以 \n 分隔</p>"),
        ("<p>甲</p><p>乙</p>", "<p>甲</p><p>乙</p>"),
        ("<pre>a\n  b</pre>", "<pre><code>a  b</code></pre>"),
        ("<script>a</script>\n\n甲", "<p>甲</p>"),
        ("## <center>甲</center> {#a}", '<h2 data-align="center" id="a">甲</h2>'),
        ("甲[^1]\n\n[^1]: m<sup>2</sup>", "m<sup>2</sup>"),
        ('见<img src="a.png" width=40 alt="甲">', '<img src="a.png" width="40" alt="甲" />'),
        ('见<img src="a.png" width=900 height=9>', '<img src="a.png" style="width:100.0%" />'),
        (r"\textbf{甲}\vspace{1em}\noindent", "<p><strong>甲</strong></p>"),
        ("![image-20240101120000](a.png)", '<p><img src="a.png" alt="image-20240101120000" /></p>'),
        ("# 1 绪论\n\n[甲](#1-绪论)", '<a href="#绪论">甲</a>'),
        ("+-----------+\n| 1~2，3~4天|\n+-----------+", "1~2，3~4天"),
    ],
)
def test_what_the_editor_showed(mended, typed, shown):
    page, warnings = mended(typed)
    assert shown in page and not warnings


def test_a_zoomed_picture_has_its_share_of_its_own_width(mended):
    width = int.from_bytes((ROOT / "docs" / "page.png").read_bytes()[16:20], "big")
    assert f'width="{round(width / 5)}"' in mended('<img src="page.png" style="zoom: 20%;">')[0]


class TestTables:
    def cells(self, page):
        rows = re.sub(r' style="[^"]*"', "", page).split("<tr>")[1:]
        return [re.findall(r"<t([dh][^>]*)>(.*?)</t[dh]>", row) for row in rows]

    @pytest.mark.parametrize("reader", ["markdown", "gfm"])
    def test_merged_cells(self, mended, reader):
        head = '<tr><th rowspan="2">站</th><th colspan=2>水位</th></tr><tr><td>高<td>低'
        page, _ = mended(f"<table>{head}<tr><td rowspan=9>甲<td>1</table>", reader=reader)
        assert self.cells(page) == [
            [('h rowspan="2"', "站"), ('h colspan="2"', "水位")],
            [("h", "高"), ("h", "低")],
            [("d", "甲"), ("d", "1"), ("d", "")],
        ]

    def test_a_row_that_merged_cells_cover_stays(self, mended):
        page, _ = mended(
            "<table><tr><td rowspan=2>甲</td></tr><tr></tr><tr><td>乙</td></tr></table>"
        )
        assert self.cells(page) == [[('d rowspan="2"', "甲")], [], [("d", "乙")]]

    def test_block_tags_in_a_pipe_table(self, mended):
        page, _ = mended("| 甲 | 乙 |\n|-|-|\n| <center>丙</center> | <ul><li>丁</li></ul> |")
        assert self.cells(page)[1] == [("d", "丙"), ("d", "<ul><li>丁</li></ul>")]

    @pytest.mark.parametrize("to", ["rtf", "html"])
    def test_citations_and_labels_count(self, mended, to):
        table = '<table id="tbl:a"><caption>水位[@lin]</caption><tr><td>1</td></tr></table>'
        figure = '<figure id="fig:a"><img src="a.png"><figcaption>流域</figcaption></figure>'
        page, warnings = mended(f"{table}\n\n{figure}\n\n见@tbl:a、@fig:a。", to)
        text = re.sub(r"<[^<>]*>|\s", "", page)
        assert (text, warnings) == ("表1水位[1]1图1流域见表1、图1。", [])


def test_a_browser_gets_the_tags_as_they_are(mended):
    text = '<center><font color="red">甲</font></center><iframe src="a.html"></iframe>'
    assert mended(text, "html") == (text, [])


@pytest.mark.parametrize(
    ("text", "to", "written"),
    [
        ("甲\n\\newpage\n乙", "docx", "pageBreakBefore"),
        ("甲\\clearpage 乙", "docx", "pageBreakBefore"),
        ('甲\n\n<div style="break-after: page"></div>', "latex", r"甲 \newpage"),
        ('<p style="page-break-before:always">甲</p>', "latex", r"\newpage 甲"),
        ("甲\n\n\\pagebreak", "html", "break-after: page"),
        ("<center>甲</center>", "latex", r"\begin{center} 甲 \end{center}"),
        ("<center><div>甲</div></center>", "latex", r"\begin{center} 甲 \end{center}"),
        ('# 甲 <a id="c"></a>\n\n[乙](#c)', "latex", "ux7532"),
        ("<table><td align=right>1<td>2</table>", "latex", "{@{}rl@{}}"),
        ("<center>甲<center>\n\n乙", "latex", r"\end{center} 乙"),
        ("<p align=right>甲\n\n乙", "latex", r"甲 \end{flushright} 乙"),
        ("[TOC]\n\n# 绪论", "latex", r"{目录}\tableofcontents"),
        ("# 目 录\n\n[toc]", "latex", r"\renewcommand{\contentsname}{目 录}"),
        ("[TOC]\n\n# 绪论", "html", '<a href="#绪论">绪论</a>'),
        ("\\listoffigures", "docx", "Image Caption"),
        ("甲~~旧~~", "latex", r"\mbox{\sbox0{旧}"),
        (r"$$a \tag{式(5)}$$", "html", "(式(5))"),
        (r"$\mathrm{\mu m}$", "latex", r"\let\mathrm\symup"),
        (r"\begin{cases}a\end{cases}", "latex", r"\[\begin{cases}a\end{cases}\]"),
    ],
)
def test_the_page(mended, text, to, written):
    page, warnings = mended(text, to)
    assert written in page and not warnings


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        ('<video src="a.mp4"></video>', ["not-shown.html"]),
        ("<svg><text>甲</text></svg>", ["not-shown.html"]),
        ('<span style="color:red">甲</span>', ["not-shown.look"]),
        (r"$\begin{array}{c|c}1&2\end{array}$", ["not-shown.rule"]),
        (r"$\color{red}x$", ["not-shown.look"]),
        (r"甲\foo", ["not-shown.tex"]),
        (r"\begin{tabular}{l}甲\end{tabular}", ["not-shown.tex"]),
        ("\\newcommand{\\a}{b}\n\\begin{quote}甲\\end{quote}", ["not-shown.tex"]),
        (r"\textbf{见[@lin]}", ["not-shown.tex"]),
        ("```{=latex}\n甲\n```", ["not-shown.raw"]),
        ("```{=html}\n<b>甲</b>\n```", ["not-shown.raw"]),
        ("```{=html}\n<b>甲</b>\n```\n\n```{=openxml}\n<w:p/>\n```", []),
        ("```{=latex}\n\\newpage\n```", []),
        ("<!-- 甲 -->\n\n\\newcommand{\\a}{b}\n\n\\appendix\n\\setlength{\\parskip}{0pt}", []),
    ],
)
def test_what_word_cannot_show(mended, text, warnings):
    assert mended(text, "docx")[1] == warnings


def test_the_bare_filter_keeps_to_citations(pandoc):
    source = run(pandoc, "-t", "json", given="10<sup>3</sup>，1~2，3~4\\foo").stdout
    report = Report()
    assert Document.load(run_filter(source, "docx", report)).dump() == Document.load(source).dump()
    assert not report.problems


class TestOtherTools:
    FIGURES = "# 甲\n\n![上](a.png){#fig:}\n\n![下](a.png){#fig:b}\n\n"

    def said(self, mended, text):
        page, warnings = mended(text)
        return re.sub(r"<[^<>]*>", "", page.rpartition("<p>")[2]), warnings

    def test_references_of_fignos(self, mended):
        typed = "如{@fig:b}、+@fig:b、{+@fig:b}、*@fig:b、*@fig:b、{!@fig:b}，@fig:b+@fig:b"
        assert self.said(mended, self.FIGURES + typed) == (
            "如图2、图2、图2、图2、图2、2，图2+图2",
            [],
        )

    def test_fixed_numbers(self, mended):
        text = '![甲](a.png){#fig:a label="S1"}\n\n$$a$$ {#eq:a tag="B.1"}\n\n见@fig:a、@eq:a'
        assert self.said(mended, text) == ("见图S1、式(B.1)", [])
        assert self.said(mended, "![甲](a.png){#fig:a number=7}\n\n见@fig:a") == (
            "见图7",
            ["other-tool.number"],
        )

    @pytest.mark.parametrize(
        ("fields", "printed", "warnings"),
        [
            ('chapters: true\nchapDelim: "."\nfigPrefix: [插图, 插图]', "见插图1.2", []),
            ("figPrefix: 插图\ngbt: {terms: {zh: {figure: 圖}}}", "见圖2", ["other-tool"]),
            ("chapters: true\ngbt: {numbering: document}", "见图2", []),
            ("autoEqnLabels: true\nautoSectionLabels: false", "见图2", ["other-tool"]),
        ],
    )
    def test_metadata_of_crossref(self, mended, fields, printed, warnings):
        text = f"---\nlang: zh\n{fields}\n---\n\n{self.FIGURES}见@fig:b"
        assert self.said(mended, text) == (printed, warnings)


SOUP = (
    "<table>,</table>,<tr>,</tr>,<td>,<th>,</td>,<td rowspan=3>,<td colspan=2>,<caption>,<thead>,"
    "<center>,</center>,<p align=right>,<div>,</div>,<ul>,<li>,</ul>,<b>,</b>,<sup>,</sup>,<br>,"
    "<figure>,<figcaption>,</figure>,<img src=a.png>,<h2>,</h2>,<pre>,</pre>,<del>,</del>,<hr>,"
    "<a href=#a>,</a>,<span id=a>,</span>,<svg>,\\newpage,[TOC],$,$$,\\(,\\),\\rm,\\\\,{,},&,^,~,"
    "# ,- ,1. ,> ,**,`,|,|-|,![](a.png),^[,],[@lin],\n,\n,\n\n,\n\n,    ,甲,甲,甲,甲,甲,甲"
).split(",")


@pytest.mark.slow
@pytest.mark.parametrize("to", ["docx", "latex", "typst", "html"])
def test_any_soup_of_marks_gives_a_document(mended, to):
    chance = random.Random(to)
    for _ in range(10):
        assert mended("首\n\n" + "".join(chance.choices(SOUP, k=80)), to)[0]
