"""The files that a manuscript names, found where LaTeX looks for them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence

from pandoc_gbt.latex.source.tokens import Token, tokenize
from pandoc_gbt.read.files.decode import decode
from pandoc_gbt.read.files.locate import read_bytes
from pandoc_gbt.report.problems import Report


class Files:
    def __init__(self, manuscripts: Sequence[str], report: Report) -> None:
        self._report = report
        own = [os.path.dirname(name) for name in manuscripts]
        given = [path.rstrip("/") for path in os.environ.get("TEXINPUTS", "").split(os.pathsep)]
        self.folders = list(dict.fromkeys([*own, "", *filter(None, given)]))
        # Every file that was read or is to be embedded.
        self.used: list[str] = []

    def find(
        self, name: str, endings: Iterable[str], at: Token, within: Iterable[str] = ()
    ) -> str | None:
        """`within` are more folders. Last comes that of the file which names it."""
        name = name.strip('"')
        folders = [os.path.join(root, inner) for inner in ("", *within) for root in self.folders]
        for ending in endings:
            for folder in (*folders, os.path.dirname(at.file)):
                if path := _existing(os.path.normpath(os.path.join(folder, name + ending))):
                    self.used.append(path)
                    return path
        return None

    def text(self, path: str, quietly: bool = False) -> str:
        """Without Unicode's noncharacters, which serve as marks."""
        decoded = decode(read_bytes(path, ()), path, "", Report() if quietly else self._report)
        return re.sub("[\ufdd0-\ufdef]", "", decoded.text)

    def tokens(self, path: str, quietly: bool = False) -> list[Token]:
        return tokenize(self.text(path, quietly), path, Report() if quietly else self._report)

    def library(self, name: str, at: Token) -> str:
        """Beside the manuscript or in TeX's tree. Any other is left for the filter to find."""
        whole = name if name.endswith(".bib") else f"{name}.bib"
        if path := self.find(name, ("",), at) or self.find(whole, ("",), at):
            return path
        from pandoc_gbt.styles.bst.program import installed

        return installed(whole) or name


def _existing(path: str) -> str | None:
    """A manuscript written on Windows may spell a name in another case."""
    if "\0" in path:
        return None
    if os.path.isfile(path):
        return path
    spelt = _in_any_case(path)
    return spelt if spelt and os.path.isfile(spelt) else None


def _in_any_case(path: str) -> str | None:
    folder, name = os.path.split(path)
    if not name or os.path.exists(path):
        return path
    if (found := _in_any_case(folder)) is None:
        return None
    try:
        names = os.listdir(found or os.curdir)
    except OSError:
        return None
    return next((os.path.join(found, n) for n in names if n.lower() == name.lower()), None)
