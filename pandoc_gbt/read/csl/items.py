"""Index CSL items, wherever they come from. They are converted only when they are needed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import partial

from pandoc_gbt.read.csl.convert import convert
from pandoc_gbt.read.csl.values import text_of
from pandoc_gbt.read.fields import with_key
from pandoc_gbt.read.keys import unique_keys
from pandoc_gbt.read.record import Record, Stub
from pandoc_gbt.report.problems import Problem, Report


def index_items(items: object, file: str, report: Report) -> Iterable[Stub]:
    """The document's own `references:`, as plain lists, dicts and strings."""
    if not items:
        return []
    listed = items if isinstance(items, list) else [items]
    return index_located(((0, item) for item in listed), file, report)


def index_located(
    items: Iterable[tuple[int, object]], file: str, report: Report, markdown: bool = False
) -> list[Stub]:
    """Stubs for (line, item) pairs. An item that is a Stub already is passed on."""
    stubs: list[Stub] = []
    keyless: dict[int, Record] = {}
    for number, (line, item) in enumerate(items, 1):
        if isinstance(item, Stub):
            stubs.append(item)
        elif isinstance(item, dict) and "itemType" not in item:
            key, *aliases = _keys_of(item) or [""]
            load = partial(convert, item, key, file, line, markdown)
            if not key:
                keyless[len(stubs)] = load()
            stubs.append(Stub(key, file, line, load, aliases.copy))
        elif isinstance(item, dict):
            what = "the items are in Zotero's own JSON, which is not CSL JSON"
            report.add(Problem("not-csl", what, "export them as Better CSL JSON", file, 1))
        else:
            what = f"reference {number} is not a set of CSL fields, and was skipped"
            remedy = "give it an `id`, a `type` and a `title`, or remove it"
            report.add(Problem("not-csl", what, remedy, file, line))
    keys = unique_keys([record.fields for record in keyless.values()], {s.key for s in stubs})
    for (position, record), key in zip(keyless.items(), keys, strict=True):
        stubs[position] = Stub(key, file, record.line, partial(with_key, record, key))
    return stubs


def _keys_of(item: Mapping[str, object]) -> list[str]:
    """The keys that an item answers to, the one to show first."""
    identifier, chosen = text_of(item.get("id")), text_of(item.get("citation-key"))
    note = item.get("note")
    if not chosen and isinstance(note, str):
        pinned = re.search(r"(?im)^citation[ -]key:[ \t]*(\S+)", note)
        chosen = text_of(pinned[1]) if pinned else ""
    # Zotero's own export has an address for an id, which nobody cites.
    keys = (chosen, identifier) if "://" in identifier else (identifier, chosen)
    return list(dict.fromkeys(filter(None, keys)))
