"""Pictures as an editor shows them: at their size, and without a caption that nobody wrote."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

import panflute as pf

from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.library.files.locate import find_file
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import OLD_FIGURE, Elements, images_of, is_old_figure, plain_text

# What editors put between the brackets when a picture is pasted.
_PLACEHOLDER = (
    r"(?i)(?:image|img|pasted image|screenshot|snipaste|截屏|屏幕截图|微信[截图][图片]|QQ截图)"
    r"[-_ ]?(?:\d{8}[\d_.-]*|\d{4}-\d\d-\d\d.*)?|alt(?: text)?|\S*\.(?:png|jpe?g|gif|bmp|webp)"
    r"|(?:在这里|这里)?(?:插入|写|请添加|输入)图片[描说][述明]|\d{10,}|clip_image\d+"
)
# A line of the page, in a screen's pixels.
_LINE = 560


def is_remote(image: pf.Image) -> bool:
    return re.match(r"(?i)https?:|data:", image.url) is not None


def path_of(image: pf.Image, folders: Sequence[str]) -> str:
    """Give its file, if it has one on this machine."""
    from urllib.parse import unquote

    if is_remote(image):
        return ""
    try:
        path = find_file(unquote(re.sub(r"^file://(?:/(?=\w:))?", "", image.url)), folders)
    except GbtError:
        return ""
    return path if os.path.isfile(path) and not path.endswith(".bib") else ""


def size_pictures(document: Document, folders: Sequence[str]) -> None:
    """Give a zoomed picture its width. None is wider than the line, as in a browser."""
    for image in document.came_with(pf.Image):
        given = image.attributes
        zoom = re.fullmatch(r"(\d+(?:\.\d+)?)(%?)", given.pop("zoom", ""))
        if zoom and not given.keys() & {"width", "height"}:
            factor = float(zoom[1]) / (100 if zoom[2] else 1)
            pixels = _pixels(path_of(image, folders))
            given["width"] = f"{pixels * factor:.0f}px" if pixels else f"{min(factor, 1):.0%}"
        width = re.fullmatch(r"(\d+)(?:\.\d+)?(?:px)?", given.get("width", ""))
        if width and int(width[1]) > _LINE:
            given["width"] = "100%"
            given.pop("height", None)


def _pixels(path: str) -> int:
    from PIL import Image

    try:
        with Image.open(path) as picture:
            return picture.width
    except (OSError, ValueError, Image.DecompressionBombError):
        return 0


def centre_pictures(blocks: Elements) -> bool:
    """Centre each picture that has no caption and no label, and say whether there was one."""
    has_one = False
    for index, block in enumerate(blocks):
        body = block.content.list if isinstance(block, pf.Figure) else [block]
        images = images_of(body) if isinstance(block, (pf.Para, pf.Figure)) else []
        if not images or any(getattr(e, "identifier", "") for e in (block, *images)):
            continue
        is_figure = isinstance(block, pf.Figure) or is_old_figure(images[0])
        caption = plain_text(block.caption if isinstance(block, pf.Figure) else images[0])
        if is_figure and not re.fullmatch(_PLACEHOLDER, caption):
            continue
        images[0].title = images[0].title.removeprefix(OLD_FIGURE)
        blocks[index] = pf.Div(
            pf.Para(*images) if is_figure else block, attributes={"align": "center"}
        )
        has_one = True
    return has_one
