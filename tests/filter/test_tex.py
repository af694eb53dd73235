"""LaTeX's commands beyond the plain citations, as raw TeX."""

import pytest
from support import LIBRARY, Filtered

pytestmark = pytest.mark.slow

LIN, GU, VOSS = "林望舒", "顾清和", "VOSS J L"


def outline(result):
    return [line.split(".")[0].split(",")[0] for line in result.lines]


@pytest.fixture(params=["markdown", "latex+raw_tex"])
def tex(pandoc, request):
    def convert(*paragraphs, **settings):
        given = (f"-Mgbt-{name}={value}" for name, value in settings.items())
        arguments = ["-f", request.param, "--bibliography", LIBRARY, *given]
        return Filtered(pandoc, "\n\n".join(paragraphs), *arguments)

    return convert


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"(见\citealp{lin})", "(见林望舒, 2020)"),
        (r"\citealt{voss}", "Voss 2001"),
        (r"《\citetitle{lin}》", "《水库调度》"),
        (r"\citetext{see \citealp{voss}; and more}", "(see Voss, 2001; and more)"),
        (r"\cites(见)()[]{lin}{voss}", "(见林望舒, 2020; Voss, 2001)"),
    ],
)
def test_variants_in_author_year(tex, source, expected):
    result = tex(source, style="author-year")
    assert (result.lines[0], result.warnings) == (expected, [])


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"文献\citenum{lin}中", "文献1中"),
        (r"\citetext{see \citealp{lin}; x}", "[see 1; x]"),
        (r"见\bibentry{voss}。", "见VOSS J L. Convex sets[M]. London: Fernhill, 2001。"),
        (
            r"甲\cite{lin}\citestyle{numbers}乙\cite{gu}\citestyle{super}丙\cite{gu}",
            "甲^[1]^乙[2]丙^[2]^",
        ),
    ],
)
def test_variants_in_numbers(tex, source, expected):
    assert tex(source).lines[0] == expected


def test_stars_and_capitals(filtered):
    assert filtered(r"\citeauthor*{gu}").lines[0] == "顾清和, 韩亦川, 苏若岩和唐知远"
    work = {"id": "a", "title": "T", "author": [{"family": "van Dam"}], "issued": 2020}
    result = filtered(r"\Citeauthor{a}, \citeauthor{a}", {"references": [work]})
    assert result.lines[0] == "Van Dam, van Dam"


def test_an_alias_is_numbered_where_it_stands(tex):
    result = tex(r"\defcitealias{gu}{甲文}", r"\citetalias{gu}与\citepalias{gu}，乙\cite{lin}")
    assert result.lines[0] == "甲文与[甲文]，乙^[2]^"


@pytest.mark.parametrize("reader", ["latex", "latex+raw_tex"])
def test_footcite_stays_in_a_footnote(pandoc, reader):
    source = r"甲\footnote{见\footcite[3]{lin}。}"
    result = Filtered(pandoc, source, "-f", reader, "--bibliography", LIBRARY)
    assert result.lines[0] == "甲<note>见^[1]3^。</note>"


def test_citestyle_holds_for_markdown_citations_and_overrides_inline(filtered):
    assert filtered("\\citestyle{numbers}\n\n文献[@lin]").lines[0] == "文献[1]"
    assert filtered(r"a[@lin] \citestyle{super} b[@lin]", inline=True).lines[0] == "a[1] b^[1]^"


def test_citestyle_chooses_author_year_unless_a_style_is_set(tex):
    source = (r"\citestyle{authoryear}", r"\cite{lin}")
    assert tex(*source).lines[0] == "(林望舒, 2020)"
    assert "has no effect in numeric styles" in tex(*source, style="numeric").warnings[0]


def test_newrefsection(tex):
    result = tex(
        r"甲\cite{lin}\printbibliography[title={图, 书}]",
        r"\newrefsection 乙\cite{voss}\printbibliography",
    )
    assert result.lines[1] == "# 图, 书"
    assert outline(result)[2:] == [f"[1] {LIN}", "乙^[1]^", "# 参考文献", f"[1] {VOSS}"]


def test_the_refsection_environment(tex):
    result = tex(
        r"甲\cite{gu}",
        r"\begin{refsection}",
        r"乙\cite{lin}\printbibliography[heading=subbibliography]",
        r"\end{refsection}",
        r"丙\cite{voss}",
    )
    assert outline(result) == [
        *("甲^[1]^", "乙^[1]^", "## 参考文献", f"[1] {LIN}"),
        *("丙^[2]^", "# 参考文献", f"[1] {GU}", f"[2] {VOSS}"),
    ]


@pytest.mark.parametrize(("unit", "second"), [("section", 1), ("segment", 2)])
def test_lists_gathered_at_the_end(tex, unit, second):
    result = tex(
        *(rf"\newref{unit}", r"甲\cite{lin}", rf"\newref{unit}", r"乙\cite{gu}"),
        r"\printbibheading",
        *(rf"\printbibliography[{unit}={n},heading=subbibliography,title=第{n}]" for n in (1, 2)),
    )
    assert outline(result)[2:] == [
        "# 参考文献",
        "## 第1",
        f"[1] {LIN}",
        "## 第2",
        f"[{second}] {GU}",
    ]
    assert not result.warnings


@pytest.mark.parametrize(
    ("definition", "options", "taken"),
    [
        (r"\DeclareBibliographyCategory{a}\addtocategory{a}{gu}", "category=a", [f"[2] {GU}"]),
        (r"\addtocategory{a}{gu,lin}", "notcategory=a", [f"[3] {VOSS}"]),
        ("", "nottype=book,nottype=report", [f"[2] {GU}"]),
        (r"\defbibfilter{f}{type=article or type=report}", "filter=f", [f"[2] {GU}"]),
        (r"\defbibfilter{f}{type=book and not keyword=primary}", "filter=f", [f"[3] {VOSS}"]),
        (r"\defbibnote{n}{说明}", "type=article,prenote=n", ["说明", f"[2] {GU}"]),
    ],
)
def test_conditions(tex, definition, options, taken):
    result = tex(r"\cite{lin,gu,voss}", rf"\printbibliography[{options}]", definition)
    assert outline(result)[2:] == taken


@pytest.mark.parametrize(
    ("definition", "heading"),
    [
        (r"\renewcommand{\refname}{书目}", "# 书目"),
        (r"\renewcommand\bibname{书 目}", "# 书 目"),
        (r"\ctexset{today=big, bibname={书目}}", "# 书目"),
        (r"\defbibheading{bibliography}[书目]{\subsection*{#1}}", "## 书目"),
    ],
)
def test_headings(filtered, definition, heading):
    source = "[@lin]\n\n\\newpage\n\\printbibliography"
    assert filtered(f"```{{=latex}}\n{definition}\n```\n\n{source}").lines[1] == heading
    assert filtered(source, {"header-includes": f"`{definition}`{{=latex}}"}).lines[1] == heading


def test_an_entry_set(tex):
    result = tex(r"\defbibentryset{bi}{lin,lin-en}", r"甲\cite{bi}")
    assert result.lines[0] == "甲^[1]^"
    assert "⏎LIN W S. Reservoir operation" in result.lines[2]


@pytest.mark.parametrize(
    ("source", "named"),
    [
        (r"\printbibliography[category=mine]", "category=mine"),
        (r"\printbibliography[resetnumbers]", "resetnumbers"),
        (r"\printbibliography[heading=odd]", "heading=odd"),
        (r"\defbibfilter{f}{type=book or keyword=a}\printbibliography[filter=f]", "filter=f"),
        (r"\printbibliography[section=3]", "`section`"),
        (r"\bibpunct{(}{)}{;}{a}{,}{,}", "bibpunct"),
        (r"\setcitestyle{angle}", "angle"),
        (r"\bibliographystyle{plain}", "gbt: {style: plain}"),
        (r"\begin{center}\printbibliography\end{center}", "printbibliography"),
        ("> 甲 \\newrefsection", "refsection"),
        (r"$x \cite{gu}$", r"\cite{gu}"),
        (r"\citetalias{lin}", "defcitealias"),
    ],
)
def test_what_is_ignored_warns(filtered, source, named):
    result = filtered(f"[@lin]\n\n{source}")
    (warning,) = result.warnings
    assert named in warning
    assert "水库调度" in result.text


def test_definitions_are_no_uses(filtered):
    result = filtered(
        "```{=latex}\n\\let\\old\\printbibliography\n% \\newrefsection\n```\n\n[@lin]"
    )
    assert (outline(result), result.warnings) == (["^[1]^", "# 参考文献", f"[1] {LIN}"], [])


def handwritten(items):
    return rf"\begin{{thebibliography}}{{9}}{items}\end{{thebibliography}}"


class TestHandwritten:
    def test_entries_keep_their_order_and_text(self, tex):
        items = "\\bibitem{a}第一\n条. % 注\n"
        items += r"\bibitem[X]{b}B. \newblock \emph{T}.\bibitem{c}见\cite{a}"
        result = tex(r"甲\cite[3]{c}乙\cite{b}丙\cite{lin}", handwritten(items))
        assert result.lines[:5] == [
            *("甲^[3]3^乙^[X]^丙^[4]^", "# 参考文献"),
            *("[1] 第一条.", "[X] B. *T*.", "[3] 见[1]"),
        ]
        assert result.lines[5].startswith(f"[4] {LIN}")

    def test_each_list_may_use_the_same_keys(self, tex):
        first, second = handwritten(r"\bibitem{b}一\bibitem{a}二"), handwritten(r"\bibitem{a}三")
        assert tex(r"甲\cite{a}", first, r"乙\cite{a}", second).lines == [
            *("甲^[2]^", "# 参考文献", "[1] 一", "[2] 二"),
            *("乙^[1]^", "# 参考文献", "[1] 三"),
        ]

    def test_natbibs_labels_give_names_and_years(self, tex):
        items = handwritten(r"\bibitem[Jones(1990)]{a}Jones. T.")
        result = tex(r"\citep{a}", items, style="author-year")
        assert result.lines == ["(Jones, 1990)", "# 参考文献", "Jones. T."]

    def test_a_pasted_bbl_brings_its_definitions(self, tex):
        items = (
            r"\providecommand{\jn}[1]{#1!}\bibitem{a}A\natexlab{a}. \newblock \jn{J}:\penalty0 3"
        )
        result = tex(r"\cite{a}", handwritten(items))
        assert (result.lines[2], result.warnings) == ("[1] A. J!:3", [])

    def test_a_csl_style_gives_way(self, tex):
        result = tex(r"\cite{a}", handwritten(r"\bibitem{a}一"), style="apa.csl")
        assert result.lines == ["^[1]^", "# 参考文献", "[1] 一"]
        assert "apa.csl cannot cite" in result.warnings[0]

    def test_a_note_style_gives_way(self, tex):
        result = tex(r"\cite{a}", handwritten(r"\bibitem{a}一"), style="gbt7714-2015-note")
        assert result.lines == ["^[1]^", "# 参考文献", "[1] 一"]
        assert "so numbers are used" in result.warnings[0]

    def test_the_bare_latex_reader_loses_the_keys(self, pandoc):
        result = Filtered(pandoc, r"\cite{a}" + handwritten(r"\bibitem{a}一"), "-f", "latex")
        assert "run `pandoc-gbt convert`" in result.warnings[0]
