"""Pictures that Word takes and a PDF's engine does not."""

from __future__ import annotations

import io
import os
from collections.abc import Sequence

import panflute as pf
from PIL import Image

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.cli.convert.scratch import scratch_file
from pandoc_gbt.filter.mending.pictures import path_of
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.walk import all_lists

# By the ending that an engine goes by.
_TAKEN = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG"}
_READ = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP", "WMF")
# By their endings, what drawings must have near their start. Only LaTeX takes PostScript.
_DRAWINGS = {".svg": b"<svg", ".pdf": b"%PDF"}
_POSTSCRIPT = (".eps", ".ps", ".mps")


def fit_pictures(document: Document, folders: Sequence[str], engine: str, report: Report) -> None:
    """Give the engine a PNG for a picture in another format, or with the wrong ending."""
    unread = set()
    for image in document.came_with(pf.Image):
        path = path_of(image, folders)
        if not path or (engine == "latex" and path.lower().endswith(_POSTSCRIPT)):
            continue
        try:
            image.url = _replacement(path) or image.url
        except (OSError, ValueError, Image.DecompressionBombError):
            report.add(Problem("bad-image.unread", example=image.url))
            unread.add(id(image))
    for inlines in all_lists(document.blocks) if unread else ():
        inlines[:] = [pf.Str(f"[{e.url}]") if id(e) in unread else e for e in inlines]


def _replacement(path: str) -> str:
    """Give the path of a PNG, or nothing if the picture will do. Raises if it is none."""
    ending = os.path.splitext(path)[1].lower()
    if ending in _DRAWINGS:
        with open(path, "rb") as file:
            if _DRAWINGS[ending] not in file.read(2**16):
                raise ValueError(path)
        return ""
    with Image.open(path, formats=_READ) as picture:
        if _TAKEN.get(ending) == picture.format:
            return ""
        # A TIFF that does not know its resolution gives 1.
        dpi, data = picture.info.get("dpi", (0, 0)), io.BytesIO()
        picture.convert("RGBA").save(data, "PNG", dpi=dpi if min(dpi) > 1 else (96, 96))
    return scratch_file("picture.png", data.getvalue()).replace("\\", "/")
