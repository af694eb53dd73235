"""Every record of several libraries and typed lists, under keys that one .bib can hold."""

from __future__ import annotations

import re
from collections.abc import Iterable

from pandoc_gbt.bib_writer.write import writable
from pandoc_gbt.read import formats
from pandoc_gbt.read.bib.entries import SKIPPED_ENTRY
from pandoc_gbt.read.fields import with_key
from pandoc_gbt.read.format_names import BIBTEX
from pandoc_gbt.read.keys import unique_keys
from pandoc_gbt.read.record import Record, Source
from pandoc_gbt.report.problems import Problem, Report
from pandoc_gbt.report.progress import counted
from pandoc_gbt.typed_lists import read_list

_ENTRY_AT_LINE_START = re.compile(r"(?m)^[^\S\n]*@")
_MARK_OUTSIDE_COMMENT = re.compile(r"(?m)^[^%#={\n]*[\[［][A-Z]{1,2}[/\]］]")


def merge(sources: Iterable[Source], report: Report) -> list[Record]:
    macros: dict[str, str] = {}
    records = []
    for source in sources:
        found = _read(source, report, macros)
        if not found:
            remedy = "see that it is the right file"
            report.add(Problem("empty-file", "no entry was found in it", remedy, source.name))
        records += found
    records = _with_keys(_without_copies(records, report))
    for record in records:
        report.extend(record.problems)
    return writable(records, report)


def _read(source: Source, report: Report, macros: dict[str, str]) -> list[Record]:
    if _is_typed_list(source.text):
        return read_list(source, report)
    own = Report(thorough=True)
    stubs = list(formats.index(source, own, macros))
    # What a citing document may pass over would here be lost.
    report.extend(
        p._replace(harmless=False) if p.code == SKIPPED_ENTRY else p for p in own.problems
    )
    return [stub.load() for stub in counted(stubs, "reading entry")]


def _is_typed_list(text: str) -> bool:
    found = formats.detect(text)
    if found == BIBTEX:
        # A formula such as 碳@Pt(111) passes for the start of an entry.
        return not _ENTRY_AT_LINE_START.search(text) and bool(_MARK_OUTSIDE_COMMENT.search(text))
    return found is None and not formats.is_other_export(text)


def _with_keys(records: list[Record]) -> list[Record]:
    """A key that a file states comes before one that is made up."""
    stated = {record.key for record in records}
    made = iter(unique_keys([record.fields for record in records if not record.key], stated))
    return [record if record.key else with_key(record, next(made)) for record in records]


def _without_copies(records: list[Record], report: Report) -> list[Record]:
    """An entry that repeats another in key, type and every field is written once.

    A typed list keeps its repeats, so that its nth reference is still the nth entry.
    """
    firsts: dict[object, Record] = {}
    for position, record in enumerate(records):
        # The same `crossref` may name different entries in different files.
        home = record.file if {"crossref", "xdata"} & record.fields.keys() else ""
        content = (record.key or position, record.type, frozenset(record.fields.items()), home)
        first = firsts.setdefault(content, record)
        if first is not record:
            what = f"the entry repeats the one at {first.file}:{first.line}, and is written once"
            report.add(record.problem("repeated-entry", what, "nothing needs doing", harmless=True))
    return list(firsts.values())
