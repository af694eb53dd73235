"""The typed list in a Word file."""

import pytest
from support import BUNDLED, gbt, run

from pandoc_gbt.formats.docx.package import parsed
from pandoc_gbt.formats.docx.typed_list import list_text

ENTRY = "林望舒. 水库[M]. 北京: 青岚出版社, 2020."


def found(text, endnotes=""):
    return list_text(*(parsed(f"<w:body>{xml}</w:body>")[0] for xml in (text, endnotes)))


def body(*paragraphs):
    return "".join(f"<w:p><w:r><w:t>{text}</w:t></w:r></w:p>" for text in paragraphs)


@pytest.mark.parametrize(
    ("xml", "text"),
    [
        (body("参考文献 45", "正文", "参 考 文 献", ENTRY, "致谢", "感谢"), f"\n\n\n{ENTRY}"),
        (
            body("参考文献", ENTRY, "第二章 方法", "正文", "参考文献", ENTRY),
            f"\n{ENTRY}\n\n\n\n{ENTRY}",
        ),
        (body("正文", ENTRY, ENTRY, "完"), f"\n{ENTRY}\n{ENTRY}"),
        (body("正文"), ""),
    ],
)
def test_the_list_is_found(xml, text):
    assert found(xml) == text


def test_endnotes_may_be_the_list():
    assert found(body("正文", "参考文献"), body("[] " + ENTRY)) == f"[1] {ENTRY}"


def test_import(tmp_path):
    markdown = f"# 绪论\n\n正文\n\n# 参考文献\n\n1. {ENTRY}\n2. VOSS N. CO~2~[M]. 2001."
    markdown += f"\n\n# 成果\n\n{ENTRY}"
    run(BUNDLED, "-o", "a.docx", given=markdown, cwd=tmp_path)
    done = gbt("import", "a.docx", cwd=tmp_path)
    assert (done.returncode, done.stderr, done.stdout.count("@book")) == (0, "", 2)
    assert r"{CO}\textsubscript{2}" in done.stdout


@pytest.mark.parametrize("text", ["1. 绪论\n2. 方法\n", "Kennung\tTitel\tJahr\n17\tLakes\t2019\n"])
def test_import_refuses_what_is_no_list(text):
    done = gbt("import", "-", given=text)
    assert (done.returncode, done.stdout) == (2, "")


def test_a_wrapped_list_is_no_table():
    done = gbt("import", "-", given="林望舒,顾清和,韩川,\n等.水库[J].江河,2020,41(3):12-18.\n")
    assert "@article{林望舒2020水库," in done.stdout
