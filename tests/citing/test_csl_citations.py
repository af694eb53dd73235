import zipfile

import pytest
from csl_support import SURNAMES, TITLE, YEAR, item, layout, library_file, style_file
from support import LIBRARY, gbt, run, with_metadata
from word_files import converted

from pandoc_gbt.base.citation import Citation, Item
from pandoc_gbt.base.problems import Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.citing.model import Place
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import resolve

pytestmark = pytest.mark.slow

ZOTERO = {"word-fields": "zotero"}
NUMBER = '<text variable="citation-number"/>'
LOCATOR = '<label variable="locator" form="short" suffix=" "/><text variable="locator"/>'
RAISED = 'vertical-align="sup" prefix="[" suffix="]" delimiter=","'
NUMERIC = f"""<citation collapse="citation-number"><sort><key variable="citation-number"/></sort>
    {layout(f'{NUMBER}<text variable="locator" prefix=":"/>', RAISED)}</citation>
    <bibliography second-field-align="flush"><layout suffix=".">
    <text variable="citation-number" prefix="[" suffix="]"/>{TITLE}
    <text variable="page" prefix=": "/></layout></bibliography>"""
NOTES = f"""<citation><layout suffix="." delimiter="; "><group delimiter=", "><choose>
    <if position="ibid-with-locator"><text term="ibid"/><group>{LOCATOR}</group></if>
    <else-if position="ibid"><text term="ibid"/></else-if>
    <else-if position="subsequent"><text variable="first-reference-note-number" prefix="Note "/>
    <group>{LOCATOR}</group></else-if>
    <else>{SURNAMES}{TITLE}<group>{LOCATOR}</group></else>
    </choose></group></layout></citation>"""


def author_date(options='collapse="year" disambiguate-add-year-suffix="true"', listing="", more=""):
    cite = f'<group delimiter=", ">{SURNAMES}{more}{YEAR}<group>{LOCATOR}</group></group>'
    return f"""<citation et-al-min="3" et-al-use-first="1" {options}>
    <sort><key variable="author"/><key variable="issued"/><key variable="title"/></sort>
    {layout(cite, 'prefix="(" suffix=")" delimiter="; "')}</citation>
    <bibliography {listing}><sort><key variable="author"/><key variable="title"/></sort>
    <layout><group delimiter=". ">{SURNAMES}{YEAR}{TITLE}</group></layout></bibliography>"""


@pytest.fixture
def cited(filtered, tmp_path):
    def convert(markdown, body, items=None, kind="in-text", locale="en-US", **settings):
        style = style_file(tmp_path, body, f'class="{kind}" default-locale="{locale}"')
        metadata = {"bibliography": library_file(tmp_path, items)} if items else None
        return filtered(markdown, metadata, style=style, **settings)

    return convert


def printed(cited, cases, *arguments, **settings):
    """What each of the paragraphs becomes."""
    lines = cited("\n\n".join(cases), *arguments, **settings).text.replace("\xa0", " ").split("\n")
    return dict(zip(cases, lines, strict=False))


def test_numeric_forms(cited):
    cases = {
        "[@lin; @gu; @voss]": "^[1–3]^",
        "[@voss; @lin; @lin]": "^[1,3]^",
        "[@lin; @gu, p. 4-6; @voss]": "^[1,2:4–6,3]^",
        "[@lin, 第3章]": "^[1:第3章]^",
        "[see @gu, and so on]": "see^[2]^, and so on",
        "@halden": "Halden and Oakes^[4]^",
        "[@gu]{.inline}": "[2]",
        "[@gu]{.pages}": "^[2:45–50]^",
        "[@gu]{.author}/[@gu]{.year}": "顾清和 等/2016",
        "[@lin, p. 7]{.full}": "水库调度: 7.",
        "[@lin]{.footnote}": "<note>水库调度: 88.</note>",
        "[@gu; @nobody]": "^[2]^ **nobody?**",
    }
    assert printed(cited, cases, NUMERIC) == cases


def test_author_date_forms(cited):
    cases = {
        "[@voss; @halden]": "(Halden and Oakes, 2019; Voss, 2001)",
        "[@tang2; @tang1]": "(唐知远, 2018a, 2018b)",
        "[see @voss, p. 4, passim; also @halden]": (
            "(see Voss, 2001, p. 4, passim; also Halden and Oakes, 2019)"
        ),
        "@voss [chap. 3]": "Voss (2001, chap. 3)",
        "[@voss, 第3章]": "(Voss, 2001, 第3章)",
        "[@voss, 扉页]": "(Voss, 2001, 扉页)",
        "@voss [@halden]": "Voss (2001; Halden and Oakes, 2019)",
        "[-@voss, 4-6]": "(2001, pp. 4–6)",
        "[@tang2]{.author}/[@tang2]{.year}": "唐知远/2018b",
        r"\citealp{voss}": "Voss, 2001",
        r"\citet*{gu}": "顾清和, 韩亦川, 苏若岩, and 唐知远(2016)",
    }
    assert printed(cited, cases, author_date()) == cases


@pytest.mark.parametrize(
    ("collapse", "wanted"),
    [
        ('cite-group-delimiter=" / "', "(A, 2000a / A, 2000b / A, 2000c / A, 2001; B, 2000)"),
        (
            'collapse="year" after-collapse-delimiter=" | "',
            "(A, 2000a, 2000b, 2000c, 2001 | B, 2000)",
        ),
        ('collapse="year-suffix" year-suffix-delimiter=","', "(A, 2000a,b,c, 2001; B, 2000)"),
        ('collapse="year-suffix-ranged"', "(A, 2000a–c, 2001; B, 2000)"),
    ],
)
def test_collapsing(cited, collapse, wanted):
    items = [item(key, "A", year=2000) for key in "abc"]
    items += [item("d", "A", year=2001), item("e", "B", year=2000)]
    style = author_date(f'{collapse} disambiguate-add-year-suffix="true"')
    assert cited("[@e; @d; @c; @b; @a]", style, items).lines[0] == wanted


@pytest.mark.parametrize(
    ("method", "first", "second", "wanted"),
    [
        ("givenname", "Li, Bo", "Li, Wei", "B. Li|W. Li"),
        ("givenname", "Li, Wan", "Li, Wei", "Wan Li|Wei Li"),
        ("names", "A/B/C/D", "A/X/C/D", "A, B, et al.|A, X, et al."),
        ("names", "A/B/C", "A/B/C", "A et al.|A et al."),
        ("names givenname", "A/Li, Bo/C", "A/Li, Wei/C", "A, B. Li, et al.|A, W. Li, et al."),
        ("", "A", "A", "A, a|A, b"),
    ],
)
def test_disambiguation(cited, method, first, second, wanted):
    items = [item("a", *first.split("/")), item("b", *second.split("/"))]
    options = " ".join(f'disambiguate-add-{name}="true"' for name in method.split())
    title = "" if method else f'<choose><if disambiguate="true">{TITLE}</if></choose>'
    line = cited("[@a]|[@b]", author_date(options, more=title), items).lines[0]
    assert line == f"({wanted.replace('|', ')|(')})"


@pytest.mark.parametrize(("rule", "wanted"), [("by-cite", "Li"), ("primary-name", "B. Li")])
def test_namesakes_in_different_years(cited, rule, wanted):
    items = [item("a", "Li, Bo", year=2000), item("b", "Li, Wei", year=2001)]
    options = f'disambiguate-add-givenname="true" givenname-disambiguation-rule="{rule}"'
    assert cited("[@a] [@b]", author_date(options), items).lines[0].startswith(f"({wanted}, 2000)")


def test_positions_in_notes(cited):
    cases = {
        "A[@voss, p. 1]": "A<note>Voss, Convex sets, p. 1.</note>",
        "B[@voss, p. 1]": "B<note>Ibid.</note>",
        "C[@voss, p. 2]": "C<note>Ibid., p. 2.</note>",
        "D[@voss]": "D<note>Note 1.</note>",
        "E^[Words.]": "E<note>Words.</note>",
        "F[@voss]": "F<note>Note 1.</note>",
        "G[see @voss; @lin]": "G<note>see ibid.; 林望舒, 水库调度.</note>",
        "H[@lin]": "H<note>Note 7.</note>",
        "@halden": "Halden and Oakes<note>Halden and Oakes, Alpine lakes.</note>",
        "I^[As [@lin], too.]": "I<note>As Note 7, too.</note>",
    }
    assert printed(cited, cases, NOTES, None, "note") == cases


@pytest.mark.parametrize(
    "places",
    [
        [Place(1, "a"), Place(1, "b"), Place(2, "c")],
        [Place(1, "a", nameable=False), Place(2, "b"), Place(3, "c")],
    ],
    ids=["marks restart", "mark unknown"],
)
def test_a_note_that_cannot_be_named_is_not(tmp_path, places):
    report, style = Report(), style_file(tmp_path, NOTES, 'class="note"')
    formatter = Formatter([str(LIBRARY)], resolve([GivenSetting("style", style)], report), report)
    keys = ["voss", "lin", "voss"]
    bibliography = formatter.bibliography(keys)
    citations = (Citation((Item(key),)) for key in keys)
    notes = [str(printed.note) for printed in map(bibliography.cite, citations, places)]
    assert notes[2] == notes[0] == "Voss, Convex sets."


def test_a_list_follows_if_the_style_has_one(cited):
    assert cited("A[@lin]", NOTES, kind="note").lines == ["A<note>林望舒, 水库调度.</note>"]
    listing = f"<bibliography>{layout(TITLE)}</bibliography>"
    assert cited("A[@lin]", NOTES + listing, kind="note").lines[1:] == ["# References", "水库调度"]


def test_sets_and_chapter_lists(cited):
    lines = cited("# A\n\n[@gu]\n\n# B\n\n[@both]", NUMERIC, refsection="chapter").lines
    assert lines[-3:] == ["^[1]^", "## References", "[1] 水库调度: 88.⏎Reservoir operation."]


def test_a_dropped_page_warns_once(cited):
    result = cited("[@lin, p. 1] [@gu, p. 2]", f"<citation>{layout(NUMBER)}</citation>")
    assert len(result.warnings) == 1
    assert "leaves out cited pages, such as the `1` of @lin" in result.warnings[0]


def test_an_entry_that_the_style_leaves_out(cited):
    books = f'<choose><if type="book">{TITLE}</if></choose>'
    body = f"<citation>{layout(TITLE)}</citation><bibliography>{layout(books)}</bibliography>"
    items = [item("a"), item("b", type="personal_communication"), item("c", type="map")]
    result = cited("[@a] [@b] [@c]", body, items)
    assert result.lines == ["a b c", "# References", "a"]
    assert ["c: the style prints nothing" in warning for warning in result.warnings] == [True]


@pytest.mark.parametrize("style", ["gbt7714-2015-numeric", "plain", "csl"])
def test_a_title_or_a_bare_number(filtered, tmp_path, style):
    style = style_file(tmp_path, NUMERIC) if style == "csl" else style
    assert filtered(r"\citetitle{lin} and \citenum{lin}", style=style).lines[0] == "水库调度 and 1"


@pytest.mark.parametrize(
    ("body", "kind"), [(NUMERIC, "in-text"), (NOTES, "note")], ids=["ref", "note"]
)
def test_word_fields(pandoc, tmp_path, body, kind):
    settings = {"style": style_file(tmp_path, body, f'class="{kind}"')}
    source, out = with_metadata("A[@lin] B[@gu] C[@lin]", settings, None), tmp_path / "out.docx"
    assert run(pandoc, "-F", "pandoc-gbt", "-o", out, given=source).stderr == ""
    with zipfile.ZipFile(out) as docx:
        text, notes = (docx.read(f"word/{part}.xml").decode() for part in ("document", "footnotes"))
    assert text.count("REF _Ref") == (3 if kind == "in-text" else 0)
    assert ("NOTEREF" in notes) == (kind == "note")
    assert "CIRCLENUM" not in notes


def test_format_and_check(tmp_path):
    style = style_file(tmp_path, NUMERIC)
    assert gbt("format", LIBRARY, "--style", style, "--keys", "lin").stdout == "[1] 水库调度: 88.\n"
    odd = style_file(tmp_path, NUMERIC.replace("<sort>", "<spin/><sort>"))
    assert "[csl-ignored]" in gbt("check", LIBRARY, "--style", odd).stdout


def test_a_footnote_names_the_author_whom_the_sentence_has_named(cited):
    cases = {
        "A[-@voss]": "A<note>Voss, Convex sets.</note>",
        "B^[Lin, in [-@lin], too.]": "B<note>Lin, in 水库调度, too.</note>",
    }
    assert printed(cited, cases, NOTES, None, "note") == cases


@pytest.mark.parametrize(
    ("locator", "wanted"),
    [
        (LOCATOR, "第3章|chap. 3|第2-4节"),
        ('<text variable="locator" prefix="第" suffix="页"/>', "第3章|chap. 3|第2-4节"),
        (
            '<text variable="locator" prefix="第"/><label variable="locator"/>',
            "第3章|第3章|第2～4节",
        ),
    ],
)
def test_a_chinese_unit_never_precedes_its_number(cited, locator, wanted):
    body = f"<citation>{layout(TITLE + locator)}</citation>"
    result = cited("[@lin, 第3章]|[@lin, chap. 3]|[@lin, 第2-4节]", body, locale="zh-CN")
    assert result.lines[0].replace("水库调度", "").replace("\xa0", " ") == wanted


def test_a_dash_for_an_author_follows_that_author_in_each_part_of_the_list(cited):
    items = [item("a", "A", type="report"), item("b", "A"), item("c", "A")]
    style = author_date(listing='subsequent-author-substitute="———"')
    text = "[@a; @b; @c]\n\n::: {.refs type=book}\n:::\n\n::: {.refs not-type=book}\n:::"
    assert cited(text, style, items).lines[1:] == ["A. b", "———. c", "A. a"]


def test_zotero_is_told_the_id_of_the_style(tmp_path):
    body = f"<info><id>https://example.org/own</id></info>{NUMERIC}"
    docx, _ = converted(tmp_path, "[@lin]", style=style_file(tmp_path, body), **ZOTERO)
    with zipfile.ZipFile(docx) as archive:
        assert "https://example.org/own" in archive.read("docProps/custom.xml").decode()


@pytest.mark.parametrize(
    ("attribute", "settings", "indent"),
    [
        ('hanging-indent="true"', {}, 480),
        ("", {}, 0),
        ('hanging-indent="false"', {"hanging-indent": "1em"}, 240),
    ],
)
def test_the_style_says_whether_entries_hang(tmp_path, attribute, settings, indent):
    body = f"<citation>{layout(YEAR)}</citation><bibliography {attribute}>{layout(TITLE)}"
    style = style_file(tmp_path, body + "</bibliography>")
    docx, _ = converted(tmp_path, "[@lin]", style=style, **settings)
    assert f'w:hanging="{indent}"' in zipfile.ZipFile(docx).read("word/document.xml").decode()


@pytest.mark.parametrize(
    ("lang", "settings", "count"),
    [("zh-CN", {}, 1), ("de", {}, 1), ("en-GB", {}, 0), ("zh-CN", {"cite-lang": "english"}, 0)],
)
def test_pandocs_lang_warns_where_it_is_not_heeded(tmp_path, filtered, lang, settings, count):
    done = filtered("[@lin] [@gu]", {"lang": lang}, style=style_file(tmp_path, NUMERIC), **settings)
    assert [f"`lang: {lang}`" in warning for warning in done.warnings] == [True] * count


def test_a_style_in_the_data_folder_of_the_command(tmp_path):
    (tmp_path / "data" / "csl").mkdir(parents=True)
    style_file(tmp_path / "data" / "csl", NUMERIC)
    source = with_metadata("[@lin]", {"style": "own.csl"}, None)
    done = gbt("convert", "-", "--data-dir=data", "-o", "-", given=source, cwd=tmp_path)
    assert (done.stderr, "水库调度" in done.stdout) == ("", True)
