"""Read a typed or pasted list of references.

`lines` cuts it into entries, and `entry` takes one apart: `head` reads the names and the title, and
`serials`, `containers` or `imprint` the source. `other_styles` finds these where no type mark parts
them. `judge` accepts the result or not, and `record` makes a record of it.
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
