"""Our reference document, and a school's."""

import os
import re
import sys

import pytest
from support import BUNDLED, ENVIRONMENT, ROOT, gbt, run, with_metadata
from word_files import converted, findings, part, read_parts, school_template, shown, with_parts

from pandoc_gbt.base.problems import Report
from pandoc_gbt.formats.docx.ooxml import STYLES
from pandoc_gbt.formats.docx.template import Template

pytestmark = pytest.mark.slow

EVERYTHING = """
# 一

甲[@lin]^[注] `code` <https://example.org>

> 引文

术语
:   定义

- 项

| 甲 |
|-|
| 乙 |

: 表

![图](https://example.invalid/x.png){width=1cm}
"""


def entry_in(path):
    return next(p for p in part(path).split("</w:p>") if "水库调度" in p)


@pytest.fixture
def filtered_to_word(tmp_path, pandoc):
    def convert(template, *arguments, metadata=None):
        (tmp_path / "学校.docx").write_bytes(template)
        source = with_metadata("甲[@lin]", {}, metadata)
        command = [pandoc, *arguments, "--reference-doc=学校.docx", "-o", "a.docx"]
        done = run(*command, given=source, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return tmp_path / "a.docx", done.stderr

    return convert


def test_our_own_has_every_style_that_is_used(tmp_path):
    markdown = EVERYTHING.replace(
        "https://example.invalid/x.png", (ROOT / "docs/page.png").as_posix()
    )
    metadata = dict.fromkeys(("title", "subtitle", "author", "date", "abstract"), "字")
    docx, _ = converted(tmp_path, markdown, "--toc", "-N", metadata=metadata)
    styles = part(docx, "styles")
    everything = styles + part(docx) + part(docx, "footnotes") + part(docx, "footer1")
    used = re.findall(r'<w:(?:basedOn|next|link|\w+Style) w:val="(\w+)"', everything)
    assert set(used) <= set(re.findall(r'styleId="(\w+)"', styles))
    for level in range(1, 10):
        heading = re.search(f'(?s)styleId="Heading{level}".*?</w:style>', styles)[0]
        assert re.search('<w:next w:val="BodyText" ?/>', heading)


@pytest.mark.parametrize("sample", sorted(path.name for path in (ROOT / "samples").glob("*.md")))
def test_the_samples_are_valid(tmp_path, sample):
    """With the current pandoc: pandoc 2 itself writes elements out of order."""
    env = {"PATH": os.pathsep.join([os.path.dirname(BUNDLED), ENVIRONMENT["PATH"]])}
    gbt("convert", ROOT / "samples" / sample, "-o", tmp_path / "a.docx", env=env)
    assert findings(tmp_path / "a.docx") == []


def test_convert_uses_a_schools_id(tmp_path):
    (tmp_path / "学校.docx").write_bytes(school_template())
    docx, said = converted(tmp_path, "甲[@lin]", "--reference-doc=学校.docx")
    assert re.search('pStyle w:val="a8".*w:hanging="432"', entry_in(docx))
    assert said == ""


@pytest.mark.parametrize(
    ("arguments", "metadata"),
    [
        (["-L", ROOT / "filters" / "gbt.lua"], None),
        (["-F", "pandoc-gbt"], None),
        (["-F", "pandoc-gbt"], {"reference-doc": "学校.docx"}),
    ],
)
def test_a_filter_uses_a_schools_id(filtered_to_word, arguments, metadata):
    docx, said = filtered_to_word(school_template(), *arguments, metadata=metadata)
    assert re.search('pStyle w:val="a8".*w:hanging="432"', entry_in(docx))
    assert said == ""


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("学 校.docx", ["--reference-doc", "学 校.docx"]),
        ("学校.docx", ["-d", "own"]),
        ("reference.docx", ["--data-dir=."]),
    ],
)
def test_the_bare_filter_finds_the_template_as_pandoc_does(tmp_path, pandoc, name, arguments):
    (tmp_path / name).write_bytes(school_template())
    (tmp_path / "own.yaml").write_text(f"reference-doc: {name}\ninput-file: a.md", "utf-8")
    source = with_metadata("甲[@lin]", {}, None)
    (tmp_path / "a.md").write_text(source, "utf-8")
    done = run(pandoc, "-F", "pandoc-gbt", *arguments, "-o", "a.docx", given=source, cwd=tmp_path)
    assert (done.stderr, 'pStyle w:val="a8"' in entry_in(tmp_path / "a.docx")) == ("", True)


@pytest.mark.skipif(sys.platform != "linux", reason="the other tests take this way")
def test_psutil_sees_the_same_command_line(tmp_path, pandoc):
    (tmp_path / "own").write_text(
        f"#!{sys.executable}\nimport sys\nfrom pandoc_gbt.pandoc import caller\n"
        "print(caller._by_psutil()[1:], file=sys.stderr)\nprint(input())"
    )
    (tmp_path / "own").chmod(0o755)
    done = run(pandoc, "-F", "./own", "-M", "a=b c", cwd=tmp_path)
    assert done.stderr == "['-F', './own', '-M', 'a=b c']\n"


def test_a_template_without_the_style_gets_it(filtered_to_word):
    docx, _ = filtered_to_word(school_template(without=["Bibliography"]), "-F", "pandoc-gbt")
    assert 'pStyle w:val="Bibliography"' in entry_in(docx)
    assert 'styleId="Bibliography"' in part(docx, "styles")


@pytest.mark.parametrize(("name", "fault"), [("none.docx", "no such file"), ("a.txt", "no .docx")])
def test_a_template_that_cannot_be_read_is_reported(tmp_path, name, fault):
    (tmp_path / "a.txt").write_text("text")
    report = Report()
    assert Template.named_by(name, [str(tmp_path)], report) == Template()
    assert fault in report.warnings[0].describe()


def test_what_is_read_of_a_template():
    restart = '<w:footnotePr><w:numRestart w:val="eachPage"/></w:footnotePr>'
    template = Template.of(school_template(section=restart))
    assert [template.style_id(name) for name in ("Heading 1", "no such")] == ["1", "NoSuch"]
    assert template.note_restart == "page"
    assert not template.breaks_before("heading 1")


@pytest.mark.parametrize("style", ["numeric", "author-year", "note"])
def test_only_shared_marks_get_the_east_asian_font(tmp_path, style):
    names = [{"family": "Müller", "given": "René"}]
    item = {"id": "m", "type": "book", "title": "“山洪”与café及Müller’s Река", "author": names}
    docx, _ = converted(tmp_path, "如@m所述", metadata={"references": [item]}, style=style)
    runs = re.findall("(?s)<w:r>.*?</w:r>", part(docx) + part(docx, "footnotes"))
    hinted = "".join(shown(xml) for xml in runs if "eastAsia" in xml)
    assert "“山洪”" in hinted
    assert not re.search("[éüÜ’Р]", hinted)


def test_a_line_that_ends_in_a_break_is_not_stretched(tmp_path):
    assert "doNotExpandShiftReturn" in part(converted(tmp_path, "甲[@lin]")[0], "settings")


def test_a_template_may_quote_with_apostrophes(filtered_to_word):
    template = school_template()
    styles = read_parts(template, STYLES)[STYLES].replace('"', "'")
    docx, _ = filtered_to_word(with_parts(template, {STYLES: styles}), "-F", "pandoc-gbt")
    assert 'pStyle w:val="a8"' in entry_in(docx)
