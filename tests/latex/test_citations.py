"""Citations, lists and settings on their way to the filter, and what is lost before it."""

import pytest
from support import flatten

from pandoc_gbt.base.problems import Problem


@pytest.mark.parametrize(
    "command",
    [
        r"\upcite{a,b}",
        r"\Citet*[见][12]{a}",
        r"\cites(x)()[1]{a}[2]{b}",
        r"\nocite{*}",
        r"\cite{a_b}",
    ],
)
@pytest.mark.parametrize("around", ["%s", r"\texttt{a%s}", r"\section{%s}", "$x%s$", r"\odd{%s}"])
def test_citations_arrive_as_typed(read_once, command, around):
    assert read_once(around % command).raw == [command]


@pytest.mark.parametrize(
    "definition",
    [r"\textsuperscript{\textsuperscript{\cite{#1}}}", r"$^{\mbox{\scriptsize \cite{#1}}}$"],
)
def test_a_citation_is_raised_once(read, definition):
    preamble = r"\newcommand{\upcite}[1]{%s}" % definition  # noqa: UP031
    raised_by_style = read(r"\upcite{a}", preamble)
    assert (raised_by_style.raw, raised_by_style.all("Superscript")) == ([r"\cite{a}"], [])
    on_baseline = read(r"\upcite{a}", preamble + r"\bibliographystyle{unsrt}")
    assert len(on_baseline.all("Superscript")) == 1


def test_a_citing_command_of_the_class_is_read_as_cite(read_once):
    document = read_once(r"\ucite{a}")
    assert document.raw == [r"\cite{a}"] and document.warns(r"\ucite is not known")


@pytest.mark.parametrize(
    ("body", "lost", "culprit"),
    [
        (
            r"\begin{tikzpicture}\node{\cite{k}};\end{tikzpicture}",
            "k: this citation",
            "tikzpicture",
        ),
        (r"\phantom{\includegraphics{x}}", "the image “x”", r"in \phantom"),
        (r"\markboth{\caption{甲}}{}", "the caption “甲”", r"in \markboth"),
        (r"\thusetup{supervisor={顾\cite{k}}}", "k: this citation", r"in \thusetup"),
    ],
)
def test_each_loss_is_reported_with_its_place_and_its_cause(read, body, lost, culprit):
    document = read(r"\input{a}", files={"a.tex": f"\n{body}"})
    assert document.warns("a.tex:2:", lost, culprit)
    assert ("nocite" in document.meta) == ("cite" in body)


def test_a_short_caption_is_no_loss(read_once):
    assert read_once(r"\section[甲\cite{a}]{乙\cite{a}}").warnings == []


def test_an_unknown_command_keeps_its_text_and_is_reported_once(read):
    document = read("\\box@x[t]{3cm}{甲}\n\\odd{乙}%\n\\odd{丙}\\textbullet{}")
    assert document.text == "甲乙丙•"
    assert len(document.warnings) == 2 and document.warns(":4:", r"\odd", "main.tex:5)")


def test_problems_are_placed_at_the_first_citation(read_once):
    document = read_once(
        r"\input{a}",
        files={"a.tex": "% \\cite{k}\n\\mine{k}\n\\cite{k}"},
        preamble=r"\def\mine#1{\cite{#1}}",
    )
    placed = document.tex.located(Problem("unknown-key", "", "", key="k"))
    assert (placed.file[-5:], placed.line) == ("a.tex", 2)


def test_list_commands_are_blocks(read_once):
    document = read_once(
        r"a\begin{refsection}b\printbibliography[title={甲}]\end{refsection}",
        r"\defbibentryset{s}{a,b}\addbibresource[location=local]{r.bib}\ctexset{bibname={文\ 献}}",
    )
    assert [tex for _, tex in document.all("RawBlock")] == [
        *(r"\defbibentryset{s}{a,b}", r"\begin{refsection}"),
        *(r"\printbibliography[title={甲}]", r"\end{refsection}"),
    ]
    assert document.meta["bibliography"]["c"][0]["c"] == "r.bib"
    assert flatten(document.meta["reference-section-title"]).split() == ["文", "献"]


def test_chapterbib_gives_each_included_file_a_list(read_once):
    files = {"a.tex": r"\bibliography{r}"}
    document = read_once(r"\include{a}", r"\usepackage[sectionbib]{chapterbib}", files)
    assert [tex for _, tex in document.all("RawBlock")] == [
        r"\newrefsection",
        r"\printbibliography[heading=subbibliography]",
    ]


def biblatex(options):
    return rf"\usepackage[backend=biber,{options}]{{biblatex}}"


@pytest.mark.parametrize(
    ("preamble", "settings"),
    [
        (r"\bibliographystyle{sty/gbt7714-author-year}", {"style": "gbt7714-author-year"}),
        (r"\bibliographystyle{ugost2008}", {"style": "ugost2008"}),
        (r"\usepackage[2005,authoryear]{gbt7714}", {"style": "gbt7714-2005-author-year"}),
        (
            r"\usepackage[numbers,sort&compress]{natbib}",
            {"inline": True, "sort": True, "compress": True},
        ),
        (biblatex("bibstyle=gb7714-2015ay,citestyle=gb7714-2015ay"), {"style": "gb7714-2015ay"}),
        (
            biblatex("maxnames=2,backref"),
            {"max-bib-names": "2", "max-cite-names": "2", "backref": "true"},
        ),
        (
            biblatex("gbnamefmt=lowercase,gbalign=left"),
            {"uppercase-family": False, "align": "left"},
        ),
        (biblatex("refsection=section"), {"refsection": "chapter"}),
        (biblatex("") + r"\ExecuteBibliographyOptions{gbtype=false}", {"entry-type-id": "false"}),
    ],
)
def test_settings(read_once, preamble, settings):
    document = read_once("a", preamble)
    assert (document.settings, document.warnings) == (settings | {"numbering": "document"}, [])


def test_a_bst_beside_the_manuscript_is_used(read_once):
    document = read_once(r"\bibliographystyle{school}", files={"school.bst": ""})
    assert document.settings["style"].endswith("school.bst")


@pytest.mark.parametrize(
    ("preamble", "named"),
    [
        (r"\bibliographystyle{nosuchstyle}", "nosuchstyle"),
        (r"\bibliographystyle{plain}\bibliographystyle{alpha}", "alpha"),
        (biblatex("style=ieee"), "ieee"),
        (biblatex("gbnamefmt=quanpin"), "gbnamefmt=quanpin"),
        (biblatex("style=gb7714-2015,citestyle=verbose"), "citestyle=verbose"),
        (r"\usepackage[authoryear]{natbib}\bibliographystyle{plain}", "authoryear"),
        (r"\usepackage[angle]{natbib}", "angle"),
        (r"\ExecuteBibliographyOptions[book]{url=false}", "ExecuteBibliographyOptions"),
        (r"\DeclareFieldFormat{title}{#1}", "DeclareFieldFormat"),
    ],
)
def test_what_is_ignored_is_reported(read_once, preamble, named):
    assert read_once("a", preamble).warns("main.tex:1:", named)


def test_without_an_output_only_faults_of_the_manuscript_are_reported(read_once):
    document = read_once(r"\listoffigures\odd{a}\includegraphics{none}\ref{none}", writer=None)
    assert [r"\ref" in warning for warning in document.warnings] == [True]
