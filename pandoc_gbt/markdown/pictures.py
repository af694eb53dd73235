"""Pictures as Obsidian and other editors size and find them, and Obsidian's links to notes."""

from __future__ import annotations

import os
import re
from functools import cached_property

from pandoc_gbt.base.problems import Problem, Report

_SIZE = r"(?P<width>\d+)(?:x(?P<height>\d+))?"
EMBED = rf"!\[\[(?P<name>[^\[\]|\n]+?)(?:\\?\|(?P<text>[^\[\]\n]*?))??(?:\\?\| *{_SIZE} *)?\]\]"
# From the `]` of a picture or a link. Some editors take a size such as ` =300x200` after the path.
TARGET = r"\]\((?P<path>(?:[^()\n]|\([^()\n]*\))*?)(?: =(?P<width>\d+%?)?x(?P<height>\d+)?)?\)"
WIKILINK = r"\[\[(?P<name>[^\[\]|@\n]+?)(?:\\?\|(?P<text>[^\[\]\n]+))?\]\](?![(\[{])"
_SIZE_IN_TEXT = rf"(?P<text>!\[[^\[\]\n|]*?)\\?\| *{_SIZE} *(?P<target>\]\([^()\n]*\))(?!\{{)"
_PICTURE = r"(?i)\.(?:png|jpe?g|gif|bmp|svg|webp|tiff?|emf|wmf|eps|pdf)\b"


class Vault:
    """The files among which Obsidian looks for a name. Outside a vault, those by the manuscript."""

    def __init__(self, manuscript: str, report: Report) -> None:
        self._folder, self._report = os.path.dirname(os.path.abspath(manuscript)), report

    def embed(self, found: re.Match[str]) -> str:
        name = found["name"].strip()
        if not re.search(_PICTURE, name):
            self._report.add(Problem("not-shown.embed", example=found[0]))
            return found[0]
        path = self._path(name.partition("#")[0]).replace("\\", "/")
        return f"![](<{path}>){_attributes(found)}"

    def link(self, found: re.Match[str]) -> str:
        """Give the words that it shows. Elsewhere, double brackets may be an index or a matrix."""
        note, _, heading = found["name"].partition("#")
        is_note = self._root or not note or f"{note}.md" in os.listdir(self._folder)
        if not is_note or re.fullmatch(r"[\d\s,.]+|(?i:_?toc_?)", found["name"]):
            return found[0]
        return found["text"] or " > ".join(filter(None, (note, heading)))

    def _path(self, name: str) -> str:
        if os.path.isfile(os.path.join(self._folder, name)):
            return name
        ending = os.sep + os.path.normpath(name)
        return min((path for path in self._files if path.endswith(ending)), key=len, default=name)

    @cached_property
    def _root(self) -> str:
        folder = self._folder
        while not os.path.isdir(os.path.join(folder, ".obsidian")):
            folder, name = os.path.split(folder)
            if not name:
                return ""
        return folder

    @cached_property
    def _files(self) -> list[str]:
        paths = []
        for folder, inner, names in os.walk(self._root or self._folder):
            inner[:] = sorted(name for name in inner if not name.startswith("."))
            paths += [os.path.join(folder, name) for name in names]
        return paths


def target(found: re.Match[str]) -> str:
    """Give a picture's path the slashes that every system takes, and its size as attributes."""
    path = found["path"]
    if not re.search(_PICTURE, path):
        return found[0]
    # After a drive or a folder that is named with one, no backslash is an escape.
    if re.search(r"\\\w", re.sub(r'\\_| ".*', "", path)):
        name, quote, title = path.partition(' "')
        path = re.sub(r"\\+", "/", name) + quote + title
    return f"]({path}){_attributes(found)}"


def with_sizes(text: str) -> str:
    """Take the size out of `![text|300](path)`."""
    return re.sub(
        _SIZE_IN_TEXT, lambda found: found["text"] + found["target"] + _attributes(found), text
    )


def _attributes(found: re.Match[str]) -> str:
    sizes = [f"{side}={found[side]}" for side in ("width", "height") if found[side]]
    return f"{{{' '.join(sizes)}}}" if sizes else ""
