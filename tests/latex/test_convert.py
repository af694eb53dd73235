"""Whole runs on a LaTeX manuscript."""

import shutil

import pytest
from support import gbt, run
from tex_support import write

pytestmark = pytest.mark.slow

LIBRARY = (
    "@book{lin, author={林望舒}, title={水库调度}, address={北京}, publisher={青岚}, year=2020}"
    r"@article{voss, author={Voss, N.}, title={Floods}, journal={\wrr}, year=2001, pages=3}"
)
needs_ctex = pytest.mark.skipif(
    not (shutil.which("xelatex") and run("kpsewhich", "ctexrep.cls").stdout), reason="no ctex"
)


def test_a_thesis_in_another_folder(tmp_path):
    chapter = (
        "\\chapter{方法}水量\n平衡\\cite{voss}见式\\eqref{e}和图\\ref{f}\\cite{lim}。\\cite[图\\ref{f}]{lin}"
        r"\begin{equation}Q\label{e}\end{equation}"
        r"\begin{figure}\includegraphics{x}\caption{流域\cite{lin}}\label{f}\end{figure}"
    )
    files = {"a.tex": chapter, "refs.bib": LIBRARY}
    write(tmp_path / "t", r"\include{a}\bibliography{refs}", r"\def\wrr{Water Res}", files)
    done = gbt("convert", "t/main.tex", "-t", "plain", "-o", "-", cwd=tmp_path)
    for part in ("水量平衡", "见式(1-1)和图1-1", "Floods[J]. Water Res", "水库调度", ", 图1-1"):
        assert part in done.stdout
    assert [("a.tex:2:" in line and "lim" in line) for line in done.stderr.splitlines()] == [True]


def test_check_takes_a_lost_citation_for_a_citation(tmp_path):
    body = r"\cite{lin}\begin{tikzpicture}\cite{voss}\end{tikzpicture}\bibliography{refs}"
    write(tmp_path, body, r"\def\wrr{W}", {"refs.bib": LIBRARY})
    found = gbt("check", "main.tex", cwd=tmp_path).stdout
    assert "voss: this citation is lost" in found and "[uncited]" not in found


@needs_ctex
def test_a_pdf_has_the_packages_that_its_formulas_need(tmp_path):
    preamble = r"\usepackage{nosuchpackage,amscd}\newcommand\odd[1]{\if#1a A\else B\fi}"
    write(tmp_path, r"甲$\cancel{x}\odd{a}\begin{CD}A\end{CD}$", preamble)
    done = gbt("convert", "main.tex", "-o", "out.pdf", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")


@needs_ctex
def test_a_pdf_that_fails_names_the_formula_and_the_missing_package(tmp_path):
    write(tmp_path, "甲\n$a + \\unheard{x}$", r"\usepackage{nosuchpackage}")
    [line] = gbt("convert", "main.tex", "-o", "out.pdf", cwd=tmp_path).stderr.splitlines()
    assert all(part in line for part in ("main.tex:4:", r"\unheard", "nosuchpackage"))


@needs_ctex
def test_lines_in_a_pdf_need_no_soul(tmp_path):
    write(
        tmp_path,
        r"\section{\uline{题}\sout{删}}\CJKunderline{线}\sout{删}",
        r"\usepackage{xeCJKfntef}",
    )
    done = gbt("convert", "main.tex", "-o", "out.pdf", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")


def test_a_library_is_named_with_its_ending(tmp_path):
    write(tmp_path, r"\cite{a}\bibliography{refs}", "", {"refs.bib": "\n@book{a, year=2020}"})
    assert "refs.bib:2:" in gbt("check", "main.tex", cwd=tmp_path).stdout


@pytest.mark.skipif(
    not (shutil.which("kpsewhich") and run("kpsewhich", "xampl.bib").stdout), reason="no xampl.bib"
)
def test_a_library_in_the_tree_of_tex(tmp_path):
    write(tmp_path, r"\cite{book-full}\bibliography{xampl}")
    assert "KNUTH" in gbt("convert", "main.tex", "-t", "plain", "-o", "-", cwd=tmp_path).stdout


def test_a_macro_with_an_option_reaches_the_library(tmp_path):
    files = {"refs.bib": r"@article{a, title={Floods}, journal={\jn}, year=2020}"}
    write(tmp_path, r"\cite{a}\bibliography{refs}", r"\newcommand\jn[1][River]{#1 Letters}", files)
    done = gbt("convert", "main.tex", "-t", "plain", "-o", "-", cwd=tmp_path)
    assert "Floods[J]. River Letters, 2020." in done.stdout


def test_a_formula_in_a_pdf_has_the_number_of_a_theorem(tmp_path):
    theorem = r"\chapter{甲}\begin{thm}\label{t}乙\end{thm}"
    body = theorem + r"\begin{equation}a=\ref{t}\label{e}\end{equation}"
    write(tmp_path, body, r"\newtheorem{thm}{定理}[chapter]")
    done = gbt("convert", "main.tex", "-t", "latex", "-o", "-", cwd=tmp_path)
    assert r"a=\text{1.1}" in done.stdout
