"""A LaTeX manuscript as pandoc's JSON, with the settings and libraries that it names."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Sequence
from functools import cache

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.latex.declarations import SETUP_COMMANDS, Declarations
from pandoc_gbt.latex.expand import Expander
from pandoc_gbt.latex.files import Files
from pandoc_gbt.latex.packages import LINES, ULEM, Packages
from pandoc_gbt.latex.reading import RunPandoc, read_text
from pandoc_gbt.latex.rewrite.citations import is_citing
from pandoc_gbt.latex.rewrite.document import Rewriting, up_to_end
from pandoc_gbt.latex.rewrite.front_matter import is_front
from pandoc_gbt.latex.rewrite.headings import UNITS
from pandoc_gbt.latex.rewrite.nodes import node
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import CHARACTERS, LAYOUT, RESERVED, STYLES, WRAPPERS
from pandoc_gbt.latex.settings import ImpliedSettings
from pandoc_gbt.pandoc.tree import Node
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.tex.definitions import Macro
from pandoc_gbt.tex.nest import nested
from pandoc_gbt.tex.tokens import Tokens, key_values, walk, words

# Problems that only a converted document has.
_OF_OUTPUT = ("tex-left-out", "tex-cover", "tex-unknown", "tex-missing-image", "tex-page")
_GENERAL_CLASS = re.compile(r"(?:ctex|scr|ext)?(?:book|rep.*|art.*)|memoir")
_NUMBER_FORMAT = re.compile(rf"(?:the|label)(figure|table|equation|enumi+|{'|'.join(UNITS)})")


class TexManuscript:
    def __init__(
        self,
        names: Sequence[str],
        pandoc: RunPandoc,
        scratch: str,
        report: Report,
        writer: str | None = None,
    ) -> None:
        """`scratch` is a folder that outlives the run, and `writer` any format to be made."""
        self._name, self._scratch, self._report = names[0], scratch, Report()
        self._files = Files(names, self._report)
        self._expander = Expander(self._files, self._report, _may_define)
        try:
            parts = [up_to_end(nested(self._expander.file(n), self._report)) for n in names]
            self._convert(parts, pandoc, writer or "")
        except RecursionError:
            what, remedy = "it is nested too deeply", "look for a macro that calls itself"
            raise GbtError(Problem("limit", what, remedy, self._name)) from None
        finally:
            unwanted = _OF_OUTPUT if writer is None else ()
            report.extend(p for p in self._report.problems if p.code not in unwanted)
        self.files = list(dict.fromkeys([*names, *self._files.used]))

    def located(self, problem: Problem) -> Problem:
        """At the first citation of its key, or at the label that it is about."""
        if problem.file:
            return problem
        for label, target in self._labels.targets.items():
            if target.identifier == problem.key and target.place:
                return problem._replace(file=target.place.file, line=target.place.line, key=label)
        token = self._rewriting.citations.places.get(problem.key)
        file, line = (token.file, token.line) if token else (self._name, 1)
        return problem._replace(file=file, line=line)

    def explained(self, said: str) -> Problem | None:
        """What LaTeX said when it failed, if it is about one of the formulas or images."""
        return self._packages.explained(said) or self._rewriting.images.explained(said)

    def _convert(self, parts: list[Tokens], pandoc: RunPandoc, writer: str) -> None:
        tokens = [token for part in parts for token in part]
        self._declared = Declarations(tokens)
        chinese = any(has_cjk(token.text) for token in walk(tokens))
        rewriter = Rewriter(self._report, writer, chinese)
        rewriting = self._rewriting = self._set_up(rewriter)
        rewriting.adopt(tokens, self._expander.programs)
        self._labels, body = rewriter.labels, rewriting.body(parts)
        title = self._list_title("chapter" in rewriting.headings.units)
        heading = rewriter.inlines(title or ())
        rewriter.report_unknown(self._expander.programs)
        self._report_own_numbers(rewriter.labels.within)
        for name, at in self._expander.brought.items():
            what = "only the class asks for {}, so that text is left out"
            rewriter.gather(at, "tex-left-out", what, "\\input what you need", name)
        document = read_text(rewriter.marks, pandoc)
        rewriter.has_figures = document["pandoc-api-version"] >= [1, 23]
        document["blocks"], meta = body(), rewriting.front.metadata()
        if title is not None:
            meta["reference-section-title"] = node("MetaInlines", heading())
        rewriter.report_gathered()
        self._report.extend(rewriter.losses.problems(tokens, rewriting.citations.keys, None))
        if rewriter.losses.keys:
            meta["nocite"] = node("MetaString", " ".join(rewriter.losses.keys))
        self._packages = Packages(self._declared, rewriting.formulas.used, self._expander.programs)
        if writer in ("latex", "beamer"):
            header = self._packages.header()
            if re.search(r"\\(?:underline|sout)\{", rewriter.marks.source()):
                header, meta["strikeout"] = f"{header}\n{ULEM}\n{LINES}", node("MetaBool", False)
                # Here too, since the user's --include-in-header replaces the header.
                document["blocks"].insert(0, node("RawBlock", ["latex", LINES]))
            if header:
                meta["header-includes"] = node("MetaBlocks", [node("RawBlock", ["latex", header])])
        self.macro_library = self._write_macros()
        document["meta"] = meta | self._list_metadata()
        self.json = json.dumps(document, ensure_ascii=False)
        rewriter.marks.verify(self.json)
        self.arguments = [
            *["--number-sections"] * rewriting.headings.any_numbered,
            *["--top-level-division=chapter"] * ("chapter" in rewriting.headings.units),
            *["--mathml"] * writer.startswith(("html", "epub")),
            *["--toc"] * rewriting.headings.has_contents,
        ]

    def _set_up(self, rewriter: Rewriter) -> Rewriting:
        declared = self._declared
        has_chapters = bool(declared.uses("chapter"))
        rewriting = Rewriting(rewriter, self._files, has_chapters)
        rewriter.on(SETUP_COMMANDS, lambda t, c: rewriter.kept(t, c, SETUP_COMMANDS[t.text]))
        classes = [use.value for use in declared.uses("documentclass")]
        rewriting.has_cover = has_chapters and not _GENERAL_CLASS.fullmatch("".join(classes[:1]))
        headings, citations = rewriting.headings, rewriting.citations
        implied = ImpliedSettings(declared, self._files, headings.units, self._report)
        headings.before = {unit: citations.raw(tex) for unit, tex in implied.before.items()}
        citations.on_baseline = implied.resolved().inline
        citations.list_per_file = bool(declared.loaded("chapterbib"))
        citations.list_is_section = citations.list_per_file and any(
            "sectionbib" in package.options for package in declared.packages
        )
        by_section = any(
            use.value == "section" for use in declared.uses("numberwithin", "counterwithin")
        )
        by_heading = (has_chapters or by_section) and not declared.uses("counterwithout")
        counted = headings.units[0] * by_heading
        rewriter.labels.within |= dict.fromkeys(("figure", "table", "equation"), counted)
        self.settings = [
            *implied.settings,
            GivenSetting("numbering", "chapter" if by_heading else "document"),
        ]
        return rewriting

    def _report_own_numbers(self, within: dict[str, str]) -> None:
        """Unless the manuscript asks for the numbers that it gets anyway."""
        for name, macro in (self._expander.macros | self._expander.programs).items():
            if not (counter := _NUMBER_FORMAT.fullmatch(name)) or not macro.body:
                continue
            outer, mark = within.get(counter[1], ""), "." if counter[1] in UNITS else "-"
            usual = f"{outer}{mark}" * bool(outer) + counter[1] + "." * name.startswith("label")
            if re.sub(r"\\(?:the|arabic)| ", "", words(macro.body)) != usual:
                what = f"this \\{name} is ignored, so the numbers may differ from LaTeX's"
                self._report.add(macro.body[0].problem("tex-ignored", what, "check the numbers"))

    def _write_macros(self) -> str:
        """A library's fields may use the manuscript's macros, as for the names of journals."""
        macros = self._expander.macros.values()
        plain = (m for m in macros if m.name.isalpha() and not m.delimiters)
        plain = (m for m in plain if all(default is None for default in m.defaults))
        if not (definitions := [macro.definition() for macro in plain]):
            return ""
        path = os.path.join(self._scratch, "macros.bib")
        with open(path, "w", encoding="utf-8") as file:
            file.write(f"@preamble{{{{{' '.join(definitions)}}}}}\n")
        return path

    def _list_metadata(self) -> dict[str, Node]:
        meta, declared = {}, self._declared
        uses = declared.uses("bibliography", "addbibresource", "addglobalbib", "nobibliography")
        names = {name.strip(): use.token for use in uses for name in use.value.split(",")}
        names |= self._rewriting.front.libraries
        found = (self._files.library(name, at) for name, at in names.items() if name)
        if libraries := list(dict.fromkeys(filter(None, found))):
            libraries[:0] = filter(None, [self.macro_library])
            meta["bibliography"] = node(
                "MetaList", [node("MetaString", name) for name in libraries]
            )
        return meta

    def _list_title(self, has_chapters: bool) -> Tokens | None:
        """A book goes by \\bibname and an article by \\refname, but either may be meant."""
        uses = self._declared.uses("ctexset", "DefineBibliographyStrings")
        set_up = [key_values(use.arguments[-1]) for use in uses]
        names = ("bibname", "refname") if has_chapters else ("refname", "bibname")
        for name in (*names, "bibliography", "references"):
            if macro := self._expander.macros.get(name):
                return self._expander.expand(macro.body)
            if titles := [given[name] for given in set_up if name in given]:
                return titles[-1]
        return None


def _may_define(macro: Macro, by_package: bool) -> bool:
    """A class defines many of the commands that we know, but for the sake of their look."""
    kind, _, name = macro.name.rpartition(" ")
    if name in RESERVED or not name:
        return False
    is_ours = name in _known_names() or is_citing(name)
    return not (by_package and (is_ours or is_front(name, bool(kind or macro.defaults))))


@cache
def _known_names() -> frozenset[str]:
    rewriter = Rewriter(Report(), "", False)
    Rewriting(rewriter, Files((), Report()), True)
    tables = (LAYOUT, STYLES, CHARACTERS, WRAPPERS, rewriter.commands, rewriter.environments)
    return frozenset(name for table in tables for name in table)
