"""What a format line prints, and what it says of a mistake."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import gbt, references

from pandoc_gbt import GbtError

WHOLE = (
    "author={林望舒}, editor={顾清和 and 韩亦川}, title={山洪}, booktitle={文集}, address={北京},"
    "publisher={青岚}, date={2020-03-09}, pages={5--9}, volume={2}, edition={3}"
)
BARE = "title={山洪}, booktitle={文集}, publisher={青岚}, year=2020"


@pytest.mark.parametrize(
    ("line", "whole", "bare"),
    [
        ("{author}. {title}. {place}: {publisher}.", "林望舒. 山洪. 北京: 青岚.", "山洪. 青岚."),
        ("{title}，{place}：{publisher}", "山洪，北京：青岚", "山洪，青岚"),
        ("{title}．<{place}：>{publisher}", "山洪．北京：青岚", "山洪．青岚"),
        ("{year}, {volume|bold}({edition}): {pages}", "2020, 第2卷(3版): 5-9", "2020"),
        ("{title}, {isbn}: {pages}", "山洪: 5-9", "山洪"),
        (
            "{title}. 见: {editor}. {booktitle}[C]",
            "山洪. 见: 顾清和, 韩亦川. 文集: 第2卷[C]",
            "山洪. 见: 文集[C]",
        ),
        ("{title}//{place}. {booktitle}", "山洪//北京. 文集: 第2卷", "山洪//文集"),
        ("《{title}》{year}年第{volume}卷。", "《山洪》2020年第2卷。", "《山洪》2020年。"),
        ("{title}, pp. {pages}, 第{edition}版", "山洪, pp. 5-9, 第3版", "山洪"),
        ("{title}, {pages?p.|pp.} {pages}, {editor?ed.|eds.}.", "山洪, pp. 5-9, eds.", "山洪."),
        ("“{title},” {place}.", "“山洪,” 北京.", "“山洪.”"),
        ("{title}. {editor}, 主编. {year}", "山洪. 顾清和, 韩亦川, 主编. 2020", "山洪. 2020"),
        ("{year} 年, 第 {volume} 卷第 {pages} 页", "2020 年, 第 2 卷第 5-9 页", "2020 年"),
        ("{title}. Held at: {place}. By {author}.", "山洪. Held at: 北京. By 林望舒.", "山洪."),
        ("{title} seen at {place}, {edition} times", "山洪 seen at 北京, 3 times", "山洪"),
        ("{title}, in {editor}, {year}", "山洪, in 顾清和, 韩亦川, 2020", "山洪, in 2020"),
        ("{year}/{place}", "2020/北京", "2020"),
        ("<{author} | {title}>: {title}", "林望舒: 山洪", "山洪"),
        ("{title}<if day and not isbn: ({date}) | [{year}]>", "山洪(2020-03-09)", "山洪[2020]"),
        ("{date|YYYY年M月D日} {title}", "2020年3月9日 山洪", "2020年 山洪"),
        ("{date|Month DD, YYYY}", "March 09, 2020", "2020"),
        ("{题名}{mark|A}, <Tech. note {出版地}>", "山洪[A], Tech. note 北京", "山洪[A]"),
        ("\\<{title}\\>\\n{year}", "<山洪>\n2020", "<山洪>\n2020"),
    ],
)
def test_missing_elements_leave_no_trace(entry, line, whole, bare):
    assert entry("incollection", WHOLE, layout={"chapter": line}) == whole
    assert entry("incollection", BARE, layout={"chapter": line}) == bare


def test_a_value_is_never_read_as_notation(entry):
    line = {"book": "{title}, {year}"}
    assert (
        entry("book", r"title={山 \{year\} <a|b>}, year=1999", layout=line)
        == "山 {year} <a|b>, 1999"
    )


def test_a_value_with_words_takes_none_from_the_line(entry):
    line = {"book": "{title}第{volume}卷，{year}年"}
    assert (
        entry("book", "title={山}, volume={上册}, year={民国三年}", layout=line)
        == "山上册，民国三年"
    )


def test_quotation_marks_nest(entry):
    line = {"book.zh": "《{title}》，第{pages}页", "book.en": "“{title},” {year}, {publisher}"}
    assert (
        entry("book", "title={读《山海经》}, pages={扉页}", layout=line) == "《读〈山海经〉》，扉页"
    )
    assert entry("book", "title={On ``mud''}, publisher={F}", layout=line) == "“On ‘mud’,” F"


def test_half_width_marks_follow_the_settings(entry):
    line = {"book": "{title}[M]. {place},{publisher} ({year})."}
    marks = {"zh": {"brackets": "［］"}}
    text = entry(
        "book", WHOLE.replace("booktitle", "x"), layout=line, bib_punct="bylanguage", marks=marks
    )
    assert text == "山洪：第2卷［M］．北京,青岚 （2020）．"


def test_lines_by_language_and_inheritance(tmp_path):
    bib = (
        "@book{a, title={山}} @book{b, title={Hills}} @book{c, title={やま}} @book{d, title={Гора}}"
    )
    house = tmp_path / "school.yaml"
    house.write_text('layout:\n  book.zh: "中{title}"\n  book: "W {title}"\n', encoding="utf-8")

    def texts(**own):
        return [r.text for r in references(tmp_path, bib, str(house), **own).references]

    assert texts() == ["中山", "W Hills", "中やま", "W Гора"]
    assert texts(layout={"book.ru": "Р{title}"})[1:] == ["W Hills", "中やま", "РГора"]
    assert texts(layout={"专著": "{title}!"})[:2] == ["山!", "Hills!"]


def test_a_line_may_stand_for_an_element(entry):
    layout = {"title": "“{title|title-case}”", "book": "{title|upper}, {tail}", "tail": "{year}"}
    assert entry("book", "title={On floods}, year=2001", layout=layout) == "“ON FLOODS”, 2001"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('book: "{author}. {titel}"', r"column 21: `titel` is no element; did you mean `title`"),
        ('book: "{title|itallic}"', r"column 17: `itallic` is no format .* mean `italic`"),
        ('book: "{date|YYYY-QQ}"', r"`YYYY-QQ` is no format of `date`"),
        ('book: "{title. {year}"', r"column 10: `\{` has no partner"),
        ('book: "{title}（{year})"', r"column 17: `（` has no partner; add `）`"),
        ('book: "{title}>"', r"column 17: `>` has no partner"),
        ('book: "{title}|{year}"', r"`\|` stands outside"),
        ('book: "<if dya: {date}>"', r"column 14: `dya` is no condition; did you mean `day`"),
        ('book: "<if day {date}>"', r"this is no condition"),
        ('book: "{term:et}"', r"`et` is no term"),
        ('book: "{misc}"', r"lines use each other without end \(book → misc → book\)"),
        ('tesis: "{title}"', r"`tesis` is no type of entry.*did you mean `thesis`"),
        ('book.cn: "{title}"', r"`cn` is no language"),
        ('book: "作者. 题名[M]."', r"it has no element.*in braces"),
        ('book: "｛作者｝"', r"column 10: `｛` is a full-width brace"),
        ('book: "“{作者}. {题名}.”"', r"curly quotes would be printed"),
        ('book: "{date|yyyy}"', r"it takes a pattern such as YYYY-MM-DD"),
        ('cite: "[{label}]"', r"a citation gets its brackets anyway.*cite-label"),
        ('cite: "{title}"', r"`title` is no element"),
        ("book: {title}", r"the line `book` is not text; put it in"),
        ("book: {title}. {year}", r"not valid YAML .* quote text"),
    ],
)
def test_a_mistake_is_placed(tmp_path, text, message):
    house = tmp_path / "school.yaml"
    house.write_text(f"style: numeric\nlayout:\n  {text}\n", encoding="utf-8")
    with pytest.raises(GbtError, match=rf"school\.yaml:3: error: .*{message}"):
        references(tmp_path, "@article{a, title={T}}", str(house))


def test_lines_cannot_multiply_without_bound(entry):
    layout = {f"x{n}": f"{{x{n + 1}}}" * 9 for n in range(8)} | {"x8": "{title}", "book": "{x0}"}
    with pytest.raises(GbtError, match="over 5,000 elements"):
        entry("book", "title={T}", layout=layout)
    with pytest.raises(GbtError, match="nested more than 20"):
        entry("book", "title={T}", layout={"book": "<" * 999})


PIECES = [
    *"<>|()[]《》“”{}\\.,:， \n第",
    "{title}",
    "{pages}",
    "{isbn}",
    "{lead}",
    "if day: ",
    "//",
]


@settings(max_examples=300, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_line_prints_its_title_or_is_refused(tmp_path_factory, line):
    with contextlib.suppress(GbtError):
        layout = {"book": "{title} " + line}
        result = references(tmp_path_factory.getbasetemp(), "@book{a, title={山}}", layout=layout)
        assert result.references[0].text.count("山") == 1


def test_a_mistake_in_a_manuscript_is_placed(tmp_path):
    header = "title: book\ngbt:\n  layout:\n    book: '`{author}. {titel}`'"
    (tmp_path / "a.md").write_text(f"---\n{header}\n---\n\n[@a]", encoding="utf-8")
    said = gbt("convert", "a.md", "-o", "a.html", cwd=tmp_path).stderr
    assert "a.md:5: error: book: column 12 of its text: `titel` is no element" in said
