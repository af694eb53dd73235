"""The codes of Zotero's fields, and the preferences that it keeps among a file's properties."""

from __future__ import annotations

import base64
import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import PurePath

from pandoc_gbt.styles.base import Style

LIST_CODE = 'ADDIN ZOTERO_BIBL {"uncited":[],"omitted":[],"custom":[]} CSL_BIBLIOGRAPHY'
FORM = "gbtForm"
_SCHEMA = "https://github.com/citation-style-language/schema/raw/master/csl-citation.json"
# Word's limit for a property.
_LONGEST_PROPERTY = 255


def citation_code(
    serial: int, items: Sequence[Mapping[str, object]], shown: str, note_number: int, form: str
) -> str:
    """Write the code of a citation's field.

    Zotero takes a field that shows anything but `shown` for one that was edited by hand.
    `form` is the class of a citation that Zotero has no word for: full or inline.
    """
    citation = {
        "citationID": f"gbt{serial:05}",
        "properties": {
            "formattedCitation": shown,
            "plainCitation": shown,
            "noteIndex": note_number,
            **({FORM: form} if form else {}),
            # A refresh would else put a number in the place of the entry.
            **({"dontUpdate": True} if form == "full" else {}),
        },
        "citationItems": items,
        "schema": _SCHEMA,
    }
    code = json.dumps(citation, ensure_ascii=False, separators=(",", ":"))
    return f"ADDIN ZOTERO_ITEM CSL_CITATION {code}"


def item_address(library_id: object, key: str, title: object) -> str:
    """Give a work an address. Where no library has that, Zotero uses the record in the field."""
    if isinstance(library_id, str) and re.match(r"https?://zotero\.org/\S+/items/", library_id):
        return library_id
    digest = hashlib.sha256(f"{key} {title}".encode("utf-8", "replace")).digest()
    return f"http://zotero.org/users/local/pandocgb/items/{base64.b32encode(digest)[:8].decode()}"


def preferences(style: Style) -> dict[str, str]:
    """Give the preferences, by the names of the properties that hold them."""
    chosen = style.settings.style
    name = PurePath(chosen.name).stem
    if chosen.family == "gbt":
        system = chosen.system.replace("year", "date")
        name = f"china-national-standard-gb-t-7714-{chosen.edition}-{system}"
    address = style.identifier or f"http://www.zotero.org/styles/{name}"
    xml = (
        '<data data-version="3" zotero-version="6.0"><session id="pandocgb"/>'
        f'<style id="{escape(address)}" hasBibliography="1" bibliographyStyleHasBeenSet="1"/>'
        '<prefs><pref name="fieldType" value="Field"/>'
        f'<pref name="noteType" value="{style.system == "note":d}"/></prefs></data>'
    )
    starts = range(0, len(xml), _LONGEST_PROPERTY)
    return {f"ZOTERO_PREF_{n}": xml[at : at + _LONGEST_PROPERTY] for n, at in enumerate(starts, 1)}
