"""Zotero's fields out, and those of Zotero and EndNote back in."""

import base64
import json
import re
import zipfile
from html import escape, unescape
from xml.etree import ElementTree

import pytest
from support import BUNDLED, gbt, run
from word_files import (
    code,
    converted,
    field,
    findings,
    manuscript,
    paragraph,
    part,
    shown,
    step,
    text,
)

pytestmark = pytest.mark.slow

ZOTERO = {"word-fields": "zotero"}
TEXT = (
    "甲[见 @lin, 42, 另说]，如@gu所述，乙[@voss; @halden, 第3章]，[-@tang1]，"
    "[-@halden, 12]{.inline}。^[注[@韩亦川2006--]]丙[@tang2]{.footnote}"
)
BOOK = {"type": "book", "title": "Floods", "author": [{"family": "Voss", "given": "Nora"}]}
ARTICLE = (
    '<record><ref-type name="Journal Article">17</ref-type><contributors><authors>'
    '<author><style face="normal">顾清和</style></author></authors></contributors>'
    "<titles><title>山洪&amp;预报</title><secondary-title>水文</secondary-title></titles>"
    "<pages>12-18</pages><volume>47</volume><number>3</number><dates><year>2016</year></dates>"
    "<electronic-resource-num>10.5555/x</electronic-resource-num></record>"
)
ENTRY = "顾清和. 山洪&预报[J/OL]. 水文, 2016, 47(3): 12-18. DOI:10.5555/x."


def citations(docx, name="document"):
    codes = re.findall("ADDIN ZOTERO_ITEM CSL_CITATION ([^<]*)", part(docx, name))
    return [json.loads(unescape(found)) for found in codes]


def zotero(result, item=BOOK, address="http://zotero.org/users/1/items/A", **more):
    cited = {"id": 12, "uris": [address], **({"itemData": item} if item else {}), **more}
    return field(f"ADDIN ZOTERO_ITEM CSL_CITATION {json.dumps({'citationItems': [cited]})}", result)


def endnote(attributes="", said=""):
    return f"<EndNote><Cite{attributes}><RecNum>7</RecNum>{said}{ARTICLE}</Cite></EndNote>"


def old_list(words="ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY", style="Normal"):
    """Its end stands in the next paragraph."""
    start = step("begin") + code(words) + step("separate")
    return paragraph(start, text("[1] 旧一"), style=style) + paragraph(text("[2] 旧二"))


@pytest.fixture
def read(tmp_path):
    def lines(*paragraphs, arguments=()):
        (tmp_path / "稿.docx").write_bytes(manuscript(*paragraphs))
        command = ("convert", "稿.docx", "-t", "plain", "--wrap=none", "-o", "-", *arguments)
        done = gbt(*command, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return list(filter(None, done.stdout.splitlines())), done.stderr

    return lines


class TestWriting:
    def test_items_say_how_they_are_cited(self, tmp_path):
        docx, said = converted(tmp_path, TEXT, **ZOTERO)
        items = [item for citation in citations(docx) for item in citation["citationItems"]]
        words = ("id", "prefix", "locator", "label", "suffix", "suppress-author")
        assert [[item[word] for word in words if word in item] for item in items] == [
            ["lin", "见", "42", "page", ", 另说"],
            ["gu", True],
            ["voss"],
            ["halden", "第3章"],
            ["tang1", True],
            ["halden", "12", "page", True],
        ]
        assert items[3]["itemData"]["DOI"] == "10.5555/a_b"
        assert items[3]["uris"] == items[5]["uris"] != items[4]["uris"]
        in_notes = [citation["properties"] for citation in citations(docx, "footnotes")]
        assert [(p["noteIndex"], "dontUpdate" in p) for p in in_notes] == [(1, False), (2, True)]
        assert said == ""
        assert [found for found in findings(docx) if "/word/document" in found] == []

    @pytest.mark.parametrize(
        ("style", "inside"),
        [("numeric", ["[1]", "[2]3"]), ("author-year", ["(2020)", "(2001)3"])],
    )
    def test_names_of_the_sentence_stay_outside(self, tmp_path, style, inside):
        docx, _ = converted(tmp_path, r"如\citet[3]{lin,voss}所述", style=style, **ZOTERO)
        results = re.findall('(?s)"separate".*?"end"', part(docx))
        assert [shown(result) for result in results[:2]] == inside
        assert [c["properties"]["plainCitation"] for c in citations(docx)] == inside

    def test_one_field_holds_the_list_and_the_properties_name_the_style(self, tmp_path):
        docx, _ = converted(tmp_path, "[@lin; @gu]", style="author-year", **ZOTERO)
        listed = shown(part(docx).partition("ZOTERO_BIBL")[2].rpartition('"end"')[0])
        assert listed.startswith("顾清和") and listed.endswith("88.")
        with zipfile.ZipFile(docx) as archive:
            custom = ElementTree.fromstring(archive.read("docProps/custom.xml"))
        pieces = [p[0].text for p in custom if p.get("name").startswith("ZOTERO_PREF_")]
        assert max(map(len, pieces)) <= 255
        style = ElementTree.fromstring("".join(pieces)).find("style").get("id")
        assert style.endswith("/china-national-standard-gb-t-7714-2015-author-date")

    def test_what_a_refresh_would_change_is_reported(self, tmp_path):
        markdown = "# 一\n\n[@lin]\n\n# 二\n\n[@gu]"
        metadata = {"nocite": "@voss"}
        _, said = converted(tmp_path, markdown, metadata=metadata, refsection="chapter", **ZOTERO)
        assert "no field cites @voss" in said
        assert "Zotero keeps one list" in said

    def test_none_is_plain_text(self, tmp_path):
        docx, _ = converted(tmp_path, "甲[@lin]", **{"word-fields": "none"})
        assert shown(part(docx)).startswith("甲[1]")
        assert not re.search("fldChar|w:hyperlink", part(docx))


@pytest.mark.parametrize("style", ["numeric", "author-year", "note"])
def test_the_round_trip_changes_nothing(tmp_path, style):
    converted(
        tmp_path,
        f"{TEXT}\n\n[@gu]{{.full}} 注\n\n# 参考文献\n\n# 致谢\n\n谢",
        style=style,
        **ZOTERO,
    )
    how = ("-t", "plain", "-o", "-", f"-Mgbt-style={style}")
    before, after = (gbt("convert", name, *how, cwd=tmp_path) for name in ("a.md", "a.docx"))
    assert (after.stdout, after.stderr) == (before.stdout, "")


def test_pandocs_own_reader_takes_our_fields(tmp_path):
    converted(tmp_path, "甲[@lin, 42]", **ZOTERO)
    how = ("-f", "docx+citations", "-F", "pandoc-gbt", "-t", "plain")
    words = run(BUNDLED, "a.docx", *how, cwd=tmp_path).stdout
    assert "甲^([1]42)" in words
    assert (words.count("参考文献"), words.count("水库调度")) == (1, 1)


class TestReading:
    def test_the_new_list_stands_where_the_old_one_did(self, read):
        lines, said = read(
            paragraph(text("甲"), zotero("[9]", locator="3", label="chapter", prefix="见")),
            paragraph(text("所引图书：")),
            old_list(),
            paragraph(step("end"), text("致谢"), style="Heading1"),
        )
        assert lines == ["甲见^([1]第3章)", "所引图书：", "[1] VOSS N. Floods[M].", "致谢"]
        assert said == ""

    def test_works_go_by_their_address_and_record(self, read):
        other = {**BOOK, "title": "Droughts"}
        cited = (zotero("a"), zotero("b", other, "B"), zotero("c", None), zotero("d", BOOK, "C"))
        lines, _ = read(*map(paragraph, cited))
        assert lines[:4] == ["^([1])", "^([2])", "^([1])", "^([1])"]

    def test_mendeley_and_words_short_notation(self, read):
        citation = json.dumps({"citationItems": [{"id": "ITEM-1", "itemData": BOOK}]})
        words = escape(f"ADDIN CSL_CITATION {citation}")
        lines, _ = read(paragraph(f'<w:fldSimple w:instr="{words}">{text("[5]")}</w:fldSimple>'))
        assert lines == ["^([1])", "参考文献", "[1] VOSS N. Floods[M]."]

    def test_endnote_keeps_its_issue_pages_and_doi(self, read):
        lines, _ = read(
            paragraph(
                text("甲"), field(f"ADDIN EN.CITE {endnote(said='<Pages>13</Pages>')}", "[4]")
            ),
            old_list("ADDIN EN.REFLIST", "EndNoteBibliographyTitle"),
            paragraph(step("end")),
        )
        assert lines == ["甲^([1]13)", "参考文献", f"[1] {ENTRY}"]

    def test_endnotes_long_citations_are_in_base64(self, read):
        packed = base64.encodebytes(endnote(' AuthorYear="1"').encode() + b"\0").decode()
        start = step("begin", f'<w:fldData xml:space="preserve">{packed}</w:fldData>')
        inner = start + code("ADDIN EN.CITE.DATA") + step("end")
        link = f'<w:hyperlink w:anchor="_ENREF_1">{text("Gu [4]")}</w:hyperlink>'
        outer = start + code("ADDIN EN.CITE") + inner + step("separate") + link + step("end")
        lines, _ = read(paragraph(text("如"), outer, text("所述")))
        assert lines == ["如顾清和^([1])所述", "参考文献", f"[1] {ENTRY}"]

    @pytest.mark.parametrize(
        ("broken", "fault"),
        [
            (
                field('ADDIN ZOTERO_ITEM CSL_CITATION {"citationItems": [', "[7]"),
                "`[7]` is damaged",
            ),
            (field("ADDIN EN.CITE <EndNote><Cite>", "[7]"), "`[7]` is damaged"),
            (zotero("[7]", None, "B"), "`[7]` lacks its record"),
            (field("ADDIN NE.Ref.{1}", "[7]"), "NoteExpress's fields hold no records"),
        ],
    )
    def test_a_field_that_cannot_be_used_keeps_its_text(self, read, broken, fault):
        lines, said = read(paragraph(zotero("[1]"), text("甲"), broken))
        assert lines[0] == "^([1])甲[7]"
        assert fault in said

    def test_works_that_were_only_listed_are_reported(self, read):
        listed = old_list('ADDIN ZOTERO_BIBL {"uncited":[["B"]]} CSL_BIBLIOGRAPHY')
        _, said = read(paragraph(zotero("[1]")), listed, paragraph(step("end")))
        assert "name them in `nocite`" in said

    def test_extract_gives_the_records(self, tmp_path):
        cited = field(f"ADDIN EN.CITE {endnote()}", "[1]") + zotero("[2]")
        (tmp_path / "a.docx").write_bytes(manuscript(paragraph(cited)))
        keys = re.findall(r"@\w+\{(.*),", gbt("extract", tmp_path / "a.docx").stdout)
        assert keys == ["顾清和2016山洪预报", "vossfloods"]
