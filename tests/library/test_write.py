"""A written .bib reads back to the same records."""

import shutil
import subprocess

import pybtex.database
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pandoc_gbt.base.problems import Report
from pandoc_gbt.library.bib import entries as bib
from pandoc_gbt.library.bib.write import writable, write_bib
from pandoc_gbt.library.record import Record, Source
from pandoc_gbt.tex.escapes import escape_tex

LIBRARY = r"""
@preamble{"\newcommand{\lake}{Lake {"}Orm{"}}"}
@string{press = "Fjell Press"}
@proceedings{Meeting, title = {Ice Days}, publisher = press, year = 2019, month = jan # "/" # feb}
@inproceedings{talk, author = {Halden, R.}, title = {On \lake{} at 5\%}, crossref = {meeting},
  abstract = {Cite it as
    @misc{x, title = {y}} or write to a@b.example}, month = mar, my-field = {林 "quoted"}}
@book{last, title = {Tarns}, url = {https://example.org/a%20b_c#d}}
"""


def read(text):
    return [stub.load() for stub in bib.index(Source("refs.bib", text), Report(), {})]


def fields_by_key(records):
    return {record.key: record.fields for record in records}


def test_our_reader_gets_everything_back():
    records = read(LIBRARY)
    again = read(write_bib(records))
    assert fields_by_key(again) == fields_by_key(records)
    assert {r.key: (r.type, r.symbols, r.preamble) for r in again} == {
        r.key: (r.type, r.symbols, r.preamble) for r in records
    }
    assert not any(record.problems for record in again)
    assert write_bib(again) == write_bib(records)


def test_pybtex_gets_everything_back():
    records = read(LIBRARY)
    parsed = pybtex.database.parse_string(write_bib(records), "bibtex")
    for record in records:
        expected = {name: value for name, value in record.fields.items() if name != "author"}
        assert dict(parsed.entries[record.key].fields) == expected


@pytest.mark.skipif(not shutil.which("bibtex"), reason="needs BibTeX")
def test_bibtex_finds_the_parent(tmp_path):
    (tmp_path / "refs.bib").write_text(write_bib(read(LIBRARY)), encoding="utf-8")
    (tmp_path / "a.aux").write_text("\\citation{talk}\n\\bibdata{refs}\n\\bibstyle{mini}\n")
    (tmp_path / "mini.bst").write_text(
        'ENTRY {publisher month} {} {}\nMACRO {mar} {"III"}\nMACRO {jan} {"I"}\n'
        'MACRO {feb} {"II"}\nFUNCTION {show} {publisher write$ month write$ newline$}\n'
        "READ\nITERATE {show}\n"
    )
    subprocess.run(["bibtex", "a"], cwd=tmp_path, capture_output=True, check=True)
    assert (tmp_path / "a.bbl").read_text().strip() == "Fjell PressIII"


def test_months_stay_bare_and_the_preamble_comes_once():
    text = write_bib(read(LIBRARY))
    assert "month = mar," in text
    assert "month = jan # {/} # feb," in text
    assert text.count("@preamble") == 1


def test_undefined_names_stay_bare_only_on_request():
    records = read("@article{a, journal = cacm}")
    assert "journal = {cacm}," in write_bib(records)
    assert "journal = cacm," in write_bib(records, keep_undefined=True)


def test_a_growing_preamble_is_not_repeated():
    records = [Record("a", "book", {}, preamble=r"\a"), Record("b", "book", {}, preamble=r"\a\b")]
    assert write_bib(records).startswith("@preamble{{\\a\\b}}\n\n@book{a,")


@pytest.mark.parametrize(
    ("links", "order"),
    [
        ({"set": "", "volume": "set", "part": "volume", "other": ""}, "part volume set other"),
        ({"a": "p", "b": "", "p": ""}, "a b p"),
        ({"a": "b", "b": "a", "c": "c", "d": "absent"}, "d a b c"),
    ],
)
def test_parents_follow_their_children(links, order):
    records = [Record(key, "book", {"crossref": to} if to else {}) for key, to in links.items()]
    assert [record.key for record in read(write_bib(records))] == order.split()


def test_keys_that_a_bib_cannot_hold_are_changed_and_reported():
    report = Report()
    records = [
        Record("a b", "book", {}, "x.json", 3),
        Record("a-b", "inbook", {"crossref": "a b"}),
        Record("id=7", "book", {}),
        Record("A-B", "book", {}),
    ]
    written = writable(records, report)
    assert [record.key for record in written] == ["a-b-2", "a-b", "id-7", "A-B-3"]
    assert [record.fields for record in written[1:]] == [
        {"crossref": "a-b-2"},
        {"ids": "id=7"},
        {"ids": "A-B"},
    ]
    assert len(report.warnings) == 3
    assert report.warnings[0].describe().startswith("x.json:3: warning: a b: ")


def test_a_link_follows_the_parent_of_its_own_file():
    records = [
        Record("p", "book", {"title": "One"}, "one.bib"),
        Record("p", "book", {"title": "Two"}, "two.bib"),
        Record("c", "inbook", {"crossref": "p"}, "two.bib"),
    ]
    assert writable(records, Report())[2].fields == {"crossref": "p-2"}


def test_stray_braces_and_foreign_field_names_do_not_break_the_file():
    text = write_bib([Record("a", "book", {"title": r"x} \{y", "作者": "林"})])
    assert dict(pybtex.database.parse_string(text, "bibtex").entries["a"].fields) == {
        "title": r"x\textbraceright{} \textbraceleft{}y",
        "u4f5cu8005": "林",
    }


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.lists(st.tuples(st.text('aA-2 ,{}@=%#)"林', max_size=4), st.text()), max_size=5))
def test_no_record_or_value_is_lost(pairs):
    records = [Record(key, "misc", {"note": f"x{escape_tex(text)}x"}) for key, text in pairs]
    notes = [" ".join(record.fields["note"].split()) for record in records]
    text = write_bib(records)
    assert [record.fields["note"] for record in read(text)] == notes
    parsed = pybtex.database.parse_string(text, "bibtex")
    assert [entry.fields["note"] for entry in parsed.entries.values()] == notes
