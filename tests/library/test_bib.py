"""Reading .bib files, tidy and untidy."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pybtex.database.input.bibtex import Parser
from support import references

from pandoc_gbt import GbtError
from pandoc_gbt.base.problems import Report
from pandoc_gbt.library.bib import entries as bib
from pandoc_gbt.library.library import Library
from pandoc_gbt.library.naming import named
from pandoc_gbt.library.record import Source
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import resolve
from pandoc_gbt.styles import make_style
from pandoc_gbt.works.catalogue import Catalogue

GOOD = "@book{a, title = {水库}, year = {2020}}\n"
SEEDED = settings(derandomize=True, max_examples=150, deadline=None, database=None)


def load(text):
    return {stub.key: stub.load() for stub in named(bib.index(Source("x.bib", text), Report(), {}))}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ('@BOOK(a, TITLE = "水" # "库", YEAR = 2020)', None),
        ('@string{w = "水"}\n@book{a, title = w # {库}, year = 2020,}', None),
        ("mail lin@example.org (or call)\n@book { a ,\n title={水库}, year=2020, note={}}", None),
        ("% @book{a, title={旧}}\n" + GOOD, None),
        ("@comment{\n@book{a, title={旧}}\n}\n" + GOOD, None),
        ("@book{b, title={未完, year={2001}\n\n" + GOOD, None),
        ("@book{b, title={多}}}}\n" + GOOD, None),
        ("@book{b, title={5% a@b(}} " + GOOD, None),
        ("@book{b, title={5% @book{a, x}}} " + GOOD, None),
        ("@book{a,\n % 待查 {\n title={水库}, % 注\n year=2020}", "comment-in-entry"),
        ("@book{a，title={水库}，year=2020}", "bad-comma"),
        ("@book{a title={水库}\n year=2020}", "bad-comma"),
        ("＠book{a, title={水库}, year=2020}", None),
        ("@book{a\n title={水库}, year=2020}", "bad-comma"),
        ("@book{a,\u200btitle＝｛水库｝, year=2020}", "bad-marks"),
        ("@book{a, title=水库, year=2020}", "bare-value"),
        ("@book{a, title={水库}}, year=2020}", "stray-brace"),
        ("@book{a, title={水库}, year=2020", "unclosed-entry"),
        ("@book{a, title={水库, year={2020}}", "unbalanced-braces"),
        ("@book{a, title={水库}, title={旧}, year=2020}", "duplicate-field"),
        ("@book{a, title={水库}, 待查, year=2020}", "stray-text"),
    ],
)
def test_each_spelling_gives_the_same_record(text, code):
    record = load(text)["a"]
    assert record.fields == {"title": "水库", "year": "2020"}
    assert {problem.code for problem in record.problems} == ({code} if code else set())


def test_an_empty_value_does_not_swallow_the_next_field():
    assert load("@book{a,\n edition=\n year=2020}")["a"].fields == {"year": "2020"}


def test_a_member_of_a_set_does_not_inherit_a_doi(tmp_path):
    text = "@book{p, title={集}, doi={10.5555/w}} @inbook{c, title={篇}, crossref={p}}"
    result = references(tmp_path, text + "@set{s, entryset={c}}", keys=["s"])
    assert result.references[0].text == "篇[M]//集."


def test_only_cited_entries_warn(tmp_path):
    text = GOOD + "@book{b,\n title={未完,\n year={2001}}\n"
    assert references(tmp_path, text, keys=["a"]).warnings == []
    (warning,) = references(tmp_path, text, keys=["b"]).warnings
    assert "refs.bib:3: warning: b: " in warning


def test_a_string_has_the_value_that_it_had_at_the_entry():
    records = load('@string{x="1"} @book{a, title=x} @string{x="2"} @book{b, title=x, month=jan}')
    assert records["a"].fields == {"title": "1"}
    assert records["b"].fields == {"title": "2", "month": "January"}


def test_entries_without_keys_get_distinct_ones():
    records = load("@book{, title={水库调度一}, year=2020}\n@book{title={水库调度二}, year=2020}")
    assert sorted(record.fields["title"] for record in records.values()) == [
        "水库调度一",
        "水库调度二",
    ]


def test_the_first_of_two_keys_wins_with_a_warning(tmp_path):
    result = references(tmp_path, GOOD + "@book{a, title={旧}}")
    assert result.references[0].text == "水库[M]. 2020."
    assert "refs.bib:2: warning: a: the key is also used" in result.warnings[0]


@pytest.mark.parametrize("parent_first", [True, False])
def test_crossref_and_xdata(tmp_path, parent_first):
    parts = [
        "@proceedings{P, editor={顾}, title={文集}, subtitle={上}, xdata={ql}, year=2020,"
        " doi={10.5555/whole}}",
        "@xdata{ql, address={北京}, publisher={青岚}}",
        "@inproceedings{a, author={林}, title={调度}, crossref={p}, ids={old}}",
    ]
    result = references(tmp_path, "\n".join(parts[:: 1 if parent_first else -1]), keys=["old"])
    assert result.references[0].text == "林. 调度[C]//顾. 文集: 上. 北京: 青岚, 2020."
    assert result.warnings == []


@pytest.mark.parametrize(
    "text",
    [
        "@book{a, title=" + "{" * 200 + "}" * 200 + "}",
        '@string{s0="xxxxxxxx"}' + "".join(f"@string{{s{n + 1}=s{n} # s{n}}}" for n in range(40)),
        "".join(f"@book{{k{n}, crossref={{k{n + 1}}}}}\n" for n in range(30)),
    ],
    ids=["braces", "strings", "crossrefs"],
)
def test_limits(tmp_path, text):
    with pytest.raises(GbtError, match=r"refs\.bib:\d+: error: .*limit"):
        references(tmp_path, text)


PIECES = [
    *'{}(),="#%@$\\~^_ \n，-',
    *("@book{k,", "@string{", "@preamble{", "@comment{", "title=", "author=", "year=", "pages="),
    *(" and ", "林", "Voss", "1", r"\frac", r"\'", r"\url", "crossref=", "date=", "others"),
]


@SEEDED
@given(st.lists(st.sampled_from(PIECES), max_size=40).map("".join))
def test_no_text_crashes_or_takes_a_later_entry_with_it(text):
    report = Report()
    library = Library(report)
    library.add(bib.index(Source("x.bib", f"@article{{k, author={{{text}\n\n{GOOD}"), report, {}))
    catalogue = Catalogue(library, {}, report)
    style = make_style(
        resolve([GivenSetting("style", "gbt7714-2025-author-year")], report), Report()
    )
    entries = style.make_list([catalogue.work(key) for key in catalogue.all_keys()])
    assert "佚名，2020. 水库[M]." in [str(entry.body) for entry in entries]


WORDS = st.text("ab 林@%,=()#", max_size=12)
VALUES = st.recursive(
    WORDS, lambda inner: st.tuples(WORDS, inner).map(lambda p: f"{p[0]}{{{p[1]}}}")
)


@SEEDED
@given(st.lists(st.tuples(VALUES, st.sampled_from(["\n", " ", "\n\nnote\n", ""])), max_size=6))
def test_the_index_agrees_with_a_full_parse(entries):
    text = "".join(f"@book{{k{n}, title={{x{v}}}}}{gap}" for n, (v, gap) in enumerate(entries))
    whole = Parser().parse_string(text).entries
    assert {key: r.fields for key, r in load(text).items()} == {
        key: dict(entry.fields) for key, entry in whole.items()
    }
