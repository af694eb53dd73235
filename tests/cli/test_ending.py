"""Failures of the machine, not of the input."""

import os
import shutil
from pathlib import Path

import pytest
from support import LIBRARY, run

from pandoc_gbt.cli.ending import reporting

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux"),
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(LIBRARY, "refs.bib")
    Path("a.md").write_text("[@lin]")


def fails(line):
    done = run("sh", "-c", line)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    return done.stderr


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("pandoc-gbt format refs.bib >/dev/full", "free some space"),
        ("pandoc-gbt format --help >/dev/full", "free some space"),
        ("pandoc-gbt convert a.md -t plain -o /dev/full", "free some space"),
        ("pandoc-gbt format refs.bib >&-", "leave standard output open"),
        ("pandoc-gbt docx <&-", "is no command"),
        ("mkdir x; cd x; rmdir ../x; pandoc-gbt convert ../a.md -o a.docx", "folder is gone"),
        ("mkdir x; cd x; rmdir ../x; pandoc-gbt install quarto", "folder is gone"),
    ],
)
def test_one_line(line, message):
    # A buffered stream fails only when it is flushed.
    assert message in fails(f"unset PYTHONUNBUFFERED; {line}")


def test_a_file_is_written_with_every_stream_closed():
    assert run("sh", "-c", "pandoc-gbt convert a.md -o a.html <&- >&- 2>&-").returncode == 0
    assert "水库调度" in Path("a.html").read_text("utf-8")


@pytest.mark.parametrize("fault", ["echo nonsense", "kill -9 $$"])
@pytest.mark.parametrize(
    "command", ["convert a.md -o a.docx", "check a.md", "format refs.bib --to html"]
)
def test_a_broken_pandoc(fault, command):
    Path("pandoc").write_text(f'#!/bin/sh\n[ "$1" = --version ] && echo pandoc 3.1 || {fault}')
    Path("pandoc").chmod(0o755)
    assert "pandoc failed" in fails(f'PATH="$PWD:$PATH" pandoc-gbt {command}')


def test_lack_of_memory(capsys):
    assert reporting(lambda report: len(bytearray(2**60))) == 2
    assert "the memory ran out" in capsys.readouterr().err
