"""Every line of a library belongs to a record, is a comment, or is reported."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.library import formats
from pandoc_gbt.library.merge import merge
from pandoc_gbt.library.record import Source

pytestmark = pytest.mark.slow

SEEDED = settings(derandomize=True, max_examples=120, deadline=None, database=None)
# A, T and J are the author, the title and the journal. Each becomes a word of its own.
RECORDS = {
    "bib": "@article{k§K,\n  author = {§A},\n  title = {§T},\n  journal = {§J},\n}",
    "json": json.dumps(
        [{"type": "article-journal", "author": ["§A"], "title": "§T", "container-title": "§J"}],
        indent=1,
        ensure_ascii=False,
    ),
    "yaml": "- type: article-journal\n  author: §A\n  title: §T\n  container-title: §J",
    "ris": "TY  - JOUR\nAU  - §A\nTI  - §T\nJO  - §J\nPY  - 2020\nER  - ",
    "endnote": "%0 Journal Article\n%A §A\n%T §T\n%J §J\n%D 2020",
    "refworks": "RT Journal Article\nA1 §A\nT1 §T\nJF §J\nYR 2020",
    "noteexpress": "{Reference Type}: Journal Article\n{Title}: §T\n{Author}: §A\n{Journal}: §J"
    "\n{Year}: 2020",
    "pubmed": "PMID- 1\nDP  - 2020\nTI  - §T\nFAU - §A\nJT  - §J",
    "wos": "PT J\nAU §A\nTI §T\nSO §J\nPY 2020\nER",
    "cnki": "SrcDatabase-来源库: 期刊\nTitle-题名: §T\nAuthor-作者: §A\nSource-文献来源: §J"
    "\nYear-年: 2020",
    "xml": '<xml><records><record>\n<ref-type name="Journal Article">17</ref-type>\n<contributors>'
    "<authors><author>§A</author></authors></contributors>\n<titles><title>§T</title>\n"
    "<secondary-title>§J</secondary-title></titles>\n</record></records></xml>",
}
WORD = re.compile(r"word\d+[atjx]")


def record(name, number):
    text = RECORDS[name].replace("§K", str(number))
    return re.sub("§(.)", lambda role: f"word{number}{role[1].lower()}", text)


def read(text):
    """The words of each record, and all the problems."""
    report = Report(thorough=True)
    records = [stub.load() for stub in formats.index(Source("refs", text), report, {})]
    problems = report.problems + [problem for found in records for problem in found.problems]
    return [set(WORD.findall(str(found.fields))) for found in records], problems


def words(number):
    return {f"word{number}{role}" for role in "atj"}


@pytest.mark.parametrize("gap", ["\n\n", "\n"])
@pytest.mark.parametrize("first", RECORDS)
@settings(SEEDED, max_examples=25)
@given(others=st.lists(st.sampled_from(list(RECORDS)), min_size=1, max_size=4))
def test_formats_pasted_together_are_all_read(first, gap, others):
    names = [first, *others]
    found, problems = read(gap.join(record(name, at) for at, name in enumerate(names)))
    assert found == [words(at) for at in range(len(names))]
    assert problems == []


@pytest.mark.parametrize("first", ["bib", "json", "ris", "endnote", "refworks", "xml"])
@pytest.mark.parametrize("second", ["bib", "json", "ris", "endnote", "refworks", "noteexpress"])
def test_files_joined_with_no_line_end(first, second):
    assert read(record(first, 0) + record(second, 1))[0] == [words(0), words(1)]


@pytest.mark.parametrize("name", RECORDS)
@SEEDED
@given(data=st.data())
def test_a_damaged_library_loses_nothing_in_silence(name, data):
    """One line is deleted, repeated with other words, or typed in between."""
    lines = "\n\n".join(record(name, at) for at in range(3)).split("\n")
    at = data.draw(st.integers(0, len(lines) - 1))
    # Text between the entries of a .bib is a comment, unless it looks like a reference.
    strays = ["[1] word9x. Floods[M]. Leiden: Fernhill, 2020.", *["word9x"] * (name != "bib")]
    again = WORD.sub("word9x", lines[at])
    lines[at : at + 1] = data.draw(
        st.sampled_from([[], [lines[at], again], *([stray, lines[at]] for stray in strays)])
    )
    text = "\n".join(lines)
    try:
        found, problems = read(text)
    except GbtError:
        return
    assert problems or set().union(*found) == set(WORD.findall(text))
    if not problems:
        owners = [{word[4] for word in one} - {"9"} for one in found]
        assert all(len(owner) <= 1 for owner in owners)


@SEEDED
@given(st.lists(st.sampled_from(["[§N] §A. §T[J]. §J, 2020(1): 2.", "§A, §T, §J, 2020.", ""])))
def test_a_typed_list_loses_nothing(shapes):
    lines = [
        re.sub(
            "§(.)", lambda role, at=at: f"word{at}{role[1].lower()}", shape.replace("§N", str(at))
        )
        for at, shape in enumerate(shapes, 1)
    ]
    records = merge([Source("list", "\n".join(lines))], Report())
    assert set(WORD.findall(str([r.fields for r in records]).lower())) == set(
        WORD.findall(str(lines))
    )


@pytest.mark.parametrize("name", ["ris", "endnote", "refworks", "noteexpress", "pubmed", "wos"])
@pytest.mark.parametrize("gap", ["\n\n", "\n"])
def test_a_record_without_its_first_line_stays_apart(name, gap):
    found, problems = read(record(name, 0) + gap + record(name, 1).partition("\n")[2])
    assert found == [words(0), words(1)]
    assert [problem.code for problem in problems] == ["missing-type"]


@pytest.mark.parametrize(
    "text",
    [
        "@book{a, title = {word0t}, annote = {\nTY  - JOUR\nTI  - Other\nER  -\n}}",
        "@comment{\n%0 Book\n%T Other\n}\n@book{a, title = {word0t}}",
        "% TY  - JOUR\n% TI  - Other\n@book{a, title = {word0t}}",
        "TY  - BOOK\nTI  - word0t\nN1  - Cite as\n@book{b,\n title = {Other}}\nER  - ",
        "TY  - BOOK\nTI  - word0t\nN1  - See\n\n[1] 林望舒. 水库[M]. 2020.\nPY  - 2020\nER  - ",
        '{"id": "a", "title": "word0t", "note": "} @book{b, title = {Other}}"}',
        "- id: a\n  title: word0t\n  note: |\n    TY  - JOUR\n    TI  - Other\n",
    ],
)
def test_a_quoted_record_is_none(text):
    assert read(text) == ([{"word0t"}], [])


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ("@book{a, title = {x}}\n\n[1] 林望舒. 水库[M]. 北京: 青岚, 2020.", "typed-reference", 3),
        ("%0 Book\n%T x\n\n林望舒. 水库[M]. 北京: 青岚, 2020.", "typed-reference", 4),
        ("@book{a, title = {x}}\nso\n  year = {2020}\n}", "stray-text", 3),
        ("TY  - BOOK\nTI  - x\nER  - \nPY  - 2020\n", "stray-text", 4),
        ("%0 Book\n%T x\n%C New\nYork\n%D 2020", "stray-text", 4),
        ("%0 Book\n%T x\n%D 2020\n%D 2019", "duplicate-field", 4),
        ("- id: a\n  title: x\n  id: b\n  title: y\n", "duplicate-field", 3),
        ('[{"id": "a", "titel": "x"}]', "bad-field", 1),
        ('{"status": "ok", "count": 3}', "not-csl", 1),
        ("<xml><records>\n<record><titles></record>\n</records></xml>", "bad-xml", 2),
    ],
)
def test_what_is_left_out_is_a_warning(text, code, line):
    assert [(p.code, p.line) for p in read(text)[1] if not p.harmless] == [(code, line)]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Kennung\tTitel\tJahr\n17\tLakes\t2019\n", "a table"),
        ('"Authors","Title","Year"\n"Voss, N.","Lakes","2019"\n', "a table"),
        ("PT\tAU\tTI\nJ\tVoss, N\tLakes\n", "Web of Science's tab-delimited"),
        ("<?xml version='1.0'?>\n<PubmedArticleSet><PubmedArticle>", "PubMed's XML"),
        ("<modsCollection><mods>", "MODS"),
        ("\\begin{thebibliography}{9}\n\\bibitem{a} Voss N. Lakes[M]. 2019.", "LaTeX's"),
        ("[1] 顾清和. 泡沫镍@Ni(OH)2电极[J]. 江河学报, 2020.", "a typed reference list"),
    ],
)
def test_other_formats_are_refused_by_name(text, name):
    with pytest.raises(GbtError, match=f"looks like {name}"):
        read(text)


@pytest.mark.parametrize("name", RECORDS)
def test_a_double_spaced_file_reads_the_same(name):
    text = "\n".join(record(name, at) for at in range(2)).replace("\n", "\n\n")
    assert read(text) == ([words(0), words(1)], [])


def test_cnki_starts_a_record_with_any_title():
    found, problems = read("Title-题名: 水库word0t\nTitle-题名: word1t")
    assert found == [{"word0t"}, {"word1t"}]
    assert [problem.code for problem in problems] == ["missing-type"] * 2
