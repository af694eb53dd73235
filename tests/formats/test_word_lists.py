"""`import` finds the typed list in a manuscript."""

import pytest
from support import BUNDLED, gbt, run
from word_files import manuscript, paragraph, text, with_parts

from pandoc_gbt.formats.docx.ooxml import ENDNOTES, MAIN

ENTRY = "林望舒. 水库[M]. 北京: 青岚出版社, 2020."
OTHER = "顾清和. 山洪[M]. 北京: 青岚出版社, 2016."


def imported(folder, docx):
    (folder / "a.docx").write_bytes(docx)
    done = gbt("import", "a.docx", cwd=folder)
    return [line[6:9] for line in done.stdout.splitlines() if line.startswith("@")], done


def body(*texts):
    return manuscript(*(paragraph(text(words)) for words in texts))


@pytest.mark.parametrize(
    ("texts", "authors"),
    [
        (("参考文献 45", "正文", "参 考 文 献", ENTRY, "致谢", OTHER), ["林望舒"]),
        (("参考文献", ENTRY, "第二章 方法", "正文", "参考文献", OTHER), ["林望舒", "顾清和"]),
        (("正文", "中文文献", ENTRY, "英文文献", OTHER), ["林望舒", "顾清和"]),
        (("正文", ENTRY, OTHER, "完"), ["林望舒", "顾清和"]),
        (("正文",), []),
    ],
)
def test_the_list_is_found(tmp_path, texts, authors):
    assert imported(tmp_path, body(*texts))[0] == authors


def test_a_message_names_the_paragraph(tmp_path):
    _, done = imported(tmp_path, body("正文", "参考文献", f"[1] {ENTRY}", "[2] 某网站"))
    assert "a.docx:4: warning" in done.stderr


def test_endnotes_may_be_the_list(tmp_path):
    """Word stores them in any order, and what follows the list must be typed in the last one."""
    mark = '<w:r><w:endnoteReference w:id="{}"/></w:r>'
    label = text("[") + "<w:r><w:endnoteRef/></w:r>" + text("] ")
    notes = (
        f'<w:endnote w:id="2">{paragraph(label, text(OTHER))}{paragraph(text("致谢"))}'
        f"{paragraph(text('感谢顾老师，2020，春。'))}</w:endnote>"
        f'<w:endnote w:id="3">{paragraph(label, text(ENTRY))}</w:endnote>'
    )
    docx = manuscript(
        paragraph(text("正文"), mark.format(3), mark.format(2)), paragraph(text("参考文献"))
    )
    docx = with_parts(docx, {ENDNOTES: f'<w:endnotes xmlns:w="{MAIN}">{notes}</w:endnotes>'})
    authors, done = imported(tmp_path, docx)
    assert (authors, done.stderr) == (["林望舒", "顾清和"], "")
    done = gbt("renumber", "a.docx", "-o", "b.docx", cwd=tmp_path)
    assert (done.returncode, "endnotes" in done.stderr) == (2, True)


@pytest.mark.parametrize("name", ["a.docx", "a.md"])
def test_import(tmp_path, name):
    markdown = f"# 绪论\n\n正文\n\n# 参考文献\n\n1. {ENTRY}\n2. VOSS N. CO~2~[M]. 2001."
    markdown += f"\n\n# 成果\n\n{ENTRY}"
    run(BUNDLED, "-o", name, given=markdown, cwd=tmp_path)
    done = gbt("import", name, cwd=tmp_path)
    assert (done.returncode, done.stderr, done.stdout.count("@book")) == (0, "", 2)
    assert r"{CO}\textsubscript{2}" in done.stdout


@pytest.mark.parametrize("text", ["1. 绪论\n2. 方法\n", "Kennung\tTitel\tJahr\n17\tLakes\t2019\n"])
def test_import_refuses_what_is_no_list(text):
    done = gbt("import", "-", given=text)
    assert (done.returncode, done.stdout) == (2, "")


def test_a_wrapped_list_is_no_table():
    done = gbt("import", "-", given="林望舒,顾清和,韩川,\n等.水库[J].江河,2020,41(3):12-18.\n")
    assert "@article{林望舒2020水库," in done.stdout
