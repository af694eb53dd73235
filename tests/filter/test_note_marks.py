"""Footnote marks and labels outside Word."""

import re
import shutil

import pytest
from support import BUNDLED, gbt, run, with_metadata

pytestmark = pytest.mark.slow

CHAPTERS = "# 一\n\n甲[@gu]乙[@lin]丙[@lin, 3]\n\n# 二\n\n丁[@lin]戊[@lin, 4]"
NEW_PAGE = "```{=latex}\n\\newpage\n```\n\n```{=typst}\n#pagebreak()\n```\n\n# 二"


def written(target, markdown, **settings):
    source = with_metadata(markdown, settings, {})
    return run(BUNDLED, "-F", "pandoc-gbt", "-t", target, "--wrap=none", given=source).stdout


@pytest.mark.parametrize("engine", ["typst", "xelatex"])
@pytest.mark.parametrize(
    ("restart", "marks", "repeats"),
    [("none", "12345", "222"), ("chapter", "12312", "21"), ("page", "12312", "")],
)
def test_pdf(tmp_path, engine, restart, marks, repeats):
    if not all(map(shutil.which, {"pdftotext", "fc-list", engine} - {"typst"})):
        pytest.skip(f"needs pdftotext and {engine}")
    settings = {"style": "note", "note-restart": restart}
    source = with_metadata(CHAPTERS.replace("# 二", NEW_PAGE), settings, {})
    (tmp_path / "a.md").write_text(source, encoding="utf-8")
    assert not gbt("convert", "a.md", "-o", "a.pdf", f"--pdf-engine={engine}", cwd=tmp_path).stderr
    text = run("pdftotext", "-raw", tmp_path / "a.pdf", "-").stdout
    # LaTeX's drawn circle extracts as a letter.
    text = re.sub(r"[\sa-z\u2060]", "", text).translate(str.maketrans("①②③④⑤", "12345"))
    assert "".join(re.findall(r"[甲乙丙丁戊](\d)", text)) == marks
    assert "".join(re.findall(r"同(\d)", text)) == repeats


def test_html_restarts_in_chapters_and_has_no_pages():
    by_chapter = written("html", CHAPTERS, **{"style": "note", "note-restart": "chapter"})
    assert re.findall(r'id\$="(\w+)"', by_chapter) == ["fnref4", "fn4"]
    assert re.findall("同(.)", by_chapter) == ["②", "①"]
    by_page = written("html", CHAPTERS, **{"style": "note", "note-restart": "page"})
    assert re.findall("同(.)", by_page) == ["②", "②", "②"]


def test_html_marks_match_the_repeats_past_fifty():
    html = written("html", "甲^[注] " * 50 + "乙[@lin]丙[@lin]", style="note")
    assert '"㊿" "(51)" "(52)";' in html
    assert "同(51)" in html


def test_latex_draws_circled_labels():
    tex = written("latex", "甲[@lin]", **{"label": "circled", "cite-label": "circled"})
    assert "①" not in tex
    assert tex.count(r"\circle") == 2


def test_latex_keeps_each_scripts_marks_in_its_font():
    items = [{"id": "a", "title": "O’Neil’s “big” one"}, {"id": "b", "title": "“山”——Voss’s"}]
    source = with_metadata("[@a; @b]", {}, {"references": items})
    tex = run(BUNDLED, "-F", "pandoc-gbt", "-t", "latex-smart", "--wrap=none", given=source).stdout
    assert "O'Neil's ``big'' one" in tex
    assert "“山”——Voss's" in tex
