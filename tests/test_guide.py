"""The Chinese guide's files are written, and its commands run, in the order of the page."""

import re
import shlex
import shutil
import zipfile

import pytest
from support import ROOT, gbt

pytestmark = pytest.mark.slow

GUIDE = (ROOT / "docs" / "guide.zh.md").read_text(encoding="utf-8")


def test_the_guide_from_export_to_handing_in(tmp_path):
    shutil.copy(ROOT / "samples" / "basin.png", tmp_path)
    commands = 0
    for language, name, text in re.findall(r"(?ms)^```(\w+) ?(\S*)\n(.*?)^```", GUIDE):
        if name:
            (tmp_path / name).write_text(text, encoding="utf-8")
        for step in text.split("$ pandoc-gbt ")[1:] if language == "console" else ():
            arguments, _, printed = step.partition("\n")
            done = gbt(*shlex.split(arguments), cwd=tmp_path, env={"PANDOC_GBT_LANG": "zh"})
            has_findings = arguments.startswith("check") and bool(printed)
            assert (done.returncode, done.stderr, done.stdout) == (int(has_findings), "", printed)
            commands += 1
    assert commands == GUIDE.count("\n$ ")
    body = zipfile.ZipFile(tmp_path / "论文.docx").read("word/document.xml").decode()
    words = re.sub(r"<w:instrText.*?</w:instrText>|<[^>]*>", "", body)
    assert "灾害[1-2]。如韩亦川[3]所述，位移可以分段预测[3]42。" in words
    assert "流域如图2-1所示，水量按式(2-1)计算，误差见表2-1。" in words
    assert (tmp_path / "论文.pdf").read_bytes().startswith(b"%PDF")


def test_links_between_the_pages_lead_somewhere():
    for page in [*ROOT.glob("README*.md"), *(ROOT / "docs").glob("*.md")]:
        text = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
        for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            headings = (
                re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8")) if anchor else []
            )
            slugs = [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]
            assert not anchor or anchor in slugs, f"{page.name}: {path}#{anchor}"
