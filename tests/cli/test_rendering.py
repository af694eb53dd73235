"""The samples, through the programs that make pages. Each test skips without its program."""

import re
import shutil

import pytest
from support import HOSTILE, ROOT, gbt, run, with_metadata

pytestmark = pytest.mark.slow

EXPECTED = {
    "thesis": ["之一[1]", "[17]莫雷尔.河流与文明[M]", "Горныереки"],
    "paper": ["2022a，2022b", "曾以宁，解云帆，2022b."],
    "notes": ["江岚县志[M]", "47."],
    "chapters": ["[4]LarsenI", "引用处"],
    "russian": ["Списоклитературы"],
}


def needs(*programs):
    missing = [name for name in ("pdftotext", *programs) if not shutil.which(name)]
    if missing or not run("fc-list", ":lang=zh").stdout:
        pytest.skip(f"needs {', '.join(missing) or 'a Chinese font'}")


def text_of(pdf):
    return "".join(run("pdftotext", "-layout", pdf, "-").stdout.replace("\u2060", "").split())


def convert(*arguments):
    done = gbt("convert", *arguments)
    assert done.returncode == 0, done.stderr
    return done.stderr


@pytest.mark.parametrize("sample", EXPECTED)
@pytest.mark.parametrize("engine", ["typst", "xelatex"])
def test_pdf(tmp_path, sample, engine):
    needs("fc-list", *{engine} - {"typst"})
    pdf = tmp_path / "out.pdf"
    assert convert(ROOT / "samples" / f"{sample}.md", "-o", pdf, f"--pdf-engine={engine}") == ""
    text = text_of(pdf)
    assert [words for words in EXPECTED[sample] if words not in text] == []
    assert "??" not in text


@pytest.mark.parametrize("engine", ["typst", "xelatex"])
def test_notes_in_chapters_headings_and_the_abstract(tmp_path, engine):
    needs("fc-list", *{engine} - {"typst"})
    markdown = "# 一[@gu]\n\n甲[@lin]\n\n# 二\n\n乙[@voss]丙[@voss, 15]\n\n::: {#refs}\n:::"
    metadata = {"abstract": "摘[@lin]", "title": "题", "lang": "zh-CN"}
    source = with_metadata(markdown, {"style": "note", "backref": True}, metadata)
    (tmp_path / "x.md").write_text(source, encoding="utf-8")
    arguments = ["-N", "--top-level-division=chapter", f"--pdf-engine={engine}"]
    convert(tmp_path / "x.md", "-o", tmp_path / "x.pdf", *arguments)
    # LaTeX's chapters restart the marks, and its drawn circle extracts as a letter.
    mark = "[a-z]?1[a-z]?" if engine == "xelatex" else "④"
    assert re.search(f"同{mark}15", text_of(tmp_path / "x.pdf"))


def test_beamer(tmp_path):
    needs("fc-list", "xelatex")
    convert(ROOT / "samples" / "thesis.md", "-t", "beamer", "-o", tmp_path / "out.pdf")
    assert "[17]莫雷尔" in text_of(tmp_path / "out.pdf")


def test_libreoffice_shows_the_word_files(tmp_path):
    needs("fc-list", "soffice")
    for sample in EXPECTED:
        convert(ROOT / "samples" / f"{sample}.md", "-o", tmp_path / f"{sample}.docx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    run(
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "pdf",
        *tmp_path.glob("*.docx"),
        cwd=tmp_path,
    )
    for sample, expected in EXPECTED.items():
        text = text_of(tmp_path / f"{sample}.pdf")
        assert [words for words in expected if words not in text] == []
    assert "④同①47." in text_of(tmp_path / "notes.pdf")


@pytest.mark.parametrize("engine", ["typst", "xelatex"])
def test_markup_in_a_library_prints_as_text(tmp_path, engine):
    needs("fc-list", *{engine} - {"typst"})
    (tmp_path / "x.bib").write_text(HOSTILE, encoding="utf-8")
    (tmp_path / "x.md").write_text("甲[@x; @y]", encoding="utf-8")
    convert(tmp_path / "x.md", "-o", tmp_path / "x.pdf", f"--pdf-engine={engine}")
    assert r"/etc/passwd\write18#panic()]//@y" in text_of(tmp_path / "x.pdf")


def test_circled_numbers_have_a_font_in_xelatex(tmp_path):
    needs("fc-list", "xelatex")
    (tmp_path / "a.md").write_text("步骤①完成。", encoding="utf-8")
    assert "Missing character" not in convert(tmp_path / "a.md", "-o", tmp_path / "a.pdf")
    assert re.search("步骤[①➀]完成", text_of(tmp_path / "a.pdf"))


def test_western_quotes_take_the_western_font_in_typst(tmp_path):
    needs("fc-list", "pdffonts")
    (tmp_path / "refs.bib").write_text("@article{a, author={Voss, N.}, title={Mud}, year=2001}")
    header = "---\nlang: zh\nreference-section-title: Works\ngbt: 管理世界\nnocite: '@a'\n---\n"
    (tmp_path / "a.md").write_text(header, encoding="utf-8")
    convert(
        tmp_path / "a.md", "-o", tmp_path / "a.pdf", "--pdf-engine=typst", "-M", "gbt-label={}."
    )
    assert "“Mud”" in text_of(tmp_path / "a.pdf")
    assert "CJK" not in run("pdffonts", tmp_path / "a.pdf").stdout
