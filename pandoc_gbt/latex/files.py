"""The files that a manuscript names, found where LaTeX looks for them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence

from pandoc_gbt.base.problems import Report
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.tex.tokens import Token, tokenize

_NEW_LISTING = re.compile(
    r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|NewTCBListing)"
    r"\s*(?:\[[^]]*\])?\{([^{}\\]+)\}|\\newminted(?:\[(\w+)\]|\{(\w+)\})"
)
_LOADED = re.compile(
    r"\\(usepackage|RequirePackage|documentclass|input)\s*(?:\[[^]]*\])?\s*\{([^{}]*)\}"
)
ENDINGS = {"usepackage": ".sty", "RequirePackage": ".sty", "documentclass": ".cls"}


def without_comments(tex: str) -> str:
    return re.sub(r"(?<!\\)%.*", "", tex)


class Files:
    def __init__(self, manuscripts: Sequence[str], report: Report) -> None:
        self._report = report
        own = [os.path.dirname(name) for name in manuscripts]
        given = [path.rstrip("/") for path in os.environ.get("TEXINPUTS", "").split(os.pathsep)]
        self.folders = list(dict.fromkeys([*own, "", *filter(None, given)]))
        # Every file that was read or is to be embedded.
        self.used: list[str] = []
        # The manuscript's own text, by file.
        self.texts: dict[str, str] = {}
        self._listings: tuple[str, ...] = ()
        self._searched: set[str] = set()

    def find(
        self, name: str, endings: Iterable[str], at: Token, within: Iterable[str] = ()
    ) -> str | None:
        """Find a file, also in the folders `within`, and last beside the file that names it."""
        name = name.strip('"')
        folders = [os.path.join(root, inner) for inner in ("", *within) for root in self.folders]
        for ending in endings:
            for folder in (*folders, os.path.dirname(at.file)):
                if path := _existing(os.path.normpath(os.path.join(folder, name + ending))):
                    self.used.append(path)
                    return path
        return None

    def text(self, path: str, quietly: bool = False) -> str:
        """Read a file, without Unicode's noncharacters, which serve as marks."""
        decoded = decode(read_bytes(path, ()), path, "", Report() if quietly else self._report)
        return re.sub("[\ufdd0-\ufdef]", "", decoded.text)

    def tokens(self, path: str, quietly: bool = False) -> list[Token]:
        text = self.text(path, quietly)
        if not quietly:
            self.texts[path] = text
        self._find_listings(path, text)
        return tokenize(text, path, None if quietly else self._report, 1, self._listings)

    def _find_listings(self, path: str, text: str) -> None:
        """Also in what the preamble loads, which is read after this file has become tokens."""
        self._searched.add(path)
        text = without_comments(text)
        for found in _NEW_LISTING.finditer(text):
            if (name := found[1] or found[2] or f"{found[3]}code") not in self._listings:
                self._listings += (name,)
        for command, names in _LOADED.findall(text.partition("\\begin{document}")[0]):
            for name in names.split(","):
                endings = (ENDINGS.get(command, ".tex"), "")
                loaded = self.find(name.strip(), endings, Token("text", "", path))
                if loaded and loaded not in self._searched:
                    self._find_listings(loaded, self.text(loaded, quietly=True))

    def library(self, name: str, at: Token) -> str:
        """Find a library beside the manuscript or in TeX's tree. The filter finds any other."""
        whole = name if name.endswith(".bib") else f"{name}.bib"
        if path := self.find(name, ("",), at) or self.find(whole, ("",), at):
            return path
        from pandoc_gbt.styles.bst.program import installed

        if not (path := installed(whole)) and name in ("IEEEabrv", "IEEEfull"):
            self._report.add(at.problem("tex-missing-input.journals", name=whole))
            return ""
        return path or name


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
