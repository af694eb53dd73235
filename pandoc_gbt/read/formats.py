"""Tell a library's format by its content, and hand it to that format's reader."""

from __future__ import annotations

import re
from collections.abc import Iterable

from pandoc_gbt.read.format_names import (
    BIBTEX,
    CSL_JSON,
    CSL_YAML,
    ENDNOTE,
    NOTEEXPRESS,
    REFWORKS,
    RIS,
)
from pandoc_gbt.read.record import Source, Stub
from pandoc_gbt.report.problems import GbtError, Problem, Report

# Patterns are compiled only when they are reached, which for most .bib files is never.
_BIBTEX_ENTRY = r"@[ \t]*[A-Za-z]+\s*[{(｛]"
_JSON_START = r"""\s*(?:\[\s*(?:[{\]]|\Z)|\{\s*["'}])"""
# How a line opens a record, and another line that must be there if a comment could open so too.
_OPENINGS = {
    BIBTEX: (_BIBTEX_ENTRY, ""),
    RIS: (r"TY[^\S\n]{0,4}[-–—]", ""),
    ENDNOTE: (r"%0", r"%[ATDJ](?![A-Za-z])"),
    REFWORKS: (r"RT[^\S\n]*[A-Z][a-z]", r"(?:A1|T1|YR)"),
    NOTEEXPRESS: (r"\{(?i:Reference Type)\}", ""),
    CSL_YAML: (
        r"""["']?references["']?[ \t]*:|-\s+(?:&\S+\s+)?\{?["']?[a-zA-Z_-]+["']?:\s""",
        r"""(?:-[ \t]+)?\{?["']?(?:id|title)["']?:|references:[ \t]*(?:\[|\n*\Z|\n+[-.]{3})""",
    ),
}
_LINE_START = r"(?m)^[^\S\n]*"
_EXPORT = "export the references as BibTeX, CSL JSON or RIS"
_OTHER_FILES = (
    (r"(?i)\A\s*<(?:!doctype html|html)", "a web page", "give the address of the export itself"),
    (r"\A\s*<[?A-Za-z]", "XML", _EXPORT),
    (r"\A\{\\rtf", "an RTF document", "save it as plain text"),
    (r"(?m)^PMID- ", "PubMed's own format", _EXPORT),
    (r"(?m)^PT [A-Z]$", "Web of Science's own format", _EXPORT),
    (
        r"[\[［][A-Z]{1,2}(?:/[A-Z]{2})?[\]］]|(?m:^[ \t]*(?:[\[［]\d+[\]］]|\d+[.、]\D))",
        "a typed reference list",
        "turn it into a library with `pandoc-gbt import FILE -o refs.bib`",
    ),
)


def index(source: Source, report: Report, macros: dict[str, str]) -> Iterable[Stub]:
    """The records of a library in any format. `macros` holds BibTeX's @string definitions."""
    source = source._replace(text=_without_wrapping(source.text))
    name = detect(source.text)
    if name is None:
        raise _unknown_format(source)
    if name == BIBTEX:
        from pandoc_gbt.read.bib import entries as bib

        return bib.index(source, report, macros)
    if name == CSL_JSON:
        from pandoc_gbt.read.csl import json_file as csl_json

        return csl_json.index(source, report)
    if name == CSL_YAML:
        from pandoc_gbt.read.csl import yaml_file as csl_yaml

        return csl_yaml.index(source, report)
    from pandoc_gbt.read.tagged import records as tagged

    return tagged.index(source, report, name)


def detect(text: str) -> str | None:
    """The name of the format. A file of nothing but comments is an empty BibTeX library."""
    text = _without_wrapping(text)
    if re.match(rf"\s*{_BIBTEX_ENTRY}", text):
        return BIBTEX
    if re.match(_JSON_START, text):
        return CSL_JSON
    # The earliest opening decides, since an abstract or a note may quote another format.
    found, end = None, len(text)
    for name, (opening, witness) in _OPENINGS.items():
        match = re.compile(f"{_LINE_START}(?:{opening})").search(text, 0, end)
        if match and re.search(f"{_LINE_START}(?:{witness})", text):
            found, end = name, match.start()
    if found is None and (
        re.search(rf"(?<![A-Za-z0-9]){_BIBTEX_ENTRY}", text)
        or not re.search(rf"{_LINE_START}(?:[^\s%#]|%T )", text)
    ):
        return BIBTEX
    return found


def _without_wrapping(text: str) -> str:
    """Blank the code fences or comment lines around text that was copied from a page."""
    return re.sub(r"(?m)^(?:```|//).*", "", text) if text.startswith(("```", "//")) else text


def is_other_export(text: str) -> bool:
    """A format that is recognised but not read, for which there is advice."""
    return any(re.search(pattern, text) for pattern, _, _ in _OTHER_FILES[:-1])


def _unknown_format(source: Source) -> GbtError:
    what = "this is not BibTeX, CSL JSON or YAML, RIS, EndNote, RefWorks or NoteExpress text"
    remedy = _EXPORT
    for pattern, kind, advice in _OTHER_FILES:
        if re.search(pattern, source.text):
            what, remedy = f"this looks like {kind}, which is not read as a library", advice
            break
    return GbtError(Problem("unknown-format", what, remedy, source.name, 1))
