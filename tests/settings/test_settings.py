"""Each setting has an effect, and is named, checked and documented from one declaration."""

import pytest
from support import LIBRARY, ROOT, gbt, references

from pandoc_gbt import GbtError, format_references
from pandoc_gbt.cli.commands.options import markdown_lines
from pandoc_gbt.settings.options import OPTIONS

BIB = """
@article{a, author={Voss, Jean-Luc and Wang, Xinya and Oakes, Tom}, title={Alpine Lakes: A View},
  journal={Cold Waters Res.}, shortjournal={C. W. R.}, year=2019, volume=7, pages={11--19},
  url={https://example.org/a}, urldate={2024-01-05}, doi={10.5555/a}, note={Reprint}}
@incollection{b, author={林 and 顾 and 韩 and 苏}, title={调度，续}, booktitle={文集}, year=2020,
  translation={Lin. Operation.}}
@incollection{c, title={Part}, booktitle={Whole Book}, year=2001}
@patent{p, author={韩}, title={计}, address={中国}, number=5, year=2003}
@misc{e, author={Ann Brill}, title={Mixing}, eprint={2401.99999}, year=2024}
"""
AY = {"style": "author-year"}
# The setting, its value, what the list has without it and with it, and the settings of both.
IN_ENTRIES = [
    ("max-bib-names", 0, "韩, 等", "韩, 苏"),
    ("min-bib-names", 1, "林, 顾, 韩, 等", "林, 等"),
    ("uppercase-family", False, "VOSS", "Voss"),
    ("initialize-with-hyphen", True, "J L", "J-L"),
    ("check-pinyin", False, "WANG X Y", "WANG X,"),
    ("initialize-pinyin", False, "WANG X Y", "WANG Xinya"),
    ("bib-final-and", True, "Y, OAKES", "Y, and OAKES"),
    ("anonymous", False, "Anon, 2001. Part[M]//", "Part[M], 2001//", AY),
    ("year-before-title", True, "韩. 计", "韩, 2003. 计"),
    ("name-year-delim", "period", "韩, 2003", "韩. 2003", AY),
    ("sentence-case", False, "Whole book", "Alpine Lakes: A View"),
    ("sentence-case-booktitle", False, "Whole book", "Whole Book"),
    ("sentence-case-journal", True, "Cold Waters", "Cold waters"),
    ("capitalize-subtitle", True, ": a view", ": A view"),
    ("article-title", False, "Alpine", "OAKES T. Cold"),
    ("short-journal", True, "Cold Waters", "C W R, 2019"),
    ("journal-dots", True, "Res, ", "Res., "),
    ("translation", True, "2020.|", "2020.\nLin. Operation."),
    ("bib-punct", "bylanguage", "等. 调度, 续", "等．调度，续[M]//文集．2020．"),
    ("convert-punct", False, "调度, 续", "调度，续"),
    ("entry-type-id", False, "[P]", "计: 5. 2003"),
    ("entry-medium-id", False, "[J/OL]", "[J]"),
    ("space-before-type-id", True, "view[J", "view [J"),
    ("slash", False, "//文集", "[M]. 文集"),
    ("in", True, "//文集", "//见: 文集"),
    ("end-dot", False, "2003.|", "2003|"),
    ("terms", {"zh": {"et-al": "等人"}}, "等.", "等人."),
    ("gost-dash", False, "— 2019", ". 2019", {"style": "gost2008"}),
    ("unknown-publisher", True, "文集. 2020", "[出版地不详: 出版者不详], 2020"),
    ("patent-country", True, "计: 5", "计: 中国, 5"),
    ("page-ranges", False, "11-19", "7: 11["),
    ("page-range-delim", "～", "11-19", "11～19"),
    ("space-before-pages", False, "7: 11", "7:11"),
    ("url", False, "example.org", "05]. DOI"),
    ("urldate", False, "[2024", "19. https"),
    ("doi", False, "DOI", "org/a.|"),
    ("eprint", True, "arXiv, ", "arXiv:2401.99999"),
    ("note", True, "5555/a.|", "Reprint."),
    ("label", "{}.", "|[2]林", "|2.林"),
    ("label", "circled", "|[2]林", "|②林"),
    ("list-order", "name", "|[1]VOSS", "|[1]韩"),
    ("list-order", "oldest", "|[1]VOSS", "|[1]Part"),
    ("list-order", "newest", "|[1]VOSS", "|[1]BRILL"),
    ("layout", {"patent": "{number}, {title}"}, "计: 5", "]5, 计|"),
    ("names", {"en": {"form": "J. K. Smith"}}, "VOSS J L", "J. L. Voss"),
    ("marks", {"zh": {"brackets": "［］"}}, "5[P]", "5［P］"),
    ("type-marks", {"preprint": "EB"}, "[A/OL]", "Mixing[EB/OL]"),
    ("numbered-list", True, "|韩", "|[1]韩", AY),
    ("language-order", ["western"], "2020. 调度, 续[M]//文集.|Anon", "5555/a.|韩", AY),
]
IN_DOCUMENTS = [
    ("inline", True, "[@lin]", "^[1]^", "[1]"),
    ("inline-after", ["文献"], "文献 [@lin]", "文献^[1]^", "文献[1]"),
    ("sort", False, "[@lin]，[@gu; @lin]", "^[1]^，^[1-2]^", "^[1]^，^[2,1]^"),
    ("compress", False, "[@lin; @gu]", "^[1-2]^", "^[1,2]^"),
    ("min-compress", 3, "[@lin; @gu]", "^[1-2]^", "^[1,2]^"),
    ("locator-in-brackets", True, "[@lin, 4]", "(林望舒, 2020)^4^", "(林望舒, 2020, 4)", AY),
    ("cite-label", "〔{}〕", "[@lin; @gu, 4]", "^[1],[2]4^", "^〔1〕,〔2〕4^"),
    ("cite-label", "circled", "[@lin; @gu]", "^[1,2]^", "^①②^", {"compress": False}),
    ("cite-label", "[{}]", "[@lin]", "(林望舒, 2020)", "[林望舒, 2020]", AY),
    ("cite-delim", "、", "[@lin; @gu]", "^[1,2]^", "^[1、2]^", {"compress": False}),
    ("cite-range-delim", "～", "[@lin; @gu]", "^[1-2]^", "^[1～2]^"),
    ("cite-order", "name", "[@voss; @lin]", "2001; 林望舒, 2020)", "2020; Voss, 2001)", AY),
    ("cite-order", "year", "[@lin; @voss]", "2020; Voss, 2001)", "2001; 林望舒, 2020)", AY),
    ("cite-punct", "bylanguage", "[@lin]，[@voss]", "0)，(Voss, 2001)", "0），(Voss, 2001)", AY),
    ("cite-punct", "full", "[@lin]", "(林望舒, 2020)", "（林望舒，2020）", AY),
    ("max-cite-names", 2, "[@halden]{.author}", "Halden et al.", "Halden and Oakes"),
    ("min-cite-names", 2, "@gu", "顾清和 等^[1]^", "顾清和, 韩亦川 等^[1]^", {"max-cite-names": 3}),
    (
        "cite-final-and",
        False,
        "[@halden]{.author}",
        "Halden and Oakes",
        "Halden, Oakes",
        {"max-cite-names": 2},
    ),
    ("cite-lang", "chinese", "[@halden]{.author}", "Halden et al.", "Halden 等"),
    ("space-before-et-al", False, "[@gu]{.author}", "顾清和 等", "顾清和等"),
    ("note-repeat", "full", "[@voss]，[@voss]", "同①.</note>", "2001.</note>", {"style": "note"}),
    (
        "emph-booktitle",
        True,
        "[@voss]{.full}",
        "sets[M]. London: Fernhill, 2001.",
        "sets*[M]. London: Fernhill, 2001.",
    ),
    (
        "emph-journal",
        True,
        "[@halden]{.full}",
        "Limnology, 2019, 7: 11-19.",
        "*Limnology*, 2019, 7: 11-19.",
        {"doi": False},
    ),
    ("bold-volume", True, "[@gu]{.full}", "12(3): 45-50.", "**12**(3): 45-50."),
]
# Those whose tests are further down, or in test_lists, test_order and test_writers.
ELSEWHERE = {
    *("link-title", "link-journal", "strict", "resource-path", "encoding", "refsection"),
    *("refsegment", "sets", "backref", "chinese-order", "align", "hanging-indent"),
    *("note-marks", "lower-subtitle", "typed-citations"),
    *("note-restart", "keep-case", "tidy", "numbering", "number-delim", "word-fields", "quiet"),
}


def test_every_setting_has_a_test():
    tested = {row[0] for row in IN_ENTRIES + IN_DOCUMENTS} | ELSEWHERE
    assert tested == {option.name for option in OPTIONS}


def listed(folder, **settings):
    result = references(folder, BIB, **settings).references
    return "|" + "".join(f"{reference.label}{reference.text}|" for reference in result)


@pytest.mark.parametrize("row", IN_ENTRIES, ids=lambda row: row[0])
def test_effect_on_entries(tmp_path, row):
    name, value, without, with_it, base = (*row, {})[:5]
    before, after = listed(tmp_path, **base), listed(tmp_path, **base, **{name: value})
    assert without in before
    assert without not in after
    assert with_it in after


@pytest.mark.parametrize("row", IN_DOCUMENTS, ids=lambda row: row[0])
def test_effect_on_documents(filtered, row):
    name, value, markdown, without, with_it, base = (*row, {})[:6]
    assert filtered(markdown, **base).lines[0].endswith(without)
    assert filtered(markdown, **base, **{name: value}).lines[0].endswith(with_it)


@pytest.mark.parametrize(
    ("name", "text"), [("link-title", "Alpine lakes"), ("link-journal", "Limnology")]
)
def test_links_in_entries(name, text):
    html = gbt("format", LIBRARY, "--keys=halden", "--to=html", f"--set={name}=true").stdout
    assert f'<a href="https://doi.org/10.5555/a_b">{text}</a>' in html


def test_strict_fails_on_a_warning(filtered):
    assert filtered("[@lin]", strict=True).lines[0] == "^[1]^"
    with pytest.raises(GbtError, match=r"warnings \(1\)"):
        filtered("[@lni]", strict=True)


def test_resource_path_and_encoding(tmp_path):
    (tmp_path / "库 一.bib").write_bytes("@book{a, title={川}}".encode("shift_jis"))
    settings = {"resource-path": [str(tmp_path)], "encoding": "shift_jis"}
    assert format_references("库 一.bib", settings=settings).references[0].text == "川[M]."


def test_the_commonest_wish(tmp_path):
    online_first = "@article{o, title={新}, journal={水文}, year=2024, url={https://example.org/o}}"
    texts = [
        r.text for r in references(tmp_path, BIB + online_first, url=False, doi=False).references
    ]
    assert texts[0].endswith("view[J]. Cold Waters Res, 2019, 7: 11-19.")
    assert texts[-2].endswith("[A/OL]. arXiv, 2024. https://arxiv.org/abs/2401.99999.")
    assert texts[-1] == "新[J/OL]. 水文, 2024. https://example.org/o."


@pytest.mark.parametrize(
    ("older", "newer"),
    [
        ({"maxbibnames": "2"}, {"max-bib-names": 2}),
        ({"Uppercase_Family": "no"}, {"uppercase-family": False}),
        ({"only.start.page": True}, {"page-ranges": False}),
        ({"wave.dash.in.pages": True}, {"page-range-delim": "～"}),
        ({"component.part.label": "in"}, {"slash": False, "in": True}),
        ({"gbpub": True}, {"unknown-publisher": True}),
        ({"style": "gb7714-2025ay"}, {"style": "gbt7714-2025-author-year"}),
    ],
)
def test_other_spellings(tmp_path, older, newer):
    assert listed(tmp_path, **older) == listed(tmp_path, **newer) != listed(tmp_path)


def test_a_flat_setting_wins_and_a_style_may_stand_alone(filtered):
    assert (
        filtered("[@lin]", {"gbt-style": "author-year"}, style="note").lines[0] == "(林望舒, 2020)"
    )
    assert filtered("[@lin]", {"gbt": "author-year"}).lines[0] == "(林望舒, 2020)"


def test_mistakes(tmp_path):
    assert (
        "did you mean `uppercase-family`?"
        in references(tmp_path, BIB, upercase_family=0).warnings[0]
    )
    with pytest.raises(GbtError, match="`align` takes left, right, item"):
        listed(tmp_path, align="centre")
    with pytest.raises(GbtError, match="did you mean `gbt7714-2025-numeric`"):
        listed(tmp_path, style="gbt7714-2025-numerik")


@pytest.mark.parametrize(
    "metadata", [{"gbt": None, "style": "note"}, {"csl": "apa.csl"}, {"gbt": {"nocite": "@gu"}}]
)
def test_a_setting_in_the_wrong_place_warns(filtered, metadata):
    (warning,) = filtered("[@lin]", metadata).warnings
    assert "`gbt:" in warning


def test_an_unquoted_tilde_is_no_mark(filtered):
    with pytest.raises(GbtError, match='"~"'):
        filtered("[@lin]", page_range_delim=None)


def test_house_styles(tmp_path):
    assert "Voss J-L, Wang Xinya" in listed(tmp_path, style="ustcthesis-numeric")
    house = tmp_path / "school.yaml"
    house.write_text("style: thuthesis-numeric\nend-dot: false\nurl: no\n", encoding="utf-8")
    text = listed(tmp_path, style=str(house), url=True)
    assert "Voss J L" in text
    assert "计: 中国, 5[P]. 2003|" in text
    assert "example.org" in text
    house.write_text("style: numeric\n\nurl: maybe\n", encoding="utf-8")
    with pytest.raises(GbtError, match=r"school\.yaml:3: error: `url` cannot be `maybe`"):
        listed(tmp_path, style=str(house))


def test_the_manual_has_the_current_tables():
    manual = (ROOT / "docs" / "settings.md").read_text(encoding="utf-8")
    assert "\n".join(markdown_lines()).strip() in manual, "paste `pandoc-gbt options --markdown`"
