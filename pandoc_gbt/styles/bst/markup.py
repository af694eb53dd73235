"""The TeX that a style writes becomes rich text, through the definitions that come with it."""

from __future__ import annotations

import re

from pandoc_gbt.base.richtext import Text
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.tex.cursor import Cursor, replaced
from pandoc_gbt.tex.definitions import Macro
from pandoc_gbt.tex.escapes import unescape_verbatim
from pandoc_gbt.tex.macros import defined_in
from pandoc_gbt.tex.to_text import Cite, from_tex
from pandoc_gbt.tex.tokens import Token, Tokens, field, source
from pandoc_gbt.works.work import Work, doi_link


def _macros(names_by_body: dict[str, str]) -> dict[str, Macro]:
    """Each body starts with the number of its arguments, and a colon."""
    return {
        name: Macro(name, field(body[2:]), (None,) * int(body[0]))
        for name, body in by_name(names_by_body).items()
    }


# What LaTeX packages define for their styles. A style's own definition wins.
_FALLBACKS = _macros(
    {
        "0:": """leavevmode noindent sloppy raggedright begingroup endgroup nopagebreak linebreak
            break nolinebreak frenchspacing EndOfBibitem sffamily rmfamily bgroup egroup""",
        "0: ": "thinspace hfill hfil enskip",
        "0:(": "harvardyearleft",
        "0:)": "harvardyearright",
        "0:and": "harvardand",
        "0:URL ": "urlprefix",
        "0:«": "flqq",
        "0:»": "frqq",
        "1:": "urlstyle bibAnnote BibAnnote",
        "1:#1": "BibEmph bibnamefont bibfnamefont citenamefont citename",
        r"1:\url{#1}": "BibUrl harvardurl path",
        "2:#2": "foreignlanguage BIBforeignlanguage",
    }
)
# What styles define by TeX programs, or only for the sake of spacing. These win.
_FIXED = _macros(
    {
        "0:": """BIBentryALTinterwordspacing BIBentrySTDinterwordspacing
            mciteBstWouldAddEndPunctfalse""",
        "0:.": "mciteBstWouldAddEndPuncttrue",
        "0: ": "newblock",
        "0:—": "cyrdash",
        "0: — ": "BibDash",
        "0:———": "bysame",
        "1:": "selectlanguageifdefined BibitemShut",
        "1:#1": "etalchar",
        "2:#2": "bibinfo bibfield",
        "3:": "mciteSetBstMidEndSepPunct",
    }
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
_SPACES = re.compile(" [ \u00a0]+|\u00a0 +")


class Markup:
    """`letters` says whether \\natexlab prints the letter of 2020a, as it does in author-year."""

    def __init__(self, preamble: str, letters: bool, style_file: str) -> None:
        year_letter = _macros({"1:#1" if letters else "1:": "natexlab"})
        self._macros = defined_in(preamble.replace("\\expandafter", "")) | _FIXED | year_letter
        prefix = _DOI_PREFIX.search(preamble)
        self._doi_prefix = prefix[1] if prefix else ""
        self._style_file = style_file
        self._reported: set[str] = set()

    def text(self, tex: str, work: Work, cite: Cite | None = None) -> Text:
        """Read what the style wrote of a work. `cite` gives the text of a citation in it."""
        tex = work.expanded(tex, {**_FALLBACKS, **work.treatment.macros, **self._macros})
        tex = _SILENT.sub("", _SPACING.sub(" ", _RULE.sub("———", tex)))
        text = self._known(_DOI.sub(self._linked_doi, tex), work, cite)
        return text.substituted(_SPACES, lambda spaces: spaces[0][0]).strip()

    def _linked_doi(self, command: re.Match[str]) -> str:
        doi = unescape_verbatim(command[1])
        address = doi if "://" in doi else doi_link(doi)
        return f"{self._doi_prefix}\\href{{{address}}}{{\\nolinkurl{{{doi}}}}}"

    def _known(self, tex: str, work: Work, cite: Cite | None) -> Text:
        """Leave out the commands that mean nothing here; their arguments stay."""
        unknown: set[str] = set()
        text = from_tex(tex, unknown.add, cite)
        if not unknown:
            return text
        for name in sorted(unknown - self._reported):
            work.warn("unknown-command.bst", name=name, style=self._style_file)
        self._reported |= unknown

        def relaxed(token: Token, cursor: Cursor) -> Tokens | None:
            return [token._replace(text="relax")] if token.text in unknown else None

        known = replaced(field(tex), relaxed)
        return from_tex(source(known), cite=cite)
