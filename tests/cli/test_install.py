"""`install`, and the Lua front that it writes, called as editors call it."""

import os
import shutil
from pathlib import Path
from zipfile import ZipFile

import pytest
import yaml
from support import BUNDLED, LIBRARY, gbt, run

pytestmark = pytest.mark.slow

SOURCE = "---\nbibliography: refs.bib\n---\n\n甲[@lin]，如@gu所述。"
ENTRY = "[1] 林望舒. 水库调度[M]"
# That of a program started from the desktop.
NO_PATH = {"PATH": os.defpath}


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("书 稿").mkdir()
    Path("书 稿/a.md").write_text(SOURCE, encoding="utf-8")
    shutil.copy(LIBRARY, "书 稿/refs.bib")
    assert gbt("install", "pandoc", "--to", "过滤 器").returncode == 0


def export(pandoc, *arguments, to="plain", **how):
    done = run(pandoc, "-L", "过滤 器/gbt.lua", "-t", to, *arguments, env=NO_PATH, **how)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_it_knows_the_manuscripts_folder_and_the_resource_path(pandoc):
    assert ENTRY in export(pandoc, "书 稿/a.md")
    assert ENTRY in export(pandoc, "--resource-path=书 稿", given=SOURCE)


def test_it_knows_the_template(pandoc):
    run(pandoc, "-o", "plain.docx", "--print-default-data-file=reference.docx")
    os.mkdir("数据")
    with ZipFile("plain.docx") as old, ZipFile("数据/reference.docx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'Id="Bibliography"', b'Id="a8"'))
    for argument in ("--reference-doc=数据/reference.docx", "--data-dir=数据"):
        export(pandoc, "书 稿/a.md", argument, "-o", "a.docx", to="docx")
        assert b'pStyle w:val="a8"' in ZipFile("a.docx").read("word/document.xml")


def test_it_leaves_nothing_in_the_metadata(pandoc):
    assert export(pandoc, "-s", to="markdown", given="甲") == "甲\n"


def test_pandoc_finds_it_in_its_data_folder(pandoc, tmp_path):
    home = {name: str(tmp_path / "用户") for name in ("XDG_DATA_HOME", "HOME")}
    assert "--lua-filter=gbt.lua" in gbt("install", "pandoc", env=home).stdout
    assert ENTRY in run(pandoc, "书 稿/a.md", "-L", "gbt.lua", "-t", "plain", env=home).stdout


def test_another_filter_of_that_name_stays():
    Path("gbt.lua").write_text("-- mine")
    assert gbt("install", "pandoc", "--to", ".").returncode == 2
    assert gbt("install", "pandoc", "--to", "过滤 器").returncode == 0


def test_the_quarto_extension():
    gbt("install", "quarto")
    extension = Path("_extensions/pandoc-gbt")
    [name] = yaml.safe_load((extension / "_extension.yml").read_text())["contributes"]["filters"]
    # Quarto hands pandoc a copy, and tells filters of the original.
    prelude = 'quarto = { doc = { input_file = "书 稿/a.qmd" } }\n'
    Path("q.lua").write_bytes(prelude.encode() + (extension / name).read_bytes())
    assert ENTRY in run(BUNDLED, "-L", "q.lua", "-t", "plain", given=SOURCE, env=NO_PATH).stdout


@pytest.mark.skipif(
    not shutil.which("Rscript") or run("Rscript", "-e", "library(bookdown)").returncode,
    reason="needs R with bookdown",
)
def test_bookdown():
    shutil.copy(LIBRARY, "refs.bib")
    Path("index.Rmd").write_text(SOURCE.replace("甲", "# 一 {#one}\n\n甲"), encoding="utf-8")
    Path("02.Rmd").write_text("# 二\n\n第\\@ref(one)章[@voss]。", encoding="utf-8")
    output = {"bookdown::word_document2": {"pandoc_args": ["--lua-filter=过滤 器/gbt.lua"]}}
    Path("_output.yml").write_text(yaml.safe_dump(output))
    done = run("Rscript", "-e", "bookdown::render_book('index.Rmd')", env={"LC_ALL": "C.UTF-8"})
    assert done.returncode == 0, done.stderr
    text = run(BUNDLED, "_book/_main.docx", "-t", "plain").stdout
    assert (ENTRY in text, "第1章" in text, text.count("Convex")) == (True, True, 1)


class TestAsEditorsCallPandoc:
    CITES = "甲[@lin; @gu]，如@voss所述。"
    LIBRARY = "--bibliography=书 稿/refs.bib"

    def check(self, text):
        assert all(words in text for words in (ENTRY, "[2] 顾清和", "[3] VOSS", "参考文献"))
        assert ("@" in text, text.count("水库调度")) == (False, 1)

    def test_typora(self, pandoc):
        native = run(pandoc, "-f", "gfm", "-t", "native", given=self.CITES).stdout
        self.check(export(pandoc, "-f", "native", self.LIBRARY, given=native))

    def test_obsidians_pandoc_plugin(self, pandoc):
        self.check(export(pandoc, "-f", "html", self.LIBRARY, given=f"<p>{self.CITES}</p>"))

    def test_obsidians_enhancing_export(self):
        source = "甲[[@lin]]，乙[[@gu]]，如@voss所述[[@nobody]]。"
        arguments = ["-f", "markdown+wikilinks_title_after_pipe", "-Mgbt-quiet=true"]
        self.check(export(BUNDLED, *arguments, self.LIBRARY, given=source))

    def test_zettlr(self, pandoc):
        Path("profile.yaml").write_text("reader: markdown\nfilters: [citeproc]")
        Path("b.md").write_text(self.CITES, encoding="utf-8")
        arguments = ["b.md", "-d", "profile.yaml", "-L", "过滤 器/gbt.lua", self.LIBRARY]
        self.check(run(pandoc, *arguments, "-t", "plain", env=NO_PATH).stdout)

    def test_markdown_preview_enhanced(self, pandoc):
        self.check(export(pandoc, self.LIBRARY, "--citeproc", given=self.CITES))
