"""Encodings, and telling formats by their content."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library import formats
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.record import Source

CHINESE = "@book{a,\n author = {林望舒},\n title = {水库调度}}\n"
TRADITIONAL = "@book{a,\n author = {顧清和},\n title = {河道整治與水庫}}\n"
RUSSIAN = "@book{a,\n author = {Петров, Иван},\n title = {Горные реки}}\n"
GERMAN = "@book{a,\n author = {Müller, Émile},\n title = {Bäche}}\n"


def read(data: bytes, encoding: str = "") -> tuple[str, list[Problem]]:
    report = Report()
    return decode(data, "refs.bib", encoding, report).text, report.warnings


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        *((CHINESE, codec) for codec in ("utf-8", "utf-8-sig", "utf-16", "utf-32", "gbk")),
        *((CHINESE, f"utf-{bits}-{end}") for bits in (16, 32) for end in ("le", "be")),
        (CHINESE.replace("舒", "𠮷") + "% 北京大学出版社\n", "gb18030"),
        ("@book{a}\n", "utf-16-le"),
        (TRADITIONAL, "big5"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8-r"),
        (RUSSIAN, "gbk"),
        (GERMAN, "cp1252"),
        ("@book{a, title = {Voss’s “ferns”}, pages = {1–9}}\n", "cp1252"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encoding_is_detected(text: str, codec: str, line_end: str) -> None:
    assert read(text.replace("\n", line_end).encode(codec)) == (text, [])


def test_joined_files_lose_their_marks() -> None:
    assert read(CHINESE.encode("utf-8-sig") * 2 + b"\x1a\0\0") == (CHINESE * 2, [])


def test_unsure_guess_names_the_setting() -> None:
    _, [problem] = read("@book{a,\n author = {王琦}}".encode("gbk"))
    assert (problem.code, problem.line) == ("unsure-encoding", 2)
    assert "`encoding`" in str(problem.remedy)


def test_damaged_utf8_keeps_the_rest() -> None:
    text, [problem] = read(CHINESE.encode().replace("度".encode(), "度".encode()[:2]))
    assert text == CHINESE.replace("度", "�")
    assert (problem.file, problem.line) == ("refs.bib", 3)


def test_lines_pasted_from_gbk_into_utf8() -> None:
    text, [problem] = read(CHINESE.encode() + CHINESE.encode("gbk"))
    assert text == CHINESE * 2
    assert problem.line == 5


def test_setting_decides_except_for_files_that_are_plainly_unicode() -> None:
    assert read("王琦喆".encode("gbk"), "GB2312") == ("王琦喆", [])
    assert read("Dvořák".encode("cp1250"), "cp1250") == ("Dvořák", [])
    assert read(CHINESE.encode(), "cp1251") == (CHINESE, [])
    assert read(CHINESE.encode("utf-16"), "gbk") == (CHINESE, [])


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (CHINESE.encode("gbk"), "utf-8", "refs.bib:2: .*not valid UTF-8"),
        (b"x", "chinese-ish", "no known encoding"),
        (b"x", "hex", "no known encoding"),
        (b"PK\x03\x04\x14\0", "", "Word, Excel"),
        (b"%PDF-1.7\n", "", "PDF"),
        (bytes(range(256)) * 4, "", "binary"),
    ],
)
def test_refusals(data: bytes, encoding: str, message: str) -> None:
    with pytest.raises(GbtError, match=message):
        read(data, encoding)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.binary(max_size=80), st.sampled_from(["", "", "gbk", "utf-16"]))
def test_any_bytes_give_text_or_a_refusal(data: bytes, encoding: str) -> None:
    with contextlib.suppress(GbtError):
        assert "\r" not in read(data, encoding)[0]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("", "BibTeX"),
        ("% nothing yet\n", "BibTeX"),
        ("References:\n- todo: sort\n%0 of 3\nRT Voss\n@book{a, title = {x}}", "BibTeX"),
        ("see @book{a, title = {x}}", "BibTeX"),
        (' [\n {"id": "a"}]', "CSL JSON"),
        ("[]", "CSL JSON"),
        ("---\nnocite: '@*'\nreferences:\n- id: a\n  note: |\n    @book{a}\n", "CSL YAML"),
        ("- type: book\n  id: a\n", "CSL YAML"),
        ("references: []\n", "CSL YAML"),
        ("Provider: Fernhill\n\nTY  - JOUR\n", "RIS"),
        ("%0 Book\n%T x\n", "EndNote"),
        ("RT Journal Article\nT1 x\n", "RefWorks"),
        ("{Reference Type}: Book\n", "NoteExpress"),
        ("write to lin@example.org (soon)", None),
    ],
)
def test_format_is_told_by_content(text: str, name: str | None) -> None:
    assert formats.detect(text) == name


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[1] 林望舒. 水库调度[M]. 北京: 青岚出版社, 2020.", "pandoc-gbt import"),
        ("<!DOCTYPE html><html>", "web page"),
        ('<?xml version="1.0"?>', "XML"),
        ("hello", "none of the formats"),
    ],
)
def test_other_files_are_named_for_what_they_are(text: str, message: str) -> None:
    with pytest.raises(GbtError, match=message):
        formats.index(Source("refs.txt", text), Report(), {})
