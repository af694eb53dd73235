"""Read tagged text: cut RIS, EndNote, RefWorks or NoteExpress into records, and give them keys."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import partial

from pandoc_gbt.read import format_names
from pandoc_gbt.read.fields import check_length, with_key
from pandoc_gbt.read.keys import unique_keys
from pandoc_gbt.read.record import Source, Stub
from pandoc_gbt.read.tagged.convert import Tags, convert
from pandoc_gbt.read.tagged.tables import DIALECTS
from pandoc_gbt.report.problems import Problem, Report

# CNKI leaks lines such as `PageCount-页码 0` from its own database.
_STRAY_LINE = re.compile(r"(?m)^[A-Z][A-Za-z]{1,20}-[^\x00-\x7f]{1,8}[ :：].*")


def index(source: Source, report: Report, format_name: str) -> Iterable[Stub]:
    dialect = DIALECTS[format_name]
    records = [
        convert(tags, dialect, source.name, line)
        for line, tags in _tagged_records(source, format_name, report)
    ]
    stated = {record.key for record in records}
    generated = iter(unique_keys([record.fields for record in records if not record.key], stated))
    stubs: dict[object, Stub] = {}
    for record in records:
        key = record.key or next(generated)
        # Overlapping exports repeat records exactly, and nobody needs to hear of that.
        content = (key, *record.fields.values())
        stubs.setdefault(
            content, Stub(key, record.file, record.line, partial(with_key, record, key))
        )
    return stubs.values()


def _tagged_records(source: Source, format_name: str, report: Report) -> Iterator[tuple[int, Tags]]:
    """Each record's line and tags. Only the type tag starts a record: blank lines end nothing."""
    opening_tag = next(iter(DIALECTS[format_name].roles))
    tags: Tags | None = None
    first_line = 0
    # Text copied from a web page has no-break spaces, even within the names of types.
    text = source.text.replace("\xa0", " ")
    for line, tag, value in _tagged_values(text, format_name):
        check_length(value, source.name, line, "")
        if tag in (opening_tag, "ER"):
            if tags:
                yield first_line, tags
            tags, first_line = ({} if tag == opening_tag else None), line
        elif tags is None and DIALECTS[format_name].roles.get(tag) in ("title", "author"):
            tags, first_line = {}, line
            what = "this record has no line that gives its type"
            remedy = f"start it with the tag `{opening_tag}`, as the other records do"
            report.add(Problem("missing-type", what, remedy, source.name, line))
        if tags is not None:
            # Several authors may share an EndNote line.
            shared = format_name == format_names.ENDNOTE and tag == "A"
            tags.setdefault(tag, []).extend(value.split("%A") if shared else [value])
    if tags:
        yield first_line, tags


def _tagged_values(text: str, format_name: str) -> Iterator[tuple[int, str, str]]:
    """Each tag, with its line and all the text up to the next."""
    pattern = re.compile(rf"(?m)^[^\S\n]*(?:{DIALECTS[format_name].tag_pattern})")
    matches = pattern.finditer(text)
    current, line, counted = next(matches, None), 1, 0
    while current:
        following = next(matches, None)
        line += text.count("\n", counted, current.start())
        counted = current.start()
        value = text[current.end() : following.start() if following else None].strip()
        if "\n" in value:
            value = _STRAY_LINE.sub("", value)
        yield line, current[current.lastindex or 1].strip(" ,").upper(), value
        current = following
