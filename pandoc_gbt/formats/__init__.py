"""Emit: rich text becomes panflute elements. What is specific to a format has its own module."""

from __future__ import annotations

from importlib import import_module

from pandoc_gbt.base.problems import Report
from pandoc_gbt.formats.common.citations import Writer
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.settings.options import Settings

_FORMATS = {
    "docx.citations": "docx",
    "latex.citations": "latex pdf",
    "beamer": "beamer",
    "typst.citations": "typst",
    "html": "html html4 html5 chunkedhtml revealjs slidy slideous s5 dzslides",
    "epub": "epub epub2 epub3",
    "odt": "odt opendocument",
    "org": "org",
    "common.citations": "jats jats_archiving jats_publishing jats_articleauthoring",
    "structured": "json native xml",
}
_MODULES = {name: module for module, names in _FORMATS.items() for name in names.split()}


def make_writer(
    output_format: str,
    settings: Settings,
    metadata: Metadata,
    api_version: tuple[int, ...],
    report: Report | None = None,
) -> Writer:
    name = _MODULES.get(output_format, "markdown")
    if name == "docx.citations" and settings.word_fields == "zotero":
        name = "docx.zotero"
    module = import_module(f"{__name__}.{name}")
    writer: type[Writer] = module.WRITER
    return writer(settings, metadata, api_version, report or Report())
