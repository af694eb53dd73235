"""Formulas on the page: their width, their marks, and the text that goes on after them."""

import re
import shutil

import pytest
from support import elements, gbt, run
from word_files import converted, findings, part, shown

from pandoc_gbt.tex.width import LINE, folded, width


def terms(count):
    return "y=" + "+".join(f"a_{{{n}}}x_{{{n}}}" for n in range(1, count + 1))


def test_only_what_stands_side_by_side_adds_to_the_width():
    assert width(r"\frac{abc}{de}") < width("abcde") == width(r"\mathbf{abc}\mathrm{de}")
    assert width(r"\begin{cases}abc\\de\end{cases}") == width("abc") > width("a_{bc}")


def test_a_formula_wider_than_the_line_is_broken_at_its_outer_operators():
    tex = terms(12) + r"+\left(u+v\right)" * 20
    assert width(folded(tex)) <= LINE < width(tex)
    assert re.sub(r"\\(begin|end){gathered}| \\\\\n\\text{ }", "", folded(tex)) == tex
    assert folded(tex).count(r"\left(u+v\right)") == 20
    for kept in (terms(9), rf"\sqrt{{{terms(20)}}}", rf"{terms(20)} \\ b"):
        assert folded(kept) == kept


@pytest.mark.slow
@pytest.mark.parametrize(("count", "cells"), [(3, 3), (11, 1)])
def test_in_word_a_wide_formula_gets_the_line(tmp_path, count, cells):
    body = part(converted(tmp_path, f"$${terms(count)}$$ {{#eq:a}}")[0])
    assert (body.count("<w:tc>"), shown(body)) == (cells, "(1)")


@pytest.mark.slow
def test_in_typst_the_number_of_a_wide_formula_is_below_it(tmp_path):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext")
    source = f"$${terms(3)}$$ {{#eq:a}}\n\n$${terms(11)}$$ {{#eq:b}}\n\nSee @eq:b."
    (tmp_path / "x.md").write_text(source, encoding="utf-8")
    gbt("convert", "x.md", "-o", "x.pdf", "--pdf-engine=typst", "-Mgbt-style=plain", cwd=tmp_path)
    text = run("pdftotext", "-layout", tmp_path / "x.pdf", "-").stdout
    assert re.search(r"(?m)\S +\(1\)$", text)
    assert re.search(r"(?m)^ *\(2\)$", text)


@pytest.mark.parametrize(
    ("typed", "formula", "rest"),
    [
        ("$$a$$ {#eq:a}，式中", r"a \text{，}", "式中"),
        ("$$a$$, {#eq:a} where", r"a \text{,}", "where"),
        ("$$a % b$$\n。好", r"a \text{。}", "好"),
        (r"$$\begin{split}a\\b\end{split}$$.", r"\begin{split}a\\b \text{.}\end{split}", ""),
        ("$$a$$ {#eq:a} .5", "a", ".5"),
    ],
)
def test_a_mark_joins_the_formula_before_it(numbered, typed, formula, rest):
    done = numbered(typed)
    assert [node["c"][1] for node in elements(done.blocks, "Math")] == [formula]
    assert (done.last.removeprefix(formula).removeprefix("(1)").strip(), done.problems) == (
        rest,
        [],
    )


@pytest.mark.slow
@pytest.mark.usefixtures("current_pandoc")
def test_the_text_after_a_formula_is_not_indented(numbered, tmp_path):
    text = "甲$$a$$ {#eq:a}乙$$b$$丙\n\n丁$$c$$ {#eq:c}\n\n戊"
    docx = converted(tmp_path, text)[0]
    flush = [shown(p) for p in part(docx).split("</w:p>") if 'w:firstLine="0"' in p]
    assert flush == ["(1)", "乙", "丙", "(2)"]
    assert findings(docx) == []
    assert numbered(text, "typst").json.count("first-line-indent: 0em") == 2


@pytest.mark.parametrize("to", ["docx", "latex", "typst"])
@pytest.mark.parametrize(
    "formula",
    [
        rf"$$\left({terms(30)}\right)$$ {{#eq:a}}",
        rf"$$\frac{{{terms(30)}}}{{2}}$$",
        rf"\begin{{align}}a&=b\\ c&={terms(30)}\label{{a}}\end{{align}}",
    ],
)
def test_a_formula_that_cannot_be_broken_warns(numbered, formula, to):
    assert numbered(formula, to).problems == [("wide-formula", "")]


def test_a_formula_that_fits_or_has_no_page_does_not(numbered):
    assert numbered(f"$${terms(30)}$$ {{#eq:a}}\n\n$$({terms(8)})$$", "docx").problems == []
    assert numbered(rf"$$\left({terms(30)}\right)$$", "html").problems == []
