"""What a JSON filter cannot see of a run. `convert` and the Lua front hand it over."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from pandoc_gbt.library.files.user_folders import template_in
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import fold

if TYPE_CHECKING:
    from pandoc_gbt.tex.definitions import Macro

# Where filters/gbt.lua leaves them in the metadata.
_KEY = "pandoc-gbt-facts"
# The field that has the path of Word's reference document.
TEMPLATE_KEY = "reference-doc"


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
    # Whether what the output format would drop is mended, as in all but the bare filter.
    mends: bool = False
    # Whether pandoc has read its own Markdown, which the user has not asked for by name.
    reads_markdown: bool = False
    # The code that the manuscript marks `{=html}`, without its white space.
    html_for_browsers: frozenset[str] = frozenset()
    # The manuscript's files as they were typed, by their names.
    texts: Mapping[str, str] = {}
    # The text of the files that are included in the header.
    preamble: str = ""
    # Which of pandoc's `toc`, `lof` and `lot` its command line has turned on.
    lists: frozenset[str] = frozenset()
    # In `convert` without pandoc-crossref, figures are numbered unless the document says no.
    number_by_default: bool = False
    # These win over the document's own.
    settings: tuple[GivenSetting, ...] = ()
    libraries: tuple[str, ...] = ()
    # Of a LaTeX manuscript, whose references need numbers even if its captions get none.
    is_latex: bool = False
    macros: Mapping[str, Macro] = {}

    def given(self, metadata: Metadata) -> list[GivenSetting]:
        """Give `settings`, with `folders` added to the document's own search path."""
        if not self.folders:
            return list(self.settings)
        every = [*metadata.given(), *self.settings]
        own = [[], *(item.value for item in every if fold(item.name) == "resourcepath")][-1]
        search = [*map(str, own if isinstance(own, list) else [own]), *self.folders]
        return [*self.settings, GivenSetting("resource-path", os.pathsep.join(search))]


def take_facts(metadata: Metadata) -> RunFacts:
    """Take them out of the metadata, if the Lua front has put them there."""
    told = metadata.value(_KEY)
    if not isinstance(told, dict):
        return RunFacts()
    metadata.drop(_KEY)
    data = told.get("data-folder")
    if template := told.get("template") or template_in(data):
        metadata.put(TEMPLATE_KEY, template)
    beside = [os.path.dirname(name) for name in told.get("inputs", ()) if "://" not in name]
    styles = [os.path.join(data, "csl", inner) for inner in ("", "dependent") if data]
    folders = [*beside, *told.get("folders", ()), *filter(os.path.isdir, styles)]
    return RunFacts(
        folders=tuple(dict.fromkeys(filter(None, folders))),
        mends=True,
        reads_markdown=told.get("scripts") is True,
        lists=frozenset(["toc"] if told.get("toc") is True else []),
        number_sections=told.get("number-sections") is True,
        number_offset=tuple(map(int, told.get("number-offset", ()))),
        top_level_division=told.get("top-level-division", "default"),
    )
