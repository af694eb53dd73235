"""A LaTeX manuscript as a document, with the settings and libraries that it names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache, cached_property

import panflute as pf

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report, one_for_each_cause
from pandoc_gbt.latex.declarations import SETUP_COMMANDS, Declarations
from pandoc_gbt.latex.expand import Expander
from pandoc_gbt.latex.files import Files
from pandoc_gbt.latex.packages import LINES, ULEM, Packages
from pandoc_gbt.latex.rewrite.document import Subjects, up_to_end
from pandoc_gbt.latex.rewrite.front_matter import is_front
from pandoc_gbt.latex.rewrite.marks import RunPandoc
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import (
    CHARACTERS,
    RESERVED,
    STYLES,
    UNITS,
    WRAPPERS,
)
from pandoc_gbt.latex.settings import ImpliedSettings
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.tex.citing import LIBRARY_COMMANDS, is_citing
from pandoc_gbt.tex.definitions import Macro
from pandoc_gbt.tex.layout import LAYOUT
from pandoc_gbt.tex.list_title import list_title
from pandoc_gbt.tex.nest import nested
from pandoc_gbt.tex.tokens import Tokens, bare_text, listed, walk

# Problems that only a converted document has.
_OF_OUTPUT = ("tex-left-out", "tex-cover", "tex-unknown", "tex-missing-image", "tex-page")
# One definition mends all their places, so even `check` gives them together.
_MENDED_AT_ONCE = ("tex-unknown", "tex-ignored")
_GENERAL_CLASS = re.compile(r"(?:ctex|scr|ext)?(?:book|rep.*|art.*)|memoir")
_NUMBER_FORMAT = re.compile(rf"(?:the|label)(figure|table|equation|enumi+|{'|'.join(UNITS)})")


class TexManuscript:
    def __init__(
        self, names: Sequence[str], pandoc: RunPandoc, report: Report, writer: str | None = None
    ) -> None:
        """`writer` is the format to be made, if there is one."""
        self._name, self._report = names[0], Report()
        self._files = Files(names, self._report)
        self._expander = Expander(self._files, self._report, _may_define)
        try:
            parts = [up_to_end(nested(self._expander.file(n), self._report)) for n in names]
            self._convert(parts, pandoc, writer or "")
        except RecursionError:
            raise GbtError(Problem("limit.macros", self._name)) from None
        finally:
            unwanted = _OF_OUTPUT if writer is None else ()
            found = [p for p in self._report.problems if p.code not in unwanted]
            report.extend(one_for_each_cause(p for p in found if p.code in _MENDED_AT_ONCE))
            report.extend(p for p in found if p.code not in _MENDED_AT_ONCE)
        self.files = list(dict.fromkeys([*names, *self._files.used]))
        self.texts = self._files.texts
        # A library's fields may use these, as for the names of journals.
        self.macros = self._expander.macros.in_force

    def located(self, problem: Problem) -> Problem:
        """Place a problem at the first citation of its key, or at the label that it is about."""
        if label := self._label_by_identifier.get(problem.key):
            at = self._labels.targets[label].place
            assert at is not None
            if problem.code == "unmentioned-label":
                remedy = Message(problem.remedy.id, reference=rf"\ref{{{label}}}")
                problem = problem.changed(remedy=remedy)
            return problem.changed(file=at.file, line=at.line, key=label)
        token = self._subjects.citations.places.get(problem.key)
        file, line = (token.file, token.line) if token else (self._name, 1)
        return problem.changed(file=file, line=line)

    @cached_property
    def _label_by_identifier(self) -> dict[str, str]:
        targets = reversed(self._labels.targets.items())
        return {target.identifier: label for label, target in targets if target.place}

    def explained(self, said: str) -> Problem | None:
        """Explain what LaTeX said when it failed, if it is about one of the formulas or images."""
        return self._packages.explained(said) or self._subjects.images.explained(said)

    def _convert(self, parts: list[Tokens], pandoc: RunPandoc, writer: str) -> None:
        tokens = [token for part in parts for token in part]
        self._declared = Declarations(tokens)
        has_chapters = bool(self._declared.uses("chapter"))
        chinese = any(has_cjk(token.text) for token in walk(tokens))
        rewriter = Rewriter(self._report, writer, chinese, has_chapters)
        subjects = self._subjects = self._set_up(rewriter, has_chapters)
        subjects.adopt(tokens, self._expander.programs)
        self._labels, body = rewriter.labels, subjects.body(parts)
        title = list_title(tokens, self._expander.macros.latest, has_chapters)
        heading = rewriter.inlines(self._expander.expand(title or ()))
        rewriter.report_unknown(self._expander.programs)
        self._report_own_numbers(rewriter.labels.within)
        for name, at in self._expander.brought.items():
            rewriter.gather(at, "tex-left-out.class", name)
        document = self.document = rewriter.marks.read(pandoc)
        rewriter.has_figures, meta = document.has_figures, document.metadata.fields
        document.blocks[:] = body()
        meta |= subjects.front.metadata()
        if title is not None:
            meta["reference-section-title"] = pf.MetaInlines(*heading())
        rewriter.report_gathered()
        self._report.extend(rewriter.losses.problems(tokens, subjects.citations.keys, None))
        if rewriter.losses.keys:
            document.metadata.put("nocite", " ".join(rewriter.losses.keys))
        self._packages = Packages(self._declared, subjects.formulas.used, self._expander.programs)
        if writer in ("latex", "beamer"):
            self._add_header(rewriter.marks.source())
        if libraries := self._libraries():
            document.metadata.put("bibliography", libraries)
        rewriter.marks.verify([*meta.values(), *document.blocks])
        wanted = {
            "--number-sections": subjects.headings.any_numbered,
            "--top-level-division=chapter": has_chapters,
            "--mathml": writer.startswith(("html", "epub")),
            "--toc": subjects.headings.has_contents,
        }
        self.arguments = [argument for argument, is_wanted in wanted.items() if is_wanted]

    def _add_header(self, running_text: str) -> None:
        """What the preamble of a PDF needs."""
        header, metadata = self._packages.header(), self.document.metadata
        if re.search(r"\\(?:underline|sout)\{", running_text):
            header = f"{header}\n{ULEM}\n{LINES}"
            metadata.put("strikeout", False)
            # Here too, since the user's --include-in-header replaces the header.
            self.document.blocks.insert(0, pf.RawBlock(LINES, "latex"))
        if header:
            metadata.put("header-includes", pf.RawBlock(header, "latex"))

    def _set_up(self, rewriter: Rewriter, has_chapters: bool) -> Subjects:
        declared = self._declared
        subjects = Subjects(rewriter, self._files)
        rewriter.on(SETUP_COMMANDS, lambda t, c: rewriter.kept(t, c, SETUP_COMMANDS[t.text]))
        classes = [use.value for use in declared.uses("documentclass")]
        subjects.has_cover = has_chapters and not _GENERAL_CLASS.fullmatch("".join(classes[:1]))
        headings, citations = subjects.headings, subjects.citations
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
        counted = headings.units[0] if by_heading else ""
        rewriter.labels.within |= dict.fromkeys(("figure", "table", "equation"), counted)
        if has_chapters:
            rewriter.labels.within |= dict.fromkeys(("algorithm", "listing"), "chapter")
        self.settings = [
            *implied.settings,
            GivenSetting("numbering", "chapter" if by_heading else "document"),
        ]
        return subjects

    def _report_own_numbers(self, within: dict[str, str]) -> None:
        """Unless the manuscript asks for the numbers that it gets anyway."""
        for name, macro in (self._expander.macros.latest | self._expander.programs).items():
            if not (counter := _NUMBER_FORMAT.fullmatch(name)) or not macro.body:
                continue
            outer, mark = within.get(counter[1], ""), "." if counter[1] in UNITS else "-"
            usual = mark.join(filter(None, (outer, counter[1])))
            usual += "." if name.startswith("label") else ""
            if re.sub(r"\\(?:the|arabic)| ", "", bare_text(macro.body)) != usual:
                self._report.add(macro.body[0].problem("tex-ignored.number-format", name=name))

    def _libraries(self) -> list[str]:
        uses = self._declared.uses(*LIBRARY_COMMANDS)
        names = {name: use.token for use in uses for name in listed(use.arguments[-1])}
        names |= self._subjects.front.libraries
        found = (self._files.library(name, at) for name, at in names.items() if name)
        return list(dict.fromkeys(filter(None, found)))


def _may_define(macro: Macro, by_package: bool) -> bool:
    """A class defines many of the commands that we know, but for the sake of their look."""
    kind, _, name = macro.name.rpartition(" ")
    if name in RESERVED or not name:
        return False
    is_ours = name in _known_names() or is_citing(name)
    return not (by_package and (is_ours or is_front(name, bool(kind or macro.defaults))))


@cache
def _known_names() -> frozenset[str]:
    rewriter = Rewriter(Report(), "", chinese=False, has_chapters=True)
    Subjects(rewriter, Files((), Report()))
    tables = (LAYOUT, STYLES, CHARACTERS, WRAPPERS, rewriter.commands, rewriter.environments)
    return frozenset(name for table in tables for name in table)
