"""What a JSON filter cannot see of a run. `convert` and the Lua front hand it over."""

from __future__ import annotations

import os
from typing import NamedTuple

from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.tree import Document
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import fold

# Where filters/gbt.lua leaves them in the metadata.
_KEY = "pandoc-gbt-facts"


class RunFacts(NamedTuple):
    """The defaults are what the bare filter knows."""

    # Those of the manuscript, pandoc's --resource-path, and the CSL styles in its --data-dir.
    folders: tuple[str, ...] = ()
    # Pandoc's --number-sections, --number-offset and --top-level-division.
    number_sections: bool = False
    number_offset: tuple[int, ...] = ()
    top_level_division: str = "default"
    # What --shift-heading-level-by will still do to the headings after the filter.
    heading_shift: int = 0
    converting: bool = False
    # In `convert` without pandoc-crossref, figures are numbered unless the document says no.
    number_by_default: bool = False
    # These win over the document's own.
    settings: tuple[GivenSetting, ...] = ()
    libraries: tuple[str, ...] = ()

    def given(self, document: Document) -> list[GivenSetting]:
        """`settings`, with `folders` added to the document's own search path."""
        if not self.folders:
            return list(self.settings)
        every = [*Metadata(document.meta).given(), *self.settings]
        own = [[], *(item.value for item in every if fold(item.name) == "resourcepath")][-1]
        search = [*map(str, own if isinstance(own, list) else [own]), *self.folders]
        return [*self.settings, GivenSetting("resource-path", os.pathsep.join(search))]


def take_facts(document: Document) -> RunFacts:
    """Out of the metadata, if the Lua front has put them there."""
    told = Metadata(document.meta).value(_KEY)
    if not isinstance(told, dict):
        return RunFacts()
    del document.meta[_KEY]
    data = told.get("data-folder")
    if template := told.get("template") or template_in(data):
        document.meta["reference-doc"] = {"t": "MetaString", "c": template}
    beside = [os.path.dirname(name) for name in told.get("inputs", ()) if "://" not in name]
    styles = [os.path.join(data, "csl", inner) for inner in ("", "dependent") if data]
    folders = [*beside, *told.get("folders", ()), *filter(os.path.isdir, styles)]
    return RunFacts(
        folders=tuple(dict.fromkeys(filter(None, folders))),
        number_sections=told.get("number-sections") is True,
        number_offset=tuple(map(int, told.get("number-offset", ()))),
        top_level_division=told.get("top-level-division", "default"),
    )


def template_in(data_folder: str | None) -> str | None:
    """The one that pandoc takes when it is given no --reference-doc."""
    path = os.path.join(data_folder or "", "reference.docx")
    return path if data_folder and os.path.isfile(path) else None
