"""From a parsed document to a scanned one: lower its TeX, settle its settings, and scan it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal

import panflute as pf

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.filter.citations.elements import TexSetup
from pandoc_gbt.filter.citations.keys import Keys, keys_are_text
from pandoc_gbt.filter.citations.scan import Scanner
from pandoc_gbt.filter.citations.typed.signs import may_be_typed
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import unsmart
from pandoc_gbt.pandoc.encoding import misread_encoding
from pandoc_gbt.pandoc.facts import RunFacts
from pandoc_gbt.pandoc.metadata import KEYS_ARE_TEXT, other_style
from pandoc_gbt.pandoc.unread_slips import unread_slips
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.settings.resolve import resolve

# What becomes of typed citations. `check` takes them over whatever the setting is.
TypedCitations = Literal["as set", "check", "leave"]
# Each of the commands that concern us has one of these in its name.
_TEX_SIGN = r"\\[A-Za-z{]*(?:[cC]ite|[bB]ib|ref(?:se|name)|categor|ctexset|shorthands)"


class Manuscript:
    def __init__(
        self, document: Document, report: Report, facts: RunFacts, typed: TypedCitations = "as set"
    ) -> None:
        self.document, self.metadata = document, document.metadata
        self.report, self.facts = report, facts
        report.extend(misread_encoding(document.text))
        report.extend((*self.metadata.slips(), *unread_slips(document)))
        self.keys_are_text = keys_are_text(document)
        self.metadata.drop(KEYS_ARE_TEXT)

        self._tex = _lower(document, report, self.keys_are_text)
        self.settings = self._settle(facts.given(self.metadata))
        self.libraries = list(facts.libraries) or self.metadata.libraries() or self._tex.libraries
        # Whether it had a typed list, which is now in the library.
        self.is_taken_over = False
        is_wanted = typed == "check" or (typed == "as set" and self.settings.typed_citations)
        uncited = self._take_over(is_check=typed == "check") if is_wanted else []
        if typed == "as set" and not self.settings.is_set("typed-citations"):
            report.extend(self._typed_but_left())
        scanner = self._scan()

        self.parts = scanner.parts
        last = next((part for part in reversed(self.parts) if part.sites), self.parts[-1])
        last.nocite += [k if self._knows(k) else unsmart(k) for k in self.metadata.nocite()]
        last.nocite += uncited
        report.extend(self._missed_keys(scanner))
        if any(part.sites for part in self.parts):
            report.extend(self._ignored_styles())

    @cached_property
    def formatter(self) -> Formatter:
        """The core, whose libraries are read only once the document proves to need them."""
        formatter = Formatter(self.libraries, self.settings, self.report, self.facts.macros)
        if references := self.metadata.references():
            from pandoc_gbt.library.csl.items import index_items

            formatter.library.add(index_items(references, "references", self.report), override=True)
        if self._tex.handwritten:
            from pandoc_gbt.filter.citations.tex.handwritten import add_handwritten

            add_handwritten(formatter, self._tex.handwritten)
        return formatter

    def cited(self) -> list[str]:
        return [key for part in self.parts for key in part.cited()]

    def _settle(self, overriding: Sequence[GivenSetting]) -> Settings:
        """What TeX's commands ask for holds where the metadata is silent."""
        tex = self._tex
        implied = [GivenSetting("style", "author-year")] if "author-year" in tex.systems else []
        given = [*implied, *self.metadata.given(), *overriding]
        settings = resolve(given, self.report)
        style = settings.style
        if tex.handwritten and (style.family == "csl" or style.system == "note"):
            self.report.add(Problem("ignored-command.thebibliography", style=style.name))
            if style.family == "csl":
                settings = resolve([*given, GivenSetting("style", "numeric")], self.report)
        if tex.sets:
            settings.sets = tex.sets | settings.sets
        if tex.title:
            self.metadata.suggest({"reference-section-title": tex.title})
        if tex.no_list:
            self.metadata.suggest({"suppress-bibliography": "true"})
        return settings

    def _take_over(self, is_check: bool) -> list[str]:
        """Make citations of the typed ones. Give the keys of the entries that are never cited."""
        is_asked = self.settings.typed_citations
        if not (is_asked or may_be_typed(self.document)):
            return []
        from pandoc_gbt.filter.citations.typed.read import Reading
        from pandoc_gbt.filter.citations.typed.take_over import take_over

        reading = Reading(self.document, self.facts.texts)
        if is_asked and not reading.lists:
            self.report.add(Problem("typed-list.none", setting="typed-citations"))
        self.is_taken_over = bool(reading.lists and (is_asked or reading.plain_citations()))
        return take_over(reading, self.formatter, is_check) if self.is_taken_over else []

    def _typed_but_left(self) -> Iterator[Problem]:
        if may_be_typed(self.document):
            from pandoc_gbt.filter.citations.typed.read import Reading

            for use in Reading(self.document, self.facts.texts).plain_citations()[:1]:
                yield use.about("typed-citations")

    def _scan(self) -> Scanner:
        inline = self._tex.has_baselines and self.settings.inline
        if inline:
            # Each citation then says for itself where it sits.
            self.settings.inline = False
        keys = Keys(self._knows, self._has_library, self.keys_are_text, self.document)
        scanner = Scanner(keys, self.settings, inline)
        scanner.metadata(self.metadata.text_fields())
        scanner.blocks(self.document.blocks)
        return scanner

    @property
    def _has_library(self) -> bool:
        is_typed = self._tex.handwritten or self.is_taken_over
        return bool(self.libraries or is_typed) or "references" in self.metadata.fields

    def _knows(self, key: str) -> bool:
        return self.formatter.catalogue.knows(key)

    def _missed_keys(self, scanner: Scanner) -> Iterator[Problem]:
        for word, sure in scanner.lookalikes.items():
            if sure or self.formatter.library.suggestion(word):
                yield self.formatter.library.unknown(word)
        divs = self.document.came_with(pf.Div)
        if not self._has_library and any("thebibliography" in div.classes for div in divs):
            yield Problem("lost-keys")
        if scanner.lost_key and self._has_library:
            yield Problem("example-list")

    def _ignored_styles(self) -> Iterator[Problem]:
        chosen = self.settings.style
        yield from self.metadata.unheeded_styles(chosen)
        if chosen.family == "csl" and (lang := self.metadata.value("lang")):
            self.formatter.style.warn_of_unheeded(str(lang))
        if (name := self._tex.style) and (style := other_style(name, ".bst", chosen)):
            yield Problem("misplaced-setting.bst", name=name, style=style)
        for system, command in self._tex.systems.items():
            if system != chosen.system:
                yield Problem(
                    "ignored-command.system", command=command, chosen=chosen.system, system=system
                )


def _lower(document: Document, report: Report, keys_are_text: bool) -> TexSetup:
    """Most documents have no TeX of ours, and pay only for a search of their text."""
    has_div = any("refse" in "".join(div.classes) for div in document.came_with(pf.Div))
    has_typed_slot = keys_are_text and "refs" in document.text
    if not (has_div or has_typed_slot or re.search(_TEX_SIGN, document.text)):
        return TexSetup()
    from pandoc_gbt.filter.citations.tex.lower import Lowering

    return Lowering(document, report, keys_are_text).run()


def named_libraries(document: Document) -> list[str]:
    """Give those in the metadata, else in \\bibliography{refs}, which in Markdown is raw TeX."""
    if (named := document.metadata.libraries()) or not re.search(r"\\\w*bib", document.text):
        return named
    return _lower(Document.load(document.dump()), Report(), keys_are_text=False).libraries
