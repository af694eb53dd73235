"""What `convert` does to the document while pandoc waits, and to the file afterwards."""

from __future__ import annotations

import re
from importlib import import_module
from pathlib import Path

import panflute as pf

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.cli.convert import pdf
from pandoc_gbt.cli.convert.fitting import Page, fit_to_page
from pandoc_gbt.cli.convert.sources import Sources
from pandoc_gbt.cli.startup import load_usual_modules
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.line_breaks import join_lines
from pandoc_gbt.filter.main import filter_document
from pandoc_gbt.filter.quotes import mend_quotes
from pandoc_gbt.formats import citation_writer
from pandoc_gbt.pandoc.arguments import PandocArguments
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import is_tex
from pandoc_gbt.pandoc.facts import RunFacts, take_facts
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.program import Pandoc
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.settings.resolve import resolve

_CHINESE_WORDS = {"toc-title": "目录", "abstract-title": "摘要"}
_CONTENTS = ("toc", "table-of-contents")
_LISTS = (("lof", "list-of-figures"), ("lot", "list-of-tables"))
_SHIFTS_AFTER_FILTERS = (3, 2)
_LATEX = ("latex", "beamer")


def is_chinese(settings: Settings, document: Document) -> bool:
    return settings.style.family == "gbt" or re.search("[\u4e00-\u9fff]", document.text) is not None


def _has_matters(document: Document) -> bool:
    """Only a book's class has these commands."""
    raw = filter(is_tex, document.came_with(pf.RawBlock, pf.RawInline))
    return any(
        tex.text.startswith(("\\frontmatter", "\\mainmatter", "\\backmatter")) for tex in raw
    )


class Stages:
    def __init__(
        self,
        pandoc: Pandoc,
        sources: Sources,
        arguments: PandocArguments,
        report: Report,
        to_pdf: bool,
    ) -> None:
        self._sources, self._arguments, self._report = sources, arguments, report
        self._pandoc, self._to_pdf = pandoc, to_pdf
        self._typst_prelude = ""
        self._crossref_runs = False
        self._output_format = ""
        load_usual_modules()
        import_module("pandoc_gbt.filter.mending.run")
        import_module("pandoc_gbt.filter.numbering.run")

    def cross_reference(self, output_format: str, source: str, program: str | None) -> str:
        """Prepare for pandoc-crossref. With no `program`, the user's own arguments call it next."""
        from pandoc_gbt.cli.convert.crossref import chinese_words, run_crossref

        document, _, settings = self._read(source)
        self._crossref_runs = not program or settings.numbering == "none"
        if self._crossref_runs and document.language == "zh":
            document.metadata.suggest(chinese_words(document.metadata, output_format))
        if self._crossref_runs and program:
            return run_crossref(program, self._pandoc, document.dump(), output_format)
        return document.dump()

    def cite(self, output_format: str, source: str) -> tuple[str, Manuscript]:
        self._output_format = output_format
        document, facts, settings = self._read(source)
        if self._sources.takes_editors_markdown:
            join_lines(document, leave_trace=settings.typed_citations)
        if self._sources.is_word and facts.number_sections:
            from pandoc_gbt.filter.typed_headings import number_afresh

            number_afresh(document)
        metadata = document.metadata
        if self._to_pdf and output_format == "typst":
            from pandoc_gbt.cli.convert.typst import mend_metadata

            mend_metadata(metadata, self._report)
        own_class = self._has_own(metadata, "documentclass")
        # An English paper in a Chinese style needs the fonts, but not the words.
        has_chinese = is_chinese(settings, document)
        in_chinese = has_chinese and document.language == "zh"
        if output_format == "latex" and self._sources.is_markdown and _has_matters(document):
            document.metadata.suggest({"documentclass": "ctexbook" if has_chinese else "book"})
        document.metadata.suggest(self._defaults(output_format, metadata, facts, has_chinese))
        if in_chinese:
            document.metadata.suggest(_CHINESE_WORDS)
        elif str(metadata.value("documentclass")).startswith("ctex") and not own_class:
            document.metadata.suggest({"classoption": "scheme=plain"})
        manuscript = filter_document(document, output_format, self._report, facts)
        page = Page(output_format, self._to_pdf, self._arguments.word_template(), has_chinese)
        fit_to_page(manuscript, page, self._sources.is_markdown)
        if has_chinese:
            writer = citation_writer(output_format, settings)(document, settings, self._report)
            mend_quotes(document, writer, self._to_pdf)
        # After the filter, which would take it for the user's own `lang`.
        if output_format in _LATEX and str(metadata.value("lang")).startswith("zh"):
            # ctex does babel's work, and older pandoc has no babel name for Chinese.
            metadata.drop("lang")
        elif in_chinese and output_format not in (*_LATEX, "docx"):
            document.metadata.suggest({"lang": "zh-Hans"})
        return document.dump(), manuscript

    def prepare_to_finish(self) -> None:
        """Load lxml while pandoc is busy writing."""
        if self._output_format == "docx":
            import_module("pandoc_gbt.formats.docx.finish")

    def finish(self, written: str, output: str) -> None:
        if self._to_pdf and self._output_format == "typst":
            from pandoc_gbt.cli.convert.typst import compiled

            said, source = compiled(written, output, self._typst_prelude, self._pandoc)
            if said:
                raise GbtError(self._sources.complaints().typst_error(said, source))
        elif self._output_format == "docx":
            from pandoc_gbt.formats.docx.finish import finish_docx

            path = Path(written)
            try:
                path.write_bytes(finish_docx(path.read_bytes()))
            except ValueError as error:
                raise GbtError(Problem("bad-input.openxml", reason=str(error))) from None

    def _read(self, source: str) -> tuple[Document, RunFacts, Settings]:
        document = Document.load(source)
        headers = map(Path, self._arguments.all("include-in-header"))
        facts = self._sources.facts(document, take_facts(document.metadata))._replace(
            lists=frozenset(
                names[0] for names in (_CONTENTS, *_LISTS) if self._arguments.is_on(*names)
            ),
            preamble="".join(
                path.read_text("utf-8", "replace") for path in headers if path.is_file()
            ),
            converting=True,
            number_by_default=not self._crossref_runs,
        )
        if self._crossref_runs:
            own = (item for item in facts.settings if item.name != "numbering")
            facts = facts._replace(settings=tuple(own))
        book = re.search(
            "(?m)^documentclass.*(book|rep)", "\n".join(self._arguments.all("variable"))
        )
        if book and facts.top_level_division == "default":
            facts = facts._replace(top_level_division="chapter")
        shift = self._arguments.last("shift-heading-level-by")
        if shift and self._pandoc.version() >= _SHIFTS_AFTER_FILTERS:
            facts = facts._replace(heading_shift=int(shift))
        # The filter reports the warnings.
        given = [*document.metadata.given(), *facts.given(document.metadata)]
        return document, facts, resolve(given, Report())

    def _has_own(self, metadata: Metadata, name: str) -> bool:
        return self._arguments.has_variable(name) or metadata.value(name) is not None

    def _defaults(
        self, output_format: str, metadata: Metadata, facts: RunFacts, chinese: bool
    ) -> dict[str, object]:
        defaults: dict[str, object] = {}
        if self._to_pdf and output_format == "typst":
            from pandoc_gbt.cli.convert.typst import prelude

            fonts = (
                self._arguments.variable(name) or str(metadata.value(name) or "")
                for name in ("mainfont", "CJKmainfont")
            )
            self._typst_prelude = prelude(chinese, *fonts)
            defaults |= {"papersize": "a4", "linestretch": "1.4"}
        elif output_format in _LATEX:
            slides = output_format == "beamer"
            defaults |= pdf.latex_defaults(chinese, slides, self._has_own(metadata, "CJKmainfont"))
            if facts.top_level_division in ("chapter", "part") and not slides:
                defaults["documentclass"] = "ctexrep" if chinese else "report"
        elif "html" in output_format and not self._has_own(metadata, "title"):
            defaults["pagetitle"] = self._sources.stem
        if output_format in ("docx", "typst"):
            defaults |= {names[0]: True for names in _LISTS if self._arguments.is_on(*names)}
        if output_format == "typst" and facts.number_sections:
            # Only the later versions of pandoc do this themselves.
            defaults["section-numbering"] = "1.1"
        return defaults
