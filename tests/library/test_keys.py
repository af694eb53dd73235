"""Keys for records that have none."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pandoc_gbt.base.problems import Report
from pandoc_gbt.library.keys import make_key, unique_keys
from pandoc_gbt.library.library import Library
from pandoc_gbt.library.record import Source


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


def test_works_that_differ_only_in_a_detail_get_two_keys() -> None:
    notice = {"author": "水利局", "title": "通知", "year": "2020"}
    for field in ("date", "url", "edition", "publisher", "doi"):
        assert len(set(unique_keys([notice | {field: "1"}, notice | {field: "2"}]))) == 2
    assert len(set(unique_keys([{"title": "C++"}, {"title": "C#"}]))) == 2
    article = notice | {"journal": "江河"}
    assert len(set(unique_keys([article | {"url": "1"}, article | {"url": "2", "doi": "3"}]))) == 1


def library_of(text: str) -> Library:
    library = Library(Report())
    library.add_source(Source("refs", text.replace("|", "\n")))
    return library


# The keys are those that version 0.1 gave, each with the line of its record.
@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (
            "TY  - JOUR|A1  - Halden, R|AU  - Oakes, T|TI  - Floods|ER  -|TY  - JOUR"
            "|A1  - Oakes, T|AU  - Brill, N|TI  - Floods again|ER  -",
            {"oakesfloods": 1, "brillfloods": 6},
        ),
        (
            "TY  - PAT|A2  - 国家知识产权局|TI  - 水位计一|M1  - 1|IS  - 2|TY  - PAT"
            "|A2  - 国家知识产权局|TI  - 水位计一|M1  - 3",
            {"国家知识产权局水位计一-e35c": 1, "国家知识产权局水位计一-d16a": 6},
        ),
        (
            "TY  - ELEC|TI  - 通知|DA  - 2020/05/01|ER  -|TY  - ELEC|TI  - 通知|DA  - 2020/08/15"
            "|ER  -",
            {"2020通知": 1},
        ),
        ("%0 Book|%T Lakes|%D 2019||%A Oakes, T|%T Reeds|%D 2011", {"oakes2019lakes": 1}),
        (
            "%0 Edited Book|%A Voss, N|%T Fens I|%0 Edited Book|%A Voss, N|%T Fens II",
            {"vossfens-b59f": 1, "vossfens-7ba3": 4},
        ),
        ("RT Book|T1 Lakes||{Reference Type}: Book|{Title}: Lakes", {"lakes": 1}),
        (
            '[{"type": "journal-article", "title": "Fens", "container-title": "A", "year": 2020},'
            '|{"type": "journal-article", "title": "Fens", "container-title": "B"}]',
            {"fens-09d9": 1, "fens-1b6c": 2},
        ),
        ("@book{,title={CO|  <sub>2</sub> uptake}, note={issued: 1999}}", {"co": 1}),
    ],
)
def test_released_keys_keep_their_records(text: str, lines: dict[str, int]) -> None:
    library = library_of(text)
    assert {key: library.record(library.resolve(key)).line for key in lines} == lines


def test_an_unknown_key_gets_the_nearest() -> None:
    library = library_of("@book{Voss2001floods,}|@book{林望舒2020水库调度,}")
    assert library.suggestion("voss2001flod") == "Voss2001floods"
    assert library.suggestion("林望舒2021水库调度") == "林望舒2020水库调度"
    assert library.suggestion("halden") is None
