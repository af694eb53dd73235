"""The lists of figures and of tables, which pandoc titles in English in Word and drops in Typst."""

from __future__ import annotations

import json

from pandoc_gbt.filter.numbering.nodes import element
from pandoc_gbt.formats.common.words import language_of
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.tree import Document

# By their switches: Typst's kind of figure, pandoc's title, and the Chinese one.
_LISTS = {
    "lof": ("image", "List of Figures", "插图目录"),
    "lot": ("table", "List of Tables", "表格目录"),
}


def add_lists(document: Document, output_format: str) -> None:
    metadata = Metadata(document.meta)
    for switch, (kind, english, chinese) in reversed(_LISTS.items()):
        if metadata.value(switch) in (None, False, ""):
            continue
        is_chinese = language_of(metadata.value("lang"), document.source) == "zh"
        title = str(metadata.value(f"{switch}-title") or chinese * is_chinese)
        if output_format == "typst":
            quoted = json.dumps(title or english, ensure_ascii=False)
            code = f"#outline(title: {quoted}, target: figure.where(kind: {kind}))"
            document.blocks.insert(0, element("RawBlock", "typst", code))
        elif title:
            from pandoc_gbt.formats.docx.finish import retitled

            document.blocks.insert(0, element("RawBlock", "openxml", retitled(english, title)))
