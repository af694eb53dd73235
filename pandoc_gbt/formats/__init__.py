"""Emit: each output format has a module or a folder, for all that we write in it.

A module names its writers `CITATIONS`, `NUMBERS` and `PAGES`. In a folder each has a module of its
own, so that a run loads only what it needs.
"""

from __future__ import annotations

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from pandoc_gbt.base.tables import by_name

if TYPE_CHECKING:
    from pandoc_gbt.formats.common.citations import CitationWriter
    from pandoc_gbt.formats.common.numbers import NumberWriter
    from pandoc_gbt.formats.common.pages import PageWriter
    from pandoc_gbt.settings.options import Settings

# By pandoc's names for the formats.
_MODULES = by_name(
    {
        "docx": "docx",
        "latex": "latex pdf",
        "beamer": "beamer",
        "typst": "typst",
        "html": "html html4 html5 chunkedhtml revealjs slidy slideous s5 dzslides",
        "epub": "epub epub2 epub3",
        "odt": "odt opendocument",
        "org": "org",
        "text": "plain ansi markdown markdown_strict commonmark commonmark_x gfm",
        "structured": "json native xml",
        "common": "jats jats_archiving jats_publishing jats_articleauthoring",
    }
)


def citation_writer(output_format: str, settings: Settings) -> type[CitationWriter]:
    # A format that is not listed may be a dialect of Markdown.
    name = _MODULES.get(output_format, "text")
    has_zotero = name == "docx" and settings.word_fields == "zotero"
    writer: type[CitationWriter] = _module(name, "zotero" if has_zotero else "citations").CITATIONS
    return writer


def number_writer(output_format: str) -> type[NumberWriter]:
    from pandoc_gbt.formats.common.numbers import NumberWriter

    return getattr(
        _module(_MODULES.get(output_format, "common"), "numbers"), "NUMBERS", NumberWriter
    )


def page_writer(output_format: str) -> type[PageWriter]:
    from pandoc_gbt.formats.common.pages import PageWriter

    return getattr(_module(_MODULES.get(output_format, "common"), "pages"), "PAGES", PageWriter)


def _module(name: str, part: str) -> ModuleType:
    module = import_module(f"{__name__}.{name}")
    return import_module(f"{module.__name__}.{part}") if hasattr(module, "__path__") else module
