"""The order and the labels of author-year lists."""

import pytest
from support import references


def ordered(folder, *fields, **settings):
    bib = "".join(f"@book{{k{n}, title={{T{n}}}, {f}}}\n" for n, f in enumerate(fields))
    return [r.text for r in references(folder, bib, "author-year", **settings).references]


def names(folder, *authors, **settings):
    texts = ordered(folder, *(f"author={{{author}}}, year=2020" for author in authors), **settings)
    return [text.partition(", 2020")[0] for text in texts]


@pytest.mark.parametrize(
    "expected",
    [
        ["戴明", "区明", "仇明", "单明", "解明", "尉迟明", "曾明"],
        ["张安", "张勇", "章明"],
        ["王明", "王明, 李四", "王明华"],
        ["长春大学", "重庆大学", "大连大学", "厦门大学", "中山大学"],
        ["林明", "森田さくら", "ÅBERG A", "LI Z", "LI MA A", "Петров И", "김하늘"],
    ],
)
def test_order(tmp_path, expected):
    typed = {
        "ÅBERG A": "Åberg, A.",
        "LI Z": "Li, Z.",
        "LI MA A": "Li Ma, A.",
        "Петров И": "Петров, И.",
    }
    authors = [typed.get(name, name.replace(", ", " and ")) for name in reversed(expected)]
    assert names(tmp_path, *authors) == expected


def test_stroke_order(tmp_path):
    expected = ["丁明", "王大", "王明", "李明", "范明", "赵明"]
    assert names(tmp_path, *reversed(expected), chinese_order="stroke") == expected


@pytest.mark.parametrize(
    "override", ["key={tan2 ming2}", "sortkey={tan ming}", "sortname={Tan, Ming}"]
)
def test_a_field_overrides_the_reading(tmp_path, override):
    texts = ordered(tmp_path, f"author={{覃明}}, {override}", "author={孙明}", "author={王明}")
    assert [text[0] for text in texts] == ["孙", "覃", "王"]


def test_letters_follow_the_titles_and_undated_works_come_last(tmp_path):
    texts = ordered(
        tmp_path, *(f"author={{林}}{year}" for year in ("", ",year=2020", ",year=2020"))
    )
    assert texts == ["林, 2020a. T1[M].", "林, 2020b. T2[M].", "林, 无日期. T0[M]."]


def test_letters_go_on_past_z(tmp_path):
    assert ordered(tmp_path, *["author={林}, year=2020"] * 28)[-1].startswith("林, 2020ab.")
