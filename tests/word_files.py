"""Make and inspect Word files."""

import io
import re
import zipfile
from html import escape, unescape

import pytest
from support import gbt, with_metadata

from pandoc_gbt.formats.docx.ooxml import BODY, STYLES
from pandoc_gbt.formats.docx.package import Package
from pandoc_gbt.formats.docx.reference_docx import packed, reference_docx


def read_parts(docx, *names):
    return {name: xml.decode() for name, xml in Package(docx).read(*names).items()}


def with_parts(docx, parts):
    return packed(Package(docx).read() | parts)


def converted(folder, markdown, *arguments, metadata=None, **settings):
    """The path of the Word file, and what `convert` said."""
    (folder / "a.md").write_text(with_metadata(markdown, settings, metadata), encoding="utf-8")
    done = gbt("convert", "a.md", "-o", "a.docx", *arguments, cwd=folder)
    assert done.returncode == 0, done.stderr
    return folder / "a.docx", done.stderr


def part(path, name="document"):
    with zipfile.ZipFile(path) as archive:
        return archive.read(f"word/{name}.xml").decode()


def shown(xml):
    return unescape("".join(re.findall(r"<w:t(?: [^>]*)?>([^<]*)", xml)))


def findings(path):
    """The validator is not installed under Wine."""
    validator = pytest.importorskip("openxml_audit").OpenXmlValidator()
    return [f"{e.part_uri}: {e.description}" for e in validator.validate(path).errors]


def school_template(without=(), section=""):
    """As Chinese Word saves one: the ids say nothing, and unused styles are missing."""
    docx = reference_docx()
    parts = read_parts(docx, BODY, STYLES)
    for name in without:
        style = f'<w:style [^>]*><w:name w:val="{name}"/>.*?</w:style>'
        parts[STYLES] = re.sub(style, "", parts[STYLES])
    for old, new in (("Bibliography", "a8"), ("Heading1", "1"), ("FootnoteText", "a9")):
        parts[STYLES] = parts[STYLES].replace(f'styleId="{old}"', f'styleId="{new}"')
    parts[BODY] = parts[BODY].replace("<w:pgSz", section + "<w:pgSz")
    return with_parts(docx, parts)


def text(words):
    return f'<w:r><w:t xml:space="preserve">{escape(words)}</w:t></w:r>'


def paragraph(*runs, style="Normal"):
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{"".join(runs)}</w:p>'


def step(kind, inside=""):
    return f'<w:r><w:fldChar w:fldCharType="{kind}">{inside}</w:fldChar></w:r>'


def code(words):
    """In pieces, as Word saves a long one."""
    pieces = (escape(piece) for piece in re.findall(".{1,50}", f" {words} "))
    return "".join(
        f'<w:r><w:instrText xml:space="preserve">{p}</w:instrText></w:r>' for p in pieces
    )


def field(words, result):
    return step("begin") + code(words) + step("separate") + text(result) + step("end")


def manuscript(*paragraphs):
    docx = reference_docx()
    body = zipfile.ZipFile(io.BytesIO(docx)).read(BODY).decode()
    return with_parts(docx, {BODY: body.replace("<w:p/>", "".join(paragraphs))})
