"""Keys for records that have none."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pandoc_gbt.read.keys import make_key, unique_keys


@pytest.mark.parametrize(
    ("author", "title", "key"),
    [
        ("林望舒 and 顾清和", "水库调度的方法", "林望舒2020水库调度"),
        ("林, 望舒", "“水库”调度", "林望舒2020水库调度"),
        ("{林望舒}", "水库调度", "林望舒2020水库调度"),
        ("林望舒，顾清和", "水库调度", "林望舒2020水库调度"),
        ("欧阳, 澄", "泥沙", "欧阳澄2020泥沙"),
        ("Halden, Rita M.", "The {Alpine} lakes", "halden2020alpine"),
        ("R.M. Halden and Nora Voss", r"\textit{Alpine} lakes", "halden2020alpine"),
        ("Halden RM", "On alpine lakes", "halden2020alpine"),
        ("Müller, Émile", "Über Flüsse", "muller2020uber"),
        (r"M{\"u}ller, E.", r"{\"U}ber Fl{\"u}sse", "muller2020uber"),
        (r"S{\o}by, K.", "Fjords", "soby2020fjords"),
        ("{The Fernhill Society}", "Ferns", "fernhill2020ferns"),
        ("Толстой, Иван", "О горных реках", "толстой2020горных"),
        ("", "水库调度", "2020水库调度"),
    ],
)
def test_key_is_author_year_and_start_of_title(author: str, title: str, key: str) -> None:
    assert make_key({"author": author, "title": title, "year": "2020"}) == key


def test_editor_and_date_stand_in() -> None:
    assert make_key({"editor": "Voss, N.", "date": "2001-03-09"}) == "voss2001"
    assert make_key({}) == "untitled"


def test_different_works_get_suffixes_that_do_not_depend_on_order() -> None:
    first, second = ({"author": "林望舒", "title": f"水库调度（{part}）"} for part in "上下")
    keys = unique_keys([first, second])
    assert len(set(keys)) == 2
    assert all(re.fullmatch("林望舒水库调度-[0-9a-f]{4}", key) for key in keys)
    assert unique_keys([second, first]) == keys[::-1]


def test_copies_share_a_key_and_taken_keys_are_avoided() -> None:
    work = {"title": "Ferns"}
    assert unique_keys([work, dict(work)]) == ["ferns", "ferns"]
    assert unique_keys([work], {"ferns"}) != ["ferns"]


def test_many_rivals_stay_apart() -> None:
    works = [{"title": f"Ferns {number}"} for number in range(2000)]
    assert len(set(unique_keys(works))) == len(works)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.dictionaries(st.sampled_from(["author", "title", "year"]), st.text()))
def test_any_key_can_be_cited_without_braces(fields: dict[str, str]) -> None:
    assert make_key(fields).isalnum()
