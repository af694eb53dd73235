"""What only Windows shows. scripts/wine.py runs these under Wine, in code page 936."""

import ctypes
import os
import shutil
import subprocess
import sys
import zipfile
from functools import partial
from pathlib import Path

import pytest
from support import BUNDLED, ENVIRONMENT, LIBRARY, ROOT, gbt, run

from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.cli.commands import output
from pandoc_gbt.cli.convert import typst
from pandoc_gbt.formats.docx.ooxml import STYLES
from pandoc_gbt.formats.docx.package import Package
from pandoc_gbt.formats.docx.reference_docx import packed, reference_docx

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")
TITLE = "水库调度"


@pytest.fixture(autouse=True)
def thesis(tmp_path, monkeypatch):
    for name in ("毕业 论文/文献", "毕业 论文/图", "临时 文件"):
        (tmp_path / name).mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "毕业 论文")
    shutil.copy(LIBRARY, r"文献\_库.bib")
    shutil.copy(ROOT / "docs" / "page.png", r"图\流域.png")
    text = "---\nbibliography: 文献\\_库.bib\n---\n\n山洪是常见的灾害[@lin]。\n\n![](图/流域.png)\n"
    Path("正文.md").write_text(text, encoding="utf-8")
    Path("记事本.md").write_text(text, encoding="gbk")


def succeeds(*arguments, **how):
    temporary = dict.fromkeys(("TEMP", "TMP"), os.path.abspath(r"..\临时 文件"))
    done = gbt(*arguments, env=temporary, **how)
    assert (done.returncode, done.stderr) == (0, "")
    assert os.listdir(temporary["TEMP"]) == []
    return done.stdout


def body(name):
    return zipfile.ZipFile(name).read("word/document.xml").decode()


def test_the_filter():
    assert run(BUNDLED, "正文.md", "--filter", "pandoc-gbt", "-o", "正文.docx").stderr == ""
    assert TITLE in body("正文.docx")


def test_the_filter_finds_the_template():
    docx = reference_docx()
    parts = Package(docx).read()
    parts[STYLES] = parts[STYLES].replace(b'styleId="Bibliography"', b'styleId="a8"')
    Path("学校 模板.docx").write_bytes(packed(parts))
    run(BUNDLED, "正文.md", "-F", "pandoc-gbt", "--reference-doc=学校 模板.docx", "-o", "正文.docx")
    assert 'pStyle w:val="a8"' in body("正文.docx")


@pytest.mark.parametrize("name", ["正文.md", "记事本.md"])
def test_convert(name):
    succeeds("convert", rf"毕业 论文\{name}", "-o", r"毕业 论文\定稿 𠮷.docx", cwd="..")
    assert all(words in body("定稿 𠮷.docx") for words in (TITLE, "山洪是常见的灾害", "<pic:pic"))


def test_the_other_commands():
    assert TITLE in succeeds("format", r"文献\*.bib")
    succeeds("import", r"文献\*.bib", "-o", "全部.bib")
    succeeds("extract", "记事本.md", "-o", "所引.bib")
    succeeds("format", "所引.bib", "-o", "列表.docx")
    assert TITLE in body("列表.docx")
    assert succeeds("check", "正文.md", "所引.bib") == ""


def test_latex_chapters_on_another_drive():
    if Path.cwd().drive == ROOT.drive:
        pytest.skip("needs the checkout and the temporary folder on two drives")
    Path("一.tex").write_text(r"第一章\cite{lin}", encoding="utf-8")
    source = (
        r"\documentclass{ctexart}\begin{document}\input{一}\bibliography{文献/_库}\end{document}"
    )
    Path("主.tex").write_text(source, encoding="utf-8")
    text = succeeds("convert", os.path.abspath("主.tex"), "-t", "plain", "-o", "-", cwd=ROOT)
    assert ("第一章" in text, TITLE in text) == (True, True)


def test_images_reach_typst_by_paths_that_it_takes(tmp_path):
    source = str(tmp_path / "临时 文件" / "document.typ")
    run(BUNDLED, *typst.arguments(source), "-o", source, given=r"![](图\\流域.png)")
    text = typst.with_relative_paths(Path(source).read_text("utf-8"), os.path.dirname(source))
    path = text.split('"')[1]
    assert (path.startswith("./media/"), "\\" in path) == (True, False)
    assert (tmp_path / "临时 文件" / path).is_file()


def in_the_systems_language(*command):
    """Give what it prints as bytes. Wine's Windows is Chinese, and so is its code page."""
    if ctypes.windll.kernel32.GetOEMCP() != 936:
        pytest.skip("needs a Chinese Windows")
    Path("错.md").write_text("---\nbibliography: 文献/_库.bib\n---\n\n[@linn]", encoding="utf-8")
    environment = {**ENVIRONMENT, "PANDOC_GBT_LANG": "", "LANG": "en_US.UTF-8", "LC_ALL": ""}
    done = subprocess.run(command, env=environment, input=b"", capture_output=True, check=False)
    return done.stdout + done.stderr


def test_an_editor_gets_chinese_in_utf_8_through_pandoc():
    said = in_the_systems_language(BUNDLED, "错.md", "-F", "pandoc-gbt", "-o", "错.docx")
    assert "文献库中没有这个引用键；是否想写 @lin？" in said.decode("utf-8")


def test_a_pipe_of_the_shell_gets_the_code_page():
    # Wine's cmd has files for pipes, so the Python that runs this test stands in for a shell.
    program = (
        "from pandoc_gbt import cli; from pandoc_gbt.base import console;"
        "console._WINDOWS_SHELLS += ('python',); cli.main()"
    )
    run_it = partial(in_the_systems_language, sys.executable, "-c", program)
    assert "缺少必需的参数" in run_it("format").decode("cp936")
    assert "参考文献表" in run_it("--help").decode("cp936")
    assert TITLE in run_it("format", r"文献\_库.bib", "--keys", "lin").decode("utf-8")


def test_an_output_that_is_open_in_word():
    with open("定稿.docx", "w"):
        assert "close it if it is open" in gbt("convert", "正文.md", "-o", "定稿.docx").stderr


def test_a_folder_that_refuses_is_asked_once(monkeypatch):
    asked = []

    def refuse(*arguments):
        asked.append(arguments)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "mkdir", refuse)
    with pytest.raises(GbtError, match="cannot be written"):
        output.write_text("", "列表.txt")
    # With no mode, the folder and so the output inherit the rights of their place.
    assert list(map(len, asked)) == [1]
