"""The habits of thesis classes, with and without the class beside the manuscript."""

import pytest
from support import elements, flatten
from tex_support import PNG

LIBRARY = "@book{a, title={水文}}"


@pytest.fixture
def thesis(read_once):
    """With a school's class, which is there only if it is given."""

    def read(body, own=None, preamble="", **files):
        main = (
            f"\\documentclass{{school}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}"
        )
        files = {name.replace("_", "."): text for name, text in files.items()}
        return read_once(
            "", files={"main.tex": main, **files} | ({"school.cls": own} if own else {})
        )

    return read


def test_any_setup_gives_the_title_the_keywords_and_the_library(thesis):
    setup = r"\qlusetup{title={洪水}, keywords={雨, 河}, mentor={周岚}, bib-resource={r.bib}}"
    own = r"\newcommand\qlusetup{\kvsetkeys{qlu}}"
    body = setup + r"\begin{cnabstract}甲\end{cnabstract}\chapter{乙}"
    document = thesis(body, own, r_bib=LIBRARY)
    assert document.text == "# 摘要\n甲\n**关键词：**雨；河\n# 乙"
    assert flatten(document.meta["title"]["c"]) == "洪水"
    assert document.meta["bibliography"]["c"][0]["c"].endswith("r.bib")
    assert len(document.warnings) == 1 and document.warns("cover", "(mentor)")


def test_cover_data_before_the_text_is_one_warning(thesis):
    cover = r"\shelf{TV1}\title{洪水}{Floods}\advisor{周岚}{教授}\thanks{资助}\makecntitle"
    document = thesis(cover + r"\chapter{甲}\shelf{乙}")
    assert document.text == "# 甲\n乙"
    assert document.warns("cover", "(shelf, second title, advisor, thanks)")
    assert document.warns("the pages of \\makecntitle")


def test_a_general_class_has_no_cover(read_once):
    assert read_once(r"\motto{甲}\chapter{乙}").text == "甲\n# 乙"


def test_a_command_that_only_stores_its_argument_is_of_the_cover(read_once):
    files = {"look.sty": r"\newcommand\room[1]{\gdef\@room{#1}}"}
    document = read_once(r"甲\room{乙}", r"\usepackage{look}", files)
    assert (document.text, document.warns("cover", "room")) == ("甲", True)


def test_a_name_like_a_fields_may_be_plain_text(read_once):
    files = {"own.sty": r"\newcommand\Title{洪水}"}
    assert read_once(r"\Title", r"\usepackage{own}", files).text == "洪水"
    assert read_once(r"\Title").warns("\\Title is not known")


def test_a_number_as_an_unknown_option_does_not_pass_for_a_citation(read_once):
    assert read_once(r"甲\serial[1]乙\serial[丙]").text == "甲乙[丙]"


def test_a_title_stays_the_first(thesis):
    preamble = r"\Ctitle{洪水}\title{\the\Ctitle}"
    document = thesis(r"\chapter{甲}\appendix\title{Rain}\maketitle", preamble=preamble)
    assert (flatten(document.meta["title"]["c"]), document.text) == ("洪水", "# 甲\n**Rain**")


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (r"\chapter*{摘~要}\begin{abstract}甲\end{abstract}", "# 摘\u00a0要\n甲"),
        ("\\begin{enabstract}{rain}\nA\\end{enabstract}", "# Abstract\nA\n**Keywords:** rain"),
        (r"\begin{ckeywords}雨, 河\end{ckeywords}", "**关键词：**雨；河"),
        (r"\begin{Acknowledgement}甲\end{Acknowledgement}", "# 致谢\n甲"),
        (r"\begin{committee}[name={名单}]甲\end{committee}", "# 名单\n甲"),
        (r"\begin{notationlist}{2em}\item[v]速\end{notationlist}", "v速"),
        (r"\begin{denotation}[1cm][4cm]\item[v]速\end{denotation}", "# 符号说明\nv速"),
        (r"\tolerance=500 \list{}{\leftmargin 2em}\item 甲\endlist", "甲"),
        (r"\begin{Main}\begin{Appendix}\chapter{甲}\end{Appendix}\end{Main}", "# 附录A 甲"),
        (r"\char`\\a \symbol{65}\char92 \string_ \LuaTeX\topskip10mm", "\\a A\\_ LuaTeX"),
        (r"\chapter{甲}第\thechapter 章", "# 甲\n第1章"),
        (r"\def\a{}\ifcsname a\endcsname 甲\else 乙\fi", "甲"),
    ],
)
def test_names_of_classes(read_once, body, text):
    document = read_once(body)
    assert (document.text, document.warnings) == (text, [])


def test_what_a_class_defines_late_or_with_def(thesis):
    own = r"""\def\qlu{\textsc{Qing}lan}\def\bibname{Works}\newacronym{g}{GIS}{地理信息}
        \newcommand\late@school{\newcommand\pic[1]{\begin{figure}\includegraphics{##1}
        \caption{河}\label{##1}\end{figure}}}\AtBeginDocument{\late@school}"""
    document = thesis(r"\chapter{\qlu}\acrshort{g}\pic{x}\ref{x}", own)
    assert (len(document.all("Image")), document.warnings) == (1, [])
    assert "lan" in document.text and "GIS" in document.text and document.text.endswith("1-1")
    assert "reference-section-title" not in document.meta


def test_files_that_only_the_class_names(thesis):
    own = r"\AtBeginDocument{\include{front}}\AtEndDocument{{\small\bibliography{r}}}"
    document = thesis(r"\cite{a}", own, r_bib=LIBRARY, front_tex="甲")
    assert document.meta["bibliography"]["c"][0]["c"].endswith("r.bib")
    assert document.warns("school.cls:1:", "front", "left out")
    assert not thesis(r"\include{front}", own).warnings


def test_a_listing_that_a_package_declares_is_verbatim(read_once):
    files = {"look.sty": r"\lstnewenvironment{C++}{}{}"}
    code = "a % b { \\cite{none}"
    document = read_once(f"\\begin{{C++}}\n{code}\n\\end{{C++}}", r"\usepackage{look}", files)
    assert ([text for _, text in document.all("CodeBlock")], document.warnings) == ([code], [])


@pytest.mark.parametrize(
    "caption",
    [
        r"\bicaption[短]{雨量}[Short]{Rain}\label{t}",
        r"\longbionenumcaption{}{雨量\label{t}}{Table}{}{Rain}{-1em}{3bp}",
    ],
)
def test_a_longtable_in_two_languages(read_once, caption):
    document = read_once(rf"\begin{{longtable}}{{c}}{caption}\\ 甲\end{{longtable}}\ref{{t}}")
    ((_, (_, title), *_),) = (table["c"] for table in elements(document.numbered, "Table"))
    assert (flatten(title).strip(), document.warnings) == ("雨量⏎Table 1 Rain", [])


def test_an_algorithms_label_may_come_first(read_once):
    document = read_once(r"\begin{algorithm}[H]\label{a} b\;\caption{甲}\end{algorithm}\ref{a}")
    assert (document.text[-1], document.warnings) == ("1", [])


def test_subeqnarray(read_once):
    lines = r"\label{w}\slabel{a} x&=&1\\ \slabel{b} y&=&2"
    document = read_once(rf"\begin{{subeqnarray}}{lines}\end{{subeqnarray}}\equref{{w}}\ref{{b}}")
    assert (document.text.split("\n")[-1], document.warnings) == ("Equation\u00a0(1)1b", [])


@pytest.mark.parametrize(
    ("body", "formulas"),
    [
        (r"$\mbox{\small\boldmath $x$}\bigm|\symtt{A}$", [r"\boldsymbol{x}\big|\mathtt{A}"]),
        (r"\begin{gather*}a\\ \begin{align}b\\c\end{align}\end{gather*}", ["a", "b", "c"]),
        (r"\ce{A\bond{=}\ce{B}}", [r"\mathrm{A{=}{B}}"]),
    ],
)
def test_formulas_that_word_or_latex_would_refuse(read_once, body, formulas):
    assert read_once(body).formulas == formulas


def test_warnings_of_one_kind_come_together(read_once):
    body = r"\listoffigures\listoftablesEN" + r"\includegraphics{a}\includegraphics{b}" * 2
    document = read_once(body, files={"a.eps": "", "b.pdf": ""})
    assert len(document.warnings) == 2
    assert document.warns("a.eps, b.pdf") and document.warns(r"\listoffigures, \listoftablesEN")


def test_bold_greek_comes_from_the_font_of_formulas(read_once):
    document = read_once(r"$\mathbf{r\rho}$", writer="latex")
    assert r"\let\mathbf\symbfup" in document.meta["header-includes"]["c"][0]["c"][1]


def test_an_eps_in_a_pdf(read_once):
    files = {"a.eps": "", "b.eps": "", "b.png": PNG}
    document = read_once(r"\includegraphics{a}\includegraphics{b.eps}", "", files, "latex")
    problem = document.tex.explained("xdvipdfmx:fatal: pdf_link_obj(): passed invalid object.")
    assert "main.tex:3:" in problem.describe() and "convert a.eps, so" in problem.describe()


def test_ieees_abbreviations_may_be_missing(read_once, monkeypatch):
    monkeypatch.setattr("pandoc_gbt.styles.bst.program.installed", lambda name: "")
    document = read_once(r"\bibliography{IEEEabrv,r}", files={"r.bib": LIBRARY})
    assert len(document.meta["bibliography"]["c"]) == 1 and document.warns("IEEEabrv.bib")
