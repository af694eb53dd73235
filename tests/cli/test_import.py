"""`pandoc-gbt import`, through the installed script."""

import re
import shutil
import subprocess
import sysconfig

import pybtex.database
import pytest

from pandoc_gbt import format_references

pytestmark = pytest.mark.slow

SCRIPT = shutil.which("pandoc-gbt", path=sysconfig.get_path("scripts"))
LINES = [
    "林望舒, 顾清和. 水库调度的方法与实践[J]. 江河学报, 2020, 41(3): 12-18.",
    "HALDEN R M. Alpine lakes[M]. Oslo: Fjell Press, 2019.",
]
TYPED = f"参考文献\n[1] {LINES[0]}\n[2] {LINES[1]}\n"


@pytest.fixture
def run(tmp_path):
    def run_import(*arguments, files=None, **options):
        for name, content in (files or {}).items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        command = [SCRIPT, "import", *arguments]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False, **options)
        assert b"Traceback" not in done.stderr
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    return run_import


def keys(bib):
    return re.findall(r"(?m)^@\w+\{(.*),\r?$", bib)


def test_a_typed_list_becomes_a_library_that_prints_the_list(run, tmp_path):
    assert run("list.txt", "-o", "refs.bib", files={"list.txt": TYPED}) == (0, "", "")
    listed = format_references(tmp_path / "refs.bib")
    assert [(r.key, r.text) for r in listed.references] == [
        ("林望舒2020水库调度", LINES[0]),
        ("halden2019alpine", LINES[1]),
    ]
    assert not listed.warnings


@pytest.mark.parametrize(
    ("encoding", "flags"), [("utf-8-sig", []), ("utf-16", []), ("gbk", ["--encoding", "gbk"])]
)
def test_standard_input_in_any_encoding(run, encoding, flags):
    status, bib, errors = run("-", *flags, input=TYPED.replace("\n", "\r\n").encode(encoding))
    assert (status, keys(bib), errors) == (0, ["林望舒2020水库调度", "halden2019alpine"], "")


def test_formats_are_merged_and_a_shared_key_loses_nothing(run):
    files = {
        "a.bib": "@book{ice, title = {One}}\n@book{same, title = {Same}}",
        "b.json": '[{"id": "ice", "type": "book", "title": "Two"}]',
        "c.ris": "TY  - BOOK\nAU  - Oakes, T.\nTI  - Three\nPY  - 2001\nER  -\n",
        "d.bib": "@book{same, title = {Same}}\n@book{halden2019alpine, title = {Four}}",
        "e.txt": LINES[1],
    }
    status, bib, errors = run(*files, files=files)
    entries = pybtex.database.parse_string(bib, "bibtex").entries
    titles = [entry.fields["title"] for entry in entries.values()]
    assert (status, titles) == (0, ["One", "Same", "Two", "Three", "Four", "Alpine lakes"])
    assert entries["halden2019alpine"].fields["title"] == "Four"
    assert re.fullmatch(r"pandoc-gbt: b\.json:1: warning: ice: .*`ice-2`.*\n", errors)


def test_a_repeated_reference_keeps_its_place(run):
    _, bib, errors = run("-", input=f"{TYPED}[3] {LINES[1]}".encode())
    assert keys(bib)[1:] == ["halden2019alpine", "halden2019alpine-2"]
    assert "-:4: warning" in errors


def test_an_entry_that_is_not_understood_is_written_and_reported(run):
    status, bib, errors = run("list.txt", files={"list.txt": TYPED + "[3] 同上, 第3页.\n"})
    assert (status, len(keys(bib))) == (0, 3)
    assert "同上, 第3页." in bib
    assert errors.startswith(f"pandoc-gbt: list.txt:4: warning: {keys(bib)[2]}: ")


def test_a_repair_that_could_change_meaning_is_reported(run):
    files = {"a.bib": "@book{a,\n title = {Ice {age,\n year = {2001}}"}
    status, bib, errors = run("a.bib", files=files)
    assert (status, keys(bib)) == (0, ["a"])
    assert "a.bib:2: warning: a: " in errors


def test_a_formula_does_not_make_a_list_bibtex(run):
    _, bib, _ = run("-", input="[1] 林望舒. 碳@Pt(111)表面[J]. 江河学报, 2020(1): 1.".encode())
    assert "journal = {江河学报}" in bib


@pytest.mark.parametrize("name", ["refs.bib", "refs", "./refs.bib"])
def test_an_input_is_never_overwritten(run, tmp_path, name):
    status, _, errors = run(name, "-o", "refs.bib", files={"refs.bib": "@book{a,title={x}}"})
    assert status == 2
    assert "overwrite" in errors
    assert (tmp_path / "refs.bib").read_text() == "@book{a,title={x}}"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "no such file"),
        (b"PK\x03\x04", "Word"),
        ("<?xml version='1.0'?><records/>", "XML"),
        ("[{", "bad:1: error"),
    ],
)
def test_a_failed_run_leaves_the_output_as_it_was(run, tmp_path, content, message):
    files = {"list.txt": TYPED, "out.bib": "old"} | ({"bad": content} if content else {})
    status, _, errors = run("list.txt", "bad", "-o", "out.bib", files=files)
    assert status == 2
    assert message in errors
    assert (tmp_path / "out.bib").read_text() == "old"


def test_no_entries_is_an_error(run):
    status, bib, errors = run("-", input="参考文献\n".encode())
    assert (status, bib) == (2, "")
    assert "no entry" in errors


def test_help_has_examples(run):
    status, text, _ = run("--help")
    assert status == 0
    assert "pandoc-gbt import references.txt -o refs.bib" in text
