"""`convert` and the manuscripts that it, `check` and `extract` read."""

import json
import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from support import BUNDLED, LIBRARY, gbt, run

from pandoc_gbt.cli.convert.typst import with_relative_paths

pytestmark = pytest.mark.slow

TITLE = "水库调度"
HEAD = "---\nbibliography: refs.bib\n---\n\n"
needs_scripts = pytest.mark.skipif(os.name == "nt", reason="the stand-in is a script")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(LIBRARY, "refs.bib")
    write("a.md", HEAD + "甲[@lin]。")


def write(name, text, encoding="utf-8"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding=encoding)


def script(name, code):
    write(name, f"#!{sys.executable}\nimport json, os, sys\n{code}")
    Path(name).chmod(0o755)


def plain(*arguments, **how):
    return gbt("convert", *arguments, "-t", "plain", "-o", "-", **how)


def first_on_path(folder):
    return {"PATH": os.pathsep.join([os.path.abspath(folder), os.environ["PATH"]])}


@needs_scripts
def test_pandoc_reads_once_and_a_users_filter_runs_once(pandoc):
    script(
        "bin/pandoc",
        f"print(sys.argv[1], file=open('starts', 'a'), flush=True)\nos.execv({pandoc!r}, sys.argv)",
    )
    write("own.lua", "function Pandoc() io.write('for ', FORMAT) end")
    done = gbt("convert", "a.md", "-L", "own.lua", "-o", "a.docx", env=first_on_path("bin"))
    assert (done.stdout, done.stderr) == ("for docx", "")
    assert len([line for line in Path("starts").read_text().split() if line != "--version"]) == 1


def test_nothing_of_the_run_is_left_in_the_output():
    assert json.loads(gbt("convert", "a.md", "-t", "json", "-o", "-").stdout)["meta"].keys() == {
        *("abstract-title", "lang", "toc-title")
    }
    write("none.md", "甲")
    gbt("convert", "none.md", "-o", "a.docx")
    assert (
        b"-doc"
        not in zipfile.ZipFile("a.docx").read("docProps/custom.xml").partition(b"<property")[2]
    )


@pytest.mark.parametrize("encoding", ["gbk", "utf-16", "utf-16-be", "utf-8-sig"])
def test_manuscripts_from_notepad(encoding):
    write("稿/论文.md", HEAD + "山洪是常见的灾害[@lin]。\n如@gu所述[@nobody]。", encoding)
    done = plain("稿/论文.md")
    assert ("山洪是常见的灾害" in done.stdout, TITLE in done.stdout) == (True, True)
    assert done.stderr.startswith("pandoc-gbt: 稿/论文.md:6: warning: nobody")
    assert "{gu," in gbt("extract", "稿/论文.md").stdout
    assert "gu: the manuscript never cites" not in gbt("check", "稿/论文.md").stdout


def test_an_old_word_file_is_refused_by_name():
    Path("a.doc").write_bytes(b"\xd0\xcf\x11\xe0\0\0")
    assert "a Word or Excel file, not text; save the manuscript as" in plain("a.doc").stderr


def test_a_footnote_that_starts_with_a_key():
    write("a.md", HEAD + "甲[^1]，@gu 乙\n\n[^1]: @lin.\n")
    done = plain("a.md")
    assert (TITLE in done.stdout, "山洪" in done.stdout, done.stderr) == (True, True, "")


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("甲，\n乙\n**丙**\n[丁](x)", "甲，乙丙丁"),
        ("他说：\n“甲”\n乙", "他说：“甲”乙"),
        ("> - 甲\n>   乙[@lin]", "甲乙"),
        ("a\nb\n甲\nc “d”\n“e”", "a b 甲 c “d” “e”"),
        ("---\ntitle: |\n  甲\n  乙\n---", "甲乙"),
    ],
)
def test_line_breaks_in_chinese_leave_no_space(typed, printed):
    assert printed in plain("-", "--bibliography=refs.bib", given=typed).stdout


def test_an_english_paper_gets_chinese_fonts_but_english_words():
    write("a.md", HEAD + "# Floods\n\nMountain floods are common disasters [@lin].")
    tex = gbt("convert", "a.md", "--toc", "-t", "latex", "-o", "-").stdout
    assert ("ctexart" in tex, "scheme=plain" in tex, "目录" in tex) == (True, True, False)


def test_a_manuscripts_macros_stay_out_of_what_is_extracted():
    body = r"\begin{document}\cite{lin}\bibliography{refs}\end{document}"
    write("a.tex", r"\documentclass{article}\newcommand{\own}{mine}" + body)
    cited = gbt("extract", "a.tex").stdout
    assert (TITLE in cited, "mine" in cited) == (True, False)


def test_a_word_file_with_fields_needs_no_flag_and_no_library(pandoc):
    gbt("convert", "a.md", "-Mgbt-word-fields=zotero", "-o", "a.docx")
    os.remove("refs.bib")
    env = first_on_path(os.path.dirname(pandoc))
    assert plain("a.docx", env=env).stdout.count(TITLE) == 1
    assert TITLE in gbt("extract", "a.docx", env=env).stdout
    assert gbt("check", "a.docx", env=env).returncode == 0


def test_patterns_are_expanded():
    write("b.md", "乙[@gu]。")
    assert plain("*.md").stdout == plain("a.md", "b.md").stdout
    assert TITLE in gbt("format", "r*.bib").stdout
    assert "x*.bib: error: no such file" in gbt("format", "x*.bib").stderr


def test_quiet_prints_errors_only():
    write("a.md", HEAD + "[@nobody] ![](absent.png)")
    loud, quiet = (gbt("convert", "a.md", "-o", "a.docx", f"-Mgbt-quiet={on}") for on in (0, 1))
    assert ("nobody" in loud.stderr, "absent.png" in loud.stderr) == (True, True)
    assert (quiet.returncode, quiet.stderr) == (0, "")
    assert gbt("format", "refs.bib", "--keys=nobody", "--set=quiet=true").stderr == ""
    assert "no such file" in gbt("format", "absent.bib", "--set=quiet=true").stderr
    assert "nobody" in plain("a.md", "-Mgbt-quiet", "-Mgbt-strict").stderr


class TestPandocsOptions:
    @pytest.mark.parametrize(
        "arguments",
        [
            ["-d", "默认"],
            ["--resource-path=lib", "--resource-path", "other"],
            ["-d", "lib/here.yaml"],
        ],
    )
    def test_the_resource_path(self, pandoc, arguments):
        os.renames("refs.bib", "lib/refs.bib")
        write("默认.yaml", "resource-path: [., lib]")
        write("lib/here.yaml", 'resource-path: ["${.}"]')
        assert TITLE in plain("a.md", *arguments, env=first_on_path(os.path.dirname(pandoc))).stdout

    def test_a_defaults_file_may_name_everything(self):
        write("书/一.md", HEAD + "山洪是常见的灾害[@lin]。", "gbk")
        write(
            "书/d.yaml", "input-files:\n- ${.}/一.md\noutput-file: out.txt\nto: plain\ntoc: false"
        )
        assert gbt("convert", "-d", "书/d").stderr == ""
        assert Path("out.txt").read_text("utf-8").count("山洪是常见的灾害") == 1

    def test_the_engine_of_a_defaults_file(self):
        write("d.yaml", "pdf-engine: lualatex\npdf-engine-opts: [--no-such-option]")
        assert "lualatex" in gbt("convert", "a.md", "-dd", "-o", "a.pdf", "--verbose").stderr

    def test_the_template_in_the_data_folder(self):
        os.makedirs("data/pandoc")
        run(BUNDLED, "-o", "data/pandoc/reference.docx", "--print-default-data-file=reference.docx")
        gbt("convert", "a.md", "-o", "a.docx", "--data-dir=data/pandoc")
        assert "黑体" not in zipfile.ZipFile("a.docx").read("word/styles.xml").decode()

    def test_the_sandbox_gets_our_template(self):
        # Debian's pandoc cannot write Word files in its sandbox at all.
        env = first_on_path(os.path.dirname(BUNDLED))
        assert gbt("convert", "a.md", "-o", "a.docx", "--sandbox", env=env).returncode == 0

    def test_an_error_that_we_do_not_know_keeps_its_lines(self):
        done = plain("a.md", "--columns=wide")
        assert done.returncode == 2 and "pandoc-gbt" not in done.stderr.splitlines()[0]
        assert done.stderr.endswith("mend what it names above\n")


@needs_scripts
class TestCrossref:
    @pytest.fixture
    def words(self):
        """The metadata that a stand-in for pandoc-crossref gets."""
        code = "text = input()\njson.dump(json.loads(text)['meta'], open('got', 'w'))\nprint(text)"
        script("bin/pandoc-crossref", code)

        def convert(*arguments):
            assert TITLE in plain("a.md", *arguments, env=first_on_path("bin")).stdout
            got = json.loads(Path("got").read_text()) if os.path.exists("got") else {}
            return {name: value["c"] for name, value in got.items()}

        return convert

    @pytest.mark.parametrize("arguments", [[], ["-F", "pandoc-crossref"]])
    def test_the_users_file_wins(self, words, arguments):
        write("pandoc-crossref.yaml", "figureTitle: 插图")
        got = words(*arguments)
        assert (got["tableTitle"], "figureTitle" in got) == ("表", False)

    def test_it_gives_way_to_numbering(self, words):
        assert words("-Mgbt-numbering=document") == {}


class TestNoInputIsOverwritten:
    @pytest.mark.parametrize(
        "arguments",
        [
            ["convert", "a.md", "--metadata-file=m.json", "-t", "plain", "-o", "m.json"],
            ["convert", "a.md", "-H", "head.html", "-o", "head.html"],
            ["convert", "a.md", "-t", "plain", "-o", "refs.bib"],
            ["convert", "a.md", "-Mgbt-style=school.yaml", "-t", "plain", "-o", "base.yaml"],
            ["format", "refs.bib", "--style", "school.yaml", "-o", "school.yaml"],
            ["format", "refs.bib", "-o", "locked.txt"],
        ],
    )
    def test_refused(self, arguments):
        texts = {"m.json": "{}", "school.yaml": "style: base.yaml", "base.yaml": "style: numeric"}
        for name, text in (texts | {"head.html": "<!-- -->", "locked.txt": "keep"}).items():
            write(name, text)
        os.chmod("locked.txt", 0o444)
        before = {path: path.read_bytes() for path in Path().iterdir()}
        assert gbt(*arguments).returncode == 2
        assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_bare_list_keeps_keys_and_dashes():
    write("k.bib", "@book{a&b--c, title={T}, doi={10.1/a--b...c}}\n@book{d#1, title={U}}")
    markdown = gbt("format", "k.bib", "--to", "markdown").stdout
    assert "10.1/a--b...c" in run(BUNDLED, "-t", "plain", given=markdown).stdout
    done = gbt("format", "k.bib", "--to", "latex")
    assert r"\bibitem{a&b--c}" in done.stdout
    assert "d#1: LaTeX cannot take this key, and it was written as `d-1`" in done.stderr


@pytest.mark.parametrize("written", [r"C:\\临时\\1\\media/图\\a.png", "C:/临时/1/media/图/a.png"])
def test_typst_gets_no_backslashes(written):
    source = f'image("{written}") "a\\\\b"'
    assert with_relative_paths(source, r"C:\临时\1") == 'image("./media/图/a.png") "a\\\\b"'


@pytest.mark.parametrize("start", ["(@gu)", "@gu)", "@gu.", "> (@gu)", "- @gu."])
def test_a_line_may_start_with_a_key(start):
    write("b.md", f"{start} 甲，另见@gu。\n\n(@good) 例\n\n见(@good)。\n\n```\n(@gu) 码\n```")
    done = plain("b.md")
    assert (done.stdout.count("顾清和"), done.stderr) == (3, "")
    assert ("见(1)" in done.stdout, "(@gu) 码" in done.stdout) == (True, True)
    assert "{gu," in gbt("extract", "b.md").stdout


def test_such_a_key_may_be_in_a_library_of_the_command_line():
    done = plain("-", "-M", "bibliography=refs.bib", given="(@lin) 甲")
    assert TITLE in done.stdout


@pytest.mark.skipif(os.name == "nt", reason="there pandoc's standard input carries our answer")
def test_pandoc_keeps_the_users_standard_input():
    write("own.lua", "function Pandoc(doc) doc.blocks:insert(io.read('a')) return doc end")
    assert "乙丙" in plain("a.md", "-L", "own.lua", given="乙丙").stdout
    given = "gbt: {style: author-year}"
    assert "甲[1]" not in (done := plain("a.md", "--metadata-file=/dev/stdin", given=given)).stdout
    assert "甲(林" in done.stdout.replace("（", "(")


def test_headings_from_word_are_numbered_once():
    write(
        "b.md",
        HEAD + "# 摘要 {-}\n\n# 绪论\n\n甲[@lin]\n\n## 2020 年 {#sec:a}\n\n# 方法\n\n见@sec:a",
    )
    gbt("convert", "b.md", "-N", "-M", "gbt-word-fields=zotero", "-o", "b.docx")
    done = gbt("convert", "b.docx", "-N", "-t", "html", "-o", "-")
    titles = re.findall(r"(?s)<h\d.*?</h\d>", done.stdout)
    shown = [" ".join(re.sub("<[^>]*>", "", title).split()) for title in titles]
    assert (shown, done.stderr) == (["摘要", "1 绪论", "1.1 2020 年", "2 方法", "参考文献"], "")


def test_the_output_is_neither_a_template_nor_a_folder():
    write("own.html", "$body$")
    assert "an input" in gbt("convert", "a.md", "--template=own", "-o", "own.html").stderr
    assert Path("own.html").read_text() == "$body$"
    assert "is a folder" in gbt("convert", "a.md", "-o", ".").stderr


def test_front_matter_gets_a_class_that_has_it():
    write("b.md", "\\frontmatter\n\n# 摘要\n\n\\mainmatter\n\n# 绪论")
    assert "{ctexbook}" in gbt("convert", "b.md", "-t", "latex", "-o", "-").stdout
