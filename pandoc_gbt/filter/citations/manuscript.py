"""From a parsed document to a scanned one: lower its TeX, settle its settings, and scan it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.filter.citations.elements import TexSetup
from pandoc_gbt.filter.citations.keys import Keys, keys_are_text
from pandoc_gbt.filter.citations.scan import Scanner
from pandoc_gbt.pandoc.encoding import misread_encoding
from pandoc_gbt.pandoc.metadata import KEYS_ARE_TEXT, Metadata, style_problem
from pandoc_gbt.pandoc.tree import Document, string, unsmart
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.settings.resolve import resolve

# In JSON, where a backslash is doubled.
_TEX_SIGN = r"\\\\[A-Za-z{]*(?:[cC]ite|[bB]ib|ref(?:se|name)|categor|ctexset|shorthands)"


class Manuscript:
    def __init__(
        self,
        document: Document,
        report: Report,
        settings: Sequence[GivenSetting] = (),
        libraries: Sequence[str] = (),
    ) -> None:
        """`settings` and `libraries` win over those that the document names."""
        self.document, self.report, self.metadata = document, report, Metadata(document.meta)
        report.extend(misread_encoding(document.source))
        self.keys_are_text = keys_are_text(document)
        document.meta.pop(KEYS_ARE_TEXT, None)

        self._wishes = _lower(document, report, self.keys_are_text)
        self.settings = self._settle(settings)
        self.libraries = list(libraries) or self.metadata.libraries() or self._wishes.libraries
        scanner = self._scan()

        self.parts = scanner.parts
        last = next((part for part in reversed(self.parts) if part.sites), self.parts[-1])
        last.nocite += [k if self._knows(k) else unsmart(k) for k in self.metadata.nocite()]
        report.extend(self._missed_keys(scanner))
        if any(part.sites for part in self.parts):
            report.extend(self._ignored_styles())

    @cached_property
    def formatter(self) -> Formatter:
        """Libraries are read only once the document proves to need them."""
        formatter = Formatter(self.libraries, self.settings, self.report)
        if references := self.metadata.references():
            from pandoc_gbt.library.csl.items import index_items

            formatter.library.add(index_items(references, "references", self.report), override=True)
        if self._wishes.handwritten:
            from pandoc_gbt.filter.citations.tex.handwritten import add_handwritten

            add_handwritten(formatter, self._wishes.handwritten)
        return formatter

    def cited(self) -> list[str]:
        return [key for part in self.parts for key in part.cited()]

    def _settle(self, overriding: Sequence[GivenSetting]) -> Settings:
        """What TeX's commands ask for holds where the metadata is silent."""
        wishes = self._wishes
        implied = [GivenSetting("style", "author-year")] if "author-year" in wishes.systems else []
        given = [*implied, *self.metadata.given(), *overriding]
        settings = resolve(given, self.report)
        style = settings.style
        if wishes.handwritten and (style.family == "csl" or style.system == "note"):
            what = f"{style.name} cannot cite a thebibliography, so numbers are used"
            remedy = "make a library of the list with `pandoc-gbt import`"
            self.report.add(Problem("ignored-command", what, remedy))
            if style.family == "csl":
                settings = resolve([*given, GivenSetting("style", "numeric")], self.report)
        if wishes.sets:
            settings.sets = wishes.sets | settings.sets
        if wishes.title:
            self.metadata.suggest("reference-section-title", wishes.title)
        if wishes.no_list:
            self.metadata.suggest("suppress-bibliography", "true")
        return settings

    def _scan(self) -> Scanner:
        inline = bool(self._wishes.switches) and self.settings.inline
        if inline:
            # Each citation then says for itself where it sits.
            self.settings.inline = False
        keys = Keys(self._knows, self._has_library, self.keys_are_text, self.document.source)
        scanner = Scanner(keys, self.settings, inline)
        scanner.metadata(self.metadata.text_fields())
        scanner.blocks(self.document.blocks)
        for switch in self._wishes.switches:
            switch.update(string(""))
        return scanner

    @property
    def _has_library(self) -> bool:
        return (
            bool(self.libraries or self._wishes.handwritten) or "references" in self.document.meta
        )

    def _knows(self, key: str) -> bool:
        return self.formatter.catalogue.knows(key)

    def _missed_keys(self, scanner: Scanner) -> Iterator[Problem]:
        for word, sure in scanner.lookalikes.items():
            if sure or self.formatter.library.suggestion(word):
                yield self.formatter.library.unknown(word)
        if not self._has_library and '"thebibliography"' in self.document.source:
            what = r"pandoc has dropped the \bibitem keys of thebibliography"
            yield Problem("lost-keys", what, "run `pandoc-gbt convert` instead")
        if scanner.lost_key and self._has_library:
            what = (
                "pandoc reads a note or line that starts `@key.`, `@key)` or `(@key)` as an example"
                " list, so that citation is lost and each other `@key` becomes a number"
            )
            yield Problem("example-list", what, "write `@{key}.` or `[@key].`")

    def _ignored_styles(self) -> Iterator[Problem]:
        chosen = self.settings.style
        yield from self.metadata.misplaced_settings(chosen)
        if chosen.family == "csl" and (lang := self.metadata.value("lang")):
            from pandoc_gbt.styles.csl import CslStyle

            assert isinstance(self.formatter.style, CslStyle)
            self.formatter.style.warn_of_unheeded(str(lang))
        if name := self._wishes.style:
            yield from style_problem(rf"\bibliographystyle{{{name}}}", name, ".bst", chosen)
        for system, command in self._wishes.systems.items():
            if system != chosen.system:
                what = f"{command} has no effect in {chosen.system} styles"
                yield Problem("ignored-command", what, f"choose with `gbt: {{style: {system}}}`")


def _lower(document: Document, report: Report, keys_are_text: bool) -> TexSetup:
    """Most documents have no TeX of ours, and pay only for a search of their source."""
    opened = (block for block in document.blocks if isinstance(block, dict))
    has_div = any(block["t"] == "Div" and "refse" in "".join(block["c"][0][1]) for block in opened)
    signs = ["refs"] if has_div or (keys_are_text and "refs" in document.source) else []
    if "\\" in document.source and re.search(_TEX_SIGN, document.source):
        signs.append(_TEX_SIGN)
    if not signs:
        return TexSetup()
    from pandoc_gbt.filter.citations.tex.lower import Lowering

    return Lowering(report, keys_are_text).run(document, re.compile("|".join(signs)))


def named_libraries(document: Document) -> list[str]:
    """In the metadata, else in \\bibliography{refs}, which in Markdown stays raw TeX."""
    if (named := Metadata(document.meta).libraries()) or "bib" not in document.source:
        return named
    return _lower(Document(document.dump()), Report(), keys_are_text=False).libraries
