"""Markup in a value keeps its meaning."""

import pytest

from pandoc_gbt.base.richtext import ITALIC, SUBSCRIPT, SUPERSCRIPT
from pandoc_gbt.library.wrapping import closed_up_at_tags
from pandoc_gbt.tex.to_text import from_tex


def shown(tex):
    unknown = []
    runs = from_tex(tex, unknown.append).runs
    assert unknown == []
    signs = {SUPERSCRIPT: "^", SUBSCRIPT: "_", ITALIC: "*"}
    return "".join(
        "".join(sign for mark, sign in signs.items() if run.marks & mark) + run.text for run in runs
    )


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"\textcolor{blue}{x} \textcolor[rgb]{0,0,1}{y} {\color{red}z}", "x y z"),
        (r"a\ifmmode b\else c\fi d $1\ifmmode 2\else 3\fi$", "acd 12"),
        (r"a\iffalse\iftrue b\else c\fi\fi", "a"),
        (r"{\uppercase{d}}e {\lowercase{Y}}", "De y"),
        (r"\foreignlanguage{german}{Fluss} \texorpdfstring{a}{b}", "Fluss a"),
        (r"\begin{CJK}{UTF8}{gbsn}水\end{CJK}a\kern-.1em b\hskip 1em plus 2pt c", "水ab c"),
        (r"\pasa", "Publ. Astron. Soc. Aust."),
        (r'{\textless}span class="nocase"{\textgreater}Poa{\textless}/span{\textgreater}', "Poa"),
        (r"x<y and a>b \&amp; c", "x<y and a>b & c"),
        ("<math><msup><mn>10</mn> <mn>5</mn></msup></math> Pa", "10^5 Pa"),
        ("<mml:math><mml:msub><mml:mi>T</mml:mi><mml:mn>2</mml:mn></mml:msub></mml:math>", "*T_2"),
        (
            '<math><mmultiscripts><mi mathvariant="normal">C</mi><mprescripts/><none/><mn>13</mn>'
            "</mmultiscripts><annotation>x</annotation></math>",
            "^13C",
        ),
        (
            "<math><mfrac><mn>1</mn><mrow><mn>2</mn><mo>+</mo><mn>3</mn></mrow></mfrac></math>",
            "1/(2+3)",
        ),
        ("<jats:p>In <jats:italic>Poa</jats:italic></jats:p>", "In *Poa"),
        ('"青岚"下的"山洪"', "“青岚”下的“山洪”"),
        (r'The "\emph{best}" 5" pipe', 'The “*best” 5" pipe'),
        ('``mixed" and M\\"uller', "“mixed” and Müller"),
    ],
)
def test_markup(tex, text):
    assert shown(tex) == text


def test_a_citation_in_a_field_warns():
    unknown = []
    assert (str(from_tex(r"See \cite[3]{b}", unknown.append)), unknown) == ("See [b]", ["cite"])


@pytest.mark.parametrize(
    ("padded", "text"),
    [
        ("CO|<sub>2</sub>|uptake", "CO<sub>2</sub> uptake"),
        ("Fe|<sub>3</sub>|O|<sub>4</sub>|/C", "Fe<sub>3</sub>O<sub>4</sub>/C"),
        ("flux of|<sup>13</sup>|C", "flux of <sup>13</sup>C"),
        (
            "grass (|<i>Poa</i>|) in|<i>situ</i>|: a test",
            "grass (<i>Poa</i>) in <i>situ</i>: a test",
        ),
        ("CO <sub>2</sub> Flux", "CO <sub>2</sub> Flux"),
    ],
)
def test_line_breaks_round_tags(padded, text):
    assert closed_up_at_tags(padded.replace("|", "\n    ")) == text
