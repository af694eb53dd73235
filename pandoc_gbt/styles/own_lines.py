"""The lines of the setting `layout`: those for citations, which any style has, and for entries."""

from __future__ import annotations

from itertools import chain

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.punctuation import BRACKETS
from pandoc_gbt.settings.format_lines.layout import Layout
from pandoc_gbt.settings.format_lines.syntax import Vocabulary, Written
from pandoc_gbt.settings.options import Settings

_CITE_VOCABULARY = Vocabulary(
    dict.fromkeys(("label", "author", "year", "pages"), ()),
    ("locator-in-brackets",),
    {"序号": "label", "作者": "author", "著者": "author", "出版年": "year", "页码": "pages"},
)
# What stands for one work between the brackets. A page that is left out is raised after them.
_CITE_LINES = {
    "numeric": "{label}<if locator-in-brackets: , {pages}>",
    "author-year": "{author}, {year}<if locator-in-brackets: , {pages}>",
}


def layers(settings: Settings, for_citations: bool) -> list[list[Written]]:
    return [
        [line for line in layer if (line.name.partition(".")[0] == "cite") == for_citations]
        for layer in settings.layout
    ]


def cite_layout(settings: Settings, system: str) -> Layout:
    usual = _CITE_LINES.get(system, _CITE_LINES["numeric"])
    return Layout(_CITE_VOCABULARY, {"cite": usual}, layers(settings, for_citations=True))


def check(settings: Settings, takes_entry_lines: bool, report: Report) -> None:
    """Check the lines at once, whether or not anything is cited."""
    cite_layout(settings, settings.style.system)
    for written in chain(*layers(settings, for_citations=True)):
        if BRACKETS.get(written.text[:1]) == written.text[-1:]:
            raise written.error(0, "bad-layout.brackets")
    for written in () if takes_entry_lines else chain(*layers(settings, for_citations=False)):
        report.add(
            Problem(
                "unused-layout",
                written.file,
                written.line,
                style=settings.style.name,
                name=written.name,
            )
        )
