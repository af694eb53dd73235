"""A manuscript's files, made ready for pandoc, with the libraries that lie beside them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.cli.convert.scratch import scratch_file, scratch_folder
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.markdown.code import html_for_browsers, without_code
from pandoc_gbt.markdown.header import has_bad_header
from pandoc_gbt.markdown.keys import keys_starting_lines, with_braced_keys
from pandoc_gbt.markdown.manuscript import Dialect, line_typed, without_slips
from pandoc_gbt.pandoc.program import Pandoc, find_pandoc

if TYPE_CHECKING:
    from pandoc_gbt.cli.convert.complaints import Complaints
    from pandoc_gbt.filter.citations.manuscript import Manuscript
    from pandoc_gbt.latex.manuscript import TexManuscript
    from pandoc_gbt.pandoc.document import Document
    from pandoc_gbt.pandoc.facts import RunFacts
    from pandoc_gbt.pandoc.places import Places
    from pandoc_gbt.settings.given import GivenSetting

MARKDOWN_ENDINGS = (".md", ".markdown", ".mkd", ".qmd", ".rmd")
_TEX = (".tex", ".ltx", ".latex")
MANUSCRIPT_ENDINGS = (*MARKDOWN_ENDINGS, *_TEX, ".docx", ".odt", ".org", ".rst", ".typ", ".ipynb")
# The readers of these know no `[@key]`, which so arrives as text.
_WITHOUT_CITATIONS = (".docx", ".odt", ".rst", ".html", ".htm", ".epub")
_OLDEST_PANDOC_FOR_FIELDS = (2, 18)
_ZIP = b"PK\x03\x04"


class Sources:
    def __init__(self, names: Sequence[str], has_reader: bool = False) -> None:
        """`has_reader` says that the user has told pandoc how to read them."""
        self.names = list(names)
        for name in self.names:
            if name != "-" and "://" not in name and not os.path.isfile(name):
                raise GbtError(Problem("missing-file", name))
        self._files = [name for name in names if os.path.isfile(name)]
        self.folders = list(dict.fromkeys(os.path.dirname(name) or "." for name in self._files))
        self.stem, ending = os.path.splitext(os.path.basename(self.names[0]))
        self._ending = ending.lower()
        self.is_markdown = self.names[0] == "-" or self._ending in MARKDOWN_ENDINGS
        self.is_word = self._ending == ".docx"
        self.takes_editors_markdown = self.is_markdown and not has_reader
        # By the names of the files: their text, line for line, and what pandoc is given of it.
        self._texts: dict[str, str] = {}
        self._translated: dict[str, str] = {}
        self._typed_formulas: dict[str, str] = {}
        self._tex: TexManuscript | None = None
        # Libraries that we made of the records in Word's fields.
        self._carried: list[str] = []
        # Pandoc's arguments: those that the user's own may override, and those that come last.
        self.defaults: list[str] = []
        self.inputs: list[str] = []
        # The warnings of pandoc's reader, once `read` has run it.
        self.said = ""

    def prepare(self, pandoc: Pandoc, report: Report, writer: str | None = None) -> Pandoc:
        """Fill `defaults` and `inputs`. The result is a pandoc that can read them."""
        if self._ending in _TEX:
            from pandoc_gbt.latex.manuscript import TexManuscript

            tex = TexManuscript(self.names, pandoc.output, report, writer)
            self._tex, self.defaults = tex, tex.arguments
            copy = scratch_file(f"{self.stem}.json", tex.document.dump().encode("utf-8", "replace"))
            self.inputs = ["--from=json", copy]
            return pandoc
        dialect = Dialect(report, self.folders)
        self.inputs = [self._readable(name, dialect, report) for name in self.names]
        if self._carried:
            self.defaults = ["--from=docx+citations"]
            return find_pandoc(_OLDEST_PANDOC_FOR_FIELDS)
        if self.is_markdown:
            self.defaults = ["--from=markdown"]
        return pandoc

    def keep_keys(self, pandoc: Pandoc, options: Sequence[str]) -> None:
        """Brace each library key that starts a line as `(@key)`, `@key)` or `@key.` does.

        Only then is the manuscript read twice. `options` are those that may name a library.
        """
        texts = self._translated if self.is_markdown else {}
        labels = {key for text in texts.values() for key in keys_starting_lines(text)}
        if not labels:
            return
        from pandoc_gbt.filter.citations.manuscript import Manuscript
        from pandoc_gbt.pandoc.facts import RunFacts

        try:
            document = self._parsed(pandoc, options)
            manuscript = Manuscript(document, Report(), self.facts(document, RunFacts()))
            catalogue = manuscript.formatter.catalogue
            keys = {label for label in labels if catalogue.knows(label)}
        except GbtError:
            return  # The run itself will say what is wrong.
        for index, name in enumerate(self.names):
            if keys and name in texts:
                braced = with_braced_keys(texts[name], keys)
                self.inputs[index] = _copy(name, braced.encode())

    def files_read(self) -> list[str]:
        return self._tex.files if self._tex else self.names

    def _readable(self, name: str, dialect: Dialect, report: Report) -> str:
        """The file itself if it can be, else a copy in UTF-8."""
        if name != "-" and name not in self._files:
            return name
        if name.lower().endswith(".docx"):
            from pandoc_gbt.formats.docx.live_fields import open_fields

            opened = open_fields(name, scratch_folder(), report)
            self._carried += opened.libraries
            return opened.path
        data = ready = read_bytes(name, ())
        if not data.startswith(_ZIP):
            text = _decoded(data, name, report)
            if self.is_markdown:
                text = without_slips(text, name, report)
            self._texts[name] = text
            if self.takes_editors_markdown:
                text = dialect.translated(text, name)
            self._translated[name], ready = text, text.encode()
        if ready == data and not name.startswith("-"):
            return name
        return _copy(name, ready)

    def manuscript(
        self,
        pandoc: Pandoc,
        report: Report,
        settings: Sequence[GivenSetting],
        libraries: Sequence[str],
    ) -> Manuscript:
        """Read and scan the manuscript. `libraries` take the place of those that it names."""
        from pandoc_gbt.filter.citations.manuscript import Manuscript

        with self.explaining():
            document, facts = self.read(pandoc, report, settings, libraries)
            return Manuscript(document, report, facts)

    def read(
        self,
        pandoc: Pandoc,
        report: Report,
        settings: Sequence[GivenSetting],
        libraries: Sequence[str],
    ) -> tuple[Document, RunFacts]:
        from pandoc_gbt.pandoc.facts import RunFacts

        pandoc = self.prepare(pandoc, report)
        self.keep_keys(pandoc, [f"--bibliography={name}" for name in libraries])
        document = self._parsed(pandoc, ())
        known = RunFacts(settings=tuple(settings), libraries=tuple(libraries))
        return document, self.facts(document, known)

    def _parsed(self, pandoc: Pandoc, options: Sequence[str]) -> Document:
        from pandoc_gbt.pandoc.document import Document

        tree, self.said = pandoc.run([*self.defaults, *options, *self.inputs, "--to=json"])
        return Document.load(tree.decode())

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except GbtError as error:
            raise self.explained(error) from None

    def facts(self, document: Document, known: RunFacts) -> RunFacts:
        """Add what these files imply to what is `known`. Their document learns of its reader."""
        from pandoc_gbt.cli.convert.beside import libraries_for
        from pandoc_gbt.pandoc.metadata import KEYS_ARE_TEXT

        if self._ending in (*_TEX, *_WITHOUT_CITATIONS):
            document.metadata.put(KEYS_ARE_TEXT, self._ending in _WITHOUT_CITATIONS)
        self._typed_formulas = document.typed_formulas
        # The user's own settings come again, so that they win over those of a .tex file.
        implied = [*self._tex.settings, *document.metadata.given()] if self._tex else []
        copies = {os.path.dirname(name) for name in self.inputs if name not in self.names}
        folders = [*self.folders, *(folder for folder in known.folders if folder not in copies)]
        libraries = known.libraries or libraries_for(document, [] if self._carried else self._files)
        return known._replace(
            folders=tuple(dict.fromkeys(folders)),
            settings=(*implied, *known.settings),
            libraries=tuple(dict.fromkeys([*self._carried, *libraries])),
            reads_markdown=self.takes_editors_markdown,
            html_for_browsers=frozenset().union(*map(html_for_browsers, self._texts.values())),
            texts=self._texts,
            is_latex=self._tex is not None,
            macros=self._tex.macros if self._tex else {},
        )

    def located(self, problem: Problem) -> Problem:
        """Give a problem the file and line of what it is about, if the manuscript has that."""
        if problem.file in self._carried:
            return problem.changed(file=self.names[0], line=0)
        if problem.file:
            return problem
        if self._tex and problem.key:
            return self._tex.located(problem)
        place = self._places.of(problem) or (problem.key and (self.names[0], 1))
        return problem.changed(file=place[0], line=place[1]) if place else problem

    def explained(self, error: GbtError) -> GbtError:
        """Put an error of ours, of pandoc or of LaTeX in terms of the manuscript."""
        if not error.preface:
            is_of_header = error.problem.code == "bad-layout" or not error.problem.key
            return GbtError(self.located(error.problem)) if is_of_header else error
        problem = self._tex.explained(error.preface) if self._tex else None
        bad = (name for name, text in self._texts.items() if has_bad_header(text))
        problem = problem or self.complaints().pandoc_error(error.preface, next(bad, ""))
        return GbtError(problem) if problem else error

    def complaints(self) -> Complaints:
        from pandoc_gbt.cli.convert.complaints import Complaints

        names = {} if self._tex else dict(zip(self.inputs, self.names, strict=False))
        return Complaints(self._places, names, self._line_typed, self._typed_formulas)

    def _line_typed(self, name: str, line: int) -> int:
        typed, given = self._texts.get(name), self._translated.get(name)
        return line_typed(typed, given, line) if typed and given and typed != given else line

    @cached_property
    def _places(self) -> Places:
        from pandoc_gbt.pandoc.places import Places

        if self._tex:
            from pandoc_gbt.latex.files import without_comments

            return Places({name: without_comments(text) for name, text in self._tex.texts.items()})
        return Places({name: without_code(text) for name, text in self._texts.items()})


def _copy(name: str, content: bytes) -> str:
    return scratch_file("stdin.md" if name == "-" else os.path.basename(name), content)


def _decoded(data: bytes, name: str, report: Report) -> str:
    """As a library is, but for the remedies: `encoding` is no setting for manuscripts."""
    if b"\0" not in data:
        try:
            return data.decode()
        except UnicodeDecodeError:
            pass
    from pandoc_gbt.library.files.decode import decode

    doubts = Report()
    try:
        text = decode(data, name, "", doubts).text
    except GbtError as error:
        raise GbtError(error.problem.changed(remedy=Message("remedy.save-manuscript"))) from None
    report.extend(p.changed(remedy=Message("remedy.save-as-utf-8")) for p in doubts.problems)
    return text
