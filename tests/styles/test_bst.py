"""Running a .bst: small styles written here, then installed ones against real BibTeX."""

import itertools
import json
import sys

import pytest
from real_bibtex import bibtex_entries, needs_style, run_bibtex, squeezed
from support import DATA

from pandoc_gbt import format_references
from pandoc_gbt.base import progress
from pandoc_gbt.base.citation import Citation, Item
from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.base.richtext import ITALIC, SUPERSCRIPT, Text
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.citing.model import Place
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import resolve
from pandoc_gbt.styles.bst import machine

TYPES, RULES, SCRIPTS = (DATA / f"bibtex-{name}.bib" for name in ("types", "rules", "scripts"))
# The body stands on line 7.
STYLE = r"""ENTRY {author title journal year month} {} {}
INTEGERS {n} STRINGS {s} MACRO {jan} {"一月"}
FUNCTION {item} {"\bibitem" write$ <label> write$ "{" cite$ * "}" * write$ newline$}
FUNCTION {begin} {"<preamble>" write$ newline$}
FUNCTION {key} {author 'sort.key$ :=}
FUNCTION {default.type} {item
<body>
write$ newline$} FUNCTION {article} {default.type}
READ EXECUTE {begin} <sort> ITERATE {call.type$}
"""
SORT = "ITERATE {key} SORT"
NATBIB = '"[" author #1 "{ll}" format.name$ * "(" * year * "{\\natexlab{a}})Long]" *'


@pytest.fixture
def style(tmp_path):
    def write(body="title", label='""', preamble="", sort="", encoding="utf-8"):
        text = STYLE
        parts = {"body": body, "label": label, "preamble": preamble, "sort": sort}
        for name, part in parts.items():
            text = text.replace(f"<{name}>", part)
        (tmp_path / "school.bst").write_text(text, encoding=encoding)
        return str(tmp_path / "school.bst")

    return write


def bibliography(style, keys=("article-min",), library=TYPES, **settings):
    report = Report()
    given = [GivenSetting(*item) for item in {"style": style, **settings}.items()]
    return Formatter([str(library)], resolve(given, report), report).bibliography(keys)


def body(style, key="article-min", library=TYPES):
    return bibliography(style, [key], library).entries[0].body


def cited(style, page="", form=""):
    citation = Citation((Item("article-min", suffix=Text(page)),), form=form)
    return bibliography(style).cite(citation, Place()).text


# What real BibTeX makes of these is checked too, where it is installed.
EXPRESSIONS = {
    '"abcdef" #2 #3 substring$': "bcd",
    '"abc" #-2 #9 substring$ "abc" #-4 #1 substring$ *': "ab",
    '"One: Two {Three} Four" "t" change.case$': "One: Two Three four",
    r'"{\ss}{\o}{\^u}x{y}" "u" change.case$': "SSØÛXy",
    r'"a-b~{\AE}{\aa}{\^o}, {c}!" purify$': "a b AEao c",
    r'"{\^o}{ab}c" text.length$ int.to.str$': "4",
    r'"{\^o}{abc}" #2 text.prefix$': "ôa",
    '"a" add.period$ "{b?}" add.period$ *': "a.b?",
    '"Jean-Luc de la Tour" #1 "{vv~}{ll}{, f.}" format.name$': "de la Tour, J.-L.",
    '"A B and {C and D} AND E, Jr, F" #3 "{ff }{ll}{ (jj)}" format.name$': "F E (Jr)",
    '"A and {B and C}" num.names$ int.to.str$': "2",
    '"中" #1 #1 substring$ chr.to.int$ int.to.str$': "228",
    '"全堂 Šà" "u" change.case$': "全堂 Šà",
    "#65 int.to.chr$": "A",
    "#0 'n := { n #3 < } { n #1 + 'n := } while$ n int.to.str$": "3",
    '"a" "b" #1 { swap$ } { pop$ "" } if$ *': "ba",
    '"a" #0 { "b" } { "c" "d" * } if$ *': "acd",
    "\"x\" #1 { 's } { 'n } if$ := s": "x",
    '#1 { "a" } { "b" } swap$ if$': "b",
    "month missing$ int.to.str$ type$ *": "1article",
}


@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_the_language(style, expression):
    assert squeezed(body(style(expression))) == EXPRESSIONS[expression]


@pytest.mark.slow
@needs_style("plain")
@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_real_bibtex_agrees_on_the_language(style, tmp_path, expression):
    style(expression)
    found = bibtex_entries("school", TYPES, ["article-min"], tmp_path)
    assert found["article-min"][1] == EXPRESSIONS[expression]


def test_a_type_without_a_function_is_empty(style):
    assert str(body(style('"(" type$ * ")" *'), "book-min")) == "()"


def test_deep_nesting(style):
    assert str(body(style("#1 { " * 60 + '"deep"' + ' } { "" } if$' * 60))) == "deep"


def test_initials_and_prefixes_are_whole_characters(style):
    names = '"Émile Zola" #1 "{f. }{ll}" format.name$ " Иван Орлов" #1 "{ f.}" format.name$ *'
    assert squeezed(body(style(f'{names} " Орлов" #4 text.prefix$ *'))) == "É. Zola И. Ор"


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"A.\newblock B\allowbreak[J]. 1\penalty0 (2)", "A. B[J]. 1(2)"),
        (r"A. \BibDash\newblock \BibEmph{B}\selectlanguageifdefined{russian}", "A. — B"),
        (r"\bibinfo {title} {A}\hskip 1em plus 0.5em minus 0.4em\relax B", "A B"),
        (r"\url{https://example.org/~a%20b} 50\%", "https://example.org/~a%20b 50%"),
        (r"\pair{a}{b} \doi{10.1/a_b}", "b, a doi: 10.1/a_b"),
        (r"^^d0^^b8 \bysame, 2020{\natexlab{a}}", "и ———, 2020"),
        (r"In \cite{article-min}, \cite{absent}", "In [1], [absent?]"),
    ],
)
def test_tex_becomes_text(style, tex, expected):
    preamble = r"\providecommand{\pair}[2]{#2, #1}\providecommand{\doi}[1]{doi: #1}"
    assert squeezed(body(style(f'"{tex}"', preamble=preamble))) == expected


def test_marks_and_links(style):
    runs = body(style(r'"{\em A} \doi{10.1/a}"')).merged()
    assert (runs[0].marks, runs[-1].url) == (ITALIC, "https://doi.org/10.1/a")


def test_an_unknown_command_is_dropped_and_reported_once(style):
    found = format_references(TYPES, style=style(r'"\odd A \odder{B}"'))
    assert {entry.text for entry in found.references} == {"A B"}
    assert len(found.warnings) == 2


def test_a_label_of_the_style(style):
    assert str(cited(style(label=r'"[Mar{\etalchar{+}}91]"'))) == "[Mar+91]"


@pytest.mark.parametrize(
    "label",
    [
        NATBIB,
        '"[Marsh, 1991a]"',
        r'"[\protect\citeauthoryear{Long}{Marsh}{1991a}]"',
        r'"[{\citenamefont{Marsh}(1991{\natexlab{a}})Long}]"',
    ],
)
def test_a_style_that_sorts_and_has_natbib_labels_is_author_year(style, label):
    found = bibliography(style(label=label, sort=SORT))
    (entry,) = found.entries
    assert (entry.names, entry.year, entry.letter) == ("Marsh", "1991", "a")
    assert (found.style.system, str(entry.marker)) == ("author-year", "")


def test_one_that_does_not_sort_is_numeric(style):
    assert squeezed(cited(style(label=NATBIB), ", 15")) == "[1, p. 15]"


def test_a_type_mark_brings_the_citations_of_gbt(style):
    path = style('title "[J]" *')
    assert bibliography(path).style.heading == "参考文献"
    citation = cited(path, ", 15")
    assert str(citation) == "[1]15"
    assert all(run.marks & SUPERSCRIPT for run in citation.runs)
    assert bibliography(path, inline=True).style.settings.inline


def test_full_citations(style):
    assert str(cited(style(), form="full")) == "Tides of the Inner Sea"
    assert squeezed(cited(style(), ", 5-6", "full")) == "Tides of the Inner Sea, pp. 5–6."


def test_a_set_has_one_number(style):
    found = bibliography(style(), ["both", "book-min"], sets={"both": ["misc-full", "inbook-min"]})
    assert [(entry.label, str(entry.body)) for entry in found.entries] == [
        ("1", "Ferry Times\nRopes"),
        ("2", "The Paper Mill"),
    ]


def test_records_of_other_formats_get_classic_fields(style, tmp_path):
    item = {"id": "k", "type": "article-journal", "container-title": "R&D 100%"}
    item |= {"author": [{"literal": "张三"}], "issued": {"date-parts": [[2020, 1]]}}
    (tmp_path / "refs.json").write_text(json.dumps([item]))
    found = body(style("author month * year * journal *"), "k", tmp_path / "refs.json")
    assert str(found) == "张三一月2020R&D 100%"


def test_names_parted_by_commas_reach_the_style_parted_by_and(style, tmp_path):
    (tmp_path / "refs.bib").write_text("@misc{k, author={张三，李四}}", encoding="utf-8")
    assert str(body(style("author"), "k", tmp_path / "refs.bib")) == "张三 and 李四"


def test_a_style_in_gbk_on_the_resource_path(style, tmp_path):
    style('"出版地不详，出版者不详"', encoding="gbk")
    found = bibliography("school.bst", resource_path=str(tmp_path))
    assert str(found.entries[0].body) == "出版地不详，出版者不详"


def test_warnings_of_the_style_name_the_entry(style):
    found = format_references(TYPES, ["book-min"], style=style('"缺少 pages" warning$ title'))
    (warning,) = found.warnings
    assert "bibtex-types.bib:8: warning: book-min: school.bst says: 缺少 pages" in warning


@pytest.mark.parametrize(
    ("faulty", "words"),
    [("titel", "`titel` is not defined"), ('", " * write$', "a function finds no value")],
)
def test_a_fault_that_bibtex_passes_over_warns_once(style, faulty, words):
    path = style(f'{faulty} "甲"')
    (warning,) = format_references(TYPES, ["book-min", "article-min"], style=path).warnings
    assert f"school.bst:7: warning: {words}" in warning
    assert str(body(path)) == "甲"


@pytest.mark.parametrize(
    ("faulty", "words"),
    [
        ('"a" #1 +', "`+` is given a value of the wrong type"),
        ('"a" "b" +', "`+` is given a value of the wrong type"),
        ('"a" \'title :=', "`title` is no variable"),
        ('"a" "x" change.case$', "change.case$ takes"),
        ('"A" #1 "{xx}" format.name$', "no part called {xx}"),
        ('"open', "a string does not end"),
        ("{ #1 } 'skip$ while$", "has not ended after 20,000 steps"),
        ('"a" { #1 } { duplicate$ * } while$', "a string of over"),
        ("{ #1 } { #1 } while$", "piles up"),
        ('{ #1 } { "0123456789" write$ } while$', "writes over"),
        ("call.type$", "the style loops"),
    ],
)
def test_a_faulty_style_is_an_error_with_its_line(style, monkeypatch, faulty, words):
    monkeypatch.setattr(machine, "MAX_STEPS", 20_000)
    monkeypatch.setattr(machine, "MAX_OUTPUT", 100_000)
    with pytest.raises(GbtError) as error:
        bibliography(style(faulty))
    assert words in str(error.value)
    assert error.value.problem.file.endswith("school.bst")
    assert error.value.problem.line == 7 or faulty == "call.type$"


def test_an_error_names_the_entry_that_brought_it(style):
    with pytest.raises(GbtError, match=r"school\.bst:7: error: book-min: "):
        bibliography(style("journal empty$ {title #1 +} 'title if$"), ["book-min"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "1: error: the style writes no"),
        ("\n\\documentclass{article}", "2: error: this is no valid BibTeX style"),
        ("READ\nFUNCTION {f} {\n#1", "2: error: .* never closed"),
        ("READ\nFUNCTION {f}", "2: error: "),
        ("READ\nEXECUTE {}", "2: error: "),
        ("READ\nEXECUTE {f}", "2: error: `f` is not defined"),
        ("FUNCTION {f} {}\nFUNCTION {f} {}", "2: error: .*already declared"),
    ],
)
def test_a_file_that_is_no_style(tmp_path, text, words):
    (tmp_path / "bad.bst").write_text(text)
    with pytest.raises(GbtError, match=rf"bad\.bst:{words}"):
        bibliography(str(tmp_path / "bad.bst"))


def test_a_missing_style():
    with pytest.raises(GbtError, match=r"no-such-school\.bst: error: no such file"):
        bibliography("no-such-school.bst")


def test_progress_on_a_terminal(style, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(progress.time, "monotonic", itertools.count().__next__)
    bibliography(style(), ["*"])
    assert "the BibTeX style on 5 of 28" in capsys.readouterr().err


NUMERIC = ("plain", "unsrt", "alpha", "abbrv", "ieeetr", "gbt7714-numerical", "ugost2008")
COMPARED = [(name, TYPES) for name in (*NUMERIC, "apalike", "gbt7714-author-year")]
COMPARED += [(name, RULES) for name in ("plain", "alpha")]
COMPARED += [(name, SCRIPTS) for name in ("gbt7714-numerical", "gbt7714-author-year", "ugost2008")]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "library"),
    [
        pytest.param(*pair, marks=needs_style(pair[0]), id=f"{pair[0]}-{pair[1].stem}")
        for pair in COMPARED
    ],
)
def test_equals_real_bibtex(tmp_path, name, library):
    expected = bibtex_entries(name, library, None, tmp_path)
    found = format_references(library, style=f"{name}.bst")
    assert [(entry.key, squeezed(entry.text)) for entry in found.references] == [
        (key, text) for key, (_, text) in expected.items()
    ]
    if name in NUMERIC and not name.startswith("gbt"):
        assert [e.label[1:-1] for e in found.references] == [x for x, _ in expected.values()]
    _, log = run_bibtex(name, library, None, tmp_path)
    for warning in found.warnings:
        assert "not known" not in warning
        assert warning.partition(" says: ")[2].partition("; ")[0] in log


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "citation", "heading"),
    [
        pytest.param(*case, marks=needs_style(case[0]))
        for case in [
            ("plainnat", "(Marsh, 1991, p. 5)", "References"),
            ("unsrtnat", "[1, p. 5]", "References"),
            ("agsm", "(Marsh, 1991, p. 5)", "References"),
            ("gbt7714-numerical", "[1]5", "参考文献"),
            ("gbt7714-author-year", "(Marsh, 1991)5", "参考文献"),
            ("ugost2008", "[1, с. 5]", "Список литературы"),
        ]
    ],
)
def test_citations_of_installed_styles(name, citation, heading):
    assert squeezed(cited(f"{name}.bst", ", 5")) == citation
    assert bibliography(f"{name}.bst").style.heading == heading


@pytest.mark.parametrize(
    ("body", "warned"), [('", 等. " title *', True), ('author ". " * title *', False)]
)
def test_a_style_that_needs_its_class_is_reported(style, body, warned):
    warnings = format_references(TYPES, ["article-min"], style=style(body)).warnings
    assert any("need its LaTeX class" in warning for warning in warnings) == warned


def test_inline_makes_a_style_for_natbib_numeric(style):
    path = style(label=NATBIB, sort=SORT)
    systems = [bibliography(path, **given).style.system for given in ({}, {"inline": True})]
    assert systems == ["author-year", "numeric"]


def test_a_space_after_an_unknown_command_stays(style):
    assert str(body(style(r'"Floods\strange\ again"'))) == "Floods again"


def test_a_command_in_a_label_is_no_citation(style):
    labelled = style(label=r'"[\SCcite{Voss}{2020}]"')
    assert format_references(TYPES, style=labelled).references[0].label == "[Voss2020]"
