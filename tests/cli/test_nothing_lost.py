"""Whole manuscripts: each word, picture, cell and formula is on the page or in a message."""

import json
import os
import random
import re
import shutil
import unicodedata
from importlib.util import find_spec
from itertools import count
from pathlib import Path

import pytest
from PIL import Image
from support import BUNDLED, ENVIRONMENT, LIBRARY, ROOT, SCRIPTS, gbt, run
from word_files import findings, part, school_template, shown

pytestmark = pytest.mark.slow
needs_typst = pytest.mark.skipif(
    not (find_spec("typst") and shutil.which("pdftotext")), reason="needs Typst and pdftotext"
)
needs_xelatex = pytest.mark.skipif(not shutil.which("xelatex"), reason="needs xelatex")

# Each W becomes a word of its own, each N a number of its own, and each I two of the inlines.
INLINES = [
    *("W", "**W**", "*W*.W", "~~W~~", "==W==", "`W`", "W[@lin]", "'W'", "[W](#nowhere)", "[W]()"),
    *("W<sup>W</sup>", "W<sub>W", "<u>W</u>", "W<br>W", "<font color=red>W</font>", "List<W>"),
    *("N~N天，N~N次", "W~W~", "N^N+N^N", "W^[N]^", r"D:\W\W", r"\textbf{W}", "W^[W]"),
    *("$N$", r"$ \alpha N $", r"\(x_{N}\)", r"${\rm N}\odot 甲$", r"$\pm$N", "$N 或 $N，W"),
    *('<img src="a.png" width=20>', "![[a.png|20]]", "![](b.bmp){width=20}"),
]
BLOCKS = [
    *("I", "\u3000\u3000I", "## I", "##甲I", "- I\n- I", "1. I\n   - I", "> I", "> [!tip] W\n> I"),
    "| I | W |\n|-|-|\n| <center>I</center> | - |",
    "<table>\n    <tr><th rowspan=2>I</th><td>I</td></tr>\n    <tr><td>1. W</td></tr>\n</table>",
    '<div align="center">\n    <img src="a.png" style="zoom:50%"><br>\n    I\n</div>',
    "<figure><img src='a.png'><figcaption>I</figcaption></figure>",
    "<table><tr><td>W<table><tr><td>W</td><td>W</td></tr></table></td></tr></table>",
    *("<center>I</center>", "<p align=right>I</p>", "<details><summary>W</summary>I</details>"),
    *("$$\nN = 乙 \\\\\n\nN\n$$", r"\[ x = N \tag{N} \]", "\\newpage", "\n---\nI"),
    '<div style="page-break-after: always"></div>',
]
# These can only be reported.
LOST = [r"甲\W 乙", "\n<iframe src='W.html'></iframe>\n", "\n| W |\n|-|\n| W | W |\n"]
LETTERS = str.maketrans("0123456789", "abcdefghij")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(LIBRARY, "refs.bib")
    for name in ("a.png", "b.bmp"):
        Image.new("RGB", (40, 30), "red").save(name)


def convert(text, *arguments):
    Path("a.md").write_text(text, encoding="utf-8")
    done = gbt("convert", "a.md", *arguments)
    assert done.returncode == 0, done.stderr
    return done.stderr


def pdf_text(text, engine="typst"):
    said = convert(text, "-o", "a.pdf", f"--pdf-engine={engine}")
    return "".join(run("pdftotext", "-raw", "a.pdf", "-").stdout.split()), said


def manuscript(seed, pieces):
    """Give its text, and the words and numbers in it."""
    chance, serials = random.Random(seed), count(1000)
    text = "".join(chance.choice(pieces) + chance.choice(["\n", "\n\n"]) for _ in range(60))
    text = re.sub("I", lambda _: "，".join(chance.sample(INLINES, 2)), text)

    def own(slot):
        serial = str(next(serials))
        return serial if slot[0] == "N" else "w" + serial.translate(LETTERS)

    text = re.sub("[WN]", own, text)
    return text, set(re.findall(r"w[a-j]{4}|1\d{3}", text))


def pictures_in(text):
    return len(re.findall(r"a\.png|b\.bmp", text))


@pytest.mark.parametrize("seed", range(8))
def test_word_has_it_or_check_says_so(seed):
    text, words = manuscript(seed, BLOCKS + LOST)
    said = convert(text, "-o", "a.docx")
    xml = part("a.docx") + part("a.docx", "footnotes")
    page = re.sub("<[^<>]*>", "", xml)
    found = json.loads(gbt("check", "a.md", "--json").stdout)
    lost = [finding for finding in found if finding["code"] == "not-shown"]
    lines = text.split("\n")
    named = "".join(finding["message"] + lines[finding["line"] - 1] for finding in lost)
    assert {word for word in words if word not in page + named} == set()
    assert xml.count("<w:drawing>") == pictures_in(text)
    assert not re.search(r"&lt;/|&lt;(?:img|br|t[dr])|\$\$|\\[a-v]|\*\*|##|\|-", shown(xml))
    assert all(re.match(r"pandoc-gbt: a\.md:\d+: ", line) for line in said.splitlines())
    assert bool(lost) == bool(said)


@pytest.mark.parametrize(
    ("engine", "seed"),
    [
        *(pytest.param("typst", seed, marks=needs_typst) for seed in range(8, 14)),
        *(pytest.param("xelatex", seed, marks=needs_xelatex) for seed in (14, 15)),
    ],
)
def test_a_pdf_has_it_all(engine, seed):
    text, words = manuscript(seed, BLOCKS)
    page, _ = pdf_text(text, engine)
    assert {word for word in words if word not in page.replace("-", "")} == set()
    placed = re.findall(r"(?m)^[ \d]+ image ", run("pdfimages", "-list", "a.pdf").stdout)
    assert len(placed) == pictures_in(text)


@needs_typst
class TestTypst:
    def test_every_symbol_that_pandoc_can_write(self):
        codes = (*range(0xA1, 0x3020), *range(0xFE00, 0xFF00), *range(0x1D400, 0x1D800))
        signs = [chr(code) for code in codes if unicodedata.category(chr(code))[0] in "LNPS"]
        written = run(BUNDLED, "-t", "typst", given="\n\n".join(f"${sign}$" for sign in signs))
        names = zip(signs, written.stdout.split("\n\n"), strict=True)
        named = [sign for sign, name in names if re.fullmatch(r"\$[A-Za-z.]{2,}\$\s*", name)]
        page, _ = pdf_text("甲" + " ".join(f"${sign}$" for sign in named))
        assert len(named) > 800 and set("⊙⊗∩⋂⟦⟨") <= set(page)

    def test_formulas_that_pandoc_writes_badly(self):
        bars = r"\begin{vmatrix}1\end{vmatrix} \begin{Vmatrix}2\end{Vmatrix}"
        page, said = pdf_text(rf"$${bars} \sqrt{{}} \frac{{}}{{}} \sqrt{{3;4}} \text{{a.b}}\odot$$")
        assert set("|‖1234⊙") <= set(page) and "a.b" in page and not said

    def test_limits_stand_above_and_below(self):
        convert(
            r"$$\underset{7}{X} \mathop{Y}\limits^2$$ $$\overset{3}{\foo}$$",
            "-o",
            "a.pdf",
            "--pdf-engine=typst",
        )
        page = run("pdftotext", "-bbox", "a.pdf", "-").stdout
        starts = {word: float(x) for x, word in re.findall(r'xMin="([\d.]+)".*>(.)</word>', page)}
        assert 0 < starts["7"] - starts["𝑋"] < 5 and "gbt" not in page

    def test_a_thin_space_back_keeps_the_order(self):
        assert pdf_text(r"$7 + \!8$")[0].startswith("7+8")

    def test_text_stays_text(self):
        page, _ = pdf_text("*甲*.do，**乙**(丙)，*丁*;\n\n| - | 1. 戊 | / | = 己 |\n|-|-|-|-|")
        assert page.startswith("甲.do，乙(丙)，丁;-1.戊/=己")

    def test_links(self):
        anchors = '<a name="a"></a>甲 ![](a.png){#b} [乙]{#c} [丙]{#c} [[]{#e}](#e)'
        page, said = pdf_text(f"{anchors}\n\n[一](#a)[二](#b)[三](#c)[四]()\n\n[五](#d)")
        assert "一二三四五" in page
        assert re.findall(r"a\.md:(\d+).*link `(.*?)`", said) == [("5", "#d")]

    def test_metadata_for_other_programs(self):
        fields = 'keywords: [茶园, a"b]\nlinkcolor: blue\npapersize: letter\nmainfont: DejaVu Sans'
        _, said = pdf_text(f"---\n{fields}\n---\n\n正文 text")
        assert re.findall(r"a\.md:(\d+)", said) == ["3"]
        assert re.search("Serif ?CJK|Song|Sun", run("pdffonts", "a.pdf").stdout)

    def test_a_library_that_is_not_cited(self):
        assert pdf_text("---\nbibliography: refs.bib\n---\n\n正文")[0].startswith("正文")

    def test_pictures(self):
        Image.open("a.png").save("wrong.png", "JPEG")
        Path("bad.png").write_text("no picture")
        page, said = pdf_text("![](wrong.png)\n\n![](bad.png)")
        assert "[bad.png]" in page and re.findall(r"a\.md:(\d+)", said) == ["3"]


class TestWord:
    def test_it_is_valid(self, monkeypatch):
        # Older pandoc has faults of its own.
        monkeypatch.setitem(ENVIRONMENT, "PATH", f"{Path(BUNDLED).parent}{os.pathsep}{SCRIPTS}")
        convert("[TOC]\n\n" + manuscript(0, BLOCKS)[0].replace("b.bmp", "a.png"), "-o", "a.docx")
        # Those two are in pandoc's own formulas.
        assert [one for one in findings("a.docx") if not re.search("'count'|'sty'", one)] == []

    def test_a_tight_list_is_body_text_but_in_a_cell(self):
        convert("- 甲\n\n<table><tr><td><ul><li>乙</li></ul></td></tr></table>", "-o", "a.docx")
        assert re.findall('pStyle w:val="(.*?)"', part("a.docx")) == ["ListParagraph", "Compact"]

    def test_centring(self):
        convert("<center>甲</center>", "-o", "a.docx")
        assert 'w:firstLine="0"/><w:jc w:val="center"/>' in part("a.docx")

    def test_a_typed_indent_stays_only_if_the_template_has_none(self):
        Path("school.docx").write_bytes(school_template())
        Path("flush.docx").write_bytes(school_template(without=["Body Text"]))
        for template, printed in (("school", "甲"), ("flush", "\u2003\u2003甲")):
            convert("&emsp;&emsp;甲", "-o", "a.docx", f"--reference-doc={template}.docx")
            assert shown(part("a.docx")) == printed

    def test_typed_indents_in_the_abstract(self):
        convert("---\nabstract: |\n  \u3000甲。\n  \u3000乙。\n---", "-o", "a.docx")
        xml = part("a.docx")
        assert shown(xml).removeprefix("摘要") == "甲。乙。" and xml.count('w:val="Abstract"') == 2

    def test_a_users_reader_wins(self):
        convert("1~2，3~4\n#标题", "-o", "a.docx", "-f", "markdown")
        assert shown(part("a.docx")) == "12，34 #标题"

    def test_the_lua_front_mends_what_it_sees(self, pandoc):
        text, front = "10<sup>3</sup>，1~2天，3~4天 $\\rm d$ \\IP", ROOT / "filters" / "gbt.lua"
        done = run(pandoc, "-L", front, "-o", "a.docx", given=text)
        xml = part("a.docx")
        assert "superscript" in xml and "<m:oMath>" in xml and "1~2天，3~4天" in shown(xml)
        assert r"`\IP` is read as TeX" in done.stderr


def test_check_finds_what_pandoc_would_leave_out():
    text = "甲\n## 乙\n$x \\foo{\\rm y}$\n\n![](无.png)\n\n[^1]: 丙"
    Path("a.md").write_text(text, encoding="utf-8")
    found = json.loads(gbt("check", "a.md", "--json", "--ignore", "uncited").stdout)
    assert [(one["line"], one["code"]) for one in found if one["file"] == "a.md"] == [
        (3, "formula"),
        (5, "missing-image"),
        (7, "footnote"),
    ]
