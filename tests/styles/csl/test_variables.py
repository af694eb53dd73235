import json

import pytest
from csl_support import item, library_file, listed
from support import LIBRARY, ROOT

from pandoc_gbt import format_references
from pandoc_gbt.base.problems import Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.settings.resolve import resolve
from pandoc_gbt.styles.csl.export import csl_item


def shown(folder, variables, items, **settings):
    texts = "".join(f'<text variable="{name}"/>' for name in variables.split())
    return listed(folder, f'<group delimiter="|">{texts}</group>', items, **settings)[0]


def works_of(library):
    report = Report()
    formatter = Formatter([str(library)], resolve([], report), report)
    return [entry.work for entry in formatter.bibliography(["*"]).entries]


def test_an_item_brings_all_its_variables_and_those_of_extra(tmp_path):
    note = "status: in press\noriginal-title: Lakes\nPMID: 7\nmy own remark"
    record = item("a", archive_location="A-1", section="B", journalAbbreviation="J. L.", note=note)
    variables = "archive_location section container-title-short status original-title PMID note"
    assert shown(tmp_path, variables, [record]) == "A-1|B|J. L.|in press|Lakes|7|my own remark"


@pytest.mark.parametrize(
    ("entry", "variables", "wanted"),
    [
        ("article{a, journal={Lake Notes}, number={03}", "container-title issue", "Lake Notes|3"),
        ("article{a, pages={12--19}", "page page-first", "12–19|12"),
        ("book{a, title={Lakes of {Oslo}}, subtitle={A Short Guide}", "title", None),
        ("book{a, edition={Second}, series={S}, number=4", "edition collection-number", "2|4"),
        (
            "phdthesis{a, title={水库}, school={江岚大学}",
            "genre publisher",
            "博士学位论文|江岚大学",
        ),
        ("mastersthesis{a, title={水库}, type={硕士}", "genre", "硕士学位论文"),
        ("thesis{a, title={水库}, type={博士}", "genre", "博士学位论文"),
        ("thesis{a, title={水库}, type={专业硕士论文}", "genre", "专业硕士论文"),
        ("phdthesis{a, title={Lakes}, type={Habilitation}", "genre", "Habilitation"),
        ("report{a, title={Lakes}, type={Master plan}", "genre", "Master plan"),
        ("newspaper{a, title={水库}, pages={015}", "page", "15"),
        ("newspaper{a, title={水库}, number={002}", "page", "2"),
        ("patent{a, number={CN1}, address={中国}", "number jurisdiction", "CN1|中国"),
        ("misc{a, eprint={2401.99999}", "publisher number", "arXiv|arXiv:2401.99999"),
        ("book{a, title={水库}, note={original-title: Dams}", "original-title", "Dams"),
    ],
)
def test_a_bib_entry_gets_the_variables_that_zotero_would_give(tmp_path, entry, variables, wanted):
    assert shown(tmp_path, variables, f"@{entry}}}") == (wanted or "Lakes of Oslo: A short guide")


@pytest.mark.parametrize(
    ("entry", "wanted"),
    [
        ("incollection{a, booktitle={B}", "chapter"),
        ("inproceedings{a, booktitle={B}", "paper-conference"),
        ("proceedings{a", "book"),
        ("article{a, entrysubtype={newspaper}", "article-newspaper"),
        ("misc{a, url={https://example.org}", "webpage"),
    ],
)
def test_types(tmp_path, entry, wanted):
    (work,) = works_of(library_file(tmp_path, f"@{entry}, title={{T}}}}"))
    assert csl_item(work)["type"] == wanted


def test_others_and_initials_in_a_bib(tmp_path):
    content = '<names variable="author"><name initialize-with="."/></names>'
    bib = "@book{a, author={Halden RM and van Dam, Ann and others}}"
    assert listed(tmp_path, content, bib) == ["R.M. Halden, A. van Dam, et al."]


def test_tidy_reaches_an_item(tmp_path):
    record = item("水库", publisher="科学出版社")
    assert shown(tmp_path, "publisher-place publisher", [record]) == "科学出版社"
    assert shown(tmp_path, "publisher-place publisher", [record], tidy=True) == "北京|科学出版社"


def test_addresses_can_be_withheld(tmp_path):
    book = item("a", URL="https://example.org", DOI="https://doi.org/10.1/x")
    assert shown(tmp_path, "title URL DOI", [book]) == "a|https://example.org|10.1/x"
    assert shown(tmp_path, "title URL DOI", [book], url=False, doi=False) == "a"
    assert shown(tmp_path, "URL", [book | {"type": "webpage"}], url=False) == book["URL"]


@pytest.mark.parametrize("value", [[], {}, [[]], [{}], {"date-parts": 5}, True, 1.5, [None], "²"])
def test_values_of_the_wrong_shape_do_no_harm(tmp_path, value):
    content = '<text variable="title"/><names variable="editor"/><number variable="volume"/>'
    content += '<date variable="issued" form="text"/>'
    record = item("a", editor=value, volume=value, issued=value)
    assert listed(tmp_path, content, [record])[0].startswith("a")


@pytest.mark.parametrize("library", [LIBRARY, ROOT / "samples" / "thesis.bib"])
def test_an_exported_item_reads_back_as_the_same_entry(tmp_path, library):
    works = [work for work in works_of(library) if not work.members]
    exported = library_file(tmp_path, json.loads(json.dumps([csl_item(work) for work in works])))
    settings = {"sentence-case": False}
    for work in works:
        lists = (
            format_references(each, [work.key], settings=settings) for each in (exported, library)
        )
        assert len({result.references[0].text for result in lists}) == 1, work.key


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [("张三,李四", "张三/李四"), ("张三；李四", "张三/李四"), ("水利部,国家统计局", None)],
)
def test_several_chinese_names_in_one_field(tmp_path, typed, wanted):
    names = '<names variable="author"><name delimiter="/"/></names>'
    items = [item("a", typed), item("b", author=[{"family": typed}])]
    assert listed(tmp_path, names, items) == [wanted or typed] * 2
