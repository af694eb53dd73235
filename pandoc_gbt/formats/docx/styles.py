"""The styles of our reference document: every one that pandoc uses, set for a Chinese paper."""

from __future__ import annotations

from typing import NamedTuple

from pandoc_gbt.formats.docx.ooxml import LIST_STYLE, default_style_id

_LATIN = "Times New Roman"
_TWO_CHARACTERS = '<w:ind w:firstLineChars="200" w:firstLine="480"/>'
NO_INDENT = '<w:ind w:firstLineChars="0" w:firstLine="0"/>'
_SET_IN = '<w:ind w:left="480" w:right="480" w:firstLineChars="0" w:firstLine="0"/>'
_KEEP = "<w:keepNext/>"


def _fonts(chinese: str) -> str:
    return (
        f'<w:rFonts w:ascii="{_LATIN}" w:hAnsi="{_LATIN}" w:eastAsia="{chinese}" w:cs="{_LATIN}"/>'
    )


def _size(points: float) -> str:
    return f'<w:sz w:val="{points * 2:.0f}"/><w:szCs w:val="{points * 2:.0f}"/>'


class _Look(NamedTuple):
    # In points.
    size: float
    before: float = 0
    after: float = 0
    # In lines.
    leading: float = 1.0
    align: str = "left"
    indent: str = NO_INDENT
    heading: bool = False
    outline: int | None = None

    def xml(self) -> str:
        """Word counts spacing in twentieths of a point."""
        spacing = (
            f'<w:spacing w:before="{self.before * 20:.0f}" w:after="{self.after * 20:.0f}"'
            f' w:line="{self.leading * 240:.0f}" w:lineRule="auto"/>'
        )
        outline = "" if self.outline is None else f'<w:outlineLvl w:val="{self.outline}"/>'
        paragraph = f'{spacing}{self.indent}<w:jc w:val="{self.align}"/>'
        font = _size(self.size)
        if self.heading:
            paragraph, font = _KEEP + paragraph, _fonts("黑体") + font
        return f"<w:pPr>{paragraph}{outline}</w:pPr><w:rPr>{font}</w:rPr>"


_LOOKS = {
    "Body Text": _Look(12, leading=1.5, align="both", indent=_TWO_CHARACTERS),
    "Compact": _Look(10.5, 2, 2, 1.15),
    LIST_STYLE: _Look(12, leading=1.5, align="both", indent=""),
    "Title": _Look(22, 12, 18, align="center", heading=True),
    "Subtitle": _Look(16, 0, 12, align="center", heading=True),
    "Author": _Look(14, 0, 6, align="center"),
    "Date": _Look(12, 0, 12, align="center"),
    "Abstract Title": _Look(14, 12, 6, align="center", heading=True),
    "Abstract": _Look(10.5, 0, 12, 1.5, "both", _TWO_CHARACTERS),
    "heading 1": _Look(16, 18, 12, align="center", heading=True, outline=0),
    "heading 2": _Look(14, 12, 6, heading=True, outline=1),
    **{f"heading {n}": _Look(12, 9, 6, heading=True, outline=n - 1) for n in range(3, 10)},
    "TOC Heading": _Look(16, 18, 12, align="center", heading=True),
    "Block Text": _Look(12, 5, 5, 1.5, "both", _SET_IN),
    "caption": _Look(10.5, 6, 6, align="center"),
    "Figure": _Look(12, 6, 6, align="center"),
    "Equation": _Look(12, 3, 3, align="center"),
    "Bibliography": _Look(10.5, 0, 3, 1.25, indent='<w:ind w:left="480" w:hanging="480"/>'),
    "footnote text": _Look(9),
    "Footnote Block Text": _Look(9, 3, 3, indent=_SET_IN),
    "footer": _Look(9, align="center"),
}
# Each with its base, and what it changes.
_VARIANTS = {
    "First Paragraph": ("Body Text", ""),
    "Table Caption": ("caption", f"<w:pPr>{_KEEP}</w:pPr>"),
    "Image Caption": ("caption", ""),
    "Captioned Figure": ("Figure", f'<w:pPr>{_KEEP}<w:spacing w:after="0"/></w:pPr>'),
    "Definition Term": (
        "Normal",
        f'<w:pPr>{_KEEP}<w:spacing w:after="0"/></w:pPr><w:rPr><w:b/></w:rPr>',
    ),
    "Definition": ("Normal", ""),
}
_CHARACTERS = {
    "Verbatim Char": '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/><w:sz w:val="22"/>',
    "Section Number": "",
    "footnote reference": '<w:vertAlign w:val="superscript"/>',
    "Hyperlink": "",
}
_DEFAULTS = (
    f"<w:docDefaults><w:rPrDefault><w:rPr>{_fonts('宋体')}{_size(12)}"
    '<w:lang w:val="en-US" w:eastAsia="zh-CN"/></w:rPr></w:rPrDefault>'
    '<w:pPrDefault><w:pPr><w:spacing w:after="200"/></w:pPr></w:pPrDefault></w:docDefaults>'
)
_CELL_MARGINS = (
    '<w:tblPr><w:tblInd w:w="0" w:type="dxa"/><w:tblCellMar><w:left w:w="108" w:type="dxa"/>'
    '<w:right w:w="108" w:type="dxa"/></w:tblCellMar></w:tblPr>'
)
_THREE_LINES = (
    '<w:tblPr><w:jc w:val="center"/><w:tblBorders><w:top w:val="single" w:sz="12"/>'
    '<w:bottom w:val="single" w:sz="12"/></w:tblBorders></w:tblPr>'
    '<w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders><w:bottom w:val="single" w:sz="6"/>'
    '</w:tcBorders><w:vAlign w:val="bottom"/></w:tcPr></w:tblStylePr>'
)


def all_styles() -> str:
    styles = [
        _style("paragraph", "Normal", default=True),
        _style("character", "Default Paragraph Font", default=True),
        _style("table", "Normal Table", _CELL_MARGINS, default=True),
        _style("table", "Table", _THREE_LINES, "Normal Table"),
    ]
    for name, look in _LOOKS.items():
        following = "Abstract" if name == "Abstract Title" else "Body Text" if look.heading else ""
        styles.append(_style("paragraph", name, look.xml(), "Normal", following))
    styles += (_style("paragraph", name, xml, base) for name, (base, xml) in _VARIANTS.items())
    return _DEFAULTS + "".join([*styles, *map(own_style, _CHARACTERS)])


def own_style(name: str) -> str:
    """Write a style that needs no other, and so fits into any template."""
    if name in _CHARACTERS:
        return _style("character", name, f"<w:rPr>{_CHARACTERS[name]}</w:rPr>")
    return _style("paragraph", name, _LOOKS[name].xml())


def _style(
    kind: str, name: str, xml: str = "", base: str = "", following: str = "", default: bool = False
) -> str:
    links = (("basedOn", base), ("next", following))
    related = "".join(f'<w:{tag} w:val="{default_style_id(to)}"/>' for tag, to in links if to)
    is_default = ' w:default="1"' if default else ""
    is_offered = "<w:qFormat/>" if kind == "paragraph" else ""
    return (
        f'<w:style w:type="{kind}"{is_default} w:styleId="{default_style_id(name)}">'
        f'<w:name w:val="{name}"/>{related}{is_offered}{xml}</w:style>'
    )
