"""Read a typed or pasted GB/T 7714 list.

`lines` cuts it into entries, `entry` takes one apart (with `addresses`, `head`, `names`, `serials`
and `books`), and `record` makes the pieces a record.
"""

from __future__ import annotations

from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.progress import counted
from pandoc_gbt.library.fields import check_length
from pandoc_gbt.library.record import Record, Source
from pandoc_gbt.library.typed_lists.lines import entries, looks_like_reference
from pandoc_gbt.library.typed_lists.record import to_record


def is_list(source: Source) -> bool:
    """Whether half or more of what would be its entries look like references."""
    texts = [entry.text for entry in entries(source, Report()) if entry.text]
    return 2 * sum(map(looks_like_reference, texts)) >= len(texts)


def read_list(source: Source, report: Report) -> list[Record]:
    """A record for each entry, in order. They have no keys yet, and carry their own problems."""
    records = []
    for entry in counted(entries(source, report), "progress.reading-entry"):
        check_length(entry.text, source.name, entry.line, "")
        if entry.text:
            records.append(to_record(entry.text, source.name, entry.line))
    return records
