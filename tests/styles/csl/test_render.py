import pytest
from csl_support import TITLE, YEAR, item, layout, listed

from pandoc_gbt.styles.csl.disambiguation import letters

PEOPLE = ("Roe, Jean-Luc", "van Dam, Ann B.", "Poe, Tom, Jr.")


def names(attributes="", inside="", variable="author"):
    return f'<names variable="{variable}"><name {attributes}/>{inside}</names>'


@pytest.mark.parametrize(
    ("attributes", "wanted"),
    [
        ("", "Jean-Luc Roe, Ann B. van Dam, Tom Poe Jr."),
        ('form="short" and="symbol"', "Roe, van Dam, & Poe"),
        ('form="short" and="text" delimiter-precedes-last="never"', "Roe, van Dam and Poe"),
        (
            'initialize-with=". " name-as-sort-order="first"',
            "Roe, J.-L., A. B. van Dam, T. Poe Jr.",
        ),
        ('initialize-with="" name-as-sort-order="all"', "Roe, J-L, Dam, AB van, Poe, T, Jr."),
        ('initialize-with="" initialize="false"', "Jean-Luc Roe, Ann B van Dam, Tom Poe Jr."),
        ('form="short" et-al-min="3" et-al-use-first="1"', "Roe et al."),
        ('form="short" et-al-min="3" et-al-use-first="2"', "Roe, van Dam, et al."),
        ('form="short" et-al-min="3" et-al-use-first="1" et-al-use-last="true"', "Roe, … Poe"),
        ('form="count"', "3"),
    ],
)
def test_names(tmp_path, attributes, wanted):
    assert listed(tmp_path, names(attributes), [item("a", *PEOPLE)]) == [wanted]


def test_chinese_names_are_whole_and_take_no_spaces(tmp_path):
    items = [item("甲", "林, 望舒", "顾清和", "韩亦川"), item("乙", "林望舒", "顾", "韩", "苏")]
    content = names('form="short" and="text" delimiter="、" et-al-min="4" et-al-use-first="1"')
    texts = listed(tmp_path, content, items, 'default-locale="zh-CN"')
    assert texts == ["林望舒、顾清和和韩亦川", "林望舒等"]


@pytest.mark.parametrize(("institution", "wanted"), [("", "ACME"), ("<institution/>", "Acme")])
def test_an_institution_can_keep_its_case(tmp_path, institution, wanted):
    name = '<name><name-part name="family" text-case="uppercase"/></name>'
    content = f'<names variable="author">{name}{institution}</names>'
    assert listed(tmp_path, content, [item("a", "Roe, Jo", "Acme")]) == [f"Jo ROE, {wanted}"]


def test_a_substitute_inherits_and_is_not_repeated(tmp_path):
    editors = '<choose><if type="book"><names variable="editor"/></if></choose>'
    rest = f'<label form="short" prefix=", "/><substitute>{editors}{TITLE}</substitute>'
    content = f'<group delimiter=": ">{names("form=" + repr("short"), rest)}{TITLE}</group>'
    items = [item("a", editor=item("", *PEOPLE[:2])["author"]), item("b")]
    assert listed(tmp_path, content, items) == ["Roe, van Dam, eds.: a", "b"]


@pytest.mark.parametrize(
    ("rule", "wanted"),
    [
        ("complete-all", ["A, B", "—", "A, C"]),
        ("complete-each", ["A, B", "—, —", "A, C"]),
        ("partial-each", ["A, B", "—, —", "—, C"]),
        ("partial-first", ["A, B", "—, B", "—, C"]),
    ],
)
def test_a_repeated_author(tmp_path, rule, wanted):
    items = [item("a", "A", "B"), item("b", "A", "B"), item("c", "A", "C")]
    options = f'subsequent-author-substitute="—" subsequent-author-substitute-rule="{rule}"'
    assert listed(tmp_path, names(), items, options=options) == wanted


@pytest.mark.parametrize(
    ("date", "locale", "wanted"),
    [
        ({"date-parts": [[2020, 3, 9]]}, "en-US", "March 9, 2020"),
        ({"date-parts": [["2020", "3", "9"]]}, "zh-CN", "2020年3月9日"),
        ({"date-parts": [[2020, 3, 9], [2020, 3, 11]]}, "en-US", "March 9–11, 2020"),
        ({"date-parts": [[2020, 3], [2021, 4]]}, "en-US", "March 2020–April 2021"),
        ({"date-parts": [[2020]], "season": 1}, "en-US", "Spring 2020"),
        ({"raw": "1984/"}, "en-US", "1984–"),
        ({"literal": "in press"}, "en-US", "in press"),
        ("2020-03-09/2020-04-01", "en-US", "March 9–April 1, 2020"),
    ],
)
def test_dates(tmp_path, date, locale, wanted):
    content, items = '<date variable="issued" form="text"/>', [item("a", issued=date)]
    assert listed(tmp_path, content, items, f'default-locale="{locale}"') == [wanted]


@pytest.mark.parametrize(
    ("form", "wanted"),
    [
        ("expanded", ["321–328", "101–108", "1496–1504", "S12–S19", "iv–ix"]),
        ("minimal", ["321–8", "101–8", "1496–504", "S12–9", "iv–ix"]),
        ("minimal-two", ["321–28", "101–08", "1496–504", "S12–19", "iv–ix"]),
        ("chicago", ["321–28", "101–8", "1496–1504", "S12–19", "iv–ix"]),
    ],
)
def test_page_ranges(tmp_path, form, wanted):
    items = [item(p, page=p) for p in ("321-8", "101-108", "1496-1504", "S12-S19", "iv-ix")]
    style = f'page-range-format="{form}"'
    assert listed(tmp_path, '<text variable="page"/>', items, style) == wanted


@pytest.mark.parametrize(
    ("form", "wanted"),
    [
        ("ordinal", ["2nd ed.", "12th ed.", "2nd & 3rd eds.", "Revised ed."]),
        ("long-ordinal", ["second ed.", "12th ed.", "second & third eds.", "Revised ed."]),
        ("roman", ["ii ed.", "xii ed.", "ii & iii eds.", "Revised ed."]),
    ],
)
def test_numbers_and_labels(tmp_path, form, wanted):
    content = f'<number variable="edition" form="{form}" suffix=" "/>'
    items = [item(f"k{n}", edition=value) for n, value in enumerate((2, "12", "2&3", "Revised"))]
    assert listed(tmp_path, content + '<label variable="edition" form="short"/>', items) == wanted


def test_a_group_goes_with_its_variables_and_parts_a_choice(tmp_path):
    choice = f'<choose><if type="book map">{TITLE}{YEAR}</if></choose>'
    volume = '<group delimiter=" "><text value="vol."/><text variable="volume"/></group>'
    content = f'<group delimiter=", ">{choice}{volume}</group>'
    items = [item("a", year=2000, volume=2), item("b")]
    assert listed(tmp_path, content, items) == ["a, 2000, vol. 2", "b"]


@pytest.mark.parametrize(
    ("test", "wanted"),
    [
        ('has-day="issued"', "yn"),
        ('is-numeric="volume"', "yn"),
        ('is-uncertain-date="issued"', "ny"),
        ('variable="author DOI"', "yn"),
        ('variable="author DOI" match="any"', "yy"),
        ('variable="DOI" type="map" match="none"', "ny"),
        ('position="first"', "nn"),
    ],
)
def test_conditions(tmp_path, test, wanted):
    first = item("a", "A", volume="2b-4", DOI="10.1/x", issued="2020-03-09")
    second = item("b", "B", volume="上", issued={"date-parts": [[1900]], "circa": True})
    content = f'<choose><if {test}><text value="y"/></if><else><text value="n"/></else></choose>'
    assert "".join(listed(tmp_path, content, [first, second])) == wanted


@pytest.mark.parametrize(
    ("attributes", "locale", "title", "wanted"),
    [
        ("", "en-US", "Why?", "Why?"),
        ('suffix=". "', "en-US", "Acme Inc.", "Acme Inc."),
        ('quotes="true"', "en-US", 'On "rain" gauges', "“On ‘rain’ gauges.”"),
        ('quotes="true"', "en-GB", "Rain", "‘Rain’."),
        ('quotes="true"', "zh-CN", "读《水经》的“注”", "《读〈水经〉的“注”》."),
        ('text-case="title"', "en-US", "a pH of the lake", "A pH of the Lake."),
        ('text-case="title"', "en-US", "der Fluss und die see", "der Fluss und die see."),
        ('text-case="sentence"', "en-US", "RAIN GAUGES", "Rain gauges."),
        ('text-case="uppercase"', "en-US", 'a <span class="nocase">pH</span>', "A pH."),
        ('strip-periods="true"', "en-US", "J. Hydrol.", "J Hydrol."),
    ],
)
def test_case_quotes_and_punctuation(tmp_path, attributes, locale, title, wanted):
    content = layout(f'<text variable="title" {attributes}/>', 'suffix="."')
    items = [item("a", title=title)]
    assert listed(tmp_path, content, items, f'default-locale="{locale}"') == [wanted]


def test_a_layout_for_each_language_with_no_language_field(tmp_path):
    content = names('form="short" et-al-min="2" et-al-use-first="1"')
    titles = {"水库": "林望舒", "Lakes": "Roe, J.", "Горные реки": "Орлов, П."}
    items = [item(title, name, name) for title, name in titles.items()]
    both, chinese = layout(content, 'locale="en"') + layout(content), 'default-locale="zh-CN"'
    assert listed(tmp_path, both, items, chinese) == ["林望舒等", "Roe et al.", "Орлов et al."]
    assert listed(tmp_path, content, items, chinese) == ["林望舒等", "Roe等", "Орлов等"]
    own = listed(tmp_path, content, items, chinese, cite_lang="byentry")
    assert own == ["林望舒等", "Roe et al.", "Орлов и др."]


@pytest.mark.parametrize(
    ("locale", "settings", "wanted"),
    [
        ("zh-CN", {}, "仇远 单禾 王一 曾宁 Abe"),
        ("en-US", {}, "Abe 仇远 单禾 王一 曾宁"),
        ("zh-CN", {"chinese_order": "stroke"}, "仇远 王一 单禾 曾宁 Abe"),
        ("zh-CN", {"language_order": "western, zh"}, "Abe 仇远 单禾 王一 曾宁"),
    ],
)
def test_chinese_sorts_by_the_readings_of_surnames(tmp_path, locale, settings, wanted):
    items = [item(name, name) for name in ("曾宁", "Abe", "王一", "单禾", "仇远")]
    content = f'<sort><key variable="author"/></sort>{layout(TITLE)}'
    texts = listed(tmp_path, content, items, f'default-locale="{locale}"', **settings)
    assert " ".join(texts) == wanted


def test_later_keys_break_ties_and_empty_values_come_last(tmp_path):
    items = [item("none"), item("b", year=1999), item("a", year=1999), item("new", year=2020)]
    content = '<sort><key macro="year" sort="descending"/><key variable="title"/></sort>'
    head = f'<macro name="year">{YEAR}</macro>'
    assert listed(tmp_path, content + layout(TITLE), items, head=head) == ["new", "a", "b", "none"]


def test_letters_go_past_z():
    assert [letters(n) for n in (1, 26, 27, 53)] == ["a", "z", "aa", "ba"]
