import pytest
from support import Filtered, run, with_metadata

from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.settings.styles import StyleName


def metadata(pandoc, **fields):
    source = run(pandoc, "-t", "json", given=with_metadata("# J", {}, fields)).stdout
    return Document.load(source).metadata


def test_values_come_back_as_typed(pandoc):
    lines = [
        "{author}．{title}[D]．<{place}：>{publisher}",
        "<i>{title}</i> *{journal}* **{volume}** ^{}^ ~a~ $b$ “{c}”",
        "{title}[J]. [{mark}]({year}) [{}]{} [a]{.b} p. {pages} @a [@b]",
        "^[{}]^",
        r"C:\Users\refs.bib",
    ]
    assert metadata(pandoc, lines=lines).value("lines") == lines


def test_a_code_span_keeps_everything(pandoc):
    line = r""""{a}" -- \[_b_\]  ..."""
    assert metadata(pandoc, line=f"`{line}`").value("line") == line


@pytest.mark.parametrize(
    ("field", "value", "line"),
    [
        ("csl", "样式/浙江大学.csl", "gbt: {style: 样式/浙江大学.csl}"),
        ("citation-style", "apa", "gbt: {style: apa.csl}"),
        ("csl", "https://www.zotero.org/styles/ieee", "gbt: {style: ieee.csl}"),
        ("csl", "a, b.csl", "gbt: {style: 'a, b.csl'}"),
    ],
)
def test_a_style_for_citeproc_warns_with_the_line_to_add(pandoc, field, value, line):
    (warning,) = Filtered(pandoc, with_metadata("[@lin]", {}, {field: value})).warnings
    assert f"`{line}`" in warning


def test_no_warning_once_that_style_is_chosen(pandoc):
    chosen = StyleName("styles/apa.csl", "csl")
    assert not list(metadata(pandoc, csl="apa.csl").unheeded_styles(chosen))
