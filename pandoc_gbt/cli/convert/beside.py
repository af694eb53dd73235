"""The libraries of a manuscript that names none."""

from __future__ import annotations

import os
from collections.abc import Sequence

from pandoc_gbt.filter.citations.manuscript import named_libraries
from pandoc_gbt.library.formats import detect
from pandoc_gbt.pandoc.document import Document

_OTHER_ENDINGS = (".json", ".ris", ".enw", ".net", ".nbib", ".txt", ".yaml", ".yml")
_SNIFF_BYTES = 4096


def libraries_for(document: Document, manuscripts: Sequence[str]) -> list[str]:
    """Give those that the document names, else those in the folders of its files."""
    if (named := named_libraries(document)) or "references" in document.metadata.fields:
        return named
    own = [os.path.normpath(name) for name in manuscripts]
    files = sorted(
        os.path.join(folder, name)
        for folder in set(map(os.path.dirname, own))
        for name in os.listdir(folder or ".")
    )
    bibs = [name for name in files if name.lower().endswith(".bib")]
    stems = {os.path.splitext(name)[0] for name in own}
    namesakes = [name for name in bibs if name[:-4] in stems]
    return namesakes or bibs or [name for name in files if name not in own and _is_library(name)]


def _is_library(path: str) -> bool:
    if not (path.lower().endswith(_OTHER_ENDINGS) and os.path.isfile(path)):
        return False
    try:
        with open(path, "rb") as file:
            start = file.read(_SNIFF_BYTES).replace(b"\0", b"").decode("utf-8", "ignore")
    except OSError:
        return False
    # Not every JSON file is a library.
    return bool(detect(start.lstrip("\ufeff"))) and (
        not path.endswith(".json") or '"issued"' in start
    )
