"""How each format shows numbers and links. The numbers themselves are always ours."""

from __future__ import annotations

from importlib import import_module

from pandoc_gbt.formats.common.numbers import Writer

_FORMATS = {
    "docx": "docx",
    "latex": "latex pdf",
    "beamer": "beamer",
    "typst": "typst",
    "text": "plain ansi markdown markdown_strict commonmark commonmark_x gfm",
    "html": "html html4 html5 chunkedhtml revealjs slidy slideous s5 dzslides epub epub2 epub3",
}


def writer_for(output_format: str) -> type[Writer]:
    name = next((name for name, all_ in _FORMATS.items() if output_format in all_.split()), "base")
    in_formats = f"pandoc_gbt.formats.{name.replace('base', 'common')}.numbers"
    is_own = name in ("beamer", "text", "html")
    writer: type[Writer] = import_module(f"{__name__}.{name}" if is_own else in_formats).WRITER
    return writer
