"""The metadata of pandoc-crossref and pandoc-fignos, in a manuscript that we number instead."""

from __future__ import annotations

import re

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.facts import RunFacts
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.settings.options import Settings

_BY_CHAPTER = (
    "chapters",
    *(f"{tool}nos-number-by-section" for tool in ("x", "fig", "table", "eq")),
)
# We have one word for a caption and its references. Of these names the first that is given counts.
_WORDS = by_name(
    {
        "figure": "figPrefix figureTitle fignos-plus-name fignos-caption-name",
        "table": "tblPrefix tableTitle tablenos-plus-name tablenos-caption-name",
        "equation": "eqnPrefix eqnos-plus-name",
    }
)
_OTHERS = (
    r"(?:x|fig|table|eq|sec)nos-.*|(?:sec|lst)Prefix|listingTitle|auto\w+Labels|numberSections"
    r"|(?:chapters|sections)Depth|(?:title|range|pair|last|ref|ccs|secHeader)Delim|crossrefYaml"
    r"|(?:fig|tbl|eqn|sec|lst|subfig|ccs|refIndex|secHeader|listing)\w*(?:Template|Labels)"
    r"|tableTemplate|lo[ftl]Title|subfigGrid|codeBlockCaptions"
)


def numbers_by_chapter(metadata: Metadata) -> bool:
    return any(metadata.value(name) in (True, "true", "True", "On") for name in _BY_CHAPTER)


def obey(document: Document, settings: Settings, facts: RunFacts, report: Report) -> None:
    """Take from them what our own settings leave open, and report the rest."""
    metadata, language = document.metadata, document.language
    delimiter = metadata.value("chapDelim")
    if isinstance(delimiter, str) and delimiter and not settings.is_set("number-delim"):
        settings.number_delim = delimiter
    words = dict(settings.terms.get(language, {}))
    ignored = [name for name in metadata.fields if _is_ignored(name, metadata, facts)]
    for name in filter(metadata.fields.__contains__, _WORDS):
        value, kind = metadata.value(name), _WORDS[name]
        # A list has the singular and the plural.
        word = str(value[0] if isinstance(value, list) and value else value or "").strip()
        if not word or words.setdefault(kind, word) != word:
            ignored.append(name)
    if words:
        settings.terms = settings.terms | {language: words}
    report.extend(Problem("other-tool", example=name) for name in ignored)


def _is_ignored(name: str, metadata: Metadata, facts: RunFacts) -> bool:
    if name in (*_BY_CHAPTER, *_WORDS) or (name == "numberSections" and facts.number_sections):
        return False
    # These only ask for the words before a number, which we always print.
    is_met = name.endswith("-cleveref")
    may_be_theirs = not name.islower() or "nos-" in name
    return bool(
        may_be_theirs and not is_met and re.fullmatch(_OTHERS, name) and metadata.value(name)
    )
