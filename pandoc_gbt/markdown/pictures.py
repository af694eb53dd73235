"""Pictures as Obsidian and other editors size and find them, and Obsidian's links to notes."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import takewhile

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.problems import Problem, Report

_SIZE = r"(?P<width>\d+)(?:x(?P<height>\d+))?"
EMBED = rf"!\[\[(?P<name>[^\[\]|\n]+?)(?:\\?\|(?P<text>[^\[\]\n]*?))??(?:\\?\| *{_SIZE} *)?\]\]"
# From the `]` of a picture or a link. Some editors take a size such as ` =300x200` after the path.
TARGET = (
    r'\]\((?P<path>(?:[^()\n]|\([^()\n]*\))*?)(?P<title> "[^"\n]*")?'
    r"(?: =(?P<width>\d+%?)?x(?P<height>\d+)?)?\)"
)
WIKILINK = r"\[\[(?P<name>[^\[\]|@\n]+?)(?:\\?\|(?P<text>[^\[\]\n]+))?\]\](?![(\[{])"
SIZED = (
    rf"(?P<text>!\[(?:[^\[\]\n|]|\[[^\[\]\n]*\])*?)\\?\| *{_SIZE} *"
    r"\]\((?P<path>[^()\n]*)\)(?P<title>)(?!\{)"
)
_ENDING = r"\.(?:png|jpe?g|gif|bmp|svg|webp|tiff?|emf|wmf|eps|pdf)"
_PICTURE = rf"(?i){_ENDING}\b"
_LONGEST_TEXT = 1000


class Vault:
    """The files among which Obsidian looks for a name. Outside a vault, those by the manuscript."""

    def __init__(self, manuscript: str, folders: Sequence[str], report: Report) -> None:
        """Pandoc looks for a picture in `folders`, and takes the first that has it."""
        self._folder = os.path.dirname(manuscript) or "."
        self._earlier = list(takewhile(self._folder.__ne__, folders))
        self._report = report

    def target(self, found: re.Match[str]) -> str:
        """Give a picture a path that pandoc finds, and its size as attributes."""
        path, title = found["path"], found["title"] or ""
        before = found.string[max(found.start() - _LONGEST_TEXT, 0) : found.start("path") - 2]
        is_link = before.rfind("![") <= max(before.rfind("]("), before.rfind("\n\n"))
        if is_link or not re.search(_PICTURE, path):
            return f"]({path}{title}){_attributes(found)}"
        # Where one backslash is no escape, they all part folders.
        if re.search(r"\\[^\W_]", path):
            path = re.sub(r"\\+", "/", path)
        return f"]({self._own(path)}{title}){_attributes(found)}"

    def sized(self, found: re.Match[str]) -> str:
        """Take the size out of `![text|300](path)`."""
        return found["text"] + self.target(found)

    def tag(self, found: re.Match[str]) -> str:
        return re.sub(r"""(?<=\ssrc=["'])[^"']+""", lambda path: self._own(path[0]), found[0])

    def _own(self, typed: str) -> str:
        """Give the path of the picture that lies by this file, where pandoc would miss that one."""
        if ":" in typed or not (self._earlier or re.search(r"^/|[#?]", typed)):
            return typed
        from urllib.parse import unquote

        # Blogs add such as #pic_center, and Typora takes / for the manuscript's folder.
        path = re.sub(rf"({_ENDING})[#?].*", r"\1", typed.strip("<>"), flags=re.IGNORECASE)
        inner = path.lstrip("/")
        has_it = {
            f for f in (self._folder, *self._earlier) if os.path.isfile(f"{f}/{unquote(inner)}")
        }
        if self._folder not in has_it or (inner != path and os.path.isfile(unquote(path))):
            return typed
        return inner if len(has_it) == 1 else f"{self._folder}/{inner}".replace("\\", "/")

    def embed(self, found: re.Match[str]) -> str:
        name = found["name"].strip()
        if not re.search(_PICTURE, name):
            self._report.add(Problem("not-shown.embed", example=found[0]))
            return found[0]
        path = self._path(name.partition("#")[0]).replace("\\", "/")
        return f"![](<{path}>){_attributes(found)}"

    def link(self, found: re.Match[str]) -> str | None:
        """Give the words that it shows. Elsewhere, double brackets may be an index or a matrix."""
        note, _, heading = found["name"].partition("#")
        is_note = self.root or found["text"] or heading or has_cjk(note)
        if not is_note or re.fullmatch(r"(?i)[\d\s,.]+|_?toc_?", note):
            return None
        return found["text"] or " > ".join(filter(None, (note, heading)))

    def _path(self, name: str) -> str:
        if os.path.isfile(os.path.join(self._folder, name)):
            return self._own(name)
        ending = os.sep + os.path.normpath(name)
        return min((path for path in self._files if path.endswith(ending)), key=len, default=name)

    @cached_property
    def root(self) -> str:
        """The folder of the vault, if the manuscript is in one."""
        folder = os.path.abspath(self._folder)
        while not os.path.isdir(os.path.join(folder, ".obsidian")):
            folder, name = os.path.split(folder)
            if not name:
                return ""
        return folder

    @cached_property
    def _files(self) -> list[str]:
        paths = []
        for folder, inner, names in os.walk(self.root or self._folder):
            inner[:] = sorted(name for name in inner if not name.startswith("."))
            paths += [os.path.join(folder, name) for name in names]
        return paths


def _attributes(found: re.Match[str]) -> str:
    sizes = [f"{side}={found[side]}" for side in ("width", "height") if found[side]]
    return f"{{{' '.join(sizes)}}}" if sizes else ""
