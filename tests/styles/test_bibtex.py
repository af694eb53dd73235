"""plain, unsrt, alpha and abbrv: literal expectations, then real BibTeX as the judge."""

import json

import pytest
import support
from real_bibtex import bibtex_entries, needs_style, run_bibtex, squeezed
from support import DATA

from pandoc_gbt import format_references
from pandoc_gbt.base.citation import Citation, Item
from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.richtext import BOLD, ENTRY_LABEL, ITALIC, Text
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.citing.model import Place
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import resolve

TYPES, RULES, SCRIPTS = (DATA / f"bibtex-{name}.bib" for name in ("types", "rules", "scripts"))
STYLES = ("plain", "unsrt", "alpha", "abbrv")
CHILDREN = "talk1 talk2 essay1 essay2 tome1 tome2 paper1 paper2 alone".split()


def texts(library, keys=None, style="plain", **settings):
    found = format_references(library, keys, style=style, settings=settings).references
    return {entry.key: squeezed(entry.text) for entry in found}


def labels(library, keys=None, style="alpha"):
    return [entry.label for entry in format_references(library, keys, style=style).references]


def bibliography(library, keys, style="plain", **settings):
    report = Report()
    given = [GivenSetting(*item) for item in {"style": style, **settings}.items()]
    return Formatter([str(library)], resolve(given, report), report).bibliography(keys)


def one(tmp_path, entry, style="plain", **settings):
    (tmp_path / "refs.bib").write_text(entry, encoding="utf-8")
    (text,) = texts(tmp_path / "refs.bib", None, style, **settings).values()
    return text


FULL_ENTRIES = {
    "article": "Ada B. Marsh, Ivo de la Torre, and Hugh Pell, Jr. Salt and silt: A survey of Baltic"
    " inlets. Coastal Notes, 12(3):45–67, September 1994. With two maps.",
    "book": "Clara Nyberg and Jean-Luc Faure, editors. Mills and Their Rivers, volume 2 of Water"
    " Studies. Heron Press, Leeds, second edition, January 1985. Reprinted.",
    "booklet": "Dora Finch. Birds of the quarry. Handed out at the gate, Bath, May 2002."
    " Eight pages.",
    "conference": "Emil Roth et al. Are clocks slow? In Fay Lund, editor, Timekeeping Days, number"
    " 4 in Horology Papers, page 7. Clock Guild, Dial Books, June 1979. Abstract only.",
    "inbook": "Gus Hale. Knots, section 2.4, pages 10–19, 31. Number 101 in Deck Guides. Quay"
    " Books, Hull, third edition, October 1968. Illustrated.",
    "incollection": "Ines Vogt and Jon van der Berg. A wall in shade. In Kay Ott, Lev Orlov, and"
    " Mia Sand, editors, Small Gardens, volume 7 of Green Shelf, part 11, pages 200–214. Fern"
    " House, Ghent, revised edition, February 2007. In two colours.",
    "inproceedings": "Nils Eker, Olga Pim, Paul Rey, Quin Soto, and Rosa Tam. Drying cards in O(n)"
    " time. In Sam Uhl, editor, Workshop on Cards, volume 5 of Card Records, pages 1–12, Oslo,"
    " August 2000. Card Society, Deck Press. Invited.",
    "manual": "Tess Vane. Mending the Loom. Weaving Works, Derby, fourth edition, March 1988."
    " Loose leaves.",
    "mastersthesis": "Uma West. Hail in orchards. Diploma project, Vale College, Evesham, July"
    " 2010. Unbound.",
    "misc": "Harbour Board. Ferry times. https://example.org/~ferry/times_2015, April 2015."
    " Summer only.",
    "phdthesis": "Ömer Çelik. Drips in Caves. PhD dissertation, Karst Institute, Postojna,"
    " November 1974. Two volumes.",
    "proceedings": "Walt Zorn, editor. Meeting on Tunnels, number 9 in Span Papers, Turin, December"
    " 1962. Span Club, Arch Press. With errata.",
    "techreport": "Xia Abbot. Leaves on rails. Field Note 83-7, Rail Laboratory, Crewe, October"
    " 1983. Restricted.",
    "unpublished": "Yara Bell and Zed Cole. More notes on fog. Talk at the lighthouse,"
    " January 2020.",
}


@pytest.mark.parametrize("entry_type", FULL_ENTRIES)
def test_full_entry(entry_type):
    key = f"{entry_type}-full"
    assert texts(TYPES, [key]) == {key: FULL_ENTRIES[entry_type]}


def test_minimal_entries_give_no_warning():
    assert format_references(TYPES, style="plain").warnings == []


def test_abbrv_shortens_names_months_and_journals():
    found = texts(TYPES, ["book-full"], "abbrv") | texts(RULES, ["macro"], "abbrv")
    assert found["book-full"].startswith("C. Nyberg and J.-L. Faure, editors.")
    assert found["macro"] == "S. Ng. Macros. Commun. ACM, pages 73+, 3 Feb. 2006."


def test_italics_and_settings_that_mark_text():
    def marked(mark, **settings):
        body = bibliography(TYPES, ["article-full"], **settings).entries[0].body
        return [run.text for run in body.merged() if run.marks & mark]

    assert marked(ITALIC) == ["Coastal Notes"]
    assert marked(BOLD) == []
    assert marked(BOLD, bold_volume=True) == ["12"]


def test_order():
    keys = ["hidden", "later", "sooner", "bee", "the", "pair", "century"]
    assert list(texts(RULES, keys)) == "sooner later century the bee pair hidden".split()
    assert list(texts(RULES, keys, "unsrt")) == keys


def test_alpha_labels():
    keys = ["four", "more", "the", "bee", "century", "double", "sharp", "placed"]
    expected = "[AB+04] [ABCD04] [ÅW05] [Dah02] [Dah02a] [Dah02b] [LH03] [Pum]"
    assert labels(RULES, keys) == expected.split()
    assert labels(TYPES, ["inproceedings-full", "manual-min"]) == ["[EPR+00]", "[Wea]"]


def test_letters_go_on_after_z(tmp_path):
    entries = (f"@misc{{k{n}, author={{Al Ek}}, title={{T{n:02}}}, year=2000}}" for n in range(28))
    (tmp_path / "refs.bib").write_text("\n".join(entries))
    assert labels(tmp_path / "refs.bib")[-3:] == ["[Ek00z]", "[Ek00aa]", "[Ek00ab]"]


def test_a_parent_is_listed_once_two_children_are():
    found = texts(RULES, CHILDREN, "unsrt")
    assert list(found)[9:] == ["meeting", "essays", "tomes", "issue"]
    assert found["talk1"] == "Ann Reed. First talk. In Knapp and von Lenz [10], pages 1–9."
    assert found["essay1"] == "Cy Todd. An essay. In Mann et al. [11], chapter 2."
    assert found["tome1"] == "Max Pike. Roots. Volume 1 of Trees [12], 1970."
    assert found["paper2"] == "Fred Young. Two papers. In Moth Issue [13]."
    assert found["alone"] == "Gil Adler. Only talk. In Ned Quist, editor, Small Meeting, 1993."


def test_a_crossref_links_to_its_cited_parent():
    body = bibliography(RULES, ["talk1", "meeting"], "alpha").entry("talk1").body
    links = [(run.text, run.target) for run in body.runs if run.marks & ENTRY_LABEL]
    assert links == [("KvL90", "meeting")]


def test_warnings_name_the_place_and_the_field():
    warnings = format_references(RULES, ["bare", "both"], style="plain").warnings
    assert all("bibtex-rules.bib:3" in warning for warning in warnings)
    for words in ("bare: @article needs `journal`", "to sort by", "both: `editor` is not printed"):
        assert any(words in warning for warning in warnings)


def test_chinese_and_russian():
    assert labels(SCRIPTS) == "[Tid21] [БЮ05] [Орл99] [安若水18] [曾王赵陈19] [张李20]".split()
    found = texts(SCRIPTS, style="abbrv")
    assert list(found) == ["site", "belova", "orlov", "an", "zeng", "zhang"]
    assert found["orlov"] == "И. П. Орлов. Реки Урала. Исток, М., 1999."
    assert found["zhang"] == "张望舒 and 李清和. 山地河流. 远山出版社, 北京, 2020."
    assert "望舒 和 李" in texts(SCRIPTS, terms={"zh": {"and": "和"}})["zhang"]


@pytest.mark.parametrize(
    ("entry_type", "fields", "expected"),
    [
        ("online", "url={https://example.org/a_b}", "Ice. https://example.org/a_b, May 2020."),
        ("thesis", "type={phdthesis}, institution={U}", "Ice. PhD thesis, U, May 2020."),
        ("thesis", "institution={U}", "Ice. Thesis, U, May 2020."),
        ("report", "institution={U}, number=4", "Ice. Technical Report 4, U, May 2020."),
        ("patent", "number={CN1}", "Ice. Patent CN1, May 2020."),
        ("newspaper", "journaltitle={Daily}", "Ice. Daily, May 2020."),
        (
            "mvbook",
            "subtitle={A Life}, publisher={P}, location={L}",
            "Ice: A Life. P, L, May 2020.",
        ),
        ("inbook", "booktitle={Water}, publisher={P}", "Ice. In Water. P, May 2020."),
    ],
)
def test_biblatex_falls_to_the_nearest_type(tmp_path, entry_type, fields, expected):
    entry = f"@{entry_type}{{k, author={{Al Ek}}, title={{Ice}}, date={{2020-05-06}}, {fields}}}"
    assert one(tmp_path, entry) == f"Al Ek. {expected}"


def test_csl_json(tmp_path):
    item = {"id": "k", "type": "article-journal", "title": "DNA & ice", "container-title": "J"}
    item |= {"author": [{"family": "Ek", "given": "Al"}], "issued": {"date-parts": [[2020, 9]]}}
    (tmp_path / "refs.json").write_text(json.dumps([item]))
    assert texts(tmp_path / "refs.json", style="abbrv") == {"k": "A. Ek. DNA & ice. J, Sept. 2020."}


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, "Thin ice. Cold Days, 1:2–3, 2000."),
        ({"sentence-case": False}, "Thin Ice. Cold Days, 1:2–3, 2000."),
        ({"sentence-case-journal": True}, "Thin ice. Cold days, 1:2–3, 2000."),
        ({"end-dot": False}, "Thin ice. Cold Days, 1:2–3, 2000"),
        ({"page-range-delim": "~"}, "Thin ice. Cold Days, 1:2~3, 2000."),
        ({"page-ranges": False}, "Thin ice. Cold Days, 1:2, 2000."),
        ({"article-title": False}, "Cold Days, 1:2–3, 2000."),
        ({"short-journal": True}, "Thin ice. CD, 1:2–3, 2000."),
        ({"eprint": True}, "Thin ice. Cold Days, 1:2–3, 2000. arXiv:2001.00001."),
    ],
)
def test_settings(tmp_path, settings, expected):
    entry = """@article{k, author={Al Ek}, title={Thin Ice}, journal={Cold Days}, volume=1,
      shortjournal={CD}, pages={2--3}, year=2000, archiveprefix={arXiv}, eprint={2001.00001}}"""
    assert one(tmp_path, entry, **settings) == f"Al Ek. {expected}"


@pytest.mark.parametrize(
    ("key", "ending"), [("article-min", "Notes, page 15, 1991."), ("book-min", "1980, p. 15.")]
)
def test_a_full_citation_gives_the_cited_page(key, ending):
    citation = Citation((Item(key, suffix=Text(", 15")),), form="full")
    assert squeezed(bibliography(TYPES, [key]).cite(citation, Place()).text).endswith(ending)


@pytest.mark.slow
@needs_style(*STYLES)
@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(("library", "keys"), [(TYPES, None), (RULES, None), (RULES, CHILDREN)])
def test_equals_real_bibtex(tmp_path, style, library, keys):
    found = format_references(library, keys, style=style).references
    assert [(entry.key, (entry.label[1:-1], squeezed(entry.text))) for entry in found] == list(
        bibtex_entries(style, library, keys, tmp_path).items()
    )


@needs_style("plain")
def test_warns_about_the_entries_that_real_bibtex_does(tmp_path):
    _, log = run_bibtex("plain", RULES, None, tmp_path)
    theirs = [line.split()[-1] for line in log.splitlines() if line.startswith("Warning--")]
    ours = format_references(RULES, style="plain").warnings
    about_fields = {w.split(": ")[2] for w in ours if "@string" not in w}
    assert about_fields == set(theirs)


def test_a_macro_of_the_style_is_no_problem_and_names_can_be_cut(tmp_path):
    bib = "@article{a, author={Al Ash and Bo Birch}, title={T}, journal=cacm, year=2000}"
    result = support.references(tmp_path, bib, "plain", max_bib_names=1)
    assert result.references[0].text.startswith(
        "Al\u00a0Ash et\u00a0al. T. Communications of the ACM"
    )
    assert result.warnings == []


def test_a_citation_in_a_field_prints_the_label(tmp_path):
    path = tmp_path / "refs.bib"
    path.write_text(
        r"@misc{a, author={Ada Marsh}, title={Salt}, note={See \cite[p.~3]{b} and \cite{c}}}"
        "@misc{b, author={Carl Voss}, title={Cones}, year=2001}"
    )
    result = format_references(path, style="alpha")
    assert squeezed(result.references[0].text).endswith("See [Vos01, p. 3] and [c?].")
    assert ["`c`" in warning for warning in result.warnings] == [True]


def test_braced_words_give_one_letter_of_a_label(tmp_path):
    path = tmp_path / "refs.bib"
    path.write_text("@misc{a, author={de la {Selva y} Cordero, Juan}, title={Tides}, year=2007}")
    assert labels(path) == ["[dlSC07]"]


def test_what_tidy_adds_is_printed(tmp_path):
    record = "@book{a, author={林望舒}, title={水库}, publisher={科学出版社}, year=2020}"
    assert "北京" in one(tmp_path, record, tidy=True)
