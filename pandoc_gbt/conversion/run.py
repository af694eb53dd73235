"""One run of pandoc: our defaults first, so that the user's arguments and metadata win."""

from __future__ import annotations

import json
import os
import re
import shutil
from collections.abc import Sequence

from pandoc_gbt.conversion import pdf
from pandoc_gbt.conversion.pandoc import Pandoc, find_pandoc, own_script
from pandoc_gbt.conversion.sources import Sources
from pandoc_gbt.document.metadata import Metadata
from pandoc_gbt.report.problems import Report
from pandoc_gbt.settings.resolve import resolve
from pandoc_gbt.text.characters import is_han
from pandoc_gbt.word.reference_docx import write_reference_docx

_QUOTES_FILTER = os.path.join(os.path.dirname(__file__), "quotes.lua")
_CHINESE_WORDS = {"toc-title": "目录", "abstract-title": "摘要"}
_CROSSREF_WORDS = {
    "figureTitle": "图",
    "tableTitle": "表",
    "titleDelim": "",
    "figPrefix": "图",
    "tblPrefix": "表",
    "eqnPrefix": "式",
}
_WRITERS = {"tex": "latex", "typ": "typst", "htm": "html"}


def option(arguments: Sequence[str], *names: str) -> str | None:
    """The last value given to one of pandoc's options, in any of its spellings."""
    value = None
    for argument, following in zip(arguments, [*arguments[1:], ""], strict=False):
        for name in names:
            if argument == name:
                value = following
            elif argument.startswith(name + "=" * name.startswith("--")):
                value = argument[len(name) :].removeprefix("=")
    return value


class Conversion:
    def __init__(self, pandoc: Pandoc, sources: Sources, arguments: Sequence[str]) -> None:
        """`arguments` are the user's, with the input files and without the output."""
        self._pandoc, self._sources, self._arguments = pandoc, sources, list(arguments)
        own_path = option(arguments, "--resource-path")
        self._search = ["--resource-path=" + os.pathsep.join([".", *sources.folders])]
        document = sources.document(pandoc, [*self._search, *arguments])
        self._metadata = Metadata(document.meta)
        self._implied = sources.implied_settings(
            document, own_path.split(os.pathsep) if own_path else ()
        )
        self.libraries = sources.libraries(document)
        # The filter reports the warnings.
        self.settings = resolve([*self._metadata.given(), *self._implied], Report())
        is_gbt = self.settings.style.family == "gbt"
        self._chinese = is_gbt or any(map(is_han, set(document.dump())))

    def run(self, output: str, scratch: str) -> None:
        """`scratch` is an empty folder."""
        extension = os.path.splitext(output)[1].lower().lstrip(".")
        named = option(self._arguments, "--to", "--write", "-t", "-w") or extension
        writer = re.split("[+-]", _WRITERS.get(named, named))[0]
        engine = option(self._arguments, "--pdf-engine")
        if extension == "pdf" and not engine and writer in ("pdf", "typst"):
            engine = "typst" if writer == "typst" else pdf.choose_engine(self._chinese)
        program = os.path.splitext(os.path.basename(engine or "xelatex"))[0]
        if extension == "pdf" and program == "typst":
            self._through_typst(output, scratch)
        elif writer in ("latex", "beamer") or (writer == "pdf" and "tex" in program):
            own_font = self._has_own("CJKmainfont")
            defaults = pdf.latex_defaults(self._chinese, writer == "beamer", own_font)
            division = option(self._arguments, "--top-level-division")
            if division in ("chapter", "part") and writer != "beamer":
                defaults["documentclass"] = "ctexrep" if self._chinese else "report"
            # ctex does babel's work, and older pandoc has no babel name for Chinese.
            no_babel = ["--metadata=lang:"] * str(self._metadata.value("lang")).startswith("zh")
            before = [*no_babel, "--standalone", f"--pdf-engine={engine or 'xelatex'}"]
            self._run(scratch, defaults, before, [f"--lua-filter={_QUOTES_FILTER}", "-o", output])
        elif writer == "docx":
            reference = os.path.join(scratch, "reference.docx")
            write_reference_docx(
                self._pandoc.reference_docx(), reference, self.settings.style.system == "note"
            )
            before = [f"--reference-doc={reference}"]
            self._run(scratch, {}, before, [f"--lua-filter={_QUOTES_FILTER}", "-o", output])
        else:
            stem = os.path.splitext(os.path.basename(self._sources.names[0]))[0]
            titled = {} if self._has_own("title") or "html" not in writer else {"pagetitle": stem}
            self._run(scratch, titled | self._language(), ["--standalone"], ["-o", output])

    def _has_own(self, name: str) -> bool:
        in_arguments = any(re.search(rf"{name}[=:]", argument) for argument in self._arguments)
        return in_arguments or self._metadata.value(name) is not None

    def _language(self) -> dict[str, object]:
        return {"lang": "zh-Hans"} if self._chinese else {}

    def _through_typst(self, output: str, scratch: str) -> None:
        """Typst from PyPI is no program that pandoc could call."""
        self._pandoc = find_pandoc(pdf.OLDEST_PANDOC_FOR_TYPST)
        prelude = pdf.typst_prelude(self._chinese, self._has_own("mainfont"))
        source = os.path.join(scratch, "document.typ")
        defaults = {"papersize": "a4", "linestretch": "1.4", **self._language()}
        after = [f"--lua-filter={_QUOTES_FILTER}", "--to=typst", "--standalone", "-o", source]
        self._run(
            scratch, defaults, [], [*after, f"--extract-media={os.path.join(scratch, 'media')}"]
        )
        pdf.compile_typst(source, output, prelude)

    def _run(
        self, scratch: str, defaults: dict[str, object], before: list[str], after: list[str]
    ) -> None:
        crossref = shutil.which("pandoc-crossref")
        if crossref and not any("pandoc-crossref" in argument for argument in self._arguments):
            before = [*before, f"--filter={crossref}"]
        if self._chinese:
            defaults = _CHINESE_WORDS | (_CROSSREF_WORDS if crossref else {}) | defaults
        metadata_file = os.path.join(scratch, "defaults.json")
        with open(metadata_file, "w", encoding="utf-8") as file:
            json.dump(defaults, file, ensure_ascii=False)
        ours = [f"--metadata=gbt-{item.name}:{item.value}" for item in self._implied]
        if not self._metadata.libraries():
            ours += [f"--metadata=bibliography:{name}" for name in self.libraries]
        first = [*self._sources.reader, *self._search, f"--metadata-file={metadata_file}", *before]
        last = [*ours, f"--filter={own_script()}", *after]
        self._pandoc.run([*first, *self._arguments, *last], self._sources.given)
