"""How a document is divided, from its metadata and the facts of the run."""

from __future__ import annotations

from collections.abc import Iterable

import panflute as pf

from pandoc_gbt.filter.numbering.counter import typed_number
from pandoc_gbt.filter.numbering.other_tools import numbers_by_chapter
from pandoc_gbt.formats.common.numbered import Divisions
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import headings
from pandoc_gbt.pandoc.facts import RunFacts
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.settings.options import Settings

# The metadata that number the headings of one format, as -N does those of all.
_NUMBERED_BY = {"latex": "numbersections", "typst": "section-numbering"}


def is_book(metadata: Metadata, facts: RunFacts) -> bool:
    if facts.top_level_division != "default":
        return facts.top_level_division != "section"
    return metadata.has_book_class()


def divisions_of(
    document: Document, output_format: str, settings: Settings, facts: RunFacts
) -> Divisions:
    metadata = document.metadata
    asked = {name for name, key in _NUMBERED_BY.items() if metadata.value(key) not in (None, False)}
    by_chapter = bool(facts.number_sections or asked) or numbers_by_chapter(metadata)
    if settings.is_set("numbering"):
        by_chapter = settings.numbering == "chapter"
    if facts.is_latex and settings.numbering == "none":
        by_chapter = is_book(metadata, facts)
    numbered = facts.number_sections or output_format in asked
    has_parts = facts.top_level_division == "part"
    top = 1 - facts.heading_shift
    level = top + 1 if has_parts else _highest(headings(document.blocks), top)
    return Divisions(
        by_chapter=by_chapter,
        numbered=numbered or (False if facts.converting else None),
        chapter_level=level,
        has_chapters=by_chapter or is_book(metadata, facts),
        has_parts=has_parts,
        starts_at_top=has_parts or level == top,
        offset=facts.number_offset if any(facts.number_offset) else (),
        follows_typed=(settings.is_set("numbering") or numbers_by_chapter(metadata))
        and by_chapter
        and _has_typed_chapters(document, level),
        heading_shift=facts.heading_shift,
    )


def _has_typed_chapters(document: Document, level: int) -> bool:
    chapters = (header for header in headings(document.blocks) if header.level == level)
    return any(typed_number(header, 0) for header in chapters)


def _highest(headers: Iterable[pf.Header], top: int) -> int:
    """Some start at ##. The heading that a reference list brings says nothing of that."""
    levels = (
        header.level for header in headers if not header.identifier.startswith("bibliography")
    )
    return min((level for level in levels if level >= top), default=top)
