"""The keys that version 0.1 gave to tagged records, which manuscripts cite.

It cut records and read some tags in other ways. What of that bears on a key is frozen here.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from pandoc_gbt.library import format_names
from pandoc_gbt.library.keys import unique_keys
from pandoc_gbt.library.naming import with_aliases
from pandoc_gbt.library.record import Stub
from pandoc_gbt.library.tagged.convert import convert
from pandoc_gbt.library.tagged.dialect import Dialect, Tags, table
from pandoc_gbt.library.tagged.records import LEAKED_LINE
from pandoc_gbt.library.tagged.tables import DIALECTS

_KEY_ROLES = frozenset(
    "kind key database author editor title container year date volume number pages lastpage"
    " publisher".split()
)
# The tags that had other roles, and the roles by type.
_DIFFERENCES = {
    format_names.RIS: (
        table(editor="ED|A2", drop="PU"),
        {
            "book": table(title="TI|T1|BT", series="T2", editor="A3|ED|A2", pagetotal="SP"),
            "inproceedings": table(container="C3|BT|T2|JF|JO"),
            "thesis": table(drop="A2"),
            "techreport": table(number="SN|M1|IS"),
            "standard": table(number="SN|M1|IS|VL"),
            "patent": table(number="M1|SN|IS", holder="A2|PB"),
        },
    ),
    format_names.ENDNOTE: (
        {},
        {
            "book": table(pagetotal="P"),
            "inproceedings": table(container="J|S", drop="B"),
            "standard": table(number="V|N|@", pagetotal="P"),
            "yearbook": table(drop="V"),
            "patent": table(number="@|N", holder="I", drop="V"),
        },
    ),
    format_names.REFWORKS: (
        {},
        {
            "inproceedings": table(container="JF", drop="T2|A2"),
            "standard": table(number="ID|C1|SN"),
            "patent": table(number="ID", holder="A2"),
        },
    ),
    format_names.NOTEEXPRESS: (
        {},
        {
            "inproceedings": table(container="Tertiary Title|Journal", drop="Secondary Title"),
            "standard": table(number="ISBN|ISBN/ISSN|Number"),
            "patent": table(number="Type of Work|Number", holder="Subsidiary Author"),
        },
    ),
}


def with_keys(stubs: list[Stub], text: str, format_name: str) -> list[Stub]:
    """Let each stub also answer to the key of the record that began on its lines."""
    today = DIALECTS[format_name]
    changed, by_type = _DIFFERENCES[format_name]
    roles = {tag: role for tag, role in today.roles.items() if role in _KEY_ROLES} | changed
    dialect = Dialect(today.tag_pattern, today.opening, roles, by_type)
    records = [convert(tags, dialect, "", line) for line, tags in _records(text, dialect)]
    keyless = [record for record in records if not record.key]
    stated = {record.key for record in records}
    keys = unique_keys([record.fields for record in keyless], stated, closely=False)
    lines, stubs = [stub.line for stub in stubs], list(stubs)
    for record, key in zip(keyless, keys, strict=True):
        at = bisect_left(lines, lines[max(bisect_right(lines, record.line) - 1, 0)])
        stubs[at] = with_aliases(stubs[at], [key])
    return stubs


def _records(text: str, dialect: Dialect) -> Iterator[tuple[int, Tags]]:
    text = text.replace("\xa0", " ")
    matches = list(re.finditer(rf"(?m)^[^\S\n]*(?:{dialect.tag_pattern})", text))
    ends = [*(match.start() for match in matches[1:]), len(text)]
    tags: Tags | None = None
    first_line, line, counted = 0, 1, 0
    for match, end in zip(matches, ends, strict=False):
        line += text.count("\n", counted, match.start())
        counted = match.start()
        tag, value = (
            match[match.lastindex or 1].strip(" ,").upper(),
            text[match.end() : end].strip(),
        )
        if tag in (dialect.opening, "ER"):
            if tags:
                yield first_line, tags
            tags, first_line = ({} if tag == dialect.opening else None), line
        elif tags is None and dialect.roles.get(tag) in ("title", "author"):
            tags, first_line = {}, line
        if tags is not None:
            value = re.sub(f"(?m)^{LEAKED_LINE}", "", value) if "\n" in value else value
            tags.setdefault(tag, []).extend(value.split("%A") if tag == "A" else [value])
    if tags:
        yield first_line, tags
