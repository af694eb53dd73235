"""What `convert` does to the document while pandoc waits, and to the file afterwards."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pandoc_gbt.base.problems import Report
from pandoc_gbt.cli.convert import pdf
from pandoc_gbt.cli.convert.sources import Sources
from pandoc_gbt.filter.citations.manuscript import Manuscript
from pandoc_gbt.filter.line_breaks import join_lines
from pandoc_gbt.filter.main import filter_document
from pandoc_gbt.filter.quotes import mend_quotes
from pandoc_gbt.formats.common.words import language_of
from pandoc_gbt.formats.docx.template import FINISH_KEY
from pandoc_gbt.pandoc.arguments import PandocArguments
from pandoc_gbt.pandoc.facts import RunFacts, take_facts
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.program import Pandoc
from pandoc_gbt.pandoc.tree import Document
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.settings.resolve import resolve

_CHINESE_WORDS = {"toc-title": "目录", "abstract-title": "摘要"}
_LISTS = (("lof", "list-of-figures"), ("lot", "list-of-tables"))
_SHIFTS_AFTER_FILTERS = (3, 2)
# In JSON. Only a book's class has these commands.
_MATTER = r'tex","\\\\(?:front|main|back)matter'
_LATEX = ("latex", "beamer")


def is_chinese(settings: Settings, source: str) -> bool:
    return settings.style.family == "gbt" or re.search("[\u4e00-\u9fff]", source) is not None


def _is_written_in_chinese(metadata: Metadata, source: str) -> bool:
    return language_of(metadata.value("lang"), source) == "zh"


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

    def cross_reference(self, output_format: str, source: str, program: str | None) -> str:
        """With no `program`, the user's own arguments call pandoc-crossref next."""
        from pandoc_gbt.cli.convert.crossref import chinese_words, run_crossref

        document, _, settings = self._read(source)
        self._crossref_runs = not program or settings.numbering == "none"
        if self._crossref_runs and _is_written_in_chinese(Metadata(document.meta), source):
            _set_defaults(document, chinese_words(Metadata(document.meta), output_format))
        if self._crossref_runs and program:
            return run_crossref(program, self._pandoc, document.dump(), output_format)
        return document.dump()

    def cite(self, output_format: str, source: str) -> tuple[str, Manuscript]:
        self._output_format = output_format
        document, facts, settings = self._read(source)
        if self._sources.is_markdown and not self._arguments.last("from"):
            join_lines(document)
        if self._sources.is_word and facts.number_sections:
            from pandoc_gbt.filter.typed_headings import number_afresh

            number_afresh(document)
        metadata = Metadata(document.meta)
        own_class = self._has_own(metadata, "documentclass")
        # An English paper in a Chinese style needs the fonts, but not the words.
        has_chinese = is_chinese(settings, source)
        in_chinese = has_chinese and _is_written_in_chinese(metadata, source)
        if output_format == "latex" and self._sources.is_markdown and re.search(_MATTER, source):
            _set_defaults(document, {"documentclass": "ctexbook" if has_chinese else "book"})
        _set_defaults(document, self._defaults(output_format, metadata, facts, has_chinese))
        if in_chinese:
            _set_defaults(document, _CHINESE_WORDS)
        elif str(metadata.value("documentclass")).startswith("ctex") and not own_class:
            _set_defaults(document, {"classoption": "scheme=plain"})
        manuscript = filter_document(document, output_format, self._report, facts)
        document.meta.pop(FINISH_KEY, None)
        if has_chinese:
            mend_quotes(document, output_format, self._to_pdf)
        if has_chinese and output_format == "latex" and re.search("[①-⓿■-➿]", source):
            symbols = {"t": "RawBlock", "c": ["latex", pdf.SYMBOLS_IN_CHINESE_FONT]}
            document.blocks.insert(0, symbols)
            metadata.start_abstract_with([symbols])
        # After the filter, which would take it for the user's own `lang`.
        if output_format in _LATEX and str(metadata.value("lang")).startswith("zh"):
            # ctex does babel's work, and older pandoc has no babel name for Chinese.
            del document.meta["lang"]
        elif in_chinese and output_format not in (*_LATEX, "docx"):
            _set_defaults(document, {"lang": "zh-Hans"})
        return document.dump(), manuscript

    def finish(self, written: str, output: str) -> None:
        if self._to_pdf and self._output_format == "typst":
            pdf.compile_typst(written, output, self._typst_prelude)
        elif self._output_format == "docx":
            from pandoc_gbt.formats.docx.finish import finish_docx

            with open(written, "r+b") as file:
                docx = file.read()
                if (finished := finish_docx(docx)) is not docx:
                    file.seek(0)
                    file.truncate()
                    file.write(finished)

    def _read(self, source: str) -> tuple[Document, RunFacts, Settings]:
        document = Document(source)
        facts = self._sources.facts(document, take_facts(document))._replace(
            converting=True, number_by_default=not self._crossref_runs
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
        given = [*Metadata(document.meta).given(), *facts.given(document)]
        return document, facts, resolve(given, Report())

    def _has_own(self, metadata: Metadata, name: str) -> bool:
        return self._arguments.has_variable(name) or metadata.value(name) is not None

    def _defaults(
        self, output_format: str, metadata: Metadata, facts: RunFacts, chinese: bool
    ) -> dict[str, object]:
        defaults: dict[str, object] = {}
        if self._to_pdf and output_format == "typst":
            self._typst_prelude = pdf.typst_prelude(chinese, self._has_own(metadata, "mainfont"))
            defaults |= {"papersize": "a4", "linestretch": "1.4"}
        elif output_format in _LATEX:
            slides = output_format == "beamer"
            defaults |= pdf.latex_defaults(chinese, slides, self._has_own(metadata, "CJKmainfont"))
            if facts.top_level_division in ("chapter", "part") and not slides:
                defaults["documentclass"] = "ctexrep" if chinese else "report"
        elif output_format == "docx":
            defaults[FINISH_KEY] = True
        elif "html" in output_format and not self._has_own(metadata, "title"):
            defaults["pagetitle"] = self._sources.stem
        if output_format in ("docx", "typst"):
            defaults |= {names[0]: True for names in _LISTS if self._arguments.is_on(*names)}
        if output_format == "typst" and facts.number_sections:
            # Only the later versions of pandoc do this themselves.
            defaults["section-numbering"] = "1.1"
        return defaults


def _set_defaults(document: Document, defaults: Mapping[str, object]) -> None:
    for name, value in defaults.items():
        kind = "MetaBool" if isinstance(value, bool) else "MetaString"
        document.meta.setdefault(name, {"t": kind, "c": value})
