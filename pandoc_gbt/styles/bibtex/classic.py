"""A work from any library as a BibTeX style expects it: a type it knows, and the classic fields."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping
from copy import copy

from pandoc_gbt.styles.bibtex.macros import MONTHS
from pandoc_gbt.tex.escapes import escape_tex
from pandoc_gbt.works.work import Work

TYPES = frozenset(
    "article book booklet conference inbook incollection inproceedings manual mastersthesis misc"
    " phdthesis proceedings techreport unpublished".split()
)
_BY_KIND = {
    "article": "article",
    "newspaper": "article",
    "book": "book",
    "collection": "book",
    "conference": "proceedings",
    "report": "techreport",
}
# What biblatex writes in `type` in place of words.
_TYPE_KEYS = ("phdthesis", "mathesis", "techreport")
_MIN_CROSSREFS = 2


def with_parents(works: Iterable[Work]) -> list[Work]:
    """The works, then each crossref parent that two of them share, in the library's order."""
    listed = list(works)
    children: dict[Work, int] = {}
    for work in sorted(listed, key=lambda work: work.record.line):
        if work.parent and work.parent is not work:
            children[work.parent] = children.get(work.parent, 0) + 1
    keys = {member.key for work in listed for member in (work, *work.members)}
    return listed + [w for w, n in children.items() if n >= _MIN_CROSSREFS and w.key not in keys]


def as_classic(
    work: Work, macros: Mapping[str, str], types: Container[str], known: Container[str] = ()
) -> Work:
    """A copy for a style that has these `macros` and `types`, and reads the `known` fields."""
    classic = copy(work)
    # From the record, since a work gives up a `howpublished` that is only an address.
    fields = classic.fields = {
        name: work.fields.get(name, value)
        for name, value in work.record.fields.items()
        if value.strip() and name not in work.record.blank
    }
    for name in work.tidied - {"type"}:
        fields.pop(name, None)
        if name in work.fields:
            fields[name] = work.fields[name]
    _expand_macros(work, fields, macros)
    _fill_from_biblatex(work, fields, macros, known)
    # An empty field of its own keeps the parent's out.
    if work.parent and work.parent.has("key") and "key" not in work.record.blank:
        fields.setdefault("key", work.parent.fields["key"])
    if work.type not in types:
        classic.type = _nearest_type(work, fields)
        _fill_for_type(classic, known)
    else:
        work.withdraw("unknown-type")
    return classic


def with_macros(work: Work, macros: Mapping[str, str]) -> Work:
    """A copy for a style that has these `macros` and takes all else as it is."""
    expanded = copy(work)
    expanded.fields = dict(work.fields)
    _expand_macros(work, expanded.fields, macros)
    return expanded


def _expand_macros(work: Work, fields: dict[str, str], macros: Mapping[str, str]) -> None:
    """The reader left a month in full and any other bare name as it was typed."""
    symbols = dict.fromkeys(work.record.symbols)
    if parent := work.parent:
        inherited = (
            s for s in parent.record.symbols if fields.get(s[0]) == parent.fields.get(s[0])
        )
        symbols |= dict.fromkeys(inherited)
    for field, name in symbols:
        if name in macros and field in fields:
            left = re.escape(MONTHS.get(name, name))
            fields[field] = macros[name].join(re.split(f"(?i){left}", fields[field]))
    if all(name in macros or name in MONTHS for _, name in work.record.symbols):
        work.withdraw("undefined-string")


def _fill_from_biblatex(
    work: Work, fields: dict[str, str], macros: Mapping[str, str], known: Container[str]
) -> None:
    """A style that reads a newer field itself is left to do so."""
    renamed = {"journaltitle": "journal", "location": "address", "issue": "number"}
    if work.kind == "thesis":
        renamed["institution"] = "school"
    for newer, older in renamed.items():
        if newer in fields and newer not in known:
            fields.setdefault(older, fields[newer])
    for newer, older in (("subtitle", "title"), ("booksubtitle", "booktitle")):
        if newer in fields and older in fields and newer not in known:
            fields[older] += f": {fields[newer]}"
    if work.date and "year" not in fields:
        fields["year"] = work.date.years("--")
        if work.date.month and "date" not in known:
            month = list(MONTHS)[work.date.month - 1]
            fields.setdefault("month", macros.get(month, MONTHS[month]))


def _nearest_type(work: Work, fields: dict[str, str]) -> str:
    if work.type in TYPES:
        return work.type
    if work.kind == "thesis":
        return _thesis_type(work, fields)
    nearest = _BY_KIND.get(work.kind, "misc")
    is_part = "booktitle" in fields and fields["booktitle"] != fields.get("title")
    return "incollection" if nearest == "book" and is_part else nearest


def _thesis_type(work: Work, fields: dict[str, str]) -> str:
    degree = f"{work.type} {fields.get('type', '')}".lower()
    if re.search(r"ph\.? ?d|doc|dissertation|博士", degree):
        return "phdthesis"
    if not re.search("master|mathesis", degree):
        fields.setdefault("type", "Bachelor's thesis" if "bachelor" in degree else "Thesis")
    return "mastersthesis"


def _fill_for_type(work: Work, known: Container[str]) -> None:
    """Put what identifies the work into the fields that its nearest type prints."""
    fields = work.fields
    if fields.get("type") in _TYPE_KEYS:
        del fields["type"]
    if "holder" in fields:
        fields.setdefault("author", fields["holder"])
    if work.type == "techreport" and "publisher" in fields:
        fields.setdefault("institution", fields["publisher"])
    if work.type == "misc" and "howpublished" not in fields:
        number = fields.get("number", "")
        parts = (
            f"Patent {number}" if work.kind == "patent" and number else number,
            fields.get("publisher") or fields.get("organization") or fields.get("institution"),
            _address(work, known),
        )
        if any(parts):
            fields["howpublished"] = ", ".join(filter(None, parts))


def _address(work: Work, known: Container[str]) -> str:
    if work.url:
        return "" if "url" in known else f"\\url{{{work.url}}}"
    return f"doi:{escape_tex(work.doi)}" if work.doi and "doi" not in known else ""
