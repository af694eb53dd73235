"""A Word reference document for Chinese papers, made from pandoc's own."""

from __future__ import annotations

import io
import re
import zipfile
from typing import NamedTuple

from pandoc_gbt.word import ooxml

_W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_LATIN = "Times New Roman"
_TWO_CHARACTERS = '<w:ind w:firstLineChars="200" w:firstLine="480"/>'
_NO_INDENT = '<w:ind w:firstLineChars="0" w:firstLine="0"/>'


class _Style(NamedTuple):
    name: str
    # In points.
    size: float
    before: float = 0
    after: float = 0
    # In lines.
    leading: float = 1.0
    align: str = "left"
    indent: str = _NO_INDENT
    heavy: bool = False
    outline: int | None = None


_STYLES = {
    "BodyText": _Style("Body Text", 12, leading=1.5, align="both", indent=_TWO_CHARACTERS),
    "Compact": _Style("Compact", 10.5, 2, 2, 1.15),
    "Title": _Style("Title", 22, 12, 18, align="center", heavy=True),
    "Subtitle": _Style("Subtitle", 16, 0, 12, align="center", heavy=True),
    "Author": _Style("Author", 14, 0, 6, align="center"),
    "Date": _Style("Date", 12, 0, 12, align="center"),
    "AbstractTitle": _Style("Abstract Title", 14, 12, 6, align="center", heavy=True),
    "Abstract": _Style("Abstract", 10.5, 0, 12, 1.5, "both", _TWO_CHARACTERS),
    "Heading1": _Style("heading 1", 16, 18, 12, align="center", heavy=True, outline=0),
    "Heading2": _Style("heading 2", 14, 12, 6, heavy=True, outline=1),
    **{
        f"Heading{level}": _Style(f"heading {level}", 12, 9, 6, heavy=True, outline=level - 1)
        for level in range(3, 10)
    },
    "TOCHeading": _Style("TOC Heading", 16, 18, 12, align="center", heavy=True),
    "Caption": _Style("caption", 10.5, 6, 6, align="center"),
    "CaptionedFigure": _Style("Captioned Figure", 12, 6, align="center"),
    "Bibliography": _Style(
        "Bibliography", 10.5, 0, 3, 1.25, indent='<w:ind w:left="480" w:hanging="480"/>'
    ),
    "FootnoteText": _Style("footnote text", 9),
}
_A4 = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1440" w:right="1701" w:bottom="1440"'
    ' w:left="1701" w:header="851" w:footer="851" w:gutter="0"/>'
)
# The rule under the header row is pandoc's own.
_THREE_LINE_TABLE = (
    '<w:jc w:val="center"/><w:tblBorders><w:top w:val="single" w:sz="12"/>'
    '<w:bottom w:val="single" w:sz="12"/></w:tblBorders>'
)
_CIRCLED = '<w:footnotePr><w:numFmt w:val="decimalEnclosedCircleChinese"/></w:footnotePr>'


def write_reference_docx(default: bytes, path: str, circled_notes: bool) -> None:
    """A4, 宋体 and Times New Roman, black 黑体 headings, and a page number."""
    with zipfile.ZipFile(io.BytesIO(default)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    def edit(name: str, pattern: str, new: str) -> None:
        text = re.sub(pattern, lambda _: new, parts[name].decode(), count=1, flags=re.DOTALL)
        parts[name] = text.encode()

    styles = "word/styles.xml"
    edit(styles, r"<w:rFonts [^>]*/>", _fonts("宋体"))
    for style_id, style in _STYLES.items():
        for old in (style_id, f"{style_id}Char"):
            edit(styles, rf'<w:style [^>]*w:styleId="{old}".*?</w:style>', "")
        edit(styles, "</w:styles>", _style_xml(style_id, style) + "</w:styles>")
    edit(styles, r"<w:tblInd [^>]*/>", _THREE_LINE_TABLE)
    parts[styles] = re.sub(rb"<w:color [^>]*/>", b'<w:color w:val="000000"/>', parts[styles])

    number = ooxml.field("PAGE", ooxml.text_runs("1", 0, False), 0)
    footer = f'<w:ftr {_W}><w:p><w:pPr><w:jc w:val="center"/></w:pPr>{number}</w:p></w:ftr>'
    parts["word/footer1.xml"] = footer.encode()
    relation = f'<Relationship Id="rId90" Type="{_RELATIONS}/footer" Target="footer1.xml"/>'
    edit("word/_rels/document.xml.rels", "</Relationships>", relation + "</Relationships>")
    media = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"
    override = f'<Override PartName="/word/footer1.xml" ContentType="{media}"/>'
    edit("[Content_Types].xml", "</Types>", override + "</Types>")
    reference = '<w:footerReference w:type="default" r:id="rId90"/>'
    section = f"<w:sectPr>{reference}{_CIRCLED * circled_notes}{_A4}</w:sectPr>"
    edit("word/document.xml", r"<w:sectPr ?/>|<w:sectPr>.*</w:sectPr>", section)

    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


def _fonts(chinese: str) -> str:
    return (
        f'<w:rFonts w:ascii="{_LATIN}" w:hAnsi="{_LATIN}" w:eastAsia="{chinese}" w:cs="{_LATIN}"/>'
    )


def _style_xml(style_id: str, style: _Style) -> str:
    """Word counts spacing in twentieths of a point, and sizes in halves."""
    spacing = (
        f'<w:spacing w:before="{style.before * 20:.0f}" w:after="{style.after * 20:.0f}"'
        f' w:line="{style.leading * 240:.0f}" w:lineRule="auto"/>'
    )
    outline = "" if style.outline is None else f'<w:outlineLvl w:val="{style.outline}"/>'
    paragraph = (
        f'{"<w:keepNext/>" * style.heavy}{spacing}{style.indent}<w:jc w:val="{style.align}"/>'
    )
    size = f'<w:sz w:val="{style.size * 2:.0f}"/><w:szCs w:val="{style.size * 2:.0f}"/>'
    font = _fonts("黑体") + '<w:color w:val="000000"/>' if style.heavy else ""
    return (
        f'<w:style w:type="paragraph" w:styleId="{style_id}"><w:name w:val="{style.name}"/>'
        f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{paragraph}{outline}</w:pPr>'
        f"<w:rPr>{font}{size}</w:rPr></w:style>"
    )
