"""`renumber` changes the marks and the list of a Word file, and nothing else."""

import random
import re
from itertools import pairwise

import pytest
from lxml import etree
from support import BUNDLED, gbt, run
from word_files import (
    code,
    converted,
    field,
    findings,
    manuscript,
    paragraph,
    read_parts,
    shown,
    step,
    text,
    with_parts,
)

from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.formats.docx.draft.renumber import renumber
from pandoc_gbt.formats.docx.ooxml import BODY, FOOTNOTES, MAIN, NUMBERING
from pandoc_gbt.formats.docx.package import Package, W
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import resolve

TITLE = paragraph(text("参考文献"))
RAISED = '<w:rPr><w:vertAlign w:val="superscript"/></w:rPr>'
WHO = 'w:id="90" w:author="顾"'
LIST_OF_WORD = (
    f'<w:numbering xmlns:w="{MAIN}"><w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0">'
    '<w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="[%1]"/></w:lvl>'
    '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num></w:numbering>'
)


def work(n):
    return f"林望舒.题{n}名[M].北京:青岚出版社,2020."


def typed_list(count=4):
    return [paragraph(text(f"[{n}] {work(n)}")) for n in range(1, count + 1)]


def bookmark(n, inside):
    return f'<w:bookmarkStart w:id="{n}" w:name="_Ref{n}"/>{inside}<w:bookmarkEnd w:id="{n}"/>'


def counted_list(count=4):
    number = '<w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr>'
    return [f"<w:p>{number}{bookmark(n, text(work(n)))}</w:p>" for n in range(1, count + 1)]


def bookmarked_list(count=4):
    labels = (text("[") + bookmark(n, field("SEQ 文献", str(n))) for n in range(1, count + 1))
    return [paragraph(label, text(f"] {work(n)}")) for n, label in enumerate(labels, 1)]


def ref(n, result="[{}]", switch=""):
    return field(rf"REF _Ref{n} \r \h {switch}", result.format(n))


def raised(words):
    return text(words).replace("<w:r>", f"<w:r>{RAISED}")


def draft(*blocks, entries=None):
    body = [block if block.startswith("<") else paragraph(text(block)) for block in blocks]
    docx = manuscript(*body, TITLE, *(entries or typed_list()))
    return with_parts(docx, {NUMBERING: LIST_OF_WORD})


class Renumbered:
    def __init__(self, docx, style=None):
        self.report = Report()
        settings = resolve([GivenSetting("style", style or "numeric")], self.report)
        formatter = Formatter([], settings, self.report) if style else None
        self.docx = renumber(docx, "a.docx", self.report, formatter).docx
        self.xml = read_parts(self.docx, BODY)[BODY]
        self.paragraphs = list(Package(self.docx).part(BODY).iter(f"{W}p"))
        self.lines = ["".join(t.text or "" for t in p.iter(f"{W}t")) for p in self.paragraphs]
        self.order = [int(n) for n in re.findall(r"题(\d+)名", "".join(self.lines))]
        self.warnings = [problem.describe() for problem in self.report.warnings]

    def fields(self):
        """Give what each REF field shows, and the place in the list that its bookmark is at."""
        entries = [p for p, line in zip(self.paragraphs, self.lines, strict=True) if "题" in line]
        places = {
            start.get(f"{W}name"): place
            for place, entry in enumerate(entries, 1)
            for start in entry.iter(f"{W}bookmarkStart")
        }
        found = re.findall(r'"begin"(.*?)"separate"(.*?)"end"', self.xml)
        codes = [("".join(re.findall(r"instrText[^>]*>([^<]*)<", a)), shown(b)) for a, b in found]
        return [
            (int(result.strip("[]")), places[words.split()[1]])
            for words, result in codes
            if "REF" in words
        ]


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ("[1-3]", "[1,3-4]"),
        ("［1～3］", "［1，3～4］"),
        ("[1]-[3]", "[1],[3]-[4]"),
        ("[1][2]", "[1][3]"),
        ("[1, 2]", "[1, 3]"),
        ("[2,3-4]", "[1-3]"),
        ("[１]", "[３]"),
        ("[1,2, p. 12]", "[3,1, p. 12]"),
        ("[1]至[3]", "[1],[3]至[4]"),
        ("[1, p. 12]", "[3, p. 12]"),
    ],
)
def test_a_mark_keeps_its_form(typed, wanted):
    assert Renumbered(draft("甲[2]，乙[4]。", f"丙{typed}。")).lines[1] == f"丙{wanted}。"


def test_a_mark_may_be_cut_into_runs_with_anything_between():
    between = '<w:proofErr w:type="gramStart"/>'
    mark = [
        raised("[1"),
        between,
        raised("1"),
        f"<w:r>{RAISED}<w:noBreakHyphen/></w:r>",
        raised("12]3"),
    ]
    result = Renumbered(draft(paragraph(text("甲"), *mark, text("。")), entries=typed_list(12)))
    assert (result.lines[0], result.order[:3]) == ("甲[12]3。", [11, 12, 1])
    assert between in result.xml
    assert "noBreakHyphen" in result.xml


def test_notes_text_boxes_and_tables_count_where_they_stand():
    inner = f"<w:txbxContent>{paragraph(text('框[2]'))}</w:txbxContent>"
    compatible = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
    box = (
        f"<w:r><mc:AlternateContent {compatible}>"
        f"<mc:Choice><w:drawing>{inner}</w:drawing></mc:Choice>"
        f"<mc:Fallback><w:pict>{inner}</w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )
    first = paragraph(text("甲[4]"), '<w:r><w:footnoteReference w:id="2"/></w:r>', box)
    table = f"<w:tbl><w:tr><w:tc>{paragraph(text('[1]'))}</w:tc></w:tr></w:tbl>"
    notes = f'<w:footnotes xmlns:w="{MAIN}"><w:footnote w:id="2">{paragraph(text("注[3]"))}'
    docx = with_parts(draft(first, table), {FOOTNOTES: f"{notes}</w:footnote></w:footnotes>"})
    result = Renumbered(docx)
    assert (result.lines[1:4], result.order) == (["框[3]", "框[3]", "[4]"], [4, 3, 2, 1])
    assert shown(read_parts(result.docx, FOOTNOTES)[FOOTNOTES]) == "注[2]"


def test_a_list_of_figures_follows_but_does_not_count():
    contents = paragraph(step("begin"), code(r'TOC \c "图"'), step("separate"), text("图1 流域[1]"))
    result = Renumbered(draft(contents, paragraph(step("end")), "甲[2]。", "图1 流域[1]"))
    assert result.lines[:4] == ["图1 流域[2]", "", "甲[1]。", "图1 流域[2]"]


def test_tracked_changes_stay():
    deleted = f"<w:del {WHO}><w:r><w:delText>旧[1]</w:delText></w:r></w:del>"
    result = Renumbered(draft(paragraph(deleted, f"<w:ins {WHO}>{text('新[3]')}</w:ins>")))
    assert deleted in result.xml
    assert f"<w:ins {WHO}>{text('新[1]')}</w:ins>" in result.xml
    assert "if you reject that change, make it [2]" in result.warnings[-1]


def test_a_number_that_a_tracked_change_has_replaced():
    old, new = f"<w:del {WHO}><w:r><w:delText>2</w:delText></w:r></w:del>", text("3")
    result = Renumbered(
        draft(paragraph(text("甲["), old, f"<w:ins {WHO}>{new}</w:ins>", text("]")))
    )
    assert result.lines[0] == "甲[1]"
    assert "make it [3]" in result.warnings[-1]


def test_what_follows_a_page_break_in_the_last_entry_stays():
    thanks = '<w:r><w:br w:type="page"/></w:r>' + text("致谢")
    entries = [typed_list(1)[0], paragraph(text(f"[2] {work(2)}"), thanks)]
    result = Renumbered(draft("甲[2]。", entries=entries))
    assert (result.order, result.lines[-1]) == ([2, 1], "致谢")
    assert result.paragraphs[-1].find(f"{W}r/{W}br") is not None


def test_the_numbers_of_other_fields_stay():
    mark = paragraph(text("甲[2]，乙["), field(r"NOTEREF _Ref9 \h", "1"), text("]"))
    assert Renumbered(draft(mark)).lines[0] == "甲[1]，乙[1]"


@pytest.mark.parametrize(
    ("mark", "words"),
    [(field(r"REF _Ref9 \r", "[2]"), "leads nowhere"), (ref(2, "[{},3]"), "inside one")],
)
def test_a_field_that_word_will_spoil_is_reported(mark, words):
    result = Renumbered(draft(paragraph(text("甲"), mark), entries=counted_list()))
    assert words in result.warnings[0]


def test_what_belongs_to_a_place_in_the_list_stays_there():
    start, end = '<w:commentRangeStart w:id="1"/>', '<w:commentRangeEnd w:id="1"/>'
    own = ['<w:commentRangeStart w:id="2"/>', '<w:commentRangeEnd w:id="2"/>']
    entries = [
        paragraph(start, text(f"[1] {work(1)}")),
        paragraph(own[0], text(f"[2] {work(2)}"), own[1]),
        f"<w:p><w:pPr><w:sectPr/></w:pPr>{text(f'[3] {work(3)}')}{end}"
        '<w:r><w:br w:type="page"/></w:r></w:p>',
    ]
    result = Renumbered(draft("甲[3]，乙[1]，丙[2]。", entries=entries))
    first, _, last = (etree.tostring(p, encoding="unicode") for p in result.paragraphs[2:])
    assert result.order == [3, 1, 2]
    assert start in first
    assert all(part in last for part in (end, *own, "<w:sectPr/>", 'w:type="page"'))


@pytest.mark.parametrize(
    "entries",
    [
        [paragraph("<w:r><w:br/></w:r>".join(text(f"[{n}] {work(n)}") for n in (1, 2, 3)))],
        [paragraph(text(f"{n}. {work(n)}")) for n in (1, 2, 3)],
        [paragraph(text(work(n))) for n in (1, 2, 3)],
        [
            paragraph(text(part))
            for n in (1, 2, 3)
            for part in f"[{n}] {work(n)}".partition("北京:")[::2]
        ],
        [part for entry in typed_list(3) for part in (entry, paragraph())],
        [
            "<w:tbl>",
            *(
                f"<w:tr><w:tc>{paragraph(text(str(n)))}</w:tc><w:tc>{paragraph(text(work(n)))}</w:tc></w:tr>"
                for n in (1, 2, 3)
            ),
            "</w:tbl>",
        ],
        counted_list(3),
    ],
)
@pytest.mark.parametrize("style", [None, "numeric"])
def test_forms_of_list(entries, style):
    result = Renumbered(draft("甲[3]，乙[1-2]。", entries=entries), style)
    assert (result.lines[0], result.order) == ("甲[1]，乙[2-3]。", [3, 1, 2])
    labels = [int(line.strip("[")[0]) for line in result.lines[2:] if re.match(r"\[?\d", line)]
    assert labels in ([], [1, 2, 3])


@pytest.mark.parametrize(
    ("mark", "entries", "wanted"),
    [
        (ref(1) + text("-") + ref(3), counted_list(), "[1],[3]-[4]"),
        (ref(1) + ref(2), counted_list(), "[1][3]"),
        (
            ref(1, "[{}", r'\# "[0"') + text("-") + ref(3, "{}]", r'\# "0]"'),
            counted_list(),
            "[1,3-4]",
        ),
        (
            text("[")
            + field(r"REF _Ref1 \h", "1")
            + text("-")
            + field(r"REF _Ref3 \h", "3")
            + text("]"),
            bookmarked_list(),
            "[1,3-4]",
        ),
    ],
)
def test_fields_stay_right_when_they_are_updated(mark, entries, wanted):
    result = Renumbered(draft("甲[2]，乙[4]。", paragraph(text("丙"), mark), entries=entries))
    assert result.lines[1] == f"丙{wanted}"
    numbers = [int(n) for n in re.findall(r"\d", wanted)]
    assert result.fields() == list(zip(numbers, numbers, strict=True))


def test_a_field_that_shows_an_old_number_goes_by_its_bookmark():
    stale = paragraph(text("甲"), field(r"REF _Ref3 \r \h", "[2]"))
    result = Renumbered(draft(stale, entries=counted_list()))
    assert (result.lines[0], result.order[0]) == ("甲[1]", 3)
    assert "[2] → [3]" in result.warnings[0]


def test_a_number_with_no_entry_is_given_to_none():
    entries = [paragraph(text(f"[{n}] {work(n)}")) for n in (1, 3, 4)]
    result = Renumbered(draft("甲[4]，乙[2]，丙[1-3]。", entries=entries))
    assert result.lines[0] == "甲[1]，乙[2]，丙[2-4]。"
    assert [line[:3] for line in result.lines[2:]] == ["[1]", "[3]", "[4]"]


def test_what_is_doubtful_is_left_with_its_new_number_in_a_warning():
    result = Renumbered(draft("甲[4]，用dropout[1]，a[1]。"))
    assert result.lines[0] == "甲[1]，用dropout[1]，a[1]。"
    assert "it must now read [2]" in result.warnings[-1]


def test_each_chapter_may_have_its_list():
    result = Renumbered(draft("甲[2]。", TITLE, *typed_list(2), "第二章 方法", "乙[3]。"))
    assert result.order == [2, 1, 3, 1, 2, 4]


def test_a_style_keeps_the_fonts():
    font = '<w:rPr><w:rFonts w:eastAsia="楷体"/><w:sz w:val="21"/></w:rPr>'
    entries = [entry.replace("<w:r>", f"<w:r>{font}") for entry in typed_list(2)]
    result = Renumbered(draft("甲[2]，乙[1]。", entries=entries), "gbt7714-2025-numeric")
    assert result.lines[2] == "[1] 林望舒. 题2名[M]. 北京：青岚出版社，2020."
    runs = [run for entry in result.paragraphs[2:] for run in entry.iter(f"{W}r")]
    assert all(font in etree.tostring(run, encoding="unicode") for run in runs)


def test_a_draft_in_order_is_copied_as_it_is():
    docx = draft("甲[1-4]。")
    assert Renumbered(docx).docx == docx


@pytest.mark.parametrize(
    ("docx", "reason"),
    [
        (draft(paragraph(field("ADDIN ZOTERO_ITEM CSL_CITATION {}", "[2]"))), "Zotero manages"),
        (draft(paragraph(field("ADDIN NE.Ref.{1}", "[2]"))), "NoteExpress manages"),
        (manuscript(paragraph(text("甲[2]。"))), "no list"),
        (draft("甲。"), "no typed citation"),
        (draft("甲[2]。", entries=typed_list(2) + typed_list(1)), "as an earlier one"),
        (draft("甲[2]。", entries=[*counted_list(1), typed_list(2)[1]]), "in another way"),
        (draft("甲[2]。", entries=[paragraph(text(f"[1] {work(1)}[2] {work(2)}"))]), "shares a"),
        (
            draft(
                "甲[2]。", entries=[typed_list(1)[0], paragraph(text("英文文献")), typed_list(2)[1]]
            ),
            "parts its list",
        ),
        (
            draft(
                "甲[2]。",
                entries=[
                    e.replace("</w:pPr>", f"<w:rPr><w:ins {WHO}/></w:rPr></w:pPr>")
                    for e in typed_list()
                ],
            ),
            "tracked change",
        ),
        (b"PK word/document.xml", "no readable"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(docx, reason):
    with pytest.raises(GbtError, match=reason):
        Renumbered(docx)


@pytest.mark.slow
def test_the_command_prints_what_moved_and_leaves_a_valid_file(tmp_path):
    entries = "\n\n".join(f"\\[{n}\\] {work(n)}" for n in (1, 2))
    run(
        BUNDLED,
        "-o",
        "a.docx",
        given=f"甲$^{{[2]}}$，乙[1]。\n\n# 参考文献\n\n{entries}",
        cwd=tmp_path,
    )
    done = gbt("renumber", "a.docx", "-o", "b.docx", "--style", "numeric", cwd=tmp_path)
    assert done.stdout.splitlines() == [
        *(f"[2] → [1] {work(2)}", f"[1] → [2] {work(1)}", "2 of 2 entries have moved.")
    ]
    for arguments in (["a.docx"], ["b.pdf"], ["c.docx", "--style", "author-year"]):
        assert gbt("renumber", "a.docx", "-o", *arguments, cwd=tmp_path).returncode == 2
    assert set(findings(tmp_path / "b.docx")) <= set(findings(tmp_path / "a.docx"))


@pytest.mark.slow
def test_our_own_word_file_can_be_renumbered_after_paragraphs_have_moved(tmp_path):
    path, _ = converted(tmp_path, "甲[@lin; @gu]。\n\n乙[@voss]。")
    package = Package(path.read_bytes())
    first, second, *_ = package.part(BODY).iter(f"{W}p")
    first.addprevious(second)
    result = Renumbered(package.saved())
    assert result.lines[:2] == ["乙[1]。", "甲[2-3]。"]


def cut_anywhere(rng, words, make):
    cuts = sorted({0, len(words), *rng.choices(range(len(words)), k=rng.randint(0, 3))})
    return "".join(make(words[a:b]) for a, b in pairwise(cuts))


def random_mark(rng, count, entries):
    first = rng.randint(1, count - 1)
    last = rng.randint(first + 1, count)
    joint, works = rng.choice(
        [(None, {first}), (",", {first, last}), ("-", {*range(first, last + 1)})]
    )
    numbers = [first, last] if joint else [first]
    if entries is typed_list or rng.random() < 0.3:
        typed = rng.choice([joint, f"]{joint}["]) if joint else ""
        return cut_anywhere(
            rng, f"[{typed.join(map(str, numbers))}]", rng.choice([text, raised])
        ), works
    if entries is counted_list:
        return text(joint or "").join(map(ref, numbers)), works
    fields = (field(rf"REF _Ref{n} \h", str(n)) for n in numbers)
    return text("[") + text(joint or "").join(fields) + text("]"), works


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(150))
def test_a_mark_never_ends_up_on_another_work(seed):
    rng = random.Random(seed)
    count, entries = rng.randint(2, 14), rng.choice([typed_list, counted_list, bookmarked_list])
    marks = [random_mark(rng, count, entries) for _ in range(rng.randint(2, 12))]
    pairs = [marks[n : n + 2] for n in range(0, len(marks), 2)]
    blocks = [
        paragraph(*(text("a[1]与山洪") + xml + text("。") for xml, _ in pair)) for pair in pairs
    ]
    style = rng.choice([None, "numeric"])
    result = Renumbered(draft(*blocks, entries=entries(count)), style)

    found, seen = [], {}
    for typed in re.findall(r"a\[1\]与山洪(.*?)。", "".join(result.lines)):
        spans = [[int(n) for n in re.findall(r"\d+", part)] for part in typed.split(",")]
        numbers = [n for span in spans for n in range(span[0], span[-1] + 1)]
        found.append({result.order[n - 1] for n in numbers})
        seen.update(dict.fromkeys(numbers))
    assert found == [works for _, works in marks]
    assert list(seen) == list(range(1, len(seen) + 1))
    assert all(shown_number == place for shown_number, place in result.fields())
    assert Renumbered(result.docx, style).lines == result.lines
    assert Renumbered(result.docx).docx == result.docx
