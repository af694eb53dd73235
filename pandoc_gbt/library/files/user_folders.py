"""Where pandoc and Zotero keep a user's files."""

from __future__ import annotations

import os
import sys


def data_folders() -> tuple[str, str]:
    """Pandoc's user data directory, and that of its older versions."""
    if sys.platform == "win32":
        usual = os.environ.get("APPDATA", "")
        legacy = os.path.join(usual, "pandoc")
    else:
        usual, legacy = os.path.expanduser("~/.local/share"), os.path.expanduser("~/.pandoc")
    return os.path.join(os.environ.get("XDG_DATA_HOME") or usual, "pandoc"), legacy


def data_folder() -> str:
    """The one of them that pandoc uses."""
    folder, legacy = data_folders()
    return legacy if os.path.isdir(legacy) and not os.path.isdir(folder) else folder


def style_folders() -> list[str]:
    """Give those of the places for CSL styles that exist."""
    folders = [os.path.join(folder, "csl") for folder in data_folders()]
    folders += [os.path.join(folder, "dependent") for folder in folders]
    zotero = os.path.join(os.path.expanduser("~"), "Zotero", "styles")
    # Zotero hides the parents that it fetched for dependent styles.
    return list(filter(os.path.isdir, [*folders, zotero, os.path.join(zotero, "hidden")]))


def template_in(folder: str | None) -> str | None:
    """Give the template that pandoc takes when it is given no --reference-doc."""
    path = os.path.join(folder or "", "reference.docx")
    return path if folder and os.path.isfile(path) else None
