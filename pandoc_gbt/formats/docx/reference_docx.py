"""A Word reference document for Chinese papers. Pandoc supplies the parts that it lacks."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping

from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.ooxml import BODY, STYLES
from pandoc_gbt.formats.docx.styles import all_styles

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_NAMESPACES = f'xmlns:w="{ooxml.MAIN}" xmlns:r="{_RELATIONS}"'
_MEDIA = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_SECTION = (
    '<w:sectPr><w:footerReference w:type="default" r:id="rId90"/>'
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1440" w:right="1701" w:bottom="1440"'
    ' w:left="1701" w:header="851" w:footer="851" w:gutter="0"/></w:sectPr>'
)
# Word would stretch a justified line that ends in a manual break.
_COMPATIBILITY = "<w:compat><w:doNotExpandShiftReturn/></w:compat>"


def reference_docx() -> bytes:
    """Make the document: A4, 宋体 and Times New Roman, black 黑体 headings, and a page number."""
    number = ooxml.field("PAGE", ooxml.text_runs("1", 0, False), 0)
    footer = f'<w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr>{number}</w:p>'
    kinds = {BODY: "document.main", STYLES: "styles", "word/footer1.xml": "footer"}
    kinds["word/settings.xml"] = "settings"
    types = "".join(
        f'<Override PartName="/{name}" ContentType="{_MEDIA}.{kind}+xml"/>'
        for name, kind in kinds.items()
    )
    parts = {
        "[Content_Types].xml": (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels"'
            f' ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f"{types}</Types>"
        ),
        "_rels/.rels": _relationships(rId1=("officeDocument", BODY)),
        "word/_rels/document.xml.rels": _relationships(
            rId1=("styles", "styles.xml"),
            rId2=("settings", "settings.xml"),
            rId90=("footer", "footer1.xml"),
        ),
        BODY: f"<w:document {_NAMESPACES}><w:body><w:p/>{_SECTION}</w:body></w:document>",
        STYLES: f"<w:styles {_NAMESPACES}>{all_styles()}</w:styles>",
        "word/settings.xml": f"<w:settings {_NAMESPACES}>{_COMPATIBILITY}</w:settings>",
        "word/footer1.xml": f"<w:ftr {_NAMESPACES}>{footer}</w:ftr>",
    }
    declaration = '<?xml version="1.0" encoding="UTF-8"?>\n'
    return packed({name: declaration + xml for name, xml in parts.items()})


def packed(parts: Mapping[str, str | bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in parts.items():
            # With no date of its own, the same parts give the same bytes.
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def _relationships(**targets: tuple[str, str]) -> str:
    each = "".join(
        f'<Relationship Id="{name}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for name, (kind, target) in targets.items()
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{each}</Relationships>'
