import pytest
from support import BUNDLED, PANDOCS, Filtered, references, with_metadata

# The quick tests run the bundled pandoc alone.
VERSIONS = [
    pytest.param(version, marks=() if PANDOCS[version] == BUNDLED else pytest.mark.slow)
    for version in sorted(PANDOCS)
]


def pytest_itemcollected(item):
    if hasattr(item.obj, "hypothesis"):
        item.add_marker(pytest.mark.slow)


@pytest.fixture(params=VERSIONS)
def pandoc(request):
    return PANDOCS[request.param]


@pytest.fixture
def filtered(pandoc):
    def convert(markdown, metadata=None, **settings):
        return Filtered(pandoc, with_metadata(markdown, settings, metadata))

    return convert


@pytest.fixture
def entry(tmp_path):
    """The text of one entry, given as its type and its fields."""

    def format_one(kind, fields, style="gbt7714-2015-numeric", **settings):
        bib = f"@{kind}{{key, {fields}}}"
        return references(tmp_path, bib, style, **settings).references[0].text

    return format_one
