import pytest
from hypothesis import given
from hypothesis import strategies as st
from panflute import Doc, Para
from support import gbt, run

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.quotes import mend_quotes
from pandoc_gbt.formats import citation_writer
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import inlines_of, plain_text
from pandoc_gbt.settings.resolve import resolve


def mend(document, to, to_pdf=False):
    settings = resolve([], Report())
    mend_quotes(document, citation_writer(to, settings)(document, settings, Report()), to_pdf)


def mended(pandoc, text, to, reader="markdown", to_pdf=False):
    document = Document.load(run(pandoc, "-f", reader, "-t", "json", given=text).stdout)
    mend(document, to, to_pdf)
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
    document = Document(Doc(Para(*inlines_of(text))))
    mend(document, "typst")
    printed = plain_text(document.blocks)
    undirected = str.maketrans("“”‘", '""’')
    assert printed.translate(undirected) == text.translate(undirected)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("所谓’削峰’与’错峰’", "所谓‘削峰’与‘错峰’"),
        ("所谓’peak’的做法", "所谓‘peak’的做法"),
        ("点A’与B’，it’s 5’长", "点A’与B’，it’s 5’长"),
    ],
)
def test_single_marks_are_paired_but_for_primes_and_apostrophes(typed, printed):
    document = Document(Doc(Para(*inlines_of(typed))))
    mend(document, "typst")
    assert plain_text(document.blocks) == printed


def test_through_convert():
    done = gbt("convert", "-", "-t", "latex", "-o", "-", given='他说"你好"。')
    assert "他说“你好”。" in done.stdout


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ('管径5"的“甲型”与7"的“乙型”。', "管径5”的“甲型”与7”的“乙型”。"),
        ('东经116°17"，北纬39°27"，属“暖温带”。', "东经116°17”，北纬39°27”，属“暖温带”。"),
        ('编号"甲5"与"乙7"', "编号“甲5”与“乙7”"),
    ],
)
def test_inches_and_seconds_turn_no_quotation_round(pandoc, typed, printed):
    assert mended(pandoc, typed, "plain") == printed
