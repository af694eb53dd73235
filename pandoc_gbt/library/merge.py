"""Every record of several libraries and typed lists, under keys that one .bib can hold."""

from __future__ import annotations

import re
from collections.abc import Iterable

from pandoc_gbt.base.problems import GbtError, Problem, Report, place_of
from pandoc_gbt.base.progress import counted
from pandoc_gbt.library import formats
from pandoc_gbt.library.bib.entries import SKIPPED_ENTRY
from pandoc_gbt.library.bib.write import writable
from pandoc_gbt.library.fields import with_key
from pandoc_gbt.library.format_names import TYPED
from pandoc_gbt.library.keys import unique_keys
from pandoc_gbt.library.library import split_keys
from pandoc_gbt.library.record import Record, Source, Stub
from pandoc_gbt.library.typed_lists import is_list, read_list

_LOSSES = (SKIPPED_ENTRY, "stray-text")
_CITABLE = r"(?!\w+://)[^\s,，{}\\]+"


def merge(sources: Iterable[Source], report: Report) -> list[Record]:
    macros: dict[str, str] = {}
    records = []
    for source in sources:
        found = _read(source, report, macros)
        if not found:
            report.add(Problem("empty-file", source.name))
        records += found
    records = _with_keys(_without_copies(records, report))
    for record in records:
        report.extend(record.problems)
    return writable(records, report)


def _read(source: Source, report: Report, macros: dict[str, str]) -> list[Record]:
    if formats.detect(source.text) is None and not formats.is_other_export(source.text):
        if not is_list(source):
            raise GbtError(Problem("unknown-format.import", source.name, 1))
        return read_list(source, report)
    parts = formats.split(source)
    typed = read_list(source._replace(text=parts.pop(TYPED, "")), report)
    own = Report(thorough=True)
    stubs = formats.index_parts(source, parts, own, macros)
    # What a citing document may pass over would here be lost.
    report.extend(p.changed(harmless=False) if p.code in _LOSSES else p for p in own.problems)
    records = [_with_aliases(stub) for stub in counted(stubs, "progress.reading-entry")]
    return sorted(records + typed, key=lambda record: record.line)


def _with_aliases(stub: Stub) -> Record:
    """The other keys that a record answers to go into `ids`."""
    record = stub.load()
    stated = split_keys(record.fields.get("ids", ""))
    more = [key for key in stub.aliases() if re.fullmatch(_CITABLE, key) and key not in stated]
    if not more:
        return record
    return record._replace(fields=record.fields | {"ids": ", ".join(stated + more)})


def _with_keys(records: list[Record]) -> list[Record]:
    """A key that a file states comes before one that is made up."""
    stated = {record.key for record in records}
    typed = [record.fields for record in records if not record.key]
    made = iter(unique_keys(typed, stated, closely=False))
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
            report.add(
                record.problem(
                    "repeated-entry", harmless=True, place=place_of(first.file, first.line)
                )
            )
    return list(firsts.values())
