"""A .docx as the zip of XML parts that it is."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Mapping

from pandoc_gbt.base import limits

BODY, FOOTNOTES, STYLES = "word/document.xml", "word/footnotes.xml", "word/styles.xml"


def read_parts(data: bytes, *names: str) -> dict[str, str]:
    """Those of the named parts that it has. Raises ValueError if it is no readable zip."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            found = [info for info in archive.infolist() if info.filename in names]
            if any(info.file_size > limits.MAX_FILE_BYTES for info in found):
                raise ValueError("a part is too large")
            return {info.filename: archive.read(info).decode("utf-8-sig") for info in found}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise ValueError(error) from None


def with_parts(data: bytes, changed: Mapping[str, str]) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return packed({**{name: archive.read(name) for name in archive.namelist()}, **changed})


def packed(parts: Mapping[str, str | bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in parts.items():
            # With no date of its own, the same parts give the same bytes.
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return output.getvalue()
