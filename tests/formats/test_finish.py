"""Footnote marks in Word."""

import re

import pytest
from support import run, with_metadata
from word_files import converted, findings, part, school_template, shown

pytestmark = pytest.mark.slow

CHAPTERS = "# 一\n\n甲[@gu]乙[@lin]丙[@lin, 3]\n\n# 二\n\n丁[@lin]戊[@lin, 4]\n\n# 致谢\n\n谢"
EACH_PAGE = (
    '<w:footnotePr><w:numFmt w:val="decimal"/><w:numRestart w:val="eachPage"/></w:footnotePr>'
)


def notes(docx):
    texts = (shown(note).strip() for note in part(docx, "footnotes").split("</w:footnote>"))
    return [text[:3] if "[" in text else text for text in texts if text]


def rules(docx):
    return re.findall(r'numFmt w:val="(\w+)" ?/><w:numRestart w:val="(\w+)"', part(docx))


def own_findings(docx):
    """Pandoc 2 has faults of its own, in other parts."""
    return [found for found in findings(docx) if re.match("/word/(document|footnotes)", found)]


def test_marks_are_circled_as_far_as_unicode_goes(tmp_path):
    own = "甲^[注] "
    markdown = f"{own * 20}乙[@lin]{own * 29}丙[@gu]，[@lin, 3]，[@gu, 4]"
    docx, said = converted(tmp_path, markdown, style="note")
    assert rules(docx) == [("decimalEnclosedCircle", "continuous")]
    typed = re.findall(r"customMarkFollows[^>]*><w:t>([^<]*)", part(docx))
    assert (typed[0], *typed[-4:]) == ("㉑", "㊿", "(51)", "(52)", "(53)")
    assert notes(docx)[-2:] == ["同㉑3.", "同(51)4."]
    assert part(docx, "footnotes").count("<w:footnoteRef/>") == 20
    assert 'w:char="3251"' in part(docx, "footnotes")
    assert "CIRCLENUM" not in part(docx, "footnotes")
    assert "set `note-restart: page`" in said
    assert own_findings(docx) == []


def test_chapters_become_sections_that_keep_the_pages(tmp_path):
    template = school_template(section='<w:type w:val="oddPage"/>')
    (tmp_path / "t.docx").write_bytes(template)
    settings = {"style": "note", "note-restart": "chapter"}
    docx, _ = converted(tmp_path, CHAPTERS, "--reference-doc=t.docx", **settings)
    assert notes(docx) == ["顾清和", "林望舒", "同②3.", "林望舒", "同①4."]
    assert [rule for _, rule in rules(docx)] == ["eachSect", "eachSect", "continuous", "eachSect"]
    assert re.findall(r'<w:type w:val="(\w+)"', part(docx)) == ["oddPage", *["continuous"] * 3]
    assert part(docx).count("footerReference") == 4
    assert "customMark" not in part(docx)
    assert "<!--" not in part(docx)
    assert own_findings(docx) == []


def test_a_section_of_the_writers_own_does_not_make_a_repeat_wrong(tmp_path):
    section = "```{=openxml}\n<w:p><w:pPr><w:sectPr/></w:pPr></w:p>\n```"
    markdown = f"# 一\n\n甲[@gu]\n\n{section}\n\n乙[@lin]丙[@lin]"
    docx, _ = converted(tmp_path, markdown, **{"style": "note", "note-restart": "chapter"})
    assert re.findall(r"customMarkFollows[^>]*><w:t>([^<]*)", part(docx)) == ["②", "③"]
    assert notes(docx)[-1] == "同②."
    assert own_findings(docx) == []


@pytest.mark.parametrize("asked_by", ["setting", "template"])
def test_a_repeat_names_no_note_where_pages_restart_them(tmp_path, asked_by):
    (tmp_path / "t.docx").write_bytes(school_template(section=EACH_PAGE * (asked_by == "template")))
    settings = {"note-restart": "page"} if asked_by == "setting" else {}
    docx, _ = converted(tmp_path, CHAPTERS, "--reference-doc=t.docx", style="note", **settings)
    assert rules(docx) == [("decimalEnclosedCircle", "eachPage")]
    assert notes(docx) == ["顾清和", *["林望舒"] * 4]


def test_the_setting_wins_over_the_template(tmp_path):
    (tmp_path / "t.docx").write_bytes(school_template(section=EACH_PAGE))
    settings = {"style": "note", "note-restart": "none"}
    docx, _ = converted(tmp_path, CHAPTERS, "--reference-doc=t.docx", **settings)
    assert rules(docx) == [("decimalEnclosedCircle", "continuous")]
    assert notes(docx)[-1] == "同②4."


def test_a_template_without_footnotes_gets_their_styles(tmp_path):
    (tmp_path / "t.docx").write_bytes(school_template(without=["footnote reference"]))
    docx, _ = converted(tmp_path, "甲[@lin]", "--reference-doc=t.docx", style="note")
    styles = part(docx, "styles")
    assert re.search('styleId="FootnoteReference"[^/]*/><w:rPr><w:vertAlign', styles)
    assert 'styleId="FootnoteText"' not in styles


def test_a_numeric_style_leaves_the_marks_alone(tmp_path):
    assert "footnotePr" not in part(converted(tmp_path, "甲[@lin]^[注]")[0])


def test_the_bare_filter_says_that_it_cannot_restart_them(tmp_path, pandoc):
    source = with_metadata(CHAPTERS, {"style": "note", "note-restart": "chapter"}, {})
    done = run(pandoc, "-F", "pandoc-gbt", "-o", "a.docx", given=source, cwd=tmp_path)
    assert "use `pandoc-gbt convert`" in done.stderr
    assert notes(tmp_path / "a.docx") == ["顾清和", *["林望舒"] * 4]
