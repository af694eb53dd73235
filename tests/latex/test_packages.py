"""The commands of the usual packages, and that no mark is lost or left."""

import json

import pytest
from support import BUNDLED, flatten
from tex_support import write

from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.latex.manuscript import TexManuscript
from pandoc_gbt.latex.rewrite.paraphrases import PARAPHRASES
from pandoc_gbt.latex.rewrite.vocabulary import SIGNS
from pandoc_gbt.pandoc.program import Pandoc

ENUMERATE = r"\begin{enumerate}%s\item 甲\item 乙\label{i}\end{enumerate}\ref{i}"


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (r"取\SIlist{1;2}{m}，$x$\qtyproduct{1x2}{\bar}", "取1 m, 2 m，x1 bar × 2 bar"),
        (r"\epigraph{甲}{乙}丙", "甲\n乙\n丙"),
        (r"\newtoggle{b}\togglefalse{b}\iftoggle{b}{匿名}{张三}\nottoggle{b}{甲}{乙}", "张三甲"),
        (r"\newcommand\f[1]{\ifstrequal{#1}{b}{同}{异}}\f{a}\f{b}\ifblank{ }{空}{}", "异同空"),
        (r"\newboolean{b}\setboolean{b}{true}\ifthenelse{\boolean{b}}{是}{否}", "是"),
        (r"\def\v{a}\ifthenelse{\equal{\v}{b}}{是}{否}\ifdefstring{\v}{a}{是}{否}", "否是"),
        (r"\begin{frame}\frametitle{题}\textbf<2>{文}\pause\end{frame}", "# 题\n**文**"),
        (
            r"\begin{frame}<1>[t]{题}\begin{block}<2->{块}文\end{block}\end{frame}",
            "# 题\n**块**\n文",
        ),
        (r"\begin{itemize}\item<1-> 甲\item <2>乙\end{itemize}", "甲\n<2>乙"),
        (r"\newcommand\R[1]{\uppercase\expandafter{\romannumeral #1\relax}}\R{2}\R{49}", "IIXLIX"),
        (r"\newcommand\R[1]{\expandafter\@slowromancap\romannumeral #1@}\R{4}\Rn{4}", "IViv"),
        (r"\ding{172}\ding{51}\ding{55} \nicefrac{1}{2} \sfrac34", "①✓✗ 1/2 3/4"),
        (r"\replaced[id=a]{新}{旧}\deleted{删}\todo[inline]{待办}\nomenclature{a}{b}", "新"),
        (r"甲\rule{1cm}{0.4pt}乙\underline{\hspace{6mm}}\rule{0pt}{1em}", "甲_____乙___"),
        (r"\textfrench[variant=swiss]{a} \h{a} \glqq\pounds\^{}", "a ả „£^"),
        (ENUMERATE % r"[label=步骤\arabic*：]", "步骤1： 甲\n步骤2： 乙\n步骤2"),
        (ENUMERATE % r"[label=\textcircled{\arabic*}]", "① 甲\n② 乙\n2"),
        (
            r"\begin{enumerate}[start=3]\item 甲\begin{enumerate}[label=\arabic{enumi}.\alph*]"
            r"\item 乙\end{enumerate}\end{enumerate}",
            "甲\n3.a 乙",
        ),
        (ENUMERATE % "[Step 1:]", "Step 1: 甲\nStep 2: 乙\nStep 2"),
        (ENUMERATE % r"\setcounter{enumi}{3}", "甲\n乙\n5"),
    ],
)
def test_text(read, body, text):
    document = read(body)
    shown = document.text.replace("\xa0", " ").replace("### ", "# ")
    assert (shown, document.warnings) == (text, [])


def test_quotations_keep_their_text_and_their_sources(read):
    document = read(r"\hyphenquote{english}{a}\foreignquote{english}{b}\blockcquote[12]{k}{丙}")
    assert [flatten(content) for _, content in document.all("Quoted")] == ["a", "b"]
    assert (len(document.all("BlockQuote")), document.raw) == (1, [r"\cite[12]{k}"])


def test_an_svg_image(read_once):
    document = read_once(r"\includesvg[width=3cm]{s}", "", {"s.svg": "<svg/>", "s.png": b""})
    assert document.all("Image")[0][2][0].endswith("/s.svg")


def test_terms_are_spelt_out_once(read_once):
    document = read_once(
        r"\Gls{ml}, \glspl{ml}, \acrlong{ml}, \acs{A}, \gls{no}",
        r"\newacronym{ml}{ML}{machine learning}\DeclareAcronym{A}{short=AI, long=x}",
    )
    assert document.text == "Machine learning\xa0(ML), MLs, machine learning, AI, no"
    assert len(document.warnings) == 1 and document.warns(":3:", "`no` is not defined")


def test_an_unknown_citing_command_cites(read_once):
    document = read_once(r"\citeup{c}\refcite{b}\citeasnoun[2]{a,d}\citeform{x}\mycite{a b}")
    assert document.raw == [r"\cite{c}", r"\refcite{b}", r"\citeasnoun[2]{a,d}"]
    assert document.warns(r"\citeup is not known, and is read as \cite")


@pytest.mark.parametrize(
    ("command", "warns"),
    [
        (r"\renewcommand{\thefigure}{S\arabic{figure}}", True),
        (r"\renewcommand{\thefigure}{\thechapter-\arabic{figure}}", False),
        (r"\renewcommand{\labelenumi}{(\alph{enumi})}", True),
        (r"\setlist[enumerate]{label=(\alph*)}", True),
        (r"\setlist{nosep, leftmargin=*}", False),
        (r"\addtocounter{figure}{-1}", True),
        (r"\begin{enumerate}\item a\setcounter{enumi}{3}\item b\end{enumerate}", True),
    ],
)
def test_numbers_that_are_not_followed_are_reported(read_once, command, warns):
    assert read_once(r"\chapter{甲}" + command).warns(":3:", "is ignored") == warns


def test_a_program_is_not_called_unknown(read_once):
    assert read_once(r"\odd{a}", r"\def\odd#1{\csname#1\endcsname}").warns("only TeX can work out")


def test_part_of_a_listing(read_once):
    document = read_once(r"\lstinputlisting[firstline=2,lastline=3]{a}", "", {"a": "1\n2\n3\n4"})
    assert document.all("CodeBlock")[0][1] == "2\n3"


def test_no_command_takes_the_text_after_it(read):
    names = [*PARAPHRASES, *SIGNS, "Verb", "PackageWarning", "mskip", "newtoggle", "citeal"]
    body = "\n\n".join(f"\\{name}\n\n$x$" for name in names)
    document = read(body + "\\verb|\ufdd09999\ufdd1|")
    assert len(document.all("Math")) == len(names) and "\ufdd0" not in document.tex.document.dump()


@pytest.mark.parametrize("kind", ["RawInline", None])
def test_a_mark_that_is_left_or_lost_stops_the_run(tmp_path, kind):
    def faulty(arguments, text):
        tree = json.loads(Pandoc(BUNDLED).output(arguments, text))
        [mark] = tree["blocks"][1]["c"]
        tree["blocks"][1]["c"] = [{"t": kind, "c": ["latex", mark["c"]]}] if kind else []
        return json.dumps(tree, ensure_ascii=False).encode()

    write(tmp_path, "甲\n\n$x$\n\n$y$")
    with pytest.raises(GbtError, match=r"main\.tex:5: .*cannot read"):
        TexManuscript([str(tmp_path / "main.tex")], faulty, Report(), "html")
