"""Tell a library's formats by its content, and hand each part to that format's reader."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library import format_names as names
from pandoc_gbt.library.format_names import (
    BIBTEX,
    CSL_JSON,
    CSL_YAML,
    ENDNOTE,
    NOTEEXPRESS,
    REFWORKS,
    RIS,
)
from pandoc_gbt.library.record import Source, Stub
from pandoc_gbt.library.signatures import CLUES, OPENINGS, TYPE_MARK, openings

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
_STRICT_OPENINGS = (names.PUBMED, names.WEB_OF_SCIENCE, names.CNKI, names.ENDNOTE_XML, ENDNOTE)
# An @ that does not follow straight on the end of an entry.
_AFTER_OTHER_TEXT = re.compile(r"@(?<!\}\n@)(?<!\}\n\n@)")
_LINE_START = r"(?m)^[^\S\n]*"
_NO_COMMENT = rf"{_LINE_START}(?:[^\s%#]|%T )"
# It looks like EndNote's, but opens with a bibcode, and its tags mean other things.
_ADS_TAGGED = r"(?m)^%R \d{4}[A-Za-z][\w.&]{13}[A-Z.]\s*\n%[A-Z] "
_OTHER_FILES = (
    (_ADS_TAGGED, "unknown-format.ads"),
    (r"(?i)\A\s*<(?:!doctype html|html)", "unknown-format.web-page"),
    (r"<PubmedArticle", "unknown-format.pubmed-xml"),
    (r"<b:Sources?\b", "unknown-format.word-sources"),
    (r"<rdf:RDF", "unknown-format.rdf"),
    (r"<mods(?:Collection)?\b", "unknown-format.mods"),
    (r"\A\s*<[?A-Za-z]", "unknown-format.xml"),
    (r"\A\{\\rtf", "unknown-format.rtf"),
    (r"\APT\t", "unknown-format.wos-table"),
    (r"(?m)^\\bibitem\b", "unknown-format.bbl"),
    (r"(?m)^=?LDR ", "unknown-format.marc"),
    (
        rf"(?s:\A(?!.*{TYPE_MARK}))"
        r"""\s*(?:"?[^\W\d][^\t,;."\n\[]{0,40}"?[\t,;]){2}[^\n.\[\d]*\n.*[\t,;].*[\t,;]""",
        "unknown-format.table",
    ),
    (r"(?m)^(?:[A-Z][A-Z0-9]{1,3} {0,2}- .*\n){3}", "unknown-format.untyped"),
)
_TYPED_LIST = r"[\[［][A-Z]{1,2}(?:/[A-Z]{2})?[\]］]|(?m:^[ \t]*(?:[\[［]\d+[\]］]|\d+[.、]\D))"


def index(source: Source, report: Report, macros: dict[str, str]) -> list[Stub]:
    """The records of a library in any formats. `macros` holds BibTeX's @string definitions."""
    parts = split(source)
    if typed := parts.pop(names.TYPED, None):
        line = typed.count("\n", 0, len(typed) - len(typed.lstrip())) + 1
        report.add(Problem("typed-reference", source.name, line))
    return index_parts(source, parts, report, macros)


def split(source: Source) -> dict[str, str]:
    """Give for each format the text, with what is in another format blanked."""
    text = _without_wrapping(source.text)
    first = detect(text)
    if first is None:
        raise unknown_format(source)
    if _is_plainly_one_format(text, first):
        return {first: text}
    from pandoc_gbt.library import parts

    return parts.split(text, first)


def index_parts(
    source: Source, parts: dict[str, str], report: Report, macros: dict[str, str]
) -> list[Stub]:
    stubs: list[Stub] = []
    for name, text in parts.items():
        stubs += _index_part(source._replace(text=text), name, report, macros)
    if len(parts) > 1:
        stubs.sort(key=lambda stub: stub.line)
    if all(stub.key for stub in stubs):
        return stubs
    from pandoc_gbt.library.naming import named

    # Version 0.1 read the whole file as the first format that it knew.
    known = next((name for name in parts if name in _OPENINGS or name == CSL_JSON), "")
    if known in names.TAGGED:
        from pandoc_gbt.library.tagged import legacy_keys

        stubs = legacy_keys.with_keys(stubs, _without_wrapping(source.text), known)
    return named(stubs)


def _index_part(source: Source, name: str, report: Report, macros: dict[str, str]) -> list[Stub]:
    if name == BIBTEX:
        from pandoc_gbt.library.bib import entries as bib

        return bib.index(source, report, macros)
    if name == CSL_JSON:
        from pandoc_gbt.library.csl import json_file as csl_json

        return csl_json.index(source, report)
    if name == CSL_YAML:
        from pandoc_gbt.library.csl import yaml_file as csl_yaml

        return csl_yaml.index(source, report)
    if name == names.ENDNOTE_XML:
        from pandoc_gbt.library.tagged import endnote_xml

        return endnote_xml.index(source, report)
    from pandoc_gbt.library.tagged import records as tagged

    return tagged.index(source, report, name)


def _is_plainly_one_format(text: str, name: str) -> bool:
    """A quick look, which spares most libraries the search for other formats."""
    if name == CSL_JSON:
        return text[-200:].rstrip().endswith("]") and not re.search(r"\n\]\s*\S", text)
    # Pasted JSON may end in a brace, as an entry does.
    if name != BIBTEX or '"title"' in text:
        return False
    between = "\n".join(_between_entries(text))
    if not re.sub(r"(?m)^%(?![0-9A-Z] ).*|[\s}]+", "", between):
        return True
    return all(other == BIBTEX for _, other in openings(between)) and not re.search(
        TYPE_MARK, between
    )


def _between_entries(text: str) -> Iterator[str]:
    """Wherever an entry is not followed at once by the next: all that may lie outside it."""
    ends = [match.start() for match in _AFTER_OTHER_TEXT.finditer(text)]
    if not text[-200:].rstrip().endswith("}"):
        ends.append(len(text))
    for start, end in pairwise([0, *ends]):
        head = max(text.rfind("\n@", start, end), start)
        closing = text.find("\n}", head, end) if text.startswith(("\n@", "@"), head) else -1
        yield text[max(head, closing) : end]


def detect(text: str) -> str | None:
    """The name of the first format. A file of nothing but comments is an empty BibTeX library."""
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
    for name in _STRICT_OPENINGS:
        if CLUES[name] in text[:end] and (match := re.compile(OPENINGS[name]).search(text, 0, end)):
            found, end = name, match.start()
    if found in (None, ENDNOTE) and "%0" not in text and re.search(_ADS_TAGGED, text):
        return None
    if found is None and (_has_entry(text) or not re.search(_NO_COMMENT, text)):
        return BIBTEX
    return found


def _has_entry(text: str) -> bool:
    """In a typed list, a formula such as 碳@Pt(111) is no start of an entry."""
    is_loose = re.search(rf"(?<![A-Za-z0-9]){_BIBTEX_ENTRY}", text)
    return bool(re.search(OPENINGS[BIBTEX], text) or (is_loose and not re.search(TYPE_MARK, text)))


def _without_wrapping(text: str) -> str:
    """Blank the code fences or comment lines around text that was copied from a page."""
    return re.sub(r"(?m)^(?:```|//).*", "", text) if text.startswith(("```", "//")) else text


def is_other_export(text: str) -> bool:
    """Whether it is in a format that is recognised but not read, for which there is advice."""
    return any(re.search(pattern, text) for pattern, _ in _OTHER_FILES)


def unknown_format(source: Source) -> GbtError:
    known = (*_OTHER_FILES, (_TYPED_LIST, "unknown-format.typed-list"))
    id = next((id for pattern, id in known if re.search(pattern, source.text)), "unknown-format")
    return GbtError(Problem(id, source.name, 1))
