"""A .docx as the zip of XML parts that it is."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Collection

from lxml import etree

from pandoc_gbt.base import limits
from pandoc_gbt.formats.docx.ooxml import BODY, MAIN
from pandoc_gbt.formats.docx.reference_docx import packed

# What the names of Word's own elements and attributes start with.
W = f"{{{MAIN}}}"
Xml = etree._Element
# Word saves a "Strict Open XML" file with this name for the same vocabulary.
_STRICT = b"http://purl.oclc.org/ooxml/wordprocessingml/main"
PARSER = etree.XMLParser(resolve_entities=False, no_network=True)


class Package:
    """Its methods raise ValueError if the file is damaged."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._parsed: dict[str, Xml] = {}

    def read(self, *names: str) -> dict[str, bytes]:
        """Give those of the named parts that it has, or with no names all of them."""
        try:
            with zipfile.ZipFile(io.BytesIO(self._data)) as archive:
                found = [info for info in archive.infolist() if info.filename in names or not names]
                if any(info.file_size > limits.MAX_FILE_BYTES for info in found):
                    raise ValueError("a part is too large")
                return {info.filename: archive.read(info) for info in found}
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
            raise ValueError(error) from None

    def part(self, name: str) -> Xml:
        """Give the root of a part, to read or to change. One that it lacks is empty."""
        if name not in self._parsed:
            xml = self.read(name).get(name, b"<none/>").replace(_STRICT, MAIN.encode())
            try:
                self._parsed[name] = etree.fromstring(xml, PARSER)
            except etree.XMLSyntaxError as error:
                raise ValueError(error) from None
        return self._parsed[name]

    @property
    def is_strict(self) -> bool:
        return _STRICT in self.read(BODY).get(BODY, b"")

    def saved(self, changed: Collection[str] | None = None) -> bytes:
        """Give the file with the parts that were asked for, or only those that were `changed`."""
        parts = self.read()
        for name in parts.keys() & (self._parsed if changed is None else changed):
            parts[name] = etree.tostring(self._parsed[name], encoding="UTF-8", xml_declaration=True)
        return packed(parts)


def parsed(xml: str) -> list[Xml]:
    """Read a piece of XML such as `ooxml` writes."""
    return list(etree.fromstring(f'<w:all xmlns:w="{MAIN}">{xml}</w:all>', PARSER))


def value_at(element: Xml, path: str) -> str | None:
    """Give the value of the element at a path such as `pPr/pStyle`, or None if there is none."""
    found = element.find("/".join(W + name for name in path.split("/")))
    return None if found is None else found.get(f"{W}val", "")


def remove(*elements: Xml) -> None:
    for element in elements:
        if (parent := element.getparent()) is not None:
            parent.remove(element)
