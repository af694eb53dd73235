"""MathJax's formulas become TeX that pandoc and LaTeX take."""

import pytest
from support import BUNDLED, run

from pandoc_gbt.tex.mathjax import MathJax

MENDED = {
    r"\int f {\rm d}x": r"\int f {\mathrm{d}}x",
    r"x_\rm{max} + y": r"x_{\mathrm{max}} + y",
    r"\begin{matrix}\bf a & b\end{matrix}": r"\begin{matrix}\mathbf{a }& b\end{matrix}",
    r"a \\ b \\": r"\begin{gathered}a \\ b\end{gathered}",
    r"a &= b \newline &= c": r"\begin{aligned}a &= b \\ &= c\end{aligned}",
    r"x=\begin{align}a\end{align}": r"x=\begin{aligned}a\end{aligned}",
    r"Q_{洪峰} = 3℃": r"Q_{\text{洪峰}} = 3\text{℃}",
    r"\text{a_b}": r"\text{a\_b}",
    "50%": r"50\%",
    r"\bm x \in \R": r"\boldsymbol x \in\mathbb{R}",
    r"{a \over b}": r"{\frac{a }{b}}",
    r"\pmatrix{a & b \cr c & d}": r"\begin{pmatrix}a & b \\c & d\end{pmatrix}",
    r"\begin{array}{l}a&b\end{array}": r"\begin{array}{lc}a&b\end{array}",
    r"\large \textcolor{red}{x}": "{x}",
    r"\ce{H2O}": r"\mathrm{H_{2}O}",
}


@pytest.mark.parametrize(("typed", "plain"), MENDED.items())
def test_mends(typed, plain):
    assert MathJax(for_latex=False).mended(typed, is_display=True) == plain


def test_pandoc_takes_them_all():
    done = run(BUNDLED, "--mathml", given="\n\n".join(f"$${tex}$$" for tex in MENDED.values()))
    assert (done.stdout.count("<math"), done.stderr) == (len(MENDED), "")


@pytest.mark.parametrize(
    "tex",
    [
        r"\frac{a}{b}  +  \alpha",
        r"\text{降水}",
        r"\begin{align}a&=b\label{eq:式}\\c&=d\tag{甲}\end{align}",
        r"\begin{matrix} {\rm a",
    ],
)
def test_a_right_or_a_broken_formula_stays(tex):
    assert MathJax(for_latex=False).mended(tex, is_display=True) == tex


def test_latex_keeps_what_it_has():
    tex = r"\symbf{x}\textcolor{red}{\cfrac{a}{b}}{\large c}\ce{H2O}\N"
    mathjax = MathJax(for_latex=True, preamble=r"\usepackage{mhchem}\def\N{n}")
    assert mathjax.mended(tex + r"\R", is_display=False) == tex + r"\mathbb{R}"
