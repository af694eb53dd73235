"""The structure of each output format, through the installed script."""

import re
import zipfile
from xml.etree import ElementTree

import pytest
from support import BUNDLED, HOSTILE, ROOT, run, with_metadata

pytestmark = pytest.mark.slow

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
LONG = "a-very-long-key:with/marks_and_more_than_forty_characters"
TEXT = f"甲[@lin; @gu, 4]乙[@halden; @韩亦川2006--; @{LONG}]"
ORDER = {
    "pPr": "pStyle keepNext numPr tabs spacing ind jc outlineLvl".split(),
    "rPr": "rStyle rFonts b bCs i iCs smallCaps color sz szCs vertAlign lang".split(),
}


@pytest.fixture
def convert(pandoc, tmp_path):
    def to(target, markdown=TEXT, *arguments, metadata=None, **settings):
        source, out = with_metadata(markdown, settings, metadata), tmp_path / "out"
        command = [pandoc, "--filter", "pandoc-gbt", "-t", target, "--wrap=none", "-o", out]
        done = run(*command, *arguments, given=source, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return zipfile.ZipFile(out) if zipfile.is_zipfile(out) else out.read_text(encoding="utf-8")

    return to


def parts(docx):
    return [
        ElementTree.fromstring(docx.read(f"word/{name}.xml")) for name in ("document", "footnotes")
    ]


def entries(docx):
    styled = f"{W}pPr/{W}pStyle[@{W}val='Bibliography']"
    return [p for p in parts(docx)[0].iter(f"{W}p") if p.find(styled) is not None]


def text_of(element):
    texts = (
        e.text if e.tag == f"{W}t" else "\t"
        for r in element.iter(f"{W}r")
        for e in r
        if e.tag in (f"{W}t", f"{W}tab")
    )
    return "".join(texts)


class TestWord:
    @pytest.mark.parametrize("style", ["numeric", "author-year", "note", "alpha"])
    def test_xml_is_valid_and_every_reference_has_its_bookmark(self, convert, style):
        trees = parts(convert("docx", f"{TEXT}丙^[注[@voss]]丁[@voss]", style=style, backref=True))
        everything = [element for tree in trees for element in tree.iter()]
        for element in everything:
            if order := ORDER.get(element.tag.removeprefix(W)):
                places = [order.index(child.tag.removeprefix(W)) for child in element]
                assert places == sorted(set(places))
            assert [child.tag for child in element][1:].count(f"{W}pPr") == 0
        starts = [e for e in everything if e.tag == f"{W}bookmarkStart"]
        names, ids = ({e.get(W + attribute) for e in starts} for attribute in ("name", "id"))
        assert len(starts) == len(names) == len(ids)
        assert ids == {e.get(f"{W}id") for e in everything if e.tag == f"{W}bookmarkEnd"}
        codes = " ".join(e.text for e in everything if e.tag == f"{W}instrText")
        wanted = {
            *re.findall(r"REF (\S+)", codes),
            *filter(None, (e.get(f"{W}anchor") for e in everything)),
        }
        assert wanted
        assert wanted <= names
        marks = "".join(e.get(f"{W}fldCharType")[0] for e in everything if e.tag == f"{W}fldChar")
        assert re.fullmatch("(bse)*", marks)

    def test_citations_are_raised_fields_that_match_their_bookmarks(self, convert):
        docx = convert("docx")
        citing = next(parts(docx)[0].iter(f"{W}p"))
        assert text_of(citing) == "甲[1],[2]4乙[3-5]"
        for element in citing.iter(f"{W}r"):
            raised = element.find(f"{W}rPr/{W}vertAlign") is not None
            assert raised == (text_of(element) not in ("甲", "乙"))
        xml = docx.read("word/document.xml").decode()
        fields = re.findall(r"REF (_Ref\d+) \\h \\\* MERGEFORMAT.*?<w:t [^>]*>(\d+)<", xml)
        assert len(fields) == 4
        for name, number in fields:
            assert re.search(
                rf'w:name="{name}" ?/><w:r><w:t [^>]*>{number}</w:t></w:r><w:bookmarkEnd', xml
            )
        assert 'w:val="Hyperlink"' not in xml
        assert 'HYPERLINK "https://example.org/a?b=1&amp;c=%20#d"' in xml.replace("&quot;", '"')

    def test_the_indent_fits_the_longest_label(self, convert):
        def indent(count):
            items = [{"id": f"k{n}", "title": "T"} for n in range(count)]
            metadata = {"references": items, "nocite": "@*", "bibliography": []}
            first = entries(convert("docx", "", metadata=metadata))[0]
            assert text_of(first).startswith("[1]\t")
            ind = first.find(f"{W}pPr/{W}ind")
            assert ind.get(f"{W}left") == ind.get(f"{W}hanging")
            return int(ind.get(f"{W}left"))

        assert 300 < indent(9) < indent(10) < indent(100)

    @pytest.mark.parametrize(
        ("settings", "start", "hanging"),
        [
            ({"align": "right"}, "\t[1]\t林", "432"),
            ({"align": "item"}, "[1]\u2002林", "432"),
            ({"style": "author-year"}, "林望舒, 2020", "480"),
            ({"hanging-indent": "1cm"}, "[1]\t林", "567"),
            ({"hanging-indent": False}, "[1]\t林", None),
        ],
    )
    def test_alignment(self, convert, settings, start, hanging):
        (entry,) = entries(convert("docx", "[@lin]", **settings))
        assert text_of(entry).startswith(start)
        ind = entry.find(f"{W}pPr/{W}ind")
        assert (None if ind is None else ind.get(f"{W}hanging")) == hanging

    def test_a_second_line_is_a_paragraph_under_the_text(self, convert):
        first, second = entries(convert("docx", "[@both]"))
        assert text_of(second).startswith("LIN W S. Reservoir")
        lefts, hangs = (
            [p.find(f"{W}pPr/{W}ind").get(W + name) for p in (first, second)]
            for name in ("left", "hanging")
        )
        assert (lefts, hangs) == (["432", "432"], ["432", "0"])

    @pytest.mark.parametrize(
        ("label", "marker", "hanging", "is_field"),
        [
            ("{}.", "1.", "346", True),
            ("〔{}〕", "〔1〕", "739", True),
            ("circled", "①", "360", False),
        ],
    )
    def test_labels(self, convert, label, marker, hanging, is_field):
        """An updated field copies the list's number, so [1] cannot be one to ①."""
        docx = convert("docx", "[@lin]", label=label, **{"cite-label": "[{}]"})
        (entry,) = entries(docx)
        assert text_of(entry).startswith(f"{marker}\t林")
        assert entry.find(f"{W}pPr/{W}ind").get(f"{W}hanging") == hanging
        assert (b" REF " in docx.read("word/document.xml")) == is_field

    def test_chinese_quotes_get_the_east_asian_font(self, convert):
        (entry,) = entries(convert("docx", "[@gu]"))
        (quoted,) = (r for r in entry.iter(f"{W}r") if "“" in text_of(r))
        assert quoted.find(f"{W}rPr/{W}rFonts").get(f"{W}hint") == "eastAsia"


def test_html(convert):
    html = convert("html")
    assert set(re.findall('href="#([^"]+)"', html)) <= set(re.findall('id="([^"]+)"', html))
    assert 'title="林望舒. 水库调度[M]. 北京: 青岚出版社, 2020: 88."' in html
    assert 'data-cites="lin gu"' in html
    assert html.count("text-indent:-1.8em") == 5


def test_epub_links_cross_files_and_notes_restart(convert):
    def pages(epub):
        return "".join(epub.read(n).decode() for n in epub.namelist() if n.endswith(".xhtml"))

    markdown = "# 一\n\n[@lin]\n\n# 二\n\n[@gu]，[@lin]，[@lin]"
    assert 'href="ch003.xhtml#ref-lin"' in pages(convert("epub", markdown))
    notes = pages(convert("epub", markdown, style="note"))
    assert (notes.count("水库调度"), notes.count("同②")) == (2, 1)


@pytest.mark.parametrize("target", ["latex", "beamer"])
def test_latex_links_have_targets(convert, target):
    tex = convert(target)
    wanted = {a or b for a, b in re.findall(r"\\hyperref\[([^]]+)\]|\\hyperlink\{([^}]+)\}", tex)}
    assert len(wanted) == 4
    assert wanted <= set(re.findall(r"\\(?:label|hypertarget)\{([^}]+)\}", tex))
    assert r"甲\unskip\nobreak{}\textsuperscript{" in tex
    assert r"\hskip0pt plus.4pt\mbox{.org}" in tex


def test_typst_has_one_list():
    source = with_metadata(TEXT, {}, {})
    typst = run(BUNDLED, "--filter", "pandoc-gbt", "-s", "-t", "typst", given=source).stdout
    assert "#bibliography(" not in typst
    assert typst.count("#par(hanging-indent") == 5
    assert set(re.findall(r"#link\((<.*?>)", typst)) <= set(re.findall(r"\(none\)(<.*?>)", typst))


def test_odt(convert):
    content = convert("odt").read("content.xml").decode()
    ElementTree.fromstring(content)
    assert 'xlink:href="#ref-lin"' in content
    assert '<text:bookmark text:name="ref-lin"' in content
    assert "[1]<text:tab" in content


def test_jats(convert):
    article = ElementTree.fromstring(convert("jats", TEXT, "-s"))
    listed = {ref.get("id") for ref in article.findall("back//ref")}
    assert len(listed) == 5
    assert {xref.get("rid") for xref in article.iter("xref")} <= listed


@pytest.mark.parametrize("target", ["markdown", "gfm", "org", "rst", "plain"])
def test_text_formats_keep_citations_and_list(convert, target):
    text = convert(target, "甲[@lin]", style="author-year")
    assert text.count("林望舒, 2020") == 2
    assert "@lin" not in text


def test_citeproc_after_the_filter_changes_nothing(convert):
    assert convert("plain", TEXT, "--citeproc") == convert("plain")


def test_a_library_cannot_inject_markup(convert, tmp_path):
    (tmp_path / "x.bib").write_text(HOSTILE, encoding="utf-8")
    hostile = {"metadata": {"bibliography": "x.bib"}, "link-title": True}
    html, tex = (convert(target, "[@x; @y]", **hostile) for target in ("html", "latex"))
    assert not re.search('<script|<b>|<w:p|href="javascript', html)
    assert not re.search(r"\\input|\\write|href\{javascript", tex)
    docx = convert("docx", "[@x; @y]", **hostile)
    assert "<w:p> & <script>a</script>" in text_of(entries(docx)[0])
    codes = {code.text for code in parts(docx)[0].iter(f"{W}instrText") if "HYPER" in code.text}
    assert codes == {' HYPERLINK "https://example.org/%22%3E%3Cb%3E%5Cinput%20x" '}


def test_what_panflute_cannot_load_passes_through(convert):
    nested = "".join(f"{':' * 3} d{n}\n" for n in range(260)) + "[@lin]\n" + ":::\n" * 260
    markdown = f"[`#x`{{=typst}} @gu]\n\n```{{=ms}}\n.sp\n```\n\n{nested}"
    assert convert("html", markdown, metadata={"t": "x"}).count("csl-entry") == 2


@pytest.mark.parametrize(
    "how",
    [
        ["--filter", ROOT / "filters" / "gbt.py"],
        ["--filter", "panfl", "-M", "panflute-path=filters", "-M", "panflute-filters=gbt"],
    ],
)
def test_the_thin_script(pandoc, how):
    done = run(pandoc, *how, "-t", "plain", given=with_metadata("[@lin]", {}, {}), cwd=ROOT)
    assert "[1] 林望舒. 水库调度[M]" in done.stdout, done.stderr
