"""The GOST styles: literal expectations, then comparisons with real BibTeX."""

import re

import pytest
from real_bibtex import bibtex_entries, needs_style, squeezed
from support import DATA, ROOT

from pandoc_gbt import format_references
from pandoc_gbt.base.citation import Citation, Item
from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.richtext import ITALIC, Text
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.citing.model import Place
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import resolve

LIBRARY = DATA / "gost.bib"
SAMPLE = ROOT / "samples" / "russian.bib"


def texts(library=LIBRARY, style="gost2008", keys=None, **settings):
    references = format_references(library, keys, style=style, settings=settings).references
    return {reference.key: squeezed(reference.text) for reference in references}


def bibliography(library, style, keys, **settings):
    report = Report()
    given = [GivenSetting("style", style), *(GivenSetting(*item) for item in settings.items())]
    return Formatter([str(library)], resolve(given, report), report).bibliography(keys)


def cite(listed, key, suffix=""):
    citation = Citation((Item(key, suffix=Text(suffix)),))
    return squeezed(listed.cite(citation, Place()).text)


@pytest.fixture
def bib(tmp_path):
    def write(text):
        path = tmp_path / "refs.bib"
        path.write_text(text, encoding="utf-8")
        return path

    return write


EXPECTED = {
    ("gost2008", "article-min"): "Орлов П. И. Лёд на малых реках // Вестник гидрологии. — 2011.",
    ("gost2008", "article-full"): "Ice on small rivers [Electronic resource] / R. Halden, T. Oakes,"
    " M. Voss, K. Lind // Northern Waters. — 2019. — July. — Vol. 12, no. 3. — P. 45–58. — In"
    " two parts. Access mode: https://example.org/ice (online; accessed: 01.03.2024).",
    ("gost2008", "book-full"): "Орлов П. И. Горные реки : учебное пособие / Сост. Е. Е. Жуков ; под"
    " ред. А. Н. Белова, С. С. Юдин ; Институт вод. — 2-е изд. — М. : Исток,"
    " 2004. — 312 с. — (Труды института ; № 14). — ISBN: 978-5-00-000000-1. — С картами.",
    ("gost2008", "book-others"): "Halden R. et al. Thaw / ed. by T. Oakes, M. Voss, K. Lind et al."
    " — Fell, 2015.",
    ("gost2008", "booklet-full"): "Юдин С. С. Как измерить лёд / под ред. А. Н. Белова. — На правах"
    " рукописи, Пермь, 2003. — Март. — Для школ.",
    ("gost2008", "inbook-min"): "Voss M. Floods // Rivers. — 2001.",
    ("gost2008", "incollection-full"): "Жуков Е. Е. Протоки // Поймы / под ред. П. И. Орлов."
    " — Томск : Исток, 1996. — Т. 3. — С. 7–19. — Рез. англ.",
    ("gost2008", "proceedings-min"): "Third Ice Meeting. — 2010.",
    ("gost2008", "inproceedings-full"): "Lind K. Anchor ice // Fourth Ice Meeting / ed. by T. Oakes"
    " ; Ice Society. — Oslo : Fell, 2012. — Vol. 1. — P. 33."
    " — arXiv : physics.geo-ph/1201.00001.",
    ("gost2008", "manual-issued"): "Fell Instruments, Leeds. — Sonde handbook, 1991.",
    ("gost2008", "misc-min"): "Схема постов.",
    ("gost2008", "unpublished-min"): "Reed B. Slush. — Draft.",
    ("gost2008", "online-full"): "Белова А. Н. Карта заторов [Электронный ресурс] // Речной портал."
    " — М. : Исток, 2022. — Режим доступа: https://example.org/jams (дата обращения: 01.03.2024)."
    " Загл. с экрана.",
    ("gost2008", "mastersthesis-min"): "Reed B. Hail : Master’s thesis. — 2014.",
    ("gost2008", "phdthesis-full"): "Жуков Е. Е. Зажоры : дис. … канд. наук : 25.00.27 / Институт"
    " вод. — М., 1993. — 170 с.",
    ("gost2008", "docthesis-min"): "Voss M. Firn : dr. sci. dissertation. — 2009.",
    ("gost2008", "report-full"): "Зимний сток : отчёт о НИР : 17-03 / Институт вод ; рук. П. И."
    " Орлов ; исполн.: С. С. Юдин, Е. Е. Жуков. — М. : Фонд рек, 2017. — 96 с. Режим доступа:"
    " https://example.org/flow. — Инв. № 4.",
    ("gost2008", "patent-min"): "Ice auger : pat. 1234567 / A. Moss. — 1994.",
    ("gost2008", "ukrainian"): "Крига на річках / О. П. Іваненко, Є. В. Гнатюк, Л. М. Бойко та ін."
    " // Води. — 2013. — Т. 5, № 2. — С. 3–9. — Режим доступу: https://example.org/kryha (дата"
    " звернення: 02.02.2020).",
    ("gost2008", "german"): "Jäger U. Eis auf der Elbe // Wasser. — 1981. — März. — Bd. 8."
    " — S. 11–14.",
    ("gost2008", "french"): "Roux É. La glace des lacs : thèse de doctorat. — Lyon : Rive, 1979."
    " — 200 p.",
    ("gost2008", "italian"): "Neri G. Il ghiaccio dei laghi. — 2a edizione. — Como : Riva, 1975."
    " — Vol. 1.",
    ("gost2008l", "ukrainian"): "Іваненко О. П., Гнатюк Є. В., Бойко Л. М. та ін. Крига на річках"
    " // Води. — 2013. — Т. 5, № 2. — С. 3–9. — Режим доступу: https://example.org/kryha (дата"
    " звернення: 02.02.2020).",
    ("gost2003", "book-volume"): "Белова, А. Н. Болота [Текст] / А. Н. Белова, С. С. Юдин, Е. Е."
    " Жуков. — СПб. : [б. и.], 2001. — Т. 2. — (Воды Севера).",
    ("gost2003", "book-others"): "Halden, R. Thaw [Text] / R. Halden [et al.] ; ed. by T. Oakes,"
    " M. Voss, K. Lind [et al.]. — [S. l.] : Fell, 2015.",
    ("gost2003", "online-min"): "Уровни рек [Электронный ресурс]. — [Б. м. : б. и.]. — Режим"
    " доступа: https://example.org/levels.",
    ("gost2003", "patent-full"): "Ледовый бур [Текст] : пат. 2000001 Рос. Федерация : МПК F 25 C"
    " 5/04 / С. С. Юдин, Е. Е. Жуков (РФ) ; заявитель Институт вод ; пат. поверенный Белова."
    " — № 2010100001/13 ; заявл. 11.01.10 ; опубл. 20.07.11, Бюл. № 20 ; приоритет 05.02.09,"
    " 09/001, (США). — С чертежами. — 5 с.",
    ("gost780", "inbook-full"): "Voss, M. Droughts / M. Voss // Rivers / K. Lind; ed. by T. Oakes."
    " — 2nd ed. — Leeds: Fell, 2008. — P. 90–112. — (Field Guides; no. 7). — Revised.",
    ("gost780", "phdthesis-full"): "Жуков, Е. Е. Зажоры: дис. … канд. наук: 25.00.27 / Е. Е."
    " Жуков; Институт вод. — М., 1993. — 170 с.",
    ("gost780", "online-min"): "Уровни рек. — https://example.org/levels.",
}


@pytest.mark.parametrize(("style", "key"), EXPECTED)
def test_entry(style, key):
    assert texts(style=style, keys=[key])[key] == EXPECTED[style, key]


@pytest.mark.parametrize("style", ["gost2008ns", "gost2003ls", "gost780s"])
@pytest.mark.parametrize("library", [LIBRARY, SAMPLE])
def test_libraries_give_no_warnings(library, style):
    assert format_references(library, style=style).warnings == []


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("Ёлкин, Юрий Эдуардович", "Ёлкин Ю. Э."),
        ("Ёлкин Юрий Ильич", "Ёлкин Ю. И."),
        ("Юрий Ильич Маркевич", "Маркевич Ю. И."),
        ("Ю. И. Маркевич", "Маркевич Ю. И."),
        ("Ёлкин Ю.Э.", "Ёлкин Ю. Э."),
        ("Холден, Дж.Р.", "Холден Дж. Р."),
        ("Руссо, Жан-Поль", "Руссо Ж.-П."),
        ("van der Berg, Jr., Jan", "van der Berg Jr. J."),
        ("{Институт вод}", "Институт вод."),
    ],
)
def test_names(bib, typed, printed):
    assert texts(bib(f"@book{{a, author={{{typed}}}, title={{Лёд}}}}"))["a"] == f"{printed} Лёд."


@pytest.mark.parametrize(
    ("record", "printed"),
    [
        ("@book{a, title={Лёд}, numpages={31}}", "Лёд. — 31 с."),
        ("@book{a, title={Крига і сніг}, edition={2-ге}}", "Крига і сніг. — 2-ге вид."),
        ("@book{a, title={Das Eis und der Schnee}, numpages=9}", "Das Eis und der Schnee. — 9 S."),
        ("@book{a, title={Лёд}, edition={3-е изд., доп.}}", "Лёд. — 3-е изд., доп."),
        ("@book{a, title={Лёд}, pagetotal={31 с. : ил.}}", "Лёд. — 31 с. : ил."),
        ("@book{a, title={Где лёд?}, year=2001}", "Где лёд? — 2001."),
        ("@book{a, title={Лёд}, translator={Юдин, Семён}}", "Лёд / пер. С. Юдин."),
        ("@book{a, title={Лёд}, note={См. https://a.example}}", "Лёд. — См. https://a.example."),
        ("@dscithesis{a, title={Лёд}, science={техн. наук}}", "Лёд : дис. … д-ра техн. наук."),
        ("@thesis{a, title={Лёд}, type={phdautoref}}", "Лёд : автореф. дис. … канд. наук."),
        ("@patent{a, title={Бур}, number=7, location={countryru}}", "Бур : пат. 7 RU."),
        ("@standard{a, title={Лёд}, number={ГОСТ 1-2000}}", "ГОСТ 1-2000. Лёд."),
        (
            "@internet{a, title={Лёд}, doi={10.5555/x}}",
            "Лёд. — Режим доступа: https://doi.org/10.5555/x.",
        ),
        (
            "@misc{a, author={A, B and C, D and E, F and G, H}, title={Ice}}",
            "Ice / B. A, D. C, F. E, H. G.",
        ),
        (
            "@newspaper{a, title={Лёд}, journal={Заря}, date={2009-07-01}}",
            "Лёд // Заря. — 2009. — 1 июля.",
        ),
        (
            "@article{a, author={林望舒 and 顾清和}, title={河冰}, journal={水文}, year=2020,"
            " volume=3, number={02}, pages={1-9}}",
            "林望舒, 顾清和. 河冰 // 水文. — 2020. — 第3卷, 第2期. — 第1–9页.",
        ),
    ],
)
def test_what_the_bst_styles_cannot_do(bib, record, printed):
    assert texts(bib(record))["a"] == printed


ORLOV = "author={Орлов, П.}, title={Лёд}, year=2003"


@pytest.mark.parametrize("style", ["gost2008", "gost2008l", "gost2003", "gost2003ln", "gost780"])
@pytest.mark.parametrize(
    ("record", "part"),
    [
        (f"@report{{a, {ORLOV}, address={{М.}}", "— М., 2003."),
        (f"@proceedings{{a, {ORLOV}, address={{М.}}, publisher={{Исток}}", ": Исток, 2003."),
        (f"@phdthesis{{a, {ORLOV}, address={{М.}}", "— М., 2003."),
        (f"@phdthesis{{a, {ORLOV}", "— 2003."),
        (f"@book{{a, {ORLOV}, series={{Реки}}, numpages=9", "— 9 с. — (Реки)."),
        (f"@book{{a, {ORLOV}, series={{Реки}}, number={{вып. 2}}", "; вып. 2)."),
        (f"@online{{a, {ORLOV}, url={{http://a.example}}, urldate={{2020-2-1}}", ": 01.02.2020)"),
        ("@patent{a, title={Бур}, requestdate={2010-01-11}", "заявл. 11.01.2010"),
        (f"@article{{a, {ORLOV}, journal=prb", "// Phys. Rev. B. — 2003."),
        (
            f"@inbook{{a, {ORLOV}, translator={{Юдин, С.}}, booktitle={{Ice}}, editor={{Voss, M.}},"
            " booklanguage={english}",
            "пер. С. Юдин // Ice / ed. by M. Voss",
        ),
    ],
)
def test_the_standards_outrank_the_bst_styles(bib, style, record, part):
    result = format_references(bib(record + "}"), style=style)
    assert part in squeezed(result.references[0].text)
    assert result.warnings == []


@pytest.mark.parametrize("style", ["gost2003", "gost2003l", "gost780", "gost780l"])
def test_a_sole_author_follows_the_slash_too(bib, style):
    assert " / П. Орлов." in texts(bib(f"@book{{a, {ORLOV}}}"), style)["a"]


def test_medium_shows_in_2003_only(bib):
    path = bib("@book{a, title={Лёд}, medium={Карты}, address={М.}, publisher={Исток}}")
    assert texts(path, "gost2003")["a"] == "Лёд [Карты]. — М. : Исток."
    assert texts(path, "gost2008")["a"] == "Лёд. — М. : Исток."


@pytest.mark.parametrize(
    ("settings", "key", "ending"),
    [
        ({"gost-dash": False}, "article-min", "гидрологии. 2011."),
        ({"end-dot": False}, "article-min", "— 2011"),
        ({"url": False}, "article-full", "In two parts."),
        ({"url": False}, "online-min", "example.org/levels."),
        ({"urldate": False}, "article-full", "example.org/ice."),
        ({"eprint": False}, "inproceedings-full", "P. 33."),
        ({"page-range-delim": "—"}, "german", "S. 11—14."),
        ({"page-ranges": False}, "german", "S. 11."),
        ({"unknown-publisher": True}, "book-min", r"\[Б. м. : б. и.\], 1987."),
        ({"terms": {"ru": {"access-mode": "URL"}}}, "online-min", "— URL: .*"),
        ({"terms": {"uk": {"et-al": "[та ін.]"}}}, "ukrainian", r"Бойко \[та ін.\] //.*"),
        ({"terms": {"western": {"volume": "V. {}"}}}, "german", "V. 8. — S. 11–14."),
    ],
)
def test_settings(settings, key, ending):
    assert re.search(f"{ending}$", texts(keys=[key], **settings)[key])


def test_the_doi_links_the_journal_and_italics_are_asked_for():
    def journal(**settings):
        body = bibliography(LIBRARY, "gost2008", ["article-full"], **settings).entries[0].body
        return next(run for run in body.runs if run.text == "Northern Waters")

    assert (journal().url, journal().marks) == ("https://doi.org/10.5555/nw.2019.3", 0)
    assert not journal(doi=False).url
    assert journal(emph_journal=True).marks == ITALIC


def test_sorting_is_cyrillic_first_and_by_what_leads_the_entry(bib):
    surnames = ["Еж", "ёлкин", "Ершов", "Иовлев", "Йорк", "Яшин", "Adams", "Öberg", "张三"]
    records = [f"@book{{{name}, author={{{name}}}, title={{Лёд}}}}" for name in surnames]
    records += [
        "@book{many, author={Яя and Бб and Вв and Гг}, title={Заторы}}",
        "@book{the, title={The Brook}}",
    ]
    expected = [*surnames[:3], "many", *surnames[3:7], "the", *surnames[7:]]
    assert list(texts(bib("\n".join(reversed(records))), "gost2008s")) == expected


def test_numeric_citations():
    listed = bibliography(LIBRARY, "gost2008", ["book-min", "german"])
    assert cite(listed, "book-min", ", 15") == "[1, с. 15]"
    assert cite(listed, "german", ", с. 11-12") == "[2, с. 11–12]"
    assert listed.style.heading == "Список литературы"


def test_author_year_citations():
    expected = {
        "book-volume": "(Белова и др., 2001)",
        "article-min": "(Орлов, 2011)",
        "report-full": "(Юдин, Жуков, 2017)",
        "patent-full": "(Юдин, Жуков, б. г.)",
        "ukrainian": "(Іваненко та ін., 2013)",
        "book-min": "(Атлас озёр, 1987)",
    }
    listed = bibliography(LIBRARY, "gost2008n", expected)
    assert {key: cite(listed, key) for key in expected} == expected
    assert [entry.work.key for entry in listed.entries] == list(expected)


def test_year_letters_and_long_titles_in_author_year(bib):
    path = bib(
        "@book{a, author={Орлов, П.}, title={Лёд}, year=2001}\n"
        "@book{b, author={Орлов, П.}, title={Иней}, year=2001}\n"
        "@book{c, title={Правила ледовых наблюдений на малых реках}, year=2002}"
    )
    listed = bibliography(path, "gost2008ns", "abc")
    assert cite(listed, "a", ", 7") == "(Орлов, 2001b, с. 7)"
    assert squeezed(listed.entry("b").body) == "Орлов П. Иней. — 2001a."
    assert cite(listed, "c") == "(Правила ледовых наблюдений…, 2002)"


def test_a_missing_field_is_reported_with_its_place(bib):
    [warning] = format_references(bib("\n@article{a, title={Лёд}}"), style="gost2008").warnings
    assert warning.endswith("refs.bib:2: warning: a: @article has no `journal`; add `journal`")


# The entries that show a difference listed in docs/gost.md.
_DIFFERENT = set(
    "article-full book-full book-volume inbook-full proceedings-full inproceedings-full manual-min"
    " manual-issued thesis-full mastersthesis-full phdthesis-full docthesis-full report-min"
    " techreport-min techreport-full patent-min".split()
)
_WITH_AND = {"book-others", "report-full", "patent-full"}


def with_initials_first(record, long):
    """The record with the names that follow the slash turned round, and braced against BibTeX."""
    fields = ["editor", "compiler", "bookauthor"]
    authors = re.search(r" author = \{(.*?)\}", record)
    many = authors and authors[1].count(" and ") > 2 and not long
    if many or record.startswith(("report", "techreport", "patent")):
        fields.append("author")

    def turned(field):
        names = re.sub(r"(\w+), (\w\.(?: \w\.)?)", r"{\2 \1}", field[2])
        return f"{field[1]} = {{{names}}}"

    return re.sub(rf"\b({'|'.join(fields)}) = \{{(.*?)\}}", turned, record)


def judged(style, bib, tmp_path, keys=None):
    records = LIBRARY.read_text(encoding="utf-8").split("@")
    path = bib("@".join(with_initials_first(record, "l" in style) for record in records))
    entries = bibtex_entries(f"u{style}", path, keys, tmp_path)

    def decoded(text):
        """Debian's copies of the styles spell UTF-8 bytes as ^^d0."""
        escapes = r"(?:\^\^[0-9a-f]{2})+"
        return re.sub(escapes, lambda m: bytes.fromhex(m[0].replace("^", "")).decode(), text)

    return {key: decoded(text) for key, (_, text) in entries.items()}


@pytest.mark.slow
@needs_style("ugost2008", "ugost2008l", "ugost2008n")
@pytest.mark.parametrize("style", ["gost2008", "gost2008l", "gost2008n"])
def test_entries_match_bibtex(style, bib, tmp_path):
    ours, theirs = texts(style=style), judged(style, bib, tmp_path)
    assert list(ours) == list(theirs)
    different = _DIFFERENT | (_WITH_AND if "l" in style else set())
    assert {key for key in ours if ours[key] != theirs[key]} == different


@needs_style("ugost2008s")
def test_order_matches_bibtex_in_latin_script(bib, tmp_path):
    keys = ["article-full", "book-others", "inbook-min", "inbook-full", "proceedings-min"]
    keys += ["manual-min", "thesis-min", "phdthesis-min", "german", "french", "italian"]
    assert list(texts(style="gost2008s", keys=keys)) == list(
        judged("gost2008s", bib, tmp_path, keys)
    )
