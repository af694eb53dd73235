"""What the commands say: in Chinese, once for each cause, and at the manuscript's lines."""

import json
import os
import re
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest
from support import BUNDLED, ENVIRONMENT, LIBRARY, ROOT, gbt, run

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.problems import one_for_each_cause
from pandoc_gbt.cli.commands import COMMANDS
from pandoc_gbt.cli.commands.check import code_table
from pandoc_gbt.cli.convert.complaints import Complaints
from pandoc_gbt.pandoc.places import Places

pytestmark = pytest.mark.slow

ZH = {"PANDOC_GBT_LANG": "zh"}
needs_xelatex = pytest.mark.skipif(not shutil.which("xelatex"), reason="needs xelatex")
needs_typst = pytest.mark.skipif(not find_spec("typst"), reason="needs Typst")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(LIBRARY, "refs.bib")
    shutil.copy(ROOT / "docs" / "page.png", "a.png")
    Path("bad.pdf").write_text("%PDF-1.4")
    Path("bad.png").write_bytes(Path("a.png").read_bytes()[:9000])


def write(name, text, encoding="utf-8"):
    Path(name).write_bytes(text.encode(encoding))


def said(text, *arguments, name="a.md", status=0, **how):
    write(name, text)
    done = gbt("convert", name, *(arguments or ("-o", "a.docx")), **how)
    assert done.returncode == status, done.stderr
    return [line.removeprefix("pandoc-gbt: ") for line in done.stderr.splitlines()]


class TestInChinese:
    @pytest.mark.parametrize(
        "arguments",
        [
            ["--help"],
            *([name, "--help"] for name in COMMANDS),
            ["options"],
            ["styles"],
            ["styles", "--elements"],
            ["check", "--codes"],
        ],
    )
    def test_help_and_lists(self, arguments):
        done = gbt(*arguments, env=ZH)
        assert (done.returncode, done.stderr, has_cjk(done.stdout)) == (0, "", True)
        assert not re.search(r"\b(the|usage|Takes|also)\b", done.stdout)

    @pytest.mark.parametrize(
        ("arguments", "words"),
        [
            (["format"], "缺少必需的参数：LIBRARY"),
            (["check"], "缺少必需的参数：FILE"),
            (["format", "refs.bib", "--colour"], "不认识这些参数：--colour"),
            (["format", "refs.bib", "--keys"], "--keys 后面缺少"),
            (["format", "refs.bib", "--to", "pdf"], "--to 不能是 'pdf'"),
            (["format", "refs.bib", "--set", "url＝false"], "等号用半角"),
            (["format", "refs.bib", "-o", "nowhere/a.txt"], "文件或文件夹不存在"),
        ],
    )
    def test_a_wrong_command(self, arguments, words):
        done = gbt(*arguments, env=ZH)
        assert done.returncode == 2 and re.match(r"pandoc-gbt: (\S+ )?error: ", done.stderr)
        assert words in done.stderr

    def test_findings_keep_their_codes(self):
        write("b.bib", "@book{a, author={林望舒}, title={水库}, publisher={青岚出版社}, year=2020}")
        [finding] = json.loads(gbt("check", "b.bib", "--json", env=ZH).stdout)
        assert (finding["code"], finding["message"][:5]) == ("missing-place", "缺少出版地")

    @pytest.mark.parametrize(
        "front", ["--filter=pandoc-gbt", f"--lua-filter={ROOT}/filters/gbt.lua"]
    )
    def test_pandoc_relays_them(self, front):
        done = run(BUNDLED, front, "--bibliography=refs.bib", given="[@linn]", env=ZH)
        assert done.stderr == "pandoc-gbt: warning: linn: 文献库中没有这个引用键；是否想写 @lin？\n"


def test_the_manual_has_the_current_codes():
    manual = (ROOT / "docs" / "check.md").read_text(encoding="utf-8")
    assert "\n".join(code_table()) in manual, "paste `pandoc-gbt check --codes`"


def test_other_warnings_of_pandoc_are_grouped_by_their_first_words():
    said = (
        "[WARNING] Ignoring an option: a\n[WARNING] Ignoring an option: b\n[WARNING] Other\nmine\n"
    )
    warnings, rest = Complaints(Places({}), {}).warnings(said)
    assert [len(problem.others) for problem in one_for_each_cause(warnings)] == [1, 0]
    assert rest == "mine\n"


class TestPandoc:
    def test_hundreds_of_formulas_do_not_bury_a_key(self):
        formulas = "".join(f"式$\\foo{{x_{{{n}}}}}$。\n\n" for n in range(539))
        key, flood = said(f"{formulas}甲[@nobody]")
        assert key.startswith("a.md:1079: warning: nobody: ")
        assert flood.startswith(r"a.md:1: warning: pandoc does not know \foo")
        assert "(539 in all, such as a.md:3 " in flood

    def test_a_formula_is_not_found_in_a_longer_command(self):
        [warning] = said("$\\Rightarrow$\n\n$$\n\\Right\n$$")
        assert warning.startswith(r"a.md:4: warning: pandoc does not know \Right,")

    def test_comments_and_code_are_no_places(self):
        [warning] = said("<!-- $\\foo$ -->\n\n`$\\foo$`\n\n$\\foo$")
        assert warning.startswith("a.md:5: ")

    def test_places_are_in_the_files_and_not_in_our_copies(self):
        write("b.md", "乙\r\n\r\n[^2]: 没有用到的脚注\r\n\r\n![](图/无.png)\r\n", "gbk")
        note, image = said("甲", "b.md", "-o", "a.docx")
        assert note.startswith("b.md:3: warning: the footnote [^2] is never referred to")
        assert image.startswith("b.md:5: warning: the image `图/无.png` is not found")

    def test_a_formula_of_a_tex_manuscript(self):
        write("one.tex", "甲\n\n$\\foo{x}$")
        text = "\\documentclass{article}\n\\begin{document}\n\\input{one}\n\\end{document}"
        assert said(text, name="a.tex")[-1].startswith(
            r"one.tex:3: warning: pandoc does not know \foo"
        )

    def test_quiet_and_verbose(self):
        assert said(r"$\foo$", "-o", "a.docx", "-M", "gbt-quiet") == []
        assert "[WARNING] Could not convert" in "".join(
            said(r"$\foo$", "-o", "a.docx", "--verbose")
        )

    def test_its_warnings_come_before_its_refusal(self):
        warning, error = said(r"$\foo$", "-o", "a.docx", "--fail-if-warnings", status=2)
        assert "does not know" in warning and "--fail-if-warnings is on" in error

    @pytest.mark.parametrize(
        ("argument", "words"),
        [
            ("--no-such", "pandoc has no option --no-such"),
            ("--pdf-engine=typts", "pdf-engine; give one of"),
            ("--from=wurd", "pandoc has no format `wurd`"),
            ("--reference-doc=none.docx", "pandoc does not find `none.docx`"),
            ("--lua-filter=none.lua", "pandoc does not find `none.lua`"),
        ],
    )
    def test_its_errors(self, argument, words):
        assert words in said("甲", argument, "-o", "a.docx", status=2)[-1]

    @pytest.mark.parametrize("name", ["a.md", "a.tex"])
    @pytest.mark.parametrize("option", ["--metadata-file", "--defaults"])
    def test_other_yaml_is_not_taken_for_the_header(self, pandoc, name, option):
        write("m.yaml", "a: 1\ntitle: x: y\n")
        path = os.pathsep.join([os.path.dirname(pandoc), ENVIRONMENT["PATH"]])
        lines = said(
            "甲", option, "m.yaml", "-o", "a.docx", name=name, status=2, env={"PATH": path}
        )
        assert "error: " in lines[-1] and not lines[-1].startswith(name)

    @pytest.mark.parametrize("command", [["convert", "-o", "a.docx"], ["check"], ["extract"]])
    def test_a_header_is_faulted_at_its_line(self, command):
        write("a.md", "---\nauthor: 甲\ntitle: Floods: a study\n---\n")
        done = gbt(*command, "a.md")
        assert done.stderr.startswith(
            "pandoc-gbt: a.md:3: error: the header is not valid YAML (a value"
        )


@needs_xelatex
@pytest.mark.parametrize(
    ("text", "words"),
    [
        (r"水位 $\foo{x}$", r"LaTeX does not know \foo"),
        (r"$$\begin{foo}x\end{foo}$$", "the environment `foo`"),
        ("$$\n\\left( a\n$$", "the brackets of a formula"),
        ("$a^b^c$", "two ^ or two _"),
        ("![](bad.pdf)", "cannot read the image `bad.pdf`"),
    ],
)
def test_latex_is_faulted_at_the_manuscript(text, words):
    error = said(f"第一段。\n\n{text}\n\n末段。", "-o", "a.pdf", "--pdf-engine=xelatex", status=2)[
        -1
    ]
    assert error.startswith("a.md:3: error: ") and words in error


@needs_xelatex
def test_a_missing_character_is_placed_in_its_formula():
    warnings = said("正文\n\n$x_😀$", "-o", "a.pdf", "--pdf-engine=xelatex")
    assert warnings[0].startswith("a.md:3: warning: the font has no `😀`")


@pytest.mark.parametrize(
    ("typed", "offered"), [("fig:basn-a", True), ("tbl:basin-a", True), ("fig:basin-b", False)]
)
def test_a_label_is_offered_unless_it_is_the_next_of_a_series(typed, offered):
    [warning] = said(f"![甲](a.png){{#fig:basin-a}}\n\n见 @{typed}")
    assert ("did you mean `fig:basin-a`" in warning) == offered


def test_a_label_is_offered_in_a_tex_manuscript():
    [warning] = said(r"\section{甲}\label{sec:basin}\ref{sec:basn}", name="a.tex")
    assert "did you mean `sec:basin`" in warning


@needs_typst
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("`#link(<nowhere>)[甲]`{=typst}见 #nowhere", "a link leads to `nowhere`"),
        ("![](bad.png)", "cannot read the image `bad.png`"),
    ],
)
def test_typst_is_faulted_at_the_manuscript(text, words):
    error = said(
        f"山洪预报的方法。\n\n{text}\n\n末段。", "-o", "a.pdf", "--pdf-engine=typst", status=2
    )[-1]
    assert error.startswith("a.md:3: error: ") and words in error


def test_an_unknown_symbol_is_placed_by_the_words_before_it():
    places = Places({"a.md": "甲\n\n*重点*\n\n$$a \\odot b$$"})
    source, said = (
        "甲\n\n#emph[重点]\n\n$ a dot.circle b $",
        "unknown symbol modifier\n ┌─ a.typ:5:3",
    )
    problem = Complaints(places, {}).typst_error(f"error: {said}", source)
    assert problem.describe("error").startswith("a.md:5: error: Typst does not know a symbol")


class TestKeyboard:
    def converted(self, text):
        write("a.md", text)
        done = gbt("convert", "a.md", "-t", "plain", "--wrap=none", "-o", "-")
        return done.stdout, re.findall(r"a\.md:(\d+)", done.stderr)

    @pytest.mark.parametrize(("start", "end"), [("", "\n"), ("\ufeff", "\r\n")])
    def test_a_header(self, start, end):
        header = (
            "---\ntitle: 甲\nbibliography：refs.bib\ngbt：\n  style：author-year\n---\n\n乙[@lin]\n"
        )
        text, lines = self.converted(start + header.replace("\n", end))
        assert ("乙(林望舒, 2020)" in text, lines) == (True, ["3", "4", "5"])

    def test_labels(self):
        figures = "![甲](a.png){#fig：a width=50%}\n\n![乙](a.png)｛#fig：流域｝"
        text, lines = self.converted(f"见@fig：a和@fig：流域所示。\n\n{figures}")
        assert ("见图1和图2所示" in text, lines) == (True, ["1", "1", "3", "5"])

    def test_a_label_in_another_file(self):
        write("b.md", "![甲](a.png){#fig:流域}")
        [warning] = said("见@fig：流域所示。", "b.md", "-t", "plain", "-o", "a.txt")
        assert "full-width" in warning and "见图1所示" in Path("a.txt").read_text("utf-8")

    def test_a_space_or_a_comma_in_a_label(self):
        text, lines = self.converted("见 @fig: a 所示。\n\n![甲](a.png){#fig: a，width=5cm}")
        assert ("图1" in text.split("\n[")[0], lines) == (True, ["1", "3"])

    def test_dashes_round_a_header(self):
        text, lines = self.converted("——\ngbt: author-year\n———\n\n乙[@lin]")
        assert ("乙(林望舒, 2020)" in text, lines) == (True, ["1", "3"])

    def test_a_header_that_never_ends(self):
        [warning] = said("---\ntitle: 甲\n\n乙")
        assert warning.startswith("a.md:1: warning: the header has no closing")

    def test_code_and_prose_stay(self):
        typed = "---\n注意：甲\n---\n\n`{#fig：a}`\n\n```\n@fig：a\n```\n\n集合｛1，2｝ a@fig：b"
        text, lines = self.converted(typed)
        assert lines == [] and all(
            kept in text for kept in ("注意：甲", "{#fig：a}", "@fig：a", "｛1，2｝")
        )

    def test_a_setting_is_placed_in_the_header(self):
        lines = said("---\ntitle: url\ngbt:\n  stlye: note\nurl: false\n---\n")
        assert sorted(line.split(": ")[0] for line in lines) == ["a.md:4", "a.md:5"]
        [error] = said("---\ngbt:\n  doi: false\n  url: maybe\n---\n", status=2)
        assert error.startswith("a.md:4: error: `url` cannot be `maybe`")
