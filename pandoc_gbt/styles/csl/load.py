"""Find a style's file, and follow a dependent style to its parent."""

from __future__ import annotations

import os
from collections.abc import Sequence

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import find_file, read_bytes
from pandoc_gbt.library.files.user_folders import style_folders
from pandoc_gbt.styles.csl.stylesheet import Stylesheet
from pandoc_gbt.styles.csl.tree import Element, parse

_MAX_BYTES = 2 * 2**20


def load(name: str, folders: Sequence[str], report: Report) -> Stylesheet:
    path = name if "://" in name else _find(name, folders)
    root = _read(path, report)
    if parent := _parent_link(root):
        own_locale = root.get("default-locale")
        path = _find_parent(parent, path, folders)
        root = _read(path, report)
        if own_locale:
            root.attributes["default-locale"] = own_locale
    return Stylesheet(root, path, report)


def _find(name: str, folders: Sequence[str]) -> str:
    return find_file(name, [*folders, *style_folders()])


def _read(path: str, report: Report) -> Element:
    data = read_bytes(path, ())
    if len(data) > _MAX_BYTES:
        raise GbtError(Problem("bad-style.too-large", path))
    root = parse(decode(data, path, "", report).text.lstrip(), path)
    if root.tag != "style":
        raise GbtError(Problem("bad-style.not-csl", path, root.line, tag=root.tag))
    return root


def _parent_link(root: Element) -> Element | None:
    links = () if root.find("citation") else root.child("info").all("link")
    return next((link for link in links if link.get("rel") == "independent-parent"), None)


def _find_parent(link: Element, child: str, folders: Sequence[str]) -> str:
    """By the last part of its address, which is never fetched."""
    from urllib.parse import unquote

    address = unquote(link.get("href")).replace("\\", "/").rstrip("/")
    name = address.rpartition("/")[2].removesuffix(".csl") + ".csl"
    beside = os.path.dirname(child)
    try:
        return _find(name, [beside, os.path.join(beside, os.pardir), *folders])
    except GbtError:
        raise GbtError(
            Problem("bad-style.parent", child, link.line, name=name, address=link.get("href"))
        ) from None
