"""What becomes of text, floats, formulas and references."""

import pytest
from support import flatten
from tex_support import PNG

IMAGE = r"\includegraphics{x}"


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("粮食收\n购，\nGDP 增长\n\\textbf{很快}\n了", "粮食收购，GDP 增长**很快**了"),
        ("two\nwords ``so'' -- 甲\n“乙”", "two words so – 甲乙"),
        ('a_b & c # [d] \\S 3 \\"o', "a_b & c # [d] §3 ö"),
        ("\\textbf{a\n\nb}", "**a**\n**b**"),
        (r"{\heiti 甲}{\bf 乙}\zihao{4}\vspace{1em}\vskip 2pt plus 1fil 丙", "甲**乙**丙"),
        (r"\mbox{a}\parbox[t]{2cm}{b}\rotatebox{90}{c}\scalebox{2}{d}", "abcd"),
        (r"\SI{-1.5e3}{\kilo\meter\per\second\squared}", "−1.5 × 10^3^\u00a0km\u00a0s^−2^"),
        (r"\qtyrange{1}{2}{kg/m^3} \SI{5}{\%} \ang{1;2}", "1–2\u00a0kg/m^3^ 5% 1°2′"),
        (r"\si{\mu m.s^{-1}} \SI{3}{\kPa}", "μm\u00a0s^−1^ 3\u00a0kPa"),
        (r"a\footnote{b\par c}", "a<note>b\nc</note>"),
        (r"\begin{description}\item[甲]乙\end{description}", "甲乙"),
        (r"\begin{theorem}[甲]乙\end{theorem}", "**定理1**（甲） 乙"),
        (r"\part{甲}\chapter{乙}\appendix\chapter{丙}", "# 第一部分 甲\n# 乙\n# 附录A 丙"),
    ],
)
def test_text(read, body, text):
    document = read(body)
    assert (document.text, document.warnings) == (text, [])


@pytest.mark.parametrize(
    "content",
    [
        rf"\subfigure[甲\cite{{a}}]{{{IMAGE}}}\subfigure[乙]{{{IMAGE}}}",
        rf"\subfloat[短][甲\cite{{a}}]{{{IMAGE}}}\quad\subfloat[乙]{{{IMAGE}}}",
        rf"\subcaptionbox{{甲\cite{{a}}}}[3cm]{{{IMAGE}}}\subcaptionbox{{乙}}{{{IMAGE}}}",
        rf"\begin{{subfigure}}[b]{{3cm}}{IMAGE}\caption{{甲\cite{{a}}}}\end{{subfigure}}"
        rf"\begin{{minipage}}{{3cm}}{IMAGE}\subcaption{{乙}}\end{{minipage}}",
        rf"\begin{{tabular}}{{cc}}\subfloat[甲\cite{{a}}]{{{IMAGE}}}&\subfloat[乙]{{{IMAGE}}}"
        r"\end{tabular}",
    ],
)
def test_subfigures_keep_images_captions_and_citations(read, content):
    document = read(rf"\begin{{figure}}[h]\centering{content}\caption{{总}}\end{{figure}}")
    assert all(part in document.text for part in ("(a) 甲", "(b) 乙", "总"))
    assert (len(document.all("Image")), document.raw, document.warnings) == (2, [r"\cite{a}"], [])


@pytest.mark.parametrize(
    "caption", [r"\bicaption{甲}{One}\label{f}", r"\bicaption[f]{}{甲}{Fig.$\!$}{One}"]
)
def test_captions_in_two_languages(read, caption):
    document = read(rf"\begin{{figure}}{IMAGE}{caption}\end{{figure}}见\ref{{f}}")
    assert "甲⏎Figure 1 One" in document.text and document.text.endswith("见1")


def test_each_minipage_with_a_caption_is_a_figure(read):
    box = r"\begin{minipage}{.4\textwidth}\includegraphics[width=.5\linewidth]{x}%s\end{minipage}"
    boxes = box % r"\caption{甲}" + box % r"\caption{乙}\label{b}"
    document = read(rf"\begin{{figure}}{boxes}\end{{figure}}\ref{{b}}")
    assert len(document.blocks) == 3 and document.text.endswith("2")
    assert [image[0][2] for image in document.all("Image")] == [[["width", "20%"]]] * 2


@pytest.mark.parametrize(("writer", "ending"), [("docx", ".png"), ("latex", ".pdf")])
def test_images_are_found_along_graphicspath(read_once, writer, ending):
    files = {"img/a.png": PNG, "img/a.pdf": b"%PDF"}
    document = read_once(r"\includegraphics{a}", r"\graphicspath{{no/}{img/}}", files, writer)
    assert document.all("Image")[0][2][0].endswith(f"/img/a{ending}")


def test_images_that_cannot_show_are_reported(read_once):
    document = read_once("\\includegraphics{a}\n\\includegraphics{b}", "", {"a.eps": b""}, "docx")
    assert document.warns(":3:", "a.eps") and document.warns(":4:", "b is not found")


def test_a_table_in_a_box_keeps_its_spans_and_its_head(read):
    document = read(
        r"\begin{table}\caption{题}\resizebox{\textwidth}{!}{\begin{tabular}{l*{2}{>{$}c<{$}}}\toprule"
        r"\multirow{2}{*}{甲}&\multicolumn{2}{c}{乙}\\\cmidrule(lr){2-3}&a&b\\\midrule"
        r"\makecell{丙\\丁}&\cite{k}\\\bottomrule\end{tabular}}\end{table}"
    )
    [(_, (_, caption), columns, (_, head), [body], _)] = document.all("Table")
    assert (flatten(caption), len(columns), document.raw) == ("题\n", 3, [r"\cite{k}"])
    assert [[cell[2:4] for cell in cells] for _, cells in head] == [[[2, 1], [1, 2]], [[1, 1]] * 2]
    assert [flatten(cell[4]).strip() for cell in body[3][0][1]] == ["丙⏎丁", "", ""]


def test_a_longtable_has_its_head_once(read):
    document = read(
        r"\begin{longtable}{ll}\caption{题}\label{t}\\甲&乙\\\endfirsthead\caption*{续}\\甲&乙\\"
        r"\endhead 下页\\\endfoot 1&2\\\end{longtable}\ref{t}"
    )
    assert (document.text.split(), document.warnings) == (["题", "甲", "乙", "1", "2", "1"], [])


def test_references_print_the_numbers_that_latex_gives(read):
    document = read(
        r"\frontmatter\chapter{序}\mainmatter\chapter{甲}\section{乙\label{s}}"
        r"\begin{equation}a\end{equation}\begin{equation*}a\end{equation*}"
        r"\begin{align}a\nonumber\\b\label{b}\\c\tag{T}\label{t}\end{align}"
        r"\begin{subequations}\label{all}\begin{gather}a\\b\label{sub}\end{gather}\end{subequations}"
        rf"\begin{{figure}}\subfloat[]{{{IMAGE}}}\subfloat[]{{{IMAGE}\label{{p}}}}\caption{{图}}"
        r"\end{figure}\begin{lem}\label{l}\end{lem}\begin{thm}\label{th}\end{thm}"
        r"\begin{enumerate}[(a)]\item\item\label{i}x\end{enumerate}"
        r"\begin{algorithm}\caption{法}\label{alg}\end{algorithm}\appendix\chapter{丙}\label{app}"
        r"\ref{s} \eqref{b} \ref{t} \ref{all} \ref{sub} \ref{p} \subref{p} \ref{th} \ref{i}"
        r" \ref{app} \autoref{alg} \cref{b,s} $\ref{b}$",
        r"\newtheorem{thm}{定理}[section]\newtheorem{lem}[thm]{引理}",
    )
    assert document.text.splitlines()[-1] == (
        r"1.1 (1-2) T 1-3 1-3b 1-1(b) (b) 1.1.2 (b) A算法1.1 式(1-2)和第1.1节 \text{1-2}"
    )
    assert document.warnings == []


@pytest.mark.parametrize(
    ("body", "formula"),
    [
        (r"$\bm x\in\R$", r"\boldsymbol x\in\mathbb{R}"),
        (r"${\rm d}x_{甲}\mbox{乙 $y$}$", r"{\mathrm{d}}x_{\text{甲}}\text{乙 $y$}"),
        (r"$$\abs*{x}$$", r"\left| x\right|"),
        (r"\ce{SO4^2-}", r"\mathrm{SO_{4}^{2-}}"),
        (
            r"\begin{eqnarray*}a&=&b\\&=&c\end{eqnarray*}",
            r"\begin{aligned} a&=b \\ &=c \end{aligned}",
        ),
    ],
)
def test_formulas(read_once, body, formula):
    preamble = r"\newcommand\R{\ensuremath{\mathbb{R}}}\DeclarePairedDelimiter\abs{|}{|}"
    assert [
        tex.replace("{\\mathbb{R}}", "\\mathbb{R}") for tex in read_once(body, preamble).formulas
    ] == [formula]


@pytest.mark.parametrize(
    "steps",
    [
        r"\begin{algorithmic}[1]\REQUIRE 甲\WHILE{乙}\STATE 丙\cite{k}\ENDWHILE\end{algorithmic}",
        r"\begin{algorithmic}\Require 甲\While{乙}\State 丙\cite{k}\EndWhile\end{algorithmic}",
        r"\SetKwData{C}{丙}\KwIn{甲}\While{乙}{丙\cite{k}\;}",
        r"\KwIn{甲}\While{乙}{丙\cite{k}\;}",
    ],
)
def test_algorithms(read, steps):
    document = read(rf"\begin{{algorithm}}[H]{steps}\caption{{题}}\end{{algorithm}}")
    assert document.text == (
        "**算法1** 题\n**输入：**甲\n**while** 乙 **do**\n\xa0\xa0\xa0\xa0丙\n**end while**"
    )
    assert (document.raw, document.warnings) == ([r"\cite{k}"], [])


def test_a_listing_keeps_its_text_and_its_caption(read_once):
    document = read_once(
        "\\begin{lstlisting}[language=C, caption={题}, label=c]\n  x % {\n\\end{lstlisting}\\ref{c}"
    )
    assert document.all("CodeBlock") == [[["", ["c"], []], "x % {"]]
    assert document.text == "**代码1** 题\n1"


def test_the_front_matter_of_a_thesis(read):
    document = read(
        r"\begin{abstract}甲\end{abstract}\begin{abstract*}One\end{abstract*}\tableofcontents"
        r"\chapter{乙}\begin{acknowledgements}丙\end{acknowledgements}",
        r"\thusetup{title={题}, author={林}, supervisor={顾}, keywords={水, 山}, keywords*={a, b}}"
        r"\setCJKmainfont{宋体}\campus{本部}",
    )
    assert document.text.splitlines() == [
        *("# 摘要", "甲", "**关键词：**水；山", "# Abstract", "One", "**Keywords:** a, b"),
        *("# 乙", "# 致谢", "丙"),
    ]
    assert flatten([document.meta["title"], document.meta["author"]]) == "题林"
    assert document.warns("cover", "(supervisor, campus)")
    assert document.tex.arguments == [
        "--number-sections",
        "--top-level-division=chapter",
        "--mathml",
        "--toc",
    ]
