"""The commands, through the installed script. `import` has its own file."""

import json
import os
import shutil
import sys
import zipfile

import pytest
from support import BUNDLED, LIBRARY, ROOT, SCRIPTS, gbt, run

import pandoc_gbt
from pandoc_gbt.cli.commands import COMMANDS
from pandoc_gbt.cli.convert import pdf, typst

pytestmark = pytest.mark.slow

LIN = "林望舒. 水库调度[M]. 北京: 青岚出版社, 2020: 88."
CLEAN = "@book{ok, author={林望舒}, title={水库}, address={北京}, publisher={青岚}, year=2020}\n"


def write(folder, name, text):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_examples(command):
    assert f"  pandoc-gbt {command}" in gbt(command, "--help").stdout
    assert f"pandoc-gbt {command}" in gbt("--help").stdout


def test_listings():
    assert gbt("--version").stdout == f"pandoc-gbt {pandoc_gbt.__version__}\n"
    assert {"gbt7714-2025-note", "thuthesis-numeric", "gost2008s"} <= {
        *gbt("styles").stdout.split()
    }
    assert "uppercase-family  [true; 2025: false]" in gbt("options").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["chekc"], "did you mean `pandoc-gbt check`?"),
        (["format", "absent.bib"], "absent.bib: error: no such file"),
        (["format", LIBRARY, "--style", "numerik"], "did you mean `numeric`?"),
        (["format", LIBRARY, "--to", "docx"], "add -o"),
        (["format", LIBRARY, "-o", "no/such/folder.txt"], "cannot be written"),
        (["check", "absent.md"], "absent.md: error: no such file"),
        (["convert", "-o", "x.docx"], "no manuscript"),
    ],
)
def test_errors_are_one_line(tmp_path, arguments, message):
    done = gbt(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr


def test_the_filter_starts_without_heavy_modules():
    document = run(BUNDLED, "-t", "json", "--bibliography", LIBRARY, given="[@lin]").stdout
    done = gbt("docx", given=document, env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert {"panflute.elements", "pybtex.database.input.bibtex"} <= imported
    assert not imported & {"pypinyin", "yaml", "click", "argparse", "pylatexenc", "strokes"}


def test_the_filter_finds_a_chinese_name_in_an_ascii_locale(tmp_path):
    shutil.copy(LIBRARY, tmp_path / "文献 库.bib")
    source = "---\nbibliography: 文献 库.bib\n---\n[@lin]"
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = run(
        BUNDLED, "--filter", "pandoc-gbt", "-t", "plain", given=source, cwd=tmp_path, env=env
    )
    assert LIN in done.stdout


class TestFormat:
    def test_plain_needs_no_pandoc_and_no_utf8_locale(self):
        env = {"PATH": SCRIPTS, "PYTHONIOENCODING": "cp1252", "LC_ALL": "C", "PYTHONUTF8": "0"}
        done = gbt("format", "-", "--keys", "lin,both", given=LIBRARY.read_text("utf-8"), env=env)
        assert (
            done.stdout == f"[1] {LIN} LIN W S. Reservoir operation[M]. Beijing: Qinglan, 2020.\n"
        )

    @pytest.mark.parametrize(
        ("to", "expected"),
        [
            ("markdown", r"\[1\] 林望舒."),
            ("html", 'id="ref-lin"'),
            ("latex", r"\bibitem{lin} 林望舒."),
        ],
    )
    def test_other_formats(self, to, expected):
        assert expected in gbt("format", LIBRARY, "--keys=lin", "--to", to).stdout

    def test_word(self, tmp_path):
        gbt("format", LIBRARY, "--set", "terms={zh: {et-al: 等人}}", "-o", tmp_path / "a.docx")
        assert "等人" in zipfile.ZipFile(tmp_path / "a.docx").read("word/document.xml").decode()

    def test_files_are_safe(self, tmp_path):
        write(tmp_path, "a.bib", CLEAN)
        write(tmp_path, "out.txt", "old")
        assert gbt("format", "a.bib", "-o", "./a.bib", cwd=tmp_path).returncode == 2
        assert gbt("format", "a", "-o", "a.bib", cwd=tmp_path).returncode == 2
        failed = gbt("format", "a.bib", "--keys=x", "--set=strict=1", "-o", "out.txt", cwd=tmp_path)
        assert failed.returncode == 2
        assert {f.name: f.read_text("utf-8") for f in tmp_path.iterdir()} == {
            "a.bib": CLEAN,
            "out.txt": "old",
        }


class TestCheck:
    def test_a_clean_library(self):
        done = gbt("check", "-", "--json", given=CLEAN)
        assert (done.returncode, json.loads(done.stdout)) == (0, [])

    def test_a_manuscript(self, tmp_path):
        write(tmp_path, "文/a.bib", CLEAN + "@book{spare, title={乙}}")
        write(tmp_path, "文/a.md", "# 一\n\n甲[@ok]\n乙[@okk]")
        findings = json.loads(
            gbt("check", os.path.join("文", "a.md"), "--json", cwd=tmp_path).stdout
        )
        assert [
            (os.path.basename(f["file"]), f["line"], f["key"], f["code"]) for f in findings
        ] == [
            ("a.bib", 2, "spare", "uncited"),
            ("a.md", 4, "okk", "unknown-key"),
        ]
        assert gbt("check", "文/a.md", "--ignore=uncited,unknown-key", cwd=tmp_path).returncode == 0


def test_a_manuscript_builds_the_same_from_what_is_extracted(tmp_path):
    parts = (
        '@string{ql="青岚"} @xdata{x, publisher=ql} @book{whole, title={集}, xdata={x}, year=2001}'
        "@inbook{part, title={篇}, crossref={whole}, abstract={摘要}, month=jan}"
    )
    write(tmp_path, "all.bib", LIBRARY.read_text("utf-8") + parts)
    write(
        tmp_path,
        "a.md",
        "---\nbibliography: all.bib\nnocite: '@gu'\n---\n如@part所述[@both; @voss01]",
    )
    assert gbt("extract", "a.md", "-o", "cited.bib", cwd=tmp_path).stderr == ""
    cited = (tmp_path / "cited.bib").read_text("utf-8")
    assert (cited.count("\n@") + 1, "摘要" in cited, "halden" in cited) == (8, True, False)
    built = (
        gbt("convert", "a.md", "-t", "plain", "-o", "-", f"--bibliography={name}", cwd=tmp_path)
        for name in ("all.bib", "cited.bib")
    )
    whole, part = (done.stdout for done in built)
    assert "篇[M]//集. 青岚, 2001." in whole
    assert part == whole
    assert gbt("extract", "a.md", "-o", "all.bib", cwd=tmp_path).returncode == 2


class TestConvert:
    def test_word_gets_a_chinese_reference_document(self, tmp_path, pandoc):
        env = {"PATH": os.pathsep.join([os.path.dirname(pandoc), os.environ["PATH"]])}
        gbt("convert", ROOT / "samples" / "notes.md", "-o", "a.docx", cwd=tmp_path, env=env)
        docx = zipfile.ZipFile(tmp_path / "a.docx")
        document, styles = (docx.read(f"word/{n}.xml").decode() for n in ("document", "styles"))
        assert 'w:w="11906"' in document
        assert "decimalEnclosedCircle" in document
        assert all(font in styles for font in ("宋体", "黑体", "Times New Roman"))

    def test_arguments_go_on_and_libraries_are_found(self, tmp_path):
        write(tmp_path, "论文 一/a.md", "甲，\n乙[@lin]")
        shutil.copy(LIBRARY, tmp_path / "论文 一")
        arguments = ["-M", "gbt-style=author-year", "论文 一/a.md", "-t", "plain", "-o", "-"]
        assert (
            gbt("convert", *arguments, cwd=tmp_path)
            .stdout.lstrip()
            .startswith("甲，乙(林望舒, 2020)")
        )

    def test_a_latex_thesis(self, tmp_path, pandoc):
        write(
            tmp_path,
            "论文/one.tex",
            r"\section{一}\label{s}甲\yearpagescite[][5]{lin}，第\ref{s}节\upcite{gu}",
        )
        shutil.copy(LIBRARY, tmp_path / "论文" / "refs.bib")
        options = "style=gb7714-2015ay,maxbibnames=9,backend=biber"
        preamble = rf"\documentclass{{article}}\usepackage[{options}]{{biblatex}}"
        body = "\\include{one}\n\\printbibliography[title=书目]\n\\section*{致谢}谢"
        source = rf"{preamble}\addbibresource{{refs.bib}}\begin{{document}}{body}\end{{document}}"
        write(tmp_path, "论文/a.tex", source)
        env = {"PATH": os.path.dirname(pandoc)}
        done = gbt("convert", "论文/a.tex", "-t", "plain", "-o", "-", cwd=tmp_path, env=env)
        lines = [line for line in done.stdout.splitlines() if line]
        assert lines[:3] == ["一", "甲(2020)⁵，第1节(顾清和 等, 2016)", "书目"]
        assert "苏若岩, 唐知远" in lines[3]
        assert (lines[-2:], done.stderr) == (["致谢", "谢"], "")

    def test_chinese_names_need_no_utf8_locale(self, tmp_path):
        write(tmp_path, "论文.md", "[@lin]")
        shutil.copy(LIBRARY, tmp_path)
        done = gbt(
            "convert", "论文.md", "-t", "plain", "-o", "-", cwd=tmp_path, env={"LC_ALL": "C"}
        )
        assert LIN in done.stdout

    @pytest.mark.skipif(os.name == "nt", reason="the stand-in is a script")
    def test_crossref_runs_first(self, tmp_path):
        stand_in = "import sys; print(sys.stdin.read().replace('fig:a', 'lin'))"
        write(tmp_path, "bin/pandoc-crossref", f"#!{sys.executable}\n{stand_in}")
        (tmp_path / "bin" / "pandoc-crossref").chmod(0o755)
        arguments = ["-", "--bibliography", LIBRARY, "-t", "plain", "-o", "-"]
        done = gbt("convert", *arguments, given="[@fig:a]", env={"PATH": str(tmp_path / "bin")})
        assert LIN in done.stdout

    def test_a_failed_run_leaves_the_old_output(self, tmp_path):
        write(tmp_path, "a.md", "---\nbibliography: absent.bib\n---\n[@lin]")
        write(tmp_path, "a.html", "old")
        done = gbt("convert", "a.md", "-o", "a.html", cwd=tmp_path)
        assert (done.returncode, (tmp_path / "a.html").read_text("utf-8")) == (2, "old")
        assert "absent.bib: error" in done.stderr
        assert gbt("convert", "a.md", "-o", "a.md", cwd=tmp_path).returncode == 2

    def test_it_says_what_to_install(self, monkeypatch):
        monkeypatch.setattr(shutil, "which", lambda name: None)
        monkeypatch.setattr(pdf, "find_spec", lambda name: None)
        monkeypatch.setattr(typst, "find_spec", lambda name: None)
        with pytest.raises(pandoc_gbt.GbtError, match="pip install typst"):
            pdf.choose_engine(lambda: True)
        with pytest.raises(pandoc_gbt.GbtError, match="Noto Serif CJK"):
            typst.prelude(chinese=True, main_font="", chinese_font="")
