"""One thesis in each format. The tests that make pages skip without their programs."""

import json
import re
import shutil
import zipfile

import pytest
from support import ROOT, gbt, run, with_metadata

pytestmark = pytest.mark.slow

THESIS = r"""
# 摘要 {-}

# 绪论 {#sec:intro}

![流域[@lin]](x.png){#fig:流域}

![图9 手写](x.png)

# 方法

## 模型 {#sec:model}

如@fig:流域所示，见@tbl:t、@eq:e、@eq:b、@fig:r、@sec:model、@sec:data、@fig:app.好。

| 模型 |
|-|
| 甲 |

: 误差 {#tbl:t}

$$Q = \frac{P}{E}$$ {#eq:e}

\begin{align}a &= b \label{eq:a} \\ c &= d \label{eq:b}\end{align}

::: {#fig:pair}
![上游](x.png){#fig:l width=30%}
![下游](x.png){#fig:r width=30%}

测站^[有注]
:::

| 图 | 式 |
|-|-|
| ![断面](x.png){#fig:cell width=2cm} | $$x = 1$$ {#eq:cell} |

# 数据 {#sec:data .appendix}

![雨量](x.png){#fig:app}
"""
PRINTED = [
    "如图1-1所示，见表2-1、式(2-1)、式(2-3)、图2-1(b)、第2.1节、附录A、图A-1.好。",
    *("图1-1流域[1]", "表2-1误差", "图2-1测站", "图A-1雨量", "2.1模型", "附录A数据", "(2-2)"),
    *("图2-2断面", "(2-4)"),
]


@pytest.fixture
def convert(tmp_path):
    shutil.copy(ROOT / "samples" / "basin.png", tmp_path / "x.png")
    (tmp_path / "x.md").write_text(with_metadata(THESIS, {}, {}), encoding="utf-8")

    def make(name, *arguments):
        done = gbt("convert", "x.md", "-N", "-o", name, *arguments, cwd=tmp_path)
        assert (done.returncode, done.stderr) == (0, "")
        return tmp_path / name

    return make


def visible(markup):
    return re.sub(r"(?s)<w:instrText.*?</w:instrText>|<[^>]*>|\s", "", markup)


def body_of(docx):
    with zipfile.ZipFile(docx) as archive:
        return archive.read("word/document.xml").decode()


def check_printed(text):
    assert [words for words in PRINTED if words not in text] == []
    assert not re.search(r"图[\d-]*[:：]?图9", text)


def test_word_fields_hold_what_their_bookmarks_hold(numbered, tmp_path):
    numbered(THESIS, "docx").written("-o", tmp_path / "x.docx")
    body = body_of(tmp_path / "x.docx")
    marks = re.findall(r'(?s)name="(_Ref\d+)" ?/>(.*?)<w:bookmarkEnd', body)
    fields = re.findall(r'(?s) REF (\w+)[^<]*(.*?)<w:fldChar w:fldCharType="end"', body)
    held = {name: visible(content) for name, content in marks}
    numbers = ["1-1", "2-1", "2-1", "2-3", "2-1", "2.1", "A", "A-1"]
    assert [visible(result) for _, result in fields] == numbers
    assert [held[name] for name, _ in fields] == numbers
    first, later = r" \* ARABIC \r 1", r" \* ARABIC"
    assert re.findall(r"SEQ ([^<]*) <", body) == [
        *("图" + first, "表" + first, "公式" + first, "公式" + later, "公式" + later),
        *("图" + first, "图" + later, "公式" + later, "图" + first),
    ]
    assert body.count("<m:oMathPara>") == 4
    assert not re.search(
        r"</w:tbl>\s*(<w:bookmark[^>]*>\s*)*<w:tbl>\s*<w:tblPr>\s*<w:tblStyle", body
    )


@pytest.mark.usefixtures("current_pandoc")
def test_word_accepts_the_file(convert):
    from openxml_audit import OpenXmlValidator

    docx = convert("x.docx", "--top-level-division=chapter")
    check_printed(visible(body_of(docx)))
    assert [str(error) for error in OpenXmlValidator().validate(docx).errors] == []


@pytest.mark.parametrize(
    ("arguments", "pages"),
    [([], 0), (["--top-level-division=chapter"], 5), (["-M", "documentclass=ctexbook"], 5)],
)
def test_chapters_and_the_list_start_pages_in_word(convert, arguments, pages):
    assert body_of(convert("x.docx", *arguments)).count("<w:pageBreakBefore/>") == pages


def test_a_template_that_starts_pages_gets_no_second_break(convert, tmp_path):
    with (
        zipfile.ZipFile(convert("x.docx")) as old,
        zipfile.ZipFile(tmp_path / "t.docx", "w") as new,
    ):
        for name in old.namelist():
            heading = rb'(?s)(styleId="Heading1".*?<w:keepNext ?/>)'
            new.writestr(name, re.sub(heading, rb"\1<w:pageBreakBefore/>", old.read(name), count=1))
    docx = convert("y.docx", "--top-level-division=chapter", "--reference-doc=t.docx")
    assert "pageBreakBefore" not in body_of(docx)


def test_html_links_lead_somewhere(numbered):
    page = numbered(THESIS).written("-N", "--wrap=none")
    links = set(re.findall('href="#(?!fn)([^"]*)"', page))
    assert len(links) == 8
    assert links <= set(re.findall('id="([^"]*)"', page))
    check_printed(visible(page))


def test_latex_links_lead_somewhere(numbered):
    tex = numbered(THESIS, "latex").written("-N", "--wrap=none")
    links = set(re.findall(r"\\hyperref\[([^]]*)\]", tex))
    assert len(links) == 8
    assert links <= set(re.findall(r"\\label\{([^}]*)\}", tex))


def test_plain_text(numbered):
    text = visible(numbered(THESIS, "plain").written())
    assert [words for words in (PRINTED[0], "图1-1流域", "表2-1误差") if words not in text] == []
    assert "{#" not in text


@pytest.mark.parametrize("engine", ["typst", "xelatex", "soffice"])
def test_pages(convert, tmp_path, engine):
    programs = {"pdftotext", "fc-list", engine} - {"typst"}
    if not all(map(shutil.which, programs)) or not run("fc-list", ":lang=zh").stdout:
        pytest.skip(f"needs {', '.join(programs)} and a Chinese font")
    if engine == "soffice":
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        run(engine, profile, "--headless", "--convert-to", "pdf", convert("x.docx"), cwd=tmp_path)
    else:
        convert("x.pdf", f"--pdf-engine={engine}", "--top-level-division=chapter")
    text = run("pdftotext", "-layout", tmp_path / "x.pdf", "-").stdout
    check_printed("".join(text.replace("\u2060", "").split()))


@pytest.mark.parametrize("to", ["latex", "typst"])
def test_without_labels_a_pdf_engine_numbers_the_captions(numbered, pandoc, to):
    text = "# 一\n\n![甲](x.png)\n\n|a|\n|-|\n|1|\n\n: 乙\n\n\\begin{equation}x\\end{equation}"
    done = numbered(text, to)
    assert done.blocks == json.loads(run(pandoc, "-t", "json", given=text).stdout)["blocks"]
    assert done.problems == []


@pytest.mark.parametrize(
    ("first", "second", "to", "codes"),
    [
        ("![甲](x.png){#fig:a}", "![乙](x.png)", "latex", ["unlabelled-caption"]),
        ("![甲](x.png){#fig:a}", "![乙](x.png)", "docx", []),
        ("![甲](x.png){#fig:a}", "![图9 乙](x.png)", "latex", []),
        ("![图 2-1 甲](x.png)", "![图9 乙](x.png)", "latex", []),
    ],
)
def test_a_caption_that_loses_its_number_in_a_pdf_warns(numbered, first, second, to, codes):
    done = numbered(f"{first}\n\n{second}\n\n{second}", to)
    assert [code for code, _ in done.problems] == codes
    assert ("gbtcaption" in done.json) == (to == "latex")


@pytest.mark.usefixtures("current_pandoc")
def test_the_lists_of_figures_and_tables_in_word(convert):
    text = visible(body_of(convert("x.docx", "--lof", "-M", "lot", "-M", "lot-title=表<目>录")))
    assert text.startswith("插图目录表&lt;目&gt;录")


def test_typst_has_the_lists_and_a_page_for_each_chapter(convert):
    if not shutil.which("pdftotext") or not run("fc-list", ":lang=zh").stdout:
        pytest.skip("needs pdftotext and a Chinese font")
    how = "--pdf-engine=typst", "--top-level-division=chapter", "-M", "lof", "--lot"
    pages = run("pdftotext", "-layout", convert("x.pdf", *how), "-").stdout.split("\f")
    lists, *chapters = (re.sub(r"[\s\u2060]", "", page) for page in pages)
    assert re.search("^插图目录图1-1流域.*表格目录表2-1误差", lists)
    starts = {page[:3] for page in chapters}
    assert {"1绪论", "2方法", "附录A", "参考文"} <= starts


def test_word_is_given_no_style_that_it_lacks(tmp_path):
    shutil.copy(ROOT / "samples" / "basin.png", tmp_path / "x.png")
    figure = r"\begin{figure}\includegraphics{x}\\\includegraphics{x}\caption{甲}\end{figure}"
    (tmp_path / "x.tex").write_text(figure, encoding="utf-8")
    assert gbt("convert", "x.tex", "-o", "x.docx", cwd=tmp_path).returncode == 0
    assert "FigureTable" not in body_of(tmp_path / "x.docx")


def test_a_latex_manuscript_is_advised_in_latex(tmp_path):
    shutil.copy(ROOT / "samples" / "basin.png", tmp_path / "x.png")
    figure = r"\begin{figure}\includegraphics{x}\caption%s\end{figure}"
    (tmp_path / "x.tex").write_text(figure % r"{甲}\label{w}" + figure % "*{乙}", encoding="utf-8")
    assert r"refer to it with \ref{w}" in gbt("check", "x.tex", cwd=tmp_path).stdout
    assert gbt("convert", "x.tex", "-o", "y.tex", cwd=tmp_path).stderr == ""
