"""Seeded properties of the filter, on documents built as JSON."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import elements, flatten

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.main import run_filter

pytestmark = pytest.mark.slow

SEEDED = settings(derandomize=True, max_examples=60, deadline=None, database=None)
GROUPS = st.lists(st.lists(st.integers(0, 11), min_size=1, max_size=8), min_size=1, max_size=8)


def meta(value):
    if isinstance(value, dict):
        return {"t": "MetaMap", "c": {name: meta(item) for name, item in value.items()}}
    if isinstance(value, list):
        return {"t": "MetaList", "c": list(map(meta, value))}
    return {"t": "MetaString", "c": str(value)}


def cite(numbers):
    item = {"citationPrefix": [], "citationSuffix": [], "citationMode": {"t": "NormalCitation"}}
    item |= {"citationNoteNum": 1, "citationHash": 0}
    return {"t": "Cite", "c": [[{**item, "citationId": f"k{n}"} for n in numbers], []]}


def paragraphs(contents, works=None, style="numeric"):
    items = [{"id": f"k{n}", "title": f"T{n}", **work} for n, work in enumerate(works or [{}] * 12)]
    document = {
        "pandoc-api-version": [1, 23],
        "meta": {"references": meta(items), "gbt": meta(style)},
        "blocks": [{"t": "Para", "c": content} for content in contents],
    }
    return json.loads(run_filter(json.dumps(document), "json", Report()))["blocks"][: len(contents)]


@SEEDED
@given(GROUPS)
def test_ranges_expand_to_the_numbers_of_first_use(groups):
    first_use = list(dict.fromkeys(n for group in groups for n in group))
    for group, block in zip(groups, paragraphs([[cite(g)] for g in groups]), strict=True):
        ranges = re.findall(r"(\d+)(?:-(\d+))?", flatten(block))
        shown = [n for low, high in ranges for n in range(int(low), int(high or low) + 1)]
        assert shown == sorted({first_use.index(n) + 1 for n in group})


PEOPLE = st.fixed_dictionaries(
    {
        "family": st.sampled_from(["Voss", "Wang", "林"]),
        "given": st.sampled_from(["A", "Ann", "Bo"]),
    }
)
WORKS = st.fixed_dictionaries(
    {}, optional={"author": st.lists(PEOPLE, max_size=2), "issued": st.sampled_from([2019, 2020])}
)


@SEEDED
@given(st.lists(WORKS, min_size=1, max_size=12))
def test_author_year_labels_are_unique(works):
    blocks = paragraphs([[cite([n])] for n in range(len(works))], works, "author-year")
    assert len(set(map(flatten, blocks))) == len(works)


LEAVES = st.one_of(
    st.text('ab林[]@；^-{}"\\', min_size=1, max_size=5).map(lambda text: {"t": "Str", "c": text}),
    st.sampled_from(
        [
            {"t": "Space"},
            {"t": "Code", "c": [["", [], []], "[@k1]"]},
            {"t": "RawInline", "c": ["typst", "@k1"]},
            {"t": "ElementOfTheFuture", "c": [1, None, {"x": "y"}]},
        ]
    ),
)
INLINES = st.recursive(
    LEAVES,
    lambda inner: st.builds(
        lambda kind, content: {"t": kind, "c": content},
        st.sampled_from(["Emph", "Superscript"]),
        st.lists(inner, max_size=3),
    ),
    max_leaves=6,
)


@SEEDED
@given(st.lists(INLINES, max_size=6), st.lists(INLINES, max_size=6))
def test_what_is_no_citation_passes_through_intact(before, after):
    wall = {"t": "Math", "c": [{"t": "InlineMath"}, "x"]}
    plain, mixed = paragraphs([before, [*before, wall, cite([0]), wall, *after]])
    assert plain["c"] == before
    (citation,) = elements(mixed, "Span")
    assert mixed["c"] == [*before, wall, citation, wall, *after]
