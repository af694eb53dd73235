"""Index CSL items, wherever they come from. They are converted only when they are needed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import partial

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.library.csl import dialects, tables
from pandoc_gbt.library.csl.convert import convert, released_fields
from pandoc_gbt.library.csl.values import text_of, variable_name
from pandoc_gbt.library.naming import named, with_released_keys
from pandoc_gbt.library.record import Stub

# JSON that is no CSL, by a name that only it has.
_OTHER_JSON = {
    "itemType": "json.zotero",
    "authorships": "json.openalex",
    "paperId": "json.semantic-scholar",
    "creators": "json.datacite",
    "attributes": "json.datacite",
    "data": "json.web-service",
    "results": "json.web-service",
}
# CSL has these names, and so has much JSON that is no library.
_SAYS_NOTHING = frozenset({"status", "version", "source", "language"})


def index_items(items: object, file: str, report: Report) -> Iterable[Stub]:
    """The document's own `references:`, as plain lists, dicts and strings."""
    if not items:
        return []
    listed = items if isinstance(items, list) else [items]
    return named(index_located(((0, item) for item in listed), file, report))


def index_located(
    items: Iterable[tuple[int, object]], file: str, report: Report, markdown: bool = False
) -> list[Stub]:
    """Make stubs of (line, item) pairs. An item that is a Stub already is passed on."""
    stubs: list[Stub] = []
    keyless = []
    for number, (line, item) in enumerate(items, 1):
        if isinstance(item, Stub):
            stubs.append(item)
        elif isinstance(item, dict) and (other := _other_json(item)):
            report.add(
                Problem(
                    "not-csl.other-json", file, 1 if len(stubs) == 0 else line, kind=Message(other)
                )
            )
        elif isinstance(item, dict) and _has_variables(item):
            key, *aliases = _keys_of(item) or [""]
            load = partial(convert, item, key, file, line, markdown)
            if not key:
                keyless.append(released_fields(item, markdown, file, line))
            stubs.append(Stub(key, file, line, load, aliases.copy))
        else:
            report.add(Problem("not-csl.item", file, line, example=str(number)))
    return with_released_keys(stubs, keyless)


def _other_json(item: Mapping[str, object]) -> str:
    if _OTHER_JSON.keys().isdisjoint(item) or ("author" in item and "type" in item):
        return ""
    found = next(name for name in _OTHER_JSON if name in item)
    return (
        "" if found in ("data", "results", "attributes") and "title" in item else _OTHER_JSON[found]
    )


def _has_variables(item: Mapping[str, object]) -> bool:
    if "id" in item:
        return True
    given = {variable_name(str(name)) for name in item} - _SAYS_NOTHING
    return bool(given & (tables.PLACED | dialects.SYNONYMS.keys() | {"note"}))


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
