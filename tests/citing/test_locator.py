import pytest

from pandoc_gbt.base.richtext import Text
from pandoc_gbt.citing.locator import split_suffix


@pytest.mark.parametrize(
    ("suffix", "pages", "remark"),
    [
        ("p. 33 and elsewhere", "33", " and elsewhere"),
        ("33 and elsewhere", "33", " and elsewhere"),
        ("pp. 33 and 35", "33, 35", ""),
        ("pp. 3–5 passim", "3-5", " passim"),
        ("p. 12, 14 and table 2", "12, 14", " and table 2"),
        ("p. 12, in passing", "12", ", in passing"),
        ("第33页及以下", "33", "及以下"),
        ("с. 15 и далее", "15", " и далее"),
        ("page 42 , 另说", "42", ", 另说"),
    ],
)
def test_pages_end_where_words_begin(suffix, pages, remark):
    locator, rest = split_suffix(Text(f", {suffix}"))
    assert (locator.text, locator.is_pages, str(rest)) == (pages, True, remark)


@pytest.mark.parametrize(
    ("suffix", "place", "remark"),
    [
        ("p. 33 ff.", "p. 33 ff.", ""),
        ("第33页注2", "第33页注2", ""),
        ("第3章和第4章", "第3章和第4章", ""),
        ("2020 edition", "2020 edition", ""),
        ("chap. 3 and elsewhere", "chap. 3", " and elsewhere"),
        ("page 第3章 ", "第3章", ""),
        ("civil war", "", ", civil war"),
    ],
)
def test_other_places_stay_as_typed(suffix, place, remark):
    locator, rest = split_suffix(Text(f", {suffix}"))
    assert (locator.text, locator.is_pages, str(rest)) == (place, False, remark)
