"""Make a .docx with a reference manager's fields into a manuscript and its libraries.

Pandoc's reader misses EndNote's longer citations, thins out the records, and drops the old list
without a trace. So it gets a copy whose fields hold only keys, with a mark where the list stood.
"""

from __future__ import annotations

import json
import os
import re
import tempfile
from collections.abc import Iterable
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.fields import (
    Field,
    as_paragraph,
    as_runs,
    fields_in,
    without_simple_fields,
)
from pandoc_gbt.formats.docx.managers import Mention, form_of, has_uncited, is_list, mentions_in
from pandoc_gbt.formats.docx.package import BODY, FOOTNOTES, read_parts, with_parts
from pandoc_gbt.library.csl.convert import convert as from_csl
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.library.format_names import ENDNOTE
from pandoc_gbt.library.keys import unique_keys
from pandoc_gbt.library.tagged.convert import convert as from_tags
from pandoc_gbt.library.tagged.tables import DIALECTS

_UNUSABLE = "stays as it was printed, and its number may now be wrong"


class Opened(NamedTuple):
    """With no libraries, the file has no such fields and `path` is its own."""

    path: str
    libraries: list[str]


def open_fields(path: str, scratch: str, report: Report) -> Opened:
    """Pandoc must read the result as `docx+citations`."""
    docx = read_bytes(path, ())
    try:
        parts = read_parts(docx, BODY, FOOTNOTES, "word/endnotes.xml")
    except ValueError:
        remedy = "open it in Word, and save it as a .docx with no password"
        raise GbtError(Problem("bad-input", "this is no readable .docx", remedy, path)) from None
    parts = {name: without_simple_fields(xml) for name, xml in parts.items() if "ADDIN" in xml}
    reading = _Reading(path, parts, report)
    if not reading.works:
        return Opened(path, [])
    stem = os.path.join(tempfile.mkdtemp(dir=scratch), os.path.basename(path))
    libraries = {stem + extension: text for extension, text in reading.libraries() if text}
    files = {name: text.encode("utf-8", "replace") for name, text in libraries.items()}
    files[stem] = with_parts(docx, {name: reading.mended(name) for name in parts})
    for name, content in files.items():
        with open(name, "wb") as file:
            file.write(content)
    return Opened(stem, list(libraries))


class _Reading:
    def __init__(self, path: str, parts: dict[str, str], report: Report) -> None:
        self._path, self._parts, self._report = path, parts, report
        self._chinese = has_cjk(re.sub("<[^>]*>", "", parts.get(BODY, "")))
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
                    self._unusable(field, "lacks its record")

    def _mentions(self, field: Field) -> list[Mention]:
        if field.code.startswith("ADDIN NE.Ref"):
            what = f"NoteExpress's fields hold no records, so each {_UNUSABLE}"
            self._warn(what, "export its library, and cite with [@key]")
        try:
            return mentions_in(field, self._chinese) or []
        except ValueError:
            self._unusable(field, "is damaged")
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
            name: "n" * key[0].isdigit() + key for name, key in zip(rest, made, strict=True)
        }

    def libraries(self) -> Iterable[tuple[str, str]]:
        """Each with its extension."""
        works = {self._keys[identity]: work for identity, work in self.works.items()}
        items = [w.item | {"id": key, "citation-key": key} for key, w in works.items() if w.item]
        yield ".json", json.dumps(items, ensure_ascii=False, indent=1) if items else ""
        records = (work.tags | {"F": [key]} for key, work in works.items() if work.tags)
        yield (
            ".enw",
            "".join(f"%{tag} {line}\n" for tags in records for tag in tags for line in tags[tag]),
        )

    def mended(self, name: str) -> str:
        xml, done = self._parts[name], 0
        pieces: list[str] = []
        for field, cited in self._fields[name]:
            old = xml[field.start : field.end]
            if is_list(field):
                new = self._list_mark(field, old)
            elif cited and self._is_whole(cited):
                form = form_of(field)
                new = as_runs(
                    old, self._typed(cited, form, field) if form else self._citation(cited)
                )
            else:
                # Under another name, pandoc keeps what the field shows.
                new = old.replace("ADDIN", "QUOTE", field.code.startswith("ADDIN"))
            pieces += xml[done : field.start], new
            done = field.end
        return "".join(pieces) + xml[done:]

    def _citation(self, cited: list[Mention]) -> str:
        shown = [mention for mention in cited if mention.mode != "hidden"]
        if len(shown) < len(cited):
            self._warn_of_uncited()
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
            f"{m.prefix} {'-' * bool(m.mode)}@{{{self._keys[m.identity]}}}{m.after}".lstrip()
            for m in cited
        )
        # An entry that runs straight into the text loses its period.
        gap = " " * field.shown.endswith((".", "．"))
        return ooxml.text_runs(f"[{'; '.join(items)}]{{.{form}}}{gap}", 0, False)

    def _list_mark(self, field: Field, old: str) -> str:
        """Of several old lists, the last gives the place."""
        if has_uncited(field):
            self._warn_of_uncited()
        lists = [other for other, _ in self._fields.get(BODY, ()) if is_list(other)]
        if field not in lists[-1:]:
            return as_runs(old, "")
        # EndNote may print the heading too, in the paragraph that the field starts in.
        xml = self._parts[BODY]
        first = xml[xml.rfind("</w:p>", 0, field.start) + 1 : field.start]
        titled = "EndNoteBibliographyTitle" in first + old
        mark = r"\printbibliography" + "[heading=none]" * (not titled)
        return as_paragraph(old, ooxml.text_runs(mark, 0, False))

    def _warn_of_uncited(self) -> None:
        what = "the old list had works that the text does not cite, and the new one lacks them"
        self._warn(what, "put them in a library, and name them in `nocite`")

    def _unusable(self, field: Field, fault: str) -> None:
        what = f"the citation `{field.shown[:40]}` {fault}, so it {_UNUSABLE}"
        self._warn(what, "refresh or insert it again in Word, or type [@key] there")

    def _warn(self, what: str, remedy: str) -> None:
        self._report.add(Problem("word-field", what, remedy, self._path))
