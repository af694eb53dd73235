import pytest

from pandoc_gbt.base.title_case import title_case
from pandoc_gbt.tex.to_text import from_tex


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("the state-of-the-art in floods: a review", "The State-of-the-Art in Floods: A Review"),
        ("what rivers are for", "What Rivers Are For"),
        ("pH, p53 and x-ray in {eelgrass} beds", "pH, p53 and x-Ray in eelgrass Beds"),
        ("Newton's law on arxiv.org", "Newton’s Law on arxiv.org"),
    ],
)
def test_title_case(typed, printed):
    assert str(title_case(from_tex(typed))) == printed
