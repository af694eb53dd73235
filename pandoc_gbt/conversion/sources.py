"""A manuscript's files, read through pandoc, with the libraries that lie beside them."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from functools import cached_property

from pandoc_gbt.conversion.pandoc import Pandoc
from pandoc_gbt.document.metadata import Metadata
from pandoc_gbt.document.tree import Document
from pandoc_gbt.filter.find.manuscript import Manuscript, named_libraries
from pandoc_gbt.read.files.locate import read_bytes
from pandoc_gbt.read.formats import detect
from pandoc_gbt.report.problems import GbtError, Problem, Report
from pandoc_gbt.settings.resolve import Given, fold, resolve

_MARKDOWN = (".md", ".markdown", ".mkd", ".qmd", ".rmd")
_TEX = (".tex", ".ltx", ".latex")
MANUSCRIPT_ENDINGS = (*_MARKDOWN, *_TEX, ".docx", ".odt", ".org", ".rst", ".typ", ".ipynb")
_OTHER_LIBRARY_ENDINGS = (".json", ".ris", ".enw", ".net", ".txt", ".yaml", ".yml")
_SNIFF_BYTES = 4096


class Sources:
    def __init__(self, names: Sequence[str]) -> None:
        self.names = list(names)
        for name in self.names:
            if name != "-" and "://" not in name and not os.path.isfile(name):
                raise GbtError(Problem("missing-file", "no such file", "check the path", name))
        self.given = read_bytes("-", ()) if "-" in names else None
        files = [name for name in names if os.path.isfile(name)]
        self.folders = list(dict.fromkeys(os.path.dirname(name) or "." for name in files))

    @property
    def reader(self) -> list[str]:
        """Pandoc's arguments for these files. The user's own come later, and win."""
        first = self.names[0].lower()
        if first.endswith(_TEX):
            prelude = os.path.join(os.path.dirname(__file__), "citations")
            return ["--from=latex", f"--lua-filter={prelude}.lua", f"{prelude}.tex"]
        if first == "-" or first.endswith(_MARKDOWN):
            return ["--from=markdown+east_asian_line_breaks"]
        return []

    def document(self, pandoc: Pandoc, arguments: Sequence[str]) -> Document:
        """`arguments` name the files too."""
        if self.names[0].lower().endswith(_TEX):
            # Where pandoc looks for the files of \input and \include.
            os.environ.setdefault("TEXINPUTS", ":".join([".", *self.folders, ""]))
        command = [*self.reader, *arguments, "--to=json", "--output=-"]
        return Document(pandoc.output(command, self.given).decode("utf-8"))

    def manuscript(
        self, pandoc: Pandoc, report: Report, settings: Sequence[Given], libraries: Sequence[str]
    ) -> Manuscript:
        """`libraries` take the place of those that the manuscript names."""
        document = self.document(pandoc, self.names)
        implied = [*self.implied_settings(document), *settings]
        return Manuscript(document, report, implied, libraries or self.libraries(document))

    def implied_settings(self, document: Document, folders: Sequence[str] = ()) -> list[Given]:
        """Search the manuscript's folders too, and follow the settings that a .tex has."""
        given = Metadata(document.meta).given()
        paths = [item.value for item in given if fold(item.name) == "resourcepath"]
        own = paths[-1] if paths else []
        search = [*map(str, own if isinstance(own, list) else [own]), *self.folders, *folders]
        implied = [Given("resource-path", os.pathsep.join(search))]
        tex = "".join(self._texts[name] for name in self.names if name.lower().endswith(_TEX))
        named = {fold(item.name) for item in given}
        return implied + [item for item in _settings_in(tex) if fold(item.name) not in named]

    def libraries(self, document: Document) -> list[str]:
        """Those that the document names, else those in its folder."""
        if (named := named_libraries(document)) or "references" in document.meta:
            return named
        files = sorted(
            os.path.normpath(os.path.join(folder, name))
            for folder in self.folders
            for name in os.listdir(folder)
        )
        bibs = [name for name in files if name.lower().endswith(".bib")]
        stems = {os.path.splitext(os.path.normpath(name))[0] for name in self.names}
        namesakes = [name for name in bibs if name[:-4] in stems]
        return namesakes or bibs or [name for name in files if _is_other_library(name)]

    @cached_property
    def _texts(self) -> dict[str, str]:
        """By name; read once, however many problems are looked up in them."""
        return {name: self._text(name) for name in self.names}

    def _text(self, name: str) -> str:
        if name == "-" or not os.path.isfile(name):
            return (self.given or b"").decode("utf-8", "replace")
        with open(name, encoding="utf-8", errors="replace") as file:
            return file.read()

    def located(self, problem: Problem) -> Problem:
        """With the file and line where its key is first cited, since pandoc's tree has neither."""
        if problem.file:
            return problem
        key = re.escape(problem.key)
        pattern = rf"(?:@\{{?|cite[a-z]*\*?(?:\[.*\])?\{{(?:[^{{}}]*, ?)?){key}(?![A-Za-z0-9])"
        for name, text in self._texts.items():
            if key and (found := re.search(pattern, text)):
                return problem._replace(file=name, line=text.count("\n", 0, found.end()) + 1)
        return problem._replace(file=self.names[0], line=1)


def _settings_in(tex: str) -> list[Given]:
    """From \\bibliographystyle and biblatex's options; those that mean nothing here are left."""
    tex = re.sub(r"(?<!\\)%.*", "", tex)
    found = [Given("style", name) for name in re.findall(r"\\bibliographystyle\{([\w-]+)\}", tex)]
    for options in re.findall(r"\\usepackage\[([^]]*)\]\{biblatex\}", tex):
        found += [Given(*pair) for pair in re.findall(r"(\w+)\s*=\s*([\w-]+)", options)]
    return [item for item in found if _is_valid(item)]


def _is_valid(item: Given) -> bool:
    report = Report()
    try:
        resolve([item], report)
    except GbtError:
        return False
    return not report.problems


def _is_other_library(path: str) -> bool:
    if not (path.lower().endswith(_OTHER_LIBRARY_ENDINGS) and os.path.isfile(path)):
        return False
    with open(path, "rb") as file:
        start = file.read(_SNIFF_BYTES).replace(b"\0", b"").decode("ascii", "ignore")
    # Not every JSON file is a library.
    return bool(detect(start)) and (not path.endswith(".json") or '"issued"' in start)
