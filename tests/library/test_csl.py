"""CSL JSON, CSL YAML and the document's own references."""

import contextlib
import json

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.library import formats
from pandoc_gbt.library.csl import json_file as csl_json
from pandoc_gbt.library.csl import tables as csl_tables
from pandoc_gbt.library.csl import yaml_file as csl_yaml
from pandoc_gbt.library.csl.items import index_items
from pandoc_gbt.library.record import Record, Source


def read(text: str, report: Report | None = None) -> list[Record]:
    return [stub.load() for stub in formats.index(Source("refs", text), report or Report(), {})]


def converted(item: dict[str, object]) -> Record:
    [stub] = index_items([{"id": "a", "type": "book", **item}], "paper.md", Report())
    return stub.load()


def test_article() -> None:
    record = converted(
        {
            "type": "article-journal",
            "title": "Ferns & mosses",
            "container-title": "Fern Notes",
            "volume": 8,
            "issue": "2",
            "number": "e17",
            "page": "11--19",
            "DOI": "10.1000/a_b",
            "issued": {"date-parts": [["2018", 6]]},
            "accessed": {"date-parts": [[2020, 1, 5]]},
        }
    )
    assert (record.type, record.problems) == ("article", ())
    assert record.fields == {
        "title": r"Ferns \& mosses",
        "journal": "Fern Notes",
        "volume": "8",
        "number": "2",
        "eid": "e17",
        "pages": "11-19",
        "doi": "10.1000/a_b",
        "date": "2018-06",
        "urldate": "2020-01-05",
    }


@pytest.mark.parametrize(
    ("title", "tex"),
    [
        ("Rain in England and the WHO", "Rain in {England} and the {WHO}"),
        ("DNA of ferns", "{DNA} of ferns"),
        ("p53 in ferns", "{p53} in ferns"),
        ("Ca<sup>2+</sup>对<i>Poa annua</i>", r"Ca\textsuperscript{2+}对\textit{{Poa} annua}"),
        ('On <span class="nocase">von</span>', "On {von}"),
        ('On <span style="font-variant:small-caps;">x</span>', r"On \textsc{x}"),
        ("On <b><i>x</b></i> <i>y", r"On \textbf{\textit{x}} \textit{y}"),
        ("If a < b > c\n at 5%\ud800", r"If a < b > c at 5\%"),
    ],
)
def test_titles(title: str, tex: str) -> None:
    assert converted({"title": title}).fields["title"] == tex


@pytest.mark.parametrize(
    ("name", "tex"),
    [
        ({"family": "Voss", "given": "Nora", "suffix": "Jr."}, "Voss, Jr., Nora"),
        ({"family": "Beek", "given": "Ida", "non-dropping-particle": "van"}, "van Beek, Ida"),
        ({"family": "Arc", "given": "Luc", "non-dropping-particle": "d’"}, "d’Arc, Luc"),
        ({"family": "Beek", "given": "Ida", "dropping-particle": "van"}, "Beek, Ida van"),
        ({"family": "林望舒", "given": ""}, "{林望舒}"),
        ({"literal": "Fern and Moss Society"}, "{Fern and Moss Society}"),
        ("Nora Voss", "Nora Voss"),
    ],
)
def test_names(name: object, tex: str) -> None:
    assert converted({"author": [name]}).fields["author"] == tex


@pytest.mark.parametrize(
    ("issued", "fields"),
    [
        (2020, {"year": "2020"}),
        ("2020-03-09", {"date": "2020-03-09"}),
        ({"date-parts": [[1957], [1990]]}, {"date": "1957/1990"}),
        ({"date-parts": [[1984], [0]]}, {"date": "1984/"}),
        ({"date-parts": [[2020, 21]]}, {"year": "2020"}),
        ({"date-parts": [[2020.0, 3.0]]}, {"date": "2020-03"}),
        ({"date-parts": [[None]]}, {}),
        ([{"year": "2020", "month": "3"}], {"date": "2020-03"}),
        ({"literal": "1865（清同治四年）"}, {"year": "1865（清同治四年）"}),
        ({"raw": "2020/3/9"}, {"date": "2020/3/9"}),
    ],
)
def test_dates(issued: object, fields: dict[str, str]) -> None:
    assert converted({"issued": issued}).fields == fields


def test_note_lines_become_fields() -> None:
    note = (
        "page: 12\nCSTR: 1.2.x\nissued: 1984/\nvolume: 9\neditor: Voss || Nora\nRead twice\n"
        "tex.entrytype: periodical\ntex.holder: Fern & Co\ntex.series= \\emph{x}\ntex.number: "
    )
    record = converted({"note": note, "volume": "1", "number": "7", "issued": "1984"})
    assert record.type == "periodical"
    assert record.fields == {
        "pages": "12",
        "cstr": "1.2.x",
        "date": "1984/",
        "volume": "1",
        "editor": "Voss, Nora",
        "note": "Read twice",
        "holder": r"Fern \& Co",
        "series": r"\emph{x}",
    }


@pytest.mark.parametrize(
    ("item", "kind", "field", "value"),
    [
        ({"type": "thesis", "genre": "硕士", "publisher": "U"}, "mastersthesis", "school", "U"),
        ({"type": "patent", "number": "B", "call-number": "A"}, "patent", "number", "A"),
        ({"type": "article-journal", "issue": 2, "note": "tex.number:"}, "article", "number", "2"),
        ({"type": "article-newspaper", "page": "4"}, "newspaper", "number", "4"),
        ({"type": "manuscript", "archive_location": "L-1"}, "archive", "number", "L-1"),
        ({"type": "article", "number": "arXiv:2001.00001"}, "preprint", "eprint", "2001.00001"),
    ],
)
def test_fields_depend_on_type(item: dict[str, object], kind: str, field: str, value: str) -> None:
    record = converted(item)
    assert (record.type, record.fields[field]) == (kind, value)


def test_faults_stay_with_their_record() -> None:
    record = converted({"type": "bok", "title": {"a": 1}, "author": [[]], "issued": {"x": 1}})
    assert [problem.code for problem in record.problems] == ["unknown-type", *["bad-field"] * 3]


def test_keys_and_aliases() -> None:
    items = [
        {"id": 7},
        {"id": "http://zotero.example/items/X", "citation-key": "voss"},
        {"title": "Ferns", "issued": 2020},
        "stray",
    ]
    report = Report()
    stubs = list(index_items(items, "paper.md", report))
    assert [stub.key for stub in stubs] == ["7", "voss", "2020ferns"]
    assert [stub.load().key for stub in stubs] == ["7", "voss", "2020ferns"]
    assert stubs[1].aliases() == ["http://zotero.example/items/X"]
    assert [problem.code for problem in report.warnings] == ["not-csl"]


@pytest.mark.parametrize(
    "text",
    [
        '[\n{"id": "a"},\n\n{"id": "b"},\n]',
        '{"version": [1], "references": [\n{"id": "a"},\n\n{"id": "b"}]}',
        '```json\n[{"id": "a"},\n\n{"id": "b"}]\n```\n',
        '\n[{"id": "a"}]\n\n{"id": "b"}',
        "references:\n- id: a\n  title: x\n- title: y\n  id: 'b'\n...\n",
        "references:\n  - id: a\n# note\n  - {id: b}\n",
        "references:\n- id: a\n\n- id: b\ntitle: Ferns\n",
        "references:\n- &base\n  id: a\n- <<: *base\n  id: b\n",
    ],
)
def test_layouts_and_lines(text: str) -> None:
    assert [(record.key, record.line) for record in read(text)] == [("a", 2), ("b", 4)]


def test_yaml_scalars_stay_as_typed_and_are_markdown() -> None:
    [record] = read(
        "- id: a\n  issue: 010\n  language: no\n  version: 1.10\n  URL: http://a.example/~b~c\n"
        "  title: H~2~O in *Poa* [x]{.nocase} 2\\*3\n"
    )
    assert record.fields == {
        "number": "010",
        "langid": "no",
        "version": "1.10",
        "url": "http://a.example/~b~c",
        "title": r"H\textsubscript{2}{O} in \textit{{Poa}} {x} 2*3",
    }


def test_broken_yaml_item_spares_its_neighbours() -> None:
    report = Report()
    mended, broken, sound = read(
        "- id: a\n  title: Ferns: a guide\n- id: b\n  title: 'open\n- id: c\n  title: Moss\n",
        report,
    )
    assert mended.fields == {"title": "Ferns: a guide"}
    assert [(problem.key, problem.line) for problem in mended.problems] == [("a", 2)]
    assert [problem.code for problem in broken.problems] == ["bad-yaml"]
    assert (sound.fields, report.problems) == ({"title": "Moss"}, [])


ALIAS_BOMB = "references:\n- id: &a0 xxxxxxxxxx\n" + "".join(
    f"  k{n}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(12)
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        pytest.param('[{"id": "a",\n "title": }]', "refs:2: .*not valid JSON", id="json"),
        pytest.param('[{"id": "a"},\n', "not valid JSON", id="cut"),
        pytest.param('[{"id": ' + "[" * 200_000, "nested|not valid JSON", id="deep-json"),
        pytest.param("- id: a\n  title: " + "[" * 200 + "]" * 200, "nested", id="deep-yaml"),
        pytest.param(ALIAS_BOMB, "aliases expand", id="bomb"),
        pytest.param("references:\n- id: &a [*a]\n", "no earlier anchor", id="cycle"),
        pytest.param(json.dumps([{"id": "a", "title": "x" * 1_000_001}]), "longer", id="long"),
    ],
)
def test_refusals(text: str, message: str) -> None:
    with pytest.raises(GbtError, match=message):
        read(text)


VARIABLES = st.sampled_from(
    [
        *("id", "type", "note", "family", "given", "literal", "date-parts", "year", "raw"),
        *(*csl_tables.NAME_FIELDS, *csl_tables.DATE_FIELDS, "title", "number", "url"),
    ]
)
VALUES = st.recursive(
    st.none() | st.integers() | st.text(max_size=12),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(VARIABLES, inner, max_size=3),
    max_leaves=6,
)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.dictionaries(VARIABLES, VALUES, max_size=5))
def test_any_item_gives_balanced_tex(item: dict[str, object]) -> None:
    for value in converted({**item, "id": "a"}).fields.values():
        assert value.count("{") == value.count("}")


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.text(max_size=20), min_size=1, max_size=3))
def test_cutting_yaml_agrees_with_parsing_it_whole(titles: list[str]) -> None:
    items = [{"id": f"k{number}", "title": title} for number, title in enumerate(titles)]
    text = yaml.safe_dump({"references": items})
    assert read(text) == read(text + "unusual: layout\n")


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from(["- ", "id: ", "\n", "  ", *"[]{}\"':,&*a"]) | st.text(max_size=3)))
def test_any_text_gives_records_or_a_refusal(pieces: list[str]) -> None:
    for reader in (csl_json, csl_yaml):
        with contextlib.suppress(GbtError):
            for stub in reader.index(Source("refs", "".join(pieces)), Report()):
                stub.load()
