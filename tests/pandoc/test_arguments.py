"""Pandoc's own options, as `convert` reads them."""

import os
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run

from pandoc_gbt.cli.convert.scratch import scratch_file
from pandoc_gbt.pandoc.arguments import VALUED, PandocArguments


def test_every_option_with_a_value_is_known(pandoc):
    assert set(re.findall(r"--([a-z-]+)=", run(pandoc, "--help").stdout)) <= set(VALUED)


@pytest.mark.parametrize(
    "line",
    [
        "a.md -t html b.md",
        "-thtml a.md --toc b.md",
        "-Nst html a.md -s b.md",
        "--wri html a.md --toc-depth 2 b.md",
        "a.md --to=html --mathjax b.md -M c.md",
        "--toc -w html -- a.md b.md",
    ],
)
def test_inputs_are_told_from_values(pandoc, line):
    arguments = PandocArguments(line.split())
    assert (arguments.inputs, arguments.last("to")) == (["a.md", "b.md"], "html")
    # It lists the output, then the inputs.
    assert run(pandoc, "--dump-args", *arguments.options, "x").stdout.split() == ["-", "x"]


@given(
    st.lists(
        st.sampled_from(["-", "--", "-d", "-t", "--to", "-s"]) | st.text("-=dstN\0a", max_size=5)
    )
)
def test_no_argument_is_lost(line):
    arguments = PandocArguments(line)
    kept = "".join([*arguments.options, *arguments.inputs])
    assert sorted(re.sub("[-=]", "", kept)) == sorted(re.sub("[-=]", "", "".join(line)))


def test_defaults_files_inherit_and_later_values_win(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("data/defaults").mkdir(parents=True)
    Path("data/defaults/base.yaml").write_text("pdf-engine: xelatex\nreference-doc: ${.}/t.docx")
    Path("own.yaml").write_text("pdf-engine: typst\ndefaults: base\nvariables: {mainfont: X}")
    arguments = PandocArguments(
        ["--data-dir=data", "-t", "html", "-d", "own", "-t", "pdf"], scratch_file
    )
    assert (arguments.last("pdf-engine"), arguments.last("to")) == ("typst", "pdf")
    assert Path(arguments.last("reference-doc")) == Path("data/defaults/t.docx")
    assert arguments.has_variable("mainfont")
    assert {"own.yaml", os.path.join("data", "defaults", "base.yaml")} <= {*arguments.files_read()}


@pytest.mark.parametrize(
    "text", ["[", "- a", "defaults: [d, d, d, d, d, d]", "a: &a [*a]", "{[a]: b}", "\0"]
)
def test_a_bad_defaults_file_is_left_to_pandoc(tmp_path, monkeypatch, text):
    monkeypatch.chdir(tmp_path)
    Path("d.yaml").write_text(text)
    assert PandocArguments(["-d", "d"]).options == ["-d", "d"]
