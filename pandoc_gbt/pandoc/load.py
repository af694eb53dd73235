"""Pandoc's JSON to panflute's elements and back, also where panflute would refuse it."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import panflute as pf
from panflute.elements import from_json
from panflute.table_elements import body_from_json, row_from_json
from panflute.utils import decode_ica

from pandoc_gbt.pandoc.elements import add_attributes, holding, raw_block, raw_inline

# No pass changes a word or a space in place, so one element serves wherever it repeats.
_SPACE = pf.Space()
_word = lru_cache(maxsize=2**16)(pf.Str)


class Unknown(pf.Inline, pf.Block):
    """An element of a pandoc that is newer than panflute. It passes through."""

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data

    def to_json(self) -> Any:
        return self._data


def load(source: str) -> pf.Doc:
    """Read pandoc's JSON. Raises ValueError if the text is no pandoc document."""
    try:
        parts = json.loads(source, object_hook=_element)
        doc = pf.Doc(metadata=parts["meta"], api_version=parts["pandoc-api-version"])
        return holding(doc, parts["blocks"])
    except (AssertionError, LookupError, TypeError) as error:
        raise ValueError(error) from None


def dump(doc: pf.Doc) -> str:
    parts = {
        "pandoc-api-version": doc.api_version,
        "meta": doc.metadata.content.to_json(),
        "blocks": doc.content.list,
    }
    return json.dumps(
        parts, default=_json, ensure_ascii=False, separators=(",", ":"), check_circular=False
    )


def _json(element: pf.Element) -> object:
    """Words and their paragraphs are most of a document, so they take a shorter way."""
    kind = type(element)
    if kind is pf.Str:
        return {"t": "Str", "c": element.text}
    if kind is pf.Space:
        return {"t": "Space"}
    if kind is pf.Para or kind is pf.Plain:
        return {"t": element.tag, "c": element.content.list}
    return element.to_json()


def _element(data: dict[str, Any]) -> object:
    tag = data.get("t")
    if tag == "Str":
        return _word(data["c"])
    if tag == "Space":
        return _SPACE
    # The keys of a map in the metadata may be anything, but its values are elements.
    if not isinstance(tag, str):
        return data
    if tag in _OWN_READERS:
        return _OWN_READERS[tag](*data["c"])
    try:
        return from_json(data)
    except NotImplementedError:
        return Unknown(data)


def _header(level: int, attributes: list[Any], inlines: list[pf.Inline]) -> pf.Header:
    header = pf.Header(*inlines, **decode_ica(attributes))
    header.level = level
    return header


def _div(attributes: list[Any], blocks: list[pf.Block]) -> pf.Div:
    div = pf.Div(*blocks, identifier=attributes[0], classes=attributes[1])
    add_attributes(div, attributes[2])
    return div


def _table(attributes: list[Any], caption: list[Any], columns: list[Any], *parts: Any) -> pf.Table:
    """It is filled afterwards, since panflute wants a cell for every column of each first row."""
    table, (head, bodies, foot) = pf.Table(**decode_ica(attributes)), parts
    table.caption = pf.Caption(*caption[1], short_caption=caption[0])
    table.colspec = list(map(tuple, columns))
    for end, ((identifier, classes, pairs), rows) in ((table.head, head), (table.foot, foot)):
        end.identifier, end.classes, end.attributes = identifier, classes, dict(pairs)
        end.content = map(row_from_json, rows)
    return holding(table, list(map(body_from_json, bodies)))


_OWN_READERS: dict[str, Callable[..., object]] = {
    # Most elements stand in these, and checking the type of each would double the time.
    "Para": lambda *inlines: holding(pf.Para(), list(inlines)),
    "Plain": lambda *inlines: holding(pf.Plain(), list(inlines)),
    "RawInline": raw_inline,
    "RawBlock": raw_block,
    "Header": _header,
    "Div": _div,
    "Table": _table,
}
