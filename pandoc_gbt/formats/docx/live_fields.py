"""Make a .docx with a reference manager's fields into a manuscript and its libraries.

Pandoc's reader misses EndNote's longer citations, thins out the records, and drops the old list
without a trace. So it gets a copy whose fields hold only keys, with a mark where the list stood.
"""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Iterable
from typing import Any, NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.fields import Field, fields_in
from pandoc_gbt.formats.docx.managers import Mention, form_of, has_uncited, is_list, mentions_in
from pandoc_gbt.formats.docx.ooxml import BODY, ENDNOTES, FOOTNOTES
from pandoc_gbt.formats.docx.package import Package, W, Xml
from pandoc_gbt.library.csl.convert import convert as from_csl
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.library.format_names import ENDNOTE
from pandoc_gbt.library.keys import unique_keys
from pandoc_gbt.library.tagged.convert import convert as from_tags
from pandoc_gbt.library.tagged.tables import DIALECTS


class Opened(NamedTuple):
    """With no libraries, the file has no such fields and `path` is its own."""

    path: str
    libraries: list[str]


def open_fields(path: str, scratch: str, report: Report) -> Opened:
    """Make the copy and the libraries. Pandoc must read the copy as `docx+citations`."""
    package = Package(read_bytes(path, ()))
    try:
        parts = {name: package.part(name) for name in (BODY, FOOTNOTES, ENDNOTES)}
    except ValueError:
        raise GbtError(Problem("bad-input.docx", path)) from None
    reading = _Reading(path, parts, report)
    if not reading.works:
        return Opened(path, [])
    stem = os.path.join(tempfile.mkdtemp(dir=scratch), os.path.basename(path))
    libraries = {stem + extension: text for extension, text in reading.libraries() if text}
    files = {name: text.encode("utf-8", "replace") for name, text in libraries.items()}
    reading.mend()
    files[stem] = package.saved()
    for name, content in files.items():
        with open(name, "wb") as file:
            file.write(content)
    return Opened(stem, list(libraries))


class _Reading:
    def __init__(self, path: str, parts: dict[str, Xml], report: Report) -> None:
        self._path, self._report = path, report
        self._chinese = any(has_cjk(text.text or "") for text in parts[BODY].iter(f"{W}t"))
        self._fields = {
            name: [(field, self._mentions(field)) for field in fields_in(xml)]
            for name, xml in parts.items()
        }
        found = [m for fields in self._fields.values() for _, cited in fields for m in cited]
        # The first record of each work, by its identity.
        self.works = {m.identity: m for m in reversed(found) if m.item or m.tags}
        self._keys = self._keys_by_identity()
        for fields in self._fields.values():
            for field, cited in fields:
                if not self._is_whole(cited):
                    self._warn("word-field.no-record", example=field.shown[:40])

    def _mentions(self, field: Field) -> list[Mention]:
        if field.code.startswith("ADDIN NE.Ref"):
            self._warn("word-field.noteexpress")
        try:
            return mentions_in(field, self._chinese) or []
        except ValueError:
            self._warn("word-field.damaged", example=field.shown[:40])
            return []

    def _is_whole(self, cited: list[Mention]) -> bool:
        return all(mention.identity in self.works for mention in cited)

    def _keys_by_identity(self) -> dict[str, str]:
        """A record's own key, unless that names another work. Copies of a work share a key."""
        records = {
            identity: from_csl(work.item, "", self._path, 0, False)
            if work.item
            else from_tags(work.tags or {}, DIALECTS[ENDNOTE], self._path, 0)
            for identity, work in self.works.items()
        }
        keys: dict[str, str] = {}
        owners: dict[str, dict[str, str]] = {}
        for identity, record in records.items():
            stated = str((record.variables or {}).get("citation-key", ""))
            if stated and owners.setdefault(stated, record.fields) == record.fields:
                keys[identity] = stated
        rest = [identity for identity in records if identity not in keys]
        made = unique_keys([records[identity].fields for identity in rest], owners)
        # In EndNote's text a key cannot start with a digit.
        return keys | {
            name: f"n{key}" if key[0].isdigit() else key
            for name, key in zip(rest, made, strict=True)
        }

    def libraries(self) -> Iterable[tuple[str, str]]:
        """Give the text of each library, with its extension."""
        works = {self._keys[identity]: work for identity, work in self.works.items()}
        items = [w.item | {"id": key, "citation-key": key} for key, w in works.items() if w.item]
        yield ".json", json.dumps(items, ensure_ascii=False, indent=1) if items else ""
        records = (work.tags | {"F": [key]} for key, work in works.items() if work.tags)
        yield (
            ".enw",
            "".join(f"%{tag} {line}\n" for tags in records for tag in tags for line in tags[tag]),
        )

    def mend(self) -> None:
        """Leave only keys in the citations' fields, and a mark where the list stood."""
        # Of several old lists, the last gives the place.
        lists = [field for field, _ in self._fields[BODY] if is_list(field)]
        for field, cited in (pair for fields in self._fields.values() for pair in fields):
            if is_list(field):
                self._mark_list(field, field in lists[-1:])
            elif cited and self._is_whole(cited):
                form = form_of(field)
                field.replace(self._typed(cited, form, field) if form else self._citation(cited))
            else:
                # Under another name, pandoc keeps what the field shows.
                field.rename("ADDIN", "QUOTE")

    def _citation(self, cited: list[Mention]) -> str:
        shown = [mention for mention in cited if mention.mode != "hidden"]
        if len(shown) < len(cited):
            self._warn("word-field.uncited")
        items = [
            {
                "id": self._keys[mention.identity],
                "prefix": mention.prefix,
                "suffix": mention.after,
                **({mention.mode: True} if mention.mode else {}),
            }
            for mention in shown
        ]
        code = f"ADDIN ZOTERO_ITEM CSL_CITATION {json.dumps({'citationItems': items})}"
        return ooxml.field(code, ooxml.text_runs("?", 0, False), 0) if items else ""

    def _typed(self, cited: list[Mention], form: str, field: Field) -> str:
        """A field has no place for a class, which the filter does read in plain text."""
        items = (
            f"{m.prefix} {'-' if m.mode else ''}@{{{self._keys[m.identity]}}}{m.after}".lstrip()
            for m in cited
        )
        # An entry that runs straight into the text loses its period.
        gap = " " if field.shown.endswith((".", "．")) else ""
        return ooxml.text_runs(f"[{'; '.join(items)}]{{.{form}}}{gap}", 0, False)

    def _mark_list(self, field: Field, is_last: bool) -> None:
        if has_uncited(field):
            self._warn("word-field.uncited")
        # EndNote may print the heading too, in the paragraph that the field starts in.
        heading = "" if field.has_style("EndNoteBibliographyTitle") else "[heading=none]"
        mark = ooxml.text_runs(rf"\printbibliography{heading}", 0, False)
        field.replace(mark if is_last else "", as_paragraph=is_last)

    def _warn(self, id: str, **details: Any) -> None:
        self._report.add(Problem(id, self._path, **details))
