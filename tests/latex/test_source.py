"""Inputs, macros and conditions."""

import pytest

from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.tex.tokens import source


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16"])
@pytest.mark.parametrize("command", [r"\input{ch/一}", r"\include{ch/一}", r"\input ch/一.tex "])
def test_inputs_in_any_encoding(read_once, command, encoding):
    chapter = "山区的洪水预报很重要。\r\n\\ref{none}".encode(encoding)
    document = read_once(command, files={"ch/一.tex": chapter})
    assert document.text == "山区的洪水预报很重要。**??**"
    assert document.warns("一.tex:2:", "`none`")


def test_inputs_that_nest_are_found_from_the_main_file_and_in_any_case(read_once):
    files = {"ch/a.tex": r"a \input{Ch/B}", "ch/b.tex": "b\\endinput\nc"}
    assert read_once(r"\input{ch/a}", files=files).text == "a b"


def test_a_subfile_loses_its_preamble(read_once):
    part = r"\documentclass[main]{subfiles}\begin{document}甲\end{document}"
    assert read_once(r"\subfile{a}乙", files={"a.tex": part}).text == "甲乙"


def test_a_missing_input_is_reported(read_once):
    assert read_once("a\n\\input{gone}").warns("main.tex:4:", "gone")


def test_includeonly_is_followed_and_reported(read_once):
    files = {"a.tex": "甲", "b.tex": "乙"}
    document = read_once(r"\include{a}\include{b}", r"\includeonly{b}", files)
    assert (document.text, document.warns("leaves out a")) == ("乙", True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("preamble", "body", "files"),
    [
        (r"\def\a{\a x}", r"\a", {}),
        (r"\def\a#1{\a{#1#1}}", r"\a x", {}),
        (r"\def\a{{\a}}", r"\a", {}),
        ("", r"\input{a}", {"a.tex": r"\input{a}"}),
    ],
)
def test_what_never_ends_is_stopped(read_once, preamble, body, files):
    with pytest.raises(GbtError) as stopped:
        read_once(body, preamble, files)
    assert stopped.value.problem.code == "limit"


@pytest.mark.parametrize(
    ("preamble", "body", "text"),
    [
        (r"\newcommand{\a}[2][x]{(#1,#2)}", r"\a{y} \a[z]{y}", "(x,y) (z,y)"),
        (r"\def\a#1#2{#2#1}\let\b\a\def\a{no}", r"\b12", "21"),
        (r"\newcommand\a{x}\providecommand\a{y}", r"\a", "x"),
        (r"\NewDocumentCommand\a{O{x} m}{#1#2}", r"\a{y}", "xy"),
        (r"\newenvironment{e}[1]{#1:}{.}", r"\begin{e}{a}b\end{e}", "a:b."),
        (r"\newenvironment{e}{\bfseries}{}", r"\begin{e}a\end{e}b", "**a**b"),
        (r"\newif\ifblind\blindtrue", r"\ifblind a\else b\fi", "a"),
        ("", r"\iffalse a\iftrue b\fi\else c\fi", "c"),
        (r"\def\a{x}", r"\ifx\a\undefined a\else b\fi", "b"),
        ("", "a% b\n  c 5\\% \\verb|%{|", "ac 5% %{"),
        ("", "a%\n\nb\\begin{comment}c\\end{comment}", "a\nb"),
        (r"\renewcommand{\section}{\@startsection{a}}", r"\section*{a}", "# a"),
    ],
)
def test_expansion(read_once, preamble, body, text):
    document = read_once(body, preamble)
    assert (document.text, document.warnings) == (text, [])


def test_a_package_beside_the_manuscript_gives_its_plain_macros(read_once):
    package = r"\newcommand\mine{青岚}\renewcommand\cite[1]{no}\def\x{\@y}"
    document = read_once(r"\mine\cite{a}", r"\usepackage{sty/my}", {"sty/my.sty": package})
    assert (document.text, document.raw) == ("青岚", [r"\cite{a}"])


def test_a_condition_that_only_tex_can_decide_is_reported(read_once):
    document = read_once(r"\ifnum\value{page}>2 a\else b\cite{k}\fi")
    assert document.text == "a"
    assert document.warns("first branch") and document.warns("k: this citation is lost")


@pytest.mark.parametrize("body", ["a{b", "a}b", "a$b", r"a\begin{center}b", r"a\end{center}b"])
def test_what_does_not_balance_is_reported_and_kept(read_once, body):
    document = read_once(body)
    assert document.warns("main.tex:3:")
    assert "a" in document.text and "b" in document.text


def test_the_library_is_given_the_macros(read_once):
    document = read_once(r"\bibliography{refs}", r"\newcommand{\wrr}{Water Res.}")
    assert source(document.tex.macros["wrr"].body) == "Water Res."


def test_a_package_macro_with_two_definitions_is_not_guessed(read_once):
    package = r"\if@blind\newcommand\secret[1]{#1}\else\newcommand\secret[1]{}\fi"
    document = read_once(r"\secret{甲}", r"\usepackage{my}", {"my.sty": package})
    assert document.text == "甲" and document.warns(r"\secret has a meaning")


def test_what_follows_the_document_is_not_read(read_once):
    document = read_once(r"a\end{document}b\cite{k}\bibliographystyle{nosuch}")
    assert (document.text, document.warnings) == ("a", [])


@pytest.mark.parametrize(
    ("definition", "body", "text"),
    [
        (r"\def\w#1.{<#1>}", r"\w ab c.d. e", "<ab c>d. e"),
        (r"\def\w(#1,#2){#2#1}", r"\w(甲,{乙,})丙", "乙,甲丙"),
        (r"\def\w[#1]#2{#2#1}", r"\w[甲]{乙}丙", "乙甲丙"),
        (r"\def\w#1 to #2\stop{#2#1}", r"\w a to b\stop c", "bac"),
        (r"\def\w#1.{<#1>}", r"\w ab", "<>ab"),
    ],
)
def test_arguments_that_end_at_a_delimiter(read_once, definition, body, text):
    document = read_once(body, definition)
    assert (document.text, document.warnings) == (text, [])


@pytest.mark.parametrize(
    "body", ["{\\obeylines 甲\n乙}\n丙", "\\begin{obeylines}\n甲\n乙\\end{obeylines}丙"]
)
def test_obeylines(read, body):
    document = read(body)
    assert (document.text, document.warnings) == ("甲⏎乙丙", [])


def test_alltt_keeps_its_lines_its_signs_and_its_commands(read):
    document = read("\\begin{alltt}\n5% $a_b\n  c \\cite{k}\n\\end{alltt}\n\\ref{none}")
    assert [code for _, code in document.all("Code")] == ["5% $a_b", "\u00a0\u00a0c "]
    assert (document.raw, document.text.count("⏎")) == ([r"\cite{k}"], 1)
    assert len(document.warnings) == 1 and document.warns("main.tex:7:")


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (r"{\renewcommand\x{内}\x}\x", "内外"),
        (r"\begin{center}\def\x{内}\x\end{center}\x", "内\n外"),
        (r"{\gdef\x{内}}\x{\global\def\x{全}}\x", "内全"),
        (r"\edef\y{\x}\def\x{内}\y\x", "外内"),
    ],
)
def test_a_definition_holds_as_in_tex(read_once, body, text):
    assert read_once(body, r"\newcommand\x{外}").text == text
