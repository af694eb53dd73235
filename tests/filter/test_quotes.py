import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pandoc_gbt.pandoc.tree import Document, as_element, plain_text, words
from support import gbt, run

from pandoc_gbt.filter.quotes import mend_quotes


def mended(pandoc, text, to, reader="markdown", to_pdf=False):
    document = Document(run(pandoc, "-f", reader, "-t", "json", given=text).stdout)
    mend_quotes(document, to, to_pdf)
    return run(pandoc, "-f", "json", "-t", to, "--wrap=none", given=document.dump()).stdout.strip()


@pytest.mark.parametrize("reader", ["markdown", "gfm"])
@pytest.mark.parametrize("to", ["latex", "plain"])
@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ('他说"你好"。', "他说“你好”。"),
        ('"甲"和"乙"', "“甲”和“乙”"),
        ('他说"你好，"她说"再见"', "他说“你好，”她说“再见”"),
        ('已有“甲”，又有"乙"', "已有“甲”，又有“乙”"),
        ("他说：“甲“乙”丙”", "他说：“甲“乙”丙”"),
    ],
)
def test_marks_pair_up(pandoc, reader, to, typed, printed):
    assert mended(pandoc, typed, to, reader) == printed


def test_in_headings_emphasis_and_notes(pandoc):
    text = mended(pandoc, '# 论"甲"\n\n说**"乙"**了^[注"丙"]', "html")
    assert all(f"“{word}”" in text for word in "甲乙丙")


def test_what_is_no_chinese_quotation_stays(pandoc):
    assert mended(pandoc, 'He said "no".', "latex") == "He said ``no''."
    assert mended(pandoc, 'He said "no".', "latex", to_pdf=True) == "He said {``}no{''}."
    assert mended(pandoc, "奥布莱恩O'Brien", "latex", to_pdf=True) == "奥布莱恩O{'}Brien"
    assert mended(pandoc, '直径5"的管', "plain") == "直径5”的管"
    assert mended(pandoc, '写`"甲"`', "plain") == '写"甲"'


@given(st.text('甲a “”"’'))
def test_only_the_direction_of_marks_changes(text):
    tree = {"pandoc-api-version": [1, 23], "meta": {}, "blocks": [{"t": "Para", "c": words(text)}]}
    document = Document(json.dumps(tree, ensure_ascii=False))
    mend_quotes(document, "typst")
    printed = plain_text(as_element(document.blocks[0])["c"])
    assert re.sub("[“”]", '"', printed) == re.sub("[“”]", '"', re.sub(" +", " ", text))


def test_through_convert():
    done = gbt("convert", "-", "-t", "latex", "-o", "-", given='他说"你好"。')
    assert "他说“你好”。" in done.stdout
