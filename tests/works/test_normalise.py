"""Names, TeX and dates."""

import pytest
from support import references

from pandoc_gbt import GbtError
from pandoc_gbt.base.dates import parse_date
from pandoc_gbt.base.richtext import ITALIC, SUBSCRIPT, SUPERSCRIPT
from pandoc_gbt.tex.to_text import from_tex


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("Ludwig van der Voss", "VAN DER VOSS L"),
        ("Oakes, Jr., Tom Z.", "OAKES T Z, Jr"),
        ("Tom Oakes Jr.", "OAKES T, Jr"),
        ("Des Marais, David J.", "DES MARAIS D J"),
        (r"M{\"u}ller, {\'E}mile", "MÜLLER É"),
        ("R. M. {Halden}", "HALDEN R M"),
        ("R.M.Halden", "HALDEN R M"),
        ("Halden RM, Oakes T", "HALDEN R M, OAKES T"),
        ("Halden, R. M., Oakes, T.", "HALDEN R M, OAKES T"),
        ("Rita Halden, Tom Oakes, Nora Brill", "HALDEN R, OAKES T, BRILL N"),
        ("Rita Halden, Tom Oakes and Nora Brill", "HALDEN R, OAKES T, BRILL N"),
        ("Halden, Rita; Oakes, Tom", "HALDEN R, OAKES T"),
        ("Halden, Rita et al.", "HALDEN R, et al"),
        ("{Fernhill and Sons}", "Fernhill and Sons"),
        ("World Water Organization", "World Water Organization"),
        ("Council, Ann", "COUNCIL A"),
        ("Wang, Xinya and Ouyang, Xi'an and Li, Guie", "WANG X Y, OUYANG X A, LI G E"),
        ("Wei LI", "LI W"),
        ("林, 望舒 and 欧阳, 清和", "林望舒, 欧阳清和"),
        ("林望舒，顾清和、韩亦川;", "林望舒, 顾清和, 韩亦川"),
        ("林望舒 顾清和", "林望舒, 顾清和"),
        ("林 望舒", "林望舒"),
        ("林望舒,顾清和,等", "林望舒, 顾清和, 等"),
        ("赵平等", "赵平等"),
        ("张三and李四", "张三, 李四"),
        ("昂温, G. and 昂温, P. S.", "昂温 G, 昂温 P S"),
        ("佐々木, 希", "佐々木希"),
        ("Gates III, William H and Oakes Jr, Tom", "GATES W H, III, OAKES T, Jr"),
        ("family=Berg, given=Jan, prefix=van den, useprefix=true", "VAN DEN BERG J"),
        ("{J}ohn Voss and and Andy Brand and ", "VOSS J, BRAND A"),
        (r"Voss, J. A., Oakes, B., \& Wang, X.", "VOSS J A, OAKES B, WANG X"),
        ("WANG Hua and Zhang Xinya and Xinya Liu", "WANG H, ZHANG X Y, LIU X Y"),
        ("Wang, Xinya (王新亚) and Long, Susan", "WANG X Y, LONG S"),
        ("Food and Water Organization", "Food and Water Organization"),
    ],
)
def test_names(entry, typed, printed):
    assert entry("book", f"author={{{typed}}}, title={{X}}") == f"{printed}. X[M]."


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"\c{c}a \v s \"{\i} {\ss} \o{}", "ça š ï ß ø"),
        (r"``a'' -- b --- it's 'so'", "“a” – b — it’s ‘so’"),
        (r"40\% & 5% \& a\_b #1", "40% & 5% & a_b #1"),
        (r"$\alpha \leq \frac{a+b}{2}$", "α≤(a+b)/2"),
        (r"25$^\circ$C \textregistered", "25°C ®"),
        ("US$5 and US$10", "US$5 and US$10"),
        ("2010~2020", "2010~2020"),
        (r"\noopsort{z}Art", "Art"),
        (r"\url{https://example.org/~a_b%20c}", "https://example.org/~a_b%20c"),
        ("R&amp;D &#x2013; Q&A;", "R&D – Q&A;"),
        (r"$$O(n \log n)$$ in $B \to K$", "O(n log n) in B → K"),
        (r"{\textless}i{\textgreater}Poa{\textless}/i{\textgreater} TiO<inf>2</inf>", "Poa TiO2"),
        ("Ca~(2+)对H_2O的作用", "Ca2+对H2O的作用"),
    ],
)
def test_tex_becomes_text(tex, text):
    assert str(from_tex(tex)) == text


@pytest.mark.parametrize(
    ("tex", "marked"),
    [
        (r"{\em Poa} in \textit{situ}", [("Poa", ITALIC), ("situ", ITALIC)]),
        (r"CO$_2$ and $x^{2}$", [("2", SUBSCRIPT), ("x", ITALIC), ("2", SUPERSCRIPT)]),
        (r"\ce{H2O} Ca<sup>2+</sup>", [("2", SUBSCRIPT), ("2+", SUPERSCRIPT)]),
        (r"$\mathrm{d}$", []),
    ],
)
def test_tex_becomes_marks(tex, marked):
    assert [(run.text, run.marks) for run in from_tex(tex).merged() if run.marks] == marked


def test_an_unknown_command_warns_and_loses_no_text(tmp_path):
    result = references(tmp_path, r"@book{a, title={X \mystery{kept} \lone}}")
    assert result.references[0].text == r"X kept \lone[M]."
    assert "refs.bib:1: warning: a: the TeX command \\mystery" in result.warnings[0]


def test_preamble_commands_expand(tmp_path):
    bib = r'@preamble{"\newcommand{\swap}[2]{#2 #1}\def\co{Co}"} @book{a, title={\swap{\co}{x}}}'
    assert references(tmp_path, bib, sentence_case=False).references[0].text == "x Co[M]."
    with pytest.raises(GbtError, match="without end"):
        references(tmp_path, r'@preamble{"\def\a{\a\a}"} @book{a, title={\a}}')


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "2021-03-09",
            "2021/3/9",
            "2021.03.09",
            "2021年3月9日",
            "20210309",
            "２０２１－０３－０９",
        ),
        *(
            "2021-03-09T08:00:00Z",
            "9 March 2021",
            "Mar. 9th, 2021",
            "09.03.2021",
            "9 марта 2021 г.",
        ),
    ],
)
def test_spellings_of_a_date(typed):
    assert parse_date(typed).iso() == "2021-03-09"


@pytest.mark.parametrize("typed", ["01/02/2024", "2021-13-45"])
def test_an_unclear_date_is_printed_as_typed_with_a_warning(tmp_path, typed):
    result = references(tmp_path, f"@newspaper{{a, title={{X}}, date={{{typed}}}}}")
    assert typed in result.references[0].text
    assert "YYYY-MM-DD" in result.warnings[0]


def test_a_member_of_a_set_is_checked_as_any_work_is(tmp_path):
    bib = "@set{s, entryset={a,b}} @boook{a, title={X}} @book{b, title={Y}, crossref={s}}"
    result = references(tmp_path, bib, keys=["s"])
    assert "Y[M]" in result.references[0].text
    assert any("@boook" in warning for warning in result.warnings)
