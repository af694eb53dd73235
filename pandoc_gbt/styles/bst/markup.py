"""The TeX that a style writes becomes rich text, through the definitions that come with it."""

from __future__ import annotations

import re
from collections.abc import Callable

from pandoc_gbt.base.richtext import Run, Text
from pandoc_gbt.tex.escapes import unescape_verbatim
from pandoc_gbt.tex.macros import expand
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.works.work import Work, doi_link


def _defined(arguments: int, body: str, names: str) -> str:
    return "".join(f"\\newcommand{{\\{name}}}[{arguments}]{{{body}}}" for name in names.split())


# What LaTeX packages define for their styles. A style's own definition wins.
_FALLBACKS = "".join(
    (
        _defined(0, "", "leavevmode noindent sloppy raggedright begingroup endgroup nopagebreak"),
        _defined(0, "", "linebreak break nolinebreak frenchspacing EndOfBibitem sffamily rmfamily"),
        _defined(0, "", "bgroup egroup"),
        _defined(0, " ", "thinspace hfill hfil enskip"),
        _defined(0, "(", "harvardyearleft"),
        _defined(0, ")", "harvardyearright"),
        _defined(0, "and", "harvardand"),
        _defined(0, "URL ", "urlprefix"),
        _defined(0, "«", "flqq"),
        _defined(0, "»", "frqq"),
        _defined(1, "", "urlstyle bibAnnote BibAnnote"),
        _defined(1, "#1", "BibEmph bibnamefont bibfnamefont citenamefont"),
        _defined(1, r"\url{#1}", "BibUrl harvardurl path"),
        _defined(2, "#2", "foreignlanguage BIBforeignlanguage"),
    )
)
# What styles define by TeX programs, or only for the sake of spacing. These win.
_FIXED = "".join(
    (
        _defined(0, "", "BIBentryALTinterwordspacing BIBentrySTDinterwordspacing"),
        _defined(0, "", "mciteBstWouldAddEndPunctfalse"),
        _defined(0, ".", "mciteBstWouldAddEndPuncttrue"),
        _defined(3, "", "mciteSetBstMidEndSepPunct"),
        _defined(0, " ", "newblock"),
        _defined(0, "—", "cyrdash"),
        _defined(0, " — ", "BibDash"),
        _defined(0, "———", "bysame"),
        _defined(1, "", "selectlanguageifdefined BibitemShut"),
        _defined(1, "#1", "etalchar"),
        _defined(2, "#2", "bibinfo bibfield"),
    )
)
_LENGTH = r" ?-?[\d.]+ ?(?:em|ex|pt|mm|cm|in|fil+)"
_GROUP = r" ?\{[^{}]*\}"
_SPACING = re.compile(rf"\\hskip{_LENGTH}(?: ?plus{_LENGTH})?(?: ?minus{_LENGTH})?|\\(?= )")
_SILENT = re.compile(
    rf"\\penalty ?-?\d+ ?|\\spacefactor ?=?\d+ ?|\\(?:kern|vskip|raise|lower){_LENGTH} ?"
    rf"|\\(?:begin|end){_GROUP}|\\href@noop{_GROUP}"
)
_RULE = re.compile(rf"\\rule(?:\[[^]]*\])?{_GROUP}{_GROUP}|\\hbox to{_LENGTH} ?\{{\\hrulefill\}}")
_DOI = re.compile(r"\\doi ?\{((?:[^{}]|\{[^{}]*\})*)\}")
_DOI_PREFIX = re.compile(r"\\doi\}?(?:\[1\]|#1)\{([^{}\\#]*)(?:#1|\\href|\\url)")
_CITE = re.compile(r"\\(cite[A-Za-z]*|shortcite)\*? ?(?:\[[^]]*\])*\{([^{}]*)\}")
# Stands for a citation while the text around it is read; `bbl.parse` leaves none in the text.
_CITATION = "\uffff"
_SPACES = re.compile(" [ \u00a0]+|\u00a0 +")


class Markup:
    """`letters` says whether \\natexlab prints the letter of 2020a, as it does in author-year."""

    def __init__(self, preamble: str, letters: bool, style_file: str) -> None:
        year_letter = _defined(1, "#1" if letters else "", "natexlab")
        self._definitions = (
            _FALLBACKS + preamble.replace("\\expandafter", "") + _FIXED + year_letter
        )
        prefix = _DOI_PREFIX.search(preamble)
        self._doi_prefix = prefix[1] if prefix else ""
        self._style_file = style_file
        self._reported: set[str] = set()

    def text(self, tex: str, work: Work, cite: Callable[[str, str], Text] | None = None) -> Text:
        """`cite` gives the text for a citing command and its keys, as a crossref has them."""
        tex = expand(tex, work.record._replace(preamble=self._definitions))
        tex = _SILENT.sub("", _SPACING.sub(" ", _RULE.sub("———", tex)))
        tex = _DOI.sub(self._linked_doi, tex)
        citations = [cite(*found) if cite else Text() for found in _CITE.findall(tex)]
        text = self._known(_CITE.sub(_CITATION, tex), work)
        text = text.substituted(_SPACES, lambda spaces: spaces[0][0]).strip()
        return _filled(text, citations) if citations else text

    def _linked_doi(self, command: re.Match[str]) -> str:
        doi = unescape_verbatim(command[1])
        address = doi if "://" in doi else doi_link(doi)
        return f"{self._doi_prefix}\\href{{{address}}}{{\\nolinkurl{{{doi}}}}}"

    def _known(self, tex: str, work: Work) -> Text:
        """Without the commands that mean nothing here; their arguments stay."""
        unknown: set[str] = set()
        text = from_tex(tex, unknown.add)
        if not unknown:
            return text
        for name in sorted(unknown - self._reported):
            what = f"the TeX command \\{name} is not known, so {self._style_file} prints without it"
            work.warn("unknown-command", what, "define it with \\newcommand in a @preamble")
        self._reported |= unknown
        names = "|".join(
            re.escape(name) + r"(?![A-Za-z])\*? ?" * name.isalpha() for name in unknown
        )
        return from_tex(re.sub(rf"\\(?:{names})", r"\\relax ", tex))


def _filled(text: Text, citations: list[Text]) -> Text:
    remaining = iter(citations)
    parts: list[Text | Run] = []
    for run in text.runs:
        for number, piece in enumerate(run.text.split(_CITATION)):
            if number:
                parts.append(next(remaining, Text()))
            parts.append(run._replace(text=piece))
    return Text(*parts)
